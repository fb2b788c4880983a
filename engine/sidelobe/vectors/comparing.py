"""Holds another program's gains against ours, which are worked out again from each row's inputs."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from sidelobe.api.objects import Pattern
from sidelobe.evaluate.explain import Explanation
from sidelobe.evaluate.given_points import as_points
from sidelobe.support.delimited import Columns, is_comment, number_in, read_columns, read_lines
from sidelobe.support.errors import InputError
from sidelobe.vectors.antennas import BESIDE, Plane
from sidelobe.vectors.choosing import Vector, Vectors

MAX_ROWS = 100_000
# Our own column may come back rounded, but not changed.
_OURS_ROUNDED = 0.0051
_NO_GAIN = ("nan", "-nan", "undefined", "na", "-nan(ind)", "nan(ind)")


class Row(NamedTuple):
    """`size` is their gain less ours, and NaN where only one of the two has a gain."""

    line: int
    size: float
    is_at_end: bool


@dataclass
class Group:
    """The rows in one segment."""

    where: Explanation
    count: int = 0
    count_at_ends: int = 0
    differing: list[Row] = field(default_factory=list)

    @property
    def worst(self) -> Row:
        return max(self.differing, key=_rank)

    @property
    def is_only_at_ends(self) -> bool:
        """Whether it is the breakpoint that differs, rather than the formula."""
        return self.count > self.count_at_ends and all(row.is_at_end for row in self.differing)


def _rank(row: Row) -> float:
    return -1 if math.isnan(row.size) else abs(row.size)


@dataclass(frozen=True)
class Comparison:
    """`groups` has the segments that differ, worst first. `skipped` has lines by the reason for it."""

    vectors: Vectors
    column: str
    tolerance: float
    compared: int
    groups: list[Group]
    skipped: dict[str, list[int]]
    missing: list[Vector]

    @property
    def is_match(self) -> bool:
        return self.compared > 0 and not (self.groups or self.skipped or self.missing)


class _Skipped(Exception):
    """Its words complete "not compared, where ..."."""


def compare(pattern: Pattern, path: str, column: str | None, tolerance: float) -> Comparison:
    lines = read_lines(path)
    if len(lines) > MAX_ROWS:
        raise InputError(f"{path}: more than the limit of {MAX_ROWS:,} rows; keep only the test vectors")
    reader = _Reader(pattern, read_columns(lines, path, least=2), column)
    groups: dict[Explanation, Group] = {}
    skipped: dict[str, list[int]] = {}
    for line, cells in zip(reader.table.line_numbers, reader.table.rows, strict=True):
        if is_comment(cells) or cells == reader.table.header:
            continue
        try:
            plane, angle, ours, theirs = reader.read(cells)
        except _Skipped as reason:
            skipped.setdefault(str(reason), []).append(line)
            continue
        where = replace(plane.antenna.explain(angle, **plane.angles), note="")
        ends = (cut[0] for stretch in plane.stretches for cut in (stretch.start, stretch.end))
        is_at_end = any(abs(angle - end) < 2 * BESIDE * max(abs(end), 1) for end in ends)
        group = groups.setdefault(where, Group(where))
        group.count += 1
        group.count_at_ends += is_at_end
        if not _agree(ours, theirs, tolerance):
            group.differing.append(Row(line, theirs - ours, is_at_end))
    differing = [group for group in groups.values() if group.differing]
    return Comparison(
        reader.vectors,
        reader.table.name(reader.theirs),
        tolerance,
        sum(group.count for group in groups.values()),
        sorted(differing, key=lambda group: (group.is_only_at_ends, -round(_rank(group.worst), 4))),
        skipped,
        [vector for vector in reader.vectors.rows if vector.inputs not in reader.seen],
    )


def _agree(a: float, b: float, tolerance: float) -> bool:
    return a == b or abs(a - b) <= tolerance or (math.isnan(a) and math.isnan(b))


def _gain_in(cell: str) -> float | None:
    return math.nan if cell.lower() in _NO_GAIN else number_in(cell)


def _place(name: str, table: Columns, known: list[str]) -> int | None:
    """The column with this heading, or the only one that differs from it just in case and punctuation."""

    def plain(text: str) -> str:
        return re.sub(r"[\W_]", "", text).lower()

    if name in table.header:
        return table.header.index(name)
    alike = [i for i, text in enumerate(table.header) if plain(text) == plain(name) and text not in known]
    has_twin = any(other != name and plain(other) == plain(name) for other in known)
    return alike[0] if len(alike) == 1 and not has_twin else None


class _Reader:
    def __init__(self, pattern: Pattern, table: Columns, column: str | None) -> None:
        self.pattern, self.table = pattern, table
        known = [*pattern.parameters, pattern.main_angle, *pattern.angles]
        self.places = {name: place for name in known if (place := _place(name, table, known)) is not None}
        self.vectors = Vectors(pattern, [name for name in pattern.parameters if name in self.places])
        if (place := _place(self.vectors.gain_column, table, known)) is not None:
            self.places[self.vectors.gain_column] = place
        *self.inputs, self.ours = map(self._find, [*self.vectors.inputs, self.vectors.gain_column])
        self.theirs = self._further(column)
        # It refuses a column that mixes decimal marks.
        table.numbers(self.theirs)
        self.planes: dict[tuple[Any, ...], Plane] = {}
        self.seen: set[tuple[Any, ...]] = set()

    def _find(self, name: str) -> int:
        if name not in self.places:
            headings = ", ".join([*self.vectors.inputs, self.vectors.gain_column])
            raise InputError(
                f'{self.table.path}: there is no column "{name}"; keep the headings that '
                f"`sidelobe vectors` wrote ({headings}), and add a column for the other program's gains"
            )
        return self.places[name]

    def _further(self, column: str | None) -> int:
        table = self.table
        others = [i for i, name in enumerate(table.header) if name and i not in (*self.inputs, self.ours)]
        if not others:
            raise InputError(
                f"{table.path}: it has only our columns; add the other program's gains, under a heading"
            )
        chosen = [i for i in others if column in (None, table.name(i))]
        if len(chosen) > 1:
            chosen = [i for i in chosen if any(cell.strip() for cell in table.cells(i))]
        if len(chosen) != 1:
            raise InputError(
                f"{table.path}: say which column has the other program's gains, with --column and one of: "
                + ", ".join(map(table.name, others))
            )
        return chosen[0]

    def _input(self, name: str, cell: str) -> Any:
        item = self.vectors.routine.definition.parameters.get(name)
        if item and item.is_table and ":" in cell:
            pairs = [pair.split(":") for pair in cell.lstrip("'").split()]
            return as_points(pairs, name, self.vectors.routine.output.unit)
        value = number_in(cell)
        if value is None or not math.isfinite(value) or (item and item.is_table):
            raise _Skipped(f"{name} cannot be read")
        # A program that prints 17 digits, or reads a little inexactly, has not changed the value.
        return float(f"{value:.14g}")

    def read(self, cells: list[str]) -> tuple[Plane, float, float, float]:
        """The row's plane and main angle, our gain and theirs."""
        cells = cells + [""] * (len(self.table.header) - len(cells))
        try:
            named = zip(self.vectors.inputs, self.inputs, strict=True)
            values = {name: self._input(name, cells[index]) for name, index in named}
            self.seen.add(tuple(values.values()))
            angle = values.pop(self.pattern.main_angle)
            if (key := tuple(values.values())) not in self.planes:
                self.planes[key] = Plane(self.pattern, values)
            ours = self.planes[key].gain(angle)
        except InputError:
            raise _Skipped(f"{self.pattern.name} does not take the antenna or the angle") from None
        written, theirs = _gain_in(cells[self.ours] or "nan"), _gain_in(cells[self.theirs])
        if written is None or not _agree(ours, written, _OURS_ROUNDED):
            raise _Skipped(
                f"{self.vectors.gain_column} is not our gain: the row was altered, or is of another pattern"
            )
        if theirs is None:
            raise _Skipped("their gain is blank or no number; write nan where the program gives none")
        return self.planes[key], angle, ours, theirs
