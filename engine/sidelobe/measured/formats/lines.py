"""Reads counted rows of numbers, for the formats that have a fixed layout."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

import numpy as np

from sidelobe.measured.traces import Rows
from sidelobe.support.delimited import number_in
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats


def numbers_in(line: str) -> list[float]:
    """All the line's numbers, or none if anything else stands on it."""
    words = line.replace(";", " ").replace('"', "").split()
    if len(words) == 1 and ("." in line or line.count(",") > 1):
        words = words[0].rstrip(",").split(",")
    values = [number_in(word.rstrip(",")) for word in words]
    return [] if None in values else [value for value in values if value is not None]


def is_blank(line: str) -> bool:
    """A spreadsheet leaves separators on an empty row."""
    return not line.strip(" \t,;\u00a0")


def top_of(lines: list[str], count: int) -> list[str]:
    """The first lines that are not blank."""
    return [line.strip() for line in lines[: 3 * count + 20] if not is_blank(line)][:count]


def plain_table(lines: Sequence[str], width: int) -> Floats | None:
    """The lines as a table, quickly, if each is just so many plain numbers."""
    if lines:
        with contextlib.suppress(ValueError):
            table = np.loadtxt(lines, comments=None, ndmin=2, delimiter="," if "," in lines[0] else None)
            return table if table.shape == (len(lines), width) else None
    return None


class Lines:
    """Steps through the lines that are neither blank nor comments."""

    def __init__(self, lines: list[str], path: str, start: int = 0, comments: tuple[str, ...] = ()) -> None:
        self.path, self.number, self._lines, self._next = path, start, lines, 0
        self._numbers = [
            number
            for number, line in enumerate(lines[start:], start + 1)
            if (bare := line.lstrip(" \t,;\u00a0")) and not bare.startswith(comments)
        ]

    @property
    def remaining(self) -> int:
        return len(self._numbers) - self._next

    def peek(self) -> str | None:
        """The next line; None at the end of the file."""
        return self._lines[self._numbers[self._next] - 1] if self._next < len(self._numbers) else None

    def text(self, what: str) -> str:
        if (line := self.peek()) is None:
            raise self.error(
                f"the file ends where {what} should follow; it is cut short, or a count is wrong"
            )
        self.number = self._numbers[self._next]
        self._next += 1
        return line

    def take(self, what: str, least: int, most: int = 1000) -> list[float]:
        line = self.text(what)
        if not least <= len(values := numbers_in(line)) <= most:
            raise self.error(
                f'expected {what}, found "{line.strip()[:60]}"; correct the line, or the count above it'
            )
        return values

    def count(self, value: float) -> int:
        if not (value >= 1 and value.is_integer()):
            raise self.error(f"{value:g} is not a count; write a whole number above 0")
        return int(value)

    def block(self, rows: float, width: int, most: int | None = None) -> tuple[Floats, Rows]:
        """So many rows of `width` numbers, or of up to `most`, and their line numbers."""
        numbers = self._numbers[self._next : self._next + self.count(rows)]
        table = plain_table([self._lines[number - 1] for number in numbers], width)
        if table is not None and len(numbers) == rows:
            self._next += len(numbers)
            self.number = numbers[-1]
        else:
            what = f"a row of {width} numbers"
            table = np.array([self.take(what, width, most or width)[:width] for _ in range(int(rows))])
        return table, np.array(numbers)

    def require_no_more_rows(self, count: str) -> None:
        if numbers_in(self.peek() or ""):
            self.text("")
            raise self.error(f"more rows than {count} says; correct the count")

    def error(self, message: str) -> InputError:
        return InputError(f"{self.path}:{self.number}: {message}")
