"""One cut through a measured pattern, in ascending order of angle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

ABSOLUTE, RELATIVE, UNSTATED = "dBi", "relative", "unstated"
CO_POLAR, CROSS_POLAR = "co-polar", "cross-polar"

_WIDEST_SWEEP = 720
_MARKER_LEVEL = 500
_NAMED_RUNS = 20
# A step this many times both its neighbours is a hole in the data, not coarse sampling.
_HOLE = 10
# The two corners of an envelope's vertical step are set this many degrees apart.
_STEP_WIDTH = 1e-6
_NEAR_BOTTOM_DB = 10
_MOST_DECIMALS = 8
_MOST_ROUNDING_DB = 0.005


@dataclass(frozen=True, eq=False)
class Cut:
    """`angles` ascend within −180 to 180°, `plane` is in degrees and `frequency` in GHz.

    `unit` is "dBi", "relative" or "unstated". `sweep` counts how often the file has come round to
    this plane, which tells frequencies apart that it does not state. `notes` name every dropped row.

    `polarization` is "co-polar" or "cross-polar"; a cross-polar cut's `reference` is the co-polar peak,
    on the scale of `levels`. An envelope's points are corners joined by straight lines.
    `sweeps_azimuth` says that the heading suggests a sweep in azimuth, and `was_padded` that lone rows,
    far from all others, were dropped.
    """

    angles: Floats
    levels: Floats
    unit: str = ABSOLUTE
    plane: float | None = None
    frequency: float | None = None
    label: str = ""
    sweep: int = 1
    notes: tuple[str, ...] = ()
    polarization: str = CO_POLAR
    reference: float | None = None
    is_envelope: bool = False
    sweeps_azimuth: bool = False
    was_padded: bool = False

    def __str__(self) -> str:
        plane = "" if self.plane is None else f"plane {self.plane:g}°"
        frequency = "" if self.frequency is None else f"{self.frequency:g} GHz"
        return ", ".join(filter(None, [self.label, plane, frequency])) or "the cut"


def wrapped(angles: Floats) -> Floats:
    return np.where(abs(angles) > 180, np.round(angles - 360 * np.rint(angles / 360), 10), angles) + 0.0


def name_rows(numbers: Sequence[int], word: str = "line") -> str:
    """Such as "lines 3, 7-9"."""
    ordered = np.unique(numbers)
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1)[:_NAMED_RUNS] + 1)
    text = ", ".join(f"{run[0]}" if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs[:_NAMED_RUNS])
    more = f" and {len(runs[-1])} more up to {ordered[-1]}" if len(runs) > _NAMED_RUNS else ""
    return f"{word}{'s' * (len(ordered) > 1)} {text}{more}"


def rounding_of(levels: Floats) -> float:
    """How far the digits of these levels can have lifted one, if that is too little to matter; else 0.

    It is a unit of the last digit, as a level can be the difference of two rounded numbers.
    """
    for decimals in range(_MOST_DECIMALS + 1):
        # Scaling to a peak gain moves all levels alike.
        units = (levels - levels[0]) * 10**decimals
        if all((abs(part - part.round()) < 1e-4).all() for part in (units[:100], units)):
            return min(10.0**-decimals, _MOST_ROUNDING_DB) if decimals >= 2 else 0.0
    return 0.0


def one_to_each(angles: Floats, width: float) -> NDArray[np.intp]:
    """The index of the first sample in every interval of this width."""
    return np.flatnonzero(np.diff(np.floor(angles / width), prepend=-np.inf))


def bottom_line(levels: Floats) -> float | None:
    """The level at which an instrument has cut off all lower ones, if many are the very lowest."""
    lowest = float(levels.min())
    if np.count_nonzero(levels == lowest) < max(8, len(levels) / 100):
        return None
    # A value far under all the others marks dropouts.
    return lowest if levels.min(where=levels > lowest, initial=np.inf) < lowest + _NEAR_BOTTOM_DB else None


def holes(angles: Floats) -> NDArray[np.bool_]:
    """For each step between neighbouring angles, whether data is missing there."""
    steps = np.diff(angles)
    beside = np.maximum(np.append(steps[1:], 0), np.insert(steps[:-1], 0, 0)) if len(steps) else steps
    typical = np.median(steps) if len(steps) else 0
    return np.asarray((steps > _HOLE * np.maximum(beside, typical)) & (len(steps) > 2))


def _corners(
    angles: Floats, levels: Floats, rows: NDArray[np.intp]
) -> tuple[Floats, Floats, NDArray[np.intp]]:
    """An envelope's corners, with what it takes for its lines to survive wrapping and sorting."""
    order = np.arange(len(angles))[:: 1 if angles[0] <= angles[-1] else -1]
    order = order[np.argsort(angles[order], kind="stable")]
    angles, levels, rows = angles[order], levels[order], rows[order]
    steps = np.flatnonzero((np.diff(angles) == 0) & (np.diff(levels) != 0))
    # The lower corner moves away, so that the higher level holds at the step itself.
    falls = levels[steps] > levels[steps + 1]
    angles[steps + falls] += np.where(falls, _STEP_WIDTH, -_STEP_WIDTH)
    if angles[0] >= 0 and angles[-1] > 180 + _STEP_WIDTH:
        keep = (angles != 180) & ~((angles == 360) & (angles[0] == 0) & (levels == levels[0]))
        behind = np.interp([180, 180], angles, levels)
        return (
            np.append(angles[keep], [-180, 180]),
            np.append(levels[keep], behind),
            np.append(rows[keep], rows[[np.searchsorted(angles, 180)] * 2]),
        )
    return angles, levels, rows


