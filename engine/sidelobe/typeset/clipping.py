"""The part of a reused segment's range that lies inside the range that reuses it.

An end is dropped, or a range called empty, only where the order of the ends is certain: between numbers,
between equal formulas, and along segments that declare no overlap, whose order `check` holds.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from sidelobe.language.axis import Axis
from sidelobe.language.syntax import Node
from sidelobe.typeset.layout import all_of


class Bound(NamedTuple):
    """An end of the main angle, or of that angle divided by `scale`."""

    node: Node
    is_closed: bool
    scale: Node | None = None

    @property
    def place(self) -> float | Node:
        if self.node.is_constant and (self.scale is None or self.node.value() == 0):
            return float(self.node.value())
        return Node("*", "", (self.node, self.scale)) if self.scale else self.node


class Window(NamedTuple):
    """The angles above all the lower bounds and below all the upper ones."""

    lows: tuple[Bound, ...]
    highs: tuple[Bound, ...]

    def condition(self, axis: Axis) -> Node:
        angle = Node("name", axis.name)

        def middle(bound: Bound) -> Node:
            return Node("/", "", (angle, bound.scale)) if bound.scale else angle

        def side(bound: Bound, sign: str) -> Node:
            return Node("compare", sign + "=" * bound.is_closed, (middle(bound), bound.node))

        low, high = self.lows[0], self.highs[0]
        parts = [side(low, ">")] + [side(high, "<")] * (high.place != axis.high or not high.is_closed)
        if low.scale == high.scale or low.place == 0:
            signs = " ".join("<" + "=" * bound.is_closed for bound in (low, high))
            parts = [Node("compare", signs, (low.node, middle(high), high.node))]
        parts += [side(bound, ">") for bound in self.lows[1:]]
        return all_of(parts + [side(bound, "<") for bound in self.highs[1:]])


class Order:
    def __init__(self, axis: Axis, ascending: Iterable[tuple[Bound, Bound]]) -> None:
        self.axis = axis
        self.steps = [(low.place, high.place) for low, high in ascending]

    def _beyond(self, start: float | Node, is_upward: bool) -> set[float | Node]:
        found = {start}
        steps = self.steps if is_upward else [(high, low) for low, high in self.steps]
        while more := {end for begin, end in steps if begin in found} - found:
            found |= more
        return found

    def _is_below(self, low: Bound, high: Bound, may_equal: bool) -> bool:
        above, below = self._beyond(low.place, True), self._beyond(high.place, False)
        if may_equal and above & below:
            return True
        return any(a < b for a in above if isinstance(a, float) for b in below if isinstance(b, float))

    def common(self, inner: Window, outer: Window) -> Window | None:
        """None if they certainly share no angle."""
        lows, highs = inner.lows + outer.lows, inner.highs + outer.highs
        for low in lows:
            if any(self._is_below(high, low, not (low.is_closed and high.is_closed)) for high in highs):
                return None
        return Window(self._binding(lows, is_lower=True), self._binding(highs, is_lower=False))

    def _binding(self, bounds: tuple[Bound, ...], is_lower: bool) -> tuple[Bound, ...]:
        def follows(weak: Bound, strong: Bound) -> bool:
            if weak.is_closed and weak.place == (self.axis.low if is_lower else self.axis.high):
                return True
            low, high = (weak, strong) if is_lower else (strong, weak)
            return self._is_below(low, high, weak.is_closed or not strong.is_closed)

        kept: list[Bound] = []
        for bound in bounds:
            if not any(follows(bound, other) for other in kept):
                kept = [*(other for other in kept if not follows(other, bound)), bound]
        return tuple(kept)
