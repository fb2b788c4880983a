"""Draws antennas from a spec's own ranges, defaults and examples, and on both sides of its boundaries.

Nothing here comes from the prover, so that a blind spot of one is not shared by the other.
"""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.api.objects import Pattern, core_of
from sidelobe.evaluate.binding import instance_for
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.evaluate.given_points import as_points
from sidelobe.evaluate.parameters import by_name
from sidelobe.evaluate.program import Values, compile_instance
from sidelobe.language.instance import Instance
from sidelobe.language.model import Definition, Example
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import demands, possible_values, ways_of
from sidelobe.maths.conditions import Comparison
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.maths.points import Points
from sidelobe.probing.values import candidates, is_within_reach, numbers_in, random_tables, scan_line
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, parse_value

_POOL = 600
_ROUNDS = 8
_BESIDE = 1e-7
_EDGES_ON_A_LINE = 6
_STARTS_PER_BOUNDARY = 3
_EDGE = "on the edge"

Point = dict[str, Any]
Boundary = tuple[Expr, Expr]


@dataclass(frozen=True)
class Draw:
    """What to give to `bind`, which may refuse it, and the second angles. `edge` lies on a boundary."""

    parameters: dict[str, Any]
    angles: dict[str, float]
    edge: str = ""


def ways_to_give(pattern: Pattern) -> list[frozenset[str]]:
    """The sets of parameters that make an antenna; the last leaves out all that have plain defaults."""
    ways = ways_of(core_of(pattern).spec, core_of(pattern).key)
    found = [way.given for way in ways.all]
    return list(dict.fromkeys(found + [given - ways.optional for given in found[-1:]]))


