"""Decides whether inequalities can all hold in a box: proves that they cannot, or finds a point.

Why "impossible" is sound:
- Consequences are positive combinations or monotone restatements of the facts, so adding them loses no point.
- If some of the facts cannot hold, all of them cannot; so groups and subsets may be refuted alone.
- Halves of a box share their cut, so the boxes always cover what has not been discarded.
- A box is discarded only if an outward-rounded upper bound shows one fact false throughout.
Sampling, diving and the choice of where to cut only look for points. They never discard anything.
"""

from __future__ import annotations

import enum
import math
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from sidelobe.checking.algebra import ONE, Inequality, consequences, terms_of
from sidelobe.maths.enclosure import constant, enclose, sign_of
from sidelobe.maths.expressions import Expr
from sidelobe.support.units import Floats

MAX_BOXES = 200_000

_SAMPLES = 1000
_CONSEQUENCES = 10
_BATCH = 256
_DIVE_ROUNDS = 150
_SMALLEST_SCALE = 1e-7

Point = dict[Expr, float]


class Answer(enum.Enum):
    IMPOSSIBLE = enum.auto()
    UNKNOWN = enum.auto()


@dataclass(frozen=True)
class Variable:
    """`stride` is a width that matters about as much as a factor of 2; None if only ratios matter."""

    low: float
    high: float
    stride: float | None

    def sample(self, random: np.random.Generator, count: int) -> Floats:
        values = self._plain(random.uniform(self._scaled(self.low), self._scaled(self.high), count))
        # Faults gather at the ends of a range and at round numbers.
        ends = random.choice([self.low, self.high], count) * random.choice([1, 1.02, 0.98], count)
        values = rounded(values, random.choice([1, 3, 3], count))
        return np.clip(np.where(random.random(count) < 0.15, ends, values), self.low, self.high)

    def width(self, low: Floats, high: Floats) -> Floats:
        return self._scaled(high) - self._scaled(low)

    def middle(self, low: Floats, high: Floats) -> Floats:
        middle = self._plain((self._scaled(low) + self._scaled(high)) / 2)
        return np.where((low < middle) & (middle < high), middle, (low + high) / 2)

    def _scaled(self, value: Any) -> Floats:
        scaled: Floats = value / self.stride if self.stride else np.arcsinh(value / self._unit) / math.log(2)
        return scaled

    def _plain(self, scaled: Floats) -> Floats:
        return scaled * self.stride if self.stride else np.sinh(scaled * math.log(2)) * self._unit

    @property
    def _unit(self) -> float:
        """Below this, values are no longer split by ratio."""
        return self.low if self.low > 0 else _SMALLEST_SCALE


def rounded(values: Floats, digits: Any) -> Floats:
    """To a number of significant digits."""
    places = digits - 1 - np.floor(np.log10(np.maximum(abs(values), 1e-200)))
    scale = 10.0 ** abs(places)
    result: Floats = np.where(places > 0, np.rint(values * scale) / scale, np.rint(values / scale) * scale)
    return result


def satisfied(facts: Iterable[Inequality], points: Mapping[Expr, Any]) -> Any:
    """Where the facts hold: a strict one beyond doubt, the others to within rounding."""
    known = {symbol: (value, value) for symbol, value in points.items()}
    holds = np.True_
    with np.errstate(all="ignore"):
        for fact in facts:
            low, high = enclose(fact.expr, known)
            holds = holds & (low > 0 if fact.is_strict else (high >= 0) & np.isfinite(low))
    return holds


