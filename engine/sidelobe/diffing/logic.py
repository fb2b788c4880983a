"""Shows that formulas, conditions and lists of cases are equal. False always means "not shown"."""

from __future__ import annotations

import collections
import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence

import sympy

from sidelobe.checking.algebra import Inequality, expanded, terms_of
from sidelobe.diffing.regions import KNOWN, LOGARITHMS, NO_VALUE, Named, Option, Region, Regions
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition
from sidelobe.maths.enclosure import sign_of
from sidelobe.maths.expressions import Exponential, Expr, Largest, Smallest
from sidelobe.maths.series import Repeated, index_symbol

# A comparison and whether it holds. Its failing is not its opposite's holding: with NaN both fail.
Literal = tuple[Comparison, bool]
# All of these at once.
Situation = tuple[Literal, ...]

_UNORDERED = (sympy.Add, sympy.Mul, Largest, Smallest)
_FEW = 3
_SMALL = 60
# A spec's numbers have at most 40 digits.
_DIGITS = 60


def situations(condition: Condition) -> list[Situation]:
    return [tuple((comparison, True) for comparison in parts) for parts in condition]


class Logic:
    def __init__(self, seconds: float) -> None:
        self.regions = Regions(seconds)
        self._symbols: dict[Named, Expr] = {}
        self._equal: dict[tuple[Expr, Expr, Situation], bool] = {}

    def name(self, options: Iterable[Option]) -> Expr:
        """One symbol for all quantities that have these options."""
        named = Named(tuple(option for option in options if option.when))
        if not named.options:
            return NO_VALUE
        if named.formula is not None and named.formula.is_Symbol:
            return named.formula
        if named not in self._symbols:
            self._symbols[named] = sympy.Symbol(f"#{len(self._symbols)}")
            self.regions.named[self._symbols[named].name] = named
        return self._symbols[named]

    def equal(self, a: Expr, b: Expr, where: Situation = ()) -> bool:
        """Whether the two have the same value, or the same lack of one, throughout `where`."""
        if a == b or self._equal.get((a, b, ())):
            return True
        if (a, b, where) not in self._equal:
            self._equal[a, b, where] = self._by_parts(a, b, where) or self._by_algebra(a, b, where)
        return self._equal[a, b, where]

    def _by_parts(self, a: Expr, b: Expr, where: Situation) -> bool:
        """The same function of equal arguments is equal, whatever the function is."""
        first, second = (self.regions.named.get(x.name) if x.is_Symbol else None for x in (a, b))
        if first and first.formula is not None:
            return self.equal(first.formula, b, where)
        if second and second.formula is not None:
            return self.equal(a, second.formula, where)
        if first and second:
            return self.mismatch(first.options, second.options, where) is None
        if a.func is not b.func or not a.args or a.is_number:
            return False
        left, right = a.args, b.args
        if a.func in _UNORDERED:
            counts = collections.Counter(left), collections.Counter(right)
            left, right = [*(counts[0] - counts[1]).elements()], [*(counts[1] - counts[0]).elements()]
            if a.func in (sympy.Add, sympy.Mul) and len(left) < len(a.args):
                return self.equal(_applied(a.func, left), _applied(a.func, right), where)
            return len(left) == len(right) <= _FEW and any(
                all(map(self.equal, left, order, itertools.repeat(where)))
                for order in itertools.permutations(right)
            )
        return len(left) == len(right) and all(map(self.equal, left, right, itertools.repeat(where)))

    def _by_algebra(self, a: Expr, b: Expr, where: Situation) -> bool:
        regions, here = self.regions, self._regions_of(where)
        if not regions.is_empty(regions.poles(a) + regions.poles(b), *here) and not self._share_pole(
            a, b, here
        ):
            return False
        for x, y in ((a, b), (b, a)):
            if not regions.is_empty(regions.unreal(x), [facts for facts, _ in regions.branches(y)], *here):
                return False
        for (given, x), (more, y) in itertools.product(regions.branches(a), regions.branches(b)):
            if any(fact.opposite() in given for fact in more) or _is_zero(x - y):
                continue
            apart: Region = [(Inequality(expanded(difference), True),) for difference in (x - y, y - x)]
            if not regions.is_empty([given + more], apart, *here):
                return False
        return True

    def _share_pole(self, a: Expr, b: Expr, here: list[Region]) -> bool:
        """Whether both run to the same infinity through one logarithm each, as at the boresight."""
        first, second = self._lone_logarithm(a), self._lone_logarithm(b)
        if not (first and second and first[0] == second[0]):
            return False
        regions = self.regions
        return all(
            regions.is_empty(regions.zeros(x), regions.where(comparison, False), *here)
            for x, y in ((first[1], second[1]), (second[1], first[1]))
            for comparison in (Comparison(y, sympy.S.Zero, False), Comparison(sympy.S.Zero, y, False))
        )

    def _lone_logarithm(self, expr: Expr) -> tuple[int, Expr] | None:
        """The sign of c, and u, if the formula is c*log(u) plus what is always finite."""
        if expr.func in LOGARITHMS:
            return None if self.regions.poles(expr.args[0]) else (1, expr.args[0])
        if expr.is_Symbol and (named := self.regions.named.get(expr.name)) and named.formula is not None:
            return self._lone_logarithm(named.formula)
        odd = [arg for arg in expr.args if self.regions.poles(arg) or self.regions.unreal(arg)]
        if not (expr.is_Add or expr.is_Mul) or len(odd) != 1 or not (inner := self._lone_logarithm(odd[0])):
            return None
        factor = sympy.Mul(*(arg for arg in expr.args if expr.is_Mul and arg != odd[0]))
        sign = sign_of(factor) if factor.is_number else None
        return (sign * inner[0], inner[1]) if sign else None

    def _regions_of(self, where: Situation) -> list[Region]:
        return [self.regions.where(*literal) for literal in where]

    def throughout(
        self,
        where: Situation,
        unless: Sequence[Situation] = (),
        claim: Callable[[Situation], bool] = lambda where: False,
    ) -> bool:
        """Whether the claim holds in `where`, outside all of `unless`. With no claim, nothing may be left."""
        self.regions.spend()
        known = {*where, *((c.opposite(), False) for c, is_true in where if is_true)}
        left = [
            tuple(literal for literal in other if literal not in known)
            for other in unless
            if not any((c, not is_true) in known for c, is_true in other)
        ]
        if () in left or any((c, not is_true) in known for c, is_true in where):
            return True
        if self.regions.is_empty(*self._regions_of(where)) or claim(where):
            return True
        return bool(left) and all(
            self.throughout((*where, (c, not is_true)), left, claim) for c, is_true in min(left, key=len)
        )

    def same_situations(self, old: Sequence[Situation], new: Sequence[Situation]) -> bool:
        """Whether one of the old arises just when one of the new does."""
        twins = self._twins(*([c for one in side for c, _ in one] for side in (old, new)))
        new = [tuple((twins.get(c, c), is_true) for c, is_true in one) for one in new]
        return all(one in b or self.throughout(one, b) for a, b in ((old, new), (new, old)) for one in a)

    def same_conditions(self, old: Condition, new: Condition) -> bool:
        return self.same_situations(situations(old), situations(new))

    def _twins(self, old: list[Comparison], new: list[Comparison]) -> dict[Comparison, Comparison]:
        """For new comparisons, the old ones of which they only rewrite the sides."""
        spare, found = [c for c in dict.fromkeys(old) if c not in new], {}
        for fresh in (c for c in dict.fromkeys(new) if c not in old):
            for c in spare:
                if c.is_strict == fresh.is_strict and all(map(self.equal, c[:2], fresh[:2])):
                    found[fresh] = c
                    spare.remove(c)
                    break
        return found

    def mismatch(
        self, old: Sequence[Option], new: Sequence[Option], where: Situation = ()
    ) -> tuple[int, int] | None:
        """An old and a new option that may both be the first to apply, and are not shown to agree.

        The index past the last stands for no option's applying.
        """
        twins = self._twins(*([c for o in side for parts in o.when for c in parts] for side in (old, new)))
        before, after = _rows(old, {}), _rows(new, twins)
        if [row[1] for row in before] == [row[1] for row in after] and all(
            self.equal(a, b, where + own) for (_, own, a), (_, _, b) in zip(before, after, strict=True)
        ):
            return None
        for (m, (i, first, a)), (n, (j, second, b)) in itertools.product(enumerate(before), enumerate(after)):

            def agree(here: Situation, a: Expr = a, b: Expr = b) -> bool:
                return self.equal(a, b, here)

            earlier = [row[1] for row in (*before[:m], *after[:n])]
            if a != b and not self.throughout(tuple(dict.fromkeys(where + first + second)), earlier, agree):
                return i, j
        return None