def draws(pattern: Pattern, count: int, seed: int = 0) -> list[Draw]:
    """The examples, about `count` antennas spread over every way and case, and those at boundaries."""
    definition, ways = core_of(pattern).definition, ways_to_give(pattern)
    examples = example_points(definition)
    numbers = numbers_in(core_of(pattern).spec, definition)
    stock = _Stock(definition, numbers, examples, seed)
    spread, edges = [], []
    with np.errstate(all="ignore"):
        choices = [
            (given, tables) for given in ways for tables in _tables(definition, given, examples, stock.random)
        ]
        for given, tables in choices:
            instance = instance_for(
                core_of(pattern).spec, core_of(pattern).key, dict.fromkeys(given) | tables
            )
            field = _Field(instance, stock)
            kinds, refused = field.by_kind()
            share = max(2, -(-count // len(choices)))
            spread += [point | tables for point in (*kinds[:share], *refused)]
            edges += [point | tables for point in field.at_boundaries(kinds)]
    inputs = definition.inputs
    usable = (
        p
        for p in (*spread, *edges)
        if all(is_within_reach(inputs[n], x, numbers) for n, x in p.items() if n != _EDGE)
    )
    unique = {tuple(sorted(point.items())): point for point in (*examples, *usable)}
    return [
        Draw(
            {name: point[name] for name in definition.parameters if name in point},
            {name: point[name] for name in definition.angles if name in point},
            point.get(_EDGE, ""),
        )
        for point in unique.values()
    ]


def example_point(definition: Definition, example: Example) -> Point:
    """The example's parameters and second angles, as plain numbers."""
    typed = {name: text for name, text in example.antenna.items() if name in definition.parameters}
    values = {**example.antenna, **by_name(definition, definition.name, typed)}
    return {
        name: as_points(x, name, definition.output.unit)
        if definition.inputs[name].is_table
        else parse_value(str(x), definition.inputs[name].unit, name)
        for name, x in values.items()
    }


def _tables(
    definition: Definition, given: frozenset[str], examples: list[Point], random: np.random.Generator
) -> list[dict[str, Points]]:
    """Some choices of a value for each table parameter: the examples', and random ones."""
    names = sorted(name for name in given if definition.parameters[name].is_table)
    written = [
        {name: example[name] for name in names} for example in examples if example.keys() >= set(names)
    ]
    drawn = zip(*(random_tables(definition.axis, random) for _ in names), strict=True)
    return [*written, *(dict(zip(names, row, strict=True)) for row in drawn)] if names else [{}]


def example_points(definition: Definition) -> list[Point]:
    found = []
    for example in definition.examples:
        with contextlib.suppress(InputError):
            found.append(example_point(definition, example))
    return found


class _Stock:
    """What the ways of one pattern share: each name's values, and the boundaries already visited."""

    def __init__(self, definition: Definition, numbers: Floats, examples: list[Point], seed: int) -> None:
        self.random, self.line = np.random.default_rng(seed), scan_line(numbers)
        self.numbers = numbers
        self.typical: Point = {}
        self.marks: dict[str, list[float]] = {}
        for name, item in definition.inputs.items():
            if item.is_table:
                continue
            self.marks[name] = [example[name] for example in examples if name in example]
            self.marks[name] += [default.tree.value() for default in item.constant_defaults]
            self.typical[name] = next(iter([*self.marks[name], *item.choices]), 1.0)
        self.values: dict[str, Floats] = {}
        self.visited: dict[Boundary, set[frozenset[str]]] = {}


class _Field:
    """The antennas of one way to give the parameters."""

    def __init__(self, instance: Instance, stock: _Stock) -> None:
        self.instance, self.stock, self.program = instance, stock, compile_instance(instance)
        self.inputs = {
            name: item
            for name, item in instance.definition.inputs.items()
            if (name in instance.given and not item.is_table) or name in instance.definition.angles
        }
        self.boundaries: dict[Boundary, list[str]] = {}
        for low, high, _ in self._comparisons():
            reached = instance.reach(names_in(low, high))
            if (
                not instance.missing(reached)
                and ALONG.name not in reached
                and (high, low) not in self.boundaries
            ):
                self.boundaries[low, high] = [name for name in self.inputs if name in reached]
        for name in (name for name in self.inputs if name not in stock.values):
            own = [boundary for boundary, names in self.boundaries.items() if name in names]
            edges = (x for boundary in own for x in self._edges(boundary, stock.typical, name))
            marks = [x for x in edges if is_within_reach(self.inputs[name], x, stock.numbers)]
            is_angle = name not in instance.given
            stock.values[name] = candidates(
                self.inputs[name], marks + stock.marks[name], is_angle, stock.random
            )

    def _comparisons(self) -> Iterator[Comparison]:
        instance, definition = self.instance, self.instance.definition
        conditions = [piece.guard for piece in instance.pieces]
        conditions += [condition for fork in instance.forks for _, condition, _ in fork.cases]
        conditions += [instance.context.condition(formula) for formula in definition.conditions()]
        conditions += [possible_values(item) for item in definition.inputs.values() if not item.choices]
        yield from (comparison for condition in conditions for parts in condition for comparison in parts)
        yield from (c for condition in demands(instance) for parts in condition for c in parts)
        yield from (Comparison(span.low, span.high, False) for span in instance.spans)

    def _values(self, points: Values) -> Values:
        known = {name: np.float64(points[name]) for name in self.inputs}
        values = self.program.direction_values(self.program.antenna_values(known), {})
        # Angles are taken as they are written, before any wrapping.
        values.update(known)
        return values

    @staticmethod
    def _side(boundary: Boundary, values: Values, size: int) -> Floats:
        """-1, 0 or 1 for the side of the boundary, and 2 where it has no value."""
        sign = np.sign(compile_expr(boundary[1])(values) - compile_expr(boundary[0])(values))
        return np.asarray(np.fmin(sign + np.zeros(size), 2))

    def _closest_approaches(self, boundary: Boundary, start: Point, name: str) -> Floats:
        """Where the line comes nearest to the boundary; a narrow band may lie there, unseen by the scan."""

        def distance(line: Floats, sign: Floats | float) -> Floats:
            values = self._values(start | {name: line})
            margin = compile_expr(boundary[1])(values) - compile_expr(boundary[0])(values)
            return np.asarray(np.nan_to_num(sign * margin + np.zeros(line.shape), nan=np.inf))

        line = self.stock.line
        margin = distance(line, 1.0)
        size = abs(margin)
        is_turn = (size[1:-1] < size[:-2]) & (size[1:-1] < size[2:]) & (margin[:-2] * margin[2:] > 0)
        turns = np.flatnonzero(is_turn)
        turns = turns[np.argsort(size[turns + 1])[:_EDGES_ON_A_LINE]]
        low, high, rows = line[turns], line[turns + 2], np.arange(len(turns))
        for _ in range(5 if len(turns) else 0):
            grid = np.linspace(low, high, 129, axis=1)
            best = distance(grid, np.sign(margin[turns, None])).argmin(axis=1).clip(1, 127)
            low, high = grid[rows, best - 1], grid[rows, best + 1]
        return np.asarray((low + high) / 2)

    def _edges(self, boundary: Boundary, start: Point, name: str) -> list[float]:
        """Where a line through `start` along one parameter crosses the boundary, nearest first."""
        if self.inputs[name].choices:
            return []

        def sides(line: Floats) -> Floats:
            return self._side(boundary, self._values(start | {name: line.ravel()}), line.size).reshape(
                line.shape
            )

        line = np.union1d(self.stock.line, self._closest_approaches(boundary, start, name))
        found = sides(line)
        changes = np.flatnonzero((found[1:] != found[:-1]) & (found[1:] != 0) & (found[:-1] != 0))
        exact = np.flatnonzero((found[1:-1] == 0) & ((found[2:] != 0) | (found[:-2] != 0))) + 1
        here = np.searchsorted(line, start[name])
        changes, exact = (at[np.argsort(abs(at - here))[:_EDGES_ON_A_LINE]] for at in (changes, exact))
        low, high, rows = line[changes], line[changes + 1], np.arange(len(changes))
        for _ in range(7 if len(changes) else 0):
            grid = np.linspace(low, high, 257, axis=1)
            step = np.maximum((sides(grid) != found[changes, None]).argmax(axis=1), 1)
            low, high = grid[rows, step - 1], grid[rows, step]
        return [*line[exact].tolist(), *(float(f"{x:.15g}") for x in high)]

    def _misses(self, points: Values, size: int) -> NDArray[np.intp]:
        """How many of the demands of `bind` each antenna fails."""
        values, count = self._values(points), np.zeros(size, dtype=np.intp)
        for condition in demands(self.instance):
            count += np.logical_not(self.program.test(condition)(values))
        return count

    def _pool(self) -> tuple[dict[str, Floats], NDArray[np.intp]]:
        """Random antennas; while few are accepted, the nearest misses are varied."""
        random, names = self.stock.random, list(self.inputs)

        def fresh() -> Floats:
            return np.reshape([random.choice(self.stock.values[name], _POOL) for name in names], (-1, _POOL))

        def misses_of(table: Floats) -> NDArray[np.intp]:
            return self._misses(dict(zip(names, table, strict=True)), table.shape[1])

        table = fresh()
        misses = misses_of(table)
        for _ in range(_ROUNDS if names else 0):
            if (accepted := np.count_nonzero(misses == 0)) > _POOL / 5:
                break
            parents = table[:, random.choice(np.flatnonzero(misses == misses.min()), _POOL)]
            children = np.where(random.random(table.shape) < 0.4, fresh(), parents)
            starts = children.T[: 2 if accepted < _POOL / 30 else 0]
            aimed = [
                row for start in starts for row in self._between_edges(dict(zip(names, start, strict=True)))
            ]
            table = np.unique(np.hstack([table, children, np.reshape(aimed, (-1, len(names))).T]), axis=1)
            table = random.permutation(table, axis=1)
            table = table[:, np.resize(np.argsort(misses_of(table), kind="stable"), _POOL)]
            misses = misses_of(table)
        return dict(zip(names, table, strict=True)), misses

    def _between_edges(self, start: Point) -> Iterator[list[float]]:
        """A narrow scope on several parameters at once lies between two edges of some line."""
        for name in self.inputs:
            own = (boundary for boundary, names in self.boundaries.items() if name in names)
            edges = sorted(x for boundary in own for x in self._edges(boundary, start, name))
            for value in (*edges, *((a + b) / 2 for a, b in itertools.pairwise(edges))):
                yield list((start | {name: value}).values())

    def by_kind(self) -> tuple[list[Point], list[Point]]:
        """Accepted antennas, taking each combination of cases in turn; and one that is refused."""
        points, misses = self._pool()
        values = self._values(points)
        sides = np.array([np.zeros(_POOL), *(self._side(b, values, _POOL) for b in self.boundaries)], np.int8)
        kinds: dict[bytes, list[int]] = {}
        for index in np.flatnonzero(misses == 0).tolist():
            kinds.setdefault(sides[:, index].tobytes(), []).append(index)
        turns = (
            index for turn in itertools.zip_longest(*kinds.values()) for index in turn if index is not None
        )
        return [_row(points, i) for i in turns], [_row(points, i) for i in np.flatnonzero(misses == 1)[:1]]

    def at_boundaries(self, starts: list[Point]) -> list[Point]:
        """Antennas on and beside each boundary that no earlier way has crossed with the same parameters."""
        found: list[Point] = []
        corners: list[Point] = []
        for boundary, names in self.boundaries.items():
            visited = self.stock.visited.setdefault(boundary, set())
            if not starts or not names or frozenset(names) in visited:
                continue
            # The first way looks hardest, also where two boundaries meet.
            tries = [starts[0]] if visited else [*starts[:_STARTS_PER_BOUNDARY], *corners[-2:]]
            is_first = not visited
            visited.add(frozenset(names))
            seen: set[tuple[bytes, float]] = set()
            for turn, start in enumerate(tries):
                for name in (names[turn % len(names) :] + names)[: len(names)]:
                    if edges := self._edges(boundary, start, name):
                        fresh = self._unseen(
                            [start | {name: x} for x in edges[: 4 if is_first else 1]], name, seen
                        )
                        for before, on, after in (self._around(edge, name) for edge in fresh):
                            found += [before, on | {_EDGE: name}, after]
                        corners += [p for p in fresh if not self._misses(p, 1)[0]][:1]
                        break
        return found

    def _around(self, edge: Point, name: str) -> list[Point]:
        if self.inputs[name].is_integer:
            return [edge | {name: float(round(edge[name]) + side)} for side in (-1, 0, 1)]
        step = abs(edge[name]) * _BESIDE or _BESIDE
        return [
            edge | {name: float(f"{edge[name] + side * step:.{9 if side else 17}g}")} for side in (-1, 0, 1)
        ]

    def _unseen(self, edges: list[Point], name: str, seen: set[tuple[bytes, float]]) -> list[Point]:
        """Of edges with the same neighbourhood, or with no accepted side, one is enough."""
        fresh = []
        for edge in edges:
            around = self._around(edge, name)
            points = {key: np.array([point[key] for point in around]) for key in edge}
            values, is_refused = self._values(points), self._misses(points, 3) > 0
            sides = np.array([self._side(b, values, 3)[[0, 2]] for b in self.boundaries], np.int8)
            key = (
                b"" if is_refused.all() else sides.tobytes(),
                edge[name] if name not in self.instance.given else 0,
            )
            fresh += [edge] * (key not in seen)
            seen.add(key)
        return fresh


def _row(points: dict[str, Floats], index: int) -> Point:
    return {name: float(values[index]) for name, values in points.items()}
