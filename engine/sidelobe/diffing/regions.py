"""Where a comparison holds or fails, and where a formula is no real number, as alternatives of facts.

Every region here may be too large but never too small, so one that is shown to be empty is empty.
A formula is NaN outside its domain. At a pole, such as log(0), nothing is assumed about it.
"""

from __future__ import annotations

import functools
import math
import time
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import sympy

from sidelobe.checking.algebra import Inequality, TooHard, consequences, from_terms, terms_of
from sidelobe.checking.branches import Facts, Splitter
from sidelobe.checking.tables import reading_name
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, holds
from sidelobe.maths.enclosure import sign_of
from sidelobe.maths.expressions import Exponential, Expr, Largest, Log10, Smallest, names_in
from sidelobe.maths.points import Reading
from sidelobe.maths.series import is_index
from sidelobe.maths.special import BesselJ0, BesselJ1, Sinc

Region = list[Facts]

ZERO = sympy.S.Zero
NO_VALUE = sympy.Symbol("#none")
LOGARITHMS = (Log10, sympy.log)
# Any other function may have no value, or a pole, anywhere.
KNOWN = (
    *(sympy.Add, sympy.Mul, sympy.Pow, Exponential, sympy.exp, sympy.sin, sympy.cos),
    *(Largest, Smallest, *LOGARITHMS, sympy.atan, BesselJ0, BesselJ1, Sinc),
)

_EVERYWHERE: Region = [()]


class Option(NamedTuple):
    when: Condition
    value: Expr


class Named(NamedTuple):
    """A quantity: the value of the first option that applies, and NaN if none does."""

    options: tuple[Option, ...]

    @property
    def formula(self) -> Expr | None:
        return self.options[0].value if self.options and self.options[0].when == ALWAYS else None


