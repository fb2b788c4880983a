"""Decides the claims about one space of antennas. A counterexample counts only once `gain` shows it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sidelobe.checking.claims import Claim, Event
from sidelobe.checking.coverage import applies
from sidelobe.checking.cross import CrossExamination
from sidelobe.checking.declarations import Declarations
from sidelobe.checking.prover import Finding, Prover
from sidelobe.checking.report import PROVED, SAMPLED, Obligation
from sidelobe.checking.solver import MAX_BOXES
from sidelobe.language.model import Flaw
from sidelobe.probing.subject import JUMP

# Warnings rest on algebra and samples; they are not worth a subdivision.
_WARNING_BOXES = 0


class Decider:
    """`setting` says in words which switches and estimates these antennas have."""

    def __init__(
        self, prover: Prover, cross: CrossExamination, declarations: Declarations, setting: str
    ) -> None:
        self.prover, self.cross, self.declarations, self.setting = prover, cross, declarations, setting
        self.instance, self.title = prover.instance, cross.pattern.name

    def look_for_segments(self) -> None:
        for span in self.instance.spans:
            expected = self.declarations.find(span.segment, span.segment.place)
            if expected and not expected.is_seen:
                expected.note(self.prover.find([applies(span)], _WARNING_BOXES))

    def decide(self, claim: Claim) -> Obligation:
        prover, flaw = self.prover, claim.flaw
        if flaw and not self.instance.is_excused_by(flaw, claim.flaw_context or claim.context):
            flaw = None
        is_warning = claim.kind == "peak" or claim.is_warning
        effort = MAX_BOXES if not is_warning else MAX_BOXES // 80 if claim.flaw else _WARNING_BOXES
        finding = prover.find(
            claim.events, effort, lambda event, witness: self._shows(claim, flaw, event, witness)
        )
        self._note_declarations(claim, flaw, finding)
        obligation = Obligation(
            self.title,
            claim.kind,
            PROVED if finding.is_impossible else SAMPLED,
            claim.statement,
            claim.place,
            claim.context.cite(claim.ref),
            self.setting,
            samples=finding.samples,
        )
        if finding.has_unseen_witness:
            remedy = "as written it seems to fail, but `gain` does not show that; simplify the formula"
            obligation = replace(obligation, remedy=remedy)
        if finding.witness is None or finding.event is None:
            return obligation
        refuted = self._with_witness(obligation, claim, finding.event, finding.witness)
        return replace(refuted, flaw=flaw.why if flaw else "", remedy="" if flaw else claim.remedy)

    def _note_declarations(self, claim: Claim, flaw: Flaw | None, finding: Finding) -> None:
        place = claim.flaw_place or claim.place
        if flaw and (expected := self.declarations.find(flaw, place)):
            expected.note(finding)
        if claim.flaw and claim.absence:
            exception = self.declarations.exception(
                claim, is_found=bool(flaw and finding.witness is not None)
            )
            if not exception.is_seen:
                exception.note(self.prover.find(claim.absence))
        step = self.declarations.find(claim.step, claim.step.place) if claim.step else None
        if step and not step.is_seen:
            step.note(self.prover.find(claim.presence))

    def _angle(self, event: Event, witness: Mapping[str, float]) -> float | None:
        axis = self.instance.axis
        if event.angle is None:
            return None
        return min(max(self.prover.evaluate(event.angle, witness), axis.low), axis.high)

    def _antenna(self, witness: Mapping[str, float]) -> dict[str, Any]:
        values = {**witness, **self.prover.space.settings, **self.prover.space.tables(dict(witness))}
        return {name: values[name] for name in self.instance.definition.inputs if name in values}

    def _shows(self, claim: Claim, flaw: Flaw | None, event: Event, witness: Mapping[str, float]) -> bool:
        return self.cross.reproduces(claim.kind, flaw, self._antenna(witness), self._angle(event, witness))

    def _with_witness(
        self, obligation: Obligation, claim: Claim, event: Event, witness: dict[str, float]
    ) -> Obligation:
        phi = self._angle(event, witness)
        step = math.inf if event.step is None else self.prover.evaluate(event.step, witness)
        size = (f"{step:+.3f}" if abs(step) >= 1e-3 else f"{step:+.2g}") + " dB" * (claim.kind != JUMP)
        message = claim.failure.replace("{phi}", f"{phi or 0:.6g}°")
        message = message.replace("{step}", size if math.isfinite(step) else "no finite size")
        return self.cross.refuted(
            replace(obligation, message=message),
            self._antenna(witness),
            phi,
            step if math.isfinite(step) else None,
        )
