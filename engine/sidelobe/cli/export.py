"""`sidelobe export`."""

from __future__ import annotations

from argparse import Namespace

import sidelobe
from sidelobe.cli import output, values
from sidelobe.support.units import parse_value


def run(arguments: Namespace) -> int:
    pattern = sidelobe.load(arguments.pattern)
    antenna, angles = values.bind(pattern, values.only_values(arguments.words), arguments.allow_out_of_scope)
    fill = None if arguments.fill is None else parse_value(arguments.fill, "dBi", "--fill")
    sidelobe.export(
        antenna, arguments.output, format=arguments.format, fill=fill, **values.single_angles(angles)
    )
    output.note(f"wrote {arguments.output}")
    return 0
