"""Runs every claim of every pattern, and holds the results against what the spec declares."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace

from sidelobe.checking.claims import Claim
from sidelobe.checking.continuity import TOLERANCE, continuity_claims, peak_claim
from sidelobe.checking.coverage import applies, coverage_claims
from sidelobe.checking.declarations import Declarations
from sidelobe.checking.definedness import definedness_claims
from sidelobe.checking.examples import bound_examples, example_obligations, example_values, gain_command
from sidelobe.checking.prover import Event, Prover
from sidelobe.checking.report import PROVED, REFUTED, SAMPLED, WARNING, CheckReport, Obligation
from sidelobe.checking.solver import MAX_BOXES
from sidelobe.checking.space import Space, settings_of, variable_of, ways_to_give
from sidelobe.checking.unused import unused_warnings
from sidelobe.errors import InputError
from sidelobe.evaluate.parameters import as_typed, missing_error
from sidelobe.files import PathLike
from sidelobe.pattern import Pattern
from sidelobe.spec.instance import Instance
from sidelobe.spec.loader import open_all
from sidelobe.spec.model import Spec
from sidelobe.spec.symbolic import ALWAYS, PHI

BUDGET = 60.0

# Warnings rest on algebra and samples; they are not worth a subdivision.
_WARNING_BOXES = 0
# Once the budget is spent, this many combinations of switches and estimates are still sampled.
_SPACES_PAST_BUDGET = 8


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
    obligations: list[Obligation] = []
    bounds = {}
    for spec, only in open_all(specs):
        deadline = time.monotonic() + budget
        for name in [only] if only else spec.patterns:
            pattern = Pattern(spec, name)
            if progress:
                progress(pattern.name)
            run = PatternCheck(pattern, tolerance, deadline)
            obligations += [*example_obligations(pattern), *run.obligations()]
            bounds[pattern.name] = run.bounds()
        obligations += unused_warnings(spec)
    return CheckReport(tuple(obligations), bounds, strict)


class PatternCheck:
    def __init__(self, pattern: Pattern, tolerance: float, deadline: float) -> None:
        self.pattern, self.tolerance, self.deadline = pattern, tolerance, deadline
        self.spec: Spec = pattern._spec
        self.definition = pattern._definition
        self.instances = ways_to_give(self.spec, pattern._key)
        self.declarations = Declarations(pattern.name, self.definition)
        self._claims: dict[Instance, list[Claim]] = {}

    def bounds(self) -> dict[str, tuple[float, float]]:
        free = {name for instance in self.instances for name in instance.given}
        inputs = {
            n: p
            for n, p in self.definition.inputs.items()
            if not p.choices and n in {*free, *self.pattern.angles}
        }
        variables = {name: variable_of(item, name in self.pattern.angles) for name, item in inputs.items()}
        return {name: (variable.low, variable.high) for name, variable in variables.items()}

    def obligations(self) -> Iterator[Obligation]:
        base = self.instances[0]
        if missing := base.missing(base.gain_inputs):
            raise missing_error(base, self.pattern.name, base.gain_inputs, missing)
        examples = example_values(bound_examples(self.pattern))
        # Estimated values are among the free ones, so what is proved for those is not asked again.
        proved: set[tuple[object, ...]] = set()
        spaces = (Space(instance, settings) for settings in settings_of(base) for instance in self.instances)
        is_complete = True
        for count, space in enumerate(spaces):
            if count >= _SPACES_PAST_BUDGET and time.monotonic() > self.deadline:
                message = (
                    f"the budget ran out after {count} combinations of switches and estimates; "
                    f"the rest is not examined"
                )
                yield Obligation(self.pattern.name, "coverage", SAMPLED, message, self.definition.place)
                is_complete = False
                break
            prover = Prover(space, examples, self.deadline)
            if space.instance is base:
                proved.clear()
                yield from self._empty_scope(prover)
            for claim in self.claims(space.instance):
                if claim.key not in proved and not prover.is_switched_off(claim.guard):
                    obligation = self._decide(prover, claim)
                    if space.instance is base and obligation.verdict == PROVED:
                        proved.add(claim.key)
                    if claim.kind != "peak" or obligation.flaw:
                        yield obligation
                    elif obligation.verdict == REFUTED:
                        yield replace(obligation, verdict=WARNING)
            self._look_for_segments(prover)
        yield from self.declarations.absences(is_complete)

    def claims(self, instance: Instance) -> list[Claim]:
        if instance not in self._claims:
            found = [
                *coverage_claims(instance),
                *definedness_claims(instance),
                *continuity_claims(instance, self.tolerance),
            ]
            self._claims[instance] = [
                claim for claim in (*found, peak_claim(instance)) if claim and claim.events
            ]
        return self._claims[instance]

    def _empty_scope(self, prover: Prover) -> Iterator[Obligation]:
        """With no antenna in scope, everything would be proved."""
        if prover.find([Event(ALWAYS, ALWAYS)], MAX_BOXES // 20)[0].is_impossible:
            verdict, message = (
                WARNING if prover.space.settings else REFUTED,
                "no antenna within the bounds is in scope",
            )
            empty = Obligation(
                self.pattern.name, "coverage", verdict, message, self.definition.place, self.definition.ref
            )
            yield replace(
                empty,
                setting=self._setting(prover),
                remedy="correct the scope, or set `bounds` on a parameter",
            )

    def _look_for_segments(self, prover: Prover) -> None:
        for span in prover.instance.spans:
            expected = self.declarations.find(span.segment, span.segment.place)
            if expected and not expected.is_seen:
                expected.note(prover.find([applies(span)], _WARNING_BOXES)[0])

    def _setting(self, prover: Prover) -> str:
        parameters = self.definition.parameters
        words = [as_typed(parameters[name], value) for name, value in prover.space.settings.items()]
        estimated = [
            name
            for name in parameters
            if name in self.instances[0].given - prover.instance.given
            and name in self.instances[0].gain_inputs
        ]
        return ", ".join([*words, *([f"{' and '.join(estimated)} estimated"] if estimated else [])])

    def _effort(self, claim: Claim) -> int:
        if claim.kind != "peak":
            return MAX_BOXES
        return MAX_BOXES // 80 if claim.flaw else _WARNING_BOXES

    def _decide(self, prover: Prover, claim: Claim) -> Obligation:
        finding, event = prover.find(claim.events, self._effort(claim))
        flaw = claim.flaw
        expected = self.declarations.find(flaw, claim.flaw_place or claim.place) if flaw else None
        is_own = claim.context.parent is None or expected is not None
        if flaw and is_own and flaw.given and not prover.instance.given.intersection(flaw.given):
            flaw = None
        elif expected:
            expected.note(finding)
        obligation = Obligation(
            self.pattern.name,
            claim.kind,
            PROVED if finding.is_impossible else SAMPLED,
            claim.statement,
            claim.place,
            claim.context.cite(claim.ref),
            self._setting(prover),
            samples=finding.samples,
        )
        step = self.declarations.find(claim.step, claim.step.place) if claim.step else None
        if step and not step.is_seen:
            step.note(prover.find(claim.presence)[0])
        if finding.witness is None or event is None:
            return obligation
        return replace(
            self._with_witness(obligation, prover, claim, event, finding.witness),
            flaw=flaw.why if flaw else "",
            remedy="" if flaw else claim.remedy,
        )

    def _with_witness(
        self, obligation: Obligation, prover: Prover, claim: Claim, event: Event, witness: dict[str, float]
    ) -> Obligation:
        phi = None if event.angle is None else min(max(prover.evaluate(event.angle, witness), 0.0), 180.0)
        step = None if event.step is None else prover.evaluate(event.step, witness)
        angles = [0.0 if phi is None else phi]
        if phi is not None and claim.kind == "continuity":
            angles = [float(f"{phi * (1 + side * 1e-7):.9g}") for side in (-1, 1)]
        antenna = {name: x for name, x in (witness | prover.space.settings).items() if name != PHI.name}
        message = claim.failure.replace("{phi}", f"{phi or 0:.6g}°")
        return replace(
            obligation,
            verdict=REFUTED,
            message=message.replace(
                "{step}", f"{step or 0:+.3f} dB" if abs(step or 0) >= 1e-3 else f"{step or 0:+.2g} dB"
            ),
            command=gain_command(self.spec, self.pattern._key, antenna, angles),
            antenna=antenna,
            phi=phi,
            step=step if step is not None and math.isfinite(step) else None,
        )
