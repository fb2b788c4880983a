"""STK external antenna patterns."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sidelobe.measured.formats.lines import Lines, numbers_in, top_of
from sidelobe.measured.gains import Gains
from sidelobe.measured.polarization import LEFT, RIGHT
from sidelobe.measured.traces import Trace, by_plane
from sidelobe.support.errors import InputError

NAME = "STK"

# The columns of the off-axis angle and of the rotation.
_KINDS = {"symmetricpattern": (0, None), "phithetapattern": (1, 0), "thetaphipattern": (0, 1)}
_KNOWN = {*_KINDS, "ieee1979", "angleunits", "orderofinterpolation", "numberofpoints"}


def fits(lines: list[str]) -> bool:
    return any(line.lower().startswith("stk.v.") for line in top_of(lines, 5))


def read(lines: list[str], path: str) -> Iterator[Trace]:
    reader, header = Lines(lines, path, comments=("#",)), dict[str, list[str]]()
    while "patterndata" not in header and not numbers_in(reader.peek() or "0"):
        keyword, *values = reader.text("PatternData").lower().replace(";", " ").split() or [""]
        header[keyword.rstrip(",")] = values
    if {"azelpattern", "elazpattern"} & set(header):
        raise InputError(
            f"{path}: an STK pattern in azimuth and elevation is not read; export it as ThetaPhiPattern"
        )
    kinds, count = set(_KINDS) & set(header), numbers_in(" ".join(header.get("numberofpoints", [])))
    if not (count and "patterndata" in header and len(kinds) == 1):
        raise InputError(
            f"{path}: an STK file needs SymmetricPattern, PhiThetaPattern or ThetaPhiPattern, "
            f"NumberOfPoints and PatternData; add what is missing"
        )
    unknown = [key for key in header if key not in (*_KNOWN, "patterndata") and not key.startswith("stk.v.")]
    if linear := [key for key in unknown if "linear" in " ".join([key, *header[key]])]:
        raise InputError(f"{path}: {linear[0]} makes the gains linear; export them in dB")
    unit = " ".join(header.get("angleunits", ["degrees"]))
    if not unit.startswith(("deg", "rad")):
        raise InputError(f'{path}: AngleUnits is "{unit}"; write Degrees or Radians')
    off_axis, rotation = _KINDS[kinds.pop()]
    first = 1 if rotation is None else 2
    # IEEE1979 rows hold the right- and the left-hand gain, and the tilt of the polarization.
    components, width = ((RIGHT, LEFT), first + 3) if "ieee1979" in header else (("",), first + 1)
    table, rows = reader.block(count[0], width)
    reader.require_no_more_rows("NumberOfPoints")
    if unit.startswith("rad"):
        table[:, :first] = np.degrees(table[:, :first]).round(9)
        # Radians of a few digits would miss 180°, and the plane opposite.
        whole = table[:, :first].round()
        table[:, :first] = np.where(
            (whole != 0) & (abs(table[:, :first] - whole) < 0.001), whole, table[:, :first]
        )
    notes = (f"keywords not read: {', '.join(unknown)}",) * bool(unknown)
    for column, component in enumerate(components, first):
        trace = Trace(table[:, off_axis], table[:, column], notes=notes, rows=rows, component=component)
        yield from [trace] if rotation is None else by_plane(trace, table[:, rotation], path)


def write(gains: Gains) -> list[str]:
    grid = gains.grid()
    kind = (
        ["PhiThetaPattern", "AngleUnits Degrees"]
        if not gains.is_round
        else ["SymmetricPattern", "AngleUnits Degrees", "OrderOfInterpolation 1"]
    )
    rows = (" ".join(row[1:] if gains.is_round else row) for row in grid)
    return ["stk.v.6.0", *kind, f"NumberOfPoints {len(grid)}", "PatternData", *rows]
