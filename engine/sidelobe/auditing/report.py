"""An audit's result, as text, as data and as one HTML page."""

from __future__ import annotations

import collections
import html
import textwrap
from dataclasses import asdict, dataclass
from typing import Any

MATCHES, DIFFERS, UNREADABLE, LACKING = "matches", "differs", "not readable in this copy", "not in the spec"
READING, REFERENCE, NO_GAIN, NOTED = "our reading", "by reference", "no gain stated", "left out, as noted"
VERDICTS = (MATCHES, DIFFERS, UNREADABLE, LACKING, READING, REFERENCE, NO_GAIN, NOTED)
FAILING = (DIFFERS, UNREADABLE, LACKING)

LIMITS = (
    "The audit compares formulas, ranges and limits with those printed under the cited clause: "
    "their numbers, "
    "signs and inequality signs, and their values at many points. It reads a few English phrases, such as "
    '"whichever is the greater". It cannot see figures, units, other prose, '
    "the conditions that switches stand for, "
    "which pattern a clause with several formulas means each one for, "
    "formulas that this copy has lost, or whether the copy is faithful. "
    "A pattern taken by reference needs its own audit."
)

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 2em auto; max-width: 80em; padding: 0 1em }
body { color: #1a1a1a; background: #fff }
table { border-collapse: collapse; width: 100%; table-layout: fixed }
th, td { border-top: 1px solid #ccc; padding: .45em .6em; text-align: left }
th, td { vertical-align: top; overflow-wrap: anywhere }
th { position: sticky; top: 0; background: #fff }
code { font: 13.5px ui-monospace, monospace }
small { display: block; color: #555 }
.fine td:last-child { background: #e6f4e6 } .open td:last-child { background: #eef1f6 }
.unread td:last-child { background: #fff3cd } .wrong td:last-child { background: #fbdcdc }
"""
_CLASSES = {MATCHES: "fine", DIFFERS: "wrong", LACKING: "wrong", UNREADABLE: "unread"}


@dataclass(frozen=True)
class Item:
    """One line of the spec beside the text; `spec` is empty and `line` is 0 for a formula that it lacks."""

    verdict: str
    clause: str
    spec: str
    text: str
    detail: str = ""
    line: int = 0
    pattern: str = ""

    @property
    def where(self) -> str:
        return ", ".join(filter(None, [self.pattern, f"line {self.line}" if self.line else ""]))


@dataclass(frozen=True)
class AuditReport:
    spec: str
    text: str
    items: tuple[Item, ...]

    @property
    def ok(self) -> bool:
        return self.counts[MATCHES] > 0 and not any(item.verdict in FAILING for item in self.items)

    @property
    def counts(self) -> dict[str, int]:
        tally = collections.Counter(item.verdict for item in self.items)
        return {verdict: tally[verdict] for verdict in VERDICTS}

    def summary(self) -> str:
        return ", ".join(
            f"{verdict}: {count}"
            for verdict, count in self.counts.items()
            if count or verdict in VERDICTS[:4]
        )

    def to_dict(self) -> dict[str, Any]:
        items = [asdict(item) for item in self.items]
        return {
            "ok": self.ok,
            "spec": self.spec,
            "text": self.text,
            "counts": self.counts,
            "limits": LIMITS,
            "items": items,
        }

    def to_text(self) -> str:
        blocks = [f"{self.spec} against {self.text}"]
        for item in self.items:
            lines = [f"{item.verdict}: {item.clause}" + f" ({item.where})" * bool(item.where)]
            for label, words in (("spec:", item.spec), ("text:", item.text), ("note:", item.detail)):
                lines += textwrap.wrap(words, 120, initial_indent=f"  {label} ", subsequent_indent=" " * 8)
            blocks.append("\n".join(lines))
        return "\n\n".join(
            [
                *blocks,
                textwrap.fill(LIMITS, 120),
                f"{'Passed' if self.ok else 'Not passed'}. {self.summary()}",
            ]
        )

    def to_html(self) -> str:
        e = html.escape
        rows = "\n".join(
            f'<tr class="{_CLASSES.get(i.verdict, "open")}"><td>{e(i.clause)}<small>{e(i.where)}</small></td>'
            f"<td><code>{e(i.spec)}</code></td><td>{e(i.text)}</td><td><b>{e(i.verdict)}</b><small>{e(i.detail)}</small></td></tr>"
            for i in self.items
        )
        return (
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" '
            'content="width=device-width">\n'
            f"<title>Audit of {e(self.spec)}</title><style>{_STYLE}</style></head><body>\n"
            f"<h1>{e(self.spec)} against {e(self.text)}</h1>\n"
            f"<p><b>{'Passed' if self.ok else 'Not passed'}.</b> "
            f"{e(self.summary())}</p>\n<p><small>{e(LIMITS)}</small></p>\n"
            '<table><thead><tr><th style="width:14%">Clause</th><th style="width:30%">Spec</th><th>Text</th>'
            f'<th style="width:20%">Verdict</th></tr></thead><tbody>\n{rows}\n</tbody></table></body></html>'
        )

    def __str__(self) -> str:
        return self.to_text()
