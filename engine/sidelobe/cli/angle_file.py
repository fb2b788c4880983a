"""The CSV of angles that `gain --input` reads."""

from __future__ import annotations

import re
import sys

import numpy as np

from sidelobe.language.axis import PHI
from sidelobe.support import delimited
from sidelobe.support.errors import InputError
from sidelobe.support.notation import plain_name
from sidelobe.support.units import Floats

_OFF_AXIS_HEADINGS = (PHI.name, "off_?axis(_angle)?", "angles?")
_TOTALS = ("total", "totals", "grand total", "sum", "summe")
_UNIT = r"(_(in_)?(deg|degs|degrees?|m?rad|radians?))?"


def read_angles(
    path: str, second: tuple[str, ...], column: str | None, decimal: str | None, sheet: str | None = None
) -> tuple[dict[str, Floats], dict[str, list[str]]]:
    """The angles by name, and the other columns as text, to be passed through."""
    if path == "-":
        data = sys.stdin.buffer.read(delimited.MAX_BYTES + 1)
        if len(data) > delimited.MAX_BYTES:
            raise InputError(
                f"standard input: larger than the limit of {delimited.MAX_BYTES / 1e6:g} MB; split it"
            )
    lines = (
        delimited.lines_in(data, "standard input", sheet)
        if path == "-"
        else delimited.read_lines(path, sheet)
    )
    table = delimited.read_columns(lines, path, decimal=decimal)
    chosen = {name: index for name in second if (index := _headed(table, re.escape(name))) is not None}
    chosen = {
        PHI.name: table.find(column) if column else _off_axis_column(table, set(chosen.values()))
    } | chosen
    is_data = np.array([not delimited.is_comment(row) and row != table.header for row in table.rows])
    if total := next((cell for cell in table.rows[-1] if cell.lower().rstrip(":") in _TOTALS), None):
        raise InputError(
            f'{path}:{table.line_numbers[-1]}: the row "{total}" looks like a sum; remove or rename it'
        )
    angles = {}
    for name, index in chosen.items():
        values, cells = table.degrees(index), table.cells(index)
        for row in np.flatnonzero(is_data & ~(abs(values) <= (360 if name == PHI.name else 1e6))):
            if cells[row].lower() != "nan":
                raise InputError(
                    f'{path}:{table.line_numbers[row]}: "{cells[row][:40]}" is not an angle; '
                    f"give {name} in degrees from -360 to 360, or remove the row"
                )
        angles[name] = values[is_data]
    others = {
        table.name(index): [cell for cell, keep in zip(table.cells(index), is_data, strict=True) if keep]
        for index in range(len(table.header))
        if index not in chosen.values() and table.name(index)
    }
    return angles, others


def _headed(table: delimited.Columns, pattern: str) -> int | None:
    words = ["_".join(re.findall(r"[a-z0-9]+", plain_name(heading).lower())) for heading in table.header]
    matches = [
        index for index, word in enumerate(words) if re.fullmatch(pattern + _UNIT, word, re.IGNORECASE)
    ]
    if len(matches) > 1:
        raise InputError(
            f'{table.path}: two columns are headed "{table.name(matches[0])}"; rename or remove one'
        )
    return matches[0] if matches else None


def _off_axis_column(table: delimited.Columns, taken: set[int]) -> int:
    named = next(
        (index for heading in _OFF_AXIS_HEADINGS if (index := _headed(table, heading)) is not None), None
    )
    candidates = [index for index in table.numeric if index not in taken]
    if named is None and len(candidates) != 1:
        raise InputError(
            f"{table.path}: cannot tell which column holds the off-axis angle; {table.listing()}. "
            f"Head it {PHI.name} and any second angle by its name, or choose it with --column"
        )
    return candidates[0] if named is None else named
