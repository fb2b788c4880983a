"""The CSV of angles that `gain --input` reads."""

from __future__ import annotations

import re
import sys
from typing import NamedTuple

import numpy as np

from sidelobe.language.axis import AZIMUTH, ELEVATION, OFF_AXIS, ZENITH
from sidelobe.language.model import Definition
from sidelobe.support import delimited
from sidelobe.support.errors import InputError
from sidelobe.support.notation import plain_name
from sidelobe.support.units import Floats

POINTING, ROLL = ("pointing_azimuth", "pointing_elevation"), "roll"

_BEARING_HEADINGS = {AZIMUTH: "az(imuth)?(_angle)?", ELEVATION: "el(ev(ation)?)?(_angle)?"}
_KIND_HEADINGS = {OFF_AXIS: "off_?axis(_angle)?", ZENITH: "zenith(_angle)?", **_BEARING_HEADINGS}
_MOUNT_HEADINGS = {POINTING[0]: "pointing_az(imuth)?", POINTING[1]: "pointing_el(evation)?", ROLL: ROLL}
_TOTALS = ("total", "totals", "grand total", "sum", "summe")
_UNIT = r"(_(in_)?(deg|degs|degrees?|m?rad|radians?))?"


class AngleFile(NamedTuple):
    """The angles by name, and the other columns as text, to be passed through."""

    angles: dict[str, Floats]
    others: dict[str, list[str]]
    # Whether the angles are those of `gain_towards`, and not the text's own.
    is_towards: bool


def read_table(path: str, decimal: str | None, sheet: str | None) -> delimited.Columns:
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
    return delimited.read_columns(lines, path, decimal=decimal)


def angles_in(
    table: delimited.Columns, definition: Definition, column: str | None, is_towards: bool
) -> AngleFile:
    path = table.path
    is_towards = is_towards or (not column and _holds_bearings(table, definition))
    chosen = (_bearing_columns if is_towards else _own_columns)(table, definition, column)
    is_data = np.array([not delimited.is_comment(row) and row != table.header for row in table.rows])
    if total := next((cell for cell in table.rows[-1] if cell.lower().rstrip(":") in _TOTALS), None):
        raise InputError(
            f'{path}:{table.line_numbers[-1]}: the row "{total}" looks like a sum; remove or rename it'
        )
    angles = {}
    for name, index in chosen.items():
        values, cells = table.degrees(index), table.cells(index)
        for row in np.flatnonzero(is_data & ~(abs(values) <= (360 if name == definition.axis.name else 1e6))):
            if cells[row].lower() != "nan":
                raise InputError(
                    f'{path}:{table.line_numbers[row]}: "{cells[row][:40]}" is not an angle; '
                    f"give {name} in degrees, within one turn, or remove the row"
                )
        angles[name] = values[is_data]
    others = {
        table.name(index): [cell for cell, keep in zip(table.cells(index), is_data, strict=True) if keep]
        for index in range(len(table.header))
        if index not in chosen.values() and table.name(index)
    }
    return AngleFile(angles, others, is_towards)


def _holds_bearings(table: delimited.Columns, definition: Definition) -> bool:
    """Whether the columns make sense only as the angles of `gain_towards`."""
    main, is_dish = _named_main(table, definition), definition.axis.kind == OFF_AXIS
    if is_dish and main is not None:
        return False
    bearings, mount = _columns(table, _BEARING_HEADINGS), _columns(table, _MOUNT_HEADINGS)
    if not bearings or (main is not None and main not in bearings.values()):
        return False
    if main is not None:
        return bool(mount or bearings.keys() - definition.direction.keys())
    # For a dish, a lone sweep in either is the off-axis angle.
    return len(bearings) == 2 or bool(mount) or not is_dish


def _bearing_columns(table: delimited.Columns, definition: Definition, column: str | None) -> dict[str, int]:
    found = _columns(table, _BEARING_HEADINGS)
    if column or not found:
        raise InputError(
            f"{table.path}: with --azimuth, --elevation, --pointing or --roll the columns go by their "
            f"headings; {table.listing()}. Head them azimuth and elevation"
            + ", and omit --column"
            * bool(column)
        )
    named = _columns(table, {name: re.escape(name) for name in definition.angles})
    return (
        found | _columns(table, _MOUNT_HEADINGS) | {n: i for n, i in named.items() if i not in found.values()}
    )


def _own_columns(table: delimited.Columns, definition: Definition, column: str | None) -> dict[str, int]:
    axis, declared = definition.axis, definition.angles
    main = table.find(column) if column else _named_main(table, definition)
    by_kind = {name: _KIND_HEADINGS[a.kind] for name, a in declared.items() if a.kind in _KIND_HEADINGS}
    second = _columns(table, by_kind) | _columns(table, {name: re.escape(name) for name in declared})
    if main is None:
        candidates = [index for index in table.numeric if index not in second.values()]
        if len(candidates) != 1:
            raise InputError(
                f"{table.path}: cannot tell which column holds the {axis.words}; {table.listing()}. "
                f"Head it {axis.name} and any second angle by its name, or choose it with --column"
            )
        main = candidates[0]
    return {axis.name: main} | {name: index for name, index in second.items() if index != main}


def _named_main(table: delimited.Columns, definition: Definition) -> int | None:
    axis = definition.axis
    headings = (re.escape(axis.name), _KIND_HEADINGS.get(axis.kind, axis.kind), "angles?")
    return next((index for heading in headings if (index := _headed(table, heading)) is not None), None)


def _columns(table: delimited.Columns, headings: dict[str, str]) -> dict[str, int]:
    return {name: index for name, words in headings.items() if (index := _headed(table, words)) is not None}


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
