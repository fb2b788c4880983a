"""Reads formulas as they are printed: products without signs, functions without brackets."""

from __future__ import annotations

import re
from collections.abc import Container
from typing import NamedTuple

from sidelobe.auditing.markup import LOST
from sidelobe.language.syntax import MAX_DEPTH, Node
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.support.notation import GREEK, plain_name

RELATIONS = {"<": "<", "≤": "<=", "<=": "<=", ">": ">", "≥": ">=", ">=": ">="}
EQUALS = ("=", "≈")
GAINS = ("G", "Gco", "Gcross", "Gx", "Geff")

_MAX_TOKENS = 300
_FUNCTIONS = {word: name for name, function in FUNCTIONS.items() for word in function.printed}
_FUNCTIONS |= {spelling(name): name for name in ("min", "max") for spelling in (str.title, str.upper)}
_LETTERS = "".join(GREEK)
_TOKEN = re.compile(
    rf"(?P<number>\d+(?:[.,]\d+)?)|(?P<ratio>D_over_lambda\w*)"
    rf"|(?P<name>[{_LETTERS}](?:_[^\W_]+|(?:min|max|[a-z]|\d+)(?![a-z]))?|[^\W\d_{_LETTERS}]+(?:_[^\W_]+|\d+(?![.,]?\d))?)"
    r"|(?P<sign><=|>=|\S)"
)
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}


class Token(NamedTuple):
    """`kind` is number, name, function, sign, or word for prose. `is_tight` if no space comes before it."""

    kind: str
    text: str
    is_tight: bool = False


class Vocabulary(NamedTuple):
    """The spec's names as printed: all of them, those of its main angles, and those of what it gives."""

    symbols: frozenset[str]
    angles: frozenset[str]
    gains: frozenset[str]


class Unreadable(Exception):
    pass


def symbol_key(name: str) -> str:
    """The same for `G_max` and `Gmax`, or `phi_1` and `φ1`."""
    return re.sub("^Phi", "phi", plain_name(name).replace("_", ""))


def tokens_of(line: str, symbols: Container[str]) -> list[Token]:
    line = re.sub(r"\blog ?_?10\b(?= ?[(\w])", "log ", re.sub(r"(?<=\d) ?x ?(?=10)", " × ", line))
    line = re.sub(
        r"\((D/λ|λ/D)\)_(\w+)",
        lambda m: f"(1/D_over_lambda_{m[2]})" if m[1][0] == "λ" else f"D_over_lambda_{m[2]}",
        line,
    )
    # Typists set the subscript 0 as the letter o.
    line = re.sub(r"(\w)_[oο]\b", lambda m: m[0] if symbol_key(m[0]) in symbols else f"{m[1]}_0", line)
    line = re.sub(r"[∆Δ] ?([A-Z])_?(\d*)", r"Delta_\1\2", line)
    # The gain at a named angle is one symbol.
    line = re.sub(r"\bG ?\((?:[Pp]hi|φ)_?(\d) ?\)", r"G_phi\1", line)
    # The angle that a gain is a function of is no factor.
    line = re.sub(r"\b([GF](?:_?[a-z]{1,5})?) ?\( ?(?:[φθψ]|dBi) ?\)", r"\1", line)
    found = []
    for match in _TOKEN.finditer(line):
        kind, text, is_tight = (
            match.lastgroup or "",
            match[0],
            match.start() > 0 and line[match.start() - 1] != " ",
        )
        stem = text.rstrip("0123456789")
        if text in _FUNCTIONS:
            found.append(Token("function", _FUNCTIONS[text], is_tight))
        elif stem in _FUNCTIONS or (
            kind == "name"
            and stem != text
            and symbol_key(text) not in symbols
            and len(stem) == 1
            and stem != "G"
            and text[1:] == "2"
        ):
            # A flattened exponent, as in sin2.
            found.append(
                Token("function", _FUNCTIONS[stem], is_tight)
                if stem in _FUNCTIONS
                else Token("name", stem, is_tight)
            )
            found += [Token("sign", "^"), Token("number", text[len(stem) :])] * (stem != text)
        elif kind in ("name", "ratio"):
            is_letter = (
                text[0] in _LETTERS
                or "_" in text
                or (len(text) == 1 and text.isupper() and text.isascii() and text not in "AI")
            )
            is_symbol = bool(
                is_letter
                or symbol_key(text) in symbols
                or text in GAINS
                or re.fullmatch(r"[A-Z](max|min|\d)|[Pp]hi[a-z\d]?", text)
            )
            # "a" is a symbol only where it cannot be the article.
            if text == "a" and re.match(r" (?:[a-z]{2}|[A-Z]{2}|\d)", line[match.end() :]):
                is_symbol = False
            found.append(Token("name" if is_symbol else "word", text, is_tight))
        elif kind == "number":
            found.append(Token(kind, text.replace(",", "."), is_tight))
        else:
            is_math = text in (*RELATIONS, *EQUALS, *"+-*/^×·()[]{}|°,±", LOST)
            found.append(Token("sign" if is_math else "word", text, is_tight))
    return found


