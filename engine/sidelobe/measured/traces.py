"""What every reader yields: a sweep as the file has it, before it becomes a cut."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from sidelobe.measured.cut import Cut
from sidelobe.measured.envelope import tidied
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

MAX_CUTS = 1000
NULL_DB = -300.0

_SAME_DB = 0.01

Rows = NDArray[np.intp]
_AnyCut = TypeVar("_AnyCut", bound=Cut)


@dataclass(frozen=True)
class Request:
    """The file's name, and the choices made in `read_cuts`."""

    path: str
    columns: Sequence[str] = ()
    unit: str | None = None
    span: float | None = None
    cross_polar: bool = False


@dataclass(frozen=True, eq=False)
class Trace(Cut):
    """Levels in dB in the file's own order, with the line that each comes from.

    Traces of one `series` differ only in their plane and in which `component` of the field they are.
    One that is not `is_wanted` is read only to tell what the wanted ones are.
    """

    rows: Rows = field(kw_only=True)
    component: str = ""
    series: str = ""
    is_wanted: bool = True
    is_chosen: bool = False

    def as_cut(self, path: str, envelope: bool | None) -> Cut:
        same = {item.name: getattr(self, item.name) for item in fields(Cut)}
        return tidied(Cut(**same), self.rows, envelope, path)


def noted(cut: _AnyCut, *notes: str) -> _AnyCut:
    return replace(cut, notes=tuple(dict.fromkeys((*cut.notes, *filter(None, notes)))))


def decibels(power: Floats) -> Floats:
    return 10 * np.log10(np.maximum(power, 10 ** (NULL_DB / 10)))


def peak_of(levels: Floats) -> float:
    """The highest level that is a number."""
    return float(np.max(levels, initial=-np.inf, where=np.isfinite(levels)))


def require_few(count: int, path: str) -> None:
    if count > MAX_CUTS:
        raise InputError(
            f"{path}: more than the limit of {MAX_CUTS} cuts; check the columns' headings, or split the file"
        )


def by_plane(whole: Trace, planes: Floats, path: str) -> Iterator[Trace]:
    """A trace for each rotation about the boresight in a table of directions."""
    if not np.isfinite(planes).all():
        raise InputError(f"{path}:{whole.rows[~np.isfinite(planes)][0]}: this is no angle; correct the row")
    order = np.argsort(planes, kind="stable")
    starts = np.flatnonzero(np.diff(planes[order])) + 1
    require_few(len(starts) + 1, path)
    for group in np.split(order, starts):
        yield replace(
            whole,
            angles=whole.angles[group],
            levels=whole.levels[group],
            rows=whole.rows[group],
            plane=float(planes[group[0]]) + 0.0,
        )


def off_the_axis(theta: Floats, phi: Floats, path: str) -> tuple[Floats, Floats | None]:
    """The swept angle and the planes of a simulator's directions, where θ is measured from the z axis."""
    if np.ptp(theta) > 0 or np.ptp(phi) == 0:
        return theta, phi
    if abs(theta[0]) != 90:
        raise InputError(
            f"{path}: φ is swept at θ = {theta[0]:g}°, which is a cone about the boresight and no cut "
            "through it; export θ at a fixed φ"
        )
    return phi, None


def joined(traces: Sequence[Trace]) -> list[Trace]:
    """Each half-plane joined with the one opposite, if the file has it."""
    result: list[Trace] = []
    waiting: dict[tuple[object, ...], list[int]] = {}
    first_of: dict[tuple[object, ...], Trace] = {}
    for trace in traces:
        if trace.plane is None:
            result.append(trace)
            continue
        kind = (trace.series, trace.component, trace.polarization, trace.unit, trace.is_wanted)
        own, opposite = (
            (kind, trace.frequency, trace.sweep, round((trace.plane + turn) % 360, 6)) for turn in (0, 180)
        )
        first = first_of.setdefault(own, trace)
        if first.plane != trace.plane and _is_copy(first, trace):
            # A closed grid holds its first plane again, a full turn later.
            continue
        is_half = not (np.isfinite(trace.angles) & (abs(trace.angles - 90) > 90)).any()
        if is_half and waiting.get(opposite):
            index = waiting[opposite].pop(0)
            halves = (trace, result[index]) if trace.plane % 360 < 180 else (result[index], trace)
            result[index] = _both_sides(*halves)
            continue
        if is_half:
            waiting.setdefault(own, []).append(len(result))
        result.append(trace)
    return result


def _is_copy(one: Trace, other: Trace) -> bool:
    return np.array_equal(one.angles, other.angles) and np.allclose(one.levels, other.levels, 0, _SAME_DB)


def _both_sides(one: Trace, other: Trace) -> Trace:
    # Both halves hold the boresight; that is no repeated row.
    on_axis = peak_of(one.levels[one.angles == 0])
    keep = np.flatnonzero(~((other.angles == 0) & (other.levels <= on_axis + _SAME_DB)))[::-1]
    both = replace(
        one,
        angles=np.append(-other.angles[keep], one.angles),
        levels=np.append(other.levels[keep], one.levels),
        rows=np.append(other.rows[keep], one.rows),
    )
    return noted(both, *other.notes)
