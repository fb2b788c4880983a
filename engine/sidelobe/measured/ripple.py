"""Finds lobes too weak to be seen one by one, from the ripple that they leave in the noise.

Lobes lie evenly along the sine of the angle. Over many of them, their ripple adds up in step, and noise
does not. Visible lobes help to find a ripple's rate and phase, but a stretch earns only what it shows itself.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from sidelobe.measured.limit import Mask
from sidelobe.measured.lobes import Axis
from sidelobe.support.units import Floats

# Samples are averaged in bins, so that noise which a receiver has smoothed does not pass for a ripple.
_BINS_PER_SPACING = 6
# The windows' lengths in bins. Short ones find the stronger lobes, and follow uneven ones.
_WINDOWS = (24, 32, 48, 72, 108, 160, 240, 360)
# Lobes to a spacing: blockage can merge them in pairs.
_RATES = np.linspace(0.45, 1.03, 117)
# In standard deviations: the ripple of a whole window, and in step with it, that of each half, of the
# quarter at each end, and of the buried samples that earn lobes by it.
_WHOLE, _HALF, _END, _OPEN = 4.3, 2.4, 1.4, 1.0
# Each doubling of the window adds this to all of them, as chance would then make more lobes.
_PER_DOUBLING = 0.35
_MAX_BINS = 20_000


def lobes_shown(axis: Axis, levels: Floats, is_buried: Mask, floor: float, prominence: float) -> int:
    """How many lobes the buried samples show. `floor` is the power of the noise."""
    places, power = axis.projected(np.arange(len(levels))), 10 ** (levels / 10) / floor
    widths = np.gradient(places).clip(max=1 / 3) * is_buried
    total = 0.0
    for side in (places < 0, places >= 0):
        starts = np.flatnonzero(np.diff(np.floor(places[side] * _BINS_PER_SPACING), prepend=-np.inf))
        if _WINDOWS[0] <= len(starts) <= _MAX_BINS:
            counts = np.diff(starts, append=side.sum())
            place, mean, width = (np.add.reduceat(v[side], starts) for v in (places, power, widths))
            total += float(_rates(place / counts, mean / counts, width > 0, prominence) @ width)
    return int(total)


def _trend(places: Floats, power: Floats) -> Floats:
    """The mean within two spacings, weighted by a triangle, which leaves out the lobes."""
    reach, total, weight = 2 * _BINS_PER_SPACING, np.zeros(len(power)), np.zeros(len(power))
    far, padded = np.pad(places, reach, constant_values=np.inf), np.pad(power, reach)
    for first in range(2 * reach + 1):
        share = np.maximum(2 - abs(far[first : first + len(power)] - places), 0)
        total, weight = total + share * padded[first : first + len(power)], weight + share
    return total / weight


def _rates(places: Floats, power: Floats, is_wanted: Mask, prominence: float) -> Floats:
    """The lobes to a spacing at each wanted place; 0 where none show. The power is in units of the noise."""
    rates, trend = np.zeros(len(places)), _trend(places, power)
    # Against the trend, a strong lobe weighs no more than a weak one.
    swing = power / trend - 1
    sums = np.pad(
        (np.exp(2j * np.pi * np.outer(places, _RATES)) * swing[:, None]).cumsum(0), [(1, 0), (0, 0)]
    )
    for size, start, best in _candidates(sums, swing):
        window = slice(start, start + size)
        is_open = is_wanted[window] & (rates[window] == 0)
        # Lobes can stop anywhere in a quarter that shows them, so the window's ends earn nothing.
        is_open[: size // 4] = is_open[-size // 4 :] = False
        if not is_open.any():
            continue
        phase = np.angle(sums[start + size, best] - sums[start, best])
        in_step = np.cos(2 * np.pi * _RATES[best] * places[window] - phase) * swing[window]
        if _is_in_every_part(in_step, swing[window], is_open):
            level = np.median(trend[window][is_open])
            # What passes for the floor may partly be the antenna's, and then fills the dips.
            height, mean = 2 * level * in_step[is_open].mean(), level - 0.5
            if mean + height >= (mean - height) * 10 ** (min(prominence, 300) / 10):
                rates[window][is_open] = _RATES[best]
    return rates


def _surcharge(size: int) -> float:
    return _PER_DOUBLING * math.log2(size / _WINDOWS[0])


def _candidates(sums: NDArray[np.complex128], swing: Floats) -> Iterator[tuple[int, int, int]]:
    """The size and start of each window whose strongest ripple is beyond chance, and the index of its rate.

    `sums` are running totals of the swing, turned at each rate.
    """
    scatter = np.append(0, (swing**2).cumsum())
    for size in (size for size in _WINDOWS if size <= len(swing)):
        starts = np.append(np.arange(0, len(swing) - size, size // 8), len(swing) - size)
        strengths = abs(sums[starts + size] - sums[starts]) ** 2
        # Noise alone explains this share of a window's scatter as rarely as it reaches so many deviations.
        by_chance = 1 - math.exp(-((_WHOLE + _surcharge(size)) ** 2) / (size - 3))
        is_beyond = strengths.max(axis=1) > by_chance * size * (scatter[starts + size] - scatter[starts]) / 2
        for start, best in zip(starts[is_beyond], strengths[is_beyond].argmax(axis=1), strict=True):
            yield size, int(start), int(best)


def _is_in_every_part(in_step: Floats, swing: Floats, is_open: Mask) -> bool:
    """Visible lobes at one end of a window must not earn lobes for the rest."""
    quarter, surcharge = np.arange(len(swing)) * 4 // len(swing), _surcharge(len(swing))
    parts = [(quarter < 2, _HALF), (quarter >= 2, _HALF), (quarter == 0, _END), (quarter == 3, _END)]
    return all(
        in_step[part].sum() > (least + surcharge) * math.sqrt((swing[part] ** 2).sum() / 2)
        for part, least in [(is_open, _OPEN), *parts]
    )
