"""The command line: a thin layer that parses arguments, calls the library and prints."""

from __future__ import annotations

import importlib
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from sidelobe.cli.arguments import parse_arguments
from sidelobe.cli.output import note
from sidelobe.errors import SidelobeError, SidelobeWarning

BAD_INPUT = 2


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status: 0 fine, 1 findings or differences, 2 bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings(action="default", category=SidelobeWarning):
            warnings.showwarning = _show_warning
            arguments = parse_arguments(list(sys.argv[1:] if argv is None else argv))
            module, _, function = arguments.handler.partition(":")
            status: int = getattr(importlib.import_module(f"sidelobe.cli.{module}"), function)(arguments)
            sys.stdout.flush()
            return status
    except SystemExit as request:
        return int(request.code or 0)
    except SidelobeError as error:
        print(f"error: {error}", file=sys.stderr)
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants; keep Python's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if os.environ.get("SIDELOBE_DEBUG"):
            raise
        print(
            f"error: unexpected {error!r}; set SIDELOBE_DEBUG=1 for the details, and please report it",
            file=sys.stderr,
        )
    return BAD_INPUT


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    note(str(message), "warning")
