"""For the prover, a table parameter is the few numbers that formulas can read off it."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from sidelobe.checking.solver import Variable
from sidelobe.language.axis import Axis
from sidelobe.maths import points
from sidelobe.maths.expressions import Expr
from sidelobe.maths.points import MAX_POINTS, Points

_GAIN = Variable(-100.0, 150.0, 6.0)


def reading_name(head: Expr, table: str) -> str:
    return f"{table}.{head.__name__}"


def table_variables(name: str, axis: Axis) -> dict[str, Variable]:
    angle = Variable(axis.low, axis.high, 30.0)
    windows = {
        points.FirstAngle: angle,
        points.LastAngle: angle,
        points.FirstGain: _GAIN,
        points.LastGain: _GAIN,
        points.HighestGain: _GAIN,
        points.PointCount: Variable(2.0, MAX_POINTS, None),
    }
    return {reading_name(head, name): window for head, window in windows.items()}


def table_with(name: str, values: Mapping[str, float], axis: Axis) -> Points:
    """A table with those readings, as far as they agree."""

    def read(head: Expr, usual: float) -> float:
        return values.get(reading_name(head, name), usual)

    first, last = read(points.FirstAngle, axis.low), read(points.LastAngle, axis.high)
    first, last = (first, last) if first < last else (axis.low, axis.high)
    gains = read(points.FirstGain, 0.0), read(points.HighestGain, 0.0), read(points.LastGain, 0.0)
    count = min(max(math.ceil(read(points.PointCount, 3)), 3), MAX_POINTS)
    angles = np.linspace(first, last, count).tolist()
    return Points(tuple(angles), (gains[0], *[gains[1]] * (count - 2), gains[2]))
