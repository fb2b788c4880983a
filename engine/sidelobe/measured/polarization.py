"""Tells which of a field's components is co-polar, and keeps a cross-polar cut below the co-polar peak."""

from __future__ import annotations

import collections
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from sidelobe.measured.cut import CO_POLAR, CROSS_POLAR, Cut
from sidelobe.measured.traces import NULL_DB, Trace, decibels, noted, peak_of
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

TOTAL, CO, CROSS = "total", "co-polar", "cross-polar"
RIGHT, LEFT, HORIZONTAL, VERTICAL = "right-hand", "left-hand", "horizontal", "vertical"
THETA, PHI, MAJOR, MINOR = "θ", "φ", "major-axis", "minor-axis"

# With this lead at the beam's peak, the stronger component is within 0.14 dB of the whole field.
DISTINCT_DB = 15.0

_ROUNDING_DB = 0.005
_Pair = tuple[str, str]
_FIXED_PAIRS = ((CO, CROSS), (RIGHT, LEFT), (HORIZONTAL, VERTICAL))
# These turn with the direction, so that neither is the co-polar field throughout.
_TURNING_PAIRS = ((THETA, PHI), (MAJOR, MINOR))


def resolved(traces: Iterable[Trace], path: str) -> list[Trace]:
    """Co-polar and cross-polar traces from components."""
    fields: dict[object, dict[str, list[Trace]]] = {}
    result = []
    for trace in traces:
        key = (trace.series, trace.frequency, trace.sweep, trace.unit)
        if trace.component:
            fields.setdefault(key, {}).setdefault(trace.component, []).append(trace)
        else:
            result.append(trace)
    return result + [trace for parts in fields.values() for trace in _from_parts(parts, path)]


def _from_parts(parts: dict[str, list[Trace]], path: str) -> Iterator[Trace]:
    pairs = [pair for pair in (*_FIXED_PAIRS, *_TURNING_PAIRS) if set(pair) <= set(parts)]
    leads = {pair: _lead(parts, pair) for pair in pairs if pair in _FIXED_PAIRS}
    best = max(leads, key=lambda pair: abs(leads[pair]), default=None)
    is_chosen = any(trace.is_chosen for traces in parts.values() for trace in traces)
    for both in pairs:
        if (
            both != (CO, CROSS)
            and not is_chosen
            and all(abs(_peak(parts[name])) < _ROUNDING_DB for name in both)
        ):
            raise InputError(
                f"{path}: the {both[0]} and {both[1]} components both peak at 0 dB, as if each were "
                "normalized by itself; choose the co-polar one with --column"
            )
    summable = next((pair for pair in pairs if _share_rows(parts[pair[0]], parts[pair[1]])), None)
    if best and abs(leads[best]) >= DISTINCT_DB:
        strong, weak = best if leads[best] > 0 else best[::-1]
        why = f"the {strong} component is {abs(leads[best]):.0f} dB above the {weak} one at the peak"
        if abs(leads[best]) > 100:
            why = f"the {strong} component holds the whole field at the peak"
        for trace in parts[strong]:
            yield noted(trace, f"{why}, and is taken as co-polar" * (strong != CO))
        for trace in parts[weak]:
            yield noted(
                replace(trace, polarization=CROSS_POLAR),
                f"{why}, so the latter is cross-polar" * (weak != CROSS),
            )
        for name in sorted(set(parts) - set(best)) if is_chosen else ():
            yield from map(_alone, parts[name])
    elif is_chosen or not (summable or (TOTAL in parts and (pairs or CO not in parts))):
        yield from (_alone(trace) for traces in parts.values() for trace in traces)
    else:
        pair = summable or next(iter(pairs), None)
        why = "the total field, of both polarizations, is used"
        if pair in _TURNING_PAIRS:
            why = f"the file holds {pair[0]} and {pair[1]} components, so the total field is used"
        elif pair:
            why = (
                f"the {pair[0]} and {pair[1]} components are within {DISTINCT_DB:g} dB of each other at the "
                "peak, so neither is co-polar and their sum is used"
            )
        totals = parts.get(TOTAL) or map(_sum, *(parts[name] for name in summable or ()))
        yield from (noted(trace, why) for trace in totals)
        yield from map(_alone, parts.get(CROSS, ()) if CO not in parts else ())


def _alone(trace: Trace) -> Trace:
    if trace.component == CROSS:
        return replace(trace, polarization=CROSS_POLAR)
    note = f"only the {trace.component} component of the field is read; it must be the co-polar one"
    return noted(trace, note * (trace.component not in (CO, TOTAL)))


def _peak(traces: list[Trace]) -> float:
    return max(peak_of(_levels([trace])) for trace in traces)


