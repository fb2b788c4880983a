"""Turns what the user typed into arrays, and says what to type when something is wrong or absent."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy

from sidelobe.evaluate.codegen import Absolute, Lambda, compile_condition
from sidelobe.evaluate.rounding import Rounding
from sidelobe.language.declare import SWITCH_WORDS
from sidelobe.language.instance import Instance
from sidelobe.language.model import Definition, Parameter
from sidelobe.language.resolve import resolve
from sidelobe.language.symbolic import to_condition
from sidelobe.language.syntax import Node
from sidelobe.maths.conditions import Comparison, below, sides_of
from sidelobe.support.errors import InputError, suggest
from sidelobe.support.notation import plain_name
from sidelobe.support.units import as_real_array, number_text

_MAX_SUGGESTIONS = 4


def by_name(definition: Definition, title: str, typed: Mapping[str, Any]) -> dict[str, Any]:
    """The values under their parameters' names. None counts as not given."""
    found = {}
    for written, value in typed.items():
        name = plain_name(written)
        if name in definition.angles or name == definition.axis.name:
            raise InputError(
                f"{name} is an angle of the direction, not of the antenna; "
                f"write gain({definition.axis.name}, {name}=...)"
            )
        if name not in definition.parameters:
            raise InputError(
                f'{title} has no parameter "{written}"; {suggest(name, definition.parameters, "it takes")}'
            )
        if name in found:
            raise InputError(f"{name} is given twice; give it once")
        parameter = definition.parameters[name]
        if parameter.is_switch and isinstance(value, str):
            if value.lower() not in (*SWITCH_WORDS, "0", "1"):
                raise InputError(
                    f'{name} is a switch and cannot be "{value}"; write {name}=true or {name}=false'
                )
            value = SWITCH_WORDS.get(value.lower(), value)
        elif isinstance(value, bool) and not parameter.is_switch:
            raise InputError(f"{name} is not a switch; write {example_of(parameter)}")
        if value is not None:
            found[name] = value
    return found


def as_values(definition: Definition, given: Mapping[str, Any]) -> dict[str, Any]:
    """Private float copies, so that the caller's later changes do not reach the antenna."""
    values = {
        name: np.array(as_real_array(value, name), dtype=np.float64)[()] for name, value in given.items()
    }
    broadcast_shape({name: value.shape for name, value in values.items()})
    for name, value in values.items():
        require_possible(definition.parameters[name], value)
    return values


def broadcast_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    distinct = set(shapes.values()) - {()}
    try:
        return np.broadcast_shapes(*distinct) if len(distinct) > 1 else next(iter(distinct), ())
    except ValueError:
        listing = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise InputError(
            f"these shapes do not broadcast: {listing}; give equal lengths, or add an axis with [:, None]"
        ) from None


def require_possible(parameter: Parameter, value: Any, origin: str = "") -> None:
    is_possible, demand = np.isfinite(value), "be a finite number"
    if parameter.choices:
        is_possible = is_possible & (sum(value == choice for choice in parameter.choices) > 0)
        demand = "be " + " or ".join(
            ("true", "false") if parameter.is_switch else map(number_text, parameter.choices)
        )
    elif parameter.range and is_possible.all():
        is_possible, demand = in_range(parameter, value), f"satisfy {parameter.range}"
    if parameter.is_integer and np.all(is_possible):
        is_possible, demand = value % 1 == 0, "be a whole number"
    if not np.all(is_possible):
        shown = first_where(~np.asarray(is_possible), value)
        # Rounded, a value just outside its range would read as one inside.
        text = f"{shown:g}"
        if np.isfinite(shown) and _is_possible(parameter, float(text)):
            text = repr(shown)
        is_percent = not parameter.unit and parameter.range and 1 < shown <= 100
        is_percent = is_percent and not _is_possible(parameter, 2.0) and _is_possible(parameter, shown / 100)
        percent = f', or be written "{text}%"' if is_percent else ""
        raise InputError(f"{parameter.name} = {text}{origin} is impossible; it must {demand}{percent}")


def _is_possible(parameter: Parameter, value: float) -> bool:
    if parameter.choices:
        return value in parameter.choices
    return bool(in_range(parameter, np.float64(value))) and (not parameter.is_integer or value % 1 == 0)


def in_range(parameter: Parameter, value: Any) -> Any:
    if parameter.range is None:
        return np.True_
    with np.errstate(all="ignore"):
        return _range_test(parameter.range.tree)({parameter.name: value})


@functools.lru_cache(maxsize=1024)
def _range_test(condition: Node) -> Lambda:
    def with_values(parts: tuple[Comparison, ...]) -> tuple[Comparison, ...]:
        # Floats would let 0 through 1/x > 2.
        powers = (power for side in sides_of((parts,)) for power in side.atoms(sympy.Pow))
        divisors = [power.base for power in powers if power.exp.is_negative]
        return (*parts, *(below(sympy.S.Zero, Absolute(divisor)) for divisor in divisors))

    return compile_condition(tuple(map(with_values, Rounding({}).condition(to_condition(condition)))))


def first_where(mask: Any, value: Any) -> float:
    mask, value = np.broadcast_arrays(mask, value)
    return float(value.flat[mask.argmax()])


def as_typed(parameter: Parameter, value: Any) -> str:
    if parameter.is_table:
        return f"{parameter.name}={value}"
    return f"{parameter.name}={str(bool(value)).lower() if parameter.is_switch else number_text(value)}"


def example_of(parameter: Parameter) -> str:
    return f"{parameter.name}=<{parameter.about}{f', {parameter.unit}' if parameter.unit else ''}>"


def missing_error(instance: Instance, title: str, needed: Iterable[str], missing: set[str]) -> InputError:
    """Lists the smallest sets of parameters that would complete the antenna."""
    definition = instance.definition
    if foreign := sorted(missing - definition.parameters.keys()):
        return InputError(
            f"{title} reuses a pattern that needs {', '.join(foreign)}; "
            "in the spec, declare a parameter of that name or set it with `with`"
        )
    candidates = [
        name
        for name, item in definition.parameters.items()
        if name not in instance.given and not item.is_switch
    ]
    wanted = instance.reach(needed) & {*missing}
    enough: list[set[str]] = []
    subsets = (set(names) for size in range(1, 5) for names in itertools.combinations(candidates, size))
    for names in itertools.islice(subsets, 2000):
        known = names | instance.given
        if (
            not any(smaller <= names for smaller in enough)
            and wanted <= known | resolve(definition, known).keys()
        ):
            enough.append(names)
    order = list(definition.parameters).index
    enough.sort(key=lambda names: sorted(map(order, names), reverse=True))
    options = [sorted(names, key=order) for names in enough[:_MAX_SUGGESTIONS] or [wanted]]
    others = "; or ".join(", ".join(names) for names in options[1:])
    return InputError(
        f"{title} is missing {' and '.join(options[0])}; add "
        + " ".join(example_of(definition.parameters[name]) for name in options[0])
        + (f". Or give instead: {others}" if others else "")
    )
