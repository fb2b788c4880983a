"""Verdicts on segments, each held against a row of a printed table."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Iterator

from sidelobe.auditing import compare
from sidelobe.auditing.clauses import keys_of
from sidelobe.auditing.copy import shortened
from sidelobe.auditing.matcher import ZERO, Matcher, Outcome
from sidelobe.auditing.report import DIFFERS, MATCHES, NO_GAIN, READING, REFERENCE, UNREADABLE, Item
from sidelobe.auditing.statements import Comparison, Statement
from sidelobe.language import model
from sidelobe.language.axis import PHI
from sidelobe.language.model import Formula, Segment

_SKIPPED_ROW_COST = 1.1


class SegmentMatcher(Matcher):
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
            angles = {PHI.name, *self.aliases}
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
            gain = segment.gain.tree if segment.gain else ZERO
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
        if not printed and segment.range_text.replace(" ", "") != f"0<={PHI.name}<=180":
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
