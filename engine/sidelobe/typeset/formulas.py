"""A name, a formula or a condition in LaTeX."""

from __future__ import annotations

from sidelobe.language.syntax import Node
from sidelobe.typeset import layout
from sidelobe.typeset.latex import latex
from sidelobe.typeset.symbols import Notation, symbol


def symbol_latex(name: str) -> str:
    return latex(symbol(name))


def formula_latex(node: Node) -> str:
    return latex(layout.formula(node))


def condition_latex(node: Node, angles: frozenset[str] = frozenset()) -> str:
    """Numbers that are compared with one of the `angles` get a degree sign."""
    return latex(layout.condition(node, Notation(units=dict.fromkeys(angles, "deg"))))
