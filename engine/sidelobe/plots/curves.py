"""Plots of patterns. A step is never drawn as a slope, and an undefined range is never bridged."""

from __future__ import annotations

import io
import itertools
import textwrap
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.parameters import in_range
from sidelobe.evaluate.table import Stretch
from sidelobe.plots.sampling import faithful_angles, rotation_of
from sidelobe.support.errors import InputError, import_extra, suggest
from sidelobe.support.files import PathLike, write_atomically
from sidelobe.support.quantities import visible_numbers
from sidelobe.support.units import Floats, number_text

AXES = ("log", "linear", "polar", "map")
PICTURE_FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")
ANGLE_LABEL, GAIN_LABEL = "Off-axis angle φ (degrees)", "Gain (dBi)"

Curve = tuple[Stretch, Floats, Floats]

_VISIBLE_STEP_DB = 0.3
_DASHES = ("-", "--", "-.", (0, (5, 1, 1, 1, 1, 1)))


def plot(
    *antennas: Antenna,
    output: PathLike | None = None,
    axis: str = "log",
    title: str | None = None,
    **angles: Any,
) -> Any:
    """Draw antennas on a "log", "linear" or "polar" axis, or one two-angle pattern as a "map".

    Returns the matplotlib Figure, and saves it if `output` is given. Second angles are keywords,
    and a list of values draws one curve for each.
    """
    if axis not in AXES:
        raise InputError(f'there is no axis "{axis}"; {suggest(axis, AXES, "axes")}')
    if not antennas or not all(isinstance(antenna, Antenna) for antenna in antennas):
        raise InputError("plot takes one or more antennas, such as plot(load(name).bind(...))")
    known = [name for antenna in antennas for name in antenna.pattern.angles]
    for name in angles.keys() - set(known):
        raise InputError(f'no pattern here has an angle "{name}"; {suggest(name, known, "second angles")}')
    for antenna in antennas:
        core_of(antenna).require_single("plot")
    figure = new_figure(7.5, 6.5 if axis == "polar" else 4.6)
    axes = figure.add_subplot(projection="polar" if axis == "polar" else None)
    if axis == "map":
        _draw_map(figure, axes, antennas)
    else:
        _draw_curves(figure, axes, antennas, axis, angles)
    names, settings = (
        dict.fromkeys(column)
        for column in zip(*((a.pattern.name, core_of(a).typed()) for a in antennas), strict=True)
    )
    default = ", ".join(names) + (f"\n{next(iter(settings))}" if len(settings) == 1 else "")
    set_title(axes, default if title is None else title)
    if output is not None:
        save_figure(figure, output)
    return figure


def new_figure(width: float, height: float) -> Any:
    # A bare Figure needs no display and leaves pyplot's state alone.
    return import_extra("matplotlib.figure", "plot", "plotting").Figure((width, height), layout="constrained")


def set_title(axes: Any, text: str) -> None:
    axes.set_title(
        "\n".join(textwrap.fill(line, 80) for line in text.split("\n")), parse_math=False, fontsize=11
    )


def add_legend(figure: Any, axes: Any, columns: int = 2) -> None:
    legend = figure.legend(
        *axes.get_legend_handles_labels(),
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        fontsize=9,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)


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


def pieces_of(antenna: Antenna, plane: Mapping[str, float], start: float = 0.0) -> list[Curve]:
    """Each stretch that has a gain, with its angles and gains, from `start` on."""
    angles = np.union1d(faithful_angles(antenna, [plane]), np.geomspace(max(start, 1e-3), 180, 600))
    found = []
    for stretch in core_of(antenna).table(plane).stretches:
        first = max(stretch.first, start)
        if stretch.is_defined and first <= stretch.last:
            inside = np.array([first, *angles[(angles > first) & (angles < stretch.last)], stretch.last])
            found.append((stretch, inside, antenna.gain(inside, **plane)))
    return found


def _first_angle(antennas: tuple[Antenna, ...]) -> float:
    """Where a logarithmic axis starts: well inside the narrowest first segment."""
    edges = [edge for antenna in antennas for edge in core_of(antenna).table({}).edges if edge > 1e-9]
    return float(10 ** np.floor(np.log10(min(edges, default=1.0) / 4)))


def _planes(antenna: Antenna, angles: Mapping[str, Any]) -> list[dict[str, float]]:
    values = {
        name: visible_numbers(angles[name], "deg", name) for name in antenna.pattern.angles if name in angles
    }
    for name in (name for name, numbers in values.items() if not numbers):
        raise InputError(f"{name} holds no angle to draw; give at least one that is not masked")
    if not values and (rotation := rotation_of(antenna)):
        values = {rotation: [0.0, 90.0]}
    return [dict(zip(values, plane, strict=True)) for plane in itertools.product(*values.values())]


