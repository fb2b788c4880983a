"""Screens a large array of antennas in blocks, and keeps only what holds for all of them."""

from __future__ import annotations

import functools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import sympy

from sidelobe.evaluate.blocks import in_blocks, on_whole_pages
from sidelobe.evaluate.codegen import Lambda, compile_expr, compile_quantity
from sidelobe.evaluate.outline import Outline, Range
from sidelobe.evaluate.program import Branch, LazyValues, Program, Values
from sidelobe.evaluate.screening import Screen, principal_planes, screen_of
from sidelobe.maths.conditions import Comparison, Condition, sides_of
from sidelobe.maths.expressions import Expr, names_in

MANY = 50_000


@dataclass(frozen=True)
class Crowd:
    """`truths` says which guards hold for all or for none, and `tops` has each breakpoint's largest value."""

    given: Values
    truths: dict[Comparison, bool | None]
    tops: dict[Expr, float]


class _Test(NamedTuple):
    low: Lambda
    high: Lambda
    is_strict: bool


_Tests = list[list[_Test]]


class _Reached(NamedTuple):
    """A branch: when it applies, and the quantities and breakpoints that it uses."""

    guard: _Tests
    names: set[str]
    ends: set[Lambda]


class _Settled(NamedTuple):
    """What no block needs to work out."""

    truths: dict[_Test, bool]
    finite: set[str]
    tops: dict[Lambda, float]
    forbidden: list[_Tests]


def screened_crowd(program: Program, given: Mapping[str, Any], shape: tuple[int, ...]) -> Crowd | None:
    """With private copies of the values; None unless `bind` has nothing to say of any of them."""
    screen = screen_of(program)
    full = [name for name, value in given.items() if value.ndim]
    if screen is None or math.prod(shape) < MANY or any(given[name].shape != shape for name in full):
        return None
    copies = {name: on_whole_pages(shape) for name in full}
    single = {name: np.float64(value) for name, value in given.items() if name not in copies}
    extremes = {name: (float(value), float(value)) for name, value in single.items()}
    sieve = _sieve_of(program, screen)
    settled = sieve.settled(Outline(program.instance.quantities, extremes | _copy(given, copies)))
    try:
        with np.errstate(all="ignore"):
            results = [sieve.sift(single, settled)]
    except KeyError:
        # The extremes have left something open.
        results = in_blocks(lambda block: sieve.sift(block, settled), single | copies, [])
    if None in results:
        return None
    truths, tops = (zip(*column, strict=True) for column in zip(*filter(None, results), strict=True))
    return Crowd(
        {name: (single | copies)[name] for name in given},
        {c: own[0] if len(set(own)) == 1 else None for c, own in zip(sieve.comparisons, truths, strict=True)},
        {end: max(own) for end, own in zip(sieve.ends, tops, strict=True)},
    )


def _copy(given: Mapping[str, Any], copies: Values) -> dict[str, Range]:
    """Fills the copies, and takes the extremes of each while its block is in the cache."""

    def work(block: Values, *targets: Any) -> list[Range]:
        for name, target in zip(copies, targets, strict=True):
            target[...] = block[name]
        return [(target.min(), target.max()) for target in targets]

    found = np.array(in_blocks(work, given, list(copies.values())))
    return {name: (float(found[:, i].min()), float(found[:, i].max())) for i, name in enumerate(copies)}


