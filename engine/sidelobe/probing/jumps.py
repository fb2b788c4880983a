"""Jumps of one antenna's gain between cases, found by walking along each angle and across a parameter."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.evaluate.parameters import in_range
from sidelobe.evaluate.program import Values, with_angle
from sidelobe.language.instance import Fork
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import Condition, sides_of
from sidelobe.maths.expressions import names_in
from sidelobe.probing.subject import JUMP, Fault, Subject
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

_BESIDE = 1e-9
_CROSSINGS = 4
# Offset from round numbers, where a breakpoint would add a step of its own.
_GRID = np.union1d(np.geomspace(1.1e-3, 3.3, 40), np.arange(-359.863, 360, 1.0071))

Direction = dict[str, Any]


def jump_faults(subject: Subject, antenna: Antenna, tolerance: float, also: list[float]) -> Iterator[Fault]:
    instance = subject.instance
    for fork in instance.forks:
        sides = [side for when in fork.wins for side in sides_of(when)]
        walked = set() if instance.missing(names_in(*sides)) else instance.angles_in(*sides)
        for name in sorted(walked):
            start = {**subject.angles, ALONG.name: [*also, np.median(main_grid(subject))][0]}
            walk = _Walk(subject, antenna, fork, is_along=ALONG.name in walked)
            for angle, cases in walk.crossings(start, name):
                with contextlib.suppress(InputError):
                    yield from walk.fault(start | {name: angle}, name, cases, tolerance, also)


def main_grid(subject: Subject) -> Floats:
    axis = subject.instance.axis
    return _GRID[(axis.low < _GRID) & (axis.high > _GRID)]


class _Walk:
    def __init__(self, subject: Subject, antenna: Antenna, fork: Fork, is_along: bool) -> None:
        self.subject, self.antenna, self.fork, self.is_along = subject, antenna, fork, is_along
        self.program = subject.program

    def _values(self, direction: Direction) -> Values:
        return with_angle(
            self.program.direction_values(self.subject.antenna_values, direction), direction[ALONG.name]
        )

    def _holds(self, condition: Condition, direction: Direction) -> Any:
        return self.program.test(condition)(self._values(direction))

    def case(self, start: Direction, name: str, line: Floats) -> NDArray[np.intp]:
        """Which case wins at each angle; -1 for none."""
        found = np.full(line.shape, -1)
        for index, when in reversed(list(enumerate(self.fork.wins))):
            found[np.broadcast_to(self._holds(when, start | {name: line}), line.shape)] = index
        return np.where(self._holds(self.fork.guard, start | {name: line}), found, -1)

    def crossings(self, start: Direction, name: str) -> Iterator[tuple[float, tuple[int, int]]]:
        instance = self.subject.instance
        line = np.union1d(_GRID, start[name] + np.array([-1e-7, 0, 1e-7]) * max(abs(start[name]), 1))
        if name == ALONG.name:
            line = line[(instance.axis.low <= line) & (line <= instance.axis.high)]
        else:
            line = line[np.broadcast_to(in_range(instance.definition.angles[name], line), line.shape)]
        cases = self.case(start, name, line)
        changes = np.flatnonzero((cases[1:] != cases[:-1]) & (cases[1:] >= 0) & (cases[:-1] >= 0))
        for index in changes[np.argsort(abs(line[changes] - start[name]))[:_CROSSINGS]].tolist():
            low, high, beyond = line[index], line[index + 1], cases[index + 1]
            for _ in range(6):
                fine = np.linspace(low, high, 400)
                found = self.case(start, name, fine)
                step = max(int((found != cases[index]).argmax()), 1)
                low, high, beyond = fine[step - 1], fine[step], found[step]
            if beyond >= 0 and beyond != cases[index]:
                yield float(f"{high:.12g}") if abs(high) > 1e-12 else 0.0, (int(cases[index]), int(beyond))

    def fault(
        self, at: Direction, name: str, cases: tuple[int, int], tolerance: float, also: list[float]
    ) -> Iterator[Fault]:
        fork, (earlier, later) = self.fork, sorted(cases)
        sign = 1 if cases[1] == later else -1
        offsets = np.array([-2, -1, 1, 2])[:, None] * _BESIDE * max(abs(at[name]), 1)
        # A case that holds one angle alone is reached on the boundary, not beside it.
        for rows, case in (([0, 1], cases[0]), ([2, 3], cases[1])):
            if self.case(at, name, at[name] + offsets[rows, 0])[0] != case:
                offsets[rows] = 0
        phi = np.array([at[ALONG.name]]) if self.is_along else np.append(also, main_grid(self.subject))
        around = at | {ALONG.name: phi} | {name: at[name] + offsets}
        main = around.pop(ALONG.name)
        gains = self.antenna.gain(main, **around)
        jump = sign * (gains[2] - gains[1])
        doubt = 4 * (abs(gains[1] - gains[0]) + abs(gains[3] - gains[2])) + 1e-12 * abs(gains[1])
        if fork.quantity:
            options = self.subject.instance.quantities[fork.quantity].options
            values = self._values(at | {ALONG.name: phi})
            ours, theirs = (
                compile_expr(self.program.inlined(options[i].value))(values) for i in (later, earlier)
            )
            is_seen = (abs(jump) > doubt + tolerance) | (fork.steps[later] is not None)
            jump = np.where(is_seen, ours - theirs, np.nan)
            doubt = np.minimum(doubt, 1e-5) + 1e-9 * abs(ours)
        else:
            jump = np.where(self._is_own(at, name, offsets[1:3, 0], cases, phi), jump, np.nan)
        low, high = self._allowed(later, at, tolerance)
        excess = np.nan_to_num(np.maximum(low - jump, jump - high) - doubt, nan=-1.0, posinf=-1.0)
        if excess[worst := int(excess.argmax())] > 0:
            shown = self.subject.instance.axis.name if name == ALONG.name else name
            formula, size = fork.cases[later][0], float(jump[worst])
            message = f"jump of {size:+.4g} at {shown} = {at[name]:.6g}°, which is not as declared"
            second = {key: float(value) for key, value in at.items() if key != ALONG.name}
            yield Fault(
                JUMP,
                message,
                formula.place,
                fork.context,
                formula.ref,
                float(phi[worst]),
                size,
                angles=second,
                is_warning=fork.only_warns(later),
            )

    def _is_own(self, at: Direction, name: str, offsets: Floats, cases: tuple[int, int], phi: Floats) -> Any:
        """Where the gains on both sides come from these cases, with no quantity's declared jump."""
        second = {key: float(value) for key, value in at.items() if key != ALONG.name}
        is_own = np.full(phi.shape, True)
        for other in (fork for fork in self.subject.instance.forks if fork.quantity and any(fork.steps)):
            walk = _Walk(self.subject, self.antenna, other, self.is_along)
            is_own &= len(set(walk.case(at, name, at[name] + offsets).tolist())) == 1
        for offset, case in zip(offsets.tolist(), cases, strict=True):
            table = core_of(self.antenna).table(second | {name: at[name] + offset})
            owned = [
                bool(s.branch and set(s.branch.piece.spans) & set(self.fork.spans[case]))
                for s in table.stretches
            ]
            is_own &= np.array(owned)[np.searchsorted(table.edges, phi, side="right") - 1]
        return is_own

    def _allowed(self, index: int, at: Direction, tolerance: float) -> tuple[float, float]:
        step = self.fork.steps[index]
        if step is None:
            return -tolerance, tolerance
        low, high = (
            side * math.inf
            if formula is None
            or self.subject.instance.missing(names_in(self.fork.context.expr(formula.tree)))
            else float(compile_expr(self.fork.context.expr(formula.tree))(self._values(at))) + side * margin
            for side, (formula, margin) in zip((-1, 1), step.bounds(tolerance), strict=True)
        )
        return low, high
