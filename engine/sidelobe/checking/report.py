"""The results of a check, for people and as JSON."""

from __future__ import annotations

import collections
from dataclasses import dataclass, field
from typing import Any

from sidelobe.support.errors import Place, short_path

PROVED, REFUTED, SAMPLED, HOLDS, WARNING = "proved", "refuted", "sampled only", "holds", "warning"
DECLARED = "declared flaw"


@dataclass(frozen=True)
class Obligation:
    """One result. A refutation with a `flaw` is a declared fault of the text, and no finding."""

    pattern: str
    kind: str
    verdict: str
    message: str
    place: Place
    clause: str = ""
    setting: str = ""
    remedy: str = ""
    flaw: str = ""
    samples: int = 0
    command: str = ""
    antenna: dict[str, float] = field(default_factory=dict)
    phi: float | None = None
    step: float | None = None
    # For a declared overlap: the largest jump that it caused among the drawn antennas.
    jump: float | None = None

    @property
    def outcome(self) -> str:
        return DECLARED if self.flaw and self.verdict == REFUTED else self.verdict

    def to_dict(self) -> dict[str, Any]:
        fields = {name: value for name, value in vars(self).items() if name != "place"}
        return {"file": short_path(self.place.path), "line": self.place.line, **fields}

    def headline(self) -> str:
        context = ", ".join(part for part in (self.pattern, self.clause, self.setting) if part)
        tried = f" ({self.samples} samples)" if self.verdict == SAMPLED else ""
        return f"{self.place}: {self.outcome}{tried}: {self.message} ({context})"

    def __str__(self) -> str:
        lines = [
            self.headline(),
            self.place.excerpt(),
            self.command and f"see it: {self.command}",
            self.remedy,
        ]
        return "\n".join(filter(None, lines))


@dataclass(frozen=True)
class PatternResult:
    name: str
    obligations: list[Obligation]
    bounds: dict[str, tuple[float, float]]
    covered: list[str]
    drawn: int


@dataclass(frozen=True)
class CheckReport:
    """For each pattern, `bounds` has the ends of its free parameters and `covered` says the rest in words.

    `drawn` counts the antennas that cross-examined its proofs.
    """

    obligations: tuple[Obligation, ...]
    bounds: dict[str, dict[str, tuple[float, float]]]
    strict: bool = False
    covered: dict[str, list[str]] = field(default_factory=dict)
    drawn: dict[str, int] = field(default_factory=dict)

    @property
    def findings(self) -> tuple[Obligation, ...]:
        failing = (REFUTED, SAMPLED) if self.strict else (REFUTED,)
        return tuple(item for item in self.obligations if item.outcome in failing)

    @property
    def ok(self) -> bool:
        return not self.findings

    @property
    def counts(self) -> dict[str, int]:
        return _counts(self.obligations)

    def to_dict(self) -> dict[str, Any]:
        obligations = [item.to_dict() for item in self.obligations]
        extent = {"bounds": self.bounds, "covered": self.covered, "drawn": self.drawn}
        return {"ok": self.ok, "counts": self.counts, **extent, "obligations": obligations}

    def to_text(self, verbose: bool = False) -> str:
        blocks = []
        for pattern, covered in self.covered.items():
            own = [item for item in self.obligations if item.pattern == pattern]
            lines = [f"{pattern}: {_summary(_counts(own))}"]
            lines += [f"  {line}" for line in covered]
            lines.append(f"  cross-examined on {self.drawn[pattern]} drawn antennas and planes")
            flaws = {item.flaw: item for item in reversed(own) if item.outcome == DECLARED}
            lines += [
                f"  declared flaw ({item.clause}, line {item.place.line}): {why}"
                + (
                    f" The gain then jumps, by up to {item.jump:.3g} dB among those drawn."
                    if item.jump
                    else ""
                )
                for why, item in reversed(flaws.items())
            ]
            lines += [
                f"  {item.headline()}" + f"\n    see it: {item.command}" * bool(item.command)
                for item in own
                if verbose and item.outcome in (PROVED, HOLDS, DECLARED)
            ]
            blocks.append("\n".join(lines))
        shown = {
            (i.place, i.outcome, i.message): i
            for i in reversed(self.obligations)
            if i.outcome in (REFUTED, SAMPLED, WARNING)
        }
        blocks += map(str, reversed(shown.values()))
        return "\n\n".join([*blocks, f"{'Passed' if self.ok else 'Failed'}: {_summary(self.counts)}"])

    def __str__(self) -> str:
        return self.to_text()


def _counts(obligations: Any) -> dict[str, int]:
    tally = collections.Counter(item.outcome for item in obligations)
    return {outcome: tally[outcome] for outcome in (PROVED, DECLARED, REFUTED, SAMPLED, HOLDS, WARNING)}


def _summary(counts: dict[str, int]) -> str:
    words = {
        DECLARED: "refuted as declared",
        HOLDS: "examples hold",
        WARNING: "warning" + "s" * (counts[WARNING] > 1),
    }
    return ", ".join(
        f"{count} {words.get(outcome, outcome)}"
        for outcome, count in counts.items()
        if count or outcome not in words
    )
