"""The sympy expressions that formulas become, where sympy's own would be slow or would rewrite too much."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import Any, TypeAlias

import sympy

Expr: TypeAlias = Any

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


def names_in(*exprs: Expr) -> set[str]:
    return set().union(*map(_names, exprs))


@functools.lru_cache(maxsize=20_000)
def _names(expr: Expr) -> frozenset[str]:
    return frozenset(symbol.name for symbol in expr.free_symbols)


def exact(number: float) -> Expr:
    """The decimal that was typed."""
    return sympy.Rational(repr(float(number)))


def cancelled(expr: Expr) -> Expr:
    """With (8*b - 8*a)/(b - a) as 8, which is what a straight line comes to at its end."""
    if not expr.args or expr.is_number:
        return expr
    args = list(map(cancelled, expr.args))
    if not expr.is_Mul:
        return expr.func(*args)
    factors = []
    for base, exponent in (arg.as_base_exp() for arg in args):
        if base.is_Add and exponent.is_Integer:
            content, rest = base.primitive()
            sign = -1 if rest.could_extract_minus_sign() else 1
            factors += [(sign * content) ** exponent, (sign * rest) ** exponent]
        else:
            factors.append(base**exponent)
    return sympy.Mul(*factors)
