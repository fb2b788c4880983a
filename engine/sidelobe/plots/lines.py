"""One curve. A step is never drawn as a slope, and an undefined range is never bridged."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from sidelobe.plots.sampling import BESIDE, faithful_angles, survey
from sidelobe.plots.sweeps import Sweep
from sidelobe.support.units import Floats

_TOLERANCE_DB = 0.02
_MOST_POINTS = 20_000
_VISIBLE_STEP_DB = 0.3
_RIPPLES = 4
_DASHES = ("-", "--", "-.", (0, (5, 1, 1, 1, 1, 1)))


@dataclass(frozen=True)
class Line:
    """A sweep's samples, whose nulls are raised to `depth`."""

    sweep: Sweep
    angles: Floats
    gains: Floats
    depth: float

    @classmethod
    def of(cls, sweep: Sweep, start: float | None = None) -> Line:
        """`start` is the first angle of a logarithmic axis."""
        depth = survey([sweep])[0]
        smooth = np.geomspace(start, sweep.high, 600) if start else np.linspace(sweep.low, sweep.high, 721)
        angles = np.union1d(
            faithful_angles([sweep], depth, _TOLERANCE_DB, _MOST_POINTS), [*smooth, *sweep.ends]
        )
        angles = angles[(angles >= smooth[0]) & (angles <= sweep.high)]
        gains = np.maximum(sweep.gain(angles), depth)
        return cls(sweep, angles, np.where(np.isinf(gains), np.nan, gains), depth)

    @cached_property
    def steps(self) -> Any:
        """The index of the sample before each jump. The steep flank of a null is none."""
        rises = abs(np.diff(self.gains))
        beside = np.fmax(np.append(rises[1:], 0), np.insert(rises[:-1], 0, 0))
        is_end = np.isin(self.angles, self.sweep.ends)
        is_lone = (rises > 20 * beside) | is_end[:-1] | is_end[1:]
        is_above = np.minimum(self.gains[:-1], self.gains[1:]) > self.depth
        return np.flatnonzero((np.diff(self.angles) < 5 * BESIDE) & (rises > 0.01) & is_lone & is_above)

    @cached_property
    def pieces(self) -> list[tuple[Floats, Floats]]:
        """The runs of samples that may be joined."""
        cuts = np.union1d(self.steps, np.flatnonzero(np.diff(np.isnan(self.gains)))) + 1
        runs = zip(np.split(self.angles, cuts), np.split(self.gains, cuts), strict=True)
        return [(angles, gains) for angles, gains in runs if not np.isnan(gains[0])]

    @property
    def gaps(self) -> list[tuple[float, float]]:
        """The first and last angle of each run that has no gain."""
        changes = np.flatnonzero(np.diff(np.isnan(self.gains), prepend=False, append=False))
        return [(self.angles[first], self.angles[after - 1]) for first, after in changes.reshape(-1, 2)]

    @cached_property
    def _crests(self) -> tuple[Floats, int]:
        """The levels of lobes, plateaus and the ends of pieces; and how many lobes there are."""
        levels, lobes = [np.empty(0)], 0
        for _, gains in self.pieces:
            middle, before, after = gains[1:-1], gains[:-2], gains[2:]
            levels += [gains[[0, -1]], middle[(middle >= before) & (middle >= after)]]
            slopes = np.diff(gains)
            lobes += int((np.diff(np.sign(slopes[abs(slopes) > 1e-6])) < 0).sum())
        found = np.concatenate(levels)
        return found[found > self.depth], lobes

    @property
    def ripples(self) -> bool:
        return self._crests[1] >= _RIPPLES

    @property
    def extent(self) -> tuple[float, float]:
        """The gains worth showing: every lobe and segment, but not the whole of a null."""
        if not self.pieces:
            return np.inf, -np.inf
        lowest, highest = np.nanmin(self.gains), np.nanmax(self.gains)
        return max(lowest, min(self._crests[0].min(initial=highest) - 10, highest - 40)), highest


def gain_limits(lines: Sequence[Line]) -> tuple[float, float]:
    low, high = min(line.extent[0] for line in lines), max(line.extent[1] for line in lines)
    margin = max(0.05 * (high - low), 0.5)
    return (low - margin, high + margin) if low <= high else (-1.0, 1.0)


def style_of(line: Line, index: int, count: int) -> dict[str, Any]:
    """A rippling curve is thin and lies behind the others, so that it does not hide them."""
    colour = f"C{index % 10}"
    if line.ripples and count > 1:
        return {"color": colour, "linestyle": "-", "linewidth": 0.9, "alpha": 0.7, "zorder": 1.8}
    return {
        "color": colour,
        "linestyle": _DASHES[index % len(_DASHES)],
        "linewidth": 1.2 if line.ripples else 1.6,
    }


def draw_line(
    axes: Any, line: Line, style: dict[str, Any], gap_label: str | None, scale: float = 1.0
) -> None:
    """`scale` turns degrees into the axis's own unit."""
    colour, bottom = style["color"], axes.get_ylim()[0] if axes.name == "polar" else -np.inf
    for angles, gains in line.pieces:
        axes.plot(angles * scale, np.maximum(gains, bottom), **style)
    for index in line.steps:
        angles, gains = line.angles[index : index + 2], line.gains[index : index + 2]
        if abs(gains[1] - gains[0]) > _VISIBLE_STEP_DB:
            axes.plot([angles[0] * scale] * 2, gains, color=colour, linestyle=":", linewidth=0.9)
            # The full dot marks the gain that the breakpoint itself has, where that is known.
            if (is_end := np.isin(angles, line.sweep.ends)).any():
                for angle, gain, face in zip(angles, gains, np.where(is_end, colour, "white"), strict=True):
                    axes.plot([angle * scale], [gain], "o", color=colour, markerfacecolor=face, markersize=4)
    for number, (low, high) in enumerate(line.gaps):
        label = None if number else gap_label
        if low == high:
            axes.axvline(low * scale, color=colour, alpha=0.25, linewidth=2, label=label)
        else:
            axes.axvspan(low * scale, high * scale, color=colour, alpha=0.1, linewidth=0, label=label)
