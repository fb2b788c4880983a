"""Printed mathematics in no particular format: what stands beside, above and below what."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

Kind = Literal[
    "variable",  # one italic letter
    "upright",  # a name of several letters
    "function",
    "number",
    "sign",  # between two operands
    "mark",  # a sign with no space around it
    "words",
    "space",
    "row",
    "fraction",  # top and bottom
    "script",  # base, subscript and superscript
    "root",
    "fence",  # its text is the two brackets; a blank stands for one that is on another line
    "series",  # lower limit, upper limit and term; its text is ∑ or ∏
]


@dataclass(frozen=True)
class Box:
    kind: Kind
    text: str = ""
    parts: tuple[Box, ...] = ()

    def walk(self) -> Iterator[Box]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def items(self) -> tuple[Box, ...]:
        """What stands side by side in it."""
        return self.parts if self.kind == "row" else (self,)

    @property
    def is_function(self) -> bool:
        return (self.parts[0] if self.kind == "script" else self).kind == "function"

    @property
    def is_tall(self) -> bool:
        return any(part.kind in ("fraction", "root", "series") for part in self.walk())


EMPTY = Box("row")
THIN = Box("space")
COMMA = Box("mark", ",")


def row(*parts: Box) -> Box:
    items = tuple(item for part in parts for item in part.items)
    return items[0] if len(items) == 1 else Box("row", "", items)


def joined(separator: Box, parts: Iterable[Box]) -> Box:
    return row(*[item for part in parts for item in (separator, part)][1:])


def sign(text: str) -> Box:
    return Box("sign", text)


def words(text: str) -> Box:
    return Box("words", text)


def fenced(inside: Box, brackets: str = "()") -> Box:
    return Box("fence", brackets, (inside,))


def script(base: Box, below: Box = EMPTY, above: Box = EMPTY) -> Box:
    if base.kind == "script" and below == EMPTY and base.parts[2] == EMPTY:
        base, below, _ = base.parts
    return Box("script", "", (base, below, above))


def number(text: str) -> Box:
    """A number as Python spells it."""
    digits, _, exponent = text.lower().partition("e")
    plain = row(*[Box("mark", "−")] * digits.startswith("-"), Box("number", digits.lstrip("-")))
    if not exponent:
        return plain
    return row(plain, sign("×"), script(number("10"), above=number(str(int(exponent)))))


def width(box: Box) -> float:
    """In ems, and rather too much than too little."""
    parts = [width(part) for part in box.parts]
    match box.kind:
        case "row":
            return sum(parts)
        case "fraction":
            return max(parts) + 0.3
        case "script":
            return parts[0] + 0.75 * max(parts[1:])
        case "root":
            return parts[0] + 1.0
        case "fence":
            return parts[0] + (1.6 if box.is_tall else 0.8)
        case "series":
            return max(1.5, 0.75 * max(parts[:2])) + parts[2] + 0.2
        case "sign":
            return 1.3
        case "space":
            return 0.17
        case "variable":
            return 0.85 if box.text.isupper() or box.text in "mw" else 0.6
    return sum(0.3 if c in " .,il°" else 0.85 if c.isupper() or c in "mw−" else 0.5 for c in box.text)
