"""A pattern in two angles at once, with contours."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.language.axis import AZIMUTH, OFF_AXIS, ZENITH, Axis
from sidelobe.plots import frames, sweeps
from sidelobe.plots.directions import axes_of, gain_at, is_possible
from sidelobe.plots.labels import angle_label, literal, output_label
from sidelobe.plots.lines import Line
from sidelobe.plots.sampling import null_depth
from sidelobe.support.errors import import_extra

_COLUMNS, _ROWS = 721, 361
_CONTOURED_DB = 19
_WIDEST_LOBED_DB = 70
# As a share of the map. A label would cover a smaller contour, and the beam inside it.
_SMALLEST_LABELLED = 0.1


def map_axes(antenna: Antenna) -> tuple[Axis, Axis]:
    """The angles across and up."""
    definition = core_of(antenna.pattern).definition
    main, *others = axes_of(antenna).values()
    if others:
        return (others[0], main) if others[0].kind in (AZIMUTH, OFF_AXIS) else (main, others[0])
    angle = next(iter(definition.angles.values()))
    return main, Axis(angle.name, "", -180.0, 180.0, symbol=angle.symbol)


def _values(antenna: Antenna, axis: Axis, count: int) -> Any:
    values = np.linspace(
        axis.low + 1e-9 * (not axis.low_is_closed), axis.high - 1e-9 * (not axis.high_is_closed), count
    )
    if axis.name == antenna.pattern.main_angle:
        return values
    possible = values[is_possible(antenna, axis.name, values)]
    return np.linspace(possible[0], possible[-1], count) if len(possible) > 1 else values


def draw_map(figure: Any, axes: Any, antenna: Antenna, fixed: Mapping[str, float]) -> None:
    across, up = map_axes(antenna)
    x, y, start = _values(antenna, across, _COLUMNS), _values(antenna, up, _ROWS), None
    rows = [sweeps.along(antenna, across, {**fixed, up.name: float(row)}) for row in y[::90]]
    if across.kind == OFF_AXIS:
        start = frames.first_angle(rows)
        x = np.geomspace(start, 180, _COLUMNS)
    gains = gain_at(antenna, {**fixed, across.name: x, up.name: y[:, None]})
    has_gap = not (gains < np.inf).all()
    cuts = [rows[2]]
    if up.kind:
        cuts.append(sweeps.along(antenna, up, {**fixed, across.name: float(x[_highest(gains)[1]])}))
    is_lobed = any(line.ripples or (line.gains <= line.depth).any() for line in map(Line.of, cuts))
    is_lobed |= bool((gains < null_depth(gains[_highest(gains)])).any())
    finite = gains[np.isfinite(gains)]
    low, high = (finite.min(), finite.max()) if finite.size else (0.0, 0.0)
    if is_lobed and finite.size:
        low = max(np.percentile(finite, 5), high - _WIDEST_LOBED_DB)
    shown = np.ma.masked_invalid(np.maximum(gains, low))
    mesh = axes.pcolormesh(x, y, shown, shading="nearest", rasterized=True, vmin=low, vmax=high)
    frames.set_angle_axis(axes, [across], start)
    axes.set_yticks(frames.ticks_of(up) if y[-1] - y[0] >= 90 else axes.get_yticks())
    # The sky stays at the top.
    axes.set(
        facecolor="0.85", ylabel=angle_label(up), ylim=(y[-1], y[0]) if up.kind == ZENITH else (y[0], y[-1])
    )
    output = core_of(antenna).output
    label = output_label(output) + literal(f"; grey: no {output.about} defined") * has_gap
    figure.colorbar(mesh, ax=axes, label=label, extend="min" if (gains < low).any() else "neither")
    _draw_contours(axes, x, y, shown, _levels(low, high, is_lobed))


def _highest(gains: Any) -> Any:
    return np.unravel_index(np.where(np.isfinite(gains), gains, -np.inf).argmax(), gains.shape)


def _levels(low: float, high: float, is_lobed: bool) -> list[float]:
    """Contours round every side lobe would hide the map, so lobes get only a few near the peak."""
    ticker = import_extra("matplotlib.ticker", "plot", "plotting")
    low = max(low, high - _CONTOURED_DB) if is_lobed else low
    levels = ticker.MaxNLocator(2 if is_lobed else 8, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [level for level in levels if low + 1e-6 < level < high - 1e-6]


def _draw_contours(axes: Any, x: Any, y: Any, gains: Any, levels: list[float]) -> None:
    if not levels:
        return
    contours = axes.contour(x, y, gains, levels, colors="white", linewidths=0.6, linestyles="solid")
    effects = import_extra("matplotlib.patheffects", "plot", "plotting")
    spots = _label_spots(axes, contours.get_paths())
    texts = axes.clabel(contours, fmt=_level_text, fontsize=8, colors="black", manual=spots) if spots else []
    for text in texts:
        text.set_path_effects([effects.withStroke(linewidth=2.5, foreground="white")])


def _level_text(level: float) -> str:
    return f"{level:g}".replace("-", "−")


def _label_spots(axes: Any, paths: list[Any]) -> list[Any]:
    """One point on each contour: clear of the map's edges, and at another height than its neighbours'."""
    spots = []
    for index, path in enumerate(paths):
        places = (axes.transData - axes.transAxes).transform(path.vertices)
        inside = np.flatnonzero((abs(places - 0.5) < 0.46).all(axis=1))
        if inside.size and np.ptp(places, axis=0).max() > _SMALLEST_LABELLED:
            distances = abs(places[inside] - (0.4, 0.35 + 0.3 * (index % 2))).sum(axis=1)
            spots.append(path.vertices[inside[distances.argmin()]])
    return spots
