"""Written formulas as sympy expressions, and written conditions as alternatives of comparisons."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping
from fractions import Fraction

import sympy

from sidelobe.language.syntax import Node
from sidelobe.maths import series
from sidelobe.maths.conditions import Comparison, Condition, all_of, holds, negation
from sidelobe.maths.data import Data
from sidelobe.maths.expressions import Exponential, Expr, power
from sidelobe.maths.functions import FUNCTIONS

# The main angle, whatever a pattern calls it. No spec can write this name.
ALONG = sympy.Symbol("@")
# A sum or product of no more terms than this is written out, so that algebra can work on it.
WRITTEN_OUT = 8

_OPERATIONS: dict[str, Callable[..., Expr]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": power,
    "neg": lambda a: -a,
    "pi": lambda: sympy.pi,
    "j": lambda: sympy.I,
}

# Maps the symbol of a parameter that equals a quotient to its numerator and denominator.
Ratios = Mapping[Expr, tuple[Expr, Expr]]


def to_sympy(node: Node, ratios: Ratios | None = None) -> Expr:
    """The expression, with each of the `ratios` in place of its quotient, so that it alone can be given."""
    if node.kind == "number":
        exact = Fraction(node.text)
        return sympy.Rational(exact.numerator, exact.denominator)
    if node.kind in ("name", "index"):
        return sympy.Symbol(node.text) if node.kind == "name" else series.index_symbol(node.text)
    if node.kind == "given":
        return given_symbol(node.args[0].text)
    if node.kind == "points":
        return Data(node.points())
    expr = _applied(node, [to_sympy(arg, ratios) for arg in node.args])
    if ratios and expr.is_Mul:
        for ratio, (top, bottom) in ratios.items():
            powers = expr.as_powers_dict()
            if (times := powers.get(top)) and powers.get(bottom) == -times:
                expr *= ratio**times * bottom**times / top**times
    return expr


def given_symbol(name: str) -> Expr:
    """It stands for 1 if the user gives that parameter, and else for 0."""
    return sympy.Symbol(f"given({name})")


def _applied(node: Node, args: list[Expr]) -> Expr:
    if node.kind != "call":
        is_exponential = node.kind == "^" and not node.args[1].is_constant
        return Exponential(*args) if is_exponential else _OPERATIONS[node.kind](*args)
    function = FUNCTIONS[node.text]
    if function.of_complex and node.args[0].is_complex:
        return function.of_complex(*args)
    expr = function.symbolic(*args)
    if isinstance(expr, series.Repeated) and expr.count.is_Integer and expr.count <= WRITTEN_OUT:
        term, index, first, _ = expr.args
        if not node.is_complex:
            return expr.of_numbers(lambda value: term.xreplace({index: value}), first, expr.args[3])
    return expr


def to_condition(node: Node, convert: Callable[[Node], Expr] = to_sympy) -> Condition:
    if node.kind in ("name", "given"):
        return holds(Comparison(sympy.S.Zero, convert(node), True))
    if node.kind == "compare":
        comparisons = []
        for sign, (a, b) in zip(node.text.split(), itertools.pairwise(map(convert, node.args)), strict=True):
            comparisons += [] if ">" in sign else [Comparison(a, b, "=" not in sign)]
            comparisons += [] if "<" in sign else [Comparison(b, a, "=" not in sign)]
        return holds(*comparisons)
    parts = [to_condition(arg, convert) for arg in node.args]
    if node.kind == "or":
        return sum(parts, ())
    return negation(parts[0]) if node.kind == "not" else all_of(*parts)
