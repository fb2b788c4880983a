"""Tables of points, joined by straight lines."""

from __future__ import annotations

import bisect
import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from sidelobe.maths.data import Data
from sidelobe.maths.expressions import Expr, as_float, exact
from sidelobe.support.units import Floats, number_text

MAX_POINTS = 20_000


@dataclass(frozen=True)
class Points:
    """Two or more finite gains, at angles that ascend."""

    angles: tuple[float, ...]
    gains: tuple[float, ...]

    @functools.cached_property
    def arrays(self) -> tuple[Floats, Floats]:
        return np.array(self.angles), np.array(self.gains)

    def at(self, angle: Any, number: Callable[[float], Any]) -> Any:
        """The gain in the arithmetic of `number`, or None outside the table."""
        if not number(self.angles[0]) <= angle <= number(self.angles[-1]):
            return None
        after = min(max(bisect.bisect_left(self.angles, float(angle)), 1), len(self.angles) - 1)
        x0, x1, y0, y1 = map(
            number, (*self.angles[after - 1 : after + 1], *self.gains[after - 1 : after + 1])
        )
        return y0 + (y1 - y0) * (angle - x0) / (x1 - x0)

    def __str__(self) -> str:
        return ",".join(
            f"{number_text(x)}:{number_text(y)}" for x, y in zip(self.angles, self.gains, strict=True)
        )


def disorder(angles: list[float], gains: list[float]) -> tuple[int, str] | None:
    """The first point that does not belong in a table, and why."""
    if not 2 <= len(angles) <= MAX_POINTS:
        return 0, f"a table needs 2 to {MAX_POINTS:,} points, and this has {len(angles):,}"
    for index, (angle, gain) in enumerate(zip(angles, gains, strict=True)):
        if not (math.isfinite(angle) and math.isfinite(gain)):
            return index, "a point needs a finite angle and gain"
        if index and angle <= angles[index - 1]:
            return index, f"the angles must ascend, but {angle:g} follows {angles[index - 1]:g}"
    return None


class Reading(sympy.Function):  # type: ignore[misc]
    """One number that is read off a table."""

    @staticmethod
    def read(points: Points) -> float:
        raise NotImplementedError

    @classmethod
    def eval(cls, table: Expr) -> Expr:
        return exact(cls.read(table.value)) if isinstance(table, Data) else None

    @classmethod
    def of(cls, points: Any) -> Any:
        return np.float64(cls.read(points) if isinstance(points, Points) else math.nan)


class FirstAngle(Reading):
    read = staticmethod(lambda points: points.angles[0])


class LastAngle(Reading):
    read = staticmethod(lambda points: points.angles[-1])


class FirstGain(Reading):
    read = staticmethod(lambda points: points.gains[0])


class LastGain(Reading):
    read = staticmethod(lambda points: points.gains[-1])


class HighestGain(Reading):
    read = staticmethod(lambda points: max(points.gains))


class PointCount(Reading):
    read = staticmethod(lambda points: len(points.angles))


class Interpolated(sympy.Function):  # type: ignore[misc]
    @classmethod
    def eval(cls, table: Expr, angle: Expr) -> Expr:
        if isinstance(table, Data) and angle.is_number and not math.isnan(as_float(angle)):
            gain = table.value.at(angle, exact)
            return sympy.nan if gain is None else gain
        return {FirstAngle(table): FirstGain(table), LastAngle(table): LastGain(table)}.get(angle)


def interpolated(points: Any, angles: Any) -> Any:
    if not isinstance(points, Points):
        return angles * math.nan
    return np.interp(angles, *points.arrays, left=math.nan, right=math.nan)
