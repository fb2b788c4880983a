"""Tells a logarithm whose zero is a true null, or is hidden by a limit, from one that has no value."""

from __future__ import annotations

import itertools
import math

import sympy

from sidelobe.language.instance import Instance
from sidelobe.language.statements import statements_of
from sidelobe.language.ways import possible_values
from sidelobe.maths.conditions import sides_of
from sidelobe.maths.enclosure import sign_of
from sidelobe.maths.expressions import Exponential, Expr, Largest, Smallest, names_in
from sidelobe.maths.series import is_index

# What an expression can come to: -inf, inf, 0.0 for any finite value, or NaN.
Outcomes = set[float]

_FINITE = 0.0


def is_harmless_at_zero(instance: Instance, logarithm: Expr) -> bool:
    """Whether every gain that it feeds is then finite or, from format 2 on, a null."""
    if not instance.angles_in(logarithm) or any(map(is_index, names_in(logarithm))):
        return False
    tracer = _Tracer(instance, logarithm)
    others = [expr for statement in statements_of(instance) for expr in statement.exprs]
    if any(tracer.outcomes(expr) != {_FINITE} for expr in others):
        return False
    allowed = {_FINITE, -math.inf} if instance.spec.version > 1 else {_FINITE}
    return all(tracer.outcomes(piece.gain) <= allowed for piece in instance.pieces if piece.gain is not None)


class _Tracer:
    def __init__(self, instance: Instance, logarithm: Expr) -> None:
        self.instance = instance
        self.known: dict[Expr, Outcomes] = {logarithm: {-math.inf}}

    def outcomes(self, expr: Expr) -> Outcomes:
        if expr not in self.known:
            self.known[expr] = self._work_out(expr)
        return self.known[expr]

    def _work_out(self, expr: Expr) -> Outcomes:
        if expr.is_Symbol and expr.name in self.instance.quantities:
            options = self.instance.quantities[expr.name].options
            if any(self.outcomes(side) != {_FINITE} for option in options for side in sides_of(option.when)):
                return {math.nan}
            found = set().union(*(self.outcomes(option.value) for option in options))
            # In format 1, bind refuses an antenna with an infinite value in a principal plane.
            is_vetted = self.instance.spec.version == 1 and self.instance.angles_in(expr) <= set(
                self.instance.definition.angles
            )
            return {math.nan} if is_vetted and found != {_FINITE} else found
        parts = [self.outcomes(arg) for arg in expr.args]
        if all(part == {_FINITE} for part in parts):
            return {_FINITE}
        if math.prod(map(len, parts)) > 64:
            return {math.nan}
        return {self._combined(expr, values) for values in itertools.product(*parts)}

    def _combined(self, expr: Expr, values: tuple[float, ...]) -> float:
        if not any(values) or any(map(math.isnan, values)):
            return sum(values)
        if expr.is_Add:
            return sum(values)
        if expr.func in (Largest, Smallest):
            return max(values) if expr.func is Largest else min(values)
        if expr.is_Mul:
            return math.prod(value or self._sign(arg) for arg, value in zip(expr.args, values, strict=True))
        is_growth = expr.func is Exponential and expr.args[0].is_number and sign_of(expr.args[0] - 1) == 1
        return max(values[1], _FINITE) if is_growth else math.nan

    def _sign(self, factor: Expr) -> float:
        """NaN unless it is a number, or a parameter whose range begins above zero."""
        if factor.is_number:
            return sign_of(factor) or math.nan
        parameter = factor.is_Symbol and self.instance.definition.parameters.get(factor.name)
        is_positive = parameter and all(
            any(c.high == factor and c.low.is_number and sympy.sign(c.low) + c.is_strict > 0 for c in parts)
            for parts in possible_values(parameter)
        )
        return 1.0 if is_positive else math.nan
