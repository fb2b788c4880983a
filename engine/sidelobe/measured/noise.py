"""Measures a cut's noise, and bounds the antenna's own level at every sample.

An aperture's power pattern holds no ripple faster than one cycle to a lobe spacing. What is left when all
slower ripples are filtered out is therefore noise. Receiver noise of power N, added to a field of power S,
gives the measured power P a mean of S + N and a variance of 2SN + N².
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sidelobe.measured.averaging import does_lag, level_floor, ragged_bottom
from sidelobe.measured.cut import bottom_line, one_to_each
from sidelobe.measured.limit import Mask
from sidelobe.support.units import Floats

_TAPS = 15
_MAX_WINDOWS = 1500
# Noise that an instrument has smoothed over fewer samples than make this many to a lobe is still found.
_COARSE_SAMPLES_PER_LOBE = 6
# Smoothing can cancel just the ripples that one rate of sampling hears, so slower rates listen too.
_SLOWER_RATES = (4.6, 3.7, 3.1)
# The median of a squared normal deviate.
_MEDIAN_SQUARE = 0.455
# A scatter this small, even among the weakest lobes, is rounding.
_NEGLIGIBLE_DB = 0.05
# The share of its amplitude by which the fit can miss the top of a lobe that is wider or narrower.
_MISFIT = 0.01
_NOTHING = 1e-60


class Confidence(NamedTuple):
    """In standard deviations: how far the bounds reach below and above the fit, and how far the
    samples about one can put its upper bound below it.
    """

    below: float
    above: float
    excused: float


SURE = Confidence(2.5, 2.5, 0.0)
# Lopsided, as a wrong pass is worse than a wrong failure.
LIKELY = Confidence(0.3, 1.0, 1.0)


class Noise(NamedTuple):
    """`floor` is the mean power of the noise, and `power` that of its scatter, which averaging lowers.
    The rest of the floor may be the antenna's own level field, so taking it away must not help a pass.

    `jitter` is the relative scatter in power that does not fall with the level.
    """

    floor: float
    power: float
    jitter: float
    samples_per_lobe: float
    is_widely_smoothed: bool = False

    @property
    def is_smoothed(self) -> bool:
        return self.samples_per_lobe < math.inf

    @property
    def floor_db(self) -> float:
        return 10 * math.log10(self.floor)

    def spread(self, power: Floats) -> Floats:
        """The standard deviation of one sample's amplitude."""
        return np.sqrt(self.power / 2 + self.jitter**2 * power / 4)


class Bounds(NamedTuple):
    """In dB, the antenna's level lies from `low` to `high`."""

    low: Floats
    high: Floats


def estimate_noise(angles: Floats, levels: Floats, spacing: float) -> Noise | None:
    """None for a cut that shows no noise, or is too coarse to tell."""
    noise = fine = _scatter(_residues(angles, levels, spacing))
    rises = np.diff(levels) > 0
    tops = angles[1:-1][rises[:-1] & ~rises[1:]]
    if np.count_nonzero(np.diff(tops) < spacing / 2) > 3:
        residues = _thinned(angles, levels, spacing, _COARSE_SAMPLES_PER_LOBE)
        coarse, least = _scatter(residues), 1.5 * noise.power if noise else 0
        if coarse and coarse.power > least:
            power = _confirmed(angles, levels, spacing, _COARSE_SAMPLES_PER_LOBE, coarse.power)
            if power > least:
                noise = Noise(power, power, noise.jitter if noise else 0, _COARSE_SAMPLES_PER_LOBE)
        # A receiver can change its range along a cut. The noisiest part then stands for all of it.
        power, least = _worst_bare_noise(residues), 5 * noise.power if noise else 0
        if power > least:
            # The worst of several estimates is often too high, so other samples have half the say.
            power = (power + _worst_bare_noise(_thinned(angles, levels, spacing, _SLOWER_RATES[0]))) / 2
        if power > least:
            noise = Noise(power, power, noise.jitter if noise else 0, _COARSE_SAMPLES_PER_LOBE)
        noise = _with_smoothing(angles, levels, spacing, noise)
    if noise is None:
        return None
    # Chance alone can double an estimate, and lobes of even height must not then pass for the floor.
    is_much_smoothed = noise.is_smoothed and (fine is None or noise.power > 4 * fine.power)
    if (bottom := bottom_line(levels)) is not None:
        noise = _above_bottom_line(angles, levels, spacing, noise, bottom)
    noise = noise._replace(floor=max(noise.floor, level_floor(angles, levels, spacing, is_much_smoothed)))
    return _with_averaging(angles, levels, spacing, noise)


