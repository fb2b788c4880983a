"""`sidelobe check`."""

from __future__ import annotations

import sys
from argparse import Namespace

import sidelobe
from sidelobe.cli import console, output


def run(arguments: Namespace) -> int:
    options = {
        name: value for name in ("tolerance", "budget") if (value := getattr(arguments, name)) is not None
    }
    try:
        report = sidelobe.check(*arguments.specs, strict=arguments.strict, progress=_progress, **options)
    finally:
        _progress("")
    output.emit(
        output.as_json(report.to_dict()) if arguments.format == "json" else report.to_text(arguments.verbose)
    )
    return 0 if report.ok else 1


def _progress(name: str) -> None:
    if sys.stderr and sys.stderr.isatty():
        console.write(sys.stderr, "\r\x1b[K" + (name and f"checking {name} ..."))
