"""The rows of a file of test vectors."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.api.objects import Pattern, core_of
from sidelobe.coding.routine import Routine
from sidelobe.evaluate.explain import Explanation, clause_of
from sidelobe.language.instance import Span
from sidelobe.language.ways import demands
from sidelobe.maths.data import Data
from sidelobe.maths.points import Points
from sidelobe.plots.labels import column_of
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, number_text
from sidelobe.vectors.antennas import BESIDE, Plane, plane_of, planes, rounded

_SHARES = (0.03, 0.2, 0.5, 0.85)
_AWAY = (1e-3, 2e-2)
_MOST_TABLE_POINTS = 200
_TOO_CLOSE = 1e-9
# A gain that moves by more than _STEADY dB when an input moves by this share is at the mercy of rounding.
_NUDGE, _STEADY = 1e-11, 1e-5
# Only rounding sets the depth of a null that is this many dB below the peak.
_NULL = 200


@dataclass(frozen=True)
class Vector:
    """`inputs` are the parameters, the main angle and the second angles."""

    inputs: tuple[Any, ...]
    gain: float

    @property
    def cells(self) -> list[Any]:
        # With no comma in a cell, the simplest reader can split a row.
        return [str(x).replace(",", " ") if isinstance(x, Points) else x for x in self.inputs]


class Vectors:
    def __init__(self, pattern: Pattern, parameters: Sequence[str] = ()) -> None:
        self.pattern = pattern
        self.routine = Routine(core_of(pattern).spec, core_of(pattern).key, parameters)
        self.inputs = [*(item.name for item in self.routine.parameters), pattern.main_angle, *pattern.angles]
        self.gain_column = column_of(self.routine.output)

    @functools.cached_property
    def _samples(self) -> list[tuple[Plane, Floats]]:
        found = []
        with np.errstate(all="ignore"):
            for plane in planes(self.pattern, self.routine):
                angles = _angles(plane)
                found.append((plane, angles[self._is_fair(plane, angles)]))
        if not any(angles.size for _, angles in found):
            raise InputError(
                f"found no antenna that {self.pattern.name} covers; add an example with these parameters to "
                "the spec, or name others"
            )
        return found

    @functools.cached_property
    def rows(self) -> list[Vector]:
        found = {}
        for plane, angles in self._samples:
            for angle, gain in zip(angles.tolist(), plane.gain(angles).tolist(), strict=True):
                values = plane.values | {self.pattern.main_angle: angle}
                inputs = tuple(values[name] for name in self.inputs)
                found[inputs] = Vector(inputs, gain)
        return list(found.values())

    @functools.cached_property
    def unreached(self) -> list[Explanation]:
        """The pattern's own segments in which no row lies."""
        reached = {
            _outermost(stretch.branch.piece.span).segment
            for plane, angles in self._samples
            for stretch in plane.stretches
            if stretch.branch and ((stretch.first <= angles) & (angles <= stretch.last)).any()
        }
        spans = {span.segment: span for span in (_outermost(p.span) for p in self.routine.instance.pieces)}
        return [
            Explanation(segment.range_text, clause_of(span), segment.gain_text)
            for segment, span in spans.items()
            if segment not in reached
        ]

    def typed(self, vector: Vector) -> str:
        texts = (x if isinstance(x, Points) else number_text(x) for x in vector.inputs)
        return " ".join(f"{name}={text}" for name, text in zip(self.inputs, texts, strict=True))

    @functools.cached_property
    def _typed_limits(self) -> set[tuple[str, float]]:
        """Each name and number that a condition compares directly, as in f <= 70."""
        instance = self.routine.instance
        conditions = [*demands(instance), *(piece.guard for piece in instance.pieces)]
        conditions += [when for fork in instance.forks for when in fork.wins]
        comparisons = (c for condition in conditions for parts in condition for c in parts)
        sides = (pair for c in comparisons for pair in ((c.low, c.high), (c.high, c.low)))
        return {(a.name.rpartition(":")[2], float(b)) for a, b in sides if a.is_Symbol and b.is_Rational}

    def _is_fair(self, plane: Plane, angles: Floats) -> NDArray[np.bool_]:
        """Where every right program must agree: not in a null, nor on a boundary that is computed."""
        gains = plane.gain(angles)
        is_fair: NDArray[np.bool_] = ~(gains < gains.max(where=np.isfinite(gains), initial=-np.inf) - _NULL)
        for name, value in plane.values.items():
            item = self.routine.definition.inputs[name]
            is_discrete = item.is_table or item.is_integer or item.is_switch or item.choices
            if is_discrete or (name, value) in self._typed_limits:
                continue
            for side in (-1, 1):
                nudged = plane_of(self.pattern, plane.values | {name: value * (1 + side * _NUDGE)})
                if nudged is None:
                    return np.zeros_like(is_fair)
                is_steady = np.isclose(nudged.gain(angles), gains, rtol=0, atol=_STEADY, equal_nan=True)
                is_fair &= is_steady | (angles == value)
        is_fair &= ~np.isinf(gains)
        return is_fair


def _outermost(span: Span) -> Span:
    return span.outer[0] if span.outer else span


def _angles(plane: Plane) -> Floats:
    """Both sides of each breakpoint, the breakpoint itself if it can be typed, and some angles between."""
    stretches = plane.stretches
    ends = sorted({*(cut[0] for s in stretches for cut in (s.start, s.end)), *_inner_breakpoints(plane)})
    found = [rounded(end) for end in ends if abs(rounded(end, 6) - end) <= 1e-14 * abs(end)]
    found += [rounded(end + side * BESIDE * max(abs(end), 1)) for end in ends for side in (-1, 1)]
    # Where the curve is continuous, a moved breakpoint shows only a little way from it.
    found += [rounded(end * (1 + side * share), 6) for end in ends for side in (-1, 1) for share in _AWAY]
    for low, high in itertools.pairwise(ends):
        between = (low + share * (high - low) for share in _SHARES)
        found += [rounded(x, 4) if low < rounded(x, 4) < high else rounded(x) for x in between]
    angles = np.unique(found)
    # Segments can be so narrow that all of one is within another program's rounding of its ends.
    apart = abs(angles[:, None] - np.array(ends))
    angles = angles[~((apart > 1e-14 * abs(angles[:, None])) & (apart < _TOO_CLOSE)).any(axis=1)]
    inside: Floats = angles[(stretches[0].first <= angles) & (angles <= stretches[-1].last)]
    return inside


def _inner_breakpoints(plane: Plane) -> Iterator[float]:
    """The points of tables, and the angles at which a derived quantity changes its case."""
    subject, axis = plane.subject, core_of(plane.antenna).axis
    gains = (s.branch.gain for s in plane.stretches if s.branch)
    for table in (*plane.values.values(), *(data.value for gain in gains for data in gain.atoms(Data))):
        if isinstance(table, Points):
            yield from table.angles[:: 1 + len(table.angles) // _MOST_TABLE_POINTS]
    fixed = subject.fixed_forks()
    grid = np.linspace(axis.low, axis.high, 3601)
    for when in (when for fork in subject.instance.forks if fork not in fixed for when in fork.wins):
        holds = np.broadcast_to(subject.along(grid).test(when), grid.shape)
        changes = np.flatnonzero(holds[1:] != holds[:-1])[:_MOST_TABLE_POINTS]
        low, high = grid[changes], grid[changes + 1]
        for _ in range(50 if changes.size else 0):
            middle = (low + high) / 2
            is_before = subject.along(middle).test(when) == holds[changes]
            low, high = np.where(is_before, middle, low), np.where(is_before, high, middle)
        yield from high.round(12).tolist()
