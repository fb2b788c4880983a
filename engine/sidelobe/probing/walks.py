"""Walks along one angle of one antenna, to find where it passes from one case into another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate.parameters import in_range
from sidelobe.evaluate.program import Values, with_angle
from sidelobe.language.instance import Fork
from sidelobe.language.symbolic import ALONG
from sidelobe.probing.subject import Subject
from sidelobe.support.units import Floats

NO_CASE = -1

_MAX_CROSSINGS = 4
_SLIVER = 1e-10
_ZOOMS, _POINTS_IN_A_ZOOM = 6, 400
# Offset from round numbers, where a breakpoint would add a step of its own.
_GRID = np.union1d(np.geomspace(1.1e-3, 3.3, 40), np.arange(-359.863, 360, 1.0071))

# A value for the main angle and for each second angle.
Direction = dict[str, Any]


def main_grid(subject: Subject) -> Floats:
    axis = subject.instance.axis
    return _GRID[(axis.low < _GRID) & (axis.high > _GRID)]


def values_towards(subject: Subject, direction: Direction) -> Values:
    in_plane = subject.program.direction_values(subject.antenna_values, direction)
    return with_angle(in_plane, direction[ALONG.name])


@dataclass(frozen=True)
class Crossing:
    """The walked angle's value on a boundary, and the cases that win below and above it."""

    angle: float
    below: int
    above: int


@dataclass(frozen=True)
class Walk:
    """From `start`, along the angle called `name`."""

    subject: Subject
    start: Direction
    name: str

    def winners(self, fork: Fork, line: Floats) -> NDArray[np.intp]:
        """The index of the case that wins at each of these angles."""
        values, test = values_towards(self.subject, self.start | {self.name: line}), self.subject.program.test
        found = np.full(line.shape, NO_CASE)
        for index, when in reversed(list(enumerate(fork.wins))):
            found[np.broadcast_to(test(when)(values), line.shape)] = index
        return np.where(test(fork.guard)(values), found, NO_CASE)

    def crossings(self, fork: Fork) -> Iterator[Crossing]:
        """Those nearest to the start."""
        line = self._line()
        cases = self.winners(fork, line)
        changes = np.flatnonzero((cases[1:] != cases[:-1]) & (cases[1:] != NO_CASE) & (cases[:-1] != NO_CASE))
        nearest = changes[np.argsort(abs(line[changes] - self.start[self.name]))[:_MAX_CROSSINGS]]
        for index in nearest.tolist():
            crossing = self._zoomed(fork, line[index], line[index + 1], int(cases[index]))
            if crossing.above not in (NO_CASE, crossing.below):
                yield crossing

    def _line(self) -> Floats:
        """The possible angles on a grid, and at and beside the start, which may lie on a boundary."""
        instance, here = self.subject.instance, self.start[self.name]
        line = np.union1d(_GRID, here + np.array([-1e-7, 0, 1e-7]) * max(abs(here), 1))
        if self.name == ALONG.name:
            is_possible = (instance.axis.low <= line) & (line <= instance.axis.high)
        else:
            is_possible = in_range(instance.definition.angles[self.name], line)
        return np.asarray(line[np.broadcast_to(is_possible, line.shape)])

    def _zoomed(self, fork: Fork, low: float, high: float, below: int) -> Crossing:
        """Where the case that wins at `low` ends, as the decimal that was probably typed."""
        for _ in range(_ZOOMS):
            line = np.linspace(low, high, _POINTS_IN_A_ZOOM)
            cases = self.winners(fork, line)
            beyond = max(int((cases != below).argmax()), 1)
            low, high = line[beyond - 1], line[beyond]
        above = cases[beyond]
        if above == NO_CASE:
            # Two spellings of one boundary may round apart, and leave a sliver between them.
            above = self.winners(fork, np.array([high + _SLIVER * max(abs(high), 1)]))[0]
        return Crossing(float(f"{high:.12g}") if abs(high) > 1e-12 else 0.0, below, int(above))
