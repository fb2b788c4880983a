"""Readers for the formats that have a fixed structure: MSI, type 200, GRASP and STK."""

from __future__ import annotations

import collections
import itertools
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sidelobe.errors import InputError
from sidelobe.measured.cut import ABSOLUTE, RELATIVE, Cut, tidy
from sidelobe.tables import number_in
from sidelobe.units import DBD_TO_DBI, Floats

_MSI_BLOCK = re.compile(r"\s*(HORIZONTAL|VERTICAL)\b[\s;,]*(\d*)[\s;,]*$", re.IGNORECASE)
_MSI_FIELD = re.compile(r"\s*(GAIN|FREQUENCY)[\s:=;]+(\S*?\d[\d.,]*)\s*\(?([a-z]*)", re.IGNORECASE)
_GAIN_IN_COMMENT = re.compile(r"(?:gain|g_?max)\D{0,30}?(\d+(?:[.,]\d+)?)\s*dBi", re.IGNORECASE)
# θ and φ; right and left circular; co- and cross-polar; major and minor axis.
_GRASP_FIELD_COMPONENTS = (1, 2, 3, 4)


def numbers_in(line: str) -> list[float]:
    """All the line's numbers, or none if anything else stands on it."""
    words = line.replace(";", " ").split()
    if len(words) == 1 and ("." in line or line.count(",") > 1):
        words = line.split(",")
    values = [number_in(word.rstrip(",")) for word in words]
    return [] if None in values else [value for value in values if value is not None]


class _Lines:
    """Steps through the lines that are not blank."""

    def __init__(self, lines: list[str], path: str, start: int = 0) -> None:
        self.path = path
        self.pending = collections.deque(
            (n, line) for n, line in enumerate(lines[start:], start + 1) if line.strip()
        )
        self.number = start

    def take(self, what: str, least: int) -> list[float]:
        if not self.pending:
            raise InputError(
                f"{self.path}:{self.number}: the file ends where {what} should follow; it is cut short, "
                f"or a count is wrong"
            )
        self.number, line = self.pending.popleft()
        if len(values := numbers_in(line)) < least:
            raise InputError(
                f'{self.path}:{self.number}: expected {what}, found "{line.strip()[:60]}"; '
                f"correct the line, or the count above it"
            )
        return values

    def count(self, value: float) -> int:
        if not (value >= 1 and value.is_integer()):
            raise InputError(
                f"{self.path}:{self.number}: {value:g} is not a count; write a whole number above 0"
            )
        return int(value)

    def block(self, rows: float, width: int) -> tuple[Floats, list[int]]:
        taken = [
            (self.take(f"a row of {width} numbers", width)[:width], self.number)
            for _ in range(self.count(rows))
        ]
        return np.array([values for values, _ in taken]), [number for _, number in taken]


def _cut(
    angles: Floats,
    levels: Floats,
    rows: list[int],
    path: str,
    unit: str,
    plane: float | None,
    frequency: float | None = None,
) -> Cut:
    angles, levels, notes = tidy(angles, levels, rows, path)
    return Cut(angles, levels, unit, plane, frequency, notes=notes)


def is_msi(lines: list[str]) -> bool:
    return any((block := _MSI_BLOCK.match(line)) and block[2] for line in lines[:200])


