"""The verdict on a measured antenna: as text, as data and as a picture."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from sidelobe.api.objects import Antenna
from sidelobe.measured.result import JUDGED, OUTSIDE, VERDICTS, CutResult
from sidelobe.plots import curves as plotting
from sidelobe.plots.labels import cut_label
from sidelobe.plots.lines import Line
from sidelobe.plots.sweeps import circle
from sidelobe.support.files import PathLike

_MAX_PANELS = 12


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
        return sum(result.tally.lobes for result in self.cuts)

    @property
    def exceeding(self) -> int:
        return sum(result.tally.exceeding for result in self.cuts)

    @property
    def worst_margin(self) -> float | None:
        """In dB below the pattern; negative where the cut exceeds it."""
        return min((-result.worst.excess for result in self.cuts if result.worst), default=None)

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
        head = f"{VERDICTS[self.complies].capitalize()}: {self.pattern}; {_counts(self.cuts)}"
        if self.complies and any(result.uncovered for result in self.cuts):
            head += "; part of the rule's range was not measured"
        foot = (
            f"A peak stands at least {self.prominence:g} dB above the dips on both sides, and a stretch over "
            f"the limit counts for the lobes that it spans. Those are Sidelobe's rules, not ITU's."
        )
        return "\n\n".join([head, *("\n".join(result.lines()) for result in self.cuts), foot])

    def plot(self, output: PathLike | None = None) -> Any:
        """Draw the cuts, failing ones first, with the pattern and the peaks; returns the Figure."""
        shown = sorted(self.cuts, key=lambda result: bool(result.complies))[:_MAX_PANELS]
        figure = plotting.new_figure(8.5, 1.2 + 3.4 * len(shown))
        panels = figure.subplots(len(shown), squeeze=False)[:, 0]
        for axes, result in zip(panels, shown, strict=True):
            self._draw(axes, result)
        plotting.add_legend(figure, max(panels, key=lambda axes: len(axes.get_legend_handles_labels()[1])), 6)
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
        for angles, gains in Line.of(circle(self.antenna, *result.plane)).pieces:
            axes.plot(angles, gains, color="C0")
        for peaks, style in (
            (result.peaks_in(JUDGED, exceeding=True), {"color": "C3", "label": "exceeds"}),
            (
                result.peaks_in(OUTSIDE, exceeding=True),
                {"color": "C1", "markerfacecolor": "none", "label": "outside the rule"},
            ),
        ):
            axes.plot([peak.angle for peak in peaks], [peak.gain for peak in peaks], "v", **style)
        for stretch in result.over_limit:
            axes.axvspan(stretch.start, stretch.end, color="C3", alpha=0.15, linewidth=0)
        axes.fill([], [], color="C3", alpha=0.15, linewidth=0, label="over the limit")
        lowest = min([peak.gain for peak in result.all_peaks], default=cut.levels.min())
        if cut.is_envelope:
            lowest = cut.levels.min()
        if result.noise_floor is not None:
            axes.axhline(result.noise_floor, color="C2", linestyle="--", label="noise floor")
            lowest = min(lowest, result.noise_floor + 5)
        label = cut_label(self.antenna, result.plane.turn)
        axes.set(xlim=(cut.angles[0], cut.angles[-1]), xlabel=label, ylabel="Gain (dBi)")
        axes.set_ylim(bottom=max(axes.get_ylim()[0], min(lowest, -10) - 15))
        axes.grid(alpha=0.25)
        plotting.set_title(axes, self.antenna, f"{cut}: {VERDICTS[result.complies]}; {_counts((result,))}")


def _counts(results: tuple[CutResult, ...]) -> str:
    lobes, exceeding, _, _, doubtful, _ = map(sum, zip(*(result.tally for result in results), strict=True))
    return f"{exceeding} of {lobes} peaks exceed" + f", and {doubtful} more may" * bool(doubtful)
