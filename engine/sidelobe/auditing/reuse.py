"""Verdicts on segments with no formula: those that reuse a pattern, and those that give no gain."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sidelobe.auditing import values
from sidelobe.auditing.matcher import Matcher, meaning
from sidelobe.auditing.rows import (
    DIFFERS,
    FORMULA,
    MATCHES,
    NO_GAIN,
    NOT_COMPARED,
    READING,
    REFERENCE,
    UNREADABLE,
    Finding,
    Item,
)
from sidelobe.auditing.segments import Table
from sidelobe.language import model
from sidelobe.language.model import Definition, Formula, Segment, Spec, Use


def reference(matcher: Matcher, segment: Segment) -> Finding:
    """A segment with no formula must meet its neighbours, and its clause should cite what it reuses."""
    lines, words = matcher.copy.lines(segment.ref), matcher.copy.words(segment.ref)
    if not _meets_neighbours(matcher.definition, segment):
        return Finding(DIFFERS, lines, "its range does not meet that of a neighbouring segment")
    if not words:
        return Finding(UNREADABLE)
    if segment.reading:
        return Finding(READING, lines, is_silent=True)
    if segment.use is None:
        return Finding(NO_GAIN, lines, "the spec gives no gain here; confirm that the text gives none")
    owner, target = matcher.spec.target(segment.use)
    number = re.search(r"\d+", owner.id)
    name = rf"(?<![\d.]){number[0]}\b|[A-Z]\.{number[0]}\b" if number else re.escape(owner.id)
    cited = tuple(line for line in lines if owner is matcher.spec or re.search(name, line.text))
    if cited or any(s.is_row for s in matcher.copy.under(segment.ref)):
        return Finding(REFERENCE, cited or lines, f"the formulas are those of {owner.full_name(target.name)}")
    return Finding(
        UNREADABLE, lines, f"the clause does not cite {owner.id}; compare its formulas with that spec by eye"
    )


def _meets_neighbours(definition: Definition, segment: Segment) -> bool:
    span, axis = segment.range, segment.axis
    for end, side, extreme in ((span.low, "high", axis.low), (span.high, "low", axis.high)) if span else ():
        others = [getattr(s.range, side) for s in definition.segments() if s.range]
        is_extreme = end is None or (end.node.is_constant and end.node.value() == extreme)
        if end and not is_extreme and model.End(end.node, not end.is_closed) not in others:
            return False
    return True


def meaning_of_reused(spec: Spec, use: Use) -> Iterator[str]:
    """All that the reused pattern says, so that a change to it reopens the row that reuses it."""
    owner, target = spec.target(use)
    yield from (meaning(formula.tree) for formula in target.all_formulas())
    yield from (f"{name} {item.unit} {item.axis} {item.choices}" for name, item in target.inputs.items())
    yield f"{target.axis} {target.axis.kind} {target.output}"
    # The formulas alone do not say what each is for.
    for name, parameter in target.parameters.items():
        yield f"{name} {bool(parameter.equals)} {len(parameter.defaults)} {parameter.is_integer}"
    for name, item in target.derived.items():
        yield f"{name} {item.unit} {[(bool(x.when), _kinds(x.flaws)) for x in item.alternatives]}"
    yield from (f"{meaning(rule.require.tree)} {rule.is_warning}" for rule in target.scope)
    for segment, cases in model.segments_of(target.body):
        yield from (f"{meaning(case.when.tree)} {_kinds(case.flaws)}" for case in cases)
        yield from _meaning_of_segment(owner, segment)
    for limit in target.limits:
        yield f"{limit.kind} {limit.when and meaning(limit.when.tree)}"
        yield from _meaning_of_segment(owner, limit.level)


def _kinds(flaws: Sequence[model.Flaw]) -> list[str]:
    return sorted(flaw.kind for flaw in flaws)


def _meaning_of_segment(spec: Spec, segment: Segment) -> Iterator[str]:
    formulas = segment.range and segment.range.formula, segment.gain
    yield f"{[formula and meaning(formula.tree) for formula in formulas]} {_kinds(segment.flaws)}"
    if segment.use:
        yield from (f"{name} {meaning(value.tree)}" for name, value in segment.use.replacing.items())
        yield from ("(", *meaning_of_reused(spec, segment.use), ")")


def reused_rows(host: Matcher, segment: Segment, use: Use, guards: Sequence[Formula]) -> Iterator[Item]:
    """Where the clause prints what the spec takes whole from another pattern, its lines are compared."""
    owner, target = host.spec.target(use)
    is_printed = any(s.is_row for s in host.copy.under(segment.ref))
    if segment.range or guards or owner is host.spec or not is_printed:
        return
    # A parameter that the host does not pass on may be only another name for one that it does.
    renamed = {
        name: host.printed(item.defaults[0].tree)
        for name, item in target.parameters.items()
        if item.defaults and item.defaults[0].tree.kind == "name"
        if name not in (*host.definition.inputs, *host.definition.derived)
    }
    replacing = renamed | {name: host.own(value) for name, value in use.replacing.items()}
    matcher = Matcher(owner, target, host.copy, host, replacing)
    label = f"from {owner.full_name(target.name)}: "

    def row(subject: str, parts: list[str | Formula], when: Sequence[Formula], found: Finding) -> Item:
        # The other pattern follows its own text, which may say the same in other terms.
        if found.verdict != MATCHES:
            found = replace(found, verdict=DIFFERS if found.verdict == DIFFERS else NOT_COMPARED)
        context = [meaning(formula.tree) for formula in when]
        return host.item(FORMULA, subject, replace(segment, reading=""), [label, *parts], found, context)

    for cases, segments in model.case_groups(target.body):
        here = [replace(s, ref=segment.ref, reading="") for s in segments]
        when = [replace(case.when, reading="") for case in cases]
        table = Table(matcher, here, when)
        for own in here:
            if own.gain:
                span = own.range.formula if own.range else own.range_text
                yield row("segment", [own.gain, " for ", span], when, table.finding(own, own.gain))
    for name, item in target.derived.items():
        for option in item.alternatives:
            if option.when and name not in use.replacing:
                formula = replace(option.value, ref=segment.ref, reading="")
                found, _ = values.equation(matcher, name, formula, [option.when])
                yield row(name, [f"{name} = ", formula, " when ", option.when], [], found)
    host.rows |= matcher.rows
