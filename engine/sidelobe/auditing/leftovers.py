"""Rows for what the text holds and no line of the spec accounts for: formulas, and whole clauses."""

from __future__ import annotations

from collections.abc import Iterator

from sidelobe.auditing.clauses import Clause, Key, is_above, is_within, keys_of
from sidelobe.auditing.copy import Copy, refs_of, shortened, symbol_keys, text_of
from sidelobe.auditing.matcher import Matcher, lines_of
from sidelobe.auditing.rows import (
    LACKING,
    NOT_COMPARED,
    NOTED,
    READING,
    TEXT,
    UNREADABLE,
    Finding,
    Item,
    View,
)
from sidelobe.auditing.source import Line
from sidelobe.auditing.statements import Statement
from sidelobe.language.model import Reading, Spec

_PREAMBLE = ("title", "scope", "considering")


def _row(verdict: str, clause: str, lines: tuple[Line, ...], detail: str = "", note: str = "") -> Item:
    words, page = text_of(lines), lines[0].page if lines else 0
    view = View(Finding(verdict, lines), (note,))
    return Item(
        verdict, clause, note, shortened(words), detail, 0, "", TEXT, "", f"{note}\n{words}", page, view=view
    )


def skipped_rows(matcher: Matcher) -> Iterator[Item]:
    """Rows that another pattern uses, in a table from which this one takes the rest."""
    tables = {(s.clause, s.heads, s.lead_ins, s.left) for s in matcher.rows}
    for s in matcher.copy.statements:
        is_skipped = s.is_row and s in matcher.copy.used and s not in matcher.rows
        if is_skipped and (s.clause, s.heads, s.lead_ins, s.left) in tables:
            detail = f"{matcher.definition.name} takes other rows of this table, but not this one"
            yield _row(NOT_COMPARED, s.clause.name, lines_of(s), detail, f"not in {matcher.definition.name}")


def leftovers(spec: Spec, copy: Copy) -> Iterator[Item]:
    noted, cited = ([key for ref in group for key in keys_of(ref)] for group in (spec.notes, refs_of(spec)))
    formulas = list(_formulas(spec, copy, noted, cited))
    yield from formulas
    readings = [key for reading in spec.readings.values() for key in keys_of(reading.ref) if key[0] == "note"]
    yield from _clauses(copy, [*noted, *cited, *readings], {item.clause for item in formulas})
    for reading in _unattached(spec):
        yield _row(READING, reading.ref, copy.lines(reading.ref), reading.why, f"reading: {reading.text}")
    for ref, note in spec.notes.items():
        yield _row(NOTED, ref, copy.lines(ref), "confirm that the clause changes no gain", f"note: {note}")


def _unattached(spec: Spec) -> list[Reading]:
    """The readings that no line names."""
    named = {x.reading for definition in spec.patterns.values() for x in definition.all_formulas()}
    named |= {x.reading for definition in spec.patterns.values() for x in definition.segments()}
    return [reading for name, reading in spec.readings.items() if name not in named]


def _formulas(spec: Spec, copy: Copy, noted: list[Key], cited: list[Key]) -> Iterator[Item]:
    segments = [segment for definition in spec.patterns.values() for segment in definition.segments()]
    reusing = [key for segment in segments if segment.use for key in keys_of(segment.ref)]
    names, seen = set(symbol_keys(spec).values()), set()
    for s in copy.statements:
        if (
            s.lines in seen
            or not _states_something(s, copy, names, cited)
            or _is_accounted_for(s, copy, names)
        ):
            continue
        seen.add(s.lines)
        if is_within(s.clause, noted) and not is_within(s.clause, cited):
            yield _row(NOTED, s.clause.name, lines_of(s))
        elif is_within(s.clause, reusing) and (s.is_row or s.left):
            yield _row(
                NOT_COMPARED, s.clause.name, lines_of(s), "it may be in the pattern that the spec reuses"
            )
        elif (
            not s.is_row
            and not s.limits
            and (s.readings[0].is_constant if s.readings else s.subject in names)
        ):
            yield _row(NOT_COMPARED, s.clause.name, lines_of(s), "no line of the spec states this value")
        else:
            yield _row(UNREADABLE if s.is_lost else LACKING, s.clause.name, lines_of(s))


def _states_something(s: Statement, copy: Copy, names: set[str], cited: list[Key]) -> bool:
    is_cited = is_within(s.clause, cited)
    if s.subject in copy.vocabulary.angles and not s.is_display:
        return False
    if not s.readings:
        return is_cited and s.is_lost and (s.is_row or (s.is_display and s.left is not None))
    # Such as "a or b, whichever is the greater", which no equation names.
    is_choice = any(part.text in ("min", "max") for part in s.readings[0].walk())
    is_formula = s.left is not None and bool(s.readings[0].names() and s.readings[0].args)
    is_clamp = s.subject in (*copy.vocabulary.gains, "Glimit") and bool(s.limits)
    is_value = s.subject in names and (is_cited or s.clause.key[0] in ("recommends", "note"))
    return s.is_row or is_choice or is_formula or is_clamp or is_value


def _is_accounted_for(s: Statement, copy: Copy, names: set[str]) -> bool:
    """It is used, repeats what is used, or defines a symbol that the spec has written out."""
    if s in copy.used or s.is_row:
        return s in copy.used
    if s.readings and any(
        (s.left, s.readings, s.conditions) == (x.left, x.readings, x.conditions) for x in copy.used
    ):
        return True
    nodes = [
        node for x in copy.used for node in (*x.readings, *(e for c in x.limits for e in (c.low, c.high)))
    ]
    return bool(s.readings) and s.subject not in names and any(s.subject in node.names() for node in nodes)


def _clauses(copy: Copy, accounted: list[Key], reported: set[str]) -> Iterator[Item]:
    """A clause that nothing cites or sums up. One row stands for it and for all that lie within it."""
    missed: list[Key] = []
    has_operative_part = any(clause.key == ("recommends",) for clause in copy.clauses)
    for clause in copy.clauses:
        is_covered = is_within(clause, [*accounted, *missed]) or is_above(clause, accounted)
        if is_covered or clause.key[0] in _PREAMBLE or clause.name in reported or not _says_something(clause):
            continue
        missed.append(clause.key)
        lines = tuple(
            line for other in copy.clauses if is_within(other, [clause.key]) for line in other.lines
        )
        # An annex explains and a bare heading may be anything, but a numbered clause is operative.
        is_operative = clause.key[0] == "note" or (clause.key[0] == "recommends" and has_operative_part)
        detail = "no line cites this clause; if it changes no gain, say so under `notes`"
        yield _row(LACKING if is_operative else NOT_COMPARED, clause.name, lines, detail)


def _says_something(clause: Clause) -> bool:
    words = text_of(clause.lines)
    if "following Notes" in words and len(words) < 120:
        return False
    return clause.is_numbered or any(
        len(line.text.split()) > 5 and line.text.endswith(".") for line in clause.lines
    )
