"""Bounds on an expression over many boxes at once."""

from __future__ import annotations

import functools
from fractions import Fraction

import numpy as np

from sidelobe.maths import intervals
from sidelobe.maths.expressions import Expr, as_float
from sidelobe.maths.functions import FORMS
from sidelobe.maths.intervals import Interval


def enclose(expr: Expr, known: dict[Expr, Interval]) -> Interval:
    """Bounds on the values that `expr` takes where it is defined. `known` holds the variables, and grows."""
    if expr not in known:
        known[expr] = constant(expr) if expr.is_number else _compound(expr, known)
    return known[expr]


def _compound(expr: Expr, known: dict[Expr, Interval]) -> Interval:
    forms = FORMS.get(expr.func)
    if not (expr.is_Add or expr.is_Mul or expr.is_Pow or (forms and forms.interval)):
        return intervals.EVERYTHING
    parts = [enclose(arg, known) for arg in expr.args]
    if expr.is_Add:
        return functools.reduce(intervals.add, parts)
    if expr.is_Mul:
        return functools.reduce(intervals.multiply, parts)
    if expr.is_Pow:
        return (
            intervals.whole_power(parts[0], int(expr.exp))
            if expr.exp.is_Integer
            else intervals.real_power(*parts)
        )
    return forms.interval(*parts) if forms and forms.interval else intervals.EVERYTHING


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
        return intervals.around(value)


def sign_of(number: Expr) -> int | None:
    """-1, 0 or 1; None where rounding hides it."""
    low, high = constant(number)
    return 0 if number == 0 else 1 if low > 0 else -1 if high < 0 else None
