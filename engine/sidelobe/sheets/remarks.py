"""What a sheet adds to the text: readings, declared steps, flaws and notes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from sidelobe.language.model import Alternative, Definition, Spec, Step, segments_of
from sidelobe.language.syntax import Node
from sidelobe.sheets.equations import PatternWriter, flaws_in
from sidelobe.sheets.model import Block, Heading, Number, Table, Text
from sidelobe.sheets.wording import Citations, listed, prose
from sidelobe.typeset import layout
from sidelobe.typeset.reuse import Line
from sidelobe.typeset.symbols import Notation, with_unit


def _section(title: str, columns: dict[str, float], rows: Iterable[tuple[Text, ...]]) -> Iterator[Block]:
    if found := tuple(dict.fromkeys(rows)):
        yield Heading(3, (title,))
        yield Table(tuple(columns.values()), (tuple((name,) for name in columns), *found))


def _readings_of(definition: Definition) -> set[str]:
    return {f.reading for f in definition.all_formulas()} | {s.reading for s in definition.segments()}


def _left_out(spec: Spec, writers: Sequence[PatternWriter]) -> list[Definition]:
    """The patterns of which nothing is printed."""
    printed = {writer.definition for writer in writers}
    printed |= {line.context.definition for w in writers for line in w.pattern.lines if line.context}
    return [definition for definition in spec.patterns.values() if definition not in printed]


def readings(
    spec: Spec, writers: Sequence[PatternWriter], citations: Citations, with_reasons: bool
) -> Iterator[Block]:
    """All but those on which only the patterns that are left out rest."""
    elsewhere = {name for definition in _left_out(spec, writers) for name in _readings_of(definition)}
    elsewhere -= {name for writer in writers for name in _readings_of(writer.definition)}
    for name in spec.readings:
        if name not in elsewhere:
            citations.reading(name, spec)
    rows = []
    for (owner, name), label in citations.readings.items():
        reading = owner.readings[name]
        words = f"{reading.text} {reading.why}" if with_reasons else reading.text
        clause = citations.clause(reading.ref, owner)
        rows.append(((label,), (clause,), prose(words, owner, writers[0].notation)))
    columns = {"No.": 0.06, "Clause": 0.22, "Reading": 0.72}
    yield from _section("Readings adopted where the text is open", columns, rows)


def findings(spec: Spec, writers: Sequence[PatternWriter], citations: Citations) -> Iterator[Block]:
    def words(text: str, owner: Spec = spec) -> Text:
        return prose(text, owner, writers[0].notation)

    elsewhere = {flaw for definition in _left_out(spec, writers) for flaw in flaws_in(definition)}
    elsewhere -= {flaw for writer in writers for flaw in flaws_in(writer.definition)}
    flaws = [(flaw, spec) for flaw in spec.flaws.values() if flaw not in elsewhere]
    for pattern in (writer.pattern for writer in writers):
        flaws += [(flaw, line.spec) for line in pattern.lines for flaw in line.segment.flaws]
        flaws += [(flaw, entry.spec) for entry in pattern.borrowed.values() for flaw in entry.item.flaws]
    rows: list[tuple[Text, ...]] = [
        ((citations.clause(flaw.ref, owner),), words(flaw.why, owner)) for flaw, owner in flaws
    ]
    yield from _section("Flaws in the text", {"Clause": 0.28, "Flaw": 0.72}, rows)

    steps: dict[tuple[Text, Text, Text], list[Text]] = {}
    gaps: dict[str, list[Text]] = {}
    for writer in writers:
        for where, at, size, why in _steps(writer):
            steps.setdefault((at, size, words(why)), []).append(where)
        for line, number in writer.numbers:
            if isinstance(line, Line) and line.segment.undefined:
                gaps.setdefault(line.segment.undefined, []).append((number,))
    columns = {"Into": 0.14, "At": 0.14, "Step": 0.26, "Cause": 0.46}
    title = "Steps: the value after a join minus the value before it"
    yield from _section(
        title, columns, ((listed(dict.fromkeys(places)), *key) for key, places in steps.items())
    )
    rows = [(listed(places), words(why)) for why, places in gaps.items()]
    yield from _section("Where no value is defined", {"Equation": 0.28, "Reason": 0.72}, rows)
    rows = [((ref,), words(text)) for ref, text in spec.notes.items()]
    yield from _section("Other clauses, summarized", {"Clause": 0.28, "Summary": 0.72}, rows)


def _steps(writer: PatternWriter) -> Iterator[tuple[Text, Text, Text, str]]:
    """Each declared step's equation, place, size and cause."""
    definition, notation = writer.definition, writer.notation
    cases = {case.when: case.step for _, within in segments_of(definition.body) for case in within}
    units = {o: item.unit for item in definition.derived.values() for o in item.alternatives}
    entered: set[object] = set()
    for source, number in writer.numbers:
        if isinstance(source, Alternative):
            if source.step and source in units:
                unit = "dB" if units[source] == "dBi" else units[source]
                yield (number,), ("change of case",), _size(source.step, notation, unit), source.step.why
            continue
        segment = source.via or source.segment
        if segment.step and segment not in entered and segment.range and segment.range.low:
            at = _angle(segment.range.low.node, segment.range.scale, notation)
            yield (number,), at, _size(segment.step, notation), segment.step.why
        elif source.context and segment in entered and (step := source.segment.step):
            span, rename = source.segment.range, writer.pattern.names.formula
            if span and span.low and rename(span.low.node, source.context) in source.range.walk():
                scale = rename(span.scale, source.context) if span.scale else None
                at = _angle(rename(span.low.node, source.context), scale, notation)
                yield (
                    (number,),
                    at,
                    _size(writer.pattern.names.step(step, source.context), notation),
                    step.why,
                )
        for when in source.cases:
            if (step := cases.get(when)) and when not in entered:
                whole = Number(number.owner, number.serial)
                yield (whole,), ("change of case",), _size(step, notation), step.why
        entered.update([segment], source.cases)
    reused = [span for use in definition.uses() for span in writer.pattern.spec.target(use)[1].ranges()]
    scales = {span.low.node: span.scale for span in (*definition.ranges(), *reused) if span.low}
    for step in definition.steps:
        if step.at:
            at = _angle(step.at.tree, scales.get(step.at.tree), notation)
            yield (definition.name,), at, _size(step, notation), step.why


def _angle(end: Node, scale: Node | None, notation: Notation) -> Text:
    return (layout.formula(Node("*", "", (end, scale)) if scale else end, notation, "deg"),)


def _size(step: Step, notation: Notation, unit: str = "dB") -> Text:
    *first, last = (layout.formula(formula.tree, notation) for formula in step.formulas())
    lead: Text = (
        () if step.size else (*first, " to ") if first else ("at least " if step.at_least else "at most ",)
    )
    return (*lead, with_unit(last, unit))