def _rows(
    options: Sequence[Option], twins: Mapping[Comparison, Comparison]
) -> list[tuple[int, Situation, Expr]]:
    return [
        (index, tuple((twins.get(c, c), True) for c in parts), option.value)
        for index, option in enumerate([*options, Option(ALWAYS, NO_VALUE)])
        for parts in option.when
    ]


def _applied(function: Expr, args: Sequence[Expr]) -> Expr:
    """Nothing may cancel here: x/x is not 1 at 0, and x - x is not 0 where x has no value."""
    return function(*(sorted(args, key=hash) if function in _UNORDERED else args), evaluate=False)


def renamed(expr: Expr, names: Mapping[Expr, Expr]) -> Expr:
    """The formula with other symbols, and not simplified."""
    if expr.is_number:
        return expr
    if isinstance(expr, Repeated):
        # An index is named by how many sums lie within its own, so that its written name does not count.
        term, index, first, last = expr.args
        own = index_symbol(str(len(term.atoms(Repeated))))
        return expr.func(
            renamed(term, {**names, index: own}), own, renamed(first, names), renamed(last, names)
        )
    if expr.func not in KNOWN:
        args = [renamed(arg, names) for arg in expr.args]
        return expr.func(*args) if args else names.get(expr, expr)
    args = [renamed(arg, names) for arg in expr.args]
    # NaN^0 and 1^NaN are 1.
    is_lost = NO_VALUE in args and (expr.func is not Exponential or (args[0].is_number and args[0] != 1))
    return NO_VALUE if is_lost else _applied(expr.func, args)


