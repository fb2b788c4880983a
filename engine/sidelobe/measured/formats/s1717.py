"""ITU-R S.1717, type 200: blocks of co- and cross-polar amplitudes, one for each half-plane."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sidelobe.measured.cut import CROSS_POLAR, RELATIVE
from sidelobe.measured.formats.lines import Lines, is_blank, numbers_in
from sidelobe.measured.gains import Gains
from sidelobe.measured.traces import Trace, noted, peak_of, require_few
from sidelobe.support.delimited import number_in

NAME = "S.1717"

_GAIN_IN_COMMENT = re.compile(r"(?:gain|g_?max)\D{0,30}?(\d+(?:[.,]\d+)?)\s*dBi", re.IGNORECASE)
_NO_CROSS_POLAR = -99
_TITLE_WIDTH, _COMMENT_WIDTH = 52, 80
_COLUMNS, _CROSS_POLAR_COLUMN = 5, 3


def _type_line(lines: list[str]) -> int | None:
    for index, line in enumerate(lines[:12]):
        following = next((later for later in lines[index + 1 : index + 4] if not is_blank(later)), "")
        if len(values := numbers_in(line)) in (3, 4) and values[0] == 200 and len(numbers_in(following)) == 1:
            return index
    return None


def fits(lines: list[str]) -> bool:
    return _type_line(lines) is not None


def read(lines: list[str], path: str) -> Iterator[Trace]:
    start = _type_line(lines) or 0
    reader = Lines(lines, path, start)
    frequency = [*reader.take("the line 200 pol orientation frequency", 3), 0.0][3] or None
    blocks = reader.count(reader.take("the number of blocks", 1)[0])
    require_few(blocks, path)
    traces = [trace for _ in range(blocks) for trace in _block(reader, frequency)]
    if reader.peek() is not None:
        reader.text("")
        raise reader.error("rows follow the last block; correct the number of blocks or of rows")
    is_relative = max(peak_of(trace.levels) for trace in traces) < 0.5
    stated = _GAIN_IN_COMMENT.search(" ".join(lines[:start]))
    for trace in traces:
        if is_relative and stated:
            peak = number_in(stated[1]) or 0.0
            note = f"the levels are relative, and the comment gives the peak as {peak:g} dBi"
            yield noted(replace(trace, levels=trace.levels + peak), note)
        else:
            yield replace(trace, unit=RELATIVE) if is_relative else trace


def _block(reader: Lines, frequency: float | None) -> Iterator[Trace]:
    plane, *distance = reader.take("a block's cut angle", 1)
    count, width = reader.take("a block's rows and columns", 2)[:2]
    given = len(numbers_in(reader.peek() or ""))
    table, rows = reader.block(
        count, given if 2 <= given <= _COLUMNS else max(2, min(int(width), _COLUMNS)), 1000
    )
    notes = tuple(f"the block is for a distance of {r:g} m, and is taken as far field" for r in distance if r)
    trace = Trace(table[:, 0], table[:, 1], plane=plane, frequency=frequency, notes=notes, rows=rows)
    yield trace
    # A column of one value only fills the place of levels that were not measured.
    if table.shape[1] > _CROSS_POLAR_COLUMN and np.ptp(cross := table[:, _CROSS_POLAR_COLUMN]) > 0:
        yield replace(trace, levels=cross, polarization=CROSS_POLAR)


def write(gains: Gains) -> list[str]:
    remark = f"Gains in dBi. No cross-polar data: {_NO_CROSS_POLAR} fills that column."
    comments = textwrap.wrap(gains.settings, _COMMENT_WIDTH) or ["Default parameters"]
    if len(comments) > 1 or len(gains.title) > _TITLE_WIDTH:
        gains.warnings.append(f"the header has no room for all of this: {gains.title} {gains.settings}")
    turns = range(0, 360, 90 if gains.is_round else 15)
    lines = [gains.title[:_TITLE_WIDTH], comments[0], remark, f"200 0 0 {gains.frequency or 0:.10g}"]
    lines.append(str(len(turns)))
    for turn in turns:
        rows = gains.half_plane(turn)
        lines += [str(turn), f"{len(rows)} {_COLUMNS}"]
        lines += [f"{angle} {gain} 0.0 {_NO_CROSS_POLAR} 0.0" for angle, gain in rows]
    return lines
