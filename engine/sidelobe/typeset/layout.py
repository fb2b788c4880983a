"""Lays out formulas and conditions in their written order, and as ITU prints them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from sidelobe.language.axis import Axis
from sidelobe.language.model import Output
from sidelobe.language.syntax import Node, parse_condition
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.typeset.boxes import (
    COMMA,
    EMPTY,
    THIN,
    Box,
    fenced,
    joined,
    number,
    row,
    script,
    sign,
    width,
    words,
)
from sidelobe.typeset.symbols import (
    PLAIN,
    PRIME,
    RATIO,
    Notation,
    is_compound,
    spelling_of,
    symbol,
    with_unit,
)

SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(5)
CONDITIONS = ("compare", "given", "and", "or", "not")

# A fraction, a root or an exponent cannot run over two lines, so one wider than this many ems is spelt out.
_WIDEST = 26
_SIGNS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "="}
_OPPOSITES = {"<": "≥", "<=": ">", ">": "≤", ">=": "<", "==": "≠"}
_SERIES = {r"\sum": "∑", r"\prod": "∏"}
_OPERATOR = re.compile(r"\\operatorname\{(\w+)\}|\\([a-z]+)")
_SLASH, _MINUS = Box("mark", "/"), Box("mark", "−")


class _Printed(NamedTuple):
    box: Box
    level: int
    # "log x" and a sum are open: a factor after them would read as a part of them.
    open: str = ""


def formula(node: Node, notation: Notation = PLAIN, unit: str = "") -> Box:
    """A plain number gets the `unit`."""
    box = _Printer(notation).print(node).box
    is_number = (node.args[0] if node.kind == "neg" else node).kind == "number"
    return with_unit(box, unit) if is_number else box


def condition(node: Node, notation: Notation = PLAIN, is_denied: bool = False) -> Box:
    """In words and signs. A denial moves inwards, so "not" never stands before a bracket."""
    verb = "is not" if is_denied else "is"
    if node.kind == "not":
        return condition(node.args[0], notation, not is_denied)
    if node.kind == "name":
        return words(f"the option {option_name(node.text)} {verb} chosen")
    if node.kind == "given":
        return row(formula(node.args[0], notation), words(f" {verb} given"))
    if node.kind == "compare":
        return _comparison(node, notation, is_denied)
    joint = words(" and " if (node.kind == "and") != is_denied else " or ")
    parts = [condition(arg, notation, is_denied) for arg in node.args]
    other = {words(" and "), words(" or ")} - {joint}
    return joined(joint, (fenced(part) if other.intersection(part.items) else part for part in parts))


def option_name(name: str) -> str:
    return f"“{name.replace('_', ' ')}”"


def all_of(conditions: Iterable[Node]) -> Node:
    nodes = tuple(conditions)
    return nodes[0] if len(nodes) == 1 else Node("and", "", nodes)


def whole_range(axis: Axis) -> Node:
    return parse_condition(str(axis))


def output_of(output: Output, angles: Iterable[str], notation: Notation) -> Box:
    """Such as G(φ, θ)."""
    arguments = joined(row(COMMA, THIN), map(notation.symbol, angles))
    return row(output_symbol(output), fenced(arguments))


def relation(limit: str) -> str:
    """The sign between a pattern's output and a formula, which may be a "floor" or a "ceiling"."""
    return {"floor": "≥", "ceiling": "≤"}.get(limit, "=")


def output_symbol(output: Output) -> Box:
    box = symbol(spelling_of(output.symbol))
    return words(output.symbol) if box.kind == "words" else box


def _comparison(node: Node, notation: Notation, is_denied: bool) -> Box:
    units = {notation.unit_of(side) for side in node.args} - {""}
    unit = units.pop() if len(units) == 1 else ""
    sides, signs = [formula(side, notation, unit) for side in node.args], node.text.split()
    if is_denied:
        pairs = zip(sides, signs, sides[1:], strict=False)
        return joined(words(" or "), (row(a, sign(_OPPOSITES[text]), b) for a, text, b in pairs))
    rest = (row(sign(_SIGNS[text]), side) for text, side in zip(signs, sides[1:], strict=True))
    return row(sides[0], *rest)


def _at_least(printed: _Printed, level: int) -> _Printed:
    return printed if printed.level >= level else _Printed(fenced(printed.box), ATOM)


