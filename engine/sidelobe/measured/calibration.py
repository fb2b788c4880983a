"""Chooses the cuts to judge, and makes sure that their levels are gains and their peaks are at 0°."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sidelobe.api.objects import Antenna
from sidelobe.measured.cut import ABSOLUTE, CROSS_POLAR, RELATIVE, Cut, wrapped
from sidelobe.measured.limit import aperture_of, is_cross_polar, peak_of, values_in
from sidelobe.measured.peaks import boresight_of
from sidelobe.support.errors import InputError

FREQUENCY_TOLERANCE = 0.01

# Levels of no stated unit pass for dBi only if their peak is this close to a lossless aperture's gain.
_PLAUSIBLE_DB = (-7.0, 10.0)
_OFF_PEAK_DB = 0.1
# Used to size an antenna from its gain when the spec gives no aperture.
_TYPICAL_EFFICIENCY = 0.55
# Cross-polar levels that peak further than this below a lossless aperture's gain are no gains.
_DEEPEST_CROSS_POLAR_DB = 55.0


def frequency_of(antenna: Antenna) -> float | None:
    """The antenna's frequency in GHz, if it has one."""
    return next(iter(values_in(antenna, "GHz") + [value / 1000 for value in values_in(antenna, "MHz")]), None)


def lobe_spacing(cut: Cut, antenna: Antenna) -> float:
    """λ/D in degrees, for a cut in dBi. No aperture is smaller than its measured gain demands."""
    peak = float(cut.levels.max()) if cut.reference is None else cut.reference
    aperture, efficiency = aperture_of(antenna), 1.0
    if not aperture > 0:
        stated = values_in(antenna, "dBi") if is_cross_polar(antenna) else []
        peak, aperture, efficiency = np.nanmax([peak, peak_of(antenna), *stated]), 0.0, _TYPICAL_EFFICIENCY
    return math.degrees(1 / max(aperture, math.sqrt(10 ** (min(peak, 300) / 10) / efficiency) / math.pi))


def listing(cuts: Sequence[Cut]) -> str:
    return "; ".join(
        f"{number}: {cut}, peak {cut.levels.max():.2f}" for number, cut in enumerate(cuts[:30], 1)
    )


def at_one_frequency(cuts: Sequence[Cut], antenna: Antenna, notes: list[str]) -> list[Cut]:
    if len({cut.sweep for cut in cuts}) > 1:
        raise InputError(
            "the file repeats its planes, as it does for several frequencies, but does not state them; "
            f"choose the cuts of one frequency with --cuts. They are {listing(cuts)}"
        )
    stated, own = sorted({cut.frequency for cut in cuts if cut.frequency}), frequency_of(antenna)
    nearest = min(stated, key=lambda frequency: abs(frequency - (own or 0)), default=None)
    is_near = own and nearest and abs(nearest / own - 1) <= FREQUENCY_TOLERANCE
    if len(stated) > 1 and not is_near:
        raise InputError(
            f"the file holds several frequencies; give the antenna one of them, or choose with --cuts. "
            f"They are {listing(cuts)}"
        )
    if len(stated) > 1:
        notes.append(
            f"only the cuts at {nearest:g} GHz are judged, of {', '.join(f'{f:g}' for f in stated)} GHz"
        )
    elif own and nearest and not is_near:
        notes.append(f"the file is for {nearest:g} GHz, but the pattern is for {own:g} GHz")
    return [cut for cut in cuts if cut.frequency in (None, nearest)]


