"""The sheet of one spec: its edition, symbols, scope, patterns and our remarks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sidelobe import __version__
from sidelobe.api.objects import Antenna, core_of
from sidelobe.language.model import Formula, Spec
from sidelobe.sheets import remarks
from sidelobe.sheets.antennas import antenna_blocks
from sidelobe.sheets.equations import Numbering, PatternWriter
from sidelobe.sheets.model import Block, Equation, Equations, Heading, Paragraph, Text
from sidelobe.sheets.symbols import symbols
from sidelobe.sheets.wording import Citations, anchor_of, name_of, prose
from sidelobe.typeset import layout
from sidelobe.typeset.boxes import Box, row, sign
from sidelobe.typeset.reuse import WrittenOut

_WHICH_ESTIMATE = (
    "Of several estimates for one quantity, the first that the given values allow is used, "
    "and failing that the first that other estimates allow."
)


class SpecWriter:
    """The short form leaves out all our own words but the readings and the provenance."""

    def __init__(self, spec: Spec, names: Sequence[str], is_short: bool) -> None:
        self.spec, self.is_short = spec, is_short
        self.citations, self.numbering = Citations(spec), Numbering(spec)
        chosen = tuple(spec.patterns[name] for name in names)
        self.writers = [
            PatternWriter(WrittenOut(spec, definition, chosen), self.citations, self.numbering)
            for definition in chosen
        ]

    def words(self, text: str) -> Text:
        return prose(text, self.spec, self.writers[0].notation)

    def blocks(self, antennas: Sequence[tuple[Antenna, str]]) -> Iterator[Block]:
        spec = self.spec
        # The body comes first, for only then is it known which other specs it draws on.
        body = list(self.body())
        for antenna, picture in antennas:
            writer = next(w for w in self.writers if w.definition is core_of(antenna.pattern).definition)
            body += antenna_blocks(antenna, writer, picture)
        ours = list(remarks.readings(spec, self.writers, self.citations, with_reasons=not self.is_short))
        yield Heading(1, (f"{name_of(spec)} ({spec.date})",), anchor_of(spec))
        if spec.title:
            yield Paragraph(self.words(spec.title), "subtitle")
        yield from self.provenance()
        yield from body
        if not self.is_short:
            ours += remarks.findings(spec, self.writers, self.citations)
            yield Heading(2, ("Remarks by Sidelobe (not part of the text)",))
            if source := f"{spec.source and 'Source: ' + spec.source} {spec.later_edition}".strip():
                yield Paragraph(self.words(source), "lead")
        yield from ours
        footer = f"Typeset by Sidelobe {__version__} from the spec with fingerprint {spec.fingerprint}."
        yield Paragraph((f"{footer} Sidelobe is not an ITU product; the text itself governs.",), "small")

    def provenance(self) -> Iterator[Paragraph]:
        def origin(spec: Spec) -> str:
            return re.sub("`(.*?)`", r"“\1”", str(spec.provenance))

        if self.spec.provenance.is_second_hand:
            yield Paragraph((origin(self.spec),))
        parts = [] if self.spec.provenance.is_second_hand else [origin(self.spec)]
        for other in self.citations.others:
            name = f"“{other.title}”" if other.title and name_of(other) == other.id else name_of(other)
            parts.append(f"Formulas marked {other.id} are from {name} ({other.date}).")
            if other.provenance.is_second_hand:
                yield Paragraph((f"{other.id}: {origin(other)}",))
        parts.append("Equation numbers at the margin are this sheet’s; a clause is cited where it changes.")
        yield Paragraph((" ".join(filter(None, parts)),), "small")

    def body(self) -> Iterator[Block]:
        yield Heading(2, ("Symbols",))
        yield from symbols([writer.pattern for writer in self.writers], self.citations)
        first = self.writers[0]
        shared = [r for r in first.definition.scope if all(r in w.definition.scope for w in self.writers)]
        if shared:
            self.citations.start()
            yield Heading(2, ("Scope",))
            yield first.scope(shared)
        yield from self.relations()
        for writer in self.writers:
            definition = writer.definition
            name = definition.name if len(self.spec.patterns) > 1 else ""
            title = self.words(
                f"Pattern{f' “{name}”' * bool(name)}{f': {definition.about}' * bool(definition.about)}"
            )
            yield Heading(2, (*title, f" ({definition.ref})"))
            self.citations.start(definition.ref)
            if rules := [rule for rule in definition.scope if rule not in shared]:
                yield Paragraph(("It applies only if:",), "lead")
                yield replace(writer.scope(rules), is_lead=True)
                self.citations.start(definition.ref)
            yield from writer.gain()
            yield from writer.derived()
            yield from writer.precedence()
            yield from writer.acceptance()

    def relations(self) -> Iterator[Block]:
        """Exact relations between parameters, and then estimates."""
        found: dict[Box, tuple[Text, Formula, Spec]] = {}
        for writer in self.writers:
            notation, inputs = writer.notation, writer.definition.inputs
            own = [(name, f, self.spec) for name, item in inputs.items() for f in item.estimates]
            for name, formula, spec in own + writer.pattern.estimates:
                symbol, item = notation.symbol(name), inputs[name]
                value = layout.formula(formula.tree, notation, item.unit)
                if value != symbol and formula not in item.constant_defaults:
                    when: Text = () if formula is item.equals else ("unless ", symbol, " is known")
                    if any(name in other.definition.derived for other in self.writers):
                        users = (w.definition.name for w in self.writers if name in w.definition.inputs)
                        when += (" " * bool(when) + f"(in {', '.join(users)})",)
                    found.setdefault(row(symbol, sign("="), value), (when, formula, spec))
        if found:
            self.citations.start()
            yield Heading(2, ("Relations between the parameters",))
        for box, (when, formula, spec) in sorted(found.items(), key=lambda pair: _rank(*pair[1][:2])):
            aside = self.citations.cite(formula.ref, formula.reading, spec)
            yield Equations((Equation(box, when, aside, self.numbering.give([box])[0]),))
        conditions = [when for when, _, _ in found.values() if when]
        if len(set(conditions)) < len(conditions):
            yield Paragraph((_WHICH_ESTIMATE,), "small")


def _rank(when: Text, formula: Formula) -> tuple[bool, bool]:
    """One that cites no clause comes first, or it would seem to fall under the clause above it."""
    return bool(formula.ref), "unless " in when
