"""Checks specs, one on each core."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

from sidelobe.api.objects import Pattern
from sidelobe.checking.continuity import TOLERANCE
from sidelobe.checking.pattern_check import PatternCheck
from sidelobe.checking.report import CheckReport, PatternResult
from sidelobe.checking.unused import reuse_warnings, unused_warnings
from sidelobe.checking.workers import on_all_cores
from sidelobe.language.loader import open_all
from sidelobe.support.errors import InputError
from sidelobe.support.files import PathLike

BUDGET = 60.0


def check(
    *specs: PathLike,
    strict: bool = False,
    tolerance: float = TOLERANCE,
    budget: float = BUDGET,
    progress: Callable[[str], None] | None = None,
) -> CheckReport:
    """Check specs, single patterns or folders; by default, all bundled specs.

    `tolerance` is the largest undeclared step in dB. After `budget` seconds on one spec, the rest
    is only sampled, which `strict` counts as a failure.
    """
    if not (0 < tolerance < math.inf and budget >= 0):
        raise InputError(
            f"the tolerance must be above 0 dB and the budget at least 0 s; got {tolerance} and {budget}"
        )
    opened = open_all(specs)
    jobs = [
        ([Pattern(spec, name) for name in ([only] if only else spec.patterns)], tolerance, budget)
        for spec, only in opened
    ]

    def announce(index: int) -> None:
        for pattern in jobs[index][0]:
            if progress:
                progress(pattern.name)

    results = on_all_cores(check_patterns, jobs, announce)
    obligations = []
    for (spec, _), own in zip(opened, results, strict=True):
        obligations += [item for result in own for item in result.obligations]
        obligations += [*unused_warnings(spec), *reuse_warnings(spec)]
    patterns = [result for own in results for result in own]
    return CheckReport(
        tuple(obligations),
        {result.name: result.bounds for result in patterns},
        strict,
        {result.name: result.covered for result in patterns},
        {result.name: result.drawn for result in patterns},
    )


def check_patterns(patterns: list[Pattern], tolerance: float, budget: float) -> list[PatternResult]:
    deadline = time.monotonic() + budget
    return [PatternCheck(pattern, tolerance, deadline).result() for pattern in patterns]
