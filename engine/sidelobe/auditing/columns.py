"""Puts a page in reading order: columns one after the other, with the rules of tables and boxes set aside."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import Any

from sidelobe.auditing.glyphs import Glyph, glyphs_of, line_text, lines_of
from sidelobe.auditing.markup import LOST
from sidelobe.auditing.source import Box, Line, around

_MAX_STROKES = 400
_FAR = 1e6
_PROSE_LETTERS = 25
_PROSE_ROWS = 8

Row = list[Glyph]


def page_lines(layout: list[Any], page: int) -> Iterator[Line]:
    glyphs = glyphs_of([x for x in layout if hasattr(x, "fontname") and x.upright and x.get_text().strip()])
    # A small picture is usually an equation.
    glyphs += [
        Glyph(LOST, x.x0, x.x1, x.y0 + 3, 9, x.y0, x.y1)
        for x in layout
        if hasattr(x, "srcsize") and 6 < x.height < 45 and 6 < x.width < 300
    ]
    strokes = _without_rules([x for x in layout if hasattr(x, "pts")][: 5 * _MAX_STROKES])
    for region in _regions(_rows(glyphs)):
        own = [g for g in glyphs if _holds(region, (g.left + g.right) / 2, g.baseline)]
        for line in lines_of(own, [s for s in strokes if _holds(region, (s.x0 + s.x1) / 2, s.y0)]):
            leaves = [leaf for glyph in sorted(line, key=lambda g: g.left) for leaf in glyph.leaves()]
            yield Line(
                line_text(line),
                page,
                around(glyph.box for glyph in line),
                leaves[0].is_bold,
                tuple((leaf.text, leaf.box) for leaf in leaves),
            )


def _holds(region: Box, x: float, y: float) -> bool:
    return region.left <= x < region.right and region.bottom <= y < region.top


def _without_rules(strokes: list[Any]) -> list[Any]:
    """A rule meets another at a right angle, at the end of one of them. A fraction bar meets none."""
    level = [s for s in strokes if s.height < 1.6 and s.width > 3]
    upright = [s for s in strokes if s.width < 1.6 and s.height > 3]
    rules = set()
    for across, down in itertools.product(level, upright):
        meets = across.x0 - 1.6 < down.x0 < across.x1 + 1.6 and down.y0 - 1.6 < across.y0 < down.y1 + 1.6
        is_corner = min(abs(across.y0 - down.y0), abs(across.y0 - down.y1)) < 1.6
        is_straight = len({round(x, 1) for x, _ in down.pts}) == 1 or len(down.pts) > 2
        if meets and is_straight and (is_corner or down.height > 45):
            rules |= {id(across), id(down)}
    return [s for s in strokes if id(s) not in rules and s.height < 90 and s.width < 320][:_MAX_STROKES]


def _rows(glyphs: list[Glyph]) -> list[Row]:
    rows: list[Row] = []
    for glyph in sorted(glyphs, key=lambda g: -g.baseline):
        if not rows or rows[-1][0].baseline - glyph.baseline > 2:
            rows.append([])
        rows[-1].append(glyph)
    return [sorted(row, key=lambda g: g.left) for row in rows]


def _regions(rows: list[Row]) -> Iterator[Box]:
    top, index = _FAR, 0
    while index < len(rows):
        gutter = _gutter_of_headings(rows[index]) or _gutter_of_prose(rows[index:])
        if gutter is None:
            index += 1
            continue
        end = _end_of_columns(rows, index, gutter)
        start = max(g.baseline for g in rows[index]) + 3
        bottom = max(g.baseline for g in rows[end]) + 3 if end < len(rows) else -_FAR
        yield from (Box(-_FAR, start, _FAR, top), Box(-_FAR, bottom, gutter, start))
        yield Box(gutter, bottom, _FAR, start)
        top, index = bottom, end
    yield Box(-_FAR, -_FAR, _FAR, top)


def _gutter_of_headings(row: Row) -> float | None:
    """Two headings side by side open two columns."""
    starts = [b for a, b in itertools.pairwise(row) if b.left - a.right > 4 * b.size]
    is_pair = len(starts) == 1 and all(g.is_bold for g in row) and 8 < row.index(starts[0]) < len(row) - 8
    return starts[0].left - 2 if is_pair else None


def _gutter_of_prose(rows: list[Row]) -> float | None:
    """Sentences on both sides of a strip that nothing crosses. Formulas beside their ranges are too short."""

    def has_two_sentences(row: Row, x: float) -> bool:
        letters = [g.left < x for g in row if g.text.isalpha()]
        return min(letters.count(True), letters.count(False)) >= _PROSE_LETTERS

    for before, after in itertools.pairwise(rows[0]):
        x = after.left - 2
        if after.left - before.right > after.size and has_two_sentences(rows[0], x):
            clear = itertools.takewhile(lambda row, x=x: not _crosses(row, x), rows)  # type: ignore[misc]
            if sum(has_two_sentences(row, x) for row in clear) >= _PROSE_ROWS:
                return x
    return None


def _crosses(row: Row, x: float) -> bool:
    """Whether a sentence runs across x."""
    is_joined = any(
        a.left < x <= b.right and b.left - a.right < 0.6 * a.size for a, b in itertools.pairwise(row)
    )
    return is_joined and not any(g.text in "=<≤" for g in row if abs(g.left - x) < 60)


def _end_of_columns(rows: list[Row], start: int, gutter: float) -> int:
    """The next row that runs across the page, or that is a heading with nothing beside it."""
    for index, row in enumerate(rows[start + 1 :], start + 1):
        beside = (g for other in rows for g in other if abs(g.baseline - row[0].baseline) < 14)
        is_heading = all(g.is_bold for g in row) and len(row) > 5 and all(g.left < gutter for g in beside)
        if is_heading or (_crosses(row, gutter) and len(row) > _PROSE_LETTERS):
            return index
    return len(rows)
