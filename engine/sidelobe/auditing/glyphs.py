"""Rebuilds lines of text from a PDF's glyphs, with fractions, roots and exponents written in line."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sidelobe.auditing.markup import LOST
from sidelobe.auditing.source import Box
from sidelobe.support.notation import unify

# In the TrueType Symbol font, the pieces of tall brackets are these glyphs, in the order of their bytes.
_PIECE_GLYPHS, _FIRST_PIECE = range(167, 192), 0xF0E6
_SCRIPT_RATIO = 0.88
_REDUCED_RATIO = 0.95
# Tall brackets are stacked from pieces. The top piece stands for the bracket, and the others lengthen it.
_BRACKET_TOPS = dict(zip("\uf0e6\uf0f6\uf0e9\uf0f9⎛⎞⎡⎤", "()[]()[]", strict=True))
_BRACKET_BOTTOMS = "\uf0e8\uf0f8\uf0eb\uf0fb⎝⎠⎣⎦"
_OTHER_PIECES = re.compile("[\uf0e7\uf0ea\uf0ec-\uf0ef\uf0f7\uf0fa\uf0fc-\uf0fe⎜⎟⎢⎥⎧-⎭]")


@dataclass(frozen=True, eq=False)
class Glyph:
    """A character, or a whole fraction or root once it is put together."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bottom: float
    top: float
    is_bold: bool = False
    parts: tuple[Glyph, ...] = ()

    @property
    def box(self) -> Box:
        return Box(self.left, self.bottom, self.right, self.top)

    def leaves(self) -> list[Glyph]:
        return [leaf for part in self.parts for leaf in part.leaves()] or [self]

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


def glyphs_of(characters: list[Any]) -> list[Glyph]:
    symbol_fonts = {item.fontname for item in characters if item.get_text() in "≤ϕφλπ−"}
    return _with_whole_brackets([_glyph(item, item.fontname in symbol_fonts) for item in characters])


def lines_of(glyphs: list[Glyph], strokes: list[Any]) -> list[list[Glyph]]:
    """The lines of one column, from the top. `strokes` are those that are no part of a table or a box."""
    glyphs = glyphs + [
        Glyph("|", stroke.x0, stroke.x1, (stroke.y0 + stroke.y1) / 2 - 3, 10, stroke.y0, stroke.y1)
        for stroke in strokes
        if stroke.width < 1.2 and 9 < stroke.height < 45
    ]
    for bar in sorted(_bars(strokes), key=lambda bar: bar.right - bar.left):
        glyphs = _composed(glyphs, bar)
    return _with_strays_marked(_lines(glyphs))


def _glyph(character: Any, has_symbols: bool) -> Glyph:
    text, is_symbol = character.get_text(), "Symbol" in character.fontname
    # Older PDFs pass the Symbol font's bytes off as Latin letters.
    if is_symbol and re.fullmatch("[A-Za-z£³´¢æ-þ]", text) and text != "÷":
        text = chr(0xF000 + ord(text))
    elif character.fontname == "Symbol" and (code := re.fullmatch(r"\(cid:(\d{2,3})\)", text)):
        text = chr(0xF000 + int(code[1]))
    elif has_symbols and (code := re.fullmatch(r"\(cid:(\d+)\)", text)) and int(code[1]) in _PIECE_GLYPHS:
        text = chr(_FIRST_PIECE + _PIECE_GLYPHS.index(int(code[1])))
    text = re.sub(r"\(cid:\d+\)", LOST, unify(text))
    baseline, size = character.matrix[5], character.size
    bottom, top = baseline - 0.2 * size, baseline + 0.7 * size
    return Glyph(text, character.x0, character.x1, baseline, size, bottom, top, "Bold" in character.fontname)


