"""Claims about the jump where an angle passes from one case into another."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace

import sympy

from sidelobe.checking.claims import Claim, Event
from sidelobe.checking.continuity import declared_sizes, operands_of_poles, outside
from sidelobe.checking.needs import Needs
from sidelobe.evaluate.program import compile_instance
from sidelobe.language.instance import Fork, Instance, Piece
from sidelobe.language.limits import is_lacking
from sidelobe.language.model import Step
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, at_most, below, holds, is_zero
from sidelobe.maths.expressions import Expr, Log10, exact, names_in
from sidelobe.probing.subject import JUMP

Sides = frozenset[Expr]


def jump_claims(instance: Instance, needs: Needs, tolerance: float) -> Iterator[Claim]:
    for fork in instance.forks:
        for later in range(1, len(fork.cases)):
            steps = [
                event for earlier in range(later) for event in _steps(instance, needs, fork, earlier, later)
            ]
            if steps:
                yield _claim(instance, fork, later, steps, tolerance)


def _claim(instance: Instance, fork: Fork, index: int, steps: list[Event], tolerance: float) -> Claim:
    formula, declared = fork.cases[index][0], fork.steps[index]
    subject = instance.quantities[fork.quantity].label if fork.quantity else "the gain"
    where = f"where {formula} meets an earlier case"
    claim = Claim(
        JUMP,
        formula.place,
        fork.context,
        formula.ref,
        f"{subject} does not jump {where}",
        f"undeclared jump of {{step}} in {subject}, {where}",
        "correct the formulas; if the text has this jump, declare its size or bound, and why, on this case",
        outside(steps, -exact(tolerance), exact(tolerance)),
        fork.guard,
        is_warning=fork.only_warns(index),
        sizes=tuple(steps),
    )
    if declared is None:
        return claim
    return replace(
        claim,
        statement=f"the jump in {subject} {where} is {declared}",
        failure=f"jump of {{step}} in {subject}, {where}, but {declared} is declared",
        remedy=f"correct the formulas, or the declaration at line {declared.place.line}",
        events=outside(steps, *declared_sizes(declared, fork.context, tolerance)),
        step=declared,
        presence=claim.events,
    )


def _steps(instance: Instance, needs: Needs, fork: Fork, earlier: int, later: int) -> Iterator[Event]:
    inlined = compile_instance(instance).inlined
    for one, other in itertools.product(fork.cases[earlier][1], fork.cases[later][1]):
        moving = [c for c in (*one, *other) if instance.angles_in(c.low, c.high)]
        shared = [c for c in moving if c in one and any(_sides(d) == _sides(c) and d != c for d in other)]
        ties = {_sides(c): c for c in shared or [c for c in moving if c in one]}
        relaxed = {_sides(c) for c in moving}
        for low, high, _ in ties.values():
            meet = all_of(
                _closed(holds(*one, *other), relaxed), holds(at_most(low, high), at_most(high, low))
            )
            same = _on_boundary(instance, *((low, high) if instance.angles_in(low) else (high, low)))
            for guard, inside, step in _differences(instance, needs, fork, earlier, later) if meet else ():
                if guard := _closed(guard, relaxed):
                    what = all_of(meet, holds(*inside))
                    angle = ALONG if inside or ALONG.name in instance.angles_in(low, high) else None
                    event = Event(guard, what, "", angle, tie=high - low)
                    on_boundary = inlined(step.xreplace(same))
                    if is_lacking(on_boundary):
                        yield event
                        continue
                    yield replace(event, step=on_boundary)
                    # A formula with no value on the boundary has no size that could be out of bounds.
                    bounded = _without_allowed_nulls(step, fork.steps[later])
                    for operand in _vanishing(instance, bounded, instance.angles_in(low, high)):
                        yield replace(event, what=all_of(what, is_zero(operand.xreplace(same))))


def _on_boundary(instance: Instance, moving: Expr, fixed: Expr) -> dict[Expr, Expr]:
    """What stands for the side that moves with an angle, where the two are equal: v/w = 3 makes v 3*w."""
    factors = sympy.Mul.make_args(moving)
    divisors = [f for f in factors if f.is_number or (f.is_Pow and f.exp == -1 and not instance.angles_in(f))]
    rest = sympy.Mul(*(f for f in factors if f not in divisors))
    return (
        {moving: fixed, rest: fixed / sympy.Mul(*divisors)}
        if divisors and not rest.is_number
        else {moving: fixed}
    )


def _without_allowed_nulls(step: Expr, declared: Step | None) -> Expr:
    """Without the logarithms whose zeros take the step to the side on which it is declared to have no bound.

    Their arguments stay, for what those divide by.
    """
    if declared is None or declared.size:
        return step
    terms = []
    for term in sympy.Add.make_args(step):
        factor, rest = term.as_coeff_Mul()
        is_allowed = rest.func is Log10 and (declared.at_most if factor < 0 else declared.at_least) is None
        terms.append(rest.args[0] if is_allowed else term)
    return sympy.Tuple(*terms)


def _vanishing(instance: Instance, step: Expr, angles: set[str]) -> list[Expr]:
    """What the step divides by or takes the logarithm of, and may reach zero as these angles move."""
    quantities = (instance.quantities.get(name) for name in sorted(instance.reach(names_in(step))))
    # A quantity with cases answers for its own boundaries.
    formulas = [step, *(q.options[0].value for q in quantities if q and q.options[0].when == ALWAYS)]
    operands = (operand for formula in formulas for operand in operands_of_poles(formula))
    return [operand for operand in dict.fromkeys(operands) if instance.angles_in(operand) & angles]


def _differences(
    instance: Instance, needs: Needs, fork: Fork, earlier: int, later: int
) -> Iterator[tuple[Condition, tuple[Comparison, ...], Expr]]:
    if fork.quantity:
        options = instance.quantities[fork.quantity].options
        step = options[later].value - options[earlier].value
        yield from ((guard, inside, step) for guard, inside in needs.of(fork.quantity))
        return
    for (a, before), (b, after) in itertools.product(*(_pieces(instance, fork, i) for i in (earlier, later))):
        # The guards contradict each other until the boundary's signs are relaxed.
        guard = tuple(x + y for x in a.guard for y in b.guard)
        spans = dict.fromkeys((*a.spans, *b.spans))
        yield (
            guard,
            tuple(c for s in spans for c in (below(s.low, ALONG), below(ALONG, s.high))),
            after - before,
        )


def _pieces(instance: Instance, fork: Fork, index: int) -> list[tuple[Piece, Expr]]:
    own = set(fork.spans[index])
    return [(p, p.gain) for p in instance.pieces if p.gain is not None and own.intersection(p.spans)]


def _sides(comparison: Comparison) -> Sides:
    return frozenset(comparison[:2])


def _closed(condition: Condition, relaxed: set[Sides]) -> Condition:
    """With the boundaries of these comparisons included."""
    return all_of(
        tuple(
            tuple(c._replace(is_strict=False) if _sides(c) in relaxed else c for c in parts)
            for parts in condition
        )
    )
