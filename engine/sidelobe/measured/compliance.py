"""Holds measured cuts against a pattern."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna
from sidelobe.evaluate.containers import in_unit, without_labels
from sidelobe.measured import calibration
from sidelobe.measured.census import Method
from sidelobe.measured.cut import CO_POLAR, CROSS_POLAR, Cut
from sidelobe.measured.envelope import looks_like_envelope, tidied
from sidelobe.measured.fillers import without_fillers
from sidelobe.measured.limit import Limit, is_cross_polar, title_of
from sidelobe.measured.placing import Placing
from sidelobe.measured.reading import read_cuts
from sidelobe.measured.report import ComplianceReport
from sidelobe.measured.verdict import judge
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, as_real_array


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
    elevation: float | None = None,
    envelope: bool | None = None,
    cross_polar: bool = False,
) -> ComplianceReport:
    """Judge a file, cuts from `read_cuts`, or an array of angles in degrees with its `gains` in dBi.

    Every cut must meet the spec's acceptance rule, or `percent`; with neither, no peak may exceed.
    `plane` is for cuts that state none, `between` limits the off-axis angles judged, and `angles`
    fixes second angles. Relative levels need `peak_gain`, and a sweep in azimuth its `elevation`.
    `envelope` says whether the points are corners joined by straight lines; by default the cut tells.
    `cross_polar` takes a file's cross-polar cuts, or marks the arrays as one.
    """
    title = title_of(antenna)
    plane, peak_gain = _number(plane, "deg", "plane"), _number(peak_gain, "dBi", "peak_gain")
    elevation, percent = _number(elevation, "deg", "elevation"), _percentage(percent)
    prominence, between = _number(prominence, "dB", "prominence") or 0.0, _range(between)
    if not (percent is None or 0 < percent <= 100) or prominence <= 0:
        raise InputError(
            f"the percentage must lie above 0 and up to 100, and the prominence above 0 dB; "
            f"got {percent} and {prominence}"
        )
    if elevation is not None and abs(elevation) >= 90:
        raise InputError(f"the elevation must lie between -90° and 90°; got {elevation:g}°")
    placing = Placing.of(antenna, angles or {}, elevation)
    notes: list[str] = []
    cuts = calibration.at_one_frequency(_cuts(measured, gains, cross_polar, envelope), antenna, notes)
    notes += [f"{cut}: {note}" if len(cuts) > 1 else note for cut in cuts for note in cut.notes]
    if placing.has_boresight_beam or recentre:
        cuts = [calibration.centred(cut, recentre, notes) for cut in cuts]
    results = []
    for cut in calibration.off_axis(cuts, elevation if placing.has_boresight_beam else 0, notes):
        cut = replace(cut, plane=plane) if cut.plane is None else cut
        notes += _mismatch(cut, antenna)
        cut = calibration.in_dbi(cut, antenna, peak_gain, placing.beam_along(cut), notes)
        spacing = calibration.lobe_spacing(cut, antenna)
        is_declared = bool(envelope) or cut.is_envelope
        cut = without_fillers(_as_envelope_or_not(cut, envelope, spacing, notes), spacing, notes)
        limit = Limit(antenna, placing.plane_of(cut, cuts, notes), percent, between)
        notes += limit.notes
        is_scaled = peak_gain is not None and cut.polarization == CO_POLAR
        method = Method(prominence, spacing, is_scaled, is_guessed=cut.is_envelope and not is_declared)
        results.append(judge(cut, limit, method))
    return ComplianceReport(title, tuple(results), prominence, tuple(dict.fromkeys(notes)), antenna)


def _mismatch(cut: Cut, antenna: Antenna) -> list[str]:
    name = antenna.pattern.name
    if cut.polarization == CROSS_POLAR and not is_cross_polar(antenna):
        return [
            f"{cut}: it is cross-polar, but {name} is not named as a cross-polar pattern; "
            f"the verdict says nothing of the co-polar side lobes"
        ]
    if cut.polarization == CO_POLAR and is_cross_polar(antenna):
        return [
            f"{cut}: it is taken as co-polar, but {name} is a cross-polar pattern; "
            f"--cross-polar (cross_polar=True) judges the cross-polar levels"
        ]
    return []


def _as_envelope_or_not(cut: Cut, envelope: bool | None, spacing: float, notes: list[str]) -> Cut:
    if envelope is False or cut.is_envelope:
        return replace(cut, is_envelope=envelope is not False)
    if not (envelope or looks_like_envelope(cut, spacing)):
        return cut
    if cut.was_padded:
        raise InputError(
            f"{cut}: if it is an envelope, a corner far from the others was dropped as padding; "
            f"say --envelope or --no-envelope (envelope=, also to read_cuts)"
        )
    if not envelope:
        notes.append(
            f"{cut}: it shows no lobes, so it is judged as an envelope of straight lines; "
            f"if these are samples of a measurement, say --no-envelope (envelope=False)"
        )
    return replace(cut, is_envelope=True)


def _array(value: Any, unit: str, name: str) -> Floats:
    """Plain numbers in `unit`, with NaN for those that are masked or missing."""
    plain = without_labels({name: in_unit(value, unit, name)})[name]
    numbers = as_real_array(plain, name).astype(np.float64)
    return np.where(plain.mask, np.nan, numbers) if isinstance(plain, np.ma.MaskedArray) else numbers


def _number(value: Any, unit: str, name: str) -> float | None:
    if value is None:
        return None
    number = _array(value, unit, name)
    if number.ndim or not np.isfinite(number):
        raise InputError(f"{name} must be one finite number; got {repr(value)[:60]}")
    return float(number)


def _percentage(value: Any) -> float | None:
    """A plain number is in percent already; one with a unit arrives as a fraction."""
    if isinstance(value, str):
        value = value.rstrip("% ")
    number = _number(value, "", "percent")
    has_unit = hasattr(value, "unit") or hasattr(value, "units")
    return round(100 * number, 10) if number is not None and has_unit else number


def _range(between: Any) -> tuple[float, float]:
    ends = np.array([0.0, 180.0]) if between is None else _array(between, "deg", "between")
    if ends.shape != (2,) or not 0 <= ends[0] < ends[1] <= 180:
        raise InputError("the range must be two angles that ascend within 0 to 180°")
    return float(ends[0]), float(ends[1])


def _cuts(measured: Any, gains: Any, cross_polar: bool, envelope: bool | None) -> Sequence[Cut]:
    if isinstance(measured, str | os.PathLike):
        return read_cuts(measured, cross_polar=cross_polar, envelope=envelope)
    if gains is None:
        cuts = [measured] if isinstance(measured, Cut) else list(measured)
        if not cuts or not all(isinstance(cut, Cut) for cut in cuts):
            raise InputError("comply takes a file, cuts from read_cuts, or angles followed by gains")
        if cross_polar and any(cut.polarization != CROSS_POLAR for cut in cuts):
            raise InputError("these cuts are co-polar; give cross_polar=True to read_cuts")
        return cuts
    angles, levels = _array(measured, "deg", "angles"), _array(gains, "dBi", "gains")
    if angles.ndim != 1 or angles.shape != levels.shape:
        raise InputError(
            f"angles and gains must be two lists of one length; "
            f"their shapes are {angles.shape} and {levels.shape}"
        )
    cut = Cut(angles, levels, polarization=CROSS_POLAR if cross_polar else CO_POLAR)
    return [tidied(cut, np.arange(len(angles)), envelope, "the arrays", "element")]
