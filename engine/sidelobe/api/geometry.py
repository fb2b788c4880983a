"""From azimuth and elevation to the angles that patterns take."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from sidelobe.evaluate import containers
from sidelobe.evaluate.parameters import broadcast_shape
from sidelobe.support.errors import InputError
from sidelobe.support.units import as_real_array


def off_axis(
    pointing_az: Any, pointing_el: Any, target_az: Any, target_el: Any, *, roll: Any = 0.0
) -> tuple[Any, Any]:
    """The target's off-axis angle (0 to 180°) and its rotation about the boresight (−180 to 180°).

    Azimuth runs clockwise from north. Looking out along the boresight, the rotation runs
    counter-clockwise from the horizontal on the right. `roll` turns that reference in the same
    sense, to the aperture's own axis. All angles are degrees, and they broadcast.
    """
    typed = {
        "pointing_az": pointing_az,
        "pointing_el": pointing_el,
        "target_az": target_az,
        "target_el": target_el,
    }
    operands = {
        name: containers.in_unit(value, "deg", name) for name, value in (typed | {"roll": roll}).items()
    }
    if any(map(containers.is_container, operands.values())):
        return containers.apply(_phi, operands, "phi"), containers.apply(_rotation, operands, "rotation")
    return _angles(operands)


def _phi(operands: Mapping[str, Any]) -> Any:
    return _angles(operands)[0]


def _rotation(operands: Mapping[str, Any]) -> Any:
    return _angles(operands)[1]


def _angles(operands: Mapping[str, Any]) -> tuple[Any, Any]:
    values = {
        name: as_real_array(value, name).astype(np.float64, copy=False) for name, value in operands.items()
    }
    shape = broadcast_shape({name: value.shape for name, value in values.items()})
    for name in ("pointing_el", "target_el"):
        if (beyond := abs(values[name]) > 90).any():
            raise InputError(
                f"{name} = {values[name][beyond][0]:g} is outside -90 to 90; give the elevation in degrees"
            )
    with np.errstate(invalid="ignore"):
        turn = values["target_az"] - values["pointing_az"]
        turn = np.radians(turn - 360 * np.rint(turn / 360))
        rise = np.radians(values["target_el"] - values["pointing_el"])
        pointing, level = np.radians(values["pointing_el"]), np.cos(np.radians(values["target_el"]))
        # Written in differences, and finished with arctan2, so that nothing cancels near 0° or 180°.
        swing = 2 * level * np.sin(turn / 2) ** 2
        right = level * np.sin(turn)
        up = np.sin(rise) + np.sin(pointing) * swing
        forward = np.cos(rise) - np.cos(pointing) * swing
        phi = np.degrees(np.arctan2(np.hypot(right, up), forward))
        rotation = np.degrees(np.arctan2(up, right)) - values["roll"]
        rotation = rotation - 360 * np.rint(rotation / 360)
    if shape == ():
        return float(phi), float(rotation)
    return phi if phi.shape == shape else np.broadcast_to(phi, shape).copy(), rotation
