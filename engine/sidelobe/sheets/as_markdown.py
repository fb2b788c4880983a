"""A sheet as Markdown with pipe tables and LaTeX between dollar signs."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator

from sidelobe.sheets.model import (
    Block,
    Contents,
    Document,
    Equation,
    Equations,
    Heading,
    Paragraph,
    Picture,
    Table,
    Text,
)
from sidelobe.typeset.boxes import Box
from sidelobe.typeset.breaks import broken
from sidelobe.typeset.latex import latex

_FORMULA_WIDTH = 32
_MARKUP = re.compile(r"[\\`*_\[\]|#~^@{}]")
_LIST_MARK = re.compile(r"^(\d*)([-+=.):])")
# Not every reader lets a backslash escape these.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def as_markdown(document: Document) -> str:
    parts: list[str] = []
    for are_equations, run in itertools.groupby(document.blocks, lambda block: isinstance(block, Equations)):
        if are_equations:
            parts.append(
                _equations([row for block in run if isinstance(block, Equations) for row in block.rows])
            )
        else:
            parts += (part for block in run for part in _block(block))
    return "\n\n".join(parts) + "\n"


def _plain(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", re.sub(r"\s+", " ", text)).translate(_ENTITIES).replace("$", r"\$")


def _math(box: Box) -> str:
    style = r"\displaystyle " * box.is_tall
    return " ".join(f"${style}{latex(line, for_web=True)}$" for line in broken(box, _FORMULA_WIDTH))


def _text(text: Text) -> str:
    return "".join(_math(part) if isinstance(part, Box) else _plain(str(part)) for part in text)


def _table(rows: Iterable[Iterable[str]]) -> str:
    names, *rest = (list(cells) for cells in rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (names, ["---"] * len(names), *rest))


def _equations(rows: list[Equation]) -> str:
    columns = {
        "Formula": [_math(row.formula) for row in rows],
        "Where it holds": [_text(row.condition) for row in rows],
        "Source": [_plain(row.aside) for row in rows],
        "No.": [str(row.number or "") for row in rows],
    }
    return _table(zip(*([name, *cells] for name, cells in columns.items() if any(cells)), strict=True))


def _block(block: Block) -> Iterator[str]:
    match block:
        case Contents(entries):
            yield "# Contents"
            yield "\n".join(f"- [{_plain(name)}](#{at}) {_text(title)}" for at, name, title in entries)
        case Heading(level, text, anchor):
            yield from [f'<a id="{anchor}"></a>'] * bool(anchor)
            yield f"{'#' * level} {_text(text)}"
        case Paragraph(text, _, aside):
            yield _LIST_MARK.sub(r"\1\\\2", _text(text).strip()) + f" ({_plain(aside)})" * bool(aside)
        case Table(_, rows):
            yield _table(map(_text, cells) for cells in rows)
        case Picture(name, caption):
            yield f"![{_plain(caption)}]({name}.png)"
