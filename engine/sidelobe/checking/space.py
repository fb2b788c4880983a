"""The antennas to consider: which parameters are free, between which bounds, and with which switches."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sidelobe.checking.solver import Variable
from sidelobe.evaluate.codegen import compile_condition
from sidelobe.evaluate.parameters import in_range
from sidelobe.evaluate.program import Values, compile_instance
from sidelobe.spec.instance import Instance, instantiate
from sidelobe.spec.model import Parameter, Spec
from sidelobe.spec.resolve import ratios_of, routes_of
from sidelobe.spec.symbolic import Condition, names_in, sides_of
from sidelobe.units import Floats

MAX_OPTIONAL = 6

_POOL = 20_000

# Used where the spec sets no `bounds`; ranges and scope then narrow them.
_GENEROUS = {
    "m": (1e-3, 1e3),
    "m2": (1e-6, 1e6),
    "GHz": (1e-2, 3e3),
    "MHz": (10.0, 3e6),
    "deg": (1e-6, 360.0),
    "dBi": (-10.0, 150.0),
    "dB": (-100.0, 150.0),
    "": (1e-3, 1e7),
}
_STRIDES = {"dBi": 6.0, "dB": 6.0, "deg": 30.0}
OFF_AXIS_VARIABLE = Variable(0.0, 180.0, None)


def variable_of(parameter: Parameter, is_angle: bool = False) -> Variable:
    """The values to consider: the spec's bounds, or generous ones fitted to the numbers in its range."""
    turn = 180.0 if parameter.is_rotation else 360.0
    low, high = (-turn, turn) if is_angle else _GENEROUS[parameter.unit]
    if parameter.bounds:
        low, high = parameter.bounds
    elif parameter.range:
        sides = (side for node in parameter.range.tree.walk() if node.kind == "compare" for side in node.args)
        limits = [side.value() for side in sides if not side.names()]
        reach = max([high, *map(abs, limits)])
        candidates = [low, high, *limits, *([-reach] if low > 0 else [])]
        inside = [x for x in candidates if in_range(parameter, x)]
        # An open end other than zero is approached as closely as one likes.
        inside += [x for x in limits if x and in_range(parameter, np.nextafter(x, [-np.inf, np.inf])).any()]
        low, high = min(inside, default=low), max(inside, default=high)
    return Variable(
        float(low), float(high), _STRIDES.get(parameter.unit, (high - low) / 30 or 1) if low <= 0 else None
    )


def scope_of(instance: Instance) -> list[Condition]:
    """What `bind` demands of an antenna."""
    definition, context = instance.definition, instance.context
    formulas = [rule.require for rule in definition.scope if not rule.is_warning]
    formulas += [item.range for item in definition.inputs.values() if item.range]
    conditions = map(context.condition, formulas)
    return [condition for condition in conditions if not instance.missing(names_in(*sides_of(condition)))]


def ways_to_give(spec: Spec, name: str) -> list[Instance]:
    """First the instance with every independent parameter given, then those that estimate some."""
    definition = spec.patterns[name]
    ratios = ratios_of(definition)
    dependent = {top.name for top, _ in ratios.values()}
    solvable = {id(route.formula) for route in routes_of(definition) if not route.is_as_written}
    for key, parameter in definition.parameters.items():
        if id(parameter.equals) in solvable and key not in {ratio.name for ratio in ratios}:
            dependent.add(key)
    everything = frozenset(definition.parameters.keys() - dependent)
    context = instantiate(spec, name, everything).context
    scoped = names_in(
        *(side for rule in definition.scope for side in sides_of(context.condition(rule.require)))
    )

    def without(*absent: str) -> Instance | None:
        instance = instantiate(spec, name, everything - set(absent))
        if absent and instance.missing(instance.gain_inputs):
            return None
        return instantiate(spec, name, instance.given & (instance.gain_inputs | instance.reach(scoped)))

    base = without() or instantiate(spec, name, everything)
    has_constant = {key for key, p in definition.parameters.items() if p.constant_defaults}
    optional = [
        key
        for key in definition.parameters
        if key in base.given & base.gain_inputs - has_constant and without(key)
    ]
    subsets = (
        c
        for size in range(1, len(optional) + 1)
        for c in itertools.combinations(optional[:MAX_OPTIONAL], size)
    )
    return [base, *(instance for absent in subsets if (instance := without(*absent)))]


def settings_of(instance: Instance) -> Iterator[dict[str, float]]:
    """Every combination of the switches and of the parameters with fixed choices."""
    discrete = {
        name: p.choices
        for name, p in instance.definition.parameters.items()
        if p.choices and name in instance.given
    }
    return (dict(zip(discrete, values, strict=True)) for values in itertools.product(*discrete.values()))


@dataclass(frozen=True)
class Space:
    """The free parameters and second angles of one instance, with its switches set."""

    instance: Instance
    settings: dict[str, float]

    @functools.cached_property
    def variables(self) -> dict[str, Variable]:
        definition = self.instance.definition
        free = {
            name: p
            for name, p in definition.parameters.items()
            if name in self.instance.given - self.settings.keys()
        }
        found = {name: variable_of(parameter) for name, parameter in free.items()}
        return found | {name: variable_of(angle, is_angle=True) for name, angle in definition.angles.items()}

    def values(self, free: Values) -> Values:
        """Every quantity as the engine computes it, for numbers or equally long arrays."""
        program = compile_instance(self.instance)
        known = {name: np.float64(x) for name, x in (free | self.settings).items()}
        return program.direction_values(program.antenna_values(known), known)

    def sample(self, count: int) -> dict[str, Floats]:
        """At most `count` random antennas and second angles, all in scope."""
        random, scope = np.random.default_rng(0), scope_of(self.instance)
        free = {}
        # Each variable first meets the rules on it alone; a narrow band would otherwise leave no sample.
        for name, variable in self.variables.items():
            own = [
                c
                for c in scope
                if self.instance.reach(names_in(*sides_of(c))) & self.variables.keys() == {name}
            ]
            pool = variable.sample(random, _POOL)
            pool = pool[self._meets(own, {name: pool}, _POOL)]
            free[name] = random.choice(pool, 50 * count) if pool.size else np.full(50 * count, np.nan)
        inside = self._meets(scope, free, 50 * count)
        return {name: value[inside][:count] for name, value in free.items()}

    def _meets(self, conditions: list[Condition], free: Values, count: int) -> NDArray[np.bool_]:
        values, inside = self.values(free), np.ones(count, dtype=bool)
        with np.errstate(all="ignore"):
            for condition in conditions:
                inside &= compile_condition(condition)(values)
        return inside
