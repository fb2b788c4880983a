"""A pattern as one display formula, in the subset of LaTeX that Jupyter renders."""

from __future__ import annotations

import re

from sidelobe.language.model import Definition, Segment, Spec, case_groups
from sidelobe.typeset.formulas import cases_latex, condition_latex, formula_latex, range_latex, symbol_latex


def _words(text: str) -> str:
    # MathJax and KaTeX agree on an underscore only outside \text.
    return r"\_".join(rf"\text{{{part}}}" for part in re.sub(r"[^\w .,:/()-]", " ", text).split("_"))


def _gain(segment: Segment) -> str:
    if segment.use:
        values = [
            f"{symbol_latex(name)} = {formula_latex(value.tree)}"
            for name, value in segment.use.replacing.items()
        ]
        return r",\ ".join([_words(f"as {segment.use.target}"), *values])
    return formula_latex(segment.gain.tree) if segment.gain else _words("undefined")


def notebook_latex(spec: Spec, definition: Definition) -> str:
    lines = [_words(spec.full_name(definition.name))]
    for cases, segments in case_groups(definition.body):
        if cases:
            lines.append(rf"\text{{For }} {cases_latex(cases)}:")
        rows = r" \\ ".join(f"{_gain(segment)} & {range_latex(segment.range)}" for segment in segments)
        lines.append(rf"G(\varphi) = \begin{{cases}} {rows} \end{{cases}}")
    lines += [rf"{_words(f'{limit.kind}: ')} {_gain(limit.level)}" for limit in definition.limits]
    for name, item in definition.derived.items():
        for option in item.alternatives:
            when = rf" \quad \text{{for }} {condition_latex(option.when.tree)}" if option.when else ""
            lines.append(f"{symbol_latex(name)} = {formula_latex(option.value.tree)}{when}")
    return r"$$\begin{aligned} " + r" \\ ".join(f"& {line}" for line in lines) + r" \end{aligned}$$"
