"""Written formulas as sympy expressions, and written conditions as alternatives of comparisons."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping
from fractions import Fraction

import sympy

from sidelobe.language.syntax import Node
from sidelobe.maths.conditions import Comparison, Condition, all_of, holds, negation
from sidelobe.maths.expressions import Exponential, Expr, power
from sidelobe.maths.functions import FUNCTIONS

# The main angle, whatever a pattern calls it. No spec can write this name.
ALONG = sympy.Symbol("@")

_OPERATIONS: dict[str, Callable[..., Expr]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": power,
    "neg": lambda a: -a,
    "pi": lambda: sympy.pi,
}

# Maps the symbol of a parameter that equals a quotient to its numerator and denominator.
Ratios = Mapping[Expr, tuple[Expr, Expr]]


def to_sympy(node: Node, ratios: Ratios | None = None) -> Expr:
    """The expression, with each of the `ratios` in place of its quotient, so that it alone can be given."""
    if node.kind == "number":
        exact = Fraction(node.text)
        return sympy.Rational(exact.numerator, exact.denominator)
    if node.kind == "name":
        return sympy.Symbol(node.text)
    is_exponential = node.kind == "^" and node.args[1].names()
    operation = FUNCTIONS[node.text].symbolic if node.kind == "call" else _OPERATIONS[node.kind]
    operation = Exponential if is_exponential else operation
    expr = operation(*(to_sympy(arg, ratios) for arg in node.args))
    if ratios and expr.is_Mul:
        for ratio, (top, bottom) in ratios.items():
            powers = expr.as_powers_dict()
            if (times := powers.get(top)) and powers.get(bottom) == -times:
                expr *= ratio**times * bottom**times / top**times
    return expr


def to_condition(node: Node, convert: Callable[[Node], Expr] = to_sympy) -> Condition:
    if node.kind == "name":
        return holds(Comparison(sympy.S.Zero, convert(node), True))
    if node.kind == "compare":
        pairs = zip(node.text.split(), itertools.pairwise(map(convert, node.args)), strict=True)
        return holds(
            *(Comparison(*((a, b) if "<" in sign else (b, a)), "=" not in sign) for sign, (a, b) in pairs)
        )
    parts = [to_condition(arg, convert) for arg in node.args]
    if node.kind == "or":
        return sum(parts, ())
    return negation(parts[0]) if node.kind == "not" else all_of(*parts)
