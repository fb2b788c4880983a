"""One antenna's formulas at 60 digits, to tell a fault of the spec from one of floating point."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

import mpmath
import sympy

from sidelobe.spec.instance import Instance
from sidelobe.spec.symbolic import Condition, Exponential, Expr, Largest, Log10, Smallest

Number: TypeAlias = Any

_MP = mpmath.mp.clone()
_MP.dps = 60
_NOISE = _MP.mpf(10) ** -45
_LARGEST_EXPONENT = 1e12


class TooLarge(Exception):
    """The value exists, but is beyond any arithmetic."""


def decimal(value: float) -> Number:
    """The decimal that was typed, not its binary neighbour."""
    return _MP.mpf(repr(float(value)))


def has_value(number: Number) -> bool:
    return bool(_MP.isfinite(number))


def _without_noise(value: Number, size: Number) -> Number:
    return _MP.zero if abs(value) < _NOISE * size else value


def _power(base: Number, exponent: Number) -> Number:
    if base == 0:
        return _MP.inf if exponent < 0 else base**exponent
    if has_value(base) and abs(exponent * _MP.log(abs(base))) > _LARGEST_EXPONENT:
        raise TooLarge
    return base**exponent


_OPERATIONS: dict[Any, Any] = {
    sympy.Add: lambda *terms: _without_noise(sum(terms), max(map(abs, terms))),
    sympy.Mul: lambda *factors: _MP.fprod(factors),
    sympy.Pow: _power,
    Exponential: _power,
    sympy.exp: lambda x: _power(+_MP.e, x),
    Log10: _MP.log10,
    sympy.log: _MP.log,
    sympy.sin: lambda x: _without_noise(_MP.sin(x), abs(x)),
    sympy.cos: lambda x: _without_noise(_MP.cos(x), abs(x)),
    Largest: max,
    Smallest: min,
}


class Precise:
    def __init__(self, instance: Instance, inputs: Mapping[str, Number]) -> None:
        self.instance, self.inputs = instance, inputs
        self._known = dict(inputs)

    def at(self, name: str, value: Number) -> Precise:
        return Precise(self.instance, {**self.inputs, name: value})

    def value(self, expr: Expr) -> Number:
        """NaN where it has no real value."""
        if expr.is_Symbol:
            if expr.name not in self._known:
                quantity = self.instance.quantities.get(expr.name)
                options = quantity.options if quantity else ()
                self._known[expr.name] = next(
                    (self.value(o.value) for o in options if self.holds(o.when)), _MP.nan
                )
            return self._known[expr.name]
        if not expr.args:
            return (
                _MP.mpf(expr.evalf(_MP.dps)._mpf_)
                if expr.is_real and expr != 0
                else _MP.mpf(0 if expr == 0 else "nan")
            )
        args = [self.value(arg) for arg in expr.args]
        result = _MP.nan if any(map(_MP.isnan, args)) else _OPERATIONS[expr.func](*args)
        return _MP.nan if isinstance(result, _MP.mpc) else result

    def holds(self, condition: Condition) -> bool:
        def is_true(low: Expr, high: Expr, is_strict: bool) -> bool:
            margin = _OPERATIONS[sympy.Add](self.value(high), -self.value(low))
            return bool(margin > 0 if is_strict else margin >= 0)

        return any(all(is_true(*comparison) for comparison in parts) for parts in condition)
