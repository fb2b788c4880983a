"""One antenna's gains, and what is wrong with them, worked out from the spec's mappings alone."""

from __future__ import annotations

import contextlib
import copy
import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from random_specs.binding import Given, Node, RefusedError, complete, refuse_impossible, refuse_out_of_scope
from random_specs.formulas import (
    FUNCTIONS,
    FUNCTIONS_2,
    NotGivenError,
    NoValueError,
    Span,
    evaluate,
    interpolate,
)

# Specs by id. The first is the one on trial, and MAIN is its pattern.
Files = dict[str, Node]
MAIN = "main"
LOWEST, HIGHEST = 0.0, 180.0
# Well clear of check's tolerance of 1e-6 dB, and of the 0.0005 dB to which a declared step holds.
SMALLEST_STEP, STEP_ERROR = 1e-5, 1e-3

GAP, OVERLAP, STEP, NO_VALUE = "gap", "overlap", "step", "no value"
NO_CASE, TWO_CASES = "no case", "two cases"
JUMP = "jump"
# A step that a floor or ceiling hides or alters. It serves neither as a fault nor in a sound spec.
UNCLEAR = "unclear"


@dataclass
class Findings:
    """Each kind of fault with an angle that shows it, and the declared flaws that arose."""

    faults: dict[str, float] = field(default_factory=dict)
    flaws: set[str] = field(default_factory=set)
    accepted: bool = True
    # The segments, by identity, whose declared steps were met.
    steps: set[int] = field(default_factory=set)


@dataclass
class Piece:
    """A segment with its ends in degrees, in the pattern that holds it."""

    antenna: Antenna
    segment: Node
    span: Span
    low: float
    high: float

    def holds(self, phi: float) -> bool:
        above = self.low < phi or (self.span.has_low and self.low == phi)
        return above and (phi < self.high or (self.span.has_high and self.high == phi))