def _first(box: Box) -> Box:
    """The sign that is read first."""
    return _first(box.parts[0]) if box.parts and box.kind in ("row", "script") else box


def _with_index(node: Node, old: str, new: str) -> Node:
    if (node.kind, node.text) == ("index", old):
        return replace(node, text=new)
    return replace(node, args=tuple(_with_index(arg, old, new) for arg in node.args))


class _Printer:
    def __init__(self, notation: Notation) -> None:
        self.notation = notation

    def ratio(self, node: Node) -> re.Match[str] | None:
        """For a name that prints as a bare quotient."""
        found = RATIO.fullmatch(self.notation.spelling(node.text))
        return found if found and not found[3] else None

    def print(self, node: Node, inline: bool = False) -> _Printed:
        """`inline` keeps an exponent on one line."""
        match node.kind:
            case "number":
                return _Printed(number(node.text), PRODUCT if "e" in node.text.lower() else ATOM)
            case "points":
                return _Printed(words("the points"), ATOM)
            case "j":
                return _Printed(Box("upright", "j"), ATOM)
            case "pi" | "index":
                return _Printed(symbol(node.text or node.kind), ATOM)
            case "name" if is_compound(self.notation.spelling(node.text)):
                return _Printed(self.notation.symbol(node.text), SUM)
            case "name":
                return _Printed(self.notation.symbol(node.text), QUOTIENT if self.ratio(node) else ATOM)
            case "call":
                return self.call(node, inline)
            case "neg":
                operand = _at_least(self.print(node.args[0], inline), QUOTIENT)
                return _Printed(row(_MINUS, operand.box), SUM, operand.open)
            case "^":
                return self.power(node.args[0], node.args[1], inline)
            case "/":
                return self.quotient(node, inline)
            case "*":
                return self.product(node, inline)
        left, right = (self.print(arg, inline) for arg in node.args)
        joint = sign("+" if node.kind == "+" else "−")
        return _Printed(row(left.box, joint, _at_least(right, QUOTIENT).box), SUM)

    def call(self, node: Node, inline: bool, exponent: Box = EMPTY) -> _Printed:
        function = FUNCTIONS[node.text]
        if function.takes_table:
            return self.table_reading(node)
        if node.is_repeated:
            node = self.with_own_index(node)
        args = [self.print(arg, inline) for arg in node.args]
        inside = joined(row(COMMA, THIN), (arg.box for arg in args))
        if node.is_repeated:
            term, index, first, last = args
            parts = (row(index.box, sign("="), first.box), last.box, _at_least(term, PRODUCT).box)
            return _Printed(Box("series", _SERIES[function.latex], parts), PRODUCT, "series")
        match node.text:
            case "sqrt" if width(inside) > _WIDEST:
                return _Printed(script(fenced(inside), above=row(number("1"), _SLASH, number("2"))), POWER)
            case "sqrt":
                # A root's bar does not close it off from an exponent.
                return _Printed(Box("root", "", (inside,)), POWER)
            case "abs":
                return _Printed(fenced(inside, "||"), ATOM)
            case "J0" | "J1":
                return _Printed(row(symbol(f"J_{node.text[1]}"), fenced(inside)), POWER)
            case "J1_zero":
                return _Printed(script(symbol("j"), row(number("1"), COMMA, inside)), ATOM)
        spelt = _OPERATOR.fullmatch(function.latex)
        name = Box("function", (spelt[1] or spelt[2]) if spelt else node.text)
        name = name if exponent == EMPTY else script(name, above=exponent)
        if function.takes_radians:
            return _Printed(row(name, fenced(with_unit(_at_least(args[0], QUOTIENT).box, "rad"))), POWER)
        if len(args) == 1 and args[0].level == ATOM:
            return _Printed(row(name, inside), POWER, "function")
        return _Printed(row(name, fenced(inside)), POWER)

    def with_own_index(self, series: Node) -> Node:
        """Reuse, or a declared symbol, can bring a quantity with the index's letter into a sum."""
        old = new = series.args[1].text
        taken = {self.notation.spelling(name) for name in (*series.names(), *self.notation.units)}
        taken |= {node.text for node in series.walk() if node.kind == "index"} - {old}
        while new in taken:
            new += PRIME
        return _with_index(series, old, new)

    def table_reading(self, node: Node) -> _Printed:
        """Such as G_first and G_table(φ), which a sheet lists among its symbols."""
        table = node.args[0].text if node.args[0].kind == "name" else "points"
        if node.text == "interpolate":
            return _Printed(row(symbol(f"G_{table}"), fenced(self.print(node.args[1]).box)), POWER)
        which, _, what = node.text.partition("_")
        angle = self.notation.spelling(self.notation.angle)
        name = {"angle": f"{angle}_{which}", "gain": f"G_{which}"}.get(what, "N_points")
        return _Printed(symbol(name if self.notation.tables == (table,) else f"{name}_{table}"), ATOM)

    def power(self, base: Node, exponent: Node, inline: bool) -> _Printed:
        raised = self.print(exponent, inline=True).box
        if base.kind == "call" and base.text in ("sin", "cos", "tan") and exponent.kind == "number":
            return self.call(base, inline, raised)
        below = _at_least(self.print(base, inline), ATOM).box
        if width(raised) > _WIDEST:
            return _Printed(row(below, sign("^"), fenced(raised)), QUOTIENT)
        return _Printed(script(below, above=raised), POWER)

    def is_short(self, node: Node) -> bool:
        return all(
            (part.kind in ("number", "name", "index", "pi", "*") or part.text == "J1_zero")
            and not self.ratio(part)
            for part in node.walk()
        )

    def quotient(self, node: Node, inline: bool, is_factor: bool = False) -> _Printed:
        top, bottom = node.args
        above, below = self.print(top, inline), self.print(bottom, inline)
        is_short = self.is_short(top) and not bottom.args
        if top.kind == "*" and above.box.is_tall and not top.args[1].args and not bottom.args and not inline:
            # A tall factor stands before the fraction, not on top of it.
            last = Box("fraction", "", (self.print(top.args[1]).box, below.box))
            tall = self.print(top.args[0])
            if tall.level >= POWER and not tall.open:
                return _Printed(row(tall.box, _joint(tall, last), last), PRODUCT)
        if (ratio := self.ratio(bottom)) and top.kind == "number":
            # 100/(D/λ) is printed 100 λ/D.
            factor = EMPTY if top.text == "1" else row(above.box, THIN)
            above, below = _Printed(row(factor, symbol(ratio[2])), PRODUCT), _Printed(symbol(ratio[1]), ATOM)
        is_wide = max(width(above.box), width(below.box)) > _WIDEST
        if inline or is_wide or (is_short and not is_factor and below.level == ATOM):
            left = fenced(above.box) if above.open else _at_least(above, PRODUCT).box
            return _Printed(row(left, _SLASH, _at_least(below, POWER).box), QUOTIENT)
        return _Printed(Box("fraction", "", (above.box, below.box)), POWER)

    def product(self, node: Node, inline: bool) -> _Printed:
        first, second = node.args
        left = (
            self.quotient(first, inline, is_factor=True) if first.kind == "/" else self.print(first, inline)
        )
        is_signed = first.kind == "neg" or (first.kind == "*" and left.level == SUM)
        if first.kind == "neg":
            operand = self.print(first.args[0], inline)
            if operand.level == QUOTIENT:
                left = _Printed(row(_MINUS, fenced(operand.box)), SUM)
        if left.open == "series":
            left = _Printed(fenced(left.box), ATOM)
        elif not is_signed:
            left = _at_least(left, PRODUCT)
        right = _at_least(self.print(second, inline), PRODUCT)
        if left.open == "function" and _first(right.box).kind == "number":
            # "log a × 2" could be the logarithm of 2a.
            left = _Printed(_closed(left.box), left.level)
        box = row(left.box, _joint(left, right.box), right.box)
        return _Printed(box, SUM if is_signed else PRODUCT, right.open)


def _closed(box: Box) -> Box:
    """With brackets round the argument of its last function."""
    start = 1 + max(index for index, item in enumerate(box.items) if item.is_function)
    return row(*box.items[:start], fenced(row(*box.items[start:])))


def _joint(left: _Printed, right: Box) -> Box:
    """What stands between two factors."""
    last, following = left.box.items[-1], _first(right)
    is_mixed_number = following.kind == "fraction" and following.parts[0].kind == last.kind == "number"
    if following.kind == "number" or is_mixed_number:
        return sign("×")
    if following.kind == "function":
        return EMPTY
    has_word = any(box.kind == "upright" and len(box.text) > 1 for box in (last, following))
    return sign("·") if left.open or (has_word and last.kind != "number") else THIN
