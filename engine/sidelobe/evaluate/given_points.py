"""A table of points as the user gives it: pairs, text, or a file of two columns."""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from sidelobe.maths.points import Points, disorder
from sidelobe.support import delimited
from sidelobe.support.errors import InputError
from sidelobe.support.quantities import one_number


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
    angles, gains = table.degrees(table.numeric[0])[rows], table.numbers(table.numeric[1])[rows]
    if unit == "dBi" and "dbd" in table.name(table.numeric[1]).lower():
        gains = np.array([one_number(f"{gain} dBd", "dBi", path) if gain == gain else gain for gain in gains])
    if fault := disorder(angles.tolist(), gains.tolist()):
        raise InputError(f"{path}:{table.line_numbers[rows[fault[0]]]}: {fault[1]}; correct the table")
    return Points(tuple(angles.tolist()), tuple(gains.tolist()))
