"""Auditors' decisions, kept in a small JSON file beside the spec."""

from __future__ import annotations

import datetime
import json
import os
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from pathlib import Path

from sidelobe.auditing.rows import NOT_COMPARED, REMOVED, Item, Signature
from sidelobe.language.catalogue import BUNDLED
from sidelobe.support.errors import InputError
from sidelobe.support.files import read_text, write_atomically

MAX_BYTES = 5_000_000


def file_beside(spec_path: str) -> str:
    return str(Path(spec_path).with_suffix(".signatures.json"))


def read_signatures(path: str) -> list[Signature]:
    if not os.path.exists(path):
        return []
    remedy = "restore the file, or move it away and sign again"
    try:
        found = [Signature(**entry) for entry in json.loads(read_text(path, MAX_BYTES))["signatures"]]
    except json.JSONDecodeError as error:
        raise InputError(f"{path}:{error.lineno}: not valid JSON ({error.msg}); {remedy}") from None
    except (KeyError, TypeError, RecursionError):
        raise InputError(f"{path}: not a file of signatures, as `audit --sign` writes it; {remedy}") from None
    for number, signature in enumerate(found, 1):
        for key, value in vars(signature).items():
            if not isinstance(value, bool if key == "agrees" else str) or (key == "by" and not value):
                raise InputError(f'{path}: signature {number} has no valid "{key}"; {remedy}')
    return found


def _stale(items: Sequence[Item], signatures: Iterable[Signature]) -> dict[str, Item | None]:
    """Each signed row that is gone, with the unsigned row that has taken its place, if one has."""
    ids, signatures = {item.id for item in items}, list(signatures)
    signed = {signature.id for signature in signatures}
    unsigned = [item for item in items if item.is_open and item.id not in signed]
    heirs: dict[str, Item | None] = {}
    for old in signatures:
        if old.id not in ids and old.id not in heirs:
            free = (x for x in unsigned if (x.clause, x.subject) == (old.clause, old.subject))
            heirs[old.id] = next((item for item in free if item not in heirs.values()), None)
    return heirs


def with_signatures(items: Sequence[Item], signatures: Iterable[Signature], text_sha256: str) -> list[Item]:
    """The rows with their signatures, and an open row for each signed line that has been taken out."""
    own = [signature for signature in signatures if signature.text_sha256 == text_sha256]
    stale, detail = _stale(items, own), "this row was signed, and is gone; sign it again to confirm that"
    earlier = {heir.id: old for old, heir in stale.items() if heir}
    rows = [
        replace(x, signatures=tuple(s for s in own if s.id == x.id), replaces=earlier.get(x.id, ""))
        for x in items
    ]
    gone = {s.id: s for s in own if s.id in stale and stale[s.id] is None}
    return rows + [
        Item(NOT_COMPARED, s.clause, s.spec, "", detail, kind=REMOVED, subject=s.subject, id=s.id)
        for s in gone.values()
    ]


def sign(
    path: str, items: Sequence[Item], text_sha256: str, ids: Sequence[str], by: str, agrees: bool, remark: str
) -> None:
    """Record one decision on each of these rows. It replaces the same person's earlier one."""
    if not by.strip():
        raise InputError("a signature needs a name; give yours with --by")
    if BUNDLED in Path(path).resolve().parents:
        raise InputError("signatures cannot be kept beside a bundled spec; name a file with --signatures")
    rows = {item.id: item for item in items}
    if unknown := [row for row in ids if row not in rows]:
        raise InputError(
            f'there is no row "{unknown[0]}"; run the audit again, since a row\'s id changes with its line'
        )
    if not agrees and any(rows[row].kind == REMOVED for row in ids):
        raise InputError("a row that is gone can only be confirmed; to object, put its line back in the spec")
    kept = read_signatures(path)
    outdated = {row if rows[row].kind == REMOVED else rows[row].replaces for row in ids}
    kept = [
        s
        for s in kept
        if s.text_sha256 != text_sha256 or not (s.id in outdated or (s.id in ids and s.by == by))
    ]
    today = datetime.date.today().isoformat()
    kept += [
        Signature(x.id, text_sha256, by, today, agrees, remark, x.clause, x.subject, x.spec or x.text)
        for x in map(rows.__getitem__, dict.fromkeys(ids))
        if x.kind != REMOVED
    ]
    write_atomically(
        path, json.dumps({"signatures": list(map(asdict, kept))}, ensure_ascii=False, indent=1) + "\n"
    )
