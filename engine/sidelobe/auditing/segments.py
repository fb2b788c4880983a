"""Verdicts on segments, each held against a row of a printed table."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Sequence
from dataclasses import replace

from sidelobe.auditing import compare
from sidelobe.auditing.clauses import keys_of
from sidelobe.auditing.conditions import difference, guarded, parts_of
from sidelobe.auditing.matcher import ZERO, Matcher, lines_of
from sidelobe.auditing.rows import DIFFERS, MATCHES, NOT_COMPARED, READING, UNREADABLE, Finding
from sidelobe.auditing.statements import Comparison, Statement
from sidelobe.language.model import Formula, Segment, flaw_of
from sidelobe.language.syntax import Node

_SKIPPED_ROW_COST = 1.1
_MAX_ROWS = 400
_GUARD_SCORES = {MATCHES: 1.5, NOT_COMPARED: 1.4, DIFFERS: 0}
_POINT = re.compile(r"(-?\d+(?:[.,]\d+)?)°?[ |]+(-?\d+(?:[.,]\d+)?)(?: dBi?)?")


class Table:
    """A run of segments under the same conditions, paired with printed rows."""

    def __init__(self, matcher: Matcher, segments: list[Segment], guards: Sequence[Formula]) -> None:
        self.matcher, self.copy, self.guards = matcher, matcher.copy, guards
        self.rows: dict[Segment, Statement] = {}
        formulas = (s for s in segments if s.gain and s.gain.tree.text != "interpolate")
        for _, group in itertools.groupby(formulas, lambda s: keys_of(s.ref)):
            run = list(group)
            self.rows |= self.aligned(run, [s for s in self.copy.under(run[0].ref) if s.is_row][:_MAX_ROWS])

    def finding(self, segment: Segment, gain: Formula) -> Finding:
        if gain.tree.text == "interpolate":
            return self.points(segment, gain.tree.args[0])
        if segment in self.rows:
            return self.row(segment, self.rows[segment])
        return self.matcher.missing(segment, "such row", True)

    def points(self, segment: Segment, table: Node) -> Finding:
        """Points printed one to a line. The page seldom says how they are joined, so that stays open."""
        printed = [(line, _POINT.fullmatch(line.text.strip("| "))) for line in self.copy.lines(segment.ref)]
        pairs = [tuple(float(x.replace(",", ".")) for x in match.groups()) for _, match in printed if match]
        if table.kind != "points" or len(pairs) < 2:
            return self.matcher.unsettled(segment, "no table of two columns was recognised")
        own = list(zip(table.points().angles, table.points().gains, strict=True))
        lines = tuple(line for line, match in printed if match)
        if own == pairs:
            return Finding(NOT_COMPARED, lines, "the points match; confirm that straight lines join them")
        ours, theirs = ([f"{x:.10g}" for pair in side for x in pair] for side in (own, pairs))
        return Finding(
            DIFFERS if len(own) == len(pairs) else UNREADABLE, lines, *compare.differences(ours, theirs)
        )

    def gain(self, segment: Segment) -> Node:
        return self.matcher.printed(segment.gain.tree if segment.gain else ZERO, segment.reading)

    def own_range(self, segment: Segment) -> list[Comparison]:
        return parts_of(self.matcher, segment.range.formula, segment.reading).limits if segment.range else []

    def range_of(self, row: Statement) -> tuple[list[Comparison], Statement]:
        """The row's range and where it stands; a lone formula may have its range in the words below it."""
        following = self.copy.statements[self.copy.statements.index(row) :]
        angles = {self.matcher.angle, *self.matcher.aliases}
        for s in itertools.takewhile(
            lambda s: s is row or (s.clause is row.clause and not s.is_row), following
        ):
            if (limits := [x for x in s.limits if angles & x.names()]) and (s is row or not s.is_display):
                return limits, s
        return [], row

    def has_range(self, segment: Segment, row: Statement) -> bool:
        """An end of the axis goes without saying, on either side."""
        own, printed, axis = self.own_range(segment), self.range_of(row)[0], segment.axis
        angle, (low, high) = (
            Node("name", self.matcher.angle),
            (Node("number", repr(x)) for x in (axis.low, axis.high)),
        )
        ends = [Comparison(low, angle, False), Comparison(angle, high, False)]
        has = functools.partial(self.matcher.has_limit, statement=row)
        if flaw_of(segment.flaws, "missing-end"):
            # The flaw closes the end, so a text that prints it closed says the same.
            closed = [x for x in own if has(replace(x, is_strict=False), ends)]
            own = [x if has(x, printed) or x not in closed else replace(x, is_strict=False) for x in own]
        return all(has(x, printed + ends) for x in own) and all(
            any(has(x, [limit]) for x in own + ends) for limit in printed
        )

    def has_gain(self, segment: Segment, row: Statement, at_zero: bool = False) -> bool:
        zeros = self.matcher.absent_angles if at_zero else {}
        return any(
            self.matcher.is_same(self.gain(segment), compare.substituted(x, zeros), row) for x in row.readings
        )

    def aligned(self, segments: list[Segment], rows: list[Statement]) -> dict[Segment, Statement]:
        """Pairs in order, and close together, so that no row is borrowed from another table of the clause."""
        guard_scores = [_GUARD_SCORES[guarded(self.matcher, self.guards, row).verdict] for row in rows]

        def score(segment: Segment, at: int) -> float:
            row = rows[at]
            printed = [sign for reading in row.readings[:1] for sign in compare.signs_of(reading)]
            alike = compare.likeness(list(compare.signs_of(self.gain(segment))), printed)
            is_equal, has_range = self.has_gain(segment, row, at_zero=True), self.has_range(segment, row)
            if not (is_equal or has_range or row.is_lost or alike > 0.6):
                return -1
            is_free = row not in self.copy.used
            return (1 if is_equal else 0.1 + 0.4 * alike) + has_range + guard_scores[at] / 3 + 0.01 * is_free

        scores = [[score(segment, at) for at in range(len(rows))] for segment in segments]

        @functools.cache
        def best(index: int, last: int | None) -> tuple[float, tuple[tuple[int, int], ...]]:
            if index == len(segments):
                return 0.0, ()
            options = [best(index + 1, last)]
            for at in range(len(rows)) if last is None else range(last + 1, min(last + 4, len(rows))):
                total, pairs = best(index + 1, at)
                skipped = 0 if last is None else at - last - 1
                options.append(
                    (total + scores[index][at] - _SKIPPED_ROW_COST * skipped, ((index, at), *pairs))
                )
            return max(options, key=lambda option: option[0])

        return {segments[index]: rows[at] for index, at in best(0, None)[1]}

    def row(self, segment: Segment, row: Statement) -> Finding:
        self.copy.used.add(row)
        self.matcher.rows.add(row)
        printed, holder = self.range_of(row)
        lines, has_range = lines_of(row, holder), self.has_range(segment, row)
        if row.readings and not self.has_gain(segment, row, at_zero=bool(segment.reading)):
            return self.matcher.differing(self.gain(segment), row)
        if printed and not has_range:
            if strange := self.matcher.strange([side for x in printed for side in (x.low, x.high)], row):
                return strange
            return difference(self.own_range(segment), printed, row, holder, role="range")
        if not row.readings:
            detail = "the copy has lost all or part of the formula" + "; the range matches" * bool(printed)
            return Finding(UNREADABLE, lines, detail)
        if not has_range:
            return Finding(
                READING if segment.reading else UNREADABLE,
                lines,
                "the formula matches, but no range was recognised",
            )
        found = guarded(self.matcher, self.guards, row)
        if found.verdict == DIFFERS:
            found = self.joined(segment, row)
        if found.verdict == MATCHES and not self.has_gain(segment, row):
            return Finding(READING, lines, f"as printed with {min(self.matcher.absent_angles)} at 0")
        return replace(found, lines=lines) if found.verdict != DIFFERS else found

    def joined(self, segment: Segment, row: Statement) -> Finding:
        """A spec may write once a row that the text repeats in each of its cases."""
        others = [s for s in self.copy.under(segment.ref) if s.is_row and s is not row]
        twins = [s for s in others if self.has_gain(segment, s) and self.has_range(segment, s)]
        found = guarded(self.matcher, self.guards, row, twins)
        if found.verdict != DIFFERS:
            self.copy.used.update(twins)
            self.matcher.rows.update(twins)
        return found