def _with_whole_brackets(glyphs: list[Glyph]) -> list[Glyph]:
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
    bars: list[_Bar] = []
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
            # Some writers draw a bar twice, as a line and as a filled shape.
            bars = [bar for bar in bars if abs(bar.right - right) > 3 or abs(bar.y - stroke.y1) > 1.2]
            bars.append(_Bar(left, right, stroke.y1, min(signs, default=None)))
    return bars


def _composed(glyphs: list[Glyph], bar: _Bar) -> list[Glyph]:
    """The glyphs, with those above and below the bar made into one."""
    spanned = [
        g
        for g in glyphs
        if bar.left - 1 < (g.left + g.right) / 2 < bar.right + 1
        and g.right - g.left < bar.right - bar.left + 4
        # The bars of an absolute value can stand hard against a fraction.
        and not (g.text == "|" and bar.foot is None and g.bottom + 3 < bar.y < g.top - 3)
    ]
    sign = [
        g
        for g in glyphs
        if g.text == "√" and abs(g.right - bar.left) < 3 and g.bottom - g.size < bar.y < g.top + g.size
    ]
    foot = min(sign[0].bottom, bar.y - sign[0].size) if sign else bar.foot
    if foot is not None:
        inside = [g for g in spanned if foot - 1 < g.baseline < bar.y and g not in sign]
        parts, text = inside + sign, f"sqrt({line_text(inside)})"
        baseline = _baseline(inside) if inside else foot
    else:
        above = _touching([g for g in spanned if g.baseline > bar.y], lambda g: g.bottom - bar.y)
        below = _touching([g for g in spanned if g.baseline < bar.y], lambda g: bar.y - g.top)
        parts, text = above + below, f"(({line_text(above)})/({line_text(below)}))"
        if not above or re.search(r"[a-z]{6}", text):
            return glyphs
        # A stroke that explains nothing must not leave a formula looking whole.
        text = text if below else f"{line_text(above)} {LOST}"
        baseline = bar.y - 0.27 * max(g.size for g in parts) if below else _baseline(above)
    if not parts:
        return glyphs
    size = max((g.size for g in parts if not g.is_bracket), default=parts[0].size)
    left = min(bar.left - 5 * (foot is not None), *(g.left for g in parts))
    whole = Glyph(
        text,
        left,
        bar.right,
        baseline,
        size,
        min(g.bottom for g in parts),
        max(bar.y, *(g.top for g in parts)),
        parts=tuple(parts),
    )
    return [g for g in glyphs if g not in parts] + [whole]


def _touching(glyphs: list[Glyph], distance: Callable[[Glyph], float]) -> list[Glyph]:
    """The row of glyphs next to a bar, with its subscripts and exponents."""
    row = [g for g in glyphs if distance(g) < 0.55 * g.size]
    if not row:
        return []
    low, high = min(g.bottom for g in row), max(g.top for g in row)
    return [g for g in glyphs if g in row or (g.bottom < high - 1 and g.top > low + 1)]


def _main_size(glyphs: list[Glyph]) -> float:
    return max((g.size for g in glyphs if not g.is_bracket), default=glyphs[0].size)


