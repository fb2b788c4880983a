"""Times contenders in turns, once they are known to agree."""

from __future__ import annotations

import statistics
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Call = Callable[[], Any]
RANDOM = np.random.default_rng(0)


def are_equal(one: Any, other: Any) -> bool:
    return np.allclose(one, other, rtol=0, atol=1e-9, equal_nan=True)


def race(
    calls: Mapping[str, Call], rounds: int, repeats: int = 1, agree: Callable[[Any, Any], bool] = are_equal
) -> dict[str, float]:
    """The median seconds of each call, taken in turns. All but "log10" must agree with the first."""
    expected = next(iter(calls.values()))()
    for name, call in calls.items():
        if name != "log10" and not agree(call(), expected):
            sys.exit(f"{name} does not agree with Sidelobe")
    times: dict[str, list[float]] = {name: [] for name in calls}
    for _ in range(rounds):
        for name, call in calls.items():
            start = time.perf_counter()
            for _ in range(repeats):
                call()
            times[name].append((time.perf_counter() - start) / repeats)
    return {name: statistics.median(values) for name, values in times.items()}
