"""A pattern as one display formula, in the subset of LaTeX that Jupyter renders."""

from __future__ import annotations

from collections.abc import Iterator

from sidelobe.language.model import Definition, Spec
from sidelobe.language.syntax import Node
from sidelobe.typeset import layout
from sidelobe.typeset.boxes import COMMA, THIN, Box, fenced, joined, number, row, sign, words
from sidelobe.typeset.latex import latex
from sidelobe.typeset.reuse import WrittenOut

_POINTS_SHOWN = 12


def notebook_latex(spec: Spec, definition: Definition) -> str:
    output = definition.output
    title = f"{spec.full_name(definition.name)}: {output.about} in {output.unit}"
    # MathJax and KaTeX agree on an underscore only outside \text.
    lines = ["& " + r"\_".join(latex(words(part), for_web=True) for part in title.split("_"))]
    pattern = WrittenOut(spec, definition)
    if output.without:
        proviso = row(words(", or in dBi if "), pattern.notation.symbol(output.without), words(" is given"))
        lines[0] += latex(proviso, for_web=True)
    for cells in _rows(pattern):
        lines.append("& " + " && ".join(latex(cell, for_web=True) for cell in cells))
    return r"$$\begin{aligned} " + r" \\ ".join(lines) + r" \end{aligned}$$"


def _rows(pattern: WrittenOut) -> Iterator[tuple[Box, ...]]:
    definition, notation = pattern.definition, pattern.notation
    gain = layout.output_of(definition.output, pattern.angles, notation)
    groups = pattern.groups()
    for index, group in enumerate(groups):
        cases, limit = group[0].cases, group[0].limit
        if cases or limit or index:
            when = layout.all_of(case.tree for case in cases)
            lead = words("If " if cases else "In every case")
            if limit:
                lead = words(limit.capitalize() + " if " * bool(cases))
            yield (row(lead, *[layout.condition(when, notation) for _ in cases[:1]], words(":")),)
        for line in group:
            value = words(" is not defined")
            if line.gain:
                value = row(sign(layout.relation(limit)), layout.formula(line.gain, notation))
            yield row(gain, value), row(words("for "), layout.condition(line.range, notation))
            yield from _points(line.gain)
    for item in (*definition.derived.values(), *(entry.item for entry in pattern.borrowed.values())):
        for option in item.alternatives:
            value = layout.formula(option.value.tree, notation, item.unit)
            cells = [row(words("if "), layout.condition(f.tree, notation)) for f in [option.when] if f]
            yield row(notation.symbol(item.name), sign("="), value), *cells


def _points(gain: Node | None) -> Iterator[tuple[Box, ...]]:
    for table in (node.points() for node in (gain.walk() if gain else ()) if node.kind == "points"):
        pairs = [
            fenced(row(number(f"{x:.10g}"), Box("mark", "°"), COMMA, THIN, number(f"{y:.10g}")))
            for x, y in zip(table.angles[:_POINTS_SHOWN], table.gains, strict=False)
        ]
        more = [words(f" and {len(table.angles) - len(pairs)} more")] * (len(table.angles) > len(pairs))
        yield (words("on straight lines through:"),)
        for start in range(0, len(pairs), 4):
            yield (joined(row(COMMA, THIN), pairs[start : start + 4]),)
        yield from ((box,) for box in more)
