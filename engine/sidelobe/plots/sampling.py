"""Chooses angles that show a pattern faithfully: dense where it bends, and on both sides of each step."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.language.axis import ROTATION
from sidelobe.plots.sweeps import Sweep
from sidelobe.support.units import Floats

MAX_POINTS = 50_000
DECIMALS = 7
FINE_DB = 0.002
# Following the flanks of a null as closely would take a thousand points.
LOBED_DB = 0.05
BESIDE = 10.0 ** (1 - DECIMALS)

_PROBES = np.array([0.31, 0.5, 0.77])[:, None]
_BELOW_PEAK_DB, _HIGHEST_DEPTH_DB = 100.0, -60.0


def null_depth(peak: float) -> float:
    """The level at which a null is drawn or written."""
    return (
        min(math.ceil(peak) - _BELOW_PEAK_DB, _HIGHEST_DEPTH_DB) if math.isfinite(peak) else -_BELOW_PEAK_DB
    )


def survey(sweeps: Sequence[Sweep]) -> tuple[float, bool]:
    """The depth for nulls along these sweeps, and whether any reaches it."""
    found = [(sweep, faithful_angles([sweep], -300.0, 1.0, 4000)) for sweep in sweeps]
    gains = np.concatenate([sweep.gain(angles) for sweep, angles in found])
    depth = null_depth(gains[np.isfinite(gains)].max(initial=-math.inf))
    return depth, bool((gains <= depth).any())


def faithful_angles(
    sweeps: Sequence[Sweep], depth: float, tolerance: float = FINE_DB, most: int = MAX_POINTS
) -> Floats:
    """Angles between which straight lines follow every one of the sweeps, down to `depth`.

    If they number `most`, some detail is missing.
    """
    low, high = sweeps[0].low, sweeps[0].high
    ends = np.concatenate([sweep.ends for sweep in sweeps]).round(DECIMALS)
    near = np.geomspace(0.001, 10, 41)
    seeds = [np.append(np.arange(low, high), high), near, -near, ends, ends - BESIDE, ends + BESIDE]
    angles = np.unique(np.concatenate(seeds).round(DECIMALS).clip(low, high) + 0.0)
    starts, widths = angles[:-1], np.diff(angles)
    while len(angles) < most:
        errors = np.max([_errors(sweep, starts, widths, depth) for sweep in sweeps], axis=0)
        bent = np.flatnonzero((errors > tolerance) & (widths > 4 * BESIDE))
        if not bent.size:
            break
        bent = bent[np.argsort(-errors[bent] * widths[bent])][: most - len(angles)]
        middles = (starts[bent] + widths[bent] / 2).round(DECIMALS)
        angles = np.union1d(angles, middles)
        starts = np.concatenate([starts[bent], middles])
        widths = angles[angles.searchsorted(starts) + 1] - starts
    return angles


def _errors(sweep: Sweep, starts: Floats, widths: Floats, depth: float) -> Floats:
    """How far a straight line misses the gain on each step; infinite where the gain ends within it."""
    stops = (starts + widths).round(DECIMALS)
    gains = np.maximum(sweep.gain(np.vstack([starts, stops, starts + widths * _PROBES])), depth)
    is_missing = ~np.isfinite(gains)
    with np.errstate(invalid="ignore"):
        misses = abs(gains[2:] - gains[0] - (gains[1] - gains[0]) * _PROBES).max(axis=0)
    return np.where(is_missing.all(axis=0), 0.0, np.where(is_missing.any(axis=0), np.inf, misses))


def rotation_of(antenna: Antenna) -> str | None:
    """The name of the second angle that turns about the boresight, if there is one."""
    angles = core_of(antenna.pattern).definition.angles
    return next((name for name, angle in angles.items() if angle.kind == ROTATION), None)
