"""Conditions, as alternatives of comparisons."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable
from typing import NamedTuple

import sympy

from sidelobe.maths.expressions import Expr
from sidelobe.support.errors import InputError

MAX_ALTERNATIVES = 256


class Comparison(NamedTuple):
    """`low < high` if strict, else `low <= high`."""

    low: Expr
    high: Expr
    is_strict: bool

    def opposite(self) -> Comparison:
        return Comparison(self.high, self.low, not self.is_strict)


# Holds if all the comparisons of any one alternative hold.
Condition = tuple[tuple[Comparison, ...], ...]
ALWAYS: Condition = ((),)


def holds(*comparisons: Comparison) -> Condition:
    return (comparisons,)


def all_of(*conditions: Condition) -> Condition:
    result = ALWAYS
    for condition in conditions:
        if len(result) * len(condition) > MAX_ALTERNATIVES:
            result = _without_special_cases(result)
        if len(result) * len(condition) > MAX_ALTERNATIVES:
            raise InputError(
                f"conditions combine in more than the limit of {MAX_ALTERNATIVES} ways; simplify them"
            )
        merged = (tuple(dict.fromkeys(a + b)) for a, b in itertools.product(result, condition))
        result = tuple(dict.fromkeys(both for both in merged if not _is_contradiction(both)))
    return result


def _without_special_cases(condition: Condition) -> Condition:
    """The same condition: an alternative that asks all that another does, and more, adds nothing."""
    distinct = {frozenset(parts): parts for parts in condition}
    return tuple(parts for own, parts in distinct.items() if not any(other < own for other in distinct))


def _is_contradiction(parts: tuple[Comparison, ...]) -> bool:
    return any(c.opposite() in parts or Comparison(c.high, c.low, True) in parts for c in parts)


@functools.lru_cache(maxsize=8192)
def negation(condition: Condition) -> Condition:
    return all_of(*(tuple((c.opposite(),) for c in alternative) for alternative in condition))


def sides_of(condition: Condition) -> list[Expr]:
    return [side for alternative in condition for comparison in alternative for side in comparison[:2]]


def each_side(condition: Condition, change: Callable[[Expr], Expr]) -> Condition:
    return tuple(
        tuple(Comparison(change(c.low), change(c.high), c.is_strict) for c in parts) for parts in condition
    )


def below(low: Expr, high: Expr) -> Comparison:
    return Comparison(low, high, True)


def at_most(low: Expr, high: Expr) -> Comparison:
    return Comparison(low, high, False)


def is_zero(expr: Expr) -> Condition:
    return holds(at_most(expr, sympy.S.Zero), at_most(sympy.S.Zero, expr))
