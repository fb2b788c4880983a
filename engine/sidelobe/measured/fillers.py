"""Finds the stretches of a sweep where a recorder wrote one value in place of the levels that it lost."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sidelobe.measured.cut import Cut
from sidelobe.measured.limit import Mask
from sidelobe.measured.noise import estimate_noise

_FEWEST_PLACEHOLDERS, _FEWEST_HELD = 4, 12
# No lobe falls this far in one step and stays there.
_PLUNGE_DB = 35.0
_NAMED = 5


def without_fillers(cut: Cut, spacing: float, notes: list[str]) -> Cut:
    """They become gaps, which cannot decide a verdict."""
    if cut.is_envelope:
        return cut
    angles, levels = cut.angles, cut.levels
    firsts = np.flatnonzero(np.diff(levels, prepend=np.inf))
    stops = np.append(firsts[1:], len(levels))
    is_long = (stops - firsts >= _FEWEST_PLACEHOLDERS) & (angles[stops - 1] - angles[firsts] >= spacing)
    runs = [slice(*ends) for ends in zip(firsts[is_long].tolist(), stops[is_long].tolist(), strict=True)]
    held = [run for run in runs if _stops_a_flicker(cut, run) and not _is_cut_off(cut, run)]
    # Without noise, a level piece is as likely drawn. The pieces themselves would hide the noise.
    is_live = _outside(cut, held)
    if held and estimate_noise(angles[is_live], levels[is_live], spacing) is None:
        held = []
    held_starts = {run.start for run in held}
    lost = [run for run in runs if run.start in held_starts or _is_placeholder(cut, run)]
    is_kept = _outside(cut, lost)
    if not lost or is_kept.sum() < _FEWEST_HELD:
        return cut
    places = ", ".join(f"{angles[run.start]:g}° to {angles[run.stop - 1]:g}°" for run in lost[:_NAMED])
    more = f" and {len(lost) - _NAMED} more stretches" * (len(lost) > _NAMED)
    notes.append(f"{cut}: dropped {places}{more}, where one value is repeated as if the levels were lost")
    return replace(cut, angles=angles[is_kept], levels=levels[is_kept])


def _outside(cut: Cut, runs: list[slice]) -> Mask:
    mask = np.ones(len(cut.levels), dtype=bool)
    for run in runs:
        mask[run] = False
    return mask


def _is_cut_off(cut: Cut, run: slice) -> bool:
    """An instrument's bottom line is the lowest level, and is met elsewhere too."""
    level = cut.levels[run.start]
    return bool(level == cut.levels.min() and np.count_nonzero(cut.levels == level) > run.stop - run.start)


def _is_placeholder(cut: Cut, run: slice) -> bool:
    beside = [cut.levels[index] for index in (run.start - 1, run.stop) if 0 <= index < len(cut.levels)]
    return bool(beside and min(beside) - cut.levels[run.start] > _PLUNGE_DB)


def _stops_a_flicker(cut: Cut, run: slice) -> bool:
    """Coarsely rounded levels repeat too, but then those beside them do as well."""
    sides = cut.levels[max(run.start - _FEWEST_HELD, 0) : run.start], cut.levels[run.stop :][:_FEWEST_HELD]
    steps = np.concatenate([np.diff(side) for side in sides])
    return bool(run.stop - run.start >= _FEWEST_HELD and np.count_nonzero(steps) > 0.9 * len(steps))
