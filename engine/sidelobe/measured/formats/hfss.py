"""HFSS: far-field data (`.ffd`), and reports exported as columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sidelobe.measured import headings, levels
from sidelobe.measured import polarization as parts
from sidelobe.measured.columns import read_traces
from sidelobe.measured.cut import RELATIVE
from sidelobe.measured.formats.lines import Lines, numbers_in, top_of
from sidelobe.measured.headings import Heading
from sidelobe.measured.traces import Request, Trace, by_plane, decibels, off_the_axis
from sidelobe.support.errors import InputError

NAME = "HFSS"

# Such as dB(RealizedGainRHCP)_1 [] - Freq='14GHz' Phi='90deg'.
_QUANTITY = re.compile(
    r"(?:(\w+)\()?((?:Realized|System)?(?:Gain|Dir)|rE)(Total|Theta|Phi|[LR]HCP|L3[XY]|[XYZ])\)?(_\d+)?"
    r"\s*(?:\[([^\]]*)\])?(.*)"
)
_COMPONENTS = {
    "Total": parts.TOTAL,
    "Theta": parts.THETA,
    "Phi": parts.PHI,
    "RHCP": parts.RIGHT,
    "LHCP": parts.LEFT,
    "L3X": parts.HORIZONTAL,
    "L3Y": parts.VERTICAL,
}


def fits(lines: list[str]) -> bool:
    top = top_of(lines, 3)
    if len(top) < 3 or not all(len(sweep := numbers_in(line)) == 3 and sweep[2] >= 1 for line in top[:2]):
        return False
    return top[2].lower().startswith("frequenc") or len(numbers_in(top[2])) == 4


def read(lines: list[str], path: str) -> Iterator[Trace]:
    reader = Lines(lines, path)
    sweeps = [reader.take(f"the first, last and number of {angle}", 3) for angle in "θφ"]
    count = reader.count(sweeps[0][2]) * reader.count(sweeps[1][2])
    is_swept = (reader.peek() or "").lower().lstrip().startswith("frequencies")
    for _ in range(reader.count(_keyed(reader, "Frequencies")) if is_swept else 1):
        gigahertz = _keyed(reader, "Frequency") / 1e9 if is_swept else None
        fields, rows = reader.block(float(count), 4)
        theta, phi = np.meshgrid(*(np.linspace(a, b, int(n)).round(9) for a, b, n in sweeps), indexing="ij")
        angles, planes = off_the_axis(theta.ravel(), phi.ravel(), path)
        note = "the file holds θ and φ fields in volts, so their total is used, as a relative level"
        total = decibels((fields**2).sum(axis=1))
        trace = Trace(angles, total, RELATIVE, frequency=gigahertz, notes=(note,), rows=rows)
        yield from [trace] if planes is None else by_plane(trace, planes, path)
    if reader.peek() is not None:
        reader.text("")
        raise reader.error("more follows than the counts at the top announce; correct them")


def _keyed(reader: Lines, keyword: str) -> float:
    line = reader.text(keyword).strip()
    if not line.lower().startswith(keyword.lower()) or len(values := numbers_in(line[len(keyword) :])) != 1:
        raise reader.error(f'expected {keyword} and a number, found "{line[:60]}"; correct the counts above')
    return values[0]


def is_report(lines: list[str]) -> bool:
    return any(re.search(r"\b(Theta|Phi) ?\[(deg|rad)\]", line) for line in top_of(lines, 10)) and any(
        _QUANTITY.search(line) or "Near" in line for line in top_of(lines, 10)
    )


def read_report(lines: list[str], request: Request) -> list[Trace]:
    if any(re.search(r"Near[EH]", line) for line in top_of(lines, 10)):
        raise InputError(f"{request.path}: this HFSS report is of a near field; export a far-field report")
    for line in top_of(lines, 10):
        # With θ in the headings, each column is a sweep of φ.
        for theta in re.findall(r"Theta='(-?[\d.]+)deg'", line):
            off_the_axis(np.array([float(theta)] * 2), np.array([0.0, 1.0]), request.path)
    return read_traces(lines, request, _interpret, is_polar=True)


def _interpret(heading: str) -> Heading:
    found = _QUANTITY.fullmatch(heading.strip())
    plain = headings.interpret(heading)
    if found is None:
        is_axis = re.match(r"(Theta|Phi|Freq) ?\[", heading.strip())
        return plain if is_axis else replace(plain, role=headings.OTHER, part="")
    function, quantity, axis, copy, unit, settings = (group or "" for group in found.groups())
    function, is_field = function.lower(), quantity == "rE"
    if function.startswith("db"):
        scale = "dB" if is_field or "normalize" in function else "dBi"
    elif function == "normalize":
        scale = levels.AMPLITUDE if is_field else levels.POWER
    else:
        scale = levels.AMPLITUDE if is_field else levels.GAIN_RATIO
    # 20 log of a gain, or 10 log of a field, is not its level.
    right = "db20" if is_field else "db10"
    known = ("", "db", right, f"{right}normalize", "normalize", "abs", "mag", *(("re", "im") * is_field))
    is_level = function in known and axis in _COMPONENTS
    part = function * (function in ("re", "im"))
    others = re.sub(r"(Phi|Freq)='[^']*'", "", settings).strip(" -")
    return Heading(
        re.sub(r"theta='[^']*'", "", plain.words),
        headings.LEVEL if is_level else headings.OTHER,
        _COMPONENTS.get(axis, ""),
        f"{quantity}{copy * (not settings.strip())} {unit * is_field} {others} {bool(part)} "
        f"{headings.frequency_in(plain.words, '')}",
        part,
        scale,
        ("the levels are directivities, which leave out the antenna's losses",) * quantity.endswith("Dir"),
    )
