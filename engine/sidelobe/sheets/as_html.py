"""A sheet as one HTML file, with MathML and its pictures inside, and no script."""

from __future__ import annotations

import base64
from html import escape

from sidelobe.sheets.model import (
    Block,
    Contents,
    Document,
    Equation,
    Equations,
    Heading,
    Number,
    Paragraph,
    Picture,
    Table,
    Text,
)
from sidelobe.typeset.boxes import Box
from sidelobe.typeset.breaks import broken
from sidelobe.typeset.mathml import mathml

_PAGE = 48
_STYLE = """
body { max-width: 50em; margin: 2em auto; padding: 0 1em;
  font: 1rem/1.4 Cambria, "Times New Roman", serif;
  color: #000; background: #fff; overflow-wrap: break-word }
math { font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", math }
h1 { font-size: 1.5em; margin: 1.5em 0 .3em } h2 { font-size: 1.2em; margin: 1.3em 0 .4em }
h3 { font-size: 1em; margin: 1em 0 .3em } h1, h2, h3, .lead { break-after: avoid }
p { margin: .5em 0 } a { color: inherit } img { max-width: 100% }
.subtitle { font-size: 1.2em } .small, .aside { font-size: .82em }
p .aside { float: right; margin: .2em 4.3em 0 1em }
.equation { display: flex; align-items: baseline; margin: .45em 0 .45em 1.5em; break-inside: avoid }
.equation > div { display: flex; flex: 1; flex-wrap: wrap; align-items: baseline; gap: .3em 1em }
.formula { min-width: 48% }
.formula br ~ math { margin: .3em 0 0 2em }
.equation .aside { margin-left: auto } .number { width: 3.5em; text-align: right }
table { border-collapse: collapse; table-layout: fixed; margin: .5em 0 }
th { font-weight: normal; font-style: italic; text-align: left; border-bottom: 1px solid }
th, td { padding: .15em .6em .15em 0; vertical-align: baseline }
@media print { h1 ~ h1 { break-before: page } }
"""


def as_html(document: Document) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(document.title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n"
        + "".join(f"{_block(block)}\n" for block in document.blocks)
        + "</body>\n</html>\n"
    )


def _text(text: Text, share: float = 0.8) -> str:
    def part_of(part: str | Box | Number) -> str:
        if isinstance(part, Box):
            return " ".join(map(mathml, broken(part, share * _PAGE)))
        return escape(str(part))

    return "".join(map(part_of, text))


def _aside(text: str) -> str:
    return f'<span class="aside">{escape(text)}</span>' if text else ""


def _equation(equation: Equation) -> str:
    formula = "<br>".join(map(mathml, broken(equation.formula, _PAGE - 7)))
    condition = f"<span>{_text(equation.condition)}</span>" * bool(equation.condition)
    anchor = f' id="{equation.number.label}"' if equation.number else ""
    return (
        f'<div class="equation"{anchor}><div><span class="formula">{formula}</span>{condition}'
        f'{_aside(equation.aside)}</div><span class="number">{equation.number or ""}</span></div>'
    )


def _block(block: Block) -> str:
    match block:
        case Contents(entries):
            items = (
                f'<li><a href="#{at}">{escape(name)}</a> {_text(title)}</li>' for at, name, title in entries
            )
            return f"<nav><h1>Contents</h1><ul>{''.join(items)}</ul></nav>"
        case Heading(level, text, anchor):
            identity = f' id="{anchor}"' * bool(anchor)
            return f"<h{level}{identity}>{_text(text)}</h{level}>"
        case Paragraph(text, style, aside):
            return f'<p class="{style}">{_aside(aside)}{_text(text)}</p>'
        case Equations(rows):
            return "\n".join(map(_equation, rows))
        case Table(_, (names, *body)):
            widths = block.shares(_PAGE)
            head = "".join(
                f'<th style="width: {share / sum(widths):.0%}">{_text(name)}</th>'
                for share, name in zip(widths, names, strict=True)
            )
            lines = (
                "".join(f"<td>{_text(cell, share)}</td>" for share, cell in zip(widths, cells, strict=True))
                for cells in body
            )
            inside = "".join(f"<tr>{line}</tr>\n" for line in (head, *lines))
            return f'<table style="width: {sum(widths):.0%}">\n{inside}</table>'
        case Picture(_, caption, draw):
            data = base64.b64encode(draw("png")).decode()
            return f'<p><img alt="{escape(caption)}" src="data:image/png;base64,{data}"></p>'
    raise AssertionError(block)