def _levels(traces: list[Trace]) -> Floats:
    """With markers of missing values, such as 9999 and NaN, as nulls."""
    levels = np.concatenate([trace.levels for trace in traces])
    return np.where(abs(levels) < -NULL_DB, levels, NULL_DB)


def _share_rows(ones: list[Trace], others: list[Trace]) -> bool:
    return len(ones) == len(others) and all(
        np.array_equal(one.rows, other.rows) and np.array_equal(one.angles, other.angles)
        for one, other in zip(ones, others, strict=True)
    )


def _lead(parts: dict[str, list[Trace]], pair: _Pair) -> float:
    """By how many dB the first component is the stronger where the field peaks."""
    first, second = (_levels(parts[name]) for name in pair)
    if not _share_rows(*(parts[name] for name in pair)):
        return float(first.max() - second.max())
    if pair == (CO, CROSS) and max(abs(first.max()), abs(second.max())) < _ROUNDING_DB:
        # Each was normalized by itself, so only the headings tell.
        return np.inf
    top = np.maximum(first, second).argmax()
    return float(first[top] - second[top])


def _sum(one: Trace, other: Trace) -> Trace:
    with np.errstate(over="ignore"):
        levels = decibels(10 ** (one.levels / 10) + 10 ** (other.levels / 10))
    label = f"{one.label} + {other.label}" if one.label != other.label else one.label
    return noted(replace(one, levels=levels, label=label, component=TOTAL), *other.notes)


def selected(traces: Sequence[Trace], cross_polar: bool, envelope: bool | None, path: str) -> list[Cut]:
    """The cuts that were asked for, each cross-polar one with the co-polar peak that it lies below."""
    if cross_polar:
        traces = [_as_cross_polar(trace, traces) for trace in traces]
    co = [
        (trace, trace.as_cut(path, envelope))
        for trace in traces
        if trace.polarization == CO_POLAR and trace.is_wanted
    ]
    cross = [trace for trace in traces if trace.polarization == CROSS_POLAR and trace.is_wanted]
    peaks: dict[object, float] = collections.defaultdict(lambda: -np.inf)
    for trace in traces if cross else ():
        for key in _keys(trace) if trace.polarization == CO_POLAR else ():
            peaks[key] = max(peaks[key], _peak([trace]))
    if cross_polar and not cross:
        reasons = [note for _, cut in co[:1] for note in cut.notes if "component" in note or "total" in note]
        raise InputError(
            f"{path}: it holds no cross-polar cut{''.join(f' ({reason})' for reason in reasons)}; export "
            "co- and cross-polar components, or choose the cross-polar column with --column"
        )
    if cross_polar:
        return [_referred(trace.as_cut(path, envelope), trace, peaks) for trace in cross]
    chosen = [_referred(trace.as_cut(path, envelope), trace, peaks) for trace in cross if trace.is_chosen]
    if not co and not chosen:
        raise InputError(
            f"{path}: it holds cross-polar levels only; judge them with --cross-polar (cross_polar=True)"
        )
    left_out: dict[object, list[str]] = collections.defaultdict(list)
    places = {_keys(trace)[1] for trace, _ in co}
    for trace in cross:
        name = f" ({trace})" if trace.label or trace.plane is not None else ""
        if not trace.is_chosen:
            left_out[_keys(trace)[1] if _keys(trace)[1] in places else None].append(
                f"the cross-polar cut{name} is left out; --cross-polar (cross_polar=True) reads it"
            )
    return [noted(cut, *left_out[_keys(trace)[1]], *left_out[None]) for trace, cut in co] + [
        noted(cut, "this column is cross-polar") for cut in chosen
    ]


def _as_cross_polar(trace: Trace, traces: Sequence[Trace]) -> Trace:
    """A chosen column that says nothing of its polarization is what the user says that it is."""
    if not trace.is_chosen or trace.component in (CO, TOTAL, THETA, PHI):
        return trace
    is_settled = any(other.polarization == CROSS_POLAR for other in traces)
    return trace if is_settled and trace.component else replace(trace, polarization=CROSS_POLAR)


def _keys(trace: Trace) -> list[object]:
    """Where to seek a cross-polar trace's co-polar peak, from the nearest to the widest."""
    anywhere = (trace.frequency, trace.sweep, trace.unit)
    plane = None if trace.plane is None else trace.plane % 180
    return [(anywhere, plane, trace.series), (anywhere, plane), anywhere]


def _referred(cut: Cut, trace: Trace, peaks: dict[object, float]) -> Cut:
    reference = next((peaks[key] for key in _keys(trace) if key in peaks), trace.reference)
    if reference is not None and abs(cut.levels.max() - reference) < _ROUNDING_DB:
        return noted(
            replace(cut, reference=None), "it is normalized to its own peak, and not to the co-polar one"
        )
    return replace(cut, reference=reference)
