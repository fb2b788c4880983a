"""One pattern's equations: its gain, its limits and the quantities that they use."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence, Sized
from string import ascii_lowercase

from sidelobe.language.model import (
    Alternative,
    Definition,
    Derived,
    Flaw,
    Output,
    Rule,
    Spec,
    flaw_of,
    segments_of,
)
from sidelobe.language.syntax import Node
from sidelobe.maths.points import Points
from sidelobe.sheets.model import Block, Equation, Equations, Number, Paragraph, Table, Text
from sidelobe.sheets.wording import Citations, anchor_of, listed, prose
from sidelobe.support.units import number_text
from sidelobe.typeset import layout
from sidelobe.typeset.boxes import Box, number, row, sign, words
from sidelobe.typeset.reuse import Line, WrittenOut
from sidelobe.typeset.symbols import Notation

_POINT_COLUMNS = 4
_PRECEDENCE = {
    "overlap": "Where ranges overlap, the earlier formula holds.",
    "shared-value": "Where two cases hold, the earlier one applies.",
}


class Numbering:
    """Numbers one spec's equations."""

    def __init__(self, spec: Spec) -> None:
        self.owner, self.count = anchor_of(spec), 0
        # Each quantity's formulas are printed once, for the first pattern that has them.
        self.printed: dict[tuple[tuple[Box, Text], ...], Number] = {}

    def give(self, rows: Sized) -> list[Number]:
        """One number, with a letter each if there are several rows."""
        if len(rows) > len(ascii_lowercase):
            return [self.give([0])[0] for _ in range(len(rows))]
        self.count += 1
        letters = ascii_lowercase[: len(rows)]
        return [Number(self.owner, self.count, letter * (len(rows) > 1)) for letter in letters]