class Solver:
    """`seeds` are typical points, tried first so that counterexamples look like real antennas."""

    def __init__(self, variables: Mapping[Expr, Variable], seeds: list[Point], deadline: float) -> None:
        self.variables, self.seeds, self.deadline = variables, seeds, deadline
        self._answers: dict[tuple[frozenset[Inequality], str], tuple[Point | Answer, int]] = {}

    def solve(self, facts: Iterable[Inequality], boxes: int = MAX_BOXES) -> Point | Answer:
        found: Point = {}
        is_unknown = False
        groups = _independent_groups(list(dict.fromkeys(facts)))
        # A cheap contradiction in one group spares the search in another.
        if any(consequences(tuple(group)) is None for group in groups):
            return Answer.IMPOSSIBLE
        for group in groups:
            answer = self._cached(self._solve_group, group, boxes)
            if answer is Answer.IMPOSSIBLE:
                return answer
            if isinstance(answer, Answer):
                is_unknown = True
            else:
                found |= answer
        return Answer.UNKNOWN if is_unknown else found

    def _cached(
        self, method: Callable[[list[Inequality], int], Point | Answer], facts: list[Inequality], boxes: int
    ) -> Point | Answer:
        key = (frozenset(facts), method.__name__)
        answer, spent = self._answers.get(key, (Answer.UNKNOWN, -1))
        if answer is Answer.UNKNOWN and spent < boxes:
            with np.errstate(all="ignore"):
                answer = method(facts, boxes)
            self._answers[key] = answer, boxes
        return answer

    def _solve_group(self, facts: list[Inequality], boxes: int) -> Point | Answer:
        # Every inequality is evaluated in every box, so only the shortest consequences come along.
        derived = [fact for fact in consequences(tuple(facts)) or () if fact not in facts]
        derived.sort(key=lambda fact: len(terms_of(fact.expr)))
        search = _Search(self, facts, facts + derived[:_CONSEQUENCES])
        if (answer := search.run(0)) is not Answer.UNKNOWN or not search.symbols or not boxes:
            return answer
        # Some of the facts may contradict each other in fewer dimensions.
        subsets = sorted(dict.fromkeys(frozenset(fact.expr.free_symbols) for fact in search.implied), key=len)
        for symbols in (subset for subset in subsets if 0 < len(subset) < len(search.symbols)):
            part = [fact for fact in search.implied if fact.expr.free_symbols <= symbols]
            if self._cached(self._solve_part, part, boxes) is Answer.IMPOSSIBLE:
                return Answer.IMPOSSIBLE
        answer = search.run(boxes)
        return search.dive() if answer is Answer.UNKNOWN and boxes == MAX_BOXES else answer

    def _solve_part(self, facts: list[Inequality], boxes: int) -> Point | Answer:
        return _Search(self, facts, facts).run(boxes)


def _independent_groups(facts: list[Inequality]) -> list[list[Inequality]]:
    groups: list[tuple[set[Expr], list[Inequality]]] = []
    for fact in facts:
        symbols = fact.expr.free_symbols
        joined = [group for group in groups if group[0] & symbols]
        merged = (
            symbols.union(*(group[0] for group in joined)),
            [f for group in joined for f in group[1]] + [fact],
        )
        groups = [group for group in groups if not group[0] & symbols] + [merged]
    return [members for _, members in sorted(groups, key=lambda group: len(group[0]))]


