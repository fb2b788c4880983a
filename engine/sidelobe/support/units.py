"""Units written as text, converted once at entry."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.support.errors import InputError
from sidelobe.support.notation import unify

Floats = NDArray[np.float64]

DBD_TO_DBI = 2.15

_FREQUENCIES = {"Hz": "1e-9", "kHz": "1e-6", "MHz": "1e-3", "GHz": "1", "THz": "1e3"}
_RADIAN = repr(180 / math.pi)
# Decimal factors keep "8400 MHz" exactly 8.4 GHz.
_FACTORS: dict[str, dict[str, str]] = {
    "m": {"m": "1", "cm": "0.01", "mm": "0.001", "km": "1000", "ft": "0.3048", "in": "0.0254"},
    "m2": {"m2": "1", "cm2": "1e-4", "mm2": "1e-6", "ft2": "0.09290304"},
    "GHz": _FREQUENCIES,
    "MHz": {name: str(Decimal(factor) * 1000) for name, factor in _FREQUENCIES.items()},
    "deg": {
        "deg": "1",
        "°": "1",
        "rad": _RADIAN,
        "mrad": repr(0.18 / math.pi),
        "arcmin": str(Decimal(1) / 60),
        "arcsec": str(Decimal(1) / 3600),
    },
    "dBi": {"dBi": "1", "dB": "1", "dBd": "1"},
    "dB": {"dB": "1", "dBi": "1", "dBW": "1"},
    "": {"%": "0.01", "1": "1"},
}
# Units in words, as netCDF files and pint write them. A plural is understood too.
_LENGTHS = {"": "m", "milli": "mm", "centi": "cm", "kilo": "km"}
_MULTIPLES = {"": "", "kilo": "k", "mega": "M", "giga": "G", "tera": "T"}
_WORDS = {
    **{prefix + word: symbol for prefix, symbol in _LENGTHS.items() for word in ("meter", "metre")},
    **{word + "hertz": p + "Hz" for word, p in _MULTIPLES.items()},
    **dict.fromkeys(("foot", "feet"), "ft"),
    **dict.fromkeys(("inch", "inches"), "in"),
    "degree": "deg",
    "radian": "rad",
    "milliradian": "mrad",
    "arcminute": "arcmin",
    "arcsecond": "arcsec",
    "decibel": "dB",
    "percent": "%",
    "dimensionless": "1",
}
_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)\s*(.*)")


def _symbol(written: str) -> str:
    """One spelling for "m²", "m^2" and "meters ** 2"."""
    spelt = re.sub(r"\s*(\^|\*\*)\s*", "", unify(written)).replace("²", "2")
    word = spelt.removesuffix("2")
    symbol = _WORDS.get(word.lower()) or _WORDS.get(word.lower().removesuffix("s"), word)
    return symbol + spelt[len(word) :]


def convert(value: Any, written: str, unit: str, name: str) -> Any:
    """A Decimal or an array in the unit `written`, in `unit`."""
    spelt, factors = _symbol(written), _FACTORS[unit]
    # "Mm" is not "mm", but nobody means millihertz by "mhz".
    key = next((k for k in factors if k == spelt or (unit[:1] != "m" and k.lower() == spelt.lower())), None)
    if key is None:
        allowed = ", ".join(k for k in factors if k != "1")
        raise InputError(
            f'{name}: the unit "{written}" does not fit; give a plain number, or one of: {allowed}'
        )
    kind = Decimal if isinstance(value, Decimal) else float
    if key != "dBd":
        return value * kind(factors[key])
    # Rounding keeps -2.1 dBd exactly 0.05 dBi.
    return value + Decimal(str(DBD_TO_DBI)) if kind is Decimal else np.round(value + DBD_TO_DBI, 12)


def parse_value(text: str, unit: str, name: str, stated: str = "") -> float:
    """The number in `unit`; `stated` is the unit of a text that names none."""
    match = _NUMBER_AND_UNIT.fullmatch(unify(text).strip())
    if match is None or match[2].startswith(","):
        hint = (
            "use a decimal point and no commas" if match else f"write a number{f' in {unit}' if unit else ''}"
        )
        raise InputError(f'{name}: "{text[:40]}" is not a number; {hint}')
    number, written = Decimal(match[1]), match[2] or stated
    return float(convert(number, written, unit, name) if written else number)


def as_real_array(value: Any, name: str) -> NDArray[Any]:
    """An array of real numbers, not yet copied or cast."""
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and not any(item is None for item in array.flat):
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        array = np.asarray(None)
    if array.dtype.kind not in "fiub":
        raise InputError(
            f"{name} must be a real number, or a rectangular array of them; got {repr(value)[:60]}"
        )
    return array


def number_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0")
