"""A spec being built or altered, with what is known about the antennas that it accepts."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from random import Random
from typing import Any

from random_specs.binding import Given, Node
from random_specs.evaluation import MAIN, Files
from random_specs.formulas import Span, number, rounded

PEAK = "G_0"
FLAW = "declared"


class UnsuitableError(Exception):
    """This draft has no place for what was to be planted."""


@dataclass(frozen=True)
class Knob:
    """A quantity that the user sets, directly or through others."""

    formula: str
    # Values that `check` is bound to consider. The spec may accept more, and may refuse some of these.
    low: float
    high: float
    # A formula from 0 to 1 for every accepted antenna, however far out.
    share: str
    # A formula that has a value only because of the range, scope or relation.
    guarded: str | None = None
    choices: tuple[float, ...] = ()
    # The ways to give a value, other than by the name in `formula`.
    ways: Callable[[float, Random], Given] | None = None
    is_angle: bool = False
    is_switch: bool = False
    default: float | None = None

    def at(self, position: float) -> float:
        """The value at a position from 0 to 1, which is on a logarithmic scale if the values span decades."""
        low, high = self.low, self.high
        if low > 0 and high > 100 * low:
            return rounded(low * (high / low) ** position)
        if low <= 0 and high > 1000:
            return rounded(math.sinh(math.asinh(low) * (1 - position) + math.asinh(high) * position))
        return rounded(low + (high - low) * position)

    def inside(self, rng: Random) -> float:
        return self.at(rng.randint(4, 16) / 20)

    def draw(self, rng: Random) -> float | None:
        if self.default is not None and rng.random() < 0.3:
            return None
        if self.choices:
            return rng.choice(self.choices)
        return self.at(rng.choice([0, 1e-3, 1 - 1e-3, 1]) if rng.random() < 0.25 else rng.random())


@dataclass
class Site:
    """A segment, and the list that holds it."""

    items: list[Node]
    segment: Node

    @property
    def span(self) -> Span:
        return Span.read(self.segment["for"])

    def put(self, *items: Node) -> None:
        index = next(index for index, item in enumerate(self.items) if item is self.segment)
        self.items[index : index + 1] = items

    def point(self, share: float) -> str:
        """A formula for the point that far along the segment, in units of its scale."""
        low, high = self.span.ends
        return f"{number(1 - share)}*({low}) + {number(share)}*({high})"

    def split(
        self, end: str, start: str | None = None, signs: tuple[bool, bool] = (False, True)
    ) -> list[Node]:
        """Two segments with this one's gain. `signs` says which of them include the point where they part."""
        lower, upper = copy.deepcopy(self.segment), copy.deepcopy(self.segment)
        lower["for"] = str(replace(self.span, high=end, has_high=signs[0]))
        upper["for"] = str(replace(self.span, low=start or end, has_low=signs[1]))
        upper.pop("step", None)
        return [lower, upper]

    def plus(self, term: str) -> Node:
        return copy.deepcopy(self.segment) | {"gain": f"{self.segment['gain']} + {term}"}

    def dented(self, depth: str) -> Node:
        """The segment with a term that is nought at both its ends, and so makes no step."""
        (low, high), variable = self.span.ends, self.span.variable
        return self.plus(f"({depth})*({variable} - ({low}))*({variable} - ({high}))/1000")


@dataclass
class Draft:
    files: Files
    knobs: list[Knob] = field(default_factory=list)

    @property
    def spec(self) -> Node:
        return next(iter(self.files.values()))

    @property
    def pattern(self) -> Node:
        pattern: Node = self.spec["patterns"][MAIN]
        return pattern

    @property
    def body(self) -> Node:
        """The pattern that holds the segments: the main one, or the one that it wholly reuses."""
        body: Node = self.spec["patterns"][self.pattern.get("use", MAIN)]
        return body

    def copy(self) -> Draft:
        return Draft(copy.deepcopy(self.files), list(self.knobs))

    def add(self, section: str, name: str, entry: Any) -> str:
        """Adds a parameter, angle or derived quantity, and returns the name that it got."""
        taken = {key for part in ("parameters", "angles", "derived") for key in self.spec.get(part, {})}
        name = next(free for free in (name, *(f"{name}{n}" for n in range(2, 99))) if free not in taken)
        self.spec.setdefault(section, {})[name] = entry
        return name

    def parameter(self, name: str, **keys: Any) -> str:
        """Adds a parameter. An @ in its range stands for its name."""
        entry = {"about": "a property"} | {key: value for key, value in keys.items() if value is not None}
        name = self.add("parameters", name, entry)
        if "range" in entry:
            entry["range"] = entry["range"].replace("@", name)
        return name

    def require(self, condition: str, **keys: str) -> Node:
        rule = {"require": condition, "ref": "1", **keys}
        self.spec.setdefault("scope", []).append(rule)
        return rule

    def declare(self, node: Node, kind: str, **keys: Any) -> None:
        self.spec["flaws"] = {FLAW: {"kind": kind, "ref": "1", "why": "as printed", **keys}}
        node["flaw"] = FLAW

    def raise_peak(self, term: str) -> None:
        """Adds a term to the level from which all gains are measured, which makes no step."""
        self.spec["derived"][PEAK] += f" + {term}"

    def sites(self, key: str = "gain") -> list[Site]:
        """The body's segments that have this key."""
        lists = [node["segments"] for node in nodes(self.body) if "segments" in node]
        return [Site(items, item) for items in lists for item in items if key in item]

    def site(self, rng: Random) -> Site:
        sites = [site for site in self.sites() if "flaw" not in site.segment]
        if not sites:
            raise UnsuitableError
        return rng.choice(sites)

    def antenna(self, rng: Random, pins: Given | None = None) -> Given:
        """Random parameters and second angles. `pins` sets some of them, or with None leaves them out."""
        pins = dict(pins or {})
        given: Given = {}
        for knob in self.knobs:
            value = pins.pop(knob.formula) if knob.formula in pins else knob.draw(rng)
            given |= knob.ways(value, rng) if knob.ways and value is not None else {knob.formula: value}
        return {name: value for name, value in (given | pins).items() if value is not None}


def nodes(tree: Any) -> Iterator[Node]:
    """Every mapping in a document."""
    if isinstance(tree, dict):
        yield tree
    if isinstance(tree, dict | list):
        for child in tree.values() if isinstance(tree, dict) else tree:
            yield from nodes(child)


def formula_places(spec: Node) -> list[tuple[Node, str]]:
    """Each formula or condition that bears on a gain, as the mapping and key that hold it."""
    keys = ("gain", "value", "when", "for", "range", "require", "equals")
    places = [(node, key) for node in nodes(spec) for key in keys if key in node]
    for table in (node[key] for node in nodes(spec) for key in ("derived", "with") if key in node):
        places += [(table, name) for name in table]
    return [(node, key) for node, key in places if isinstance(node[key], str)]


def either(condition: str, key: str, holds: Any, fails: Any, rng: Random) -> Node:
    """Two cases, in either order, for where a condition holds and where it does not."""
    cases = [{"when": condition, key: holds}, {"when": f"not ({condition})", key: fails}]
    rng.shuffle(cases)
    return {"cases": cases}
