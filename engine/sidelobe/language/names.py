"""Checks that a spec's names are defined, free of cycles, and used where they have a value."""

from __future__ import annotations

import graphlib
from collections.abc import Iterable, Iterator, Mapping

from sidelobe.language import remedies
from sidelobe.language.model import Definition, Derived, Formula, Spec
from sidelobe.language.symbolic import WRITTEN_OUT
from sidelobe.language.syntax import Node
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.support.errors import Problem, suggest

MAX_NAMES = 200
MAX_CHAIN = 30
MAX_EXPANDED_SIZE = 20_000


def name_problems(spec: Spec) -> Iterator[Problem]:
    if len(spec.declared) > MAX_NAMES:
        yield Problem(
            spec.declared[MAX_NAMES].place, f"more than the limit of {MAX_NAMES} names", "split the file"
        )
        return
    mains = (definition.axis.name for definition in spec.patterns.values())
    everywhere = list(dict.fromkeys([*mains, *(item.name for item in spec.declared)]))
    for item in spec.declared:
        if isinstance(item, Derived):
            yield from _undefined(item.formulas(), everywhere)
            continue
        yield from _undefined(item.estimates, everywhere)
        if item.range and item.range.tree.names() - {item.name}:
            yield Problem(
                item.range.place, f'a range may name only "{item.name}"', "relate parameters in `scope`"
            )
        if len(item.bounds) == 2 and item.bounds[0] > item.bounds[1]:
            yield Problem(item.place, "its bounds are in the wrong order", "write the lower one first")
    for flaw in spec.flaws.values():
        for name in set(flaw.given) - set(everywhere):
            yield Problem(
                flaw.place, f'undefined name "{name}" in `given`', suggest(name, everywhere, "defined")
            )
    for definition in spec.patterns.values():
        yield from _pattern_problems(definition, everywhere)


def _undefined(formulas: Iterable[Formula], known: list[str]) -> Iterator[Problem]:
    for formula in formulas:
        for node in formula.tree.walk():
            if node.kind == "name" and node.text not in known:
                remedy = remedies.for_name(node.text, known) or suggest(node.text, known, "defined")
                if node.text in FUNCTIONS:
                    remedy = f"write its argument in brackets: {node.text}(x)"
                yield Problem(formula.place_of(node), f'undefined name "{node.text}"', remedy)


def _pattern_problems(definition: Definition, everywhere: list[str]) -> Iterator[Problem]:
    formulas = definition.root_formulas() + [
        f for item in definition.derived.values() for f in item.formulas()
    ]
    yield from _undefined(formulas, everywhere)
    elsewhere = set(everywhere) - {definition.axis.name, *definition.inputs, *definition.derived}
    for formula in formulas:
        for name in formula.tree.names() & elsewhere:
            remedy = "add it to the pattern's `takes`, or define it in `derived`"
            yield Problem(formula.place, f'"{name}" is not defined for pattern "{definition.name}"', remedy)
    for formula in definition.conditions():
        for node in _bare_names(formula.tree):
            parameter = definition.parameters.get(node.text)
            if node.text in everywhere and not (parameter and parameter.is_switch):
                remedy = "compare it with a number, or give it `default: false`"
                yield Problem(formula.place_of(node), f'"{node.text}" is not a switch', remedy)
    for name in {*definition.asked_for, definition.output.without} - {"", *definition.parameters}:
        remedy = suggest(name, definition.parameters, "parameters")
        yield Problem(
            definition.place, f'"{name}" is no parameter, so it cannot be given or left out', remedy
        )
    for example in definition.examples:
        for name in example.antenna.keys() - definition.inputs.keys():
            remedy = suggest(name, definition.inputs, "parameters")
            yield Problem(example.place, f'unknown parameter "{name}" in an example', remedy)
    for parameter in definition.parameters.values():
        for formula in parameter.estimates:
            for name in formula.tree.names() & definition.derived.keys():
                remedy = "estimate a parameter from other parameters only"
                yield Problem(formula.place, f'"{name}" is a derived quantity', remedy)
    try:
        order = evaluation_order(definition.derived)
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        message = f"a cycle of definitions: {' -> '.join(cycle)}"
        yield Problem(definition.derived[cycle[0]].place, message, "define one of them without the others")
        return
    yield from _angle_problems(definition, order)
    yield from _type_problems(definition, formulas + definition.conditions())
    yield from _size_problems(definition, order)


def _bare_names(condition: Node) -> list[Node]:
    if condition.kind in ("and", "or", "not"):
        return [name for part in condition.args for name in _bare_names(part)]
    return [condition] if condition.kind == "name" else []


