"""A pattern with its reuse written out, for one choice of given parameters.

The compiler and the checker both start here, so what is proved is what is evaluated.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import sympy

from sidelobe.language import model
from sidelobe.language.axis import Axis
from sidelobe.language.model import Definition, Flaw, Formula, Segment, Spec, Step, flaw_of
from sidelobe.language.names import evaluation_order, is_whole
from sidelobe.language.resolve import ratios_of, resolve
from sidelobe.language.symbolic import ALONG, given_symbol, to_condition, to_sympy
from sidelobe.language.syntax import Node
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, negation, sides_of
from sidelobe.maths.data import Data
from sidelobe.maths.expressions import Expr, Largest, Smallest, exact, names_in
from sidelobe.maths.points import Points
from sidelobe.maths.removable import without_removable
from sidelobe.maths.series import is_index

Tables = tuple[tuple[str, Points], ...]

_CONVERSIONS = {("MHz", "GHz"): sympy.Rational(1, 1000), ("GHz", "MHz"): sympy.Integer(1000)}


@functools.lru_cache(maxsize=8192)
def _written(node: Node, definition: Definition) -> Expr:
    return to_sympy(node, ratios_of(definition))


@dataclass(eq=False)
class Context:
    """One pattern's names, as they are called in the whole. `prefix` is empty for the outermost."""

    spec: Spec
    definition: Definition
    prefix: str = ""
    guard: Condition = ALWAYS
    is_limit: bool = False
    parent: Context | None = None
    renamed: dict[Expr, Expr] = field(default_factory=dict)
    known: set[str] = field(default_factory=set)
    # The formula of each derived quantity that has just one, for all the patterns of an instance.
    formulas: dict[Expr, Expr] = field(default_factory=dict)
    _mended: dict[Expr, Expr] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.renamed[sympy.Symbol(self.definition.axis.name)] = ALONG

    def written(self, node: Node) -> Expr:
        return _written(node, self.definition).xreplace(self.renamed)

    def expr(self, node: Node) -> Expr:
        """From format 2 on, a removable 0/0 gives its limit."""
        expr = self.written(node)
        if self.spec.version > 1 and expr not in self._mended:
            names = [name for name in self.known if is_whole(Node("name", name), self.definition)]
            self._mended[expr] = without_removable(expr, self.formulas, frozenset(map(self.symbol, names)))
        return self._mended.get(expr, expr)

    def symbol(self, name: str) -> Expr:
        return self.renamed.get(sympy.Symbol(name), sympy.Symbol(name))

    def condition(self, formula: Formula | None) -> Condition:
        return to_condition(formula.tree, self.expr) if formula else ALWAYS

    def cite(self, ref: str) -> str:
        return f"{self.spec.id} {ref}".strip() if self.prefix else ref


@dataclass(frozen=True, eq=False)
class Option:
    """One formula of a quantity. `is_as_written` is false for a relation solved backwards."""

    when: Condition
    value: Expr
    formula: Formula
    is_as_written: bool = True


@dataclass(frozen=True, eq=False)
class Quantity:
    name: str
    label: str
    options: tuple[Option, ...]
    context: Context
    flaws: tuple[Flaw, ...] = ()
    is_exact: bool = False
    is_estimate: bool = False

    @functools.cached_property
    def inputs(self) -> set[str]:
        return names_in(*(expr for option in self.options for expr in (option.value, *sides_of(option.when))))


@dataclass(frozen=True, eq=False)
class Span:
    """A segment's range of angles, inside the ranges of the segments that reuse it."""

    segment: Segment
    context: Context
    guard: Condition
    outer: tuple[Span, ...]
    low: Expr
    high: Expr
    low_is_closed: bool
    high_is_closed: bool

    def contains(self, angle: Expr = ALONG) -> tuple[Comparison, Comparison]:
        return Comparison(self.low, angle, not self.low_is_closed), Comparison(
            angle, self.high, not self.high_is_closed
        )


@dataclass(frozen=True, eq=False)
class Piece:
    """A formula, or None for undefined, that applies where its guard holds and all its spans overlap."""

    span: Span
    guard: Condition
    spans: tuple[Span, ...]
    gain: Expr | None
    unlimited: Expr | None
    limits: tuple[tuple[model.Limit, Span], ...] = ()


