"""From azimuth and elevation to the angles in an antenna's own frame, one flat block at a time.

Everything comes from the half-angle tangents of the turn and the rise, as NumPy vectorises the tangent.
The formulas are written in differences and end in an arctangent, so nothing is lost near 0° or 180°.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from sidelobe.language.axis import AZIMUTH, ELEVATION, OFF_AXIS, ROTATION, ZENITH
from sidelobe.maths.waves import cosine, sine
from sidelobe.support.errors import InputError

_RADIAN = math.pi / 180


def local_angles(operands: Mapping[str, Any], kinds: Collection[str]) -> dict[str, Any]:
    """The operands are the boresight's azimuth and elevation, the target's, and the roll, in that order."""
    for name in list(operands)[1:4:2]:
        _vet_elevation(name, operands[name])
    pointing_az, pointing_el, target_az, target_el, roll = operands.values()
    turn = _within_a_turn(target_az - pointing_az)
    is_upright = all(np.ndim(angle) == 0 and angle == 0 for angle in (pointing_el, roll))
    if is_upright and not {OFF_AXIS, ROTATION} & set(kinds):
        # Adding nothing carries a NaN from each angle into the other.
        elevation = target_el + 0 * turn
        return {kind: _upright(kind, turn + 0 * target_el, elevation) for kind in kinds}
    turn, rise = np.tan(turn * (_RADIAN / 2)), np.tan((target_el - pointing_el) * (_RADIAN / 2))
    tilt = sine(pointing_el * _RADIAN), cosine(pointing_el * _RADIAN)
    found = {OFF_AXIS: _off_axis(turn, rise, *tilt)} if OFF_AXIS in kinds else {}
    if others := [kind for kind in kinds if kind != OFF_AXIS]:
        right, up, forward = _components(turn, rise, *tilt, has_forward=others != [ROTATION])
        if ROTATION in others:
            found[ROTATION] = _within_a_turn(np.arctan2(up, right) / _RADIAN - roll)
        if others != [ROTATION]:
            found |= _in_the_panel(right, up, forward, roll, others)
    return found


def _vet_elevation(name: str, angles: Any) -> None:
    if not (np.min(angles) >= -90 and np.max(angles) <= 90) and np.any(beyond := abs(angles) > 90):
        shown = np.asarray(angles)[beyond][0]
        raise InputError(f"{name} = {shown:g} is outside -90 to 90; give the elevation in degrees")


def _within_a_turn(angles: Any) -> Any:
    turns = np.rint(angles * (1 / 360))
    turns *= 360
    return angles - turns


def _upright(kind: str, azimuth: Any, elevation: Any) -> Any:
    return azimuth if kind == AZIMUTH else elevation if kind == ELEVATION else 90 - elevation


def _off_axis(turn: Any, rise: Any, tilt_sine: Any, tilt_cosine: Any) -> Any:
    """tan²(φ/2) as a ratio of two sums of squares."""
    away, along = (tilt_cosine - rise * tilt_sine) * turn, (rise * tilt_cosine + tilt_sine) * turn
    away *= away
    away += rise * rise
    along *= along
    along += 1
    away /= along
    return np.arctan(np.sqrt(away)) * (2 / _RADIAN)


def _components(
    turn: Any, rise: Any, tilt_sine: Any, tilt_cosine: Any, has_forward: bool
) -> tuple[Any, Any, Any]:
    """Right, up and forward, all times the same positive factor."""
    flat = (1 - rise * rise) / 2
    right = 2 * (flat * tilt_cosine - rise * tilt_sine) * turn
    spread, swing = 1 + turn * turn, right * turn
    up = rise * spread + tilt_sine * swing
    return right, up, flat * spread - tilt_cosine * swing if has_forward else None


def _in_the_panel(right: Any, up: Any, forward: Any, roll: Any, kinds: list[str]) -> dict[str, Any]:
    if np.ndim(roll) or roll != 0:
        roll_sine, roll_cosine = sine(roll * _RADIAN), cosine(roll * _RADIAN)
        right, up = right * roll_cosine + up * roll_sine, up * roll_cosine - right * roll_sine
    found = {AZIMUTH: np.arctan2(right, forward) / _RADIAN} if AZIMUTH in kinds else {}
    for kind in {ELEVATION, ZENITH}.intersection(kinds):
        elevation = np.arctan2(up, np.sqrt(right * right + forward * forward)) / _RADIAN
        found[kind] = _upright(kind, None, elevation)
    return found
