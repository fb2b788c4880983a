"""The gain towards an azimuth and an elevation, whichever angles the pattern takes."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from sidelobe.evaluate import containers
from sidelobe.evaluate.cores import AntennaCore
from sidelobe.evaluate.geometry import local_angle, local_angles
from sidelobe.support.errors import InputError
from sidelobe.support.notation import plain_name

# The geometry is good to 1e-13°, so this keeps an azimuth of 48° on a boundary at 48°.
_DECIMALS = 12


def gain_towards(
    antenna: AntennaCore,
    azimuth: Any,
    elevation: Any,
    pointing: Any,
    roll: Any,
    out: Any,
    angles: dict[str, Any],
) -> Any:
    try:
        pointing_az, pointing_el = [pointing] if isinstance(pointing, str) else pointing
    except (TypeError, ValueError):
        raise InputError(
            "pointing is the boresight's azimuth and elevation; write pointing=(0, -5)"
        ) from None
    direction = antenna.pattern.definition.direction
    for name in set(map(plain_name, angles)) & set(direction.values()):
        raise InputError(f"{name} follows from the direction; leave it out, or call gain")
    typed = {
        "pointing[0]": pointing_az,
        "pointing[1]": pointing_el,
        "azimuth": azimuth,
        "elevation": elevation,
        "roll": roll,
    }
    operands = {name: containers.in_unit(value, "deg", name) for name, value in typed.items()}
    if any(map(containers.is_container, operands.values())):
        found = {kind: containers.apply(functools.partial(_one, kind), operands, kind) for kind in direction}
    else:
        found = {
            kind: np.round(angle, _DECIMALS) for kind, angle in local_angles(operands, direction).items()
        }
    own = {direction[kind]: angle for kind, angle in found.items()}
    return antenna.gain(own.pop(antenna.axis.name), out, own | angles)


def _one(kind: str, operands: Mapping[str, Any]) -> Any:
    return np.round(local_angle(kind, operands), _DECIMALS)
