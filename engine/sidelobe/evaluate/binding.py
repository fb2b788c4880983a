"""One antenna, or an array of them: its values worked out and held against the spec."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import sympy

from sidelobe.evaluate import parameters
from sidelobe.evaluate.codegen import compile_condition, compile_expr
from sidelobe.evaluate.parameters import first_where
from sidelobe.evaluate.program import Branch, Program, Values, compile_instance
from sidelobe.language.instance import Instance, Quantity, Span, ends_of, expressions_of, instantiate
from sidelobe.language.model import Definition, Formula, Rule, Spec
from sidelobe.language.resolve import ratios_of
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import engine_limits, possible_values, surplus_relations
from sidelobe.maths.choice import Options
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, holds, negation, sides_of
from sidelobe.maths.expressions import names_in
from sidelobe.maths.points import Points
from sidelobe.support.errors import InputError, ScopeError

_AGREEMENT = 1e-6
# What varies with a second angle is vetted in the two principal planes.
_PRINCIPAL_PLANES = (0.0, 90.0)


class Plan(NamedTuple):
    values: Values
    quantities: dict[str, Options]
    branches: list[tuple[Condition, Branch]]


class Binding:
    """`given` holds plain numbers or arrays in the parameters' units."""

    def __init__(self, spec: Spec, name: str, given: Mapping[str, Any], strict: bool = True) -> None:
        self.title = spec.full_name(name)
        self.definition = spec.patterns[name]
        self.tables = {key: value for key, value in given.items() if isinstance(value, Points)}
        self.given = parameters.as_values(
            self.definition, {k: v for k, v in given.items() if k not in self.tables}
        )
        self.shape = parameters.broadcast_shape({key: value.shape for key, value in self.given.items()})
        self.instance: Instance = instance_for(spec, name, given)
        self.program: Program = compile_instance(self.instance)
        self.warnings: list[str] = []
        self.values = self.program.antenna_values(self.given)
        self._truths: dict[Comparison, bool | None] = {}
        with np.errstate(all="ignore"):
            self.branches = tuple(b for b in self.program.branches if self.settled(b.guard))
            self.needs = frozenset().union(*(branch.needs for branch in self.branches))
            self._vet(strict)

    def settled(self, condition: Condition) -> Condition:
        """What is left of a condition once these antennas have decided all that they can."""
        alternatives = []
        for comparisons in condition:
            if all(self._truth(comparison) is not False for comparison in comparisons):
                alternatives.append(tuple(c for c in comparisons if self._truth(c) is None))
        return ALWAYS if () in alternatives else tuple(alternatives)

    def _truth(self, comparison: Comparison) -> bool | None:
        """None if it varies with the direction or between the antennas, or a value is missing."""
        if comparison not in self._truths:
            truth = None
            if self.program.is_fixed(comparison) and 0 not in self.shape:
                tests = ((True, comparison), (False, comparison.opposite()))
                truth = next((t for t, c in tests if _all(compile_condition(holds(c))(self.values))), None)
            self._truths[comparison] = truth
        return self._truths[comparison]

    @functools.cached_property
    def plan(self) -> Plan:
        """The values, quantities and branches that these antennas need, with conditions settled."""
        with np.errstate(all="ignore"):
            branches = [(self.settled(branch.when), branch) for branch in self.branches]
            names = {name for when, b in branches for name in names_in(b.gain, *sides_of(when))}
            quantities = {}
            for name, options in reversed(self.program.direction_options.items()):
                if name in names:
                    left = [(when, value) for printed, value in options if (when := self.settled(printed))]
                    quantities[name] = left or [(ALWAYS, sympy.nan)]
                    names |= names_in(*(expr for when, value in left for expr in (value, *sides_of(when))))
        fixed = {name: self.values[name] for name in names - self.program.varying}
        return Plan(fixed, dict(reversed(quantities.items())), branches)

    def at(self, angles: Values) -> Values:
        """Every value that does not depend on phi, at these second angles."""
        return self.program.direction_values(self.values, angles)

    def evaluate(self, formula: Formula | None, angles: Values) -> float:
        """One of the pattern's own formulas for a single antenna; NaN if it or a value is absent."""
        if formula is None:
            return np.nan
        with np.errstate(all="ignore"):
            return float(compile_expr(self.instance.context.expr(formula.tree))(self.at(angles)))

    def _vet(self, strict: bool) -> None:
        if missing := self.instance.missing(self.needs):
            raise parameters.missing_error(self.instance, self.title, self.needs, missing)
        for condition, message in engine_limits(self.instance).items():
            if _any(self.program.test(negation(condition))(self.values)):
                raise InputError(f"{self.title}: {message}")
        self._require_agreement()
        self.warnings += self._ignored()
        probes = [self.at(angles) for angles in principal_planes(self.definition)]
        unreal = next((message for values in probes for message in self._unreal(values)), None)
        for rule, message in self._broken_rules(is_unreal=bool(unreal)):
            if strict and not rule.is_warning:
                remedy = unreal or "To evaluate it anyway, use strict=False (--allow-out-of-scope)."
                raise ScopeError(f"{message} {remedy}")
            self.warnings.append(message)
        if unreal:
            raise InputError(f"{self.title}: {unreal}")
        self.warnings += {key: text for values in probes for key, text in self._overlaps(values)}.values()

    def _require_agreement(self) -> None:
        quantities = self.instance.quantities
        for route in surplus_relations(self.instance):
            value, implied = self.values[route.name], compile_expr(route.expr)(self.values)
            if _any(differs := abs(value - implied) > _AGREEMENT * abs(value)):
                names = ", ".join(
                    n for n in self.given if n in self.instance.reach({route.name, *route.inputs})
                )
                raise InputError(
                    f"{names} contradict each other: {route.name} is {first_where(differs, value):.8g}, "
                    f"but {route.formula} is {first_where(differs, implied):.8g}; leave one of them out"
                )
        for name, parameter in self.definition.parameters.items():
            if name not in quantities or not quantities[name].inputs:
                continue
            # A formula as written that has no value gets its own message, if the gain needs it.
            if _all(np.isfinite(self.values[name])):
                is_possible = _all(self.program.test(possible_values(parameter))(self.values))
                is_possible &= not parameter.is_integer or _all(self.values[name] % 1 == 0)
            else:
                is_possible = quantities[name].options[0].is_as_written
            if not is_possible:
                origin = f" (from {', '.join(sorted(self.instance.reach([name]) & self.given.keys()))})"
                parameters.require_possible(parameter, self.values[name], origin)

    def _ignored(self) -> Iterator[str]:
        for ratio, (top, bottom) in ratios_of(self.definition).items():
            quantity = self.instance.quantities.get(ratio.name)
            if top.name in self.given and quantity and not quantity.is_exact:
                yield (
                    f"{self.title}: {top} is not used, because without {bottom} or its stand-in, "
                    f"{ratio} is estimated."
                )

    def _broken_rules(self, is_unreal: bool) -> Iterator[tuple[Rule, str]]:
        context = self.instance.context
        for rule, condition in _testable_rules(self.instance):
            if _all(is_met := self.program.test(condition)(self.values)):
                continue
            fails, formula = ~np.asarray(is_met), rule.require
            sides = [
                side
                for node in formula.tree.walk()
                if node.kind == "compare"
                for side in node.args
                if side.names()
            ]
            values = {formula.text_of(side): compile_expr(context.expr(side))(self.values) for side in sides}
            # The missing value has a message of its own.
            if is_unreal and any(np.isnan(first_where(fails, value)) for value in values.values()):
                continue
            found = " and ".join(
                f"{text} is {first_where(fails, value):.8g}" for text, value in values.items()
            )
            count = (
                f" ({np.count_nonzero(fails)} of {fails.size} values; this is the first)"
                if fails.ndim
                else ""
            )
            verb = "expects" if rule.is_warning else "requires"
            demand = f"{self.title} ({formula.ref}) {verb} {formula}"
            yield rule, f"{demand}, but {found or 'that does not hold'}{count}. {rule.why}".strip()

    def _unreal(self, values: Values) -> Iterator[str]:
        for branch in self.branches:
            for name in _read_directly(self.instance, branch.needs):
                # From format 2 on, an infinity in one plane may be a true null.
                may_be_null = name in self.program.varying and self.instance.spec.version > 1
                if not _all(is_real := ~np.isnan(values[name]) if may_be_null else np.isfinite(values[name])):
                    # Written as "not ruled out", because the guard may itself need the missing value.
                    fails = ~is_real & np.logical_not(compile_condition(negation(branch.guard))(values))
                    if name not in self._read_beside_the_guard(branch):
                        fails = fails & np.logical_not(compile_condition(branch.guard)(values))
                    if _any(fails):
                        yield self._root_cause(self.instance.quantities[name], values, fails)

    def _read_beside_the_guard(self, branch: Branch) -> list[str]:
        names = names_in(*expressions_of(replace(branch.piece, guard=ALWAYS)))
        return _read_directly(self.instance, frozenset(names))

    def _root_cause(self, quantity: Quantity, values: Values, fails: Any) -> str:
        inputs = {name: first_where(fails, values[name]) for name in sorted(quantity.inputs)}
        for name, value in inputs.items():
            if not np.isfinite(value) and name in self.instance.quantities:
                return self._root_cause(self.instance.quantities[name], values, fails)
        option = next(
            (o for o in quantity.options if first_where(fails, self.program.test(o.when)(values))), None
        )
        listing = ", ".join(f"{name.rpartition(':')[2]} = {value:.6g}" for name, value in inputs.items())
        if option is None:
            return f"no case of {quantity.label} applies for {listing}. Check these values."
        why = " ".join(flaw.why for flaw in quantity.flaws) or "Check these values."
        ref = quantity.context.cite(option.formula.ref)
        return f"{quantity.label} = {option.formula} ({ref}) has no real value for {listing}. {why}"

    def _overlaps(self, values: Values) -> Iterator[tuple[int, str]]:
        for index, (span, crossed) in enumerate(_crossings(self.instance)):
            if (left := self.settled(crossed)) and _any(mask := compile_condition(left)(values)):
                low, high = (first_where(mask, compile_expr(end)(values)) for end in (span.low, span.high))
                yield (
                    index,
                    (
                        f"{self.title}: the ends of {span.segment.range_text} "
                        f"({span.context.cite(span.segment.ref)}) "
                        f"cross for this antenna, at {low:.4g}° and {high:.4g}°. Its neighbours overlap, "
                        f"and the first wins."
                    ),
                )


