"""`sidelobe diff`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable

import sidelobe
from sidelobe.cli import output, values


def run(arguments: Namespace) -> int:
    typed = values.only_values(arguments.words)
    report = sidelobe.diff(
        arguments.old, arguments.new, typed or None, strict=not arguments.allow_out_of_scope
    )
    renderers: dict[str, Callable[[], str]] = {
        "text": report.to_text,
        "markdown": report.to_markdown,
        "json": lambda: output.as_json(report.to_dict()),
    }
    output.emit(renderers[arguments.format]())
    return 0 if report.same else 1