class PatternWriter:
    def __init__(self, pattern: WrittenOut, citations: Citations, numbering: Numbering) -> None:
        self.pattern, self.citations, self.numbering = pattern, citations, numbering
        self.definition, self.notation = pattern.definition, pattern.notation
        self.output = layout.output_of(self.definition.output, pattern.angles, self.notation)
        # The number of each derived quantity's formula, and of each line.
        self.numbers: list[tuple[Line | Alternative, Number]] = []

    def condition(self, node: Node) -> Box:
        return layout.condition(node, self.notation)

    def scope(self, rules: Sequence[Rule]) -> Equations:
        return Equations(
            tuple(
                Equation(
                    self.condition(rule.require.tree),
                    ("(advisory)",) * rule.is_warning,
                    self.citations.cite(rule.require.ref, rule.require.reading),
                )
                for rule in rules
            )
        )

    def gain(self) -> Iterator[Block]:
        output = self.definition.output
        about = prose(output.about, self.pattern.spec, self.notation)
        opening: Text = ("The ", *about, f", in {output.unit}")
        if output.without:
            opening += (" (the gain in dBi if ", self.notation.symbol(output.without), " is given)")
        limits: set[str] = set()
        for index, lines in enumerate(self.pattern.groups()):
            cases, limit = lines[0].cases, lines[0].limit
            when = [self.condition(layout.all_of(case.tree for case in cases))] if cases else []
            if index == 0:
                yield Paragraph((*opening, ", is as follows." if cases else ", is:"), "lead")
            if limit or cases or index:
                ref, reading = (cases[-1].ref, cases[-1].reading) if cases else ("", "")
                aside = self.citations.cite(ref, reading) if ref == lines[0].segment.ref or reading else ""
                yield Paragraph(_lead(limit, when, is_second=bool(limits - {limit})), "lead", aside)
            yield self._lines(lines)
            limits |= {limit} - {""}
            for node in (node for line in lines if line.gain for node in line.gain.walk()):
                if node.kind == "points":
                    yield points_table(node.points(), output, self.notation)

    def _lines(self, lines: list[Line]) -> Equations:
        rows: list[Equation] = []
        inherited = {case.reading for case in lines[0].cases[-1:]}
        for line, given in zip(lines, self.numbering.give(lines), strict=True):
            segment, via = line.segment, line.via
            asides = []
            if via and not any(isinstance(other, Line) and other.via is via for other, _ in self.numbers):
                asides.append(self.citations.cite(via.ref, "" if via.reading in inherited else via.reading))
            self.numbers.append((line, given))
            reading = "" if segment.reading in inherited and not via else segment.reading
            asides.append(self.citations.cite(segment.ref, reading, line.spec))
            is_everywhere = line.limit and line.range == layout.whole_range(self.definition.axis)
            span = () if is_everywhere else ("for ", self.condition(line.range))
            rows.append(Equation(self._formula(line), span, "; ".join(filter(None, asides)), given))
        return Equations(tuple(rows))

    def _formula(self, line: Line) -> Box:
        relation = sign(layout.relation(line.limit))
        if use := line.segment.use:
            other = self.pattern.spec.target(use)[1]
            return row(self.output, relation, words(f"the {other.name.replace('_', ' ')} pattern"))
        if line.gain is None:
            return row(self.output, words(" is not defined"))
        return row(self.output, relation, layout.formula(line.gain, self.notation))

    def derived(self) -> Iterator[Block]:
        items = [(item, self.pattern.spec) for item in self.definition.derived.values()]
        new: list[Equations] = []
        earlier: list[Text] = []
        for item, spec in (*items, *self.pattern.borrowed.values()):
            symbol, options = self.notation.symbol(item.name), item.alternatives
            values = [layout.formula(option.value.tree, self.notation, item.unit) for option in options]
            printed = tuple(
                (row(symbol, sign("="), value), self._when(option, item))
                for option, value in zip(options, values, strict=True)
            )
            if printed in self.numbering.printed:
                earlier.append((symbol, " from ", self.numbering.printed[printed]))
            elif values != [symbol]:
                numbers = self.numbering.give(options)
                self.numbering.printed[printed] = numbers[0]._replace(letter="")
                self.numbers += zip(options, numbers, strict=True)
                asides = [self.citations.cite(o.value.ref, o.value.reading, spec) for o in options]
                rows = zip(printed, asides, numbers, strict=True)
                new.append(Equations(tuple(Equation(*cells, aside, given) for cells, aside, given in rows)))
        if new:
            yield Paragraph(("where:",), "lead")
            yield from new
        if earlier:
            yield Paragraph(("with ", *listed(earlier), "."))

    def _when(self, option: Alternative, item: Derived) -> Text:
        first = item.alternatives[0].when
        if option.when is None or first is None:
            return ()
        if len(item.alternatives) == 2 and option.when.tree == Node("not", "", (first.tree,)):
            return ("otherwise",)
        return ("if ", self.condition(option.when.tree))

    def precedence(self) -> Iterator[Paragraph]:
        """What holds where the printed ranges or cases give two values or none."""
        reused = (line.context.definition for line in self.pattern.lines if line.context)
        flaws = {flaw for definition in (self.definition, *reused) for flaw in flaws_in(definition)}
        kinds = {flaw.kind for flaw in flaws}
        sentences: list[Text] = [(text,) for kind, text in _PRECEDENCE.items() if kind in kinds]
        for line, given in self.numbers:
            own = line.segment.flaws if isinstance(line, Line) and not line.context else ()
            if flaw_of(own, "missing-end") or flaw_of(own, "missing-angle"):
                sentences.append((given, " also holds at an end of its range that no range includes."))
        if sentences:
            yield Paragraph(listed(sentences, " "), "small")

    def acceptance(self) -> Iterator[Paragraph]:
        if rule := self.definition.acceptance:
            text: Text = ("At least ", layout.formula(rule.percent.tree, self.notation))
            text += ("% of the side-lobe peaks must not exceed this pattern",)
            if rule.ranges:
                spans = ((self.condition(span.formula.tree),) for span in rule.ranges)
                text += (" for ", *listed(spans, " and for "))
            if rule.when:
                text += (", if ", self.condition(rule.when.tree))
            yield Paragraph((*text, "."), aside=self.citations.cite(rule.percent.ref, rule.percent.reading))


def flaws_in(definition: Definition) -> set[Flaw]:
    found = {*definition.flaws}
    for segment, cases in segments_of(definition.body):
        found.update(segment.flaws, *(case.flaws for case in cases))
    for item in definition.derived.values():
        found.update(item.flaws, *(option.flaws for option in item.alternatives))
    return found


def points_table(table: Points, output: Output, notation: Notation) -> Table:
    """A long table runs down several pairs of columns."""
    pairs = zip(table.angles, table.gains, strict=True)
    cells: list[tuple[Text, Text]] = [
        ((number(number_text(x)),), (number(number_text(y)),)) for x, y in pairs
    ]
    height = max(math.ceil(len(cells) / _POINT_COLUMNS), min(len(cells), 4))
    columns = math.ceil(len(cells) / height)
    cells += [((), ())] * (columns * height - len(cells))
    names = (
        (notation.symbol(notation.angle), " (degrees)"),
        (layout.output_symbol(output), f" ({output.unit})"),
    )
    rows = (tuple(itertools.chain(*cells[start::height])) for start in range(height))
    return Table((0.5 / _POINT_COLUMNS,) * 2 * columns, (names * columns, *rows))


def _lead(limit: str, when: list[Box], is_second: bool) -> Text:
    """A floor and a ceiling act in turn."""
    if not limit:
        return ("If ", *when, ":") if when else ("In every case:",)
    rule = f"{'lower' if limit == 'floor' else 'higher'} value is replaced by this {limit}:"
    if when:
        return ("Then, if " if is_second else "If ", *when, f", a {rule}")
    return (f"{'Then a' if is_second else 'A'} {rule}",)
