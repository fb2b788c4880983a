"""Screens a large array of antennas in blocks, and keeps only what holds for all of them."""

from __future__ import annotations

import functools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from sidelobe.evaluate.blocks import in_blocks
from sidelobe.evaluate.codegen import Lambda, compile_expr, compile_quantity
from sidelobe.evaluate.program import LazyValues, Program, Values
from sidelobe.evaluate.screening import Screen, principal_planes, screen_of
from sidelobe.maths.conditions import Comparison, Condition
from sidelobe.maths.expressions import Expr, names_in

MANY = 50_000


@dataclass(frozen=True)
class Crowd:
    """`truths` says which guards hold for all or for none, and `tops` has each breakpoint's largest value."""

    given: Values
    truths: dict[Comparison, bool | None]
    tops: dict[Expr, float]


def screened_crowd(program: Program, given: Mapping[str, Any], shape: tuple[int, ...]) -> Crowd | None:
    """With private copies of the values; None unless `bind` has nothing to say of any of them."""
    screen = screen_of(program)
    full = [name for name, value in given.items() if value.ndim]
    if screen is None or math.prod(shape) < MANY or any(given[name].shape != shape for name in full):
        return None
    copies = {name: np.empty(shape) for name in full}
    sieve = _sieve_of(program, screen)

    def work(block: Values, *targets: Any) -> tuple[list[bool | None], list[float]] | None:
        for name, target in zip(full, targets, strict=True):
            target[...] = block[name]
        return sieve.sift(block)

    results = in_blocks(work, given, list(copies.values()), share=2)
    if None in results:
        return None
    truths, tops = (zip(*column, strict=True) for column in zip(*filter(None, results), strict=True))
    return Crowd(
        {name: copies[name] if name in copies else np.float64(value) for name, value in given.items()},
        {c: own[0] if len(set(own)) == 1 else None for c, own in zip(sieve.comparisons, truths, strict=True)},
        {end: max(own) for end, own in zip(sieve.ends, tops, strict=True)},
    )


class _Sieve:
    """It leaves out the mending of last digits: that decides only ties, which its comparisons allow for."""

    def __init__(self, program: Program, screen: Screen) -> None:
        instance = program.instance
        self.program, self.screen = program, screen
        self.formulas: dict[str, Lambda] = {
            name: compile_quantity(tuple((program.rounding.condition(o.when), o.value) for o in item.options))
            for name, item in instance.quantities.items()
        }
        guards = (c for branch in program.branches for parts in branch.guard for c in parts)
        self.comparisons = [c for c in dict.fromkeys(guards) if program.is_fixed(c)]
        ends = (end for span in instance.spans for end in (span.low, span.high) if names_in(end))
        self.ends = [end for end in dict.fromkeys(ends) if not instance.angles_in(end)]
        self.planes = principal_planes(instance.definition)
        self.moving = {name for name in instance.quantities if name in program.varying}

    def sift(self, given: Values) -> tuple[list[bool | None], list[float]] | None:
        fixed = _Tested(LazyValues(given, self.formulas))
        if not all(fixed.holds(condition) is True for condition in self.screen.required):
            return None
        if any(np.any(fixed.values[name] % 1) for name in self.screen.whole):
            return None
        live = [b for b in self.program.branches if fixed.holds(self._fixed_part(b.guard)) is not False]
        needed = self.program.instance.reach(name for branch in live for name in branch.needs)
        needed |= self.program.instance.definition.parameters.keys()
        moving = {name: self.formulas[name] for name in self.moving}
        for plane in self.planes:
            angles = {name: np.float64(plane.get(name, 0.0)) for name in self.program.angles}
            tested = _Tested(LazyValues(angles, moving, fixed.values)) if angles else fixed
            if not all(
                np.isfinite(tested.values[name]).all() for name in self.screen.values if name in needed
            ):
                return None
            if any(tested.holds(condition) is not False for condition in self.screen.forbidden):
                return None
        truths = [truth if isinstance(truth := fixed.one(c), bool) else None for c in self.comparisons]
        used = {end for branch in live for span in branch.piece.spans for end in (span.low, span.high)}
        tops = [float(np.max(fixed.value(end))) if end in used else -math.inf for end in self.ends]
        return truths, tops

    def _fixed_part(self, guard: Condition) -> Condition:
        return tuple(tuple(filter(self.program.is_fixed, parts)) for parts in guard)


_sieve_of = functools.lru_cache(maxsize=256)(_Sieve)


class _Tested:
    """Conditions on a block: True or False if that holds throughout, and else an array."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self._known: dict[Any, Any] = {}

    def value(self, expr: Expr) -> Any:
        if expr not in self._known:
            self._known[expr] = compile_expr(expr)(self.values)
        return self._known[expr]

    def one(self, comparison: Comparison) -> Any:
        if comparison not in self._known:
            low, high = self.value(comparison.low), self.value(comparison.high)
            self._known[comparison] = _settled(low < high if comparison.is_strict else low <= high)
        return self._known[comparison]

    def holds(self, condition: Condition) -> Any:
        either: Any = False
        for parts in condition:
            both: Any = True
            for comparison in parts:
                truth = self.one(comparison)
                both = truth if both is True else both if truth is True else _settled(both & truth)
                if both is False:
                    break
            either = both if either is False else _settled(either | both)
            if either is True:
                break
        return either


def _settled(mask: Any) -> Any:
    count = np.count_nonzero(mask)
    return False if count == 0 else True if count == np.size(mask) else mask
