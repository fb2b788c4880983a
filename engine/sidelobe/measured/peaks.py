"""Finds the side-lobe peaks of a cut, in time linear in its length."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from sidelobe.measured.cut import Cut, holes
from sidelobe.units import Floats

# The main lobe is the one that holds 0°, unless 0° lies this far down its flank.
_MAIN_LOBE_DEPTH_DB = 20.0


def prominent(levels: Floats, prominence: float) -> list[int]:
    """The indices of the maxima that stand `prominence` above the dips on both sides."""
    changes = np.flatnonzero(np.diff(levels))
    rises = np.diff(levels)[changes] > 0
    turns = np.flatnonzero(rises[1:] != rises[:-1])
    # The middle of a flat top stands for it.
    candidates = np.concatenate([[0], (changes[turns] + 1 + changes[turns + 1]) // 2, [len(levels) - 1]])
    found, dip, top, top_index = [], np.inf, -np.inf, None
    threshold = prominence - 1e-9
    for index, level in zip(candidates.tolist(), levels[candidates].tolist(), strict=True):
        if top_index is None:
            dip = min(dip, level)
            if level - dip >= threshold:
                top, top_index = level, index
        elif level > top:
            top, top_index = level, index
        elif top - level >= threshold:
            found.append(top_index)
            dip, top_index = level, None
    return found


def runs_of(cut: Cut) -> list[NDArray[np.intp]]:
    """The indices of each stretch without a hole."""
    return np.split(np.arange(len(cut.angles)), np.flatnonzero(holes(cut.angles)) + 1)


def boresight_of(cut: Cut) -> int | None:
    """The index of the sample at 0°, if the cut reaches there."""
    index = int(abs(cut.angles).argmin())
    nearby = np.diff(cut.angles[max(index - 1, 0) : index + 2])
    return index if abs(cut.angles[index]) <= nearby.min() * 1.001 else None


def side_lobe_peaks(cut: Cut, prominence: float) -> NDArray[np.intp]:
    runs, levels = runs_of(cut), cut.levels
    seam = cut.angles[0] + 360 - cut.angles[-1]
    if seam <= 2 * max(
        cut.angles[1] - cut.angles[0], cut.angles[-1] - cut.angles[-2], np.median(np.diff(cut.angles))
    ):
        # A full circle is opened at its lowest level, so that a lobe at 180° is seen whole.
        lowest = int(levels.argmin())
        runs = (
            [np.append(np.roll(runs[0], -lowest), lowest)]
            if len(runs) == 1
            else [np.append(runs[-1], runs[0]), *runs[1:-1]]
        )
    peaks = np.unique(np.concatenate([run[prominent(levels[run], prominence)] for run in runs]))
    centre = boresight_of(cut)
    if centre is None:
        return peaks
    position = int(np.searchsorted(peaks, centre))

    def holds_boresight(peak: int) -> bool:
        between = levels[min(peak, centre) : max(peak, centre) + 1]
        return bool(
            0 <= levels[peak] - levels[centre] < _MAIN_LOBE_DEPTH_DB
            and between.min() > levels[centre] - prominence
        )

    main = [peak for peak in peaks[max(position - 1, 0) : position + 1].tolist() if holds_boresight(peak)]
    return peaks[peaks != min(main, key=lambda peak: abs(cut.angles[peak]))] if main else peaks
