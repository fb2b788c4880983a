"""Verdicts on conditions: alone, and together with the formula that they guard."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from sidelobe.auditing import compare
from sidelobe.auditing.matcher import Matcher, lines_of
from sidelobe.auditing.rows import DIFFERS, MATCHES, NOT_COMPARED, READING, UNREADABLE, Finding
from sidelobe.auditing.statements import SOME_ANGLE, Comparison, Statement
from sidelobe.language.model import Formula
from sidelobe.language.syntax import Node


@dataclass
class Parts:
    """A condition as the limits that must all hold, and the rest: switches, and limits joined by "or"."""

    limits: list[Comparison] = field(default_factory=list)
    rest: list[Node] = field(default_factory=list)

    @property
    def loose(self) -> list[Comparison]:
        return [limit for node in self.rest for part in node.walk() for limit in comparisons_in(part)]


def comparisons_in(node: Node) -> Iterator[Comparison]:
    signs = node.text.split() if node.kind == "compare" else []
    for sign, (a, b) in zip(signs, itertools.pairwise(node.args), strict=False):
        if sign != ">" and sign != ">=":
            yield Comparison(a, b, sign == "<")
        if sign != "<" and sign != "<=":
            yield Comparison(b, a, sign == ">")


def parts_of(matcher: Matcher, condition: Formula, reading: str = "") -> Parts:
    """What only excludes another case is left out, since that case is audited where it stands."""
    parts = Parts()
    pending = [matcher.printed(condition.tree, reading or condition.reading)]
    while pending:
        node = pending.pop(0)
        denied = list(comparisons_in(node.args[0])) if node.kind == "not" else []
        if node.kind == "and":
            pending += node.args
        elif node.kind == "compare":
            parts.limits += comparisons_in(node)
        elif len(denied) == 1:
            parts.limits.append(denied[0].opposite)
        elif not (node.kind == "not" and node.args[0] in matcher.conditions and parts.limits):
            parts.rest.append(node)
    return parts


def _bound(limit: Comparison) -> tuple[Node, float, bool] | None:
    """The quantity, the number that bounds it, and whether it bounds it from above."""
    for quantity, number, is_upper in ((limit.low, limit.high, True), (limit.high, limit.low, False)):
        if quantity.names() and number.is_constant:
            try:
                return quantity, number.value(), is_upper
            except (ArithmeticError, ValueError):
                return None
    return None


def _has_same_bound(own: Comparison, printed: Comparison) -> bool:
    a, b = _bound(own), _bound(printed)
    return a is not None and b is not None and a[1:] == b[1:] and own.is_strict == printed.is_strict


def _is_rival(matcher: Matcher, own: Comparison, printed: Comparison, has_reading: bool) -> bool:
    """Whether both limit the same thing. Under a reading, the thing may go by other symbols."""
    a, b = _bound(own), _bound(printed)
    if a is None or b is None:
        return a is b and bool(own.names()) and own.names() == printed.names()
    is_alike = a[1] == b[1] or a[2] == b[2]
    is_related = has_reading and is_alike and bool(matcher.expanded(a[0]).names() & b[0].names())
    return is_related or b[0] == SOME_ANGLE or compare.same_value(a[0], b[0])


def difference(
    own: Sequence[Comparison], printed: Sequence[Comparison], *found: Statement, role: str = ""
) -> Finding:
    words, ours, theirs = compare.differences(compare.signs_of_limits(own), compare.signs_of_limits(printed))
    return Finding(DIFFERS, lines_of(*found), f"in the {role}, " * bool(role) + words, ours, theirs)


def condition(matcher: Matcher, formula: Formula, if_absent: str = UNREADABLE) -> Finding:
    """Each limit of the condition against those of its clause."""
    parts = parts_of(matcher, formula)
    stated = [s for s in matcher.copy.under(formula.ref, with_lead_in=True) if s.limits and not s.readings]
    findings = [_limit(matcher, formula, own, stated, if_absent) for own in parts.limits]
    for own in parts.loose:
        # "a or b" says that b holds where a does not, and the text may print either side of a.
        sides = [_limit(matcher, formula, side, stated, if_absent) for side in (own, own.opposite)]
        findings.append(next((side for side in sides if side.verdict == MATCHES), sides[0]))
    for verdict in (DIFFERS, UNREADABLE, NOT_COMPARED, READING):
        if found := next((finding for finding in findings if finding.verdict == verdict), None):
            return found
    lines = tuple(dict.fromkeys(line for finding in findings for line in finding.lines))
    if parts.rest:
        unread = matcher.unsettled(
            formula,
            'its limits match; switches and "or" are not read' if lines else "it has no limit to compare",
        )
        return replace(unread, lines=lines or unread.lines)
    return Finding(MATCHES, lines)


def _limit(
    matcher: Matcher, formula: Formula, own: Comparison, stated: list[Statement], if_absent: str
) -> Finding:
    if holder := next((s for s in stated if matcher.has_limit(own, s.limits, s)), None):
        return Finding(MATCHES, holder.lines)
    ours = [
        x
        for other in matcher.definition.conditions()
        if other != formula
        for x in parts_of(matcher, other).limits
    ]
    if own.opposite in ours and any(matcher.has_limit(own.opposite, s.limits, s) for s in stated):
        return matcher.unsettled(formula, "the text prints only the other side of this limit")
    has_reading = bool(formula.reading)
    rivals = [(s, limit) for s in stated for limit in s.limits if _is_rival(matcher, own, limit, has_reading)]
    # A reading may choose which quantity a printed limit binds, but not its number or its sign.
    if has_reading and (agreeing := [s for s, limit in rivals if _has_same_bound(own, limit)]):
        return Finding(READING, agreeing[0].lines)
    if not rivals:
        return matcher.unsettled(formula, "no such limit was recognised", if_absent)
    signs = compare.signs_of_limits([own])
    statement, nearest = max(
        rivals, key=lambda pair: compare.likeness(signs, compare.signs_of_limits([pair[1]]))
    )
    return difference([own], [nearest], statement)


def printed_conditions(matcher: Matcher, statement: Statement) -> list[Comparison]:
    """The limits beside a statement and above it, less the range of a row."""
    angles = {matcher.angle, *matcher.aliases}
    return [x for x in statement.conditions if not (statement.is_row and angles & x.names())]


def lead_ins(matcher: Matcher, statement: Statement) -> list[Statement]:
    """The sentences before it that set limits, and those of the clauses that lead in to its own."""
    key = statement.clause.key
    above = [
        s
        for s in matcher.copy.statements
        if s.limits and not s.readings and not s.is_display
        if s.clause.key == key[: len(s.clause.key)] != key
    ]
    return [*statement.lead_ins, *above]


def guarded(
    matcher: Matcher, guards: Sequence[Formula], statement: Statement, twins: Sequence[Statement] = ()
) -> Finding:
    """Whether the text prints this statement under the conditions that the spec puts its formula under.

    `twins` print the same formula under other conditions, which the spec may have joined.
    """
    printed, sentences = printed_conditions(matcher, statement), lead_ins(matcher, statement)
    near = printed + [limit for s in sentences for limit in s.limits]
    parts = [(guard, parts_of(matcher, guard)) for guard in guards]
    wanted = [(own, bool(guard.reading)) for guard, part in parts for own in part.limits]

    def is_among(own: Comparison, has_reading: bool, limits: Sequence[Comparison]) -> bool:
        return matcher.has_limit(own, limits, statement) or any(
            has_reading and _is_rival(matcher, own, x, True) and _has_same_bound(own, x) for x in limits
        )

    absent = [pair for pair in wanted if not is_among(*pair, near)]
    for own, has_reading in absent:
        if rivals := [x for x in printed or near if _is_rival(matcher, own, x, has_reading)]:
            return difference([own], rivals, statement, *sentences[:1] * (not printed), role="condition")
    loose = [(own, False) for _, part in parts for own in part.loose]
    extra = [x for x in printed if not any(is_among(*pair, [x]) for pair in wanted + loose)]
    split = [x for x in _splitting(matcher, statement, extra, twins) if statement.is_display]
    if split:
        return difference([own for own, _ in wanted], printed, statement, role="condition")
    relied_on = [s for s in sentences if any(is_among(*pair, s.limits) for pair in wanted)]
    is_vague = any(s.is_vague for s in (statement, *statement.heads, *relied_on))
    if absent or is_vague or any(part.rest for _, part in parts):
        return Finding(NOT_COMPARED, lines_of(statement), "the formula matches; its condition is not settled")
    return Finding(MATCHES, lines_of(statement))


def _splitting(
    matcher: Matcher, statement: Statement, extra: list[Comparison], twins: Sequence[Statement]
) -> list[Comparison]:
    """The limits on whose other side the text prints another formula."""

    def has_other_side(limit: Comparison, statements: Sequence[Statement]) -> bool:
        return any(compare.same_limit(limit.opposite, x) for s in statements for x in s.conditions)

    kin = [s for s in matcher.copy.statements if s.clause is statement.clause and s.left == statement.left]
    joined = [x for twin in twins for x in printed_conditions(matcher, twin) if x not in statement.conditions]
    limits = extra + joined if extra else []
    return [x for x in limits if has_other_side(x, kin) and not has_other_side(x, [statement, *twins])]


def unused_limits(
    matcher: Matcher, guards: Sequence[Formula], row: Statement
) -> Iterator[tuple[Statement, Comparison]]:
    """The limits that the text sets on a formula, and that neither its cases nor the spec's scope have."""
    ours = [*guards, *(rule.require for rule in matcher.definition.scope)]
    parts = [(parts_of(matcher, formula), bool(formula.reading)) for formula in ours]
    own = [(x, has_reading) for part, has_reading in parts for x in part.limits + part.loose]
    for statement in (*row.heads, row, *(lead_ins(matcher, row) if row.is_row else ())):
        for limit in statement.limits:
            is_known = limit.names() <= matcher.declared - {matcher.angle} and bool(limit.names())
            if is_known and not any(
                matcher.has_limit(x, [limit], row) or (has_reading and _has_same_bound(x, limit))
                for x, has_reading in own
            ):
                yield statement, limit
