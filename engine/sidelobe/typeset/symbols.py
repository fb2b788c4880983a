"""How a pattern's names are printed: the text's own symbols, and the units of numbers beside them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from sidelobe.language.model import Definition, Derived, Parameter
from sidelobe.language.syntax import Node
from sidelobe.support.notation import GREEK, plain_name, unify
from sidelobe.typeset.boxes import COMMA, Box, fenced, joined, number, row, script, words

# Marks a reused pattern's name where the pattern that reuses it has another of that name.
PRIME = "′"
RATIO = re.compile(r"([A-Za-z0-9]+)_over_([A-Za-z0-9]+)(?:_(\w+))?")

_LETTERS = {name: letter for letter, name in GREEK.items()} | {"lambda": "λ"}
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")
_WORDS = re.compile(r"[\w.*]+")
_CONSTANTS = ("pi", "j")
_UNITS_OF_FUNCTIONS = {
    **dict.fromkeys(("first_angle", "last_angle", "asin", "acos", "atan", "atan2"), "deg"),
    **dict.fromkeys(("first_gain", "last_gain", "highest_gain"), "dBi"),
}


def symbol(name: str) -> Box:
    """`G_max` with its subscript, `D_over_lambda` as D/λ, and anything but a name as plain words."""
    plain = name.rstrip(PRIME)
    primes = [Box("mark", PRIME)] * (len(name) - len(plain))
    if not _NAME.fullmatch(plain):
        return row(words(plain), *primes)
    head, *index = plain.split("_")
    base = _word(head)
    if head == "Delta" and index and index[0].isalpha() and len(_LETTERS.get(index[0], index[0])) == 1:
        # A difference, such as ΔG.
        base = row(base, _word(index.pop(0)))
    if ratio := RATIO.fullmatch(plain):
        base = row(_word(ratio[1]), Box("mark", "/"), _word(ratio[2]))
        index = ratio[3].split("_") if ratio[3] else []
        base = fenced(base) if index or primes else base
    base = row(base, *primes)
    return script(base, joined(COMMA, map(_word, index))) if index else base


def spelling_of(text: str) -> str:
    """A declared symbol as `symbol` reads it. One that is no name keeps its own letters."""
    bare = unify(text).strip().replace("'", PRIME)
    plain = bare.rstrip(PRIME)
    name = "_over_".join(plain_name(part.strip()) for part in plain.split("/"))
    # a/b_c is not (a/b)_c.
    is_name = _NAME.fullmatch(name) and not ("/" in plain and ("_" in plain or plain.count("/") > 1))
    letters = re.sub("[A-Za-z]+", lambda word: _LETTERS.get(word[0], word[0]), plain)
    return (name if is_name else letters) + bare[len(plain) :]


def is_compound(name: str) -> bool:
    """Whether a symbol such as C+I needs brackets to read as one quantity."""
    return not _WORDS.fullmatch(name.rstrip(PRIME))


def _word(word: str) -> Box:
    letter = _LETTERS.get(word, word)
    if letter.isdigit():
        return Box("number", letter)
    is_italic = len(letter) == 1 and (letter.isascii() or letter.islower())
    return Box("variable" if is_italic else "upright", letter)


def with_unit(value: Box, unit: str) -> Box:
    if unit == "deg":
        # After an exponent, the sign would read as a part of it.
        is_raised = value.items[-1].kind == "script"
        return row(value, words(" degrees") if is_raised else Box("mark", "°"))
    if unit == "m2":
        return row(value, script(words(" m"), above=number("2")))
    return row(value, words(f" {unit}")) if unit else value


@dataclass(frozen=True)
class Notation:
    """The names that print as another symbol, the units of names, and the pattern's tables of points."""

    symbols: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    tables: tuple[str, ...] = ()
    angle: str = "phi"

    @classmethod
    def of(cls, definition: Definition, more: Iterable[Parameter | Derived] = ()) -> Notation:
        axis = definition.axis
        items = [*definition.inputs.values(), *definition.derived.values(), *more]
        wanted = {axis.name: axis.symbol} | {item.name: item.symbol for item in items}
        wanted = {name: spelling_of(text) or name for name, text in wanted.items()}
        # Two quantities never share a symbol, even where the text lets them.
        taken = [*wanted, *wanted.values(), *_CONSTANTS]
        taken += [name.replace("lambda", "wavelength") for name in wanted if "lambda" in name]
        return cls(
            {name: text for name, text in wanted.items() if taken.count(text) == 1},
            {item.name: item.unit for item in items} | dict.fromkeys((axis.name, *definition.angles), "deg"),
            tuple(name for name, item in definition.parameters.items() if item.is_table),
            axis.name,
        )

    def spelling(self, name: str) -> str:
        return self.symbols.get(name, name)

    def symbol(self, name: str) -> Box:
        return symbol(self.spelling(name))

    def unit_of(self, node: Node) -> str:
        """The unit of a formula, where its names leave no doubt of it."""
        if node.kind == "name":
            return self.units.get(node.text, "")
        if node.kind in ("neg", "+", "-") or node.text in ("abs", "min", "max"):
            units = {self.unit_of(arg) for arg in node.args if not arg.is_constant}
            # The difference of two gains is no gain.
            return units.pop() if len(units) == 1 and (node.kind, units) != ("-", {"dBi"}) else ""
        return _UNITS_OF_FUNCTIONS.get(node.text, "")


PLAIN = Notation()
