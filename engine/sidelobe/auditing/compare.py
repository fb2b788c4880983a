"""Compares a spec's formula with a printed one: by value at many points, then sign by sign for the report."""

from __future__ import annotations

import difflib
import functools
import math
import random
from collections.abc import Iterable, Iterator, Mapping, Sequence

from sidelobe.auditing.printed import symbol_key
from sidelobe.auditing.rows import Mark
from sidelobe.auditing.statements import SOME_ANGLE, Comparison
from sidelobe.language.syntax import Node, parse_formula

_POINTS = 60
_ENOUGH = 5
_STAND_INS = {
    name: parse_formula(text, 2)
    for name, text in {"max": "2 + atan(x/7)/90", "min": "2 + atan(x/11)/90", "abs": "ln(3 + x^2)"}.items()
}


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    if node.kind == "name":
        return values.get(node.text, node)
    return Node(node.kind, node.text, tuple(substituted(arg, values) for arg in node.args))


def replaced(node: Node, parts: Mapping[Node, Node]) -> Node:
    return parts.get(node) or Node(node.kind, node.text, tuple(replaced(arg, parts) for arg in node.args))


def as_printed(node: Node, keys: Mapping[str, str]) -> Node:
    """The spec's formula in the text's symbols. A printed sine does not show whether it takes radians."""
    if node.kind == "name":
        top, is_ratio, bottom = node.text.partition("_over_")
        if is_ratio and "_" not in bottom:
            return Node("/", "", (Node("name", symbol_key(top)), Node("name", symbol_key(bottom))))
        return Node("name", keys.get(node.text, symbol_key(node.text)))
    return Node(node.kind, node.text.removesuffix("_rad"), tuple(as_printed(arg, keys) for arg in node.args))


@functools.lru_cache(maxsize=1000)
def _values_of(name: str, has_negatives: bool) -> list[float]:
    generator = random.Random(name)
    signs = (1, -1) if has_negatives else (1,)
    return [math.exp(generator.uniform(-1.5, 4)) * generator.choice(signs) for _ in range(_POINTS)]


def _value(node: Node, point: dict[str, float]) -> float:
    try:
        return float(node.value(point))
    except (ArithmeticError, ValueError, TypeError, AttributeError):
        return math.nan


@functools.lru_cache(maxsize=10_000)
def _sampled(node: Node, has_negatives: bool) -> tuple[float, ...]:
    columns = {name: _values_of(name, has_negatives) for name in node.names()}
    return tuple(_value(node, {name: own[i] for name, own in columns.items()}) for i in range(_POINTS))


def _agree(a: Node, b: Node) -> bool:
    """At usual values, and then far and wide. Negative ones are tried if too few others give a result."""
    for has_negatives in (False, True):
        both = zip(_sampled(a, has_negatives), _sampled(b, has_negatives), strict=True)
        pairs = [pair for pair in both if not all(map(math.isnan, pair))]
        if not all(math.isclose(x, y, rel_tol=1e-11, abs_tol=1e-13) for x, y in pairs):
            return False
        far = [pair for pair in _far_and_wide(a, b) if all(map(math.isfinite, pair))]
        if len(pairs) + len(far) >= _ENOUGH:
            return all(math.isclose(x, y, rel_tol=1e-7, abs_tol=1e-9) for x, y in far)
    return False


