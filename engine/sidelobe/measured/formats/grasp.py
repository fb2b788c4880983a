"""TICRA GRASP `.cut`: for each cut a line of text, a line that describes it, and rows of complex fields."""

from __future__ import annotations

import collections
import itertools
from collections.abc import Iterator

import numpy as np

from sidelobe.measured import polarization as parts
from sidelobe.measured.formats.lines import Lines, numbers_in, top_of
from sidelobe.measured.traces import Trace, decibels, require_few

NAME = "GRASP"

# By ICOMP. The other values are ratios of components, which hold no gain.
_COMPONENTS = {
    1: (parts.THETA, parts.PHI),
    2: (parts.RIGHT, parts.LEFT),
    3: (parts.CO, parts.CROSS),
    4: (parts.MAJOR, parts.MINOR),
    9: (parts.TOTAL,),
}


def _is_header(values: list[float]) -> bool:
    return (
        len(values) == 7
        and all(values[i].is_integer() for i in (2, 4, 5, 6))
        and values[5] in (1, 2)
        and values[6] in (2, 3)
    )


def fits(lines: list[str]) -> bool:
    top = map(numbers_in, top_of(lines, 6))
    return any(_is_header(head) and len(row) in (4, 6) for head, row in itertools.pairwise(top))


def read(lines: list[str], path: str) -> Iterator[Trace]:
    reader, sweeps = Lines(lines, path), collections.Counter[float]()
    while (line := reader.peek()) is not None:
        if not numbers_in(line):
            reader.text("")
            continue
        start, step, count, plane, basis, kind, width = reader.take(
            "V_INI V_INC V_NUM C ICOMP ICUT NCOMP", 7, 7
        )
        if width == 3:
            raise reader.error("this is a near field (NCOMP 3), which has no gain; export the far field")
        if kind != 1 or abs(basis) not in _COMPONENTS:
            raise reader.error(
                "only polar cuts (ICUT 1) of field components or power (ICOMP 1 to 4, or 9) can be read; "
                "export them so"
            )
        fields, rows = reader.block(count, 4)
        angles = (start + step * np.arange(len(rows), dtype=np.float64)).round(9)
        sweeps[plane] += 1
        require_few(sweeps.total(), path)
        for index, component in enumerate(_COMPONENTS[int(abs(basis))]):
            levels = decibels((fields[:, 2 * index : 2 * index + 2] ** 2).sum(axis=1))
            yield Trace(angles, levels, plane=plane, sweep=sweeps[plane], rows=rows, component=component)
