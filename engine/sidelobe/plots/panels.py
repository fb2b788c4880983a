"""Decides which cuts a plot shows, and on which panels."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.language.axis import AZIMUTH, ELEVATION, OFF_AXIS, ROTATION, ZENITH, Axis
from sidelobe.plots import sweeps
from sidelobe.plots.directions import axes_of, beam_of, bearing_of, is_off_axis, is_possible
from sidelobe.plots.sampling import rotation_of
from sidelobe.plots.sweeps import DOWN, LEFT, RIGHT, UP, Sweep
from sidelobe.support.errors import InputError
from sidelobe.support.quantities import visible_numbers

_MAX_CURVES = 400


class Curve(NamedTuple):
    """`angles` are those that stay fixed along it."""

    antenna: Antenna
    angles: dict[str, float]
    sweep: Sweep


class Panel(NamedTuple):
    """`axes` holds what each pattern calls the angle that varies."""

    axes: list[Axis]
    curves: list[Curve]


def chosen_angles(antenna: Antenna, angles: Mapping[str, Any]) -> dict[str, list[float]]:
    """The values asked for, of the angles that choose this antenna's cuts."""
    names = [*antenna.pattern.angles, *[antenna.pattern.main_angle] * (not is_off_axis(antenna))]
    values = {name: visible_numbers(angles[name], "deg", name) for name in names if name in angles}
    for name, numbers in values.items():
        if not numbers or np.isnan(numbers).any():
            raise InputError(f"{name} holds no angle to draw; give at least one, and none that is NaN")
        # This refuses an impossible angle.
        antenna.gain(**{antenna.pattern.main_angle: core_of(antenna).axis.boresight, name: numbers})
    return values


def panels_of(antennas: Sequence[Antenna], angles: Mapping[str, Any], is_polar: bool) -> list[Panel]:
    """One panel for off-axis patterns, and the two principal cuts for any other."""
    chosen = [(antenna, chosen_angles(antenna, angles)) for antenna in antennas]
    if all(map(is_off_axis, antennas)):
        curves = [
            curve for antenna, values in chosen for curve in _off_axis_curves(antenna, values, is_polar)
        ]
        return [Panel([core_of(antenna).axis for antenna in antennas], curves)]
    frames = {frozenset(replace(axis, name="") for axis in axes_of(a).values()) for a in antennas}
    kinds = {kind for antenna in antennas for kind in axes_of(antenna)}
    if len(frames) == 1 and not (is_polar and kinds <= {AZIMUTH, ELEVATION, ZENITH}):
        return [
            Panel(
                [axes_of(a)[kind] for a in antennas], [c for a, v in chosen for c in _own_curves(a, v, kind)]
            )
            for kind in (AZIMUTH, ELEVATION, ZENITH, OFF_AXIS, ROTATION)
            if kind in kinds
        ]
    return [
        Panel([Axis.usual(kind, kind)], [c for a, v in chosen for c in _circles(a, v, kind, is_polar)])
        for kind in (AZIMUTH, ELEVATION)
    ]


def _combinations(values: Mapping[str, Sequence[float]]) -> list[dict[str, float]]:
    if np.prod([float(len(numbers)) for numbers in values.values()]) > _MAX_CURVES:
        raise InputError(f"more than the limit of {_MAX_CURVES} curves; list fewer angles, or draw a map")
    return [dict(zip(values, plane, strict=True)) for plane in itertools.product(*values.values())]


def _off_axis_curves(antenna: Antenna, values: dict[str, list[float]], is_polar: bool) -> list[Curve]:
    axis, rotation, curves = core_of(antenna).axis, rotation_of(antenna), []
    for asked in _combinations(values):
        planes = [asked] if rotation in (None, *asked) else _principal_planes(antenna, asked, is_polar)
        for plane in planes:
            others = {name: value for name, value in plane.items() if name != rotation}
            turn = plane.get(rotation or "", 0.0)
            sweep = sweeps.circle(antenna, turn, others) if is_polar else sweeps.along(antenna, axis, plane)
            curves.append(Curve(antenna, plane, sweep))
    return curves


def _principal_planes(antenna: Antenna, fixed: dict[str, float], is_polar: bool) -> list[dict[str, float]]:
    """The planes at 0° and 90°, and those opposite where the pattern differs there."""
    turns, angles = [RIGHT, UP], np.geomspace(0.001, 180, 1500)
    for turn in () if is_polar else (LEFT, DOWN):
        here, opposite = (sweeps.ray(antenna, side, fixed).gain(angles) for side in (turn, turn - 180))
        if not np.allclose(here.clip(-100), opposite.clip(-100), atol=1e-3, rtol=0, equal_nan=True):
            turns.append(turn)
    planes = [sweeps.plane_at(antenna, turn, fixed) for turn in turns]
    name = rotation_of(antenna) or ""
    possible = [plane for plane in planes if is_possible(antenna, name, np.float64(plane[name]))]
    return possible or [{**fixed, name: axes_of(antenna)[ROTATION].low}]


def _cuts(antenna: Antenna, values: dict[str, list[float]], varying: Sequence[str]) -> list[dict[str, float]]:
    """The angles that stay fixed along each cut: those asked for, or else the beam's."""
    axes = axes_of(antenna)
    names = [axis.name for axis in axes.values()]
    moving = [axes[kind].name for kind in varying if kind in axes]
    cuts = _combinations({name: numbers for name, numbers in values.items() if name not in moving})
    for cut in cuts:
        if absent := [name for name in names if name not in (*moving, *cut)]:
            beam = beam_of(antenna, {name: value for name, value in cut.items() if name not in names})
            cut |= {name: beam[name] for name in absent}
    return cuts


def _own_curves(antenna: Antenna, values: dict[str, list[float]], kind: str) -> list[Curve]:
    axis = axes_of(antenna)[kind]
    return [Curve(antenna, cut, sweeps.along(antenna, axis, cut)) for cut in _cuts(antenna, values, [kind])]


def _circles(antenna: Antenna, values: dict[str, list[float]], kind: str, is_polar: bool) -> list[Curve]:
    """Cuts in the azimuth and elevation of `gain_towards`, which patterns of every kind share."""
    turn, varying = (RIGHT, [AZIMUTH]) if kind == AZIMUTH else (UP, [ELEVATION, ZENITH])
    direction = [axis.name for axis in axes_of(antenna).values()]
    curves = []
    for cut in _cuts(antenna, values, [*varying, OFF_AXIS, ROTATION]):
        free = {name: value for name, value in cut.items() if name not in direction}
        sweep = sweeps.circle(antenna, turn, free, bearing_of(antenna, cut))
        is_half = kind == ELEVATION and not is_polar
        curves.append(Curve(antenna, cut, replace(sweep, low=-90.0, high=90.0) if is_half else sweep))
    return curves
