"""An instance as NumPy lambdas, sorted by what they depend on: the antenna, or an angle."""

from __future__ import annotations

import functools
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from sidelobe.evaluate.angles import wrapped
from sidelobe.evaluate.codegen import (
    Absolute,
    Lambda,
    Tan,
    compile_condition,
    compile_expr,
    compile_quantity,
)
from sidelobe.evaluate.rounding import VALUE_DECIMALS, Rounding
from sidelobe.language.instance import Instance, Piece, Quantity, Span, ends_of, expressions_of
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.choice import Options, choice
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, each_side, holds, sides_of
from sidelobe.maths.expressions import Expr, Largest, Smallest, names_in
from sidelobe.maths.series import is_index
from sidelobe.maths.special import Dirichlet

Values = dict[str, Any]


class LazyValues(dict[str, Any]):
    """Values by name, each worked out when first asked for: by its formula, or else by the `outer` values."""

    def __init__(self, known: Values, formulas: Mapping[str, Lambda], outer: Values | None = None) -> None:
        super().__init__(known)
        self.formulas, self.outer = formulas, {} if outer is None else outer

    def __missing__(self, name: str) -> Any:
        if name not in self.formulas:
            return self.outer[name]
        with np.errstate(all="ignore"):
            value = self.formulas[name](self)
        self[name] = value = np.float64(value) if type(value) is float else value
        return value


def with_angle(values: Values, phi: Any) -> Values:
    return LazyValues({ALONG.name: phi}, {}, values)


@dataclass(frozen=True, eq=False)
class Branch:
    """A piece, compiled. `when` holds where it applies, unless an earlier one does."""

    piece: Piece
    guard: Condition
    when: Condition
    gain: Expr
    gain_at: Lambda
    needs: frozenset[str]


def _factors(expr: Expr) -> tuple[Expr, ...]:
    """An array factor stands apart, because its size is cheaper than its sign."""
    return tuple(sympy.Mul.make_args(expr)) if expr.has(Dirichlet) else (expr,)