class Antenna:
    """A pattern with values for its parameters and second angles."""

    def __init__(self, files: Files, spec: Node, name: str, values: dict[str, float], found: Findings):
        self.files, self.spec, self.values, self.found = files, spec, values, found
        self.pattern = spec["patterns"][name]
        self.derived = spec.get("derived", {}) | self.pattern.get("derived", {})
        self.given: set[str] = set()
        self.is_format_2 = spec.get("format") == 2
        self.axis = range_of(spec, "phi")
        self.lowest, self.highest = (float(evaluate(end, float)) for end in self.axis.ends)

    def turned(self, angles: dict[str, float]) -> Antenna:
        other = copy.copy(self)
        other.values = self.values | angles
        return other

    @property
    def second_angles(self) -> list[str]:
        return [name for name in self.spec.get("angles", {}) if name != "phi"]

    def has(self, phi: float) -> bool:
        """Whether the angle lies on the main angle's axis."""
        return Piece(self, {}, self.axis, self.lowest, self.highest).holds(phi)

    def value(self, formula: str | float, phi: float = math.nan) -> float:
        try:
            return self.as_written(formula, phi)
        except NoValueError as error:
            if self.is_format_2 and isinstance(error.__cause__, ZeroDivisionError):
                return self._limit(formula, phi)
            raise

    def as_written(self, formula: str | float, phi: float) -> float:
        functions = FUNCTIONS_2 if self.is_format_2 else FUNCTIONS
        return evaluate(formula, lambda name: self.lookup(name, phi), functions)

    def lookup(self, name: str, phi: float = math.nan) -> float:
        if name == "phi":
            return phi
        if name in self.values:
            return self.values[name]
        if name.startswith("given("):
            return name.removeprefix("given(").removesuffix(")") in self.given
        if name not in self.derived:
            raise NotGivenError(name)
        entry = self.derived[name]
        if isinstance(entry, dict) and "by" in entry:
            rows = entry["table"].items()
            entry = {"cases": [{"when": f"{entry['by']} == {key}", "value": value} for key, value in rows]}
        if isinstance(entry, dict):
            entry = (self.case(entry["cases"], phi) if "cases" in entry else entry)["value"]
        return self.value(entry, phi)

    def gain(self, phi: float, side: float | None = None, limited: bool = True) -> float:
        """The gain at `phi`, by the segment that holds `side`, so that a join has a value from each side."""
        side = phi if side is None else side
        gain = self._gain_of(self.pattern, phi, side, limited)
        for key, pick in (("floor", max), ("ceiling", min)):
            limit = self.pattern.get(key)
            if limit and limited and not math.isnan(gain) and self.value(limit.get("when", 1)):
                gain = pick(gain, self._gain_of(limit, phi, side, limited))
        return gain

    def breakpoints(self) -> list[float]:
        points = {self.lowest, self.highest}
        pieces = [] if "use" in self.pattern else list(self._pieces([self.pattern]))
        for piece in pieces:
            points |= {piece.low, piece.high}
        limits = [self.pattern.get(key, {}) for key in ("floor", "ceiling")]
        for node in (self.pattern, *limits, *(piece.segment for piece in pieces)):
            if "use" in node:
                points.update(self._reused(node).breakpoints())
        return sorted(point for point in points if self.lowest <= point <= self.highest)

    def path(self, phi: float) -> list[Piece]:
        """The segment that holds an angle, then the one inside the pattern that it reuses, and so on."""
        if "use" in self.pattern:
            return self._reused(self.pattern).path(phi)
        piece = self._piece_at(phi)
        if piece is None:
            return []
        return [piece, *(self._reused(piece.segment).path(phi) if "use" in piece.segment else [])]

    def excused(self, node: Node, kind: str) -> bool:
        """Whether the node declares a flaw of this kind for this antenna. If so, the flaw has arisen."""
        flaw = self.spec.get("flaws", {}).get(node.get("flaw"))
        if not flaw or flaw["kind"] != kind or ("given" in flaw and self.given.isdisjoint(flaw["given"])):
            return False
        self.found.flaws.add(node["flaw"])
        return True

    def _gain_of(self, node: Node, phi: float, side: float, limited: bool) -> float:
        if "gain" in node:
            gain = self.value(node["gain"], phi)
            # A null is -inf, and no other gain may be infinite.
            if self.is_format_2 and not gain < math.inf:
                raise NoValueError(node["gain"])
            return gain
        if "points" in node:
            try:
                return interpolate(node["points"], phi)
            except ValueError as error:
                raise NoValueError(node["for"]) from error
        if "use" in node:
            return self._reused(node).gain(phi, side, limited)
        piece = None if "undefined" in node else self._piece_at(side)
        return self._gain_of(piece.segment, phi, side, limited) if piece else math.nan

    def _limit(self, formula: str | float, phi: float) -> float:
        """The value that a formula tends to from both sides, where it divides by zero."""
        beside = []
        for step in (-2e-4, -1e-4, 1e-4, 2e-4):
            turned = self.turned({name: self.values[name] + step for name in self.second_angles})
            beside.append(turned.as_written(formula, phi + step))
        if not max(beside) - min(beside) < 0.1:
            raise NoValueError(formula) from None
        return (4 * (beside[1] + beside[2]) - beside[0] - beside[3]) / 6

    def case(self, cases: list[Node], phi: float = math.nan) -> Node:
        holding = [case for case in cases if self.value(case["when"], phi)]
        if not holding:
            self.found.faults.setdefault(NO_CASE, LOWEST)
            raise NoValueError(cases[0]["when"])
        if not all(self.excused(case, "shared-value") for case in holding[1:]):
            self.found.faults.setdefault(TWO_CASES, LOWEST)
        return holding[0]

    def _pieces(self, items: list[Node]) -> Iterator[Piece]:
        for item in items:
            if "cases" in item or "segments" in item:
                yield from self._pieces((self.case(item["cases"]) if "cases" in item else item)["segments"])
                continue
            span = Span.read(item["for"])
            scale = self.value(span.scale or 1)
            low = self.value(span.low) * scale if span.low else self.lowest
            high = self.value(span.high) * scale if span.high else self.highest
            yield Piece(self, item, span, low, high)

    def _piece_at(self, phi: float) -> Piece | None:
        pieces = list(self._pieces([self.pattern]))
        holding = [index for index, piece in enumerate(pieces) if piece.holds(phi)]
        if not holding:
            for piece, end in ((pieces[0], pieces[0].low), (pieces[-1], pieces[-1].high)):
                if phi == end and phi in (LOWEST, HIGHEST) and self.excused(piece.segment, "missing-end"):
                    return piece
            for piece in (piece for piece in pieces if phi in (piece.low, piece.high)):
                if self.excused(piece.segment, "missing-angle"):
                    return piece
            self.found.faults.setdefault(GAP, phi)
            return None
        between = pieces[holding[0] : holding[-1]]
        if between and not any(p.low > p.high and self.excused(p.segment, "overlap") for p in between):
            self.found.faults.setdefault(OVERLAP, phi)
        return pieces[holding[0]]

    def _reused(self, node: Node) -> Antenna:
        name, spec = node["use"], self.spec
        if name not in spec["patterns"]:
            file, _, name = name.partition("/")
            spec = self.files[file.removesuffix(".yaml")]
            name = name or next(iter(spec["patterns"]))
        passed = {}
        for key in (*spec.get("parameters", {}), *spec.get("angles", {})):
            with contextlib.suppress(NotGivenError):
                passed[key] = self.lookup(key)
        passed |= {key: self.value(formula) for key, formula in node.get("with", {}).items()}
        other = Antenna(self.files, spec, name, complete(spec, passed), self.found)
        other.given = self.given
        return other


