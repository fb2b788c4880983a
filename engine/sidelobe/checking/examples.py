"""Holds a pattern against its own worked values, through the engine that users call."""

from __future__ import annotations

import math
import shlex
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from sidelobe.api.objects import Antenna, Pattern, core_of, split_values
from sidelobe.checking.report import HOLDS, REFUTED, Obligation
from sidelobe.evaluate.parameters import as_typed
from sidelobe.language import catalogue
from sidelobe.language.model import Example, Formula, Spec
from sidelobe.probing.draws import example_point
from sidelobe.support.errors import InputError, short_path, suggest
from sidelobe.support.units import number_text

PRECISION = 0.005


def gain_command(spec: Spec, name: str, values: Mapping[str, float], angles: list[float]) -> str:
    """The command that shows the gain of this antenna at these angles."""
    is_named = str(catalogue.known_files().get(catalogue.name_key(spec.id))) == spec.path
    pattern = spec.full_name(name) if is_named else f"{short_path(spec.path)}/{name}"
    inputs = spec.patterns[name].inputs
    words = [as_typed(inputs[key], x) for key, x in values.items()]
    return shlex.join(
        [
            "sidelobe",
            "gain",
            pattern,
            *words,
            f"--{spec.patterns[name].axis.name}={','.join(map(number_text, angles))}",
            "--explain",
        ]
    )


def bind_example(pattern: Pattern, example: Example) -> tuple[Antenna, dict[str, float]]:
    """The antenna, bound without warnings, and the second angles."""
    parameters, angles = split_values(pattern, example_point(core_of(pattern).definition, example))
    return Antenna(pattern, parameters, True), angles


def bound_examples(pattern: Pattern) -> Iterator[tuple[Antenna, dict[str, float]]]:
    """The examples that can be bound."""
    for example in core_of(pattern).definition.examples:
        try:
            yield bind_example(pattern, example)
        except InputError:
            continue


def example_values(examples: Iterable[tuple[Antenna, dict[str, float]]]) -> list[Mapping[str, float]]:
    """All the values of each bound example."""
    return [
        {
            **antenna.derived,
            **{n: a.resting for n, a in core_of(antenna.pattern).definition.angles.items()},
            **angles,
        }
        for antenna, angles in examples
    ]


def example_obligations(pattern: Pattern) -> Iterator[Obligation]:
    for example in core_of(pattern).definition.examples:
        try:
            yield from _compare(pattern, example)
        except InputError as error:
            message = f"this example cannot be evaluated: {error}"
            yield Obligation(
                pattern.name, "example", REFUTED, message, example.place, remedy="correct the example"
            )


def _compare(pattern: Pattern, example: Example) -> Iterator[Obligation]:
    antenna, angles = bind_example(pattern, example)
    derived = core_of(antenna).values_at(angles)
    rows: list[tuple[str, float, Formula | None, float]] = []
    for name, expected in example.derived.items():
        if name not in derived:
            raise InputError(f'there is no value "{name}"; {suggest(name, derived, "there are")}')
        rows.append((name, derived[name], expected, 0.0))
    gains = antenna.gain(np.array(example.angles), **angles)
    for phi, gain, stated in zip(example.angles, gains, example.gains, strict=True):
        rows.append((f"the gain at {phi:g}°", float(gain), stated, phi))
    for subject, actual, stated, phi in rows:
        if stated is None:
            is_met = math.isnan(actual)
        else:
            tolerance = stated.precision(PRECISION) if example.tolerance is None else example.tolerance
            is_met = abs(actual - stated.tree.value()) <= tolerance + 1e-12 * max(1, abs(actual))
        place, clause = stated.place if stated else example.place, core_of(pattern).definition.ref
        if is_met:
            yield Obligation(
                pattern.name, "example", HOLDS, f"{subject} is {stated or 'undefined'}", place, clause
            )
            continue
        shown = "undefined" if math.isnan(actual) else f"{actual:.6f}"
        yield Obligation(
            pattern.name,
            "example",
            REFUTED,
            f"{subject} is {shown}, but the example says {stated or 'undefined'}",
            place,
            clause,
            remedy="correct the formula or the example; it must hold to its last digit, or `tolerance`",
            command=gain_command(
                core_of(pattern).spec, core_of(pattern).key, core_of(antenna).given | angles, [phi]
            ),
        )
