"""Antennas in every case and on both sides of every boundary, given by one set of parameters."""

from __future__ import annotations

import contextlib
import functools
import itertools
import math
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from sidelobe.api.objects import Antenna, Pattern, core_of, split_values
from sidelobe.coding.routine import Routine
from sidelobe.evaluate.table import Stretch
from sidelobe.maths.points import Points
from sidelobe.probing.draws import Draw, draws, example_points
from sidelobe.probing.subject import Subject
from sidelobe.support.errors import InputError

# A spreadsheet keeps this many digits when it saves a file.
DIGITS = 9
BESIDE = 1e-6
_DRAWN = 150
_PER_CASE = 3
_HALVINGS = 8
# Further antennas of a case are taken only this close to an example, in decades.
_NEAR = 1.5

Point = dict[str, Any]


def rounded(value: float, digits: int = DIGITS) -> float:
    return float(f"{value:.{digits}g}") + 0.0


class Plane:
    """One antenna and its second angles. It raises InputError if the text does not cover them."""

    def __init__(self, pattern: Pattern, values: Point) -> None:
        self.values = values
        self.angles = {name: values[name] for name in pattern.angles}
        self.draw = Draw({name: x for name, x in values.items() if name not in self.angles}, self.angles)
        self.antenna = Antenna(pattern, self.draw.parameters, True)
        self.gain(core_of(self.antenna).axis.boresight)

    def gain(self, angles: Any) -> Any:
        return self.antenna.gain(angles, **self.angles)

    @functools.cached_property
    def stretches(self) -> list[Stretch]:
        return [s for s in core_of(self.antenna).table(self.angles).stretches if not s.is_sliver]

    @functools.cached_property
    def subject(self) -> Subject:
        return Subject(self.antenna.pattern, self.draw)

    @functools.cached_property
    def case(self) -> Hashable:
        """The same for planes in which the same formulas apply."""
        wins = (self.subject.holds(when) for fork in self.subject.fixed_forks() for when in fork.wins)
        return *wins, *(s.branch and s.branch.piece.span.segment for s in self.stretches)


def plane_of(pattern: Pattern, values: Point) -> Plane | None:
    with contextlib.suppress(InputError):
        return Plane(pattern, values)
    return None


def planes(pattern: Pattern, routine: Routine) -> list[Plane]:
    """A few of each case, and those beside a boundary between two cases or at the end of the scope."""
    return list(_Search(pattern, routine).planes())


