"""Searches antennas and angles for the largest difference in gain. It samples; it does not prove."""

from __future__ import annotations

import itertools
import math
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from sidelobe.antenna import Antenna
from sidelobe.checking.examples import bound_examples, example_values
from sidelobe.checking.prover import Event, Prover
from sidelobe.checking.space import Space, settings_of, ways_to_give
from sidelobe.errors import InputError
from sidelobe.evaluate.table import Stretch, Table
from sidelobe.pattern import Pattern
from sidelobe.spec.symbolic import ALWAYS, PHI, Comparison, holds

NOISE_DB = 1e-9

_ANTENNAS_PER_SPACE = 25
_MAX_SPACES = 16
_SECONDS = 3.0
_GRID = np.union1d(np.geomspace(1e-3, 180, 500), np.arange(0, 180.1, 0.5))


@dataclass
class Effect:
    """`largest` is the new gain minus the old one, in dB. Ranges are the first ones found."""

    pattern: str
    antennas: int = 0
    largest: float = 0.0
    antenna: str = ""
    phi: float | None = None
    old_gain: float | None = None
    new_gain: float | None = None
    became_defined: list[str] = field(default_factory=list)
    became_undefined: list[str] = field(default_factory=list)
    now_refused: str = ""
    now_accepted: str = ""

    @property
    def is_none(self) -> bool:
        return not (
            self.largest
            or self.became_defined
            or self.became_undefined
            or self.now_refused
            or self.now_accepted
        )

    def add(self, old: Antenna, new: Antenna, angles: Mapping[str, float]) -> None:
        self.antennas += 1
        planes = [
            {name: x for name, x in angles.items() if name in side.pattern.angles} for side in (old, new)
        ]
        tables = [side._table(plane) for side, plane in zip((old, new), planes, strict=True)]
        words = dict.fromkeys(
            [*new._typed().split(), *old._typed().split(), *(f"{n}={x:g}" for n, x in angles.items())]
        )
        typed = " ".join(words)
        stretches = [stretch for table in tables for stretch in table.stretches]
        # Breakpoints that differ only by rounding are no change, so no angle is tried between them.
        ends = np.array([stretch.start[0] for stretch in stretches])
        is_blurred = ((gaps := abs(ends[:, None] - ends)) < 1e-11 * ends).any(axis=1, where=gaps > 0)
        phi = np.concatenate([ends[~is_blurred], _GRID, ends * (1 - 1e-9), ends * (1 + 1e-9)]).clip(0, 180)
        before, after = old.gain(phi, **planes[0]), new.gain(phi, **planes[1])
        with np.errstate(invalid="ignore"):
            difference = np.nan_to_num(after - before, nan=0.0, posinf=0.0, neginf=0.0)
        worst = int(np.round(abs(difference), 9).argmax())
        if abs(difference[worst]) > abs(self.largest) + NOISE_DB:
            self.largest, self.antenna, self.phi = float(difference[worst]), typed, float(phi[worst])
            self.old_gain, self.new_gain = float(before[worst]), float(after[worst])
        for found, (lacking, having) in (
            (self.became_defined, tables),
            (self.became_undefined, tables[::-1]),
        ):
            found += [] if found else [f"{span} for {typed}" for span in _defined_only_in(having, lacking)]


def _defined_only_in(having: Table, lacking: Table) -> list[Stretch]:
    found: list[Stretch] = []
    for gap, own in itertools.product(lacking.stretches, having.stretches):
        start, end = max(gap.start, own.start), min(gap.end, own.end)
        is_blur = 0 < end[0] - start[0] < 1e-11 * end[0]
        if own.is_defined and not gap.is_defined and start < end and not is_blur:
            found.append(Stretch(found.pop().start if found and found[-1].end == start else start, end, None))
    return found


def effect_at(old: Antenna, new: Antenna, angles: Mapping[str, float], title: str) -> Effect:
    """For one antenna: in the planes given, or else at every 15° of each second angle."""
    effect = Effect(title)
    known = {**old.pattern._definition.angles, **new.pattern._definition.angles}
    free = [name for name, angle in known.items() if name not in angles and angle.is_rotation][:1]
    for turn in range(0, 360, 15) if free else [0]:
        effect.add(old, new, {**angles, **dict.fromkeys(free, float(turn))})
    effect.antennas = 1
    return effect


def search_effect(old: Pattern, new: Pattern, title: str) -> Effect:
    effect = Effect(title)
    for values in itertools.chain(*itertools.zip_longest(_candidates(old), _candidates(new), fillvalue=None)):
        if values is None:
            continue
        a, b = (_bound(side, values) for side in (old, new))
        if a and b:
            try:
                effect.add(
                    a, b, {name: x for name, x in values.items() if name in (*old.angles, *new.angles)}
                )
            except InputError:
                continue
        elif a and set(a._given) <= set(new.parameters):
            effect.now_refused = effect.now_refused or a._typed() or "the default antenna"
        elif b and set(b._given) <= set(old.parameters):
            effect.now_accepted = effect.now_accepted or b._typed() or "the default antenna"
    return effect


def _bound(pattern: Pattern, values: Mapping[str, float]) -> Antenna | None:
    try:
        return Antenna(pattern, {name: x for name, x in values.items() if name in pattern.parameters}, True)
    except InputError:
        return None


def _candidates(pattern: Pattern) -> Iterator[Mapping[str, float]]:
    """The examples, antennas on the boundary of each case and rule, and random ones."""
    bound = list(bound_examples(pattern))
    yield from ({**antenna._given, **angles} for antenna, angles in bound)
    defaulted = {name for name, p in pattern._definition.parameters.items() if p.constant_defaults}
    spaces = (
        Space(i, settings) for i in ways_to_give(pattern._spec, pattern._key) for settings in settings_of(i)
    )
    deadline, examples = time.monotonic() + _SECONDS, example_values(bound)
    for space in itertools.islice(spaces, _MAX_SPACES):
        if space.instance.missing(space.instance.gain_inputs):
            continue
        sample = space.sample(_ANTENNAS_PER_SPACE)
        rows = (
            [dict(zip(sample, map(float, row), strict=True)) for row in zip(*sample.values(), strict=True)]
            if sample
            else [{}]
        )
        for row in (*_on_boundaries(Prover(space, examples, deadline)), *rows):
            yield row | space.settings
            if defaulted:
                yield {name: x for name, x in (row | space.settings).items() if name not in defaulted}


def _on_boundaries(prover: Prover) -> Iterator[dict[str, float]]:
    conditions = [
        condition for fork in prover.instance.forks for _, condition, _ in fork.cases
    ] + prover.scope
    for whole in dict.fromkeys(parts for condition in conditions for parts in condition):
        for low, high, _ in whole:
            others = [Comparison(c.low, c.high, False) for c in whole]
            event = Event(ALWAYS, holds(Comparison(low, high, False), Comparison(high, low, False), *others))
            if (witness := prover.find([event], 0)[0].witness) and all(map(math.isfinite, witness.values())):
                yield {name: x for name, x in witness.items() if name != PHI.name}
