"""Builds the model of a spec and its patterns from a document."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from types import MappingProxyType

from sidelobe.language import model
from sidelobe.language.angles import AngleError, main_axis, range_of
from sidelobe.language.axis import KINDS, PHI, Axis
from sidelobe.language.declare import EXAMPLE_KEYS, STAND_IN, Declarer, Origin, names_of, numbers_of
from sidelobe.language.document import Entry
from sidelobe.language.pieces import OUTSIDE, points_formula, ranges_around, with_missing_angles
from sidelobe.language.provenance import Provenance, aliases_of, provenance_of, stations_of
from sidelobe.maths.points import Points, disorder
from sidelobe.support.errors import Place, suggest
from sidelobe.support.notation import plain_name


class Builder(Declarer):
    # The main angle of the pattern that is being built.
    axis = PHI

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
            band=numbers_of(root, "band"),
            default=default,
            patterns=MappingProxyType(patterns),
            readings=MappingProxyType(self.readings),
            flaws=MappingProxyType(self.flaws),
            notes=MappingProxyType(
                {name: " ".join(entry.text.split()) for name, _, entry in root.named("notes")}
            ),
            declared=tuple(self.declared),
            version=self.version,
            provenance=self.provenance(),
            aliases=MappingProxyType(aliases_of(root)),
            stations=MappingProxyType(stations_of(root)),
        )

    def provenance(self) -> Provenance:
        found = provenance_of(self.root)
        if found.is_second_hand and len(found.sources) < 2:
            remedy = "list two independent public works under `sources`, and leave out what rests on one"
            self.report(self.root.key_places["provenance"], "a second-hand spec needs two sources", remedy)
        if found.sources and not found.is_second_hand:
            remedy = "add `provenance: second-hand`, or name your copy of the text in `source`"
            self.report(self.root.key_places["sources"], '"sources" is for a second-hand spec', remedy)
        return found

    def pattern(self, name: str, place: Place, entry: Entry) -> model.Definition:
        if not re.fullmatch(r"\w[\w.-]{0,59}", name):
            self.report(place, f'"{name}" cannot name a pattern', "use letters, digits, dots and hyphens")
        origin = Origin(entry.string("ref", "?"))
        inputs = {**self.parameters, **self.angles}
        for item in entry.listed("takes"):
            if plain_name(item.text) not in inputs:
                self.report(
                    item.place, f'there is no parameter "{item.text}"', suggest(item.text, inputs, "declared")
                )
        takes = set(names_of(entry, "takes") or inputs)
        self.axis = self.main_axis(entry, place, takes)
        own = self.derived_of(entry, origin)
        for clash in own.keys() & {*takes, self.axis.name} & inputs.keys():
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
            angles=MappingProxyType(
                {key: value for key, value in self.angles.items() if key in takes - {self.axis.name}}
            ),
            derived=own,
            scope=self.scope + self.rules(entry, origin),
            body=with_missing_angles(self.body(entry, origin)),
            limits=tuple(
                self.limit(kind, item, origin) for kind in ("floor", "ceiling") for item in entry.listed(kind)
            ),
            steps=tuple(self.step(item, origin) for item in entry.listed("steps")),
            peak=self.optional(entry if entry.get("peak") else self.root, "peak", origin),
            aperture=self.optional(entry if entry.get("aperture") else self.root, "aperture", origin),
            acceptance=next((self.acceptance(item, origin) for item in entry.listed("acceptance")), None),
            examples=examples,
            flaws=self.pattern_flaws(entry),
            axis=self.axis,
            output=_output(entry.get("quantity") or self.root.get("quantity")),
        )
        return replace(definition, derived=MappingProxyType(self.reached(definition)))

    def main_axis(self, entry: Entry, place: Place, takes: set[str]) -> Axis:
        try:
            known = {name: angle for name, angle in self.angles.items() if angle.kind in ("", *KINDS)}
            return main_axis(known, takes, plain_name(entry.string("along")))
        except AngleError as error:
            self.report(entry.key_places.get("along", place), f"this pattern: {error.message}", error.remedy)
            return PHI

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

    def body(self, entry: Entry, origin: Origin) -> model.Body:
        if entry.get("use"):
            flaws = tuple(flaw for flaw in self.pattern_flaws(entry) if flaw.kind == "overlap")
            return (
                model.Segment(
                    entry.key_places["use"],
                    origin.ref,
                    use=self.use(entry, origin),
                    flaws=flaws,
                    axis=self.axis,
                ),
            )
        if entry.get("with"):
            self.report(entry.key_places["with"], '"with" stands without "use"', "move it beside a `use`")
        if gain := self.optional(entry, "gain", origin):
            return (model.Segment(gain.place, origin.ref, gain=gain, axis=self.axis),)
        if table := self.table(entry):
            return tuple(self.around(table, entry.key_places["points"], origin))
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

    def table(self, owner: Entry) -> Points | str | None:
        """The written points, or the name of the parameter that holds them."""
        entry = owner.get("points")
        if entry and entry.is_scalar and entry.text and not plain_name(entry.text).isidentifier():
            remedy = "write pairs such as [[1, 32], [180, -10]], or name a parameter that has `table: true`"
            self.report(
                entry.place, "points are not read from a file or text", f"{remedy}, which takes a CSV file"
            )
            return None
        if entry is None or entry.is_scalar:
            return plain_name(entry.text) if entry else None
        rows = [
            [x for item in row.items or () if isinstance(x := item.to_json(), float)]
            for row in entry.items or ()
        ]
        if entry.fields is not None or any(len(row) != 2 for row in rows):
            return None
        angles, gains = [row[0] for row in rows], [row[1] for row in rows]
        if fault := disorder(angles, gains):
            remedy = "correct it; for a step, write two segments, each with its own `points`"
            self.report(owner.listed("points")[fault[0]].place if rows else entry.place, fault[1], remedy)
            return None
        if angles[0] < self.axis.low or angles[-1] > self.axis.high:
            self.report(entry.place, f"a point lies outside {self.axis}", "remove it, or correct `angles`")
        return Points(tuple(angles), tuple(gains))

    def around(self, table: Points | str, place: Place, origin: Origin) -> Iterator[model.Segment]:
        """A pattern that is just a table has no gain beyond its ends."""
        gain = points_formula(table, self.axis, place, *origin)
        for index, text in enumerate(ranges_around(table, self.axis)):
            if text:
                span = range_of(self.implied(text, place, origin), self.axis.name)
                segment = model.Segment(place, origin.ref, range=span, axis=self.axis)
                yield replace(segment, gain=gain) if index == 1 else replace(segment, undefined=OUTSIDE)

    def case(self, entry: Entry, outer: Origin) -> model.Case:
        origin = self.origin(entry, outer)
        when = self.formula(entry.get("when"), origin, is_condition=True)
        # A reading on a case is about its condition; the segments may still be printed.
        body = self.body(entry, Origin(origin.ref, outer.reading))
        return model.Case(when, body, self.flaws_of(entry, "shared-value"), self.step_of(entry, origin))

    def segment(self, entry: Entry, origin: Origin) -> model.Segment:
        span = next((self.range(item, origin) for item in entry.listed("for")), None)
        table = self.table(entry)
        lines = points_formula(table, self.axis, entry.key_places["points"], *origin) if table else None
        return model.Segment(
            place=span.formula.place if span else entry.place,
            ref=origin.ref,
            reading=origin.reading,
            range=span,
            gain=lines or self.optional(entry, "gain", origin),
            undefined=entry.string("undefined"),
            use=self.use(entry, origin),
            step=self.step_of(entry, origin),
            flaws=self.flaws_of(entry, "missing-end", "missing-angle", "overlap"),
            axis=self.axis,
        )

    def range(self, entry: Entry, origin: Origin) -> model.Range:
        formula = self.formula(entry, origin, is_condition=True)
        span = range_of(formula, self.axis.name)
        if span is None and formula.tree is not STAND_IN:
            remedy = self.range_remedy(formula)
            self.report(formula.place, f"this is not a range of the {self.axis.words}", remedy)
        return span or model.Range(formula, None, None)

    def range_remedy(self, formula: model.Formula) -> str:
        names = formula.tree.names()
        if self.axis.name not in names and (others := sorted(names & self.angles.keys())):
            return f"in format 2, give {others[0]} a `kind`, and the pattern `along: {others[0]}`"
        return (
            f"write it like 48 <= {self.axis.name} < 80; put other conditions in `cases`, "
            f"and those on a function such as abs({self.axis.name}) in a derived quantity's"
        )

    def use(self, entry: Entry, origin: Origin) -> model.Use | None:
        target = entry.get("use")
        if target is None or not target.text:
            return None
        values = {plain_name(name): self.formula(value, origin) for name, _, value in entry.named("with")}
        return model.Use(target.text, target.place, MappingProxyType(values))

    def limit(self, kind: str, entry: Entry, outer: Origin) -> model.Limit:
        origin = self.origin(entry, outer)
        return model.Limit(
            kind, self.segment(entry, origin), self.optional(entry, "when", origin, is_condition=True)
        )

    def acceptance(self, entry: Entry, outer: Origin) -> model.Acceptance:
        origin = self.origin(entry, outer)
        ranges = tuple(self.range(item, origin) for item in entry.listed("for"))
        when = self.optional(entry, "when", origin, is_condition=True)
        return model.Acceptance(self.formula(entry.get("percent"), origin), ranges, when)

    def example(self, entry: Entry) -> model.Example:
        gains = [
            None if item.text == "undefined" else self.formula(item, Origin())
            for item in entry.listed("gain")
        ]
        for gain in gains:
            if gain and not gain.tree.is_constant:
                self.report(
                    gain.place, "an example's gain is not a number", "write a number, or the word undefined"
                )
        main = next((key for key in entry.fields or () if plain_name(key) == self.axis.name), "")
        angles = numbers_of(entry, main)
        if not len(gains) == len(angles) == len(entry.listed(main)):
            remedy = f"give one gain for each value of {self.axis.name}, as numbers with a decimal point"
            self.report(entry.place, f"{len(angles)} angles but {len(gains)} gains", remedy)
        fields = {
            plain_name(key): _as_typed(value) for key, value in (entry.fields or {}).items() if key != main
        }
        derived = {
            plain_name(name): self.formula(value, Origin()) for name, _, value in entry.named("derived")
        }
        return model.Example(
            place=entry.place,
            antenna=MappingProxyType({key: text for key, text in fields.items() if key not in EXAMPLE_KEYS}),
            angles=angles,
            gains=tuple(gains),
            derived=MappingProxyType(derived),
            tolerance=next(iter(numbers_of(entry, "tolerance")), None),
        )


def _output(entry: Entry | None) -> model.Output:
    if entry is None:
        return model.GAIN
    return model.Output(
        plain_name(entry.string("symbol", "G")),
        entry.string("unit"),
        entry.string("about", "level"),
        plain_name(entry.string("without")),
    )


def _as_typed(entry: Entry) -> str:
    """A table's pairs as the command line takes them; anything else as it is written."""
    pairs = (":".join(item.text for item in pair.items or [pair]) for pair in entry.items or ())
    return ",".join(pairs) or entry.text
