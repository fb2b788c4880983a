"""Claims that each formula has a real value wherever it applies. They come from the formula as written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import sympy

from sidelobe.checking.branches import Fractional
from sidelobe.checking.claims import Claim, Event, declare
from sidelobe.checking.needs import Needs, Where, inside
from sidelobe.checking.nulls import is_harmless_at_zero
from sidelobe.language.instance import Context, Instance, Span
from sidelobe.language.model import Formula, flaw_of
from sidelobe.language.statements import statements_of
from sidelobe.language.symbolic import ALONG
from sidelobe.language.syntax import Node
from sidelobe.maths.conditions import ALWAYS, Condition, all_of, at_most, below, holds, is_zero
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.maths.functions import FUNCTIONS, POSITIVE
from sidelobe.maths.series import Repeated

_ZERO = sympy.S.Zero

# The part of a formula, what could go wrong there, and the condition that it does.
Hazard = tuple[Node, str, Condition]


def definedness_claims(instance: Instance, needs: Needs) -> Iterator[Claim]:
    for name in instance.quantities:
        yield from _quantity_claims(instance, needs, name)
    for statement in statements_of(instance):
        where: list[Where] = [(needs.guard_of(statement), ())]
        yield from _claims(instance, statement.context, statement.formula, where, scale=statement.scale)
    places: dict[Span, list[Where]] = {
        span: [(span.guard, inside(*span.outer, span))] for span in instance.spans
    }
    # A limit counts only where there is a gain to limit.
    for piece in instance.pieces:
        for _, span in piece.limits:
            places[span] = []
    for piece in instance.pieces:
        for _, span in piece.limits:
            places[span].append((piece.guard, inside(*piece.spans)))
    for span, where in places.items():
        if span.segment.gain:
            yield from _claims(instance, span.context, span.segment.gain, list(dict.fromkeys(where)))


def _quantity_claims(instance: Instance, needs: Needs, name: str) -> Iterator[Claim]:
    quantity, places = instance.quantities[name], needs.of(name)
    # bind cannot refuse an antenna for what happens at some off-axis angles, so no flaw excuses that.
    flaw = None if ALONG.name in instance.reach([name]) else flaw_of(quantity.flaws, "no-value")
    symbol = sympy.Symbol(name)
    for option in (option for option in quantity.options if option.is_as_written):
        where = [(all_of(guard, option.when), angles) for guard, angles in places]
        for claim in _claims(instance, quantity.context, option.formula, where, name):
            if flaw:
                place = quantity.context.definition.derived[quantity.label].place
                absence = tuple(Event(guard, holds(at_most(symbol, symbol))) for guard, _ in places)
                claim = replace(claim, flaw=flaw, flaw_place=place, absence=absence)
            yield claim
    for fork in (fork for fork in instance.forks if fork.quantity == name):
        for formula, condition, _ in fork.cases:
            where = [(all_of(guard, needs.undecided(condition)), angles) for guard, angles in places]
            yield from _claims(instance, fork.context, formula, where, name)


def _claims(
    instance: Instance,
    context: Context,
    formula: Formula,
    where: list[Where],
    name: str = "",
    scale: Node | None = None,
) -> Iterator[Claim]:
    hazards = list(_hazards(instance, context, formula.tree, ALWAYS))
    if context.spec.version > 1:
        hazards += _remaining_poles(instance, context, formula.tree)
    if scale:
        hazards.append((scale, "a scale that is not positive", holds(at_most(context.expr(scale), _ZERO))))
    where = [(guard, angles) for guard, angles in where if guard]
    for node, danger, condition in hazards if where else ():
        events = tuple(
            Event(guard, all_of(holds(*angles), condition), name or formula, ALONG if angles else None)
            for guard, angles in where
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
        )


def _hazards(instance: Instance, context: Context, node: Node, within: Condition) -> Iterator[Hazard]:
    """`within` keeps the indices of the enclosing sums between their ends."""
    yield from (
        (node, danger, all_of(within, when)) for danger, when in _own_hazards(instance, context, node)
    )
    if node.is_repeated:
        within = all_of(within, _between_ends(*map(context.expr, node.args[1:])))
    for arg in node.args:
        yield from _hazards(instance, context, arg, within)


def _between_ends(index: Expr, first: Expr, last: Expr) -> Condition:
    return holds(at_most(first, index), at_most(index, last))


def _remaining_poles(instance: Instance, context: Context, tree: Node) -> Iterator[Hazard]:
    """From format 2 on a removable 0/0 has a value, so only the divisions that are left can fail."""

    def divisors(expr: Expr, within: Condition) -> Iterator[tuple[Expr, Condition]]:
        if expr.is_Pow and expr.exp.is_Integer and expr.exp < 0 and not expr.base.is_number:
            yield expr.base, within
        within = all_of(within, _between_ends(*expr.args[1:])) if isinstance(expr, Repeated) else within
        yield from (found for arg in expr.args for found in divisors(arg, within))

    quotients = [node for node in tree.walk() if node.kind == "/" and not node.args[1].is_constant]
    for side in _sides(tree):
        for divisor, within in dict.fromkeys(divisors(context.expr(side), ALWAYS)):
            if not instance.missing(names_in(divisor)):
                node = next((node for node in quotients if context.written(node.args[1]).has(divisor)), side)
                yield node, "division by zero", all_of(within, is_zero(divisor))


def _sides(tree: Node) -> list[Node]:
    """The formulas of a condition, or the formula itself."""
    is_condition = tree.kind in ("compare", "and", "or", "not")
    return [side for arg in tree.args for side in _sides(arg)] if is_condition else [tree]


def _own_hazards(instance: Instance, context: Context, node: Node) -> Iterator[tuple[str, Condition]]:
    """What could go wrong at this node, and the condition that it does."""
    if node.is_constant or (node.kind == "/" and context.spec.version > 1):
        return
    if node.kind == "call" and (domain := FUNCTIONS[node.text].domain):
        arguments = [context.expr(arg) for arg in node.args]
        if not instance.missing(names_in(*arguments)):
            outside = domain.outside(*arguments)
            if domain is POSITIVE and is_harmless_at_zero(instance, context.expr(node)):
                outside = holds(below(arguments[0], _ZERO))
            yield domain.danger, outside
    if node.kind not in ("/", "^"):
        return
    operand: Expr = context.expr(node.args[-1 if node.kind == "/" else 0])
    if node.kind == "/" and instance.missing(names_in(operand)):
        operand = sympy.denom(context.expr(node))
    exponent = context.expr(node.args[1]) if node.kind == "^" else sympy.S.NegativeOne
    if instance.missing(names_in(operand)) or (operand.is_number and operand.is_positive):
        return
    if exponent.is_Integer and exponent < 0 and context.spec.version == 1:
        yield "division by zero", is_zero(operand)
    elif exponent.is_number and exponent.is_positive and not exponent.is_Integer:
        yield "root of a negative number", holds(below(operand, _ZERO))
    elif not exponent.is_Integer:
        is_root = holds(below(operand, _ZERO), below(_ZERO, Fractional(exponent)))
        yield "power of zero or less", is_root + all_of(is_zero(operand), holds(below(exponent, _ZERO)))
