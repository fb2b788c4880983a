"""Claims about the step in gain at each join, and about side lobes above the peak."""

from __future__ import annotations

from collections.abc import Iterator

from sidelobe.checking.claims import Claim, at_most, below
from sidelobe.checking.coordinates import exact
from sidelobe.checking.prover import Event
from sidelobe.evaluate.program import compile_instance
from sidelobe.spec.instance import BACK, BORESIGHT, Context, Instance, Piece, Span
from sidelobe.spec.model import Formula, Step, flaw_of
from sidelobe.spec.symbolic import PHI, Comparison, Expr, all_of, holds, names_in

TOLERANCE = 1e-6
DECLARED_PRECISION = 5e-4


def continuity_claims(instance: Instance, tolerance: float) -> Iterator[Claim]:
    joins = [(before, after) for before, after in instance.joins if before and after]
    own_angles = {after.low for _, after in joins if not after.context.is_limit}
    for before, after in joins:
        # Where a limit's join coincides with one of ours, ours accounts for the whole step.
        if not (after.context.is_limit and after.low in own_angles) and (
            steps := _steps(instance, before, after)
        ):
            yield _step_claim(before, after, steps, exact(tolerance))


def _steps(instance: Instance, before: Span, after: Span) -> list[Event]:
    """For each two formulas that can meet at the join: when they do, and the step between them."""
    # If the two ends differ, the first match makes the formula change at the upper end of the first.
    angle, program = before.high, compile_instance(instance)
    found = []
    for left in (piece for piece in instance.pieces if before in piece.spans and piece.gain is not None):
        for right in (piece for piece in instance.pieces if after in piece.spans and piece.gain is not None):
            meet = [
                below(BORESIGHT, angle),
                below(angle, BACK),
                at_most(before.low, angle),
                at_most(angle, after.high),
            ]
            meet += [
                c
                for s in left.spans
                if s is not before
                for c in (below(s.low, angle), at_most(angle, s.high))
            ]
            meet += [
                c
                for s in right.spans
                if s is not after
                for c in (at_most(s.low, angle), below(angle, s.high))
            ]
            meet += _not_hidden(instance, left, angle) + _not_hidden(instance, right, angle)
            guard, what = all_of(left.guard, right.guard), all_of(holds(*meet))
            if guard and what:
                gains = [program.in_phi(piece.gain).xreplace({PHI: angle}) for piece in (left, right)]
                found.append(Event(guard, what, angle=angle, step=gains[1] - gains[0]))
    return found


def _not_hidden(instance: Instance, piece: Piece, angle: Expr) -> list[Comparison]:
    """That no earlier segment reaches past the angle, and so wins over this piece."""
    return [
        at_most(earlier.high, angle)
        for span in piece.spans
        if span in instance.spans
        for earlier in instance.spans[: instance.spans.index(span)]
        if earlier.context is span.context and earlier.guard in (span.guard, span.context.guard)
    ]


def _declaration(after: Span) -> tuple[Step | None, Context]:
    """The outermost pattern that declares a step here has the last word."""
    written = after.segment.range
    meeting = written.low.node if written and written.low else None
    found = (None if after.context.is_limit else after.segment.step), after.context
    context = after.context
    while context.parent:
        context = context.parent
        found = next(((s, context) for s in context.definition.steps if s.at and s.at.tree == meeting), found)
    return found


def _outside(steps: list[Event], lowest: Expr | None, highest: Expr | None) -> tuple[Event, ...]:
    def beyond(step: Expr) -> list[Comparison]:
        return ([] if lowest is None else [below(step, lowest)]) + (
            [] if highest is None else [below(highest, step)]
        )

    return tuple(
        Event(event.guard, all_of(event.what, holds(comparison)), angle=event.angle, step=event.step)
        for event in steps
        for comparison in beyond(event.step)
    )


def _step_claim(before: Span, after: Span, steps: list[Event], tolerance: Expr) -> Claim:
    declared, owner = _declaration(after)
    join = f"where {before.segment.range_text} meets {after.segment.range_text}"
    common = ("continuity", after.segment.place, after.context, after.segment.ref)
    guard = tuple(dict.fromkeys(parts for event in steps for parts in event.guard))
    if declared is None:
        where = "in the pattern's `steps`" if after.context.parent else "on this segment"
        remedy = (
            f"correct the formulas; if the text has this step, declare its size or bound, and why, {where}"
        )
        failure = f"undeclared step of {{step}} at {{phi}}, {join}"
        return Claim(
            *common, f"no step {join}", failure, remedy, _outside(steps, -tolerance, tolerance), guard
        )

    def limit(formula: Formula | None, sign: int) -> Expr | None:
        if formula is None:
            return None
        value = owner.expr(formula.tree)
        return value + sign * (tolerance if value == 0 else exact(formula.precision(DECLARED_PRECISION)))

    events = _outside(
        steps, limit(declared.size or declared.at_least, -1), limit(declared.size or declared.at_most, 1)
    )
    return Claim(
        *common,
        f"the step {join} is {declared}",
        f"step of {{step}} at {{phi}}, {join}, but {declared} is declared",
        f"correct the formulas, or the declaration at line {declared.place.line}",
        events,
        guard,
        step=declared,
        presence=_outside(steps, -exact(TOLERANCE), exact(TOLERANCE)),
    )


def peak_claim(instance: Instance) -> Claim | None:
    definition, program = instance.definition, compile_instance(instance)
    defined = [piece for piece in instance.pieces if piece.gain is not None]
    if definition.peak:
        peaks = [(holds(), instance.context.expr(definition.peak.tree))]
    else:
        first = [piece for piece in defined if all(span.low == BORESIGHT for span in piece.spans)]
        peaks = [(piece.guard, program.in_phi(piece.gain).xreplace({PHI: BORESIGHT})) for piece in first]
    events = []
    for piece in defined:
        inside = [c for span in piece.spans for c in span.contains()] + _not_hidden(instance, piece, PHI)
        for when, peak in peaks:
            excess = program.in_phi(piece.gain) - peak
            if (guard := all_of(piece.guard, when)) and not instance.missing(names_in(peak)):
                events.append(
                    Event(guard, holds(*inside, below(exact(0.01), excess)), angle=PHI, step=excess)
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
