"""A spec as its author wrote it. Every later stage reads this model and none changes it."""

from __future__ import annotations

import hashlib
import itertools
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

from sidelobe.language.axis import PHI, ROTATION, Axis
from sidelobe.language.provenance import Provenance
from sidelobe.language.syntax import Node
from sidelobe.support.errors import Place

STEP_PRECISION = 5e-4


@dataclass(frozen=True)
class Formula:
    """An expression or a condition, with the clause it comes from or the reading it rests on."""

    text: str
    tree: Node
    place: Place
    ref: str = ""
    reading: str = ""

    def __str__(self) -> str:
        return self.text

    def place_of(self, node: Node) -> Place:
        return narrowed(self.place, self.text, node.start, node.end)

    def text_of(self, node: Node) -> str:
        return self.text[node.start : node.end]

    def precision(self, at_most: float) -> float:
        """Half a unit of the last digit written, if that is finer than `at_most`."""
        number = self.tree.args[0] if self.tree.kind == "neg" else self.tree
        if number.kind != "number":
            return at_most
        return min(at_most, 0.5 * 10.0 ** int(Decimal(number.text).as_tuple().exponent))


def narrowed(place: Place, text: str, start: int, end: int) -> Place:
    """The place of text[start:end], where the text stands on one line."""
    if not place.source[place.column - 1 :].startswith(text):
        return place
    return replace(place, column=place.column + start, width=min(end, len(text)) - start)


@dataclass(frozen=True)
class Reading:
    name: str
    ref: str
    text: str
    why: str
    place: Place
    # Each printed form, with what the spec deliberately has in its place.
    departs: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Flaw:
    name: str
    kind: str
    ref: str
    why: str
    given: tuple[str, ...]
    place: Place


@dataclass(frozen=True)
class Parameter:
    """A property of the antenna, or (in `angles`) a second angle of the direction."""

    name: str
    about: str
    place: Place
    unit: str = ""
    ref: str = ""
    symbol: str = ""
    range: Formula | None = None
    defaults: tuple[Formula, ...] = ()
    equals: Formula | None = None
    choices: tuple[float, ...] = ()
    bounds: tuple[float, ...] = ()
    is_switch: bool = False
    is_integer: bool = False
    is_table: bool = False
    # For an angle of the direction: its kind, and the turn that it wraps into, if it does.
    kind: str = ""
    axis: Axis | None = None

    @property
    def is_rotation(self) -> bool:
        return self.kind == ROTATION

    @property
    def resting(self) -> float:
        """The value of a second angle that is left out."""
        return self.axis.boresight if self.axis else 0.0

    @property
    def estimates(self) -> tuple[Formula, ...]:
        """The ways to work it out when it is not given."""
        return (*([self.equals] if self.equals else []), *self.defaults)

    @property
    def constant_defaults(self) -> tuple[Formula, ...]:
        """The defaults that need no other value."""
        return tuple(default for default in self.defaults if default.tree.is_constant)


@dataclass(frozen=True)
class Alternative:
    when: Formula | None
    value: Formula
    flaws: tuple[Flaw, ...] = ()
    step: Step | None = None


@dataclass(frozen=True)
class Derived:
    name: str
    alternatives: tuple[Alternative, ...]
    place: Place
    unit: str = ""
    about: str = ""
    symbol: str = ""
    flaws: tuple[Flaw, ...] = ()

    def formulas(self) -> list[Formula]:
        return [f for option in self.alternatives for f in (option.when, option.value) if f]


@dataclass(frozen=True)
class Rule:
    require: Formula
    is_warning: bool
    why: str


@dataclass(frozen=True)
class Step:
    """A declared jump in dB: the gain above a join minus the gain below it."""

    why: str
    place: Place
    size: Formula | None = None
    at_least: Formula | None = None
    at_most: Formula | None = None
    at: Formula | None = None

    def formulas(self) -> list[Formula]:
        return [f for f in (self.size, self.at_least, self.at_most) if f]

    def bounds(self, tolerance: float) -> list[tuple[Formula | None, float]]:
        """The lowest and the highest size, each with how far the step may pass it."""

        def margin(formula: Formula | None) -> float:
            if formula is None or (not formula.tree.names() and formula.tree.value() == 0):
                return tolerance
            return formula.precision(STEP_PRECISION)

        return [
            (formula, margin(formula)) for formula in (self.size or self.at_least, self.size or self.at_most)
        ]

    def __str__(self) -> str:
        if self.size:
            return f"{self.size} dB"
        if self.at_least and self.at_most:
            return f"{self.at_least} to {self.at_most} dB"
        return f"at least {self.at_least} dB" if self.at_least else f"at most {self.at_most} dB"


