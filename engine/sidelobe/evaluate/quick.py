"""Binds one antenna in plain Python, compiled once for each pattern and set of given parameters."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from sidelobe.evaluate import scalar
from sidelobe.evaluate.codegen import ScalarEmitter
from sidelobe.evaluate.program import Program, Values, compile_instance
from sidelobe.evaluate.screening import Screen, principal_planes, screen_of
from sidelobe.language.instance import instantiate
from sidelobe.language.model import Spec
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import sides_of
from sidelobe.maths.expressions import names_in


class Screened(NamedTuple):
    """An antenna of which `bind` has nothing to say. `gain` gives None for what it leaves to the arrays."""

    given: dict[str, float]
    values: Callable[[], Values]
    gain: Callable[[float, Values], float | None]


# Takes the parameters' values in order, and gives None for an antenna that needs the full vetting.
Binder = Callable[..., Screened | None]


def compile_binder(spec: Spec, key: str, names: tuple[str, ...]) -> Binder | None:
    declared = spec.patterns[key].parameters
    if not all(name in declared and not declared[name].is_table for name in names):
        return None
    program = compile_instance(instantiate(spec, key, frozenset(names)))
    screen = screen_of(program)
    if screen is None:
        return None
    writer = _Writer(program, screen, names)
    namespace: dict[str, Any] = {
        **scalar.NAMESPACE,
        "Screened": Screened,
        "numbers": (float, int, np.float64, np.int64),
        "bool": bool,
        "second": frozenset(program.angles),
    }
    exec("\n".join(writer.source()), namespace)
    binder: Binder = namespace["bind"]
    return binder


class _Writer:
    def __init__(self, program: Program, screen: Screen, names: tuple[str, ...]) -> None:
        self.program, self.screen, self.names = program, screen, names
        self.definition = program.instance.definition
        conditions = (*screen.required, *screen.forbidden, *(branch.when for branch in program.branches))
        exprs = [*(side for c in conditions for side in sides_of(c)), *(b.gain for b in program.branches)]
        needed = program.reach({*screen.values, *names_in(*exprs)})
        self.fixed = {name: options for name, options in program.antenna_options.items() if name in needed}
        self.moving = {name: options for name, options in program.direction_options.items() if name in needed}
        everything = (*names, *self.fixed, *program.angles, *self.moving)
        self.variables = {ALONG.name: "phi"} | {name: f"x{index}" for index, name in enumerate(everything)}
        self.emitter = ScalarEmitter(self.variables.__getitem__)

    def source(self) -> list[str]:
        variables = self.variables
        given, values = (
            ", ".join(f"{name!r}: {variables[name]}" for name in own) for own in (self.names, self.fixed)
        )
        return [
            f"def bind({', '.join(variables[name] for name in self.names)}):",
            *scalar.indented(
                scalar.guarded([*self._taken(), *self._assigned(self.fixed), *self._screened()])
            ),
            "    def gain(phi, angles):",
            *scalar.indented(scalar.guarded(self._gain()), 2),
            f"    return Screened({{{given}}}, lambda: {{{values}}}, gain)",
        ]

    def _taken(self) -> list[str]:
        lines = []
        for name in self.names:
            x, is_switch = self.variables[name], self.definition.parameters[name].is_switch
            is_plain = f"type({x}) in numbers" + f" or type({x}) is bool" * is_switch
            lines += [f"if not ({is_plain}): return None", f"{x} = float({x})"]
        return lines

    def _assigned(self, quantities: dict[str, Any]) -> list[str]:
        return [
            f"{self.variables[name]} = {self.emitter.quantity(options)}"
            for name, options in quantities.items()
        ]

    def _screened(self) -> list[str]:
        screen, emitter, variables = self.screen, self.emitter, self.variables
        lines = [f"if not ({emitter.condition(condition)}): return None" for condition in screen.required]
        lines += [f"if {variables[name]} % 1: return None" for name in screen.whole]
        for plane in principal_planes(self.definition):
            lines += [f"{variables[name]} = {plane.get(name, 0.0)!r}" for name in self.program.angles]
            lines += self._assigned(self.moving)
            total = " + ".join(["0.0", *(variables[name] for name in screen.values)])
            lines.append(f"if not -inf < {total} < inf: return None")
            lines += [f"if {emitter.condition(condition)}: return None" for condition in screen.forbidden]
        return lines

    def _gain(self) -> list[str]:
        lines = [
            *scalar.folding(self.definition.axis),
            "if angles and not angles.keys() <= second: return None",
        ]
        lines += scalar.second_angles(self.program, self.emitter, is_optional=True)
        lines += self._assigned(self.moving)
        lines += [
            f"if {self.emitter.condition(b.when)}: return {self.emitter.source(b.gain)}"
            for b in self.program.branches
        ]
        return [*lines, "return nan"]
