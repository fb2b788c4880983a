"""From azimuth and elevation to the angles in an antenna's own frame."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from sidelobe.evaluate.parameters import broadcast_shape
from sidelobe.language.axis import AZIMUTH, ELEVATION, OFF_AXIS, ROTATION, ZENITH
from sidelobe.support.errors import InputError
from sidelobe.support.units import as_real_array


def local_angles(operands: Mapping[str, Any], kinds: Iterable[str]) -> dict[str, Any]:
    """The operands are the boresight's azimuth and elevation, the target's, and the roll, in that order."""
    values = {
        name: as_real_array(value, name).astype(np.float64, copy=False) for name, value in operands.items()
    }
    shape = broadcast_shape({name: value.shape for name, value in values.items()})
    for name in list(values)[1:4:2]:
        if (beyond := abs(values[name]) > 90).any():
            raise InputError(
                f"{name} = {values[name][beyond][0]:g} is outside -90 to 90; give the elevation in degrees"
            )
    pointing_az, pointing_el, target_az, target_el, roll = values.values()
    with np.errstate(invalid="ignore"):
        turn = target_az - pointing_az
        turn = np.radians(turn - 360 * np.rint(turn / 360))
        rise = np.radians(target_el - pointing_el)
        pointing, level = np.radians(pointing_el), np.cos(np.radians(target_el))
        # Written in differences, and finished with arctan2, so that nothing cancels near 0° or 180°.
        swing = 2 * level * np.sin(turn / 2) ** 2
        right = level * np.sin(turn)
        up = np.sin(rise) + np.sin(pointing) * swing
        forward = np.cos(rise) - np.cos(pointing) * swing
        found = {kind: _angle(kind, right, up, forward, roll) for kind in kinds}
    if shape == ():
        return {kind: float(angle) for kind, angle in found.items()}
    return {kind: a if a.shape == shape else np.broadcast_to(a, shape).copy() for kind, a in found.items()}


def _angle(kind: str, right: Any, up: Any, forward: Any, roll: Any) -> Any:
    if kind == OFF_AXIS:
        return np.degrees(np.arctan2(np.hypot(right, up), forward))
    if kind == ROTATION:
        rotation = np.degrees(np.arctan2(up, right)) - roll
        return rotation - 360 * np.rint(rotation / 360)
    cosine, sine = np.cos(np.radians(roll)), np.sin(np.radians(roll))
    right, up = right * cosine + up * sine, up * cosine - right * sine
    if kind == AZIMUTH:
        return np.degrees(np.arctan2(right, forward))
    elevation = np.degrees(np.arctan2(up, np.hypot(right, forward)))
    return {ELEVATION: elevation, ZENITH: 90 - elevation}[kind]


def local_angle(kind: str, operands: Mapping[str, Any]) -> Any:
    return local_angles(operands, [kind])[kind]
