"""Verdicts on named values: derived quantities, defaults, floors and shares."""

from __future__ import annotations

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace

from sidelobe.auditing import compare
from sidelobe.auditing.conditions import guarded
from sidelobe.auditing.matcher import Matcher, equation_number, lines_of
from sidelobe.auditing.printed import tokens_of
from sidelobe.auditing.rows import DIFFERS, MATCHES, NOT_COMPARED, READING, UNREADABLE, Finding
from sidelobe.auditing.statements import Statement, readings_of
from sidelobe.language import model
from sidelobe.language.model import Formula
from sidelobe.language.syntax import Node

_SEVERAL = "it matches one of several such formulas; confirm that the text means this one"
_MAX_WORDS = 24
_BEST_FIRST = (MATCHES, NOT_COMPARED, DIFFERS)


def _has_another_number(statement: Statement, ref: str) -> bool:
    return "equation" in ref and " to " not in ref and equation_number(statement) not in ref


def _is_plain_number(node: Node) -> bool:
    return all(part.kind in ("number", "neg") for part in node.walk())


def _likeness(own: Node, statement: Statement) -> float:
    return compare.likeness(list(compare.signs_of(own)), list(compare.signs_of(statement.readings[0])))


def equation(
    matcher: Matcher, name: str, formula: Formula, guards: Sequence[Formula] = ()
) -> tuple[Finding, Statement | None]:
    """The verdict on `name = formula` under its conditions, and the printed statement that agrees with it."""
    subject, own = matcher.printed(Node("name", name), formula.reading), matcher.own(formula)
    found = [s for s in matcher.copy.under(formula.ref) if not _has_another_number(s, formula.ref)]
    named = [s for s in found if s.left == subject and s.readings]
    equal = [s for s in named if any(matcher.is_same(own, reading, s) for reading in s.readings)]
    # A worked example's plain number is no rival of a formula.
    named = [s for s in named if not _is_plain_number(s.readings[0]) or _is_plain_number(own) or s.limits]
    solved = [s for s in found if s.left != subject and _satisfies(s, subject, own)]
    if not equal and not solved:
        return _unequal(matcher, subject, formula, guards, named, found), None
    findings = {s: guarded(matcher, guards, s, [x for x in equal if x is not s]) for s in (*equal, *solved)}
    statement = min(findings, key=lambda s: _BEST_FIRST.index(findings[s].verdict))
    finding = findings[statement]
    if finding.verdict == DIFFERS and (rivals := _under_guards(matcher, guards, named)):
        return matcher.differing(own, rivals[0]), None
    matcher.copy.used.update([statement, *(s for s in findings if findings[s].verdict != DIFFERS)])
    rivals = [s for s in _under_guards(matcher, guards, named) if s not in equal and s.is_display]
    if finding.verdict == MATCHES and statement in equal and rivals and not equation_number(statement):
        finding = Finding(NOT_COMPARED, lines_of(statement, *rivals), _SEVERAL)
    elif finding.verdict == MATCHES and statement in solved:
        finding = replace(finding, detail="the printed relation, rearranged")
    return finding, statement


def _under_guards(matcher: Matcher, guards: Sequence[Formula], named: list[Statement]) -> list[Statement]:
    return [s for s in named if guarded(matcher, guards, s).verdict == MATCHES]


def _unequal(
    matcher: Matcher,
    subject: Node,
    formula: Formula,
    guards: Sequence[Formula],
    named: list[Statement],
    found: list[Statement],
) -> Finding:
    own = matcher.own(formula)
    lost = [s for s in found if s.is_lost and s.left == subject]
    if rivals := _under_guards(matcher, guards, named) or ([] if lost else named):
        return matcher.differing(own, max(rivals, key=lambda s: _likeness(own, s)))
    if lost:
        matcher.copy.used.update(lost)
        return Finding(UNREADABLE, lines_of(*lost), "the copy has lost all or part of the formula")
    # The text may print the formula under another name, under none, or as the end of a range.
    others = [s for s in found if s.readings and s.readings[0].args and not s.is_row and own.args]
    others.sort(key=lambda s: not s.is_display)
    same = [s for s in others if any(matcher.is_same(own, reading, s) for reading in s.readings)]
    same += [s for s in found if own.args and any(matcher.is_same(own, x.low, s) for x in s.limits)]
    if same and (formula.reading or not same[0].left or not same[0].readings):
        matcher.copy.used.add(same[0])
        is_plain = subject.text in matcher.unnamed and not formula.reading
        if is_plain and (alike := [s for s in others if s not in same and _likeness(own, s) > 0.8]):
            return Finding(NOT_COMPARED, lines_of(same[0], *alike), _SEVERAL)

        verdict = MATCHES if is_plain else READING if formula.reading else NOT_COMPARED
        return Finding(
            verdict, same[0].lines, "" if is_plain else "the formula is printed, but not under this name"
        )
    is_cited = "equation" in formula.ref
    near = [
        s
        for s in others
        if _likeness(own, s) > (0.6 if not s.left else 0.8) or (is_cited and equation_number(s))
    ]
    near = [s for s in near if not s.left or formula.reading]
    if near and not same:
        return matcher.differing(own, max(near, key=lambda s: _likeness(own, s)))
    elsewhere = [
        s
        for s in matcher.copy.statements
        if s.left == subject and s.readings and s.is_display and s.clause.key[0] in ("recommends", "note")
    ]
    if elsewhere and found and not formula.reading and formula.ref not in matcher.copy.source.elsewhere:
        return Finding(
            DIFFERS,
            elsewhere[0].lines,
            f"the text defines it in {elsewhere[0].clause.name}, not in the cited clause",
        )
    return _in_table(matcher, formula, guards) or matcher.missing(formula, "formula for it")


