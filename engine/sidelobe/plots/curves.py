"""Plots of patterns: their layout, titles and legends."""

from __future__ import annotations

import io
import re
import textwrap
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.language.axis import OFF_AXIS
from sidelobe.plots import frames, labels
from sidelobe.plots.directions import axes_of, is_off_axis
from sidelobe.plots.lines import Line, draw_line, gain_limits, style_of
from sidelobe.plots.maps import draw_map, map_axes
from sidelobe.plots.panels import Curve, Panel, chosen_angles, panels_of
from sidelobe.support.errors import InputError, SidelobeWarning, import_extra, suggest
from sidelobe.support.files import PathLike, write_atomically

AXES = ("log", "linear", "polar", "map")
PICTURE_FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")

_TITLE_WIDTH = 80


def plot(
    *antennas: Antenna,
    output: PathLike | None = None,
    axis: str | None = None,
    title: str | None = None,
    **angles: Any,
) -> Any:
    """Draw antennas on a "log", "linear" or "polar" axis, or one two-angle pattern as a "map".

    By default an off-axis angle is logarithmic, and a pattern in azimuth and elevation gets its two
    principal cuts and a map. Returns the matplotlib Figure, and saves it if `output` is given.
    Angles that stay fixed are keywords, and a list of values draws one curve for each.
    """
    _vet(antennas, axis, angles)
    first = antennas[0]
    if axis == "map":
        figure, fixed = new_figure(7.5, 4.6), _fixed_on_map(first, angles)
        if ignored := [name for name in angles if name not in fixed]:
            _warn(f"the map shows every {ignored[0]}, so the values given for it are not used")
        draw_map(figure, figure.add_subplot(), first, fixed)
        is_single, shown = True, fixed
    else:
        panels = panels_of(antennas, angles, axis == "polar")
        has_map = axis is None and len(antennas) == 1 and len(panels) == 2
        figure = _draw_panels(panels, axis, _fixed_on_map(first, angles) if has_map else None)
        is_single, shown = len(panels) == 1, {}
    _set_heading(figure, is_single, title, antennas, shown)
    if output is not None:
        save_figure(figure, output)
    return figure


def _vet(antennas: Sequence[Antenna], axis: str | None, angles: Mapping[str, Any]) -> None:
    if axis not in (None, *AXES):
        raise InputError(f'there is no axis "{axis}"; {suggest(str(axis), AXES, "axes")}')
    if not antennas or not all(isinstance(antenna, Antenna) for antenna in antennas):
        raise InputError("plot takes one or more antennas, such as plot(load(name).bind(...))")
    known = [name for antenna in antennas for name in antenna.pattern.angles]
    known += [a.pattern.main_angle for a in antennas if not is_off_axis(a) and len(axes_of(a)) == 2]
    for name in angles.keys() - set(known):
        raise InputError(
            f'no pattern here has an angle "{name}" to fix; {suggest(name, known, "such angles")}'
        )
    for antenna in antennas:
        core_of(antenna).require_single("plot")
    if len(units := {antenna.unit: antenna.pattern.name for antenna in antennas}) > 1:
        listed = " and ".join(f"{name} is in {unit}" for unit, name in units.items())
        raise InputError(f"{listed}, so they cannot share an axis; plot them apart")
    if axis == "map" and (len(antennas) > 1 or not antennas[0].pattern.angles):
        raise InputError("a map shows one pattern that has a second angle; use the log, linear or polar axis")
    if axis == "log" and not all(map(is_off_axis, antennas)):
        _warn("only an off-axis angle has a logarithmic axis, so these are linear")


def _warn(message: str) -> None:
    warnings.warn(message, SidelobeWarning, stacklevel=3)


def _fixed_on_map(antenna: Antenna, angles: Mapping[str, Any]) -> dict[str, float]:
    """The first value of each angle that the map does not run through."""
    shown = [axis.name for axis in map_axes(antenna)]
    return {name: values[0] for name, values in chosen_angles(antenna, angles).items() if name not in shown}


