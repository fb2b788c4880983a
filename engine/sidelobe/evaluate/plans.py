"""What is left to work out for each direction, once some antennas have settled what they can.

A plan holds no values, so all the antennas that settle the same conditions share it and its compiled code.
"""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import NamedTuple

import sympy

from sidelobe.evaluate.program import Branch, Program
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.choice import Options
from sidelobe.maths.conditions import ALWAYS, Condition, all_of, sides_of
from sidelobe.maths.expressions import Expr, names_in

Branches = tuple[tuple[Condition, Branch], ...]
_Quantities = tuple[tuple[str, tuple[tuple[Condition, Expr], ...]], ...]


class Plan:
    """`quantities` are those that vary with a second angle, in the order that they can be worked out."""

    def __init__(self, program: Program, branches: Branches, quantities: _Quantities) -> None:
        self.program, self.branches = program, branches
        self.quantities: dict[str, Options] = {name: list(options) for name, options in quantities}
        self.names = _read_by_branches(branches).union(*map(_read_by, self.quantities.values()))

    @functools.cached_property
    def reach(self) -> set[str]:
        return self.program.reach(self.names)

    @functools.cached_property
    def formulas(self) -> dict[str, Options]:
        own = {name: options for name, options in self.program.antenna_options.items() if name in self.reach}
        return own | self.quantities

    @functools.cached_property
    def edges(self) -> set[str]:
        """The breakpoints that are only ever compared with the main angle."""
        pairs = [(c.low, c.high) for when, _ in self.branches for parts in when for c in parts]
        ends = {side for pair in pairs if ALONG in pair for side in pair if side.is_Symbol}
        others = [side for pair in pairs for side in pair if not (ALONG in pair and side in ends)]
        read = names_in(ALONG, *others, *(branch.gain for _, branch in self.branches))
        return {end.name for end in ends} - read.union(*map(_read_by, self.formulas.values()))


_shared_plan = functools.lru_cache(maxsize=1024)(Plan)


def _read_by(options: Options) -> set[str]:
    return names_in(*(expr for when, value in options for expr in (value, *sides_of(when))))


def _read_by_branches(branches: Branches) -> set[str]:
    return _read_by([(when, branch.gain) for when, branch in branches])


def plan_for(program: Program, branches: Branches, settled: Callable[[Condition], Condition]) -> Plan:
    names = _read_by_branches(branches)
    quantities = []
    for name, options in reversed(program.direction_options.items()):
        if name in names:
            left = [(when, value) for printed, value in options if (when := settled(printed))]
            quantities.append((name, tuple(left or [(ALWAYS, sympy.nan)])))
            names |= _read_by(left)
    return _shared_plan(program, branches, tuple(reversed(quantities)))


class CrowdPlan(NamedTuple):
    """`common` names the values that are the same for every antenna."""

    plan: Plan
    common: frozenset[str]


@functools.lru_cache(maxsize=1024)
def crowd_plan(
    program: Program, guards: Branches, arrays: frozenset[str], passed: frozenset[Expr]
) -> CrowdPlan:
    """For the directions beyond the breakpoints `passed`, where the parameters `arrays` are arrays."""
    branches = ((all_of(guard, program.inside(branch.piece, passed)), branch) for guard, branch in guards)
    plan = plan_for(program, tuple(item for item in branches if item[0]), lambda when: when)
    fixed = plan.reach - program.varying
    return CrowdPlan(plan, frozenset(name for name in fixed if not program.reach([name]) & arrays))