@dataclass(frozen=True)
class End:
    node: Node
    is_closed: bool


@dataclass(frozen=True)
class Range:
    """`low <= phi < high`, where either end may be absent and phi may be divided by a `scale`."""

    formula: Formula
    low: End | None
    high: End | None
    scale: Node | None = None


@dataclass(frozen=True)
class Use:
    """A reference to another pattern, with values that replace some of its own."""

    target: str
    place: Place
    replacing: Mapping[str, Formula]


@dataclass(frozen=True, eq=False)
class Segment:
    """Exactly one of `gain`, `undefined` and `use` is set. With no range it holds at every angle."""

    place: Place
    ref: str
    reading: str = ""
    range: Range | None = None
    gain: Formula | None = None
    undefined: str = ""
    use: Use | None = None
    step: Step | None = None
    flaws: tuple[Flaw, ...] = ()
    axis: Axis = PHI
    # Whether it covers the missing angle at its lower and at its upper end.
    takes_ends: tuple[bool, bool] = (False, False)

    @property
    def range_text(self) -> str:
        return self.range.formula.text if self.range else str(self.axis)

    @property
    def gain_text(self) -> str:
        if self.use:
            values = ", ".join(f"{name} = {value}" for name, value in self.use.replacing.items())
            return f"as {self.use.target}" + (f" with {values}" if values else "")
        return self.gain.text if self.gain else "undefined"


@dataclass(frozen=True)
class Case:
    when: Formula
    body: Body
    flaws: tuple[Flaw, ...] = ()
    step: Step | None = None


@dataclass(frozen=True)
class Cases:
    cases: tuple[Case, ...]


Body = tuple[Segment | Cases, ...]


def segments_of(body: Body, within: tuple[Case, ...] = ()) -> Iterator[tuple[Segment, tuple[Case, ...]]]:
    """Each segment in written order, with the cases that enclose it."""
    for item in body:
        if isinstance(item, Segment):
            yield item, within
        else:
            for case in item.cases:
                yield from segments_of(case.body, (*within, case))


def case_groups(body: Body) -> list[tuple[tuple[Case, ...], list[Segment]]]:
    """Runs of neighbouring segments that lie in the same cases."""
    runs = itertools.groupby(segments_of(body), key=lambda pair: pair[1])
    return [(cases, [segment for segment, _ in run]) for cases, run in runs]


def flaw_of(flaws: tuple[Flaw, ...], kind: str) -> Flaw | None:
    return next((flaw for flaw in flaws if flaw.kind == kind), None)


@dataclass(frozen=True)
class Limit:
    """A floor or a ceiling on the gain, given as a segment with no range."""

    kind: str
    level: Segment
    when: Formula | None


@dataclass(frozen=True)
class Acceptance:
    percent: Formula
    ranges: tuple[Range, ...]
    when: Formula | None


@dataclass(frozen=True)
class Example:
    place: Place
    antenna: Mapping[str, str]
    angles: tuple[float, ...]
    gains: tuple[Formula | None, ...]
    derived: Mapping[str, Formula]
    tolerance: float | None


@dataclass(frozen=True)
class Output:
    """What a pattern's formulas give."""

    symbol: str = "G"
    unit: str = "dBi"
    about: str = "gain"
    # If set, this holds only for an antenna without that parameter; with it, the formulas give a gain in dBi.
    without: str = ""

    def when_given(self, names: Container[str]) -> Output:
        return GAIN if self.without in names else self


GAIN = Output()


