"""Evaluates arrays of any shape in blocks that fit the processor's cache, on several threads."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate.angles import fold, vet_angle, wrapped
from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.codegen import BlockEmitter
from sidelobe.evaluate.program import Values
from sidelobe.language.axis import Axis
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.expressions import names_in
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

BLOCK = 131_072
THREADS_FROM = 1_000_000
MAX_DEFAULT_THREADS = 4

# Takes folded angles, the flat blocks of the other arrays, and the block of the output to fill.
BlockKernel = Callable[[Floats, Values, Floats], None]


def fill_block(kernel: BlockKernel, axis: Axis, phi: Floats, others: Values, out: Floats) -> None:
    folded, is_nan = fold(axis, phi)
    kernel(folded, others, out)
    if is_nan is not None:
        out[is_nan] = np.nan


class _Gathered(dict[str, Any]):
    """The chosen elements of a block's values, gathered when a formula asks for them."""

    def __init__(self, whole: Values, chosen: NDArray[np.intp]) -> None:
        self.whole, self.chosen = whole, chosen

    def __missing__(self, name: str) -> Any:
        value = self.whole[name]
        self[name] = value = value[self.chosen] if value.ndim else value
        return value


def general_kernel(binding: Binding) -> BlockKernel:
    """For breakpoints that differ from element to element."""
    plan, angles = binding.plan, list(binding.definition.angles.items())
    emitter, constants = BlockEmitter(), {name: np.asarray(value) for name, value in plan.values.items()}
    quantities = [
        (name, emitter.compiled(emitter.quantity(options))) for name, options in plan.quantities.items()
    ]
    per_element = binding.program.varying | {name for name, value in plan.values.items() if np.ndim(value)}
    # The first match wins, so it is written last.
    branches = [
        (
            emitter.compiled(emitter.condition(when)),
            emitter.compiled(emitter.source(branch.gain)),
            bool(names_in(branch.gain) & per_element),
        )
        for when, branch in reversed(plan.branches)
    ]

    def kernel(phi: Floats, others: Values, out: Floats) -> None:
        values = {**constants, **others, ALONG.name: phi}
        values |= {name: wrapped(angle.axis, values[name]) for name, angle in angles}
        unknown = [vet_angle(angle, values[name]) for name, angle in angles]
        for name, function in quantities:
            values[name] = function(values)
        out.fill(np.nan)
        for applies, gain_at, varies in branches:
            mask = applies(values)
            mask = mask if type(mask) is np.ndarray else np.full(phi.size, mask)
            if not varies:
                np.putmask(out, mask, gain_at(values))
            elif (chosen := mask.nonzero()[0]).size:
                out[chosen] = gain_at(_Gathered(values, chosen))
        for is_nan in unknown:
            if is_nan is not None:
                out[is_nan] = np.nan

    return kernel


def _blocks(shape: tuple[int, ...], size: int) -> Iterator[tuple[Any, ...]]:
    inner = math.prod(shape[1:])
    if inner > size:
        yield from ((row, *rest) for row in range(shape[0]) for rest in _blocks(shape[1:], size))
    else:
        rows = size // inner
        yield from ((slice(start, start + rows),) for start in range(0, shape[0], rows))


def thread_count(most: int | None = MAX_DEFAULT_THREADS) -> int:
    setting = os.environ.get("SIDELOBE_THREADS", "").strip()
    if not setting:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return min(cores or 1, most or cores or 1)
    if not setting.isdecimal():
        raise InputError(f'SIDELOBE_THREADS is "{setting}"; set it to a whole number, or to 1 for no threads')
    return max(1, int(setting))


def fill(kernel: BlockKernel, axis: Axis, phi: NDArray[Any], others: Values, out: NDArray[Any]) -> None:
    """Fills `out`, to whose shape `phi` and the arrays among `others` broadcast."""
    if out.size == 0:
        return
    out = out if out.ndim else out[None]
    scalars = {name: np.float64(value) for name, value in others.items() if value.ndim == 0}
    arrays = {
        name: value if value.shape == out.shape else np.broadcast_to(value, out.shape)
        for name, value in (*others.items(), (ALONG.name, phi))
        if name not in scalars
    }
    is_direct = out.dtype == np.float64 and out.flags.c_contiguous and out.flags.aligned

    def work(blocks: list[tuple[Any, ...]]) -> None:
        with np.errstate(all="ignore"):
            for block in blocks:
                values = {
                    name: array[block].astype(np.float64, copy=False).ravel()
                    for name, array in arrays.items()
                }
                angles, target = values.pop(ALONG.name), out[block]
                flat = target.reshape(-1) if is_direct else np.empty(target.size)
                fill_block(kernel, axis, angles, scalars | values, flat)
                if not is_direct:
                    target[...] = flat.reshape(target.shape)

    # With other arrays beside phi, a kernel holds more temporaries at once.
    blocks = list(_blocks(out.shape, BLOCK // 2 if others else BLOCK))
    threads = min(thread_count(), len(blocks)) if out.size >= THREADS_FROM else 1
    if threads == 1:
        return work(blocks)
    share = -(-len(blocks) // threads)
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(work, (blocks[start : start + share] for start in range(0, len(blocks), share))))
