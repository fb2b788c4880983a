"""Decides whether one calibrated cut keeps to its limit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from sidelobe.measured.cut import CO_POLAR, Cut, holes, rounding_of
from sidelobe.measured.envelope import TOLERANCE_DB, as_lines, leaves_no_room_for_lobes
from sidelobe.measured.limit import Limit, Mask
from sidelobe.measured.lobes import Axis, Spans
from sidelobe.measured.noise import LIKELY, SURE, Bounds, Trace, estimate_noise
from sidelobe.measured.peaks import MAIN_LOBE_REACH, Indices, find_peaks, main_lobe_of, without_main_lobe
from sidelobe.measured.result import (
    JUDGED,
    OUTSIDE,
    ROUNDING_DB,
    UNDEFINED,
    CutResult,
    Excess,
    Peak,
    RoundedPeak,
    Tally,
)
from sidelobe.measured.ripple import lobes_shown
from sidelobe.support.units import Floats

SAMPLES_PER_LOBE = 3

# Where the floor is nearer to the limit than this, nothing is taken to be under the limit.
_LEAST_CLEARANCE_DB = 6.0
_GOOD_CLEARANCE_DB = 12.0


@dataclass(frozen=True)
class Method:
    """`spacing` is that of the lobes, in degrees. `is_scaled` says that the highest level set the scale,
    and `is_guessed` that the cut is an envelope only by its looks.
    """

    prominence: float
    spacing: float
    is_scaled: bool
    is_guessed: bool


def judge(cut: Cut, limit: Limit, method: Method) -> CutResult:
    return _Hearing(cut, limit, method).result()


class _Hearing:
    def __init__(self, given: Cut, limit: Limit, method: Method) -> None:
        self.given, self.limit, self.method = given, limit, method
        cut = as_lines(given, limit.breakpoints, limit.between) if given.is_envelope else given
        is_hole = np.zeros(len(cut.angles) - 1, dtype=bool) if cut.is_envelope else holes(cut.angles)
        self.cut, self.axis = cut, Axis(cut.angles, is_hole, method.spacing)
        self.noise = None if cut.is_envelope else estimate_noise(cut.angles, cut.levels, method.spacing)
        self.trace = self.noise and Trace(cut.angles, cut.levels, self.noise, method.spacing)
        self.bounds = self.trace.bounds(LIKELY) if self.trace else Bounds(cut.levels, cut.levels)
        self.has_main_lobe = cut.polarization == CO_POLAR and limit.spares_main_lobe
        self.peaks = self._side_lobes(self.trace.fitted(0.5) if self.trace else None)
        self.limits = limit.gains(cut.angles)
        rounding = TOLERANCE_DB if cut.is_envelope else 0 if self.noise else rounding_of(cut.levels)
        self.tolerance = max(rounding, ROUNDING_DB)
        self.is_ruled = limit.applies(cut.angles) & ~np.isnan(self.limits)
        self.is_judged = self.is_ruled.copy()
        self.is_judged[self._main_lobe()] = False
        self.judged_peaks = self.peaks[self.is_judged[self.peaks]]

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
            return Tally(seen + hidden, exceeding, seen + hidden, hidden, assumed=hidden)
        axis, is_clear = self.axis, self.trace.is_clear(3)
        pitch = axis.pitch_of(self.peaks[is_clear[self.peaks]], self.cut.levels)
        is_unseen = ~axis.near(self.peaks, pitch * axis.spacing / 2)
        is_low = axis.near(np.flatnonzero(self.trace.at_floor), 0.75 * axis.spacing)
        # A shoulder has no lobes, and goes on under the noise for some way.
        is_buried = is_under & is_unseen & is_low & ~is_clear & ~axis.widened(is_unseen & ~is_low, 0.25)
        # Lobes that stop short, far above the floor, are no sign of more beneath it.
        do_lobes_fade = not self.trace.is_clear(6)[self.peaks].all() or not seen
        hidden = min(axis.lobes_in(is_buried, pitch), max(room - seen, 0)) if do_lobes_fade else 0
        is_open = is_under & ~axis.near(self.peaks, axis.spacing / 2)
        faint = int(np.count_nonzero((is_open & ~is_low)[self._side_lobes(None)]))
        most = max(min(seen + axis.lobes_in(is_open & is_low) + faint, room), seen + hidden)
        doubtful = max(0, self._spans(self._ceiling(self.bounds.high)).total - exceeding)
        # Noise on a smooth field makes peaks too, so those that are barely prominent need a ripple.
        faint_lobes = hidden + len(self._frail_peaks)
        is_faint = (is_buried & bool(hidden)) | axis.near(self._frail_peaks, axis.spacing / 2)
        shown = 0
        # Smoothed noise has slow ripples of its own.
        if faint_lobes and not self.noise.is_smoothed:
            shown = lobes_shown(axis, self.cut.levels, is_faint, self.noise.floor, self.method.prominence)
        assumed = min(max(faint_lobes - shown, 0), seen + hidden)
        return Tally(seen + hidden, exceeding, most, max(hidden, assumed), doubtful, assumed)

    @cached_property
    def _frail_peaks(self) -> Indices:
        """The judged peaks that noise alone could have made."""
        is_firm = self.axis.near(self._firm_peaks, self.axis.spacing / 2)
        return self.judged_peaks[~is_firm[self.judged_peaks]]

    @cached_property
    def _firm_peaks(self) -> Indices:
        assert self.trace
        return self._side_lobes(self.trace.fitted(SURE.below))

    def _clipped_lobes(self) -> int:
        """Those that fit where an instrument has written its lowest level, if lobes sink to that."""
        levels = self.cut.levels
        if not (levels[self.peaks] < levels.min() + _LEAST_CLEARANCE_DB).any():
            return 0
        is_open = self.is_judged & ~self._over(levels) & ~self.axis.near(self.peaks, self.axis.spacing / 2)
        return self.axis.lobes_in(is_open & (levels == levels.min()))

    def _ceiling(self, high: Floats) -> Floats:
        """The highest that the antenna's gain can be at each sample."""
        assert self.noise
        ceiling = np.maximum(high, self.noise.floor_db + _LEAST_CLEARANCE_DB)
        if self.method.is_scaled:
            # Noise lifts the highest sample, and scaling by that has lowered all the others.
            top = 10 ** (self.cut.levels.max(keepdims=True) / 10)
            ceiling += 20 * np.log10(1 + 2 * self.noise.spread(top) / np.sqrt(top))
        return ceiling

    def _sure_counts(self) -> tuple[int, int, int]:
        """The fewest and the most lobes that can exceed, and the fewest that there can be in all."""
        tally = self.tally
        if self.trace is None:
            return tally.exceeding, tally.exceeding, tally.found
        low, high = self.trace.bounds(SURE)
        firm = self.is_judged[self._firm_peaks].sum()
        unsure = max(0, tally.found - int(firm) - self.excesses.peakless)
        lobes = tally.found - math.ceil(unsure / 2)
        return self._spans(low).total, self._spans(self._ceiling(high)).total, lobes

    @property
    def _share(self) -> Fraction:
        """That of the lobes which may exceed."""
        return 1 - Fraction(repr(float(self.limit.percent))) / 100

    def verdict(self) -> tuple[bool | None, str]:
        """The verdict, and any doubt about it."""
        tally, share = self.tally, self._share
        least, most, lobes = self._sure_counts()
        # What is only likely decides nothing unless there is a lobe to spare.
        likely = tally.exceeding - 1 - tally.doubtful // 8 if share else 0
        fails = least > share * tally.most or likely > share * (2 * tally.lobes + tally.most) / 3
        # How many more lobes could exceed in a cut that passes.
        spare = max(share * lobes - most, share * tally.found - tally.exceeding - tally.doubtful - 1)
        if coarse := self._coarseness():
            # One exceeding sample settles a rule that allows none, however coarse the sampling.
            return False if fails and not share else None, coarse
        if fails:
            return False, ""
        if spare < 0:
            return None, self._noisiness() if self.noise else self._clipping()
        if not tally.found:
            return None, "it has no side-lobe peak in the rule's range"
        doubt = self._holes(spare / (1 - share)) or self._guess() or self._false_top()
        return None if doubt else True, doubt

    def _clipping(self) -> str:
        return (
            f"the verdict turns on the number of lobes under {self.cut.levels.min():.1f} dBi, where its "
            f"levels are cut off; measure with a lower floor"
        )

    def _holes(self, spare: Fraction) -> str:
        """Why no pass is safe, if more lobes fit in the gaps of the sweep than it has to spare."""
        angles, spacing = self.cut.angles, self.axis.spacing
        gaps = np.flatnonzero(self.axis.is_hole & (np.diff(angles) > spacing / SAMPLES_PER_LOBE))
        if not gaps.size:
            return ""
        step = max(spacing / 8, 1e-3)
        grid = np.arange(angles[0], angles[-1], step)
        before = angles.searchsorted(grid, "right") - 1
        is_lost = np.isin(before, gaps) & (grid > angles[before]) & self.limit.applies(grid)
        is_lost &= ~np.isnan(self.limit.gains(grid)) & (abs(grid) >= self._reach)
        widths = np.bincount(before[is_lost], minlength=1) * step
        if np.ceil(widths / spacing).sum() <= spare:
            return ""
        widest = widths.argmax()
        return (
            f"it has no levels between {angles[widest]:g}° and {angles[widest + 1]:g}°, where enough lobes "
            f"could exceed to fail it; measure there, or judge a part with --range"
        )

    def _guess(self) -> str:
        """A pass may not rest on lines between points, or lobes under them, that are only guessed."""
        if not self.method.is_guessed or (
            not self.tally.exceeding and leaves_no_room_for_lobes(self.given, self.axis.spacing)
        ):
            return ""
        return (
            "it would comply as an envelope, but nothing says that it is one; "
            "if it is, say --envelope (envelope=True)"
        )

    def _false_top(self) -> str:
        """Scaling by a level that is not the beam's lowers all the others."""
        if not self.method.is_scaled or self.cut.is_envelope:
            return ""
        angles, levels, spacing = self.cut.angles, self.cut.levels, self.axis.spacing
        top = int(levels.argmax())
        near = slice(max(top - 2, 0), top + 3)
        # No beam falls faster than 18 dB times the square of the angle in spacings.
        fall = 1 + 18 * (np.diff(angles[near]).max() / spacing) ** 2
        fall += 3 * 10 * math.log10(1 + self.noise.jitter) if self.noise else 0
        beam = levels.max(where=self.limit.in_beam(angles, MAIN_LOBE_REACH * spacing), initial=-np.inf)
        if levels[top] - np.median(levels[near]) > fall:
            cause = "is a spike, narrower than any beam; remove it"
        elif levels[top] > beam + 0.1:
            remedy = "say --recentre" if self.limit.has_boresight_beam else "give the pattern its tilt"
            cause = f"lies outside the main lobe; remove it, or if it is the beam, {remedy}"
        else:
            return ""
        return f"the peak gain went to its highest level, at {angles[top]:g}°, which {cause}"

    @cached_property
    def needed_range(self) -> float:
        """The dynamic range that puts the floor well under the lowest limit, and under its present level."""
        assert self.noise
        lowest = self.limits[self.is_judged].min()
        return math.ceil(self._top - min(lowest - _GOOD_CLEARANCE_DB, self.noise.floor_db - 6))

    @property
    def _clearance(self) -> float:
        """How far the floor lies under the lowest limit."""
        if self.noise is None:
            return math.inf
        return float(self.limits.min(where=self.is_judged, initial=math.inf)) - self.noise.floor_db

    @property
    def _top(self) -> float:
        return float(self.cut.levels.max()) if self.cut.reference is None else self.cut.reference

    def _noisiness(self) -> str:
        assert self.noise
        tally, floor, clearance = self.tally, self.noise.floor_db, self._clearance
        scatter = 10 * math.log10(1 + self.noise.jitter)
        if clearance < _GOOD_CLEARANCE_DB:
            side = f"only {clearance:.1f} dB under" if clearance >= 0 else f"{-clearance:.1f} dB above"
            cause = f"its noise floor lies {side} the lowest limit"
        elif not tally.assumed or tally.exceeding + tally.doubtful + 1 > self._share * tally.lobes:
            cause = "the verdict turns on lobes that the noise blurs"
        else:
            cause = "the verdict turns on the number of lobes that the noise hides"
        return (
            f"{cause}; measure with a dynamic range of at least {self.needed_range:.0f} dB, "
            f"where this cut has {self._top - floor:.0f} dB"
        ) + f", and average away its scatter of {scatter:.1f} dB at all levels" * (scatter >= 0.1)

    def _coarseness(self) -> str:
        """Why the sampling could miss lobes, if it could."""
        if self.cut.is_envelope:
            return ""
        angles, spacing, steps = self.cut.angles, self.axis.spacing, np.diff(self.cut.angles)
        wide = np.flatnonzero((steps > spacing / SAMPLES_PER_LOBE) & ~self.axis.is_hole)
        middles = angles[wide] + steps[wide] / 2
        coarse = wide[self.limit.applies(middles) & ~np.isnan(self.limit.gains(middles))]
        if not coarse.size:
            return ""
        first = coarse[abs(angles[coarse] + steps[coarse] / 2).argmin()]
        return (
            f"its step of {steps[first]:.3g}° at {angles[first]:g}° is too coarse for lobes "
            f"{spacing:.3g}° apart; measure in steps of at most {spacing / SAMPLES_PER_LOBE:.3g}°, "
            f"judge a finer part with --range, or, if these are an envelope's corners, say --envelope"
        )

    def _worst(self, indices: Indices) -> Peak | None:
        """The sample that stands highest against the limit."""
        if not indices.size:
            return None
        return self._point(indices[(self.cut.levels[indices] - self.limits[indices]).argmax()])

    def _point(self, index: int) -> Peak:
        state = JUDGED if self.is_ruled[index] else UNDEFINED if np.isnan(self.limits[index]) else OUTSIDE
        angle, level, limit = (float(v[index]) for v in (self.cut.angles, self.cut.levels, self.limits))
        kind = RoundedPeak if ROUNDING_DB < level - limit <= self.tolerance else Peak
        return kind(angle, level, limit, state)

    def _described(self, spans: Spans) -> tuple[Excess, ...]:
        found = []
        for first, last, lobes in zip(spans.firsts, spans.lasts, spans.lobes.tolist(), strict=True):
            excess = self.cut.levels[first : last + 1] - self.limits[first : last + 1]
            start, end = self.cut.angles[[first, last]].round(10).tolist()
            found.append(Excess(start, end, lobes, self._point(first + int(np.nanargmax(excess)))))
        return tuple(found)

    def result(self) -> CutResult:
        complies, doubt = self.verdict()
        angles = self.cut.angles
        firsts, lasts = self.axis.runs(np.ones(len(angles), dtype=bool))
        covered = tuple(zip(angles[firsts].tolist(), angles[lasts].tolist(), strict=True))
        is_over = self.bounds.low - self.limits > self.tolerance
        outside = self.axis.spans(is_over & ~self.is_ruled, self.peaks[~self.is_ruled[self.peaks]])
        is_noisy = self.noise is not None and self.is_judged.any() and doubt == self._noisiness()
        return CutResult(
            cut=self.given,
            complies=complies,
            rule=self.limit.rule,
            doubt=doubt,
            all_peaks=tuple(map(self._point, self.peaks.tolist())),
            covered=covered,
            uncovered=self._uncovered(covered),
            undefined=self.limit.undefined,
            plane=self.limit.plane,
            tally=self.tally,
            worst=self._worst(np.flatnonzero(self.is_judged)),
            over_limit=self._described(self.excesses),
            over_outside=self._described(outside),
            main_lobe_excess=self._worst(np.flatnonzero(is_over & self.is_ruled & ~self.is_judged)),
            noise_floor=self.noise.floor_db if self.noise else None,
            needed_range=self.needed_range if is_noisy else None,
        )

    def _uncovered(self, covered: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
        """The parts of the rule's range, more than a degree wide, that the cut does not reach."""
        grid = np.arange(-1800, 1801) / 10
        is_wanted = self.limit.applies(grid) & ~np.isnan(self.limit.gains(grid))
        is_missing = is_wanted & (np.searchsorted(np.ravel(covered), grid) % 2 == 0)
        edges = np.flatnonzero(np.diff(is_missing, prepend=False, append=False)).reshape(-1, 2)
        return tuple(
            (float(grid[start]), float(grid[stop - 1])) for start, stop in edges if stop - start > 11
        )
