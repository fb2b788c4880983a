"""Splits formulas at every case, max and min, into smooth branches in the free variables."""

from __future__ import annotations

import itertools
import time
from collections.abc import Iterable, Iterator, Mapping

import sympy

from sidelobe.checking.algebra import (
    Inequality,
    TooHard,
    as_square,
    beyond_first_zeros,
    expanded,
    factors_of,
    log_of,
    power_of,
    without_common_factor,
)
from sidelobe.language.instance import Quantity
from sidelobe.maths.conditions import Comparison, Condition
from sidelobe.maths.enclosure import sign_of
from sidelobe.maths.expressions import Exponential, Expr, Largest, Log10, Smallest

MAX_BRANCHES = 500

Facts = tuple[Inequality, ...]
Branch = tuple[Facts, Expr]


class Fractional(sympy.Function):  # type: ignore[misc]
    """0 for what is surely a whole number, else 1."""


def _fact(expr: Expr, is_strict: bool) -> list[Facts]:
    """No alternative if it is false, one without facts if it is true."""
    inequality = Inequality(without_common_factor(expr)[1], is_strict)
    truth = inequality.truth()
    if truth is not None:
        return [()] * truth
    if square := as_square(inequality.expr):
        sign, root = square
        if (sign > 0) != is_strict:
            return [()] * (sign > 0)
        if sign < 0:
            return [a + b for a in _fact(root, False) for b in _fact(-root, False)]
    outside = [facts for end in beyond_first_zeros(inequality) for facts in _fact(end, is_strict)]
    return [(inequality, *facts) for facts in outside] if beyond_first_zeros(inequality) else [(inequality,)]


class Splitter:
    def __init__(self, quantities: Mapping[str, Quantity], free: Mapping[str, Expr], deadline: float) -> None:
        self.quantities, self.free, self.deadline = quantities, free, deadline
        self._branches: dict[Expr, list[Branch]] = {}
        self._comparisons: dict[Comparison, list[Facts]] = {}

    def both(self, *parts: list[Facts]) -> list[Facts]:
        """Every way to take one alternative from each part."""
        result: list[Facts] = [()]
        for part in parts:
            merged = (dict.fromkeys(a + b) for a, b in itertools.product(result, part))
            result = self._limited(
                tuple(facts) for facts in merged if not any(f.opposite() in facts for f in facts)
            )
        return result

    def _limited(self, items: Iterable[Facts]) -> list[Facts]:
        found = list(itertools.islice(items, MAX_BRANCHES + 1))
        self._spend(len(found))
        return list(dict.fromkeys(found))

    def _spend(self, branches: int) -> None:
        if branches > MAX_BRANCHES or time.monotonic() > self.deadline:
            raise TooHard

    def condition(self, condition: Condition) -> list[Facts]:
        return self._limited(
            facts for parts in condition for facts in self.both(*map(self._comparison, parts))
        )

    def _comparison(self, comparison: Comparison) -> list[Facts]:
        if comparison not in self._comparisons:
            self._comparisons[comparison] = self._limited(
                facts
                for given, (low, high) in self._combinations(comparison[:2])
                for facts in self.both([given], _fact(high - low, comparison.is_strict))
            )
        return self._comparisons[comparison]

    def branches(self, expr: Expr) -> list[Branch]:
        """The smooth forms of an expression, each with the facts under which it is defined and applies."""
        if expr not in self._branches:
            found = list(itertools.islice(self._split(expr), MAX_BRANCHES + 1))
            self._spend(len(found))
            self._branches[expr] = found
        return self._branches[expr]

    def _combinations(self, exprs: Iterable[Expr]) -> list[tuple[Facts, tuple[Expr, ...]]]:
        found: list[tuple[Facts, tuple[Expr, ...]]] = [((), ())]
        for expr in exprs:
            found = [
                (facts, (*values, value))
                for (earlier, values), (own, value) in itertools.product(found, self.branches(expr))
                for facts in self.both([earlier], [own])
            ]
            self._spend(len(found))
        return found

    def _split(self, expr: Expr) -> Iterator[Branch]:
        if expr.is_number and not expr.has(Exponential, Fractional):
            yield from [((), expr)] * bool(expr.is_real)
        elif expr.is_Symbol and expr.name in self.free:
            yield (), self.free[expr.name]
        elif expr.is_Symbol:
            # A parameter that was left out has no value.
            for option in self.quantities[expr.name].options if expr.name in self.quantities else ():
                for own, value in self.branches(option.value):
                    yield from ((facts, value) for facts in self.both(self.condition(option.when), [own]))
        else:
            for given, args in self._combinations(expr.args):
                for needs, value in _applied(expr.func, args):
                    yield from ((facts, value) for facts in self.both([given], *needs))


def _applied(function: Expr, args: tuple[Expr, ...]) -> Iterator[tuple[list[list[Facts]], Expr]]:
    """The function's smooth values, each with what it takes for that value to be the real one."""
    if function in (Largest, Smallest):
        sign = 1 if function is Largest else -1
        for index, winner in enumerate(args):
            yield (
                [_fact(sign * (winner - arg), at < index) for at, arg in enumerate(args) if at != index],
                winner,
            )
    elif function in (Log10, sympy.log):
        if (needs := _fact(factors_of(args[0])[1], True)) and args[0] != 0:
            yield [needs, _fact(args[0], True)], log_of(args[0]) * (1 if function is Log10 else sympy.log(10))
    elif function in (sympy.Pow, Exponential):
        base, exponent = args
        is_strict = not exponent.is_number or sign_of(exponent) != 1
        needs = [()] if exponent.is_Integer else _fact(factors_of(base)[1], is_strict)
        if needs and not (is_strict and expanded(base) == 0):
            yield [needs], power_of(base, exponent)
        if not exponent.is_number:
            is_zero = [_fact(base, False), _fact(-base, False)]
            yield [*is_zero, _fact(exponent, True)], sympy.S.Zero
            yield [*is_zero, _fact(exponent, False), _fact(-exponent, False)], sympy.S.One
    elif function is Fractional:
        yield [], sympy.Integer(not args[0].is_Integer)
    else:
        yield [], function(*(args if function in (sympy.Add, sympy.Mul) else map(expanded, args)))
