"""For which antennas and angles each quantity must have a value.

A claim may assume only what does not rest on that same claim. So where a condition is itself in question,
just its plain comparisons are assumed: those that have a value for every antenna.
"""

from __future__ import annotations

import functools
from collections.abc import Iterable

import sympy

from sidelobe.language.instance import Instance, Span
from sidelobe.language.statements import Statement, statements_of, unread_quantities
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, negation, sides_of
from sidelobe.maths.expressions import Expr, Largest, Smallest, names_in

# A guard, and the comparisons that keep the off-axis angle in a segment's range.
Where = tuple[Condition, tuple[Comparison, ...]]

_TOTAL = (sympy.Add, sympy.Mul, sympy.sin, sympy.cos, Largest, Smallest)


def inside(*spans: Span) -> tuple[Comparison, ...]:
    return tuple(comparison for span in spans for comparison in span.contains())


class Needs:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self._places: dict[str, dict[Where, None]] = {name: {} for name in instance.quantities}
        self._is_plain = functools.cache(self._has_no_hazard)
        for piece in instance.pieces:
            if piece.gain is not None:
                self._need([piece.gain], piece.guard, inside(*piece.spans))
        for statement in statements_of(instance):
            self._need(statement.exprs, self.guard_of(statement))
        self._need(map(sympy.Symbol, unread_quantities(instance)), ALWAYS)
        for name, quantity in reversed(instance.quantities.items()):
            for guard, angles in self.of(name):
                for option in quantity.options:
                    self._need([option.value], all_of(guard, option.when), angles)
                    self._need(sides_of(option.when), all_of(guard, self.undecided(option.when)), angles)

    def of(self, name: str) -> list[Where]:
        places = [] if self.instance.missing([name]) else list(self._places[name])
        return [(ALWAYS, ())] if (ALWAYS, ()) in places else places

    def guard_of(self, statement: Statement) -> Condition:
        if statement.condition is None:
            return statement.guard
        return all_of(statement.guard, self.undecided(statement.condition))

    def undecided(self, condition: Condition) -> Condition:
        """That its plain comparisons alone make it neither true nor false."""
        return all_of(*map(self._plain_part, (condition, negation(condition))))

    def _plain_part(self, condition: Condition) -> Condition:
        kept = [
            tuple(c for c in parts if self._is_plain(c.low) and self._is_plain(c.high)) for parts in condition
        ]
        return ALWAYS if () in kept else tuple(kept)

    def _has_no_hazard(self, expr: Expr) -> bool:
        if expr.is_Symbol and expr.name in self.instance.quantities:
            first = self.instance.quantities[expr.name].options[0]
            return first.when == ALWAYS and self._is_plain(first.value)
        if expr.is_Symbol or expr.is_number:
            return True
        is_total = expr.func in _TOTAL or (expr.is_Pow and expr.exp.is_Integer)
        return is_total and all(map(self._is_plain, expr.args))

    def _need(self, exprs: Iterable[Expr], guard: Condition, angles: tuple[Comparison, ...] = ()) -> None:
        for name in sorted(names_in(*exprs) & self._places.keys()) if guard else ():
            self._places[name][guard, angles if ALONG.name in self.instance.reach([name]) else ()] = None
