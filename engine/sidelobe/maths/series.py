"""Finite sums and products, and the magnitude of a complex sum."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Iterator
from typing import Any, ClassVar

import numpy as np
import sympy

from sidelobe.maths.expressions import Exponential, Expr, Largest
from sidelobe.maths.special import Dirichlet

MAX_TERMS = 4096

# No spec can write a name that begins so.
_INDEX = "%"


def index_symbol(name: str) -> Expr:
    return sympy.Symbol(_INDEX + name)


def is_index(name: str) -> bool:
    return name.startswith(_INDEX)


class Repeated(sympy.Function):  # type: ignore[misc]
    """The arguments are the term, its index, and the index's first and last value."""

    empty: ClassVar[int]
    combine: ClassVar[Any]

    @property
    def free_symbols(self) -> set[Expr]:
        term, index, first, last = self.args
        return set(term.free_symbols - {index} | first.free_symbols | last.free_symbols)

    @property
    def count(self) -> Expr:
        return self.args[3] - self.args[2] + 1

    @classmethod
    def of_arrays(cls, term: Callable[[Any], Any], first: Any, last: Any) -> Any:
        """Antennas may differ in how many terms they have."""
        counts = np.asarray(last - first + 1)
        if not counts.size > 0 or not counts.max() <= MAX_TERMS:
            return counts * np.nan
        result = np.float64(cls.empty)
        for step in range(int(counts.max())):
            value = term(first + np.float64(step))
            result = cls.combine(
                result, value if step < counts.min() else np.where(step < counts, value, cls.empty)
            )
        return result

    @classmethod
    def of_numbers(cls, term: Callable[[Any], Any], first: Any, last: Any) -> Any:
        if not last - first < MAX_TERMS:
            raise ValueError("too many terms")
        terms = (term(first + step) for step in range(int(last - first) + 1))
        return functools.reduce(cls.combine, terms, first * 0 + cls.empty)


class Series(Repeated):
    empty, combine = 0, staticmethod(operator.add)


class Product(Repeated):
    empty, combine = 1, staticmethod(operator.mul)


def term_counts(expr: Expr) -> Iterator[Expr]:
    """How many times each innermost term is worked out."""
    if isinstance(expr, Repeated):
        yield from (expr.count * inner for inner in [*term_counts(expr.args[0])] or [1])
    else:
        yield from (count for arg in expr.args for count in term_counts(arg))


class Phasor(sympy.Function):  # type: ignore[misc]
    """exp(j x). It never outlives `magnitude`."""


def is_complex(expr: Expr) -> bool:
    return bool(expr.has(sympy.I, Phasor))


def complex_exp(exponent: Expr) -> Expr:
    real, imaginary = _parts(exponent)
    return Phasor(imaginary) * (1 if real == 0 else Exponential(sympy.E, real))


def magnitude(expr: Expr) -> Expr:
    """A uniform sum of phasors becomes its closed form, whose cost does not grow with the terms."""
    real, factors = sympy.S.One, []
    for factor in sympy.Mul.make_args(_factored(expr)):
        base, exponent = factor.as_base_exp()
        if not is_complex(factor):
            real *= factor
        elif isinstance(base, Series) and (slope := _phase_step(base)) is not None:
            real *= Dirichlet(Largest(base.count, 0), slope / 2) ** exponent
        elif base != -1 and base != sympy.I and not isinstance(base, Phasor):
            factors.append(sympy.sqrt(sum(part**2 for part in _parts(base))) ** exponent)
    return Largest(real, -real) * sympy.Mul(*factors)


def _phase_step(series: Expr) -> Expr | None:
    term, index = series.args[:2]
    if not isinstance(term, Phasor):
        return None
    slope = sympy.Add(*(part / index for part in sympy.Add.make_args(term.args[0])))
    return None if slope.has(index) else sympy.factor_terms(slope)


def _factored(expr: Expr) -> Expr:
    """With whatever does not depend on a sum's index taken out of that sum."""
    if expr.is_Mul:
        return sympy.Mul(*map(_factored, expr.args))
    if not isinstance(expr, Series) or not is_complex(expr):
        return expr
    index, inside, outside, phase = expr.args[1], sympy.S.One, sympy.S.One, sympy.S.Zero
    for factor in sympy.Mul.make_args(_factored(expr.args[0])):
        base, exponent = factor.as_base_exp()
        if isinstance(base, Phasor):
            phase += exponent * base.args[0]
        elif index in factor.free_symbols:
            inside *= factor
        else:
            outside *= factor
    fixed, varying = sympy.expand_mul(phase, deep=True).as_independent(index, as_Add=True)
    return outside * Phasor(fixed) * Series(inside * Phasor(varying), *expr.args[1:])


def _parts(expr: Expr) -> tuple[Expr, Expr]:
    """The real and the imaginary part."""
    if not is_complex(expr):
        return expr, sympy.S.Zero
    if expr == sympy.I:
        return sympy.S.Zero, sympy.S.One
    if isinstance(expr, Phasor):
        return sympy.cos(expr.args[0]), sympy.sin(expr.args[0])
    if isinstance(expr, Series):
        real, imaginary = (Series(part, *expr.args[1:]) for part in _parts(expr.args[0]))
        return real, imaginary
    if expr.is_Add:
        reals, imaginaries = zip(*map(_parts, expr.args), strict=True)
        return sympy.Add(*reals), sympy.Add(*imaginaries)
    factors = expr.args if expr.is_Mul else [expr.base] * int(expr.exp)
    return functools.reduce(
        lambda a, b: (a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]), map(_parts, factors)
    )
