"""Decides by algebra whether two formulas mean the same. Where it cannot show that, they differ."""

from __future__ import annotations

import collections
import time
from typing import Any

import sympy

from sidelobe.checking.algebra import TooHard, consequences
from sidelobe.checking.branches import Splitter
from sidelobe.checking.space import variable_of
from sidelobe.errors import InputError
from sidelobe.spec.model import Definition
from sidelobe.spec.names import evaluation_order
from sidelobe.spec.resolve import ratios_of
from sidelobe.spec.symbolic import PHI, Comparison, Condition, Expr, all_of, negation, to_condition, to_sympy
from sidelobe.spec.syntax import Node

_SECONDS = 2.0
_ROUNDING = sympy.Rational(1, 10**13)
_SMALL = 60


class Side:
    """One pattern's formulas in the names that both sides have."""

    def __init__(self, own: Definition, other: Definition) -> None:
        self.written_out: dict[Expr, Expr] = {
            ratio: top / bottom for ratio, (top, bottom) in ratios_of(own).items()
        }
        self.helpers = set()
        for name in evaluation_order(own.derived):
            first = own.derived[name].alternatives[0]
            if name not in other.derived and name not in other.inputs and first.when is None:
                self.written_out[sympy.Symbol(name)] = self.expr(first.value.tree)
                self.helpers.add(name)

    def expr(self, node: Node) -> Expr:
        return to_sympy(node).xreplace(self.written_out)

    def condition(self, node: Node) -> Condition:
        return to_condition(node, self.expr)


class Equivalence:
    def __init__(self, old: Definition, new: Definition) -> None:
        self.old, self.new = Side(old, new), Side(new, old)
        names = [name for side in (old, new) for name in (*side.inputs, *side.derived)]
        declared = collections.ChainMap[str, Any](dict(old.parameters), dict(new.parameters))
        positive = {PHI.name, *(name for name, p in declared.items() if p.range and variable_of(p).low > 0)}
        for name, parameter in declared.items():
            tree = parameter.equals and parameter.equals.tree
            if (
                tree
                and tree.names() <= positive
                and all(n.kind in ("name", "number", "*", "/") for n in tree.walk())
            ):
                positive.add(name)
        self.free = {
            name: sympy.Symbol(name, positive=True) if name in positive else sympy.Symbol(name, real=True)
            for name in (*names, PHI.name)
        }

    def values(self, a: Expr, b: Expr) -> bool:
        difference = (a - b).replace(
            lambda e: e.is_Pow and e.exp == 2 and e.base.func is sympy.cos,
            lambda e: 1 - sympy.sin(e.base.args[0]) ** 2,
        )
        if difference == 0 or self._is_zero(difference):
            return True
        if sympy.count_ops(difference) > _SMALL:
            return False
        numerator, denominator = sympy.fraction(sympy.together(difference))
        return not denominator.is_number and self._is_zero(numerator)

    def _is_zero(self, expr: Expr) -> bool:
        return self._never(((Comparison(_ROUNDING, expr, True),), (Comparison(expr, -_ROUNDING, True),)))

    def conditions(self, a: Condition, b: Condition) -> bool:
        try:
            return a == b or self._never(all_of(a, negation(b)) + all_of(b, negation(a)))
        except InputError:
            return False

    def _never(self, condition: Condition) -> bool:
        try:
            alternatives = Splitter({}, self.free, time.monotonic() + _SECONDS).condition(condition)
        except TooHard:
            return False
        return all(consequences(facts) is None for facts in alternatives)
