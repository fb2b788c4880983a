"""Gains for one flat block of directions, where breakpoints differ from element to element."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate.angles import fold, vet_angle, wrapped
from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.codegen import BlockEmitter, Lambda
from sidelobe.evaluate.crowd import Crowd
from sidelobe.evaluate.plans import Plan, crowd_plan
from sidelobe.evaluate.program import Values
from sidelobe.evaluate.table import Table
from sidelobe.language.axis import Axis
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import ALWAYS
from sidelobe.maths.expressions import names_in
from sidelobe.support.units import Floats

# Takes folded main angles, the flat blocks of the other arrays, and the block of the output to fill.
BlockKernel = Callable[[Floats, Values, Floats], None]

# Writing through a mask branches on every value, which a list of indices avoids at the cost of one more call.
_SCATTER_FROM = 2048
# A breakpoint that stays within this share of the axis is worth skipping for the rest.
_NEAR = 0.25


def fill_block(kernel: BlockKernel, axis: Axis, phi: Floats, others: Values, out: Floats) -> None:
    folded, is_nan = fold(axis, phi if phi.shape == out.shape else np.full(out.shape, phi))
    kernel(folded, others, out)
    if is_nan is not None:
        out[is_nan] = np.nan


def table_kernel(table: Table) -> BlockKernel:
    return lambda phi, others, out: table.fill(phi, out)


class _Block(dict[str, np.ndarray]):
    """A block's values, of which those of the antennas are worked out when first asked for."""

    formulas: Mapping[str, Lambda]

    def __missing__(self, name: str) -> np.ndarray:
        value = self[name] = np.asarray(self.formulas[name](self))
        return value


class _Gathered(dict[str, np.ndarray]):
    """The chosen elements of a block's values. One not yet worked out for the block is for these alone."""

    def __init__(self, whole: Values, chosen: NDArray[np.intp], formulas: Mapping[str, Lambda]) -> None:
        self.whole, self.chosen, self.formulas = whole, chosen, formulas

    def __missing__(self, name: str) -> np.ndarray:
        if name in self.whole:
            value = self.whole[name]
            self[name] = value[self.chosen] if value.ndim else value
        else:
            self[name] = np.asarray(self.formulas[name](self))
        return self[name]


class _Step(NamedTuple):
    applies: Lambda | None
    gain_at: Lambda
    varies: bool


@functools.lru_cache(maxsize=1024)
def _compiled(plan: Plan, single: frozenset[str]) -> tuple[dict[str, Lambda], list[_Step]]:
    """The formulas by name, and the branches. The first match wins, so it is written last."""
    emitter = BlockEmitter()
    formulas = {
        name: emitter.compiled(emitter.edge(options) if name in plan.edges else emitter.quantity(options))
        for name, options in plan.formulas.items()
        if name not in single
    }
    return formulas, [
        _Step(
            None if when == ALWAYS else emitter.compiled(emitter.condition(when)),
            emitter.compiled(emitter.whole(branch.gain)),
            bool(names_in(branch.gain) - single),
        )
        for when, branch in reversed(plan.branches)
    ]


def general_kernel(plan: Plan, known: Values) -> BlockKernel:
    """What is not `known`, or among a block's values, is worked out for each block."""
    angles = list(plan.program.instance.definition.angles.items())
    constants = {name: np.asarray(value) for name, value in known.items()}
    formulas, steps = _compiled(plan, frozenset(name for name, value in constants.items() if not value.ndim))
    wrapping = [(name, angle.axis) for name, angle in angles if angle.axis and angle.axis.wraps]
    moving, along = [(name, formulas[name]) for name in plan.quantities], ALONG.name

    def kernel(phi: Floats, others: Values, out: Floats) -> None:
        values = _Block({**constants, **others, along: phi})
        values.formulas = formulas
        for name, axis in wrapping:
            values[name] = wrapped(axis, values[name])
        unknown = [vet_angle(angle, values[name]) for name, angle in angles]
        for name, formula in moving:
            values[name] = formula(values)
        out.fill(np.nan)
        for applies, gain_at, varies in steps:
            mask = applies(values) if applies else True
            if type(mask) is not np.ndarray or not mask.ndim:
                out[...] = gain_at(values) if mask else out
            elif not varies and out.size < _SCATTER_FROM:
                np.putmask(out, mask, gain_at(values))
            elif (chosen := mask.nonzero()[0]).size:
                out[chosen] = gain_at(_Gathered(values, chosen, formulas))
        for is_nan in unknown:
            if is_nan is not None:
                out[is_nan] = np.nan

    return kernel


def crowd_kernel(
    binding: Binding, crowd: Crowd, angles: Mapping[str, float] | None
) -> tuple[BlockKernel, int]:
    """For about as many antennas as directions, with the share of a full block that suits it.

    Breakpoints that move with the antenna mostly lie near the boresight. Beyond the furthest they need
    not be worked out, and what is left is often the same for every antenna. `angles` are the second angles,
    if they are single numbers.
    """
    program, axis = binding.program, binding.definition.axis
    arrays = frozenset(name for name, value in crowd.given.items() if value.ndim)
    tops = {end: top for end, top in crowd.tops.items() if top < axis.low + _NEAR * (axis.high - axis.low)}
    furthest = max(tops.values(), default=-np.inf) + 1e-6

    def kernel_for(plan: Plan, common: frozenset[str]) -> BlockKernel:
        return general_kernel(plan, {name: binding.values[name] for name in common})

    near = kernel_for(*crowd_plan(program, binding.guards, arrays, frozenset()))
    if not np.isfinite(furthest):
        return near, 2
    plan, common = crowd_plan(program, binding.guards, arrays, frozenset(tops))
    if angles is None or plan.reach & arrays:
        return _split_at(furthest, near, kernel_for(plan, common)), 2
    first = program.antenna_values({name: value.flat[0] for name, value in crowd.given.items()})
    return _split_at(furthest, near, table_kernel(Table(binding, dict(angles), first, furthest))), 1


def _split_at(furthest: float, near: BlockKernel, far: BlockKernel) -> BlockKernel:
    """`near` is right for every angle, and `far` is quicker."""

    def kernel(phi: Floats, others: Values, out: Floats) -> None:
        chosen = (phi <= furthest).nonzero()[0]
        if chosen.size > 0.6 * phi.size:
            return near(phi, others, out)
        far(phi, others, out)
        if chosen.size:
            part = np.empty(chosen.size)
            near(phi[chosen], {name: x[chosen] if x.ndim else x for name, x in others.items()}, part)
            out[chosen] = part

    return kernel
