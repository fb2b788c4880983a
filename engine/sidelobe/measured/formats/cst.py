"""CST's ASCII export of a far field: θ, φ, the whole field, and two components with their phases."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from sidelobe.measured import polarization as parts
from sidelobe.measured.cut import ABSOLUTE, RELATIVE
from sidelobe.measured.formats.lines import Lines, top_of
from sidelobe.measured.traces import Trace, by_plane, decibels, off_the_axis
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

NAME = "CST"

_HEADING = re.compile(r"([a-z][^\[\]]*?)\s*\[([^\[\]]*)\]")
_MAGNITUDE = re.compile(r"abs\((.+)\)|(.+)\(abs\)")
_COMPONENTS = {
    "theta": parts.THETA,
    "phi": parts.PHI,
    "copol": parts.CO,
    "cross": parts.CROSS,
    "left": parts.LEFT,
    "right": parts.RIGHT,
    "horiz": parts.HORIZONTAL,
    "vert": parts.VERTICAL,
}
_GAINS = ("dir", "gain", "grlz", "realizedgain")


def _headings(line: str) -> list[tuple[str, str]]:
    return [(name.replace(" ", ""), unit.strip()) for name, unit in _HEADING.findall(line[:500].lower())]


def _is_header(line: str) -> bool:
    names = _headings(line) if "[" in line else []
    return len(names) > 2 and names[0][1] == "deg." and bool(_MAGNITUDE.fullmatch(names[2][0]))


def fits(lines: list[str]) -> bool:
    return any(map(_is_header, top_of(lines, 5)))


def read(lines: list[str], path: str) -> Iterator[Trace]:
    starts = [index for index, line in enumerate(lines) if "[" in line and _is_header(line)]
    for number, (start, end) in enumerate(zip(starts, [*starts[1:], len(lines)], strict=True), 1):
        headings = _headings(lines[start])
        reader = Lines(lines[:end], path, start + 1, comments=("--", "#"))
        if [name for name, _ in headings[:2]] != ["theta", "phi"]:
            raise reader.error(
                "this CST far field is not in θ and φ; export it in spherical or Ludwig 3 axes"
            )
        quantity = _name_in(headings[2][0])
        if not quantity.startswith((*_GAINS, "e", "h", "v", "p")):
            raise reader.error(
                f'this CST far field holds "{quantity}", not a gain or a field; export the gain'
            )
        table, rows = reader.block(float(max(1, reader.remaining)), len(headings))
        angles, planes = off_the_axis(table[:, 0], table[:, 1], path)
        notes = ("the levels are directivities, which leave out the antenna's losses",) * quantity.startswith(
            "dir"
        )
        for column, (name, unit) in enumerate(headings[2:], 2):
            known = (part for key, part in _COMPONENTS.items() if _name_in(name).startswith(key))
            if component := parts.TOTAL if column == 2 else next(known, None):
                trace = Trace(
                    angles,
                    _in_decibels(table[:, column], unit, f"{path}:{start + 1}"),
                    ABSOLUTE if quantity.startswith(_GAINS) else RELATIVE,
                    sweep=number,
                    notes=notes,
                    rows=rows,
                    component=component,
                )
                yield from [trace] if planes is None else by_plane(trace, planes, path)


def _name_in(heading: str) -> str:
    """What a heading is the magnitude of; "" for a phase or a ratio."""
    found = _MAGNITUDE.fullmatch(heading)
    return (found[1] or found[2]) if found else ""


def _in_decibels(values: Floats, unit: str, place: str) -> Floats:
    """With linear scaling, fields are in V, V/m or A/m, and gains and power densities are powers."""
    if unit.startswith("db"):
        return values
    if (values < 0).any():
        raise InputError(
            f"{place}: the unit [{unit}] is linear, but levels are negative; export them again in dB"
        )
    return decibels(np.square(values) if re.match("[mu]?[va](?!a)", unit) else values)
