"""Formulas as written, parsed through an allow-list over Python's `ast`. Nothing is evaluated by Python."""

from __future__ import annotations

import ast
import cmath
import functools
import math
import operator
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from sidelobe.language import remedies
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.maths.points import Points
from sidelobe.support.errors import suggest
from sidelobe.support.notation import SUPERSCRIPTS, plain_name, unify

MAX_LENGTH = 500
MAX_DEPTH = 40
MAX_EXPONENT = 100
MAX_MAGNITUDE = 1e100

_ARITHMETIC: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
}
_BINARY = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=="}
_SPELLINGS = {"^": "**", "×": "*", "·": "*", "÷": "/", "≤": "<=", "≥": ">=", "°": "", "√": "sqrt"}
_RAISED = "".join(SUPERSCRIPTS)
_TOKEN = re.compile(
    rf"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<raised>[{_RAISED}]+)"
    rf"|(?P<name>[^\W\d{_RAISED}][^\W{_RAISED}]*)|(?P<space>\s+)|(?P<sign>\*\*|<=|>=|==|.)",
    re.DOTALL,
)
_ALIASES = {alias: name for name, function in FUNCTIONS.items() for alias in function.aliases}
_REPEATED = ("sum", "product")
_MAX_NESTED_SUMS = 2
_NEWER = "set `format: 2` at the top of the file"
_LOGIC = ("and", "or", "not")


@dataclass(frozen=True)
class Node:
    """`kind` is number, name, index (of a sum), pi, j, points, call, neg, + - * / ^, compare, given,
    and, or, not.

    `text` is a number's spelling, a name, a function, or a comparison's signs separated by spaces.
    """

    kind: str
    text: str = ""
    args: tuple[Node, ...] = ()
    start: int = field(default=0, compare=False)
    end: int = field(default=0, compare=False)

    def walk(self) -> Iterator[Node]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def names(self) -> set[str]:
        return {node.text for node in self.walk() if node.kind == "name"}

    @property
    def is_constant(self) -> bool:
        return not self.names() and not self._free_indices() and not self.is_complex and self.kind != "points"

    @property
    def is_complex(self) -> bool:
        """Whether it holds j outside any abs."""
        return self.kind == "j" or (self.text != "abs" and any(arg.is_complex for arg in self.args))

    @property
    def is_repeated(self) -> bool:
        return self.kind == "call" and len(self.args) > 1 and self.text in _REPEATED

    def _free_indices(self) -> set[str]:
        inside = {self.text} if self.kind == "index" else set().union(*map(Node._free_indices, self.args))
        return inside - {self.args[1].text} if self.is_repeated else inside

    def points(self) -> Points:
        return _points(self.text)

    def value(self, values: dict[str, float] | None = None) -> Any:
        """The formula in floating point, as written; raises where it has no real value."""
        if self.kind == "number":
            return float(self.text)
        if self.kind == "pi":
            return math.pi
        if self.kind in ("name", "index"):
            return (values or {})[self.text]
        if self.is_repeated:
            term, index, first, last = self.args
            return FUNCTIONS[self.text].value(
                lambda x: term.value({**(values or {}), index.text: x}),
                first.value(values),
                last.value(values),
            )
        if self.kind in ("j", "points"):
            return 1j if self.kind == "j" else self.points()
        function = FUNCTIONS[self.text].value if self.kind == "call" else _ARITHMETIC[self.kind]
        return (cmath.exp if self.text == "exp" and self.is_complex else function)(
            *(arg.value(values) for arg in self.args)
        )


@functools.lru_cache(maxsize=256)
def _points(text: str) -> Points:
    angles, gains = zip(*(map(float, pair.split(":")) for pair in text.split(",")), strict=True)
    return Points(angles, gains)


class FormulaError(Exception):
    """A mistake at `start`..`end` of a formula's text."""

    def __init__(self, message: str, remedy: str, start: int = 0, end: int = MAX_LENGTH) -> None:
        super().__init__(message)
        self.message, self.remedy, self.start, self.end = message, remedy, start, end


def parse_formula(text: str, version: int = 1) -> Node:
    return _Parser(text, version).parse(is_condition=False)


def parse_condition(text: str, version: int = 1) -> Node:
    return _Parser(text, version).parse(is_condition=True)


