"""Builds the model from a document. It carries on past mistakes, so that all are reported at once."""

from __future__ import annotations

import re
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

from sidelobe.language import model
from sidelobe.language.axis import PHI
from sidelobe.language.document import Entry
from sidelobe.language.model import Formula
from sidelobe.language.syntax import FormulaError, Node, parse_condition, parse_formula
from sidelobe.maths.functions import FUNCTIONS
from sidelobe.support.errors import Place, Problem, suggest
from sidelobe.support.notation import plain_name

SWITCH_WORDS = {"true": 1, "yes": 1, "on": 1, "false": 0, "no": 0, "off": 0}

_EXAMPLE_KEYS = (PHI.name, "gain", "derived", "tolerance", "source")
_RESERVED = {*_EXAMPLE_KEYS, *FUNCTIONS, "pi", "and", "or", "not", "out", "strict"}
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")
_ZERO = Node("number", "0")
_NOTHING = Entry(Place(""))


class _Origin(NamedTuple):
    """The clause and reading that a formula inherits."""

    ref: str = ""
    reading: str = ""


class Builder:
    def __init__(self, root: Entry) -> None:
        self.root = root
        self.problems: list[Problem] = []
        self.declared: list[model.Parameter | model.Derived] = []
        self.readings = {
            name: model.Reading(name, entry.string("ref"), entry.string("text"), entry.string("why"), place)
            for name, place, entry in root.named("readings")
        }
        self.flaws = {
            name: model.Flaw(
                name,
                entry.string("kind"),
                entry.string("ref"),
                entry.string("why"),
                _names(entry, "given"),
                place,
            )
            for name, place, entry in root.named("flaws")
        }
        self.parameters = self.inputs("parameters")
        self.angles = self.inputs("angles")
        self.derived = self.derived_of(root, _Origin())
        self.scope = self.rules(root, _Origin())

    def report(self, place: Place, message: str, remedy: str) -> None:
        self.problems.append(Problem(place, message, remedy))

    def spec(self, path: str, text: str) -> model.Spec:
        root = self.root
        patterns = {name: self.pattern(name, place, entry) for name, place, entry in root.named("patterns")}
        default = root.string("default", next(iter(patterns)) if len(patterns) == 1 else "")
        if default and default not in patterns:
            place = root.key_places["default"]
            self.report(place, f'there is no pattern "{default}"', suggest(default, patterns, "patterns"))
        return model.Spec(
            path=path,
            text=text,
            id=root.string("id"),
            title=root.string("title"),
            date=root.string("date"),
            source=root.string("source"),
            later_edition=root.string("later_edition"),
            services=tuple(entry.text for entry in root.listed("services")),
            band=_numbers(root, "band"),
            default=default,
            patterns=MappingProxyType(patterns),
            readings=MappingProxyType(self.readings),
            flaws=MappingProxyType(self.flaws),
            notes=MappingProxyType(
                {name: " ".join(entry.text.split()) for name, _, entry in root.named("notes")}
            ),
            declared=tuple(self.declared),
        )

    def origin(self, entry: Entry, outer: _Origin) -> _Origin:
        reading = entry.string("reading")
        if reading and reading not in self.readings:
            remedy = suggest(reading, self.readings, "entries in `readings`")
            self.report(entry.key_places["reading"], f'there is no reading "{reading}"', remedy)
        return _Origin(entry.string("ref", outer.ref), reading or outer.reading)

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

    def formula(self, entry: Entry | None, origin: _Origin, is_condition: bool = False) -> Formula:
        """The parsed formula; after a mistake, a harmless stand-in."""
        entry = entry or _NOTHING
        text, tree = entry.text.strip().replace("\n", " "), _ZERO
        try:
            if text or entry.quoted:
                is_switch_value = not is_condition and text.lower() in SWITCH_WORDS
                parse = parse_condition if is_condition else parse_formula
                tree = parse(str(SWITCH_WORDS[text.lower()]) if is_switch_value else text)
        except FormulaError as error:
            self.report(
                model.narrowed(entry.place, text, error.start, error.end), error.message, error.remedy
            )
        return Formula(text, tree, entry.place, *origin)

    def optional(self, entry: Entry, key: str, origin: _Origin, is_condition: bool = False) -> Formula | None:
        return self.formula(entry.get(key), origin, is_condition) if entry.get(key) else None

    def cited(self, formula: Formula) -> Formula:
        if not (formula.ref or formula.reading) and formula.tree is not _ZERO:
            self.report(
                formula.place, "this formula cites no clause", "add `ref:` beside it, such as ref: Note 3"
            )
        return formula

    def name(self, written: str, place: Place, taken: set[str]) -> str:
        name = plain_name(written)
        if name in _RESERVED or name.lower() in SWITCH_WORDS or not _NAME.fullmatch(name):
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
            name, origin = self.name(written, place, taken), self.origin(entry, _Origin())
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
                range=self.optional(entry, "range", _Origin(), is_condition=True),
                defaults=tuple(self.cited(value) if value.tree.names() else value for value in defaults),
                equals=self.optional(entry, "equals", _Origin() if defaults else origin),
                choices=(0.0, 1.0) if is_switch else _numbers(entry, "choices"),
                bounds=_numbers(entry, "bounds"),
                is_switch=is_switch,
                is_rotation=entry.string("rotation").lower() == "true",
            )
        self.declared += found.values()
        return found

    def derived_of(self, owner: Entry, outer: _Origin) -> dict[str, model.Derived]:
        found = {}
        taken = {item.name for item in self.declared} if owner is self.root else set()
        for written, place, entry in owner.named("derived"):
            name, origin = self.name(written, place, taken), self.origin(entry, outer)
            options = []
            for case in entry.listed("cases") or [entry]:
                inner = self.origin(case, origin)
                when = self.optional(case, "when", inner, is_condition=True)
                value = self.cited(self.formula(case.get("value") or case, inner))
                options.append(
                    model.Alternative(when, value, self.flaws_of(case, "shared-value") if when else ())
                )
            flaws = self.flaws_of(entry, "no-value")
            words = entry.string("unit"), entry.string("about"), plain_name(entry.string("symbol"))
            found[name] = model.Derived(name, tuple(options), place, *words, flaws)
        self.declared += found.values()
        return found

    def rules(self, owner: Entry, outer: _Origin) -> tuple[model.Rule, ...]:
        return tuple(
            model.Rule(
                self.cited(self.formula(entry.get("require"), self.origin(entry, outer), is_condition=True)),
                entry.string("level") == "warning",
                entry.string("why"),
            )
            for entry in owner.listed("scope")
        )

    def pattern(self, name: str, place: Place, entry: Entry) -> model.Definition:
        if not re.fullmatch(r"\w[\w.-]{0,59}", name):
            self.report(place, f'"{name}" cannot name a pattern', "use letters, digits, dots and hyphens")
        origin = _Origin(entry.string("ref", "?"))
        inputs = {**self.parameters, **self.angles}
        for item in entry.listed("takes"):
            if plain_name(item.text) not in inputs:
                self.report(
                    item.place, f'there is no parameter "{item.text}"', suggest(item.text, inputs, "declared")
                )
        takes = set(_names(entry, "takes") or inputs)
        own = self.derived_of(entry, origin)
        for clash in own.keys() & takes & inputs.keys():
            remedy = "rename it, or leave the parameter out of this pattern's `takes`"
            self.report(own[clash].place, f'"{clash}" is also a parameter of this pattern', remedy)
        examples = tuple(self.example(item) for item in entry.listed("examples"))
        definition = model.Definition(
            name=name,
            about=entry.string("about"),
            ref=origin.ref,
            place=place,
            parameters=MappingProxyType(
                {key: value for key, value in self.parameters.items() if key in takes}
            ),
            angles=MappingProxyType({key: value for key, value in self.angles.items() if key in takes}),
            derived=own,
            scope=self.scope + self.rules(entry, origin),
            body=self.body(entry, origin),
            limits=tuple(
                self.limit(kind, item, origin) for kind in ("floor", "ceiling") for item in entry.listed(kind)
            ),
            steps=tuple(self.step(item, origin) for item in entry.listed("steps")),
            peak=self.optional(entry if entry.get("peak") else self.root, "peak", origin),
            aperture=self.optional(entry if entry.get("aperture") else self.root, "aperture", origin),
            acceptance=next((self.acceptance(item, origin) for item in entry.listed("acceptance")), None),
            examples=examples,
            flaws=self.pattern_flaws(entry),
        )
        return replace(definition, derived=MappingProxyType(self.reached(definition)))

    def pattern_flaws(self, entry: Entry) -> tuple[model.Flaw, ...]:
        return self.flaws_of(entry, "above-peak", *(["overlap"] if entry.get("use") else []))

    def reached(self, definition: model.Definition) -> dict[str, model.Derived]:
        """The pattern's own derived quantities, and those of the file that it needs."""
        available = {**self.derived, **definition.derived}
        pending = [name for formula in definition.root_formulas() for name in formula.tree.names()]
        pending += definition.derived
        needed = set()
        while pending:
            if (name := pending.pop()) in available and name not in needed:
                needed.add(name)
                pending += [used for formula in available[name].formulas() for used in formula.tree.names()]
        return {name: value for name, value in available.items() if name in needed}

    def body(self, entry: Entry, origin: _Origin) -> model.Body:
        if entry.get("use"):
            flaws = tuple(flaw for flaw in self.pattern_flaws(entry) if flaw.kind == "overlap")
            return (
                model.Segment(entry.key_places["use"], origin.ref, use=self.use(entry, origin), flaws=flaws),
            )
        if entry.get("with"):
            self.report(entry.key_places["with"], '"with" stands without "use"', "move it beside a `use`")
        if entry.get("cases"):
            return (model.Cases(tuple(self.case(item, origin) for item in entry.listed("cases"))),)
        items: list[model.Segment | model.Cases] = []
        for item in entry.listed("segments"):
            inner = self.origin(item, origin)
            if item.get("cases"):
                for key in item.key_places.keys() & {"for", "step", "flaw"}:
                    self.report(
                        item.key_places[key], f'"{key}" cannot stand beside "cases"', "move it to a segment"
                    )
                items += self.body(item, inner)
            else:
                items.append(self.segment(item, inner))
        return tuple(items)

    def case(self, entry: Entry, outer: _Origin) -> model.Case:
        origin = self.origin(entry, outer)
        when = self.formula(entry.get("when"), origin, is_condition=True)
        # A reading on a case is about its condition; the segments may still be printed.
        body = self.body(entry, _Origin(origin.ref, outer.reading))
        return model.Case(when, body, self.flaws_of(entry, "shared-value"))

    def segment(self, entry: Entry, origin: _Origin) -> model.Segment:
        span = next((self.range(item, origin) for item in entry.listed("for")), None)
        return model.Segment(
            place=span.formula.place if span else entry.place,
            ref=origin.ref,
            reading=origin.reading,
            range=span,
            gain=self.optional(entry, "gain", origin),
            undefined=entry.string("undefined"),
            use=self.use(entry, origin),
            step=next((self.step(item, origin) for item in entry.listed("step")), None),
            flaws=self.flaws_of(entry, "missing-end", "overlap"),
        )

    def range(self, entry: Entry, origin: _Origin) -> model.Range:
        formula = self.formula(entry, origin, is_condition=True)
        span = range_of(formula)
        if span is None and formula.tree is not _ZERO:
            remedy = f"write it like 48 <= {PHI.name} < 80; put other conditions in `cases`"
            self.report(formula.place, "this is not a range of the off-axis angle", remedy)
        return span or model.Range(formula, None, None)

    def use(self, entry: Entry, origin: _Origin) -> model.Use | None:
        target = entry.get("use")
        if target is None or not target.text:
            return None
        values = {plain_name(name): self.formula(value, origin) for name, _, value in entry.named("with")}
        return model.Use(target.text, target.place, MappingProxyType(values))

    def limit(self, kind: str, entry: Entry, outer: _Origin) -> model.Limit:
        origin = self.origin(entry, outer)
        return model.Limit(
            kind, self.segment(entry, origin), self.optional(entry, "when", origin, is_condition=True)
        )

    def step(self, entry: Entry, origin: _Origin) -> model.Step:
        values = (self.optional(entry, key, origin) for key in ("size", "at_least", "at_most", "at"))
        step = model.Step(entry.string("why"), entry.place, *values)
        if step.size and len(step.formulas()) > 1:
            self.report(entry.place, "a step has both a size and a bound", "keep one of them")
        return step

    def acceptance(self, entry: Entry, outer: _Origin) -> model.Acceptance:
        origin = self.origin(entry, outer)
        ranges = tuple(self.range(item, origin) for item in entry.listed("for"))
        when = self.optional(entry, "when", origin, is_condition=True)
        return model.Acceptance(self.formula(entry.get("percent"), origin), ranges, when)

    def example(self, entry: Entry) -> model.Example:
        gains = [
            None if item.text == "undefined" else self.formula(item, _Origin())
            for item in entry.listed("gain")
        ]
        for gain in gains:
            if gain and gain.tree.names():
                self.report(
                    gain.place, "an example's gain is not a number", "write a number, or the word undefined"
                )
        if gains and len(gains) != len(entry.listed(PHI.name)):
            message = f"{len(entry.listed(PHI.name))} angles but {len(gains)} gains"
            self.report(entry.place, message, "give one gain for each angle, with a decimal point")
        fields = {plain_name(key): value.text for key, value in (entry.fields or {}).items()}
        derived = {
            plain_name(name): self.formula(value, _Origin()) for name, _, value in entry.named("derived")
        }
        return model.Example(
            place=entry.place,
            antenna=MappingProxyType({key: text for key, text in fields.items() if key not in _EXAMPLE_KEYS}),
            angles=_numbers(entry, PHI.name),
            gains=tuple(gains),
            derived=MappingProxyType(derived),
            tolerance=next(iter(_numbers(entry, "tolerance")), None),
        )


