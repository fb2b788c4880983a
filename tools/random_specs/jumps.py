"""Walks along each angle, to find where a list of cases has a gap, an overlap or a jump."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from random_specs.binding import Given, Node
from random_specs.draft import nodes
from random_specs.evaluation import (
    JUMP,
    SMALLEST_STEP,
    UNCLEAR,
    Antenna,
    Files,
    Findings,
    bind,
    is_undeclared,
    range_of,
)
from random_specs.formulas import NotGivenError, NoValueError

STRIDES = 48
# Gains below this lie so near a null that neighbouring floats differ.
NULL = -150
SHARES = (0.013, 0.31, 0.62, 0.97)


def examine_cases(files: Files, given: Given, found: Findings) -> None:
    # A case that is lacking has been noted in `found` by then, and so has a value that is.
    with contextlib.suppress(NoValueError, NotGivenError):
        antenna = bind(files, given, found)
        lists = [node["cases"] for node in nodes(antenna.spec) if "cases" in node]
        for cases, angle in itertools.product(lists, ("phi", *antenna.second_angles)):
            walk = Walk(antenna, cases, angle)
            for before, after in walk.boundaries():
                walk.judge(before, after)


@dataclass
class Walk:
    antenna: Antenna
    cases: list[Node]
    angle: str

    def directions(self, x: float) -> list[tuple[Antenna, float]]:
        """With this angle at x: the antenna in that plane, and main angles to look at."""
        antenna = self.antenna
        if self.angle == "phi":
            return [(antenna, x)]
        turned = antenna.turned({self.angle: x})
        return [(turned, antenna.lowest + share * (antenna.highest - antenna.lowest)) for share in SHARES]

    def winner(self, x: float) -> int:
        antenna, phi = self.directions(x)[0]
        case = antenna.case(self.cases, phi)
        return next(index for index, other in enumerate(self.cases) if other is case)

    def boundaries(self) -> Iterator[tuple[float, float]]:
        """Neighbouring floats at which different cases win."""
        low, high = map(self.antenna.value, range_of(self.antenna.spec, self.angle).ends)
        line = [low + (high - low) * (k + 0.5) / STRIDES for k in range(STRIDES)]
        for (before, first), (after, second) in itertools.pairwise((x, self.winner(x)) for x in line):
            if first != second:
                yield self._narrowed(before, after, first)

    def _narrowed(self, before: float, after: float, first: int) -> tuple[float, float]:
        while before < (middle := (before + after) / 2) < after and after - before > 1e-30:
            before, after = (middle, after) if self.winner(middle) == first else (before, middle)
        return before, after

    def judge(self, *sides: float) -> None:
        """A jump counts from the earlier case to the later, and is clear only if the gain shows it."""
        earlier, later = sorted(sides, key=self.winner)
        old, new = self.cases[self.winner(earlier)], self.cases[self.winner(later)]
        for (a, phi_a), (b, phi_b) in zip(self.directions(earlier), self.directions(later), strict=True):
            gains = a.gain(phi_a), b.gain(phi_b)
            in_gain = math.nan if max(gains) < NULL else gains[1] - gains[0]
            jump = b.value(new["value"], phi_b) - a.value(old["value"], phi_a) if "value" in new else in_gain
            if not math.isnan(jump) and is_undeclared(b, new, jump, phi_b):
                is_clear = abs(in_gain) > SMALLEST_STEP or "step" in new
                b.found.faults.setdefault(JUMP if is_clear else UNCLEAR, phi_b)
