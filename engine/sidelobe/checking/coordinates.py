"""Changes of variable that leave most formulas depending on fewer variables.

Lengths are measured in wavelengths, which takes the frequency out. A gain in dB that only sets a
size is replaced by that size. Both changes are one to one, so nothing is lost or added.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import numpy as np
import sympy

from sidelobe.checking.algebra import Inequality, TooHard, expanded, log_of
from sidelobe.checking.branches import Splitter
from sidelobe.checking.solver import Point, Variable
from sidelobe.checking.space import Space, main_variable
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.enclosure import enclose
from sidelobe.maths.expressions import Expr, exact

_LENGTH_POWERS = {"m": 1, "m2": 2}
# A short sum may start anywhere that floats can count.
_INDEX = Variable(-(2.0**53), 2.0**53, None)


def _value(expr: Expr, known: Mapping[str, float]) -> float:
    return float(known[expr.name] if expr.is_Symbol else compile_expr(expr)(known))


class Coordinates:
    """`free` gives each parameter in the solver's `variables`; `limits` are the bounds it hides."""

    def __init__(self, space: Space) -> None:
        self.space, self.bounds = space, space.variables | {ALONG.name: main_variable(space.instance.axis)}
        self.bounds |= dict.fromkeys(space.antennas.indices, _INDEX)
        self._plain = {name: space.antennas.symbol(name, variable) for name, variable in self.bounds.items()}
        self.free = self._plain | {name: exact(value) for name, value in space.settings.items()}
        self._splitter = Splitter(space.instance.quantities, dict(self.free), math.inf)
        self.variables = {self._plain[name]: variable for name, variable in self.bounds.items()}
        self._in_parameters = {symbol: symbol for symbol in self.variables}
        self.limits: list[Inequality] = []
        box = {symbol: (np.float64(v.low), np.float64(v.high)) for symbol, v in self.variables.items()}
        for name, meaning, parameter in (*self._in_wavelengths(), *self._sizes()):
            if self.free[name] != self._plain[name]:
                continue
            symbol, bounds = sympy.Symbol(name, positive=True), self.bounds[name]
            with np.errstate(all="ignore"):
                low, high = enclose(meaning, dict(box))
            if 0 < low <= high < math.inf:
                del self.variables[self._plain[name]], self._in_parameters[self._plain[name]]
                self.variables[symbol] = Variable(float(low), float(high), None)
                self._in_parameters[symbol], self.free[name] = meaning, parameter
                ends = (parameter - exact(bounds.low), exact(bounds.high) - parameter)
                self.limits += [Inequality(expanded(end), False) for end in ends]

    def _products(self, names: Iterator[str]) -> Iterator[Expr]:
        """The formulas of those quantities that have one smooth, positive form."""
        instance = self.space.instance
        for name in (name for name in names if name in instance.quantities and not instance.missing([name])):
            try:
                branches = self._splitter.branches(sympy.Symbol(name))
            except TooHard:
                continue
            if len(branches) == 1 and branches[0][1].is_positive:
                yield branches[0][1]

    def _units(self, expr: Expr) -> set[str]:
        inputs = self.space.instance.definition.inputs
        return {inputs[symbol.name].unit if symbol.name in inputs else "deg" for symbol in expr.free_symbols}

    def _in_wavelengths(self) -> Iterator[tuple[str, Expr, Expr]]:
        parameters = self.space.instance.definition.parameters
        lengths = self._products(name for name, parameter in parameters.items() if parameter.unit == "m")
        wavelength = next((length for length in lengths if self._units(length) in ({"GHz"}, {"MHz"})), None)
        for name, symbol in self._plain.items():
            if wavelength and name in parameters and (power := _LENGTH_POWERS.get(parameters[name].unit)):
                yield name, symbol / wavelength**power, symbol * wavelength**power

    def _sizes(self) -> Iterator[tuple[str, Expr, Expr]]:
        for size in self._products(iter(self.space.instance.definition.derived)):
            gains = [symbol for symbol in size.free_symbols if not symbol.is_positive]
            if len(gains) == 1 and len(size.free_symbols) > 1 and self._units(size) <= {"dBi", "dB", ""}:
                rest, term = expanded(log_of(size)).as_independent(gains[0], as_Add=True)
                if (slope := term / gains[0]).is_Rational and slope != 0:
                    name = gains[0].name
                    yield name, size, (log_of(sympy.Symbol(name, positive=True)) - rest) / slope

    def point(self, values: Mapping[str, float]) -> Point:
        with np.errstate(all="ignore"):
            known = {name: np.float64(values.get(name, 1.0)) for name in self.bounds}
            return {symbol: _value(expr, known) for symbol, expr in self._in_parameters.items()}

    def values(self, point: Point) -> dict[str, float]:
        known = {symbol.name: np.float64(value) for symbol, value in point.items()}
        return {name: _value(self.free[name], known) for name in self.bounds}
