"""Rewrites a quotient whose parts vanish together, so that it gives its limit and is accurate beside it.

sin(N x)/sin(x) has a function of its own. Any other such quotient must be a function of one quantity u,
over a polynomial in u. Near each zero of the polynomial, a fit to 60-digit values then stands in for it.
"""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from sidelobe.maths import digits
from sidelobe.maths.data import Data
from sidelobe.maths.digits import MP, Number, TooLarge
from sidelobe.maths.expressions import Exponential, Expr, Largest, Smallest, cancelled
from sidelobe.maths.functions import FORMS, Forms
from sidelobe.maths.special import Dirichlet, Sinc

U = sympy.Symbol("?")

_NODES = 12
_FIT_ERROR = 1e-13
_BESIDE = MP.mpf(10) ** -12
_MAX_DEGREE = 8
_MAX_SIZE = 400
_MAX_WRITING_OUT = 4
_PARTNERS = {sympy.sin: sympy.cos, sympy.cos: sympy.sin}


@dataclass(frozen=True)
class Patch:
    """Within `radius` of `root`, a polynomial in (u - root)/radius, with its highest power first."""

    root: float
    radius: float
    coefficients: tuple[float, ...]


@dataclass(frozen=True)
class Quotient:
    """`body` is a formula in U."""

    body: Expr
    patches: tuple[Patch, ...]

    def of_arrays(self, u: Any) -> Any:
        result = np.array(_evaluate(self.body, u, is_precise=False), dtype=np.float64)
        for patch in self.patches:
            if np.count_nonzero(is_near := abs(u - patch.root) < patch.radius):
                offsets = (np.asarray(u)[is_near] - patch.root) / patch.radius
                result[is_near] = np.polyval(patch.coefficients, offsets)
        return result[()]

    def of_float(self, u: float) -> float:
        with np.errstate(all="ignore"):
            return float(self.of_arrays(np.float64(u)))

    def of_digits(self, u: Number) -> Number:
        is_on_root = any(abs(u - patch.root) < _BESIDE / 100 for patch in self.patches)
        return sum(_precisely(self.body, u + side * _BESIDE * is_on_root) for side in (-1, 1)) / 2


class Removable(sympy.Function):  # type: ignore[misc]
    """The arguments are a Quotient and u."""

    @classmethod
    def eval(cls, quotient: Expr, u: Expr) -> Expr:
        if u.is_number and (value := u.evalf(MP.dps)).is_Number and value.is_finite:
            return sympy.Float(str(quotient.value.of_digits(MP.mpf(str(value)))), 20)
        return None


# Every head that can stand in a compiled expression. Nothing is known of a Removable's bounds.
ALL_FORMS = FORMS | {
    Removable: Forms(Removable, Quotient.of_arrays, Quotient.of_float, None, Quotient.of_digits)
}


def without_removable(expr: Expr, definitions: Mapping[Expr, Expr], integers: frozenset[Expr]) -> Expr:
    """`definitions` are the named quantities that may be written out to find such a quotient."""
    if not expr.args or expr.is_number:
        return expr
    args = tuple(without_removable(arg, definitions, integers) for arg in expr.args)
    expr = expr if args == expr.args else expr.func(*args)
    if not expr.is_Mul:
        return expr
    constants = {name: value for name, value in definitions.items() if value.is_number}
    attempt, best = expr, expr
    for _ in range(_MAX_WRITING_OUT):
        plain = attempt.xreplace(constants)
        if sympy.count_ops(plain) > _MAX_SIZE:
            break
        if (mended := _mended(plain, integers)) is not None:
            attempt = best = mended
        names = [base for base, _ in _powers(attempt) if base in definitions and base not in constants]
        below = (name for base in _denominators(attempt) for name in base.free_symbols)
        names = names or [name for name in below if name in definitions and name not in constants]
        if not names:
            break
        # One that another is made of waits, so that both come to be in the same terms.
        names = [name for name in names if not any(definitions[other].has(name) for other in names)]
        attempt = attempt.xreplace({name: definitions[name] for name in names})
    return best


def _powers(expr: Expr) -> list[tuple[Expr, Expr]]:
    pairs = (factor.args if factor.is_Pow else (factor, sympy.S.One) for factor in sympy.Mul.make_args(expr))
    return [(base, exponent) for base, exponent in pairs if exponent.is_Integer and not base.is_number]


