"""Asks of one space of antennas whether a condition can hold, and names an antenna if it can."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
import sympy

from sidelobe.checking.algebra import TooHard
from sidelobe.checking.branches import Facts, Splitter
from sidelobe.checking.coordinates import Coordinates
from sidelobe.checking.solver import MAX_BOXES, Answer, Point, Solver, satisfied
from sidelobe.checking.space import Space, scope_of
from sidelobe.evaluate.codegen import compile_condition, compile_expr
from sidelobe.evaluate.program import Values, compile_instance
from sidelobe.spec.instance import expressions_of
from sidelobe.spec.model import flaw_of
from sidelobe.spec.symbolic import PHI, Comparison, Condition, Expr, names_in, sides_of

_SAMPLES = 2000


@dataclass(frozen=True)
class Finding:
    """The answer to "can this happen?": never (proved), at `witness`, or not in `samples` tries."""

    is_impossible: bool = False
    witness: dict[str, float] | None = None
    samples: int = 0


@dataclass(frozen=True)
class Event:
    """Something that should not happen: `what`, for antennas in scope that meet `guard`.

    Scope rules and other assumptions that depend on `ignoring` are left out.
    """

    guard: Condition
    what: Condition
    ignoring: str = ""
    # The off-axis angle to show, and the step there if that is the subject.
    angle: Expr | None = None
    step: Expr | None = field(default=None, compare=False)


class Prover:
    def __init__(self, space: Space, examples: list[Mapping[str, float]], deadline: float) -> None:
        self.space, self.instance = space, space.instance
        self.coordinates = Coordinates(space)
        self.splitter = Splitter(self.instance.quantities, self.coordinates.free, deadline)
        self.solver = Solver(
            self.coordinates.variables, list(map(self.coordinates.point, examples)), deadline
        )
        self.scope = scope_of(self.instance)

    def is_switched_off(self, guard: Condition) -> bool:
        try:
            return not self.splitter.condition(guard)
        except TooHard:
            return False

    def find(self, events: Iterable[Event], boxes: int = MAX_BOXES) -> tuple[Finding, Event | None]:
        undecided = list(events)
        # A counterexample that is easy to find spares the hard proofs beside it.
        for effort in dict.fromkeys((0, boxes // 80, boxes)):
            for event in list(undecided):
                answer = self._search(event, effort)
                if isinstance(answer, dict):
                    return Finding(witness=answer), event
                if answer is Answer.IMPOSSIBLE:
                    undecided.remove(event)
        for event in undecided:
            if witness := self._sample(event):
                return Finding(witness=witness), event
        return Finding(not undecided, samples=len(self._samples[PHI.name]) if undecided else 0), None

    def _search(self, event: Event, boxes: int) -> dict[str, float] | Answer:
        outcome = Answer.IMPOSSIBLE
        try:
            own = self.splitter.both(
                self.splitter.condition(event.guard), self.splitter.condition(event.what)
            )
            for facts in self.splitter.both(own, *self._assumptions(event)) if own else ():
                # The bounds on lengths tie them to the frequency, so they join only when they matter.
                answer = self.solver.solve(facts, boxes)
                if isinstance(answer, dict) and not satisfied(
                    self.coordinates.limits, self._completed(answer)
                ):
                    answer = self.solver.solve((*facts, *self.coordinates.limits), boxes)
                if isinstance(answer, dict):
                    return self._tidy(answer, facts)
                if answer is Answer.UNKNOWN:
                    outcome = answer
        except TooHard:
            return Answer.UNKNOWN
        return outcome

    def _assumptions(self, event: Event) -> list[list[Facts]]:
        """The scope, and the absence of the declared no-value flaws, for which `bind` refuses an antenna."""
        instance = self.instance
        found = [
            self.splitter.condition(condition)
            for condition in self.scope
            if event.ignoring not in instance.reach(names_in(*sides_of(condition)))
        ]
        for name, guards in self._flawed.items():
            is_needed = all(
                any(set(p) <= set(parts) for guard in guards for p in guard) for parts in event.guard
            )
            if is_needed and event.ignoring not in instance.reach([name]):
                found.append([facts for facts, _ in self.splitter.branches(sympy.Symbol(name))])
        return found

    @functools.cached_property
    def _flawed(self) -> dict[str, list[Condition]]:
        instance = self.instance
        return {
            name: [p.guard for p in instance.pieces if name in instance.reach(names_in(*expressions_of(p)))]
            for name, quantity in instance.quantities.items()
            if flaw_of(quantity.flaws, "no-value")
            and name in instance.gain_inputs
            and PHI.name not in instance.reach([name])
        }

    def _completed(self, point: Point) -> Point:
        """The point, with typical values for the variables that it leaves open."""
        typical = self.solver.seeds[0] if self.solver.seeds else {}
        return {
            symbol: point.get(symbol, min(max(typical.get(symbol, 0.0), variable.low), variable.high))
            for symbol, variable in self.solver.variables.items()
        }

    def _tidy(self, point: Point, facts: Facts) -> dict[str, float]:
        """The point in the user's units, with as few digits as keep it a counterexample."""
        exact = self.coordinates.values(self._completed(point))
        for digits in (4, 6, 9, 12):
            short = {name: float(f"{value:.{digits}g}") for name, value in exact.items()}
            if satisfied(
                facts, {symbol: np.float64(x) for symbol, x in self.coordinates.point(short).items()}
            ):
                return short
        return exact

    @functools.cached_property
    def _samples(self) -> Values:
        free = self.space.sample(_SAMPLES)
        count = min(map(len, free.values()), default=_SAMPLES)
        return free | {PHI.name: np.random.default_rng(1).uniform(0, 180**0.5, count) ** 2}

    def _sample(self, event: Event) -> dict[str, float] | None:
        """The fallback: plain floating point, with a margin so that rounding refutes nothing."""
        program, margin = compile_instance(self.instance), sympy.Rational(1, 10**9)
        values, happens = self.space.values(self._samples), np.ones(len(self._samples[PHI.name]), dtype=bool)
        for condition in (event.guard, event.what):
            firm = tuple(
                tuple(
                    Comparison(
                        program.in_phi(c.low) + margin * int(c.is_strict), program.in_phi(c.high), c.is_strict
                    )
                    for c in parts
                )
                for parts in condition
            )
            with np.errstate(all="ignore"):
                happens &= compile_condition(firm)(values)
        return (
            {name: float(x[happens.argmax()]) for name, x in self._samples.items()} if happens.any() else None
        )

    def evaluate(self, expr: Expr, witness: Mapping[str, float]) -> float:
        with np.errstate(all="ignore"):
            function = compile_expr(compile_instance(self.instance).in_phi(expr))
            return float(function(self.space.values(dict(witness))))
