"""The antennas to consider: which parameters are free, between which bounds, and with which switches."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import sympy
from numpy.typing import NDArray

from sidelobe.checking.algebra import TooHard
from sidelobe.checking.branches import Splitter
from sidelobe.checking.ranges import Line
from sidelobe.checking.solver import Answer, Solver, Variable
from sidelobe.checking.tables import table_variables, table_with
from sidelobe.evaluate.program import Values, compile_instance
from sidelobe.language.axis import OFF_AXIS, Axis
from sidelobe.language.instance import Instance, instantiate
from sidelobe.language.model import Formula, Spec
from sidelobe.language.resolve import ratios_of
from sidelobe.language.ways import Way, asked_for, demands, ways_of
from sidelobe.maths.conditions import Condition, at_most, holds, sides_of
from sidelobe.maths.expressions import Expr, exact, names_in
from sidelobe.maths.points import Points
from sidelobe.maths.series import index_symbol
from sidelobe.support.units import Floats

_POOL = 20_000
_SIGN_BOXES = 2000
_STRIDES = {"dBi": 6.0, "dB": 6.0, "deg": 30.0}


def main_variable(axis: Axis) -> Variable:
    # The detail of a pattern about its boresight grows towards 0°.
    return Variable(axis.low, axis.high, None if axis.kind == OFF_AXIS else _STRIDES["deg"])


def distinct_ways(spec: Spec, name: str) -> list[Way]:
    """One of each set of ways that describe the same antennas, with the freest first."""
    definition = spec.patterns[name]
    ratios = {ratio.name for ratio in ratios_of(definition)}
    tops = {top.name for top, _ in ratios_of(definition).values()}
    order = list(definition.parameters).index

    def awkwardness(way: Way) -> tuple[int, int, list[int]]:
        # A ratio such as D/wavelength is what formulas depend on; other relations are used as written.
        backwards = [key for key in way.given - ratios if definition.parameters[key].equals or key in tops]
        return -len(way.given & ratios), len(backwards), sorted(map(order, way.given))

    # A flaw that is limited to given parameters tells apart ways that are otherwise alike.
    named = {key for flaw in spec.flaws.values() for key in flaw.given} | asked_for(spec, definition)
    kinds = {
        (way.known, way.estimates, way.given & named): way
        for way in sorted(ways_of(spec, name).all, key=awkwardness)[::-1]
    }
    return sorted(kinds.values(), key=lambda way: (len(way.estimates), len(way.known), awkwardness(way)))


class Antennas:
    """Those of one way to give the parameters. `examples` widen the windows where they lie outside."""

    def __init__(self, spec: Spec, name: str, way: Way, examples: Sequence[Mapping[str, float]]) -> None:
        self.way, self.instance = way, instantiate(spec, name, way.given)
        self.examples = examples
        definition = self.instance.definition
        self.choices = {
            key: p.choices for key, p in definition.parameters.items() if p.choices and key in way.given
        }
        self.lines = {
            key: Line(self.instance, item)
            for key, item in definition.inputs.items()
            if key in definition.angles or (key in way.given - self.choices.keys() and not item.is_table)
        }
        self.tables = [
            key for key, item in definition.parameters.items() if item.is_table and key in way.given
        ]
        formulas = [f for context in self.instance.contexts for f in context.definition.all_formulas()]
        nodes = (node for formula in formulas for node in formula.tree.walk())
        self.indices = sorted({index_symbol(node.text).name for node in nodes if node.kind == "index"})

    def symbol(self, name: str, variable: Variable) -> Expr:
        """The solver's symbol for a free value, with what is known of it."""
        item = self.instance.definition.parameters.get(name)
        is_whole = name in self.indices or bool(item and item.is_integer)
        return sympy.Symbol(name, real=True, positive=variable.low > 0 or None, integer=is_whole or None)

    def settings(self) -> Iterator[dict[str, float]]:
        """Every combination of the switches and of the parameters with fixed choices."""
        return (
            dict(zip(self.choices, row, strict=True)) for row in itertools.product(*self.choices.values())
        )

    @functools.cached_property
    def assumptions(self) -> dict[Condition, Formula | None]:
        """What `bind` demands, and the `bounds` of the parameters that exact relations give."""
        found = dict(demands(self.instance))
        for name, item in self.instance.definition.parameters.items():
            if (
                item.bounds
                and name in self.way.known - self.way.given
                and not self.instance.is_estimated(name)
            ):
                symbol, (low, high) = sympy.Symbol(name), map(exact, item.bounds)
                found[holds(at_most(low, symbol), at_most(symbol, high))] = None
        return found

    @functools.cached_property
    def variables(self) -> dict[str, Variable]:
        extents = {
            name: line.extent(example[name] for example in self.examples if name in example)
            for name, line in self.lines.items()
        }
        signed = {name: self._variable(name, extent.low, extent.high) for name, extent in extents.items()}
        found = dict(signed)
        # First by each parameter's own demands, and then with those that tie it to the others.
        for is_alone in (True, False):
            for name, extent in extents.items():
                if found[name].low <= 0 < extent.smallest and self._is_positive(name, found, is_alone):
                    is_whole = self.lines[name].parameter.is_integer
                    found[name] = self._variable(name, max(extent.smallest, float(is_whole)), extent.high)
        for name in self.tables:
            found |= table_variables(name, self.instance.axis)
        return found

    def _variable(self, name: str, low: float, high: float) -> Variable:
        stride = _STRIDES.get(self.lines[name].parameter.unit) if low <= 0 else None
        return Variable(low, high, stride and max(stride, (high - low) / 200))

    def _is_positive(self, name: str, variables: dict[str, Variable], is_alone: bool) -> bool:
        """Whether it is proved that `bind` refuses zero and less."""
        symbols = {key: self.symbol(key, variable) for key, variable in variables.items()}
        derived = self.instance.quantities.keys() - self.instance.definition.parameters.keys()
        reached = {c: self.instance.reach(names_in(*sides_of(c))) for c in self.assumptions}
        ties = [c for c, names in reached.items() if not names & {*derived, *self.choices, *self.tables}]
        splitter = Splitter(self.instance.quantities, symbols, math.inf)
        solver = Solver({symbols[key]: variable for key, variable in variables.items()}, [], math.inf)
        conditions = [
            holds(at_most(sympy.Symbol(name), sympy.S.Zero)),
            *(self.lines[name].demands if is_alone else ties),
        ]
        try:
            alternatives = splitter.both(*map(splitter.condition, conditions))
            return all(solver.solve(facts, _SIGN_BOXES) is Answer.IMPOSSIBLE for facts in alternatives)
        except TooHard:
            return False