class _Sieve:
    def __init__(self, program: Program, screen: Screen) -> None:
        instance = program.instance
        self.program, self.screen = program, screen
        read = set().union(*(item.inputs for item in instance.quantities.values()))
        tested = names_in(*sides_of(sum((*screen.required, *(b.guard for b in program.branches)), ())))
        # The last digits of a breakpoint that nothing else reads decide only on which side an angle lies.
        rough = program.breakpoints - read - tested
        self.formulas: dict[str, Lambda] = {
            name: compile_quantity(tuple(program.options(item, name in program.breakpoints - rough)))
            for name, item in instance.quantities.items()
        }
        self.moving = {name: self.formulas[name] for name in instance.quantities if name in program.varying}
        guards = (c for branch in program.branches for parts in branch.guard for c in parts)
        self.comparisons = [c for c in dict.fromkeys(guards) if program.is_fixed(c)]
        ends = (end for span in instance.spans for end in (span.low, span.high) if names_in(end))
        self.ends = [end for end in dict.fromkeys(ends) if not instance.angles_in(end)]
        self.tests: dict[Comparison, _Test] = {}
        self.required = list(map(self._compiled, screen.required))
        self.forbidden = list(map(self._compiled, screen.forbidden))
        self.reported = list(map(self._test_of, self.comparisons))
        self.end_formulas = list(map(compile_expr, self.ends))
        self.branches = [self._reached(branch) for branch in program.branches]

    def _test_of(self, comparison: Comparison) -> _Test:
        test = _Test(compile_expr(comparison.low), compile_expr(comparison.high), comparison.is_strict)
        return self.tests.setdefault(comparison, test)

    def _compiled(self, condition: Condition) -> _Tests:
        return [list(map(self._test_of, parts)) for parts in condition]

    def _reached(self, branch: Branch) -> _Reached:
        guard = tuple(tuple(filter(self.program.is_fixed, parts)) for parts in branch.guard)
        own = {end for span in branch.piece.spans for end in (span.low, span.high)}
        ends = {formula for end, formula in zip(self.ends, self.end_formulas, strict=True) if end in own}
        return _Reached(self._compiled(guard), set(self.program.instance.reach(branch.needs)), ends)

    def settled(self, outline: Outline) -> _Settled:
        truths = {test: outline.truth(comparison) for comparison, test in self.tests.items()}
        ranges = zip(self.end_formulas, map(outline.range, self.ends), strict=True)
        return _Settled(
            {test: truth for test, truth in truths.items() if truth is not None},
            {name for name in self.screen.values if outline.range(sympy.Symbol(name))},
            {formula: ends[1] for formula, ends in ranges if ends},
            [left for condition in self.forbidden if (left := _not_ruled_out(condition, truths))],
        )

    def sift(self, given: Values, settled: _Settled) -> tuple[list[bool | None], list[float]] | None:
        definition = self.program.instance.definition
        fixed = _Tested(LazyValues(given, self.formulas), settled)
        if not all(fixed.holds(condition) is True for condition in self.required):
            return None
        if any(np.any(fixed.values[name] % 1) for name in self.screen.whole):
            return None
        live = [branch for branch in self.branches if fixed.holds(branch.guard) is not False]
        needed = set(definition.parameters).union(*(branch.names for branch in live)) - settled.finite
        for plane in principal_planes(definition):
            angles = {name: np.float64(plane.get(name, 0.0)) for name in self.program.angles}
            tested = _Tested(LazyValues(angles, self.moving, fixed.values), settled) if angles else fixed
            values = (tested.values[name] for name in self.screen.values if name in needed)
            if not all(np.isfinite(value).all() for value in values):
                return None
            if any(tested.holds(condition) is not False for condition in settled.forbidden):
                return None
        truths = [truth if isinstance(truth := fixed.one(test), bool) else None for test in self.reported]
        used = {end for branch in live for end in branch.ends}
        tops = [fixed.top(end) if end in used else -math.inf for end in self.end_formulas]
        return truths, tops


_sieve_of = functools.lru_cache(maxsize=256)(_Sieve)


def _not_ruled_out(condition: _Tests, truths: Mapping[_Test, bool | None]) -> _Tests:
    return [parts for parts in condition if False not in map(truths.get, parts)]


class _Tested:
    """Conditions on a block: True or False if that holds throughout, and else an array."""

    def __init__(self, values: Values, settled: _Settled) -> None:
        self.values, self._tops = values, settled.tops
        self._known: dict[Any, Any] = dict(settled.truths)

    def top(self, formula: Lambda) -> float:
        """Infinite if a value is missing, since no angle lies beyond such a breakpoint."""
        top = self._tops[formula] if formula in self._tops else float(np.max(self.value(formula)))
        return math.inf if math.isnan(top) else top

    def value(self, formula: Lambda) -> Any:
        if formula not in self._known:
            self._known[formula] = formula(self.values)
        return self._known[formula]

    def one(self, test: _Test) -> Any:
        if test not in self._known:
            low, high = self.value(test.low), self.value(test.high)
            self._known[test] = _settled(low < high if test.is_strict else low <= high)
        return self._known[test]

    def holds(self, condition: _Tests) -> Any:
        masks = []
        for parts in condition:
            truth = self._all(parts)
            if truth is True:
                return True
            masks += [] if truth is False else [truth]
        return _settled(functools.reduce(np.logical_or, masks)) if masks else False

    def _all(self, parts: list[_Test]) -> Any:
        masks = []
        for test in parts:
            truth = self.one(test)
            if truth is False:
                return False
            masks += [] if truth is True else [truth]
        return _settled(functools.reduce(np.logical_and, masks)) if masks else True


def _settled(mask: Any) -> Any:
    count = np.count_nonzero(mask)
    return False if count == 0 else True if count == np.size(mask) else mask
