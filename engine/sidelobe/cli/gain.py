"""`sidelobe gain`."""

from __future__ import annotations

import math
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, core_of, load
from sidelobe.cli import output, values
from sidelobe.cli.targets import BEARINGS, Targets, split_angles, targets_of
from sidelobe.evaluate.angles import fold
from sidelobe.evaluate.explain import Explanation
from sidelobe.plots.labels import column_of
from sidelobe.support.units import Floats, number_text

_EXPLAINED = ("segment", "clause", "formula")
_MAX_NOTES = 5
_MAX_PLANES = 200
_MAX_LISTED = 5


def run(arguments: Namespace) -> int:
    pattern = load(arguments.pattern)
    parameters, typed = split_angles(pattern, arguments)
    antenna, _ = values.bind(pattern, parameters, arguments.allow_out_of_scope)
    targets = targets_of(antenna, typed, arguments)
    gains, heading = antenna.gain(**targets.own), column_of(core_of(antenna).output)
    columns: dict[str, list[Any]] = {name: a.tolist() for name, a in (targets.given | targets.found).items()}
    columns |= {
        f"input {name}" if name in (heading, *_EXPLAINED, *columns) else name: cells
        for name, cells in targets.others.items()
    }
    if arguments.explain:
        reasons = [antenna.explain(**_direction(targets.own, row)) for row in range(len(gains))]
        columns |= {name: [getattr(reason, name) for reason in reasons] for name in _EXPLAINED}
    columns[heading] = gains.tolist()
    if arguments.plot:
        from sidelobe.plots.curves import plot

        second = {name: typed[name] for name in pattern.angles if name in typed and name not in BEARINGS}
        plot(antenna, output=arguments.plot, **values.angle_lists(second))
    output.emit(_render(antenna, columns, targets, arguments), arguments.output)
    for message in _undefined_notes(antenna, targets.own, gains):
        output.note(message)
    if arguments.plot:
        output.note(f"wrote {arguments.plot}")
    return 0


def _direction(angles: dict[str, Floats], row: int) -> dict[str, float]:
    return {name: float(array[row]) for name, array in angles.items()}


def _render(antenna: Antenna, columns: dict[str, list[Any]], targets: Targets, arguments: Namespace) -> str:
    if arguments.format == "csv":
        return output.as_csv(list(columns), zip(*columns.values(), strict=True))
    if arguments.format == "json":
        return _as_json(antenna, columns)
    columns = columns | {name: (array.round(4) + 0.0).tolist() for name, array in targets.found.items()}
    shown = [
        [
            *(cell if isinstance(cell, str) else number_text(cell) for cell in row[:-1]),
            "undefined" if math.isnan(row[-1]) else f"{row[-1] + 0.0:.4f}",
        ]
        for row in zip(*columns.values(), strict=True)
    ]
    right = [index for index, cells in enumerate(columns.values()) if not isinstance(cells[0], str)]
    return output.as_table([list(columns), *shown], right, is_for_file=bool(arguments.output))


def _as_json(antenna: Antenna, columns: dict[str, list[Any]]) -> str:
    core = core_of(antenna)
    parameters: dict[str, Any] = {name: float(value) for name, value in core.binding.given.items()}
    parameters |= {name: list(zip(t.angles, t.gains, strict=True)) for name, t in core.binding.tables.items()}
    key = column_of(core.output)
    quantity = {name: getattr(core.output, name) for name in ("symbol", "unit", "about")}
    # JSON has no infinity, and its null already stands for an undefined gain.
    columns = columns | {key: ["-Infinity" if gain == -math.inf else gain for gain in columns[key]]}
    return output.as_json(
        {
            "pattern": antenna.pattern.name,
            "parameters": parameters,
            "quantity": {"key": key, **quantity},
            "gains": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        }
    )


def _undefined_notes(antenna: Antenna, angles: dict[str, Floats], gains: Floats) -> list[str]:
    """One note for each reason why a gain is missing."""
    rows = np.flatnonzero(np.isnan(gains) & ~np.isnan(sum(angles.values())))
    notes: dict[Explanation, str] = {}
    main, about = antenna.pattern.main_angle, core_of(antenna).output.about
    for plane, phi in _by_plane({name: array[rows] for name, array in angles.items()}, main):
        table = core_of(antenna).table(plane)
        owners = np.searchsorted(table.edges, fold(table.axis, phi)[0], side="right") - 1
        for index in np.unique(owners):
            stretch, missing = table.stretches[index], phi[owners == index]
            reason = antenna.explain(float(missing[0]), **plane)
            # A formula that fails at these angles may hold at every other one in its segment.
            where = _listed(missing, main) if stretch.is_defined else str(stretch)
            where += "".join(f" at {name} = {value:g}" for name, value in plane.items())
            where += f" ({reason.clause})" if reason.clause else ""
            notes.setdefault(reason, f"no {about} is defined for {where}. {reason.note}")
    return list(notes.values())[:_MAX_NOTES]


def _by_plane(angles: dict[str, Floats], main: str) -> Iterator[tuple[dict[str, float], Floats]]:
    """Each plane with its main angles; of very many planes, an even sample."""
    second = {name: array for name, array in angles.items() if name != main}
    phi = angles[main]
    planes = np.zeros(len(phi), dtype=np.intp)
    for array in second.values():
        planes = np.unique(planes * len(phi) + np.unique(array, return_inverse=True)[1], return_inverse=True)[
            1
        ]
    firsts = np.sort(np.unique(planes, return_index=True)[1])
    for row in firsts[:: max(1, len(firsts) // _MAX_PLANES)]:
        yield _direction(second, row), phi[planes == planes[row]]


def _listed(phi: Floats, main: str) -> str:
    distinct = np.unique(phi)
    if len(distinct) <= _MAX_LISTED:
        return f"{main} = {', '.join(map(number_text, distinct))}"
    first, last = number_text(distinct[0]), number_text(distinct[-1])
    return f"{len(distinct):,} of the angles given, between {main} = {first} and {last}"
