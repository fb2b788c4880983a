"""Claims that each formula has a real value wherever it applies. They come from the formula as written."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from sidelobe.checking.claims import Claim, at_most, below, declare
from sidelobe.checking.prover import Event
from sidelobe.spec.instance import Context, Instance, Span, expressions_of
from sidelobe.spec.model import Flaw, Formula, flaw_of
from sidelobe.spec.symbolic import ALWAYS, PHI, Comparison, Condition, Expr, all_of, holds, names_in
from sidelobe.spec.syntax import Node

# A guard, and the comparisons that keep the off-axis angle in a segment's range.
Where = tuple[Condition, tuple[Comparison, ...]]

_ZERO = sympy.S.Zero


def definedness_claims(instance: Instance) -> Iterator[Claim]:
    readers = [(piece, instance.reach(names_in(*expressions_of(piece)))) for piece in instance.pieces]
    for name, quantity in instance.quantities.items():
        in_phi = PHI.name in instance.reach([name])
        places = [(p.guard, _inside(*p.spans) if in_phi else ()) for p, names in readers if name in names]
        if instance.missing([name]) or (quantity.context.prefix and not places):
            continue
        for option in (option for option in quantity.options if option.is_as_written):
            # A guard that itself needs the quantity cannot be assumed.
            guards = [(_without(instance, guard, name), inside) for guard, inside in places or [(ALWAYS, ())]]
            where = list(dict.fromkeys((all_of(guard, option.when), inside) for guard, inside in guards))
            flaw = flaw_of(quantity.flaws, "no-value")
            yield from _claims(instance, quantity.context, option.formula, where, name, flaw)
    for span in dict.fromkeys([*instance.spans, *(span for p in instance.pieces for _, span in p.limits)]):
        segment = span.segment
        if segment.range:
            yield from _claims(
                instance, span.context, segment.range.formula, [(span.guard, ())], scale=segment.range.scale
            )
        if segment.gain:
            yield from _claims(
                instance, span.context, segment.gain, [(span.guard, _inside(*span.outer, span))]
            )
    for fork in instance.forks:
        for formula, _, _ in fork.cases:
            yield from _claims(instance, fork.context, formula, [(fork.guard, ())], fork.quantity)


def _inside(*spans: Span) -> tuple[Comparison, ...]:
    return tuple(comparison for span in spans for comparison in span.contains())


def _without(instance: Instance, guard: Condition, name: str) -> Condition:
    return tuple(tuple(c for c in parts if name not in instance.reach(names_in(*c[:2]))) for parts in guard)


def _claims(
    instance: Instance,
    context: Context,
    formula: Formula,
    where: list[Where],
    name: str = "",
    flaw: Flaw | None = None,
    scale: Node | None = None,
) -> Iterator[Claim]:
    hazards = [
        (node, *hazard) for node in formula.tree.walk() for hazard in _hazards(instance, context, node)
    ]
    if scale:
        hazards.append((scale, "a scale that is not positive", [at_most(context.expr(scale), _ZERO)]))
    for node, danger, comparisons in hazards:
        events = tuple(
            Event(guard, holds(*inside, *comparisons), ignoring=name, angle=PHI if inside else None)
            for guard, inside in where
        )
        yield Claim(
            "definedness",
            formula.place_of(node),
            context,
            formula.ref,
            f"{formula.text_of(node)} has a value",
            f"{danger} in {formula.text_of(node)}" + (" at {phi}" if where[0][1] else ""),
            f"narrow the scope or the range, or {declare('no-value')} on a derived quantity",
            events,
            tuple(parts for guard, _ in where for parts in guard),
            flaw,
            context.definition.derived[instance.quantities[name].label].place if flaw else None,
        )


def _hazards(instance: Instance, context: Context, node: Node) -> Iterator[tuple[str, list[Comparison]]]:
    """What could go wrong at this node, and the comparisons that say it does."""
    operation = node.text if node.kind == "call" else node.kind
    if operation not in ("/", "^", "sqrt", "log", "ln", "tan") or not node.names():
        return
    operand: Expr = context.expr(node.args[-1 if operation == "/" else 0])
    if operation == "/" and instance.missing(names_in(operand)):
        operand = sympy.denom(context.expr(node))
    if operation == "tan":
        operand = sympy.cos(operand * sympy.pi / 180)
    exponent = context.expr(node.args[1]) if operation == "^" else sympy.S.Half
    if instance.missing(names_in(operand)) or (operand.is_number and operand.is_positive):
        return
    if operation in ("/", "tan") or (exponent.is_Integer and exponent < 0):
        yield "division by zero", [at_most(operand, _ZERO), at_most(_ZERO, operand)]
    elif operation in ("log", "ln"):
        yield "logarithm of zero or less", [at_most(operand, _ZERO)]
    elif exponent.is_number and exponent.is_positive and not exponent.is_Integer:
        yield "root of a negative number", [below(operand, _ZERO)]
    elif not exponent.is_Integer:
        yield "power of zero or less", [at_most(operand, _ZERO)]
