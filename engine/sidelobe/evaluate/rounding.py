"""Keeps floating point from moving a typed decimal across a boundary.

1.638/0.035 is 46.8, but its float is not. So two computed values count as equal when they differ by no more
than their rounding, and a computed breakpoint that is within its rounding of a decimal becomes that decimal.
Values that involve no arithmetic are compared as they are.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import sympy

from sidelobe.language.instance import Quantity
from sidelobe.maths.conditions import Comparison, Condition
from sidelobe.maths.expressions import Exponential, Expr, Largest, Log10, Smallest
from sidelobe.maths.removable import Removable
from sidelobe.maths.special import BesselJ0, BesselJ1, Dirichlet, Sinc

# 256 units in the last place: room for a long formula, and less than the gap between decimals of 13 digits.
ROUNDING = sympy.Rational(1, 2**44)
ANGLE_DECIMALS = 10
VALUE_DECIMALS = 6

_ROUNDING = float(ROUNDING)
# Allowed for where the size of the cancelling terms cannot be passed on.
_MOST_CANCELLATION = 200


class Size(sympy.Function):  # type: ignore[misc]
    """The largest magnitude among those arguments that have a finite value."""


class Snapped(sympy.Function):  # type: ignore[misc]
    """Snapped(value, size, 10^decimals): the nearest such decimal, if that is within the value's rounding."""


class Lifted(sympy.Function):  # type: ignore[misc]
    """Lifted(value, size): zero where only rounding has made the value negative."""


class Capped(sympy.Function):  # type: ignore[misc]
    """±1 where only rounding has taken a sine or a cosine beyond it."""


def capped(value: Any) -> Any:
    return np.where(abs(value) <= 1 + _ROUNDING, np.clip(value, -1, 1), value)[()]


def scalar_capped(value: float) -> float:
    return max(-1.0, min(value, 1.0)) if abs(value) <= 1 + _ROUNDING else value


def lifted(value: Any, size: Callable[[], Any]) -> Any:
    is_negative = value < 0
    if not np.count_nonzero(is_negative):
        return value
    return np.where(is_negative & (-value <= _ROUNDING * size()), 0.0, value)[()]


def scalar_lifted(value: float, size: Callable[[], float]) -> float:
    return 0.0 if value < 0 and -value <= _ROUNDING * size() else value


def size(*values: Any) -> Any:
    return np.fmin(functools.reduce(np.fmax, map(abs, values)), 1e300)


def snapped(value: Any, size: Any, scale: Any) -> Any:
    """A `size` of None is the value's own."""
    if not np.ndim(value):
        return np.float64(scalar_snapped(float(value), size, float(scale)))
    tidy = np.rint(value * scale) / scale
    return np.where(abs(tidy - value) <= _ROUNDING * abs(value if size is None else size), tidy, value)


def scalar_size(*values: float) -> float:
    return min(max((abs(value) for value in values if value == value), default=0.0), 1e300)


def scalar_snapped(value: float, size: float | None, scale: float) -> float:
    tidy = round(value * scale, 0) / scale
    return tidy if abs(tidy - value) <= _ROUNDING * abs(value if size is None else size) else value


