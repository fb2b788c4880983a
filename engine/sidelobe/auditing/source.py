"""The user's copy as lines of text, each of which knows where on its page it stands."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Box(NamedTuple):
    """In points, from the lower left corner of the page."""

    left: float
    bottom: float
    right: float
    top: float


def around(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


@dataclass(frozen=True, eq=False)
class Line:
    """`page` counts from 1. A copy without pages has 0 there, and no box."""

    text: str
    page: int = 0
    box: Box | None = None
    is_bold: bool = False
    characters: tuple[tuple[str, Box], ...] = ()


@dataclass(frozen=True, eq=False)
class Source:
    """`pages` are those that were read; `elsewhere` gives the page of a cited clause that is not on them."""

    name: str
    data: bytes
    lines: tuple[Line, ...]
    pages: tuple[int, ...] = ()
    elsewhere: Mapping[str, int] = field(default_factory=dict)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()
