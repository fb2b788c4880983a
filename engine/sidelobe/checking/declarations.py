"""What a spec says is there (its steps, flaws and segments), and whether any antenna shows it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sidelobe.checking.claims import Claim
from sidelobe.checking.prover import Finding
from sidelobe.checking.report import REFUTED, SAMPLED, WARNING, Obligation
from sidelobe.language.model import Definition, Flaw, Segment, Step, segments_of
from sidelobe.support.errors import Place

_REMEDY = "remove it, or correct the formulas"


@dataclass
class Expected:
    if_absent: Obligation
    is_seen: bool = False
    is_undecided: bool = False
    samples: int = 0

    def note(self, finding: Finding) -> None:
        self.is_seen |= finding.witness is not None
        self.is_undecided |= not finding.is_impossible
        self.samples += finding.samples


class Declarations:
    """Keyed by the declaration and the place that it is attached to."""

    def __init__(self, title: str, definition: Definition) -> None:
        self.title = title
        # For each flaw that was found, whether some antenna is free of it.
        self._exceptions: dict[object, Expected] = {}
        self._found: set[object] = set()
        self.expected: dict[tuple[Flaw | Step | Segment, Place], Expected] = {}
        steps = [(step, definition.ref) for step in (*definition.steps, *definition.case_steps())]
        flawed = [(item.place, item.flaws, "definedness") for item in definition.derived.values()]
        above_peak = tuple(flaw for flaw in definition.flaws if flaw.kind == "above-peak")
        flawed.append((definition.place, above_peak, "peak"))
        options = (option for item in definition.derived.values() for option in item.alternatives)
        flawed += [(option.when.place, option.flaws, "coverage") for option in options if option.when]
        for segment, cases in segments_of(definition.body):
            message = f"the segment {segment.range_text} can never apply"
            self._expect(
                segment, Obligation(title, "unreachable", WARNING, message, segment.place, segment.ref)
            )
            steps += [(segment.step, segment.ref)] if segment.step else []
            flawed += [
                (segment.place, segment.flaws, "coverage"),
                *((c.when.place, c.flaws, "coverage") for c in cases),
            ]
        for step, ref in steps:
            message = f"the declared step of {step} is not there"
            self._expect(step, Obligation(title, "continuity", REFUTED, message, step.place, ref))
        for place, flaws, kind in flawed:
            for flaw in flaws:
                message = f'the declared flaw "{flaw.name}" is not here'
                self._expect(flaw, Obligation(title, kind, REFUTED, message, place, flaw.ref))

    def _expect(self, declared: Flaw | Step | Segment, if_absent: Obligation) -> None:
        self.expected[declared, if_absent.place] = Expected(replace(if_absent, remedy=_REMEDY))

    def find(self, declared: Flaw | Step | Segment, place: Place) -> Expected | None:
        """None for what belongs to a reused pattern."""
        return self.expected.get((declared, place))

    def exception(self, claim: Claim, is_found: bool) -> Expected:
        """A flaw is an exception to the rule. One that no antenna escapes is a slip in the spec."""
        key = claim.flaw_place, claim.context.prefix, claim.place if claim.kind == "coverage" else None
        message = f'the declared flaw "{claim.flaw and claim.flaw.name}" holds for every antenna'
        always = Obligation(
            self.title, claim.kind, REFUTED, message, claim.place, claim.context.cite(claim.ref)
        )
        self._found |= {key} if is_found else set()
        return self._exceptions.setdefault(key, Expected(replace(always, remedy="correct the formulas")))

    def absences(self, is_complete: bool) -> Iterator[Obligation]:
        """`is_complete` is false if some antennas were not examined."""
        exceptions = [expected for key, expected in self._exceptions.items() if key in self._found]
        for expected in (*self.expected.values(), *exceptions):
            absent, is_certain = expected.if_absent, is_complete and not expected.is_undecided
            if not expected.is_seen and is_certain:
                yield absent
            elif not expected.is_seen and absent.verdict != WARNING:
                message = f"as far as was seen, {absent.message}"
                yield replace(absent, verdict=SAMPLED, samples=expected.samples, message=message)
