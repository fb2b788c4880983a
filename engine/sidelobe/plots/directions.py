"""The angles in which a pattern takes a direction, and where its beam points."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.angles import wrapped
from sidelobe.evaluate.geometry import local_angles
from sidelobe.evaluate.parameters import in_range
from sidelobe.language.axis import AZIMUTH, ELEVATION, OFF_AXIS, ZENITH, Axis
from sidelobe.support.errors import InputError
from sidelobe.support.notation import plain_name
from sidelobe.support.quantities import one_number
from sidelobe.support.units import Floats

# As in `gain_towards`, so that an azimuth of 48° stays on a boundary at 48°.
_DECIMALS = 12
_BEARINGS = (AZIMUTH, ELEVATION, ZENITH)
_SEARCH_STEPS = (0.5, 0.1, 0.01)
_SAME_DB = 0.005


def is_off_axis(antenna: Antenna) -> bool:
    return core_of(antenna).axis.kind == OFF_AXIS


def axes_of(antenna: Antenna) -> dict[str, Axis]:
    """The angles of the direction by their kind, the main one first."""
    definition = core_of(antenna.pattern).definition
    found = {definition.axis.kind: definition.axis}
    for kind, name in list(definition.direction.items())[1:]:
        angle = definition.angles[name]
        found[kind] = replace(angle.axis or Axis.usual(name, kind), symbol=angle.symbol)
    return found


def own_angles(
    antenna: Antenna, azimuth: Any, elevation: Any, pointing: tuple[Any, Any] = (0, 0), roll: Any = 0
) -> dict[str, Any]:
    """The angles at which `gain_towards` evaluates the pattern."""
    axes = axes_of(antenna)
    names = ("the pointing's azimuth", "the pointing's elevation", "azimuth", "elevation", "roll")
    given = np.broadcast_arrays(*(np.asarray(x, dtype=float) for x in (*pointing, azimuth, elevation, roll)))
    if not given[0].size:
        return {axis.name: given[0] for axis in axes.values()}
    found = local_angles(dict(zip(names, given, strict=True)), axes)
    declared = {name: angle.axis for name, angle in core_of(antenna.pattern).definition.angles.items()}
    return {
        axis.name: wrapped(declared.get(axis.name, axis), np.round(found[kind], _DECIMALS))
        for kind, axis in axes.items()
    }


def bearing_of(antenna: Antenna, angles: Mapping[str, float]) -> tuple[float, float]:
    """The azimuth and elevation that the pattern's own angles stand for; 0 for one that is absent."""
    given = {kind: angles[axis.name] for kind, axis in axes_of(antenna).items() if axis.name in angles}
    azimuth = float(wrapped(Axis.usual(AZIMUTH, AZIMUTH), given.get(AZIMUTH, 0.0)))
    return azimuth, round(90 - given[ZENITH], _DECIMALS) if ZENITH in given else given.get(ELEVATION, 0.0)


def fixed_angles(antenna: Antenna, angles: Mapping[str, Any]) -> tuple[dict[str, float], dict[str, float]]:
    """The user's angles that hold in every direction, and those that choose a horizontal or vertical cut."""
    core, axes = core_of(antenna), axes_of(antenna)
    typed = {plain_name(name): value for name, value in angles.items()}
    main = {name: one_number(typed.pop(name), "deg", name) for name in typed.keys() & {core.axis.name}}
    found = core.second_angles(typed) | main
    # This refuses an impossible angle.
    antenna.gain(**{core.axis.name: core.axis.boresight, **found})
    for name in (name for name, value in found.items() if np.isnan(value)):
        raise InputError(f"{name} is NaN; give it in degrees")
    chosen = {a.name: found.pop(a.name) for a in axes.values() if a.name in found and a.kind in _BEARINGS}
    swept = [core.axis] if is_off_axis(antenna) else axes.values()
    for name in found.keys() & {axis.name for axis in swept}:
        raise InputError(f"every cut runs through {name}, so it cannot be fixed; leave it out")
    return found, chosen


def is_possible(antenna: Antenna, name: str, value: Any) -> Any:
    """Whether a second angle lies in the range that the spec gives it."""
    angle = core_of(antenna.pattern).definition.angles[name]
    return np.broadcast_to(in_range(angle, wrapped(angle.axis, value)), np.shape(value))


def gain_at(antenna: Antenna, angles: Mapping[str, Any]) -> Floats:
    """As `gain`, but a direction beyond the range of a second angle has no gain, and is no error."""
    angles = dict(angles)
    for axis in list(axes_of(antenna).values())[1:]:
        if axis.name in angles:
            angles[axis.name] = np.where(
                is_possible(antenna, axis.name, angles[axis.name]), angles[axis.name], np.nan
            )
    return np.asarray(antenna.gain(**angles))


def beam_of(antenna: Antenna, fixed: Mapping[str, float]) -> dict[str, float]:
    """The angles of the highest gain. Of directions that are as good, the nearest to the boresight."""
    axes = list(axes_of(antenna).values())
    best, reach = {axis.name: axis.boresight for axis in axes}, 360.0
    for step in _SEARCH_STEPS:
        offsets = np.arange(-reach, reach + step / 2, step)
        offsets = offsets[np.argsort(abs(offsets), kind="stable")]
        lines = [(best[axis.name] + offsets).round(2) for axis in axes]
        lines = [x[(axis.low <= x) & (x <= axis.high)] for x, axis in zip(lines, axes, strict=True)]
        gains = gain_at(antenna, {**fixed, **dict(zip(best, np.ix_(*lines), strict=True))})
        gains = np.where(np.isfinite(gains), gains, -np.inf)
        # A coarse search must not settle for the edge of the top, but a fine one keeps a round angle.
        is_top = gains >= gains.max() - (_SAME_DB if gains.flat[0] >= gains.max() - _SAME_DB else 1e-9)
        indices = np.unravel_index(is_top.argmax(), gains.shape)
        best = {name: float(x[index]) + 0.0 for name, x, index in zip(best, lines, indices, strict=True)}
        reach = step
    return best
