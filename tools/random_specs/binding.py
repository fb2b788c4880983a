"""Which antennas a spec accepts, and the values of their parameters."""

from __future__ import annotations

import ast
import math
from collections.abc import Callable
from typing import Any

from random_specs.formulas import Lookup, NotGivenError, NoValueError, evaluate, parse, write

Node = dict[str, Any]
Given = dict[str, Any]
HERTZ = {"GHz": 1e9, "MHz": 1e6}


class RefusedError(Exception):
    """The spec does not accept the antenna."""


def lookup_in(values: dict[str, float]) -> Lookup:
    def lookup(name: str) -> float:
        if name not in values:
            raise NotGivenError(name)
        return values[name]

    return lookup


def complete(spec: Node, given: Given) -> dict[str, float]:
    """The given values, and those that follow by exact relations and then by estimates."""
    parameters = spec.get("parameters", {})
    values = {name: 0.0 for name in spec.get("angles", {}) if name != "phi"}
    for name, value in given.items():
        if isinstance(value, str):
            size, unit = value.split()
            value = float(size) * HERTZ[unit] / HERTZ[parameters[name]["unit"]]
        values[name] = value
    try:
        while _relate(parameters, values) or _estimate(parameters, values):
            pass
    except NoValueError as error:
        raise RefusedError(error) from error
    for name, parameter in parameters.items():
        if "equals" in parameter and name in values:
            values[write(parse(parameter["equals"]))] = values[name]
    return values


def refuse_impossible(spec: Node, values: dict[str, float]) -> None:
    for name, entry in (spec.get("parameters", {}) | spec.get("angles", {})).items():
        if name not in values:
            continue
        try:
            possible = "range" not in entry or evaluate(entry["range"], lookup_in(values))
        except NoValueError:
            possible = False
        if entry.get("integer") and values[name] % 1:
            raise RefusedError(name)
        if not possible or values[name] not in entry.get("choices", [values[name]]):
            raise RefusedError(name)


def refuse_out_of_scope(rules: list[Node], value: Callable[[str], float]) -> None:
    for rule in rules:
        try:
            if rule.get("level") != "warning" and not value(rule["require"]):
                raise RefusedError(rule["require"])
        except NotGivenError:
            continue


def _relate(parameters: Node, values: dict[str, float]) -> bool:
    """Works out one more value from an exact relation, if any is left."""
    for name, parameter in parameters.items():
        if "equals" not in parameter:
            continue
        for unknown, formula in _directions(name, parameter["equals"]):
            try:
                value = evaluate(formula, lookup_in(values))
            except NotGivenError:
                continue
            if unknown not in values:
                values[unknown] = value
                return True
            if not math.isclose(value, values[unknown], rel_tol=1e-9):
                raise RefusedError(unknown)
    return False


def _directions(name: str, formula: str) -> list[tuple[str, str]]:
    """A relation solved for each parameter that it can yield."""
    solved = [(name, formula)]
    node = parse(formula)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        left, right, product = write(node.left), write(node.right), isinstance(node.op, ast.Mult)
        solved.append((left, f"{name}/({right})" if product else f"{name}*({right})"))
        solved.append((right, f"{name}/({left})" if product else f"({left})/{name}"))
    return [(unknown, formula) for unknown, formula in solved if unknown.isidentifier()]


def _estimate(parameters: Node, values: dict[str, float]) -> bool:
    """Takes one more default, if any is usable. No generated estimate rests on another."""
    for name, parameter in parameters.items():
        if name in values or "default" not in parameter:
            continue
        default = parameter["default"]
        for formula in [item["value"] for item in default] if isinstance(default, list) else [default]:
            try:
                values[name] = formula if isinstance(formula, bool) else evaluate(formula, lookup_in(values))
            except NotGivenError:
                continue
            return True
    return False
