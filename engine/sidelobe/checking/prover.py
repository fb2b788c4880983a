"""Asks of one space of antennas whether a condition can hold, and names an antenna if it can."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import sympy

from sidelobe.checking.algebra import TooHard, expanded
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
from sidelobe.maths.conditions import Comparison, Condition, at_most, holds, sides_of
from sidelobe.maths.enclosure import enclose
from sidelobe.maths.expressions import Expr, exact, names_in
from sidelobe.maths.series import is_index

_SAMPLES = 2000
_TRIES = 8
# Where a spec has no example, counterexamples are sought near these.
_TYPICAL = {"GHz": 10.0, "MHz": 1e4, "dBi": 40.0}


Witness = dict[str, float]
# An angle, and its value in terms of the other variables.
Pinned = tuple[tuple[str, Expr], ...]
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


def _is_beyond_samples(comparison: Comparison) -> bool:
    """Whether an exponent is whole, and what happens at a sum's index, are left to the engine to show."""
    return comparison.high.has(Fractional) or any(map(is_index, names_in(*comparison[:2])))


class Prover:
    def __init__(self, space: Space, examples: Sequence[Mapping[str, float]], deadline: float) -> None:
        self.space, self.instance = space, space.instance
        self.coordinates = Coordinates(space)
        self.splitter = Splitter(self.instance.quantities, self.coordinates.free, deadline)
        self._splitters: dict[Pinned, Splitter] = {(): self.splitter}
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
            # Boxes cannot show that a long sum or a table has some value, but a sample can.
            if effort == MAX_BOXES and confirm is None and (found := self._sampled(undecided, is_shown)):
                return found
            for event in list(undecided):
                answer = self._search(event, effort, is_shown)
                if isinstance(answer, dict):
                    return Finding(witness=answer, event=event)
                if answer is Answer.IMPOSSIBLE:
                    undecided.remove(event)
        if not undecided:
            return Finding(is_impossible=True)
        return self._sampled(undecided, is_shown) or Finding(
            samples=len(self._samples[ALONG.name]), has_unseen_witness=bool(unseen)
        )

    def _sampled(self, events: list[Event], is_shown: Confirm) -> Finding | None:
        for event in events:
            if witness := next((found for found in self._sample(event) if is_shown(event, found)), None):
                return Finding(witness=witness, event=event)
        return None

    def _search(self, event: Event, boxes: int, is_shown: Confirm) -> Witness | Answer:
        outcome = Answer.IMPOSSIBLE
        try:
            for facts, pinned in self._alternatives(event):
                # The bounds on lengths tie them to the frequency, so they join only when they matter.
                answer = self.solver.solve(facts, boxes)
                if isinstance(answer, dict) and not satisfied(
                    self.coordinates.limits, self._completed(answer)
                ):
                    answer = self.solver.solve((*facts, *self.coordinates.limits), boxes)
                for witness in self._spellings(answer, facts, pinned) if isinstance(answer, dict) else ():
                    if is_shown(event, witness):
                        return witness
                if answer is not Answer.IMPOSSIBLE:
                    outcome = Answer.UNKNOWN
        except TooHard:
            return Answer.UNKNOWN
        return outcome

    def _alternatives(self, event: Event) -> Iterator[tuple[Facts, Pinned]]:
        """The sets of facts of which one must hold if the event is to happen."""
        for pinned in self._pins(event):
            splitter = self._splitter_with(pinned)
            own = splitter.both(splitter.condition(event.guard), splitter.condition(event.what))
            for name, _ in pinned:
                symbol, window = sympy.Symbol(name), self.coordinates.bounds[name]
                inside = holds(at_most(exact(window.low), symbol), at_most(symbol, exact(window.high)))
                own = splitter.both(own, splitter.condition(inside))
            yield from (
                (facts, pinned)
                for facts in (splitter.both(own, *self._assumptions(event, splitter)) if own else ())
            )

    def _pins(self, event: Event) -> list[Pinned]:
        """A boundary has no volume, so where it is linear in an angle, that angle is solved for."""
        if event.tie is None:
            return [()]
        found: list[Pinned] = []
        for _, margin in self.splitter.branches(event.tie):
            for name in sorted(self.instance.angles):
                rest, term = expanded(margin).as_independent(self.coordinates.free[name], as_Add=True)
                slope = expanded(term / self.coordinates.free[name])
                if not slope.has(self.coordinates.free[name]) and (slope.is_positive or slope.is_negative):
                    found.append(((name, expanded(-rest / slope)),))
                    break
            else:
                return [()]
        return list(dict.fromkeys(found))

    def _splitter_with(self, pinned: Pinned) -> Splitter:
        if pinned not in self._splitters:
            free = self.coordinates.free | dict(pinned)
            self._splitters[pinned] = Splitter(self.instance.quantities, free, self.splitter.deadline)
        return self._splitters[pinned]

    def _assumptions(self, event: Event, splitter: Splitter) -> list[list[Facts]]:
        """The demands of `bind`, and the absence of the declared no-value flaws, which it refuses too."""
        instance = self.instance
        found = [
            splitter.condition(condition)
            for condition, rule in self.space.antennas.assumptions.items()
            if event.ignoring != rule and event.ignoring not in instance.reach(names_in(*sides_of(condition)))
        ]
        # Two that lack a value for the same antennas would each excuse the other.
        for name, guards in () if event.ignoring in self._flawed else self._flawed.items():
            is_needed = all(
                any(set(p) <= set(parts) for guard in guards for p in guard) for parts in event.guard
            )
            if is_needed and event.ignoring not in instance.reach([name]):
                found.append([facts for facts, _ in splitter.branches(sympy.Symbol(name))])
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

    def _spellings(self, point: Point, facts: Facts, pinned: Pinned) -> Iterator[Witness]:
        """The point in the user's units, first with as few digits as keep it a counterexample."""
        full = self.coordinates.values(self._completed(point))

        def on_the_boundary(values: Witness) -> Witness:
            known = {
                symbol: (np.float64(x), np.float64(x)) for symbol, x in self.coordinates.point(values).items()
            }
            with np.errstate(all="ignore"):
                return values | {
                    name: float(f"{np.mean(enclose(expr, known)):.14g}") for name, expr in pinned
                }

        for digits in (4, 6, 9, 12):
            short = {name: float(f"{value:.{digits}g}") for name, value in full.items()}
            if satisfied(
                facts, {symbol: np.float64(x) for symbol, x in self.coordinates.point(short).items()}
            ):
                yield on_the_boundary(short)
        yield on_the_boundary(full)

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
            firm = tuple(tuple(c for c in parts if not _is_beyond_samples(c)) for parts in firm)
            with np.errstate(all="ignore"):
                happens &= compile_condition(firm)(values)
        for index in np.flatnonzero(happens)[:_TRIES]:
            yield {name: float(x[index]) for name, x in self._samples.items()}

    def evaluate(self, expr: Expr, witness: Mapping[str, float]) -> float:
        with np.errstate(all="ignore"):
            function = compile_expr(compile_instance(self.instance).inlined(expr))
            return float(function(self.space.values(dict(witness))))
