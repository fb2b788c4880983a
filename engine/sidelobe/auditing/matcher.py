"""What every comparison of a pattern with its text needs: symbols as printed, and the making of a row."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from sidelobe.auditing import compare
from sidelobe.auditing.copy import Copy, shortened, symbol_keys, text_of
from sidelobe.auditing.doubts import doubt_about
from sidelobe.auditing.rows import (
    DEPARTURE,
    DIFFERS,
    MATCHES,
    NOT_COMPARED,
    READING,
    UNREADABLE,
    Finding,
    Item,
    View,
)
from sidelobe.auditing.source import Line
from sidelobe.auditing.statements import Comparison, Statement
from sidelobe.language.model import Definition, Formula, Reading, Segment, Spec
from sidelobe.language.syntax import FormulaError, Node, parse_condition, parse_formula
from sidelobe.support.errors import Problem, SpecError

ZERO = Node("number", "0")

_MAX_NESTING = 6
_MAX_PARTS = 2000


def equation_number(statement: Statement) -> str:
    """The equation's number in its brackets, if it has one."""
    number = re.search(r" (\(\d+\w{0,2}\))$", statement.passage)
    return number[1] if number else ""


def lines_of(*statements: Statement) -> tuple[Line, ...]:
    return tuple(dict.fromkeys(line for s in statements for part in (*s.heads, s) for line in part.lines))


def meaning(node: Node) -> str:
    """The same for any spacing, brackets and spelling of numbers."""
    text = repr(float(node.text)) if node.kind == "number" else node.text
    return f"{node.kind} {text}({', '.join(map(meaning, node.args))})"


def departures(reading: Reading, version: int) -> dict[Node, Node]:
    """The printed form of each part that the reading changes."""

    def parse(text: str) -> Node:
        try:
            return (parse_condition if re.search("[<>≤≥]|==", text) else parse_formula)(text, version)
        except FormulaError as error:
            message = f'cannot read "{text}" under `departs`: {error.message}'
            raise SpecError([Problem(reading.place, message, error.remedy)]) from None

    return {parse(ours): parse(printed) for printed, ours in reading.departs}


def _written_out(node: Node, values: Mapping[str, Node]) -> Node:
    for _ in range(_MAX_NESTING):
        if node.names() & values.keys() and sum(1 for _ in node.walk()) < _MAX_PARTS:
            node = compare.substituted(node, values)
    return node


