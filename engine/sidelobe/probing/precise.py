"""One antenna's formulas at 60 digits, to tell a fault of the spec from one of floating point."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import sympy

from sidelobe.language.instance import Instance
from sidelobe.maths import digits
from sidelobe.maths.conditions import Condition
from sidelobe.maths.data import Data
from sidelobe.maths.digits import MP, Number
from sidelobe.maths.expressions import Exponential, Expr
from sidelobe.maths.removable import ALL_FORMS
from sidelobe.maths.series import Repeated

_OPERATIONS: dict[object, Callable[..., Number]] = {
    sympy.Add: digits.total,
    sympy.Mul: lambda *factors: MP.fprod(factors),
    sympy.Pow: digits.power,
    Exponential: digits.power,
    **{head: forms.precise for head, forms in ALL_FORMS.items()},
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
                    (self.value(o.value) for o in options if self.holds(o.when)), MP.nan
                )
            return self._known[expr.name]
        if isinstance(expr, Data):
            return expr.value
        if isinstance(expr, Repeated):
            term, index, first, last = expr.args
            return expr.of_numbers(
                lambda x: self.at(index.name, x).value(term), self.value(first), self.value(last)
            )
        if not expr.args:
            return (
                MP.mpf(expr.evalf(MP.dps)._mpf_)
                if expr.is_real and expr != 0
                else MP.mpf(0 if expr == 0 else "nan")
            )
        args = [self.value(arg) for arg in expr.args]
        result = (
            MP.nan
            if any(isinstance(arg, MP.mpf) and MP.isnan(arg) for arg in args)
            else _OPERATIONS[expr.func](*args)
        )
        return MP.nan if isinstance(result, MP.mpc) else result

    def holds(self, condition: Condition) -> bool:
        def is_true(low: Expr, high: Expr, is_strict: bool) -> bool:
            margin = digits.total(self.value(high), -self.value(low))
            return bool(margin > 0 if is_strict else margin >= 0)

        return any(all(is_true(*comparison) for comparison in parts) for parts in condition)
