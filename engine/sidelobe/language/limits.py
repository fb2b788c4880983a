"""The value that a formula tends to where, as written, it is 0/0."""

from __future__ import annotations

import sympy

from sidelobe.maths.expressions import Expr, cancelled

_MAX_ORDER = 4
_NO_VALUE = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.Derivative, sympy.Subs)


def is_lacking(expr: Expr) -> bool:
    return bool(expr.has(*_NO_VALUE))


def value_at(expr: Expr, variable: Expr, point: Expr) -> Expr:
    """The expression at the point, with l'Hôpital's rule for a quotient whose parts both vanish there."""
    direct = expr.xreplace({variable: point})
    if not is_lacking(direct) or not expr.args:
        return cancelled(direct)
    top, bottom = sympy.fraction(expr)
    if not bottom.has(variable):
        return expr.func(*(value_at(arg, variable, point) for arg in expr.args))
    for _ in range(_MAX_ORDER):
        above, below = value_at(top, variable, point), value_at(bottom, variable, point)
        if above != 0 or below != 0:
            return above / below
        top, bottom = top.diff(variable), bottom.diff(variable)
    return sympy.nan