def instance_for(spec: Spec, name: str, given: Mapping[str, Any]) -> Instance:
    tables = tuple((key, value) for key, value in given.items() if isinstance(value, Points))
    return (
        instantiate(spec, name, frozenset(given), tables)
        if tables
        else instantiate(spec, name, frozenset(given))
    )


@functools.lru_cache(maxsize=256)
def principal_planes(definition: Definition) -> list[dict[str, float]]:
    """The second angles at which an antenna is vetted: the possible ones nearest to 0° and to 90°."""
    grid = np.arange(-360, 360.25, 0.25)
    possible = {
        name: grid[np.broadcast_to(parameters.in_range(angle, grid), grid.shape)]
        for name, angle in definition.angles.items()
    }
    return [
        {name: float(own[abs(own - plane).argmin()]) for name, own in possible.items() if own.size}
        for plane in _PRINCIPAL_PLANES[: 2 if possible else 1]
    ]


@functools.lru_cache(maxsize=4096)
def _read_directly(instance: Instance, needs: frozenset[str]) -> list[str]:
    """The quantities among the needs, with those that depend on phi replaced by their own inputs."""
    names = needs & instance.quantities.keys()
    in_phi = {name for name in names if ALONG.name in instance.reach([name])}
    inputs = frozenset().union(*(instance.quantities[name].inputs for name in in_phi))
    return sorted({*(names - in_phi), *(_read_directly(instance, inputs) if inputs else ())})


