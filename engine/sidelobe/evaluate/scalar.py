"""A plain Python function for one antenna and one direction, with the antenna's numbers written into it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.codegen import MATH, ScalarEmitter
from sidelobe.evaluate.program import Program, Values
from sidelobe.evaluate.table import Table
from sidelobe.language.axis import OFF_AXIS, Axis
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import possible_values

# The functions return None for what they leave to the array path: bad angles and formulas with no value.
NAMESPACE: dict[str, Any] = {
    **MATH,
    "errors": (ArithmeticError, ValueError),
    **{builtin.__name__: builtin for builtin in (type, float, len, round)},
}
_MIRROR = [
    "if not 0.0 <= phi <= 180.0:",
    "    if phi < 0.0: phi = -phi",
    "    if phi > 180.0: phi = round((360.0 - phi) * 1e13, 0) / 1e13",
    "    if not phi >= 0.0: return None",
]


def folding(axis: Axis) -> list[str]:
    return _MIRROR if axis.kind == OFF_AXIS else [f"if not {axis.low!r} < phi < {axis.high!r}: return None"]


def indented(lines: list[str], levels: int = 1) -> list[str]:
    return ["    " * levels + line for line in lines]


def guarded(lines: list[str]) -> list[str]:
    return ["try:", *indented(lines), "except errors:", "    return None"]


def second_angles(program: Program, emitter: ScalarEmitter, is_optional: bool = False) -> list[str]:
    """Takes each from the mapping `angles`."""
    lines = []
    for name, angle in program.instance.definition.angles.items():
        x = emitter.name(name)
        possible = emitter.condition(program.rounding.condition(possible_values(angle)))
        lines += [
            f"{x} = angles.get({name!r}, {angle.resting if is_optional else None!r})",
            f"if not (type({x}) is float and -inf < {x} < inf and ({possible})): return None",
        ]
    return lines


def _emitter(values: Values, variables: dict[str, str]) -> ScalarEmitter:
    return ScalarEmitter(lambda name: variables[name] if name in variables else f"({float(values[name])!r})")


def _define(axis: Axis, arguments: str, lines: list[str]) -> Callable[..., float | None]:
    namespace = dict(NAMESPACE)
    exec("\n".join([f"def gain({arguments}):", *indented(guarded([*folding(axis), *lines]))]), namespace)
    function: Callable[..., float | None] = namespace["gain"]
    return function


def in_plane(table: Table) -> Callable[[float], float | None]:
    emitter = _emitter(table.values, {ALONG.name: "phi"})
    lines = [
        f"if phi >= {stretch.first!r}: return "
        f"{emitter.source(stretch.branch.gain) if stretch.branch else 'nan'}"
        for stretch in reversed(table.stretches)
    ]
    return _define(table.axis, "phi", lines)


def in_any_plane(binding: Binding) -> Callable[[float, Values], float | None]:
    """The function of the main angle and a mapping of second angles."""
    program, plan = binding.program, binding.plan
    variables = {ALONG.name: "phi"} | {
        name: f"x{index}" for index, name in enumerate((*program.angles, *plan.quantities))
    }
    emitter = _emitter(binding.values, variables)
    lines = [f"if len(angles) != {len(program.angles)}: return None", *second_angles(program, emitter)]
    for name, options in plan.quantities.items():
        source = emitter.edge(options) if name in plan.edges else emitter.quantity(options)
        lines.append(f"{variables[name]} = {source}")
    lines += [f"if {emitter.condition(when)}: return {emitter.source(b.gain)}" for when, b in plan.branches]
    return _define(binding.definition.axis, "phi, angles", [*lines, "return nan"])
