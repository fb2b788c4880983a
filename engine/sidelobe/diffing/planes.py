"""Chooses second angles for two antennas: a sweep, and both sides of each boundary that either has."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.evaluate.parameters import in_range
from sidelobe.maths.conditions import Comparison
from sidelobe.maths.expressions import names_in
from sidelobe.support.units import Floats

BESIDE = 1e-9

_MAX_PLANES = 1000
_SWEEP = np.concatenate([np.arange(0.0, 361, 15), -np.arange(15.0, 361, 15)])
_SCAN = np.linspace(-360, 360, 14_401)
_MAX_CROSSINGS = 16
_HALVINGS = 52


def planes_of(antennas: Sequence[Antenna], fixed: Mapping[str, float]) -> list[dict[str, float]]:
    """Values for the second angles that are not fixed, in every combination up to a limit."""
    names = [*dict.fromkeys(n for antenna in antennas for n in antenna.pattern.angles if n not in fixed)]
    axes = [_values_of(name, antennas, fixed) for name in names]
    rows: list[tuple[float, ...]]
    if np.prod([len(axis) for axis in axes]) <= _MAX_PLANES:
        rows = list(itertools.product(*axes))
    else:
        random = np.random.default_rng(0)
        rows = list(zip(*(np.resize(random.permutation(a), _MAX_PLANES).tolist() for a in axes), strict=True))
        rows += zip(*(random.choice(axis, _MAX_PLANES).tolist() for axis in axes), strict=True)
    return [{**fixed, **dict(zip(names, row, strict=True))} for row in rows]


def _values_of(name: str, antennas: Sequence[Antenna], fixed: Mapping[str, float]) -> list[float]:
    having = [antenna for antenna in antennas if name in antenna.pattern.angles]
    with np.errstate(all="ignore"):
        edges = np.unique([edge for antenna in having for edge in _boundaries(antenna, name, fixed)])
    step = BESIDE * np.maximum(abs(edges), 1)
    values = np.concatenate([_SWEEP, (edges[1:] + edges[:-1]) / 2, edges, edges - step, edges + step])
    is_taken = np.zeros(values.shape, dtype=bool)
    for antenna in having:
        is_taken |= in_range(core_of(antenna.pattern).definition.angles[name], values)
    return list(dict.fromkeys(values[is_taken].tolist()))


def _boundaries(antenna: Antenna, name: str, fixed: Mapping[str, float]) -> Iterator[float]:
    binding = core_of(antenna).binding
    instance = binding.instance
    conditions = [piece.guard for piece in instance.pieces]
    conditions += [option.when for quantity in instance.quantities.values() for option in quantity.options]
    conditions.append(instance.context.condition(instance.definition.angles[name].range))
    for comparison in dict.fromkeys(c for condition in conditions for parts in condition for c in parts):
        if name in instance.reach(names_in(*comparison[:2])):

            def margin(x: Floats, c: Comparison = comparison) -> Floats:
                return np.broadcast_to(compile_expr(c.high - c.low)(binding.at({**fixed, name: x})), x.shape)

            yield from _crossings(margin)


def _crossings(margin: Callable[[Floats], Floats]) -> list[float]:
    """Where the margin changes its sign, rounded to the decimal that was probably typed."""
    # A narrow window, such as abs(x - 10.01) < 0.001, shows in the scan only as a turning point.
    slopes = np.sign(np.diff(margin(_SCAN)))
    turns = _SCAN[1:-1][slopes[1:] * slopes[:-1] < 0][:_MAX_CROSSINGS]
    scan = np.union1d(_SCAN, turns[:, None] + np.linspace(-0.05, 0.05, 1001))
    signs = np.nan_to_num(np.sign(margin(scan)), nan=2)
    index = np.flatnonzero(signs[1:] != signs[:-1])
    index = index[np.argsort(abs(scan[index]))][: 2 * _MAX_CROSSINGS]
    low, high = scan[index], scan[index + 1]
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_below = np.nan_to_num(np.sign(margin(middle)), nan=2) == signs[index]
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    return [round(x, 11) + 0.0 for x in high.tolist()]