def range_of(formula: Formula) -> model.Range | None:
    """The ends of a condition that is a range of the off-axis angle."""
    sides, signs = formula.tree.args, formula.tree.text.split()
    if formula.tree.kind != "compare" or len({sign[0] for sign in signs}) > 1:
        return None
    if signs[0][0] == ">":
        sides, signs = sides[::-1], signs[::-1]
    holding = [index for index, side in enumerate(sides) if PHI.name in side.names()]
    if len(holding) != 1 or holding[0] > 1 or len(sides) - holding[0] > 2:
        return None
    index, angle = holding[0], Node("name", PHI.name)
    middle = sides[index]
    is_scaled = middle.kind == "/" and middle.args[0] == angle and PHI.name not in middle.args[1].names()
    if middle != angle and not is_scaled:
        return None
    low = model.End(sides[0], "=" in signs[0]) if index else None
    high = model.End(sides[-1], "=" in signs[-1]) if index < len(signs) else None
    return model.Range(formula, low, high, middle.args[1] if is_scaled else None)


def _numbers(entry: Entry, key: str) -> tuple[float, ...]:
    return tuple(value for item in entry.listed(key) if isinstance(value := item.to_json(), float))


def _names(entry: Entry, key: str) -> tuple[str, ...]:
    return tuple(plain_name(item.text) for item in entry.listed(key))
