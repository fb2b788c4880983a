"""Decides whether one calibrated cut keeps to its limit."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from sidelobe.measured.census import Census, Method
from sidelobe.measured.cut import Cut
from sidelobe.measured.envelope import leaves_no_room_for_lobes
from sidelobe.measured.limit import Limit
from sidelobe.measured.lobes import Spans
from sidelobe.measured.peaks import MAIN_LOBE_REACH, Indices
from sidelobe.measured.result import (
    JUDGED,
    OUTSIDE,
    ROUNDING_DB,
    UNDEFINED,
    CutResult,
    Excess,
    Peak,
    RoundedPeak,
)

SAMPLES_PER_LOBE = 3

_GOOD_CLEARANCE_DB = 12.0
_ROOM_IN_LOBES = Fraction(3, 2)


def judge(cut: Cut, limit: Limit, method: Method) -> CutResult:
    return _Hearing(cut, limit, method).result()


class _Hearing(Census):
    def verdict(self) -> tuple[bool | None, str]:
        """The verdict, and any doubt about it."""
        tally, share = self.tally, self._share
        least, most, lobes = self._sure_counts()
        # What is only likely decides nothing unless there is a lobe to spare.
        likely = tally.exceeding - 1 - tally.doubtful // 8 if share else 0
        # Hidden lobes go uncounted in smoothed noise, where no ripple is sought, or if none fade into it.
        is_unsure = (self.noise is not None and self.noise.is_smoothed) or not self._do_lobes_fade
        expected = tally.most if is_unsure else Fraction(9 * tally.lobes + tally.most, 10)
        fails = least > share * tally.most or likely > share * expected
        if coarse := self._coarseness():
            # One exceeding sample settles a rule that allows none, however coarse the sampling.
            return False if fails and not share else None, coarse
        if fails:
            return False, ""
        # How many more lobes could exceed in a cut that passes.
        spare = share * lobes - most
        if spare < 0 or self.axis.is_hole.any():
            spare = max(spare, self._likely_spare())
        if spare < 0 or self._is_too_close(most):
            return None, self._noisiness() if self.noise else self._distortion()
        # Where nothing can exceed, it does not matter how many lobes the noise hides beside the beam.
        are_all_hidden = tally.hidden and self.trace and self.trace.is_clear(6).any()
        if not tally.found and not are_all_hidden:
            return None, "it has no side-lobe peak in the rule's range"
        doubt = self._holes(spare / (1 - share)) or self._guess() or self._false_top()
        return None if doubt else True, doubt

    def _is_too_close(self, most_exceeding: int) -> bool:
        """Lobes that are barely prominent are easily miscounted, so a pass that needs them needs room too."""
        if self.trace is None or most_exceeding <= self._share * self._counts_by_sureness[0]:
            return False
        return self.tally.exceeding + _ROOM_IN_LOBES > self._share * self.tally.lobes

    def _distortion(self) -> str:
        """Why a cut without noise is not enough."""
        if self._lowering:
            return "its levels lag, as through a video filter, which lowers lobes; measure without smoothing"
        return (
            f"the verdict turns on the lobes under {self.cut.levels.min():.1f} dBi, where its "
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
        hoped = tally.lobes if self._do_lobes_fade else tally.most
        if clearance < _GOOD_CLEARANCE_DB:
            side = f"only {clearance:.1f} dB under" if clearance >= 0 else f"{-clearance:.1f} dB above"
            cause = f"its noise floor lies {side} the lowest limit"
        elif hoped == tally.found or tally.exceeding + tally.doubtful + 1 > self._share * hoped:
            cause = "the verdict turns on lobes that the noise blurs"
        else:
            cause = "the verdict turns on the number of lobes that the noise hides"
        if self.noise.floor > 2 * self.noise.power:
            cause += f", if its level stretch at {floor:.1f} dBi is an averaged floor"
        return (
            f"{cause}; measure{' without smoothing, and' * bool(self._lowering)} with a dynamic "
            f"range of at least {self.needed_range:.0f} dB, where this cut has {self._top - floor:.0f} dB"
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
