"""`sidelobe plot`."""

from __future__ import annotations

from argparse import Namespace

import sidelobe
from sidelobe.api.objects import bind_each
from sidelobe.cli import output, values
from sidelobe.support.errors import InputError


def run(arguments: Namespace) -> int:
    names, typed = values.split_words(arguments.words)
    if not names:
        raise InputError("name a pattern to plot; `sidelobe list` shows them all")
    patterns = [sidelobe.load(name) for name in names]
    known = {name for pattern in patterns for name in (*pattern.parameters, *pattern.angles)}
    main = {name: typed.pop(name) for name in {p.main_angle for p in patterns} - known if name in typed}
    antennas, angles = bind_each(
        patterns, values.with_tables(patterns, typed), not arguments.allow_out_of_scope
    )
    planes = values.angle_lists(angles | main)
    sidelobe.plot(*antennas, output=arguments.output, axis=arguments.axis, title=arguments.title, **planes)
    output.note(f"wrote {arguments.output}")
    return 0