@functools.lru_cache(maxsize=256)
def _testable_rules(instance: Instance) -> list[tuple[Rule, Condition]]:
    rules = [(rule, instance.context.condition(rule.require)) for rule in instance.definition.scope]
    return [
        (rule, condition) for rule, condition in rules if not instance.missing(names_in(*sides_of(condition)))
    ]


@functools.lru_cache(maxsize=256)
def _crossings(instance: Instance) -> list[tuple[Span, Condition]]:
    """For each segment whose ends depend on the antenna, the condition that they cross."""
    crossings = [
        (
            span,
            all_of(
                span.guard,
                holds(
                    Comparison(span.high, span.low, True),
                    Comparison(span.high, ends_of(instance.axis)[1], True),
                ),
                *(
                    holds(Comparison(span.high, o.high, True), Comparison(o.low, span.low, True))
                    for o in span.outer
                ),
            ),
        )
        for span in instance.spans
        if names_in(span.low, span.high)
    ]
    return [(span, compile_instance(instance).rounding.condition(crossed)) for span, crossed in crossings]


def _any(mask: Any) -> bool:
    return bool(mask.any() if type(mask) is np.ndarray else mask)


def _all(mask: Any) -> bool:
    return bool(mask.all() if type(mask) is np.ndarray else mask)
