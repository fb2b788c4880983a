"""Checks one pattern: the proofs for each way to give its parameters, then their cross-examination."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import sympy

from sidelobe.api.objects import Pattern, core_of
from sidelobe.checking.claims import Claim, Event
from sidelobe.checking.continuity import continuity_claims, peak_claim
from sidelobe.checking.coverage import coverage_claims
from sidelobe.checking.cross import CrossExamination
from sidelobe.checking.decide import Decider
from sidelobe.checking.declarations import Declarations
from sidelobe.checking.definedness import definedness_claims
from sidelobe.checking.examples import bound_examples, example_obligations, example_values
from sidelobe.checking.extent import covered_by
from sidelobe.checking.jumps import jump_claims
from sidelobe.checking.needs import Needs
from sidelobe.checking.proposals import Proposals
from sidelobe.checking.prover import Prover
from sidelobe.checking.report import DECLARED, PROVED, REFUTED, SAMPLED, WARNING, Obligation, PatternResult
from sidelobe.checking.solver import MAX_BOXES
from sidelobe.checking.space import Antennas, Space, distinct_ways
from sidelobe.evaluate.parameters import as_typed, missing_error
from sidelobe.language.instance import Instance, instantiate
from sidelobe.language.ways import MAX_SUBSETS, completeness, ways_of
from sidelobe.maths.conditions import ALWAYS, below, holds
from sidelobe.maths.expressions import exact

# Once the budget is spent, this many combinations of switches and estimates are still sampled.
_SPACES_PAST_BUDGET = 8


@dataclass
class _Decided:
    space: Space
    outcomes: dict[object, str] = field(default_factory=dict)


class PatternCheck:
    def __init__(self, pattern: Pattern, tolerance: float, deadline: float) -> None:
        self.pattern, self.tolerance, self.deadline = pattern, tolerance, deadline
        self.definition = core_of(pattern).definition
        self.ways = distinct_ways(core_of(pattern).spec, core_of(pattern).key)
        if not self.ways:
            whole = instantiate(core_of(pattern).spec, core_of(pattern).key, frozenset(pattern.parameters))
            raise missing_error(whole, pattern.name, whole.gain_inputs, whole.missing(whole.gain_inputs))
        self.examples = example_values(bound_examples(pattern))
        self.declarations = Declarations(pattern.name, self.definition)
        self.cross = CrossExamination(pattern, tolerance)
        self.proposals = Proposals(tolerance)
        self._decided: list[_Decided] = []
        self._is_empty: dict[tuple[tuple[str, float], ...], bool] = {}

    def result(self) -> PatternResult:
        proofs = list(self.proofs())
        bounds, lines = covered_by([decided.space.antennas for decided in self._decided])
        examined = self.proposals.added_to(self.cross.overrule(proofs, bounds))
        obligations = [*example_obligations(self.pattern), *examined]
        return PatternResult(
            self.pattern.name, obligations, bounds, lines + self.cross.notes, self.cross.accepted
        )

    def proofs(self) -> Iterator[Obligation]:
        left_out = (
            ""
            if ways_of(core_of(self.pattern).spec, core_of(self.pattern).key).is_complete
            else (f"more than the limit of {MAX_SUBSETS} sets of parameters can be given")
        )
        for count, (space, claims) in enumerate(self._spaces()):
            if count >= _SPACES_PAST_BUDGET and time.monotonic() > self.deadline:
                left_out = f"the budget ran out after {count} combinations of switches and estimates"
                break
            yield from self._space_obligations(space, claims)
        yield from () if left_out else self._empty_scopes()
        if left_out:
            message = f"{left_out}; the rest is not examined"
            yield Obligation(self.pattern.name, "coverage", SAMPLED, message, self.definition.place)
        yield from self.declarations.absences(is_complete=not left_out)

    def _empty_scopes(self) -> Iterator[Obligation]:
        verdict = REFUTED if all(self._is_empty.values()) else WARNING
        for settings in (settings for settings, is_empty in self._is_empty.items() if is_empty):
            yield Obligation(
                self.pattern.name,
                "coverage",
                verdict,
                "no antenna within the bounds is in scope",
                self.definition.place,
                self.definition.ref,
                ", ".join(as_typed(self.definition.parameters[name], value) for name, value in settings),
                "correct the scope, or set `bounds` on a parameter",
            )

    def _spaces(self) -> Iterator[tuple[Space, list[Claim]]]:
        for way in self.ways:
            antennas = Antennas(core_of(self.pattern).spec, core_of(self.pattern).key, way, self.examples)
            claims = self._claims(antennas.instance)
            yield from ((Space(antennas, settings), claims) for settings in antennas.settings())

    def _claims(self, instance: Instance) -> list[Claim]:
        needs = Needs(instance)
        found = [
            *coverage_claims(instance, needs),
            *definedness_claims(instance, needs),
            *continuity_claims(instance, self.tolerance),
            *jump_claims(instance, needs, self.tolerance),
            peak_claim(instance),
        ]
        return [claim for claim in found if claim and claim.events]

    def _space_obligations(self, space: Space, claims: list[Claim]) -> Iterator[Obligation]:
        prover = Prover(space, self.examples, self.deadline)
        decider = Decider(prover, self.cross, self.declarations, self._setting(space))
        settings = tuple(space.settings.items())
        # With no antenna in scope, everything would be proved.
        if prover.find([Event(ALWAYS, ALWAYS)], MAX_BOXES // 20).is_impossible:
            self._is_empty.setdefault(settings, True)
            return
        self._is_empty[settings] = False
        wider = [decided for decided in self._decided if _includes(decided.space, prover)]
        own = _Decided(space)
        self._decided.append(own)
        for claim in claims:
            key = claim.meaning(space.instance)
            if any(_settles(decided, key, claim, space) for decided in wider) or prover.is_switched_off(
                claim.guard
            ):
                continue
            obligation = decider.decide(claim)
            self.proposals.note(prover, claim)
            own.outcomes[key] = obligation.outcome
            if not (claim.kind == "peak" or claim.is_warning) or obligation.flaw:
                yield obligation
            elif obligation.verdict == REFUTED:
                yield replace(obligation, verdict=WARNING)
        decider.look_for_segments()

    def _setting(self, space: Space) -> str:
        parameters, way, first = self.definition.parameters, space.antennas.way, self.ways[0]
        words = [as_typed(parameters[name], value) for name, value in space.settings.items()]
        estimated = [name for name in parameters if name in dict(way.estimates)]
        words += [f"{' and '.join(estimated)} estimated"] * bool(estimated)
        # Only what sets this way apart from the freest one is worth naming.
        if not estimated and way is not first:
            words.append(f"given {', '.join(name for name in space.antennas.lines if name in way.given)}")
        return ", ".join(words)


def _includes(wider: Space, prover: Prover) -> bool:
    """Whether it is proved that each of the prover's antennas is also one of the wider space."""
    space = prover.space
    if wider.settings != space.settings or not wider.antennas.way.includes(space.antennas.way):
        return False
    if (
        completeness(wider.instance)
        or not wider.antennas.assumptions.keys() <= space.antennas.assumptions.keys()
    ):
        return False
    outside = []
    for name, window in wider.variables.items():
        own, symbol = space.variables.get(name), sympy.Symbol(name)
        # The windows hold for a value whether it is given or follows exactly; an estimate may go anywhere.
        is_exact = own is None and not space.instance.is_estimated(name)
        if not is_exact and not (own and window.low <= own.low and own.high <= window.high):
            outside += [holds(below(symbol, exact(window.low))), holds(below(exact(window.high), symbol))]
    return prover.find([Event(ALWAYS, what) for what in outside], MAX_BOXES // 80).is_impossible


def _settles(decided: _Decided, key: object, claim: Claim, space: Space) -> bool:
    """Whether asking again of these fewer antennas could tell nothing new."""
    outcome = decided.outcomes.get(key)
    if outcome == DECLARED and claim.flaw:
        return space.instance.is_excused_by(claim.flaw, claim.flaw_context or claim.context)
    has_no_more_estimates = decided.space.antennas.way.estimates == space.antennas.way.estimates
    return outcome == PROVED or (outcome is not None and has_no_more_estimates)
