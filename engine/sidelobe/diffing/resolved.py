"""What `bind` and `gain` do for one set of given parameters, in symbols that both sides of a diff share."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import sympy

from sidelobe.diffing.inputs import main_angle
from sidelobe.diffing.logic import Logic, Situation, renamed, renamed_condition
from sidelobe.diffing.regions import NO_VALUE, Option
from sidelobe.language.instance import Instance, expressions_of
from sidelobe.language.symbolic import to_sympy
from sidelobe.language.ways import engine_limits
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, each_side, holds, sides_of
from sidelobe.maths.expressions import Expr, exact, names_in


class Resolved:
    """`fixed` holds inputs with one value. A quantity equal to its namesake in `other` takes its symbol."""

    def __init__(
        self, logic: Logic, instance: Instance, fixed: Mapping[str, float], other: Resolved | None = None
    ) -> None:
        self.instance, definition = instance, instance.definition
        angle = main_angle(definition)[0]
        self.varying = {angle.name, *definition.angles}
        self.along = {angle.name}
        self.labelled: dict[str, list[Expr]] = {}
        self._inlined: dict[Expr, Expr] = {}
        inputs = [name for context in instance.contexts for name in context.definition.inputs]
        self._names = dict.fromkeys(map(sympy.Symbol, instance.missing(inputs)), NO_VALUE)
        self._names |= {sympy.Symbol(n): logic.name([Option(ALWAYS, exact(x))]) for n, x in fixed.items()}
        for name, quantity in instance.quantities.items():
            self.varying |= {name} if quantity.inputs & self.varying else set()
            self.along |= {name} if quantity.inputs & self.along else set()
            if name in self.along and quantity.options[0].when == ALWAYS:
                # The engine writes these out, and so loses the gaps of whatever cancels.
                self._inlined[sympy.Symbol(name)] = quantity.options[0].value.xreplace(self._inlined)
                continue
            symbol = logic.name(Option(self.condition(o.when), self.value(o.value)) for o in quantity.options)
            twins = other.labelled.get(quantity.label, []) if other else []
            if symbol not in twins:
                symbol = next((twin for twin in twins if logic.equal(twin, symbol)), symbol)
            self._names[sympy.Symbol(name)] = symbol
            self.labelled.setdefault(quantity.label, []).append(symbol)

    def value(self, expr: Expr) -> Expr:
        return renamed(expr.xreplace(self._inlined), self._names)

    def condition(self, condition: Condition) -> Condition:
        return renamed_condition(each_side(condition, lambda side: side.xreplace(self._inlined)), self._names)

    def gains(self) -> list[Option]:
        """One option for each piece, in the order in which they are tried."""
        return [
            Option(
                self.condition(all_of(piece.guard, *(holds(*span.contains()) for span in piece.spans))),
                NO_VALUE if piece.gain is None else self.value(piece.gain),
            )
            for piece in self.instance.pieces
        ]

    def relation(self, name: str) -> Expr:
        """What a parameter's exact relation makes it, which a given value must not contradict."""
        formula = self.instance.definition.parameters[name].equals
        return self.value(to_sympy(formula.tree)) if formula else NO_VALUE

    def is_vetted(self, name: str) -> bool:
        """Whether a parameter that is worked out is held against its range. A constant default is not."""
        return name in self.instance.quantities and bool(self.instance.quantities[name].inputs)

    def out_of_scope(self, is_warning: bool) -> list[Situation]:
        """The ways to break a rule. One that needs a missing parameter is skipped."""
        found: list[Situation] = []
        for rule in self.instance.definition.scope:
            condition = self.instance.context.condition(rule.require)
            if rule.is_warning == is_warning and not self.instance.missing(names_in(*sides_of(condition))):
                found += self._failing(condition)
        return found

    def beyond_limits(self) -> list[Situation]:
        """The antennas that are refused for a table that leaves the axis, or a sum that is too long."""
        return [way for condition in engine_limits(self.instance) for way in self._failing(condition)]

    def _failing(self, condition: Condition) -> list[Situation]:
        ways: list[Situation] = [()]
        for parts in self.condition(condition):
            ways = [(*way, (comparison, False)) for way in ways for comparison in parts]
        return ways

    def incomplete(self) -> list[Situation]:
        """The antennas that are refused because they lack a parameter."""
        pieces = (p for p in self.instance.pieces if self.instance.missing(names_in(*expressions_of(p))))
        fixed = (
            tuple(c for c in parts if not names_in(*c[:2]) & self.varying)
            for piece in pieces
            for parts in piece.guard
        )
        return list(dict.fromkeys(map(self._not_ruled_out, fixed)))

    def unreal(self) -> list[Situation]:
        """The antennas that are refused because a quantity that they need is not finite."""
        found: list[Situation] = []
        for piece in self.instance.pieces:
            possible = [self._not_ruled_out(parts) for parts in piece.guard]
            beside_the_guard = set(self._read(names_in(*expressions_of(replace(piece, guard=ALWAYS)))))
            for name in self._read(names_in(*expressions_of(piece))):
                # A guard that holds without the quantity does not need it.
                needed = [()] if name in beside_the_guard else self._failing(piece.guard)
                found += [(*a, *b, (self._is_real(name), False)) for a in possible for b in needed]
        return list(dict.fromkeys(found))

    def _is_real(self, name: str) -> Comparison:
        """From format 2 on, a quantity that varies with an angle may be infinite, as at a null."""
        value = self.value(sympy.Symbol(name))
        may_be_null = name in self.varying and self.instance.spec.version > 1
        return Comparison(value, value, False) if may_be_null else Comparison(value, value + 1, True)

    def _read(self, names: set[str]) -> Iterator[str]:
        for name in sorted(names & self.instance.quantities.keys()):
            yield from self._read(self.instance.quantities[name].inputs) if name in self.along else [name]

    def _not_ruled_out(self, comparisons: tuple[Comparison, ...]) -> Situation:
        return tuple((c, False) for (c,) in self.condition(tuple((c.opposite(),) for c in comparisons)))
