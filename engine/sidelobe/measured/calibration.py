"""Chooses the cuts to judge, and makes sure that their levels are gains and their peaks are at 0°."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sidelobe.antenna import Antenna
from sidelobe.errors import InputError
from sidelobe.measured.cut import ABSOLUTE, RELATIVE, Cut, wrapped
from sidelobe.measured.peaks import boresight_of

FREQUENCY_TOLERANCE = 0.01

# Levels of no stated unit pass for dBi only if their peak is this close to a lossless aperture's gain.
_PLAUSIBLE_DB = (-7.0, 10.0)
_OFF_PEAK_DB = 0.1


def frequency_of(antenna: Antenna) -> float | None:
    """The antenna's frequency in GHz, if it has one."""
    for name, parameter in antenna.pattern._definition.parameters.items():
        if parameter.unit in ("GHz", "MHz") and name in antenna.derived:
            return float(antenna.derived[name]) / (1000 if parameter.unit == "MHz" else 1)
    return None


def aperture_of(antenna: Antenna) -> float:
    """The largest dimension in wavelengths; NaN if the spec cannot tell."""
    return antenna._binding.evaluate(antenna.pattern._definition.aperture, {})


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
        and abs(peak) > 2 * abs(cut.angles).min()
    ):
        notes.append(
            f"{cut}: it does not reach 0°, and its highest level is at {peak:g}°; "
            f"if that is the main lobe, use --recentre"
        )
    return cut


def in_dbi(cut: Cut, antenna: Antenna, peak_gain: float | None, notes: list[str]) -> Cut:
    """Reading relative levels as gains would pass any antenna, so doubt is an error."""
    top, centre = float(cut.levels.max()), boresight_of(cut)
    if (
        cut.unit != ABSOLUTE
        and centre is not None
        and cut.levels[centre] < cut.levels.min() + 1
        and top > cut.levels.min() + 10
    ):
        raise InputError(
            f'{cut}: the level is lowest at 0°; if these are losses, head the column "loss", '
            f"or use --recentre"
        )
    if peak_gain is not None:
        if centre is None:
            raise InputError(
                f"{cut}: it does not reach 0°, so the peak gain cannot calibrate it; "
                f"include the main lobe, or use --recentre"
            )
        if cut.unit == ABSOLUTE and abs(top - peak_gain) > 0.01:
            notes.append(f"{cut}: its peak of {top:.2f} dBi is set to {peak_gain:g} dBi")
        return replace(cut, levels=cut.levels - top + peak_gain, unit=ABSOLUTE)
    ideal = (
        20 * math.log10(math.pi * aperture)
        if (aperture := aperture_of(antenna)) > 0
        else antenna.gain(0.0) + 2
    )
    is_plausible = centre is not None and top > 0.5 and _PLAUSIBLE_DB[0] <= top - ideal <= _PLAUSIBLE_DB[1]
    if (
        cut.unit == RELATIVE
        or (centre is not None and top <= 0.5)
        or not (cut.unit == ABSOLUTE or is_plausible)
    ):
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
    elif centre is not None and top - ideal < _PLAUSIBLE_DB[0]:
        notes.append(
            f"{cut}: its peak of {top:.2f} dBi is low for this antenna; if it is not calibrated, "
            f"give --peak-gain"
        )
    return replace(cut, unit=ABSOLUTE)
