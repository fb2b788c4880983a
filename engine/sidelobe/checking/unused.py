"""Warnings about how a spec uses its names."""

from __future__ import annotations

from collections.abc import Iterator

from sidelobe.checking.report import WARNING, Obligation
from sidelobe.language.model import Alternative, Case, Definition, Derived, Flaw, Segment, Spec, segments_of


def unused_warnings(spec: Spec) -> Iterator[Obligation]:
    used = {name for definition in spec.patterns.values() for name in _used_names(spec, definition)}
    used |= {definition.axis.name for definition in spec.patterns.values()}
    own = (item for item in spec.declared if item.place.path == spec.path)
    idle = [(item.name, item.place) for item in own if item.name not in used]
    attached = {flaw.name for definition in spec.patterns.values() for flaw in _attached_flaws(definition)}
    idle += [(name, flaw.place) for name, flaw in spec.flaws.items() if name not in attached]
    for name, place in idle:
        yield Obligation(
            spec.id, "unused", WARNING, f'"{name}" is never used', place, remedy="use it or remove it"
        )


def reuse_warnings(spec: Spec) -> Iterator[Obligation]:
    """Values that do not flow by name into a reused pattern as their author may expect."""
    derived = {item.name for item in spec.declared if isinstance(item, Derived)}
    alike = ({"GHz", "MHz"}, {"dB", "dBi"})
    for definition in spec.patterns.values():
        for use in definition.uses():
            other = spec.target(use)[1]
            for name in sorted(other.inputs.keys() - use.replacing.keys()):
                if name in derived and name not in definition.derived and name not in definition.inputs:
                    message = (
                        f"this pattern does not use the file's {name}, so it does not reach {use.target}"
                    )
                    remedy = f"to pass it on, add with: {{{name}: {name}}}"
                    yield Obligation(spec.id, "unused", WARNING, message, use.place, remedy=remedy)
                ours, theirs = definition.unit_of(name), other.unit_of(name)
                if ours and theirs and ours != theirs and {ours, theirs} not in alike:
                    message = f"{name} is in {ours} here, but {use.target} takes it in {theirs}"
                    remedy = "rename it, or give the other pattern its value in `with`"
                    yield Obligation(spec.id, "unit", WARNING, message, use.place, remedy=remedy)


def _used_names(spec: Spec, definition: Definition) -> set[str]:
    estimates = [formula for parameter in definition.parameters.values() for formula in parameter.estimates]
    used = {
        name
        for formula in definition.root_formulas()
        if formula not in estimates
        for name in formula.tree.names()
    }
    used |= {
        name for use in definition.uses() for name in spec.target(use)[1].inputs if name not in use.replacing
    }
    while True:
        formulas = [f for name, item in definition.derived.items() if name in used for f in item.formulas()]
        formulas += [
            f for name, item in definition.parameters.items() if name in used for f in item.estimates
        ]
        more = {name for formula in formulas for name in formula.tree.names()}
        more |= {
            name
            for name, item in definition.parameters.items()
            if item.equals and item.equals.tree.names() & used
        }
        if more <= used:
            return used
        used |= more


def _attached_flaws(definition: Definition) -> list[Flaw]:
    owners: list[Definition | Segment | Case | Derived | Alternative] = [
        definition,
        *definition.derived.values(),
    ]
    owners += [option for item in definition.derived.values() for option in item.alternatives]
    for segment, cases in segments_of(definition.body):
        owners += [segment, *cases]
    return [flaw for owner in owners for flaw in owner.flaws]
