"""A spec's own words with its symbols set as mathematics, and citations of its clauses."""

from __future__ import annotations

import itertools
import re
import string
from collections.abc import Iterable

from sidelobe.language.model import Spec
from sidelobe.sheets.model import Text
from sidelobe.support.notation import GREEK
from sidelobe.typeset.boxes import Box
from sidelobe.typeset.symbols import Notation

_ITU_R_SERIES = re.compile(r"(BO|BR|BS|BT|F|M|P|RA|RS|S|SA|SF|SM|SNG|TF|V)\.\d+(-\d+)?")
# A name is no symbol in `floor=false` or `main_lobe=true`, which the user types, nor in the title of a text.
_WORD = re.compile(r"((?<!ITU-)\b\w+\b(?!=|\.\d))")
_ALSO_WORDS = {"wavelength", "a", "A", "I", "m", "s"}


def name_of(spec: Spec) -> str:
    if spec.provenance.kind == "bureau":
        return f"Radiocommunication Bureau pattern {spec.id}"
    if _ITU_R_SERIES.fullmatch(spec.id):
        return f"{'Report' if spec.source.startswith('Report') else 'Recommendation'} ITU-R {spec.id}"
    return spec.id


def anchor_of(spec: Spec) -> str:
    return re.sub(r"[^A-Za-z0-9.-]", "-", spec.id)


def listed(items: Iterable[Text], separator: str = ", ") -> Text:
    return tuple(part for item in items if item for part in (separator, *item))[1:]


def prose(text: str, spec: Spec, notation: Notation) -> Text:
    names = {notation.angle, *(item.name for item in spec.declared if not getattr(item, "is_switch", False))}
    letters = {*GREEK.values(), *string.ascii_letters} - _ALSO_WORDS
    symbols = {name for name in names if "_" in name or name in letters}
    parts: list[str | Box] = []
    for is_symbol, run in itertools.groupby(filter(None, _WORD.split(text)), symbols.__contains__):
        word = "".join(run)
        parts.append(notation.symbol(word) if is_symbol else word)
    return tuple(parts)


class Citations:
    """Cites a clause only where it changes, and numbers the readings as they are first cited."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.readings: dict[tuple[Spec, str], str] = {}
        self.others: dict[Spec, None] = {}
        self._last = ""

    def start(self, ref: str = "") -> None:
        """After a heading, which may itself cite a clause."""
        self._last = ref

    def reading(self, name: str, spec: Spec) -> str:
        return self.readings.setdefault((spec, name), f"R{len(self.readings) + 1}")

    def clause(self, ref: str, spec: Spec) -> str:
        if spec.id == self.spec.id:
            return ref
        self.others[spec] = None
        return f"{spec.id} {ref}".strip()

    def cite(self, ref: str, reading: str = "", spec: Spec | None = None) -> str:
        clause = self.clause(ref, spec or self.spec)
        shown = "" if clause == self._last else clause
        # "recommends 1.2, equation (2a)" follows "recommends 1.2, equation (1)" as "equation (2a)".
        stem, _, last = clause.rpartition(", ")
        if shown and stem and last.startswith("equation") and f"{self._last}, ".startswith(f"{stem}, "):
            shown = last
        label = f"reading {self.reading(reading, spec or self.spec)}" if reading else ""
        self._last = clause or self._last
        return "; ".join(filter(None, [shown, label]))
