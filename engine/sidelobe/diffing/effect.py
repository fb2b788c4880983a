"""Searches antennas and angles for differences, through `bind` and `gain`. It samples; it does not prove."""

from __future__ import annotations

import dataclasses
import itertools
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.diffing.inputs import main_angle
from sidelobe.diffing.outline import outline
from sidelobe.diffing.planes import BESIDE, planes_of
from sidelobe.evaluate.table import Stretch, Table
from sidelobe.language.syntax import MAX_MAGNITUDE
from sidelobe.probing.draws import draws, example_points
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, number_text

NOISE_DB = 1e-9

Values = Mapping[str, float]

_ANTENNAS = 40
# This many of them have every second angle searched.
_SWEPT = 2
# Boundaries this close, relative to their size, differ only by rounding.
_BLUR = 1e-10


@dataclass
class Effect:
    """`largest` is the new gain minus the old one, in dB. Ranges are the first ones found.

    `antennas` counts those that both patterns accept, and to which either gives a gain.
    """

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

    def include(self, other: Effect) -> None:
        if abs(other.largest) > abs(self.largest) + NOISE_DB * bool(self.largest):
            self.largest, self.antenna, self.phi = other.largest, other.antenna, other.phi
            self.old_gain, self.new_gain = other.old_gain, other.new_gain
        self.became_defined = self.became_defined or other.became_defined
        self.became_undefined = self.became_undefined or other.became_undefined
        self.now_refused = self.now_refused or other.now_refused
        self.now_accepted = self.now_accepted or other.now_accepted


def search_effect(old: Pattern, new: Pattern, title: str, is_argued: bool = False) -> Effect:
    """Over antennas drawn from both. `is_argued` says that algebra has shown the two to be equal."""
    search = _Search(old, new, is_argued, strict=True)
    before, after = (
        {
            name: outline(core_of(p).spec, item.defaults)
            for name, item in core_of(p).definition.parameters.items()
        }
        for p in (old, new)
    )
    changed_defaults = [name for name in before if name in after and before[name] != after[name]]
    # Drawing is the slow part, and a copy with other comments has the same boundaries.
    sources = {
        (outline(core_of(p).spec, core_of(p).definition), repr(example_points(core_of(p).definition))): p
        for p in (old, new)
    }
    for draw in itertools.chain(*itertools.zip_longest(*(draws(p, _ANTENNAS) for p in sources.values()))):
        if draw is not None:
            search.add(draw.parameters, draw.angles)
            for name in changed_defaults:
                search.add({n: x for n, x in draw.parameters.items() if n != name}, draw.angles)
            if 0 < len(search.compared) <= _SWEPT:
                search.sweep(draw.parameters, {})
    return search.result(title)


def effect_at(
    old: Pattern, new: Pattern, parameters: Values, angles: Values, title: str, is_argued: bool = False
) -> Effect:
    """For one antenna, in the planes given and over all other second angles."""
    search = _Search(old, new, is_argued, strict=False)
    search.sweep(parameters, angles)
    return search.result(title)