class _Search:
    """Subdivides boxes and discards each one in which some inequality is false throughout."""

    def __init__(self, solver: Solver, facts: list[Inequality], implied: list[Inequality]) -> None:
        self.solver, self.facts, self.implied = solver, facts, implied
        self.symbols = sorted({s for fact in facts for s in fact.expr.free_symbols}, key=lambda s: s.name)
        self.variables = [self.narrowed(symbol) for symbol in self.symbols]
        # One row for each variable, one column for each box.
        self.low = np.array([[variable.low] for variable in self.variables])
        self.high = np.array([[variable.high] for variable in self.variables])
        self.spent = 0

    def narrowed(self, symbol: Expr) -> Variable:
        variable = self.solver.variables[symbol]
        low, high = variable.low, variable.high
        for fact in self.implied:
            terms = terms_of(fact.expr)
            if terms.keys() - {ONE} == {symbol} and (sign := sign_of(terms[symbol])):
                root = constant(-terms.get(ONE, sympy.S.Zero) / terms[symbol])
                low, high = (max(low, float(root[0])), high) if sign > 0 else (low, min(high, float(root[1])))
        return Variable(low, high, variable.stride)

    def run(self, budget: int) -> Point | Answer:
        if not self.symbols:
            return Answer.UNKNOWN
        if self.spent == 0:
            self.discard()
            if self.low.size and (point := self.first_point(self.samples())):
                return point
        while self.low.size and self.spent < budget and time.monotonic() < self.solver.deadline:
            if point := self.step():
                return point
        return Answer.UNKNOWN if self.low.size else Answer.IMPOSSIBLE

    def dive(self) -> Point | Answer:
        """Follows a few boxes down to rounding size, to reach counterexamples that have no volume."""
        for _ in range(_DIVE_ROUNDS):
            if not self.low.size or time.monotonic() > self.solver.deadline:
                break
            keep = slice(None, None, max(1, self.low.shape[1] // 32))
            self.low, self.high = self.low[:, keep], self.high[:, keep]
            if point := self.step():
                return point
        return Answer.UNKNOWN

    def step(self) -> Point | None:
        self.split()
        while self.low.shape[1] < _BATCH:
            self.split()
        self.discard()
        if not self.low.size:
            return None
        keep = slice(None, None, max(1, self.low.shape[1] // 1000))
        low, high = self.low[:, keep], self.high[:, keep]
        middle = (low + high) / 2
        digits = np.clip(np.ceil(np.log10(abs(middle) / (high - low + 1e-300) + 1)) + 1, 1, 17)
        return self.first_point(np.clip(rounded(middle, digits), low, high))

    def bounds(self, low: Floats, high: Floats) -> Floats:
        """The upper bound of each inequality (rows) in each box (columns)."""
        known = {symbol: (low[row], high[row]) for row, symbol in enumerate(self.symbols)}
        return np.array(
            [np.broadcast_to(enclose(fact.expr, known)[1], low.shape[1:]) for fact in self.implied]
        )

    def discard(self) -> None:
        self.spent += self.low.shape[1]
        tops, is_strict = self.bounds(self.low, self.high), [[fact.is_strict] for fact in self.implied]
        alive = (self.low <= self.high).all(axis=0) & ~np.where(is_strict, tops <= 0, tops < 0).any(axis=0)
        self.low, self.high = self.low[:, alive], self.high[:, alive]

    def split(self) -> None:
        rows = list(zip(self.variables, self.low, self.high, strict=True))
        middle = np.array([variable.middle(low, high) for variable, low, high in rows])
        scores = np.array([variable.width(low, high) for variable, low, high in rows])
        if len(rows) > 1 and middle.shape[1] >= _BATCH:
            scores = self.influence(middle) + 0.05 * scores / (scores.max(axis=0) + 1e-300)
        is_cut = np.arange(len(rows))[:, None] == scores.argmax(axis=0)
        self.low = np.hstack([self.low, np.where(is_cut, middle, self.low)])
        self.high = np.hstack([np.where(is_cut, middle, self.high), self.high])

    def influence(self, middle: Floats) -> Floats:
        """How far pinning each variable goes towards discarding the box, by the nearest inequality."""
        top, centre = self.bounds(self.low, self.high), self.bounds(middle, middle)
        closest = (
            np.nan_to_num(centre / (top - centre + 1e-300), nan=np.inf).argmin(axis=0),
            np.arange(top.shape[1]),
        )
        pinned = [
            self.bounds(np.where(is_row, middle, self.low), np.where(is_row, middle, self.high))[closest]
            for is_row in np.eye(len(middle), dtype=bool)[:, :, None]
        ]
        gains: Floats = (top[closest] - np.array(pinned)) / (top[closest] - centre[closest])
        return np.nan_to_num(gains, nan=0.0, posinf=0.0, neginf=0.0)

    def samples(self) -> Floats:
        """The seeds, then random points in order of their distance from the first seed."""
        random = np.random.default_rng(0)
        points = np.array([variable.sample(random, _SAMPLES) for variable in self.variables])
        if not self.solver.seeds:
            return points
        seeds = np.array([[seed.get(symbol, 1.0) for seed in self.solver.seeds] for symbol in self.symbols])
        seeds = np.clip(seeds, self.low, self.high)
        points = np.hstack([points, np.where(random.random(points.shape) < 0.5, points, seeds[:, :1])])
        distance = sum(
            abs(v.width(seed[:1], row)) for v, seed, row in zip(self.variables, seeds, points, strict=True)
        )
        return np.hstack([seeds, points[:, np.argsort(distance, kind="stable")]])

    def first_point(self, points: Floats) -> Point | None:
        points = np.where([[bool(symbol.is_integer)] for symbol in self.symbols], np.rint(points), points)
        holds = np.broadcast_to(
            satisfied(self.facts, dict(zip(self.symbols, points, strict=True))), points.shape[1:]
        )
        return (
            dict(zip(self.symbols, points[:, holds.argmax()].tolist(), strict=True)) if holds.any() else None
        )
