"""Overlaps and jumps of one antenna, from its breakpoints as numbers and its gains beside them."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterator

import numpy as np

from sidelobe.api.objects import Antenna
from sidelobe.evaluate.table import Cut, Stretch, Table
from sidelobe.language.instance import Context, Piece, Span, overlap_owner
from sidelobe.language.model import Flaw, flaw_of
from sidelobe.language.statements import declared_step
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.digits import TooLarge, decimal, has_value
from sidelobe.maths.expressions import names_in
from sidelobe.probing.subject import CONTINUITY, COVERAGE, Fault, Subject

_BESIDE = 1e-9


def join_faults(subject: Subject, antenna: Antenna, table: Table, tolerance: float) -> Iterator[Fault]:
    layout = _Layout(subject, table)
    yield from layout.overlaps()
    stretches = [stretch for stretch in table.stretches if not stretch.is_sliver]
    pairs = [(a, b) for a, b in itertools.pairwise(stretches) if a.is_defined and b.is_defined]
    if not pairs:
        return
    # Two gains on each side: the nearer ones give the jump, and the slopes say how far to trust it.
    phi = np.array([[*_approach(below, -1), *_approach(above, 1)] for below, above in pairs])
    for (below, above), gains in zip(pairs, antenna.gain(phi, **subject.angles).tolist(), strict=True):
        if all(map(math.isfinite, gains)) and below.branch and above.branch:
            doubt = 4 * (abs(gains[1] - gains[0]) + abs(gains[3] - gains[2])) + 1e-12 * max(map(abs, gains))
            pieces = below.branch.piece, above.branch.piece
            yield from layout.jump(pieces, above.start, gains[2] - gains[0], doubt, tolerance)


def _approach(stretch: Stretch, side: int) -> list[float]:
    edge = stretch.start[0] if side > 0 else stretch.end[0]
    step = min(_BESIDE * (abs(edge) or 1), (stretch.end[0] - stretch.start[0]) / 4)
    return [edge + side * step, edge + 2 * side * step]


class _Layout:
    def __init__(self, subject: Subject, table: Table) -> None:
        self.subject, self.table = subject, table
        cuts = {span: table.cuts(span) for span in subject.instance.spans if subject.holds(span.guard)}
        self.cuts = {span: ends for span, ends in cuts.items() if not math.isnan(ends[0][0] + ends[1][0])}

    def overlaps(self) -> Iterator[Fault]:
        for a, b in itertools.combinations(self.cuts, 2):
            if a.context is b.context and self.cuts[b][0] < self.cuts[a][1]:
                starts, ends = zip(*map(self.table.cuts, (a, b, *a.outer)), strict=True)
                both = self.table.within(starts, ends)
                if both.start < both.end and not both.is_sliver:
                    yield self._overlap(a, b, both.middle)

    def _overlap(self, a: Span, b: Span, phi: float) -> Fault:
        crossed = self._crossed(a.context, phi)
        flaws = list(map(self._excuse, crossed))
        blamed = next(
            (span for span, flaw in zip(crossed, flaws, strict=True) if not flaw), [b, *crossed][-1]
        )
        message = f"overlap: {phi:.6g}° lies in both {a.segment.range_text} and {b.segment.range_text}"
        flaw = self._excuse(blamed) if crossed else None
        return Fault(
            COVERAGE, message, blamed.segment.place, blamed.context, blamed.segment.ref, phi, flaw=flaw
        )

    def _crossed(self, context: Context, phi: float) -> list[Span]:
        return [
            span
            for span, (start, end) in self.cuts.items()
            if span.context is context
            and end < start
            and end[0] - _BESIDE * abs(phi) <= phi <= start[0] + _BESIDE * abs(phi)
            if not self.table.within([end], [start]).is_sliver
        ]

    def _excuse(self, span: Span) -> Flaw | None:
        owner = overlap_owner(span)
        return self.subject.excuse(flaw_of(owner.segment.flaws, "overlap"), owner.context)

    def jump(
        self, pieces: tuple[Piece, Piece], cut: Cut, step: float, doubt: float, tolerance: float
    ) -> Iterator[Fault]:
        parting = [(a, b) for a, b in zip(pieces[0].spans, pieces[1].spans, strict=False) if a is not b]
        if not parting or (abs(step) <= doubt and not declared_step(parting[0][1])[0]):
            return
        before, after = parting[0]
        segment, context, phi = after.segment, after.context, cut[0]
        low, high = self._allowed(context, cut, tolerance)
        if low - doubt <= step <= high + doubt:
            return
        with contextlib.suppress(TooLarge):
            step = self._precise_step(pieces, before)
        if not (step < low or step > high):
            return
        message = f"step of {step:+.4g} dB at {phi:.6g}°, which is not as declared"
        # Where ends have crossed, the first match makes a join that the text does not have.
        crossed = self._crossed(context, phi)
        flaw = next(filter(None, map(self._excuse, crossed)), None)
        if flaw or not crossed:
            yield Fault(CONTINUITY, message, segment.place, context, segment.ref, phi, step, flaw)

    def _allowed(self, context: Context, cut: Cut, tolerance: float) -> tuple[float, float]:
        """The steps declared at this angle add up, as a segment between two joins may be empty."""
        phi, lowest, highest, count = cut[0], 0.0, 0.0, 0
        # A segment of this one angle has a join on each side, and each has its own step.
        is_parted = any((s.start, s.end) == ((phi, 0), (phi, 1)) for s in self.table.stretches)
        for before, after in self.subject.instance.joins:
            if not (before in self.cuts and after in self.cuts and after.context is context):
                continue
            end, side = self.cuts[before][1]
            if abs(end - phi) <= _BESIDE * abs(phi) and (side == cut[1] or not is_parted):
                step, owner = declared_step(after)
                if step and self.subject.instance.missing(
                    names_in(*(owner.expr(f.tree) for f in step.formulas()))
                ):
                    return -math.inf, math.inf
                bounds = step.bounds(tolerance) if step else ()
                low, high = [
                    side * math.inf
                    if formula is None
                    else self.subject.value(owner.expr(formula.tree)) + side * margin
                    for side, (formula, margin) in zip((-1, 1), bounds, strict=False)
                ] or (-tolerance, tolerance)
                lowest, highest, count = lowest + low, highest + high, count + 1
        return (lowest, highest) if count else (-tolerance, tolerance)

    def _precise_step(self, pieces: tuple[Piece, Piece], before: Span) -> float:
        precise = self.subject.precise
        edge, gains = precise.value(before.high), []
        for piece, side in zip(pieces, (-1, 1), strict=True):
            gain = precise.at(ALONG.name, edge).value(piece.gain)
            gains.append(
                gain
                if has_value(gain)
                else precise.at(ALONG.name, edge + side * decimal(1e-18)).value(piece.gain)
            )
        return float(gains[1] - gains[0])
