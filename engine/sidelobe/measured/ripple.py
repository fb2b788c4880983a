"""Counts lobes too weak to be seen one by one, from the ripple that they leave in the noise.

Lobes lie evenly along the sine of the angle. Over many of them, their ripple adds up in step, and noise
does not.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from sidelobe.measured.cut import one_to_each
from sidelobe.measured.limit import Mask
from sidelobe.measured.lobes import Axis
from sidelobe.measured.noise import Noise
from sidelobe.measured.peaks import Indices
from sidelobe.measured.tracking import Samples, follow
from sidelobe.support.units import Floats

# The chances that a ripple is there at which lobes are counted, from the most careful count to the likeliest.
SURENESS = (0.995, 0.985, 0.95, 0.9, 0.8, 0.65, 0.5)

# Samples are averaged in bins, so that noise which a receiver has smoothed does not pass for a ripple.
_BINS_PER_SPACING = 6
_FEWEST_BINS, _MOST_BINS = 24, 40_000
# Lobes to a spacing: those of the aperture's rim, and those that blockage has merged in pairs.
_SINGLE_RATES, _PAIRED_RATES = np.linspace(0.805, 1.03, 46), np.linspace(0.45, 0.8, 71)
# The slower rates are many, and are the likelier to fit noise.
_PAIRED_SURENESS = 0.9
_SINGLE_TOLL, _PAIRED_TOLL = 0.04, 0.08
# Less than all, as the lowest levels may hold some of the antenna's power too.
_SHARE_OF_PLAIN_SCATTER = 0.6
# Nearer to the floor than this factor, the trend's slope is mostly noise.
_SLOPE_FROM = 3
# Beside a slower ripple as high as the mean, a faster one needs this much more depth to make peaks.
_DEPTH_BESIDE_PAIRS = 0.19
# Lobes with this many times the floor's power would be seen.
_PLAIN_TO_SEE = 100


class Seen(NamedTuple):
    """The samples that are judged and under the limit, the peaks that noise cannot make, and the rest."""

    is_under: Mask
    firm: Indices
    frail: Indices


def lobes_shown(axis: Axis, levels: Floats, seen: Seen, noise: Noise, prominence: float) -> list[int]:
    """For each SURENESS, how many lobes show beside the firm ones."""
    places = axis.projected(np.arange(len(levels)))
    starts = one_to_each(places * _BINS_PER_SPACING, 1)
    if not _FEWEST_BINS <= len(starts) <= _MOST_BINS:
        return [0] * len(SURENESS)
    counts, widths = np.diff(starts, append=len(places)), np.gradient(places).clip(max=1 / 3)
    centres, power = (np.add.reduceat(v, starts) / counts for v in (places, 10 ** (levels / 10)))
    trend = _trend(centres, power)
    is_faint = np.repeat(trend < _PLAIN_TO_SEE * noise.floor, counts)
    is_faint |= axis.near(seen.frail, axis.spacing / 2)
    # Pieces of the cut, each within one bin and with no firm peak inside it.
    pieces = np.union1d(starts, seen.firm)
    open_widths = np.add.reduceat(widths * (is_faint & seen.is_under), pieces)
    if not open_widths.any():
        return [0] * len(SURENESS)
    bins, gaps = starts.searchsorted(pieces, "right") - 1, seen.firm.searchsorted(pieces, "right")
    # Against the trend, a strong lobe weighs no more than a weak one.
    swing, variance = power / trend - 1, _unsmoothed_variance(trend, counts)
    samples = Samples(centres, np.add.reduceat(widths, starts), swing, variance)
    rates = _rates(samples, trend, noise, prominence)
    cycles = (np.bincount(gaps, rate[bins] * open_widths, len(seen.firm) + 1) for rate in rates)
    return [_between_peaks(own.astype(float)) for own in cycles]


def _between_peaks(cycles: Floats) -> int:
    """The lobes in the gaps between firm peaks, each of which holds half a cycle on either side."""
    own = np.ones(len(cycles))
    own[0] -= 0.5
    own[-1] -= 0.5
    return int(np.floor(cycles - own + 0.4).clip(min=0).sum())


def _trend(places: Floats, power: Floats) -> Floats:
    """The mean within two spacings, weighted by a triangle, which leaves out the lobes."""
    reach, total, weight = 2 * _BINS_PER_SPACING, np.zeros(len(power)), np.zeros(len(power))
    far, padded = np.pad(places, reach, constant_values=np.inf), np.pad(power, reach)
    for first in range(2 * reach + 1):
        share = np.maximum(2 - abs(far[first : first + len(power)] - places), 0)
        total, weight = total + share * padded[first : first + len(power)], weight + share
    return total / weight


def _unsmoothed_variance(trend: Floats, counts: Indices) -> Floats:
    """That of the swing, if the lowest levels are plain noise.

    Smoothing takes the fast scatter away and leaves the slow, which would then stand out as a ripple.
    """
    noise = np.minimum(np.quantile(trend, 0.1) / trend, 1)
    return np.asarray(_SHARE_OF_PLAIN_SCATTER * noise * (2 - noise) / counts)


def _rates(samples: Samples, trend: Floats, noise: Noise, prominence: float) -> list[Floats]:
    """For each SURENESS, the lobes to a spacing at each place."""
    single = follow(samples, _SINGLE_RATES, _SINGLE_TOLL)
    paired = follow(samples, _PAIRED_RATES, _PAIRED_TOLL)
    # What passes for the floor may partly be the antenna's, and then fills the dips.
    to_depth = trend / np.maximum(trend - noise.power / 2, 1e-9 * trend)
    least = np.tanh(prominence * np.log(10) / 20)
    # A slope takes from a lobe's prominence what it falls in half a cycle.
    slope = abs(np.gradient(np.log(trend), samples.places)) / 4 * (trend > _SLOPE_FROM * noise.floor)
    beside = _DEPTH_BESIDE_PAIRS * np.clip(paired.height * to_depth * paired.chance, 0, 1)
    single_chance = single.chance * (single.height * to_depth >= least + beside + slope / single.rate)
    paired_chance = paired.chance * (paired.height * to_depth >= least + slope / paired.rate)
    paired_chance *= paired_chance > _PAIRED_SURENESS
    return [np.where(single_chance > s, single.rate, paired.rate * (paired_chance > s)) for s in SURENESS]
