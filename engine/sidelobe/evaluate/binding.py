"""One antenna, or an array of them: its values worked out and held against the spec."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from sidelobe.evaluate import parameters
from sidelobe.evaluate.codegen import compile_condition, compile_expr
from sidelobe.evaluate.crowd import screened_crowd
from sidelobe.evaluate.parameters import first_where
from sidelobe.evaluate.plans import Plan, plan_for
from sidelobe.evaluate.program import Branch, Program, Values, compile_instance
from sidelobe.evaluate.screening import (
    crossed_ends,
    principal_planes,
    read_directly,
    testable_rules,
    unused_sizes,
)
from sidelobe.language.instance import Instance, Quantity, Span, expressions_of, instantiate
from sidelobe.language.model import Formula, Rule, Spec
from sidelobe.language.ways import engine_limits, possible_values, surplus_relations
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, holds, negation
from sidelobe.maths.expressions import names_in
from sidelobe.maths.points import Points
from sidelobe.support.errors import InputError, ScopeError
from sidelobe.support.units import as_real_array

_AGREEMENT = 1e-6


class Binding:
    """`given` holds plain numbers or arrays in the parameters' units.

    `screened` holds the values of an antenna that has passed its screen, and so needs no vetting.
    """

    def __init__(
        self,
        spec: Spec,
        name: str,
        given: Mapping[str, Any],
        strict: bool = True,
        screened: Values | None = None,
    ) -> None:
        self.title, self.definition = spec.full_name(name), spec.patterns[name]
        self.instance: Instance = instance_for(spec, name, given)
        self.program: Program = compile_instance(self.instance)
        self.tables = {key: value for key, value in given.items() if isinstance(value, Points)}
        numbers = {key: as_real_array(value, key) for key, value in given.items() if key not in self.tables}
        self.shape = parameters.broadcast_shape({key: value.shape for key, value in numbers.items()})
        self.crowd = screened_crowd(self.program, numbers, self.shape) if self.shape else None
        self.given = self.crowd.given if self.crowd else parameters.as_values(self.definition, numbers)
        self.warnings: list[str] = []
        known = {key: np.float64(value) for key, value in (screened or {}).items()}
        self.values = self.program.antenna_values(known | self.given)
        self._truths: dict[Comparison, bool | None] = dict(self.crowd.truths) if self.crowd else {}
        with np.errstate(all="ignore"):
            self.guards = tuple((left, b) for b in self.program.branches if (left := self.settled(b.guard)))
            self.branches = tuple(branch for _, branch in self.guards)
            self.needs = frozenset().union(*(branch.needs for branch in self.branches))
            if screened is None and not self.crowd:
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
        with np.errstate(all="ignore"):
            branches = tuple((self.settled(branch.when), branch) for branch in self.branches)
            return plan_for(self.program, branches, self.settled)

    @functools.cached_property
    def plan_values(self) -> Values:
        return {name: self.values[name] for name in self.plan.names - self.program.varying}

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
            error = ScopeError if strict and self._meets_a_flaw(probes) else InputError
            raise error(f"{self.title}: {unreal}")
        self.warnings += {key: text for values in probes for key, text in self._overlaps(values)}.values()

    def _meets_a_flaw(self, probes: list[Values]) -> bool:
        """Whether a value is missing that the text is known not to give for some antennas."""
        names = read_directly(self.instance, self.needs)
        flawed = [name for name in names if self.instance.quantities[name].flaws]
        return any(_any(np.isnan(values[name])) for values in probes for name in flawed)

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
        for ratio, top, bottom in unused_sizes(self.instance):
            reason = f"without {bottom} or its stand-in, {ratio} is estimated"
            yield f"{self.title}: {top} is not used, because {reason}."

    def _broken_rules(self, is_unreal: bool) -> Iterator[tuple[Rule, str]]:
        context = self.instance.context
        for rule, condition in testable_rules(self.instance):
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
            for name in read_directly(self.instance, branch.needs):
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
        return read_directly(self.instance, frozenset(names))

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
        for index, (span, crossed) in enumerate(_crossings(self.program)):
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


@functools.lru_cache(maxsize=2048)
def _crossings(program: Program) -> list[tuple[Span, Condition]]:
    found = crossed_ends(program.instance)
    return [(span, program.rounding.condition(all_of(span.guard, crossed))) for span, crossed in found]


def _any(mask: Any) -> bool:
    return bool(mask.any() if type(mask) is np.ndarray else mask)


def _all(mask: Any) -> bool:
    return bool(mask.all() if type(mask) is np.ndarray else mask)
