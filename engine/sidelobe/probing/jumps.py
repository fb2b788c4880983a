"""Jumps of one antenna where an angle takes it from one case into another, as its gains show them."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.language.instance import Fork
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import sides_of
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.probing.subject import JUMP, Fault, Subject
from sidelobe.probing.walks import Crossing, Walk, main_grid, values_towards
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

_BESIDE = 1e-9
# Towards a pole the slope is as large as the jump, so a jump of this size counts whatever the slope is.
_RUNAWAY_DB = 1e4


def jump_faults(subject: Subject, antenna: Antenna, tolerance: float, also: list[float]) -> Iterator[Fault]:
    """`also` holds main angles to try first."""
    instance, main_angles = subject.instance, np.append(also, main_grid(subject))
    start = {**subject.angles, ALONG.name: also[0] if also else np.median(main_angles)}
    for fork in instance.forks:
        sides = [side for when in fork.wins for side in sides_of(when)]
        names = set() if instance.missing(names_in(*sides)) else instance.angles_in(*sides)
        # A boundary that does not move with the main angle is looked at all along it.
        phi = np.array([start[ALONG.name]]) if ALONG.name in names else main_angles
        for walk in (Walk(subject, start, name) for name in sorted(names)):
            for crossing in walk.crossings(fork):
                with contextlib.suppress(InputError):
                    yield from _Boundary(walk, fork, crossing, phi).faults(antenna, tolerance)


class _Boundary:
    """A jump is the later case's value minus the earlier one's. Each array here runs along `phi`."""

    def __init__(self, walk: Walk, fork: Fork, crossing: Crossing, phi: Floats) -> None:
        self.walk, self.fork, self.angle, self.phi = walk, fork, crossing.angle, phi
        self.subject, self.instance = walk.subject, walk.subject.instance
        self.earlier, self.later = sorted((crossing.below, crossing.above))
        self._offsets = {
            case: self._offset(case, side) for case, side in ((crossing.below, -1), (crossing.above, 1))
        }

    def _offset(self, case: int, side: int) -> float:
        """A small move into the case. One that holds a single angle is reached on the boundary itself."""
        offset = side * _BESIDE * max(abs(self.angle), 1)
        return offset if self.walk.winners(self.fork, np.array([self.angle + 2 * offset]))[0] == case else 0.0

    def _direction(self, offset: float = 0.0) -> dict[str, Floats | float]:
        return self.walk.start | {ALONG.name: self.phi} | {self.walk.name: self.angle + offset}

    def _plane(self, offset: float = 0.0) -> dict[str, float]:
        return {name: float(x) for name, x in self._direction(offset).items() if name != ALONG.name}

    def _value(self, expr: Expr, offset: float = 0.0) -> Floats:
        direction = {name: np.float64(x) for name, x in self._direction(offset).items()}
        value = compile_expr(self.subject.program.inlined(expr))(values_towards(self.subject, direction))
        return np.broadcast_to(value, self.phi.shape)

    def faults(self, antenna: Antenna, tolerance: float) -> Iterator[Fault]:
        jump, doubt = self._in_the_gain(antenna)
        if self.fork.quantity:
            # An undeclared jump that the gain does not show, as under a floor, is no witness.
            is_shown = (abs(jump) > doubt + tolerance) | (self.fork.steps[self.later] is not None)
            jump, own_doubt = self._in_the_quantity()
            jump, doubt = np.where(is_shown, jump, np.nan), np.minimum(doubt, 1e-5) + own_doubt
        else:
            jump = np.where(self._is_of_these_cases(antenna), jump, np.nan)
        lowest, highest = self._allowed(tolerance)
        excess = np.nan_to_num(np.maximum(lowest - jump, jump - highest) - doubt, nan=-1.0)
        if excess[worst := int(excess.argmax())] > 0:
            yield self._fault(float(jump[worst]), worst)

    def _in_the_gain(self, antenna: Antenna) -> tuple[Floats, Floats]:
        """The jump between the nearest gains, and how far the slopes beside them say to trust it."""
        near, slopes = {}, np.zeros(self.phi.shape)
        for case, offset in self._offsets.items():
            near[case], far = (self._gain(antenna, times * offset) for times in (1, 2))
            slopes = slopes + np.where(near[case] == far, 0, abs(near[case] - far))
        jump = near[self.later] - near[self.earlier]
        doubt = 4 * slopes + 1e-12 * np.minimum(abs(near[self.earlier]), abs(near[self.later]))
        return jump, np.minimum(doubt, _RUNAWAY_DB)

    def _gain(self, antenna: Antenna, offset: float) -> Floats:
        phi = np.broadcast_to(self._direction(offset)[ALONG.name], self.phi.shape)
        second = {name: np.full(self.phi.shape, x) for name, x in self._plane(offset).items()}
        return np.asarray(antenna.gain(np.array(phi), **second))

    def _in_the_quantity(self) -> tuple[Floats, Floats]:
        """The jump between the two formulas on the boundary, or beside it where one has no value there."""
        options = self.instance.quantities[self.fork.quantity].options
        values = []
        for case in (self.earlier, self.later):
            on, beside = (self._value(options[case].value, offset) for offset in (0.0, self._offsets[case]))
            values.append(np.where(np.isnan(on), beside, on))
        return values[1] - values[0], 1e-9 * np.minimum(abs(values[0]), abs(values[1]))

    def _is_of_these_cases(self, antenna: Antenna) -> NDArray[np.bool_]:
        """Where the gains on both sides come from these cases' segments, with no quantity's declared jump."""
        beside = self.angle + np.array(list(self._offsets.values()))
        declaring = (fork for fork in self.instance.forks if fork.quantity and any(fork.steps))
        is_clear = all(len(set(self.walk.winners(fork, beside).tolist())) == 1 for fork in declaring)
        found = np.full(self.phi.shape, is_clear)
        for case, offset in self._offsets.items():
            table, own = core_of(antenna).table(self._plane(offset)), set(self.fork.spans[case])
            is_own = [bool(s.branch and own.intersection(s.branch.piece.spans)) for s in table.stretches]
            found &= np.array(is_own)[np.searchsorted(table.edges, self.phi, side="right") - 1]
        return found

    def _allowed(self, tolerance: float) -> tuple[Floats | float, Floats | float]:
        step = self.fork.steps[self.later]
        if step is None:
            return -tolerance, tolerance
        ends: list[Floats | float] = []
        for side, (formula, margin) in zip((-1, 1), step.bounds(tolerance), strict=True):
            size = self.fork.context.expr(formula.tree) if formula else None
            is_open = size is None or self.instance.missing(names_in(size))
            ends.append(side * math.inf if is_open else self._value(size) + side * margin)
        return ends[0], ends[1]

    def _fault(self, size: float, index: int) -> Fault:
        name = self.instance.axis.name if self.walk.name == ALONG.name else self.walk.name
        words = f"{size:+.4g}" if math.isfinite(size) else "no finite size"
        formula = self.fork.cases[self.later][0]
        return Fault(
            JUMP,
            f"jump of {words} at {name} = {self.angle:.6g}°, which is not as declared",
            formula.place,
            self.fork.context,
            formula.ref,
            phi=self.angle if self.walk.name == ALONG.name else float(self.phi[index]),
            step=size if math.isfinite(size) else None,
            angles=self._plane(),
            is_warning=self.fork.only_warns(self.later),
        )
