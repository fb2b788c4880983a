"""An audit's result, as text and as data."""

from __future__ import annotations

import collections
import textwrap
from dataclasses import dataclass, field
from typing import Any

from sidelobe.auditing import page
from sidelobe.auditing.rows import FAILING, MATCHES, VERDICTS, Item
from sidelobe.auditing.source import Source

LIMITS = (
    "The machine compares formulas, ranges and limits with those printed under the cited clause: their "
    "numbers, signs and inequality signs, and their values at many points. It reads a few English phrases, "
    'such as "whichever is the greater". It cannot see figures, units, other prose, '
    "or whether the copy is faithful. "
    "Every row that it did not match is open until a person signs it. "
    "A pattern taken by reference needs its own audit."
)

_ALWAYS_COUNTED = VERDICTS[:5]


@dataclass(frozen=True)
class AuditReport:
    spec: str
    text: str
    items: tuple[Item, ...]
    fingerprint: str = ""
    text_sha256: str = ""
    date: str = ""
    strict: bool = False
    signatures_file: str = ""
    source: Source | None = field(default=None, compare=False, repr=False)

    @property
    def ok(self) -> bool:
        is_settled = [not item.is_open for item in self.items]
        return any(is_settled) and (all(is_settled) if self.strict else not any(x.fails for x in self.items))

    @property
    def counts(self) -> dict[str, int]:
        """The machine's verdicts, whether or not a person has signed the rows."""
        tally = collections.Counter(item.verdict for item in self.items)
        return {verdict: tally[verdict] for verdict in VERDICTS}

    @property
    def decisions(self) -> dict[str, int]:
        return {
            "open": sum(item.is_open for item in self.items),
            "signed": sum(item.is_signed for item in self.items),
            "rejected": sum(item.is_rejected for item in self.items),
        }

    @property
    def pages(self) -> tuple[int, ...]:
        return self.source.pages if self.source else ()

    def summary(self) -> str:
        def listed(counts: dict[str, int]) -> str:
            shown = (*_ALWAYS_COUNTED, "open")
            return ", ".join(f"{name}: {count}" for name, count in counts.items() if count or name in shown)

        return f"{listed(self.counts)}; {listed(self.decisions)}"

    def open_first(self) -> list[Item]:
        """The rows that fail, then the other open ones, the signed and the matched."""

        def rank(item: Item) -> tuple[bool, bool, bool, int]:
            severity = FAILING.index(item.verdict) if item.fails and item.verdict in FAILING else 0
            return not item.fails, not item.is_open, item.verdict == MATCHES, severity

        return sorted(self.items, key=rank)

    def facts(self) -> dict[str, str]:
        pages = {"Pages read": page.page_list(self.pages)} if self.pages else {}
        return {
            "Spec's fingerprint": self.fingerprint,
            "Text's SHA-256": self.text_sha256,
            **pages,
            "Date": self.date,
        }

    def to_dict(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "spec": self.spec,
            "text": self.text,
            "fingerprint": self.fingerprint,
            "text_sha256": self.text_sha256,
            "date": self.date,
            "pages": list(self.pages),
            "strict": self.strict,
            "counts": self.counts,
            "decisions": self.decisions,
            "limits": LIMITS,
            "items": [item.to_dict() for item in self.items],
        }

    def to_text(self) -> str:
        """The open rows come last, where a terminal leaves them in view."""
        blocks = [
            "\n".join([f"{self.spec} against {self.text}", *(f"{k}: {v}" for k, v in self.facts().items())])
        ]
        for item in sorted(self.items, key=lambda item: (item.is_open, item.fails)):
            where = f" ({item.where})" * bool(item.where)
            lines = [f"{item.verdict}: {item.clause or 'no clause'}{where} [{item.id}]"]
            fields = [("spec:", item.spec), ("text:", item.text), ("note:", item.detail)]
            for label, words in fields + [("sign:", str(signature)) for signature in item.signatures]:
                lines += textwrap.wrap(words, 120, initial_indent=f"  {label} ", subsequent_indent=" " * 8)
            blocks.append("\n".join(lines))
        verdict = f"{'Passed' if self.ok else 'Not passed'}. {self.summary()}"
        return "\n\n".join([*blocks, textwrap.fill(LIMITS, 120), verdict])

    def to_html(self) -> str:
        verdict = "Passed" if self.ok else "Not passed"
        head = page.Head(f"{self.spec} against {self.text}", verdict, self.summary(), self.facts(), LIMITS)
        return page.html_page(head, self.open_first(), self.source)

    def __str__(self) -> str:
        return self.to_text()
