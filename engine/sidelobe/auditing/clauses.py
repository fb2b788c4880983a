"""Divides a text into its clauses, and finds those that a reference names."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

# Such as ("recommends", "2", "1") or ("annex", "1", "3"); a clause includes those whose key extends its own.
Key = tuple[str, ...]

_PARTS = {
    "scope": r"scope|domaine d'application|cometido|сфера применения",
    "considering": r"considering|recognizing|noting|considérant|considerando|учитывая|отмечая|признавая",
    "recommends": r"recommends|recommande|recomienda|рекомендует",
}
_ANNEX = r"annex|annexe|anexo|приложение|дополнение"
_NOTE = re.compile(r"(?:NOTE|NOTA|Note|ПРИМЕЧАНИЕ) (\d+)\.? ?[-:]")
_NUMBERED = re.compile(r"(?:- )?(\d{1,2}(?:\.\d{1,2}){0,3})\.? (?=[^\W\d_]{2}|[Aa] [a-z]|D/λ|\(\(D)")
_TITLE = re.compile(r"(?:RECOMMENDATION|RECOMMANDATION|RECOMENDACIÓN|РЕКОМЕНДАЦИЯ) ")
_PAGE_HEADER = re.compile(r"\d* ?(?:Rec\.|Рек\.) (?:ITU|UIT|МСЭ)-R \S+ ?\d*")
_NUMBERS = r"\d+(?:\.\d+)*(?:(?:, | and | to )\d+(?:\.\d+)*)*"


@dataclass
class Clause:
    key: Key
    lines: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        part, numbers = self.key[0], self.key[1:]
        if part == "annex":
            return f"Annex {numbers[0]}".strip() + (f", § {'.'.join(numbers[1:])}" if numbers[1:] else "")
        word = part if part in ("recommends", "considering") else part.capitalize()
        return f"{word} {'.'.join(numbers)}".strip()


def split_clauses(lines: Iterable[str], refs: Iterable[str]) -> list[Clause]:
    """`refs` are the spec's references; a line that holds just one of them is a heading too."""
    headings = {
        key[0]
        for ref in refs
        for key in keys_of(ref)
        if key[0] not in ("recommends", "annex", "note", "title")
    }
    part: Key = ("title",)
    last: tuple[int, ...] = ()
    clauses = [Clause(part)]
    for line in lines:
        if not line or _PAGE_HEADER.fullmatch(line):
            continue
        bare = line.lower().rstrip(" ,:.")
        opened: Key | None = next(
            ((name,) for name, words in _PARTS.items() if re.fullmatch(words, bare)), None
        )
        opened = (
            (bare,)
            if bare in headings
            else ("title",)
            if _TITLE.match(line) and part == ("title",)
            else opened
        )
        if annex := re.fullmatch(rf"(?:{_ANNEX}) ?(\d*|[ivx]+)(?: [-:].*)?", bare):
            opened = ("annex", annex[1])
        numbered = _NUMBERED.match(line)
        number = tuple(map(int, numbered[1].split("."))) if numbered else ()
        if opened:
            part, last = opened, ()
            clauses.append(Clause(part))
        elif (note := _NOTE.match(line)) and part[0] != "annex":
            clauses.append(Clause(("note", note[1]), [line[note.end() :].strip()]))
        elif numbered and _follows(number, last) and part[0] != "considering":
            base = ("recommends",) if part[0] in ("title", "scope") else part
            last = number
            clauses.append(Clause((*base, *map(str, number)), [line[numbered.end() :]]))
        else:
            clauses[-1].lines.append(line)
    return clauses


def _follows(number: tuple[int, ...], last: tuple[int, ...]) -> bool:
    """Whether this can be the next clause's number, and not a footnote's or a figure in a sentence."""
    if not last:
        return number[0] <= 9
    shared = next((index for index, (a, b) in enumerate(zip(number, last, strict=False)) if a != b), None)
    return (
        len(number) > len(last) if shared is None else 0 < number[shared] - last[shared] <= 1 + (shared > 0)
    )


def keys_of(ref: str) -> list[Key]:
    """The clauses that a reference such as "recommends 1 and Note 5" names."""
    text, keys = ref.lower(), list[Key]()
    annex = re.search(r"annex ?(\d*\b|[ivx]+\b)", text)
    for word, numbers in re.findall(
        rf"(recommends|notes?|§+|section|^) ?({_NUMBERS})", re.sub(r"footnote \d+", "", text)
    ):
        listed = re.findall(r"\d+(?:\.\d+)*", numbers)
        if re.fullmatch(r"\d{1,2} to \d{1,2}", numbers):
            listed = [str(number) for number in range(int(listed[0]), int(listed[1]) + 1)]
        base = (
            ("note",)
            if word.startswith("note")
            else ("annex", annex[1])
            if annex and word != "recommends"
            else ("recommends",)
        )
        keys += [(*base, *number.split(".")) for number in listed]
    if annex and not any(key[0] == "annex" for key in keys):
        keys.append(("annex", annex[1]))
    return keys or [(text.partition(",")[0].strip(),)]


def is_within(clause: Clause, keys: Iterable[Key]) -> bool:
    return any(clause.key[: len(key)] == key for key in keys)


def is_above(clause: Clause, keys: Iterable[Key]) -> bool:
    """Whether the clause leads in to one of these, as 2.1 does to 2.1.1."""
    return any(key[: len(clause.key)] == clause.key != key for key in keys)