class Regions:
    def __init__(self, seconds: float) -> None:
        self.named: dict[str, Named] = {NO_VALUE.name: Named(())}
        self._free: dict[str, Expr] = {}
        self._possible: dict[str, Region] = {}
        self._gaps: dict[Expr, tuple[Region, Region]] = {}
        quantities: Any = self.named
        self._splitter = Splitter(quantities, self._free, time.monotonic() + seconds)

    def allow(self, seconds: float) -> None:
        self._splitter.deadline = time.monotonic() + seconds

    def spend(self) -> None:
        if time.monotonic() > self._splitter.deadline:
            raise TooHard

    def declare(self, name: str, possible: Condition = ALWAYS, is_whole: bool = False) -> None:
        """A real variable, of which nothing is known but this condition on it alone."""
        if possible == ALWAYS:
            self._free[name] = sympy.Symbol(name, real=True, integer=is_whole or None)
            return
        if is_positive(name, possible):
            self._free[name] = sympy.Symbol(name, positive=True, integer=is_whole or None)
        elif is_positive(name, possible, or_zero=True):
            # The algebra is strongest on positive numbers, so zero becomes a case of its own.
            size, switch = sympy.Symbol(f"{name}#size"), sympy.Symbol(f"{name}#switch")
            self.declare(switch.name)
            self._free[size.name] = sympy.Symbol(size.name, positive=True, integer=is_whole or None)
            is_on = Comparison(ZERO, switch, True)
            self.named[name] = Named((Option(holds(is_on), size), Option(holds(is_on.opposite()), ZERO)))
            name = size.name
        else:
            self.declare(name, is_whole=is_whole)
        self._possible[name] = self.meeting(possible)

    def is_empty(self, *regions: Region) -> bool:
        """Whether no possible values lie in all the regions."""
        names = names_in(*(fact.expr for region in regions for facts in region for fact in facts))
        return self._never(
            (), [*regions, *(self._possible[n] for n in sorted(names & self._possible.keys()))]
        )

    def _never(self, facts: Facts, regions: Sequence[Region]) -> bool:
        self.spend()
        if not all(regions):
            return True
        facts = tuple(dict.fromkeys((*facts, *(fact for r in regions if len(r) == 1 for fact in r[0]))))
        for forms in dict.fromkeys((facts, tuple(map(_without_denominators, facts)))):
            if any(fact.opposite() in forms for fact in forms) or consequences(forms) is None:
                return True
        forks = sorted((r for r in regions if len(r) > 1 and () not in r), key=len)
        return bool(forks) and all(self._never(facts + option, forks[1:]) for option in forks[0])

    def branches(self, expr: Expr) -> list[tuple[Facts, Expr]]:
        """The smooth forms of a formula, which cover all but its poles and where it is NaN."""
        return [] if () in self.poles(expr) else self._splitter.branches(expr)

    def where(self, comparison: Comparison, is_true: bool = True) -> Region:
        sides = comparison[:2]
        poles = _joined(map(self.poles, sides))
        if () in poles:
            return _EVERYWHERE
        if is_true:
            return self._splitter.condition(holds(comparison)) + poles
        return _joined([self.where(comparison.opposite()), *map(self.unreal, sides)])

    def meeting(self, condition: Condition) -> Region:
        return _joined(self._splitter.both(*map(self.where, parts)) for parts in condition)

    def unreal(self, expr: Expr) -> Region:
        return self._gaps_of(expr)[0]

    def poles(self, expr: Expr) -> Region:
        return self._gaps_of(expr)[1]

    def zeros(self, expr: Expr) -> Region:
        return self.meeting(holds(Comparison(expr, ZERO, False), Comparison(ZERO, expr, False)))

    def _gaps_of(self, expr: Expr) -> tuple[Region, Region]:
        if expr not in self._gaps:
            unreal, poles = (
                [facts for facts in region if not self.is_empty([facts])] for region in self._find_gaps(expr)
            )
            self._gaps[expr] = unreal, poles
        return self._gaps[expr]

    def _find_gaps(self, expr: Expr) -> tuple[Region, Region]:
        if expr.is_Symbol and expr.name in self.named:
            return self._gaps_of_cases(self.named[expr.name].options)
        if expr.is_Symbol and is_index(expr.name):
            # What holds for every real number holds for each value of a sum's index.
            self.declare(expr.name)
        if (expr.is_Symbol and expr.name in self._free) or (expr.is_number and expr.is_real):
            return [], []
        if isinstance(expr, Reading) and str(expr.args[0]) in self._free:
            self.declare(reading_name(expr.func, str(expr.args[0])))
            return [], []
        if expr.func not in KNOWN or (expr.is_number and not expr.has(Exponential)):
            return [], _EVERYWHERE
        unreal, poles = _joined(map(self.unreal, expr.args)), _joined(map(self.poles, expr.args))
        base, exponent = expr.args[0], expr.args[-1]
        if expr.func is Exponential or (expr.is_Pow and not exponent.is_number):
            # A negative base has a real power where the exponent is whole, and NaN^0 and 1^NaN are 1.
            poles += self._splitter.both(self.unreal(base), self.zeros(exponent))
            poles += self._splitter.both(self.unreal(exponent), self.zeros(base - 1))
            return unreal, poles + self.where(Comparison(base, ZERO, False))
        if expr.func in LOGARITHMS or (expr.is_Pow and not exponent.is_Integer):
            unreal += self.where(Comparison(base, ZERO, True))
        if expr.func in LOGARITHMS or (expr.is_Pow and sign_of(exponent) != 1):
            poles += self.zeros(base)
        return unreal, poles

    def _gaps_of_cases(self, options: tuple[Option, ...]) -> tuple[Region, Region]:
        both = self._splitter.both
        alternatives = [parts for option in options for parts in option.when]
        unreal = both(*(_joined(self.where(c, False) for c in parts) for parts in alternatives))
        poles = _joined(self.poles(side) for parts in alternatives for c in parts for side in c[:2])
        for when, value in options:
            unreal = unreal + both(self.meeting(when), self.unreal(value))
            poles += both(self.meeting(when), self.poles(value))
            if () in self.poles(value):
                return [], _EVERYWHERE
        return unreal, poles


@functools.lru_cache(maxsize=1024)
def is_positive(name: str, possible: Condition, or_zero: bool = False) -> bool:
    """Whether a condition on one variable shows that it is positive."""
    alone = Regions(math.inf)
    alone.declare(name)
    try:
        return alone.is_empty(
            alone.meeting(possible), alone.where(Comparison(sympy.Symbol(name), ZERO, or_zero))
        )
    except TooHard:
        return False


@functools.lru_cache(maxsize=10_000)
def _without_denominators(fact: Inequality) -> Inequality:
    """One spelling for x/y >= 20 and x >= 20*y, where y is positive."""
    terms = terms_of(fact.expr)
    powers = [part.as_powers_dict() for part in terms]
    factor = sympy.S.One
    for symbol in (symbol for symbol in fact.expr.free_symbols if symbol.is_positive):
        exponents = [ZERO + own.get(symbol, 0) for own in powers]
        factor *= symbol ** -min(exponents) if all(x.is_Rational for x in exponents) else 1
    return Inequality(from_terms({part * factor: c for part, c in terms.items()}), fact.is_strict)


def _joined(regions: Iterable[Region]) -> Region:
    return list(dict.fromkeys(facts for region in regions for facts in region))
