"""What a spec was written from, and the labels by which the catalogue finds its patterns."""

from __future__ import annotations

from dataclasses import dataclass

from sidelobe.language.document import Entry

SECOND_HAND = "second-hand"
KINDS = ("text", "bureau", SECOND_HAND)
STATIONS = ("earth", "space", "terrestrial")
AUDIT_ADVICE = "Run `sidelobe audit` on your own copy of the text before you rely on it."


@dataclass(frozen=True)
class Provenance:
    """`kind` is "text", "bureau" or "second-hand", or empty where the spec states none."""

    kind: str = ""
    sources: tuple[str, ...] = ()

    @property
    def is_second_hand(self) -> bool:
        return self.kind == SECOND_HAND

    def __str__(self) -> str:
        """Whole sentences for a reader, with the advice that a second-hand spec needs."""
        if self.is_second_hand:
            return f"Second-hand: written without the text, from {'; '.join(self.sources)}. {AUDIT_ADVICE}"
        return {
            "text": "Written from the text.",
            "bureau": "Written from the Radiocommunication Bureau's sheet, which may differ from the text.",
        }.get(self.kind, "")


def provenance_of(root: Entry) -> Provenance:
    return Provenance(root.string("provenance"), root.strings("sources"))


def aliases_of(root: Entry) -> dict[str, tuple[str, ...]]:
    """Each pattern's older names: the file's, then its own."""
    return {
        name: tuple(dict.fromkeys(root.strings("aliases") + entry.strings("aliases")))
        for name, _, entry in root.named("patterns")
    }


def stations_of(root: Entry) -> dict[str, str]:
    return {
        name: entry.string("station", root.string("station")) for name, _, entry in root.named("patterns")
    }