@dataclass(frozen=True, eq=False)
class Fork:
    """Cases as printed, of which exactly one should hold."""

    context: Context
    guard: Condition
    cases: tuple[tuple[Formula, Condition, Flaw | None], ...]
    # The quantity that they define; empty if they choose segments.
    quantity: str
    steps: tuple[Step | None, ...]
    # For each case, the condition under which it wins, and the segments in it.
    wins: list[Condition] = field(default_factory=list)
    spans: list[list[Span]] = field(default_factory=list)

    def only_warns(self, index: int) -> bool:
        """Of an undeclared jump into that case. In format 1, cases of segments need not declare theirs."""
        return not self.quantity and self.context.spec.version == 1 and self.steps[index] is None


class Instance:
    """A given table that is not among `tables` stays a name, and stands for any table."""

    def __init__(self, spec: Spec, name: str, given: frozenset[str], tables: Tables = ()) -> None:
        self.spec, self.definition, self.given = spec, spec.patterns[name], given
        self.axis = self.definition.axis
        self.quantities: dict[str, Quantity] = {}
        self.spans: list[Span] = []
        # Neighbouring segments; None stands for the ends of the axis.
        self.joins: list[tuple[Span | None, Span | None]] = []
        self.forks: list[Fork] = []
        self.contexts = [Context(spec, self.definition, known={*given, *self.definition.angles})]
        self.context = self.contexts[0]
        self.context.renamed |= {sympy.Symbol(key): Data(points) for key, points in tables}
        self.pieces = self._pattern(self.context, ())

    def reach(self, names: Iterable[str], stop_at: Container[str] = ()) -> set[str]:
        """The names, and all that they are worked out from."""
        found, pending = set(), list(names)
        while pending:
            if (name := pending.pop()) not in found:
                found.add(name)
                pending += (
                    self.quantities[name].inputs if name in self.quantities and name not in stop_at else ()
                )
        return found

    def is_estimated(self, name: str) -> bool:
        """Whether one of the pattern's own defaults went into the value."""
        used = (self.quantities.get(key) for key in self.reach([name]))
        return any(item and item.is_estimate and item.context is self.context for item in used)

    def is_excused_by(self, flaw: Flaw, context: Context) -> bool:
        """Whether that pattern is given one of the parameters that the flaw is limited to."""
        known = (
            self.quantities.get(str(context.symbol(name))) for name in flaw.given if name in context.known
        )
        return not flaw.given or any(item is None or item.context is not context for item in known)

    def missing(self, names: Iterable[str]) -> set[str]:
        """The parameters that these names need and that have no value."""
        unknown = self.reach(names) - {*self.given, *self.quantities, *self.angles}
        return {name for name in unknown if not is_index(name)}

    @functools.cached_property
    def angles(self) -> set[str]:
        return {ALONG.name, *self.definition.angles}

    def angles_in(self, *exprs: Expr) -> set[str]:
        return self.reach(names_in(*exprs)) & self.angles

    @functools.cached_property
    def expressions(self) -> list[Expr]:
        """Those of the pieces and of the quantities."""
        options = (option for quantity in self.quantities.values() for option in quantity.options)
        found = [expr for option in options for expr in (option.value, *sides_of(option.when))]
        return list(dict.fromkeys(found + [expr for piece in self.pieces for expr in expressions_of(piece)]))

    @functools.cached_property
    def gain_inputs(self) -> set[str]:
        return self.reach(name for piece in self.pieces for name in names_in(*expressions_of(piece)))

    def _pattern(self, context: Context, outer: tuple[Span, ...]) -> list[Piece]:
        for name in context.definition.parameters:
            context.renamed.setdefault(given_symbol(name), sympy.Integer(name in context.known))
        self._define(context)
        pieces, firsts, lasts = self._body(context.definition.body, context, context.guard, outer)
        self.joins += [(None, span) for span in firsts] + [(span, None) for span in lasts]
        for limit in context.definition.limits:
            pieces = list(self._limited(pieces, limit, context, outer))
        return pieces

    def _symbol(self, context: Context, name: str) -> str:
        context.renamed[sympy.Symbol(name)] = sympy.Symbol(context.prefix + name)
        context.known.add(name)
        return context.prefix + name

    def _is_guessed(self, symbol: Expr) -> bool:
        used = (self.quantities.get(name) for name in self.reach(names_in(symbol)))
        return any(item and item.is_estimate and item.inputs for item in used)

    def _define(self, context: Context) -> None:
        definition = context.definition
        guessed = [name for name in context.known if self._is_guessed(context.symbol(name))]
        for name, route in resolve(definition, context.known, guessed).items():
            option = Option(ALWAYS, route.expr.xreplace(context.renamed), route.formula, route.is_as_written)
            key = self._symbol(context, name)
            self.quantities[key] = Quantity(
                key, name, (option,), context, (), route.is_exact, not route.is_exact
            )
        for name in evaluation_order(definition.derived):
            if name not in context.known:
                item = definition.derived[name]
                guards = self._fork(context, context.guard, item.alternatives, context.prefix + name)
                options = tuple(
                    Option(guard, context.expr(option.value.tree), option.value)
                    for guard, option in zip(guards, item.alternatives, strict=True)
                )
                key = self._symbol(context, name)
                self.quantities[key] = Quantity(key, name, options, context, item.flaws)
                if options[0].when == ALWAYS and not item.flaws:
                    context.formulas[sympy.Symbol(key)] = options[0].value

    def _fork(
        self,
        context: Context,
        guard: Condition,
        cases: Sequence[model.Case | model.Alternative],
        quantity: str = "",
    ) -> list[Condition]:
        """Each case's condition, less the values that it declares it shares with earlier ones."""
        printed = [
            (case.when, context.condition(case.when), flaw_of(case.flaws, "shared-value"))
            for case in cases
            if case.when
        ]
        if not printed:
            return [ALWAYS]
        wins = [
            all_of(condition, *(negation(earlier[1]) for earlier in printed[:index] if flaw))
            for index, (_, condition, flaw) in enumerate(printed)
        ]
        self.forks.append(
            Fork(context, guard, tuple(printed), quantity, tuple(case.step for case in cases), wins)
        )
        return wins

    def _body(
        self, body: model.Body, context: Context, guard: Condition, outer: tuple[Span, ...]
    ) -> tuple[list[Piece], list[Span], list[Span]]:
        """The pieces, and the segments that can come first and last."""
        pieces: list[Piece] = []
        firsts: list[Span] = []
        lasts: list[Span] = []
        for item in body:
            if isinstance(item, Segment):
                span = span_of(item, context, guard, outer)
                self.spans.append(span)
                parts = [(self._pieces(span), [span], [span])]
            else:
                guards = self._fork(context, guard, item.cases)
                fork, parts = self.forks[-1], []
                for case, when in zip(item.cases, guards, strict=True):
                    count = len(self.spans)
                    parts.append(self._body(case.body, context, all_of(guard, when), outer))
                    fork.spans.append(self.spans[count:])
            heads = [span for part in parts for span in part[1]]
            self.joins += [(before, after) for before in lasts for after in heads]
            pieces += [piece for part in parts for piece in part[0]]
            firsts, lasts = firsts or heads, [span for part in parts for span in part[2]]
        return pieces, firsts, lasts

    def _pieces(self, span: Span, is_limit: bool = False) -> list[Piece]:
        segment, spans = span.segment, (*span.outer, span)
        if segment.use:
            return self._pattern(self._enter(span, segment.use, is_limit), spans)
        gain = span.context.expr(segment.gain.tree) if segment.gain else None
        return [Piece(span, span.guard, spans, gain, gain)]

    def _enter(self, span: Span, use: model.Use, is_limit: bool) -> Context:
        """The context of a reused pattern, whose inputs take our values of the same name."""
        outer = span.context
        spec, definition = outer.spec.target(use)
        prefix = f"{len(self.contexts)}:"
        inner = Context(
            spec, definition, prefix, span.guard, is_limit or outer.is_limit, outer, formulas=outer.formulas
        )
        self.contexts.append(inner)
        for name, value in use.replacing.items():
            key = self._symbol(inner, name)
            self.quantities[key] = Quantity(
                key, name, (Option(ALWAYS, outer.expr(value.tree), value),), outer
            )
        for name in definition.inputs.keys() & outer.known - _displaced(definition, use.replacing):
            inner.renamed[sympy.Symbol(name)] = outer.symbol(name)
            inner.renamed[given_symbol(name)] = outer.renamed.get(given_symbol(name), sympy.S.One)
            inner.known.add(name)
            if factor := _CONVERSIONS.get((outer.definition.unit_of(name), definition.unit_of(name))):
                formula = Formula(name, Node("name", name), use.place)
                option, key = Option(ALWAYS, factor * outer.symbol(name), formula), self._symbol(inner, name)
                self.quantities[key] = Quantity(key, name, (option,), outer, is_exact=True)
        for name in definition.angles.keys() - inner.known:
            inner.renamed[sympy.Symbol(name)] = exact(definition.angles[name].resting)
        return inner

    def _limited(
        self, pieces: list[Piece], limit: model.Limit, context: Context, outer: tuple[Span, ...]
    ) -> Iterator[Piece]:
        when = context.condition(limit.when)
        span = span_of(limit.level, context, all_of(context.guard, when), outer)
        levels = self._pieces(span, is_limit=True)
        bound = Largest if limit.kind == "floor" else Smallest
        for piece in pieces:
            if piece.gain is None:
                yield piece
                continue
            for level in levels:
                gain = piece.gain if level.gain is None else bound(piece.gain, level.gain)
                spans = piece.spans + level.spans[len(outer) + 1 :]
                limits = (*piece.limits, (limit, level.span))
                yield Piece(
                    piece.span, all_of(piece.guard, level.guard), spans, gain, piece.unlimited, limits
                )
            if limit.when:
                guard = all_of(piece.guard, negation(when))
                yield Piece(piece.span, guard, piece.spans, piece.gain, piece.unlimited, piece.limits)