def _baseline(glyphs: list[Glyph]) -> float:
    size = _main_size(glyphs)
    main = sorted(g.baseline for g in glyphs if g.size > _SCRIPT_RATIO * size and not g.is_bracket) or [
        glyphs[0].baseline
    ]
    # A long exponent in nearly full size can outnumber the rest of its equation.
    equals = [g.baseline for g in glyphs if g.text == "=" and g.size > _SCRIPT_RATIO * size]
    middle = main[len(main) // 2]
    return equals[0] if len(equals) == 1 and middle - equals[0] > 0.5 * size else middle


def _lines(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Rows by baseline, after which each row of scripts or brackets joins the line that it touches."""
    rows: list[list[Glyph]] = []
    for glyph in sorted(glyphs, key=lambda g: -g.baseline):
        if not rows or rows[-1][0].baseline - glyph.baseline > 1.5:
            rows.append([])
        rows[-1].append(glyph)
    rows = [piece for row in rows for piece in _pieces(row)]
    lines: list[list[Glyph]] = []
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


def _pieces(row: list[Glyph]) -> list[list[Glyph]]:
    """A row with no word and no relation holds scripts, which may belong to different lines."""
    row = sorted(row, key=lambda g: g.left)
    if re.search("[=<>≤≥]|[a-z]{6}", "".join(g.text for g in row)):
        return [row]
    pieces = [row[:1]]
    for before, glyph in itertools.pairwise(row):
        if glyph.left - before.right > 1.5 * glyph.size:
            pieces.append([])
        pieces[-1].append(glyph)
    return pieces


def _with_strays_marked(lines: list[list[Glyph]]) -> list[list[Glyph]]:
    """A few signs that touch a formula but found no place in it must not leave it looking whole."""
    formulas = [line for line in lines if any(g.text == "=" for g in line)]
    for stray in [line for line in lines if line not in formulas]:
        first = min(stray, key=lambda g: g.left)
        for line in formulas:
            if any(
                -1 < first.left - g.right < 4 and first.bottom < g.top + 2 and first.top > g.bottom
                for g in line
            ):
                line.append(replace(first, text=LOST, baseline=_baseline(line), size=_main_size(line)))
    return lines


def _belongs(row: list[Glyph], line: list[Glyph]) -> bool:
    if not row or abs(row[0].baseline - line[0].baseline) > 45:
        return False
    size, offset = _main_size(line), abs(_baseline(row) - _baseline(line))
    if offset < (0.6 if all(g.is_bracket for g in row) else 0.45) * size:
        return True
    first = min(row, key=lambda g: g.left)
    # Some writers raise an exponent without making it smaller, but they leave no gap before it.
    reach = (0.6 if _main_size(row) < _REDUCED_RATIO * size else 0.1) * size
    return any(
        -2 < first.left - g.right < reach and first.bottom < g.top + 1.5 and first.top > g.bottom
        for g in line
    ) and not any(g.text in "=<>≤≥" for g in row)


def line_text(glyphs: list[Glyph]) -> str:
    if not glyphs:
        return ""
    size, baseline = _main_size(glyphs), _baseline(glyphs)

    ordered = sorted(glyphs, key=lambda g: g.left)
    levels: dict[Glyph, str] = {}
    for before, glyph in zip([None, *ordered], ordered, strict=False):
        rise, is_small = (glyph.baseline - baseline) / size, glyph.size < _SCRIPT_RATIO * size
        clings = before is not None and glyph.left - before.right < 0.1 * size and glyph.text.isalnum()
        is_index = (
            clings
            and before is not None
            and (levels[before] == "_" or (before.text.isalpha() and glyph.baseline < before.baseline - 0.3))
        )
        is_in_exponent = is_index and is_small and before is not None and levels[before] == "^"
        may_rise = glyph.size < _REDUCED_RATIO * size or not glyph.is_bracket
        if is_in_exponent or (may_rise and rise > (0.18 if is_small else 0.3)):
            levels[glyph] = "^"
        elif (is_small and rise < -0.06) or (is_index and rise < (-0.03 if is_small else -0.15)):
            levels[glyph] = "_"
        else:
            levels[glyph] = ""

    text, edge = "", None
    for mark, group in itertools.groupby(ordered, levels.__getitem__):
        run = list(group)
        if mark and edge is not None and len(run) < len(glyphs):
            inner = line_text(run)
            text += f"^({inner})" if mark == "^" else "_" + inner.replace(" ", "")
            edge = -1e9 if mark == "_" else run[-1].right
            continue
        for glyph in run:
            is_in_number = bool(re.fullmatch(r"\d[.,]|[.,]\d", text[-1:] + glyph.text))
            is_apart = edge is not None and glyph.left - edge > (0.23 if is_in_number else 0.14) * size
            text, edge = text + " " * is_apart + glyph.text, glyph.right
    return text
