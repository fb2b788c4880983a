"""One antenna in one plane: its breakpoints are plain numbers, which makes the fastest kernel."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.codegen import compile_condition, compile_expr
from sidelobe.evaluate.inplace import Kernel, in_place_kernel
from sidelobe.evaluate.program import Branch, Values
from sidelobe.language.instance import Span
from sidelobe.language.symbolic import ALONG
from sidelobe.support.units import Floats

# A cut between angles: (x, 0) lies just below x and (x, 1) just above it.
Cut = tuple[float, int]

_FEW = 512


@dataclass(frozen=True)
class Stretch:
    """The angles at which one branch wins; `branch` is None where the spec has a gap."""

    start: Cut
    end: Cut
    branch: Branch | None
    angle: str

    @property
    def first(self) -> float:
        return math.nextafter(self.start[0], math.inf) if self.start[1] else self.start[0]

    @property
    def last(self) -> float:
        return self.end[0] if self.end[1] else math.nextafter(self.end[0], -math.inf)

    @property
    def middle(self) -> float:
        return (self.start[0] + self.end[0]) / 2

    @property
    def is_sliver(self) -> bool:
        """Whether it lies between two spellings of one breakpoint, which differ only by rounding."""
        return 0 < self.end[0] - self.start[0] < 1e-11 * abs(self.end[0])

    @property
    def is_defined(self) -> bool:
        return self.branch is not None and self.branch.piece.gain is not None

    def __str__(self) -> str:
        signs = "<" if self.start[1] else "<=", "<=" if self.end[1] else "<"
        return f"{self.start[0]:.6g} {signs[0]} {self.angle} {signs[1]} {self.end[0]:.6g}"


class _Step(NamedTuple):
    """A kernel and the angle it starts at; `level` is set if it is one constant. 0-d arrays pass fastest."""

    edge: Floats
    kernel: Kernel
    level: Floats | None


class Table:
    def __init__(
        self, binding: Binding, angles: Values, antenna: Values | None = None, beyond: float = -math.inf
    ) -> None:
        """`antenna` holds the values of one among several that are bound. Only angles `beyond` are right."""
        self._program = binding.program
        self.values = self._program.direction_values(binding.values if antenna is None else antenna, angles)
        self.axis = axis = binding.definition.axis
        self.start: Cut = axis.low, int(not axis.low_is_closed)
        self.end: Cut = axis.high, int(axis.high_is_closed)
        with np.errstate(all="ignore"):
            live = [b for b in binding.branches if compile_condition(b.guard)(self.values)]
            self.stretches = [stretch for stretch in self._stretches(live) if stretch.end[0] >= beyond]
            self.edges = [stretch.first for stretch in self.stretches]
            self._steps = self._merged_kernels()

    @property
    def undefined(self) -> list[Stretch]:
        return [stretch for stretch in self.stretches if not stretch.is_defined]

    def stretch_at(self, phi: float) -> Stretch:
        return self.stretches[bisect.bisect_right(self.edges, phi) - 1]

    def cuts(self, span: Span) -> tuple[Cut, Cut]:
        """Where a segment starts and ends."""
        low, high = (float(compile_expr(end)(self.values)) for end in self._program.ends(span))
        return (low, int(not span.low_is_closed)), (high, int(span.high_is_closed))

    def within(self, starts: Iterable[Cut], ends: Iterable[Cut], branch: Branch | None = None) -> Stretch:
        """The angles of the axis that lie after all these starts and before all these ends."""
        return Stretch(max(self.start, *starts), min(self.end, *ends), branch, self.axis.name)

    def _stretches(self, branches: list[Branch]) -> list[Stretch]:
        claims = []
        for branch in branches:
            starts, ends = zip(*map(self.cuts, branch.piece.spans), strict=True)
            if not any(math.isnan(angle) for angle, _ in starts + ends):
                claims.append(self.within(starts, ends, branch))
        claims = [claim for claim in claims if claim.start < claim.end]
        cuts = sorted({self.start, self.end, *(cut for claim in claims for cut in (claim.start, claim.end))})
        found: list[Stretch] = []
        for start, end in itertools.pairwise(cuts):
            winner = next((claim.branch for claim in claims if claim.start <= start < claim.end), None)
            found.append(
                Stretch(
                    found.pop().start if found and found[-1].branch is winner else start,
                    end,
                    winner,
                    self.axis.name,
                )
            )
        return found

    def _merged_kernels(self) -> list[_Step]:
        """Neighbouring constants share one kernel."""
        steps = []
        for is_flat, group in itertools.groupby(
            self.stretches, lambda s: not s.branch or not s.branch.gain.has(ALONG)
        ):
            run = list(group)
            if is_flat:
                levels = [float(s.branch.gain_at(self.values)) if s.branch else math.nan for s in run]
                kernel = _levels_kernel([s.first for s in run[1:]], levels)
                steps.append(
                    _Step(np.array(run[0].first), kernel, np.array(levels[0]) if len(run) == 1 else None)
                )
            else:
                steps += [
                    _Step(np.array(s.first), in_place_kernel(s.branch.gain)(self.values), None)
                    for s in run
                    if s.branch
                ]
        return steps

    def fill(self, phi: Floats, out: Floats, top: int = -1) -> None:
        """Gains for a flat block of angles that are already folded.

        Working down from the top, the larger share of the angles is computed in place over the whole
        block, and only the smaller share is gathered. A mask per segment would branch on every value.
        """
        steps, size = self._steps, phi.size
        for index in range(top % len(steps), 0, -1):
            edge, kernel, _ = steps[index]
            is_below = phi < edge
            below = np.count_nonzero(is_below)
            if below == size:
                continue
            if size <= _FEW or (size <= 4 * _FEW and below > size / 2):
                self._overwrite(phi, out, index, is_below)
            elif below <= 0.55 * size:
                kernel(phi, out)
                if below:
                    chosen, part = is_below.nonzero()[0], np.empty(below)
                    self.fill(phi[chosen], part, index - 1)
                    out[chosen] = part
            else:
                self.fill(phi, out, index - 1)
                chosen, part = np.logical_not(is_below, out=is_below).nonzero()[0], np.empty(size - below)
                kernel(phi[chosen], part)
                out[chosen] = part
            return
        steps[0].kernel(phi, out)

    def _overwrite(self, phi: Floats, out: Floats, top: int, is_below: NDArray[np.bool_]) -> None:
        """For few angles the number of NumPy calls is all that counts, so nothing is gathered."""
        self._steps[top].kernel(phi, out)
        part = np.empty(phi.size)
        for edge, kernel, level in reversed(self._steps[:top]):
            if not is_below[is_below.argmax()]:
                return
            if level is None:
                kernel(phi, part)
            np.putmask(out, is_below, part if level is None else level)
            is_below = phi < edge


def _levels_kernel(edges: list[float], levels: list[float]) -> Kernel:
    table = np.array(levels)

    def constant(phi: Floats, out: Floats) -> None:
        out.fill(levels[0])

    def look_up(phi: Floats, out: Floats) -> None:
        index: Any = (
            (phi >= edges[0]).view(np.uint8) if len(levels) < 256 else (phi >= edges[0]).astype(np.intp)
        )
        for edge in edges[1:]:
            index += (phi >= edge).view(np.uint8)
        table.take(index, out=out, mode="clip")

    return look_up if edges else constant