def parse_printed(tokens: list[Token], flattened: bool = False) -> Node:
    """With `flattened`, a number that clings to a bracket or to 10 is read as its exponent."""
    if len(tokens) > _MAX_TOKENS:
        raise Unreadable
    reader = _Reader([token for token in tokens if token.text != "°"], flattened)
    node = reader.sum(0)
    if reader.pending:
        raise Unreadable
    return node


class _Reader:
    def __init__(self, tokens: list[Token], flattened: bool) -> None:
        self.pending, self.flattened, self.is_in_bars = tokens[::-1], flattened, False

    def peek(self, ahead: int = 0) -> Token:
        return self.pending[-1 - ahead] if len(self.pending) > ahead else Token("end", "")

    def accept(self, *signs: str) -> str:
        return self.pending.pop().text if self.peek().kind == "sign" and self.peek().text in signs else ""

    def sum(self, depth: int) -> Node:
        node = (
            Node("neg", "", (self.product(depth),)) if self.accept("-", "+") == "-" else self.product(depth)
        )
        while sign := self.accept("+", "-"):
            node = Node(sign, "", (node, self.product(depth)))
        return node

    def product(self, depth: int) -> Node:
        node = self.power(depth)
        while True:
            sign, following = self.accept("*", "×", "·", "/"), self.peek()
            opens = following.text in _CLOSING and not (following.text == "|" and self.is_in_bars)
            is_power_of_ten = following.text == "10" and self.peek(1).text == "^" and node.kind != "number"
            if not sign and following.kind not in ("name", "function") and not (opens or is_power_of_ten):
                return node
            node = Node("/" if sign == "/" else "*", "", (node, self.power(depth, sign == "×")))

    def power(self, depth: int, is_scientific: bool = False) -> Node:
        is_bracket = self.peek().text in _CLOSING
        base, following = self.atom(depth + 1), self.peek()
        is_ten = base == Node("number", "10")
        is_negative = following.text == "-" and self.peek(1).kind == "number"
        clings = following.is_tight and (
            (is_bracket and (following.kind == "number" or (is_negative and self.peek(1).is_tight)))
            or (is_ten and following.text == "(")
        )
        if (
            self.accept("^")
            or (is_ten and is_scientific and is_negative)
            or (clings and (self.flattened or following.kind == "number"))
        ):
            return Node("^", "", (base, self.exponent(depth)))
        return base

    def exponent(self, depth: int) -> Node:
        return Node("neg", "", (self.atom(depth + 1),)) if self.accept("-") else self.atom(depth + 1)

    def atom(self, depth: int) -> Node:
        if depth > MAX_DEPTH or not self.pending:
            raise Unreadable
        if self.peek().text in _CLOSING:
            inside = self.bracketed(depth)
            if len(inside) > 1:
                raise Unreadable
            return inside[0]
        token = self.pending.pop()
        if token.kind == "function":
            return self.call(token.text, depth)
        if token.kind in ("sign", "word"):
            raise Unreadable
        return (
            Node("pi")
            if token.text == "π"
            else Node(token.kind, token.text if token.kind == "number" else symbol_key(token.text))
        )

    def bracketed(self, depth: int) -> list[Node]:
        opening, outer = self.pending.pop().text, self.is_in_bars
        self.is_in_bars = opening == "|"
        inside = [self.sum(depth)]
        while self.accept(","):
            inside.append(self.sum(depth))
        self.is_in_bars = outer
        if not self.accept(_CLOSING[opening]):
            raise Unreadable
        return [Node("call", "abs", (part,)) for part in inside] if opening == "|" else inside

    def call(self, name: str, depth: int) -> Node:
        exponent = self.exponent(depth) if self.accept("^") else None
        # sin^-1 may be the inverse or the reciprocal.
        if exponent and exponent.kind == "neg":
            raise Unreadable
        args = self.bracketed(depth) if self.peek().text in _CLOSING else [self.argument(depth)]
        if (len(args) > 1) != (name in ("min", "max")):
            raise Unreadable
        node = Node("call", name, tuple(args))
        return Node("^", "", (node, exponent)) if exponent else node

    def argument(self, depth: int) -> Node:
        """Without brackets: one factor, or a quotient that is set close, as in log D/λ."""
        node = self.power(depth)
        while self.peek().is_tight and self.peek(1).is_tight and self.accept("/"):
            node = Node("/", "", (node, self.power(depth)))
        # In log 2φ or sin πφ, where the argument ends is a matter of custom.
        if not node.names() and self.peek().kind == "name":
            raise Unreadable
        return node
