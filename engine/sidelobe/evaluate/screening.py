"""What is enough for `bind` to have nothing to say of an antenna.

Most antennas pass, and so skip the full vetting. Any other gets its error or warning there.
"""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from sidelobe.evaluate.parameters import in_range
from sidelobe.evaluate.program import Program
from sidelobe.language.instance import Instance, Span, ends_of
from sidelobe.language.model import Definition, Rule
from sidelobe.language.resolve import ratios_of
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import completeness, engine_limits, possible_values, surplus_relations
from sidelobe.maths.conditions import ALWAYS, Condition, all_of, below, holds, sides_of
from sidelobe.maths.expressions import names_in

# What varies with a second angle is vetted in the two principal planes.
_PRINCIPAL_PLANES = (0.0, 90.0)


@dataclass(frozen=True, eq=False)
class Screen:
    """All of `required` must hold and none of `forbidden`, in each principal plane, with finite `values`."""

    required: list[Condition]
    forbidden: list[Condition]
    values: list[str]
    whole: list[str]


@functools.lru_cache(maxsize=2048)
def screen_of(program: Program) -> Screen | None:
    """None where these parameters always need the full vetting."""
    instance, parameters = program.instance, program.instance.definition.parameters
    known = [name for name, item in parameters.items() if not instance.missing([name]) and not item.is_table]
    ranges = [possible_values(parameters[name]) for name in known]
    has_plain_ranges = all(side.is_number or side.is_Symbol for r in ranges for side in sides_of(r))
    if (
        completeness(instance)
        or surplus_relations(instance)
        or unused_sizes(instance)
        or not has_plain_ranges
    ):
        return None
    required = [*ranges, *engine_limits(instance), *(condition for _, condition in testable_rules(instance))]
    loosened = program.rounding.condition
    read = {name for branch in program.branches for name in read_directly(instance, branch.needs)}
    return Screen(
        [loosened(condition) for condition in dict.fromkeys(required) if condition != ALWAYS],
        list(
            dict.fromkeys(all_of(loosened(span.guard), crossed) for span, crossed in crossed_ends(instance))
        ),
        [*known, *sorted(read - set(known))],
        [name for name in known if parameters[name].is_integer],
    )


def unused_sizes(instance: Instance) -> list[tuple[str, str, str]]:
    """Each ratio that is estimated although its numerator is given, with that and its denominator."""
    return [
        (ratio.name, top.name, bottom.name)
        for ratio, (top, bottom) in ratios_of(instance.definition).items()
        if top.name in instance.given
        and (found := instance.quantities.get(ratio.name))
        and not found.is_exact
    ]


@functools.lru_cache(maxsize=256)
def principal_planes(definition: Definition) -> list[dict[str, float]]:
    """The second angles at which an antenna is vetted: the possible ones nearest to 0° and to 90°."""
    grid = np.arange(-360, 360.25, 0.25)
    possible = {
        name: grid[np.broadcast_to(in_range(angle, grid), grid.shape)]
        for name, angle in definition.angles.items()
    }
    return [
        {name: float(own[abs(own - plane).argmin()]) for name, own in possible.items() if own.size}
        for plane in _PRINCIPAL_PLANES[: 2 if possible else 1]
    ]


@functools.lru_cache(maxsize=4096)
def read_directly(instance: Instance, needs: frozenset[str]) -> list[str]:
    """The quantities among the needs, with those that depend on the main angle replaced by their inputs."""
    names = needs & instance.quantities.keys()
    along = {name for name in names if ALONG.name in instance.reach([name])}
    inputs = frozenset().union(*(instance.quantities[name].inputs for name in along))
    return sorted({*(names - along), *(read_directly(instance, inputs) if inputs else ())})


@functools.lru_cache(maxsize=2048)
def testable_rules(instance: Instance) -> list[tuple[Rule, Condition]]:
    rules = [(rule, instance.context.condition(rule.require)) for rule in instance.definition.scope]
    return [
        (rule, condition) for rule, condition in rules if not instance.missing(names_in(*sides_of(condition)))
    ]


@functools.lru_cache(maxsize=2048)
def crossed_ends(instance: Instance) -> list[tuple[Span, Condition]]:
    """For each segment whose ends depend on the antenna, the condition that they cross where it counts."""
    last = ends_of(instance.axis)[1]
    return [
        (
            span,
            all_of(
                holds(below(span.high, span.low), below(span.high, last)),
                *(holds(below(span.high, outer.high), below(outer.low, span.low)) for outer in span.outer),
            ),
        )
        for span in instance.spans
        if names_in(span.low, span.high)
    ]