def _denominators(expr: Expr) -> list[Expr]:
    return [base for base, exponent in _powers(expr) if exponent < 0]


@functools.lru_cache(maxsize=4096)
def _mended(expr: Expr, integers: frozenset[Expr]) -> Expr | None:
    """None if no denominator goes."""
    if not _denominators(expr):
        return None
    result = _reopened(expr)
    if len(_denominators(simpler := cancelled(result))) < len(_denominators(result)):
        result = simpler
    while simpler := _ratio_of_sines(result, integers) or _one_quotient(result) or _over_a_sine(result):
        result = simpler
    is_better = len(_denominators(result)) < len(_denominators(expr)) or _sines_below(result) < _sines_below(
        expr
    )
    return result if is_better else None


def _sines_below(expr: Expr) -> int:
    return sum(base.func is sympy.sin for base in _denominators(expr))


def _reopened(expr: Expr) -> Expr:
    """With quotients that were mended earlier open again, as their zeros may serve a further denominator."""
    return sympy.Mul(
        *(
            base.args[0].value.body.xreplace({U: base.args[1]}) ** exponent
            if base.func is Removable
            else base**exponent
            for base, exponent in (factor.as_base_exp() for factor in sympy.Mul.make_args(expr))
        )
    )


def _ratio_of_sines(expr: Expr, integers: frozenset[Expr]) -> Expr | None:
    sines = [(base, exponent) for base, exponent in _powers(expr) if base.func is sympy.sin]
    for (top, up), (bottom, down) in itertools.product(sines, sines):
        if not up > 0 > down:
            continue
        a, b = top.args[0], bottom.args[0]
        ratio = cancelled(sympy.factor_terms(a) / sympy.factor_terms(b))
        terms = [term.as_coeff_Mul()[0] for term in sympy.Add.make_args(sympy.expand_mul(ratio))]
        if ratio.free_symbols <= integers and ratio.is_polynomial() and all(c.is_Integer for c in terms):
            return expr * (Dirichlet(ratio, b) * bottom / top) ** min(up, -down)
        if not _denominators(ratio):
            return expr * (ratio * Sinc(a) / Sinc(b) * bottom / top) ** min(up, -down)
    return None


def _over_a_sine(expr: Expr) -> Expr | None:
    """1/sin(x) is sin(x)/(1 - cos(x)^2), over a polynomial in the cosine; and so the other way round."""
    for base, exponent in _powers(expr):
        if base.func in _PARTNERS and exponent < 0 and expr.has(partner := _PARTNERS[base.func](*base.args)):
            found = _one_quotient(expr * (base**2 / (1 - partner**2)) ** -exponent)
            if found is not None and len(_denominators(found)) < len(_denominators(expr)):
                return found
    return None


def _one_quotient(expr: Expr) -> Expr | None:
    below = set().union(*(base.free_symbols for base in _denominators(expr)))
    above = [
        base for base, exponent in _powers(expr) if exponent > 0 and base.args and base.free_symbols & below
    ]
    inner = [call.args[-1] for base in above for call in sympy.preorder_traversal(base) if call.is_Function]
    for u in dict.fromkeys([*inner, *(_denominators(expr) if any(base.is_Add for base in above) else ())]):
        for part, solution in _solutions(u) if u.free_symbols & below else ():
            if (found := _in_terms_of(expr, u, part, solution)) is not None:
                return found
    return None


