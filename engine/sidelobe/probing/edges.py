"""How far the gain jumps where a parameter takes an antenna from one case into another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sidelobe.api.objects import Pattern
from sidelobe.language.model import Formula
from sidelobe.probing.draws import Draw
from sidelobe.probing.faults import bound
from sidelobe.probing.subject import Subject
from sidelobe.probing.walks import main_grid
from sidelobe.support.errors import InputError

_BESIDE = 1e-9


def jumps_between_cases(pattern: Pattern, draw: Draw) -> Iterator[tuple[Formula, float]]:
    """For an antenna on a boundary: the later case's condition, and the largest change in gain across it."""
    if draw.edge not in draw.parameters:
        return
    value = draw.parameters[draw.edge]
    beside = (value + side * _BESIDE * (abs(value) or 1) for side in (-1, 1))
    sides = [Subject(pattern, replace(draw, parameters=draw.parameters | {draw.edge: x})) for x in beside]
    changed = []
    with np.errstate(all="ignore"):
        for fork in sides[0].fixed_forks():
            won = {next((i for i, when in enumerate(fork.wins) if side.holds(when)), -1) for side in sides}
            if len(won) == 2 and -1 not in won and sides[0].holds(fork.guard):
                changed.append(fork.cases[max(won)][0])
        antennas = [bound(pattern, side.draw) for side in sides] if changed else []
        try:
            gains = [antenna.gain(main_grid(sides[0]), **draw.angles) for antenna in antennas if antenna]
        except InputError:
            return
        if len(gains) == 2:
            size = float(np.nan_to_num(abs(gains[1] - gains[0]), posinf=0).max())
            yield from ((formula, size) for formula in changed)