def range_of(spec: Node, angle: str) -> Span:
    """The values of an angle. Whatever a spec calls its main angle when written, it is phi here."""
    entry = spec.get("angles", {}).get(angle, {"kind": "off-axis"})
    usual = {"elevation": "-90 <= phi <= 90", "off-axis": "0 <= phi <= 180", "zenith": "0 <= phi <= 180"}
    text = entry.get("range", usual.get(entry["kind"], "-180 <= phi <= 180")).replace(angle, "phi")
    return Span.read(" ".join(text.split()[::-1]).replace(">", "<") if ">" in text else text)


def bind(files: Files, given: Given, found: Findings | None = None) -> Antenna:
    """The main pattern for these parameters and second angles. Raises RefusedError."""
    spec = next(iter(files.values()))
    values = complete(spec, given)
    refuse_impossible(spec, values)
    antenna = Antenna(files, spec, MAIN, values, found or Findings())
    antenna.given = set(given)
    refuse_out_of_scope(spec.get("scope", []) + antenna.pattern.get("scope", []), antenna.value)
    for name, entry in antenna.derived.items():
        if isinstance(entry, dict) and "flaw" in entry:
            try:
                antenna.lookup(name)
            except NoValueError as error:
                if antenna.excused(entry, "no-value"):
                    raise RefusedError(name) from error
    return antenna


def with_middles(points: Iterable[float]) -> list[float]:
    """The points in order, with one between each two."""
    ordered = sorted(set(points))
    return sorted(ordered + [(a + b) / 2 for a, b in itertools.pairwise(ordered)])


def examine(files: Files, given: Given, angles: Iterable[float] = ()) -> Findings:
    """Looks at and between an antenna's breakpoints, and at the further `angles`."""
    found = Findings()
    phi = LOWEST
    try:
        antenna = bind(files, given, found)
        points = with_middles(antenna.breakpoints())
        gains = []
        for phi in filter(antenna.has, (*points, *angles)):
            gains.append(antenna.gain(phi))
        aside = antenna.turned(dict.fromkeys(antenna.second_angles, 12.3))
        if all(gain == -math.inf for gain in gains) and aside.gain(points[1]) == -math.inf:
            raise NoValueError("a null at every angle")
        for index in range(2, len(points) - 1, 2):
            below, phi, above = points[index - 1 : index + 2]
            wrong = [_wrong_step(antenna, below, phi, above, limited) for limited in (True, False)]
            if any(wrong):
                found.faults.setdefault(STEP if all(wrong) else UNCLEAR, phi)
    except RefusedError:
        found.accepted = False
    except NoValueError:
        found.faults.setdefault(NO_VALUE, phi)
    return found


def _wrong_step(antenna: Antenna, below: float, phi: float, above: float, limited: bool) -> bool:
    step = antenna.gain(phi, above, limited) - antenna.gain(phi, below, limited)
    pairs = zip(antenna.path(below), antenna.path(above), strict=False)
    join = next(((lower, upper) for lower, upper in pairs if lower.segment is not upper.segment), None)
    # A join that an overlap has displaced is not stated to be continuous.
    if join is None or math.isnan(step) or join[0].high != join[1].low:
        return False
    if any(piece.segment["for"].startswith("phi ==") for piece in antenna.path(phi)):
        step = max(step, antenna.gain(phi, phi, limited) - antenna.gain(phi, below, limited), key=abs)
    return is_undeclared(join[1].antenna, join[1].segment, step, phi)


def is_undeclared(antenna: Antenna, node: Node, step: float, phi: float) -> bool:
    """Whether a step into this segment or case is other than it declares."""
    declared, value = node.get("step"), antenna.value
    if declared is None:
        return abs(step) > SMALLEST_STEP
    antenna.found.steps.add(id(node))
    least = value(declared.get("size", declared.get("at_least", -1e99)), phi)
    most = value(declared.get("size", declared.get("at_most", 1e99)), phi)
    return not least - STEP_ERROR <= step <= most + STEP_ERROR


def difference(old: Files, new: Files, given: Given) -> float | None:
    """An angle at which the two differ for this antenna: in gain, in having one, or in accepting it."""
    antennas = []
    try:
        for files in (old, new):
            with contextlib.suppress(RefusedError):
                antennas.append(bind(files, given))
        points = with_middles(point for antenna in antennas for point in antenna.breakpoints())
        # Angles between breakpoints come first, as rounding cannot move them to another segment.
        for phi in (phi for phi in points[1::2] + points[::2] if antennas[0].has(phi)):
            gains = [antenna.gain(phi) for antenna in antennas]
            defined = [gain for gain in gains if not math.isnan(gain)]
            if len(defined) == 1 or (defined and abs(defined[0] - defined[1]) > SMALLEST_STEP):
                return phi
    except (NoValueError, NotGivenError, RefusedError):
        pass  # What a spec does with a formula that has no value is not documented, so it is no witness.
    return None
