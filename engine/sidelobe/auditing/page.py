"""The audit as one self-contained HTML page: each line typeset, beside its part of the text."""

from __future__ import annotations

import itertools
import re
from collections.abc import Mapping, Sequence
from html import escape, unescape
from typing import NamedTuple

from sidelobe.auditing.pictures import Pictures
from sidelobe.auditing.printed import symbol_key
from sidelobe.auditing.rows import DIFFERS, LACKING, MATCHES, Item, View
from sidelobe.auditing.source import Source
from sidelobe.typeset.mathml import formula_mathml

_MAX_WHOLE_PAGES = 30
_SIGNS = {"≤": "<=", "≥": "<=", ">": "<", "−": "-", "×": "*"}
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 2em auto; max-width: 88em; padding: 0 1em }
body { color: #1a1a1a; background: #fff; overflow-wrap: anywhere }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 1em } dd { margin: 0 } dt { color: #555 }
code, dd { font: 13px/1.6 ui-monospace, monospace } code { color: #444 }
small, summary, figcaption { color: #555; font-size: 13px } summary { cursor: pointer }
article { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 6fr); gap: 1.5em }
article { break-inside: avoid }
article { border-top: 1px solid #ccc; border-left: 6px solid var(--hue); padding: .7em 1em }
article p { margin: .3em 0 } figure { margin: 0 }
.verdict { background: var(--hue); padding: .1em .5em; border-radius: .3em }
.formula { font-size: 17px; overflow-x: auto; padding: .2em 0 } math { padding: .25em 0 }
.matched { --hue: #bfe3bf } .signed { --hue: #d9c8f0 } .open { --hue: #cfdcf0 }
.unread { --hue: #ffe08a } .wrong { --hue: #f7b0b0 }
figure svg { max-width: 100%; box-sizing: border-box; border: 1px solid #ddd; display: block }
.store { position: absolute }
.whole { max-height: 32em; overflow: auto }
rect.line { fill: #ffd400; opacity: .16 } rect.sign { fill: none; stroke: #d00; stroke-width: .9 }
.differing { color: #b00; background: #ffe3e3; outline: 1px solid #d00 }
@media (max-width: 50em) { article { grid-template-columns: minmax(0, 1fr) } }
"""


class Head(NamedTuple):
    title: str
    verdict: str
    summary: str
    facts: Mapping[str, str]
    limits: str


def page_list(pages: Sequence[int]) -> str:
    runs = [
        [page for _, page in run] for _, run in itertools.groupby(enumerate(pages), lambda x: x[1] - x[0])
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def html_page(head: Head, items: Sequence[Item], source: Source | None) -> str:
    pictures = Pictures(source) if source and source.pages else None
    sections = []
    for title, group in itertools.groupby(items, _section):
        rows = [_row(item, pictures) for item in group]
        sections.append(f"<h2>{title} ({len(rows)})</h2>\n" + "\n".join(rows))
    if pictures:
        sections.append('<h2 id="pages">The pages</h2>')
        sections += [
            f"<details><summary>Page {page}</summary><figure>{pictures.window(page)}</figure></details>"
            for page in pictures.source.pages[:_MAX_WHOLE_PAGES]
        ]
        sections.append(pictures.definitions())
    facts = "".join(f"<dt>{escape(name)}</dt><dd>{escape(value)}</dd>" for name, value in head.facts.items())
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width">',
            f"<title>Audit of {escape(head.title)}</title><style>{_STYLE}</style></head><body>",
            f"<h1>{escape(head.title)}</h1>\n<p><b>{head.verdict}.</b> {escape(head.summary)}</p>",
            f"<dl>{facts}</dl>\n<p><small>{escape(head.limits)} To record a decision, run the audit again "
            "with <code>--sign ROW --by NAME</code>.</small></p>",
            *sections,
            "</body></html>",
        ]
    )


def _section(item: Item) -> str:
    return "Open" if item.is_open else "Signed by a person" if item.is_signed else "Matched by the machine"


def _colour(item: Item) -> str:
    if item.is_rejected or (item.is_open and item.verdict in (DIFFERS, LACKING)):
        return "wrong"
    return (
        "unread"
        if item.fails
        else "signed"
        if item.is_signed
        else "matched"
        if item.verdict == MATCHES
        else "open"
    )


def _row(item: Item, pictures: Pictures | None) -> str:
    verdict = "rejected; " * item.is_rejected + "signed; " * item.is_signed + item.verdict
    has_formula = item.view and not all(isinstance(part, str) for part in item.view.parts)
    paragraphs = [
        f'<b class="verdict">{verdict}</b> {escape(item.clause)} '
        f"<small>{escape(item.where)}{', ' * bool(item.where)}row <code>{escape(item.id)}</code></small>",
        *(
            [_typeset(item.view), f"<code>{escape(item.spec)}</code>"]
            if item.view and has_formula
            else [escape(item.spec)]
        ),
        escape(item.detail),
        *(f"<b>{escape(str(signature))}</b>" for signature in item.signatures),
    ]
    ours = "".join(x if x.startswith("<div") else f"<p>{x}</p>" for x in paragraphs if x)
    theirs = _figures(item, pictures) if pictures else f"<p>{escape(item.text)}</p>"
    attributes = f'class="{_colour(item)}" id="row-{escape(item.id)}"'
    return f"<article {attributes}><div>{ours}</div><div>{theirs}</div></article>"


def _typeset(view: View) -> str:
    markup = "".join(
        escape(x) if isinstance(x, str) else formula_mathml(x, view.definition) for x in view.parts
    )
    leaves = [
        (leaf.end(1), unescape(leaf[2])) for leaf in re.finditer("<(m[nio])(?: [^<>]*)?>([^<>]*)", markup)
    ]
    differing = set[int]()
    for mark in view.finding.own_signs:
        places = [at for at, text in leaves if mark.sign in (_SIGNS.get(text, text), symbol_key(text))]
        differing.update(mark.among(places))
    for at in sorted(differing, reverse=True):
        markup = f'{markup[:at]} class="differing"{markup[at:]}'
    return f'<div class="formula">{markup}</div>'


def _figures(item: Item, pictures: Pictures) -> str:
    if item.view is None or not (item.clause or item.text):
        return ""
    lines = [line for line in item.view.finding.lines if line.box]
    if not lines:
        page = item.page or pictures.likeliest_page(item.spec)
        caption = (
            f"Page {page}."
            if item.page
            else f'The place was not found. This is page {page}; see also <a href="#pages">the others</a>.'
        )
        picture = f'<div class="whole">{pictures.without_margins(page)}</div>'
        return f"<figure><figcaption>{caption}</figcaption>{picture}</figure>"
    figures = [
        f'<figure><div class="whole">{part}</div><details><summary>Page {page}</summary>{whole}'
        f"<small>Read as: {escape(item.text)}</small></details></figure>"
        for page, part, whole in pictures.excerpts(lines, item.view.finding.printed_signs)
    ]
    return "".join(figures)