@dataclass(frozen=True, eq=False)
class Definition:
    """One pattern, with the file-wide parameters, derived quantities and scope that reach it."""

    name: str
    about: str
    ref: str
    place: Place
    parameters: Mapping[str, Parameter]
    angles: Mapping[str, Parameter]
    derived: Mapping[str, Derived]
    scope: tuple[Rule, ...]
    body: Body
    limits: tuple[Limit, ...] = ()
    steps: tuple[Step, ...] = ()
    peak: Formula | None = None
    aperture: Formula | None = None
    acceptance: Acceptance | None = None
    examples: tuple[Example, ...] = ()
    flaws: tuple[Flaw, ...] = ()
    # The main angle: the one that the segments tile, and that `gain` takes first.
    axis: Axis = PHI
    output: Output = GAIN

    @property
    def direction(self) -> dict[str, str]:
        """The name of each kind of angle that it takes."""
        second = {angle.kind: name for name, angle in reversed(list(self.angles.items())) if angle.kind}
        return {self.axis.kind: self.axis.name, **second}

    @property
    def asked_for(self) -> set[str]:
        """The parameters of which a condition asks whether they are given."""
        nodes = (node for formula in self.conditions() for node in formula.tree.walk())
        return {node.args[0].text for node in nodes if node.kind == "given"}

    def case_steps(self) -> list[Step]:
        cases: list[Case | Alternative] = [case for _, within in segments_of(self.body) for case in within]
        cases += [option for item in self.derived.values() for option in item.alternatives]
        return list(dict.fromkeys(case.step for case in cases if case.step))

    @property
    def inputs(self) -> dict[str, Parameter]:
        return {**self.parameters, **self.angles}

    def unit_of(self, name: str) -> str:
        item = self.inputs.get(name) or self.derived.get(name)
        return item.unit if item else ""

    def segments(self) -> list[Segment]:
        return [segment for segment, _ in segments_of(self.body)] + [limit.level for limit in self.limits]

    def uses(self) -> list[Use]:
        return [segment.use for segment in self.segments() if segment.use]

    def conditions(self) -> list[Formula]:
        found = [case.when for _, cases in segments_of(self.body) for case in cases]
        found += [rule.require for rule in self.scope]
        optional = [option.when for item in self.derived.values() for option in item.alternatives]
        optional += [limit.when for limit in self.limits] + [
            self.acceptance.when if self.acceptance else None
        ]
        return list(dict.fromkeys(found + [formula for formula in optional if formula]))

    def gain_formulas(self) -> list[Formula]:
        """The formulas that may depend on the main angle."""
        return [segment.gain for segment in self.segments() if segment.gain]

    def ranges(self) -> list[Range]:
        own = [segment.range for segment in self.segments() if segment.range]
        return own + list(self.acceptance.ranges if self.acceptance else ())

    def direction_formulas(self) -> list[Formula]:
        """The formulas that may depend on a second angle, but not on the main angle."""
        found = [case.when for _, cases in segments_of(self.body) for case in cases]
        found += [value for use in self.uses() for value in use.replacing.values()]
        for step in (
            *self.steps,
            *(segment.step for segment in self.segments() if segment.step),
            *self.case_steps(),
        ):
            found += step.formulas()
        optional = (
            self.peak,
            self.acceptance and self.acceptance.when,
            *(limit.when for limit in self.limits),
        )
        return found + [formula for formula in optional if formula]

    def antenna_formulas(self) -> list[Formula]:
        """The formulas that may depend on the antenna alone."""
        found = [rule.require for rule in self.scope] + ([self.aperture] if self.aperture else [])
        return found + [formula for parameter in self.parameters.values() for formula in parameter.estimates]

    def all_formulas(self) -> list[Formula]:
        found = self.root_formulas() + [item.range for item in self.inputs.values() if item.range]
        return found + [formula for item in self.derived.values() for formula in item.formulas()]

    def root_formulas(self) -> list[Formula]:
        ranges = [span.formula for span in self.ranges()]
        return self.gain_formulas() + ranges + self.direction_formulas() + self.antenna_formulas()


@dataclass(frozen=True, eq=False)
class Spec:
    path: str
    text: str
    id: str
    title: str
    date: str
    source: str
    later_edition: str
    services: tuple[str, ...]
    band: tuple[float, ...]
    default: str
    patterns: Mapping[str, Definition]
    readings: Mapping[str, Reading]
    flaws: Mapping[str, Flaw]
    notes: Mapping[str, str]
    declared: tuple[Parameter | Derived, ...]
    imports: Mapping[str, tuple[Spec, str]] = field(default_factory=dict)
    version: int = 1
    # The path and text of each file whose declarations it includes.
    included: tuple[tuple[str, str], ...] = ()
    provenance: Provenance = field(default_factory=Provenance)
    # By pattern: its older names, with the file's, and the kind of station, which may be empty.
    aliases: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    stations: Mapping[str, str] = field(default_factory=dict)

    def full_name(self, pattern: str) -> str:
        return self.id if pattern == self.default else f"{self.id}/{pattern}"

    def target(self, use: Use) -> tuple[Spec, Definition]:
        spec, name = self.imports.get(use.target, (self, use.target))
        return spec, spec.patterns[name]

    @property
    def fingerprint(self) -> str:
        """The start of a SHA-256 over the file's text and that of every file it includes or reuses."""
        reused = "".join(spec.fingerprint for spec, _ in self.imports.values())
        included = "".join(text for _, text in self.included)
        return hashlib.sha256((self.text + included + reused).encode()).hexdigest()[:16]
