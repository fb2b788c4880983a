"""From azimuth and elevation to the angles that patterns take."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from sidelobe.evaluate import containers
from sidelobe.evaluate.blocks import in_blocks
from sidelobe.evaluate.geometry import local_angles
from sidelobe.evaluate.parameters import broadcast_shape
from sidelobe.language.axis import OFF_AXIS, ROTATION
from sidelobe.support.units import Floats, as_real_array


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
        return containers.apply_for_two(_angles, operands, ("phi", "rotation"))
    return _angles(operands)


def _angles(operands: Mapping[str, Any]) -> tuple[Any, Any]:
    inputs = {name: as_real_array(value, name) for name, value in operands.items()}
    shape = broadcast_shape({name: value.shape for name, value in inputs.items()})

    def work(values: dict[str, Any], phi: Floats, rotation: Floats) -> None:
        found = local_angles({name: values[name] for name in inputs}, (OFF_AXIS, ROTATION))
        phi[...], rotation[...] = found[OFF_AXIS], found[ROTATION]

    phi, rotation = np.empty(shape), np.empty(shape)
    in_blocks(work, inputs, [phi, rotation], share=4)
    return (float(phi), float(rotation)) if shape == () else (phi, rotation)
