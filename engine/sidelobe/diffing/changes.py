"""Lists what differs between two patterns, line by line of the spec."""

from __future__ import annotations

import difflib
import functools
import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from sidelobe.diffing.equivalence import Equivalence, Guarded, Within
from sidelobe.diffing.frame import axis_text, input_text, is_same_axis, output_text
from sidelobe.language import model
from sidelobe.language.model import Definition, Formula, Segment, Spec, flaw_of
from sidelobe.language.syntax import Node
from sidelobe.support.units import number_text

T = TypeVar("T")
Test = Callable[[Node, Node], bool]

MEANING, REWRITE, REMARK = "meaning", "rewrite", "remark"


@dataclass(frozen=True)
class Change:
    """`old` or `new` is empty for what was added or removed. Only the weight "meaning" is a difference."""

    clause: str
    kind: str
    subject: str
    old: str
    new: str
    weight: str = MEANING
    through: str = ""


def paired(
    old: Sequence[T], new: Sequence[T], key: Callable[[T], str]
) -> Iterator[tuple[T | None, T | None]]:
    """Items side by side, in order; where the lists differ, each goes with the one most like it."""
    keys = [[key(item).replace(" ", "") for item in items] for items in (old, new)]
    for _, i, end_i, j, end_j in difflib.SequenceMatcher(
        None, keys[0], keys[1], autojunk=False
    ).get_opcodes():
        while i < end_i or j < end_j:
            surplus = (end_i - i) - (end_j - j)

            def likeness(a: int, b: int, end_i: int = end_i, end_j: int = end_j) -> float:
                return (
                    difflib.SequenceMatcher(None, keys[0][a], keys[1][b]).ratio()
                    if a < end_i and b < end_j
                    else -1
                )

            if surplus > 0 and likeness(i + 1, j) >= likeness(i, j):
                yield old[i], None
                i += 1
            elif surplus < 0 and likeness(i, j + 1) >= likeness(i, j):
                yield None, new[j]
                j += 1
            else:
                yield old[i], new[j]
                i, j = i + 1, j + 1


def _text(item: Segment | model.Cases | model.Case | model.Alternative | None) -> str:
    if isinstance(item, Segment):
        return f"{item.gain_text} for {item.range_text}"
    if isinstance(item, model.Alternative):
        return item.value.text + (f" when {item.when}" if item.when else "")
    if isinstance(item, model.Cases):
        return "; ".join(map(_text, item.cases))
    return f"when {item.when}: {', '.join(map(_text, item.body))}" if item else ""


