"""Results go to standard output or a file, and notes to standard error."""

from __future__ import annotations

import csv
import io
import json
import math
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from sidelobe.cli import console
from sidelobe.support.files import write_atomically

Cell = str | float

_PLAIN_NUMBER = re.compile(r"[-+]?[\d.,]+(e[-+]?\d+)?", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Csv(str):
    """Text for another program, in which no character may be spelt out."""


class Html(str):
    """A page that declares itself to be UTF-8."""


def note(message: str, kind: str = "note") -> None:
    console.write(sys.stderr, f"{kind}: {_CONTROL.sub('?', message)}\n")


def emit(text: str, path: str | None = None) -> None:
    if path:
        write_atomically(path, text + "\n")
        return
    is_unfit_csv = isinstance(text, Csv) and not console.can_encode(text) and not sys.stdout.isatty()
    console.write(sys.stdout, _CONTROL.sub("?", text) + "\n", as_utf8=is_unfit_csv or isinstance(text, Html))
    if is_unfit_csv:
        note(f"the CSV is in UTF-8, because {sys.stdout.encoding} lacks some of its characters")


def as_json(data: Any) -> str:
    """Strict JSON: a number that is not finite becomes null."""

    def finite(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: finite(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [finite(item) for item in value]
        return None if isinstance(value, float) and not math.isfinite(value) else value

    return json.dumps(finite(data), indent=1, allow_nan=False)


def _csv_cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return repr(cell + 0.0).removesuffix(".0")
    # A spreadsheet would run such text as a formula.
    return (
        f"'{cell}"
        if cell.lstrip().startswith(("=", "+", "-", "@")) and not _PLAIN_NUMBER.fullmatch(cell)
        else cell
    )


def as_csv(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(_csv_cell, row) for row in (header, *rows))
    return Csv(buffer.getvalue().removesuffix("\n"))


def as_table(
    rows: Sequence[Sequence[str]], right: Iterable[int] = (), indent: str = "", is_for_file: bool = False
) -> str:
    """Aligned columns; those in `right` are flush right."""
    if not is_for_file and not console.can_encode("".join(map("".join, rows))):
        rows = [[console.as_shown(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    flush_right = set(right)
    template = "  ".join(
        f"{{:{'>' if i in flush_right else '<'}{width or 1}}}" for i, width in enumerate(widths)
    )
    return "\n".join(indent + template.format(*row).rstrip() for row in rows)