def _solutions(u: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each part in which u is linear, with that part in terms of U."""
    for whole, term in (
        (form, term) for form in dict.fromkeys((u, sympy.expand_mul(u))) for term in sympy.Add.make_args(form)
    ):
        for part in (factor for factor in sympy.Mul.make_args(term) if not factor.is_number):
            if not part.is_Pow or part.exp == sympy.S.Half:
                slope, rest = term / part, whole - term
                if not slope.has(part) and not rest.has(part):
                    yield part, (U - rest) / slope


def _in_terms_of(expr: Expr, u: Expr, part: Expr, solution: Expr) -> Expr | None:
    top, bottoms, others = sympy.S.One, [], sympy.S.One
    # The zeros of quotients inside the numerator, which the whole must then mend too.
    reopened: list[float] = []
    for factor in sympy.Mul.make_args(expr):
        base, exponent = factor.as_base_exp()
        if part.is_Pow and base == part.base:
            base, exponent = part, exponent / part.exp
        changed = sympy.factor_terms(sympy.expand_mul(base.xreplace({part: solution})))
        inner = {call: call.args[0].value for call in changed.atoms(Removable) if call.args[1] == U}
        changed = changed.xreplace({call: quotient.body for call, quotient in inner.items()})
        cofactor, own = changed.as_independent(U, as_Add=False)
        if not exponent.is_Integer or own.free_symbols != {U} or not _is_smooth(own):
            others *= factor
        elif exponent > 0:
            reopened += [patch.root for quotient in inner.values() for patch in quotient.patches]
            top, others = top * own**exponent, others * cofactor**exponent
        elif own.is_polynomial(U) and sympy.degree(own, U) <= _MAX_DEGREE:
            bottoms.append((own**exponent, cofactor**exponent, factor))
        else:
            others *= factor
    body, roots = top, list[Number]()
    for power, cofactor, factor in bottoms:
        own_roots = _real_roots(1 / power)
        if own_roots and all(_has_limit(body * power, root) for root in own_roots):
            body, others, roots = body * power, others * cofactor, roots + own_roots
        else:
            others *= factor
    patches = [_patch(body, root) for root in {float(root): root for root in roots}.values()]
    if not patches or None in patches or not set(reopened) <= set(map(float, roots)):
        return None
    return others * Removable(Data(Quotient(body, tuple(filter(None, patches)))), u)


def _is_smooth(expr: Expr) -> bool:
    if expr.is_number or expr == U:
        return True
    is_known = expr.func in (sympy.Add, sympy.Mul, sympy.Pow, Exponential, *FORMS)
    return is_known and expr.func not in (Largest, Smallest) and all(map(_is_smooth, expr.args))


def _real_roots(polynomial: Expr) -> list[Number]:
    roots = []
    for base, _ in _powers(polynomial):
        coefficients = [_precisely(c, MP.zero) for c in sympy.Poly(base, U).all_coeffs()]
        try:
            found = MP.polyroots(coefficients, maxsteps=500, extraprec=600)
        except MP.NoConvergence:
            return []
        roots += [MP.re(root) for root in found if abs(MP.im(root)) < _BESIDE]
    return roots


def _has_limit(body: Expr, root: Number) -> bool:
    values = [_precisely(body, root + times * _BESIDE) for times in (-1, 1, 1000)]
    return all(map(digits.has_value, values)) and max(values) - min(values) < 1e-6 * (1 + abs(values[0]))


def _patch(body: Expr, root: Number) -> Patch | None:
    """Chebyshev's nodes are even in number, so that none lies on the root."""
    nodes = [MP.cos(MP.pi * (2 * k + 1) / (2 * _NODES)) for k in range(_NODES)]
    powers = MP.matrix([[x ** (_NODES - 1 - k) for k in range(_NODES)] for x in nodes])
    centre = MP.mpf(float(root))
    for radius in (2.0**-k for k in range(1, 12)):
        values = [_precisely(body, centre + radius * x) for x in nodes]
        if not all(map(digits.has_value, values)):
            continue
        fit = list(MP.lu_solve(powers, values))
        errors = (
            abs(MP.polyval(fit, x) - _precisely(body, centre + radius * x)) for x in (-1, -0.01, 0.5, 1)
        )
        if max(errors) <= _FIT_ERROR * max(map(abs, values)):
            return Patch(float(root), radius, tuple(map(float, fit)))
    return None


def _precisely(expr: Expr, u: Number) -> Number:
    try:
        value = _evaluate(expr, u, is_precise=True)
    except (TooLarge, TypeError):
        return MP.nan
    return MP.nan if isinstance(value, MP.mpc) else value


@functools.lru_cache(maxsize=4096)
def _constant(number: Expr, is_precise: bool) -> Any:
    value = MP.mpf(str(number.evalf(MP.dps)))
    return value if is_precise else float(value)


def _evaluate(expr: Expr, u: Any, is_precise: bool) -> Any:
    if expr == U or expr.is_number:
        return u if expr == U else _constant(expr, is_precise)
    args = [_evaluate(arg, u, is_precise) for arg in expr.args]
    if expr.is_Add or expr.is_Mul:
        return functools.reduce(lambda a, b: a + b if expr.is_Add else a * b, args)
    if expr.func in (sympy.Pow, Exponential):
        return digits.power(*args) if is_precise else args[0] ** args[1]
    return (FORMS[expr.func].precise if is_precise else FORMS[expr.func].numpy)(*args)
