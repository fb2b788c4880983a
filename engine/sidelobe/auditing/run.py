"""Audits every pattern of a spec, then lists what the text holds that none of them accounts for."""

from __future__ import annotations

import datetime
import hashlib
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace

from sidelobe.auditing.copy import Copy, read_copy
from sidelobe.auditing.leftovers import leftovers, skipped_rows
from sidelobe.auditing.lines import pattern_rows
from sidelobe.auditing.matcher import Matcher
from sidelobe.auditing.report import AuditReport
from sidelobe.auditing.rows import Item, Signature
from sidelobe.auditing.signatures import file_beside, read_signatures, with_signatures
from sidelobe.auditing.source import Source
from sidelobe.language.loader import Files
from sidelobe.language.model import Spec
from sidelobe.support.files import PathLike

_ID_LENGTH = 10


def audit(
    spec: PathLike,
    text: PathLike,
    *,
    pages: Iterable[int] = (),
    signatures: PathLike | None = None,
    strict: bool = False,
) -> AuditReport:
    """Hold a spec, or one pattern of it, against a copy of its text: plain, Markdown with LaTeX, Word or PDF.

    `pages` of a PDF count from 1. `signatures` is the file of decisions, by default beside the spec.
    With `strict`, the report is `ok` only if every row is matched or signed.
    """
    opened, name = Files().open(spec)
    path = file_beside(opened.path) if signatures is None else os.fspath(signatures)
    source = read_copy(os.fspath(text), opened, tuple(pages))
    report = audit_source(opened, name, source, read_signatures(path))
    return replace(report, strict=strict, signatures_file=path)


def audit_source(spec: Spec, name: str, source: Source, signatures: Sequence[Signature] = ()) -> AuditReport:
    rows, sha256 = _rows(spec, Copy(source, spec)), source.sha256
    # Every pattern is matched, so that the formulas of those not asked for do not count as lacking.
    hidden = {item.id for item, patterns in rows.items() if name and patterns and name not in patterns}
    items = [item for item in with_signatures(list(rows), signatures, sha256) if item.id not in hidden]
    return AuditReport(
        spec.full_name(name) if name else spec.id,
        source.name,
        tuple(items),
        spec.fingerprint,
        sha256,
        datetime.date.today().isoformat(),
        source=source,
    )


def _rows(spec: Spec, copy: Copy) -> dict[Item, set[str]]:
    """Each row in the order of the file, with the patterns that share it."""
    matchers = [Matcher(spec, definition, copy) for definition in spec.patterns.values()]
    shared: dict[Item, set[str]] = {}
    for item in (item for matcher in matchers for item in pattern_rows(matcher)):
        shared.setdefault(replace(item, pattern=""), set()).add(item.pattern)
    for matcher in matchers:
        shared |= {item: {matcher.definition.name} for item in skipped_rows(matcher)}
    shared |= {item: set() for item in leftovers(spec, copy)}
    rows = {}
    for item, names in sorted(shared.items(), key=lambda pair: pair[0].line or float("inf")):
        pattern = min(names) if len(names) == 1 < len(matchers) else ""
        said = "\n".join([spec.id, pattern, item.verdict, item.clause, item.kind, item.subject, item.id])
        rows[replace(item, pattern=pattern, id=hashlib.sha256(said.encode()).hexdigest()[:_ID_LENGTH])] = (
            names
        )
    return rows
