"""A sheet in no particular format. A `str` in it is always plain text."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from sidelobe.typeset.boxes import Box, width, words
from sidelobe.typeset.breaks import broken
from sidelobe.typeset.text import LONGEST_WORD


class Number(NamedTuple):
    """An equation's number, such as 2b, in the sheet of `owner`. In running text it cites that equation."""

    owner: str
    serial: int
    letter: str = ""

    def __str__(self) -> str:
        return f"({self.serial}{self.letter})"

    @property
    def label(self) -> str:
        return f"{self.owner}:{self.serial}{self.letter}"


Text = tuple[str | Box | Number, ...]


@dataclass(frozen=True)
class Heading:
    """Level 1 opens a spec, and is what `Contents` points to."""

    level: int
    text: Text
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    """A "lead" stays on the page of what follows it. `aside` cites a clause at the right margin."""

    text: Text
    style: Literal["body", "lead", "subtitle", "small"] = "body"
    aside: str = ""


@dataclass(frozen=True)
class Equation:
    formula: Box
    condition: Text = ()
    aside: str = ""
    number: Number | None = None


@dataclass(frozen=True)
class Equations:
    """Rows that belong together, and stay on one page if they are few. A lead stays with what follows."""

    rows: tuple[Equation, ...]
    is_lead: bool = False


@dataclass(frozen=True)
class Table:
    """`widths` are shares of the line. The first row holds the columns' names."""

    widths: tuple[float, ...]
    rows: tuple[tuple[Text, ...], ...]

    def shares(self, page: float) -> list[float]:
        """On a page of so many ems, the widest column gives way to what cannot be broken in the others."""
        shares = list(self.widths)
        for index, cells in enumerate(zip(*self.rows, strict=True)):
            pieces = (_pieces(part, self.widths[index] * page - 2) for cell in cells for part in cell)
            needed = (max((width(piece) for run in pieces for piece in run), default=0) + 1) / page
            widest = shares.index(max(shares))
            extra = min(max(needed - shares[index], 0), shares[widest] / 2)
            shares[index] += extra
            shares[widest] -= extra
        return shares


def _pieces(part: str | Box | Number, measure: float) -> list[Box]:
    if isinstance(part, Box):
        return broken(part, measure)
    return [words(word) for word in str(part).split() if len(word) <= LONGEST_WORD]


@dataclass(frozen=True)
class Picture:
    """`draw` gives the file's bytes in a format such as "png"."""

    name: str
    caption: str
    draw: Callable[[str], bytes]


@dataclass(frozen=True)
class Contents:
    """Each spec's anchor, name and title."""

    entries: tuple[tuple[str, str, Text], ...]


Block = Heading | Paragraph | Equations | Table | Picture | Contents


@dataclass(frozen=True)
class Document:
    title: str
    blocks: tuple[Block, ...]


# The most rows that are kept on one page.
ROWS_KEPT_TOGETHER = 8
