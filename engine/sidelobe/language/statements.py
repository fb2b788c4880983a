"""Every formula of an instance that is neither a gain nor a quantity, with the antennas that reach it."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from dataclasses import dataclass

from sidelobe.language.instance import Context, Instance, Span, expressions_of
from sidelobe.language.model import Formula, Range, Step
from sidelobe.language.symbolic import ALONG
from sidelobe.language.syntax import Node
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, holds, sides_of
from sidelobe.maths.expressions import Expr, names_in


@dataclass(frozen=True, eq=False)
class Statement:
    """`exprs` must have values where `guard` holds, unless the rest of `condition` decides it without them.

    The layout is what chooses a segment: cases, breakpoints and the conditions of limits.
    """

    formula: Formula
    context: Context
    guard: Condition
    exprs: tuple[Expr, ...]
    condition: Condition | None = None
    is_layout: bool = False
    scale: Node | None = None


def declared_step(after: Span) -> tuple[Step | None, Context]:
    """The step at a segment's lower end. The outermost pattern that declares one has the last word."""
    written = after.segment.range
    meeting = written.low.node if written and written.low else None
    found = (None if after.context.is_limit else after.segment.step), after.context
    context = after.context
    while context.parent:
        context = context.parent
        found = next(((s, context) for s in context.definition.steps if s.at and s.at.tree == meeting), found)
    return found


def wide_overlap(instance: Instance, a: Condition, b: Condition) -> Condition:
    """That two cases both hold, and not only on a boundary between them."""
    discrete = {name for name, item in instance.definition.parameters.items() if item.choices}

    def inside(own: tuple[Comparison, ...], other: tuple[Comparison, ...]) -> Condition:
        # One of a few choices is a whole class of antennas, unless the two cases meet at it.
        opposed = {(c.high, c.low) for c in other}
        kept = [c for c in own if _inputs(instance, c) <= discrete and c[:2] not in opposed]
        return holds(*(c if c in kept else Comparison(c.low, c.high, True) for c in own))

    return tuple(parts for x in a for y in b for parts in all_of(inside(x, y), inside(y, x)))


def _inputs(instance: Instance, comparison: Comparison) -> set[str]:
    discrete = [name for name, item in instance.definition.parameters.items() if item.choices]
    reached = instance.reach(names_in(*comparison[:2]), stop_at=discrete)
    return {name for name in reached if name in discrete or name not in instance.quantities}


@functools.lru_cache(maxsize=1024)
def statements_of(instance: Instance) -> list[Statement]:
    """Those that need a parameter which was left out are not among them."""
    found = (*_layout(instance), *_others(instance))
    return [statement for statement in found if not instance.missing(names_in(*statement.exprs))]


def _condition(formula: Formula, context: Context, guard: Condition, is_layout: bool = False) -> Statement:
    condition = context.condition(formula)
    return Statement(formula, context, guard, tuple(dict.fromkeys(sides_of(condition))), condition, is_layout)


def _range(written: Range, context: Context, guard: Condition, is_layout: bool = False) -> Statement:
    nodes = [end.node for end in (written.low, written.high) if end] + [written.scale] * bool(written.scale)
    exprs = tuple(context.expr(node) for node in nodes if node)
    return Statement(written.formula, context, guard, exprs, None, is_layout, written.scale)


def _layout(instance: Instance) -> Iterator[Statement]:
    for fork in (fork for fork in instance.forks if not fork.quantity):
        yield from (_condition(formula, fork.context, fork.guard, True) for formula, _, _ in fork.cases)
    for context in instance.contexts:
        whens = (limit.when for limit in context.definition.limits)
        yield from (_condition(when, context, context.guard, True) for when in whens if when)
    for span in instance.spans:
        if span.segment.range:
            yield _range(span.segment.range, span.context, span.guard, True)


def _others(instance: Instance) -> Iterator[Statement]:
    definition, context = instance.definition, instance.context
    yield from (_condition(rule.require, context, ALWAYS) for rule in definition.scope)
    for formula in filter(None, (definition.peak, definition.aperture)):
        yield Statement(formula, context, ALWAYS, (context.expr(formula.tree),))
    if rule := definition.acceptance:
        yield from [_condition(rule.when, context, ALWAYS)] if rule.when else []
        yield from (_range(written, context, context.condition(rule.when)) for written in rule.ranges)
    for fork in instance.forks:
        for formula in (formula for step in fork.steps if step for formula in step.formulas()):
            yield Statement(formula, fork.context, fork.guard, (fork.context.expr(formula.tree),))
    for before, after in instance.joins:
        if before and after:
            step, owner = declared_step(after)
            for formula in step.formulas() if step else ():
                if formula.tree.names():
                    yield Statement(
                        formula, owner, all_of(before.guard, after.guard), (owner.expr(formula.tree),)
                    )


@functools.lru_cache(maxsize=1024)
def unread_quantities(instance: Instance) -> list[str]:
    """The pattern's own quantities that only `Antenna.derived` shows."""
    exprs = [expr for piece in instance.pieces for expr in expressions_of(piece)]
    read = names_in(*exprs, *(expr for statement in statements_of(instance) for expr in statement.exprs))
    usable = {name: item for name, item in instance.quantities.items() if not instance.missing([name])}
    read = read.union(*(quantity.inputs for quantity in usable.values()))
    own = [name for name, quantity in usable.items() if name == quantity.label and name not in read]
    return [name for name in own if ALONG.name not in instance.reach([name])]
