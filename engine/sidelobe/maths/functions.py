"""Every function of the format, declared once with all its forms."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from sidelobe.maths import digits, intervals
from sidelobe.maths.conditions import Comparison, Condition, holds, is_zero
from sidelobe.maths.digits import MP
from sidelobe.maths.expressions import Exponential, Expr, Largest, Log10, Smallest
from sidelobe.maths.intervals import Interval

DEGREE = sympy.pi / 180

_ZERO = sympy.S.Zero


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

    def value(self, *arguments: float) -> float:
        function = self.forms.scalar if self.forms else self.scalar
        if function is None:
            raise ValueError(f"{self.name} takes no plain numbers")
        return function(*arguments)


def _scalar_extreme(choose: Callable[..., float]) -> Callable[..., float]:
    # NaN must win, as it does in NumPy.
    return lambda *values: math.nan if any(map(math.isnan, values)) else choose(values)


_POSITIVE = Domain("logarithm of zero or less", lambda x: holds(Comparison(x, _ZERO, False)))

_DECLARED = (
    Function(
        "log",
        Log10,
        r"\log",
        Forms(Log10, np.log10, math.log10, functools.partial(intervals.logarithm, np.log10), MP.log10),
        domain=_POSITIVE,
        printed=("log", "lg"),
        aliases=("log10",),
    ),
    Function(
        "ln",
        sympy.log,
        r"\ln",
        Forms(sympy.log, np.log, math.log, functools.partial(intervals.logarithm, np.log), MP.log),
        domain=_POSITIVE,
        printed=("ln",),
    ),
    Function(
        "exp",
        lambda x: Exponential(sympy.E, x),
        r"\exp",
        Forms(sympy.exp, np.exp, math.exp, intervals.exponential, lambda x: digits.power(+MP.e, x)),
        printed=("exp",),
    ),
    Function(
        "sqrt",
        sympy.sqrt,
        r"\sqrt{{{}}}",
        scalar=math.sqrt,
        domain=Domain("root of a negative number", lambda x: holds(Comparison(x, _ZERO, True))),
        printed=("sqrt", "√"),
    ),
    Function("abs", lambda x: Largest(x, -x), r"\left|{}\right|", scalar=abs),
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
        Forms(sympy.sin, np.sin, math.sin, intervals.sine, lambda x: digits.without_noise(MP.sin(x), x)),
        takes_radians=True,
    ),
    Function(
        "cos_rad",
        sympy.cos,
        r"\cos",
        Forms(sympy.cos, np.cos, math.cos, intervals.cosine, lambda x: digits.without_noise(MP.cos(x), x)),
        takes_radians=True,
    ),
)

FUNCTIONS = {function.name: function for function in _DECLARED}
FORMS = {function.forms.head: function.forms for function in _DECLARED if function.forms}