def read_msi(lines: list[str], path: str) -> Iterator[Cut]:
    starts = [
        (index, block)
        for index, line in enumerate(lines)
        if line.lstrip()[:1] in "HVhv" and (block := _MSI_BLOCK.match(line))
    ]
    fields = {
        m[1].upper(): (number_in(m[2]), m[3].lower())
        for line in lines[: starts[0][0]]
        if (m := _MSI_FIELD.match(line))
    }
    gain, unit = fields.get("GAIN", (None, ""))
    frequency, scale = fields.get("FREQUENCY", (None, ""))
    peak = (gain or 0.0) + (0 if gain is None or unit == "dbi" else DBD_TO_DBI)
    for (start, block), end in zip(starts, [*(index for index, _ in starts[1:]), len(lines)], strict=True):
        rows = [index + 1 for index in range(start + 1, end) if lines[index].strip()]
        table = np.array(
            [values if len(values := numbers_in(lines[n - 1])) == 2 else [np.nan] * 2 for n in rows]
        ).reshape(-1, 2)
        if block[2] and len(rows) < int(block[2]):
            raise InputError(
                f"{path}:{start + 1}: {block[2]} rows are announced but {len(rows)} follow; "
                f"the file is cut short, or the count is wrong"
            )
        if len(rows) and np.nanmedian(np.append(table[:, 1], 0)) < 0:
            raise InputError(
                f"{path}:{start + 1}: these losses are negative; "
                f"MSI rows hold the loss below the peak as a positive number"
            )
        plane = 0.0 if block[1].upper() == "HORIZONTAL" else 90.0
        gigahertz = frequency and frequency / (1 if scale == "ghz" else 1000)
        cut = _cut(
            table[:, 0],
            peak - table[:, 1],
            rows,
            path,
            RELATIVE if gain is None else ABSOLUTE,
            plane,
            gigahertz,
        )
        assumed = (
            (f"GAIN {gain:g} states no unit and is taken as dBd",)
            if gain is not None and unit not in ("dbi", "dbd")
            else ()
        )
        yield replace(cut, label=block[1].lower(), notes=cut.notes + assumed)


def _type_200_line(lines: list[str]) -> int | None:
    for index, line in enumerate(lines[:12]):
        following = next((later for later in lines[index + 1 : index + 4] if later.strip()), "")
        if len(values := numbers_in(line)) in (3, 4) and values[0] == 200 and len(numbers_in(following)) == 1:
            return index
    return None


def is_type_200(lines: list[str]) -> bool:
    return _type_200_line(lines) is not None


def read_type_200(lines: list[str], path: str) -> Iterator[Cut]:
    start = _type_200_line(lines) or 0
    reader = _Lines(lines, path, start)
    frequency = [*reader.take("the line 200 pol orientation frequency", 3), 0.0][3]
    halves = []
    for _ in range(reader.count(reader.take("the number of blocks", 1)[0])):
        plane = reader.take("a block's cut angle", 1)[0]
        table, rows = reader.block(reader.take("a block's rows and columns", 2)[0], 2)
        halves.append((plane, table[:, 0], table[:, 1], rows))
    if reader.pending:
        raise InputError(
            f"{path}:{reader.pending[0][0]}: rows follow the last block; "
            f"correct the number of blocks or of rows"
        )
    is_relative = max(levels.max() for _, _, levels, _ in halves) < 0.5
    stated = _GAIN_IN_COMMENT.search(" ".join(lines[:start]))
    peak = (number_in(stated[1]) or 0.0) if is_relative and stated else 0.0
    for cut in _joined(halves, path):
        notes = (f"the levels are relative, and the comment gives the peak as {peak:g} dBi",) * bool(peak)
        unit = RELATIVE if is_relative and not stated else ABSOLUTE
        yield replace(
            cut, levels=cut.levels + peak, unit=unit, frequency=frequency or None, notes=cut.notes + notes
        )


def _joined(halves: list[tuple[float, Floats, Floats, list[int]]], path: str) -> Iterator[Cut]:
    """Cuts from half-planes, each joined with the one opposite if the file has it."""
    waiting: dict[float, list[int]] = {}
    partner: dict[int, int] = {}
    for index, (plane, angles, _, _) in enumerate(halves):
        if angles.min() >= 0 and angles.max() <= 180:
            if opposite := waiting.get((plane + 180) % 360):
                partner[opposite.pop(0)] = index
            else:
                waiting.setdefault(plane % 360, []).append(index)
    second_halves = set(partner.values())
    for index, (plane, angles, levels, rows) in enumerate(halves):
        if index in partner:
            _, other_angles, other_levels, other_rows = halves[partner[index]]
            # Both halves hold the boresight; that is no repeated row.
            keep = (other_angles != 0) | (0 not in angles)
            angles, levels = (
                np.append(-other_angles[keep][::-1], angles),
                np.append(other_levels[keep][::-1], levels),
            )
            rows = [*np.array(other_rows)[keep][::-1].tolist(), *rows]
        if index not in second_halves:
            yield _cut(angles, levels, rows, path, ABSOLUTE, plane)


