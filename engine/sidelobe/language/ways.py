"""The ways to give a pattern's parameters, and what `bind` demands of an antenna given in one of them."""

from __future__ import annotations

import functools
import math
from dataclasses import dataclass

import sympy

from sidelobe.language.instance import Instance, ends_of, expressions_of, instantiate
from sidelobe.language.model import Definition, Formula, Parameter, Spec
from sidelobe.language.resolve import Route, resolve, routes_of
from sidelobe.language.symbolic import to_condition
from sidelobe.maths.conditions import (
    ALWAYS,
    Comparison,
    Condition,
    all_of,
    at_most,
    below,
    holds,
    negation,
    sides_of,
)
from sidelobe.maths.expressions import names_in
from sidelobe.maths.points import FirstAngle, LastAngle
from sidelobe.maths.series import MAX_TERMS, term_counts

MAX_SUBSETS = 1024


@dataclass(frozen=True)
class Way:
    """Ways with the same `known` and `estimates` describe the same antennas."""

    given: frozenset[str]
    known: frozenset[str]
    estimates: frozenset[tuple[str, Formula]]

    def includes(self, other: Way) -> bool:
        """Whether each antenna of the other way can be given in this one, with the same values."""
        return self.known <= other.known and self.estimates <= other.estimates


@dataclass(frozen=True)
class Ways:
    """`optional` parameters are given in every way; leaving one out is just giving its default."""

    all: tuple[Way, ...]
    optional: frozenset[str]
    is_complete: bool


def _way(definition: Definition, given: frozenset[str]) -> Way:
    routes = resolve(definition, given)
    estimates = frozenset((name, route.formula) for name, route in routes.items() if not route.is_exact)
    return Way(given, given | frozenset(routes), estimates)


@functools.lru_cache(maxsize=256)
def ways_of(spec: Spec, name: str) -> Ways:
    """Every set of parameters that can make an antenna, less those that say something twice."""
    definition = spec.patterns[name]
    optional = frozenset(key for key in definition.parameters if _has_plain_default(spec, definition, key))
    usable: dict[tuple[object, object], bool] = {}
    pending = [_way(definition, frozenset(definition.parameters))]
    seen, found = {pending[0].given}, []
    while pending and len(seen) <= MAX_SUBSETS:
        way = pending.pop(0)
        kind = way.known, way.estimates
        if kind not in usable:
            usable[kind] = bool(all_of(*completeness(instantiate(spec, name, way.given))))
        # Giving less never makes up for what is missing.
        if not usable[kind]:
            continue
        smaller = [_way(definition, way.given - {key}) for key in sorted(way.given - optional)]
        if all((other.known, other.estimates) != kind for other in smaller):
            found.append(way)
        pending += [other for other in smaller if other.given not in seen]
        seen.update(other.given for other in smaller)
    return Ways(tuple(found), optional, is_complete=not pending)


def asked_for(spec: Spec, definition: Definition) -> set[str]:
    """The names in `given(...)`, here or in a reused pattern."""
    return definition.asked_for.union(*(asked_for(*spec.target(use)) for use in definition.uses()))


def _has_plain_default(spec: Spec, definition: Definition, name: str) -> bool:
    parameter = definition.parameters[name]
    is_related = any(r.is_exact and name in (r.name, *r.inputs) for r in routes_of(definition))
    is_related |= name in asked_for(spec, definition)
    if is_related or not parameter.constant_defaults or any(name in f.given for f in spec.flaws.values()):
        return False
    value = parameter.constant_defaults[0].tree.value()
    low, high = parameter.bounds or (-math.inf, math.inf)
    return low <= value <= high and is_possible(parameter, value)


def is_possible(parameter: Parameter, value: float) -> bool:
    if parameter.is_integer and value != round(value):
        return False
    number = {sympy.Symbol(parameter.name): sympy.Rational(repr(value))}
    try:
        return any(
            all((sympy.Lt if c.is_strict else sympy.Le)(*(s.xreplace(number) for s in c[:2])) for c in parts)
            for parts in possible_values(parameter)
        )
    except (TypeError, AttributeError):
        return False


@functools.lru_cache(maxsize=1024)
def possible_values(parameter: Parameter) -> Condition:
    if parameter.choices:
        symbol, choices = sympy.Symbol(parameter.name), (sympy.Rational(repr(x)) for x in parameter.choices)
        return tuple((Comparison(symbol, x, False), Comparison(x, symbol, False)) for x in choices)
    return to_condition(parameter.range.tree) if parameter.range else ALWAYS


@functools.lru_cache(maxsize=1024)
def completeness(instance: Instance) -> list[Condition]:
    """That the antenna alone rules out each piece for which a value is missing."""
    found = []
    for piece in instance.pieces:
        if instance.missing(names_in(*expressions_of(piece))):
            decided = tuple(tuple(c for c in parts if _is_decided(instance, c)) for parts in piece.guard)
            found.append(negation(decided))
    return list(dict.fromkeys(found))


def _is_decided(instance: Instance, comparison: Comparison) -> bool:
    reached = instance.reach(names_in(*comparison[:2]))
    return reached <= instance.given | instance.quantities.keys()


@functools.lru_cache(maxsize=1024)
def surplus_relations(instance: Instance) -> list[Route]:
    """The exact relations whose values are all known by other means, so that they must agree."""
    definition, quantities = instance.definition, instance.quantities
    used = {id(quantities[name].options[0].formula) for name in definition.parameters if name in quantities}
    return [
        route
        for route in routes_of(definition)
        if route.is_exact
        and route.is_as_written
        and id(route.formula) not in used
        and not instance.missing([route.name, *route.inputs])
    ]


@functools.lru_cache(maxsize=1024)
def engine_limits(instance: Instance) -> dict[Condition, str]:
    """What is required of tables and of the lengths of sums, each with the words for a refusal."""
    found = {}
    low, high = ends_of(instance.axis)
    for name, item in instance.definition.parameters.items():
        if item.is_table and name in instance.given:
            first, last = FirstAngle(instance.context.symbol(name)), LastAngle(instance.context.symbol(name))
            inside = holds(at_most(low, first), below(first, last), at_most(last, high))
            found[inside] = f"the angles of {name} must lie within {instance.axis}; remove the points beyond"
    for count in dict.fromkeys(count for expr in instance.expressions for count in term_counts(expr)):
        if not instance.missing(names_in(count)):
            message = f"a sum or product has more than the limit of {MAX_TERMS:,} terms; give a smaller count"
            found[holds(at_most(count, sympy.Integer(MAX_TERMS)))] = message
    return found


@functools.lru_cache(maxsize=1024)
def demands(instance: Instance) -> dict[Condition, Formula | None]:
    """All that `bind` and `gain` require, each with its scope rule if it is one."""
    found: dict[Condition, Formula | None] = dict.fromkeys(completeness(instance))
    for name, item in instance.definition.inputs.items():
        # A constant default is taken as it is.
        is_constant = name in instance.quantities and not instance.quantities[name].inputs
        if not is_constant and not instance.missing([name]):
            found[possible_values(item)] = None
    found |= dict.fromkeys(engine_limits(instance))
    for route in surplus_relations(instance):
        symbol = sympy.Symbol(route.name)
        found[holds(Comparison(symbol, route.expr, False), Comparison(route.expr, symbol, False))] = None
    for rule in instance.definition.scope:
        condition = instance.context.condition(rule.require)
        if not rule.is_warning and not instance.missing(names_in(*sides_of(condition))):
            found.setdefault(condition, rule.require)
    found.pop(ALWAYS, None)
    return found
