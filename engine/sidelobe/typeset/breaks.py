"""Breaks a wide formula into lines, so that none has to be set smaller."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from sidelobe.typeset.boxes import EMPTY, THIN, Box, fenced, row, sign, width

_INDENT = 2.0
_NEVER_BROKEN = 7.0
# A break is best before the signs that bind least.
_PREFERENCE = ((" or ",), (" and ",), tuple("<≤=≥>≠"), (",",), ("+", "−"), ("×", "·", "/"))


def broken(box: Box, measure: float) -> list[Box]:
    """Lines of at most `measure` ems, as far as that can be done. Those after the first are for indenting."""
    if width(box) <= max(measure, _NEVER_BROKEN):
        return [box]
    lines = [EMPTY]
    for piece in _pieces(box, measure - _INDENT):
        if lines[-1] != EMPTY and width(lines[-1]) + width(piece) > measure - _INDENT * (len(lines) > 1):
            lines.append(EMPTY)
        lines[-1] = row(lines[-1], piece)
    return [row(sign("×"), *line.parts[1:]) if line.parts[:1] == (THIN,) else line for line in lines]


def _pieces(box: Box, measure: float) -> Iterator[Box]:
    if width(box) <= measure:
        yield box
    elif len(box.items) > 1 and len(parts := _split(box)) > 1:
        for part in parts:
            yield from _pieces(part, measure)
    elif len(box.items) > 1:
        # A sign or a function stays with the start of what it acts on.
        widest = box.items.index(max(box.items, key=width))
        before, after = row(*box.items[:widest]), row(*box.items[widest + 1 :])
        pieces = list(_pieces(box.items[widest], measure - width(before) - width(after)))
        pieces[0] = row(before, pieces[0])
        pieces[-1] = row(pieces[-1], after)
        yield from pieces
    elif box.kind == "fence":
        first, *rest = _pieces(box.parts[0], measure - 0.8)
        yield fenced(first, box.text[0] + " " if rest else box.text)
        yield from rest[:-1]
        for last in rest[-1:]:
            # What joins it to the line above stays outside, where a new line can see it.
            joint, *inside = last.items
            yield row(joint, fenced(row(*inside), " " + box.text[1]))
    elif box.kind == "script" and box.parts[0].kind == "fence":
        *start, last = _pieces(box.parts[0], measure - width(box) + width(box.parts[0]))
        yield from (*start, row(*last.items[:-1], Box("script", "", (last.items[-1], *box.parts[1:]))))
    elif box.kind == "series":
        term, *rest = _pieces(box.parts[2], measure)
        first, *more = _pieces(term, measure - width(box) + width(box.parts[2]))
        yield from (Box("series", box.text, (*box.parts[:2], first)), *more, *rest)
    else:
        yield box


def _split(box: Box) -> list[Box]:
    """At the signs that bind least, or else between factors, where a thin space marks the product."""
    items = box.parts
    for signs in _PREFERENCE:
        cuts = [
            index + (item.text == ",") * 2
            for index, item in enumerate(items[:-2] if signs == (",",) else items)
            if index and item.text in signs and (item.kind != "mark" or item.text != "−")
        ]
        if cuts:
            return _cut(items, cuts)
    cuts = [
        index
        for index, (before, item) in enumerate(itertools.pairwise(items), 1)
        if item == THIN or (item.is_function and before.kind not in ("sign", "mark", "space", "words"))
    ]
    first, *rest = _cut(items, cuts)
    return [first, *(part if part.items[0] == THIN else row(THIN, part) for part in rest)]


def _cut(items: tuple[Box, ...], cuts: list[int]) -> list[Box]:
    return [row(*items[start:end]) for start, end in itertools.pairwise([0, *cuts, len(items)])]
