"""Argues that two patterns accept the same antennas and give them the same gains.

Each function returns what it could not show, or nothing. Two patterns that are written alike, down through
their reuse, need no more. Others are written out for each set of parameters that can be given, and compared.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import sympy

from sidelobe.api.objects import Pattern, core_of
from sidelobe.checking.algebra import TooHard
from sidelobe.diffing.frame import input_text, is_same_axis, output_text
from sidelobe.diffing.inputs import allowed, declare_inputs
from sidelobe.diffing.logic import Logic
from sidelobe.diffing.outline import outline, unknown_parts
from sidelobe.diffing.resolved import Resolved
from sidelobe.evaluate.angles import wrapped
from sidelobe.evaluate.binding import instance_for
from sidelobe.language.instance import Instance, instantiate
from sidelobe.language.model import Parameter
from sidelobe.language.ways import asked_for, is_possible
from sidelobe.maths.points import Points
from sidelobe.support.errors import InputError

SECONDS = 60.0
MAX_WAYS = 1024


def lacking_in_general(old: Pattern, new: Pattern) -> str:
    return _first(old, new, lambda: _for_every_antenna(old, new))


def lacking_for_antenna(old: Pattern, new: Pattern, values: Mapping[str, Any]) -> str:
    """For parameters that both accept, and perhaps some second angles."""
    return _first(old, new, lambda: _for_one_antenna(old, new, values))


def _first(old: Pattern, new: Pattern, doubts: Callable[[], Iterator[str]]) -> str:
    if outline(core_of(old).spec, core_of(old).definition) == outline(
        core_of(new).spec, core_of(new).definition
    ):
        return ""
    before, after = (set(unknown_parts(core_of(side).spec, core_of(side).definition)) for side in (old, new))
    if before != after:
        return f"that a change to {min(name for name, _ in before ^ after)} changes nothing"
    if not is_same_axis(core_of(old).definition, core_of(new).definition):
        return "that their main angles are the same"
    try:
        return next(doubts(), "")
    except (TooHard, InputError):
        return "that they are equal, within its limits of time and size"


def _for_one_antenna(old: Pattern, new: Pattern, values: Mapping[str, Any]) -> Iterator[str]:
    before, after = core_of(old).definition, core_of(new).definition
    if before.output.when_given(values).unit != after.output.when_given(values).unit:
        yield "that they give the same unit"
    for name in old.angles:
        if name in new.angles and (name not in values or before.angles[name].kind != after.angles[name].kind):
            yield from _same_input(before.angles[name], after.angles[name])
    logic = Logic(SECONDS)
    declare_inputs(logic.regions, before, after)
    sides: list[Resolved] = []
    for core in (core_of(old), core_of(new)):
        given = {name: x for name, x in values.items() if name in core.definition.parameters}
        fixed = {name: x for name, x in given.items() if not isinstance(x, Points)}
        fixed |= {n: wrapped(a.axis, values[n]) for n, a in core.definition.angles.items() if n in values}
        sides.append(Resolved(logic, instance_for(core.spec, core.key, given), fixed, *sides))
    yield from _same_gains(logic, *sides)


def _for_every_antenna(old: Pattern, new: Pattern) -> Iterator[str]:
    if (set(old.parameters), set(old.angles)) != (set(new.parameters), set(new.angles)):
        yield "that they take the same parameters and angles"
        return
    if output_text(core_of(old).definition.output) != output_text(core_of(new).definition.output):
        yield "that they give the same unit"
    for name, parameter in core_of(old).definition.inputs.items():
        yield from _same_input(parameter, core_of(new).definition.inputs[name])
    logic = Logic(SECONDS)
    declare_inputs(logic.regions, core_of(old).definition, core_of(new).definition)
    optional = [name for name in old.parameters if not _is_as_good_as_given(name, old, new)]
    ways = [frozenset(old.parameters)]
    for given in ways:
        if len(ways) > MAX_WAYS:
            raise TooHard
        logic.regions.spend()
        before = Resolved(logic, _instance(old, given), {})
        after = Resolved(logic, _instance(new, given), {}, before)
        if _is_never_enough(before) and _is_never_enough(after):
            continue
        listing = ", ".join(name for name in optional if name in given) or "no parameter"
        for doubt in _same_behaviour(logic, before, after):
            yield doubt + f", given {listing}" * bool(optional)
        ways += [fewer for name in optional if (fewer := given - {name}) not in ways]


def _instance(pattern: Pattern, given: frozenset[str]) -> Instance:
    return instantiate(core_of(pattern).spec, core_of(pattern).key, given.intersection(pattern.parameters))


def _is_as_good_as_given(name: str, old: Pattern, new: Pattern) -> bool:
    """Whether leaving it out only gives it one of its possible values, the same on both sides."""
    defaults = set()
    for core in (core_of(old), core_of(new)):
        definition = core.definition
        own = definition.parameters[name]
        is_read = any(
            name in f.tree.names() for other in definition.parameters.values() for f in other.estimates
        )
        is_read |= name in asked_for(core.spec, definition)
        if is_read or len(own.estimates) != 1 or not own.constant_defaults:
            return False
        if not is_possible(own, own.defaults[0].tree.value()):
            return False
        defaults.add(own.defaults[0].tree)
    return len(defaults) == 1


def _is_never_enough(side: Resolved) -> bool:
    """Whether every antenna lacks a parameter, in range or not; then so does every one with fewer."""
    return bool(lacks := side.incomplete()) and Logic(SECONDS).throughout((), lacks)


def _same_input(old: Parameter, new: Parameter) -> Iterator[str]:
    logic = Logic(SECONDS)
    logic.regions.declare(old.name, is_whole=old.is_integer and new.is_integer)
    is_alike = input_text(replace(old, choices=())) == input_text(replace(new, choices=()))
    if not (is_alike and logic.same_conditions(allowed(old), allowed(new))):
        yield f"that {old.name} takes the same values"


def _same_behaviour(logic: Logic, old: Resolved, new: Resolved) -> Iterator[str]:
    for name in old.instance.definition.parameters:
        values = (side.value(sympy.Symbol(name)) for side in (old, new))
        if not (logic.equal(next(values), next(values)) and old.is_vetted(name) == new.is_vetted(name)):
            yield f"that {name} is worked out alike"
        if not logic.equal(old.relation(name), new.relation(name)):
            yield f"that {name} obeys the same relation"
    for is_warning in (False, True):
        if not logic.same_situations(old.out_of_scope(is_warning), new.out_of_scope(is_warning)):
            yield "that the same antennas are in scope"
    if not logic.same_situations(old.incomplete(), new.incomplete()):
        yield "that the same parameters are needed"
    if not logic.same_situations(old.beyond_limits(), new.beyond_limits()):
        yield "that the same antennas are refused for too long a sum"
    yield from _same_gains(logic, old, new)
    if not logic.same_situations(old.incomplete() + old.unreal(), new.incomplete() + new.unreal()):
        yield "that the same antennas are refused for a quantity that has no value"


def _same_gains(logic: Logic, old: Resolved, new: Resolved) -> Iterator[str]:
    if found := logic.mismatch(old.gains(), new.gains()):
        before, after = map(_piece, (old, new), found)
        yield f"that the old {before} equals the new {after} wherever both apply"


def _piece(side: Resolved, index: int) -> str:
    if index == len(side.instance.pieces):
        return "gap between segments"
    span = side.instance.pieces[index].span
    return (
        f'"{span.segment.gain_text}" ({span.context.cite(span.segment.ref)}, line {span.segment.place.line})'
    )
