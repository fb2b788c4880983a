"""Finds the printed counterpart of each formula, range and limit of one pattern, and gives its verdict."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Iterator, Sequence

from sidelobe.auditing import compare
from sidelobe.auditing.clauses import keys_of
from sidelobe.auditing.copy import Copy, shortened
from sidelobe.auditing.printed import GAINS
from sidelobe.auditing.report import DIFFERS, MATCHES, NO_GAIN, READING, REFERENCE, UNREADABLE, Item
from sidelobe.auditing.statements import SOME_ANGLE, Comparison, Statement
from sidelobe.spec import model
from sidelobe.spec.model import Definition, Formula, Segment, Spec, case_groups
from sidelobe.spec.syntax import OFF_AXIS, Node

# A verdict, the passage it rests on, and what differs.
Outcome = tuple[str, str, str]

_ZERO = Node("number", "0")
_SKIPPED_ROW_COST = 1.1


def comparisons_in(condition: Node, is_negated: bool = False) -> Iterator[tuple[Comparison, bool]]:
    if condition.kind == "compare":
        for sign, (a, b) in zip(condition.text.split(), itertools.pairwise(condition.args), strict=True):
            yield Comparison(*((a, b) if "<" in sign else (b, a)), "=" not in sign), is_negated
    elif condition.kind != "name":
        for part in condition.args:
            yield from comparisons_in(part, is_negated != (condition.kind == "not"))


def _number_of(statement: Statement) -> str:
    """The equation's number in its brackets, if it has one."""
    number = re.search(r" (\(\d+\w{0,2}\))$", statement.passage)
    return number[1] if number else ""


def _has_another_number(statement: Statement, ref: str) -> bool:
    return "equation" in ref and " to " not in ref and _number_of(statement) not in ref


