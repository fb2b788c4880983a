"""Traces from columns of text: side by side, stacked, or marked by a column of planes or frequencies."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sidelobe.measured import headings, levels
from sidelobe.measured.cut import ABSOLUTE, name_rows
from sidelobe.measured.headings import Heading, plain
from sidelobe.measured.layout import Layout, Table, layout_of
from sidelobe.measured.polarization import CROSS
from sidelobe.measured.traces import MAX_CUTS, Request, Rows, Trace, noted, peak_of, require_few
from sidelobe.support.delimited import Columns, is_comment, number_in, read_columns
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

# A column of words marks cuts only if it has few different ones.
_MAX_TAGS = 50


@dataclass(frozen=True)
class _Block:
    """The rows of one cut, with the text just above them, the words beside them and their own headings."""

    rows: Rows
    caption: str
    tag: str
    header: list[str]


def read_traces(
    lines: list[str], request: Request, interpret: Callable[[str], Heading], is_polar: bool = False
) -> list[Trace]:
    columns = read_columns(lines, request.path, least=2)
    read = sorted({*columns.numeric, *(c for c in columns.sparse if columns.name(c) or not columns.header)})
    title = plain("\n".join(columns.preamble))
    table = Table(columns, {column: interpret(columns.name(column)) for column in read}, title)
    layout = layout_of(table, request, is_polar)
    traces: list[Trace] = []
    for angle in dict.fromkeys(layout.angle_of.values()):
        blocks, notes = _blocks(table, layout, angle)
        require_few(len(blocks), request.path)
        own = [column for column, its_angle in layout.angle_of.items() if its_angle == angle]
        for column in own:
            is_wanted = column in layout.chosen or not layout.chosen
            try:
                traces += [
                    noted(replace(trace, is_wanted=is_wanted, is_chosen=column in layout.chosen), *notes)
                    for trace in _column(table, layout, column, blocks, request, interpret)
                ]
            except InputError:
                if is_wanted:
                    raise
            require_few(len(traces) // 4, request.path)
    if not any(trace.is_wanted for trace in traces):
        raise InputError(f"{request.path}: found no rows with both an angle and a level")
    traces = _with_far_field_checked(traces, title, request)
    return _against_angle(traces, request.span) if request.span is not None else traces


def _column(
    table: Table,
    layout: Layout,
    column: int,
    blocks: list[_Block],
    request: Request,
    interpret: Callable[[str], Heading],
) -> Iterator[Trace]:
    angle, columns = layout.angle_of[column], table.columns
    angles, values = table.values(angle), _values(table, column)
    if values is None:
        return
    _require_mostly_readable(columns, (angle, column), np.isnan(angles) | np.isnan(values))
    numbers, is_alone = np.array(columns.line_numbers), len(layout.angle_of) == 1
    for block in blocks:
        rows = block.rows
        if np.isnan(values[rows]).all() and len(blocks) > 1 and not is_alone:
            continue
        name = block.header[column] if column < len(block.header) else columns.name(column)
        heading = interpret(name) if block.header else table.headings[column]
        first_cell = "".join(columns.rows[rows[0]][column:][:1]).lower()
        stated = (
            heading.scale
            or (levels.AMPLITUDE if heading.part else "")
            or levels.scale_in(f"{heading.words} {first_cell * ('db' in first_cell)}".strip(), block.caption)
            or levels.scale_in(heading.words, table.title)
        )
        place = f"{request.path}, {name or f'column {column + 1}'}"
        unit, decibels, notes = levels.in_decibels(
            angles[rows], values[rows], stated, request.unit, heading.words, place
        )
        component = heading.component or headings.component_in(block.tag)
        if is_alone and len(table.headings) <= 4 and not component:
            component = headings.polarization_in(block.caption)
        plane = headings.plane_in(heading.words, block.tag, _without_headings(block.caption, table))
        frequency = headings.frequency_in(f"{heading.words} {block.tag}".strip(), block.caption)
        if layout.plane is not None:
            plane = float(table.values(layout.plane)[rows[0]]) + 0.0
        if layout.frequency is not None:
            scale = table.headings[layout.frequency].words
            frequency = headings.gigahertz(table.values(layout.frequency)[rows[0]], scale, request.path)
        is_marked = layout.plane is not None or layout.frequency is not None
        start = f"from line {numbers[rows[0]]}" * (len(blocks) > 1 and not block.tag)
        is_named = len(layout.chosen or layout.angle_of) > 1 or component == CROSS
        label = ", ".join(filter(None, [name * is_named, block.tag, start * (not is_marked or not is_named)]))
        yield Trace(
            angles[rows],
            decibels,
            unit,
            plane,
            frequency,
            label,
            notes=(*layout.notes, *heading.notes, *notes),
            is_envelope=bool(re.search(r"envelope|\brpe\b", heading.words)),
            sweeps_azimuth=table.headings[angle].names_azimuth,
            rows=numbers[rows],
            component=component,
            series=heading.series,
        )


def _without_headings(caption: str, table: Table) -> str:
    """One column's heading says nothing of another's plane."""
    own = [heading.words for heading in table.headings.values() if heading.role == headings.LEVEL]
    return "\n".join(
        line for line in caption.split("\n") if not any(words[:12] in line for words in own if "=" in words)
    )


def _values(table: Table, column: int) -> Floats | None:
    """The column, or the magnitude of a real and an imaginary one. None for the imaginary one."""
    heading = table.headings[column]
    if not heading.part:
        return table.values(column)
    partners = [
        other
        for other, its in table.headings.items()
        if its.part not in ("", heading.part)
        and (its.series, its.component) == (heading.series, heading.component)
        and headings.plane_in(its.words) == headings.plane_in(heading.words)
    ]
    if len(partners) != 1:
        raise InputError(
            f'{table.path}: "{table.name(column)}" is half of a complex field; export the real and the '
            "imaginary part in one unit, or the magnitude"
        )
    return np.hypot(table.values(column), table.values(partners[0])) if heading.part == "re" else None


def _require_mostly_readable(table: Columns, columns: tuple[int, int], is_lost: NDArray[np.bool_]) -> None:
    """A few bad rows are dropped and named; many mean a way of writing numbers that is not understood."""
    rows = ((index, table.rows[index]) for index in np.flatnonzero(is_lost))
    bad = [
        (index, row[column])
        for index, row in rows
        for column in columns
        if column < len(row)
        and re.match(r"\W*\d", row[column])
        and number_in(row[column]) is None
        and not is_comment(row)
    ]
    if len(bad) > max(5, len(is_lost) / 10):
        raise InputError(
            f'{table.path}:{table.line_numbers[bad[0][0]]}: "{bad[0][1][:40]}" is not a number, '
            f"and {len(bad) - 1} more are like it; write them plainly, such as -12.5"
        )


def _blocks(table: Table, layout: Layout, angle: int) -> tuple[list[_Block], list[str]]:
    """The rows of each cut: those of one plane, frequency and tag, split where the sweep starts again."""
    columns, angles = table.columns, table.values(angle)
    marks = [table.values(column) for column in (layout.plane, layout.frequency) if column is not None]
    is_text = np.isnan(sum(marks, angles))
    own = [angle, *(column for column, its_angle in layout.angle_of.items() if its_angle == angle)]
    is_beside_others = len(own) <= len(layout.angle_of)
    skipped = [
        columns.line_numbers[index]
        for index, row in ((index, columns.rows[index]) for index in np.flatnonzero(is_text))
        if not is_comment(row) and not (is_beside_others and not any(any(row[c:][:1]) for c in own))
    ]
    rows = np.flatnonzero(~is_text)
    if not len(rows):
        return [], []
    tags, names = _tags(table, rows, angles)
    keys = np.array([*marks, tags])
    rows = rows[np.lexsort(keys[:, rows])]
    changes = np.flatnonzero(np.diff(keys[:, rows]).any(axis=0)) + 1
    blocks = []
    for group in np.split(rows, changes[: MAX_CUTS + 1]):
        is_captioned = is_text[group - 1] & (group > 0)
        for block in np.split(group, _restarts(angles[group], is_captioned)):
            caption, header = _caption(columns, is_text, int(block[0]), angle)
            blocks.append(_Block(block, caption, names[tags[block[0]]], header))
    return blocks, [f"dropped {name_rows(skipped)}: no angle"] if skipped else []


def _tags(table: Table, rows: Rows, angles: Floats) -> tuple[Rows, list[str]]:
    """Each row's number in a list of the words, such as "co" and "cross", that tell its cuts apart."""
    columns, none = table.columns, (np.zeros(len(angles), np.intp), [""])
    texts = [column for column in range(len(columns.rows[rows[0]])) if column not in table.headings]
    if not texts or len(np.unique(angles[rows])) > 0.75 * len(rows):
        return none
    few = [
        cells
        for cells in (_words_of(columns, column) for column in texts)
        if 1 < len({cells[r] for r in rows}) <= _MAX_TAGS
    ]
    few = [cells for cells in few if all(cells[row] for row in rows)]
    numbered: dict[str, int] = {}
    tags = np.array([numbered.setdefault(" ".join(row), len(numbered)) for row in zip(*few, strict=True)])
    if not few or np.unique(tags[rows], return_counts=True)[1].min() < 3:
        return none
    return tags, [plain(name) for name in numbered]


