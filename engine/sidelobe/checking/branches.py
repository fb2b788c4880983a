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
    on_whole_numbers,
    power_of,
    without_common_factor,
)
from sidelobe.checking.tables import reading_name
from sidelobe.language.instance import Quantity
from sidelobe.maths.choice import Choice, options_of
from sidelobe.maths.conditions import Comparison, Condition, negation
from sidelobe.maths.data import Data
from sidelobe.maths.enclosure import sign_of
from sidelobe.maths.expressions import Exponential, Expr, Largest, Log10, Smallest
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.maths.points import Interpolated, Reading
from sidelobe.maths.removable import Removable
from sidelobe.maths.series import Repeated

MAX_BRANCHES = 500

Facts = tuple[Inequality, ...]
Branch = tuple[Facts, Expr]

_DOMAINS = {item.forms.head: item.domain for item in FUNCTIONS.values() if item.forms and item.domain}


class Opaque(sympy.Function):  # type: ignore[misc]
    """A value of which only this is known: it is the same for the same formula and arguments."""


class Fractional(sympy.Function):  # type: ignore[misc]
    """0 for what is surely a whole number, else 1."""


def _fact(expr: Expr, is_strict: bool) -> list[Facts]:
    """No alternative if it is false, one without facts if it is true."""
    inequality = on_whole_numbers(Inequality(without_common_factor(expr)[1], is_strict))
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
        elif isinstance(expr, Data):
            yield (), expr
        elif isinstance(expr, Reading) and (name := reading_name(expr.func, str(expr.args[0]))) in self.free:
            yield (), self.free[name]
        elif isinstance(expr, Repeated | Interpolated | Reading):
            symbols = [
                s
                for s in sorted(expr.free_symbols, key=str)
                if s.name in self.free or s.name in self.quantities
            ]
            yield from ((facts, Opaque(Data(expr), *args)) for facts, args in self._combinations(symbols))
        elif isinstance(expr, Choice):
            yield from self._cases(options_of(expr))
        elif expr.is_Symbol:
            # A parameter that was left out has no value.
            options = self.quantities[expr.name].options if expr.name in self.quantities else ()
            yield from self._cases((option.when, option.value) for option in options)
        else:
            for given, args in self._combinations(expr.args):
                for needs, value in _applied(expr.func, args):
                    yield from ((facts, value) for facts in self.both([given], *needs))

    def _cases(self, options: Iterable[tuple[Condition, Expr]]) -> Iterator[Branch]:
        for when, formula in options:
            for own, value in self.branches(formula):
                yield from ((facts, value) for facts in self.both(self.condition(when), [own]))


def _is_square(expr: Expr) -> bool:
    factors = sympy.Mul.make_args(expr)
    return all(sign_of(f) == 1 if f.is_number else f.is_Pow and f.exp.is_even for f in factors)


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
    elif function is Removable and _is_square(args[0].value.body):
        yield [], Opaque(args[0], expanded(args[1])) ** 2
    elif function is Fractional:
        yield [], sympy.Integer(not args[0].is_integer)
    elif function in _DOMAINS:
        (inside,) = negation(_DOMAINS[function].outside(*args))
        yield [_fact(c.high - c.low, c.is_strict) for c in inside], function(*map(expanded, args))
    else:
        yield [], function(*(args if function in (sympy.Add, sympy.Mul) else map(expanded, args)))
