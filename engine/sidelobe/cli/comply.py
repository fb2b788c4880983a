"""`sidelobe comply`."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace

from sidelobe.cli import output, values
from sidelobe.errors import InputError
from sidelobe.measured.calibration import listing
from sidelobe.measured.compliance import comply
from sidelobe.measured.cut import ABSOLUTE, UNSTATED, Cut
from sidelobe.measured.reading import read_cuts
from sidelobe.pattern import load
from sidelobe.units import DBD_TO_DBI, parse_value

_STATUS = {True: 0, False: 1, None: 2}


def run(arguments: Namespace) -> int:
    pattern = load(arguments.pattern)
    antenna, angles = values.bind(pattern, values.only_values(arguments.words), arguments.allow_out_of_scope)
    cuts = _chosen(read_cuts(arguments.measured, columns=arguments.column or ()), arguments)
    between = (
        [parse_value(end, "deg", "--range") for end in arguments.range.split(":")]
        if arguments.range
        else [0, 180]
    )
    if len(between) != 2:
        raise InputError(f'--range: "{arguments.range}" is not FROM:TO; write it like 1:20')
    try:
        report = comply(
            antenna,
            cuts,
            plane=_optional(arguments.plane, "deg", "--plane"),
            peak_gain=_optional(arguments.peak_gain, "dBi", "--peak-gain"),
            percent=_optional(arguments.percent and arguments.percent.rstrip("% "), "", "--percent"),
            prominence=parse_value(arguments.prominence, "dB", "--prominence"),
            recentre=arguments.recentre,
            between=(between[0], between[1]),
            angles=values.single_angles(angles),
        )
    except InputError as error:
        raise InputError(f"{arguments.measured}: {error}") from None
    if arguments.plot:
        report.plot(arguments.plot)
    if arguments.format == "csv":
        rows: list[list[output.Cell]] = [
            [str(r.cut), p.angle, p.state, p.limit, p.excess, p.gain]
            for r in report.cuts
            for p in r.all_peaks
        ]
        output.emit(output.as_csv(["cut", "angle", "state", "limit_dbi", "excess_db", "gain_dbi"], rows))
    else:
        output.emit(output.as_json(report.to_dict()) if arguments.format == "json" else str(report))
    for message in report.notes:
        output.note(message)
    for result in report.cuts:
        if result.complies is None:
            output.note(f"{result.cut} cannot be judged: {result.doubt}")
    return _STATUS[report.complies]


def _optional(text: str | None, unit: str, name: str) -> float | None:
    return None if text is None else parse_value(text, unit, name)


def _chosen(cuts: list[Cut], arguments: Namespace) -> list[Cut]:
    if arguments.cuts:
        numbers = [word.strip() for word in arguments.cuts.split(",")]
        if not all(word.isdecimal() and 1 <= int(word) <= len(cuts) for word in numbers):
            raise InputError(
                f'--cuts: "{arguments.cuts}" does not name cuts of this file; they are {listing(cuts)}'
            )
        cuts = [replace(cuts[int(word) - 1], sweep=1) for word in dict.fromkeys(numbers)]
    offset = DBD_TO_DBI if arguments.unit == "dBd" else 0.0
    return [
        replace(cut, levels=cut.levels + offset, unit=ABSOLUTE)
        if arguments.unit and cut.unit == UNSTATED
        else cut
        for cut in cuts
    ]
