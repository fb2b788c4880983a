"""Cuts from columns of text: side by side, stacked, or marked by a column of planes or frequencies."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from sidelobe.errors import InputError
from sidelobe.measured.cut import ABSOLUTE, RELATIVE, UNSTATED, Cut, name_rows, tidy
from sidelobe.spec.notation import plain_name, unify
from sidelobe.tables import Columns, is_comment, number_in, read_columns
from sidelobe.units import DBD_TO_DBI, Floats

MAX_CUTS = 1000

_NUMBER = r"(-?\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(r"ang|off.?axis|phi|theta|az|^el|deg|°|\brad|winkel|угол")
_PLANE = re.compile(r"plane|cut|rotation|alpha|roll")
_LEVEL = re.compile(r"db|gain|level|amp|power|mag|loss|atten|pol|pegel")
_NOT_JUDGED = re.compile(
    r"phase|cross|x.?pol|^cx|^xp|time|index|^no\b|^n$|^#|^id$|^row|delta|mask|limit|envelope"
)
_LOSS = re.compile(r"loss|atten")
_FREQUENCY = re.compile(rf"{_NUMBER}[\s_]*([mg])hz")
_STATED_PLANE = re.compile(
    rf"(?:plane|cut|phi|theta|alpha)\s*(?:angle\s*)?[=:]\s*{_NUMBER}|(?:plane|cut)[\s_]*{_NUMBER}\s*(?:°|deg)"
)


def read_column_cuts(lines: list[str], path: str, chosen: Sequence[str]) -> Iterator[Cut]:
    table = read_columns(lines, path, least=2)
    names = {index: plain_name(table.name(index)).lower() for index in table.numeric}
    angle, plane, frequency = _roles(table, names)
    rest = [index for index in table.numeric if index not in (angle, plane, frequency)]
    levels = [table.find(name) for name in chosen] or _level_columns(table, names, rest)
    unread = [table.name(i) or f"column {i + 1}" for i in rest if i not in levels]
    common = (f"columns not read: {', '.join(unread)}",) * bool(unread)
    angles, numbers = table.degrees(angle), np.array(table.line_numbers)
    planes, frequencies = (
        np.zeros(len(angles)) if index is None else table.numbers(index) for index in (plane, frequency)
    )
    is_text = np.isnan(angles) | np.isnan(planes) | np.isnan(frequencies)
    if skipped := [
        n for n, row in ((numbers[i], table.rows[i]) for i in np.flatnonzero(is_text)) if not is_comment(row)
    ]:
        common += (f"dropped {name_rows(skipped)}: no angle",)
    groups = _groups(np.flatnonzero(~is_text), angles, planes, frequencies)
    if len(groups) * len(levels) > MAX_CUTS:
        raise InputError(
            f"{path}: more than the limit of {MAX_CUTS} cuts; check the columns' headings, or split the file"
        )
    for column in levels:
        values = table.numbers(column)
        _require_mostly_readable(table, (angle, column), np.isnan(angles) | np.isnan(values))
        for rows in groups:
            caption = _caption(table, is_text, int(rows[0]))
            heading = table.name(column)
            unit, adjusted = _in_decibels(
                values[rows], heading, table.rows[rows[0]][column:][:1], "\n".join(table.preamble)
            )
            kept_angles, kept_levels, notes = tidy(angles[rows], adjusted, numbers[rows].tolist(), path)
            label = (
                heading
                if len(levels) > 1
                else name_rows([numbers[rows[0]]]).replace("line", "from line") * (len(groups) > 1)
            )
            where = _plane_in(heading, caption) if plane is None else float(planes[rows[0]])
            gigahertz = (
                _frequency_in(heading, caption)
                if frequency is None
                else _gigahertz(frequencies[rows[0]], names[frequency], path)
            )
            yield Cut(kept_angles, kept_levels, unit, where, gigahertz, label, notes=common + notes)


def _require_mostly_readable(table: Columns, columns: tuple[int, int], is_lost: NDArray[np.bool_]) -> None:
    """A few bad rows are dropped and named; many mean a way of writing numbers that is not understood."""
    rows = ((index, table.rows[index]) for index in np.flatnonzero(is_lost))
    bad = [
        (index, row[column])
        for index, row in rows
        for column in columns
        if column < len(row)
        and re.search(r"\d", row[column])
        and number_in(row[column]) is None
        and not is_comment(row)
    ]
    if len(bad) > max(5, len(is_lost) / 10):
        raise InputError(
            f'{table.path}:{table.line_numbers[bad[0][0]]}: "{bad[0][1][:40]}" is not a number, '
            f"and {len(bad) - 1} more "
            "are like it; write them plainly, such as -12.5"
        )


def _roles(table: Columns, names: dict[int, str]) -> tuple[int, int | None, int | None]:
    """The columns of the off-axis angle, the plane and the frequency."""
    frequency = next(
        (i for i, name in names.items() if re.match(r"freq|f\b|f_", name) and not _FREQUENCY.search(name)),
        None,
    )
    directions = [
        index
        for index, name in names.items()
        if (_ANGLE.search(name) or _PLANE.search(name))
        and not (_LEVEL.search(name) or _NOT_JUDGED.search(name) or re.search(r"\d", name))
    ]
    if not directions:
        others = [
            index for index, name in names.items() if index != frequency and not _NOT_JUDGED.search(name)
        ]
        return (others or table.numeric)[0], None, frequency
    # Texts disagree on which of φ and θ is off-axis; the one that is swept is.
    swept = sorted(directions, key=lambda index: -len(set(table.cells(index))))
    fixed = [i for i in swept[1:] if _PLANE.search(names[i]) or re.match("phi|theta", names[i])]
    is_wide = (bool(swept[1:]) and len(set(table.cells(swept[1]))) > MAX_CUTS) or len(directions) == len(
        names
    )
    return (directions[0], None, frequency) if is_wide else (swept[0], next(iter(fixed), None), frequency)


def _level_columns(table: Columns, names: dict[int, str], rest: list[int]) -> list[int]:
    usable = [index for index in rest if not _NOT_JUDGED.search(names[index])]
    named = [
        i
        for i in usable
        if _LEVEL.search(names[i])
        or _PLANE.search(names[i])
        or _FREQUENCY.search(names[i])
        or number_in(names[i]) is not None
    ]
    if named or len(usable) == 1:
        return named or usable
    raise InputError(
        f"{table.path}: cannot tell which column holds the levels; {table.listing()}. "
        "Choose with --column. With decimal commas, separate the columns by semicolons"
    )


def _groups(
    rows: NDArray[np.intp], angles: Floats, planes: Floats, frequencies: Floats
) -> list[NDArray[np.intp]]:
    """The rows of each cut: those of one plane and frequency, split where the sweep starts again."""
    rows = rows[np.lexsort((planes[rows], frequencies[rows]))]
    changes = np.flatnonzero((np.diff(planes[rows]) != 0) | (np.diff(frequencies[rows]) != 0)) + 1
    found = []
    for group in np.split(rows, changes[: MAX_CUTS + 1]):
        found += np.split(group, _restarts(angles[group]))
    return found


def _restarts(angles: Floats) -> list[int]:
    """Where a sweep jumps back to its first angle. A wrap at ±180° or 360° lands elsewhere."""
    steps = np.diff(angles)
    onward = steps * np.sign(np.sign(steps).sum())
    if (onward > 0).sum() <= 0.9 * len(steps):
        return []
    jumps = np.flatnonzero((onward < 0) & (abs(angles[1:] - angles[0]) <= 2 * np.median(onward))) + 1
    return [start for start in jumps[: MAX_CUTS + 1].tolist() if 5 <= start <= len(angles) - 5]


def _caption(table: Columns, is_text: NDArray[np.bool_], first: int) -> str:
    """The text that stands just above a cut's first row."""
    start = first
    while start and is_text[start - 1]:
        start -= 1
    own = [" ".join(row) for row in table.rows[start:first]]
    return unify("\n".join([*table.preamble, *own] if start == 0 or not own else own)).lower()


