"""Values with units, as text or as astropy and pint quantities, converted once at entry."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.errors import InputError
from sidelobe.spec.notation import unify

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
    "deg": dict.fromkeys(("deg", "°", "degree", "degrees"), "1")
    | dict.fromkeys(("rad", "radian", "radians"), _RADIAN),
    "dBi": {"dBi": "1", "dB": "1", "dBd": "1"},
    "dB": {"dB": "1", "dBi": "1", "dBW": "1"},
    "": {"%": "0.01", "1": "1"},
}
_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)\s*(.*)")


def library_of(value: object) -> str:
    """The top-level package that the value's type comes from, found without importing any."""
    return type(value).__module__.partition(".")[0]


def convert(value: Any, written: str, unit: str, name: str) -> Any:
    """A Decimal or an array in the unit `written`, in `unit`."""
    spelt = written.replace("^", "").replace("²", "2").replace("**", "")
    factors = _FACTORS[unit]
    # "Mm" is not "mm", but nobody means millihertz by "mhz".
    key = next((k for k in factors if k == spelt or (unit[:1] != "m" and k.lower() == spelt.lower())), None)
    if key is None:
        allowed = ", ".join(k for k in factors if k != "1")
        raise InputError(
            f'{name}: the unit "{written}" does not fit; give a plain number, or one of: {allowed}'
        )
    kind = Decimal if isinstance(value, Decimal) else float
    return value * kind(factors[key]) + kind(str(DBD_TO_DBI) if key == "dBd" else "0")


def parse_value(text: str, unit: str, name: str) -> float:
    match = _NUMBER_AND_UNIT.fullmatch(unify(text).strip())
    if match is None or match[2].startswith(","):
        hint = (
            "use a decimal point and no commas" if match else f"write a number{f' in {unit}' if unit else ''}"
        )
        raise InputError(f'{name}: "{text[:40]}" is not a number; {hint}')
    number = Decimal(match[1])
    return float(convert(number, match[2], unit, name) if match[2] else number)


def without_unit(value: Any, unit: str, name: str) -> Any:
    """The magnitude in `unit` of a quantity; anything else is returned as it is."""
    if isinstance(value, str):
        return parse_value(value, unit, name)
    if isinstance(value, list | tuple):
        if set(map(type, value)) <= {float, int}:
            return value
        return [without_unit(item, unit, name) for item in value]
    if hasattr(type(value), "quantity") and getattr(value, "unit", True) is not None:
        mask = getattr(value, "mask", None)
        magnitude = without_unit(value.quantity, unit, name)
        return magnitude if mask is None else np.ma.array(magnitude, mask=mask)
    is_pint = hasattr(type(value), "m_as")
    if not is_pint and not hasattr(type(value), "to_value"):
        return value
    written = str(value.units if is_pint else value.unit)
    try:
        if unit.startswith("dB") and written in ("dB", "dB(1)", "dBi", "decibel"):
            return value.magnitude if is_pint else value.value
        if unit.startswith("dB") or (written == "dimensionless" and unit):
            raise TypeError
        if is_pint:
            return value.m_as(unit.replace("2", "**2"))
        magnitude = value.to_value(unit)
    except (TypeError, ValueError):
        raise InputError(
            f"{name}: cannot convert {written or 'a dimensionless quantity'} to {unit or 'a pure number'}; "
            "give it in a unit of that kind"
        ) from None
    return (
        np.ma.array(magnitude.unmasked, mask=magnitude.mask) if hasattr(magnitude, "unmasked") else magnitude
    )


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
