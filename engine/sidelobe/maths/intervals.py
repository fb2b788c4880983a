"""Interval arithmetic on arrays of intervals, rounded outwards."""

from __future__ import annotations

import functools
import math
from typing import Any

import numpy as np

Interval = tuple[Any, Any]

# Sixteen units in the last place: NumPy's functions are accurate to four.
_SLACK = 2.0**-48
_TINY = 1e-280
EVERYTHING = (np.float64(-np.inf), np.float64(np.inf))


def outward(low: Any, high: Any) -> Interval:
    """Widens relatively, so that an exact zero stays one; NaN becomes "anything"."""
    return np.fmax(low - abs(low) * _SLACK, -np.inf), np.fmin(high + abs(high) * _SLACK, np.inf)


def _no_underflow(result: Any, is_nonzero: Any) -> Interval:
    """Bounds on a result that may have been flushed towards zero."""
    is_tiny = is_nonzero & (abs(result) < _TINY)
    if not is_tiny.any():
        return result, result
    return result - is_tiny * _TINY, result + is_tiny * _TINY


def around(value: Any) -> Interval:
    """Bounds on a number other than zero, of which this is the nearest float."""
    return outward(*_no_underflow(value, np.True_))


def add(a: Interval, b: Interval) -> Interval:
    return outward(a[0] + b[0], a[1] + b[1])


def multiply(a: Interval, b: Interval) -> Interval:
    if np.ndim(a[1]) == 0 and a[1] < 0:
        low, high = multiply((-a[1], -a[0]), b)
        return -high, -low
    if np.ndim(a[0]) == 0 and a[0] > 0:
        low, high = np.minimum(a[0] * b[0], a[1] * b[0]), np.maximum(a[0] * b[1], a[1] * b[1])
        return outward(_no_underflow(low, b[0] != 0)[0], _no_underflow(high, b[1] != 0)[1])
    corners = [x * y for x in a for y in b]
    low, high = functools.reduce(np.minimum, corners), functools.reduce(np.maximum, corners)
    if np.any(np.minimum(abs(low), abs(high)) < _TINY):
        ends = [_no_underflow(x * y, (x != 0) & (y != 0)) for x in a for y in b]
        low = functools.reduce(np.minimum, [end[0] for end in ends])
        high = functools.reduce(np.maximum, [end[1] for end in ends])
    return outward(low, high)


def whole_power(base: Interval, exponent: int) -> Interval:
    low, high = base
    spans_zero = (low <= 0) & (high >= 0)
    if exponent % 2 == 0:
        low, high = (
            np.where(spans_zero, 0.0, np.minimum(abs(low), abs(high))),
            np.maximum(abs(low), abs(high)),
        )
    a, b = (_no_underflow(np.power(end, float(exponent)), end != 0) for end in (low, high))
    if exponent > 0:
        return outward(a[0], b[1])
    if exponent % 2 == 0:
        return outward(b[0], a[1])
    return outward(np.where(spans_zero, -np.inf, b[0]), np.where(spans_zero, np.inf, a[1]))


def exponential(x: Interval) -> Interval:
    low, high = outward(np.exp(x[0]), np.exp(x[1]))
    return np.where(low < _TINY, 0.0, low), np.maximum(high, _TINY)


def logarithm(function: Any, x: Interval) -> Interval:
    return outward(function(np.maximum(x[0], 0.0)), function(np.maximum(x[1], 0.0)))


def real_power(base: Interval, exponent: Interval) -> Interval:
    low, high = exponential(multiply(logarithm(np.log, base), exponent))
    return low, np.where((base[1] <= 0) & (exponent[0] > 0), 0.0, high)


def _wave(x: Interval, quarter_turns: int) -> Interval:
    """sin(x), or cos(x) with one quarter turn added."""
    a, b = (np.cos(end) if quarter_turns else np.sin(end) for end in x)
    first, last = (end / (2 * math.pi) + quarter_turns / 4 for end in x)
    margin = (abs(first) + abs(last) + 1) * _SLACK

    def passes(turn: float) -> Any:
        return ~(np.floor(last + margin - turn) < first - margin - turn)

    low = np.where(passes(0.75), -1.0, np.minimum(a, b) - _SLACK)
    return np.fmax(low, -1.0), np.fmin(np.where(passes(0.25), 1.0, np.maximum(a, b) + _SLACK), 1.0)


def sine(x: Interval) -> Interval:
    return _wave(x, 0)


def cosine(x: Interval) -> Interval:
    return _wave(x, 1)
