"""One antenna, or an array of them: its values worked out and held against the spec."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from sidelobe.errors import InputError, ScopeError
from sidelobe.evaluate import parameters
from sidelobe.evaluate.codegen import compile_condition, compile_expr
from sidelobe.evaluate.parameters import first_where
from sidelobe.evaluate.program import Program, Values, compile_instance
from sidelobe.spec.instance import BACK, Instance, Quantity, Span, instantiate
from sidelobe.spec.model import Formula, Rule, Spec
from sidelobe.spec.resolve import ratios_of, routes_of
from sidelobe.spec.symbolic import Comparison, Condition, all_of, holds, names_in, sides_of

_AGREEMENT = 1e-6
# What varies with a second angle is vetted in the two principal planes.
_PRINCIPAL_PLANES = (0.0, 90.0)


class Binding:
    """`given` holds plain numbers or arrays in the parameters' units."""

    def __init__(self, spec: Spec, name: str, given: Mapping[str, Any], strict: bool = True) -> None:
        self.title = spec.full_name(name)
        self.definition = spec.patterns[name]
        self.given = parameters.as_values(self.definition, given)
        self.shape = parameters.broadcast_shape({key: value.shape for key, value in self.given.items()})
        self.instance: Instance = instantiate(spec, name, frozenset(given))
        self.program: Program = compile_instance(self.instance)
        self.warnings: list[str] = []
        with np.errstate(all="ignore"):
            self.values = self.program.antenna_values(self.given)
            self._reached = [
                (b, mask) for b in self.program.branches if _any(mask := b.may_apply(self.values))
            ]
            self.branches = tuple(branch for branch, _ in self._reached)
            self.needs = frozenset().union(*(branch.needs for branch in self.branches))
            self._vet(strict)

    @functools.cached_property
    def inputs(self) -> set[str]:
        return self.program.direction_inputs(self.branches)

    def at(self, angles: Values) -> Values:
        """Every value that does not depend on phi, at these second angles."""
        with np.errstate(all="ignore"):
            return self.program.direction_values(self.values, angles)

    def evaluate(self, formula: Formula | None, angles: Values) -> float:
        """One of the pattern's own formulas for a single antenna; NaN if it or one of its values is absent."""
        if formula is None:
            return np.nan
        with np.errstate(all="ignore"):
            return float(compile_expr(self.instance.context.expr(formula.tree))(self.at(angles)))

    def _vet(self, strict: bool) -> None:
        if missing := self.instance.missing(self.needs):
            raise parameters.missing_error(self.instance, self.title, self.needs, missing)
        self._require_agreement()
        self.warnings += self._ignored()
        planes = _PRINCIPAL_PLANES if self.program.per_direction else _PRINCIPAL_PLANES[:1]
        probes = [self.at(self._possible_angles(plane)) for plane in planes]
        unreal = next((message for values in probes for message in self._unreal(values)), None)
        for rule, message in self._broken_rules():
            if strict and not rule.is_warning:
                remedy = unreal or "To evaluate it anyway, use strict=False (--allow-out-of-scope)."
                raise ScopeError(f"{message} {remedy}")
            self.warnings.append(message)
        if unreal:
            raise InputError(f"{self.title}: {unreal}")
        self.warnings += {key: text for values in probes for key, text in self._overlaps(values)}.values()

    def _possible_angles(self, plane: float) -> Values:
        return {
            name: plane for name, angle in self.definition.angles.items() if parameters.in_range(angle, plane)
        }

    def _require_agreement(self) -> None:
        quantities = self.instance.quantities
        used = {
            id(quantities[name].options[0].formula)
            for name in self.definition.parameters
            if name in quantities
        }
        for route in routes_of(self.definition):
            is_surplus = route.is_exact and route.is_as_written and id(route.formula) not in used
            if is_surplus and not {route.name, *route.inputs} & self.program.absent:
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
            if name in quantities and quantities[name].inputs and _all(np.isfinite(self.values[name])):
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

    def _broken_rules(self) -> Iterator[tuple[Rule, str]]:
        context = self.instance.context
        for rule, condition in _testable_rules(self.instance):
            if _all(is_met := compile_condition(condition)(self.values)):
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
            if any(np.isnan(first_where(fails, value)) for value in values.values()):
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
            yield (
                rule,
                f"{self.title} ({formula.ref}) {verb} {formula}, but {found or 'that does not hold'}{count}. {rule.why}".strip(),
            )

    def _unreal(self, values: Values) -> Iterator[str]:
        quantities = self.instance.quantities
        broken = {name for name in quantities.keys() & values.keys() if not _all(np.isfinite(values[name]))}
        for branch, mask in self._reached if broken else ():
            direct = branch.needs.union(*(self.instance.reach([n]) for n in branch.needs - values.keys()))
            for name in sorted(direct & broken):
                if _any(fails := mask & ~np.isfinite(values[name])):
                    yield self._root_cause(quantities[name], values, fails)

    def _root_cause(self, quantity: Quantity, values: Values, fails: Any) -> str:
        inputs = {name: first_where(fails, values[name]) for name in sorted(quantity.inputs)}
        for name, value in inputs.items():
            if not np.isfinite(value) and name in self.instance.quantities:
                return self._root_cause(self.instance.quantities[name], values, fails)
        option = next(
            (o for o in quantity.options if first_where(fails, compile_condition(o.when)(values))), None
        )
        listing = ", ".join(f"{name.rpartition(':')[2]} = {value:.6g}" for name, value in inputs.items())
        if option is None:
            return f"no case of {quantity.label} applies for {listing}. Check these values."
        why = " ".join(flaw.why for flaw in quantity.flaws) or "Check these values."
        ref = quantity.context.cite(option.formula.ref)
        return f"{quantity.label} = {option.formula} ({ref}) has no real value for {listing}. {why}"

    def _overlaps(self, values: Values) -> Iterator[tuple[int, str]]:
        for index, (span, crossed) in enumerate(_crossings(self.instance)):
            if _any(mask := compile_condition(crossed)(values)):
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


@functools.lru_cache(maxsize=256)
def _testable_rules(instance: Instance) -> list[tuple[Rule, Condition]]:
    rules = [(rule, instance.context.condition(rule.require)) for rule in instance.definition.scope]
    return [
        (rule, condition) for rule, condition in rules if not instance.missing(names_in(*sides_of(condition)))
    ]


@functools.lru_cache(maxsize=256)
def _crossings(instance: Instance) -> list[tuple[Span, Condition]]:
    """For each segment whose ends depend on the antenna, the condition that they cross."""
    return [
        (
            span,
            all_of(
                span.guard,
                holds(Comparison(span.high, span.low, True), Comparison(span.high, BACK, True)),
                *(
                    holds(Comparison(span.high, o.high, True), Comparison(o.low, span.low, True))
                    for o in span.outer
                ),
            ),
        )
        for span in instance.spans
        if names_in(span.low, span.high)
    ]


def _any(mask: Any) -> bool:
    return bool(mask.any() if type(mask) is np.ndarray else mask)


def _all(mask: Any) -> bool:
    return bool(mask.all() if type(mask) is np.ndarray else mask)
