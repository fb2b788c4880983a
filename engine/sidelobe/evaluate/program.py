"""An instance as NumPy lambdas, sorted by what they depend on: the antenna, a second angle, or phi."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from sidelobe.evaluate.codegen import Emitter, Lambda, compile_condition, compile_expr, numpy_lambda
from sidelobe.spec.instance import BACK, BORESIGHT, Instance, Piece, expressions_of
from sidelobe.spec.symbolic import (
    ALWAYS,
    PHI,
    Comparison,
    Condition,
    Expr,
    Largest,
    Smallest,
    all_of,
    holds,
    names_in,
    sides_of,
)

Values = dict[str, Any]
Options = list[tuple[Condition, Expr]]

_EVERY_ANGLE = (Comparison(BORESIGHT, PHI, False), Comparison(PHI, BACK, False))


@dataclass(frozen=True, eq=False)
class Branch:
    """A piece, compiled. `when` holds where it applies, unless an earlier one does."""

    piece: Piece
    when: Condition
    gain: Expr
    applies: Lambda
    gain_at: Lambda
    guard_holds: Lambda
    # False only for antennas that the piece cannot apply to, whatever the direction.
    may_apply: Lambda
    needs: frozenset[str]


def _snap(value: Any) -> Any:
    """Undo the last bit of rounding, so that 0.7 m over 0.007 m is 100 and meets a limit of 100."""
    tidy = np.rint(value * 1e6) / 1e6
    return np.where(abs(tidy - value) <= 4.5e-16 * abs(value), tidy, value)[()]


def _lambda_of(options: Options) -> Lambda:
    return compile_expr(options[0][1]) if options[0][0] == ALWAYS else numpy_lambda(Emitter().cases(options))


class Program:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.angles = tuple(instance.definition.angles)
        self.varying = {PHI.name, *self.angles}
        self.per_antenna: dict[str, Lambda] = {}
        self.per_direction: dict[str, Lambda] = {}
        self.direction_options: dict[str, Options] = {}
        self._inlined: dict[Expr, Expr] = {}
        self._hoisted: dict[Expr, Expr] = {}
        for name, quantity in instance.quantities.items():
            options = [(option.when, option.value) for option in quantity.options]
            if not quantity.inputs & self.varying:
                function = _lambda_of(options)
                self.per_antenna[name] = (
                    functools.partial(self._snapped, function) if quantity.is_exact else function
                )
                continue
            self.varying.add(name)
            if PHI.name in instance.reach([name]):
                self._inlined[sympy.Symbol(name)] = self.in_phi(options[0][1])
            else:
                options = [(self._hoist_sides(when), self._hoist(value)) for when, value in options]
                self.direction_options[name], self.per_direction[name] = options, _lambda_of(options)
        self.branches = tuple(map(self._branch, instance.pieces))
        self.absent = instance.missing(
            [*instance.quantities, *instance.gain_inputs, *instance.definition.parameters]
        )

    @staticmethod
    def _snapped(function: Lambda, values: Values) -> Any:
        return _snap(function(values))

    def in_phi(self, expr: Expr) -> Expr:
        """The expression with the derived quantities that depend on phi written out."""
        return expr.xreplace(self._inlined)

    def _hoist(self, expr: Expr) -> Expr:
        """The expression with each part that depends on the antenna alone worked out in `bind`."""
        if expr.is_number or expr.is_Symbol:
            return expr
        if not names_in(expr) & self.varying:
            if expr not in self._hoisted:
                self._hoisted[expr] = sympy.Symbol(f"#{len(self._hoisted)}")
                self.per_antenna[self._hoisted[expr].name] = compile_expr(expr)
            return self._hoisted[expr]
        args = list(expr.args)
        fixed = [arg for arg in args if not names_in(arg) & self.varying]
        if expr.func in (sympy.Add, sympy.Mul, Largest, Smallest) and len(fixed) > 1:
            args = [expr.func(*fixed), *(arg for arg in args if arg not in fixed)]
        return expr.func(*map(self._hoist, args))

    def _hoist_sides(self, condition: Condition) -> Condition:
        return tuple(
            tuple(Comparison(self._hoist(c.low), self._hoist(c.high), c.is_strict) for c in parts)
            for parts in condition
        )

    def _branch(self, piece: Piece) -> Branch:
        inside = [c for span in piece.spans for c in span.contains() if c not in _EVERY_ANGLE]
        when = self._hoist_sides(all_of(piece.guard, holds(*inside)))
        gain = sympy.nan if piece.gain is None else self._hoist(self.in_phi(piece.gain))
        # Written as "not the opposite", so that a missing value (NaN) rules nothing out.
        refuted = [
            Emitter().condition(tuple((c.opposite(),) for c in parts if not names_in(*c[:2]) & self.varying))
            for parts in piece.guard
        ]
        may_apply = numpy_lambda(f"True ^ ({' & '.join(f'({text})' for text in refuted) or 'True'})")
        needs = frozenset(names_in(*expressions_of(piece)))
        return Branch(
            piece,
            when,
            gain,
            compile_condition(when),
            compile_expr(gain),
            compile_condition(piece.guard),
            may_apply,
            needs,
        )

    def direction_inputs(self, branches: tuple[Branch, ...]) -> set[str]:
        """Every name that these branches read, directly or through a quantity that varies with a second angle."""
        names = {name for branch in branches for name in names_in(branch.gain, *sides_of(branch.when))}
        for name, options in reversed(self.direction_options.items()):
            if name in names:
                names |= names_in(*(expr for when, value in options for expr in (value, *sides_of(when))))
        return names

    def antenna_values(self, given: Values) -> Values:
        values = dict.fromkeys(self.absent, np.float64("nan")) | given
        for name, function in self.per_antenna.items():
            value = function(values)
            values[name] = np.float64(value) if type(value) is float else value
        return values

    def direction_values(self, values: Values, angles: Values) -> Values:
        values = values | {name: np.float64(angles.get(name, 0.0)) for name in self.angles}
        for name, function in self.per_direction.items():
            values[name] = function(values)
        return values


compile_instance = functools.lru_cache(maxsize=256)(Program)
