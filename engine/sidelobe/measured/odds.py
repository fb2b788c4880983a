"""Weighs together the lobes that noise may hide and the excesses that it may blur."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from sidelobe.measured.ripple import SURENESS
from sidelobe.support.units import Floats

# In standard deviations above the fit: the levels at which the exceeding lobes are counted.
HEIGHTS = tuple(step / 2 for step in range(-5, 7))
# A ripple's chance is reckoned warily, so a count is taken to be too high this much less often than it says.
_WARINESS = 0.25
_CHANCES_OF_FEWER = np.append(0, _WARINESS * (1 - np.array(SURENESS)))


def _chances_of_excess(counts: Sequence[int]) -> Floats:
    """The chance of each number of exceeding lobes. One that first exceeds at a height is that far under."""
    rising = np.maximum.accumulate(counts)
    chances = np.append(np.zeros(rising[0]), 1.0)
    for more, below, above in zip(np.diff(rising), HEIGHTS, HEIGHTS[1:], strict=False):
        chance = math.erfc((below + above) / 2 / math.sqrt(2)) / 2
        for _ in range(more):
            chances = np.convolve(chances, [1 - chance, chance])
    return chances


def relied_on(lobes: Sequence[int], risk: float) -> int:
    """The highest of the counts on which a pass can rest at this risk."""
    return lobes[int(_CHANCES_OF_FEWER.searchsorted(risk)) - 1]


def lobes_to_spare(exceeding: Sequence[int], lobes: Sequence[int], share: Fraction, risk: float) -> Fraction:
    """How many more lobes could exceed, but for this risk; negative if too many may already.

    `exceeding` has a count for each of HEIGHTS. `lobes` has those that are certain, then a count for each
    SURENESS. `share` of the lobes may exceed.
    """
    chances = np.outer(np.diff([*_CHANCES_OF_FEWER, 1]), _chances_of_excess(exceeding))
    margins = np.subtract.outer(float(share) * np.array(lobes), np.arange(chances.shape[1]))
    order = margins.argsort(axis=None, kind="stable")
    row, excess = divmod(int(order[chances.flat[order].cumsum().searchsorted(risk)]), chances.shape[1])
    return share * lobes[row] - excess
