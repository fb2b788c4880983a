"""One drawn antenna in one plane: its values, and which formula is to blame where one is lacking."""

from __future__ import annotations

import contextlib
import copy
import functools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import sympy

from sidelobe.api.objects import Pattern, core_of
from sidelobe.evaluate.binding import instance_for
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.evaluate.parameters import in_range
from sidelobe.evaluate.program import Values, compile_instance, with_angle
from sidelobe.evaluate.screening import principal_planes
from sidelobe.language.instance import Context, Fork
from sidelobe.language.model import Flaw, Formula, flaw_of
from sidelobe.language.statements import statements_of, unread_quantities
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import demands
from sidelobe.maths.conditions import Condition, negation, sides_of
from sidelobe.maths.digits import TooLarge, decimal, has_value
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.maths.points import Points
from sidelobe.probing.draws import Draw
from sidelobe.probing.precise import Precise
from sidelobe.support.errors import Place

COVERAGE, DEFINEDNESS, CONTINUITY, PEAK = "coverage", "definedness", "continuity", "peak"
JUMP = "jump"
# Exact arithmetic has a value where floating point has none.
ROUNDING = "rounding"


@dataclass(frozen=True)
class Fault:
    """`flaw` is the declaration that excuses it, if any."""

    kind: str
    message: str
    place: Place
    context: Context
    ref: str
    phi: float | None = None
    step: float | None = None
    flaw: Flaw | None = None
    # The second angles, where they are not those drawn.
    angles: dict[str, float] | None = None
    is_warning: bool = False

    @property
    def site(self) -> tuple[str, Place]:
        return self.kind, self.place

    def at(self, phi: float) -> Fault:
        return replace(self, phi=phi)


