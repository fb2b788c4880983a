"""Holds the prover's verdicts against what `bind` and `gain` do with real antennas."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from sidelobe.api.objects import Pattern, core_of, split_values
from sidelobe.checking.examples import gain_command
from sidelobe.checking.report import DECLARED, PROVED, REFUTED, SAMPLED, WARNING, Obligation
from sidelobe.language.model import Flaw, Formula, flaw_of
from sidelobe.maths.points import Points
from sidelobe.probing.draws import Draw, draws
from sidelobe.probing.edges import jumps_between_cases
from sidelobe.probing.faults import blows_up, examine
from sidelobe.probing.subject import CONTINUITY, COVERAGE, DEFINEDNESS, JUMP, PEAK, ROUNDING, Fault, Subject
from sidelobe.support.errors import Place

ANTENNAS = 120

_WORTH_TELLING_DB = 0.001

# A value that is lacking in a condition or a breakpoint shows as a gap, and the other way round.
_SHOWN_AS = {COVERAGE: (COVERAGE, DEFINEDNESS), DEFINEDNESS: (COVERAGE, DEFINEDNESS)}
_REMEDIES = {
    COVERAGE: "let one segment or case end where the next begins, or narrow the scope",
    DEFINEDNESS: "narrow the scope or the range",
    CONTINUITY: "correct the formulas; if the text has this step, declare its size or bound, and why",
    JUMP: "correct the formulas; if the text has this jump, declare its size or bound, and why, on this case",
    PEAK: "",
    ROUNDING: "exact arithmetic has a value here; guard the formula with max or min",
}


class CrossExamination:
    def __init__(self, pattern: Pattern, tolerance: float) -> None:
        self.pattern, self.tolerance = pattern, tolerance
        self.accepted = 0
        self._between_cases: dict[Formula, float] = {}
        self._reported: set[tuple[str, Place]] = set()

    @property
    def notes(self) -> list[str]:
        """A text may well jump between kinds of antenna, so these are told and are no findings."""
        return [
            f"between cases (line {formula.place.line}): the gain jumps by up to {size:.3g} dB, "
            f"among those drawn, at {formula}"
            for formula, size in sorted(self._between_cases.items(), key=lambda item: item[0].place.line)
            if size > _WORTH_TELLING_DB
        ]

    def reproduces(
        self, kind: str, flaw: Flaw | None, antenna: Mapping[str, float], phi: float | None
    ) -> bool:
        """Whether this antenna has a fault of that kind, which `flaw` and no other excuses."""
        if not all(
            map(math.isfinite, [*(x for x in antenna.values() if not isinstance(x, Points)), phi or 0])
        ):
            return False
        draw = Draw(*split_values(self.pattern, antenna))
        found = examine(self.pattern, draw, self.tolerance, [] if phi is None else [phi])
        if flaw and flaw.kind in ("missing-end", "missing-angle"):
            # The engine mends these.
            return True
        shown = [
            fault
            for fault in found.faults
            if fault.kind in _SHOWN_AS.get(kind, (kind,)) and fault.flaw == flaw
        ]
        if kind == CONTINUITY:
            shown = [fault for fault in shown if math.isclose(fault.phi or 0, phi or 0, rel_tol=1e-6)]
        if flaw is None:
            self._reported.update(fault.site for fault in shown)
        if shown or kind != DEFINEDNESS or found.antenna is None:
            return bool(shown)
        angles = [stretch.middle for stretch in core_of(found.antenna).table(draw.angles).stretches]
        return any(blows_up(self.pattern, draw, angle) for angle in (angles if phi is None else [phi]))

    def refuted(
        self, obligation: Obligation, antenna: dict[str, float], phi: float | None, step: float | None
    ) -> Obligation:
        axis = core_of(self.pattern).definition.axis
        angles = [axis.boresight if phi is None else phi]
        if phi is not None and obligation.kind in (CONTINUITY, JUMP):
            beside = (float(f"{phi + side * 1e-7 * (abs(phi) or 1):.9g}") for side in (-1, 1))
            angles = [min(max(angle, axis.low), axis.high) for angle in beside]
        command = gain_command(core_of(self.pattern).spec, core_of(self.pattern).key, antenna, angles)
        shown: dict[str, Any] = {name: str(x) if isinstance(x, Points) else x for name, x in antenna.items()}
        return replace(obligation, verdict=REFUTED, command=command, antenna=shown, phi=phi, step=step)

    def overrule(
        self, obligations: list[Obligation], windows: Mapping[str, tuple[float, float]]
    ) -> list[Obligation]:
        """The prover's results, less the proofs that a drawn antenna contradicts, and with what it shows."""
        found: dict[tuple[str, Place], Obligation] = {}
        jumps: dict[str, float] = {}
        below_peak, weak_peak = 0, None
        for draw in filter(self._is_within_bounds, draws(self.pattern, ANTENNAS)):
            examination = examine(self.pattern, draw, self.tolerance)
            self.accepted += examination.antenna is not None
            below_peak += examination.antenna is not None and all(f.kind != PEAK for f in examination.faults)
            is_usual = self._is_usual(draw, windows)
            for formula, size in (
                jumps_between_cases(self.pattern, draw) if is_usual and examination.antenna else ()
            ):
                self._between_cases[formula] = max(self._between_cases.get(formula, 0.0), size)
            for fault in examination.faults:
                if fault.flaw and fault.kind == CONTINUITY and is_usual:
                    jumps[fault.flaw.why] = max(jumps.get(fault.flaw.why, 0.0), abs(fault.step or 0))
                if fault.flaw and fault.kind == PEAK:
                    weak_peak = weak_peak or replace(self._finding(fault, draw), flaw=fault.flaw.why)
                is_told = fault.flaw or fault.kind == PEAK or (fault.kind == ROUNDING and not is_usual)
                if not is_told and fault.site not in self._reported and fault.site not in found:
                    found[fault.site] = self._finding(fault, draw)
        doubted = {(o.kind, o.place.path, o.place.line) for o in found.values()}
        kept = [
            o
            for o in obligations
            if o.verdict != PROVED or (o.kind, o.place.path, o.place.line) not in doubted
        ]
        kept = [
            replace(o, jump=jumps[o.flaw]) if o.outcome == DECLARED and o.flaw in jumps else o for o in kept
        ]
        # The search for a side lobe above the peak is short, and a drawn antenna shows one just as well.
        if weak_peak and not any(o.kind == PEAK and o.outcome == DECLARED for o in kept):
            kept = [*(o for o in kept if o.kind != PEAK or o.verdict == WARNING), weak_peak]
        has_finding = any(o.outcome == REFUTED for o in (*kept, *found.values()))
        return [*kept, *found.values(), *([] if has_finding else self._doubts(below_peak))]

    def _is_within_bounds(self, draw: Draw) -> bool:
        """`bounds` narrow what the user may give, but excuse no default or estimate."""
        bounded = {
            name: p.bounds for name, p in core_of(self.pattern).definition.parameters.items() if p.bounds
        }
        subject = Subject(self.pattern, draw) if bounded else None
        return subject is None or not any(
            subject.values[name] < low or subject.values[name] > high
            for name, (low, high) in bounded.items()
            if not subject.instance.is_estimated(name)
        )

    def _is_usual(self, draw: Draw, windows: Mapping[str, tuple[float, float]]) -> bool:
        """Far outside the windows floats overflow, which is no fault of the spec."""
        subject = Subject(self.pattern, draw)
        values = (
            subject.values[name]
            for name in subject.instance.quantities
            if name not in subject.program.varying
        )
        is_inside = not any(
            subject.values[n] < low or subject.values[n] > high for n, (low, high) in windows.items()
        )
        return is_inside and not any(abs(value) > 1e100 for value in values)

    def _finding(self, fault: Fault, draw: Draw) -> Obligation:
        obligation = Obligation(
            self.pattern.name,
            fault.kind,
            REFUTED,
            fault.message,
            fault.place,
            fault.context.cite(fault.ref),
            "a drawn antenna",
            _REMEDIES[fault.kind],
        )
        refuted = self.refuted(
            obligation, draw.parameters | (fault.angles or draw.angles), fault.phi, fault.step
        )
        return replace(refuted, verdict=WARNING) if fault.kind == ROUNDING or fault.is_warning else refuted

    def _doubts(self, below_peak: int) -> Iterator[Obligation]:
        definition = core_of(self.pattern).definition
        doubt = Obligation(self.pattern.name, COVERAGE, SAMPLED, "", definition.place, definition.ref)
        if not self.accepted:
            message = "bind accepted none of the drawn antennas, so the proofs are not cross-examined"
            yield replace(doubt, message=message, remedy="add an example, or correct the scope")
        elif not below_peak and (flaw := flaw_of(definition.flaws, "above-peak")):
            message = f'as far as was seen, the declared flaw "{flaw.name}" holds for every antenna'
            yield replace(
                doubt,
                kind=PEAK,
                message=message,
                samples=self.accepted,
                remedy="correct the formulas or `peak`",
            )