class _Parser:
    def __init__(self, text: str, version: int) -> None:
        if len(text) > MAX_LENGTH:
            raise FormulaError(
                f"longer than the limit of {MAX_LENGTH} characters", "name its parts in `derived`"
            )
        self.text = unify(text)
        self.version, self.source = version, ""
        self.indices: list[str] = []
        self.spans: list[tuple[int, int]] = []
        self.atoms: list[Node] = []
        self.translate()

    def translate(self) -> None:
        """Python source in which every number and name is a placeholder, so keywords are ordinary names."""
        previous: re.Match[str] | None = None
        for token in _TOKEN.finditer(self.text):
            kind, word = token.lastgroup, token[0]
            if kind == "space" or word == "°":
                continue
            if previous and self.lacks_operator(previous, token):
                raise FormulaError(
                    f'an operator is missing between "{previous[0]}" and "{word}"',
                    remedies.for_missing_operator(self.text[: previous.end()], previous[0], word),
                    previous.start(),
                    token.end(),
                )
            previous = token
            if kind == "raised":
                python = "**" + "".join(SUPERSCRIPTS[c] for c in word)
            elif kind == "number" or (kind == "name" and word not in _LOGIC) or word == "√":
                name = word if kind == "number" else plain_name(_SPELLINGS.get(word, word))
                self.atoms.append(Node("number" if kind == "number" else "name", name, (), *token.span()))
                python = f"_{len(self.atoms) - 1}"
            elif word in (*_LOGIC, *_SPELLINGS, "**", "<=", ">=", "==", *"+-*/(),<>"):
                python = _SPELLINGS.get(word, word)
            else:
                remedy = remedies.CHARACTERS.get(
                    word, "formulas hold numbers, names, + - * / ^ and functions"
                )
                raise FormulaError(f"the character {word!r} is not allowed", remedy, *token.span())
            self.source += python + " "
            self.spans += [token.span()] * (len(python) + 1)

    @staticmethod
    def lacks_operator(left: re.Match[str], right: re.Match[str]) -> bool:
        if left[0] in _LOGIC or right[0] in _LOGIC or (left.lastgroup == "sign" and left[0] != ")"):
            return False
        return right.lastgroup in ("number", "name") or (right[0] == "(" and left.lastgroup != "name")

    def parse(self, is_condition: bool) -> Node:
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(self.source, mode="eval").body
        except (SyntaxError, RecursionError, MemoryError):
            depth = max(
                (
                    self.source.count("(", 0, i) - self.source.count(")", 0, i)
                    for i in range(len(self.source))
                ),
                default=0,
            )
            if depth > MAX_DEPTH:
                raise self.too_deep() from None
            remedy = (
                "check that brackets pair up and each operator has both sides; "
                "quote a formula with commas inside { }"
            )
            raise FormulaError("this is not a complete formula", remedy) from None
        node = self.condition(tree, 0) if is_condition else self.formula(tree, 0)
        if node.is_complex:
            raise FormulaError(
                "this is a complex number", "take its magnitude with abs(...) in this same formula"
            )
        return node

    @staticmethod
    def too_deep() -> FormulaError:
        return FormulaError(
            f"nested deeper than the limit of {MAX_DEPTH} levels", "name its parts in `derived`"
        )

    def span(self, tree: ast.expr) -> tuple[int, int]:
        return self.spans[tree.col_offset][0], self.spans[(tree.end_col_offset or 1) - 1][1]

    def condition(self, tree: ast.expr, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise self.too_deep()
        span = self.span(tree)
        if isinstance(tree, ast.Compare) and all(type(op) in _RELATIONS for op in tree.ops):
            signs = " ".join(_RELATIONS[type(op)] for op in tree.ops)
            if "==" in signs and self.version < 2:
                raise FormulaError("== is not in format 1", _NEWER, *span)
            sides = tuple(self.formula(side, depth + 1) for side in (tree.left, *tree.comparators))
            return Node("compare", signs, sides, *span)
        if isinstance(tree, ast.BoolOp):
            kind = "and" if isinstance(tree.op, ast.And) else "or"
            return Node(kind, "", tuple(self.condition(part, depth + 1) for part in tree.values), *span)
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not):
            return Node("not", "", (self.condition(tree.operand, depth + 1),), *span)
        if isinstance(tree, ast.Call) and (asked := self.given(tree, depth)):
            return asked
        if isinstance(tree, ast.Name) and (switch := self.formula(tree, depth)).kind == "name":
            return switch
        raise FormulaError("this is not a condition", "compare with <, <=, > or >=, or name a switch", *span)

    def given(self, tree: ast.Call, depth: int) -> Node | None:
        """given(x) holds if the user gives that parameter."""
        if not isinstance(tree.func, ast.Name) or self.atoms[int(tree.func.id[1:])].text != "given":
            return None
        names = [self.formula(arg, depth) for arg in tree.args]
        if self.version < 2 or [name.kind for name in names] != ["name"]:
            remedy = _NEWER if self.version < 2 else "write it like given(G_max)"
            raise FormulaError("given takes one parameter, from format 2 on", remedy, *self.span(tree))
        return Node("given", "", tuple(names), *self.span(tree))

    def formula(self, tree: ast.expr, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise self.too_deep()
        node = self.unchecked(tree, depth + 1)
        _check_complex(node)
        if node.is_constant:
            _check_constant(node)
        if node.kind == "^" and node.args[1].is_constant and abs(node.args[1].value()) > MAX_EXPONENT:
            message = f"an exponent beyond the limit of ±{MAX_EXPONENT}"
            raise FormulaError(message, "check the brackets", node.start, node.end)
        return node

    def unchecked(self, tree: ast.expr, depth: int) -> Node:
        span = self.span(tree)
        if isinstance(tree, ast.Name):
            atom = self.atoms[int(tree.id[1:])]
            if atom.kind == "name" and atom.text in self.indices:
                return replace(atom, kind="index")
            is_constant = atom.text == "pi" or (atom.text == "j" and self.version > 1)
            return Node(atom.text, "", (), *span) if is_constant else atom
        if isinstance(tree, ast.Constant):
            return Node("number", str(tree.value), (), *span)
        if isinstance(tree, ast.BinOp) and type(tree.op) in _BINARY:
            sides = (self.formula(tree.left, depth), self.formula(tree.right, depth))
            return Node(_BINARY[type(tree.op)], "", sides, *span)
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.USub | ast.UAdd):
            operand = self.formula(tree.operand, depth)
            return Node("neg", "", (operand,), *span) if isinstance(tree.op, ast.USub) else operand
        if isinstance(tree, ast.Call) and isinstance(tree.func, ast.Name) and not tree.keywords:
            return self.call(self.atoms[int(tree.func.id[1:])], tree, depth)
        if isinstance(tree, ast.Tuple) and tree.elts:
            raise FormulaError("a comma outside a function", "write decimals with a point: 2.5", *span)
        raise FormulaError(
            "a number or formula is needed here", "conditions go in `for`, `when` or `require`", *span
        )

    def call(self, function: Node, tree: ast.Call, depth: int) -> Node:
        name = _ALIASES.get(function.text, function.text)
        if name not in FUNCTIONS:
            known = [key for key, item in FUNCTIONS.items() if item.since_format <= self.version]
            listing = f"{suggest(name, known, 'functions')}; write a product with *"
            remedy = remedies.FUNCTIONS.get(name, listing)
            raise FormulaError(f'unknown function "{name}"', remedy, function.start, function.end)
        if FUNCTIONS[name].since_format > self.version:
            raise FormulaError(f'"{function.text}" is not in format 1', _NEWER, function.start, function.end)
        if name in _REPEATED:
            return self.repeated(name, tree, depth)
        count = FUNCTIONS[name].arguments
        if len(tree.args) < 2 if count is None else len(tree.args) != count:
            wanted = {None: "two or more arguments", 1: "one argument"}.get(count, f"{count} arguments")
            remedy = remedies.ARGUMENTS.get(name, "write decimals with a point")
            raise FormulaError(f"{name} takes {wanted}", remedy, *self.span(tree))
        return Node("call", name, tuple(self.formula(arg, depth) for arg in tree.args), *self.span(tree))

    def repeated(self, name: str, tree: ast.Call, depth: int) -> Node:
        span, remedy = self.span(tree), f"write it like {name}(x^i, i, 1, 3)"
        index = self.formula(tree.args[1], depth) if len(tree.args) == 4 else None
        if index is None or index.kind not in ("name", "j"):
            raise FormulaError(f"{name} takes a term, a new name for its index, and two ends", remedy, *span)
        if len(self.indices) == _MAX_NESTED_SUMS:
            message = f"sums and products nested deeper than the limit of {_MAX_NESTED_SUMS}"
            raise FormulaError(message, "name the inner one in `derived`", *span)
        ends = [self.formula(end, depth) for end in tree.args[2:]]
        if any(part.kind == "index" for end in ends for part in end.walk()):
            raise FormulaError(
                "an end depends on another index", "write the ends in parameters and numbers", *span
            )
        self.indices.append(index.text or index.kind)
        term = self.formula(tree.args[0], depth)
        return Node("call", name, (term, replace(index, kind="index", text=self.indices.pop()), *ends), *span)


