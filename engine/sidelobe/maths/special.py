"""Functions that sympy lacks or would rewrite, with their arrays, intervals and digits."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

from sidelobe.maths import intervals
from sidelobe.maths.digits import MP, Number, without_noise
from sidelobe.maths.expressions import Expr
from sidelobe.maths.intervals import Interval
from sidelobe.maths.waves import sine
from sidelobe.support.errors import import_extra

MAX_ZERO = 1000

# scipy's Bessel functions are far better than this, for any argument that a float can resolve.
_BESSEL_ERROR = 1e-12
_LOWEST_SINC = -0.2173


@functools.cache
def _zero(index: int) -> Number:
    return MP.besseljzero(1, index)


class Plain(sympy.Function):  # type: ignore[misc]
    """A function that sympy knows only by its digits, and by its value at 0."""

    at_zero: Expr = None

    @staticmethod
    def digits(*arguments: Number) -> Number:
        raise NotImplementedError

    @classmethod
    def eval(cls, *arguments: Expr) -> Expr:
        return cls.at_zero if arguments[-1] == 0 else None

    def _eval_evalf(self, precision: int) -> Expr:
        values = [argument.evalf(MP.dps) for argument in self.args]
        if not all(value.is_Number and value.is_finite for value in values):
            return None
        return sympy.Float(str(self.digits(*(MP.mpf(str(value)) for value in values))), precision=precision)

    def _eval_is_real(self) -> bool | None:
        return True if self.is_number and self.evalf(15).is_Float else None


class Sinc(Plain):
    at_zero = sympy.S.One
    digits = staticmethod(lambda x: without_noise(MP.sin(x), x) / x if x else MP.one)


class BesselJ0(Plain):
    at_zero = sympy.S.One
    digits = staticmethod(lambda x: MP.besselj(0, x))


class BesselJ1(Plain):
    at_zero = sympy.S.Zero
    digits = staticmethod(lambda x: MP.besselj(1, x))


class BesselZero(Plain):
    """The nth positive zero of J1."""

    digits = staticmethod(lambda n: _zero(int(n)) if 1 <= n <= MAX_ZERO and n == int(n) else MP.nan)


class Arctan2(Plain):
    """As in NumPy, it is 0 at the origin."""

    digits = staticmethod(MP.atan2)


class Dirichlet(Plain):
    """sin(N x)/sin(x) for a whole number N, with its limit where both vanish."""

    @classmethod
    def eval(cls, *arguments: Expr) -> Expr:
        return arguments[0] if arguments[1] == 0 else None

    @staticmethod
    def digits(*arguments: Number) -> Number:
        count, x = arguments
        if without_noise(MP.sin(x), x) == 0:
            return count * MP.cos(count * x) / MP.cos(x)
        return without_noise(MP.sin(count * x), count * x) / MP.sin(x)


@functools.cache
def _scipy() -> Any:
    return import_extra("scipy.special", "scipy", "a pattern with Bessel functions")


@functools.cache
def _zeros() -> Any:
    return np.append(np.nan, _scipy().jn_zeros(1, MAX_ZERO))


def bessel_j0(x: Any) -> Any:
    return _scipy().j0(x)


def bessel_j1(x: Any) -> Any:
    return _scipy().j1(x)


def bessel_zero(index: Any) -> Any:
    is_known = (index >= 1) & (index <= MAX_ZERO) & (index == np.rint(index))
    return _zeros()[np.where(is_known, index, 0).astype(np.intp)]


def sinc(x: Any) -> Any:
    return np.where(x == 0, 1.0, sine(x) / np.where(x == 0, 1.0, x))[()]


def _from_the_nearest_peak(count: Any, x: Any) -> tuple[Any, Any]:
    """Which peak, and the ratio at the offset from it, where both sines keep their relative precision."""
    peaks = np.rint(x * (1 / math.pi))
    # The tiny term keeps the peak itself from being 0/0.
    offset = x - peaks * math.pi + 1e-150
    return peaks, sine(count * offset) / sine(offset)


def dirichlet(count: Any, x: Any) -> Any:
    peaks, ratio = _from_the_nearest_peak(count, x)
    return (1 - 2 * (peaks * (count - 1) % 2)) * ratio


def dirichlet_size(count: Any, x: Any) -> Any:
    return abs(_from_the_nearest_peak(count, x)[1])


def scalar_dirichlet(count: float, x: float) -> float:
    peaks = round(x / math.pi)
    offset = x - peaks * math.pi or 1e-150
    return (1 - 2 * (peaks * (count - 1) % 2)) * math.sin(count * offset) / math.sin(offset)


def enclose_bessel(function: Callable[[Any], Any], x: Interval) -> Interval:
    """Neither J0 nor J1 passes ±1, and nor does its slope."""
    middle = x[0] / 2 + x[1] / 2
    reach = (x[1] - x[0]) / 2 + _BESSEL_ERROR * (1 + abs(middle))
    return np.fmax(function(middle) - reach, -1.0), np.fmin(function(middle) + reach, 1.0)


def enclose_zero(index: Interval) -> Interval:
    """The nth zero lies between (n + 0.2)π and (n + 0.25)π."""
    known = bessel_zero(index[0])
    is_known = (index[0] == index[1]) & np.isfinite(known)
    low = np.where(is_known, known * (1 - _BESSEL_ERROR), (np.maximum(index[0], 1) + 0.2) * math.pi)
    return low, np.where(is_known, known * (1 + _BESSEL_ERROR), (index[1] + 0.25) * math.pi)


def enclose_sinc(x: Interval) -> Interval:
    """It falls steadily up to 4.49, and stays within 1/|x| beyond."""
    nearest = np.where((x[0] <= 0) & (x[1] >= 0), 0.0, np.minimum(abs(x[0]), abs(x[1])))
    furthest = np.maximum(abs(x[0]), abs(x[1]))
    low = np.where(furthest < 4.49, sinc(furthest), _LOWEST_SINC)
    high = np.where(furthest < 4.49, sinc(nearest), np.minimum(1.0, 1 / np.maximum(nearest, 1)))
    return low - 1e-14, np.fmin(high + 1e-14, 1.0)


def enclose_dirichlet(count: Interval, x: Interval) -> Interval:
    most = np.maximum(abs(count[0]), abs(count[1]))
    return -most, most


def enclose_rising(function: Callable[[Any], Any], low: float, high: float, x: Interval) -> Interval:
    """For a function that rises over its domain, from `low` to `high`."""
    return intervals.outward(function(np.clip(x[0], low, high)), function(np.clip(x[1], low, high)))


def enclose_arccos(x: Interval) -> Interval:
    return intervals.outward(np.arccos(np.clip(x[1], -1, 1)), np.arccos(np.clip(x[0], -1, 1)))


def enclose_arctan2(y: Interval, x: Interval) -> Interval:
    """Away from the origin and the cut behind it, the extremes lie at the corners."""
    corners = [np.arctan2(a, b) for a in y for b in x]
    is_cut = (x[0] <= 0) & (y[0] <= 0) & (y[1] >= 0)
    low, high = functools.reduce(np.minimum, corners), functools.reduce(np.maximum, corners)
    return intervals.outward(np.where(is_cut, -math.pi, low), np.where(is_cut, math.pi, high))
