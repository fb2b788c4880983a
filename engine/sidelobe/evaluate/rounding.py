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
# Snapping moves a breakpoint by half of this at most.
BESIDE = 10.0**-ANGLE_DECIMALS

_ROUNDING = float(ROUNDING)
# Allowed for where the size of the cancelling terms cannot be passed on.
_MOST_CANCELLATION = 200
_CANCELLING = (Log10, sympy.log, Sinc, BesselJ0, BesselJ1, sympy.sin, sympy.cos, Dirichlet, Removable)


class Size(sympy.Function):  # type: ignore[misc]
    """The largest magnitude among those arguments that have a finite value."""


class Snapped(sympy.Function):  # type: ignore[misc]
    """Snapped(value, size, 10^decimals): the nearest such decimal, if that is within the value's rounding."""


class Tidied(sympy.Function):  # type: ignore[misc]
    """Tidied(value, share, 10^decimals): Snapped, where the rounding is a fixed share of the value."""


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


def scalar_lifted(value: float, size: float) -> float:
    return 0.0 if value < 0 and -value <= _ROUNDING * size else value


def size(*values: Any) -> Any:
    return np.fmin(functools.reduce(np.fmax, map(abs, values)), 1e300)


def snapped(value: Any, size: Any, scale: Any) -> Any:
    if not np.ndim(value) and not np.ndim(size):
        return np.float64(scalar_snapped(float(value), float(size), float(scale)))
    tidy = np.rint(value * scale) / scale
    return np.where(abs(tidy - value) <= _ROUNDING * abs(size), tidy, value)


def tidied(value: Any, share: Any, scale: Any) -> Any:
    if type(value) is not np.ndarray or not value.ndim:
        return np.float64(scalar_tidied(float(value), float(share), float(scale)))
    scaled = value * scale
    whole = np.rint(scaled)
    off = whole - scaled
    off /= scaled
    near = (np.abs(off, out=off) <= share).nonzero()
    if not near[0].size:
        return value
    off[...] = value
    off[near] = whole[near] / scale
    return off


def beside(angle: Any, edge: Any, snap: Callable[[Any], Any]) -> Any:
    """The breakpoint, snapped if that could put some angle on its other side."""
    distance = np.asarray(angle - edge)
    return snap(edge) if np.count_nonzero(np.abs(distance, out=distance) < BESIDE) else edge


def scalar_size(*values: float) -> float:
    return min(max((abs(value) for value in values if value == value), default=0.0), 1e300)


def scalar_snapped(value: float, size: float, scale: float) -> float:
    tidy = (value * scale + 0.5) // 1 / scale
    return tidy if abs(tidy - value) <= _ROUNDING * abs(size) else value


def scalar_tidied(value: float, share: float, scale: float) -> float:
    tidy = (value * scale + 0.5) // 1 / scale
    return tidy if abs(tidy - value) <= share * abs(value) else value


def _has_no_minus(expr: Expr) -> bool:
    """Whether it only adds and multiplies squares and positive numbers, and so cannot round below zero."""
    if expr.is_Add or expr.is_Mul:
        return all(map(_has_no_minus, expr.args))
    return bool(expr.is_positive if expr.is_number else expr.is_Pow and expr.exp.is_even)


def _is_whole_power(expr: Expr) -> bool:
    return bool(expr.is_Pow and expr.exp.is_Integer and expr.exp > 0)


class Rounding:
    def __init__(self, quantities: Mapping[str, Quantity]) -> None:
        self.quantities = quantities
        self._growths: dict[Expr, int | None] = {}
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
        low, high = self.with_real_roots(low), self.with_real_roots(high)
        if sizes:
            return Comparison(low + ROUNDING * sympy.Add(*sizes), high, True)
        # At a tie both sides have the same size, and a number's costs nothing.
        if high.is_number:
            return Comparison(low, high - ROUNDING * abs(high), True)
        return Comparison(low + ROUNDING * (abs(low) if low.is_number else Size(low)), high, True)

    def snap(self, expr: Expr, decimals: int = ANGLE_DECIMALS) -> Expr:
        if self._is_exact(expr):
            return expr
        if (growth := self._growth(expr)) is not None:
            return Tidied(self.with_real_roots(expr), growth * ROUNDING, 10**decimals)
        return Snapped(self.with_real_roots(expr), self._cancelling_size(expr), 10**decimals)

    def with_real_roots(self, expr: Expr) -> Expr:
        """The same, but what should be zero under a root or a logarithm is not negative."""
        if not expr.args or expr.is_number:
            return expr
        args = list(map(self.with_real_roots, expr.args))
        if expr.func in (sympy.asin, sympy.acos):
            args[0] = Capped(args[0])
        is_root = expr.func is Exponential or (expr.is_Pow and not expr.exp.is_Integer)
        is_null = expr.func in (Log10, sympy.log) and self._may_cross_zero(expr.args[0])
        # A rounding that is a small share of the value leaves its sign alone.
        if (is_root or is_null) and self._growth(expr.args[0]) is None and not _has_no_minus(expr.args[0]):
            args[0] = Lifted(args[0], self._cancelling_size(expr.args[0]))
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
            growth = self._growth(expr)
            self._sizes[expr] = (
                self._work_out_size(expr) if growth is None else None if growth == 1 else growth * Size(expr)
            )
        return self._sizes[expr]

    def _growth(self, expr: Expr) -> int | None:
        """The size over the value's own magnitude, if that is the same for all values."""
        if expr not in self._growths:
            self._growths[expr] = self._work_out_growth(expr)
        return self._growths[expr]

    def _work_out_growth(self, expr: Expr) -> int | None:
        if expr.is_number:
            return 1
        if expr.is_Add or expr.func in _CANCELLING:
            return None
        if expr.func in (sympy.Pow, Exponential) and set(map(self._growth, expr.args)) != {1}:
            return None if _is_whole_power(expr) else _MOST_CANCELLATION
        growths = set(map(self._growth, self._parts(expr)))
        if growths <= {1}:
            return 1
        return _MOST_CANCELLATION if None not in growths and (expr.is_Mul or len(growths) == 1) else None

    def _parts(self, expr: Expr) -> list[Expr]:
        """The factors or alternatives whose rounding it takes over."""
        if expr.is_Symbol and expr.name in self.quantities:
            return [option.value for option in self.quantities[expr.name].options]
        return list(expr.args) if expr.is_Mul or expr.func in (Largest, Smallest) else []

    def _work_out_size(self, expr: Expr) -> Expr:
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
        if _is_whole_power(expr):
            # It is not quite zero where its base is nothing but rounding.
            base, exponent = expr.args
            return _MOST_CANCELLATION * Size(expr) + ROUNDING ** (exponent - 1) * self._size(base) ** exponent
        parts = self._parts(expr)
        cancelling = [part for part in parts if self._cancelling_size(part) is not None]
        if expr.is_Mul:
            return Size(*(expr / part * self._size(part) for part in cancelling))
        if all(part in (parts[0], -parts[0]) for part in parts):
            return self._size(parts[0])
        # The largest of the alternatives may not be the one that applies.
        return Smallest(Size(expr, *map(self._size, cancelling)), _MOST_CANCELLATION * Size(expr))

    def _size(self, expr: Expr) -> Expr:
        cancelling = self._cancelling_size(expr)
        return cancelling if cancelling is not None else abs(expr) if expr.is_number else Size(expr)
