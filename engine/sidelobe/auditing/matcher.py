"""What every comparison of a pattern with its text needs: symbols as printed, and the common verdicts."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence

from sidelobe.auditing import compare
from sidelobe.auditing.copy import Copy, shortened
from sidelobe.auditing.report import DIFFERS, READING, UNREADABLE, Item
from sidelobe.auditing.statements import Comparison, Statement
from sidelobe.language.axis import PHI
from sidelobe.language.model import Definition, Formula, Segment, Spec
from sidelobe.language.syntax import Node

# A verdict, the passage it rests on, and what differs.
Outcome = tuple[str, str, str]

ZERO = Node("number", "0")


def comparisons_in(condition: Node, is_negated: bool = False) -> Iterator[tuple[Comparison, bool]]:
    if condition.kind == "compare":
        for sign, (a, b) in zip(condition.text.split(), itertools.pairwise(condition.args), strict=True):
            yield Comparison(*((a, b) if "<" in sign else (b, a)), "=" not in sign), is_negated
    elif condition.kind != "name":
        for part in condition.args:
            yield from comparisons_in(part, is_negated != (condition.kind == "not"))


def equation_number(statement: Statement) -> str:
    """The equation's number in its brackets, if it has one."""
    number = re.search(r" (\(\d+\w{0,2}\))$", statement.passage)
    return number[1] if number else ""


class Matcher:
    def __init__(self, spec: Spec, definition: Definition, copy: Copy) -> None:
        self.spec, self.definition, self.copy = spec, definition, copy
        named = {
            statement.subject for statement in copy.statements if statement.readings or statement.is_lost
        }
        plain = {
            name: item.alternatives[0]
            for name, item in definition.derived.items()
            if not item.alternatives[0].when
        }
        # What the spec names but the text does not is written out before comparing.
        self.unnamed = {
            copy.keys[n]: self.printed(o.value.tree) for n, o in plain.items() if copy.keys[n] not in named
        }
        # A pattern that lacks one of the file's angles is the printed one with that angle at 0.
        every_angle = {name for other in spec.patterns.values() for name in other.angles}
        self.absent_angles = {copy.keys[name]: ZERO for name in every_angle - definition.angles.keys()}
        self.aliases = {} if "theta" in copy.keys.values() else {"theta": Node("name", PHI.name)}

    def printed(self, node: Node) -> Node:
        return compare.as_printed(node, self.copy.keys)

    def is_same(self, own: Node, printed: Node) -> bool:
        printed = compare.substituted(printed, self.aliases)
        return compare.same_value(own, printed) or compare.same_value(
            compare.substituted(own, self.unnamed), printed
        )

    def limits(self, condition: Formula) -> list[Comparison]:
        """Its comparisons, less those that only exclude another case, which is audited where it stands."""
        others = [
            pair
            for other in self.definition.conditions()
            for pair in comparisons_in(self.printed(other.tree))
        ]
        return [
            Comparison(own.high, own.low, not own.is_strict) if is_negated else own
            for own, is_negated in comparisons_in(self.printed(condition.tree))
            if not (is_negated and (own, False) in others)
        ]

    def has_limit(self, own: Comparison, printed: Sequence[Comparison]) -> bool:
        return any(
            compare.same_limit(own, other)
            or (
                own.is_strict == other.is_strict
                and self.is_same(own.low, other.low)
                and self.is_same(own.high, other.high)
            )
            for other in printed
        )

    def item(self, formula: Formula | Segment, shown: str, outcome: Outcome) -> Item:
        verdict, passage, detail = outcome
        if verdict == UNREADABLE and not self.copy.words(formula.ref):
            detail = "this copy has no such clause"
        if formula.reading and verdict == READING:
            detail = " ".join(
                filter(None, [self.spec.readings[formula.reading].text, detail and f"({detail})"])
            )
        return Item(
            verdict, formula.ref, shown, shortened(passage), detail, formula.place.line, self.definition.name
        )

    def missing(self, formula: Formula | Segment, what: str, is_row: bool = False) -> Outcome:
        """The verdict when the clause shows no counterpart."""
        found = self.copy.under(formula.ref)
        lost = [statement for statement in found if statement.is_lost]
        is_cited_one_whole = any(
            s.readings and equation_number(s) and equation_number(s) in formula.ref for s in found
        )
        if lost and (is_row or not is_cited_one_whole):
            nearest = min(
                lost, key=lambda s: (s.passage not in formula.ref, s.is_row != is_row, len(s.passage))
            )
            passage = nearest.passage
            return UNREADABLE, passage, "the copy has lost a formula in this clause"
        verdict = (
            READING
            if formula.reading
            else DIFFERS
            if any(s.left and s.readings for s in found)
            else UNREADABLE
        )
        return (
            verdict,
            self.copy.excerpt(formula.ref),
            "" if formula.reading else f"the clause shows no {what}",
        )

    def differing(self, formula: Formula | Segment, statement: Statement, detail: str) -> Outcome:
        self.copy.used.add(statement)
        return READING if formula.reading else DIFFERS, statement.passage, detail
