"""`sidelobe audit`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

import sidelobe
from sidelobe.cli import output


def run(arguments: Namespace) -> int:
    report = sidelobe.audit(arguments.spec, arguments.text)
    renderers: dict[str, Callable[[], str]] = {
        "text": report.to_text,
        "html": lambda: output.Html(report.to_html()),
        "json": lambda: output.as_json(report.to_dict()),
    }
    style = arguments.format or Path(arguments.output or "").suffix.lower()[1:]
    output.emit(renderers.get(style, report.to_text)(), arguments.output)
    if arguments.output:
        output.note(f"wrote {arguments.output}: {report.summary()}")
    return 0 if report.ok else 1
