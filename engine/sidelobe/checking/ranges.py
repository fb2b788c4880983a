"""Between which values each parameter is taken for the proofs, and what the spec leaves of them."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import sympy
from numpy.typing import NDArray

from sidelobe.checking.algebra import TooHard
from sidelobe.checking.branches import Splitter
from sidelobe.evaluate.program import compile_instance
from sidelobe.language.instance import Instance, expressions_of
from sidelobe.language.model import Parameter
from sidelobe.language.statements import statements_of
from sidelobe.language.ways import demands
from sidelobe.maths.conditions import Condition, holds, sides_of
from sidelobe.maths.enclosure import enclose
from sidelobe.maths.expressions import Expr, as_float, names_in
from sidelobe.support.units import Floats

# The smallest and largest magnitudes, before they are widened to the spec's own numbers.
_MAGNITUDES = {
    "m": (1e-3, 1e3),
    "m2": (1e-6, 1e6),
    "GHz": (1e-2, 3e3),
    "MHz": (10.0, 3e6),
    "deg": (1e-6, 360.0),
    "": (1e-3, 1e7),
}
_DECIBELS = (-100.0, 150.0)
_MARGIN = 100.0
_MAX_CHANGES = 16
_MAX_BOXES = 200
_SCAN = np.geomspace(1e-100, 1e100, 801)


@dataclass(frozen=True)
class Extent:
    """A parameter's window, from `low` to `high`; `smallest` is its lower end if it must be positive."""

    low: float
    high: float
    smallest: float


@dataclass(frozen=True)
class Covered:
    """The stretches of a window that `bind` accepts, and whether it accepts values below and above it."""

    stretches: tuple[tuple[float, float], ...]
    goes_below: bool
    goes_above: bool


def _remoteness(values: Floats) -> Floats:
    return abs(np.log(abs(values) + 1e-300))


def _roots(expr: Expr, variable: Expr) -> Floats:
    """Every place where it may be zero. Intervals cannot step over a narrow band, as a scan would."""
    ends = np.concatenate([-_SCAN[::-1], _SCAN])
    low, high = np.delete(ends[:-1], len(_SCAN) - 1), np.delete(ends[1:], len(_SCAN) - 1)
    for _ in range(12):
        with np.errstate(all="ignore"):
            least, most = enclose(expr, {variable: (low, high)})
            has_value = np.isfinite(
                [enclose(expr, {variable: (end, end)})[0] + 0 * end for end in (low, high)]
            )
        kept = np.flatnonzero((least <= 0) & (most >= 0) & has_value.any(axis=0))
        kept = kept[np.argsort(_remoteness(low[kept]))[:_MAX_BOXES]]
        cuts = np.linspace(low[kept], high[kept], 17)
        low, high = cuts[:-1].ravel(), cuts[1:].ravel()
    return np.append(cuts[8], 0.0)


