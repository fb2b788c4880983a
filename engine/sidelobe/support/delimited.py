"""Reads columns of numbers from text as spreadsheets and instruments save it."""

from __future__ import annotations

import collections
import contextlib
import csv
import itertools
import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sidelobe.support import workbooks
from sidelobe.support.errors import InputError
from sidelobe.support.files import PathLike, decode, read_bytes
from sidelobe.support.notation import unify
from sidelobe.support.units import Floats

MAX_ROWS = 1_000_000
MAX_BYTES = 100_000_000
MAX_COLUMNS = 200
MAX_LINE = 10_000

_TITLE_ROWS = 1000
_DIGITS = "0123456789+-."
_SEPARATORS = (";", "\t", "|", ",", " ")
# A spreadsheet's #N/A or #DIV/0! is a damaged value, not a comment.
_COMMENT = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]+[!?])|!|%|//)[#!%/ ]*")
_UNITS = re.compile(
    r"[(\[]?(°|deg\w*|m?rad\w*|dB\w*|[MG]Hz|m?[VWs]|V/m|lin|linear|%|-|)[)\]]?", re.IGNORECASE
)
_NUMBER = re.compile(r"'?([-+]?) ?((?:\d+[.,]?\d*|[.,]\d+)(?:[eEdD][-+]?\d{1,3})?) ?(?:°|deg|dBi?)?")
_HEADING = re.compile(r"ang|phi|theta|az|el|deg|freq|winkel|угол|[φθ:=]", re.IGNORECASE)
_LEDGER_NEGATIVE = re.compile(r"\([\d.,]+\)|[\d.,]+-")
_OPEN_QUOTE = re.compile(r'(?:^|[;,\t|])"[^"]*$')
_SURE_HEADING = re.compile(
    r"\W*(angles?|phi|theta|az(imuth)?|el(evation)?|off.?axis|winkel|угол|[φθ]|values|points)(?![a-z])",
    re.IGNORECASE,
)
_UNIT_IN_HEADER = re.compile(
    r"(?<![a-z])(mrad|millirad|rad(?=(?:ians?|s)?(?![a-z]))|mdeg|millideg|arc.?min|arc.?sec)", re.IGNORECASE
)
_DEGREES_IN = {
    "rad": 180 / math.pi,
    **dict.fromkeys(("mrad", "millirad"), 0.18 / math.pi),
    **dict.fromkeys(("mdeg", "millideg"), 0.001),
    "arcmin": 1 / 60,
    "arcsec": 1 / 3600,
}


def number_in(cell: str) -> float | None:
    """The cell's value, with either decimal mark; None if it is not a number."""
    try:
        return None if "_" in cell else float(cell.replace(",", "."))
    except ValueError:
        match = _NUMBER.fullmatch(unicodedata.normalize("NFKC", unify(cell)).strip())
    return float(match[1] + re.sub("[dD]", "e", match[2].replace(",", "."))) if match else None


def read_lines(path: str, sheet: str | None = None) -> list[str]:
    """The lines of a text file, or the rows of a workbook's sheet with tabs between the cells."""
    return lines_in(read_bytes(path, MAX_BYTES), path, sheet)


def lines_in(data: bytes, name: str, sheet: str | None = None) -> list[str]:
    if workbooks.is_workbook(data, name):
        return split_lines(workbooks.sheet_text(data, name, sheet), name)
    if sheet is not None:
        raise InputError(f"{name}: it is no workbook, so it has no sheets; leave out --sheet")
    return split_lines(decode(data, name), name)


def split_lines(text: str, path: PathLike) -> list[str]:
    if text.count("\n") > MAX_ROWS + _TITLE_ROWS:
        raise InputError(f"{path}: more than the limit of {MAX_ROWS:,} rows; split the file")
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > MAX_LINE:
        raise InputError(
            f"{path}:{lines.index(longest) + 1}: longer than the limit of {MAX_LINE:,} characters; "
            f"put one angle on each row"
        )
    return lines


