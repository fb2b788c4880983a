"""`sidelobe export`."""

from __future__ import annotations

from argparse import Namespace

import sidelobe
from sidelobe.cli import output, values
from sidelobe.support.units import parse_value


def run(arguments: Namespace) -> int:
    pattern = sidelobe.load(arguments.pattern)
    typed = values.only_values(arguments.words)
    antenna, angles = values.bind(pattern, typed, arguments.allow_out_of_scope, chooses_cuts=True)
    unit = "dBi" if antenna.unit == "dBi" else "dB"
    fill = None if arguments.fill is None else parse_value(arguments.fill, unit, "--fill")
    sidelobe.export(
        antenna, arguments.output, format=arguments.format, fill=fill, **values.single_angles(angles)
    )
    output.note(f"wrote {arguments.output}")
    return 0