class _Search:
    """Draws range over many decades, but other programs take only plausible antennas: near the examples."""

    def __init__(self, pattern: Pattern, routine: Routine) -> None:
        self.pattern, self.defaults = pattern, routine.defaults
        taken = (*routine.parameters, *routine.angles)
        # In the spec's order, so that the order of the columns does not change the antennas.
        self.inputs = {name: item for name, item in routine.definition.inputs.items() if item in taken}
        self.movable = [n for n, p in self.inputs.items() if not (p.is_table or p.is_switch or p.choices)]
        written = (Draw(*split_values(pattern, point)) for point in example_points(routine.definition))
        self.examples = [values for values in map(self._restated, written) if values is not None]
        self._planes: dict[tuple[Any, ...], Plane | None] = {}

    def planes(self) -> Iterator[Plane]:
        drawn = [
            (values, bool(draw.edge))
            for draw in draws(self.pattern, _DRAWN)
            if (values := self._restated(draw)) is not None
        ]
        drawn.sort(key=lambda pair: self._strangeness(pair[0]))
        chosen: dict[Hashable, list[Plane]] = {}
        for values in (values for values, is_on_edge in drawn if not is_on_edge):
            short = values | {name: rounded(values[name], 4) for name in self.movable}
            for plane in filter(None, (self._plane(short), self._plane(values))):
                same = chosen.setdefault(plane.case, [])
                if not same:
                    same.append(Plane(self.pattern, self._tamed(plane.values, self._case)))
                elif len(same) < _PER_CASE and plane.values == short and self._strangeness(short) < _NEAR:
                    same += [plane] * all(other.values != short for other in same)
        yield from (plane for same in chosen.values() for plane in same)
        yield from self._beside_boundaries([values for values, is_on_edge in drawn if is_on_edge])
        yield from self._across_neighbours([same[0] for same in chosen.values()])

    def _across_neighbours(self, starts: list[Plane]) -> Iterator[Plane]:
        """From each case to each next one, with antennas a few per cent to either side of the boundary.

        The draws need not meet a boundary in every case, and where two cases join without a jump, antennas
        right beside it show nothing.
        """
        crossed: set[Hashable] = set()
        names = [name for name in self.movable if not self.inputs[name].is_integer]
        for start, name, factor in itertools.product(starts, names, (1 / 30, 30)):
            low, high = 0.0, 1.0
            if (end := self._scaled(start, name, factor)) and end.case == start.case:
                continue
            for _ in range(_HALVINGS):
                middle = self._scaled(start, name, factor ** ((low + high) / 2))
                is_same = middle is not None and middle.case == start.case
                low, high = ((low + high) / 2, high) if is_same else (low, (low + high) / 2)
            near, far = (self._scaled(start, name, factor**power) for power in (low - 0.003, high + 0.003))
            if (
                near
                and far
                and near.case != far.case
                and (key := frozenset([near.case, far.case])) not in crossed
            ):
                crossed.add(key)
                yield from (near, far)

    def _scaled(self, plane: Plane, name: str, factor: float) -> Plane | None:
        return self._plane(plane.values | {name: rounded(plane.values[name] * factor, 4)})

    def _beside_boundaries(self, edges: list[Point]) -> Iterator[Plane]:
        crossed: set[Hashable] = set()
        for values, name in itertools.product(edges, self.movable):
            cases = self._cases(name, values)
            # An end of the scope is crossed once, and not again in every case.
            between = tuple(case is None for case in cases) if None in cases else frozenset(cases)
            key = between, name if None in cases else "", values[name] if len(cases) == 3 else None
            if len(set(cases)) > 1 and key not in crossed:
                crossed.add(key)
                tamed = self._tamed(values, functools.partial(self._cases, name))
                yield from filter(None, self._around(name, tamed))

    def _restated(self, draw: Draw) -> Point | None:
        """The same antenna in the parameters of the file."""
        known = draw.parameters | draw.angles
        if not known.keys() >= self.inputs.keys():
            with contextlib.suppress(InputError):
                known = {**Antenna(self.pattern, draw.parameters, False).derived, **known}
        known = self.defaults | known
        if not known.keys() >= self.inputs.keys():
            return None
        return {n: known[n] if isinstance(known[n], Points) else rounded(known[n]) for n in self.inputs}

    def _plane(self, values: Point) -> Plane | None:
        if (key := tuple(values.values())) not in self._planes:
            self._planes[key] = plane_of(self.pattern, values)
        return self._planes[key]

    def _case(self, values: Point) -> Hashable:
        plane = self._plane(values)
        return plane and plane.case

    def _around(self, name: str, values: Point) -> list[Plane | None]:
        """Both sides of a value, and the value itself if it can be typed."""
        value = values[name]
        step = 1 if self.inputs[name].is_integer else abs(value) * BESIDE or BESIDE
        sides = [value - step, *[value] * (rounded(value, 6) == value), value + step]
        return [self._plane(values | {name: rounded(x)}) for x in sides]

    def _cases(self, name: str, values: Point) -> tuple[Hashable, ...]:
        return tuple(plane and plane.case for plane in self._around(name, values))

    def _is_by_ratio(self, name: str, a: float, b: float) -> bool:
        return a * b > 0 and not self.inputs[name].unit.startswith("dB")

    def _distance(self, one: Point, other: Point) -> float:
        """In decades, of which 20 dB is one."""
        pairs = ((name, one[name], other[name]) for name in self.movable if name not in self.pattern.angles)
        return sum(
            abs(math.log10(a / b) if self._is_by_ratio(n, a, b) else (a - b) / 20) for n, a, b in pairs
        )

    def _strangeness(self, values: Point) -> float:
        return round(min((self._distance(values, example) for example in self.examples), default=0), 6)

    def _tamed(self, values: Point, kind_of: Callable[[Point], Hashable]) -> Point:
        """Moves each value towards the nearest example's, as far as the antenna stays of its kind."""
        if not self.examples:
            return values
        example, kind = min(self.examples, key=functools.partial(self._distance, values)), kind_of(values)
        for name in self.movable * 2:
            a, b = values[name], example[name]
            for share in (1, 0.7, 0.4, 0.15) if a != b else ():
                value = a * (b / a) ** share if self._is_by_ratio(name, a, b) else a + (b - a) * share
                if kind_of(moved := values | {name: rounded(value, 3)}) == kind:
                    values = moved
                    break
        return values
