"""`sidelobe sheet`."""

from __future__ import annotations

from argparse import Namespace

import sidelobe
from sidelobe.api.objects import bind_each
from sidelobe.cli import output, values
from sidelobe.support.errors import InputError


def run(arguments: Namespace) -> int:
    names, typed = values.split_words(arguments.words)
    if typed and not names:
        raise InputError("name the pattern that these values are for; `sidelobe list` shows them all")
    antennas, angles = bind_each(
        [sidelobe.load(name) for name in names if typed], typed, not arguments.allow_out_of_scope
    )
    if angles:
        raise InputError(f"a sheet shows the principal planes by itself; leave out {', '.join(angles)}")
    latex = sidelobe.sheet(
        *(antennas or names), output=arguments.output, fragment=arguments.fragment, short=arguments.short
    )
    if arguments.output:
        output.note(f"wrote {arguments.output}")
    else:
        output.emit(latex)
    return 0
