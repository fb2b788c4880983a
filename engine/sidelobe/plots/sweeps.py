"""Lines of directions through a pattern. Plots, exports and `comply` all obtain their gains along these."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.angles import wrapped
from sidelobe.evaluate.table import Stretch
from sidelobe.language.axis import ROTATION, Axis
from sidelobe.plots.directions import axes_of, gain_at, is_off_axis, is_possible, own_angles
from sidelobe.support.units import Floats

# Rotations about the boresight, as `off_axis` gives them.
RIGHT, UP, LEFT, DOWN = 0, 90, 180, 270
BORESIGHT = (0.0, 0.0)

Angles = Mapping[str, float]

_TURN = Axis.usual(ROTATION, ROTATION)


@dataclass(frozen=True)
class Sweep:
    """The gain as one angle runs from `low` to `high`. `ends` are angles at which a segment may end."""

    gain: Callable[[Floats], Floats]
    low: float
    high: float
    ends: Floats


def stretches_of(antenna: Antenna, fixed: Angles) -> list[Stretch]:
    """Those of the main angle; none where a second angle of the direction is beyond its range."""
    second = [axis.name for axis in list(axes_of(antenna).values())[1:] if axis.name in fixed]
    is_covered = all(is_possible(antenna, name, np.float64(fixed[name])) for name in second)
    return core_of(antenna).table(fixed).stretches if is_covered else []


def _ends(antenna: Antenna, fixed: Angles) -> Floats:
    return np.array([stretch.start[0] for stretch in stretches_of(antenna, fixed)[1:]])


def along(antenna: Antenna, axis: Axis, fixed: Angles) -> Sweep:
    """Along one of the pattern's own angles, with the others fixed."""
    ends = _ends(antenna, fixed) if axis.name == antenna.pattern.main_angle else np.empty(0)
    # An open end of a turn would wrap round to the other.
    first = axis.low + 1e-9 * (not axis.low_is_closed)
    last = axis.high - 1e-9 * (not axis.high_is_closed)
    return Sweep(
        lambda x: gain_at(antenna, {**fixed, axis.name: x.clip(first, last)}), axis.low, axis.high, ends
    )


def plane_at(antenna: Antenna, turn: float, fixed: Angles) -> dict[str, float]:
    """The second angles of an off-axis pattern at this rotation, unless `fixed` holds one."""
    axis = axes_of(antenna).get(ROTATION)
    if axis is None or axis.name in fixed:
        return dict(fixed)
    declared = core_of(antenna.pattern).definition.angles[axis.name].axis
    return {**fixed, axis.name: float(wrapped(declared or _TURN, np.float64(turn)))}


def ray(antenna: Antenna, turn: float, fixed: Angles) -> Sweep:
    """From the boresight to the back, at one rotation."""
    if is_off_axis(antenna):
        return along(antenna, core_of(antenna).axis, plane_at(antenna, turn, fixed))
    whole = circle(antenna, turn, fixed)
    return Sweep(whole.gain, 0.0, 180.0, whole.ends[whole.ends >= 0])


def circle(antenna: Antenna, turn: float, fixed: Angles, through: tuple[float, float] = BORESIGHT) -> Sweep:
    """A whole cut, whose positive angles lie at this rotation and negative ones opposite.

    `through` is an azimuth and an elevation. For a pattern in such angles, it moves the horizontal cut to
    that elevation and the vertical one to that azimuth.
    """
    if is_off_axis(antenna):
        behind, ahead = ray(antenna, turn + 180, fixed), ray(antenna, turn, fixed)

        def both_sides(x: Floats) -> Floats:
            gains, is_behind = np.empty(x.shape), x < 0
            gains[is_behind], gains[~is_behind] = behind.gain(-x[is_behind]), ahead.gain(x[~is_behind])
            return gains

        return Sweep(both_sides, -180.0, 180.0, np.union1d(-behind.ends, ahead.ends))

    def gain(x: Floats) -> Floats:
        return gain_at(antenna, {**fixed, **angles_on(antenna, x, turn, through)})

    # A principal cut meets the main angle's breakpoints among these; another cut must search for them.
    ends = (_ends(antenna, fixed)[:, None] + [0, 90, 180, 270]).ravel() if turn % 90 == 0 else np.empty(0)
    ends = (ends + 180) % 360 - 180
    return Sweep(gain, -180.0, 180.0, np.union1d(-ends, ends).round(12))


def angles_on(antenna: Antenna, x: Floats, turn: float, through: tuple[float, float]) -> dict[str, Any]:
    """The pattern's own angles along a circle."""
    azimuth, elevation, roll = _bearings(x, turn % 360, through)
    return own_angles(antenna, azimuth, elevation, roll=roll)


def _bearings(x: Floats, turn: float, through: tuple[float, float]) -> tuple[Any, Any, float]:
    """The azimuth, elevation and roll at which `gain_towards` gives a cut."""
    if turn % 90:
        return x, 0.0, -turn
    x = x if turn in (RIGHT, UP) else -x
    if turn in (RIGHT, LEFT):
        return x, through[1], 0.0
    is_behind = abs(x) > 90
    return through[0] + 180 * is_behind, np.where(is_behind, np.copysign(180, x) - x, x), 0.0
