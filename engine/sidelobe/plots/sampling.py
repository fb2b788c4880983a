"""Chooses angles that show a pattern faithfully: dense where it bends, and on both sides of each step."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.support.units import Floats

MAX_POINTS = 50_000
DECIMALS = 7

_TOLERANCE_DB = 0.002
_BESIDE = 10.0 ** (1 - DECIMALS)
_PROBES = np.array([0.31, 0.5, 0.77])[:, None]


def faithful_angles(antenna: Antenna, planes: Sequence[Mapping[str, float]]) -> Floats:
    """Angles between which straight lines follow the gain in every one of the planes."""
    ends = np.array(
        [s.start[0] for plane in planes for s in core_of(antenna).table(plane).stretches[1:]]
    ).round(DECIMALS)
    seeds = np.concatenate(
        [np.arange(181.0), np.geomspace(0.001, 10, 41), ends, ends - _BESIDE, ends + _BESIDE]
    )
    angles = np.unique(seeds.round(DECIMALS).clip(0, 180))
    while len(angles) < MAX_POINTS:
        widths = np.diff(angles)
        is_bent = np.zeros(len(widths), dtype=bool)
        for plane in planes:
            gains = antenna.gain(angles, **plane)
            with np.errstate(invalid="ignore"):
                error = antenna.gain(angles[:-1] + widths * _PROBES, **plane) - (
                    gains[:-1] + np.diff(gains) * _PROBES
                )
            is_bent |= (abs(error) > _TOLERANCE_DB).any(axis=0)
        middles = (angles[:-1] + widths / 2)[is_bent & (widths > 4 * _BESIDE)]
        if not middles.size:
            break
        angles = np.union1d(angles, middles.round(DECIMALS))
    return angles


def rotation_of(antenna: Antenna) -> str | None:
    """The name of the second angle that turns about the boresight, if there is one."""
    return next(
        (name for name, angle in core_of(antenna.pattern).definition.angles.items() if angle.is_rotation),
        None,
    )
