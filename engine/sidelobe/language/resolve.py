"""Works out the parameters that the user left out from those that were given."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from dataclasses import dataclass

import sympy

from sidelobe.language.model import Definition, Formula
from sidelobe.language.symbolic import Ratios, to_sympy
from sidelobe.maths.expressions import Expr, names_in


@dataclass(frozen=True)
class Route:
    """One way to get a parameter from others."""

    name: str
    expr: Expr
    formula: Formula
    is_exact: bool
    is_as_written: bool = True

    @functools.cached_property
    def inputs(self) -> set[str]:
        return names_in(self.expr)


@functools.lru_cache(maxsize=256)
def ratios_of(definition: Definition) -> Ratios:
    found = {}
    for name, parameter in definition.parameters.items():
        tree = parameter.equals and parameter.equals.tree
        if tree and tree.kind == "/" and all(side.kind == "name" for side in tree.args):
            found[sympy.Symbol(name)] = (to_sympy(tree.args[0]), to_sympy(tree.args[1]))
    return found


@functools.lru_cache(maxsize=256)
def routes_of(definition: Definition) -> tuple[Route, ...]:
    routes = []
    for name, parameter in definition.parameters.items():
        if formula := parameter.equals:
            expr = to_sympy(formula.tree)
            routes.append(Route(name, expr, formula, is_exact=True))
            powers = {base: power for base, power in expr.as_powers_dict().items() if not base.is_number}
            if all(base.is_Symbol and abs(power) == 1 for base, power in powers.items()):
                for base, power in powers.items():
                    solved = (sympy.Symbol(name) * base**power / expr) ** power
                    routes.append(Route(base.name, solved, formula, is_exact=True, is_as_written=False))
        for formula in parameter.defaults:
            routes.append(Route(name, to_sympy(formula.tree, ratios_of(definition)), formula, is_exact=False))
    return tuple(routes)


def resolve(definition: Definition, given: Iterable[str], guessed: Iterable[str] = ()) -> dict[str, Route]:
    """The route to each parameter that can be worked out, in an order that can be evaluated.

    Exact relations come first. Estimates are made in rounds, so that one from a given value
    is preferred to one from another estimate. No relation is solved backwards from an estimate:
    a frequency must not be guessed from a diameter and a gain. `guessed` names the given values
    that a reusing pattern has itself estimated.
    """
    known, found, estimated = set(given), dict[str, Route](), set(guessed)
    while True:
        usable = [
            route
            for route in routes_of(definition)
            if route.name not in known
            and route.inputs <= (known if route.is_as_written else known - estimated)
        ]
        if not usable:
            return found
        exact = [route for route in usable if route.is_exact][:1]
        for route in exact or [route for route in usable if not route.inputs] or usable:
            found.setdefault(route.name, route)
            if route.inputs & estimated or (route.inputs and not route.is_exact):
                estimated.add(route.name)
        known |= found.keys()
