"""The user's copy of a text, divided into clauses and statements."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace

from sidelobe.auditing.clauses import Clause, is_above, is_within, keys_of, split_clauses
from sidelobe.auditing.markup import plain_lines
from sidelobe.auditing.pdf import choose_pages, pdf_lines
from sidelobe.auditing.printed import GAINS, Vocabulary, symbol_key
from sidelobe.auditing.source import Line, Source
from sidelobe.auditing.statements import Statement, statements_of
from sidelobe.auditing.word import word_text
from sidelobe.language.model import Spec
from sidelobe.support.errors import InputError
from sidelobe.support.files import decode, read_bytes

MAX_DOCUMENT_BYTES = 50_000_000
MAX_TEXT_BYTES = 1_000_000

_MAX_LINE = 4000
_MAX_FORMULA_LINES = 1000
_EXCERPT = 400
_OLD_WORD = b"\xd0\xcf\x11\xe0"


def refs_of(spec: Spec) -> set[str]:
    """The clauses that the spec's lines cite."""
    refs = set[str]()
    for definition in spec.patterns.values():
        refs |= {formula.ref for formula in definition.all_formulas()}
        refs |= {segment.ref for segment in definition.segments()}
    return refs - {""}


def read_copy(path: str, spec: Spec, pages: Sequence[int] = ()) -> Source:
    data, name = read_bytes(path, MAX_DOCUMENT_BYTES), os.path.basename(path)
    if b"%PDF-" in data[:1024]:
        chosen, elsewhere = choose_pages(data, path, spec.id, refs_of(spec), pages)
        lines = [replace(x, text=" ".join(plain_lines(x.text))) for x in pdf_lines(data, path, chosen)]
        return _within_limits(Source(name, data, tuple(lines), chosen, elsewhere), path)
    if pages:
        raise InputError(f"{path}: only a PDF has pages to choose; leave out --pages")
    if data.startswith(_OLD_WORD):
        raise InputError(
            f"{path}: an old or locked Word file; save it as .docx without a password, or as PDF"
        )
    is_word = data.startswith(b"PK\x03\x04")
    if not is_word and len(data) > MAX_TEXT_BYTES:
        raise InputError(
            f"{path}: larger than the limit of {MAX_TEXT_BYTES / 1e6:g} MB; "
            f"keep the clauses that the spec cites"
        )
    texts = plain_lines(word_text(data, path) if is_word else decode(data, path))
    if not any(texts):
        raise InputError(f"{path}: the file is empty; give your copy of the text")
    return _within_limits(Source(name, data, tuple(map(Line, texts))), path)


def _within_limits(source: Source, path: str) -> Source:
    for number, line in enumerate(source.lines, 1):
        if len(line.text) > _MAX_LINE:
            raise InputError(
                f"{path}:{number}: longer than the limit of {_MAX_LINE} characters; restore its line breaks"
            )
    if sum(any(sign in line.text for sign in "=<≤") for line in source.lines) > _MAX_FORMULA_LINES:
        raise InputError(
            f"{path}: more than the limit of {_MAX_FORMULA_LINES} lines with formulas; keep the cited clauses"
        )
    return source


def symbol_keys(spec: Spec) -> dict[str, str]:
    """Each name of the spec as the text would print it."""
    axes = [definition.axis for definition in spec.patterns.values()]
    keys = {axis.name: symbol_key(axis.symbol or axis.name) for axis in axes}
    return keys | {item.name: symbol_key(item.symbol or item.name) for item in spec.declared}


@functools.lru_cache(maxsize=2)
def _divided(source: Source, refs: frozenset[str], words: Vocabulary) -> tuple[list[Clause], list[Statement]]:
    clauses = split_clauses(source.lines, refs)
    return clauses, [statement for clause in clauses for statement in statements_of(clause, words)]


class Copy:
    def __init__(self, source: Source, spec: Spec) -> None:
        self.source, keys, patterns = source, symbol_keys(spec), spec.patterns.values()
        # A name such as `floor` is also a word, and must not turn prose into mathematics.
        symbols = {key for name, key in keys.items() if len(key) == 1 or not key.islower() or "_" in name}
        self.vocabulary = Vocabulary(
            frozenset(symbols),
            frozenset({"phi", "theta", *(keys[definition.axis.name] for definition in patterns)}),
            frozenset({*GAINS, *(symbol_key(definition.output.symbol) for definition in patterns)}),
        )
        refs = frozenset({*refs_of(spec), *spec.notes})
        self.clauses, self.statements = _divided(source, refs, self.vocabulary)
        self.used: set[Statement] = set()
        # An excerpt, or a text whose headings were not recognised, stands as a whole for every clause.
        cited = [key for ref in refs_of(spec) for key in keys_of(ref)]
        self.is_undivided = not any(is_within(c, cited) or c.key == ("recommends",) for c in self.clauses)

    def under(self, ref: str, with_lead_in: bool = False) -> list[Statement]:
        keys = keys_of(ref)
        return [
            s
            for s in self.statements
            if is_within(s.clause, keys) or (with_lead_in and is_above(s.clause, keys)) or self.is_undivided
        ]

    def lines(self, ref: str) -> tuple[Line, ...]:
        keys = keys_of(ref)
        return tuple(line for clause in self.clauses if is_within(clause, keys) for line in clause.lines)

    def words(self, ref: str) -> str:
        return text_of(self.lines(ref))


def text_of(lines: Iterable[Line]) -> str:
    return " ".join(line.text for line in lines if line.text)


def shortened(passage: str, around: str = "") -> str:
    start = max(0, min(passage.find(around) - _EXCERPT // 2, len(passage) - _EXCERPT))
    return "… " * bool(start) + passage[start : start + _EXCERPT] + " …" * (len(passage) > start + _EXCERPT)