class Program:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.angles = tuple(instance.definition.angles)
        self.varying = {ALONG.name, *self.angles}
        self.per_antenna: dict[str, Lambda] = {}
        self.per_direction: dict[str, Lambda] = {}
        self.antenna_options: dict[str, Options] = {}
        self.direction_options: dict[str, Options] = {}
        self._inlined: dict[Expr, Expr] = {}
        self._as_evaluated: dict[Expr, Expr] = {}
        self._hoisted: dict[Expr, Expr] = {}
        self._tests: dict[Condition, Lambda] = {}
        self._ends: dict[Span, tuple[Expr, Expr]] = {}
        self.rounding = Rounding(instance.quantities)
        ends = (end for span in instance.spans for end in (span.low, span.high))
        self.breakpoints = {end.name for end in ends if end.is_Symbol}
        for name, quantity in instance.quantities.items():
            options = self.options(quantity, name in self.breakpoints)
            if not quantity.inputs & self.varying:
                self.antenna_options[name], self.per_antenna[name] = options, compile_quantity(tuple(options))
                continue
            self.varying.add(name)
            if ALONG.name in instance.reach([name]):
                exact = [(option.when, option.value) for option in quantity.options]
                self._inlined[sympy.Symbol(name)] = self.inlined(choice(exact))
                self._as_evaluated[sympy.Symbol(name)] = choice(options).xreplace(self._as_evaluated)
            else:
                options = [(each_side(when, self._hoist), self._hoist(value)) for when, value in options]
                self.direction_options[name], self.per_direction[name] = (
                    options,
                    compile_quantity(tuple(options)),
                )
        self.branches = tuple(map(self._branch, instance.pieces))
        self.absent = instance.missing(
            [*instance.quantities, *instance.gain_inputs, *instance.definition.parameters]
        )

    def options(self, quantity: Quantity, is_breakpoint: bool) -> Options:
        """A quantity's cases, with their last digits mended."""

        def mended(value: Expr) -> Expr:
            if is_breakpoint:
                return self.rounding.snap(value)
            # Comparisons allow for rounding anyway, so it is not worth the time in every direction.
            if quantity.is_exact and not value.is_Symbol and not quantity.inputs & self.varying:
                return self.rounding.snap(value, VALUE_DECIMALS)
            return self.rounding.with_real_roots(value)

        return [(self.rounding.condition(option.when), mended(option.value)) for option in quantity.options]

    def test(self, condition: Condition) -> Lambda:
        """One of the instance's conditions, as a function of values."""
        if condition not in self._tests:
            loosened = self.rounding.condition(condition)
            self._tests[condition] = compile_condition(
                each_side(loosened, lambda e: e.xreplace(self._as_evaluated))
            )
        return self._tests[condition]

    def ends(self, span: Span) -> tuple[Expr, Expr]:
        """A segment's breakpoints, as they are evaluated."""
        if span not in self._ends:
            # A breakpoint with a name is snapped where it is worked out.
            low, high = (end if end.is_Symbol else self.rounding.snap(end) for end in (span.low, span.high))
            self._ends[span] = self._hoist(low), self._hoist(high)
        return self._ends[span]

    def inlined(self, expr: Expr) -> Expr:
        """The expression with the derived quantities that depend on the main angle written out."""
        return expr.xreplace(self._inlined)

    def _hoist(self, expr: Expr) -> Expr:
        """The expression with each part that depends on the antenna alone worked out in `bind`."""
        if expr.func is Absolute and expr.args[0].is_number:
            return abs(expr.args[0])
        if expr.is_number or not expr.args:
            return expr
        if not self._varies(expr):
            if expr not in self._hoisted:
                self._hoisted[expr] = sympy.Symbol(f"#{len(self._hoisted)}")
                self.antenna_options[self._hoisted[expr].name] = [(ALWAYS, expr)]
                self.per_antenna[self._hoisted[expr].name] = compile_expr(expr)
            return self._hoisted[expr]
        if expr.is_Pow and expr.exp == 2 and expr.base.func in (sympy.sin, sympy.cos):
            # NumPy vectorises tan but not sin, and these forms keep their relative precision near the zeros.
            square = self._shared(Tan(self._hoist(expr.base.args[0])) ** 2)
            return self._shared(1 / (1 + square if expr.base.func is sympy.cos else 1 + 1 / square))
        args = list(expr.args)
        if expr.func is Largest and len(args) == 2 and args[0] == -args[1]:
            return sympy.Mul(*(self._hoist(Absolute(factor)) for factor in _factors(args[0])))
        fixed = [arg for arg in args if not self._varies(arg)]
        if expr.func in (sympy.Add, sympy.Mul, Largest, Smallest) and len(fixed) > 1:
            args = [expr.func(*fixed), *(arg for arg in args if arg not in fixed)]
        return expr.func(*map(self._hoist, args))

    def _varies(self, expr: Expr) -> bool:
        return any(name in self.varying or is_index(name) for name in names_in(expr))

    def _shared(self, expr: Expr) -> Expr:
        """A name for an expression in a second angle, so that it is computed once."""
        if expr.has(ALONG) or any(map(is_index, names_in(expr))):
            return expr
        if expr not in self._hoisted:
            self._hoisted[expr] = symbol = sympy.Symbol(f"#{len(self._hoisted)}")
            self.varying.add(symbol.name)
            self.direction_options[symbol.name] = [(ALWAYS, expr)]
            self.per_direction[symbol.name] = compile_expr(expr)
        return self._hoisted[expr]

    def inside(self, piece: Piece, passed: Container[Expr] = ()) -> Condition:
        """That the main angle lies in the piece, given that it lies beyond the breakpoints `passed`."""
        found, (first, last) = [], ends_of(self.instance.axis)
        for span in piece.spans:
            low, high = self.ends(span)
            if span.high in passed:
                return ()
            found += [] if span.low in passed else [Comparison(low, ALONG, not span.low_is_closed)]
            found.append(Comparison(ALONG, high, not span.high_is_closed))
        always = Comparison(first, ALONG, False), Comparison(ALONG, last, False)
        return holds(*(comparison for comparison in found if comparison not in always))

    def _branch(self, piece: Piece) -> Branch:
        guard = self.rounding.condition(piece.guard)
        when = all_of(each_side(guard, self._hoist), self.inside(piece))
        gain = (
            sympy.nan
            if piece.gain is None
            else self._hoist(self.rounding.with_real_roots(piece.gain).xreplace(self._as_evaluated))
        )
        return Branch(
            piece, guard, when, gain, compile_expr(gain), frozenset(names_in(*expressions_of(piece)))
        )

    def reach(self, names: Iterable[str]) -> set[str]:
        """The names, and all that they are worked out from, hoisted parts included."""
        found, pending = set(), list(names)
        while pending:
            if (name := pending.pop()) not in found:
                found.add(name)
                options = self.antenna_options.get(name) or self.direction_options.get(name, [])
                pending += names_in(*(expr for when, value in options for expr in (value, *sides_of(when))))
        return found

    def is_fixed(self, comparison: Comparison) -> bool:
        """Whether the antenna alone decides it."""
        return not _names_compared(comparison) & self.varying

    def antenna_values(self, given: Values) -> Values:
        return LazyValues(dict.fromkeys(self.absent, np.float64("nan")) | given, self.per_antenna)

    def direction_values(self, values: Values, angles: Values) -> Values:
        declared = self.instance.definition.angles.items()
        known = {
            name: wrapped(item.axis, np.float64(angles.get(name, item.resting))) for name, item in declared
        }
        return LazyValues(known, self.per_direction, values)


@functools.lru_cache(maxsize=4096)
def _names_compared(comparison: Comparison) -> set[str]:
    return names_in(comparison.low, comparison.high)


compile_instance = functools.lru_cache(maxsize=2048)(Program)
