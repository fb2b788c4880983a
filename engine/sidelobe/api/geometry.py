"""From azimuth and elevation to the angles that patterns take."""

from __future__ import annotations

import functools
from typing import Any

from sidelobe.evaluate import containers
from sidelobe.evaluate.geometry import local_angle, local_angles
from sidelobe.language.axis import OFF_AXIS, ROTATION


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
        phi, rotation = (
            containers.apply(functools.partial(local_angle, kind), operands, label)
            for kind, label in ((OFF_AXIS, "phi"), (ROTATION, "rotation"))
        )
    else:
        phi, rotation = local_angles(operands, (OFF_AXIS, ROTATION)).values()
    return phi, rotation
