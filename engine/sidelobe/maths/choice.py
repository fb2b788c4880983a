"""A quantity's cases as one expression, so that it can be written out inside a gain."""

from __future__ import annotations

import math
from collections.abc import Iterable

import sympy

from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, sides_of
from sidelobe.maths.data import Data
from sidelobe.maths.expressions import Expr, as_float

Options = list[tuple[Condition, Expr]]


class Choice(sympy.Function):  # type: ignore[misc]
    """The first argument holds the conditions' signs. Each option's sides and then its value follow."""

    @classmethod
    def eval(cls, shape: Expr, *parts: Expr) -> Expr:
        for when, value in _options(shape, parts):
            margins = [[(as_float(c.high - c.low), c.is_strict) for c in own] for own in _if_numbers(when)]
            if not margins or any(math.isnan(margin) for own in margins for margin, _ in own):
                return None
            if any(all(m > 0 or (m == 0 and not is_strict) for m, is_strict in own) for own in margins):
                return value
        return sympy.nan


def _if_numbers(condition: Condition) -> Condition:
    return condition if all(side.is_number for side in sides_of(condition)) else ()


def choice(options: Options) -> Expr:
    if options[0][0] == ALWAYS:
        return options[0][1]
    shape = tuple(tuple(tuple(c.is_strict for c in parts) for parts in when) for when, _ in options)
    return Choice(
        Data(("signs", shape)), *(part for when, value in options for part in (*sides_of(when), value))
    )


def options_of(expr: Expr) -> Options:
    return _options(expr.args[0], expr.args[1:])


def _options(shape: Expr, parts: Iterable[Expr]) -> Options:
    rest = iter(parts)
    return [
        (tuple(tuple(Comparison(next(rest), next(rest), sign) for sign in own) for own in when), next(rest))
        for when in shape.value[1]
    ]
