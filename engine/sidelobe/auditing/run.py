"""Audits every pattern of a spec, then lists the text's formulas that none of them accounts for."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import replace

from sidelobe.auditing.clauses import is_within, keys_of
from sidelobe.auditing.copy import Copy, read_copy, shortened
from sidelobe.auditing.printed import GAINS
from sidelobe.auditing.report import LACKING, NOTED, UNREADABLE, AuditReport, Item
from sidelobe.auditing.segments import SegmentMatcher
from sidelobe.auditing.values import ValueMatcher
from sidelobe.language.loader import Files
from sidelobe.language.model import Definition, Spec, case_groups
from sidelobe.support.files import PathLike


def audit(spec: PathLike, text: PathLike) -> AuditReport:
    """Hold a spec, or one pattern of it, against a copy of its text: plain, Markdown with LaTeX, or PDF."""
    opened, name = Files().open(spec)
    return audit_lines(opened, name, read_copy(os.fspath(text)), os.path.basename(text))


def audit_lines(spec: Spec, name: str, lines: list[str], title: str) -> AuditReport:
    refs = {ref for definition in spec.patterns.values() for ref in _refs(definition)}
    copy = Copy(lines, spec, [*refs, *spec.notes])
    items: dict[Item, list[str]] = {}
    for definition in spec.patterns.values():
        # Every pattern is matched, so that the formulas of those not asked for do not count as lacking.
        for item in _items(spec, definition, copy):
            if name in ("", definition.name):
                items.setdefault(replace(item, pattern=""), []).append(item.pattern)
    own = [
        replace(item, pattern=names[0] * (len(set(names)) == 1 < len(spec.patterns)))
        for item, names in items.items()
    ]
    return AuditReport(
        spec.full_name(name) if name else spec.id,
        title,
        (*sorted(own, key=lambda item: item.line), *_lacking(spec, copy, refs)),
    )


def _items(spec: Spec, definition: Definition, copy: Copy) -> Iterator[Item]:
    values, tables = ValueMatcher(spec, definition, copy), SegmentMatcher(spec, definition, copy)
    for name, parameter in definition.parameters.items():
        for formula in (f for f in parameter.estimates if f.ref and not parameter.is_switch):
            outcome = (
                values.equation(name, formula, None)
                if formula.tree.names()
                else values.default(name, formula)
            )
            yield values.item(formula, f"{name} = {formula}", outcome)
    for rule in definition.scope:
        yield from values.condition(rule.require, "require")
    for name, derived in definition.derived.items():
        for option in derived.alternatives:
            # "Otherwise it keeps its value" is printed nowhere.
            if option.value.tree.kind != "name" or not option.when or values.limits(option.when):
                shown = f"{name} = {option.value}" + (f" when {option.when}" if option.when else "")
                yield values.item(option.value, shown, values.equation(name, option.value, option.when))
    for cases, segments in case_groups(definition.body):
        for case in cases:
            yield from values.condition(case.when, "when")
        yield from tables.segments(segments)
    for limit in definition.limits:
        level = limit.level
        outcome = values.limit(limit, level.gain) if level.gain else tables.reference(level)
        yield values.item(level, f"{limit.kind}: {level.gain_text}", outcome)
    if definition.acceptance:
        share = definition.acceptance.percent
        yield values.item(share, f"{share}% of the peaks", values.value("percent", share))


def _refs(definition: Definition) -> set[str]:
    formulas = definition.root_formulas() + [
        f for item in definition.derived.values() for f in item.formulas()
    ]
    return {*(f.ref for f in formulas), *(segment.ref for segment in definition.segments())} - {""}


def _lacking(spec: Spec, copy: Copy, refs: set[str]) -> Iterator[Item]:
    noted, cited = ([key for ref in group for key in keys_of(ref)] for group in (spec.notes, refs))
    used = {(statement.passage, id(statement.clause), statement.left) for statement in copy.used}
    floors = {(statement.passage, id(statement.clause)) for statement in copy.used}
    seen = set()
    for s in copy.statements:
        is_equation = bool(s.left and s.readings and s.readings[0].names() and s.readings[0].args)
        # Such as "a or b, whichever is the greater", which no equation names.
        is_formula = is_equation or any(part.text in ("min", "max") for r in s.readings for part in r.walk())
        is_floor = not s.readings and any(
            side.text in GAINS for limit in s.limits for side in (limit.low, limit.high)
        )
        is_new = (
            (s.passage, id(s.clause)) not in floors
            if is_floor
            else (s.passage, id(s.clause), s.left) not in used
        )
        if s.is_row and s.left is None:
            is_new = s not in copy.used
        if (s.is_row or is_formula or is_floor) and is_new and (s.clause.name, s.passage) not in seen:
            seen.add((s.clause.name, s.passage))
            is_noted = is_within(s.clause, noted) and not is_within(s.clause, cited)
            if s.readings or is_floor or is_within(s.clause, cited):
                verdict = NOTED if is_noted else UNREADABLE if s.is_lost else LACKING
                yield Item(verdict, s.clause.name, "", shortened(s.passage))