class Line:
    """The conditions that depend on one parameter alone, along that parameter."""

    def __init__(self, instance: Instance, parameter: Parameter) -> None:
        self.instance, self.parameter, self.program = instance, parameter, compile_instance(instance)
        self.demands = [condition for condition in demands(instance) if self._is_own(sides_of(condition))]
        conditions = [*demands(instance), *(s.condition for s in statements_of(instance) if s.condition)]
        conditions += [
            option.when for quantity in instance.quantities.values() for option in quantity.options
        ]
        comparisons = (c for condition in conditions for parts in condition for c in parts)
        own = dict.fromkeys(c for c in comparisons if self._is_own(c[:2]))
        self.boundaries = sorted({x for comparison in own for x in self._changes(holds(comparison))})

    def _is_own(self, exprs: Iterable[Expr]) -> bool:
        return self.instance.reach(names_in(*exprs)) - self.instance.quantities.keys() == {
            self.parameter.name
        }

    def _truth(self, condition: Condition, line: Floats) -> NDArray[np.bool_]:
        name = self.parameter.name
        values = self.program.direction_values(self.program.antenna_values({name: line}), {})
        # An angle is taken as it is written, before any wrapping.
        values[name] = line
        with np.errstate(all="ignore"):
            return np.broadcast_to(self.program.test(condition)(values), line.shape)

    def _changes(self, condition: Condition) -> list[float]:
        sides = sides_of(condition)
        if all(side.is_number or (side.is_Symbol and side.name == self.parameter.name) for side in sides):
            return [as_float(side) for side in sides if side.is_number]
        variable = sympy.Symbol(self.parameter.name, real=True)
        try:
            branches = Splitter(self.instance.quantities, {variable.name: variable}, math.inf).condition(
                condition
            )
        except TooHard:
            return []
        exprs = dict.fromkeys(fact.expr for facts in branches for fact in facts)
        roots = np.unique([float(f"{x:.12g}") for expr in exprs for x in _roots(expr, variable)])
        step = np.maximum(abs(roots) * 1e-10, 1e-300)
        below, on, above = (self._truth(condition, roots + side * step) for side in (-1, 0, 1))
        changes = roots[(below != on) | (on != above)]
        # A periodic condition changes without end, so only the changes nearest to 1 count.
        return [float(x) for x in changes[np.argsort(_remoteness(changes))[:_MAX_CHANGES]]]

    def accepts(self, line: Floats) -> NDArray[np.bool_]:
        return np.asarray(np.all([np.ones(line.shape), *(self._truth(c, line) for c in self.demands)], 0))

    def extent(self, typical: Iterable[float]) -> Extent:
        """Generous, and well past every boundary, default and example."""
        parameter = self.parameter
        if parameter.bounds:
            return Extent(parameter.bounds[0], parameter.bounds[1], parameter.bounds[0])
        marks = [
            *self.boundaries,
            *typical,
            *(default.tree.value() for default in parameter.constant_defaults),
        ]
        if parameter.name in self.instance.definition.angles:
            turn = (
                180.0 if self._is_periodic() else max([360.0, *(2 * abs(x) for x in marks if abs(x) > 360)])
            )
            return Extent(-turn, turn, -turn)
        if parameter.unit.startswith("dB"):
            low = min([_DECIBELS[0], *(x - 50 - abs(x) / 2 for x in marks if x < -50)])
            return Extent(low, max([_DECIBELS[1], *(x + 50 + x / 2 for x in marks if x > 100)]), low)
        smallest, largest = _MAGNITUDES[parameter.unit]
        margin = 2.0 if parameter.unit == "deg" else _MARGIN
        largest = max([largest, *(abs(x) * margin for x in marks if abs(x) * 2 > largest)])
        smallest = min([smallest, *(abs(x) / _MARGIN for x in marks if 0 < abs(x) < 2 * smallest)])
        return Extent(-largest, largest, smallest)

    def _is_periodic(self) -> bool:
        """Whether a full turn of this angle changes nothing."""
        instance, angle = self.instance, sympy.Symbol(self.parameter.name)
        exprs = [expr for piece in instance.pieces for expr in expressions_of(piece)]
        exprs += [expr for statement in statements_of(instance) for expr in statement.exprs]
        exprs += [
            e for q in instance.quantities.values() for o in q.options for e in (o.value, *sides_of(o.when))
        ]

        def repeats(expr: Expr) -> bool:
            if (
                expr.func in (sympy.sin, sympy.cos)
                and (expr.args[0].coeff(angle) * 180 / sympy.pi).is_Integer
            ):
                return not (expr.args[0] - expr.args[0].coeff(angle) * angle).has(angle)
            return expr != angle and all(repeats(arg) for arg in expr.args if arg.has(angle))

        return not self.parameter.range and all(map(repeats, exprs))

    def covered(self, low: float, high: float) -> Covered:
        cuts = sorted({low, high, *(x for x in self.boundaries if low < x < high)})
        spans = sorted([*((x, x) for x in cuts), *itertools.pairwise(cuts)])
        found: list[tuple[float, float]] = []
        for (start, end), is_in in zip(spans, self.accepts(np.mean(spans, axis=1)), strict=True):
            if is_in:
                found.append((found.pop()[0] if found and found[-1][1] == start else start, end))
        beyond = np.array([low - abs(low) * 1e-6 - 1e-100, high + abs(high) * 1e-6 + 1e-100])
        below, above = self.accepts(beyond) & (
            self.parameter.name in self.instance.given or not self._is_periodic()
        )
        return Covered(tuple(found), bool(below), bool(above))