def _far_and_wide(a: Node, b: Node) -> Iterator[tuple[float, float]]:
    """Both values over many decades, and beside each number that either formula holds."""
    generator, names = random.Random(0), sorted(a.names() | b.names())
    numbers = sorted({float(part.text) for node in (a, b) for part in node.walk() if part.kind == "number"})
    points = [{name: 10 ** generator.uniform(-2, 4) for name in names} for _ in range(_POINTS // 2)]
    points += [{name: x * generator.uniform(0.998, 1.002) for name in names} for x in numbers * 2]
    return ((_value(a, point), _value(b, point)) for point in points)


def _smoothed(node: Node) -> Node:
    """With a smooth stand-in for each max, min and abs, in which every argument counts at every point."""
    if node.kind != "call" or node.text not in _STAND_INS:
        return Node(node.kind, node.text, tuple(map(_smoothed, node.args)))
    terms = (substituted(_STAND_INS[node.text], {"x": _smoothed(arg)}) for arg in _flattened(node))
    return functools.reduce(lambda a, b: Node("+", "", (a, b)), terms)


def _flattened(node: Node) -> Iterator[Node]:
    for arg in node.args:
        yield from _flattened(arg) if (arg.kind, arg.text) == (node.kind, node.text) else [arg]


@functools.lru_cache(maxsize=50_000)
def same_value(a: Node, b: Node) -> bool:
    if a == b:
        return True
    if any(part.is_repeated or part.kind == "points" for part in a.walk()):
        return False
    has_corners = any(part.text in _STAND_INS for node in (a, b) for part in node.walk())
    return _agree(a, b) and (not has_corners or _agree(_smoothed(a), _smoothed(b)))


def same_boundary(own: Comparison, printed: Comparison) -> bool:
    """Whether two limits lie at one place and face the same way, whatever their strictness."""
    if SOME_ANGLE in (printed.low, printed.high):
        named, number = (
            (own.low, (own.high, printed.high))
            if printed.low == SOME_ANGLE
            else (own.high, (own.low, printed.low))
        )
        return bool(named.names()) and same_value(*number)
    return same_value(own.low, printed.low) and same_value(own.high, printed.high)


def same_limit(own: Comparison, printed: Comparison) -> bool:
    return own.is_strict == printed.is_strict and same_boundary(own, printed)


def signs_of(node: Node) -> Iterator[str]:
    """The numbers, names and operators in written order."""
    if (
        node.kind == "*"
        and node.args[1].kind == "^"
        and node.args[1].args[0].text == "10"
        and not node.names()
    ):
        yield f"{node.value():.10g}"
    elif node.kind == "number":
        yield f"{float(node.text):.10g}"
    elif len(node.args) == 2 and node.kind != "call":
        yield from (*signs_of(node.args[0]), node.kind, *signs_of(node.args[1]))
    else:
        yield "-" if node.kind == "neg" else node.text or node.kind
        yield from (sign for arg in node.args for sign in signs_of(arg))


def signs_of_limits(limits: Sequence[Comparison]) -> list[str]:
    signs: list[str] = []
    for index, limit in enumerate(limits):
        continues = index and limits[index - 1].high == limit.low
        signs += [
            *([] if continues else signs_of(limit.low)),
            "<" if limit.is_strict else "<=",
            *signs_of(limit.high),
        ]
    return signs


def likeness(own: Sequence[str], printed: Sequence[str]) -> float:
    return difflib.SequenceMatcher(None, own, printed, autojunk=False).ratio()


def differences(own: Sequence[str], printed: Sequence[str]) -> tuple[str, tuple[Mark, ...], tuple[Mark, ...]]:
    """What differs in words, then the signs that only the spec has, and those that only the text has."""

    def marks(signs: Sequence[str], spans: Iterable[range]) -> tuple[Mark, ...]:
        places = (at for span in spans for at in span)
        return tuple(Mark(signs[at], signs[:at].count(signs[at]), signs.count(signs[at])) for at in places)

    opcodes = difflib.SequenceMatcher(None, own, printed, autojunk=False).get_opcodes()
    edits = [(i, j, k, m) for tag, i, j, k, m in opcodes if tag != "equal"][:4]
    words = "; ".join(
        f"the spec has {' '.join(own[i:j]) or 'nothing'} "
        f"where the text has {' '.join(printed[k:m]) or 'nothing'}"
        for i, j, k, m in edits
    )
    return (
        words or "the same numbers and signs are bracketed differently",
        marks(own, (range(i, j) for i, j, _, _ in edits)),
        marks(printed, (range(k, m) for _, _, k, m in edits)),
    )