class Matcher:
    """For a reused pattern, `host` is the pattern that reuses it, and `replacing` holds the `with` values."""

    def __init__(
        self,
        spec: Spec,
        definition: Definition,
        copy: Copy,
        host: Matcher | None = None,
        replacing: Mapping[str, Node] | None = None,
    ) -> None:
        self.spec, self.definition, self.copy, self.keys = spec, definition, copy, symbol_keys(spec)
        if host:
            self.keys |= {name: host.keys[name] for name in definition.inputs if name in host.keys}
        self.replacing = {self.keys[name]: value for name, value in (replacing or {}).items()}
        self.departures = {name: departures(reading, spec.version) for name, reading in spec.readings.items()}
        self._printed: dict[tuple[Node, str], Node] = {}
        self.angle = self.keys[definition.axis.name]
        named = {s.subject for s in copy.statements if s.readings or s.is_lost}
        # What the spec names but the text does not is written out before comparing, as is all that is reused.
        self.unnamed = {
            self.keys[name]: self.printed(item.alternatives[0].value.tree)
            for name, item in definition.derived.items()
            if not item.alternatives[0].when and self.keys[name] not in self.replacing
            if host or self.keys[name] not in named
        }
        names = (*definition.inputs, *definition.derived, definition.axis.name)
        self.declared: set[str] = {key for name in names for key in self.printed(Node("name", name)).names()}
        self.declared -= self.unnamed.keys() if host else set()
        # A pattern that lacks one of the file's angles is the printed one with that angle at 0.
        every_angle = {name for other in spec.patterns.values() for name in other.angles}
        self.absent_angles = {self.keys[name]: ZERO for name in every_angle - definition.angles.keys()}
        self.aliases = {} if "theta" in self.keys.values() else {"theta": Node("name", self.angle)}
        self.rows: set[Statement] = set()
        self._definitions: dict[Statement, dict[str, Node]] = {}

    def printed(self, node: Node, reading: str = "") -> Node:
        """In the text's symbols, with the reading's departures undone."""
        if (found := self._printed.get((node, reading))) is None:
            undone = compare.replaced(node, self.departures[reading]) if reading else node
            found = compare.substituted(compare.as_printed(undone, self.keys), self.replacing)
            self._printed[node, reading] = found
        return found

    @functools.cached_property
    def conditions(self) -> list[Node]:
        return [self.own(formula) for formula in self.definition.conditions()]

    def own(self, formula: Formula) -> Node:
        return self.printed(formula.tree, formula.reading)

    def expanded(self, own: Node) -> Node:
        return _written_out(own, self.unnamed)

    def as_ours(self, printed: Node, statement: Statement) -> Node:
        """With what the text names but the spec does not written out, as it is defined for this statement."""
        if statement not in self._definitions:
            found: dict[str, set[Node]] = {}
            for s in self.copy.statements:
                is_foreign = s.subject and s.subject not in self.declared | self.copy.vocabulary.gains
                applies = s.clause is statement.clause and set(s.conditions) <= set(statement.conditions)
                if is_foreign and applies and s.readings and s.is_display and not s.is_row:
                    found.setdefault(s.subject, set()).add(s.readings[0])
            self._definitions[statement] = {
                name: next(iter(nodes)) for name, nodes in found.items() if len(nodes) == 1
            }
        whole = _written_out(printed, self._definitions[statement])
        # Beside the main angle, θ is another angle and no other name for it.
        return whole if self.angle in whole.names() else compare.substituted(whole, self.aliases)

    def is_same(self, own: Node, printed: Node, statement: Statement) -> bool:
        return compare.same_value(own, printed) or compare.same_value(
            self.expanded(own), self.expanded(self.as_ours(printed, statement))
        )

    def has_limit(self, own: Comparison, printed: Iterable[Comparison], statement: Statement) -> bool:
        return any(
            compare.same_limit(own, other)
            or (
                own.is_strict == other.is_strict
                and self.is_same(own.low, other.low, statement)
                and self.is_same(own.high, other.high, statement)
            )
            for other in printed
        )

    def strange(self, printed: Iterable[Node], statement: Statement) -> Finding | None:
        """A printed symbol that the spec lacks may be a misreading, so then no difference is claimed."""
        names = {name for node in printed for name in self.as_ours(node, statement).names()}
        if unknown := names - self.declared - self.absent_angles.keys():
            return Finding(
                UNREADABLE, lines_of(statement), f"the text's {min(unknown)} is no name of the spec"
            )
        return None

    def differing(self, own: Node, statement: Statement) -> Finding:
        self.copy.used.add(statement)
        signs = list(compare.signs_of(own)), list(compare.signs_of(statement.readings[0]))
        found = Finding(DIFFERS, lines_of(statement), *compare.differences(*signs))
        return self.strange(statement.readings[:1], statement) or found

    def unsettled(self, source: Formula | Segment, detail: str, verdict: str = NOT_COMPARED) -> Finding:
        """The verdict where the clause is silent, which a reading may fill."""
        lines = self.copy.lines(source.ref)
        return Finding(READING, lines, is_silent=True) if source.reading else Finding(verdict, lines, detail)

    def missing(self, source: Formula | Segment, what: str, is_row: bool = False) -> Finding:
        """The verdict when the clause shows no counterpart of a formula."""
        found = self.copy.under(source.ref)
        lost = [s for s in found if s.is_lost and (s.is_row or not s.left)]
        is_cited_one_whole = any(
            s.readings and equation_number(s) and equation_number(s) in source.ref for s in found
        )
        if lost and (is_row or not is_cited_one_whole):
            # Which of several it is cannot be told, so the whole clause is shown.
            lines = self.copy.lines(source.ref) if lost[1:] else lost[0].lines
            return Finding(UNREADABLE, lines, "the copy has lost a formula in this clause")
        if "equation" in source.ref and not is_cited_one_whole:
            return Finding(UNREADABLE, self.copy.lines(source.ref), "the cited equation was not recognised")
        return self.unsettled(source, f"no {what} was recognised in the clause", UNREADABLE)

    def item(
        self,
        kind: str,
        subject: str,
        source: Formula | Segment,
        parts: Sequence[str | Formula],
        finding: Finding,
        context: Iterable[str] = (),
    ) -> Item:
        """`context` is whatever else gives the line its meaning, so that a change to it reopens the row."""
        formulas = [part for part in parts if isinstance(part, Formula)]
        finding = self._qualified(finding, source, formulas)
        reading = self.spec.readings.get(source.reading)
        said = [meaning(part.tree) if isinstance(part, Formula) else part for part in parts]
        said += [reading.text, repr(reading.departs)] if reading else []
        trees = tuple(part.tree if isinstance(part, Formula) else part for part in parts)
        return Item(
            finding.verdict,
            source.ref,
            "".join(map(str, parts)),
            shortened(text_of(finding.lines)),
            finding.detail,
            source.place.line if source.place.path == self.spec.path else 0,
            self.definition.name,
            kind,
            subject,
            "\n".join([*said, *context]),
            finding.lines[0].page if finding.lines else self.copy.source.elsewhere.get(source.ref, 0),
            view=View(finding, trees, self.definition),
        )

    def _qualified(self, finding: Finding, source: Formula | Segment, formulas: list[Formula]) -> Finding:
        reading = self.spec.readings.get(source.reading)
        parts = [part for formula in formulas for part in formula.tree.walk()]
        if reading and finding.verdict in (MATCHES, READING):
            changed = [
                f"the text prints {printed} where the spec has {ours}"
                for (printed, ours), node in zip(reading.departs, self.departures[reading.name], strict=False)
                if node in parts
            ]
            if changed and finding.is_silent:
                return Finding(UNREADABLE, finding.lines, "its declared printed form was not found")
            if changed or finding.verdict == READING:
                notes = "; ".join(filter(None, [*changed, finding.detail]))
                verdict = DEPARTURE if changed else READING
                return replace(finding, verdict=verdict, detail=reading.text + f" ({notes})" * bool(notes))
        names = {part.text for part in parts if part.kind == "name"}
        if finding.verdict in (MATCHES, DIFFERS) and (doubt := doubt_about(finding, names, self.definition)):
            return replace(
                finding, verdict=NOT_COMPARED, detail="; ".join(filter(None, [finding.detail, doubt]))
            )
        if finding.verdict == MATCHES and any(map(_may_take_radians, parts)):
            detail = "as printed, but the page does not show whether an angle is in degrees or radians"
            return replace(finding, verdict=NOT_COMPARED, detail=detail)
        if finding.verdict in (UNREADABLE, NOT_COMPARED) and source.ref and not finding.lines:
            if source.ref in self.copy.source.elsewhere:
                return Finding(NOT_COMPARED, (), "the clause is outside the pages that were read")
            return Finding(finding.verdict, (), "no such clause was found in this copy")
        return finding


def _may_take_radians(node: Node) -> bool:
    is_circular = node.kind == "call" and node.text in ("sin", "cos", "tan")
    return node.text.endswith("_rad") or (is_circular and any(part.kind == "pi" for part in node.walk()))
