"""Builds what a spec declares beside its patterns. It carries on past mistakes, to report all at once."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sidelobe.language import model
from sidelobe.language.angles import axis_of
from sidelobe.language.axis import KINDS, PHI, ROTATION, Axis
from sidelobe.language.document import Entry
from sidelobe.language.model import Formula
from sidelobe.language.schema import version_of
from sidelobe.language.syntax import FormulaError, Node, parse_condition, parse_formula
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.support.errors import Place, Problem, suggest
from sidelobe.support.notation import plain_name

SWITCH_WORDS = {"true": 1, "yes": 1, "on": 1, "false": 0, "no": 0, "off": 0}

EXAMPLE_KEYS = ("gain", "derived", "tolerance", "source")
# Later functions reserve no name: the bracket after one tells it from a quantity.
_RESERVED = {*EXAMPLE_KEYS, "pi", "and", "or", "not", "out", "strict"}
_RESERVED |= {name for name, function in FUNCTIONS.items() if function.since_format == 1}
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")
STAND_IN = Node("number", "0")
_NOTHING = Entry(Place(""))


class Origin(NamedTuple):
    """The clause and reading that a formula inherits."""

    ref: str = ""
    reading: str = ""


class Declarer:
    def __init__(self, root: Entry) -> None:
        self.root, self.version = root, version_of(root)
        self.problems: list[Problem] = []
        self.declared: list[model.Parameter | model.Derived] = []
        self.readings = {
            name: model.Reading(
                name,
                entry.string("ref"),
                entry.string("text"),
                entry.string("why"),
                place,
                tuple((item.string("printed"), item.string("ours")) for item in entry.listed("departs")),
            )
            for name, place, entry in root.named("readings")
        }
        self.flaws = {
            name: model.Flaw(
                name,
                entry.string("kind"),
                entry.string("ref"),
                entry.string("why"),
                names_of(entry, "given"),
                place,
            )
            for name, place, entry in root.named("flaws")
        }
        self.parameters = self.inputs("parameters")
        self.angles = self.inputs("angles")
        self.derived = self.derived_of(root, Origin())
        self.scope = self.rules(root, Origin())

    def report(self, place: Place, message: str, remedy: str) -> None:
        self.problems.append(Problem(place, message, remedy))

    def origin(self, entry: Entry, outer: Origin) -> Origin:
        reading = entry.string("reading")
        if reading and reading not in self.readings:
            remedy = suggest(reading, self.readings, "entries in `readings`")
            self.report(entry.key_places["reading"], f'there is no reading "{reading}"', remedy)
        return Origin(entry.string("ref", outer.ref), reading or outer.reading)

    def flaws_of(self, entry: Entry, *kinds: str) -> tuple[model.Flaw, ...]:
        found = []
        for item in entry.listed("flaw"):
            flaw = self.flaws.get(item.text)
            if flaw is None:
                remedy = suggest(item.text, self.flaws, "entries in `flaws`")
                self.report(item.place, f'there is no flaw "{item.text}"', remedy)
            elif flaw.kind not in kinds:
                remedy = f"kinds that belong here: {', '.join(kinds)}"
                self.report(item.place, f'a flaw of kind "{flaw.kind}" does not belong here', remedy)
            else:
                found.append(flaw)
        return tuple(found)

    def formula(self, entry: Entry | None, origin: Origin, is_condition: bool = False) -> Formula:
        """The parsed formula; after a mistake, a harmless stand-in."""
        entry = entry or _NOTHING
        text, tree = entry.text.strip().replace("\n", " "), STAND_IN
        try:
            if text or entry.quoted:
                is_switch_value = not is_condition and text.lower() in SWITCH_WORDS
                parse = parse_condition if is_condition else parse_formula
                tree = parse(str(SWITCH_WORDS[text.lower()]) if is_switch_value else text, self.version)
        except FormulaError as error:
            self.report(
                model.narrowed(entry.place, text, error.start, error.end), error.message, error.remedy
            )
        return Formula(text, tree, entry.place, *origin)

    def optional(self, entry: Entry, key: str, origin: Origin, is_condition: bool = False) -> Formula | None:
        return self.formula(entry.get(key), origin, is_condition) if entry.get(key) else None

    def cited(self, formula: Formula) -> Formula:
        if not (formula.ref or formula.reading) and formula.tree is not STAND_IN:
            self.report(
                formula.place, "this formula cites no clause", "add `ref:` beside it, such as ref: Note 3"
            )
        return formula

    def implied(self, text: str, place: Place, origin: Origin) -> Formula:
        """A condition that the spec stands for without writing it."""
        return self.formula(Entry(place, text), origin, is_condition=True)

    def name(self, written: str, place: Place, taken: set[str], is_angle: bool = False) -> str:
        name = plain_name(written)
        is_taken = {PHI.name: self.version == 1 or not is_angle, "j": self.version > 1}.get(name)
        if is_taken and name == "j":
            self.report(place, '"j" cannot be a name', "in format 2 it is the imaginary unit; rename it")
        elif is_taken or name in _RESERVED or name.lower() in SWITCH_WORDS or not _NAME.fullmatch(name):
            remedy = (
                "use up to 40 letters, digits and _, beginning with a letter, "
                "and no word of the format itself"
            )
            self.report(place, f'"{written}" cannot be a name', remedy)
        elif name in taken:
            self.report(place, f'"{name}" is defined twice', "rename or remove one")
        taken.add(name)
        return name

    def inputs(self, key: str) -> dict[str, model.Parameter]:
        found = {}
        taken = {item.name for item in self.declared}
        for written, place, entry in self.root.named(key):
            name, origin = self.name(written, place, taken, key == "angles"), self.origin(entry, Origin())
            is_switch = entry.string("default").lower() in SWITCH_WORDS
            defaults = [
                self.formula(item.get("value") or item, self.origin(item, origin))
                for item in entry.listed("default")
            ]
            found[name] = model.Parameter(
                name=name,
                about=entry.string("about"),
                place=place,
                unit="deg" if key == "angles" else entry.string("unit"),
                ref=origin.ref,
                symbol=plain_name(entry.string("symbol")),
                range=self.optional(entry, "range", Origin(), is_condition=True),
                defaults=tuple(self.cited(value) if value.tree.names() else value for value in defaults),
                equals=self.optional(entry, "equals", Origin() if defaults else origin),
                choices=(0.0, 1.0) if is_switch else numbers_of(entry, "choices"),
                bounds=numbers_of(entry, "bounds"),
                is_switch=is_switch,
                is_integer=entry.string("integer").lower() == "true",
                is_table=entry.string("table").lower() == "true",
                kind=entry.string("kind", ROTATION if entry.string("rotation").lower() == "true" else ""),
            )
            if found[name].kind in KINDS:
                found[name] = self.with_axis(found[name])
            if found[name].is_table:
                for other in entry.key_places.keys() & {
                    "range",
                    "default",
                    "equals",
                    "choices",
                    "bounds",
                    "integer",
                }:
                    self.report(entry.key_places[other], f'a table has no "{other}"', "limit it in `scope`")
        self.declared += found.values()
        return found

    def with_axis(self, angle: model.Parameter) -> model.Parameter:
        if angle.range is None and self.version == 1:
            return angle
        usual = str(Axis.usual(angle.name, angle.kind))
        written = angle.range or self.implied(usual, angle.place, Origin())
        return replace(angle, range=written, axis=axis_of(angle.name, angle.kind, written))

    def derived_of(self, owner: Entry, outer: Origin) -> dict[str, model.Derived]:
        found = {}
        taken = {item.name for item in self.declared} if owner is self.root else set()
        for written, place, entry in owner.named("derived"):
            name, origin = self.name(written, place, taken), self.origin(entry, outer)
            options = list(self.looked_up(entry, origin))
            for case in entry.listed("cases") or [entry] * (not options):
                inner = self.origin(case, origin)
                when = self.optional(case, "when", inner, is_condition=True)
                value = self.cited(self.formula(case.get("value") or case, inner))
                options.append(
                    model.Alternative(
                        when,
                        value,
                        self.flaws_of(case, "shared-value") if when else (),
                        self.step_of(case, inner),
                    )
                )
            flaws = self.flaws_of(entry, "no-value")
            words = entry.string("unit"), entry.string("about"), plain_name(entry.string("symbol"))
            found[name] = model.Derived(name, tuple(options), place, *words, flaws)
        self.declared += found.values()
        return found

    def looked_up(self, entry: Entry, origin: Origin) -> Iterator[model.Alternative]:
        """A look-up table is a list of cases."""
        for key, place, value in entry.named("table"):
            when = self.implied(f"{entry.string('by')} == {key}", place, origin)
            yield model.Alternative(when, self.cited(self.formula(value, origin)))

    def step_of(self, owner: Entry, origin: Origin) -> model.Step | None:
        return next((self.step(item, origin) for item in owner.listed("step")), None)

    def rules(self, owner: Entry, outer: Origin) -> tuple[model.Rule, ...]:
        return tuple(
            model.Rule(
                self.cited(self.formula(entry.get("require"), self.origin(entry, outer), is_condition=True)),
                entry.string("level") == "warning",
                entry.string("why"),
            )
            for entry in owner.listed("scope")
        )

    def step(self, entry: Entry, origin: Origin) -> model.Step:
        values = (self.optional(entry, key, origin) for key in ("size", "at_least", "at_most", "at"))
        step = model.Step(entry.string("why"), entry.place, *values)
        if step.size and len(step.formulas()) > 1:
            self.report(entry.place, "a step has both a size and a bound", "keep one of them")
        return step


def numbers_of(entry: Entry, key: str) -> tuple[float, ...]:
    return tuple(value for item in entry.listed(key) if isinstance(value := item.to_json(), float))


def names_of(entry: Entry, key: str) -> tuple[str, ...]:
    return tuple(plain_name(item.text) for item in entry.listed(key))