def _words_of(columns: Columns, column: int) -> list[str]:
    """Under the heading "pol", H and V are polarizations and not planes."""
    is_polarization = columns.name(column).lower().startswith("pol")
    return [
        f"{cell}-pol" if is_polarization and cell in ("H", "V") else cell for cell in columns.cells(column)
    ]


def _restarts(angles: Floats, is_captioned: NDArray[np.bool_]) -> list[int]:
    """Where a sweep jumps back to its first angle, or goes over old ground after a line of text.

    A wrap at ±180° or 360° lands elsewhere.
    """
    starts: set[int] = set()
    for start in np.flatnonzero(is_captioned)[: MAX_CUTS + 1].tolist():
        if 3 <= start <= len(angles) - 3:
            before, after = angles[max(starts, default=0) : start], angles[start : start + 3]
            is_inside = (before.min() <= after) & (after <= before.max()) & (np.ptp(before) < 360.5)
            turns_back = (after[1] - before[-1]) * (before[-1] - before[max(-3, -len(before))]) < 0
            if len(before) >= 3 and (turns_back or (is_inside.all() and np.isin(after, before).all())):
                starts.add(start)
    steps = np.diff(angles)
    onward = steps * np.sign(np.sign(steps).sum())
    if (onward > 0).sum() > 0.9 * len(steps):
        jumps = np.flatnonzero((onward < 0) & (abs(angles[1:] - angles[0]) <= 2 * np.median(onward))) + 1
        starts |= {start for start in jumps[: MAX_CUTS + 1].tolist() if 5 <= start <= len(angles) - 5}
        # A later cut may also start elsewhere, on another grid of angles.
        edges = [0, *(np.flatnonzero(onward < 0)[: MAX_CUTS + 1] + 1).tolist(), len(angles)]
        for first, start, end in zip(edges, edges[1:], edges[2:], strict=False):
            before, after = angles[first:start], angles[start:end]
            shared = np.count_nonzero((before.min() < after) & (after < before.max()))
            if (
                shared >= max(10, min(len(before), len(after)) / 2)
                and len(before) >= 10
                and -onward[start - 1] < 350
            ):
                starts.add(start)
    return sorted(starts)