class PatternChanges:
    """Each line is judged alone. Whether the whole means the same is for `argument` to show."""

    def __init__(
        self, old: tuple[Spec, Definition], new: tuple[Spec, Definition], is_reused: bool = False
    ) -> None:
        (self.old_spec, self.old), (self.new_spec, self.new) = old, new
        self.is_reused = is_reused
        self.equal = Equivalence(self.old, self.new)

    def __iter__(self) -> Iterator[Change]:
        if not self.is_reused:
            yield from frame_changes(self.old, self.new, self.old.output, self.new.output)
        yield from self.inputs()
        yield from self.derived()
        yield from self.body(self.old.body, self.new.body)
        for kind in ("floor", "ceiling"):
            old, new = ([x for x in side.limits if x.kind == kind] for side in (self.old, self.new))
            for a, b in paired(old, new, lambda limit: limit.level.gain_text):
                yield from self.segment(a.level if a else None, b.level if b else None, role=kind)
                if a and b:
                    yield from self.formula("condition", kind, a.when, b.when, self.equal.conditions)
        # A pattern that is reused lends its formulas, but not its scope or its acceptance rule.
        if not self.is_reused:
            yield from self.scope()
            yield from self.acceptance()
            yield from self.formula("aperture", "the aperture", self.old.aperture, self.new.aperture)
            yield from self.declarations()

    def formula(
        self, kind: str, subject: str, a: Formula | None, b: Formula | None, is_equal: Test | None = None
    ) -> Iterator[Change]:
        if a and b and a.tree == b.tree and not a.tree.names() & self.equal.helpers:
            weight = None
        else:
            weight = REWRITE if a and b and (is_equal or self.equal.values)(a.tree, b.tree) else MEANING
        if (shown := b or a) and weight:
            yield Change(shown.ref, kind, subject, str(a or ""), str(b or ""), weight)
        if a and b and a.ref != b.ref:
            yield Change(b.ref, "clause", subject, a.ref, b.ref, REMARK)

    def inputs(self) -> Iterator[Change]:
        for name in {**self.old.inputs, **self.new.inputs}:
            a, b = self.old.inputs.get(name), self.new.inputs.get(name)
            if (described := [input_text(a), input_text(b)])[0] != described[1] and (shown := b or a):
                yield Change(shown.ref, "parameter", name, *described)
            if a and b:
                yield from self.formula("possible values", name, a.range, b.range, self.equal.conditions)
                yield from self.formula("relation", name, a.equals, b.equals)
                for defaults in paired(a.defaults, b.defaults, str):
                    yield from self.formula("default", name, *defaults)

    def derived(self) -> Iterator[Change]:
        for name in {**self.old.derived, **self.new.derived}:
            options = [
                side.derived[name].alternatives if name in side.derived else ()
                for side in (self.old, self.new)
            ]
            yield from self.order(name, options[0], options[1])
            for a, b in paired(options[0], self.equal.in_old_order(options[0], options[1]), _text):
                if a and b:
                    yield from self.formula("formula", name, a.value, b.value)
                    yield from self.formula("condition", name, a.when, b.when, self.equal.conditions)
                elif shown := a or b:
                    is_helper = name in self.equal.helpers and name not in self.passed_on()
                    yield Change(
                        shown.value.ref,
                        "formula",
                        name,
                        _text(a),
                        _text(b),
                        REWRITE if is_helper else MEANING,
                    )

    def passed_on(self) -> set[str]:
        """The names that reused patterns would take from this one."""
        return {
            name
            for spec, definition in ((self.old_spec, self.old), (self.new_spec, self.new))
            for use in definition.uses()
            for name in spec.target(use)[1].inputs.keys() - use.replacing.keys()
        }

    def order(self, subject: str, old: Sequence[Guarded], new: Sequence[Guarded]) -> Iterator[Change]:
        """The first case that holds wins, so only disjoint cases may trade places."""
        moved = self.equal.in_old_order(old, new)
        if swapped := [(a, b) for a, b in itertools.combinations(moved, 2) if new.index(a) > new.index(b)]:
            weight = REWRITE if all(self.equal.are_disjoint(a.when, b.when) for a, b in swapped) else MEANING
            before, after = ("; ".join(f"when {case.when}" for case in side) for side in (old, new))
            yield Change(
                new[0].when.ref if new[0].when else "", "order of cases", subject, before, after, weight
            )

    def scope(self) -> Iterator[Change]:
        added = list(self.new.scope)
        removed = []
        # Rules hold in any order.
        for rule in self.old.scope:
            twin = next(
                (other for other in added if self.equal.conditions(rule.require.tree, other.require.tree)),
                None,
            )
            if twin:
                added.remove(twin)
                yield from self.rule(rule, twin)
            else:
                removed.append(rule)
        for a, b in paired(removed, added, lambda rule: rule.require.text):
            yield from self.rule(a, b)

    def rule(self, a: model.Rule | None, b: model.Rule | None) -> Iterator[Change]:
        yield from self.formula(
            "scope", "the scope", a.require if a else None, b.require if b else None, self.equal.conditions
        )
        if a and b and a.is_warning != b.is_warning:
            levels = ("warning", "error") if a.is_warning else ("error", "warning")
            yield Change(b.require.ref, "scope", b.require.text, *levels)

    def acceptance(self) -> Iterator[Change]:
        a, b = self.old.acceptance, self.new.acceptance
        yield from self.formula("acceptance", "percent", a.percent if a else None, b.percent if b else None)
        if a and b:
            yield from self.formula("acceptance", "condition", a.when, b.when, self.equal.conditions)
            for first, second in itertools.zip_longest(
                *([r.formula for r in side.ranges] for side in (a, b))
            ):
                yield from self.formula("acceptance", "range", first, second, self.equal.conditions)

    def declarations(self) -> Iterator[Change]:
        steps = [
            [str(step) for step in (*side.steps, *(s.step for s in side.segments() if s.step))]
            for side in (self.old, self.new)
        ]
        for a, b in paired(steps[0], steps[1], str):
            if a != b:
                yield Change(self.new.ref, "declared step", "a join", a or "", b or "", REMARK)
        jumps = [[str(step) for step in side.case_steps()] for side in (self.old, self.new)]
        for a, b in paired(jumps[0], jumps[1], str):
            if a != b:
                yield Change(self.new.ref, "declared jump", "a case", a or "", b or "", REMARK)

    def body(self, old: model.Body, new: model.Body, within: Within = ()) -> Iterator[Change]:
        for a, b in paired(old, new, _text):
            if isinstance(a, model.Cases) and isinstance(b, model.Cases):
                yield from self.cases(a, b, within)
            elif isinstance(a, model.Cases) or isinstance(b, model.Cases):
                yield Change(self.new.ref, "cases", "the segments", _text(a), _text(b))
            else:
                yield from self.segment(a, b, within)

    def cases(self, old: model.Cases, new: model.Cases, within: Within) -> Iterator[Change]:
        yield from self.order("the segments", old.cases, new.cases)
        for a, b in paired(old.cases, self.equal.in_old_order(old.cases, new.cases), _text):
            if a and b:
                yield from self.formula("condition", "a case", a.when, b.when, self.equal.conditions)
                yield from self.body(a.body, b.body, (*within, b.when))
            elif shown := a or b:
                yield Change(shown.when.ref, "case", "a case", _text(a), _text(b))

    def segment(
        self, a: Segment | None, b: Segment | None, within: Within = (), role: str = ""
    ) -> Iterator[Change]:
        if not (a and b):
            if shown := a or b:
                yield Change(shown.ref, role or "segment", role or "a segment", _text(a), _text(b))
            return
        subject = role or f"the gain for {b.range_text}"
        yield from self.range(a, b)
        if (before := _points(a)) and (after := _points(b)) and before != after:
            lost, gained = (
                ", ".join(p for p in x if p not in y) for x, y in ((before, after), (after, before))
            )
            yield Change(b.ref, "points", subject, lost, gained)
        elif a.gain and b.gain:
            is_equal = functools.partial(self.equal.values, segment=b, within=within)
            yield from self.formula(role or "formula", subject, a.gain, b.gain, is_equal)
        elif a.use and b.use:
            yield from self.reuse(b.ref, subject, a.use, b.use)
        elif not (a.undefined and b.undefined):
            yield Change(b.ref, role or "formula", subject, a.gain_text, b.gain_text)

    def range(self, a: Segment, b: Segment) -> Iterator[Change]:
        is_same = self.equal.ranges(a, b)
        texts = [
            s.range_text
            + ", with its missing end" * bool(flaw_of(s.flaws, "missing-end"))
            + ", with the missing angle beside it" * any(s.takes_ends)
            for s in (a, b)
        ]
        if not is_same or (a.range and a.range.formula.tree) != (b.range and b.range.formula.tree):
            yield Change(
                b.ref,
                "range",
                f"the segment {b.gain_text}",
                texts[0],
                texts[1],
                REWRITE if is_same else MEANING,
            )

    def reuse(self, ref: str, subject: str, a: model.Use, b: model.Use) -> Iterator[Change]:
        old, new = self.old_spec.target(a), self.new_spec.target(b)
        names = [spec.full_name(definition.name) for spec, definition in (old, new)]
        is_local = old[0] is self.old_spec and new[0] is self.new_spec
        if a.target != b.target or (names[0] != names[1] and not is_local):
            yield Change(ref, "reuse", subject, names[0], names[1], REMARK)
        for name in {**a.replacing, **b.replacing}:
            yield from self.formula(
                "reuse", f"{name} in {names[1]}", a.replacing.get(name), b.replacing.get(name)
            )
        for change in PatternChanges(old, new, is_reused=True):
            yield change if is_local else replace(change, through=change.through or names[1])


