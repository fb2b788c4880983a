"""`sidelobe code`."""

from __future__ import annotations

from argparse import Namespace

import sidelobe
from sidelobe.api.objects import core_of
from sidelobe.cli import output
from sidelobe.coding.files import source_for
from sidelobe.support.errors import InputError
from sidelobe.support.files import write_atomically


def run(arguments: Namespace) -> int:
    for word in arguments.parameters:
        if "=" in word:
            raise InputError(
                f'"{word}": the function takes the values, so give just the name, {word.split("=")[0]}'
            )
    core = core_of(sidelobe.load(arguments.pattern))
    write_atomically(
        arguments.output, source_for(arguments.output, core.spec, core.key, arguments.parameters)
    )
    output.note(f"wrote {arguments.output}")
    return 0