def _draw_panels(panels: list[Panel], axis: str | None, on_map: dict[str, float] | None) -> Any:
    is_polar, is_single = axis == "polar", len(panels) == 1
    height = 6.5 if is_polar and is_single else 5.2 if is_polar else 4.6 if on_map is None else 8
    figure = new_figure(7.5 if is_single else 10.5 if is_polar else 9, height)
    rows = [figure] if on_map is None else figure.subfigures(2)
    kind = {"projection": "polar" if is_polar else None}
    row = rows[0].subplots(1, len(panels), squeeze=False, subplot_kw=kind)[0]
    is_log = is_single and panels[0].axes[0].kind == OFF_AXIS and axis in (None, "log")
    start = frames.first_angle([curve.sweep for curve in panels[0].curves]) if is_log else None
    lines = [[Line.of(curve.sweep, start) for curve in panel.curves] for panel in panels]
    low, high = gain_limits([line for group in lines for line in group])
    for axes, panel, group in zip(row, panels, lines, strict=True):
        outputs = dict.fromkeys(labels.output_label(core_of(curve.antenna).output) for curve in panel.curves)
        if is_polar:
            frames.set_polar_axes(axes, panel.axes, (low - 0.1 * (high - low), high), "; ".join(outputs))
        else:
            frames.set_angle_axis(axes, panel.axes, start)
            axes.set(ylim=(low, high), ylabel="; ".join(outputs))
        axes.grid(True, which="both", alpha=0.4 if is_polar else 0.25)
        _draw_curves(axes, panel.curves, group, np.pi / 180 if is_polar else 1.0)
        if is_single:
            add_legend(figure, axes, 1 + (max(map(_width, axes.get_legend_handles_labels()[1])) < 50))
        else:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), frameon=False, fontsize=9)
    if on_map is not None:
        draw_map(rows[1], rows[1].add_subplot(), panels[0].curves[0].antenna, on_map)
    return figure


def _draw_curves(axes: Any, curves: list[Curve], lines: list[Line], scale: float) -> None:
    shared = _shared_settings([curve.antenna for curve in curves])
    for index, (curve, line) in enumerate(zip(curves, lines, strict=True)):
        words = [word for word in labels.setting_words(curve.antenna) if word not in shared]
        words += labels.angle_words(curve.antenna, curve.angles)
        label, style = (
            ", ".join([labels.pattern_label(curve.antenna), *words]),
            style_of(line, index, len(lines)),
        )
        # A leading underscore would hide the label.
        axes.plot([], [], label=f" {label}", **style)
        gap = labels.literal(f"no {core_of(curve.antenna).output.about} defined")
        draw_line(axes, line, style, gap + f": {label}" * (len(curves) > 1), scale)


def _shared_settings(antennas: Sequence[Antenna]) -> list[str]:
    """The settings of every antenna. The legend gives the others."""
    settings = [labels.setting_words(antenna) for antenna in antennas]
    return [word for word in settings[0] if all(word in others for others in settings)]


def _width(text: str) -> int:
    return len(re.sub(r"\\mathrm|[$_{}]", "", text))


def _wrapped(words: Sequence[str]) -> list[str]:
    """Lines of whole settings."""
    lines: list[str] = []
    for word in words:
        if lines and _width(lines[-1] + word) < _TITLE_WIDTH:
            lines[-1] += f", {word}"
        else:
            lines.append(word)
    return lines


def _set_heading(
    figure: Any, is_single: bool, title: str | None, antennas: Sequence[Antenna], fixed: dict[str, float]
) -> None:
    if title is None:
        names = list(dict.fromkeys(map(labels.pattern_label, antennas)))
        settings = _shared_settings(antennas) + labels.angle_words(antennas[0], fixed)
        text = "\n".join([*_wrapped(names), *_wrapped(settings)])
    else:
        text = "\n".join(textwrap.fill(line, _TITLE_WIDTH) for line in title.split("\n"))
    setter = figure.axes[0].set_title if is_single else figure.suptitle
    setter(text, parse_math=title is None, fontsize=11)


def new_figure(width: float, height: float) -> Any:
    # A bare Figure needs no display and leaves pyplot's state alone.
    return import_extra("matplotlib.figure", "plot", "plotting").Figure((width, height), layout="constrained")


def set_title(axes: Any, antenna: Antenna, text: str) -> None:
    """The antenna, and below it some plain text."""
    lines = _wrapped([labels.pattern_label(antenna), *labels.setting_words(antenna)])
    lines += map(labels.literal, textwrap.wrap(text, _TITLE_WIDTH))
    axes.set_title("\n".join(lines), parse_math=True, fontsize=11)


def add_legend(figure: Any, axes: Any, columns: int = 2) -> None:
    handles, labels = axes.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=columns, frameon=False, fontsize=9)


def figure_bytes(figure: Any, kind: str) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(buffer, format=kind, dpi=130)
    return buffer.getvalue()


def save_figure(figure: Any, output: PathLike) -> None:
    kind = Path(output).suffix.lower()[1:]
    if kind not in PICTURE_FORMATS:
        raise InputError(
            f"{output}: cannot tell the picture's format; end the name in .png, .svg, .pdf or .jpg"
        )
    write_atomically(output, figure_bytes(figure, kind))
