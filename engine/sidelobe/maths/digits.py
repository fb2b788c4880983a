"""Arithmetic at 60 digits."""

from __future__ import annotations

from typing import Any, TypeAlias

import mpmath

Number: TypeAlias = Any

MP = mpmath.mp.clone()
MP.dps = 60

_NOISE = MP.mpf(10) ** -45
_LARGEST_EXPONENT = 1e12


class TooLarge(Exception):
    """The value exists, but is beyond any arithmetic."""


def decimal(value: float) -> Number:
    """The decimal that was typed, not its binary neighbour."""
    return MP.mpf(repr(float(value)))


def has_value(number: Number) -> bool:
    return bool(MP.isfinite(number))


def without_noise(value: Number, size: Number) -> Number:
    """Zero for what is left when terms of this size cancel."""
    return MP.zero if abs(value) < _NOISE * abs(size) else value


def total(*terms: Number) -> Number:
    return without_noise(sum(terms), max(map(abs, terms)))


def power(base: Number, exponent: Number) -> Number:
    if base == 0:
        return MP.inf if exponent < 0 else base**exponent
    if has_value(base) and abs(exponent * MP.log(abs(base))) > _LARGEST_EXPONENT:
        raise TooLarge
    return base**exponent
