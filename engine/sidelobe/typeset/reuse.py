"""A pattern as it is printed: each reused formula that applies stands in place, with its source."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sidelobe.language.axis import Axis
from sidelobe.language.instance import Context, instantiate, segment_ends
from sidelobe.language.model import Body, Case, Definition, Formula, Segment, Spec, flaw_of, segments_of
from sidelobe.language.syntax import Node, parse_formula
from sidelobe.support.units import number_text
from sidelobe.typeset.borrowing import Borrowed, Names
from sidelobe.typeset.clipping import Bound, Order, Window
from sidelobe.typeset.layout import all_of, whole_range
from sidelobe.typeset.symbols import RATIO, Notation


@dataclass(frozen=True)
class Line:
    """A formula, or None for no value, with the conditions of its cases and its range of angles."""

    cases: tuple[Formula, ...]
    range: Node
    gain: Node | None
    segment: Segment
    spec: Spec
    # The pattern's own segment that leads here, if this one is reused.
    via: Segment | None = None
    context: Context | None = None
    # "floor" or "ceiling", for a limit on the other lines.
    limit: str = ""
    # The segments of other cases that have the same formula, and that this line stands for too.
    twins: tuple[Segment, ...] = ()

    @property
    def origins(self) -> tuple[Segment, ...]:
        return (self.segment, *self.twins)

    @property
    def meaning(self) -> tuple[object, ...]:
        return [case.tree for case in self.cases], self.range, self.gain, self.limit


@dataclass(frozen=True)
class _Reach:
    """Where a reused pattern applies."""

    window: Window
    order: Order
    via: Segment


class WrittenOut:
    """A limit that is one of the `citable` patterns, unchanged, keeps its `use`."""

    def __init__(self, spec: Spec, definition: Definition, citable: tuple[Definition, ...] = ()) -> None:
        self.spec, self.definition = spec, definition
        self.borrowed: dict[str, Borrowed] = {}
        # What a reused pattern makes of a parameter that only it needs, when that is left out.
        self.estimates: list[tuple[str, Formula, Spec]] = []
        self._names: Names | None = None
        self.lines: list[Line] = []
        for segment, cases in segments_of(definition.body):
            self.lines += self._own(segment, cases, tuple(case.when for case in cases))
        for limit in definition.limits:
            use, when = limit.level.use, (limit.when,) if limit.when else ()
            is_cited = use is not None and not use.replacing and spec.target(use)[1] in citable
            lines = [self._plain(limit.level, when)] if is_cited else self._own(limit.level, (), when)
            self.lines += _as_limit(lines, limit.kind, definition.axis)
        if self._names:
            self._keep_what_is_needed(self._names)
        self.notation = Notation.of(definition, (entry.item for entry in self.borrowed.values()))

    @property
    def angles(self) -> list[str]:
        return [self.definition.axis.name, *self.definition.angles]

    def groups(self) -> list[list[Line]]:
        """Runs of lines in the same cases, and then the limits."""
        ordered = sorted(self.lines, key=lambda line: bool(line.limit))
        runs = itertools.groupby(ordered, key=lambda line: (line.limit, [case.tree for case in line.cases]))
        return [list(run) for _, run in runs]

    @property
    def names(self) -> Names:
        if self._names is None:
            given = frozenset(self.definition.parameters)
            self._names = Names(instantiate(self.spec, self.definition.name, given))
        return self._names

    def _plain(self, segment: Segment, cases: tuple[Formula, ...]) -> Line:
        span = segment.range.formula.tree if segment.range else whole_range(self.definition.axis)
        return Line(cases, span, segment.gain.tree if segment.gain else None, segment, self.spec)

    def _own(self, segment: Segment, within: tuple[Case, ...], cases: tuple[Formula, ...]) -> list[Line]:
        if not segment.use:
            return [self._plain(segment, cases)]
        context = self.names.instance.context
        order = Order(self.definition.axis, self._ascending(within))
        reach = _Reach(self._window(segment, context), order, segment)
        return _inside(cases, self._reused(segment, context, reach))

    def _ascending(self, within: tuple[Case, ...]) -> Iterator[tuple[Bound, Bound]]:
        """Pairs of angles whose order is certain in these cases."""
        instance = self.names.instance
        for segment, cases in segments_of(self.definition.body):
            (low,), (high,) = self._window(segment, instance.context)
            others = [case.when.tree.names() for case in cases if case not in within]
            ends = (end for end, _ in segment_ends(segment, instance.context.expr))
            # Every antenna meets each case that only the direction chooses.
            is_met = all(names and names <= self.definition.angles.keys() for names in others)
            if not flaw_of(segment.flaws, "overlap") and (
                not others or (is_met and not instance.angles_in(*ends))
            ):
                yield low, high
        for name, item in self.definition.derived.items():
            tree, own = item.alternatives[0].value.tree, Bound(Node("name", name), True)
            if len(item.alternatives) == 1 and tree.kind == "call" and tree.text in ("min", "max"):
                for other in (Bound(arg, True) for arg in tree.args):
                    yield (own, other) if tree.text == "min" else (other, own)

    def _window(self, segment: Segment, context: Context) -> Window:
        span, axis = segment.range, segment.axis
        scale = self.names.formula(span.scale, context) if span and span.scale else None
        low, high = (
            Bound(self.names.formula(end.node, context), is_closed, scale)
            if end
            else Bound(parse_formula(number_text(extreme)), is_closed)
            for end, extreme, (_, is_closed) in zip(
                (span.low, span.high) if span else (None, None),
                (axis.low, axis.high),
                segment_ends(segment, context.expr),
                strict=True,
            )
        )
        return Window((low,), (high,))

    def _reused(self, segment: Segment, outer: Context, reach: _Reach) -> list[Line]:
        users = [other for other in outer.definition.segments() if other.use]
        context = [c for c in self.names.instance.contexts if c.parent is outer][users.index(segment)]
        lines = self._body(context.definition.body, context, reach)
        for limit in context.definition.limits:
            levels = self._when(limit.when, (limit.level,), context, reach)
            lines += _as_limit(levels or [], limit.kind, self.definition.axis)
        return lines

    def _when(self, when: Formula | None, body: Body, context: Context, reach: _Reach) -> list[Line] | None:
        """None if the reuse rules the case out."""
        holds = self.names.condition(when.tree, context) if when else True
        if holds is False:
            return None
        cases = (replace(when, tree=holds, ref="", reading=""),) if when and holds is not True else ()
        return _inside(cases, self._body(body, context, reach))

    def _body(self, body: Body, context: Context, reach: _Reach) -> list[Line]:
        lines: list[Line] = []
        for item in body:
            if isinstance(item, Segment):
                lines += self._segment(item, context, reach)
                continue
            every = [self._body(case.body, context, reach) for case in item.cases]
            if all([line.meaning for line in part] == [line.meaning for line in every[0]] for part in every):
                lines += [_merged(alike, context) for alike in zip(*every, strict=True)]
            else:
                for case in item.cases:
                    lines += self._when(case.when, case.body, context, reach) or []
        return lines

    def _segment(self, segment: Segment, context: Context, reach: _Reach) -> list[Line]:
        window = reach.order.common(self._window(segment, context), reach.window)
        if window is None:
            return []
        if segment.use:
            return self._reused(segment, context, replace(reach, window=window))
        gain = self.names.formula(segment.gain.tree, context) if segment.gain else None
        span = window.condition(self.definition.axis)
        return [Line((), span, gain, segment, context.spec, reach.via, context)]

    def _keep_what_is_needed(self, names: Names) -> None:
        reused = [line for line in self.lines if line.context]
        nodes = [n for line in reused for n in (line.range, line.gain, *(c.tree for c in line.cases)) if n]
        own = {name for formula in self.definition.root_formulas() for name in formula.tree.names()}
        own |= {
            n for item in self.definition.derived.values() for f in item.formulas() for n in f.tree.names()
        }
        for context in dict.fromkeys(line.context for line in reused if line.context):
            for name, item in context.definition.parameters.items():
                ours = self.definition.parameters.get(name)
                if ours and name not in own and not ours.estimates and str(context.symbol(name)) == name:
                    self.estimates += [(name, names.renamed(f, context), context.spec) for f in item.defaults]
                # D/λ may be known where D and λ are not.
                if RATIO.fullmatch(name) and item.equals and item.equals.tree.names() - context.known:
                    nodes.append(names.formula(Node("name", name), context))
        needed = set(_needed(nodes + [formula.tree for _, formula, _ in self.estimates], names))
        self.borrowed = {name: entry for name, entry in names.borrowed.items() if name in needed}


def _needed(nodes: list[Node], names: Names) -> Iterator[str]:
    for name in {name for node in nodes for name in node.names()} & names.borrowed.keys():
        yield name
        yield from _needed([formula.tree for formula in names.borrowed[name].item.formulas()], names)


def _inside(cases: tuple[Formula, ...], lines: list[Line]) -> list[Line]:
    return [replace(line, cases=cases + line.cases) for line in lines]


def _as_limit(lines: list[Line], kind: str, axis: Axis) -> list[Line]:
    """Where the limiting pattern has no value, nothing is limited. Its own limits join its formulas."""
    found: list[Line] = []
    for line in (line for line in lines if line.gain or line.segment.use):
        found = _bounded(found, line, axis) if line.limit else [*found, replace(line, limit=kind)]
    return found


def _bounded(lines: list[Line], bound: Line, axis: Axis) -> list[Line]:
    """The lines with the bound where it holds, and then as they were where it does not."""
    inside, outside = [], []
    function = "max" if bound.limit == "floor" else "min"
    for line in lines:
        trees = [case.tree for case in bound.cases if case not in line.cases]
        trees += [bound.range] * (bound.range not in (line.range, whole_range(axis)))
        gain = Node("call", function, tuple(node for node in (line.gain, bound.gain) if node))
        if trees:
            when = Formula("", all_of(trees), bound.segment.place)
            inside.append(replace(line, cases=(*line.cases, when), gain=gain))
            outside.append(
                replace(line, cases=(*line.cases, replace(when, tree=Node("not", "", (when.tree,)))))
            )
        else:
            inside.append(replace(line, gain=gain))
    return inside + outside


def _merged(alike: tuple[Line, ...], context: Context) -> Line:
    """One line for the same formula in several cases, under the clause that holds them all."""
    first = replace(alike[0], twins=tuple(segment for line in alike for segment in line.origins))
    if all(line.segment.ref == first.segment.ref for line in alike) or first.context is not context:
        return first
    return replace(first, segment=replace(first.segment, ref=context.definition.ref))
