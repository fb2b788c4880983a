"""Compares a spec's formula with a printed one: by value at many points, then sign by sign for the report."""

from __future__ import annotations

import difflib
import functools
import math
import random
from collections.abc import Iterator, Mapping, Sequence

from sidelobe.auditing.printed import symbol_key
from sidelobe.auditing.statements import SOME_ANGLE, Comparison
from sidelobe.language.syntax import Node

_POINTS = 60
_ENOUGH = 5


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    if node.kind == "name":
        return values.get(node.text, node)
    return Node(node.kind, node.text, tuple(substituted(arg, values) for arg in node.args))


def as_printed(node: Node, keys: Mapping[str, str]) -> Node:
    """The spec's formula in the text's symbols. A printed sine does not show whether it takes radians."""
    if node.kind == "name":
        top, is_ratio, bottom = node.text.partition("_over_")
        if is_ratio and "_" not in bottom:
            return Node("/", "", (Node("name", symbol_key(top)), Node("name", symbol_key(bottom))))
        return Node("name", keys.get(node.text, symbol_key(node.text)))
    return Node(node.kind, node.text.removesuffix("_rad"), tuple(as_printed(arg, keys) for arg in node.args))


@functools.lru_cache(maxsize=1000)
def _values_of(name: str) -> list[float]:
    generator = random.Random(name)
    return [math.exp(generator.uniform(-1.5, 4)) for _ in range(_POINTS)]


@functools.lru_cache(maxsize=10_000)
def _sampled(node: Node) -> tuple[float, ...]:
    def value(point: int) -> float:
        try:
            return float(node.value({name: _values_of(name)[point] for name in names}))
        except (ArithmeticError, ValueError):
            return math.nan

    names = node.names()
    return tuple(map(value, range(_POINTS)))


def _agree(a: Node, b: Node) -> bool:
    pairs = [pair for pair in zip(_sampled(a), _sampled(b), strict=True) if not all(map(math.isnan, pair))]
    return len(pairs) >= _ENOUGH and all(math.isclose(x, y, rel_tol=1e-11, abs_tol=1e-13) for x, y in pairs)


def _rivals(node: Node) -> list[Node]:
    return [
        arg
        for part in node.walk()
        if part.kind == "call" and part.text in ("min", "max")
        for arg in part.args
    ]


def same_value(a: Node, b: Node) -> bool:
    """Each argument of a max or min is compared too, since it may never win at the points tried."""
    choices = [sorted(part.text for part in node.walk() if part.text in ("min", "max")) for node in (a, b)]
    rivals = _rivals(a), _rivals(b)
    is_paired = all(any(_agree(x, y) for y in others) for own, others in (rivals, rivals[::-1]) for x in own)
    return _agree(a, b) and choices[0] == choices[1] and is_paired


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


def _without_names(node: Node) -> Node:
    return substituted(node, dict.fromkeys(node.names(), Node("name", "x")))


def unnamed_signs(limit: Comparison) -> list[str]:
    return signs_of_limits(
        [Comparison(_without_names(limit.low), _without_names(limit.high), limit.is_strict)]
    )


def has_same_subject_shape(a: Comparison, b: Comparison) -> bool:
    """Whether both bound a formula by a number, and the two formulas differ at most in their names."""
    subjects = [
        [_without_names(side) for side in (limit.low, limit.high) if side.names()] for limit in (a, b)
    ]
    return subjects[0] == subjects[1] and len(subjects[0]) == 1 and bool(subjects[0][0].args)


def likeness(own: Sequence[str], printed: Sequence[str]) -> float:
    return difflib.SequenceMatcher(None, own, printed, autojunk=False).ratio()


def differences(own: Sequence[str], printed: Sequence[str]) -> str:
    edits = [
        edit
        for edit in difflib.SequenceMatcher(None, own, printed, autojunk=False).get_opcodes()
        if edit[0] != "equal"
    ]
    words = [
        f"the spec has {' '.join(own[i:j]) or 'nothing'} where the text has "
        f"{' '.join(printed[k:m]) or 'nothing'}"
        for _, i, j, k, m in edits[:4]
    ]
    return "; ".join(words) or "the same numbers and signs are bracketed differently"