def _in_table(matcher: Matcher, formula: Formula, guards: Sequence[Formula]) -> Finding | None:
    """A value in a printed table, on the line that opens with its key. The heads of columns are not read."""
    if not formula.ref.lower().startswith("table"):
        return None
    keys = [guard.text_of(guard.tree.args[1]) for guard in guards if guard.tree.text == "=="]
    own, symbols, lines = matcher.own(formula), matcher.copy.vocabulary.symbols, []
    for line in matcher.copy.lines(formula.ref):
        words = line.text.strip("| ").split()[:_MAX_WORDS]
        cells = (" ".join(words[a:b]) for a, b in itertools.combinations(range(1, len(words) + 1), 2))
        readings = (node for cell in cells for node in readings_of(tokens_of(cell, symbols)))
        if keys in ([], words[:1]) and any(compare.same_value(own, node) for node in readings):
            lines.append(line)
    if not lines:
        return None
    return Finding(NOT_COMPARED, matcher.copy.lines(formula.ref), "it is in the table; confirm its column")


def _satisfies(statement: Statement, subject: Node, own: Node) -> bool:
    """Whether the formula solves a printed equation for its subject."""
    if not (statement.left and statement.readings and own.names()) or statement.is_row:
        return False
    is_ratio = subject.kind == "/"
    values = (
        {subject.args[0].text: Node("*", "", (own, subject.args[1]))} if is_ratio else {subject.text: own}
    )
    sides = statement.left, statement.readings[0]
    is_involved = any(values.keys() & side.names() for side in sides)
    return is_involved and compare.same_value(*(compare.substituted(side, values) for side in sides))


def default(matcher: Matcher, parameter: model.Parameter, formula: Formula) -> Finding:
    """With no `ref`, the value is held against whatever the operative clauses say of the parameter."""
    key, own, copy = matcher.keys[parameter.name], matcher.own(formula), matcher.copy
    clauses = [c for c in copy.clauses if c.key[0] in ("recommends", "note")]
    found = copy.under(formula.ref) if formula.ref else [s for s in copy.statements if s.clause in clauses]
    stated = [s for s in found if s.subject == key and s.readings and s.readings[0].is_constant]
    mentions = {s.passage for s in found if any(key in reading.names() for reading in s.readings)}
    stated += [
        replace(s, readings=(Node("number", repr(s.readings[0].value() / 100)),))
        for s in found
        if s.subject == "percent" and s.readings and s.passage in mentions
    ]
    number = r"(-?\d+(?:\.\d+)?)(?!\.?\d| ?%| ?[cmkMG]?(?:m|Hz)\b)"
    words = rf"(?i)\b{re.escape(parameter.about)} (?:to|of|is) {number}"
    stated += [
        Statement(clause, line.text, (line,), readings=(Node("number", digits),))
        for clause in copy.clauses
        for line in clause.lines
        for digits in re.findall(words, line.text)
        if line in copy.lines(formula.ref)
    ]
    return _stated(matcher, formula, own, stated)


def value(matcher: Matcher, subject: str, formula: Formula) -> Finding:
    stated = [s for s in matcher.copy.under(formula.ref) if s.subject == subject and s.readings]
    return _stated(matcher, formula, matcher.own(formula), stated)


def _stated(matcher: Matcher, formula: Formula, own: Node, stated: list[Statement]) -> Finding:
    agreeing = [s for s in stated if matcher.is_same(own, s.readings[0], s)]
    matcher.copy.used.update(agreeing)
    if not stated:
        return matcher.unsettled(formula, "no value was recognised in the text")
    if not agreeing:
        return matcher.differing(own, stated[0])
    if len(agreeing) < len(stated):
        return Finding(NOT_COMPARED, lines_of(*stated), "the text gives several values")
    return Finding(MATCHES, agreeing[0].lines)


def clamps(matcher: Matcher, limit: model.Limit) -> list[tuple[Statement, Node]]:
    """Where the clause says what happens when the gain passes a level, with that level."""
    found = []
    for statement in matcher.copy.under(limit.level.ref):
        for bound in statement.limits:
            gain, level = (bound.low, bound.high) if limit.kind == "floor" else (bound.high, bound.low)
            is_own = statement.subject in (gain.text, "Glimit") and not statement.is_row
            if gain.text in matcher.copy.vocabulary.gains and is_own and statement.readings:
                found.append((statement, level))
    return found


def clamp(matcher: Matcher, limit: model.Limit, formula: Formula) -> Finding:
    own, found = matcher.printed(formula.tree, limit.level.reading), clamps(matcher, limit)
    if not found:
        return matcher.missing(limit.level, limit.kind)
    statement, level = max(found, key=lambda pair: matcher.is_same(own, pair[1], pair[0]))
    matcher.copy.used.add(statement)
    for printed in (level, statement.readings[0]):
        if not matcher.is_same(own, printed, statement):
            return matcher.differing(own, replace(statement, readings=(printed,)))
    if limit.when:
        return Finding(
            NOT_COMPARED, lines_of(statement), "the level matches; its condition has a row of its own"
        )
    if statement.heads or len(statement.limits) > 1:
        return Finding(
            NOT_COMPARED, lines_of(statement), "the level matches, but the text sets it under a condition"
        )
    return Finding(MATCHES, lines_of(statement))
