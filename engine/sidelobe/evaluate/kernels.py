"""Gains for one flat block of directions, where breakpoints differ from element to element."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate.angles import fold, vet_angle, wrapped
from sidelobe.evaluate.binding import Binding, Plan
from sidelobe.evaluate.codegen import BlockEmitter, Lambda
from sidelobe.evaluate.program import LazyValues, Values
from sidelobe.evaluate.table import Table
from sidelobe.language.axis import Axis
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import ALWAYS
from sidelobe.maths.expressions import names_in
from sidelobe.support.units import Floats

# Takes folded main angles, the flat blocks of the other arrays, and the block of the output to fill.
BlockKernel = Callable[[Floats, Values, Floats], None]


def fill_block(kernel: BlockKernel, axis: Axis, phi: Floats, others: Values, out: Floats) -> None:
    folded, is_nan = fold(axis, phi if phi.shape == out.shape else np.full(out.shape, phi))
    kernel(folded, others, out)
    if is_nan is not None:
        out[is_nan] = np.nan


def table_kernel(table: Table) -> BlockKernel:
    return lambda phi, others, out: table.fill(phi, out)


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


def general_kernel(binding: Binding, plan: Plan) -> BlockKernel:
    """What is not among the plan's values, or among a block's, is worked out for each block."""
    angles, emitter = list(binding.definition.angles.items()), BlockEmitter()
    constants = {name: np.asarray(value) for name, value in plan.values.items()}
    formulas = binding.program.per_antenna | {
        name: emitter.compiled(emitter.quantity(options)) for name, options in plan.quantities.items()
    }
    single = {name for name, value in plan.values.items() if not np.ndim(value)}
    # The first match wins, so it is written last.
    branches = [
        (
            None if when == ALWAYS else emitter.compiled(emitter.condition(when)),
            emitter.compiled(emitter.whole(branch.gain)),
            bool(names_in(branch.gain) - single),
        )
        for when, branch in reversed(plan.branches)
    ]

    def kernel(phi: Floats, others: Values, out: Floats) -> None:
        values = LazyValues({**constants, **others, ALONG.name: phi}, formulas)
        values.update({name: wrapped(angle.axis, values[name]) for name, angle in angles})
        unknown = [vet_angle(angle, values[name]) for name, angle in angles]
        out.fill(np.nan)
        for applies, gain_at, varies in branches:
            mask = applies(values) if applies else True
            if type(mask) is not np.ndarray or not mask.ndim:
                out[...] = gain_at(values) if mask else out
            elif not varies:
                np.putmask(out, mask, gain_at(values))
            elif (chosen := mask.nonzero()[0]).size:
                out[chosen] = gain_at(_Gathered(values, chosen, formulas))
        for is_nan in unknown:
            if is_nan is not None:
                out[is_nan] = np.nan

    return kernel


def crowd_kernel(binding: Binding, angles: Mapping[str, float] | None) -> BlockKernel:
    """For about as many antennas as directions. `angles` are the second angles, if they are single numbers.

    Breakpoints that move with the antenna mostly lie near the boresight. Beyond the furthest they need
    not be worked out, and what is left is often the same for every antenna.
    """
    near_plan, far_plan, furthest = binding.crowd_plans
    near = general_kernel(binding, near_plan)
    if furthest is None:
        return near
    used = binding.program.reach(far_plan.names)
    is_uniform = angles is not None and not any(
        value.ndim for name, value in binding.given.items() if name in used
    )
    far = (
        table_kernel(Table(binding.first_antenna, dict(angles or {})))
        if is_uniform
        else general_kernel(binding, far_plan)
    )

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
