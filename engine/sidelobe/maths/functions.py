"""Every function of the format, declared once with all its forms."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import sympy

from sidelobe.maths import digits, intervals, points, series, special, waves
from sidelobe.maths.conditions import Comparison, Condition, below, holds, is_zero
from sidelobe.maths.digits import MP
from sidelobe.maths.expressions import Exponential, Expr, Largest, Log10, Smallest
from sidelobe.maths.intervals import Interval

DEGREE = sympy.pi / 180

_ZERO, _ONE = sympy.S.Zero, sympy.S.One


@dataclass(frozen=True)
class Forms:
    """How a sympy `head` is evaluated: on arrays, on one float, on intervals and at 60 digits.

    With no `interval`, nothing is known of its value.
    """

    head: Any
    numpy: Callable[..., Any]
    scalar: Callable[..., float]
    interval: Callable[..., Interval] | None
    precise: Callable[..., Any]

    @property
    def name(self) -> str:
        """Its name in generated code."""
        return str(self.head.__name__).lower()


@dataclass(frozen=True)
class Domain:
    """`outside` gives the condition that the arguments have no value, and `danger` says it in words."""

    danger: str
    outside: Callable[..., Condition]


@dataclass(frozen=True)
class Function:
    """`forms` is None for one that `symbolic` builds from others; `scalar` then gives it as written.

    `latex` is an operator such as \\log, or a template with {} for the argument. `printed` holds the ways
    that texts print it, and `aliases` other names for it in a spec. `arguments` of None means two or more.
    """

    name: str
    symbolic: Callable[..., Expr]
    latex: str
    forms: Forms | None = None
    scalar: Callable[..., float] | None = None
    domain: Domain | None = None
    arguments: int | None = 1
    printed: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    takes_radians: bool = False
    since_format: int = 1
    # What it makes of a complex argument, if it takes one.
    of_complex: Callable[[Expr], Expr] | None = None
    takes_table: bool = False
    whole_arguments: tuple[int, ...] = ()

    def value(self, *arguments: Any) -> float:
        function = self.scalar or (self.forms.scalar if self.forms else None)
        if function is None:
            raise ValueError(f"{self.name} takes no plain numbers")
        return function(*arguments)


def _scalar_extreme(choose: Callable[..., float]) -> Callable[..., float]:
    # NaN must win, as it does in NumPy.
    return lambda *values: math.nan if any(map(math.isnan, values)) else choose(values)


POSITIVE = Domain("logarithm of zero or less", lambda x: holds(Comparison(x, _ZERO, False)))

_UNIT = Domain("a sine or cosine beyond ±1", lambda x: holds(below(x, -_ONE)) + holds(below(_ONE, x)))

_FORMAT_1 = (
    Function(
        "log",
        Log10,
        r"\log",
        Forms(Log10, np.log10, math.log10, functools.partial(intervals.logarithm, np.log10), MP.log10),
        domain=POSITIVE,
        printed=("log", "lg"),
        aliases=("log10",),
    ),
    Function(
        "ln",
        sympy.log,
        r"\ln",
        Forms(sympy.log, np.log, math.log, functools.partial(intervals.logarithm, np.log), MP.log),
        domain=POSITIVE,
        printed=("ln",),
    ),
    Function(
        "exp",
        lambda x: Exponential(sympy.E, x),
        r"\exp",
        Forms(sympy.exp, np.exp, math.exp, intervals.exponential, lambda x: digits.power(+MP.e, x)),
        printed=("exp",),
        of_complex=series.complex_exp,
    ),
    Function(
        "sqrt",
        sympy.sqrt,
        r"\sqrt{{{}}}",
        scalar=math.sqrt,
        domain=Domain("root of a negative number", lambda x: holds(Comparison(x, _ZERO, True))),
        printed=("sqrt", "√"),
    ),
    Function("abs", lambda x: Largest(x, -x), r"\left|{}\right|", scalar=abs, of_complex=series.magnitude),
    Function(
        "min",
        Smallest,
        r"\min",
        Forms(Smallest, np.minimum, _scalar_extreme(min), None, min),
        arguments=None,
        printed=("min",),
    ),
    Function(
        "max",
        Largest,
        r"\max",
        Forms(Largest, np.maximum, _scalar_extreme(max), None, max),
        arguments=None,
        printed=("max",),
    ),
    Function(
        "sin",
        lambda x: sympy.sin(x * DEGREE),
        r"\sin",
        scalar=lambda x: math.sin(math.radians(x)),
        printed=("sin",),
    ),
    Function(
        "cos",
        lambda x: sympy.cos(x * DEGREE),
        r"\cos",
        scalar=lambda x: math.cos(math.radians(x)),
        printed=("cos",),
    ),
    Function(
        "tan",
        lambda x: sympy.sin(x * DEGREE) / sympy.cos(x * DEGREE),
        r"\tan",
        scalar=lambda x: math.tan(math.radians(x)),
        domain=Domain("division by zero", lambda x: is_zero(sympy.cos(x * DEGREE))),
        printed=("tan",),
    ),
    Function(
        "sin_rad",
        sympy.sin,
        r"\sin",
        Forms(sympy.sin, waves.sine, math.sin, intervals.sine, lambda x: digits.without_noise(MP.sin(x), x)),
        takes_radians=True,
    ),
    Function(
        "cos_rad",
        sympy.cos,
        r"\cos",
        Forms(
            sympy.cos, waves.cosine, math.cos, intervals.cosine, lambda x: digits.without_noise(MP.cos(x), x)
        ),
        takes_radians=True,
    ),
)


def _inverse(name: str, forms: Forms, domain: Domain | None = None) -> Function:
    """Its forms are in radians, and its result in degrees."""
    spelt = name.replace("a", "arc", 1)
    return Function(
        name,
        lambda *args: forms.head(*args) / DEGREE,
        rf"\{spelt}" if name != "atan2" else r"\operatorname{atan2}",
        forms,
        lambda *args: math.degrees(forms.scalar(*args)),
        domain,
        arguments=2 if name == "atan2" else 1,
        printed=(spelt,),
        aliases=(spelt,),
    )


def _bessel(name: str, head: Any, array: Callable[[Any], Any]) -> Function:
    forms = Forms(
        head, array, lambda x: float(array(x)), functools.partial(special.enclose_bessel, array), head.digits
    )
    return Function(
        name, head, f"J_{name[1]}({{}})", forms, printed=(name, f"J_{name[1]}"), aliases=(f"J_{name[1]}",)
    )


def _repeated(name: str, head: Any, latex: str) -> Function:
    return Function(
        name,
        head,
        latex,
        Forms(head, head.of_arrays, head.of_numbers, None, head.of_numbers),
        arguments=4,
        whole_arguments=(2, 3),
    )


def _reading(name: str, head: Any) -> Function:
    forms = Forms(head, head.of, head.of, None, lambda table: digits.decimal(head.of(table)))
    return Function(name, head, r"\operatorname{" + name.replace("_", r"\ ") + "}", forms, takes_table=True)


def _rising(function: Callable[[Any], Any], low: float, high: float) -> Callable[[Interval], Interval]:
    return functools.partial(special.enclose_rising, function, low, high)


def _precise_gain(table: points.Points, angle: Any) -> Any:
    gain = table.at(angle, digits.decimal)
    return MP.nan if gain is None else gain


_FORMAT_2 = (
    _inverse("asin", Forms(sympy.asin, np.arcsin, math.asin, _rising(np.arcsin, -1, 1), MP.asin), _UNIT),
    _inverse("acos", Forms(sympy.acos, np.arccos, math.acos, special.enclose_arccos, MP.acos), _UNIT),
    _inverse("atan", Forms(sympy.atan, np.arctan, math.atan, _rising(np.arctan, -np.inf, np.inf), MP.atan)),
    _inverse("atan2", Forms(special.Arctan2, np.arctan2, math.atan2, special.enclose_arctan2, MP.atan2)),
    Function(
        "acosh",
        sympy.acosh,
        r"\operatorname{arcosh}",
        Forms(sympy.acosh, np.arccosh, math.acosh, _rising(np.arccosh, 1, np.inf), MP.acosh),
        domain=Domain("a hyperbolic cosine below 1", lambda x: holds(below(x, _ONE))),
        printed=("arccosh", "arcosh"),
        aliases=("arccosh", "arcosh"),
    ),
    Function(
        "sinc",
        special.Sinc,
        r"\operatorname{sinc}",
        Forms(
            special.Sinc,
            special.sinc,
            lambda x: math.sin(x) / x if x else 1.0,
            special.enclose_sinc,
            special.Sinc.digits,
        ),
        printed=("sinc",),
    ),
    _bessel("J0", special.BesselJ0, special.bessel_j0),
    _bessel("J1", special.BesselJ1, special.bessel_j1),
    Function(
        "J1_zero",
        special.BesselZero,
        "j_{{1,{}}}",
        Forms(
            special.BesselZero,
            special.bessel_zero,
            lambda n: float(special.BesselZero.digits(n)),
            special.enclose_zero,
            special.BesselZero.digits,
        ),
        domain=Domain(
            f"a zero outside 1 to {special.MAX_ZERO}",
            lambda n: holds(below(n, _ONE)) + holds(below(special.MAX_ZERO * _ONE, n)),
        ),
        whole_arguments=(0,),
    ),
    _repeated("sum", series.Series, r"\sum"),
    _repeated("product", series.Product, r"\prod"),
    Function(
        "interpolate",
        points.Interpolated,
        r"\operatorname{interpolate}",
        Forms(
            points.Interpolated,
            points.interpolated,
            lambda t, x: float(points.interpolated(t, x)),
            None,
            _precise_gain,
        ),
        domain=Domain(
            "an angle outside the table",
            lambda t, x: holds(below(x, points.FirstAngle(t))) + holds(below(points.LastAngle(t), x)),
        ),
        arguments=2,
        takes_table=True,
    ),
    _reading("first_angle", points.FirstAngle),
    _reading("last_angle", points.LastAngle),
    _reading("first_gain", points.FirstGain),
    _reading("last_gain", points.LastGain),
    _reading("highest_gain", points.HighestGain),
    _reading("point_count", points.PointCount),
)
_DECLARED = (*_FORMAT_1, *(replace(function, since_format=2) for function in _FORMAT_2))

# No spec writes this one. A sum of phasors and a ratio of sines come to it.
_DIRICHLET = Forms(
    special.Dirichlet,
    special.dirichlet,
    special.scalar_dirichlet,
    special.enclose_dirichlet,
    special.Dirichlet.digits,
)

FUNCTIONS = {function.name: function for function in _DECLARED}
FORMS = {function.forms.head: function.forms for function in _DECLARED if function.forms} | {
    special.Dirichlet: _DIRICHLET
}
