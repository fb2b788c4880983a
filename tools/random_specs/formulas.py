"""Formulas, conditions and ranges of angles, read and evaluated in plain floats."""

from __future__ import annotations

import ast
import functools
import math
import operator
from collections.abc import Callable
from dataclasses import dataclass

Lookup = Callable[[str], float]

FUNCTIONS: dict[str, Callable[..., float]] = {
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
OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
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


def evaluate(formula: str | float, lookup: Lookup) -> float:
    try:
        return _value(parse(formula), lookup)
    except (ValueError, ZeroDivisionError, OverflowError) as error:
        raise NoValueError(formula) from error


def _value(node: ast.expr, lookup: Lookup) -> float:
    match node:
        case ast.Constant(value=int() | float() as value):
            return value
        case ast.Name(id=name):
            return math.pi if name == "pi" else lookup(name)
        case ast.BinOp(left=ast.Name(id=top), op=ast.Div(), right=ast.Name(id=bottom)):
            try:
                return lookup(top) / lookup(bottom)
            except NotGivenError:
                # A parameter that equals this quotient stands in for it.
                return lookup(f"{top}/{bottom}")
        case ast.BinOp(left=left, op=op, right=right):
            return OPERATORS[type(op)](_value(left, lookup), _value(right, lookup))
        case ast.UnaryOp(op=op, operand=operand):
            return OPERATORS[type(op)](_value(operand, lookup))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return FUNCTIONS[name](*(_value(argument, lookup) for argument in arguments))
        case ast.BoolOp(op=op, values=parts):
            return (all if isinstance(op, ast.And) else any)(_value(part, lookup) for part in parts)
        case ast.Compare(left=left, ops=signs, comparators=others):
            terms = [_value(term, lookup) for term in (left, *others)]
            return all(OPERATORS[type(sign)](terms[i], terms[i + 1]) for i, sign in enumerate(signs))
    raise NotImplementedError(ast.unparse(node))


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
        node = parse(text)
        assert isinstance(node, ast.Compare) and all(isinstance(op, ast.Lt | ast.LtE) for op in node.ops)
        terms = [write(term) for term in (node.left, *node.comparators)]
        closed = [isinstance(op, ast.LtE) for op in node.ops]
        at = next(i for i, term in enumerate(terms) if term.partition("/")[0] == "phi")
        low, has_low = (terms[0], closed[0]) if at > 0 else (None, True)
        high, has_high = (terms[-1], closed[-1]) if at < len(closed) else (None, True)
        return Span(low, high, has_low, has_high, terms[at].partition("/")[2] or None)