def _records(lines: list[str]) -> Iterator[tuple[int, str]]:
    """The lines with their numbers, where a quoted cell that runs over a few lines counts as one."""
    resume = 0
    for index, line in enumerate(lines):
        if index < resume:
            continue
        if line.count('"') % 2 and _OPEN_QUOTE.search(line):
            ahead = enumerate(lines[index + 1 : index + 20], index + 2)
            resume = next((end for end, later in ahead if later.count('"') % 2), index + 1)
            line = " ".join(lines[index:resume])
        yield index + 1, line


def _cells(line: str, separator: str) -> list[str]:
    if '"' in line:
        quoted = line.strip().replace("\t", " ") if separator == " " else line
        cells = next(csv.reader([quoted], delimiter=separator, skipinitialspace=True))
    elif separator == " ":
        return line.split()
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


@dataclass(frozen=True)
class Columns:
    """`rows` starts at the first numbers and skips blank lines; `numeric` lists the columns of numbers.

    `sparse` lists the columns that have numbers in fewer rows, as a shorter cut beside a longer one has.
    """

    path: PathLike
    preamble: list[str]
    header: list[str]
    rows: list[list[str]]
    line_numbers: list[int]
    numeric: list[int]
    sparse: list[int]

    def name(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def cells(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def numbers(self, column: int) -> Floats:
        """The column, with NaN where a cell holds no number."""
        cells = self.cells(column)
        text = "\n".join(cells)
        if "_" not in text and not ("," in text and "." in text):
            with contextlib.suppress(ValueError):
                plain = text.replace(",", ".").split("\n") if "," in text else cells
                return np.fromiter(map(float, plain), np.float64, len(cells))
        values = np.array([math.nan if (x := number_in(cell)) is None else x for cell in cells])
        marks = [
            next((i for i, c in enumerate(cells) if mark in c and not math.isnan(values[i])), None)
            for mark in ".,"
        ]
        if marks[0] is not None and marks[1] is not None:
            raise InputError(
                f'{self.path}:{self.line_numbers[marks[0]]}: "{cells[marks[0]]}" has a decimal point, but '
                f'"{cells[marks[1]]}" at line {self.line_numbers[marks[1]]} has a comma; '
                f"use one mark throughout"
            )
        return values

    def degrees(self, column: int) -> Floats:
        unit = _UNIT_IN_HEADER.search(self.name(column))
        values = self.numbers(column)
        return values * _DEGREES_IN[re.sub("[^a-z]", "", unit[0].lower())] if unit else values

    def find(self, name: str) -> int:
        """The column with this heading, or this number counting from 1."""
        headings = [heading.lower() for heading in self.header]
        if name.lower() in headings:
            return headings.index(name.lower())
        if name.isdecimal() and int(name) - 1 in (*self.numeric, *self.sparse):
            return int(name) - 1
        raise InputError(f'{self.path}: there is no column "{name}" of numbers; {self.listing()}')

    def listing(self) -> str:
        return "its columns of numbers are " + ", ".join(
            f"{i + 1} {self.name(i)}".strip() for i in self.numeric[:20]
        )


def read_columns(lines: list[str], path: PathLike, least: int = 1, decimal: str | None = None) -> Columns:
    """The caller needs at `least` so many columns. `decimal` is "point" or "comma", if it is known."""
    numbered = [(n, line) for n, line in _records(lines) if line.strip(' \t;,|"\u00a0')]
    data = [line for _, line in numbered if line[0] in _DIGITS or not _COMMENT.match(line)]
    sample = data[:: max(1, len(data) // 300)]
    separator = _separator([line for _, line in numbered[:_TITLE_ROWS]], sample, path, least, decimal)
    shapes = collections.Counter(_numeric_columns(line, separator) for line in sample)
    numeric = max(
        (shape for shape in shapes if len(shape) >= least), key=lambda s: (shapes[s], len(s)), default=None
    )
    if numeric is None:
        wanted = "a column of angles" if least == 1 else "an angle and a level on each row"
        raise InputError(f"{path}: found no rows of numbers; the file needs {wanted}")
    if numeric[-1] >= MAX_COLUMNS:
        raise InputError(f"{path}: more than the limit of {MAX_COLUMNS} columns; keep only those you need")
    start = next(i for i, (_, line) in enumerate(numbered) if _begins_data(line, separator, numeric))
    start = _first_row([line for _, line in numbered[:start]], separator, numeric, least)
    preamble, body = [line for _, line in numbered[:start]], numbered[start:]
    rows = _rows([line for _, line in body], separator)
    header = _header(preamble, separator, max(numeric[-1] + 1, len(rows[0])), least)
    if separator == "," and len(header) >= least:
        wide = next(
            (
                i
                for i, row in enumerate(rows)
                if len(row) > len(header) and number_in(row[len(header)]) is not None
            ),
            None,
        )
        if wide is not None:
            raise InputError(
                f"{path}:{body[wide][0]}: {len(rows[wide])} values under {len(header)} headings; "
                "with decimal commas, separate the columns by semicolons"
            )
    filled = collections.Counter(column for shape in shapes.elements() for column in shape)
    sparse = sorted(column for column, count in filled.items() if count >= 3 and column not in numeric)
    return Columns(path, preamble, header, rows, [n for n, _ in body], list(numeric), sparse)


def _rows(lines: list[str], separator: str) -> list[list[str]]:
    """Most long files are bare numbers, with nothing to strip or unquote."""
    text = "\n".join(lines) + "\n"
    if separator != " " and f"{separator}\n" not in text and not text.strip(f"{_DIGITS}eE,\n{separator}"):
        return [line.split(separator) for line in lines]
    return [[line.strip()] if _COMMENT.match(line) else _cells(line, separator) for line in lines]


def is_comment(row: list[str]) -> bool:
    return not row or bool(_COMMENT.match(row[0]))


def _numeric_columns(line: str, separator: str) -> tuple[int, ...]:
    return tuple(i for i, cell in enumerate(_cells(line, separator)) if number_in(cell) is not None)


def _begins_data(line: str, separator: str, numeric: tuple[int, ...]) -> bool:
    """A damaged first row must count as data, or it would vanish as a title."""
    cells = _cells(line, separator)
    filled = [cells[i] for i in numeric if i < len(cells) and cells[i]]
    if is_comment(cells) or not filled:
        return False
    if len(numeric) == 1:
        return bool(re.fullmatch(r"[-+.]?\d\S{0,8}", filled[0])) or number_in(filled[0]) is not None
    return (number_in(filled[0]) is not None and len(cells) <= numeric[-1] + 1) or set(numeric) <= set(
        _numeric_columns(line, separator)
    )


def _first_row(top: list[str], separator: str, numeric: tuple[int, ...], least: int) -> int:
    """Where the data starts, given the lines above its first whole row. Damaged rows count as data."""
    start = len(top)
    while start and _is_damaged_row(top[start - 1], separator, numeric):
        start -= 1
    for index in reversed(range(max(0, start - 20), start)):
        cells = _picked(top[index], separator, numeric)
        is_headed = any(_SURE_HEADING.match(cell) for cell in cells)
        if is_headed and all(cell and number_in(cell) is None for cell in cells):
            # Under a full row of headings, a word beside a number does not make another one.
            below = (
                n
                for n in range(index + 1, start)
                if _is_row_under_headings(top[n], top[index], separator, numeric, least)
            )
            return next(below, start)
        if is_headed:
            break
    return start


def _picked(line: str, separator: str, columns: tuple[int, ...]) -> list[str]:
    cells = _cells(line, separator)
    return [cells[i] if i < len(cells) else "" for i in columns]


def _is_damaged_row(line: str, separator: str, numeric: tuple[int, ...]) -> bool:
    """Partly numbers, in the right columns, and not headings such as "Angle 12000 14250"."""
    has_number = set(_numeric_columns(line, separator)) & set(numeric) or all(
        _LEDGER_NEGATIVE.fullmatch(cell) for cell in _picked(line, separator, numeric)
    )
    cells = _cells(line, separator)
    if not has_number or numeric[-1] >= len(cells) or is_comment(cells):
        return False
    # A remark in a column of text says nothing about the row, unless it leads the row as a title does.
    words = " ".join(cells[: numeric[-1] + 1])
    is_heading = _HEADING.search(words) or _SURE_HEADING.match(words)
    return (separator != " " or len(cells) == numeric[-1] + 1) and not is_heading


def _is_row_under_headings(
    line: str, headings: str, separator: str, numeric: tuple[int, ...], least: int
) -> bool:
    cells, width = _picked(line, separator, numeric), len(_cells(headings, separator))
    if _COMMENT.match(line) or _COMMENT.match(headings) or re.search("[:=]", " ".join([headings, *cells])):
        return False
    if len(_cells(line, separator)) > width or (width > numeric[-1] + 1 and separator == " "):
        return False
    if any(number_in(cell) is not None for cell in cells):
        return all(cells)
    # With no number, only a unit or a further heading can stand under the heading of a lone column.
    is_other = _HEADING.search(cells[0]) or _UNITS.fullmatch(cells[0]) or not cells[0].strip("-=_ ")
    is_lone = re.fullmatch(r"phi|φ|angle", _picked(headings, separator, numeric)[0], re.IGNORECASE)
    return least == len(numeric) == 1 and bool(is_lone) and not is_other


def _header(preamble: list[str], separator: str, width: int, least: int) -> list[str]:
    """The headings, joined with a row of units below them, or a cut's with a row of groups above."""

    def headings(line: str) -> list[str]:
        bare = line[mark.end() :] if (mark := _COMMENT.match(line)) else line
        cells = _cells(re.sub(r"\s+(?=[(\[])", "", bare) if separator == " " else bare, separator)
        apart = re.split(r"\s{2,}|\t", bare.strip())
        return apart if separator == " " and len(cells) != width == len(apart) > 1 else cells

    rows = [headings(line) for line in preamble if not line.lower().startswith("sep=")]
    written = [
        row for line, row in zip(preamble[::-1], rows[::-1], strict=False) if not is_comment([line.lstrip()])
    ]
    candidates = written or [row for row in rows[::-1] if len(row) == width]
    if not candidates or (separator == " " and len(candidates[0]) != width and width > 1):
        return []
    last = candidates[0]
    if len(last) == 1 < width and not any(separator in line for line in preamble[-1:]):
        return []
    is_units = all(_UNITS.fullmatch(cell) for cell in last)
    above = candidates[1] if len(candidates) > 1 else []
    is_stacked = (
        least > 1
        and 1 < len(above) <= width
        and not (above[0] and last[0])
        and all(number_in(cell) is None for cell in last)
    )
    if is_stacked or (is_units and len(above) >= len(last)):
        return [" ".join(pair).strip() for pair in itertools.zip_longest(above, last, fillvalue="")]
    return last


def _separator(top: list[str], sample: list[str], path: PathLike, least: int, decimal: str | None) -> str:
    if top and (declared := re.fullmatch(r'"?sep=([^"\w])"?', top[0].strip(" "))):
        return declared[1]

    def share_of_numbers(separator: str) -> float:
        rows = (_cells(line, separator) for line in sample)
        counts = ((sum(number_in(cell) is not None for cell in row), sum(map(bool, row))) for row in rows)
        return sum(numbers / cells for numbers, cells in counts if numbers >= least)

    candidates = [separator for separator in _SEPARATORS if (separator, decimal) != (",", "comma")]
    best = max(candidates, key=share_of_numbers)
    pairs = [line for line in sample if re.fullmatch(r"\s*[-+]?\d+,\d+\s*", line)]
    if least > 1 or not pairs or decimal == "comma" or best == ",":
        return best
    # "1,5" alone on a row is one number or two; the heading, or a row with no comma, tells which.
    heading = next(
        (
            line
            for line in top[: top.index(pairs[0]) if pairs[0] in top else 0][::-1]
            if not _numeric_columns(line, ",")
        ),
        None,
    )
    if decimal == "point" or (heading and "," in heading and not is_comment([heading])):
        return ","
    if (heading and not is_comment([heading])) or any(
        re.fullmatch(r"\s*[-+]?\d+\s*", line) for line in sample
    ):
        return best
    raise InputError(
        f'{path}: "{pairs[0].strip()}" is one number with a decimal comma, or two numbers; '
        "add a row of headings, or say which with --decimal comma or --decimal point"
    )