class _Search:
    def __init__(self, old: Pattern, new: Pattern, is_argued: bool, strict: bool) -> None:
        self.patterns, self.is_argued, self.strict = (old, new), is_argued, strict
        self.effect = Effect("")
        self.compared: set[frozenset[tuple[str, float]]] = set()
        self._tried: set[frozenset[tuple[str, float]]] = set()
        self._bound: dict[frozenset[tuple[str, float]], list[Antenna | None]] = {}
        _, low, high = main_angle(core_of(new).definition)
        self.ends = float(low), float(high)
        near_axis = np.geomspace(1e-4, 10, 400)
        self.grid = np.concatenate([np.linspace(*self.ends, 721), near_axis, -near_axis])

    def result(self, title: str) -> Effect:
        return dataclasses.replace(self.effect, pattern=title, antennas=len(self.compared))

    def sweep(self, parameters: Values, fixed: Values) -> None:
        old, new = self._antennas(parameters)
        for plane in planes_of([old, new], fixed) if old and new else ():
            self.add(parameters, plane)

    def add(self, parameters: Values, angles: Values) -> None:
        if (key := frozenset({**parameters, **angles}.items())) in self._tried:
            return
        self._tried.add(key)
        found = self._compare(parameters, angles)
        if found.antennas:
            self.compared.add(frozenset(parameters.items()))
        if not (found.is_none or (self.is_argued and self._is_rounding(parameters, angles))):
            self.effect.include(found)

    def _is_rounding(self, parameters: Values, angles: Values) -> bool:
        """Equal formulas can overflow apart, or round to either side of a boundary. A nudge undoes that."""
        sizes = [
            abs(x) for antenna in self._antennas(parameters) if antenna for x in antenna.derived.values()
        ]
        if any(0 < size < 1 / MAX_MAGNITUDE or MAX_MAGNITUDE < size < np.inf for size in sizes):
            return True
        return all(found.is_none for found in self._nudged(parameters, angles))

    def _nudged(self, parameters: Values, angles: Values) -> Iterator[Effect]:
        fixed = {
            n for p in self.patterns for n, item in core_of(p).definition.parameters.items() if item.choices
        }
        for sign in (1, -1):
            moved = [
                {
                    n: x * (1 + sign * BESIDE * 1.3**i * (n not in fixed))
                    for i, (n, x) in enumerate(part.items())
                }
                for part in (parameters, angles)
            ]
            yield self._compare(*moved)

    def _antennas(self, parameters: Values) -> list[Antenna | None]:
        if (key := frozenset(parameters.items())) not in self._bound:
            self._bound[key] = [_bound(pattern, parameters, self.strict) for pattern in self.patterns]
        return self._bound[key]

    def _compare(self, parameters: Values, angles: Values) -> Effect:
        old, new = (_InPlane.of(antenna, angles) for antenna in self._antennas(parameters))
        if not (old and new):
            # A parameter that the other lacks is reported as a change already.
            taken, other = (old, self.patterns[1]) if old else (new, self.patterns[0])
            if not taken or not set(core_of(taken.antenna).given) <= set(other.parameters):
                return Effect("")
            typed = typed_values([taken.antenna], angles if all(self._antennas(parameters)) else {})
            return Effect("", now_refused=typed) if old else Effect("", now_accepted=typed)
        phi = self._angles(np.array([*old.edges(), *new.edges()]))
        before, after = (side.antenna.gain(phi, **side.angles) for side in (old, new))
        found = Effect("", antennas=int(np.isfinite([before, after]).any()))
        if np.array_equal(before, after, equal_nan=True):
            return found
        typed = typed_values([new.antenna, old.antenna], angles)
        with np.errstate(invalid="ignore"):
            difference = after - before
            difference[~(abs(difference) > NOISE_DB + 1e-13 * abs(before)) | np.isinf(difference)] = 0
        if difference[worst := int(np.round(abs(difference), 9).argmax())]:
            found.largest, found.antenna, found.phi = float(difference[worst]), typed, float(phi[worst])
            found.old_gain, found.new_gain = float(before[worst]), float(after[worst])
        change = _rank(after) - _rank(before)
        found.became_defined = [f"{span} for {typed}" for span in _spans(phi[change > 0], new, old)]
        found.became_undefined = [f"{span} for {typed}" for span in _spans(phi[change < 0], old, new)]
        return found

    def _angles(self, edges: Floats) -> Floats:
        """A grid, and the angles at, beside and between the ends of segments."""
        edges = np.unique(edges)
        phi = np.concatenate(
            [edges, self.grid, edges * (1 - BESIDE), edges * (1 + BESIDE), (edges[1:] + edges[:-1]) / 2]
        )
        phi = phi[(phi >= self.ends[0]) & (phi <= self.ends[1])]
        gaps = abs(phi[:, None] - edges)
        is_blurred = (gaps < _BLUR * abs(edges)) & (gaps > 0)
        clear: Floats = phi[~is_blurred.any(axis=1)]
        return clear


@dataclass(frozen=True)
class _InPlane:
    """An antenna at some second angles. Its table only suggests angles to try, and words what was found."""

    antenna: Antenna
    angles: dict[str, float]
    table: Table

    @staticmethod
    def of(antenna: Antenna | None, angles: Values) -> _InPlane | None:
        """None if the antenna or the angles are refused."""
        if antenna is None:
            return None
        own = {name: x for name, x in angles.items() if name in antenna.pattern.angles}
        try:
            return _InPlane(antenna, own, core_of(antenna).table(own))
        except InputError:
            return None

    def edges(self) -> list[float]:
        return [cut[0] for stretch in self.table.stretches for cut in (stretch.start, stretch.end)]


def _bound(pattern: Pattern, values: Values, strict: bool) -> Antenna | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            return pattern.bind(strict=strict, **{n: x for n, x in values.items() if n in pattern.parameters})
    except InputError:
        return None


def typed_values(antennas: list[Antenna], angles: Values) -> str:
    words = [word for antenna in antennas for word in core_of(antenna).typed().split()]
    words += [f"{name}={number_text(x)}" for name, x in angles.items()]
    return " ".join(dict.fromkeys(words)) or "the default antenna"


def _rank(gains: Floats) -> Floats:
    """How far a gain is defined: NaN, then either infinity, then any number."""
    return np.select([np.isnan(gains), gains == np.inf, gains == -np.inf], [0.0, 1.0, 2.0], 3.0)


def _spans(phi: Floats, having: _InPlane, lacking: _InPlane) -> list[str]:
    """The ranges in which these angles lie, where only one side has a gain."""
    found: list[Stretch] = []
    for gap, own in itertools.product(lacking.table.stretches, having.table.stretches) if phi.size else ():
        both = Stretch(max(gap.start, own.start), min(gap.end, own.end), None, own.angle)
        if (
            own.is_defined
            and not gap.is_defined
            and (inside := (phi >= both.first) & (phi <= both.last)).any()
        ):
            found.append(
                Stretch(
                    found.pop().start if found and found[-1].end == both.start else both.start,
                    both.end,
                    None,
                    own.angle,
                )
            )
            phi = phi[~inside]
    # What is left lies inside a segment, whose formula has no value there.
    name = having.table.axis.name
    ends = dict.fromkeys(f"{x:.6g}" for x in ([phi.min(), phi.max()] if phi.size else []))
    return [*map(str, found), *[f"at {name} = {' and as far as '.join(ends)}"] * bool(ends)]
