"""Chooses angles for two antennas: a sweep, and both sides of each boundary that either has."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np
import sympy

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.evaluate.parameters import in_range
from sidelobe.evaluate.program import with_angle
from sidelobe.language.instance import Instance
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.data import Data
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.maths.points import Points
from sidelobe.maths.series import is_index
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


def landmarks(antenna: Antenna, plane: Mapping[str, float]) -> list[float]:
    """The main angles inside segments at which a quantity changes its case, or a table has a point."""
    tables = _tables(core_of(antenna).binding.instance)
    with np.errstate(all="ignore"):
        return [*_boundaries(antenna, ALONG.name, plane), *(x for table in tables for x in table.angles)]


@functools.lru_cache(maxsize=256)
def _tables(instance: Instance) -> set[Points]:
    leaves = (leaf.value for expr in instance.expressions for leaf in expr.atoms(Data))
    return {leaf for leaf in leaves if isinstance(leaf, Points)}


def _boundaries(antenna: Antenna, name: str, fixed: Mapping[str, float]) -> Iterator[float]:
    binding = core_of(antenna).binding
    axis = binding.instance.axis
    for margin in map(binding.program.inlined, _margins(binding.instance, name)):

        def along_the_angle(x: Floats, margin: Expr = margin) -> Floats:
            direction = {ALONG.name: np.float64((axis.low + axis.high) / 2), **fixed, name: x}
            values = with_angle(binding.at(direction), direction[ALONG.name])
            return np.broadcast_to(compile_expr(margin)(values), x.shape)

        yield from _crossings(along_the_angle)


@functools.lru_cache(maxsize=256)
def _margins(instance: Instance, name: str) -> list[Expr]:
    """What is zero at a boundary in this angle, or where a formula divides by zero."""
    conditions = [piece.guard for piece in instance.pieces]
    conditions += [option.when for quantity in instance.quantities.values() for option in quantity.options]
    if name in instance.definition.angles:
        conditions.append(instance.context.condition(instance.definition.angles[name].range))
    margins = [c.high - c.low for condition in conditions for parts in condition for c in parts]
    powers = (power for expr in instance.expressions for power in sorted(expr.atoms(sympy.Pow), key=str))
    margins += [p.base for p in powers if p.exp.is_negative and not any(map(is_index, names_in(p.base)))]
    return [margin for margin in dict.fromkeys(margins) if name in instance.angles_in(margin)]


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