def evaluation_order(derived: Mapping[str, Derived]) -> list[str]:
    graph = {
        name: sorted({used for formula in item.formulas() for used in formula.tree.names()} & derived.keys())
        for name, item in derived.items()
    }
    return list(graphlib.TopologicalSorter(graph).static_order())


def _angle_problems(definition: Definition, order: list[str]) -> Iterator[Problem]:
    """Only gains may vary with the main angle, and scope with no angle at all."""
    main, second = {definition.axis.name}, set(definition.angles)
    for name in order:
        item = definition.derived[name]
        used = {used for formula in item.formulas() for used in formula.tree.names()}
        for varying in (main, second):
            if used & varying:
                varying.add(name)
    for formulas, barred in (
        (definition.direction_formulas(), main),
        ([span.formula for span in definition.ranges()], main - {definition.axis.name}),
        (definition.antenna_formulas(), main | second),
    ):
        for formula in formulas:
            for name in formula.tree.names() & barred:
                remedy = (
                    "only a gain, or a derived quantity that it uses, may depend on the main angle; "
                    "scope and defaults depend on no angle"
                )
                yield Problem(
                    formula.place, f'"{name}" varies with the direction and cannot stand here', remedy
                )


def _type_problems(definition: Definition, formulas: list[Formula]) -> Iterator[Problem]:
    """A table stands only where a function takes one, and a count is a whole number."""
    tables = {name for name, item in definition.parameters.items() if item.is_table}
    for formula in formulas:
        calls = [node for node in formula.tree.walk() if node.kind == "call"]
        read = [call.args[0] for call in calls if FUNCTIONS[call.text].takes_table]
        for node in read:
            if node.kind != "points" and not (node.kind == "name" and node.text in tables):
                remedy = "name a parameter that has `table: true`"
                yield Problem(formula.place_of(node), "a table is needed here", remedy)
        for node in formula.tree.walk():
            if node.kind == "name" and node.text in tables and not any(node is other for other in read):
                remedy = (
                    f"write `points: {node.text}`, or read a number off it, such as first_angle({node.text})"
                )
                yield Problem(formula.place_of(node), f'"{node.text}" is a table, not a number', remedy)
        for node in (call.args[index] for call in calls for index in FUNCTIONS[call.text].whole_arguments):
            if not is_whole(node, definition):
                remedy = "write it in whole numbers, + - * and parameters that have `integer: true`"
                yield Problem(formula.place_of(node), "this must be a whole number", remedy)


def is_whole(node: Node, definition: Definition) -> bool:
    if node.kind == "name" and (item := definition.parameters.get(node.text)):
        return item.is_integer or (bool(item.choices) and all(x == round(x) for x in item.choices))
    if node.kind == "name" and node.text in definition.derived:
        return all(
            is_whole(option.value.tree, definition) for option in definition.derived[node.text].alternatives
        )
    if node.is_constant:
        return bool(node.value() == round(node.value()))
    is_closed = node.kind in ("+", "-", "*", "neg", "index") or node.text in ("min", "max", "abs")
    return is_closed and all(is_whole(arg, definition) for arg in node.args)


def _size_problems(definition: Definition, order: list[str]) -> Iterator[Problem]:
    """Definitions that square each other would otherwise grow without bound when substituted."""
    sizes: dict[str, float] = {}
    chains: dict[str, int] = {}

    def size(node: Node) -> float:
        if node.is_repeated:
            return 1 + WRITTEN_OUT * size(node.args[0])
        if node.kind == "^" and node.args[1].is_constant:
            return 1 + size(node.args[0]) * max(1, abs(node.args[1].value()))
        return sizes.get(node.text, 1) if node.kind == "name" else 1 + sum(map(size, node.args))

    named = [(name, formula) for name in order for formula in definition.derived[name].formulas()]
    for name, formula in named + [("", formula) for formula in definition.root_formulas()]:
        sizes[name] = max(sizes.get(name, 0), size(formula.tree))
        chains[name] = max([chains.get(name, 0), *(chains.get(used, 0) + 1 for used in formula.tree.names())])
        if sizes[name] > MAX_EXPANDED_SIZE or chains[name] > MAX_CHAIN:
            message = (
                f"with its definitions and powers written out, this passes the limit of "
                f"{MAX_EXPANDED_SIZE} terms or {MAX_CHAIN} levels"
            )
            yield Problem(formula.place, message, "simplify the definitions")
            return
