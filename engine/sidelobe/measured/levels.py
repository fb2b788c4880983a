"""Turns a column's values into decibels. Linear values are never taken for dB."""

from __future__ import annotations

import re

import numpy as np

from sidelobe.measured.cut import ABSOLUTE, RELATIVE, UNSTATED
from sidelobe.measured.traces import decibels
from sidelobe.support.errors import InputError
from sidelobe.support.units import DBD_TO_DBI, Floats

AMPLITUDE, POWER = "amplitude", "power"
UNITS = ("dBi", "dBd", "dB", AMPLITUDE, POWER)
# What a file may state beyond these: dB with no word on what they are above, a loss in dB, a gain as a
# ratio, and a linear scale that may be of the field or of its power.
SOME_DB, LOSS, GAIN_RATIO, LINEAR = "dB of some kind", "loss", "gain ratio", "linear"

_VOLTS = re.compile(
    r"(?:[(\[/] ?|\bin )(?:[mµμu]|mu ?)?v(?:/m)? ?(?:[)\]]|$)|volt|\b[mu]v\b|\bv/m\b|e/e ?max"
)
_WATTS = re.compile(r"(?:[(\[/] ?|\bin )[mµμunp]?w(?:/m\S*)? ?(?:[)\]]|$)|watt|\b[mun]w\b")
# A title such as "peak gain 49 dBi" says nothing about the levels; "levels in dBi" does.
_IN_TITLE = re.compile(
    r"(?:\bin|units?\W*|[(\[])\s*(db[idm]|dbuv)\b(?![)\]]?[^\w\n]*\d)"
    r"|(?:y.?units?|levels? in|values in)[^\w\n]+(m?[vw]|volts?|watts?|lin(?:ear)?)\b"
)
_MARKER = 500
_HIGHEST_DB = 200


def scale_in(words: str, caption: str) -> str:
    """The scale that a heading states, or else the text above it; "" if neither does."""
    stated = list(_IN_TITLE.finditer(caption))
    title = f"({stated[-1][1] or stated[-1][2]})" if stated else ""
    unit = words if "db" in words else f"{words} {title}"
    if re.search(r"loss|atten|db (down|below)", words):
        return LOSS
    if "db" not in words:
        for text in (words, title):
            # "H/V" and "gain (V)" name polarizations.
            if _VOLTS.search(text) and not re.search(r"\b[hv]/v\b|gain\W+v\W*$", text):
                return AMPLITUDE
            if _WATTS.search(text):
                return POWER
            if re.search(r"\blin(ear)?\b(?! ?pol)|ratio|%|percent", text):
                return LINEAR
    if "db" not in unit:
        return ""
    if re.search(r"\brel|norm|db ?(?:[mwcuµμvr]|fs)|db\([mµμuv]", unit):
        return "dB"
    return "dBd" if "dbd" in unit else "dBi" if "dbi" in unit else SOME_DB


def looks_linear(angles: Floats, values: Floats) -> bool:
    """Levels in dB go negative in a null, or else stay within a narrow range of modest numbers."""
    usable = np.isfinite(values) & np.isfinite(angles) & (values > -_MARKER)
    angles, values = angles[usable], values[usable]
    if len(values) < 3 or values.min() < -0.02 * np.quantile(values, 0.999, method="lower"):
        return False
    if len(np.unique(values[values > _HIGHEST_DB])) >= 3:
        return True
    top = values[values <= _HIGHEST_DB].max(initial=0)
    # Losses rise from nothing on the boresight to tens of dB.
    is_loss = top > 10 and values[abs(angles).argmin()] < values.min() + 1
    # On a linear scale the side lobes are a low plain under the beam, however high an offset lifts them.
    low = values.min()
    is_plain = len(values) >= 10 and np.median(values) - low < (top - low) / 4
    return bool(top > 0 and (top <= 2 or low < top / 10 or is_plain) and not is_loss)


def in_decibels(
    angles: Floats, values: Floats, stated: str, given: str | None, words: str, place: str
) -> tuple[str, Floats, tuple[str, ...]]:
    """The unit, the levels and the notes, from the scale that the file states and the unit that was given."""
    is_open = (
        not stated
        or (stated == SOME_DB and given not in (AMPLITUDE, POWER))
        or (stated == LINEAR and given in (AMPLITUDE, POWER))
    )
    scale = given if given and is_open else stated
    if given in (AMPLITUDE, POWER) and stated in (SOME_DB, LOSS, "dB", "dBi", "dBd"):
        raise InputError(f"{place}: the file says that the levels are in dB; leave out --unit {given}")
    is_doubtful = not stated and given not in (AMPLITUDE, POWER) and looks_linear(angles, values)
    if scale == LINEAR or (is_doubtful and not given):
        raise InputError(
            f"{place}: the levels {'are' if stated else 'look'} linear, not in dB; say what they are with "
            f"--unit (unit=): amplitude for a field or voltage, or power"
            + ("" if stated else "; or dB or dBi if they are in dB after all")
        )
    notes = (f"--unit {given} has no effect: the file states its unit",) * bool(given and scale != given)
    notes += (f"the levels look linear, but are taken as {given} as you say",) * is_doubtful
    if not (stated or given) and not (values < 0).any():
        notes += (
            "the levels state no unit and none is negative; they are taken as dB, and if linear need --unit",
        )
    if stated == SOME_DB and (values >= 0).all() and values.max() == 1 and np.median(values) < 0.2:
        notes += ("the heading says dB, but the levels run from 0 to 1 like linear ones",)
    if scale in (AMPLITUDE, POWER, GAIN_RATIO):
        if (values < 0).any():
            raise InputError(
                f"{place}: {np.nanmin(values):g} is negative, so it is no linear {scale}; give magnitudes, "
                "or levels in dB"
            )
        with np.errstate(over="ignore"):
            levels = decibels(values**2 if scale == AMPLITUDE else values)
        notes += (f"the levels are linear, and are taken as {20 if scale == AMPLITUDE else 10} log of them",)
        return ABSOLUTE if scale == GAIN_RATIO else RELATIVE, levels, notes
    if scale == LOSS:
        return RELATIVE, -values, notes
    if scale == "dB" or re.search(r"\brel|norm", words):
        return RELATIVE, values, notes
    if scale in ("dBi", "dBd"):
        return ABSOLUTE, values + DBD_TO_DBI * (scale == "dBd"), notes
    return UNSTATED, values, notes
