"""Finds lobes too weak to be seen one by one, from the ripple that they leave in the noise.

Lobes lie evenly along the sine of the angle. Over many of them, their ripple adds up in step, and noise
does not. A stretch without lobes shows none, whatever lies beside it.
"""

from __future__ import annotations

import numpy as np

from sidelobe.measured.limit import Mask
from sidelobe.measured.lobes import Axis
from sidelobe.support.units import Floats

# Samples are averaged in bins, so that noise which a receiver has smoothed does not pass for a ripple.
_BINS_PER_SPACING = 6
# The windows' lengths in bins. Short ones find the stronger lobes, and follow uneven ones.
_WINDOWS = (32, 48, 72, 108, 160, 240, 360)
# Lobes to a spacing: blockage can merge them in pairs.
_RATES = (0.45, 1.03)
# In standard deviations, the ripple of a whole window, and that of each half in step with it.
_WHOLE, _HALF = 5.0, 3.0
_MAX_BINS = 20_000


def lobes_shown(axis: Axis, levels: Floats, is_buried: Mask, floor: float, prominence: float) -> int:
    """How many lobes the buried samples show. `floor` is the power of the noise."""
    indices = np.flatnonzero(is_buried)
    places, power = axis.projected(indices), 10 ** (levels[indices] / 10) / floor
    widths = np.gradient(axis.projected(np.arange(len(levels))))[indices].clip(max=1 / 3)
    total = 0.0
    for side in (places < 0, places >= 0):
        starts = np.flatnonzero(np.diff(np.floor(places[side] * _BINS_PER_SPACING), prepend=-np.inf))
        if _WINDOWS[0] <= len(starts) <= _MAX_BINS:
            counts = np.diff(starts, append=side.sum())
            place, mean, width = (np.add.reduceat(v[side], starts) for v in (places, power, widths))
            total += float(_rates(place / counts, mean / counts, prominence) @ width)
    return int(total)


def _rates(places: Floats, power: Floats, prominence: float) -> Floats:
    """The lobes to a spacing at each place; 0 where none show. The power is in units of the noise."""
    rates = np.zeros(len(places))
    for size in (size for size in _WINDOWS if size <= len(places)):
        starts = np.unique(np.append(np.arange(0, len(places) - size, size // 8), len(places) - size))
        for start in starts:
            window = slice(start, start + size)
            # Lobes can stop anywhere in a half that shows them, so the window's ends earn nothing.
            middle = rates[start + size // 4 : start + size - size // 4]
            if not middle.all():
                middle[middle == 0] = _rate(places[window], power[window], prominence)
    return rates


def _rate(places: Floats, power: Floats, prominence: float) -> float:
    """That of the strongest ripple, if it is beyond chance, in both halves, and deep enough; else 0."""
    rates = np.linspace(*_RATES, min(int(2 * np.ptp(places)) + 3, 200))
    halves = power.reshape(2, -1)
    swing = halves - halves.mean(axis=1, keepdims=True)
    sums = (np.exp(2j * np.pi * np.outer(rates, places)).reshape(len(rates), 2, -1) * swing).sum(axis=2)
    best = abs(sums.sum(axis=1)).argmax()
    whole, variances = sums[best].sum(), (swing**2).sum(axis=1) / 2
    in_step = (sums[best] * np.exp(-1j * np.angle(whole))).real
    if abs(whole) <= _WHOLE * np.sqrt(variances.sum()) or (in_step <= _HALF * np.sqrt(variances)).any():
        return 0.0
    # What passes for the floor may partly be the antenna's, and then fills the dips.
    heights, means = 2 * in_step / halves.shape[1], halves.mean(axis=1) - 0.5
    is_deep = means + heights >= (means - heights) * 10 ** (min(prominence, 300) / 10)
    return float(rates[best]) if is_deep.all() else 0.0