def centred(cut: Cut, recentre: bool, notes: list[str]) -> Cut:
    if cut.polarization == CROSS_POLAR:
        if recentre:
            raise InputError(
                f"{cut}: a cross-polar peak does not mark the boresight, so --recentre cannot find it; "
                f"subtract the angle of the co-polar peak from the file's angles"
            )
        return cut
    tops = cut.angles[cut.levels == cut.levels.max()]
    peak, centre = float(tops[len(tops) // 2]), boresight_of(cut)
    if recentre and peak:
        notes.append(f"{cut}: moved the peak from {peak:g}° to 0°")
        angles, first = np.unique(wrapped(np.round(cut.angles - peak, 10)), return_index=True)
        return replace(cut, angles=angles, levels=cut.levels[first])
    if centre is not None and cut.levels.max() - cut.levels[centre] > _OFF_PEAK_DB:
        notes.append(f"{cut}: the peak is at {peak:g}°, not at 0°; --recentre (recentre=True) moves it there")
    elif (
        centre is None
        and cut.levels.argmax() not in (0, len(cut.levels) - 1)
        and abs(peak) > min(2 * abs(cut.angles).min(), abs(cut.angles).min() + 10)
    ):
        notes.append(
            f"{cut}: it does not reach 0°, and its highest level is at {peak:g}°; "
            f"if that is the main lobe, use --recentre"
        )
    return cut


def off_axis(cuts: Sequence[Cut], elevation: float | None, notes: list[str]) -> list[Cut]:
    """Turns the azimuths of sweeps made at an elevation into off-axis angles."""
    sweeps = [cut for cut in cuts if cut.sweeps_azimuth]
    if elevation is None:
        notes += [
            f"{cut}: its heading suggests a sweep in azimuth, whose angles overstate the off-axis angle "
            f"unless the antenna was level; give its elevation with --elevation (elevation=)"
            for cut in sweeps
            if not cut.is_envelope
        ]
        return list(cuts)
    # The correction narrows a cut, which favours it, so it is never applied on a guess.
    sweeps = sweeps or [cut for cut in cuts if not (cut.plane or 0) % 180]
    if elevation and (
        not sweeps or len({(cut.plane, cut.label) for cut in sweeps if not cut.sweeps_azimuth}) > 1
    ):
        raise InputError(
            "--elevation corrects a sweep in azimuth, but the file does not tell which cut is one; "
            f'head it "azimuth", or choose one without a plane with --cuts. They are {listing(cuts)}'
        )
    return [_corrected(cut, elevation, notes) if elevation and cut in sweeps else cut for cut in cuts]


def _corrected(cut: Cut, elevation: float, notes: list[str]) -> Cut:
    notes.append(f"{cut}: its azimuths are corrected for an elevation of {elevation:g}°")
    sines = np.sin(np.radians(cut.angles) / 2) * math.cos(math.radians(elevation))
    angles, first = np.unique(np.degrees(2 * np.arcsin(sines)), return_index=True)
    return replace(cut, angles=angles, levels=np.maximum.reduceat(cut.levels, first))


def _ideal_gain(antenna: Antenna) -> float:
    """About the gain of a lossless aperture of the antenna's size."""
    if (aperture := aperture_of(antenna)) > 0:
        return 20 * math.log10(math.pi * aperture)
    stated = values_in(antenna, "dBi") if is_cross_polar(antenna) else []
    return max([peak_of(antenna), *stated]) + 2


def _cross_polar_in_dbi(cut: Cut, antenna: Antenna, peak_gain: float | None, notes: list[str]) -> Cut:
    """The co-polar peak sets the scale, so the cut stays as far below it as it was measured."""
    if cut.reference is None:
        if cut.unit != ABSOLUTE or cut.levels.max() < _ideal_gain(antenna) - _DEEPEST_CROSS_POLAR_DB:
            raise InputError(
                f"{cut}: its levels peak at {cut.levels.max():.2f}, and without a co-polar peak nothing "
                f"calibrates them; add the co-polar levels to the file, or give these in dBi (--unit dBi)"
            )
        if peak_gain is not None:
            notes.append(f"{cut}: it is in dBi and has no co-polar peak, so the peak gain is not used")
        return cut
    if peak_gain is None:
        _vet_as_gains(cut, cut.reference, True, antenna, notes)
        return replace(cut, unit=ABSOLUTE)
    if cut.unit == ABSOLUTE and abs(cut.reference - peak_gain) > 0.01:
        notes.append(f"{cut}: the co-polar peak of {cut.reference:.2f} dBi is set to {peak_gain:g} dBi")
    return replace(cut, levels=cut.levels - cut.reference + peak_gain, unit=ABSOLUTE, reference=peak_gain)


def in_dbi(cut: Cut, antenna: Antenna, peak_gain: float | None, beam: float, notes: list[str]) -> Cut:
    """Reading relative levels as gains would pass any antenna, so doubt is an error.

    `beam` is the angle at which the pattern has its beam.
    """
    if cut.polarization == CROSS_POLAR:
        return _cross_polar_in_dbi(cut, antenna, peak_gain, notes)
    top, centre = float(cut.levels.max()), boresight_of(replace(cut, angles=cut.angles - beam))
    remedy = "give the pattern the antenna's tilt" if beam else "use --recentre"
    if (
        cut.unit != ABSOLUTE
        and centre is not None
        and cut.levels[centre] < cut.levels.min() + 1
        and top > cut.levels.min() + 10
    ):
        raise InputError(
            f'{cut}: the level is lowest at {beam + 0:g}°; if these are losses, head the column "loss", '
            f"or {remedy}"
        )
    if peak_gain is not None:
        if centre is None:
            raise InputError(
                f"{cut}: it does not reach {beam + 0:g}°, so the peak gain cannot calibrate it; "
                f"include the main lobe, or {remedy}"
            )
        if cut.unit == ABSOLUTE and abs(top - peak_gain) > 0.01:
            notes.append(f"{cut}: its peak of {top:.2f} dBi is set to {peak_gain:g} dBi")
        return replace(cut, levels=cut.levels - top + peak_gain, unit=ABSOLUTE)
    _vet_as_gains(cut, top, centre is not None, antenna, notes)
    return replace(cut, unit=ABSOLUTE)


def _vet_as_gains(cut: Cut, top: float, has_boresight: bool, antenna: Antenna, notes: list[str]) -> None:
    ideal = _ideal_gain(antenna)
    is_plausible = has_boresight and top > 0.5 and _PLAUSIBLE_DB[0] <= top - ideal <= _PLAUSIBLE_DB[1]
    if cut.unit == RELATIVE or (has_boresight and top <= 0.5) or not (cut.unit == ABSOLUTE or is_plausible):
        remedy = "; if they are gains already, say so with --unit dBi" * (
            cut.unit not in (ABSOLUTE, RELATIVE)
        )
        raise InputError(
            f"{cut}: its levels peak at {top:.2f} and look relative or uncalibrated; "
            f"give the antenna's peak gain in dBi with --peak-gain (peak_gain=){remedy}"
        )
    if cut.unit != ABSOLUTE:
        notes.append(
            f"{cut}: its levels state no unit; they are taken as dBi, "
            f"because their peak of {top:.2f} suits this antenna"
        )
    elif has_boresight and top - ideal < _PLAUSIBLE_DB[0]:
        notes.append(
            f"{cut}: its peak of {top:.2f} dBi is low for this antenna; if it is not calibrated, "
            f"give --peak-gain"
        )
