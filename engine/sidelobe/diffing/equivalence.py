"""Decides by algebra whether two lines of a spec mean the same. Where it cannot show that, they differ."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from typing import TypeVar

import sympy

from sidelobe.checking.algebra import TooHard
from sidelobe.diffing.frame import is_same_axis
from sidelobe.diffing.inputs import declare_inputs, main_angle
from sidelobe.diffing.logic import Logic, renamed, situations
from sidelobe.diffing.regions import Option
from sidelobe.language.instance import segment_ends
from sidelobe.language.model import Alternative, Case, Definition, Formula, Segment
from sidelobe.language.names import evaluation_order
from sidelobe.language.resolve import ratios_of
from sidelobe.language.symbolic import ALONG, to_condition, to_sympy
from sidelobe.language.syntax import Node
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, holds
from sidelobe.maths.expressions import Expr
from sidelobe.support.errors import InputError

Guarded = TypeVar("Guarded", Case, Alternative)
# The conditions of the cases that enclose a line.
Within = tuple[Formula, ...]

_SECONDS = 10.0


class Equivalence:
    """A quantity that both sides define has its new formula here: a change to that is a line of its own."""

    def __init__(self, old: Definition, new: Definition) -> None:
        self._old, self._new = old, new
        self.helpers = (old.derived.keys() ^ new.derived.keys()) - old.inputs.keys() - new.inputs.keys()
        self._ratios = {
            ratio: top / bottom for side in (old, new) for ratio, (top, bottom) in ratios_of(side).items()
        }
        self._names: dict[Expr, Expr] = {sympy.Symbol(new.axis.name): ALONG}
        if is_same_axis(old, new) and old.axis.name not in {*new.inputs, *new.derived}:
            self._names[sympy.Symbol(old.axis.name)] = ALONG

    @functools.cached_property
    def _logic(self) -> Logic:
        logic = Logic(_SECONDS)
        declare_inputs(logic.regions, self._old, self._new)
        for side in (self._new, self._old):
            for name in evaluation_order(side.derived):
                if (
                    name not in {**self._old.inputs, **self._new.inputs}
                    and sympy.Symbol(name) not in self._names
                ):
                    self._names[sympy.Symbol(name)] = logic.name(
                        Option(self._condition(case.when), self._expr(case.value.tree))
                        for case in side.derived[name].alternatives
                    )
        return logic

    def _expr(self, node: Node) -> Expr:
        return renamed(to_sympy(node).xreplace(self._ratios), self._names)

    def _condition(self, formula: Formula | None) -> Condition:
        return to_condition(formula.tree, self._expr) if formula else ALWAYS

    def _shown(self, argue: Callable[[Logic], bool]) -> bool:
        try:
            self._logic.regions.allow(_SECONDS)
            return argue(self._logic)
        except (TooHard, InputError):
            return False

    def values(self, a: Node, b: Node, segment: Segment | None = None, within: Within = ()) -> bool:
        """Whether they are equal wherever the new segment applies."""

        def argue(logic: Logic) -> bool:
            where = all_of(self._range(segment), *map(self._condition, within))
            return all(logic.equal(self._expr(a), self._expr(b), here) for here in situations(where))

        return self._shown(argue)

    def _range(self, segment: Segment | None) -> Condition:
        if segment is None:
            return ALWAYS
        (low, has_low), (high, has_high) = segment_ends(segment, self._expr)
        angle = main_angle(self._new)[0]
        return holds(Comparison(low, angle, not has_low), Comparison(angle, high, not has_high))

    def ranges(self, a: Segment, b: Segment) -> bool:
        def argue(logic: Logic) -> bool:
            ends = zip(segment_ends(a, self._expr), segment_ends(b, self._expr), strict=True)
            return all(x[1] == y[1] and logic.equal(x[0], y[0]) for x, y in ends)

        return self._shown(argue)

    def conditions(self, a: Node, b: Node) -> bool:
        return a == b or self._shown(
            lambda logic: logic.same_conditions(to_condition(a, self._expr), to_condition(b, self._expr))
        )

    def are_disjoint(self, a: Formula | None, b: Formula | None) -> bool:
        return self._shown(
            lambda logic: all(
                map(logic.throughout, situations(all_of(self._condition(a), self._condition(b))))
            )
        )

    def in_old_order(self, old: Sequence[Guarded], new: Sequence[Guarded]) -> list[Guarded]:
        """The new cases in the order of the old, if both have the same conditions."""
        left, found = list(new), []
        for case in old:
            twins = (x for x in left if case.when and x.when and self.conditions(case.when.tree, x.when.tree))
            if (twin := next(twins, None)) is None:
                return list(new)
            left.remove(twin)
            found.append(twin)
        return list(new) if left else found