def _above_bottom_line(angles: Floats, levels: Floats, spacing: float, noise: Noise, bottom: float) -> Noise:
    """Only strong lobes may be left whole, and their rounding or jitter then passes for too much noise."""
    line, fine = 10 ** (bottom / 10), _residues(angles, levels, spacing)
    coarse = _thinned(angles, levels, spacing, _COARSE_SAMPLES_PER_LOBE)
    # Noise of power N leaves at most the share line / N of the samples at the line.
    is_too_much = noise.power > line / np.mean(levels == bottom)
    if is_too_much and fine.left.size and max(_worst_bare_noise(fine), _worst_bare_noise(coarse)) < line:
        noise = Noise(line, line, max(noise.jitter, math.sqrt(np.median(fine.left / fine.square))), math.inf)
    return noise._replace(floor=max(noise.power, line))


def _with_averaging(angles: Floats, levels: Floats, spacing: float, noise: Noise) -> Noise:
    bottom = ragged_bottom(angles, levels, spacing)
    if bottom and bottom.power > 2 * noise.power:
        rate = max(bottom.samples_per_lobe, _SLOWER_RATES[-1])
        noise = noise._replace(
            floor=max(noise.floor, bottom.power),
            power=max(noise.power, bottom.power * (1 - math.sqrt(1 - bottom.variance))),
            samples_per_lobe=min(noise.samples_per_lobe, rate),
            is_widely_smoothed=bottom.samples_per_lobe < _SLOWER_RATES[-1],
        )
    if does_lag(angles, levels, spacing):
        noise = noise._replace(samples_per_lobe=min(noise.samples_per_lobe, _COARSE_SAMPLES_PER_LOBE))
    return noise


def _with_smoothing(angles: Floats, levels: Floats, spacing: float, noise: Noise | None) -> Noise | None:
    """The noise in fewer samples, if that is clearly more, as when a receiver smooths or interpolates."""
    least = 2.5 * noise.power if noise else 0
    for rate in _SLOWER_RATES:
        found = _scatter(_thinned(angles, levels, spacing, rate))
        if found and found.power > least:
            power = _confirmed(angles, levels, spacing, rate, found.power)
            if power > least:
                noise, least = Noise(power, power, noise.jitter if noise else 0, rate), power
    return noise


def _thinned(angles: Floats, levels: Floats, spacing: float, rate: float, shift: float = 0) -> _Residues:
    """Those of `rate` samples to a spacing. `shift`, in their steps, picks other samples."""
    kept = one_to_each(angles + shift * spacing / rate, spacing / rate)
    return _residues(angles[kept], levels[kept], spacing)


def _confirmed(angles: Floats, levels: Floats, spacing: float, rate: float, power: float) -> float:
    """The median of this noise power and of two from other samples, as one alone can be 4 dB out."""
    others = (_scatter(_thinned(angles, levels, spacing, rate, shift)) for shift in (1 / 3, 2 / 3))
    return float(np.median([power, *(other.power if other else power for other in others)]))


class _Residues(NamedTuple):
    """For each window of samples, the variance that the ripple filter leaves, in power and in dB.

    `mean` and `square` are of the power, weighted as the filter weighs the samples; `level` is unweighted.
    """

    left: Floats
    left_in_db: Floats
    mean: Floats
    square: Floats
    level: Floats

    def at(self, indices: NDArray[np.intp]) -> _Residues:
        return _Residues(*(column[indices] for column in self))


