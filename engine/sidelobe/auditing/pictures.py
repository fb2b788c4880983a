"""Parts of a PDF's pages for the HTML report. Each page is embedded once, and rows show windows on it."""

from __future__ import annotations

import base64
import itertools
import re
from collections.abc import Iterator, Sequence

from sidelobe.auditing.pdf import page_picture
from sidelobe.auditing.printed import symbol_key
from sidelobe.auditing.rows import Mark
from sidelobe.auditing.source import Box, Line, Source, around

_PIXELS_PER_POINT = 1.75
_CONTEXT = 9
_LEAST_WIDTH = 260
_LINES_OF_A_PAGE = 15
_MAX_PARTS = 3
_LONGEST_SIGN = 8
_AS_PRINTED = {"<=": ("≤", "≥"), "<": ("<", ">"), "*": ("×", "·")}


class Pictures:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.drawn: dict[int, tuple[bytes, float, float]] = {}

    def window(self, page: int, box: Box | None = None, marks: Sequence[tuple[str, Box]] = ()) -> str:
        """The whole page, or this part of it. Each mark is a class of the style sheet and a box."""
        if page not in self.drawn:
            self.drawn[page] = page_picture(self.source.data, self.source.name, page)
        _, width, height = self.drawn[page]

        def geometry(part: Box) -> tuple[float, ...]:
            return part.left, height - part.top, part.right - part.left, part.top - part.bottom

        x, y, across, down = geometry(box or Box(0, 0, width, height))
        shapes = "".join(
            '<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"/>'.format(
                kind, *geometry(part)
            )
            for kind, part in marks
        )
        return (
            f'<svg role="img" aria-label="page {page}" viewBox="{x:.1f} {y:.1f} {across:.1f} {down:.1f}" '
            f'width="{across * _PIXELS_PER_POINT:.0f}"><use href="#sheet-{page}"/>{shapes}</svg>'
        )

    def excerpts(self, lines: Sequence[Line], signs: Sequence[Mark]) -> Iterator[tuple[int, str, str]]:
        """For each page that the lines stand on: its number, their part of it, and the whole of it."""
        pages = itertools.groupby(sorted(lines, key=lambda line: line.page), lambda line: line.page)
        for page, group in itertools.islice(pages, _MAX_PARTS):
            own = list(group)
            boxes = [line.box for line in own if line.box]
            left, bottom, right, top = around(boxes)
            box = Box(
                left - _CONTEXT, bottom - _CONTEXT, max(right + _CONTEXT, left + _LEAST_WIDTH), top + _CONTEXT
            )
            marks = [("line", _widened(part)) for part in boxes if len(boxes) < 5]
            for mark in signs:
                places = [place for line in own for place in _places(line, mark.sign)]
                marks += [("sign", _widened(place)) for place in mark.among(places)]
            yield page, self.window(page, box, marks), self.window(page, None, [("sign", box)])

    def without_margins(self, page: int) -> str:
        """A scan may have a stamp as its only text, so it keeps its margins."""
        boxes = [line.box for line in self.source.lines if line.page == page and line.box]
        if len(boxes) < _LINES_OF_A_PAGE:
            return self.window(page)
        left, bottom, right, top = around(boxes)
        return self.window(page, Box(left - _CONTEXT, bottom - _CONTEXT, right + _CONTEXT, top + _CONTEXT))

    def likeliest_page(self, formula: str) -> int:
        """The page with most of the formula's numbers, which outlive a broken character map."""

        def numbers(text: str) -> set[str]:
            return set(re.findall(r"\d+(?:\.\d+)?", text.replace(",", ".")))

        def score(page: int) -> int:
            words = " ".join(line.text for line in self.source.lines if line.page == page)
            return sum(map(len, wanted & numbers(words)))

        wanted = numbers(formula)
        return max(self.source.pages, key=score)

    def definitions(self) -> str:
        images = "".join(
            f'<image id="sheet-{page}" width="{width:.1f}" height="{height:.1f}" '
            f'href="data:image/png;base64,{base64.b64encode(picture).decode()}"/>'
            for page, (picture, width, height) in self.drawn.items()
        )
        return f'<svg width="0" height="0" class="store" aria-hidden="true"><defs>{images}</defs></svg>'


def _widened(box: Box) -> Box:
    return Box(box.left - 1, box.bottom - 1, box.right + 1, box.top + 1.5)


def _places(line: Line, sign: str) -> Iterator[Box]:
    """Wherever the line prints this number, symbol or sign."""
    wanted = _AS_PRINTED.get(sign, (sign,))
    characters = line.characters

    def continues_number(index: int) -> bool:
        if not 0 < index < len(characters):
            return False
        (a, before), (b, after) = characters[index - 1 : index + 1]
        is_tight = abs(after.left - before.right) < 1.2 and abs(after.bottom - before.bottom) < 0.8
        return is_tight and bool(re.fullmatch(r"\d\d|[.,]\d|\d[.,]", a + b))

    for start, length in itertools.product(range(len(characters)), range(1, _LONGEST_SIGN)):
        run = characters[start : start + length]
        text = "".join(character for character, _ in run).replace(",", ".")
        is_whole = len(run) == length and not continues_number(start) and not continues_number(start + length)
        if is_whole and (text in wanted or symbol_key(text) in wanted):
            yield around(box for _, box in run)
