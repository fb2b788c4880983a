"""What the least and greatest of each parameter settle about a crowd of antennas, without visiting them.

This is rougher than the prover's intervals and far quicker. It knows a few functions, and says None of the
rest and wherever a value might be missing, which only means that the antennas must be visited.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Mapping

import sympy

from sidelobe.evaluate.rounding import Lifted, Size
from sidelobe.language.instance import Quantity
from sidelobe.maths.conditions import Comparison, Condition
from sidelobe.maths.expressions import Expr, Log10

Range = tuple[float, float]

# Far more than any rounding, so that a near tie is never settled here.
_MARGIN = 1e-9
_LARGEST = 1e100
_RISING = {Log10: math.log10, sympy.log: math.log}


class Outline:
    def __init__(self, quantities: Mapping[str, Quantity], given: Mapping[str, Range]) -> None:
        self.quantities, self.given = quantities, given
        self._ranges: dict[Expr, Range | None] = {}

    def truth(self, comparison: Comparison) -> bool | None:
        low, high = self.range(comparison.low), self.range(comparison.high)
        if low is None or high is None:
            return None
        return True if low[1] < high[0] else False if high[1] < low[0] else None

    def range(self, expr: Expr) -> Range | None:
        """Finite bounds on a value that every antenna has."""
        if expr not in self._ranges:
            try:
                ends = self._ends(expr)
            except (ArithmeticError, ValueError, TypeError):
                ends = []
            is_known = bool(ends) and all(end == 0 or 1 / _LARGEST < abs(end) < _LARGEST for end in ends)
            self._ranges[expr] = _widened(min(ends), max(ends)) if is_known else None
        return self._ranges[expr]

    def _ends(self, expr: Expr) -> list[float]:
        """Values whose least and greatest bound it."""
        if (number := _as_number(expr)) is not None:
            return [number]
        if expr.is_Symbol:
            return list(self.given.get(expr.name) or self._quantity(expr.name) or ())
        if expr.func is Lifted:
            ends = self.range(expr.args[0])
            return list(ends) if ends and ends[0] >= 0 else []
        parts = [part for part in map(self.range, expr.args) if part]
        if len(parts) < len(expr.args):
            return []
        if expr.is_Add:
            return [sum(part[0] for part in parts), sum(part[1] for part in parts)]
        if expr.is_Mul:
            return list(functools.reduce(_product, parts))
        if expr.func is Size:
            return [0.0, *(abs(end) for part in parts for end in part)]
        if expr.is_Pow and parts[0][0] > 0:
            return [base**exponent for base in parts[0] for exponent in parts[1]]
        if expr.func in _RISING:
            return list(map(_RISING[expr.func], parts[0]))
        return []

    def _quantity(self, name: str) -> Range | None:
        for option in self.quantities[name].options if name in self.quantities else ():
            if (applies := self._holds(option.when)) is not False:
                return self.range(option.value) if applies else None
        return None

    def _holds(self, condition: Condition) -> bool | None:
        truths = [set(map(self.truth, parts)) for parts in condition]
        if any(parts <= {True} for parts in truths):
            return True
        return False if all(False in parts for parts in truths) else None


@functools.lru_cache(maxsize=4096)
def _as_number(expr: Expr) -> float | None:
    return float(expr) if expr.is_number else None


def _product(one: Range, other: Range) -> Range:
    corners = [x * y for x in one for y in other]
    return min(corners), max(corners)


def _widened(low: float, high: float) -> Range:
    return low - _MARGIN * abs(low), high + _MARGIN * abs(high)
