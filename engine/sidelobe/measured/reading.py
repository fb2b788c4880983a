"""Opens a pattern file, whose format is told by its content."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from sidelobe.errors import InputError
from sidelobe.files import PathLike, read_text
from sidelobe.measured import formats
from sidelobe.measured.columns import read_column_cuts
from sidelobe.measured.cut import ABSOLUTE, UNSTATED, Cut
from sidelobe.tables import MAX_BYTES, split_lines
from sidelobe.units import DBD_TO_DBI

_READERS = (
    (formats.is_stk, formats.read_stk),
    (formats.is_msi, formats.read_msi),
    (formats.is_type_200, formats.read_type_200),
    (formats.is_grasp, formats.read_grasp),
)


def read_cuts(
    path: PathLike,
    *,
    columns: Sequence[str] = (),
    unit: str | None = None,
    span: float | None = None,
    cross_polar: bool = False,
    sheet: str | None = None,
) -> list[Cut]:
    """The co-polar cuts in a file of text columns, or in MSI, type 200, GRASP or STK format.

    `columns` chooses the columns of levels, by heading or by number from 1.
    """
    name = os.fspath(path)
    if unit not in (None, "dBi", "dBd") or span is not None or cross_polar or sheet is not None:
        raise InputError(f"{name}: only co-polar levels in dB against angles, in a text file, can be read")
    offset = DBD_TO_DBI if unit == "dBd" else 0.0
    return [
        replace(cut, levels=cut.levels + offset, unit=ABSOLUTE) if unit and cut.unit == UNSTATED else cut
        for cut in _read(name, columns)
    ]


def _read(name: str, columns: Sequence[str]) -> list[Cut]:
    lines = split_lines(read_text(name, MAX_BYTES), name)
    for fits, read in _READERS:
        if fits(lines):
            return list(read(lines, name))
    return list(read_column_cuts(lines, name, [columns] if isinstance(columns, str) else columns))
