"""Brings angles into the range that their text uses, or refuses them."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate.parameters import in_range
from sidelobe.language.axis import OFF_AXIS, Axis
from sidelobe.language.model import Parameter
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

# Read as integers, negative floats and NaN are larger than 180, so one pass finds them all.
_BITS_OF_180 = int(np.float64(180).view(np.uint64))
# Beyond 180° a float holds 13 decimals, so rounding to them makes 360 - 311.9 exactly 48.1.
_DECIMALS = 1e13


def _is_folded(phi: Floats) -> bool:
    bits = phi.view(np.uint64)
    return bits.item(bits.argmax()) <= _BITS_OF_180


def fold(axis: Axis, angles: Floats) -> tuple[Floats, NDArray[np.bool_] | None]:
    """The main angles within the axis, and which of them are NaN, if any may be."""
    if axis.kind == OFF_AXIS:
        return _mirrored(axis, angles)
    if axis.low < angles.min() and angles.max() < axis.high:
        return angles, None
    is_beyond = np.isinf(angles) if axis.wraps else (angles < axis.low) | (angles > axis.high)
    if is_beyond.any():
        raise InputError(
            f"{axis.name} = {angles[is_beyond][0]:g} is outside {axis.low:g} to {axis.high:g}; "
            f"give the {axis.words} in degrees"
        )
    return wrapped(axis, angles), np.isnan(angles)


def _mirrored(axis: Axis, phi: Floats) -> tuple[Floats, NDArray[np.bool_] | None]:
    if _is_folded(phi):
        return phi, None
    folded = np.abs(phi)
    if _is_folded(folded):
        return folded, None
    if (beyond := folded > 360).any():
        raise InputError(
            f"{axis.name} = {phi[beyond][0]:g} is outside -360 to 360; give the {axis.words} in degrees"
        )
    return np.where(folded > 180, np.rint((360 - folded) * _DECIMALS) / _DECIMALS, folded), np.isnan(folded)


def wrapped(axis: Axis | None, angles: Any) -> Any:
    """The same directions within the axis's turn. An angle that does not wrap is left as it is."""
    if axis is None or not axis.wraps:
        return angles
    is_below = angles < axis.low if axis.low_is_closed else angles <= axis.low
    is_outside = is_below | (angles > axis.high if axis.high_is_closed else angles >= axis.high)
    if not np.count_nonzero(is_outside):
        return angles
    with np.errstate(invalid="ignore"):
        turned = np.round(angles - 360 * np.floor((angles - axis.low) / 360), 12)
    end = axis.low if axis.low_is_closed else axis.high
    turned = np.where((turned <= axis.low) | (turned >= axis.high), end, turned)
    return np.where(is_outside & np.isfinite(angles), turned, angles)[()]


def vet_angle(angle: Parameter, value: Any) -> Any:
    """Refuses an impossible second angle, and returns where it is NaN, or None."""
    is_possible = np.isfinite(value) & in_range(angle, value) if angle.range else np.isfinite(value)
    if np.count_nonzero(is_possible) == is_possible.size:
        return None
    is_nan = np.isnan(value)
    if (wrong := ~(is_possible | is_nan)).any():
        demand = f"satisfy {angle.range}" if angle.range else "be finite"
        raise InputError(
            f"{angle.name} = {np.asarray(value)[wrong][0]:g} is impossible; it must {demand}, in degrees"
        )
    return is_nan
