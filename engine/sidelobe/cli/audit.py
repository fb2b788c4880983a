"""`sidelobe audit`."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

import sidelobe
from sidelobe.auditing.report import AuditReport
from sidelobe.auditing.signatures import sign
from sidelobe.cli import output
from sidelobe.support.errors import InputError, short_path


def _report(arguments: Namespace) -> AuditReport:
    if not arguments.sign and (arguments.by or arguments.disagree or arguments.remark):
        raise InputError("--by, --disagree and --remark belong to a decision; name its rows with --sign")
    if not arguments.sign and arguments.signatures and not Path(arguments.signatures).exists():
        raise InputError(f"{arguments.signatures}: no such file; check its name, or create it with --sign")
    return sidelobe.audit(
        arguments.spec,
        arguments.text,
        pages=_pages(arguments.pages) if arguments.pages is not None else (),
        signatures=arguments.signatures,
        strict=arguments.strict,
    )


def _pages(text: str) -> list[int]:
    runs = [re.fullmatch(r"(\d{1,4})(?:[-–](\d{1,4}))?", run.strip()) for run in text.split(",")]
    spans = [range(int(run[1]), int(run[2] or run[1]) + 1) if run else range(0) for run in runs]
    if not all(spans):
        raise InputError(f'cannot read --pages "{text}"; write page numbers and ranges, such as 3,12-14')
    return [page for span in spans for page in span]


def run(arguments: Namespace) -> int:
    report = _report(arguments)
    if arguments.sign:
        by, agrees, remark = arguments.by or "", not arguments.disagree, arguments.remark or ""
        sign(report.signatures_file, report.items, report.text_sha256, arguments.sign, by, agrees, remark)
        output.note(f"wrote {short_path(report.signatures_file)}")
        report = _report(arguments)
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
