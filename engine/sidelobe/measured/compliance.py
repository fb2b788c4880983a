"""Holds the side-lobe peaks of measured cuts against a pattern."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from sidelobe.antenna import Antenna
from sidelobe.errors import InputError
from sidelobe.evaluate.codegen import compile_condition
from sidelobe.evaluate.program import with_phi
from sidelobe.measured import calibration
from sidelobe.measured.cut import Cut, holes, tidy
from sidelobe.measured.peaks import runs_of, side_lobe_peaks
from sidelobe.measured.reading import read_cuts
from sidelobe.measured.report import JUDGED, OUTSIDE, UNDEFINED, ComplianceReport, CutResult, Peak
from sidelobe.sampling import rotation_of
from sidelobe.units import Floats, as_real_array, without_unit

SAMPLES_PER_LOBE = 3

# Used to size an antenna from its gain when the spec gives no aperture.
_TYPICAL_EFFICIENCY = 0.55


def comply(
    antenna: Antenna,
    measured: Any,
    gains: Any = None,
    *,
    plane: float | None = None,
    peak_gain: float | None = None,
    percent: float | None = None,
    prominence: float = 2.0,
    recentre: bool = False,
    between: tuple[float, float] | None = None,
    angles: Mapping[str, float] | None = None,
) -> ComplianceReport:
    """Judge a file, cuts from `read_cuts`, or an array of angles in degrees with its `gains` in dBi.

    Every cut must meet the spec's acceptance rule, or `percent`; with neither, no peak may exceed.
    `plane` is for cuts that state none, `between` limits the off-axis angles judged, and `angles`
    fixes second angles. Relative levels need `peak_gain`.
    """
    antenna._require_single("comply")
    if not (percent is None or 0 < percent <= 100) or not 0 < prominence < math.inf:
        raise InputError(
            f"the percentage must lie above 0 and up to 100, and the prominence above 0 dB; "
            f"got {percent} and {prominence}"
        )
    if (peak_gain is not None and not math.isfinite(peak_gain)) or (
        between and not 0 <= between[0] < between[1] <= 180
    ):
        raise InputError("the peak gain must be a finite number, and the range must ascend within 0 to 180°")
    notes: list[str] = []
    cuts = calibration.at_one_frequency(_cuts(measured, gains), antenna, notes)
    fixed = antenna._plane(dict(angles or {}))
    judge = _Judge(antenna, percent, prominence, between or (0.0, 180.0), fixed)
    results = []
    for cut in cuts:
        notes += [f"{cut}: {note}" if len(cuts) > 1 else note for note in cut.notes]
        cut = replace(cut, plane=plane) if cut.plane is None else cut
        if cut.plane is None and (rotation := rotation_of(antenna)) and rotation not in fixed:
            notes.append(f"{cut}: it states no plane, so {rotation} is taken as 0; --plane (plane=) sets it")
        cut = calibration.in_dbi(calibration.centred(cut, recentre, notes), antenna, peak_gain, notes)
        results.append(judge.cut(cut))
    title = f"{antenna.pattern.name} {antenna._typed()}"
    return ComplianceReport(title, tuple(results), prominence, tuple(dict.fromkeys(notes)), antenna)


def _cuts(measured: Any, gains: Any) -> Sequence[Cut]:
    if isinstance(measured, str | os.PathLike):
        return read_cuts(measured)
    if gains is None:
        cuts = [measured] if isinstance(measured, Cut) else list(measured)
        if not cuts or not all(isinstance(cut, Cut) for cut in cuts):
            raise InputError("comply takes a file, cuts from read_cuts, or angles followed by gains")
        return cuts
    arrays = []
    for value, unit, name in ((measured, "deg", "angles"), (gains, "dBi", "gains")):
        plain = without_unit(value, unit, name)
        arrays.append(np.where(np.ma.getmaskarray(plain), np.nan, as_real_array(plain, name)))
    if arrays[0].ndim != 1 or arrays[0].shape != arrays[1].shape:
        raise InputError(
            f"angles and gains must be two lists of one length; "
            f"their shapes are {arrays[0].shape} and {arrays[1].shape}"
        )
    kept_angles, kept_levels, notes = tidy(
        arrays[0], arrays[1], range(len(arrays[0])), "the arrays", "element"
    )
    return [Cut(kept_angles, kept_levels, notes=notes)]


@dataclass(frozen=True)
class _Judge:
    antenna: Antenna
    percent: float | None
    prominence: float
    between: tuple[float, float]
    fixed: dict[str, float]

    def sides(self, cut: Cut) -> tuple[dict[str, float], dict[str, float]]:
        """The second angles on the negative and the positive side of the boresight."""
        rotation = rotation_of(self.antenna)
        if rotation is None or (cut.plane is None and rotation in self.fixed):
            return self.fixed, self.fixed
        plane = (cut.plane or 0.0) % 360
        return self.fixed | {rotation: (plane + 180) % 360}, self.fixed | {rotation: plane}

    def limits(self, cut: Cut, angles: Floats) -> Floats:
        negative, positive = (self.antenna.gain(angles, **side) for side in self.sides(cut))
        limits: Floats = np.where(angles < 0, negative, positive)
        return limits

    def rule(self, cut: Cut, angles: Floats) -> tuple[float, str, Any]:
        """The percentage, its description, and which of the angles it is for."""
        binding, size = self.antenna._binding, abs(angles)
        rule, context = binding.definition.acceptance, binding.instance.context
        inside = (self.between[0] <= size) & (size <= self.between[1])
        values = with_phi(binding.at(self.sides(cut)[1]), size)
        percent, clause, ranges = 100.0, "the spec sets no share", ""
        with np.errstate(all="ignore"):
            if rule and compile_condition(context.condition(rule.when))(values):
                percent, clause = rule.percent.tree.value(), rule.percent.ref
                if rule.ranges:
                    inside &= np.any(
                        [compile_condition(context.condition(r.formula))(values) for r in rule.ranges], axis=0
                    )
                    ranges = " for " + " or ".join(span.formula.text for span in rule.ranges)
        if self.percent is not None:
            percent, clause = self.percent, "your percentage"
        share = (
            "no peak may exceed" if percent == 100 else f"at least {percent:g}% of the peaks must not exceed"
        )
        chosen = (
            "" if self.between == (0, 180) else f", from {self.between[0]:g}° to {self.between[1]:g}° only"
        )
        return percent, f"{share} the pattern{ranges}{chosen} ({clause})", inside

    def coarseness(self, cut: Cut) -> str:
        """Why the sampling could miss lobes, if it could."""
        aperture = calibration.aperture_of(self.antenna)
        if not aperture > 0:
            peak = np.fmax(cut.levels.max(), self.antenna.gain(0.0))
            aperture = math.sqrt(10 ** (min(peak, 300) / 10) / _TYPICAL_EFFICIENCY) / math.pi
        spacing, steps = math.degrees(1 / aperture), np.diff(cut.angles)
        middles = cut.angles[:-1] + steps / 2
        is_judged = self.rule(cut, middles)[2] & ~np.isnan(self.limits(cut, middles)) & ~holes(cut.angles)
        coarse = np.flatnonzero(is_judged & (steps > spacing / SAMPLES_PER_LOBE))
        if not coarse.size:
            return ""
        first = coarse[abs(middles[coarse]).argmin()]
        return (
            f"its step of {steps[first]:.3g}° at {cut.angles[first]:g}° is too coarse for lobes "
            f"{spacing:.3g}° apart; "
            f"measure in steps of at most {spacing / SAMPLES_PER_LOBE:.3g}°, "
            f"or judge a finer part with --range"
        )

    def cut(self, cut: Cut) -> CutResult:
        found = side_lobe_peaks(cut, self.prominence)
        angles, limits = cut.angles[found], self.limits(cut, cut.angles[found])
        percent, rule, inside = self.rule(cut, angles)
        states = np.where(np.isnan(limits), UNDEFINED, np.where(inside, JUDGED, OUTSIDE))
        peaks = tuple(
            map(Peak, angles.tolist(), cut.levels[found].tolist(), limits.tolist(), states.tolist())
        )
        judged = [peak for peak in peaks if peak.state == JUDGED]
        under = sum(not peak.exceeds for peak in judged)
        complies: bool | None = 100 * under >= Fraction(repr(float(percent))) * len(judged)
        doubt = self.coarseness(cut) or ("" if judged else "it has no side-lobe peak in the rule's range")
        # One exceeding peak settles a rule that allows none, however coarse the sampling.
        if doubt and (complies or percent < 100):
            complies = None
        gaps = [s for side in self.sides(cut) for s in self.antenna._table(side).undefined]
        return CutResult(
            cut=cut,
            complies=complies,
            rule=rule,
            doubt=doubt,
            all_peaks=peaks,
            covered=tuple((float(cut.angles[run[0]]), float(cut.angles[run[-1]])) for run in runs_of(cut)),
            uncovered=self.uncovered(cut),
            undefined=tuple(dict.fromkeys(map(str, gaps))),
            sides=self.sides(cut),
        )

    def uncovered(self, cut: Cut) -> tuple[tuple[float, float], ...]:
        """The parts of the rule's range, more than a degree wide, that the cut does not reach."""
        grid = np.arange(-1800, 1801) / 10
        ends = cut.angles[[index for run in runs_of(cut) for index in (run[0], run[-1])]]
        is_wanted = self.rule(cut, grid)[2] & ~np.isnan(self.limits(cut, grid))
        is_missing = is_wanted & (np.searchsorted(ends, grid) % 2 == 0)
        edges = np.flatnonzero(np.diff(is_missing, prepend=False, append=False)).reshape(-1, 2)
        return tuple(
            (float(grid[start]), float(grid[stop - 1])) for start, stop in edges if stop - start > 11
        )
