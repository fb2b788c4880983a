"""Signs that a receiver has averaged or smoothed its levels, so that its floor scatters less than noise."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from sidelobe.measured.cut import one_to_each
from sidelobe.support.units import Floats

_SAMPLES_PER_SPACING = 12
# In spacings: the parts whose means are compared, and the longest period of lobes, which is that of pairs.
_PART, _LONGEST_PERIOD = 3, 2.3
# Relative to the square of the mean. Plain noise and the scatter of a rough surface have 1.
_MOST_VARIANCE = 0.6
# Lobes fall and rise in turn, so their correlation swings further than this.
_FAINT_CORRELATION = 0.33
# A null's share of the floor's power, and the nulls' share of the samples under the floor.
_NULL, _MOST_NULLS = 0.15, 0.09
# Simulated cuts without a lag stay under 1.4.
_LEAST_SKEW = 1.8


class Bottom(NamedTuple):
    """Its mean power, its relative variance, and how many of its samples to a spacing are independent."""

    power: float
    variance: float
    samples_per_lobe: float


def level_floor(angles: Floats, levels: Floats, spacing: float, is_smoothed: bool) -> float:
    """Well averaged noise scatters little, but lies level, lowest and without lobes. Its power, or 0."""
    starts, power = one_to_each(angles, 2 * spacing), 10 ** (levels / 10)
    counts = np.diff(starts, append=len(angles))
    mean, square = (np.add.reduceat(values, starts) / counts for values in (power, power**2))
    is_full = counts >= 5
    if is_smoothed:
        # Few of a stretch's samples are then independent, so its mean wanders and its scatter is larger.
        lowest = np.sort(mean[is_full])[: is_full.sum() // 5 + 1].max(initial=0)
        is_level = is_full & (mean < 2.5 * lowest) & (square < 1.4 * mean**2)
    else:
        is_level = is_full & (mean < 1.6 * mean[is_full].min(initial=np.inf)) & (square < 1.15 * mean**2)
    return float(np.median(mean[is_level])) if is_level.sum() >= 4 else 0.0


def ragged_bottom(angles: Floats, levels: Floats, spacing: float) -> Bottom | None:
    """The lowest parts of a cut, if they look like noise averaged a few times: no nulls, and no rhythm."""
    kept = one_to_each(angles, spacing / _SAMPLES_PER_SPACING)
    angles, power = angles[kept], 10 ** (levels[kept] / 10)
    starts = one_to_each(angles, _PART * spacing)
    counts = np.diff(starts, append=len(angles))
    mean, is_full = np.add.reduceat(power, starts) / counts, counts >= max(0.7 * np.median(counts), 8)
    if is_full.sum() < 3:
        return None
    is_lowest = is_full & (mean < 1.7 * np.quantile(mean[is_full], 0.15))
    inside = np.repeat(is_lowest, counts)
    floor = float(power[inside].mean())
    swing = np.where(inside, power / floor - 1, 0)
    variance = float(np.mean(swing[inside] ** 2))
    if is_lowest.sum() < 3 or not 1e-6 < variance < _MOST_VARIANCE:
        return None
    rate = float(np.median(counts[is_lowest])) / _PART
    lags = np.arange(1, int(_LONGEST_PERIOD * rate) + 2)
    pairs = np.array([np.count_nonzero(inside[lag:] & inside[:-lag]) for lag in lags]).clip(min=1)
    correlation = np.array([swing[lag:] @ swing[:-lag] for lag in lags]) / pairs / variance
    if max(-correlation.min(), correlation[lags > 0.8 * rate].max()) > _FAINT_CORRELATION:
        return None
    if correlation[0] < _FAINT_CORRELATION:
        return Bottom(floor, variance, math.inf)
    # The field of a rough surface wanders as slowly as smoothed noise, but it has nulls.
    if np.count_nonzero(power < _NULL * floor) > _MOST_NULLS * np.count_nonzero(power < floor):
        return None
    alike = np.cumprod(correlation > 0) @ correlation
    return Bottom(floor, variance, rate / (1 + 2 * float(alike)))


def does_lag(angles: Floats, levels: Floats, spacing: float) -> bool:
    """A video filter falls into each null faster than it climbs out. An antenna has no such direction."""
    kept = one_to_each(angles, spacing / _SAMPLES_PER_SPACING)
    steps = np.diff(levels[kept])[abs(angles[kept[1:]] - angles[levels.argmax()]) > 2 * spacing]
    cubes = (steps - steps.mean()) ** 3 if steps.size else steps
    return bool(abs(cubes.sum()) > _LEAST_SKEW * np.linalg.norm(cubes))