def _caption(table: Columns, is_text: NDArray[np.bool_], first: int, angle: int) -> tuple[str, list[str]]:
    """The text that stands just above a cut's first row, and the headings in it if it has its own."""
    start = first
    while start and is_text[start - 1]:
        start -= 1
    above = table.rows[start:first]
    own = [" ".join(row) for row in above]
    caption = plain("\n".join([*table.preamble, *own] if start == 0 or not own else own))
    is_header = (
        start > 0
        and bool(above)
        and len(above[-1]) == len(table.rows[first]) > angle
        and headings.interpret(above[-1][angle]).role == headings.ANGLE
        and not re.search("[:=]", above[-1][angle])
    )
    return caption, above[-1] if is_header else []


def _with_far_field_checked(traces: list[Trace], title: str, request: Request) -> list[Trace]:
    if not re.search(r"near.?field", title) or re.search(r"far.?field", title):
        return traces
    if not (request.unit or all(trace.unit == ABSOLUTE for trace in traces)):
        raise InputError(
            f"{request.path}: its title speaks of a near field, which has no gain; export the far field, "
            "or if this is one, confirm its unit with --unit"
        )
    return [
        noted(trace, "the title speaks of a near field; the levels are taken as far field")
        for trace in traces
    ]


def _against_angle(traces: list[Trace], span: float) -> list[Trace]:
    """Times as angles. A clock has no boresight, so that of each sweep is where its strongest trace peaks."""
    strongest = {int(t.rows[0]): t for t in sorted(traces, key=lambda trace: peak_of(trace.levels))}
    result = []
    for trace in traces:
        top = strongest[int(trace.rows[0])]
        usable = np.where(abs(top.levels) < 500, top.levels, np.nan)
        peaks = top.angles[usable == peak_of(usable)]
        zero = peaks[len(peaks) // 2] if len(peaks) else 0.0
        angles = np.round((trace.angles - zero) * span / (np.ptp(trace.angles) or 1), 9)
        note = f"the sweep is taken to cover {abs(span):g}° at a steady rate, with 0° at its peak"
        result.append(noted(replace(trace, angles=angles), note))
    return result