class Rounding:
    def __init__(self, quantities: Mapping[str, Quantity]) -> None:
        self.quantities = quantities
        self._sizes: dict[Expr, Expr | None] = {}
        self._comparisons: dict[Comparison, Comparison] = {}

    def condition(self, condition: Condition) -> Condition:
        return tuple(tuple(map(self.comparison, parts)) for parts in condition)

    def comparison(self, comparison: Comparison) -> Comparison:
        """The same, with rounding counted as a tie. Opposite comparisons stay exact opposites."""
        if not comparison.is_strict:
            return self.comparison(comparison.opposite()).opposite()
        if comparison not in self._comparisons:
            self._comparisons[comparison] = self._loosened(comparison.low, comparison.high)
        return self._comparisons[comparison]

    def _loosened(self, low: Expr, high: Expr) -> Comparison:
        if self._is_exact(low) and self._is_exact(high):
            return Comparison(low, high, True)
        sizes = [found for side in (low, high) if (found := self._cancelling_size(side)) is not None]
        if sizes:
            return Comparison(low + ROUNDING * sympy.Add(*sizes), high, True)
        # At a tie both sides have the same size, and a number's costs nothing.
        if high.is_number:
            return Comparison(low, high - ROUNDING * abs(high), True)
        return Comparison(low + ROUNDING * (abs(low) if low.is_number else Size(low)), high, True)

    def snap(self, expr: Expr, decimals: int = ANGLE_DECIMALS) -> Expr:
        if expr.is_Symbol or self._is_exact(expr):
            return expr
        cancelling, expr = self._cancelling_size(expr), self.with_real_roots(expr)
        return Snapped(expr, expr if cancelling is None else cancelling, 10**decimals)

    def with_real_roots(self, expr: Expr) -> Expr:
        """The same, but what should be zero under a root or a logarithm is not negative."""
        if not expr.args or expr.is_number:
            return expr
        args = list(map(self.with_real_roots, expr.args))
        if expr.func in (sympy.asin, sympy.acos):
            args[0] = Capped(args[0])
        is_root = expr.func is Exponential or (expr.is_Pow and not expr.exp.is_Integer)
        is_null = expr.func in (Log10, sympy.log) and self._may_cross_zero(expr.args[0])
        if (is_root or is_null) and (cancelling := self._cancelling_size(expr.args[0])) is not None:
            args[0] = Lifted(args[0], cancelling)
        return expr if tuple(args) == expr.args else expr.func(*args)

    def _may_cross_zero(self, expr: Expr) -> bool:
        """Whether rounding may change its sign. It cannot change a magnitude's or a square's."""
        if self._cancelling_size(expr) is None or expr.func is Exponential:
            return False
        if expr.is_Symbol:
            return any(self._may_cross_zero(option.value) for option in self.quantities[expr.name].options)
        if expr.is_Pow:
            return bool(expr.exp.is_odd) and self._may_cross_zero(expr.base)
        if expr.func is Largest and expr.args[0] == -expr.args[1]:
            return False
        return any(map(self._may_cross_zero, expr.args)) if expr.is_Mul else True

    def _is_exact(self, expr: Expr) -> bool:
        if expr.is_Symbol and expr.name in self.quantities:
            return all(self._is_exact(option.value) for option in self.quantities[expr.name].options)
        if expr.func in (Largest, Smallest):
            return all(map(self._is_exact, expr.args))
        return bool(expr.is_number or expr.is_Symbol or (expr.is_Mul and (-expr).is_Symbol))

    def _cancelling_size(self, expr: Expr) -> Expr | None:
        """What its rounding is in proportion to, where that can be far more than its value."""
        if expr not in self._sizes:
            self._sizes[expr] = None if expr.is_number else self._work_out_size(expr)
        return self._sizes[expr]

    def _work_out_size(self, expr: Expr) -> Expr | None:
        if expr.is_Add:
            return sympy.Add(*map(self._size, expr.args))
        if expr.func in (Log10, sympy.log, Sinc, BesselJ0, BesselJ1):
            return Size(expr, 1)
        if expr.func in (sympy.sin, sympy.cos):
            return Size(expr, expr.args[0])
        if expr.func is Dirichlet:
            return Size(expr, expr.args[0], expr.args[0] * expr.args[1])
        if expr.func is Removable:
            return Size(expr, max(abs(c) for patch in expr.args[0].value.patches for c in patch.coefficients))
        if expr.func in (sympy.Pow, Exponential) and self._cancelling_size(expr.args[0]) is not None:
            base, exponent = expr.args
            # An odd power keeps the sign of a base that is nothing but rounding.
            is_odd = expr.is_Pow and exponent.is_odd and exponent > 0
            noise = ROUNDING ** (exponent - 1) * self._size(base) ** exponent if is_odd else 0
            return _MOST_CANCELLATION * Size(expr) + noise
        parts = expr.args if expr.is_Mul or expr.func in (Largest, Smallest) else []
        if expr.is_Symbol and expr.name in self.quantities:
            parts = [option.value for option in self.quantities[expr.name].options]
        cancelling = [part for part in parts if self._cancelling_size(part) is not None]
        if not cancelling:
            return None
        if expr.is_Mul:
            return Size(*(expr / part * self._size(part) for part in cancelling))
        if all(part in (parts[0], -parts[0]) for part in parts):
            return self._size(parts[0])
        # The largest of the alternatives may not be the one that applies.
        return Smallest(Size(expr, *map(self._size, cancelling)), _MOST_CANCELLATION * Size(expr))

    def _size(self, expr: Expr) -> Expr:
        cancelling = self._cancelling_size(expr)
        return cancelling if cancelling is not None else abs(expr) if expr.is_number else Size(expr)
