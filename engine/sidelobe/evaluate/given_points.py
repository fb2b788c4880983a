"""A table of points as the user gives it: pairs, text, or a file of two columns."""

from __future__ import annotations

import os
import re
from typing import Any

import numpy as np

from sidelobe.maths.points import Points, disorder
from sidelobe.support import delimited
from sidelobe.support.errors import InputError
from sidelobe.support.quantities import one_number

_ANGLE = re.compile(r"(?<![a-z])(angles?|deg(rees?)?|rad(ians?)?|phi|psi|theta|off.?axis)(?![a-z])|[°φψθ]")
_GAIN = re.compile(r"(?<![a-z])(gains?|levels?|db\w*)(?![a-z])")


def as_points(value: Any, name: str, unit: str) -> Points:
    """`unit` is that of the gains."""
    if isinstance(value, Points):
        return value
    if isinstance(value, os.PathLike) or (
        isinstance(value, str) and (":" not in value or os.path.exists(value))
    ):
        return _read(os.fspath(value), unit)
    if isinstance(value, str):
        value = [pair.split(":") for pair in value.split(",")]
    try:
        pairs = [(angle, gain) for angle, gain in (value.to_numpy() if hasattr(value, "to_numpy") else value)]
    except (TypeError, ValueError):
        raise InputError(
            f"{name} must be pairs of angle and gain, such as [(1, 32), (180, -10)] or 1:32,180:-10, "
            "or the name of a CSV file that holds them"
        ) from None
    if _has_gains_first([str(heading) for heading in getattr(value, "columns", ())]):
        pairs = [(angle, gain) for gain, angle in pairs]
    angles = [one_number(angle, "deg", name) for angle, _ in pairs]
    gains = [one_number(gain, "dBi" if unit == "dBi" else "dB", name) for _, gain in pairs]
    if fault := disorder(angles, gains):
        raise InputError(f"{name}, point {fault[0] + 1}: {fault[1]}; correct the table")
    return Points(tuple(angles), tuple(gains))


def _read(path: str, unit: str) -> Points:
    table = delimited.read_columns(delimited.read_lines(path), path)
    if len(table.numeric) != 2:
        raise InputError(f"{path}: a table has two columns, of angles and then gains; {table.listing()}")
    rows = np.flatnonzero([not delimited.is_comment(row) and row != table.header for row in table.rows])
    order = -1 if _has_gains_first([table.name(column) for column in table.numeric]) else 1
    of_angles, of_gains = table.numeric[::order]
    angles, gains = table.degrees(of_angles)[rows], table.numbers(of_gains)[rows]
    if unit == "dBi" and "dbd" in table.name(of_gains).lower():
        gains = np.array([one_number(f"{gain} dBd", "dBi", path) if gain == gain else gain for gain in gains])
    if fault := disorder(angles.tolist(), gains.tolist()):
        row = rows[fault[0]]
        shown = " | ".join(table.rows[row])[:80]
        raise InputError(f'{path}:{table.line_numbers[row]}: {fault[1]}; correct the table at "{shown}"')
    return Points(tuple(angles.tolist()), tuple(gains.tolist()))


def _has_gains_first(headings: list[str]) -> bool:
    """Whether two columns' headings say that the angles come second."""
    leaning = [bool(_ANGLE.search(h)) - 2 * bool(_GAIN.search(h)) for h in map(str.lower, headings)]
    return len(leaning) == 2 and leaning[0] < leaning[1] >= 0