class PatternAudit:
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
        self.absent_angles = {copy.keys[name]: _ZERO for name in every_angle - definition.angles.keys()}
        self.aliases = {} if "theta" in copy.keys.values() else {"theta": Node("name", OFF_AXIS)}

    def printed(self, node: Node) -> Node:
        return compare.as_printed(node, self.copy.keys)

    def is_same(self, own: Node, printed: Node) -> bool:
        printed = compare.substituted(printed, self.aliases)
        return compare.same_value(own, printed) or compare.same_value(
            compare.substituted(own, self.unnamed), printed
        )

    def limits(self, condition: Formula) -> list[Comparison]:
        """A negated part is the condition of another case, and is audited there."""
        return [
            comparison
            for comparison, is_negated in comparisons_in(self.printed(condition.tree))
            if not is_negated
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

    def items(self) -> Iterator[Item]:
        definition = self.definition
        for name, parameter in definition.parameters.items():
            for formula in (f for f in parameter.estimates if f.ref and not parameter.is_switch):
                outcome = (
                    self.equation(name, formula, None)
                    if formula.tree.names()
                    else self.default(name, formula)
                )
                yield self.item(formula, f"{name} = {formula}", outcome)
        for rule in definition.scope:
            yield from self.condition(rule.require, "require")
        for name, derived in definition.derived.items():
            for option in derived.alternatives:
                if option.value.tree.kind != "name" or not option.when or self.limits(option.when):
                    shown = f"{name} = {option.value}" + (f" when {option.when}" if option.when else "")
                    yield self.item(option.value, shown, self.equation(name, option.value, option.when))
        for cases, segments in case_groups(definition.body):
            for case in cases:
                yield from self.condition(case.when, "when")
            yield from self.segments(segments)
        for limit in definition.limits:
            yield self.item(limit.level, f"{limit.kind}: {limit.level.gain_text}", self.limit(limit))
        if definition.acceptance:
            share = definition.acceptance.percent
            yield self.item(share, f"{share}% of the peaks", self.value("percent", share))

    def missing(self, formula: Formula | Segment, what: str, is_row: bool = False) -> Outcome:
        """The verdict when the clause shows no counterpart."""
        found = self.copy.under(formula.ref)
        lost = [statement for statement in found if statement.is_lost]
        is_cited_one_whole = any(s.readings and _number_of(s) and _number_of(s) in formula.ref for s in found)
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

    def equation(self, name: str, formula: Formula, when: Formula | None) -> Outcome:
        subject, own = self.printed(Node("name", name)), self.printed(formula.tree)
        found = [s for s in self.copy.under(formula.ref) if not _has_another_number(s, formula.ref)]
        # A worked example's plain number is no formula.
        named = [
            s
            for s in found
            if s.left == subject and s.readings and (s.readings[0].names() or not own.names())
        ]
        bare = [
            s for s in found if not named and subject.text in self.unnamed and own.args and s.left is None
        ]
        wanted = self.limits(when) if when else []
        equal = [s for s in (*named, *bare) if any(self.is_same(own, reading) for reading in s.readings)]
        equal += [
            s
            for s in found
            if not named and own.args and subject.text in self.unnamed
            for limit in s.limits
            if self.is_same(own, limit.low)
        ]
        solved = [s for s in found if s.left and s.left != subject and self.satisfies(s, subject, own)]
        for statement in (*equal, *solved):
            nearby = statement.limits or [
                limit for s in self.copy.under(formula.ref, with_lead_in=True) for limit in s.limits
            ]
            if all(self.has_limit(limit, nearby) for limit in wanted):
                self.copy.used.update(
                    s for s in self.copy.statements if (s.left, s.readings) == (subject, statement.readings)
                )
                self.copy.used.update(
                    [statement, *(s for s in equal if s.limits == statement.limits or not when)]
                )
                return (
                    MATCHES,
                    statement.passage,
                    "" if statement in equal else "the printed relation, rearranged",
                )
        if equal or solved:
            statement = (equal or solved)[0]
            return self.differing(
                formula,
                statement,
                compare.differences(*map(compare.signs_of_limits, (wanted, statement.limits))),
            )
        signs = list(compare.signs_of(own))
        candidates = named or [
            s
            for s in bare
            if s.readings and compare.likeness(signs, list(compare.signs_of(s.readings[0]))) > 0.6
        ]
        if not candidates:
            return self.missing(formula, f"formula for {name}")
        nearest = max(
            candidates, key=lambda s: compare.likeness(signs, list(compare.signs_of(s.readings[0])))
        )
        return self.differing(
            formula, nearest, compare.differences(signs, list(compare.signs_of(nearest.readings[0])))
        )

    def satisfies(self, statement: Statement, subject: Node, own: Node) -> bool:
        """Whether the formula solves a printed equation for its subject."""
        if not (statement.left and statement.readings and own.names()):
            return False
        is_ratio = subject.kind == "/"
        values = (
            {subject.args[0].text: Node("*", "", (own, subject.args[1]))} if is_ratio else {subject.text: own}
        )
        sides = statement.left, statement.readings[0]
        is_involved = any(values.keys() & side.names() for side in sides)
        return is_involved and compare.same_value(*(compare.substituted(side, values) for side in sides))

    def default(self, name: str, formula: Formula) -> Outcome:
        key = self.copy.keys[name]
        for statement in self.copy.under(formula.ref):
            mentions = any(
                key in r.names()
                for s in self.copy.under(formula.ref)
                if s.passage == statement.passage
                for r in s.readings
            )
            if statement.subject == key and statement.readings and not statement.readings[0].names():
                return self.value(key, formula)
            if statement.subject == "percent" and mentions:
                return self.compared(formula, statement, Node("*", "", (formula.tree, Node("number", "100"))))
        return (
            READING if formula.reading else UNREADABLE,
            self.copy.excerpt(formula.ref),
            "no value was recognised in its words",
        )

    def value(self, subject: str, formula: Formula) -> Outcome:
        stated = [s for s in self.copy.under(formula.ref) if s.subject == subject and s.readings]
        outcomes = [self.compared(formula, statement, formula.tree) for statement in stated]
        nothing = (
            READING if formula.reading else UNREADABLE,
            self.copy.excerpt(formula.ref),
            "no value was recognised in its words",
        )
        return next(
            (outcome for outcome in outcomes if outcome[0] != MATCHES), outcomes[0] if outcomes else nothing
        )

    def compared(self, formula: Formula, statement: Statement, own: Node) -> Outcome:
        if self.is_same(self.printed(own), statement.readings[0]):
            self.copy.used.add(statement)
            return MATCHES, statement.passage, ""
        signs = list(compare.signs_of(formula.tree)), list(compare.signs_of(statement.readings[0]))
        return self.differing(formula, statement, compare.differences(*signs))

    def condition(self, formula: Formula, role: str) -> Iterator[Item]:
        wanted = self.limits(formula)
        stated = [s for s in self.copy.under(formula.ref, with_lead_in=True) if s.limits and not s.is_row]
        holders = [next((s for s in stated if self.has_limit(limit, s.limits)), None) for limit in wanted]
        absent = [limit for limit, holder in zip(wanted, holders, strict=True) if holder is None]
        if wanted:
            passages = " … ".join(dict.fromkeys(holder.passage for holder in holders if holder))
            outcome = self.absent_limit(formula, absent[0], stated) if absent else (MATCHES, passages, "")
            yield self.item(formula, f"{role} {formula}", outcome)

    def absent_limit(self, formula: Formula, own: Comparison, stated: list[Statement]) -> Outcome:
        signs, printed = compare.signs_of_limits([own]), [(s, limit) for s in stated for limit in s.limits]
        if formula.reading:
            # A reading may choose which quantity a printed limit binds, but not its number or its sign.
            rivals = [(s, limit) for s, limit in printed if compare.has_same_subject_shape(own, limit)]
            agreeing = [
                s for s, limit in rivals if compare.unnamed_signs(limit) == compare.unnamed_signs(own)
            ]
            if agreeing or not rivals:
                return READING, agreeing[0].passage if agreeing else self.copy.excerpt(formula.ref), ""
        else:
            names = own.low.names() | own.high.names() | {SOME_ANGLE.text}
            rivals = [(s, limit) for s, limit in printed if names & (limit.low.names() | limit.high.names())]
        if not rivals:
            return UNREADABLE, self.copy.excerpt(formula.ref), "no such limit was recognised"
        statement, nearest = max(
            rivals, key=lambda pair: compare.likeness(signs, compare.signs_of_limits([pair[1]]))
        )
        return DIFFERS, statement.passage, compare.differences(signs, compare.signs_of_limits([nearest]))

    def limit(self, limit: model.Limit) -> Outcome:
        level = limit.level
        if level.gain is None:
            return self.reference(level)
        for statement in self.copy.under(level.ref):
            for bound in statement.limits:
                gain, value = (bound.low, bound.high) if limit.kind == "floor" else (bound.high, bound.low)
                if gain.text in GAINS:
                    self.copy.used.add(statement)
                    outcome = self.compared(
                        level.gain,
                        Statement(statement.clause, statement.passage, readings=(value,)),
                        level.gain.tree,
                    )
                    stated = self.value("Glimit", level.gain)
                    return stated if stated[0] == DIFFERS else outcome
        return self.missing(level, limit.kind)

    def segments(self, segments: list[Segment]) -> Iterator[Item]:
        rows: dict[Segment, Statement] = {}
        for _, group in itertools.groupby((s for s in segments if s.gain), lambda s: keys_of(s.ref)):
            run = list(group)
            rows |= self.aligned(run, [s for s in self.copy.under(run[0].ref) if s.is_row])
        for segment in segments:
            if segment.gain:
                outcome = (
                    self.row(segment, segment.gain, rows[segment])
                    if segment in rows
                    else self.missing(segment, "such formula", True)
                )
            else:
                outcome = self.reference(segment)
            yield self.item(segment, f"{segment.gain_text} for {segment.range_text}", outcome)

    def range_of(self, row: Statement) -> tuple[list[Comparison], str]:
        """The row's range and its passage; a lone formula may have its range in the words below it."""
        following = [
            s for s in self.copy.statements[self.copy.statements.index(row) :] if s.clause is row.clause
        ]
        for statement in itertools.takewhile(lambda s: s is row or not s.is_row, following):
            angles = {OFF_AXIS, *self.aliases}
            if limits := [
                limit for limit in statement.limits if angles & (limit.low.names() | limit.high.names())
            ]:
                return limits, " … ".join(dict.fromkeys([row.passage, statement.passage]))
        return [], row.passage

    def has_range(self, segment: Segment, row: Statement) -> bool:
        own, printed = self.limits(segment.range.formula) if segment.range else [], self.range_of(row)[0]
        return len(own) == len(printed) and all(self.has_limit(limit, printed) for limit in own)

    def has_gain(self, gain: Formula, row: Statement, at_zero: bool = False) -> bool:
        readings = (
            compare.substituted(reading, self.absent_angles if at_zero else {}) for reading in row.readings
        )
        return any(self.is_same(self.printed(gain.tree), reading) for reading in readings)

    def aligned(self, segments: list[Segment], rows: list[Statement]) -> dict[Segment, Statement]:
        """Pairs in order, and close together, so that no row is borrowed from another table of the clause."""

        def score(segment: Segment, row: Statement) -> float:
            gain = segment.gain.tree if segment.gain else _ZERO
            alike = compare.likeness(
                list(compare.signs_of(self.printed(gain))),
                [x for r in row.readings[:1] for x in compare.signs_of(r)],
            )
            is_equal = segment.gain is not None and self.has_gain(segment.gain, row, at_zero=True)
            return (
                (1 if is_equal else 0.1 + 0.4 * alike)
                + self.has_range(segment, row)
                + 0.01 * (row not in self.copy.used)
            )

        scores = [[score(segment, row) for row in rows[:400]] for segment in segments]

        @functools.cache
        def best(index: int, last: int | None) -> tuple[float, tuple[tuple[int, int], ...]]:
            if index == len(segments):
                return 0.0, ()
            options = [best(index + 1, last)]
            for at in (
                range(len(scores[index]))
                if last is None
                else range(last + 1, min(last + 4, len(scores[index])))
            ):
                total, pairs = best(index + 1, at)
                skipped = 0 if last is None else at - last - 1
                options.append(
                    (total + scores[index][at] - _SKIPPED_ROW_COST * skipped, ((index, at), *pairs))
                )
            return max(options, key=lambda option: option[0])

        return {segments[index]: rows[at] for index, at in best(0, None)[1]}

    def row(self, segment: Segment, gain: Formula, row: Statement) -> Outcome:
        self.copy.used.add(row)
        printed, passage = self.range_of(row)
        faults = []
        if row.readings and not self.has_gain(gain, row, at_zero=bool(segment.reading)):
            faults.append(
                compare.differences(
                    list(compare.signs_of(self.printed(gain.tree))), list(compare.signs_of(row.readings[0]))
                )
            )
        if printed and segment.range and not self.has_range(segment, row):
            faults.append(
                "in the range, "
                + compare.differences(
                    *map(compare.signs_of_limits, (self.limits(segment.range.formula), printed))
                )
            )
        is_about_angle = any(self.absent_angles.keys() & reading.names() for reading in row.readings)
        if faults:
            return READING if segment.reading and not is_about_angle else DIFFERS, passage, "; ".join(faults)
        if not row.readings:
            return (
                UNREADABLE,
                passage,
                "the copy has lost all or part of the formula" + "; the range matches" * bool(printed),
            )
        if not printed and segment.range_text.replace(" ", "") != f"0<={OFF_AXIS}<=180":
            return UNREADABLE, passage, "the formula matches, but no range was recognised"
        return MATCHES if self.has_gain(gain, row) else READING, passage, ""

    def reference(self, segment: Segment) -> Outcome:
        """A segment with no formula must meet its neighbours, and its clause must cite what it reuses."""
        words, span = self.copy.words(segment.ref), segment.range
        for end, side, extreme in ((span.low, "high", "0"), (span.high, "low", "180")) if span else ():
            others = [getattr(s.range, side) for s in self.definition.segments() if s.range]
            if (
                end
                and not (end.node.text == extreme and end.is_closed)
                and model.End(end.node, not end.is_closed) not in others
            ):
                return DIFFERS, words, "its range does not meet that of a neighbouring segment"
        if not words:
            return UNREADABLE, "", ""
        if segment.use is None:
            return (
                READING if segment.reading else NO_GAIN,
                words,
                "" if segment.reading else "the spec gives no gain here; confirm that the text gives none",
            )
        owner, target = self.spec.target(segment.use)
        number = re.search(r"\d+", owner.id)
        cited = (
            re.search(rf"(?<![\d.]){number[0]}\b|[A-Z]\.{number[0]}\b", words)
            if number and owner is not self.spec
            else re.search(".", words)
        )
        if cited is None and not segment.reading:
            return (
                UNREADABLE,
                words,
                f"the clause does not cite {owner.id}; compare its formulas with that spec by eye",
            )
        passage = shortened(words, cited[0] if cited else "")
        return (
            READING if segment.reading else REFERENCE,
            passage,
            "" if segment.reading else f"the formulas are those of {owner.full_name(target.name)}",
        )