def _check_complex(node: Node) -> None:
    """A complex number may be added, multiplied, divided by a real one, or be the exponent of exp."""
    is_complex = [arg.is_complex for arg in node.args]
    is_open = node.kind in ("/", "call") and node.text in ("", "abs", "exp", "sum")
    if any(is_complex[is_open:]) and node.kind not in ("+", "-", "*", "neg"):
        remedy = "write phases as exp(j*x), and take abs(...) before anything but + - * and sum"
        raise FormulaError("a complex number cannot stand here", remedy, node.start, node.end)


def _check_constant(node: Node) -> None:
    try:
        size = abs(node.value())
    except OverflowError:
        size = math.inf
    except (ValueError, ZeroDivisionError, AttributeError):
        size = math.nan
    is_spelt_wildly = node.kind == "number" and (len(node.text) > 40 or re.search(r"[eE].?\d{3}", node.text))
    if math.isnan(size):
        raise FormulaError("this has no real value", "check its signs and brackets", node.start, node.end)
    if size > MAX_MAGNITUDE or 0 < size < 1 / MAX_MAGNITUDE or is_spelt_wildly:
        message = f"a number beyond the limits of {1 / MAX_MAGNITUDE:g} to {MAX_MAGNITUDE:g} and 40 digits"
        raise FormulaError(message, "check its exponents", node.start, node.end)