def _displaced(definition: Definition, replacing: Mapping[str, Formula]) -> set[str]:
    """The replaced inputs, and those that must follow them to keep an exact relation true."""
    names = set(replacing)
    for name, parameter in definition.parameters.items():
        if parameter.equals:
            related = [node.text for node in parameter.equals.tree.walk() if node.kind == "name"]
            if name in replacing:
                names.update(related[:1])
            elif names.intersection(related):
                names.add(name)
    return names


def ends_of(axis: Axis) -> tuple[Expr, Expr]:
    return exact(axis.low), exact(axis.high)


def segment_ends(segment: Segment, convert: Callable[[Node], Expr]) -> list[tuple[Expr, bool]]:
    """The lower and the upper end, each with whether it is included."""
    written = segment.range
    scale = convert(written.scale) if written and written.scale else 1
    ends = []
    axis = segment.axis
    sides = (
        (written.low if written else None, axis.low_is_closed),
        (written.high if written else None, axis.high_is_closed),
    )
    for (end, is_on_axis), extreme, is_taken in zip(sides, ends_of(axis), segment.takes_ends, strict=True):
        angle = convert(end.node) * scale if end else extreme
        is_mended = angle == extreme and flaw_of(segment.flaws, "missing-end") is not None
        ends.append((angle, (end.is_closed if end else is_on_axis) or is_mended or is_taken))
    return ends


def span_of(segment: Segment, context: Context, guard: Condition, outer: tuple[Span, ...]) -> Span:
    (low, low_is_closed), (high, high_is_closed) = segment_ends(segment, context.expr)
    return Span(segment, context, guard, outer, low, high, low_is_closed, high_is_closed)


def overlap_owner(span: Span) -> Span:
    """A pattern that reuses a segment for other antennas may declare its overlap itself."""
    return next((s for s in (span, *span.outer) if flaw_of(s.segment.flaws, "overlap")), span)


def expressions_of(piece: Piece) -> list[Expr]:
    ends = [end for span in piece.spans for end in (span.low, span.high)]
    return [*sides_of(piece.guard), *ends, *([] if piece.gain is None else [piece.gain])]


instantiate = functools.lru_cache(maxsize=2048)(Instance)
