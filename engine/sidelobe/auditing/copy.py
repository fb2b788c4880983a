"""The user's copy of a text, divided into clauses and statements."""

from __future__ import annotations

from collections.abc import Iterable

from sidelobe.auditing.clauses import is_above, is_within, keys_of, split_clauses
from sidelobe.auditing.markup import plain_lines
from sidelobe.auditing.pdf import pdf_text
from sidelobe.auditing.printed import symbol_key
from sidelobe.auditing.statements import Statement, statements_of
from sidelobe.language.model import Spec
from sidelobe.support.errors import InputError
from sidelobe.support.files import decode, read_bytes

MAX_PDF_BYTES = 50_000_000
MAX_TEXT_BYTES = 1_000_000

_MAX_LINE = 4000
_MAX_FORMULA_LINES = 1000
_EXCERPT = 400


def read_copy(path: str) -> list[str]:
    data = read_bytes(path, MAX_PDF_BYTES)
    is_pdf = b"%PDF-" in data[:1024]
    if not is_pdf and len(data) > MAX_TEXT_BYTES:
        raise InputError(
            f"{path}: larger than the limit of {MAX_TEXT_BYTES / 1e6:g} MB; "
            f"keep the clauses that the spec cites"
        )
    lines = plain_lines(pdf_text(data, path) if is_pdf else decode(data, path))
    if not any(lines):
        raise InputError(f"{path}: the file is empty; give your copy of the text")
    if len(longest := max(lines, key=len)) > _MAX_LINE:
        raise InputError(
            f"{path}:{lines.index(longest) + 1}: longer than the limit of {_MAX_LINE} characters; "
            f"restore its line breaks"
        )
    if sum(any(sign in line for sign in "=<≤") for line in lines) > _MAX_FORMULA_LINES:
        raise InputError(
            f"{path}: more than the limit of {_MAX_FORMULA_LINES} lines with formulas; keep the cited clauses"
        )
    return lines


class Copy:
    def __init__(self, lines: list[str], spec: Spec, refs: Iterable[str]) -> None:
        self.keys = {item.name: symbol_key(item.symbol or item.name) for item in spec.declared}
        # A name such as `floor` is also a word, and must not turn prose into mathematics.
        symbols = {key for key in self.keys.values() if len(key) == 1 or not key.islower()} - {"a"}
        symbols |= {key for name, key in self.keys.items() if "_" in name}
        self.clauses = split_clauses(lines, refs)
        self.statements = [
            statement for clause in self.clauses for statement in statements_of(clause, symbols)
        ]
        self.used: set[Statement] = set()

    def under(self, ref: str, with_lead_in: bool = False) -> list[Statement]:
        keys = keys_of(ref)
        return [
            s
            for s in self.statements
            if is_within(s.clause, keys) or (with_lead_in and is_above(s.clause, keys))
        ]

    def words(self, ref: str) -> str:
        keys = keys_of(ref)
        return " ".join(line for clause in self.clauses if is_within(clause, keys) for line in clause.lines)

    def excerpt(self, ref: str) -> str:
        return shortened(self.words(ref))


def shortened(passage: str, around: str = "") -> str:
    start = max(0, min(passage.find(around) - _EXCERPT // 2, len(passage) - _EXCERPT))
    return "… " * bool(start) + passage[start : start + _EXCERPT] + " …" * (len(passage) > start + _EXCERPT)
