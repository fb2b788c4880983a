"""Formulas in LaTeX, in their written order and as ITU prints them."""

from __future__ import annotations

import re
from typing import NamedTuple

from sidelobe.language.model import Case, Range
from sidelobe.language.syntax import Node
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.support.notation import GREEK

SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(5)

_LETTERS = {name: f"\\{name}" for name in GREEK.values()} | {
    "wavelength": r"\lambda",
    "lambda": r"\lambda",
    "phi": r"\varphi",
}
_SIGNS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "="}
_RATIO = re.compile(r"([A-Za-z0-9]+)_over_([A-Za-z0-9]+)(?:_(\w+))?")


class _Printed(NamedTuple):
    text: str
    level: int
    # True after "log x", where a following factor would read as part of the argument.
    is_open: bool = False


def symbol_latex(name: str) -> str:
    if ratio := _RATIO.fullmatch(name):
        quotient = f"{_word(ratio[1])}/{_word(ratio[2])}"
        return f"({quotient})_{{{_word(ratio[3])}}}" if ratio[3] else quotient
    head, _, index = name.partition("_")
    return f"{_word(head)}_{{{_word(index)}}}" if index else _word(head)


def _word(word: str) -> str:
    plain = word.replace("_", r"\_")
    return _LETTERS.get(word, plain if len(word) == 1 or word.isdigit() else rf"\mathit{{{plain}}}")


def switch_latex(name: str) -> str:
    return r"\mathtt{" + name.replace("_", r"\_") + "}"


def formula_latex(node: Node) -> str:
    return _print(node).text


def condition_latex(node: Node, angles: frozenset[str] = frozenset()) -> str:
    """Numbers that are compared with one of the `angles` get a degree sign."""
    if node.kind == "name":
        return switch_latex(node.text)
    if node.kind == "given":
        return formula_latex(node.args[0]) + r"\text{ is given}"
    if node.kind == "compare":
        is_angle = any(side.kind == "name" and side.text in angles for side in node.args)
        sides = [formula_latex(side) + r"^\circ" * (is_angle and side.kind == "number") for side in node.args]
        return sides[0] + "".join(
            f" {_SIGNS[sign]} {side}" for sign, side in zip(node.text.split(), sides[1:], strict=True)
        )
    is_loose = ("and", "or") if node.kind != "not" else ("and", "or", "compare")
    parts = [
        f"({condition_latex(p, angles)})" if p.kind in is_loose else condition_latex(p, angles)
        for p in node.args
    ]
    return rf"\text{{not }} {parts[0]}" if node.kind == "not" else rf" \text{{ {node.kind} }} ".join(parts)


def cases_latex(cases: tuple[Case, ...], angles: frozenset[str] = frozenset()) -> str:
    """The conditions of nested cases, which must all hold."""
    trees = tuple(case.when.tree for case in cases)
    return condition_latex(trees[0] if len(trees) == 1 else Node("and", "", trees), angles)


def range_latex(span: Range | None) -> str:
    return (
        condition_latex(span.formula.tree, frozenset({"phi"}))
        if span
        else r"0^\circ \le \varphi \le 180^\circ"
    )


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)" if r"\frac" in text or r"\sqrt" in text else f"({text})"


def _at_least(printed: _Printed, level: int) -> _Printed:
    return printed if printed.level >= level else _Printed(_bracketed(printed.text), ATOM)


def _print(node: Node, inline: bool = False) -> _Printed:
    """`inline` keeps an exponent on one line."""
    if node.kind == "number":
        digits, _, exponent = node.text.lower().partition("e")
        return (
            _Printed(rf"{digits} \times 10^{{{int(exponent)}}}", PRODUCT)
            if exponent
            else _Printed(digits, ATOM)
        )
    if node.kind == "points":
        return _Printed(r"\text{the points}", ATOM)
    if node.kind in ("name", "index", "pi", "j"):
        ratio = _RATIO.fullmatch(node.text)
        return _Printed(symbol_latex(node.text or node.kind), QUOTIENT if ratio and not ratio[3] else ATOM)
    if node.kind == "call":
        return _call(node)
    if node.kind == "neg":
        return _Printed("-" + _at_least(_print(node.args[0], inline), QUOTIENT).text, SUM)
    if node.kind == "^":
        return _power(*node.args)
    if node.kind == "/":
        return _quotient(node, inline)
    if node.kind == "*":
        return _product(node, inline)
    left, right = (_print(arg, inline) for arg in node.args)
    return _Printed(f"{left.text} {node.kind} {_at_least(right, QUOTIENT).text}", SUM)


def _call(node: Node, exponent: str = "") -> _Printed:
    args = [_print(arg) for arg in node.args]
    inside = r",\ ".join(arg.text for arg in args)
    function = FUNCTIONS[node.text]
    if node.is_repeated:
        term, index, first, last = args
        limits = f"_{{{index.text}={first.text}}}^{{{last.text}}}"
        return _Printed(f"{function.latex}{limits} {_at_least(term, PRODUCT).text}", PRODUCT, is_open=True)
    if "{}" in function.latex:
        # A root's bar does not close it off from an exponent.
        return _Printed(function.latex.format(inside), ATOM if function.latex.endswith("|") else POWER)
    name = function.latex + exponent
    if function.takes_radians:
        return _Printed(name + _bracketed(inside + r"\ \mathrm{rad}"), POWER)
    if len(args) == 1 and args[0].level == ATOM:
        return _Printed(f"{name} {inside}", POWER, is_open=True)
    return _Printed(name + _bracketed(inside), POWER)


def _power(base: Node, exponent: Node) -> _Printed:
    raised = f"^{{{_print(exponent, inline=True).text}}}"
    if base.kind == "call" and base.text[:3] in ("sin", "cos", "tan") and exponent.kind == "number":
        return _call(base, raised)
    return _Printed(_at_least(_print(base), ATOM).text + raised, POWER)


def _is_short(node: Node) -> bool:
    return all(
        part.kind in ("number", "name", "pi", "*") and "_over_" not in part.text for part in node.walk()
    )


def _quotient(node: Node, inline: bool, is_factor: bool = False) -> _Printed:
    top, bottom = node.args
    if (ratio := _RATIO.fullmatch(bottom.text)) and not ratio[3] and top.kind == "number":
        # 100/(D/λ) is printed 100 λ/D.
        upper = Node("name", ratio[2])
        top, bottom = upper if top.text == "1" else Node("*", "", (top, upper)), Node("name", ratio[1])
    above, below = _print(top, inline), _print(bottom, inline)
    if inline or (not is_factor and _is_short(top) and not bottom.args and below.level == ATOM):
        return _Printed(f"{_at_least(above, PRODUCT).text}/{_at_least(below, POWER).text}", QUOTIENT)
    return _Printed(rf"\frac{{{above.text}}}{{{below.text}}}", POWER)


def _product(node: Node, inline: bool) -> _Printed:
    first, second = node.args
    left = _quotient(first, inline, is_factor=True) if first.kind == "/" else _print(first, inline)
    is_signed = first.kind == "neg" or (first.kind == "*" and left.level == SUM)
    left, right = left if is_signed else _at_least(left, PRODUCT), _at_least(_print(second, inline), PRODUCT)
    joint = r" \times " if right.text[0] in "0123456789." else r" \cdot " if left.is_open else r"\,"
    if re.match(r"\\(log|ln|exp|sin|cos|tan|max|min)", right.text) and not left.is_open:
        joint = " "
    return _Printed(left.text + joint + right.text, SUM if is_signed else PRODUCT, right.is_open)
