"""Formulas as sympy expressions, and conditions as alternatives of comparisons."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import sympy

from sidelobe.errors import InputError
from sidelobe.spec.syntax import OFF_AXIS, Node

Expr: TypeAlias = Any

PHI = sympy.Symbol(OFF_AXIS)
MAX_ALTERNATIVES = 256

_MAX_DIGITS = 300


class Log10(sympy.Function):  # type: ignore[misc]
    """Kept whole, so that it compiles to one call of log10."""

    @classmethod
    def eval(cls, x: Expr) -> Expr:
        return sympy.log(x) / sympy.log(10) if x.is_number else None


class Largest(sympy.Function):  # type: ignore[misc]
    """sympy's Max without its slow search for an order among symbolic arguments."""

    @classmethod
    def eval(cls, *args: Expr) -> Expr:
        return _extreme(max, args)


class Smallest(sympy.Function):  # type: ignore[misc]
    """The counterpart of Largest."""

    @classmethod
    def eval(cls, *args: Expr) -> Expr:
        return _extreme(min, args)


def _extreme(choose: Callable[..., Expr], args: tuple[Expr, ...]) -> Expr:
    is_decided = all(arg.is_number and not math.isnan(as_float(arg)) for arg in args)
    return choose(args, key=as_float) if is_decided else None


def as_float(number: Expr) -> float:
    """The nearest float; NaN if the number is not real."""
    try:
        return number.p / number.q if number.is_Rational else float(number.evalf(20))
    except (TypeError, OverflowError):
        return math.nan


class Exponential(sympy.Function):  # type: ignore[misc]
    """A power whose exponent is not a constant. sympy would work out 9^9^9^x exactly once x is a number."""

    @classmethod
    def eval(cls, base: Expr, exponent: Expr) -> Expr:
        return (
            power(base, exponent)
            if base.is_number and exponent.is_number and is_tame(base, exponent)
            else None
        )


def is_tame(base: Expr, exponent: Expr) -> bool:
    """Whether this power of two numbers is small enough to be worked out exactly."""
    size, times = abs(as_float(base)), abs(as_float(exponent))
    digits = math.log10(max(abs(base.p), base.q)) if base.is_Rational else abs(math.log10(size or 1))
    return times * max(digits, 1) <= _MAX_DIGITS


def power(base: Expr, exponent: Expr) -> Expr:
    # sympy takes exact roots by factoring, which does not end for a denominator of many digits.
    if exponent.is_Rational and exponent.q > 1000:
        exponent = sympy.Float(exponent, 30)
    return base**exponent


_DEGREE = sympy.pi / 180
_OPERATIONS: dict[str, Callable[..., Expr]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": power,
    "neg": lambda a: -a,
    "pi": lambda: sympy.pi,
    "log": Log10,
    "ln": sympy.log,
    "exp": lambda x: Exponential(sympy.E, x),
    "sqrt": sympy.sqrt,
    "abs": lambda x: Largest(x, -x),
    "min": Smallest,
    "max": Largest,
    "sin": lambda x: sympy.sin(x * _DEGREE),
    "cos": lambda x: sympy.cos(x * _DEGREE),
    "tan": lambda x: sympy.sin(x * _DEGREE) / sympy.cos(x * _DEGREE),
    "sin_rad": sympy.sin,
    "cos_rad": sympy.cos,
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
    operation = Exponential if is_exponential else _OPERATIONS[node.text or node.kind]
    expr = operation(*(to_sympy(arg, ratios) for arg in node.args))
    if ratios and expr.is_Mul:
        for ratio, (top, bottom) in ratios.items():
            powers = expr.as_powers_dict()
            if (times := powers.get(top)) and powers.get(bottom) == -times:
                expr *= ratio**times * bottom**times / top**times
    return expr


def names_in(*exprs: Expr) -> set[str]:
    return set().union(*map(_names, exprs))


@functools.lru_cache(maxsize=20_000)
def _names(expr: Expr) -> frozenset[str]:
    return frozenset(symbol.name for symbol in expr.free_symbols)


class Comparison(NamedTuple):
    """`low < high` if strict, else `low <= high`."""

    low: Expr
    high: Expr
    is_strict: bool

    def opposite(self) -> Comparison:
        return Comparison(self.high, self.low, not self.is_strict)


# Holds if all the comparisons of any one alternative hold.
Condition = tuple[tuple[Comparison, ...], ...]
ALWAYS: Condition = ((),)


def holds(*comparisons: Comparison) -> Condition:
    return (comparisons,)


def all_of(*conditions: Condition) -> Condition:
    result = ALWAYS
    for condition in conditions:
        if len(result) * len(condition) > MAX_ALTERNATIVES:
            raise InputError(
                f"conditions combine in more than the limit of {MAX_ALTERNATIVES} ways; simplify them"
            )
        merged = (tuple(dict.fromkeys(a + b)) for a, b in itertools.product(result, condition))
        result = tuple(dict.fromkeys(both for both in merged if not _is_contradiction(both)))
    return result


def _is_contradiction(parts: tuple[Comparison, ...]) -> bool:
    return any(c.opposite() in parts or Comparison(c.high, c.low, True) in parts for c in parts)


@functools.lru_cache(maxsize=8192)
def negation(condition: Condition) -> Condition:
    return all_of(*(tuple((c.opposite(),) for c in alternative) for alternative in condition))


def sides_of(condition: Condition) -> list[Expr]:
    return [side for alternative in condition for comparison in alternative for side in comparison[:2]]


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
