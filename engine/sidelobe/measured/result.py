"""The verdict on one cut, as text and as data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sidelobe.measured.cut import Cut
from sidelobe.measured.limit import Plane

JUDGED, OUTSIDE, UNDEFINED = "judged", "outside the rule's range", "pattern undefined"
VERDICTS = {True: "complies", False: "does not comply", None: "cannot be judged"}
ROUNDING_DB = 1e-9


class Peak(NamedTuple):
    angle: float
    gain: float
    limit: float
    state: str

    @property
    def excess(self) -> float:
        return self.gain - self.limit

    @property
    def exceeds(self) -> bool:
        return self.excess > ROUNDING_DB

    def __str__(self) -> str:
        return (
            f"{self.angle:9.3f}°  {self.gain:7.2f} dBi, "
            f"{self.excess:.2f} dB above the pattern's {self.limit:.2f}"
        )


class RoundedPeak(Peak):
    """One that is over the limit by no more than rounding."""

    @property
    def exceeds(self) -> bool:
        return False


class Excess(NamedTuple):
    """A stretch over the limit, the lobes that it counts for, and its worst sample."""

    start: float
    end: float
    lobes: int
    worst: Peak

    def __str__(self) -> str:
        return (
            f"{self.start:.6g}° to {self.end:.6g}°, by up to {self.worst.excess:.2f} dB "
            f"at {self.worst.angle:.6g}°"
        )

    def to_dict(self) -> dict[str, float]:
        return {"from": self.start, "to": self.end, "lobes": self.lobes, **_row(self.worst)}


class Tally(NamedTuple):
    """Of the `lobes` counted, `exceeding` are over the limit, and `hidden` are lost in the noise.

    With that noise, there could be up to `most` lobes, and `doubtful` more could be over.
    Of the hidden ones, `assumed` have left too little trace in the cut for a pass to rest on them.
    """

    lobes: int
    exceeding: int
    most: int
    hidden: int = 0
    doubtful: int = 0
    assumed: int = 0

    @property
    def found(self) -> int:
        """The lobes on which a pass may rest."""
        return self.lobes - self.assumed


@dataclass(frozen=True)
class CutResult:
    cut: Cut
    complies: bool | None
    rule: str
    doubt: str
    all_peaks: tuple[Peak, ...]
    covered: tuple[tuple[float, float], ...]
    uncovered: tuple[tuple[float, float], ...]
    undefined: tuple[str, ...]
    plane: Plane
    tally: Tally
    worst: Peak | None
    over_limit: tuple[Excess, ...]
    over_outside: tuple[Excess, ...]
    main_lobe_excess: Peak | None
    noise_floor: float | None
    needed_range: float | None

    def peaks_in(self, state: str, exceeding: bool = False) -> list[Peak]:
        return [peak for peak in self.all_peaks if peak.state == state and (peak.exceeds or not exceeding)]

    def beyond_peaks(self, stretches: Sequence[Excess]) -> list[Excess]:
        """The stretches that are more than the top of one lobe."""
        angles = [peak.angle for peak in self.all_peaks if peak.exceeds]
        return [s for s in stretches if s.lobes > 1 or not any(s.start <= at <= s.end for at in angles)]

    def lines(self) -> Iterator[str]:
        yield f"{self.cut}: {VERDICTS[self.complies]}" + (f"; {self.doubt}" if self.doubt else "")
        yield f"  rule: {self.rule}"
        top = self.cut.levels.argmax()
        yield (
            f"  covers {_ranges(self.covered)}; "
            f"peak {self.cut.levels[top]:.2f} dBi at {self.cut.angles[top]:g}°"
        )
        if self.uncovered:
            yield f"  not measured, though the rule applies there: {_ranges(self.uncovered)}"
        if self.cut.is_envelope:
            yield "  an envelope: straight lines join its points, and count for the lobes that they span"
        if self.noise_floor is not None:
            hidden, doubtful, assumed = self.tally.hidden, self.tally.doubtful, self.tally.assumed
            yield (
                f"  noise floor {self.noise_floor:.1f} dBi"
                + f"; the count includes about {_count(hidden, 'lobe')} that it hides" * bool(hidden)
                + f", but no pass rests on the {assumed} only assumed" * bool(assumed)
                + f"; {doubtful} more may exceed" * bool(doubtful)
            )
        elif self.tally.hidden:
            yield f"  the count assumes {_count(self.tally.hidden, 'lobe')} where the levels are cut off"
        yield from self._counted_lines()
        yield from self._uncounted_lines()

    def _counted_lines(self) -> Iterator[str]:
        lobes, exceeding = self.tally.lobes, self.tally.exceeding
        if lobes and self.worst:
            yield (
                f"  {_count(lobes)}, {exceeding} exceeding, {1000 * (lobes - exceeding) // lobes / 10:g}% "
                f"under; worst margin {-self.worst.excess:+.2f} dB at {self.worst.angle:g}°"
                + ", which is rounding"
                * isinstance(self.worst, RoundedPeak)
            )
        for peak in self.peaks_in(JUDGED, exceeding=True):
            is_counted = any(s.start - 1e-9 <= peak.angle <= s.end + 1e-9 for s in self.over_limit)
            yield f"  {peak}" + ", within the noise" * (not is_counted)
        for stretch in self.beyond_peaks(self.over_limit):
            yield f"  over the limit from {stretch}; counted as {_count(stretch.lobes)}"

    def _uncounted_lines(self) -> Iterator[str]:
        outside, above = self.peaks_in(OUTSIDE), self.peaks_in(OUTSIDE, exceeding=True)
        stretches = self.beyond_peaks(self.over_outside)
        if outside or stretches:
            yield (
                f"  outside the rule's range, and not counted: {_count(len(outside))}, {len(above)} exceeding"
            )
            yield from (f"  {peak}" for peak in above)
            yield from (f"    over the limit from {stretch}" for stretch in stretches)
        if point := self.main_lobe_excess:
            yield f"  main lobe, not counted: over by up to {point.excess:.2f} dB at {point.angle:g}°"
        if self.undefined:
            yield (
                f"  left out, as the pattern is undefined there: "
                f"{', '.join(self.undefined)} ({_count(len(self.peaks_in(UNDEFINED)))})"
            )

    def to_dict(self) -> dict[str, Any]:
        top = self.cut.levels.argmax()
        return {
            "cut": str(self.cut),
            "plane": self.cut.plane,
            "frequency": self.cut.frequency,
            "polarization": self.cut.polarization,
            "envelope": self.cut.is_envelope,
            "complies": self.complies,
            "doubt": self.doubt,
            "rule": self.rule,
            "peaks": self.tally.lobes,
            "exceeding": self.tally.exceeding,
            "exceeding_peaks": [_row(peak) for peak in self.peaks_in(JUDGED, exceeding=True)],
            "over_limit": [stretch.to_dict() for stretch in self.over_limit],
            "noise": {
                "floor": self.noise_floor,
                "hidden": self.tally.hidden,
                "assumed": self.tally.assumed,
                "doubtful": self.tally.doubtful,
                "needed_range": self.needed_range,
            },
            "main_lobe_excess": self.main_lobe_excess and _row(self.main_lobe_excess),
            "outside_rule": {
                "peaks": len(self.peaks_in(OUTSIDE)),
                "exceeding_peaks": [_row(peak) for peak in self.peaks_in(OUTSIDE, exceeding=True)],
                "over_limit": [stretch.to_dict() for stretch in self.over_outside],
            },
            "undefined": {"ranges": self.undefined, "peaks": len(self.peaks_in(UNDEFINED))},
            "covered": self.covered,
            "uncovered": self.uncovered,
            "peak_gain": float(self.cut.levels[top]),
            "peak_angle": float(self.cut.angles[top]),
        }


def _row(point: Peak) -> dict[str, float]:
    return {"angle": point.angle, "gain": point.gain, "limit": point.limit, "excess": point.excess}


def _count(number: int, word: str = "peak") -> str:
    return f"{number} {word}{'s' * (number != 1)}"


def _ranges(ranges: tuple[tuple[float, float], ...]) -> str:
    return ", ".join(f"{low:g}° to {high:g}°" for low, high in ranges[:20]) + ", ..." * (len(ranges) > 20)
