"""`sidelobe gain`."""

from __future__ import annotations

import math
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna, core_of, load
from sidelobe.cli import output, values
from sidelobe.cli.angle_file import read_angles
from sidelobe.evaluate.angles import fold
from sidelobe.evaluate.explain import Explanation
from sidelobe.language.axis import PHI
from sidelobe.support.delimited import MAX_ROWS
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, number_text

GAIN = "gain_dbi"

_EXPLAINED = ("segment", "clause", "formula")
_MAX_NOTES = 5
_MAX_PLANES = 200
_MAX_LISTED = 5


def run(arguments: Namespace) -> int:
    pattern = load(arguments.pattern)
    antenna, second = values.bind(pattern, values.only_values(arguments.words), arguments.allow_out_of_scope)
    angles, others = _directions(arguments, pattern.angles, second)
    gains = antenna.gain(**angles)
    columns: dict[str, list[Any]] = {name: array.tolist() for name, array in angles.items()}
    columns |= {
        f"input {name}" if name in (GAIN, *_EXPLAINED, *angles) else name: cells
        for name, cells in others.items()
    }
    if arguments.explain:
        reasons = [antenna.explain(**_direction(angles, row)) for row in range(len(gains))]
        columns |= {name: [getattr(reason, name) for reason in reasons] for name in _EXPLAINED}
    columns[GAIN] = gains.tolist()
    if arguments.plot:
        from sidelobe.plots.curves import plot

        plot(antenna, output=arguments.plot, **values.angle_lists(second))
    output.emit(_render(antenna, columns, arguments.format, bool(arguments.output)), arguments.output)
    for message in _undefined_notes(antenna, angles, gains):
        output.note(message)
    if arguments.plot:
        output.note(f"wrote {arguments.plot}")
    return 0


def _directions(
    arguments: Namespace, names: tuple[str, ...], second: dict[str, str]
) -> tuple[dict[str, Floats], dict[str, list[str]]]:
    if arguments.input:
        angles, others = read_angles(
            arguments.input, names, arguments.column, arguments.decimal, arguments.sheet
        )
        for name, value in values.single_angles(second).items():
            if name in angles:
                raise InputError(
                    f"{name} is both a column of {arguments.input} and on the command line; keep one"
                )
            angles[name] = np.full(len(angles[PHI.name]), value)
        return angles, others
    typed = second | {PHI.name: "0:180:1" if arguments.phi is None else arguments.phi}
    lists = values.angle_lists(typed)
    if math.prod(map(len, lists.values())) > MAX_ROWS + 1:
        raise InputError(f"more than the limit of {MAX_ROWS:,} directions; take larger steps, or use Python")
    grids = dict(zip(lists, np.meshgrid(*lists.values(), indexing="ij"), strict=True))
    return {name: grids[name].ravel() for name in (PHI.name, *second)}, {}


def _direction(angles: dict[str, Floats], row: int) -> dict[str, float]:
    return {name: float(array[row]) for name, array in angles.items()}


def _render(antenna: Antenna, columns: dict[str, list[Any]], style: str, is_for_file: bool) -> str:
    rows = zip(*columns.values(), strict=True)
    if style == "csv":
        return output.as_csv(list(columns), rows)
    if style == "json":
        parameters = {name: float(value) for name, value in core_of(antenna).binding.given.items()}
        gains = [dict(zip(columns, row, strict=True)) for row in rows]
        return output.as_json({"pattern": antenna.pattern.name, "parameters": parameters, "gains": gains})
    shown = [
        [
            *(cell if isinstance(cell, str) else number_text(cell) for cell in row[:-1]),
            "undefined" if math.isnan(row[-1]) else f"{row[-1] + 0.0:.4f}",
        ]
        for row in rows
    ]
    right = [index for index, cells in enumerate(columns.values()) if not isinstance(cells[0], str)]
    return output.as_table([list(columns), *shown], right, is_for_file=is_for_file)


def _undefined_notes(antenna: Antenna, angles: dict[str, Floats], gains: Floats) -> list[str]:
    """One note for each reason why a gain is missing."""
    rows = np.flatnonzero(np.isnan(gains) & ~np.isnan(sum(angles.values())))
    notes: dict[Explanation, str] = {}
    for plane, phi in _by_plane({name: array[rows] for name, array in angles.items()}):
        table = core_of(antenna).table(plane)
        owners = np.searchsorted(table.edges, fold(table.axis, phi)[0], side="right") - 1
        for index in np.unique(owners):
            stretch, missing = table.stretches[index], phi[owners == index]
            reason = antenna.explain(float(missing[0]), **plane)
            # A formula that fails at these angles may hold at every other one in its segment.
            where = _listed(missing) if stretch.is_defined else str(stretch)
            where += "".join(f" at {name} = {value:g}" for name, value in plane.items())
            where += f" ({reason.clause})" if reason.clause else ""
            notes.setdefault(reason, f"no gain is defined for {where}. {reason.note}")
    return list(notes.values())[:_MAX_NOTES]


def _by_plane(angles: dict[str, Floats]) -> Iterator[tuple[dict[str, float], Floats]]:
    """Each plane with its off-axis angles; of very many planes, an even sample."""
    second = {name: array for name, array in angles.items() if name != PHI.name}
    phi = angles[PHI.name]
    planes = np.zeros(len(phi), dtype=np.intp)
    for array in second.values():
        planes = np.unique(planes * len(phi) + np.unique(array, return_inverse=True)[1], return_inverse=True)[
            1
        ]
    firsts = np.sort(np.unique(planes, return_index=True)[1])
    for row in firsts[:: max(1, len(firsts) // _MAX_PLANES)]:
        yield _direction(second, row), phi[planes == planes[row]]


def _listed(phi: Floats) -> str:
    distinct = np.unique(phi)
    if len(distinct) <= _MAX_LISTED:
        return f"phi = {', '.join(map(number_text, distinct))}"
    first, last = number_text(distinct[0]), number_text(distinct[-1])
    return f"{len(distinct):,} of the angles given, between phi = {first} and {last}"
