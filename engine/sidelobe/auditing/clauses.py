"""Divides a text into its clauses, and finds those that a reference names."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from sidelobe.auditing.source import Line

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


@dataclass(eq=False)
class Clause:
    key: Key
    lines: list[Line] = field(default_factory=list)

    @property
    def is_numbered(self) -> bool:
        return self.key[0] in ("note", "annex") or (self.key[0] == "recommends" and len(self.key) > 1)

    @property
    def name(self) -> str:
        part, numbers = self.key[0], self.key[1:]
        if part == "annex":
            return f"Annex {numbers[0]}".strip() + (f", § {'.'.join(numbers[1:])}" if numbers[1:] else "")
        word = part if part in ("recommends", "considering") else part.capitalize()
        return f"{word} {'.'.join(numbers)}".strip()


def split_clauses(lines: Sequence[Line], refs: Iterable[str]) -> list[Clause]:
    """`refs` are the spec's references; a line that holds just one of them is a heading too.

    A text with no operative part, such as a data sheet, is divided at its bold headings.
    """
    is_sheet = not any(re.fullmatch(_PARTS["recommends"], line.text.lower().rstrip(" ,:.")) for line in lines)
    headings = {
        key[0]
        for ref in refs
        for key in keys_of(ref)
        if key[0] not in ("recommends", "annex", "note", "title")
    }
    part: Key = ("title",)
    last: tuple[int, ...] = ()
    clauses = [Clause(part)]
    for whole in lines:
        line = whole.text
        if not line or _PAGE_HEADER.fullmatch(line):
            continue
        bare = line.lower().rstrip(" ,:.")
        opened: Key | None = next(
            ((name,) for name, words in _PARTS.items() if re.fullmatch(words, bare)), None
        )
        opened = (
            (bare,)
            if bare in headings and not bare.startswith("table ")
            else ("title",)
            if _TITLE.match(line) and part == ("title",)
            else opened
        )
        if not opened and (label := _label(line, headings)):
            # The numbering of the clauses goes on after a table.
            clauses.append(Clause((label,), [whole]))
            continue
        is_bold = whole.is_bold and not clauses[-1].key[0].startswith("table ")
        if not opened and is_sheet and is_bold and (heading := _heading(bare, headings)):
            part, last = (heading,), ()
            clauses.append(Clause(part, [whole if heading != bare else replace(whole, text="")]))
            continue
        if annex := re.fullmatch(rf"(?:{_ANNEX}) ?(\d*|[ivx]+)(?: [-:].*)?", bare):
            opened = ("annex", annex[1])
        numbered = _NUMBERED.match(line)
        number = tuple(map(int, numbered[1].split("."))) if numbered else ()
        if opened:
            part, last = opened, ()
            clauses.append(Clause(part, [replace(whole, text="")]))
        elif (note := _NOTE.match(line)) and part[0] != "annex":
            clauses.append(Clause(("note", note[1]), [replace(whole, text=line[note.end() :].strip())]))
        elif numbered and _follows(number, last) and part[0] in ("title", "scope", "recommends", "annex"):
            base = ("recommends",) if part[0] in ("title", "scope") else part
            last = number
            clauses.append(Clause((*base, *map(str, number)), [replace(whole, text=line[numbered.end() :])]))
        else:
            clauses[-1].lines.append(whole)
    return clauses


def _label(line: str, cited: Iterable[str]) -> str:
    """The name of the table or the numbered provision that the line opens, if the spec cites such things."""
    if table := re.match(r"(?i)table [\d.-]+(?=$|:)", line):
        return table[0].lower() * (table[0].lower() in cited)
    provision = re.match(r"(\d+\.)\d+[A-Z]*(?= +(?:§|[A-Z]|\d+\)|[a-z]\))|$)", line)
    is_cited_kind = provision and any(name.startswith(f"no. {provision[1]}") for name in cited)
    return f"no. {provision[0].lower()}" if provision and is_cited_kind else ""


def _heading(bare: str, cited: Iterable[str]) -> str:
    """The name of the part that a bold line opens: that which the spec cites it by, or else its own words."""
    is_short = len(bare.split()) <= 5 and re.fullmatch(r"[^\W\d][^=<>≤≥\d]+", bare)
    found = (n for n in sorted(cited) if f" {n} " in f" {' '.join(bare.split()[:5])} ")
    return next(found, bare if is_short and not re.match(_ANNEX + "|where|if ", bare) else "")


def _follows(number: tuple[int, ...], last: tuple[int, ...]) -> bool:
    """Whether this can be the next clause's number, and not a footnote's or a figure in a sentence."""
    if not last:
        return number[0] <= 9
    shared = next((index for index, (a, b) in enumerate(zip(number, last, strict=False)) if a != b), None)
    return (
        len(number) > len(last) if shared is None else 0 < number[shared] - last[shared] <= 1 + (shared > 0)
    )


@functools.lru_cache(maxsize=1000)
def keys_of(ref: str) -> list[Key]:
    """The clauses that a reference such as "recommends 1 and Note 5" names."""
    text, keys = ref.lower(), list[Key]()
    # A second-hand spec may not know where its formulas stand.
    if text == "clause unknown":
        return [("recommends",), ("annex",)]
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
