"""What is wrong with one antenna, as `bind` and `gain` show it."""

from __future__ import annotations

import contextlib
import itertools
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.evaluate.table import Stretch, Table
from sidelobe.language.axis import OFF_AXIS
from sidelobe.language.instance import Fork, Span
from sidelobe.language.model import flaw_of
from sidelobe.language.statements import wide_overlap
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import demands
from sidelobe.maths.data import Data
from sidelobe.maths.digits import TooLarge, has_value
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.maths.series import is_index
from sidelobe.probing.draws import Draw
from sidelobe.probing.joins import join_faults
from sidelobe.probing.jumps import jump_faults
from sidelobe.probing.subject import COVERAGE, DEFINEDNESS, PEAK, ROUNDING, Fault, Subject
from sidelobe.support.errors import InputError, SidelobeWarning

ABOVE_PEAK_DB = 0.01

_GRID = np.union1d(np.geomspace(1e-6, 180, 120), np.arange(-360, 360.1, 0.5))
_SHARES = np.linspace(0, 1, 13)[1:-1]


@dataclass(frozen=True)
class Examination:
    """`antenna` is None if `bind` refused it."""

    antenna: Antenna | None
    faults: tuple[Fault, ...] = ()


def bound(pattern: Pattern, draw: Draw) -> Antenna | None:
    with warnings.catch_warnings(action="ignore", category=SidelobeWarning), contextlib.suppress(InputError):
        return pattern.bind(strict=True, **draw.parameters)
    return None


def examine(pattern: Pattern, draw: Draw, tolerance: float, also: Sequence[float] = ()) -> Examination:
    """`tolerance` is the largest undeclared step, and `also` holds angles to try first."""
    subject, antenna = Subject(pattern, draw), bound(pattern, draw)
    with np.errstate(all="ignore"):
        if not subject.is_within_stated_limits():
            return Examination(None)
        faults = list(
            _faults(subject, antenna, tolerance, also) if antenna else subject.reasons_for_refusal()
        )
        if any(not fault.flaw and fault.kind != PEAK for fault in faults):
            faults = _beyond_rounding(subject, faults)
    return Examination(antenna, tuple(faults))


def _faults(subject: Subject, antenna: Antenna, tolerance: float, also: Sequence[float]) -> Iterator[Fault]:
    table = core_of(antenna).table(subject.angles)
    yield from _gain_faults(subject, antenna, table, also)
    yield from join_faults(subject, antenna, table, tolerance)
    yield from jump_faults(subject, antenna, tolerance, list(also))
    yield from (fault for fork in subject.fixed_forks() for fault in _case_faults(subject, fork))
    yield from _shared_angles(subject, also)
    yield from subject.lacking_beside_the_gain()


def _beyond_rounding(subject: Subject, faults: list[Fault]) -> list[Fault]:
    """An antenna within rounding of a boundary counts as on it, though its formulas see that it is not."""
    instance = subject.instance
    if subject.has_overflow() or subject.is_tie_in(demands(instance)):
        return []
    guards = [piece.guard for piece in instance.pieces]
    guards += [when for fork in subject.fixed_forks() for when in fork.wins]
    return [fault for fault in faults if fault.kind == COVERAGE] if subject.is_tie_in(guards) else faults


