"""Searches antennas and angles for differences, through `bind` and `gain`. It samples; it does not prove."""

from __future__ import annotations

import dataclasses
import itertools
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.diffing.frame import is_same_frame
from sidelobe.diffing.outline import outline
from sidelobe.diffing.planes import BESIDE, landmarks, planes_of
from sidelobe.evaluate.table import Stretch, Table
from sidelobe.language.syntax import MAX_MAGNITUDE
from sidelobe.probing.draws import draws, example_points
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, number_text

NOISE_DB = 1e-9

# Numbers, and tables of points.
Values = Mapping[str, Any]

_ANTENNAS = 40
# This many of them have every second angle searched.
_SWEPT = 2
# Boundaries this close, relative to their size, differ only by rounding.
_BLUR = 1e-10
# Beside a null, equal formulas round to very different gains.
_NULL_DB = -120.0
_AZIMUTHS, _ELEVATIONS = (x.ravel() for x in np.meshgrid(np.arange(-179.0, 181), np.arange(-90.0, 91, 3)))


@dataclass
class Effect:
    """`largest` is the new gain minus the old one, in dB. Ranges are the first ones found.

    `antennas` counts those that both patterns accept, and to which either gives a gain. `phi` is the
    main angle, or the azimuth if the two describe a direction in different ways.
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
    nulls: list[str] = field(default_factory=list)
    old_unit: str = "dBi"
    new_unit: str = "dBi"

    @property
    def is_none(self) -> bool:
        return not (
            self.largest
            or self.became_defined
            or self.became_undefined
            or self.now_refused
            or self.now_accepted
            or self.nulls
        )

    def include(self, other: Effect) -> None:
        if abs(other.largest) > abs(self.largest) + NOISE_DB * bool(self.largest):
            self.largest, self.antenna, self.phi = other.largest, other.antenna, other.phi
            self.old_gain, self.new_gain = other.old_gain, other.new_gain
            self.old_unit, self.new_unit = other.old_unit, other.new_unit
        self.nulls = self.nulls or other.nulls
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
        self.is_same_frame = is_same_frame(core_of(old).definition, core_of(new).definition)
        axis = core_of(new).definition.axis
        self.ends = axis.low, axis.high
        near_axis = np.geomspace(1e-4, 10, 400)
        self.grid = np.concatenate(
            [np.linspace(*self.ends, 721), axis.boresight + near_axis, axis.boresight - near_axis]
        )

    def result(self, title: str) -> Effect:
        return dataclasses.replace(self.effect, pattern=title, antennas=len(self.compared))

    def sweep(self, parameters: Values, fixed: Values) -> None:
        old, new = self._antennas(parameters)
        if old and new:
            for plane in planes_of([old, new], fixed) if self.is_same_frame else [fixed]:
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
        nudged = list(self._nudged(parameters, angles))
        # If both refuse whatever lies beside it, the nudge has shown nothing.
        return all(found.is_none for found in nudged) and any(found.antennas for found in nudged)

    def _nudged(self, parameters: Values, angles: Values) -> Iterator[Effect]:
        items = (item for p in self.patterns for item in core_of(p).definition.parameters.values())
        fixed = {item.name for item in items if item.choices or item.is_integer or item.is_table}
        for sign in (1, -1):
            moved = [
                {
                    n: x if n in fixed else x * (1 + sign * BESIDE * 1.3**i)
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
        return self._compare_in_plane(old, new, angles) if self.is_same_frame else _compare_towards(old, new)

    def _compare_in_plane(self, old: _InPlane, new: _InPlane, angles: Values) -> Effect:
        phi = self._angles(np.array([*old.edges(), *new.edges()]))
        before, after = (side.antenna.gain(phi, **side.angles) for side in (old, new))
        if self.is_argued:
            after = np.where((before < _NULL_DB) & (after < _NULL_DB), before, after)
        found, worst = _largest(old, new, before, after)
        if np.array_equal(before, after, equal_nan=True):
            return found
        typed = typed_values([new.antenna, old.antenna], angles)
        if found.largest:
            found.antenna, found.phi = typed, float(phi[worst])
        change = _rank(after) - _rank(before)
        if core_of(new.antenna.pattern).spec.version > 1:
            is_null = (before < np.inf) & (after < np.inf) & (change != 0)
            for sign, word in ((-1, "new"), (1, "lost")):
                places = _at(phi[is_null & (change == sign)], new)
                found.nulls += [f"{word} {place} for {typed}" for place in places]
            change[is_null] = 0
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
        neighbours = [np.searchsorted(edges, phi, "left") - 1, np.searchsorted(edges, phi, "right")]
        nearest = edges[np.clip(neighbours, 0, len(edges) - 1)]
        gaps = abs(phi - nearest)
        clear: Floats = phi[~((gaps < _BLUR * abs(nearest)) & (gaps > 0)).any(axis=0)]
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
        cuts = [cut[0] for stretch in self.table.stretches for cut in (stretch.start, stretch.end)]
        return cuts + landmarks(self.antenna, self.angles)

    def everywhere(self) -> Floats:
        """The gains on a grid of azimuths and elevations."""
        direction = core_of(self.antenna.pattern).definition.direction.values()
        others: Values = {name: x for name, x in self.angles.items() if name not in direction}
        try:
            return np.asarray(self.antenna.gain_towards(_AZIMUTHS, _ELEVATIONS, **others))
        except InputError:
            # Its angles do not reach every direction.
            return np.full(_AZIMUTHS.shape, np.nan)


def _compare_towards(old: _InPlane, new: _InPlane) -> Effect:
    """For patterns whose angles differ, so that only a direction means the same to both."""
    found, worst = _largest(old, new, old.everywhere(), new.everywhere())
    if found.largest:
        typed = typed_values([new.antenna, old.antenna], {})
        found.phi = float(_AZIMUTHS[worst])
        found.antenna = f"{typed}, at that azimuth and an elevation of {_ELEVATIONS[worst]:g}°"
    return found


def _largest(old: _InPlane, new: _InPlane, before: Floats, after: Floats) -> tuple[Effect, int]:
    """The largest difference between finite gains, and its index."""
    found = Effect("", antennas=int(np.isfinite([before, after]).any()))
    with np.errstate(invalid="ignore"):
        difference = after - before
        difference[~(abs(difference) > NOISE_DB + 1e-13 * abs(before)) | np.isinf(difference)] = 0
    if difference[worst := int(np.round(abs(difference), 9).argmax())]:
        found.largest = float(difference[worst])
        found.old_gain, found.new_gain = float(before[worst]), float(after[worst])
        found.old_unit, found.new_unit = old.antenna.unit, new.antenna.unit
    return found, worst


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
    return [*map(str, found), *_at(phi, having)]


def _at(phi: Floats, side: _InPlane) -> list[str]:
    ends = dict.fromkeys(f"{x:.6g}" for x in ([phi.min(), phi.max()] if phi.size else []))
    return [f"at {side.table.axis.name} = {' and as far as '.join(ends)}"] * bool(ends)
