"""A row for every statement of a pattern that can change a gain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sidelobe.auditing import compare, conditions, reuse, values
from sidelobe.auditing.matcher import ZERO, Matcher, lines_of, meaning
from sidelobe.auditing.rows import (
    CONDITION,
    DECLARATION,
    DIFFERS,
    FORMULA,
    MATCHES,
    NOT_COMPARED,
    READING,
    REUSE,
    SCOPE,
    TEXT,
    UNREADABLE,
    VALUE,
    Finding,
    Item,
)
from sidelobe.auditing.segments import Table
from sidelobe.auditing.statements import Statement
from sidelobe.language import model
from sidelobe.language.model import Case, Formula, Segment
from sidelobe.language.syntax import Node

# The flaws that decide which formula gives the gain at some angle or for some antenna.
_DECIDING = {
    "missing-end": "is taken to cover the end that its range leaves out",
    "missing-angle": "is taken to cover the angle that the ranges leave out",
    "overlap": "gives way to an earlier range where they overlap",
    "shared-value": "gives way to an earlier case where both hold",
}

Parts = list[str | Formula]


def _symbol(name: str, source: Formula) -> Formula:
    return replace(source, text=name, tree=Node("name", name))


def _meanings(formulas: Sequence[Formula | None]) -> list[str]:
    return [meaning(formula.tree) for formula in formulas if formula]


def _when(guards: Sequence[Formula]) -> Parts:
    return [part for index, guard in enumerate(guards) for part in (" and " if index else " when ", guard)]


def pattern_rows(matcher: Matcher) -> Iterator[Item]:
    rows = list(_statement_rows(matcher))
    # A matched row has no signature, so the pattern's own row answers for which of them are there.
    present = sorted(f"{row.kind} {row.subject} {row.clause}" for row in rows if row.subject != "segment")
    yield from (*rows, *_declarations(matcher, present))


def _statement_rows(matcher: Matcher) -> Iterator[Item]:
    definition = matcher.definition
    yield from _estimates(matcher)
    for rule in definition.scope:
        found = conditions.condition(matcher, rule.require, NOT_COMPARED)
        yield matcher.item(
            SCOPE, "require", rule.require, ["require ", rule.require], found, [str(rule.is_warning)]
        )
    yield from _cases(matcher, definition.body)
    before: list[Segment] = []
    for cases, segments in model.case_groups(definition.body):
        guards = [case.when for case in cases]
        table = Table(matcher, segments, guards)
        for segment in segments:
            yield from _segment(matcher, table, segment, before)
            before = [segment]
        for row in list(table.rows.values())[:1]:
            yield from _unused_limits(matcher, guards, row)
    for derived in definition.derived.values():
        yield from _derived(matcher, derived)
    for index, limit in enumerate(definition.limits):
        yield from _limit(matcher, limit, index)
    if definition.acceptance:
        yield from _acceptance(matcher, definition.acceptance)


def _declarations(matcher: Matcher, present: list[str]) -> Iterator[Item]:
    """What the symbols stand for, and which clause a pattern stands for, only a person can say."""
    spec, definition, axis = matcher.spec, matcher.definition, matcher.definition.axis
    source = Formula("", ZERO, definition.place, definition.ref)
    described = []
    for name, item in definition.inputs.items():
        facts = [
            item.unit,
            item.kind,
            str(item.axis or item.range or ""),
            f"printed {item.symbol}" * bool(item.symbol),
        ]
        facts += [" or ".join(f"{choice:g}" for choice in item.choices), "whole" * item.is_integer]
        described.append(name + f" ({', '.join(filter(None, facts))})" * any(facts))
    output = definition.output
    gives = f"{output.about} in {output.unit}" + f" unless {output.without} is given" * bool(output.without)
    words = f"gives {gives} over {axis} ({axis.words}); takes {', '.join(described) or 'nothing'}"
    renamed = [f"{name} is printed {item.symbol}" for name, item in definition.derived.items() if item.symbol]
    if len(spec.patterns) > 1:
        words = f"{spec.full_name(definition.name)} ({definition.about or definition.name}) {words}"
    found = Finding(NOT_COMPARED, matcher.copy.lines(definition.ref), "meanings and units are not read")
    units = [
        f"{name} {item.unit}" for name, item in definition.derived.items() if item.unit in ("MHz", "GHz")
    ]
    # Where a clause prints several tables, the signature is for the one that this pattern follows.
    table = sorted(row.passage for row in matcher.rows) if len(spec.patterns) > 1 else []
    yield matcher.item(
        DECLARATION,
        "pattern",
        source,
        ["; ".join([words, *renamed])],
        found,
        [*units, *table, *present, *_unprinted(matcher)],
    )


def _unprinted(matcher: Matcher) -> Iterator[str]:
    """What no match shows: which parameters may be left out, and which of two like symbols is meant."""
    definition = matcher.definition
    yield from (f"{name} {bool(x.equals)} {len(x.defaults)}" for name, x in definition.parameters.items())
    yield from (f"{rule.require.ref} {rule.is_warning}" for rule in definition.scope)
    names = [*definition.inputs, *definition.derived]
    keys = [matcher.keys[name] for name in names]
    alike = {name for name in names if keys.count(matcher.keys[name]) > 1}
    yield from (part.text for x in definition.all_formulas() for part in x.tree.walk() if part.text in alike)


def _estimates(matcher: Matcher) -> Iterator[Item]:
    for name, parameter in matcher.definition.parameters.items():
        for index, formula in enumerate(parameter.estimates):
            if parameter.is_switch:
                found = matcher.unsettled(formula, "what a switch stands for is not read")
            elif formula.tree.is_constant:
                found = values.default(matcher, parameter, formula)
            elif formula.ref:
                found, _ = values.equation(matcher, name, formula)
            else:
                found = matcher.unsettled(formula, "it cites no clause")
            role = "" if formula is parameter.equals else " by default"
            parts: Parts = [
                _symbol(name, formula),
                " = ",
                formula.text if parameter.is_switch else formula,
                role,
            ]
            yield matcher.item(VALUE, name, formula, parts, found, [str(index)])
        if len(parameter.defaults) > 1:
            first = parameter.defaults[0]
            parts = [f"{name} is first sought as ", first]
            found = matcher.unsettled(first, "the order of estimates is not read")
            yield matcher.item(VALUE, name, first, parts, found, _meanings(parameter.defaults))


def _cases(matcher: Matcher, body: model.Body) -> Iterator[Item]:
    for group in (item for item in body if isinstance(item, model.Cases)):
        for index, case in enumerate(group.cases):
            earlier = _meanings([other.when for other in group.cases[:index]])
            found = conditions.condition(matcher, case.when)
            yield matcher.item(CONDITION, "when", case.when, ["when ", case.when], found, earlier)
            yield from _flaws(matcher, case, case.when, ["the case ", case.when], earlier)
            yield from _cases(matcher, case.body)


def _flaws(
    matcher: Matcher,
    owner: Segment | Case | model.Alternative,
    source: Formula | Segment,
    parts: Parts,
    context: list[str],
) -> Iterator[Item]:
    for flaw in (flaw for flaw in owner.flaws if flaw.kind in _DECIDING):
        found = Finding(READING, matcher.copy.lines(source.ref), flaw.why)
        words = f" {_DECIDING[flaw.kind]}"
        yield matcher.item(
            DECLARATION, flaw.kind, replace(source, reading=""), [*parts, words], found, context
        )


def _gain_parts(segment: Segment) -> Parts:
    if not segment.use:
        return [segment.gain or "undefined"]
    parts: Parts = [f"as {segment.use.target}"]
    for index, (name, value) in enumerate(segment.use.replacing.items()):
        parts += [", " if index else " with ", _symbol(name, value), " = ", value]
    return parts


def _segment(matcher: Matcher, table: Table, segment: Segment, before: list[Segment]) -> Iterator[Item]:
    span = segment.range.formula if segment.range else segment.range_text
    parts, context = [*_gain_parts(segment), " for ", span, *_when(table.guards)], list[str]()
    if segment.use:
        yield from reuse.reused_rows(matcher, segment, segment.use, table.guards)
        context += reuse.meaning_of_reused(matcher.spec, segment.use)
    found = table.finding(segment, segment.gain) if segment.gain else reuse.reference(matcher, segment)
    kind = FORMULA if segment.gain else REUSE if segment.use else DECLARATION
    yield matcher.item(kind, "segment", segment, parts, found, context)
    earlier = _meanings([other.range.formula for other in before if other.range])
    for item in _flaws(matcher, segment, segment, ["the range ", span, *_when(table.guards)], earlier):
        yield replace(item, view=item.view and replace(item.view, finding=Finding(READING, found.lines)))


def _derived(matcher: Matcher, derived: model.Derived) -> Iterator[Item]:
    for index, option in enumerate(derived.alternatives):
        guards, earlier = (
            [option.when] if option.when else [],
            _meanings([x.when for x in derived.alternatives[:index]]),
        )
        parts: Parts = [_symbol(derived.name, option.value), " = ", option.value, *_when(guards)]
        if matcher.own(option.value) == matcher.printed(Node("name", derived.name)):
            # "Otherwise it keeps its value" is printed nowhere, and D/λ is only a name for D over λ.
            found, statement = matcher.unsettled(option.value, "it only renames a value"), None
            kind = VALUE
        else:
            kind = FORMULA
            found, statement = values.equation(matcher, derived.name, option.value, guards)
        is_tabled = option.value.ref.lower().startswith("table")
        if option.when and found.verdict not in (MATCHES, UNREADABLE) and not is_tabled:
            alone = conditions.condition(matcher, option.when)
            found = alone if alone.verdict in (DIFFERS, UNREADABLE) and found.verdict != DIFFERS else found
        yield matcher.item(kind, derived.name, option.value, parts, found, earlier)
        yield from _flaws(matcher, option, option.value, parts, earlier)
        if statement:
            yield from _unused_limits(matcher, guards, statement)


def _unused_limits(matcher: Matcher, guards: Sequence[Formula], row: Statement) -> Iterator[Item]:
    for statement, limit in conditions.unused_limits(matcher, guards, row):
        signs = " ".join(compare.signs_of_limits([limit]))
        found = Finding(
            NOT_COMPARED, lines_of(statement), f"neither the case nor the scope has the limit {signs}"
        )
        source = Formula("", ZERO, replace(matcher.definition.place, line=0), statement.clause.name)
        yield matcher.item(TEXT, "limit", source, [], found, [signs, *_meanings(guards)])


def _limit(matcher: Matcher, limit: model.Limit, index: int) -> Iterator[Item]:
    level, guards = limit.level, [limit.when] if limit.when else []
    context = [str(index)]
    if level.gain:
        found = values.clamp(matcher, limit, level.gain)
    else:
        found = reuse.reference(matcher, level)
        context += reuse.meaning_of_reused(matcher.spec, level.use) if level.use else ()
        for statement, _ in values.clamps(matcher, limit)[:1]:
            matcher.copy.used.add(statement)
            found = replace(found, lines=statement.lines)
    parts: Parts = [f"{limit.kind}: ", *_gain_parts(level), *_when(guards)]
    yield matcher.item(FORMULA if level.gain else REUSE, limit.kind, level, parts, found, context)
    for guard in guards:
        parts = [f"the {limit.kind} applies when ", guard]
        yield matcher.item(CONDITION, limit.kind, guard, parts, conditions.condition(matcher, guard))


def _acceptance(matcher: Matcher, rule: model.Acceptance) -> Iterator[Item]:
    found = values.value(matcher, "percent", rule.percent)
    yield matcher.item(VALUE, "acceptance", rule.percent, [rule.percent, "% of the peaks"], found)
    for span in (span.formula for span in rule.ranges):
        found = matcher.unsettled(span, "the range of an acceptance rule is not read")
        yield matcher.item(CONDITION, "acceptance", span, ["peaks count for ", span], found)
    if rule.when:
        found = conditions.condition(matcher, rule.when)
        yield matcher.item(CONDITION, "acceptance", rule.when, ["peaks count when ", rule.when], found)
