"""Counts the lobes of one calibrated cut and those over its limit, with all that noise leaves open."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from sidelobe.measured.averaging import does_lag
from sidelobe.measured.cut import CO_POLAR, Cut, bottom_line, holes, rounding_of
from sidelobe.measured.envelope import TOLERANCE_DB, as_lines
from sidelobe.measured.limit import Limit, Mask
from sidelobe.measured.lobes import Axis, Spans
from sidelobe.measured.noise import LIKELY, SURE, Bounds, Trace, estimate_noise
from sidelobe.measured.odds import HEIGHTS, lobes_to_spare, relied_on
from sidelobe.measured.peaks import MAIN_LOBE_REACH, Indices, find_peaks, main_lobe_of, without_main_lobe
from sidelobe.measured.result import (
    ROUNDING_DB,
    Tally,
)
from sidelobe.measured.ripple import SURENESS, Seen, lobes_shown
from sidelobe.support.units import Floats

# Where the floor is nearer to the limit than this, nothing is taken to be under the limit.
_LEAST_CLEARANCE_DB = 6.0
# Noise that reaches higher above an instrument's bottom line than this shows enough to be measured.
_TALLEST_SPIKE_DB = 8.0
# How far a mean over half a spacing, and a video filter that lags by an eighth of one, can lower a lobe.
_LOWERED_BY_A_MEAN_DB, _LOWERED_BY_A_LAG_DB = 1.0, 2.0
# The reckoned chance of a wrong pass that is allowed. The reckoning is wary, and the true one is far lower.
_RISK, _RISK_IF_SMOOTHED = 0.03, 0.003
# In standard deviations: how far a peak must stand out to count without a ripple, and how far the samples
# about one can put the antenna's level below it.
_FIRM, _EXCUSED = 2.8, 2.0
# In spacings: further apart than lobes merged in pairs.
_ALONE = 2.5


@dataclass(frozen=True)
class Method:
    """`spacing` is that of the lobes, in degrees. `is_scaled` says that the highest level set the scale,
    and `is_guessed` that the cut is an envelope only by its looks.
    """

    prominence: float
    spacing: float
    is_scaled: bool
    is_guessed: bool


class Census:
    def __init__(self, given: Cut, limit: Limit, method: Method) -> None:
        self.given, self.limit, self.method = given, limit, method
        cut = as_lines(given, limit.breakpoints, limit.between) if given.is_envelope else given
        is_hole = np.zeros(len(cut.angles) - 1, dtype=bool) if cut.is_envelope else holes(cut.angles)
        self.cut, self.axis = cut, Axis(cut.angles, is_hole, method.spacing)
        self.limits = limit.gains(cut.angles)
        self.noise = None if cut.is_envelope else estimate_noise(cut.angles, cut.levels, method.spacing)
        self.trace = self.noise and Trace(cut.angles, cut.levels, self.noise, method.spacing)
        self.bounds = self.trace.bounds(LIKELY) if self.trace else Bounds(self._solid_levels(), cut.levels)
        self.has_main_lobe = cut.polarization == CO_POLAR and limit.spares_main_lobe
        self.peaks = self._side_lobes(self.trace.fitted(0.5) if self.trace else None)
        rounding = TOLERANCE_DB if cut.is_envelope else 0 if self.noise else rounding_of(cut.levels)
        self.tolerance = max(rounding, ROUNDING_DB)
        self.is_ruled = limit.applies(cut.angles) & ~np.isnan(self.limits)
        self.is_judged = self.is_ruled.copy()
        self.is_judged[self._main_lobe()] = False
        self.judged_peaks = self.peaks[self.is_judged[self.peaks]]

    def _solid_levels(self) -> Floats:
        """Without those that only bound the antenna's from above: a bottom line, and spikes over it."""
        levels, bottom = self.cut.levels, None if self.cut.is_envelope else bottom_line(self.cut.levels)
        if bottom is None:
            return levels
        is_unsure = (np.convolve(levels == bottom, np.ones(3), "same") > 0) | (bottom > self.limits)
        # Noise just under the line doubles the power of a field as strong as itself.
        return np.where(levels < bottom + np.where(is_unsure, _TALLEST_SPIKE_DB, 3), -np.inf, levels)

    @cached_property
    def _lowering(self) -> float:
        """How many dB smoothing may have taken from the lobes."""
        if not self.cut.is_envelope and does_lag(self.cut.angles, self.cut.levels, self.axis.spacing):
            return _LOWERED_BY_A_LAG_DB
        return _LOWERED_BY_A_MEAN_DB if self.noise and self.noise.is_widely_smoothed else 0.0

    def _side_lobes(self, bounds: tuple[Floats, Floats] | None) -> Indices:
        prominence = self.method.prominence
        peaks = find_peaks(self.cut, self.axis.is_hole, prominence, self.axis.spacing, bounds)
        return (
            without_main_lobe(self.cut, peaks, prominence, self.bounds.high) if self.has_main_lobe else peaks
        )

    @property
    def _reach(self) -> float:
        """The widest that the main lobe can be."""
        reach = MAIN_LOBE_REACH * self.axis.spacing if self.has_main_lobe else 0.0
        # An envelope has no first null, so the pattern says where the side lobes begin.
        return min(reach, self.limit.first_segment_end) if self.cut.is_envelope else reach

    def _main_lobe(self) -> slice:
        return main_lobe_of(self.cut, self.peaks, self._reach) if self.has_main_lobe else slice(0)

    def _over(self, levels: Floats) -> Mask:
        return self.is_judged & (levels - self.limits > self.tolerance)

    def _spans(self, levels: Floats) -> Spans:
        return self.axis.spans(self._over(levels), self.judged_peaks)

    @cached_property
    def excesses(self) -> Spans:
        """The stretches that are more likely over the limit than not."""
        return self._spans(self.bounds.low)

    @cached_property
    def tally(self) -> Tally:
        exceeding, room = self.excesses.total, self.axis.room(self.is_judged)
        is_under = self.is_judged & ~self._over(self.bounds.low)
        if self.cut.is_envelope:
            # Each stretch is rounded by itself, so together they could come to more than fit.
            lobes = min(exceeding + self.axis.lobes_in(is_under), self.axis.lobes_in(self.is_judged))
            lobes = max(lobes, exceeding)
            return Tally(lobes, exceeding, most=lobes)
        seen = max(min(len(self.judged_peaks) + self.excesses.peakless, room), exceeding)
        if self.trace is None or self.noise is None:
            hidden = min(self._clipped_lobes(), max(room - seen, 0))
            lobes, assumed = seen + hidden, min(hidden + self._possible_spikes(), seen + hidden - exceeding)
            doubtful = max(0, self._spans(self.cut.levels + self._lowering).total - exceeding)
            return Tally(lobes, exceeding, lobes, assumed, doubtful, assumed)
        axis, is_clear = self.axis, self.trace.is_clear(3)
        pitch = axis.pitch_of(self.peaks[is_clear[self.peaks]], self.cut.levels)
        is_unseen = ~axis.near(self.peaks, pitch * axis.spacing / 2)
        is_low = axis.near(np.flatnonzero(self.trace.at_floor), 0.75 * axis.spacing)
        # A shoulder has no lobes, and goes on under the noise for some way.
        is_buried = is_under & is_unseen & is_low & ~is_clear & ~axis.widened(is_unseen & ~is_low, 0.25)
        may_hide = self._do_lobes_fade or not seen
        hidden = min(axis.lobes_in(is_buried, pitch), max(room - seen, 0)) if may_hide else 0
        is_open = is_under & ~axis.near(self.peaks, axis.spacing / 2)
        faint = int(np.count_nonzero((is_open & ~is_low)[self._side_lobes(None)]))
        most = max(min(seen + axis.lobes_in(is_open & is_low) + faint, room), seen + hidden)
        doubtful = max(0, self._spans(self._ceiling(self.bounds.high)).total - exceeding)
        lobes = max(seen + hidden, self._counts_by_sureness[-1])
        assumed = lobes - relied_on(self._counts_by_sureness, _RISK)
        return Tally(lobes, exceeding, max(most, lobes), max(lobes - seen, assumed), doubtful, assumed)

    @cached_property
    def _do_lobes_fade(self) -> bool:
        """Lobes that stop short, far above the floor, tell nothing of how many lie beneath it."""
        return self.trace is None or not self.trace.is_clear(6)[self.peaks].all()

    @cached_property
    def _counts_by_sureness(self) -> list[int]:
        """The lobes that are certain, and then with those that a ripple shows, for each SURENESS."""
        assert self.noise
        # Noise on a smooth field makes peaks too, so those that are barely prominent need a ripple.
        firm, shown = np.setdiff1d(self.judged_peaks, self._frail_peaks), [0] * len(SURENESS)
        # Smoothed noise has slow ripples of its own.
        if not self.noise.is_smoothed:
            seen = Seen(self.is_judged & ~self._over(self.bounds.low), firm, self._frail_peaks)
            shown = lobes_shown(self.axis, self.cut.levels, seen, self.noise, self.method.prominence)
        certain, room = len(firm) + self.excesses.peakless, self.axis.room(self.is_judged)
        return [min(certain + more, room) for more in (0, *shown)]

    @cached_property
    def _frail_peaks(self) -> Indices:
        """The judged peaks that noise alone could have made."""
        is_firm = self.axis.near(self._firm_peaks, self.axis.spacing / 2)
        return self.judged_peaks[~is_firm[self.judged_peaks]]

    @cached_property
    def _firm_peaks(self) -> Indices:
        assert self.trace
        peaks = self._side_lobes(self.trace.fitted(_FIRM))
        # Lobes come in rows. A faint peak by itself is a freak of the noise on a smooth field.
        is_far = np.diff(self.cut.angles[peaks], prepend=-np.inf, append=np.inf) > _ALONE * self.axis.spacing
        return peaks[self.trace.is_clear(3)[peaks] | ~(is_far[:-1] & is_far[1:])]

    def _clipped_lobes(self) -> int:
        """Those that fit along an instrument's bottom line, if lobes sink to that or it is over the limit."""
        levels = self.cut.levels
        do_lobes_sink = (levels[self.peaks] < levels.min() + _LEAST_CLEARANCE_DB).any()
        if not do_lobes_sink and not (self._over(levels) & np.isinf(self.bounds.low)).any():
            return 0
        is_open = self.is_judged & ~self._over(self.bounds.low)
        is_open &= ~self.axis.near(self.peaks, self.axis.spacing / 2)
        return self.axis.lobes_in(is_open & (levels == levels.min()))

    def _possible_spikes(self) -> int:
        """The peaks that could be the tops of noise, the rest of which is cut off."""
        bottom, levels = bottom_line(self.cut.levels), self.cut.levels[self.judged_peaks]
        return 0 if bottom is None else int(np.count_nonzero(levels < bottom + _TALLEST_SPIKE_DB))

    def _ceiling(self, high: Floats) -> Floats:
        """The highest that the antenna's gain can be at each sample."""
        assert self.noise
        ceiling = np.maximum(high + self._lowering, self.noise.floor_db + _LEAST_CLEARANCE_DB)
        if self.method.is_scaled:
            # Noise lifts the highest sample, and scaling by that has lowered all the others.
            top = 10 ** (self.cut.levels.max(keepdims=True) / 10)
            ceiling += 20 * np.log10(1 + 2 * self.noise.spread(top) / np.sqrt(top))
        return ceiling

    def _sure_counts(self) -> tuple[int, int, int]:
        """The fewest and the most lobes that can exceed, and the fewest that there can be in all."""
        tally = self.tally
        if self.trace is None:
            return tally.exceeding, tally.exceeding + tally.doubtful, tally.found
        low, high = self.trace.bounds(SURE)
        certain, surest = self._counts_by_sureness[:2]
        lobes = max(certain, surest - 1)
        return self._spans(low).total, self._spans(self._ceiling(high)).total, lobes

    def _likely_spare(self) -> Fraction:
        """How many more lobes could exceed in a cut that all but surely passes."""
        if self.trace is None or self.noise is None or not self._share:
            return Fraction(-1)
        highs = (self.trace.highest(height, _EXCUSED) for height in HEIGHTS)
        exceeding = [self._spans(self._ceiling(high)).total for high in highs]
        risk = _RISK_IF_SMOOTHED if self.noise.is_smoothed else _RISK
        return lobes_to_spare(exceeding, self._counts_by_sureness, self._share, risk)

    @property
    def _share(self) -> Fraction:
        """That of the lobes which may exceed."""
        return 1 - Fraction(repr(float(self.limit.percent))) / 100
