"""Claims about the step in gain at each join, and about side lobes above the peak."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace

import sympy

from sidelobe.checking.claims import Claim, Event
from sidelobe.evaluate.program import compile_instance
from sidelobe.language.axis import OFF_AXIS
from sidelobe.language.instance import Context, Instance, Piece, Span, ends_of
from sidelobe.language.limits import is_lacking, value_at
from sidelobe.language.model import Step, flaw_of
from sidelobe.language.statements import declared_step
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import Comparison, Condition, all_of, at_most, below, holds, is_zero
from sidelobe.maths.expressions import Exponential, Expr, Log10, exact, names_in

TOLERANCE = 1e-6


def continuity_claims(instance: Instance, tolerance: float) -> Iterator[Claim]:
    for before, after in instance.joins:
        if before and after and (steps := list(_steps(instance, before, after))):
            yield _step_claim(instance, before, after, steps, tolerance)


def _steps(instance: Instance, before: Span, after: Span) -> Iterator[Event]:
    """For each two formulas that can meet at the join: when they do, and the step between them.

    An event with no step stands for a formula that has no finite value at its open end.
    """
    # If the two ends differ, the first match makes the formula change at the upper end of the first.
    angle, program = before.high, compile_instance(instance)
    sides = [
        [p for p in instance.pieces if span in p.spans and p.gain is not None] for span in (before, after)
    ]
    for left, right in itertools.product(*sides):
        # Where a limit's join coincides with one of ours, ours accounts for the whole step.
        if after not in (*right.span.outer, right.span) and left.span is not right.span:
            continue
        guard, meet = all_of(left.guard, right.guard), _meeting(before, after, left, right)
        meet += _not_hidden(instance, left, angle) + _not_hidden(instance, right, angle)
        if not (guard and (what := all_of(holds(*meet)))):
            continue
        formulas = _what_differs(program.inlined(left.gain), program.inlined(right.gain))
        if left.limits and (left.limits, _levels(left)) == (right.limits, _levels(right)):
            unlimited = _what_differs(program.inlined(left.unlimited), program.inlined(right.unlimited))
            # Formulas that meet also meet under the same floor.
            if value_at(unlimited[1], ALONG, angle) - value_at(unlimited[0], ALONG, angle) == 0:
                formulas = unlimited
        gains = [value_at(formula, ALONG, angle) for formula in formulas]
        if any(map(is_lacking, gains)):
            yield Event(guard, what, angle=angle)
            continue
        yield Event(guard, what, angle=angle, step=gains[1] - gains[0])
        for formula, is_closed in zip(formulas, (before.high_is_closed, after.low_is_closed), strict=True):
            for pole in () if is_closed else _poles(formula, angle):
                yield Event(guard, all_of(what, pole), angle=angle)


def _levels(piece: Piece) -> set[Span]:
    """The segments of a reused pattern that serves as its floor or ceiling."""
    return {span for span in piece.spans if span.context.is_limit}


def _what_differs(left: Expr, right: Expr) -> tuple[Expr, Expr]:
    """Both without the terms that they share, which make no step even where they have a null."""
    terms = sympy.Add.make_args(left), sympy.Add.make_args(right)
    return sympy.Add(*(t for t in terms[0] if t not in terms[1])), sympy.Add(
        *(t for t in terms[1] if t not in terms[0])
    )


def _meeting(before: Span, after: Span, left: Piece, right: Piece) -> list[Comparison]:
    angle, (first, last) = before.high, ends_of(before.segment.axis)
    meet = [at_most(before.low, angle), at_most(angle, after.high)]
    # A segment that holds just one end of the axis still has a join.
    meet += [] if angle == first and before.high_is_closed else [below(first, angle)]
    meet += [] if angle == last and after.low_is_closed else [below(angle, last)]
    for span in (span for span in left.spans if span is not before):
        meet += (
            span.contains(angle) if angle == first else (below(span.low, angle), at_most(angle, span.high))
        )
    for span in (span for span in right.spans if span is not after):
        meet += span.contains(angle) if angle == last else (at_most(span.low, angle), below(angle, span.high))
    return meet


def _poles(formula: Expr, angle: Expr) -> Iterator[Condition]:
    """The ways for a formula to run away at this angle, for some antennas only."""
    for operand in operands_of_poles(formula):
        if operand.has(ALONG) and operand != ALONG:
            value = value_at(operand, ALONG, angle)
            if not value.is_number and not is_lacking(value):
                yield is_zero(value)


def operands_of_poles(formula: Expr) -> Iterator[Expr]:
    """What the formula divides by, or takes the logarithm of."""
    for part in sympy.preorder_traversal(formula):
        is_division = part.func in (sympy.Pow, Exponential) and not part.args[1].is_positive
        if is_division or part.func in (Log10, sympy.log):
            yield part.args[0]


def _not_hidden(instance: Instance, piece: Piece, angle: Expr) -> list[Comparison]:
    """That no earlier segment reaches past the angle, and so wins over this piece."""
    return [
        at_most(earlier.high, angle)
        for span in piece.spans
        if span in instance.spans
        for earlier in instance.spans[: instance.spans.index(span)]
        if earlier.context is span.context and _implies(piece.guard, earlier.guard)
    ]


def _implies(a: Condition, b: Condition) -> bool:
    return all(any(set(theirs) <= set(ours) for theirs in b) for ours in a)


def outside(steps: list[Event], lowest: Expr | None, highest: Expr | None) -> tuple[Event, ...]:
    found = []
    for event in steps:
        if event.step is None:
            found.append(event)
            continue
        beyond = [] if lowest is None else [below(event.step, lowest)]
        beyond += [] if highest is None else [below(highest, event.step)]
        found += [replace(event, what=all_of(event.what, holds(comparison))) for comparison in beyond]
    return tuple(found)


def declared_sizes(step: Step, owner: Context, tolerance: float) -> tuple[Expr | None, Expr | None]:
    lowest, highest = (
        formula and owner.expr(formula.tree) + side * exact(margin)
        for side, (formula, margin) in zip((-1, 1), step.bounds(tolerance), strict=True)
    )
    return lowest, highest


def _step_claim(instance: Instance, before: Span, after: Span, steps: list[Event], tolerance: float) -> Claim:
    declared, owner = declared_step(after)
    join = f"where {before.segment.range_text} meets {after.segment.range_text}"
    common = ("continuity", after.segment.place, after.context, after.segment.ref)
    guard = tuple(dict.fromkeys(parts for event in steps for parts in event.guard))
    written = after.segment.range
    at = written.formula.text_of(written.low.node) if after.context.parent and written and written.low else ""
    if declared is None:
        where = "in the pattern's `steps`" if after.context.parent else "on this segment"
        remedy = (
            f"correct the formulas; if the text has this step, declare its size or bound, and why, {where}"
        )
        failure = f"undeclared step of {{step}} at {{phi}}, {join}"
        return Claim(
            *common,
            f"no step {join}",
            failure,
            remedy,
            outside(steps, -exact(tolerance), exact(tolerance)),
            guard,
            sizes=tuple(steps),
            at=at,
        )

    missing = instance.missing(names_in(*(owner.expr(formula.tree) for formula in declared.formulas())))
    events = outside(steps, *declared_sizes(declared, owner, tolerance))
    if missing:
        # The ways that give those values decide it. If there is none, it cannot be proved.
        events = (
            ()
            if missing <= instance.definition.parameters.keys()
            else tuple(replace(e, step=None) for e in steps)
        )
    return Claim(
        *common,
        f"the step {join} is {declared}",
        f"step of {{step}} at {{phi}}, {join}, but {declared} is declared",
        f"correct the formulas, or the declaration at line {declared.place.line}",
        events,
        guard,
        step=declared,
        presence=outside(steps, -exact(TOLERANCE), exact(TOLERANCE)),
        sizes=tuple(steps),
        at=at,
    )


def peak_claim(instance: Instance) -> Claim | None:
    definition, program = instance.definition, compile_instance(instance)
    defined = [piece for piece in instance.pieces if piece.gain is not None]
    if definition.peak:
        peaks = [(holds(), instance.context.expr(definition.peak.tree))]
    else:
        # Only a pattern about its boresight is known to have its peak there.
        zero = sympy.S.Zero
        first = [p for p in defined if instance.axis.kind == OFF_AXIS and all(s.low == zero for s in p.spans)]
        peaks = [(piece.guard, value_at(program.inlined(piece.gain), ALONG, zero)) for piece in first]
    events = []
    for piece in defined:
        inside = [c for span in piece.spans for c in span.contains()] + _not_hidden(instance, piece, ALONG)
        for when, peak in peaks:
            excess = program.inlined(piece.gain) - peak
            if (
                (guard := all_of(piece.guard, when))
                and not instance.missing(names_in(peak))
                and not is_lacking(peak)
            ):
                events.append(
                    Event(guard, holds(*inside, below(exact(0.01), excess)), angle=ALONG, step=excess)
                )
    return (
        Claim(
            "peak",
            definition.place,
            instance.context,
            definition.ref,
            "no side lobe lies above the peak gain",
            "the gain at {phi} lies {step} above the peak gain",
            "narrow the scope; if the text allows it, declare a flaw of kind above-peak on the pattern",
            tuple(events),
            flaw=flaw_of(definition.flaws, "above-peak"),
        )
        if events
        else None
    )
