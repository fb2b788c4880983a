"""Values worth trying for one parameter: usual ones, the spec's own numbers, and far ones."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from sidelobe.evaluate.parameters import in_range
from sidelobe.language.axis import Axis
from sidelobe.language.model import Definition, Parameter, Spec
from sidelobe.maths.points import Points
from sidelobe.support.units import Floats

_EACH = 200
_USUAL = {
    "m": (0.01, 100.0),
    "m2": (0.01, 1e3),
    "GHz": (0.05, 500.0),
    "MHz": (50.0, 5e5),
    "deg": (0.01, 180.0),
}
_USUAL_NUMBER = (0.01, 1e4)
_FAR = (1e-9, 1e10)
_FAR_DECIBELS = 300.0


def numbers_in(spec: Spec, definition: Definition) -> Floats:
    """Every number written in the pattern or in one that it reuses, with both signs."""
    formulas = definition.all_formulas()
    own = [float(node.text) for formula in formulas for node in formula.tree.walk() if node.kind == "number"]
    own += [x for item in definition.inputs.values() for x in (*item.bounds, *item.choices)]
    reused = [numbers_in(*spec.target(use)) for use in definition.uses()]
    return np.unique(np.concatenate([[0.0], own, np.negative(own), *reused]))


def scan_line(numbers: Floats) -> Floats:
    """Ascending values close enough together that a boundary shows between two of them."""
    magnitudes = np.geomspace(1e-12, 1e12, 193)
    parts = [magnitudes, -magnitudes, np.arange(-360, 361, 2.5), numbers, numbers / 2, numbers * 2]
    return np.unique(np.concatenate(parts))


def is_within_reach(parameter: Parameter, value: Any, numbers: Floats) -> bool:
    """Whether it is no further out than the far values, or than the spec's own numbers suggest."""
    written = abs(numbers[numbers != 0])
    if parameter.is_table:
        return True
    if parameter.unit.startswith("dB"):
        return bool(abs(value) <= max(_FAR_DECIBELS, 3 * written.max(initial=0)))
    low, high = min(_FAR[0], written.min(initial=1) / 1e3), max(_FAR[1], written.max(initial=1) * 1e3)
    return bool(value == 0 or low <= abs(value) <= high)


def shortened(values: Floats, digits: int) -> Floats:
    return np.array([float(f"{value:.{digits}g}") for value in values.tolist()])


def candidates(
    parameter: Parameter, marks: Iterable[float], is_angle: bool, random: np.random.Generator
) -> Floats:
    """Possible values. `marks` are its boundaries, defaults and examples, on and between which many lie."""
    if parameter.choices:
        return np.array(parameter.choices)
    points = np.unique([0.0, *marks, *parameter.bounds])
    index = random.integers(0, len(points), 2 * _EACH)
    # The stretch beyond the last mark is as wide as the mark is large.
    ends = np.append(points, 3 * abs(points[-1]) + 1)
    between = ends[index] + random.random(2 * _EACH) * (ends[index + 1] - ends[index])
    around = points[index] * np.exp(random.normal(0, 1, 2 * _EACH))
    spread = _spread(parameter, is_angle, random)
    found = np.concatenate([points[index[: _EACH // 2]], shortened(np.append(around, spread), 3)])
    found = np.concatenate([found, shortened(between[:_EACH], 3), shortened(between[_EACH:], 9)])
    found = (
        np.append(np.rint(found), np.arange(1.0, 33).repeat(_EACH // 8)) if parameter.is_integer else found
    )
    possible: Floats = found[np.broadcast_to(in_range(parameter, found), found.shape)]
    return possible if possible.size else found


def random_tables(axis: Axis, random: np.random.Generator) -> Iterator[Points]:
    """Tables that reach both ends of the axis, one of them, and neither. The longer ones have far gains."""
    for has_start, has_end, count in itertools.product((True, False), (True, False), (2, 7)):
        inside = np.sort(
            random.choice(np.arange(axis.low + 0.5, axis.high, 0.5), count, replace=False)
        ).tolist()
        angles = [axis.low] * has_start + inside + [axis.high] * has_end
        lowest, highest = (-20, 30) if count == 2 else (-100, 150)
        yield Points(tuple(angles), tuple(random.uniform(lowest, highest, len(angles)).round(1).tolist()))


def _spread(parameter: Parameter, is_angle: bool, random: np.random.Generator) -> Floats:
    if is_angle:
        return np.append(random.uniform(-360, 360, 2 * _EACH), 15.0 * random.integers(-24, 25, _EACH))
    if parameter.unit.startswith("dB"):
        far = random.uniform(-_FAR_DECIBELS, _FAR_DECIBELS, _EACH)
        return np.append(random.uniform(-10, 80, 2 * _EACH), far)
    usual, far = (
        np.exp(random.uniform(np.log(low), np.log(high), 2 * _EACH))
        for low, high in (_USUAL.get(parameter.unit, _USUAL_NUMBER), _FAR)
    )
    return np.concatenate([usual, far[:_EACH], -far[_EACH:], -usual[:_EACH]])