def _draw_curves(
    figure: Any, axes: Any, antennas: tuple[Antenna, ...], axis: str, angles: Mapping[str, Any]
) -> None:
    start = _first_angle(antennas) if axis == "log" else 0.0
    curves = [(antenna, plane) for antenna in antennas for plane in _planes(antenna, angles)]
    is_one_antenna = len({core_of(antenna).typed() for antenna in antennas}) == 1
    sides = (np.pi / 180, -np.pi / 180) if axis == "polar" else (1.0,)
    for index, (antenna, plane) in enumerate(curves):
        words = [antenna.pattern.name, "" if is_one_antenna else core_of(antenna).typed()]
        label = " ".join(
            filter(None, words + [f"{name}={number_text(value)}°" for name, value in plane.items()])
        )
        colour, pieces = f"C{index % 10}", pieces_of(antenna, plane, start)
        style = {"color": colour, "linestyle": _DASHES[index % len(_DASHES)], "linewidth": 1.6}
        axes.plot([], [], label=f" {label}", **style)
        for side in sides:
            for _, x, y in pieces:
                axes.plot(x * side, y, **style)
            _draw_steps(axes, pieces, colour, side)
        gaps = [(s.start[0], s.end[0]) for s in core_of(antenna).table(plane).undefined if s.end[0] > start]
        for number, ((low, high), side) in enumerate(itertools.product(gaps + _unreal_runs(pieces), sides)):
            name = None if number else "no gain defined" + (f": {label}" if len(curves) > 1 else "")
            if low == high:
                axes.axvline(low * side, color=colour, alpha=0.25, linewidth=2, label=name)
            else:
                axes.axvspan(max(low, start) * side, high * side, color=colour, alpha=0.1, lw=0, label=name)
    if axis == "polar":
        axes.set(theta_zero_location="N", theta_direction=-1, xlim=(-np.pi, np.pi), rlabel_position=100)
        axes.set_thetagrids(range(-150, 181, 30))
        axes.set_xlabel(f"{ANGLE_LABEL}; the radius is the gain (dBi)")
        axes.set_ylim(bottom=axes.get_ylim()[0] - 10)
    else:
        _angle_axis(axes, start)
        axes.set_ylabel(GAIN_LABEL)
    axes.grid(True, which="both", alpha=0.25)
    add_legend(figure, axes, 2 if is_one_antenna else 1)


def _unreal_runs(pieces: list[Curve]) -> list[tuple[float, float]]:
    """The first and last angle of each run of samples at which a formula has no real value."""
    runs = []
    for _, angles, gains in pieces:
        changes = np.flatnonzero(np.diff(np.isnan(gains), prepend=False, append=False))
        runs += [(angles[first], angles[after - 1]) for first, after in changes.reshape(-1, 2)]
    return runs


def _draw_steps(axes: Any, pieces: list[Curve], colour: str, side: float) -> None:
    """A dotted riser, with a full dot on the gain that the breakpoint itself has."""
    for (left, _, below), (right, _, above) in itertools.pairwise(pieces):
        if left.end == right.start and abs(above[0] - below[-1]) > _VISIBLE_STEP_DB:
            angle, is_left_closed = left.end
            axes.plot([angle * side] * 2, [below[-1], above[0]], color=colour, linestyle=":", linewidth=0.9)
            for gain, is_closed in ((below[-1], is_left_closed), (above[0], not is_left_closed)):
                face = colour if is_closed else "white"
                axes.plot([angle * side], [gain], "o", color=colour, markerfacecolor=face, markersize=4)


def _angle_axis(axes: Any, start: float) -> None:
    axes.set(xscale="log" if start else "linear", xlim=(start, 180), xlabel=ANGLE_LABEL)
    if start:
        axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
    else:
        axes.set_xticks(range(0, 181, 30))


def _draw_map(figure: Any, axes: Any, antennas: tuple[Antenna, ...]) -> None:
    antenna = antennas[0]
    if len(antennas) > 1 or not antenna.pattern.angles:
        raise InputError("a map shows one pattern that has a second angle; use the log, linear or polar axis")
    name = rotation_of(antenna) or antenna.pattern.angles[0]
    angle = core_of(antenna.pattern).definition.angles[name]
    second = np.linspace(-180, 180, 721)
    second = second[np.broadcast_to(in_range(angle, second), second.shape)]
    start = _first_angle(antennas)
    phi = np.geomspace(start, 180, 900)
    gains = antenna.gain(phi, **{name: second[:, None]})
    mesh = axes.pcolormesh(phi, second, np.ma.masked_invalid(gains), shading="nearest", rasterized=True)
    _angle_axis(axes, start)
    axes.set(facecolor="0.85", ylabel=f"{name} (degrees)")
    if angle.is_rotation:
        axes.set_yticks([tick for tick in range(-180, 181, 45) if second[0] <= tick <= second[-1]])
    figure.colorbar(mesh, label=GAIN_LABEL + ("; grey: no gain defined" if np.isnan(gains).any() else ""))