@dataclass(frozen=True)
class Space:
    """The antennas of one way, with its switches set."""

    antennas: Antennas
    settings: dict[str, float]

    @property
    def instance(self) -> Instance:
        return self.antennas.instance

    @property
    def variables(self) -> dict[str, Variable]:
        return self.antennas.variables

    def tables(self, free: Values) -> dict[str, Points]:
        numbers = {name: value for name, value in free.items() if not np.ndim(value)}
        return {name: table_with(name, numbers, self.instance.axis) for name in self.antennas.tables}

    def values(self, free: Values) -> Values:
        """Every quantity as the engine computes it, for numbers or equally long arrays."""
        program = compile_instance(self.instance)
        known: Values = {name: np.float64(x) for name, x in (free | self.settings).items()}
        known |= self.tables(free)
        return program.direction_values(program.antenna_values(known), known)

    def sample(self, count: int) -> dict[str, Floats]:
        """At most `count` random antennas and second angles, all in scope."""
        random, free = np.random.default_rng(0), {}
        # Each variable first meets the rules on it alone; a narrow band would otherwise leave no sample.
        for name, line in self.antennas.lines.items():
            pool = self.variables[name].sample(random, _POOL)
            pool = np.rint(pool) if line.parameter.is_integer else pool
            pool = pool[line.accepts(pool)]
            free[name] = random.choice(pool, 50 * count) if pool.size else np.full(50 * count, np.nan)
        inside = self._are_in_scope(free, 50 * count)
        return {name: value[inside][:count] for name, value in free.items()}

    def _are_in_scope(self, free: Values, count: int) -> NDArray[np.bool_]:
        values, inside = self.values(free), np.ones(count, dtype=bool)
        with np.errstate(all="ignore"):
            for condition in self.antennas.assumptions:
                inside &= compile_instance(self.instance).test(condition)(values)
        return inside
