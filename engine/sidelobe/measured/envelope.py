"""Tells a manufacturer's envelope from a sampled cut, and draws the lines that its corners stand for."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sidelobe.measured.cut import Cut, one_to_each, tidy
from sidelobe.measured.limit import Mask
from sidelobe.measured.peaks import MAIN_LOBE_REACH, Indices, prominent
from sidelobe.support.units import Floats

MAX_CORNERS = 200
_MAX_HUMPS = 4
# Lobes turn down every few samples, however they are sampled.
_SLOPES_PER_HUMP = 20
_MANY_SLOPES = 50
_LINE_STEP = 0.005
# Files round their corners: levels to a hundredth of a dB, and angles to a thousandth of a degree.
TOLERANCE_DB = 0.005
_BESIDE = 0.002


def tidied(cut: Cut, rows: Indices, envelope: bool | None, source: str, word: str = "line") -> Cut:
    """The cut in order. `envelope` is the user's choice, which overrides the file's.

    What is or looks like an envelope keeps the lone corners and vertical steps that a measurement loses.
    """
    cut = cut if envelope is None else replace(cut, is_envelope=envelope)
    if envelope is None and not cut.is_envelope and len(rows) <= MAX_CORNERS:
        corners = tidy(cut, rows, source, word, keeps_corners=True)
        if _are_corners(corners):
            return corners
    return tidy(cut, rows, source, word, keeps_corners=cut.is_envelope)


def looks_like_envelope(cut: Cut, spacing: float) -> bool:
    """Whether the cut has no lobes, and could not be a pattern whose lobes fall between the samples."""
    angles, levels = _thinned(cut, spacing)
    humps = np.count_nonzero(abs(angles[prominent(levels, 1e-6)]) > spacing)
    is_slope = _slopes(angles, levels, spacing)
    if humps > _MAX_HUMPS or not is_slope.any():
        return False
    steps = np.diff(cut.angles)
    if len(steps) < MAX_CORNERS and _are_chosen(steps):
        # Spot measurements are placed like corners, but rise and fall, and are not round numbers.
        rises = np.diff(levels) * np.sign(angles[1:] + angles[:-1]) > 0
        is_drawn = np.allclose(2 * levels, np.round(2 * levels)) or (np.diff(levels) == 0).any()
        return bool(not rises.any() or (is_drawn and humps <= 1 + (angles[0] * angles[-1] < 0)))
    if is_slope.sum() < max(10, _SLOPES_PER_HUMP * humps):
        return False
    # A step of one lobe spacing meets every lobe at the same height, until the lobes widen off axis.
    widest = np.radians(abs(angles).max())
    has_drifted = np.degrees(widest - np.sin(widest)) > 5 * spacing
    return bool(steps.max() <= spacing / 3 or has_drifted or _has_straight_sides(angles, levels))


def _are_corners(cut: Cut) -> bool:
    """Whether the points look like an envelope's few corners, whatever the antenna's size."""
    steps = np.diff(cut.angles)
    return len(steps) < MAX_CORNERS and _are_chosen(steps) and looks_like_envelope(cut, 0)


def leaves_no_room_for_lobes(cut: Cut, spacing: float) -> bool:
    """For a cut that looks like an envelope: whether spot measurements could not look so by chance."""
    angles, levels = _thinned(cut, spacing)
    slopes = _slopes(angles, levels, spacing).sum()
    if np.diff(cut.angles).max() <= spacing / 3 or slopes >= _MANY_SLOPES:
        return True
    return bool(slopes >= 10 and not _are_chosen(np.diff(angles)) and _has_straight_sides(angles, levels))


def _thinned(cut: Cut, spacing: float) -> tuple[Floats, Floats]:
    kept = one_to_each(cut.angles, spacing / 3) if len(cut.angles) > MAX_CORNERS else slice(None)
    return cut.angles[kept], cut.levels[kept]


def _slopes(angles: Floats, levels: Floats, spacing: float) -> Mask:
    """Which steps beyond the main lobe rise or fall."""
    return np.asarray(
        (np.diff(levels) != 0) & (abs(angles[1:] + angles[:-1]) > 2 * MAIN_LOBE_REACH * spacing)
    )


def _are_chosen(steps: Floats) -> bool:
    """Corners stand where the author put them; a positioner moves by one step, or by a few."""
    changes = np.count_nonzero(abs(np.diff(np.log(steps))) > 0.2)
    return bool(len(steps) > 2 and steps.max() >= 2 * steps.min() and changes >= len(steps) / 4)


def _has_straight_sides(angles: Floats, levels: Floats) -> bool:
    """Whether most points lie in line with their neighbours, and two such lines meet in a corner."""
    steps = np.diff(angles)
    bends = abs(np.diff(np.diff(levels) / steps)) * np.minimum(steps[1:], steps[:-1])
    rounding = 0.1 if np.allclose(levels, levels.round(1)) else 0.01
    is_straight = bends < 1.5 * rounding
    is_corner = (bends[1:-1] > 3.5 * rounding) & is_straight[:-2] & is_straight[2:]
    return bool(is_straight.mean() > 0.7 and (is_corner & (angles[2:-2] != 0)).any())


def as_lines(cut: Cut, breakpoints: Floats, between: tuple[float, float]) -> Cut:
    """The envelope at its corners, to both sides of the limit's breakpoints, and finely in between."""
    inner = breakpoints[(abs(breakpoints) > _BESIDE) & (abs(breakpoints) < 180)]
    grid = np.arange(-180, 180, _LINE_STEP).round(3)
    angles = np.concatenate([cut.angles, grid, np.outer((-1, 1), between).ravel()])
    for point in inner:
        angles = angles[abs(angles - point) > _BESIDE]
    angles = np.union1d(angles, np.append(inner - _BESIDE, inner + _BESIDE).round(10))
    angles = np.union1d(angles[(angles > cut.angles[0]) & (angles < cut.angles[-1])], cut.angles[[0, -1]])
    return replace(cut, angles=angles, levels=np.interp(angles, cut.angles, cut.levels))
