"""Interval arithmetic over many boxes at once, rounded outwards."""

from __future__ import annotations

import functools
import math
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from sidelobe.spec.symbolic import Expr, Log10, as_float

Interval = tuple[Any, Any]

# Sixteen units in the last place: NumPy's functions are accurate to four.
_SLACK = 2.0**-48
_TINY = 1e-280
_EVERYTHING = (np.float64(-np.inf), np.float64(np.inf))
_MONOTONIC = {Log10: np.log10, sympy.log: np.log}


def _outward(low: Any, high: Any) -> Interval:
    """Widens relatively, so that an exact zero stays one; NaN becomes "anything"."""
    return np.fmax(low - abs(low) * _SLACK, -np.inf), np.fmin(high + abs(high) * _SLACK, np.inf)


def _no_underflow(result: Any, is_nonzero: Any) -> Interval:
    """Bounds on a result that may have been flushed towards zero."""
    is_tiny = is_nonzero & (abs(result) < _TINY)
    if not is_tiny.any():
        return result, result
    return result - is_tiny * _TINY, result + is_tiny * _TINY


def _multiply(a: Interval, b: Interval) -> Interval:
    if np.ndim(a[1]) == 0 and a[1] < 0:
        low, high = _multiply((-a[1], -a[0]), b)
        return -high, -low
    if np.ndim(a[0]) == 0 and a[0] > 0:
        low, high = np.minimum(a[0] * b[0], a[1] * b[0]), np.maximum(a[0] * b[1], a[1] * b[1])
        return _outward(_no_underflow(low, b[0] != 0)[0], _no_underflow(high, b[1] != 0)[1])
    corners = [x * y for x in a for y in b]
    low, high = functools.reduce(np.minimum, corners), functools.reduce(np.maximum, corners)
    if np.any(np.minimum(abs(low), abs(high)) < _TINY):
        ends = [_no_underflow(x * y, (x != 0) & (y != 0)) for x in a for y in b]
        low = functools.reduce(np.minimum, [end[0] for end in ends])
        high = functools.reduce(np.maximum, [end[1] for end in ends])
    return _outward(low, high)


def _whole_power(base: Interval, exponent: int) -> Interval:
    low, high = base
    spans_zero = (low <= 0) & (high >= 0)
    if exponent % 2 == 0:
        low, high = (
            np.where(spans_zero, 0.0, np.minimum(abs(low), abs(high))),
            np.maximum(abs(low), abs(high)),
        )
    a, b = (_no_underflow(np.power(end, float(exponent)), end != 0) for end in (low, high))
    if exponent > 0:
        return _outward(a[0], b[1])
    if exponent % 2 == 0:
        return _outward(b[0], a[1])
    return _outward(np.where(spans_zero, -np.inf, b[0]), np.where(spans_zero, np.inf, a[1]))


def _exp(x: Interval) -> Interval:
    low, high = _outward(np.exp(x[0]), np.exp(x[1]))
    return np.where(low < _TINY, 0.0, low), np.maximum(high, _TINY)


def _log(function: Any, x: Interval) -> Interval:
    return _outward(function(np.maximum(x[0], 0.0)), function(np.maximum(x[1], 0.0)))


def _real_power(base: Interval, exponent: Interval) -> Interval:
    low, high = _exp(_multiply(_log(np.log, base), exponent))
    return low, np.where((base[1] <= 0) & (exponent[0] > 0), 0.0, high)


def _sine(x: Interval, quarter_turns: int) -> Interval:
    """sin(x), or cos(x) with one quarter turn added."""
    a, b = (np.cos(end) if quarter_turns else np.sin(end) for end in x)
    first, last = (end / (2 * math.pi) + quarter_turns / 4 for end in x)
    margin = (abs(first) + abs(last) + 1) * _SLACK

    def passes(turn: float) -> Any:
        return ~(np.floor(last + margin - turn) < first - margin - turn)

    low = np.where(passes(0.75), -1.0, np.minimum(a, b) - _SLACK)
    return np.fmax(low, -1.0), np.fmin(np.where(passes(0.25), 1.0, np.maximum(a, b) + _SLACK), 1.0)


def enclose(expr: Expr, known: dict[Expr, Interval]) -> Interval:
    """Bounds on the values that `expr` takes where it is defined. `known` holds the variables, and grows."""
    if expr not in known:
        known[expr] = constant(expr) if expr.is_number else _compound(expr, known)
    return known[expr]


def _compound(expr: Expr, known: dict[Expr, Interval]) -> Interval:
    parts = [enclose(arg, known) for arg in expr.args]
    if expr.is_Add:
        return functools.reduce(lambda a, b: _outward(a[0] + b[0], a[1] + b[1]), parts)
    if expr.is_Mul:
        return functools.reduce(_multiply, parts)
    if expr.is_Pow:
        return _whole_power(parts[0], int(expr.exp)) if expr.exp.is_Integer else _real_power(*parts)
    if expr.func in _MONOTONIC:
        return _log(_MONOTONIC[expr.func], parts[0])
    if expr.func in (sympy.sin, sympy.cos):
        return _sine(parts[0], int(expr.func is sympy.cos))
    return _exp(parts[0]) if expr.func is sympy.exp else _EVERYTHING


@functools.lru_cache(maxsize=20_000)
def constant(number: Expr) -> Interval:
    with np.errstate(all="ignore"):
        if number.args:
            return _compound(number, {})
        value = np.float64(as_float(number))
        if (
            number.is_Rational
            and np.isfinite(value)
            and Fraction(float(value)) == Fraction(number.p, number.q)
        ):
            return value, value
        return _outward(*_no_underflow(value, np.True_))


def sign_of(number: Expr) -> int | None:
    """-1, 0 or 1; None where rounding hides it."""
    low, high = constant(number)
    return 0 if number == 0 else 1 if low > 0 else -1 if high < 0 else None