def tidy(cut: Cut, rows: NDArray[np.intp], source: str, word: str, *, keeps_corners: bool) -> Cut:
    """The samples wrapped, sorted and made unique, with a note on each kind of row that was dropped."""
    angles, levels, numbers, notes = cut.angles, cut.levels, rows, list(cut.notes)

    def drop(unwanted: NDArray[np.bool_], why: str) -> None:
        nonlocal angles, levels, numbers
        if unwanted.any():
            notes.append(f"dropped {name_rows(numbers[unwanted].tolist(), word)}: {why}")
            angles, levels, numbers = angles[~unwanted], levels[~unwanted], numbers[~unwanted]

    drop(~(np.isfinite(angles) & np.isfinite(levels)), "no angle and level")
    if (is_wide := abs(angles) > _WIDEST_SWEEP).sum() > max(5, len(angles) / 10):
        raise InputError(
            f"{source}: {angles[is_wide][0]:g} at {word} {numbers[is_wide][0]}, and many more, are no angles "
            "in degrees; if they count time or samples, give the sweep's width with --span (span=)"
        )
    drop(is_wide, "not an angle in degrees")
    drop(abs(levels) > _MARKER_LEVEL, "not a level in dB")
    if len(angles) < 3:
        raise InputError(
            f"{source}: fewer than three usable rows; a cut needs angles in degrees and levels in dB"
        )
    sweep = np.unwrap(angles, period=360)
    turns = np.sign(np.diff(sweep))
    if keeps_corners:
        angles, levels, numbers = _corners(angles, levels, numbers)
    elif abs(turns.sum()) > 0.9 * len(turns):
        drop(abs(sweep - sweep[0]) > 360 + 1e-9, "the sweep passes these angles a second time")
    angles = wrapped(angles)
    order = np.lexsort((-levels, angles))
    angles, levels, numbers = angles[order], levels[order], numbers[order]
    drop(np.insert(np.diff(angles) == 0, 0, False), "the angle is repeated, and its highest level is kept")
    is_hole = holes(angles)
    is_padding = (
        np.insert(is_hole, 0, True) & np.append(is_hole, True) & (is_hole.any() and not keeps_corners)
    )
    drop(is_padding, "far from every other angle, like padding")
    if len(angles) < 3:
        raise InputError(f"{source}: fewer than three different angles; check which column holds them")
    return replace(cut, angles=angles, levels=levels, notes=tuple(notes), was_padded=bool(is_padding.any()))
