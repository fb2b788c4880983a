"""Asks of one space of antennas whether a condition can hold, and names an antenna if it can."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import sympy

from sidelobe.checking.algebra import TooHard
from sidelobe.checking.branches import Facts, Fractional, Splitter
from sidelobe.checking.claims import Event
from sidelobe.checking.coordinates import Coordinates
from sidelobe.checking.needs import Needs
from sidelobe.checking.solver import MAX_BOXES, Answer, Point, Solver, satisfied
from sidelobe.checking.space import Space, main_variable
from sidelobe.evaluate.codegen import compile_condition, compile_expr
from sidelobe.evaluate.program import Values, compile_instance
from sidelobe.language.model import flaw_of
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import Comparison, Condition, sides_of
from sidelobe.maths.expressions import Expr, names_in

_SAMPLES = 2000
_TRIES = 8
# Where a spec has no example, counterexamples are sought near these.
_TYPICAL = {"GHz": 10.0, "MHz": 1e4, "dBi": 40.0}


Witness = dict[str, float]
# Whether the engine really shows the event for these values.
Confirm = Callable[[Event, Witness], bool]


@dataclass(frozen=True)
class Finding:
    """The answer to "can this happen?": never (proved), at `witness`, or not in `samples` tries."""

    is_impossible: bool = False
    witness: Witness | None = None
    event: Event | None = None
    samples: int = 0
    has_unseen_witness: bool = False


class Prover:
    def __init__(self, space: Space, examples: Sequence[Mapping[str, float]], deadline: float) -> None:
        self.space, self.instance = space, space.instance
        self.coordinates = Coordinates(space)
        self.splitter = Splitter(self.instance.quantities, self.coordinates.free, deadline)
        inputs = self.instance.definition.parameters
        seeds = examples or [{name: _TYPICAL.get(item.unit, 1.0) for name, item in inputs.items()}]
        self.solver = Solver(self.coordinates.variables, list(map(self.coordinates.point, seeds)), deadline)

    def is_switched_off(self, guard: Condition) -> bool:
        try:
            return not self.splitter.condition(guard)
        except TooHard:
            return False

    def find(
        self, events: Iterable[Event], boxes: int = MAX_BOXES, confirm: Confirm | None = None
    ) -> Finding:
        undecided, unseen = list(events), set[tuple[Event, tuple[float, ...]]]()

        def is_shown(event: Event, witness: Witness) -> bool:
            key = event, tuple(witness.values())
            if key not in unseen and (confirm is None or confirm(event, witness)):
                return True
            unseen.add(key)
            return False

        # A counterexample that is easy to find spares the hard proofs beside it.
        for effort in dict.fromkeys((0, boxes // 80, boxes)):
            for event in list(undecided):
                answer = self._search(event, effort, is_shown)
                if isinstance(answer, dict):
                    return Finding(witness=answer, event=event)
                if answer is Answer.IMPOSSIBLE:
                    undecided.remove(event)
        if not undecided:
            return Finding(is_impossible=True)
        for event in undecided:
            if witness := next((found for found in self._sample(event) if is_shown(event, found)), None):
                return Finding(witness=witness, event=event)
        return Finding(samples=len(self._samples[ALONG.name]), has_unseen_witness=bool(unseen))

    def _search(self, event: Event, boxes: int, is_shown: Confirm) -> Witness | Answer:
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
                for witness in self._spellings(answer, facts) if isinstance(answer, dict) else ():
                    if is_shown(event, witness):
                        return witness
                if answer is not Answer.IMPOSSIBLE:
                    outcome = Answer.UNKNOWN
        except TooHard:
            return Answer.UNKNOWN
        return outcome

    def _assumptions(self, event: Event) -> list[list[Facts]]:
        """The demands of `bind`, and the absence of the declared no-value flaws, which it refuses too."""
        instance = self.instance
        found = [
            self.splitter.condition(condition)
            for condition, rule in self.space.antennas.assumptions.items()
            if event.ignoring != rule and event.ignoring not in instance.reach(names_in(*sides_of(condition)))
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
        """For each such quantity, the guards under which an antenna that lacks it is refused."""
        instance, needs = self.instance, Needs(self.instance)
        return {
            name: [guard for guard, _ in needs.of(name)]
            for name, quantity in instance.quantities.items()
            if flaw_of(quantity.flaws, "no-value")
            and name in instance.gain_inputs
            and ALONG.name not in instance.reach([name])
        }

    def _completed(self, point: Point) -> Point:
        """The point, with typical values for the variables that it leaves open."""
        typical = self.solver.seeds[0] if self.solver.seeds else {}
        return {
            symbol: point.get(
                symbol,
                min(max(typical.get(symbol, 0.0 if variable.stride else 1.0), variable.low), variable.high),
            )
            for symbol, variable in self.solver.variables.items()
        }

    def _spellings(self, point: Point, facts: Facts) -> Iterator[Witness]:
        """The point in the user's units, first with as few digits as keep it a counterexample."""
        exact = self.coordinates.values(self._completed(point))
        for digits in (4, 6, 9, 12):
            short = {name: float(f"{value:.{digits}g}") for name, value in exact.items()}
            if satisfied(
                facts, {symbol: np.float64(x) for symbol, x in self.coordinates.point(short).items()}
            ):
                yield short
        yield exact

    @functools.cached_property
    def _samples(self) -> Values:
        free = self.space.sample(_SAMPLES)
        count = min(map(len, free.values()), default=_SAMPLES)
        return free | {ALONG.name: main_variable(self.instance.axis).sample(np.random.default_rng(1), count)}

    def _sample(self, event: Event) -> Iterator[Witness]:
        """The fallback: plain floating point, with a margin so that rounding refutes nothing."""
        program, margin = compile_instance(self.instance), sympy.Rational(1, 10**9)
        values, happens = (
            self.space.values(self._samples),
            np.ones(len(self._samples[ALONG.name]), dtype=bool),
        )
        for condition in (event.guard, event.what):
            firm = tuple(
                tuple(
                    Comparison(
                        program.inlined(c.low) + margin * int(c.is_strict),
                        program.inlined(c.high),
                        c.is_strict,
                    )
                    for c in parts
                )
                for parts in condition
            )
            # Whether an exponent is whole is left to the engine to show.
            firm = tuple(tuple(c for c in parts if not c.high.has(Fractional)) for parts in firm)
            with np.errstate(all="ignore"):
                happens &= compile_condition(firm)(values)
        for index in np.flatnonzero(happens)[:_TRIES]:
            yield {name: float(x[index]) for name, x in self._samples.items()}

    def evaluate(self, expr: Expr, witness: Mapping[str, float]) -> float:
        with np.errstate(all="ignore"):
            function = compile_expr(compile_instance(self.instance).inlined(expr))
            return float(function(self.space.values(dict(witness))))
