"""The command line: a thin layer that parses arguments, calls the library and prints."""

from __future__ import annotations

import importlib
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from sidelobe.cli import console
from sidelobe.cli.arguments import parse_arguments
from sidelobe.cli.output import note
from sidelobe.language.file_names import comparing_names
from sidelobe.support.errors import SidelobeError, SidelobeWarning

BAD_INPUT = 2

# Which files' names are held against their ids. `check` takes all, and `diff` none, as git hands it temporary
# names. The other commands let a scratch name such as my.yaml pass.
_NAMED_AFTER_ID = {"check": "", "diff": None}
_LIKE_AN_ID = r"[A-Z].*\d"


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status: 0 fine, 1 findings or differences, 2 bad input."""
    console.prepare()
    try:
        with warnings.catch_warnings(action="default", category=SidelobeWarning):
            warnings.showwarning = _show_warning
            status = _run(list(sys.argv[1:] if argv is None else argv))
        # argparse leaves its help in the buffer.
        console.write(sys.stdout, "")
        return status
    except SidelobeError as error:
        message = str(error)
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if os.environ.get("SIDELOBE_DEBUG"):
            raise
        message = f"unexpected {error!r}; set SIDELOBE_DEBUG=1 for the details, and please report it"
    console.write(sys.stderr, f"error: {message}\n")
    return BAD_INPUT


def _run(words: list[str]) -> int:
    try:
        arguments = parse_arguments(words)
    except SystemExit as request:
        return int(request.code or 0)
    with comparing_names(_NAMED_AFTER_ID.get(arguments.handler, _LIKE_AN_ID)):
        status: int = importlib.import_module(f"sidelobe.cli.{arguments.handler}").run(arguments)
    return status


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    note(str(message), "warning")