def _is_grasp_header(values: list[float]) -> bool:
    return (
        len(values) == 7
        and all(values[i].is_integer() for i in (2, 4, 5, 6))
        and values[5] in (1, 2)
        and values[6] in (2, 3)
    )


def is_grasp(lines: list[str]) -> bool:
    top = [numbers_in(line) for line in lines[:20] if line.strip()]
    return any(_is_grasp_header(head) and len(row) in (4, 6) for head, row in itertools.pairwise(top[:6]))


def read_grasp(lines: list[str], path: str) -> Iterator[Cut]:
    reader, sweeps = _Lines(lines, path), collections.Counter[float]()
    while reader.pending:
        if not numbers_in(reader.pending[0][1]):
            reader.pending.popleft()
            continue
        start, step, count, plane, components, kind = reader.take("V_INI V_INC V_NUM C ICOMP ICUT NCOMP", 7)[
            :6
        ]
        if kind != 1 or abs(components) not in _GRASP_FIELD_COMPONENTS:
            raise InputError(
                f"{path}:{reader.number}: only polar cuts (ICUT 1) of field components (ICOMP 1 to 4) can "
                f"be read; export them so"
            )
        fields, rows = reader.block(count, 4)
        first, second = (fields[:, i] ** 2 + fields[:, i + 1] ** 2 for i in (0, 2))
        # The θ and φ components share the co-polar field; of the other pairs, it is the stronger one.
        power = first + second if abs(components) == 1 else max(first, second, key=np.max)
        angles = (start + step * np.arange(len(rows), dtype=np.float64)).round(9)
        sweeps[plane] += 1
        cut = _cut(angles, 10 * np.log10(np.maximum(power, 1e-30)), rows, path, ABSOLUTE, plane)
        notes = ("the file holds θ and φ components, so the total field is used",) * (abs(components) == 1)
        yield replace(cut, sweep=sweeps[plane], notes=cut.notes + notes)


def is_stk(lines: list[str]) -> bool:
    return any(line.strip().lower().startswith("stk.v.") for line in lines[:5])


def read_stk(lines: list[str], path: str) -> Iterator[Cut]:
    top = [line.lower().split() or [""] for line in lines[:100]]
    header = {words[0]: words[1:] for words in top if words[0][:1].isalpha()}
    width = 2 if "symmetricpattern" in header else 3
    count = numbers_in(" ".join(header.get("numberofpoints", [])))
    if not (count and "patterndata" in header and (width == 2 or "phithetapattern" in header)):
        raise InputError(
            f"{path}: an STK file needs SymmetricPattern or PhiThetaPattern, "
            f"NumberOfPoints and PatternData; add what is missing"
        )
    reader = _Lines(lines, path, [words[0] for words in top].index("patterndata") + 1)
    table, rows = reader.block(count[0], width)
    if reader.pending and numbers_in(reader.pending[0][1]):
        raise InputError(
            f"{path}:{reader.pending[0][0]}: more rows than NumberOfPoints says; correct the count"
        )
    if header.get("angleunits") == ["radians"]:
        table[:, :-1] = np.degrees(table[:, :-1]).round(9)
    if width == 2:
        yield _cut(table[:, 0], table[:, 1], rows, path, ABSOLUTE, None)
        return
    order = np.argsort(table[:, 0], kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(table[order, 0])) + 1)
    if table[:, 0].max() - table[:, 0].min() == 360:
        groups.pop()
    numbers = np.array(rows)
    yield from _joined(
        [(float(table[g[0], 0]), table[g, 1], table[g, 2], numbers[g].tolist()) for g in groups], path
    )
