"""Finds the side-lobe peaks of a cut, and the extent of its main lobe."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from sidelobe.measured.cut import Cut
from sidelobe.measured.limit import Mask
from sidelobe.support.units import Floats

Indices = NDArray[np.intp]

# The main lobe is the one that holds 0°, unless 0° lies this far down its flank.
_MAIN_LOBE_DEPTH_DB = 20.0
# In lobe spacings: 100° λ/D. A parabolic taper to nothing has its first null at 1.63.
MAIN_LOBE_REACH = np.radians(100) - 1e-9
_LONG_RUN = 20_000
_BLOCKS_PER_LOBE = 100


def _turns(levels: Floats) -> Indices:
    steps = np.diff(levels)
    changes = np.flatnonzero(steps)
    rises = steps[changes] > 0
    turns = np.flatnonzero(rises[1:] != rises[:-1])
    # The middle of a flat top stands for it.
    return np.concatenate([[0], (changes[turns] + 1 + changes[turns + 1]) // 2, [len(levels) - 1]])


def prominent(levels: Floats, prominence: float, dips: Floats | None = None) -> list[int]:
    """The indices of the maxima that stand `prominence` above the dips on both sides.

    Given `dips`, their depth is read from that curve.
    """
    candidates = _turns(levels) if dips is None else np.union1d(_turns(levels), _turns(dips))
    bottoms = (levels if dips is None else dips)[candidates].tolist()
    found, dip, top, top_index = [], np.inf, -np.inf, None
    threshold = prominence - 1e-9
    for index, level, bottom in zip(candidates.tolist(), levels[candidates].tolist(), bottoms, strict=True):
        if top_index is None:
            if bottom < dip:
                dip = bottom
            if level - dip >= threshold:
                top, top_index = level, index
        elif level > top:
            top, top_index = level, index
        elif top - bottom >= threshold:
            found.append(top_index)
            dip, top_index = bottom, None
    return found


def boresight_of(cut: Cut) -> int | None:
    """The index of the sample at 0°, if the cut reaches there."""
    index = int(abs(cut.angles).argmin())
    nearby = np.diff(cut.angles[max(index - 1, 0) : index + 2])
    return index if abs(cut.angles[index]) <= nearby.min() * 1.001 else None


def find_peaks(
    cut: Cut, is_hole: Mask, prominence: float, spacing: float, bounds: tuple[Floats, Floats] | None = None
) -> Indices:
    """One index for each lobe. With `bounds`, only lobes that stand out whatever the noise has done."""
    low, high = bounds or (cut.levels, cut.levels)
    block = int(spacing / _BLOCKS_PER_LOBE / np.diff(cut.angles).max(where=~is_hole, initial=1e-9))
    runs = [_extremes(run, low, high, block) for run in _runs(cut, is_hole)]
    peaks = np.concatenate([run[prominent(low[run], prominence, bounds and high[run])] for run in runs])
    if bounds:
        firsts, stops = (cut.angles.searchsorted(cut.angles[peaks] + side * spacing / 5) for side in (-1, 1))
        tops = [first + cut.levels[first:stop].argmax() for first, stop in zip(firsts, stops, strict=True)]
        peaks = np.array(tops, dtype=np.intp)
    return _thinned(cut, np.unique(peaks), spacing / 2)


def _extremes(run: Indices, low: Floats, high: Floats, block: int) -> Indices:
    """Of a long, dense run, only each block's top and bottom, which are all that can make a lobe."""
    if len(run) < _LONG_RUN or not 4 <= block <= len(run) // 4:
        return run
    whole = len(run) - len(run) % block
    blocks, starts = run[:whole].reshape(-1, block), np.arange(0, whole, block)
    kept = [[0], starts + low[blocks].argmax(axis=1), starts + high[blocks].argmin(axis=1)]
    return np.asarray(run[np.unique(np.concatenate([*kept, np.arange(whole - 1, len(run))]))])


def _runs(cut: Cut, is_hole: Mask) -> list[Indices]:
    """The indices of each stretch without a hole. A full circle is opened at its lowest level."""
    angles = cut.angles
    runs = np.split(np.arange(len(angles)), np.flatnonzero(is_hole) + 1)
    typical = (angles[-1] - angles[0]) / (len(angles) - 1)
    if angles[0] + 360 - angles[-1] > 2 * max(angles[1] - angles[0], angles[-1] - angles[-2], typical):
        return runs
    if len(runs) > 1:
        return [np.append(runs[-1], runs[0]), *runs[1:-1]]
    lowest = int(cut.levels.argmin())
    return [np.append(np.roll(runs[0], -lowest), lowest)]


def _thinned(cut: Cut, peaks: Indices, distance: float) -> Indices:
    """Of neighbours closer than `distance`, the higher."""
    while (close := np.flatnonzero(np.diff(cut.angles[peaks]) < distance)).size:
        peaks = np.delete(peaks, close + (cut.levels[peaks[close]] >= cut.levels[peaks[close + 1]]))
    return peaks


def without_main_lobe(cut: Cut, peaks: Indices, prominence: float, ceiling: Floats) -> Indices:
    """`ceiling` is the highest that each level can be, so that noise makes no dip."""
    centre, levels = boresight_of(cut), cut.levels
    if centre is None:
        return peaks
    position = int(np.searchsorted(peaks, centre))

    def holds_boresight(peak: int) -> bool:
        between = ceiling[min(peak, centre) : max(peak, centre) + 1]
        return bool(
            levels[centre] <= max(ceiling[peak], levels[peak])
            and levels[peak] - levels[centre] < _MAIN_LOBE_DEPTH_DB
            and between.min() > levels[centre] - prominence
        )

    main = [peak for peak in peaks[max(position - 1, 0) : position + 1].tolist() if holds_boresight(peak)]
    return peaks[peaks != min(main, key=lambda peak: abs(cut.angles[peak]))] if main else peaks


def main_lobe_of(cut: Cut, side_lobes: Indices, reach: float) -> slice:
    """The samples within `reach` of 0° that lie before the dip ahead of the first side lobe."""
    first, centre, stop = cut.angles.searchsorted([-reach, 0, reach]).tolist()
    before, after = side_lobes[side_lobes < centre], side_lobes[side_lobes >= centre]
    if before.size:
        first = max(first, int(before[-1] + cut.levels[before[-1] : centre + 1].argmin()) + 1)
    if after.size:
        stop = min(stop, int(centre + cut.levels[centre : after[0] + 1].argmin()))
    return slice(first, max(first, stop))