def _gain_faults(subject: Subject, antenna: Antenna, table: Table, also: Sequence[float]) -> Iterator[Fault]:
    stretches = [stretch for stretch in table.stretches if not stretch.is_sliver]
    cuts = [cut for stretch in stretches for cut in (stretch.start, stretch.end)]
    inside = [s.start[0] + (s.end[0] - s.start[0]) * _SHARES for s in stretches]
    beside = [angle + (side - 0.5) * 2e-9 * max(abs(angle), 1) for angle, side in cuts]
    phi = np.concatenate([also, [angle for angle, _ in cuts], _GRID, *inside, beside])
    phi = phi[(phi >= table.stretches[0].first) & (phi <= table.stretches[-1].last)]
    gains = antenna.gain(phi, **subject.angles)
    owners = np.searchsorted(table.edges, phi, side="right") - 1
    is_lacking = ~np.isfinite(gains)
    if subject.instance.spec.version > 1:
        # -inf is a true null, unless the formula comes to it with no help from an angle.
        has_null = np.array(
            [bool(s.branch and _has_its_constants(subject, s.branch.piece.gain)) for s in table.stretches]
        )
        is_lacking &= ~((gains == -np.inf) & has_null[owners]) | _is_all_null(subject, antenna, phi, gains)
    for index in np.unique(owners[is_lacking]).tolist():
        stretch = table.stretches[index]
        if not stretch.is_sliver and (stretch.branch is None or stretch.is_defined):
            angles = phi[is_lacking & (owners == index)].tolist()
            found = [
                _lacking_gain(subject, table, stretch, angle)
                for angle in (angles[0], angles[len(angles) // 2])
            ]
            yield min(found, key=lambda fault: fault.kind == ROUNDING)
    yield from _peak_faults(subject, antenna, phi, np.where(is_lacking, -np.inf, gains))


def _is_all_null(subject: Subject, antenna: Antenna, phi: np.ndarray, gains: np.ndarray) -> bool:
    """Whether the antenna has no finite gain in this plane, nor in those beside it."""
    if np.isfinite(gains).any():
        return False
    for offset in (-12.3, 12.3):
        with contextlib.suppress(InputError):
            if np.isfinite(antenna.gain(phi, **{n: x + offset for n, x in subject.angles.items()})).any():
                return False
    return True


def _has_its_constants(subject: Subject, expr: Expr | None) -> bool:
    """Whether every part that depends on no angle is finite."""
    if expr is None or isinstance(expr, Data):
        return True
    if subject.instance.angles_in(expr) or any(map(is_index, names_in(expr))):
        return all(_has_its_constants(subject, arg) for arg in subject.program.inlined(expr).args)
    return bool(np.isfinite(subject.value(expr)))


def _shared_angles(subject: Subject, also: Sequence[float]) -> Iterator[Fault]:
    """Cases that depend on the main angle, of which two hold at one of these angles."""
    axis = subject.instance.axis
    for fork in (fork for fork in subject.instance.forks if fork not in subject.fixed_forks()):
        line = _GRID[(axis.low <= _GRID) & (axis.high >= _GRID)]
        for phi in also:
            yield from _case_faults(subject.along(phi), fork)
        wins = [
            subject.along(line).test(condition) & np.full(line.shape, True) for _, condition, _ in fork.cases
        ]
        shared = line[np.sum(wins, axis=0) > 1]
        for phi in shared[len(shared) // 2 :][:1].tolist():
            yield from (fault.at(phi) for fault in _case_faults(subject.along(phi), fork))


def _lacking_gain(subject: Subject, table: Table, stretch: Stretch, phi: float) -> Fault:
    if stretch.branch is None:
        return _gap(subject, table, phi)
    piece = stretch.branch.piece
    segment, context = piece.span.segment, piece.span.context
    if fault := subject.root_cause(names_in(piece.gain)):
        return fault.at(phi)
    place = segment.gain.place if segment.gain else segment.place
    with contextlib.suppress(TooLarge):
        if not has_value(subject.precise_at(phi).value(piece.gain)):
            return Fault(
                DEFINEDNESS, f"the gain has no value at {phi:.6g}°", place, context, segment.ref, phi
            )
    return Fault(ROUNDING, f"floating point loses the gain at {phi:.6g}°", place, context, segment.ref, phi)


def _gap(subject: Subject, table: Table, phi: float) -> Fault:
    instance = subject.instance
    spans = [span for span in instance.spans if subject.holds(span.guard)]
    if fault := next(subject.lacking_in_layout(), None):
        return fault.at(phi)
    for fork in (fork for fork in instance.forks if not fork.quantity and subject.holds(fork.guard)):
        if not any(subject.holds(condition) for _, condition, _ in fork.cases):
            first = fork.cases[0][0]
            return Fault(
                COVERAGE, "gap: none of these cases holds", first.place, fork.context, first.ref, phi
            )

    def distance(span: Span) -> tuple[bool, float]:
        start, end = table.cuts(span)
        return end <= (phi, 0) or start <= (phi, 0), min(abs(start[0] - phi), abs(end[0] - phi))

    nearest = min(spans or instance.spans, key=distance)
    message = f"gap: no segment covers {phi:.6g}°"
    return Fault(COVERAGE, message, nearest.segment.place, nearest.context, nearest.segment.ref, phi)


def _case_faults(subject: Subject, fork: Fork) -> Iterator[Fault]:
    held = [case for case in fork.cases if subject.holds(case[1])] if subject.holds(fork.guard) else []
    for (_, earlier, _), (formula, condition, flaw) in itertools.combinations(held, 2):
        is_wide = subject.holds(wide_overlap(subject.instance, earlier, condition))
        extent = "more than its boundary" if is_wide else "a value"
        message = f"overlap: {formula} shares {extent} with an earlier case"
        excuse = None if is_wide else subject.excuse(flaw, fork.context)
        yield Fault(COVERAGE, message, formula.place, fork.context, formula.ref, flaw=excuse)


def _peak_faults(subject: Subject, antenna: Antenna, phi: np.ndarray, gains: np.ndarray) -> Iterator[Fault]:
    definition, context = subject.instance.definition, subject.instance.context
    if definition.peak:
        peak = compile_expr(context.expr(definition.peak.tree))(subject.values)
    else:
        peak = antenna.gain(0.0, **subject.angles) if definition.axis.kind == OFF_AXIS else np.nan
    if (excess := float(gains.max() - peak)) > ABOVE_PEAK_DB:
        angle, flaw = (
            float(phi[gains.argmax()]),
            subject.excuse(flaw_of(definition.flaws, "above-peak"), context),
        )
        yield Fault(
            PEAK,
            "a side lobe lies above the peak",
            definition.place,
            context,
            definition.ref,
            angle,
            excess,
            flaw,
        )


def blows_up(pattern: Pattern, draw: Draw, phi: float) -> bool:
    """Whether the gain runs away here. No float need lie exactly on a pole."""

    def gain(values: dict[str, float]) -> float:
        antenna = bound(pattern, Draw({name: values.get(name, x) for name, x in draw.parameters.items()}, {}))
        with contextlib.suppress(InputError):
            return (
                float(antenna.gain(values[ALONG.name], **{n: values[n] for n in draw.angles}))
                if antenna
                else np.nan
            )
        return np.nan

    here = {**Subject(pattern, draw).numbers, **draw.angles, ALONG.name: phi}

    def runs_away(name: str, side: int) -> bool:
        near, nearer = (gain(here | {name: here[name] * (1 + side * share)}) for share in (1e-3, 1e-5))
        # A jump beside this point gives one large step; a pole gives two.
        return abs(nearer - near) > 10 and abs(gain(here) - nearer) > 10

    definition = core_of(pattern).definition
    axes = {ALONG.name: definition.axis} | {name: item.axis for name, item in definition.angles.items()}

    def sides(name: str) -> tuple[int, ...]:
        """Towards a segment's open end a gain may run away from one side, and yet have a value everywhere."""
        axis = axes.get(name)
        if axis is None or axis.low < here[name] * (1 + 1e-3) < axis.high:
            return -1, 1
        ends = (axis.low, axis.low_is_closed), (axis.high, axis.high_is_closed)
        return (-1,) if (here[name], True) in ends else ()

    return any(sides(name) and all(runs_away(name, side) for side in sides(name)) for name in here)
