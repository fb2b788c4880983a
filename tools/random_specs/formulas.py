"""Formulas, conditions and ranges of angles, read and evaluated in plain floats."""

from __future__ import annotations

import ast
import cmath
import functools
import itertools
import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import mpmath

Lookup = Callable[[str], Any]
Functions = dict[str, Callable[..., Any]]


def interpolate(points: list[list[float]], angle: float) -> float:
    for (x0, y0), (x1, y1) in itertools.pairwise(points):
        if x0 <= angle <= x1:
            return y0 + (y1 - y0) * (angle - x0) / (x1 - x0)
    raise ValueError("outside the table")


CONSTANTS: dict[str, Any] = {"pi": math.pi, "j": 1j}
FUNCTIONS: Functions = {
    "log": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "sqrt": math.sqrt,
    "abs": abs,
    "min": min,
    "max": max,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "sin_rad": math.sin,
    "cos_rad": math.cos,
}
FUNCTIONS_2: Functions = FUNCTIONS | {
    "log": lambda x: -math.inf if x == 0 else math.log10(x),
    "exp": lambda x: cmath.exp(x) if isinstance(x, complex) else math.exp(x),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
    "atan2": lambda y, x: math.degrees(math.atan2(y, x)),
    "acosh": math.acosh,
    "sinc": lambda x: math.sin(x) / x if x else 1.0,
    "J0": lambda x: float(mpmath.besselj(0, x)),
    "J1": lambda x: float(mpmath.besselj(1, x)),
    "J1_zero": functools.cache(lambda n: float(mpmath.besseljzero(1, int(n)))),
    "interpolate": interpolate,
    "first_angle": lambda points: points[0][0],
    "last_angle": lambda points: points[-1][0],
}
OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


class NoValueError(Exception):
    """A formula has no real value."""


class NotGivenError(Exception):
    """A formula needs a parameter that is not known."""


def number(value: float) -> str:
    """A number as it can stand anywhere in a formula."""
    text = f"{value:.12g}"
    return f"({text})" if value < 0 else text


def rounded(value: float, digits: int = 7) -> float:
    return float(f"{value:.{digits}g}")


@functools.lru_cache(maxsize=4096)
def parse(formula: str | float) -> ast.expr:
    return ast.parse(str(formula).replace("^", "**"), mode="eval").body


def write(node: ast.expr) -> str:
    return ast.unparse(node).replace(" ** ", "^").replace(" * ", "*").replace(" / ", "/")


def evaluate(formula: str | float, lookup: Lookup, functions: Functions = FUNCTIONS) -> float:
    try:
        return _value(parse(formula), lookup, functions)
    except (ValueError, ZeroDivisionError, OverflowError) as error:
        raise NoValueError(formula) from error


def _value(node: ast.expr, lookup: Lookup, functions: Functions) -> float:
    def of(part: ast.expr) -> float:
        return _value(part, lookup, functions)

    found: float
    match node:
        case ast.Constant(value=int() | float() as value):
            return value
        case ast.Name(id=name):
            found = CONSTANTS[name] if name in CONSTANTS else lookup(name)
        case ast.BinOp(left=ast.Name(id=top), op=ast.Div(), right=ast.Name(id=bottom)):
            try:
                found = of(ast.Name(top)) / of(ast.Name(bottom))
            except NotGivenError:
                # A parameter that equals this quotient stands in for it.
                found = lookup(f"{top}/{bottom}")
        case ast.BinOp(left=left, op=op, right=right):
            return OPERATORS[type(op)](of(left), of(right))
        case ast.UnaryOp(op=op, operand=operand):
            return OPERATORS[type(op)](of(operand))
        case ast.Call(func=ast.Name(id="given")):
            found = lookup(write(node))
        case ast.Call(
            func=ast.Name(id="sum" | "product" as name), args=[term, ast.Name(id=index), low, high]
        ):
            counts = range(round(of(low)), round(of(high)) + 1)
            parts = [_value(term, _with(lookup, index, count), functions) for count in counts]
            found = sum(parts) if name == "sum" else math.prod(parts)
        case ast.Call(func=ast.Name(id=name), args=arguments):
            found = functions[name](*map(of, arguments))
        case ast.BoolOp(op=op, values=operands):
            return (all if isinstance(op, ast.And) else any)(map(of, operands))
        case ast.Compare(left=left, ops=signs, comparators=others):
            terms = [of(term) for term in (left, *others)]
            return all(OPERATORS[type(sign)](terms[i], terms[i + 1]) for i, sign in enumerate(signs))
        case _:
            raise NotImplementedError(ast.unparse(node))
    return found


def _with(lookup: Lookup, index: str, count: int) -> Lookup:
    return lambda name: count if name == index else lookup(name)


@dataclass(frozen=True)
class Span:
    """A segment's range. An end that is left open is None."""

    low: str | None
    high: str | None
    has_low: bool = True
    has_high: bool = False
    scale: str | None = None

    @property
    def variable(self) -> str:
        return f"phi/{self.scale}" if self.scale else "phi"

    @property
    def ends(self) -> tuple[str, str]:
        """Both ends as formulas, in units of the scale."""
        return self.low or "0", self.high or (f"180/{self.scale}" if self.scale else "180")

    def __str__(self) -> str:
        low = f"{self.low} {'<=' if self.has_low else '<'} " if self.low else ""
        high = f" {'<=' if self.has_high else '<'} {self.high}" if self.high else ""
        return low + self.variable + high

    @staticmethod
    @functools.lru_cache(maxsize=4096)
    def read(text: str) -> Span:
        if text.startswith("phi == "):
            return Span(text.removeprefix("phi == "), text.removeprefix("phi == "), has_high=True)
        node = parse(text)
        assert isinstance(node, ast.Compare) and all(isinstance(op, ast.Lt | ast.LtE) for op in node.ops)
        terms = [write(term) for term in (node.left, *node.comparators)]
        closed = [isinstance(op, ast.LtE) for op in node.ops]
        at = next(i for i, term in enumerate(terms) if term.partition("/")[0] == "phi")
        low, has_low = (terms[0], closed[0]) if at > 0 else (None, True)
        high, has_high = (terms[-1], closed[-1]) if at < len(closed) else (None, True)
        return Span(low, high, has_low, has_high, terms[at].partition("/")[2] or None)