class Subject:
    def __init__(self, pattern: Pattern, draw: Draw) -> None:
        self.pattern, self.draw = pattern, draw
        self.instance = instance_for(core_of(pattern).spec, core_of(pattern).key, draw.parameters)
        self.program = compile_instance(self.instance)
        self.numbers = {name: x for name, x in draw.parameters.items() if not isinstance(x, Points)}
        self.antenna_values = self.program.antenna_values(
            {name: np.float64(x) for name, x in self.numbers.items()}
        )
        self.values: Values = self.program.direction_values(self.antenna_values, draw.angles)
        self.angles = {name: float(self.values[name]) for name in pattern.angles}

    def fixed_forks(self) -> list[Fork]:
        """Those whose cases do not depend on the main angle."""
        instance = self.instance
        return [
            f
            for f in instance.forks
            if ALONG.name not in instance.angles_in(*(s for w in f.wins for s in sides_of(w)))
        ]

    def holds(self, condition: Condition) -> bool:
        return bool(self.test(condition))

    def test(self, condition: Condition) -> Any:
        return self.program.test(condition)(self.values)

    def along(self, angle: Any) -> Subject:
        """The same, with a value for the main angle too."""
        other = copy.copy(self)
        other.values = with_angle(self.values, np.float64(angle))
        return other

    def is_ruled_out(self, condition: Condition) -> bool:
        """A condition on something that has no value neither holds nor is ruled out."""
        return self.holds(negation(condition))

    def value(self, expr: Expr) -> float:
        return float(compile_expr(expr)(self.values))

    @functools.cached_property
    def precise(self) -> Precise:
        inputs = {**self.numbers, **self.angles}
        return Precise(self.instance, {name: decimal(value) for name, value in inputs.items()})

    def precise_at(self, phi: float) -> Precise:
        return self.precise.at(ALONG.name, decimal(phi))

    def excuse(self, flaw: Flaw | None, context: Context) -> Flaw | None:
        return flaw if flaw and self.instance.is_excused_by(flaw, context) else None

    def is_within_stated_limits(self) -> bool:
        inputs = self.instance.definition.inputs
        typed = {**self.numbers, **self.angles}
        is_possible = all(in_range(inputs[name], np.float64(value)) for name, value in typed.items())
        is_possible &= not any(item.is_integer and self.values[name] % 1 > 0 for name, item in inputs.items())
        quantities = self.instance.quantities
        solved = (
            name for name in inputs if name in quantities and not quantities[name].options[0].is_as_written
        )
        is_possible = is_possible and all(np.isfinite(self.values[name]) for name in solved)
        return is_possible and not any(map(self.is_ruled_out, demands(self.instance)))

    def has_overflow(self) -> bool:
        """Whether a value has left the range of floats, so that nothing worked out from it can be trusted."""
        names = (name for name in self.instance.quantities if ALONG.name not in self.instance.reach([name]))
        extreme = [name for name in names if np.isinf(self.values[name]) or self.values[name] == 0]
        try:
            return any(
                has_value(x) and x != 0 and not 1e-300 < abs(x) < 1e300
                for x in (self.precise.value(sympy.Symbol(name)) for name in extreme)
            )
        except TooLarge:
            return True

    def is_tie_in(self, conditions: Iterable[Condition]) -> bool:
        """Whether one of them holds only because rounding counts as a tie."""
        try:
            return any(self.holds(c) and not self.precise.holds(c) for c in conditions)
        except TooLarge:
            return False

    def reasons_for_refusal(self) -> Iterator[Fault]:
        """Why `bind` refuses an antenna that breaks none of the spec's limits."""
        for angles in principal_planes(self.instance.definition):
            plane = Subject(self.pattern, Draw(self.draw.parameters, angles))
            yield from plane.lacking_in_layout()
            for piece in (piece for piece in self.instance.pieces if not plane.is_ruled_out(piece.guard)):
                names = names_in(*([] if piece.gain is None else [piece.gain]))
                yield from filter(None, [plane.root_cause(names)])
        yield from self.lacking_beside_the_gain()

    def lacking_in_layout(self) -> Iterator[Fault]:
        """Conditions and breakpoints that have no value."""
        return self._lacking(is_layout=True)

    def lacking_beside_the_gain(self) -> Iterator[Fault]:
        """The same of every formula that is not a gain, and of the quantities that nothing reads."""
        yield from self._lacking(is_layout=True)
        yield from self._lacking(is_layout=False)
        yield from filter(None, (self.root_cause([name]) for name in unread_quantities(self.instance)))

    def _lacking(self, is_layout: bool) -> Iterator[Fault]:
        for statement in statements_of(self.instance):
            if statement.is_layout != is_layout or not self.holds(statement.guard):
                continue
            condition = statement.condition
            if condition is not None and (self.holds(condition) or self.is_ruled_out(condition)):
                continue
            for expr in statement.exprs:
                if not np.isfinite(self.value(expr)):
                    yield self.root_cause(names_in(expr)) or self._no_value(
                        expr, statement.formula, statement.context
                    )

    def root_cause(self, names: Iterable[str]) -> Fault | None:
        """The first formula behind these names that has no value, although its own inputs have."""
        found = [fault for name in sorted(names) if (fault := self._lacking_quantity(name))]
        return next((fault for fault in found if fault.flaw), found[0]) if found else None

    def _lacking_quantity(self, name: str) -> Fault | None:
        quantity = self.instance.quantities.get(name)
        if quantity is None or self.instance.missing([name]):
            return None
        if ALONG.name in self.instance.reach([name]):
            return self.root_cause(quantity.inputs)
        may_be_null = name in self.program.varying and self.instance.spec.version > 1
        if np.isfinite(self.values[name]) or (may_be_null and np.isinf(self.values[name])):
            return None
        option = next((option for option in quantity.options if self.holds(option.when)), None)
        sides = [option.value] if option else [side for o in quantity.options for side in sides_of(o.when)]
        if inner := self.root_cause(names_in(*sides)):
            return inner
        if option is None:
            formula = next(fork for fork in self.instance.forks if fork.quantity == name).cases[0][0]
            message = f"gap: no case of {quantity.label} holds"
            return Fault(COVERAGE, message, formula.place, quantity.context, formula.ref)
        fault = self._no_value(sympy.Symbol(name), option.formula, quantity.context)
        return replace(fault, flaw=self.excuse(flaw_of(quantity.flaws, "no-value"), quantity.context))

    def _no_value(self, expr: Expr, formula: Formula, context: Context) -> Fault:
        with contextlib.suppress(TooLarge):
            if not has_value(self.precise.value(expr)):
                return Fault(DEFINEDNESS, f"{formula} has no value", formula.place, context, formula.ref)
        return Fault(
            ROUNDING, f"floating point loses the value of {formula}", formula.place, context, formula.ref
        )
