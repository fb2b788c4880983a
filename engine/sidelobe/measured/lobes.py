"""Counts in lobes: those that a stretch over the limit spans, those that fit, and those that noise hides."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sidelobe.measured.limit import Mask
from sidelobe.measured.peaks import Indices
from sidelobe.support.units import Floats


class Spans(NamedTuple):
    """Stretches, by their first and last samples, with the lobes that each counts for.

    `peakless` is how many of all those lobes have no peak of their own.
    """

    firsts: Indices
    lasts: Indices
    lobes: Indices
    peakless: int

    @property
    def total(self) -> int:
        return int(self.lobes.sum())


@dataclass(frozen=True)
class Axis:
    """A cut's angles, which steps between them are holes, and the spacing of its lobes in degrees."""

    angles: Floats
    is_hole: Mask
    spacing: float

    def runs(self, mask: Mask) -> tuple[Indices, Indices]:
        """The first and the last index of each unbroken run of the mask."""
        joined = mask[:-1] & mask[1:] & ~self.is_hole
        firsts = np.flatnonzero(mask & ~np.insert(joined, 0, False))
        return firsts, np.flatnonzero(mask & ~np.append(joined, False))

    def room(self, mask: Mask) -> int:
        """The most peaks that the masked angles can hold."""
        firsts, lasts = self.runs(mask)
        return int((np.ceil((self.angles[lasts] - self.angles[firsts]) / self.spacing) + 1).sum())

    def near(self, indices: Indices, reach: float) -> Mask:
        """Which samples lie within `reach` degrees of any of the given ones."""
        return self._within(self.angles[indices] - reach, self.angles[indices] + reach)

    def widened(self, mask: Mask, share: float) -> Mask:
        """Each run of the mask, grown at both ends by this share of its width."""
        starts, ends = (self.angles[indices] for indices in self.runs(mask))
        return self._within(starts - share * (ends - starts), ends + share * (ends - starts))

    def _within(self, starts: Floats, ends: Floats) -> Mask:
        size = len(self.angles)
        opened = np.bincount(self.angles.searchsorted(starts), minlength=size + 1)
        closed = np.bincount(self.angles.searchsorted(ends, "right"), minlength=size + 1)
        return np.asarray((opened - closed).cumsum()[:size] > 0)

    def projected(self, indices: Indices) -> Floats:
        """The angles in lobe spacings, along the sine, in which an aperture's lobes lie evenly."""
        radians = np.radians(self.angles[indices])
        along = np.where(abs(radians) <= np.pi / 2, np.sin(radians), 2 * np.sign(radians) - np.sin(radians))
        return np.asarray(np.degrees(along) / self.spacing)

    def lobes_in(self, mask: Mask, pitch: float = 1.0) -> int:
        """How many whole lobes the masked angles hold, if they lie `pitch` spacings apart."""
        firsts, lasts = self.runs(mask)
        return int(np.floor((self.projected(lasts) - self.projected(firsts)) / pitch + 0.4).sum())

    def pitch_of(self, peaks: Indices, levels: Floats) -> float:
        """How many spacings apart the weaker of these lobes lie, which are most like those still weaker.

        It is at least 1. Blockage can merge lobes in pairs, and a rough surface spreads them.
        """
        gaps, heights = np.diff(self.projected(peaks)), np.maximum(levels[peaks[1:]], levels[peaks[:-1]])
        gaps = gaps[np.argsort(heights)]
        gaps = gaps[gaps < 2.6]
        return max(1.0, float(gaps[: max(12, len(gaps) // 2)].mean())) if gaps.size else 1.0

    def spans(self, over: Mask, peaks: Indices) -> Spans:
        """Each stretch counts for its peaks or for the lobes that its width spans, whichever is more."""
        firsts, lasts = self._joined(*self.runs(over), peaks)
        held = peaks.searchsorted(lasts, "right") - peaks.searchsorted(firsts)
        widths = (self.angles[lasts] - self.angles[firsts]) / self.spacing
        lobes = np.maximum(np.maximum(held, 1), np.ceil(widths - 0.25).astype(np.intp))
        # A stretch on the flank of a lobe belongs to that lobe, which counts once.
        counted = set(peaks[firsts.searchsorted(peaks, "right") > lasts.searchsorted(peaks)].tolist())
        for number in np.flatnonzero(held == 0) if peaks.size else ():
            ends = self.angles[[firsts[number], lasts[number]], None]
            distances = abs((self.angles[peaks] - ends + 180) % 360 - 180).min(axis=0)
            if distances.min() < self.spacing / 2:
                owner = int(peaks[distances.argmin()])
                lobes[number] -= owner in counted
                counted.add(owner)
        return Spans(firsts, lasts, lobes, int(lobes.sum()) - len(counted))

    def _joined(self, firsts: Indices, lasts: Indices, peaks: Indices) -> tuple[Indices, Indices]:
        """Noise breaks a stretch into pieces. Those that nearly touch are one, unless each has a peak."""
        if not firsts.size:
            return firsts, lasts
        has_peak = peaks.searchsorted(lasts, "right") > peaks.searchsorted(firsts)
        is_apart = self.angles[firsts[1:]] - self.angles[lasts[:-1]] > self.spacing / 4
        is_apart |= has_peak[1:] & has_peak[:-1]
        return firsts[np.insert(is_apart, 0, True)], lasts[np.append(is_apart, True)]