def _residues(angles: Floats, levels: Floats, spacing: float) -> _Residues:
    starts = np.flatnonzero(angles[_TAPS - 1 :] - angles[: 1 - _TAPS] <= (_TAPS - 1) * spacing / 2.9)
    if (bottom := bottom_line(levels)) is not None:
        # Levels that are cut off show no scatter.
        cut_off = np.append(0, np.cumsum(levels == bottom))
        starts = starts[cut_off[starts + _TAPS] == cut_off[starts]]
    windows = starts[:: len(starts) // _MAX_WINDOWS + 1, None] + np.arange(_TAPS)
    weights, power = _ripple_filter(angles[windows], spacing), 10 ** (levels[windows] / 10)
    return _Residues(
        left=(weights * power).sum(axis=1) ** 2 / _MEDIAN_SQUARE,
        left_in_db=(weights * levels[windows]).sum(axis=1) ** 2,
        mean=(weights**2 * power).sum(axis=1),
        square=(weights**2 * power**2).sum(axis=1),
        level=power.mean(axis=1),
    )


def _scatter(residues: _Residues) -> Noise | None:
    if len(residues.left) < _TAPS:
        return None
    left, left_in_db, mean, square = residues.at(residues.level.argsort())[:4]
    weakest, quiet, loud = slice(len(left) // 5), slice(len(left) * 3 // 4), slice(len(left) * 3 // 4, None)
    if np.median(left[weakest] / square[weakest]) < (10 ** (_NEGLIGIBLE_DB / 10) - 1) ** 2:
        return None
    # Lobes that were drawn as a wave in dB are as free of noise as an aperture's.
    if np.quantile(left_in_db, 0.75) < _NEGLIGIBLE_DB**2:
        return None
    noise = 0.0
    for _ in range(8):
        noise = float(np.median(left[quiet] / (2 * mean[quiet] - np.minimum(noise, mean[quiet]))))
    # Jitter is what strong levels show beyond twice the scatter that the noise explains.
    jitter = np.median(left[loud] / square[loud]) - 2 * np.median(2 * noise * mean[loud] / square[loud])
    noise = max(noise, _NOTHING)
    return Noise(noise, noise, math.sqrt(max(jitter, 0)), math.inf)


def _worst_bare_noise(residues: _Residues) -> float:
    """The highest power among the parts of a cut that hold little but noise; 0 if none does."""
    count, worst = len(residues.left), 0.0
    for indices in np.array_split(np.arange(count), max(1, min(count // 100, 8))):
        part = residues.at(indices)
        if len(indices) >= _TAPS and np.median(part.left / part.square) > 0.25:
            worst = max(worst, float(min(np.median(part.left / part.mean), np.median(part.level))))
    return worst


def _ripple_filter(angles: Floats, spacing: float) -> Floats:
    """For each row of angles, weights of unit length that cancel every ripple an aperture can make.

    They are trigonometric divided differences, which cancel evenly spread frequencies at any steps.
    """
    step = (angles[:, -1] - angles[:, 0]) / (_TAPS - 1)
    fastest = np.minimum(1.3 / spacing, 0.35 / step)
    phases = angles * (2 * np.pi * fastest / (_TAPS - 2))[:, None]
    sines = np.sin(phases[:, :, None] - phases[:, None, :])
    sines /= abs(sines).max(axis=(1, 2), keepdims=True)
    weights = 1 / (sines + np.eye(_TAPS)).prod(axis=2)
    weights /= abs(weights).max(axis=1, keepdims=True)
    unit_weights: Floats = weights / np.linalg.norm(weights, axis=1, keepdims=True)
    return unit_weights


class Trace:
    """A noisy cut, with each sample's power estimated from those within half a lobe of it."""

    def __init__(self, angles: Floats, levels: Floats, noise: Noise, spacing: float) -> None:
        self._noise, self._power = noise, 10 ** (levels / 10)
        near, far = _Window(angles, spacing / 4), _Window(angles, spacing / 2)
        self._mean, self._is_dense = near.mean_of_power(self._power), near.count >= 5
        # A mean flattens a lobe. This blend of two means is exact for a level line and for a plain lobe.
        turn = np.exp(2j * np.pi * angles / spacing)
        near_gain, far_gain = ((window.mean(turn) / turn).real for window in (near, far))
        blend = (1 - near_gain) / np.maximum(near_gain - far_gain, 0.4)
        self._fit = self._mean + blend * (self._mean - far.mean_of_power(self._power))
        variance = (1 + blend) ** 2 / near.count - blend * (2 + blend) / far.count
        self._fit_share = np.sqrt(np.clip(0.85 * variance, 3 / noise.samples_per_lobe, 1))
        self._mean_share = 1 / np.sqrt(np.minimum(near.count, noise.samples_per_lobe / 2))
        # In standard deviations, how far the worst of a lobe's samples strays.
        self._strays = 0.8 + np.sqrt(2 * np.log(far.count + 1))
        self._scatter = math.sqrt(noise.power * (2 * noise.floor - noise.power))

    @property
    def at_floor(self) -> Mask:
        """Which samples hold little but noise."""
        return np.asarray(self._fit < 1.5 * self._noise.floor + self._scatter * self._fit_share)

    def is_clear(self, margin: float) -> Mask:
        """Which samples are this factor above all that noise alone reaches in its many chances."""
        share = self._mean_share
        reached = self._noise.floor + self._scatter * (4 * share + 9 * share**2)
        return np.asarray(self._mean > margin * reached)

    def fitted(self, sigmas: float) -> Bounds:
        """The fit without the noise, widened by so many standard deviations, for finding lobes."""
        fit, sample = (np.sqrt(np.maximum(p - self._noise.power, 0)) for p in (self._fit, self._power))
        spread = self._noise.spread(np.minimum(self._mean, self._power))
        # The fit loses a small lobe between large ones, but the samples do not.
        reach = self._strays * spread
        amplitude = np.clip(fit, sample - reach, self._mended(sample) + reach)
        error = sigmas * spread * self._fit_share + np.minimum(_MISFIT * amplitude, spread)
        is_signal = self.is_clear(1.3) & (amplitude**2 > self._noise.floor)
        return Bounds(_in_db((amplitude - error) * is_signal), _in_db(amplitude + error))

    def _mended(self, samples: Floats) -> Floats:
        """Without dropouts: among close samples, a null is wider than one of them."""
        beside = np.minimum(np.roll(samples, 1), np.roll(samples, -1))
        return np.where(self._is_dense, np.maximum(samples, beside), samples)

    def bounds(self, confidence: Confidence) -> Bounds:
        """A sample bounds its own level, and so does the fit. The tighter bound is kept."""
        floor, (sample, _, spread) = self._noise.floor, self._amplitudes
        fit = np.sqrt(np.maximum(self._fit - floor, 0))
        error, misfit = spread * self._fit_share, _MISFIT * fit
        rarely = math.sqrt(2 * (math.log(len(sample)) + 7))
        by_sample = np.sqrt(np.maximum(self._power - floor, 0)) - rarely * spread
        by_fit = np.minimum(fit - confidence.below * error - misfit, sample) * self.is_clear(1.3)
        return Bounds(
            _in_db(np.maximum(by_fit, by_sample)), self.highest(confidence.above, confidence.excused)
        )

    def highest(self, above: float, excused: float) -> Floats:
        """The upper bound alone, as in a Confidence."""
        sample, fit, spread = self._amplitudes
        high = (1 + _MISFIT) * fit + above * self._fit_share * spread
        return _in_db(np.clip(high, sample - max(excused, -above) * spread, sample + above * spread))

    @cached_property
    def _amplitudes(self) -> tuple[Floats, Floats, Floats]:
        """Those of each sample and of the fit without the noise, and one sample's standard deviation."""
        fit = np.sqrt(np.maximum(self._fit - self._noise.power, 0))
        return np.sqrt(self._power), fit, self._noise.spread(self._mean)


def _in_db(amplitude: Floats) -> Floats:
    return 20 * np.log10(np.maximum(amplitude, _NOTHING))


class _Window:
    """For each sample, those within `reach` of it."""

    def __init__(self, angles: Floats, reach: float) -> None:
        self._first = angles.searchsorted(angles - reach)
        self._stop = angles.searchsorted(angles + reach, "right")
        self.count = (self._stop - self._first).astype(float)

    def mean(self, values: NDArray[Any]) -> NDArray[Any]:
        running = np.concatenate([[0], values.cumsum()])
        return np.asarray((running[self._stop] - running[self._first]) / self.count)

    def mean_of_power(self, power: Floats) -> Floats:
        # One running total would lose the weak levels that follow the main lobe.
        is_strong = power > 1e-7 * power.max()
        return np.asarray(self.mean(power * is_strong) + self.mean(power * ~is_strong))
