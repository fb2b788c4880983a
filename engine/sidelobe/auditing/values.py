"""Verdicts on named values: derived quantities, defaults, limits of scope, floors and shares."""

from __future__ import annotations

from collections.abc import Iterator

from sidelobe.auditing import compare
from sidelobe.auditing.matcher import Matcher, Outcome, equation_number
from sidelobe.auditing.printed import GAINS
from sidelobe.auditing.report import DIFFERS, MATCHES, READING, UNREADABLE, Item
from sidelobe.auditing.statements import SOME_ANGLE, Comparison, Statement
from sidelobe.language import model
from sidelobe.language.model import Formula
from sidelobe.language.syntax import Node


def _has_another_number(statement: Statement, ref: str) -> bool:
    return "equation" in ref and " to " not in ref and equation_number(statement) not in ref


class ValueMatcher(Matcher):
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
        return self.no_value(formula)

    def no_value(self, formula: Formula) -> Outcome:
        verdict = READING if formula.reading else UNREADABLE
        return verdict, self.copy.excerpt(formula.ref), "no value was recognised in its words"

    def value(self, subject: str, formula: Formula) -> Outcome:
        stated = [s for s in self.copy.under(formula.ref) if s.subject == subject and s.readings]
        outcomes = [self.compared(formula, statement, formula.tree) for statement in stated]
        if not outcomes:
            return self.no_value(formula)
        return next((outcome for outcome in outcomes if outcome[0] != MATCHES), outcomes[0])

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

    def limit(self, limit: model.Limit, own: Formula) -> Outcome:
        level = limit.level
        for statement in self.copy.under(level.ref):
            for bound in statement.limits:
                gain, value = (bound.low, bound.high) if limit.kind == "floor" else (bound.high, bound.low)
                if gain.text in GAINS:
                    self.copy.used.add(statement)
                    outcome = self.compared(
                        own,
                        Statement(statement.clause, statement.passage, readings=(value,)),
                        own.tree,
                    )
                    stated = self.value("Glimit", own)
                    return stated if stated[0] == DIFFERS else outcome
        return self.missing(level, limit.kind)
