"""Rebuilds lines of text from a PDF's glyphs, with fractions, roots and exponents written in line."""

from __future__ import annotations

import io
import itertools
import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from sidelobe.auditing.markup import LOST
from sidelobe.support.errors import InputError, import_extra
from sidelobe.support.notation import unify

MAX_PAGES = 100

_MAX_GLYPHS = 20_000
_MAX_STROKES = 400
_SCRIPT_RATIO = 0.88
# Tall brackets are stacked from pieces. The top piece stands for the bracket, and the others lengthen it.
_BRACKET_TOPS = dict(zip("\uf0e6\uf0f6\uf0e9\uf0f9⎛⎞⎡⎤", "()[]()[]", strict=True))
_BRACKET_BOTTOMS = "\uf0e8\uf0f8\uf0eb\uf0fb⎝⎠⎣⎦"
_OTHER_PIECES = re.compile("[\uf0e7\uf0ea\uf0ec-\uf0ef\uf0f7\uf0fa\uf0fc-\uf0fe⎜⎟⎢⎥⎧-⎭]")


@dataclass(frozen=True, eq=False)
class _Glyph:
    """A character, or a whole fraction or root once it is put together."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bottom: float
    top: float

    @property
    def is_bracket(self) -> bool:
        return self.text in "()[]|"


@dataclass(frozen=True)
class _Bar:
    left: float
    right: float
    y: float
    # How far down a radical sign reaches; None for a fraction bar.
    foot: float | None = None


def pdf_text(data: bytes, path: str) -> str:
    import_extra("pdfminer", "pdf", "reading a PDF")
    from pdfminer.converter import PDFPageAggregator
    from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
    from pdfminer.pdfpage import PDFPage

    logging.getLogger("pdfminer").setLevel(logging.ERROR)
    resources = PDFResourceManager()
    device, layouts = PDFPageAggregator(resources), []
    try:
        pages = list(itertools.islice(PDFPage.get_pages(io.BytesIO(data)), MAX_PAGES + 1))
        for page in pages if len(pages) <= MAX_PAGES else ():
            PDFPageInterpreter(resources, device).process_page(page)
            layouts.append(list(itertools.islice(_leaves(device.get_result()), _MAX_GLYPHS)))
    except Exception as error:  # pdfminer raises many kinds for a damaged file.
        raise InputError(
            f"{path}: cannot read this PDF ({type(error).__name__}); save it again, without a password"
        ) from None
    if len(pages) > MAX_PAGES:
        raise InputError(
            f"{path}: more than the limit of {MAX_PAGES} pages; extract the pages that the spec cites"
        )
    text = "\n".join(line for layout in layouts for line in _page_lines(layout))
    if not text.strip():
        raise InputError(
            f"{path}: this PDF holds no text, as with a scan; use a copy whose text can be selected"
        )
    return text


def _leaves(container: Iterable[Any]) -> Iterator[Any]:
    for item in container:
        yield from _leaves(item) if hasattr(item, "__iter__") else [item]


def _page_lines(layout: list[Any]) -> list[str]:
    characters = [
        item for item in layout if hasattr(item, "fontname") and item.upright and item.get_text().strip()
    ]
    glyphs = _with_whole_brackets([_glyph(character) for character in characters])
    strokes = [item for item in layout if hasattr(item, "pts") and item.height < 90 and item.width < 320][
        :_MAX_STROKES
    ]
    for stroke in strokes:
        if stroke.width < 1.2 and 9 < stroke.height < 45:
            glyphs.append(
                _Glyph("|", stroke.x0, stroke.x1, (stroke.y0 + stroke.y1) / 2 - 3, 10, stroke.y0, stroke.y1)
            )
    for bar in sorted(_bars(strokes), key=lambda bar: bar.right - bar.left):
        glyphs = _composed(glyphs, bar)
    return [_line_text(line) for line in _lines(glyphs)]


def _glyph(character: Any) -> _Glyph:
    text, is_symbol = character.get_text(), "Symbol" in character.fontname
    # Older PDFs pass the Symbol font's bytes off as Latin letters.
    if is_symbol and re.fullmatch("[A-Za-z£³´¢æ-þ]", text) and text != "÷":
        text = chr(0xF000 + ord(text))
    elif character.fontname == "Symbol" and (code := re.fullmatch(r"\(cid:(\d{2,3})\)", text)):
        text = chr(0xF000 + int(code[1]))
    text = re.sub(r"\(cid:\d+\)", LOST, unify(text))
    baseline, size = character.matrix[5], character.size
    return _Glyph(
        text, character.x0, character.x1, baseline, size, baseline - 0.2 * size, baseline + 0.7 * size
    )


def _with_whole_brackets(glyphs: list[_Glyph]) -> list[_Glyph]:
    bottoms = [glyph for glyph in glyphs if glyph.text in _BRACKET_BOTTOMS]
    found = []
    for glyph in glyphs:
        if glyph.text in _BRACKET_TOPS:
            below = [
                other.baseline
                for other in bottoms
                if abs(other.left - glyph.left) < 1 and other.baseline < glyph.baseline
            ]
            lowest = max(below, default=glyph.baseline)
            middle = (glyph.baseline + lowest) / 2 + 0.15 * glyph.size
            found.append(
                replace(
                    glyph, text=_BRACKET_TOPS[glyph.text], baseline=middle, bottom=lowest - 0.2 * glyph.size
                )
            )
        elif glyph.text not in _BRACKET_BOTTOMS and not _OTHER_PIECES.match(glyph.text):
            found.append(glyph)
    return found


def _bars(strokes: list[Any]) -> list[_Bar]:
    bars: dict[tuple[int, int], _Bar] = {}
    slanted = [
        s
        for s in strokes
        if s.height > 4
        and any(abs(a[0] - b[0]) > 0.5 and abs(a[1] - b[1]) > 3 for a, b in itertools.pairwise(s.pts))
    ]
    for stroke in strokes:
        level = [x for x, y in stroke.pts if stroke.y1 - y < 1]
        if max(level) - min(level) > 3 and (stroke.height < 1.3 or stroke in slanted):
            left, right = min(level), max(level)
            signs = [s.y0 for s in slanted if s.x0 < left < s.x1 + 1.5 and abs(s.y1 - stroke.y1) < 1.5]
            bars[round(right / 3), round(stroke.y1 / 3)] = _Bar(
                left, right, stroke.y1, min(signs, default=None)
            )
    return list(bars.values())


def _composed(glyphs: list[_Glyph], bar: _Bar) -> list[_Glyph]:
    """The glyphs, with those above and below the bar made into one."""
    spanned = [
        g
        for g in glyphs
        if bar.left - 1 < (g.left + g.right) / 2 < bar.right + 1
        and g.right - g.left < bar.right - bar.left + 4
    ]
    sign = [
        g
        for g in glyphs
        if g.text == "√" and abs(g.right - bar.left) < 3 and g.bottom - g.size < bar.y < g.top + g.size
    ]
    foot = min(sign[0].bottom, bar.y - sign[0].size) if sign else bar.foot
    if foot is not None:
        inside = [g for g in spanned if foot - 1 < g.baseline < bar.y and g not in sign]
        parts, text = inside + sign, f"sqrt({_line_text(inside)})"
        baseline = _baseline(inside) if inside else foot
    else:
        above = _touching([g for g in spanned if g.baseline > bar.y], lambda g: g.bottom - bar.y)
        below = _touching([g for g in spanned if g.baseline < bar.y], lambda g: bar.y - g.top)
        parts, text = above + below, f"(({_line_text(above)})/({_line_text(below)}))"
        if not above or re.search(r"[a-z]{6}", text):
            return glyphs
        # A stroke that explains nothing must not leave a formula looking whole.
        text = text if below else f"{_line_text(above)} {LOST}"
        baseline = bar.y - 0.27 * max(g.size for g in parts) if below else _baseline(above)
    if not parts:
        return glyphs
    size = max((g.size for g in parts if not g.is_bracket), default=parts[0].size)
    left = min(bar.left - 5 * (foot is not None), *(g.left for g in parts))
    whole = _Glyph(
        text,
        left,
        bar.right,
        baseline,
        size,
        min(g.bottom for g in parts),
        max(bar.y, *(g.top for g in parts)),
    )
    return [g for g in glyphs if g not in parts] + [whole]


def _touching(glyphs: list[_Glyph], distance: Any) -> list[_Glyph]:
    """The row of glyphs next to a bar, with its subscripts and exponents."""
    row = [g for g in glyphs if distance(g) < 0.55 * g.size]
    if not row:
        return []
    low, high = min(g.bottom for g in row), max(g.top for g in row)
    return [g for g in glyphs if g in row or (g.bottom < high - 1 and g.top > low + 1)]


def _main_size(glyphs: list[_Glyph]) -> float:
    return max((g.size for g in glyphs if not g.is_bracket), default=glyphs[0].size)


def _baseline(glyphs: list[_Glyph]) -> float:
    size = _main_size(glyphs)
    main = sorted(g.baseline for g in glyphs if g.size > _SCRIPT_RATIO * size and not g.is_bracket) or [
        glyphs[0].baseline
    ]
    return main[len(main) // 2]


def _lines(glyphs: list[_Glyph]) -> list[list[_Glyph]]:
    """Rows by baseline, after which each row of scripts or brackets joins the line that it touches."""
    rows: list[list[_Glyph]] = []
    for glyph in sorted(glyphs, key=lambda g: -g.baseline):
        if not rows or rows[-1][0].baseline - glyph.baseline > 1.5:
            rows.append([])
        rows[-1].append(glyph)
    lines: list[list[_Glyph]] = []
    for row in sorted(
        rows, key=lambda row: (all(g.is_bracket for g in row), -round(_main_size(row)), -len(row))
    ):
        hosts = [line for line in lines if _belongs(row, line)]
        if hosts:
            min(hosts, key=lambda line: abs(_baseline(line) + 2 - row[0].baseline)).extend(row)
        else:
            lines.append(row)
    # An exponent on a tall bracket reaches its line only once the bracket has joined.
    for row in sorted(lines, key=len):
        if host := next(
            (line for line in lines if line is not row and len(line) > len(row) and _belongs(row, line)), None
        ):
            host.extend(row)
            row.clear()
    return sorted(filter(None, lines), key=lambda line: -_baseline(line))


def _belongs(row: list[_Glyph], line: list[_Glyph]) -> bool:
    if not row or abs(row[0].baseline - line[0].baseline) > 45:
        return False
    size, offset = _main_size(line), abs(_baseline(row) - _baseline(line))
    if offset < (0.6 if all(g.is_bracket for g in row) else 0.45) * size:
        return True
    first = min(row, key=lambda g: g.left)
    neighbours = (g for g in line if -2 < first.left - g.right < 0.6 * size)
    return _main_size(row) < _SCRIPT_RATIO * size and any(
        first.bottom < g.top + 1.5 and first.top > g.bottom for g in neighbours
    )


def _line_text(glyphs: list[_Glyph]) -> str:
    if not glyphs:
        return ""
    size, baseline = _main_size(glyphs), _baseline(glyphs)

    def level(glyph: _Glyph) -> str:
        rise, is_small = (glyph.baseline - baseline) / size, glyph.size < _SCRIPT_RATIO * size
        if rise > (0.18 if is_small else 0.3) and (is_small or not glyph.is_bracket):
            return "^"
        return "_" if is_small and rise < -0.06 else ""

    text, edge = "", None
    for mark, group in itertools.groupby(sorted(glyphs, key=lambda g: g.left), level):
        run = list(group)
        if mark and edge is not None and len(run) < len(glyphs):
            inner = _line_text(run)
            text += f"^({inner})" if mark == "^" else "_" + inner.replace(" ", "")
            edge = -1e9 if mark == "_" else run[-1].right
            continue
        for glyph in run:
            is_in_number = bool(re.fullmatch(r"\d[.,]|[.,]\d", text[-1:] + glyph.text))
            is_apart = edge is not None and glyph.left - edge > (0.23 if is_in_number else 0.14) * size
            text, edge = text + " " * is_apart + glyph.text, glyph.right
    return text