def _points(segment: Segment) -> dict[str, None]:
    """The written points of a segment that is a table, in order."""
    args = segment.gain.tree.args if segment.gain else ()
    if not args or args[0].kind != "points":
        return {}
    table = args[0].points()
    pairs = zip(table.angles, table.gains, strict=True)
    return dict.fromkeys(f"({number_text(angle)}, {number_text(gain)})" for angle, gain in pairs)


def frame_changes(
    old: Definition, new: Definition, before: model.Output, after: model.Output
) -> Iterator[Change]:
    """Equal numbers mean something else along another angle, or in another unit."""
    if old.axis != new.axis:
        weight = REMARK if is_same_axis(old, new) else MEANING
        yield Change(new.ref, "main angle", new.axis.name, axis_text(old.axis), axis_text(new.axis), weight)
    if output_text(before) != output_text(after):
        yield Change(new.ref, "unit", after.about, output_text(before), output_text(after))


def spec_changes(old: Spec, new: Spec) -> Iterator[Change]:
    """Changes to the readings, and remarks on the edition."""
    texts = [{name: (r.ref, r.text) for name, r in spec.readings.items()} for spec in (old, new)]
    for name in {**old.readings, **new.readings}:
        a, b = (side.get(name) for side in texts)
        is_renamed = (not a and b in texts[0].values()) or (not b and a in texts[1].values())
        if (shown := b or a) and (a and a[1]) != (b and b[1]) and not is_renamed:
            yield Change(shown[0], "reading", name, a[1] if a else "", b[1] if b else "")
        elif a and b and old.readings[name].why != new.readings[name].why:
            yield Change(
                b[0], "reason for a reading", name, old.readings[name].why, new.readings[name].why, REMARK
            )
    if old.version != new.version:
        yield Change("", "format", "the spec", str(old.version), str(new.version), REMARK)
    if (old.id, old.date) != (new.id, new.date):
        yield Change("", "edition", "the spec", f"{old.id} ({old.date})", f"{new.id} ({new.date})", REMARK)
