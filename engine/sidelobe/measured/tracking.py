"""Follows an even ripple through noise, and says how likely it is to be there at each place.

The model is a hidden Markov chain along the cut. Its state is the ripple's strength, phase and rate. The
ripple can stop or start anywhere, and keeps its phase and rate meanwhile, so lobes that are plain to see
tell where to look for faint ones. Only the samples of a stretch can show that it has any.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sidelobe.measured.cut import one_to_each
from sidelobe.support.units import Floats

_Chances = NDArray[np.float32]

# In lobe spacings: the length of one link of the chain.
_LINK = 2
# The scatter is measured over a link and so many to each side.
_POOLED = 3
# In standard deviations to a lobe. A weaker ripple would fit bare noise nearly as well as none does.
_STRENGTHS = np.array([0, 0.4, 0.7, 1.1, 1.8])
_PHASES = 12
# The chances from one link to the next: that the ripple starts, stops, changes to the next strength, slips to
# the next phase, takes any phase, and takes any rate.
_START, _STOP, _SWELL, _SLIP, _NEW_PHASE, _NEW_RATE = 0.005, 0.02, 0.05, 0.02, 0.01, 0.01


class Samples(NamedTuple):
    """`swing` scatters about 0. The places and their widths are in lobe spacings."""

    places: Floats
    widths: Floats
    swing: Floats
    least_variance: Floats


class Ripple(NamedTuple):
    """At each place: the chance of a ripple, and if there is one, its cycles to a spacing and its height."""

    chance: Floats
    rate: Floats
    height: Floats


def _strength_changes() -> _Chances:
    """Row by row, the chances of the next link's strength."""
    steps = abs(np.subtract.outer(*[np.arange(len(_STRENGTHS))] * 2))
    changes = _SWELL**steps * (steps > 0)
    changes[0, 1:], changes[1:, 0] = _START / (len(_STRENGTHS) - 1), _STOP
    return np.asarray(changes + np.diag(1 - changes.sum(axis=1)), dtype=np.float32)


def _phase_changes() -> _Chances:
    same = np.eye(_PHASES)
    slipped = np.roll(same, 1, axis=0) + np.roll(same, -1, axis=0)
    changes = same * (1 - 2 * _SLIP - _NEW_PHASE) + slipped * _SLIP + _NEW_PHASE / _PHASES
    return np.asarray(changes, dtype=np.float32)


_STRENGTH_CHANGES, _PHASE_CHANGES = _strength_changes(), _phase_changes()


def _one_link_on(chances: _Chances, strength_changes: _Chances) -> _Chances:
    """`chances` are by strength, phase and rate."""
    moved = _PHASE_CHANGES @ (strength_changes @ chances.reshape(len(chances), -1)).reshape(chances.shape)
    return np.asarray(moved * (1 - _NEW_RATE) + moved.mean(axis=(1, 2), keepdims=True) * _NEW_RATE)


def _pooled(values: Floats) -> Floats:
    return np.convolve(values, np.ones(2 * _POOLED + 1))[_POOLED:-_POOLED]


def follow(samples: Samples, rates: Floats, toll: float) -> Ripple:
    """Each lobe must earn the logarithm of the odds `toll`, which makes a long stretch of chance rare."""
    places, widths, swing, least_variance = samples
    starts = one_to_each(places, _LINK)
    counts, lobes = np.diff(starts, append=len(places)), np.add.reduceat(widths, starts)[:, None]
    # The scatter that is there, ripple and all, stands for the noise.
    seen, least = (_pooled(np.add.reduceat(values, starts)) for values in (swing**2, least_variance))
    variance = np.maximum(np.maximum(seen, least) / _pooled(1.0 * counts), 1e-4)
    deviation = np.sqrt(variance * counts / 2)
    turned = np.add.reduceat(np.exp(2j * np.pi * np.outer(places, rates)) * swing[:, None], starts)
    phases = np.exp(2j * np.pi * np.arange(_PHASES) / _PHASES)[:, None]
    scores = ((turned / deviation[:, None])[:, None] * phases).real.astype(np.float32)
    expected = _STRENGTHS * np.sqrt(lobes)
    handicaps = expected**2 / 2 + toll * lobes * (_STRENGTHS > 0)
    chance, rate, score = _in_hindsight(scores, expected, handicaps, rates)
    height = 2 * _pooled(score * deviation) / np.maximum(_pooled(chance * counts), 1e-9)
    # Deep lobes nearby lend no depth to a link that hardly swings at all.
    height = np.minimum(height, np.sqrt(2 * np.add.reduceat(swing**2, starts) / counts))
    return Ripple(*(np.repeat(values, counts) for values in (chance, rate / chance, height)))


def _in_hindsight(scores: _Chances, expected: Floats, handicaps: Floats, rates: Floats) -> Floats:
    """For each link, given all of them: the chance of a ripple, and its rate and score times that chance."""
    gains, costs = (values.astype(np.float32)[:, :, None, None] for values in (expected, handicaps))

    def odds(link: int) -> _Chances:
        return np.asarray(np.exp(gains[link] * scores[link] - costs[link]))

    forward = np.empty((len(scores), len(_STRENGTHS), *scores.shape[1:]), dtype=np.float32)
    before = np.ones_like(forward[0])
    # A cut starts as it goes on, more often without a ripple than with one.
    before[1:] = _START / _STOP / (len(_STRENGTHS) - 1)
    for link in range(len(scores)):
        before *= odds(link)
        forward[link] = before / before.sum()
        before = _one_link_on(forward[link], _STRENGTH_CHANGES.T)
    found, after = np.empty((3, len(scores))), np.ones_like(before)
    for link in reversed(range(len(scores))):
        both = forward[link] * after
        rippling = both[1:].sum(axis=0) / both.sum() + 1e-30
        found[:, link] = rippling.sum(), rippling.sum(axis=0) @ rates, np.vdot(rippling, scores[link])
        after *= odds(link)
        after = _one_link_on(after / after.max(), _STRENGTH_CHANGES)
    return found
