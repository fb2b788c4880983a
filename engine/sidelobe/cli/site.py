"""`sidelobe site`."""

from __future__ import annotations

from argparse import Namespace

from sidelobe.cli import output
from sidelobe.website.folder import write_site


def run(arguments: Namespace) -> int:
    output.note(f"wrote {write_site(arguments.specs, arguments.output)}; open it in a browser")
    return 0
