"""Works through arrays of any shape in blocks that fit the processor's cache, on several threads."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

T = TypeVar("T")

BLOCK = 131_072
# In blocks, as those of heavier work are smaller. On less than this, threads cost more than they save.
THREADS_FROM = 16
MAX_DEFAULT_THREADS = 4
_HUGE_PAGE = 2**21


def thread_count(most: int | None = MAX_DEFAULT_THREADS) -> int:
    setting = os.environ.get("SIDELOBE_THREADS", "").strip()
    if not setting:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return min(cores or 1, most or cores or 1)
    if not setting.isdecimal():
        raise InputError(f'SIDELOBE_THREADS is "{setting}"; set it to a whole number, or to 1 for no threads')
    return max(1, int(setting))


def on_whole_pages(shape: tuple[int, ...]) -> Floats:
    """An empty array that is quick to fill for the first time.

    NumPy asks Linux for huge pages, but the ends of an array that does not start and stop with one are
    faulted in by small pages, which doubles the time of a copy of a million values.
    """
    size, page = math.prod(shape), _HUGE_PAGE // 8
    if size < page:
        return np.empty(shape)
    room = np.empty(size + 2 * page)
    start = -room.ctypes.data % _HUGE_PAGE // 8
    return room[start : start + size].reshape(shape)


def _blocks(shape: tuple[int, ...], size: int) -> Iterator[tuple[Any, ...]]:
    inner = math.prod(shape[1:])
    if inner > size:
        yield from ((row, *rest) for row in range(shape[0]) for rest in _blocks(shape[1:], size))
    else:
        rows = size // inner
        yield from ((slice(start, start + rows),) for start in range(0, shape[0], rows))


def in_blocks(
    work: Callable[..., T], inputs: Mapping[str, Any], outputs: Sequence[NDArray[Any]], share: int = 1
) -> list[T]:
    """Calls `work` with flat blocks of the inputs by name, and then of each output for it to fill.

    The inputs broadcast to the outputs' shape, if there are any; single numbers stay so. The more arrays that
    `work` holds at once, the smaller the `share` of a full block that fits the cache.
    """
    outputs = [out if out.ndim else out[None] for out in outputs]
    shape = outputs[0].shape if outputs else np.broadcast_shapes(*(value.shape for value in inputs.values()))
    if 0 in shape:
        return []
    scalars = {name: np.float64(value) for name, value in inputs.items() if value.ndim == 0}
    arrays = {
        name: value if value.shape == shape else np.broadcast_to(value, shape)
        for name, value in inputs.items()
        if name not in scalars
    }
    is_direct = all(
        out.dtype == np.float64 and out.flags.c_contiguous and out.flags.aligned for out in outputs
    )

    def one(block: tuple[Any, ...]) -> T:
        values = {name: array[block].astype(np.float64, copy=False).ravel() for name, array in arrays.items()}
        targets = [out[block] for out in outputs]
        flats: list[Floats] = [
            target.reshape(-1) if is_direct else np.empty(target.size) for target in targets
        ]
        result = work(scalars | values, *flats)
        for target, flat in () if is_direct else zip(targets, flats, strict=True):
            target[...] = flat.reshape(target.shape)
        return result

    def run(own: list[tuple[Any, ...]]) -> list[T]:
        with np.errstate(all="ignore"):
            return list(map(one, own))

    blocks = list(_blocks(shape, max(BLOCK // share, 1)))
    threads = min(thread_count(), len(blocks)) if len(blocks) >= THREADS_FROM else 1
    if threads == 1:
        return run(blocks)
    each = -(-len(blocks) // threads)
    with ThreadPoolExecutor(threads - 1) as pool:
        others = [pool.submit(run, blocks[start : start + each]) for start in range(each, len(blocks), each)]
        return run(blocks[:each]) + [result for other in others for result in other.result()]
