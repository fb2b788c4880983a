"""The verdict on a measured antenna: as text, as data and as a picture."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from sidelobe import plotting
from sidelobe.antenna import Antenna
from sidelobe.files import PathLike
from sidelobe.measured.cut import Cut

JUDGED, OUTSIDE, UNDEFINED = "judged", "outside the rule's range", "pattern undefined"
VERDICTS = {True: "complies", False: "does not comply", None: "cannot be judged"}

_MAX_PANELS = 12
_ROUNDING_DB = 1e-9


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
        return self.excess > _ROUNDING_DB

    def __str__(self) -> str:
        return (
            f"{self.angle:9.3f}°  {self.gain:7.2f} dBi, "
            f"{self.excess:.2f} dB above the pattern's {self.limit:.2f}"
        )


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
    sides: tuple[dict[str, float], dict[str, float]]

    def peaks_in(self, state: str, exceeding: bool = False) -> list[Peak]:
        return [peak for peak in self.all_peaks if peak.state == state and (peak.exceeds or not exceeding)]

    def lines(self) -> Iterator[str]:
        judged, over = self.peaks_in(JUDGED), self.peaks_in(JUDGED, exceeding=True)
        yield f"{self.cut}: {VERDICTS[self.complies]}" + (f"; {self.doubt}" if self.doubt else "")
        yield f"  rule: {self.rule}"
        top = self.cut.levels.argmax()
        yield (
            f"  covers {_ranges(self.covered)}; "
            f"peak {self.cut.levels[top]:.2f} dBi at {self.cut.angles[top]:g}°"
        )
        if self.uncovered:
            yield f"  not measured, though the rule applies there: {_ranges(self.uncovered)}"
        if judged:
            worst = max(judged, key=lambda peak: peak.excess)
            share = 1000 * (len(judged) - len(over)) // len(judged) / 10
            yield (
                f"  {_count(judged)}, {len(over)} exceeding, {share:g}% under; "
                f"worst margin {-worst.excess:+.2f} dB at {worst.angle:g}°"
            )
            yield from (f"  {peak}" for peak in over)
        if outside := self.peaks_in(OUTSIDE):
            above = self.peaks_in(OUTSIDE, exceeding=True)
            yield f"  outside the rule's range, and not counted: {_count(outside)}, {len(above)} exceeding"
            yield from (f"  {peak}" for peak in above)
        if self.undefined:
            yield (
                f"  left out, as the pattern is undefined there: "
                f"{', '.join(self.undefined)} ({_count(self.peaks_in(UNDEFINED))})"
            )

    def to_dict(self) -> dict[str, Any]:
        def rows(peaks: list[Peak]) -> list[dict[str, float]]:
            return [{"angle": p.angle, "gain": p.gain, "limit": p.limit, "excess": p.excess} for p in peaks]

        top = self.cut.levels.argmax()
        return {
            "cut": str(self.cut),
            "plane": self.cut.plane,
            "frequency": self.cut.frequency,
            "complies": self.complies,
            "doubt": self.doubt,
            "rule": self.rule,
            "peaks": len(self.peaks_in(JUDGED)),
            "exceeding": len(self.peaks_in(JUDGED, exceeding=True)),
            "exceeding_peaks": rows(self.peaks_in(JUDGED, exceeding=True)),
            "outside_rule": {
                "peaks": len(self.peaks_in(OUTSIDE)),
                "exceeding_peaks": rows(self.peaks_in(OUTSIDE, exceeding=True)),
            },
            "undefined": {"ranges": self.undefined, "peaks": len(self.peaks_in(UNDEFINED))},
            "covered": self.covered,
            "uncovered": self.uncovered,
            "peak_gain": float(self.cut.levels[top]),
            "peak_angle": float(self.cut.angles[top]),
        }


def _count(peaks: list[Peak]) -> str:
    return f"{len(peaks)} peak{'s' * (len(peaks) != 1)}"


def _ranges(ranges: tuple[tuple[float, float], ...]) -> str:
    return ", ".join(f"{low:g}° to {high:g}°" for low, high in ranges[:20]) + ", ..." * (len(ranges) > 20)


@dataclass(frozen=True)
class ComplianceReport:
    pattern: str
    cuts: tuple[CutResult, ...]
    prominence: float
    notes: tuple[str, ...]
    antenna: Antenna

    @property
    def complies(self) -> bool | None:
        """False if any cut fails; otherwise None if any cannot be judged."""
        verdicts = {result.complies for result in self.cuts}
        return False if False in verdicts else None if None in verdicts else True

    @property
    def peaks(self) -> int:
        return sum(len(result.peaks_in(JUDGED)) for result in self.cuts)

    @property
    def exceeding(self) -> int:
        return sum(len(result.peaks_in(JUDGED, exceeding=True)) for result in self.cuts)

    @property
    def worst_margin(self) -> float | None:
        """In dB below the pattern; negative where a peak exceeds it."""
        return min((-peak.excess for result in self.cuts for peak in result.peaks_in(JUDGED)), default=None)

    def to_dict(self) -> dict[str, Any]:
        totals = {
            name: getattr(self, name)
            for name in ("complies", "peaks", "exceeding", "worst_margin", "pattern", "prominence", "notes")
        }
        return {
            **totals,
            "verdict": VERDICTS[self.complies],
            "cuts": [result.to_dict() for result in self.cuts],
        }

    def __str__(self) -> str:
        head = (
            f"{VERDICTS[self.complies].capitalize()}: {self.pattern}; "
            f"{self.exceeding} of {self.peaks} peaks exceed"
        )
        foot = (
            f"A peak stands at least {self.prominence:g} dB above the dips on both sides. "
            f"That is Sidelobe's rule, not ITU's."
        )
        return "\n\n".join([head, *("\n".join(result.lines()) for result in self.cuts), foot])

    def plot(self, output: PathLike | None = None) -> Any:
        """Draw the cuts, failing ones first, with the pattern and the peaks; returns the Figure."""
        shown = sorted(self.cuts, key=lambda result: bool(result.complies))[:_MAX_PANELS]
        figure = plotting.new_figure(8.5, 1.2 + 3.4 * len(shown))
        panels = figure.subplots(len(shown), squeeze=False)[:, 0]
        for axes, result in zip(panels, shown, strict=True):
            self._draw(axes, result)
        plotting.add_legend(figure, panels[0], columns=4)
        if output is not None:
            plotting.save_figure(figure, output)
        return figure

    def _draw(self, axes: Any, result: CutResult) -> None:
        cut = result.cut
        for index, (low, high) in enumerate(result.covered):
            run = slice(cut.angles.searchsorted(low), cut.angles.searchsorted(high, "right"))
            axes.plot(
                cut.angles[run],
                cut.levels[run],
                color="0.45",
                linewidth=0.7,
                label=None if index else "measured",
            )
        axes.plot([], [], color="C0", label="pattern")
        for sign, side in zip((-1, 1), result.sides, strict=True):
            for _, angles, gains in plotting.pieces_of(self.antenna, side):
                axes.plot(sign * angles, gains, color="C0")
        for peaks, style in (
            (result.peaks_in(JUDGED, exceeding=True), {"color": "C3", "label": "exceeds"}),
            (
                result.peaks_in(OUTSIDE, exceeding=True),
                {"color": "C1", "markerfacecolor": "none", "label": "exceeds, outside the rule"},
            ),
        ):
            axes.plot([peak.angle for peak in peaks], [peak.gain for peak in peaks], "v", **style)
        lowest = min([peak.gain for peak in result.all_peaks], default=cut.levels.min())
        axes.set(
            xlim=(cut.angles[0], cut.angles[-1]), xlabel=plotting.ANGLE_LABEL, ylabel=plotting.GAIN_LABEL
        )
        axes.set_ylim(bottom=max(axes.get_ylim()[0], min(lowest, -10) - 15))
        axes.grid(alpha=0.25)
        counts = (
            f"{len(result.peaks_in(JUDGED, exceeding=True))} of {len(result.peaks_in(JUDGED))} peaks exceed"
        )
        plotting.set_title(axes, f"{self.pattern}\n{cut}: {VERDICTS[result.complies]}; {counts}")
