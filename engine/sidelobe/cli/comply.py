"""`sidelobe comply`."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace

from sidelobe.api.objects import load
from sidelobe.cli import output, values
from sidelobe.measured.calibration import listing
from sidelobe.measured.compliance import comply
from sidelobe.measured.cut import Cut
from sidelobe.measured.reading import read_cuts
from sidelobe.measured.result import CutResult
from sidelobe.support.errors import InputError
from sidelobe.support.units import parse_value

_STATUS = {True: 0, False: 1, None: 2}


def run(arguments: Namespace) -> int:
    pattern = load(arguments.pattern)
    typed = values.only_values(arguments.words)
    antenna, angles = values.bind(pattern, typed, arguments.allow_out_of_scope, chooses_cuts=True)
    cuts = read_cuts(
        arguments.measured,
        columns=arguments.column or (),
        unit=arguments.unit,
        span=_optional(arguments.span, "deg", "--span"),
        cross_polar=arguments.cross_polar,
        sheet=arguments.sheet,
        envelope=arguments.envelope,
    )
    cuts = _chosen(cuts, arguments.cuts) if arguments.cuts else cuts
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
            elevation=_optional(arguments.elevation, "deg", "--elevation"),
            envelope=arguments.envelope,
        )
    except InputError as error:
        raise InputError(f"{arguments.measured}: {error}") from None
    if arguments.plot:
        report.plot(arguments.plot)
    if arguments.format == "csv":
        rows = [row for result in report.cuts for row in _rows(result)]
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


def _rows(result: CutResult) -> list[list[output.Cell]]:
    """A row for each peak, and for the worst sample of each stretch that no peak stands for."""
    points = [
        stretch.worst._replace(state="over the limit") for stretch in result.beyond_peaks(result.over_limit)
    ]
    return [
        [str(result.cut), p.angle, p.state, p.limit, p.excess, p.gain] for p in [*result.all_peaks, *points]
    ]


def _chosen(cuts: list[Cut], choice: str) -> list[Cut]:
    numbers = [word.strip() for word in choice.split(",")]
    if not all(word.isdecimal() and 1 <= int(word) <= len(cuts) for word in numbers):
        raise InputError(f'--cuts: "{choice}" does not name cuts of this file; they are {listing(cuts)}')
    return [replace(cuts[int(word) - 1], sweep=1) for word in dict.fromkeys(numbers)]
