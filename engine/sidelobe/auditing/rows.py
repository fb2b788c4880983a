"""The rows of an audit: their verdicts, what each rests on, and an auditor's decision on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, TypeVar

from sidelobe.auditing.source import Line
from sidelobe.language.model import Definition
from sidelobe.language.syntax import Node

MATCHES, DIFFERS, UNREADABLE, LACKING = "matches", "differs", "not readable in this copy", "not in the spec"
READING, REFERENCE, NO_GAIN, NOTED = "our reading", "by reference", "no gain stated", "left out, as noted"
NOT_COMPARED, DEPARTURE = "not compared", "departs, as declared"
VERDICTS = (
    MATCHES,
    DIFFERS,
    UNREADABLE,
    LACKING,
    NOT_COMPARED,
    DEPARTURE,
    READING,
    REFERENCE,
    NO_GAIN,
    NOTED,
)
FAILING = (DIFFERS, LACKING, UNREADABLE)

_Place = TypeVar("_Place")

# What a row is about.
FORMULA, CONDITION, SCOPE, VALUE, REUSE = "formula", "condition", "scope", "value", "reuse"
DECLARATION, TEXT, REMOVED = "declaration", "text", "removed"


@dataclass(frozen=True)
class Mark:
    """A differing sign: the one at `index` among the `total` like it in its formula."""

    sign: str
    index: int
    total: int

    def among(self, places: Sequence[_Place]) -> Sequence[_Place]:
        """Its place among those where the sign is shown, or all of them if they cannot be told apart."""
        return [places[self.index]] if len(places) == self.total else places


@dataclass(frozen=True)
class Finding:
    """A verdict with the lines of the text that it rests on, and the signs that differ on each side."""

    verdict: str
    lines: tuple[Line, ...] = ()
    detail: str = ""
    own_signs: tuple[Mark, ...] = ()
    printed_signs: tuple[Mark, ...] = ()
    # Whether nothing printed was found to compare.
    is_silent: bool = False


@dataclass(frozen=True)
class View:
    """What the page shows of a row: words and formulas in turn, and the finding."""

    finding: Finding
    parts: tuple[str | Node, ...] = ()
    definition: Definition | None = None


@dataclass(frozen=True)
class Signature:
    """A person's decision on the row `id`, made with the copy whose SHA-256 is `text_sha256`."""

    id: str
    text_sha256: str
    by: str
    date: str
    agrees: bool
    remark: str = ""
    clause: str = ""
    subject: str = ""
    spec: str = ""

    def __str__(self) -> str:
        decision = f"{self.by} {'agrees' if self.agrees else 'does not agree'}, {self.date}"
        return f"{decision}: {self.remark}" if self.remark else decision


@dataclass(frozen=True)
class Item:
    """One line of the spec beside the text; `spec` is empty and `line` is 0 for a passage that it lacks.

    `verdict` is always the machine's. `id` changes with the line's meaning, not with its place.
    """

    verdict: str
    clause: str
    spec: str
    text: str
    detail: str = ""
    line: int = 0
    pattern: str = ""
    kind: str = FORMULA
    subject: str = ""
    id: str = ""
    page: int = 0
    signatures: tuple[Signature, ...] = ()
    # The id of a signed row that an edit has turned into this one.
    replaces: str = ""
    view: View | None = field(default=None, compare=False, repr=False)

    @property
    def is_rejected(self) -> bool:
        return any(not signature.agrees for signature in self.signatures)

    @property
    def is_signed(self) -> bool:
        return self.verdict != MATCHES and bool(self.signatures) and not self.is_rejected

    @property
    def is_open(self) -> bool:
        return self.is_rejected or not (self.verdict == MATCHES or self.is_signed)

    @property
    def fails(self) -> bool:
        return self.is_rejected or (self.is_open and self.verdict in FAILING)

    @property
    def where(self) -> str:
        places = [self.pattern, f"line {self.line}" * bool(self.line), f"page {self.page}" * bool(self.page)]
        return ", ".join(filter(None, places))

    def to_dict(self) -> dict[str, Any]:
        plain = {name: value for name, value in vars(self).items() if name != "view"}
        return plain | {"signatures": list(map(asdict, self.signatures)), "open": self.is_open}
