"""Exact rewriting that lets equal terms cancel, which interval arithmetic alone cannot see."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterable
from typing import NamedTuple

import sympy

from sidelobe.maths.enclosure import sign_of
from sidelobe.maths.expressions import Expr, Log10, is_tame, power

MAX_TERMS = 64
MAX_CONSEQUENCES = 60

ONE = sympy.S.One
# Maps the variable part of each term (ONE for the constant) to its coefficient.
Terms = dict[Expr, Expr]


class TooHard(Exception):
    """The budget of time, of branches or of digits is spent."""


class Inequality(NamedTuple):
    """`expr > 0` if strict, else `expr >= 0`."""

    expr: Expr
    is_strict: bool

    def opposite(self) -> Inequality:
        return Inequality(_negated(self.expr), not self.is_strict)

    def truth(self) -> bool | None:
        """True or False where that needs no search."""
        if self.expr.is_number:
            sign = sign_of(self.expr)
            return None if sign is None else sign > 0 or (sign == 0 and not self.is_strict)
        signs = {sign_of(c) if _is_positive(part) else None for part, c in terms_of(self.expr).items()}
        return True if signs == {1} else False if signs == {-1} else None


def _merged(pairs: Iterable[tuple[Expr, Expr]]) -> Terms:
    total: Terms = {}
    for part, coefficient in pairs:
        total[part] = total[part] + coefficient if part in total else coefficient
    return {part: tidy for part, coefficient in total.items() if (tidy := _multiplied_out(coefficient)) != 0}


@functools.lru_cache(maxsize=50_000)
def _multiplied_out(number: Expr) -> Expr:
    """One spelling for equal constants, so that their difference is exactly zero."""
    if number.is_Add:
        parts = tuple(map(_multiplied_out, number.args))
        return number if parts == number.args else sympy.Add(*parts)
    summands = [sympy.Add.make_args(factor) for factor in sympy.Mul.make_args(number)]
    if 1 < math.prod(map(len, summands)) <= MAX_TERMS:
        return sympy.Add(*(sympy.Mul(*choice) for choice in itertools.product(*summands)))
    return number


@functools.lru_cache(maxsize=50_000)
def terms_of(expr: Expr) -> Terms:
    if expr.is_number:
        return _merged([(ONE, expr)])
    if expr.is_Add:
        return _merged(pair for arg in expr.args for pair in terms_of(arg).items())
    factors = sympy.Mul.make_args(expr)
    coefficient = sympy.Mul(*(factor for factor in factors if factor.is_number))
    varying = [factor for factor in factors if not factor.is_number]
    repeated = [
        f.base if _is_square_of_sum(f) else f for f in varying for _ in range(1 + _is_square_of_sum(f))
    ]
    summands = [sympy.Add.make_args(factor) for factor in repeated]
    if not 1 < math.prod(map(len, summands)) <= MAX_TERMS:
        return {sympy.Mul(*varying): coefficient}
    products = (terms_of(sympy.Mul(*choice)) for choice in itertools.product(*summands))
    return _merged((part, coefficient * c) for product in products for part, c in product.items())


def _is_square_of_sum(expr: Expr) -> bool:
    return bool(expr.is_Pow and expr.exp == 2 and expr.base.is_Add)


def from_terms(terms: Terms) -> Expr:
    return sympy.Add(*(coefficient * part for part, coefficient in terms.items()))


@functools.lru_cache(maxsize=50_000)
def expanded(expr: Expr) -> Expr:
    return from_terms(terms_of(expr))


@functools.lru_cache(maxsize=50_000)
def _negated(expr: Expr) -> Expr:
    return expanded(-expr)


def _is_root(expr: Expr) -> bool:
    """A power that has a real value only for a base of at least zero."""
    return bool(expr.is_Pow and expr.exp.is_number and not expr.exp.is_integer)


@functools.lru_cache(maxsize=50_000)
def _is_positive(expr: Expr) -> bool:
    if expr.is_number:
        return sign_of(expr) == 1
    if expr.is_Pow:
        return _is_positive(expr.base) or (_is_root(expr) and sign_of(expr.exp) == -1)
    if expr.is_Mul or expr.is_Add:
        return all(map(_is_positive, expr.args))
    return bool(expr.is_Symbol and expr.is_positive) or expr.func is sympy.exp


@functools.lru_cache(maxsize=50_000)
def without_common_factor(expr: Expr) -> tuple[Expr, Expr]:
    """The positive factor that all terms of a sum share, and the expanded rest."""
    expr, common = expanded(expr), ONE
    if expr.is_Add:
        powers = [set(sympy.Mul.make_args(part)) for part in terms_of(expr)]
        common = sympy.Mul(*filter(_is_positive, set.intersection(*powers)))
        expr = from_terms({part / common: c for part, c in terms_of(expr).items()})
    return common, expr


@functools.lru_cache(maxsize=50_000)
def beyond_first_zeros(inequality: Inequality) -> tuple[Expr, ...]:
    """If it gives the sign of a sine or cosine: expressions of which one must then be positive too.

    An interval cannot show that sin(x) > 0 right down to an open end at x = 0.
    """
    terms = terms_of(inequality.expr)
    if len(terms) != 1:
        return ()
    ((part, coefficient),) = terms.items()
    waves, sign = [f for f in sympy.Mul.make_args(part) if not _is_positive(f)], sign_of(coefficient)
    if len(waves) == 1 and sign and waves[0].func is sympy.sin:
        return sign * waves[0].args[0], -sign * waves[0].args[0] - sympy.pi
    if len(waves) == 1 and sign == -1 and waves[0].func is sympy.cos:
        return waves[0].args[0] - sympy.pi / 2, -waves[0].args[0] - sympy.pi / 2
    return ()


@functools.lru_cache(maxsize=50_000)
def as_square(expr: Expr) -> tuple[int, Expr] | None:
    """The sign and the root of 1 ± cos x, 1 ± sin x, 1 - cos² x, 1 - sin² x and their multiples."""
    terms = dict(terms_of(expr))
    constant = terms.pop(ONE, None)
    if constant is None or len(terms) != 1 or not (sign := sign_of(constant)):
        return None
    ((part, coefficient),) = terms.items()
    wave, exponent = part.as_base_exp()
    if wave.func not in (sympy.sin, sympy.cos) or (ratio := coefficient / constant) not in (1, -1):
        return None
    angle = wave.args[0] - (sympy.pi / 2 if wave.func is sympy.sin else 0)
    if exponent == 1:
        return sign, (sympy.cos if ratio == 1 else sympy.sin)(expanded(angle / 2))
    return (sign, sympy.sin(angle)) if exponent == 2 and ratio == -1 else None


def on_whole_numbers(inequality: Inequality) -> Inequality:
    """n > 2.5 as n >= 3, for a whole number n."""
    terms = dict(terms_of(inequality.expr))
    constant = terms.pop(ONE, sympy.S.Zero)
    if len(terms) != 1 or not constant.is_Rational:
        return inequality
    ((part, slope),) = terms.items()
    if not (part.is_integer and slope.is_Rational):
        return inequality
    least = -constant / abs(slope)
    bound = sympy.floor(least) + 1 if inequality.is_strict else sympy.ceiling(least)
    return Inequality(sympy.sign(slope) * part - bound, False)


def factors_of(expr: Expr) -> tuple[list[Expr], Expr]:
    """The factors that cannot be negative, and what remains."""
    common, expr = without_common_factor(expr)
    factors = [*sympy.Mul.make_args(common), *sympy.Mul.make_args(expr)]
    free = [factor for factor in factors if _is_positive(factor) or _is_root(factor)]
    return free, sympy.Mul(*(factor for factor in factors if factor not in free))


def power_of(base: Expr, exponent: Expr) -> Expr:
    free, rest = factors_of(base)
    powers = [(f.base, f.exp * exponent) if _can_nest(f) else (f, exponent) for f in free]
    # One factor for each term of an exponent, so that 10^(x - 1) cancels against 10^(1 - x).
    raised = (_raised(b, part, c) for b, total in powers for part, c in terms_of(total).items())
    return sympy.Mul(*raised) * (rest if rest == ONE else _raised(rest, *exponent.as_coeff_Mul()[::-1]))


def _raised(base: Expr, part: Expr, coefficient: Expr) -> Expr:
    """base^(coefficient * part), with 10^log(x) undone."""
    if base == 10 and part.func is Log10:
        return part.args[0] ** coefficient
    if base == 10 and part == ONE and not coefficient.is_Rational:
        return sympy.Mul(*(sympy.exp(term * sympy.log(10)) for term in sympy.Add.make_args(coefficient)))
    if base.is_number and part == ONE and not is_tame(base, coefficient):
        raise TooHard
    return power(base, coefficient * part)


def _can_nest(factor: Expr) -> bool:
    return bool(factor.is_Pow and (_is_root(factor) or _is_positive(factor.base)))


def log_of(expr: Expr) -> Expr:
    """log10 of a positive expression, as a sum of the logarithms of its factors."""
    free, rest = factors_of(expr)
    logs = (f.exp * log_of(f.base) if _can_nest(f) else Log10(f) for f in free)
    return sympy.Add(*logs) + Log10(rest)


@functools.lru_cache(maxsize=50_000)
def _restated(inequality: Inequality, positive: frozenset[Expr]) -> tuple[Inequality, ...]:
    """The same fact without its positive factors or roots, or in logarithms.

    `positive` holds sums known to be above zero.
    """
    forms = []
    terms = sorted(terms_of(inequality.expr).items(), key=lambda term: sign_of(term[1]) or 0)
    signs = [sign_of(coefficient) for _, coefficient in terms]
    unsure = [f for part, _ in terms for f in sympy.Mul.make_args(part) if not _is_positive(f)]
    if signs == [-1] and len(unsure) == 1 and unsure[0].is_Symbol and terms[0][0] != unsure[0]:
        forms.append(-unsure[0])
    if signs == [-1] and len(unsure) == 1 and _is_root(unsure[0]):
        forms.append(-unsure[0].base)
    if signs == [-1, 1] and len(unsure) == 1 and _is_root(unsure[0]) and unsure[0].exp == sympy.S.Half:
        scale = next(part for part, _ in terms if part.has(unsure[0])) / unsure[0]
        low, high = (
            power_of(sign * c * part / scale, sympy.Integer(2))
            for (part, c), sign in zip(terms, (-1, 1), strict=True)
        )
        forms.append(high - low)
    if signs == [-1, 1] and all(_is_root(f) and f.base in positive for f in unsure):
        (low, a), (high, b) = terms
        forms.append(log_of(b * high) - log_of(-a * low))
    return tuple(Inequality(expanded(form), inequality.is_strict) for form in forms)


@functools.lru_cache(maxsize=200_000)
def _eliminated(a: Inequality, b: Inequality) -> tuple[Inequality, ...]:
    """Positive combinations of two inequalities in which terms cancel."""
    first, second = terms_of(a.expr), terms_of(b.expr)
    sizes = [len(parts - {ONE}) for parts in (first.keys(), second.keys(), first.keys() | second.keys())]
    shared = [part for part in first if part in second and part != ONE]
    opposed = [part for part in shared if {sign_of(first[part]), sign_of(second[part])} == {-1, 1}]
    ratios = (
        [-first[part] / second[part] for part in opposed] if sizes[2] - len(opposed) < max(sizes[:2]) else []
    )
    found = []
    for ratio in dict.fromkeys(ratios):
        cancelled = {part for part, other in zip(opposed, ratios, strict=True) if other == ratio}
        if sizes[2] - len(cancelled) < max(sizes[:2]):
            pairs = [*first.items(), *((part, ratio * c) for part, c in second.items())]
            terms = _merged(pair for pair in pairs if pair[0] not in cancelled)
            found.append(Inequality(from_terms(terms), a.is_strict or b.is_strict))
    return tuple(found)


@functools.lru_cache(maxsize=5000)
def consequences(facts: tuple[Inequality, ...]) -> list[Inequality] | None:
    """The facts and some that follow from them; None if they contradict each other."""
    known = dict.fromkeys(facts)
    positive = {fact.expr for fact in facts if fact.is_strict and fact.expr.is_Add}
    fresh = list(facts)
    for _ in range(3):
        fresh = [
            *fresh,
            *(new for fact in fresh for new in _restated(fact, frozenset(filter(fact.expr.has, positive)))),
        ]
        known |= dict.fromkeys(fresh)
        combined = dict.fromkeys(new for a in fresh for b in known for new in _eliminated(a, b))
        if any(fact.truth() is False for fact in (*fresh, *combined)):
            return None
        fresh = [fact for fact in combined if fact not in known and fact.truth() is None]
        fresh = fresh[: max(0, MAX_CONSEQUENCES - len(known))]
    return list(known)