def renamed_condition(condition: Condition, names: Mapping[Expr, Expr]) -> Condition:
    alternatives = (
        tuple(Comparison(renamed(c.low, names), renamed(c.high, names), c.is_strict) for c in parts)
        for parts in condition
    )
    return tuple(parts for parts in alternatives if not any(NO_VALUE in c[:2] for c in parts))


def _is_zero(difference: Expr) -> bool:
    if _vanishes(difference):
        return True
    difference = difference.replace(
        lambda e: e.is_Pow and e.exp == 2 and e.base.func is sympy.cos,
        lambda e: 1 - sympy.sin(e.base.args[0]) ** 2,
    )
    if sympy.count_ops(difference) <= _SMALL:
        difference = sympy.expand(sympy.numer(sympy.together(difference)), log=False, multinomial=False)
    return _vanishes(difference)


def _vanishes(expr: Expr) -> bool:
    return all(map(_cancels, terms_of(expr).values()))


def _cancels(constant: Expr) -> bool:
    """Whether the terms of a constant, such as log(4) - 2*log(2), cancel far beyond a float's digits."""
    if sign_of(constant) is not None:
        return bool(constant == 0)
    terms = [term.evalf(_DIGITS + 20) for term in sympy.Add.make_args(constant)]
    return all(term.is_Number for term in terms) and bool(
        abs(sum(terms)) * 10**_DIGITS <= max(map(abs, terms))
    )
