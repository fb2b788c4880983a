"""A plain Python function for one antenna and one direction, with the antenna's numbers written into it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.codegen import MATH, ScalarEmitter
from sidelobe.evaluate.program import Values
from sidelobe.evaluate.table import Table
from sidelobe.language.axis import OFF_AXIS, Axis
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import possible_values

# The functions return None for what they leave to the array path: bad angles and formulas with no value.
_MIRROR = [
    "if not 0.0 <= phi <= 180.0:",
    "    if phi < 0.0: phi = -phi",
    "    if phi > 180.0: phi = round((360.0 - phi) * 1e13, 0) / 1e13",
    "    if not phi >= 0.0: return None",
]


def _emitter(values: Values, variables: dict[str, str]) -> ScalarEmitter:
    return ScalarEmitter(lambda name: variables[name] if name in variables else f"({float(values[name])!r})")


def _define(axis: Axis, arguments: str, lines: list[str]) -> Callable[..., float | None]:
    fold = _MIRROR if axis.kind == OFF_AXIS else [f"if not {axis.low!r} < phi < {axis.high!r}: return None"]
    body = "".join(f"        {line}\n" for line in (*fold, *lines))
    namespace: dict[str, Any] = {
        **MATH,
        "errors": (ArithmeticError, ValueError),
        "type": type,
        "float": float,
        "len": len,
        "round": round,
    }
    exec(f"def gain({arguments}):\n    try:\n{body}    except errors:\n        return None", namespace)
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
    """The function of phi and a mapping of second angles."""
    program, plan = binding.program, binding.plan
    variables = {ALONG.name: "phi"} | {
        name: f"x{index}" for index, name in enumerate((*program.angles, *plan.quantities))
    }
    emitter = _emitter(binding.values, variables)
    lines = [f"if len(angles) != {len(program.angles)}: return None"]
    for name, angle in binding.definition.angles.items():
        x = variables[name]
        possible = emitter.condition(program.rounding.condition(possible_values(angle)))
        lines += [
            f"{x} = angles.get({name!r})",
            f"if not (type({x}) is float and -inf < {x} < inf and ({possible})): return None",
        ]
    for name, options in plan.quantities.items():
        lines.append(f"{variables[name]} = {emitter.quantity(options)}")
    lines += [f"if {emitter.condition(when)}: return {emitter.source(b.gain)}" for when, b in plan.branches]
    return _define(binding.definition.axis, "phi, angles", [*lines, "return nan"])
