"""Claims that every angle lies in exactly one segment, and every antenna in exactly one case.

A list of segments tiles its axis if it starts and ends there, neighbours meet at one angle that
exactly one of them includes, and no segment's ends cross.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from sidelobe.checking.claims import Claim, Event, declare, within_reuse
from sidelobe.checking.needs import Needs, Where
from sidelobe.language.instance import Fork, Instance, Span, ends_of, overlap_owner
from sidelobe.language.model import flaw_of
from sidelobe.language.statements import wide_overlap
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import Comparison, Condition, all_of, at_most, below, holds, negation, sides_of
from sidelobe.maths.expressions import Expr


def coverage_claims(instance: Instance, needs: Needs) -> Iterator[Claim]:
    for fork in instance.forks:
        places: list[Where] = needs.of(fork.quantity) if fork.quantity else [(fork.guard, ())]
        yield from _case_claims(instance, fork, places)
    for before, after in instance.joins:
        if before and after:
            yield from _join_claims(before, after)
        elif span := before or after:
            yield _end_claim(span, is_first=before is None)
    yield from map(_order_claim, instance.spans)


def _claim(span: Span, statement: str, failure: str, remedy: str, guard: Condition, *events: Event) -> Claim:
    segment = span.segment
    return Claim(
        "coverage", segment.place, span.context, segment.ref, statement, failure, remedy, events, guard
    )


def _on_axis(span: Span, after_start: Expr, before_end: Expr) -> list[Comparison]:
    axis = span.segment.axis
    first, last = ends_of(axis)
    return [
        Comparison(first, after_start, not axis.low_is_closed),
        Comparison(before_end, last, not axis.high_is_closed),
    ]


def _some_angle(span: Span, guard: Condition, low: Comparison, high: Comparison) -> Event:
    """That an angle of the axis lies between two ends, low < phi and phi < high."""
    start, end = low.low, high.high
    if start == end:
        inside = [*_on_axis(span, start, start), *within_reuse(span, start)]
        return Event(guard, () if low.is_strict or high.is_strict else holds(*inside), angle=start)
    return Event(guard, holds(low, high, *within_reuse(span, ALONG)), angle=ALONG)


def _join_claims(before: Span, after: Span) -> Iterator[Claim]:
    guard = all_of(before.guard, after.guard)
    top, bottom = before.contains()[1], after.contains()[0]
    pair = f"{before.segment.range_text} (line {before.segment.place.line}) and {after.segment.range_text}"
    remedy = "let one end where the next begins, with <= on exactly one side"
    if before.high == after.low and not (before.high_is_closed or after.low_is_closed):
        remedy += "; if the text leaves this angle out, declare a flaw of kind missing-angle"
    gap = _some_angle(after, guard, top.opposite(), bottom.opposite())
    yield _claim(
        after, f"no gap between {pair}", f"gap: no segment covers {{phi}}, between {pair}", remedy, guard, gap
    )
    for span, side in ((before, 1), (after, 0)):
        if span.segment.takes_ends[side]:
            claim = _claim(span, f"no gap between {pair}", f"gap: {{phi}} lies in neither {pair}", "", guard)
            inside = holds(*_on_axis(span, before.high, before.high), *within_reuse(span, before.high))
            event = Event(guard, inside, angle=before.high)
            yield replace(claim, events=(event,), flaw=flaw_of(span.segment.flaws, "missing-angle"))
    overlap = _some_angle(after, guard, bottom, top)
    yield _claim(
        after, f"no overlap of {pair}", f"overlap: {{phi}} lies in both {pair}", remedy, guard, overlap
    )


def _end_claim(span: Span, is_first: bool) -> Claim:
    written = span.segment.range
    end = written and (written.low if is_first else written.high)
    axis = span.segment.axis
    angle, extreme = span.low if is_first else span.high, ends_of(axis)[not is_first]
    # An end that the axis itself leaves out need not be covered.
    is_closed = not end or end.is_closed or not (axis.low_is_closed if is_first else axis.high_is_closed)
    short = Comparison(extreme, angle, is_closed) if is_first else Comparison(angle, extreme, is_closed)
    shown = extreme if angle == extreme or not span.outer else ALONG
    outside = [] if shown == extreme else [span.contains()[0 if is_first else 1].opposite()]
    event = Event(span.guard, holds(short, *outside, *within_reuse(span, shown)), angle=shown)
    statement = f"{span.segment.range_text} reaches {extreme}°"
    failure = f"gap: no segment covers {{phi}}, which {span.segment.range_text} leaves out"
    remedy = (
        f"extend it, add a range marked `undefined`, or if the text leaves out just {extreme}°, "
        f"declare a missing-end flaw"
    )
    flaw = flaw_of(span.segment.flaws, "missing-end") if angle == extreme else None
    return replace(_claim(span, statement, failure, remedy, span.guard, event), flaw=flaw)


def _order_claim(span: Span) -> Claim:
    """If the ends cross, the angles between them belong to the segments on both sides."""
    low, high = (comparison.opposite() for comparison in span.contains())
    is_point = not (low.is_strict or high.is_strict)
    crossed = at_most(span.high, span.low) if is_point else below(span.high, span.low)
    # The angle shown is one that both neighbours hold.
    angle = span.low if is_point else (span.low + span.high) / 2
    reached = _on_axis(span, span.low, span.high)
    reached += [c for outer in span.outer for c in (below(span.high, outer.high), below(outer.low, span.low))]
    written = span.segment.range
    first, last = ends_of(span.segment.axis)
    has_neighbours = written and written.low and written.high and span.low != first and span.high != last
    events = (Event(span.guard, holds(crossed, *reached), angle=angle),) if has_neighbours else ()
    text, owner = span.segment.range_text, overlap_owner(span)
    statement = f"the ends of {text} are in order"
    failure = f"overlap: the ends of {text} cross, so the segments on both sides hold {{phi}}"
    claim = _claim(span, statement, failure, declare("overlap"), span.guard, *events)
    return replace(
        claim,
        flaw=flaw_of(owner.segment.flaws, "overlap"),
        flaw_place=owner.segment.place,
        flaw_context=owner.context,
        absence=tuple(Event(span.guard, holds(comparison.opposite())) for comparison in (crossed, *reached)),
    )


def _case_claims(instance: Instance, fork: Fork, places: list[Where]) -> Iterator[Claim]:
    sides = (side for _, condition, _ in fork.cases for side in sides_of(condition))
    angle = ALONG if ALONG.name in instance.angles_in(*sides) else None
    first = fork.cases[0][0]
    none_holds = all_of(*(negation(condition) for _, condition, _ in fork.cases))
    yield Claim(
        "coverage",
        first.place,
        fork.context,
        first.ref,
        "some case holds for every antenna",
        "gap: none of these cases holds for some antennas",
        "check the signs where the cases meet, add a case, or narrow the scope",
        tuple(
            Event(guard, all_of(none_holds, holds(*inside)), fork.quantity, angle) for guard, inside in places
        ),
        tuple(parts for guard, _ in places for parts in guard),
    )
    for index, (formula, condition, flaw) in list(enumerate(fork.cases))[1:]:
        shared = [all_of(condition, earlier) for _, earlier, _ in fork.cases[:index]]
        kinds = [("a value", shared, flaw)]
        if flaw:
            wide = [wide_overlap(instance, condition, earlier) for _, earlier, _ in fork.cases[:index]]
            kinds.append(("more than its boundary", wide, None))
        for extent, overlaps, excuse in kinds:
            yield Claim(
                "coverage",
                formula.place,
                fork.context,
                formula.ref,
                f"{formula} does not share {extent} with an earlier case",
                f"overlap: {formula} shares {extent} with an earlier case",
                declare("shared-value"),
                tuple(Event(fork.guard, overlap, fork.quantity, angle) for overlap in overlaps),
                fork.guard,
                excuse,
            )


def applies(span: Span) -> Event:
    """That the segment holds some angle."""
    return Event(span.guard, holds(*span.contains(), *within_reuse(span, ALONG)))