def _in_decibels(values: Floats, heading: str, first_cell: list[str], preamble: str) -> tuple[str, Floats]:
    own = " ".join([heading, *first_cell]).lower()
    # A title such as "peak gain 49 dBi" says nothing about the levels; "levels in dBi" does.
    declared = re.search(r"(?:\bin|units?\s*[:=]?|[(\[])\s*(db[id])\b(?![)\]]?\W*\d)", preamble.lower())
    unit = own if "db" in own or not declared else declared[1]
    if _LOSS.search(own):
        return RELATIVE, -values
    if re.search(r"\brel|_rel|norm|db[mwcuµμv]|dbr", own):
        return RELATIVE, values
    if "dbd" in unit:
        return ABSOLUTE, values + DBD_TO_DBI
    return ABSOLUTE if "dbi" in unit else UNSTATED, values


def _plane_in(heading: str, caption: str) -> float | None:
    stated = _STATED_PLANE.search(plain_name(heading).lower()) or _STATED_PLANE.search(plain_name(caption))
    return number_in(stated[1] or stated[2]) if stated else None


def _gigahertz(value: float, unit: str, path: str) -> float:
    scale = re.search(r"([kmg]?)hz", unit)
    if scale is None:
        raise InputError(f'{path}: the column "{unit}" states no unit; add MHz or GHz to its heading')
    return float(value / {"g": 1, "m": 1e3, "k": 1e6, "": 1e9}[scale[1]])


def _frequency_in(heading: str, caption: str) -> float | None:
    listed = re.search(r"freq\w*\s*[(\[]([mg]hz)", caption)
    if listed and (value := number_in(heading)):
        return _gigahertz(value, listed[1], "")
    for text in (heading.lower(), caption):
        stated = {
            _gigahertz(number_in(digits) or 0.0, f"{prefix}hz", "")
            for digits, prefix in _FREQUENCY.findall(text)
        }
        if len(stated) == 1 and (text is not caption or "freq" in caption):
            return stated.pop()
    return None
