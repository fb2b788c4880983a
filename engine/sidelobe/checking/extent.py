"""Says which antennas the proofs of a pattern cover."""

from __future__ import annotations

from collections.abc import Sequence

from sidelobe.checking.space import Antennas


def covered_by(ways: Sequence[Antennas]) -> tuple[dict[str, tuple[float, float]], list[str]]:
    """The ends of each free parameter after its range and the scope, and the same in words."""
    stretches: dict[str, list[tuple[float, float]]] = {}
    goes_below: dict[str, float] = {}
    goes_above: dict[str, float] = {}
    is_tie: dict[str, bool] = {}
    for antennas in dict.fromkeys(ways):
        for name, line in antennas.lines.items():
            variable = antennas.variables[name]
            covered = line.covered(variable.low, variable.high)
            stretches[name] = _joined([*stretches.get(name, ()), *covered.stretches])
            goes_below |= {name: variable.low} if covered.goes_below else {}
            goes_above |= {name: variable.high} if covered.goes_above else {}
        own = {condition for line in antennas.lines.values() for condition in line.demands}
        for condition, rule in antennas.assumptions.items():
            if rule:
                is_tie[rule.text] = is_tie.get(rule.text, True) and condition not in own
    rules = [text for text in is_tie if is_tie[text]]
    inputs = ways[0].instance.definition.inputs if ways else {}
    names = [name for name in inputs if stretches.get(name)]
    within = [f"{name} {' or '.join(f'{a:g} to {b:g}' for a, b in stretches[name])}" for name in names]
    beyond = [
        f"{name} {' or '.join(sides)}" + " (its `bounds`; not tried)" * bool(inputs[name].bounds)
        for name in names
        if (
            sides := [
                f"{word} {ends[name]:g}"
                for word, ends in (("below", goes_below), ("above", goes_above))
                if name in ends
            ]
        )
    ]
    parts = (
        ("in scope and within", within),
        ("and with", rules),
        ("accepted too, but only drawn", beyond),
    )
    lines = [f"{heading}: {', '.join(items)}" for heading, items in parts if items]
    return {name: (stretches[name][0][0], stretches[name][-1][1]) for name in names}, lines


def _joined(stretches: list[tuple[float, float]]) -> list[tuple[float, float]]:
    found: list[tuple[float, float]] = []
    for low, high in sorted(stretches):
        if found and low <= found[-1][1]:
            found[-1] = found[-1][0], max(high, found[-1][1])
        else:
            found.append((low, high))
    return found
