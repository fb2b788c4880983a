"""Gathers the equations, ranges and limits of a clause, each with the conditions printed for it."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from sidelobe.auditing.clauses import Clause
from sidelobe.auditing.markup import LOST
from sidelobe.auditing.phrases import (
    RANGE_FIRST,
    WHICHEVER,
    trimmed,
    with_phrases_resolved,
    with_words_resolved,
)
from sidelobe.auditing.printed import (
    EQUALS,
    RELATIONS,
    Token,
    Unreadable,
    Vocabulary,
    parse_printed,
    tokens_of,
)
from sidelobe.auditing.source import Line
from sidelobe.language.syntax import Node

# Stands for an angle that the words do not name, as in "within 3° of the arc".
SOME_ANGLE = Node("name", "Omega")

_UNITS = ("dB", "dBi", "dBW", "deg", "degrees", "дБи", "дБ")
_CONDITION_WORDS = ("for", "if", "when", "при", "для", "pour", "para")
# Any other word that follows a displayed formula may be a symbol that belongs to it.
_ENDINGS = (
    *_UNITS,
    *_CONDITION_WORDS,
    "where",
    "and",
    "with",
    "in",
    "m",
    "GHz",
    "MHz",
    "градусов",
    "",
    ".",
    ";",
    ":",
)
_VAGUE_WORDS = ("or", "not", "unless", "except")
_TURNS_TO_THE_REST = re.compile(r"(?i)\b(?:other(?:wise)?|remaining|else)\b")
_POINTS_ELSEWHERE = re.compile(r"(?i)\brespectively\b|\b(?:equation|formula|pattern)s? above\b|\bpreceding\b")
_OPENS_BLOCK = re.compile(r"(?i)(?:[a-z]\) )?(?:if|for|when|else|otherwise)\b.*")


@dataclass(frozen=True)
class Comparison:
    """`low < high` if strict, else `low <= high`."""

    low: Node
    high: Node
    is_strict: bool

    @property
    def opposite(self) -> Comparison:
        return Comparison(self.high, self.low, not self.is_strict)

    def names(self) -> set[str]:
        return self.low.names() | self.high.names()


@dataclass(eq=False)
class Statement:
    """An equation, a formula that stands alone (`left` is None), or only limits (`readings` is empty).

    `readings` holds the ways to read the right-hand side. `is_lost` if the copy has dropped some of it.
    `limits` stand beside it, `heads` are the lines such as "If x > 1:" that govern it, and `lead_ins` are
    the last sentences before it that limit each quantity. `is_vague` if its conditions are more than
    limits that all hold.
    """

    clause: Clause
    passage: str
    lines: tuple[Line, ...] = ()
    left: Node | None = None
    readings: tuple[Node, ...] = ()
    limits: list[Comparison] = field(default_factory=list)
    heads: tuple[Statement, ...] = ()
    lead_ins: tuple[Statement, ...] = ()
    is_lost: bool = False
    is_row: bool = False
    is_display: bool = False
    is_vague: bool = False

    @property
    def subject(self) -> str:
        return self.left.text if self.left and self.left.kind == "name" else ""

    @property
    def conditions(self) -> list[Comparison]:
        return [limit for statement in (*self.heads, self) for limit in statement.limits]

    @property
    def indent(self) -> float:
        return self.lines[0].box.left if self.lines[0].box else 0.0


def statements_of(clause: Clause, words: Vocabulary) -> list[Statement]:
    found: list[Statement] = []
    previous: Node | None = None
    lead_ins, blocks = tuple[Statement, ...](), _Blocks()
    for passage, lines in _passages(clause.lines, words):
        blank = Statement(clause, passage, lines, is_display=not _is_prose(passage, words))
        formulas, bounds = _read_passage(blank, words, previous)
        is_head = blank.is_display and _OPENS_BLOCK.fullmatch(passage) and not any(s.left for s in formulas)
        if is_head and not any(words.angles & limit.names() for limit in bounds.limits):
            bounds.is_vague |= bool(formulas) or not bounds.limits
            blocks.open(bounds)
            found.append(bounds)
            continue
        heads = blocks.over(blank)
        for statement in formulas:
            statement.heads, statement.lead_ins = heads, lead_ins
            previous = statement.left or previous
        if label := re.match(r"(\S+) ?:", passage):
            previous = next(iter(readings_of(tokens_of(label[1], words.symbols))), None)
        if not blank.is_display and not bounds.limits and _TURNS_TO_THE_REST.search(passage):
            lead_ins = tuple(replace(s, is_vague=True) for s in lead_ins)
        if bounds.limits and not blank.is_display:
            lead_ins = (bounds, *(s for s in lead_ins if not _limited(s) & _limited(bounds)))
        found += [*formulas, *[bounds] * bool(bounds.limits)]
    return found


def _limited(statement: Statement) -> set[str]:
    return {name for limit in statement.limits for name in limit.names()}


class _Blocks:
    """A head governs the lines indented under it. If none is, it governs up to the next head or sentence."""

    def __init__(self) -> None:
        self.heads: list[Statement] = []
        self.is_indented: dict[Statement, bool] = {}

    def open(self, head: Statement) -> None:
        self.heads = [*(other for other in self.heads if other.indent + 3 < head.indent), head]

    def over(self, statement: Statement) -> tuple[Statement, ...]:
        def governs(head: Statement) -> bool:
            return statement.indent > head.indent + 3 or not self.is_indented[head]

        for head in self.heads:
            self.is_indented.setdefault(head, statement.indent > head.indent + 3)
        is_over = not statement.is_display or statement.passage.lower().startswith("where")
        self.heads = [] if is_over else list(filter(governs, self.heads))
        return tuple(self.heads)


def _read_passage(
    blank: Statement, words: Vocabulary, previous: Node | None
) -> tuple[list[Statement], Statement]:
    """Its formulas, each with its own limits, and one statement that holds all its limits."""
    tokens = with_words_resolved(tokens_of(with_phrases_resolved(blank.passage), words.symbols))
    formulas, limits, waiting = list[Statement](), list[Comparison](), list[Comparison]()
    is_vague = blank.is_display and any(token.text in _VAGUE_WORDS for token in tokens)
    for before, run, after in _runs(tokens):
        # A line that opens with "=" continues the last subject; after an unknown word it does not.
        for statement in _read_run(run, blank, None if blank.is_display and before.isalpha() else previous):
            if (
                before.lower() in _CONDITION_WORDS
                and blank.is_display
                and statement.left
                and statement.readings
            ):
                sides = statement.left, statement.readings[0]
                statement = replace(
                    blank, limits=[Comparison(*sides, False), Comparison(*sides[::-1], False)]
                )
            if statement.limits:
                limits += statement.limits
                is_vague |= before in _VAGUE_WORDS or after in _VAGUE_WORDS
                (formulas[-1].limits if formulas else waiting).extend(statement.limits)
            elif statement.readings or statement.is_lost:
                goes_on = after == "or" or (blank.is_display and after not in _ENDINGS)
                is_cut = statement.left is not None and goes_on
                statement = replace(statement, readings=(), is_lost=True) if is_cut else statement
                if blank.is_display and formulas and before.lower() in _CONDITION_WORDS:
                    formulas[-1].is_vague = True
                formulas.append(replace(statement, limits=list(waiting)))
    # A condition in words, or one with a limit that was not read.
    is_worded = (
        not limits
        and any(token.text in _CONDITION_WORDS for token in tokens)
        and "for all" not in blank.passage
    )
    is_vague |= blank.is_display and (
        is_worded or sum(token.text in RELATIONS for token in tokens) > len(limits)
    )
    # One sentence with several cases does not show which of its formulas each limit belongs to.
    named = sum(statement.left is not None for statement in formulas)
    is_vague |= named > 1 and len(limits) > len(waiting) and (bool(waiting) or not blank.is_display)
    is_vague |= not blank.is_display and any(limit.opposite in limits for limit in limits)
    is_vague |= bool(limits and _POINTS_ELSEWHERE.search(blank.passage))
    has_range = any(words.angles & limit.names() for limit in limits)
    is_remnant = re.fullmatch(rf"\(\d+\w?\)|[.,;]|\S{{2,4}} .{{0,12}}°.{{0,20}}°\.?|{LOST}.*", blank.passage)
    if blank.is_display and not formulas and (has_range or is_remnant):
        formulas = [replace(blank, is_lost=True, limits=limits)]
    for index, statement in enumerate(formulas):
        statement.is_vague |= is_vague
        if not blank.is_display:
            statement.limits = limits if statement.left else []
        elif index and not statement.left and statement.limits and formulas[index - 1].limits:
            statement.left = formulas[index - 1].left
        statement.is_row = blank.is_display and _is_row(statement, words, has_range and index == 0)
    return formulas, replace(blank, limits=limits, is_vague=is_vague)


def _is_row(statement: Statement, words: Vocabulary, has_range: bool) -> bool:
    """In a display, a bare or numbered formula beside a range is the gain. "If G > 3: G = 3" is a ceiling."""
    if any(
        statement.subject in (limit.low.text, limit.high.text)
        for limit in statement.limits
        if statement.subject
    ):
        return False
    is_numbered = re.fullmatch(r"G\d", statement.subject) and statement.subject not in words.symbols
    return statement.subject in words.gains or (has_range and (statement.left is None or bool(is_numbered)))


def _is_prose(passage: str, words: Vocabulary) -> bool:
    if re.match(RANGE_FIRST, passage):
        return False
    tokens = tokens_of(WHICHEVER.sub("", passage), words.symbols)
    return sum(t.kind == "word" and t.text.isalpha() and t.text not in (*_UNITS, "for") for t in tokens) > 3


def _passages(lines: list[Line], words: Vocabulary) -> Iterator[tuple[str, tuple[Line, ...]]]:
    """The lines, with a sentence or a formula that runs on joined to its start."""
    passage, held = "", list[Line]()
    for line in (line for line in lines if line.text):
        if passage and len(passage) < 2000 and _runs_on(passage, line.text, words):
            passage += " " + line.text
            held.append(line)
        else:
            yield from [(passage, tuple(held))] * bool(passage)
            passage, held = line.text, [line]
    yield from [(passage, tuple(held))] * bool(passage)


def _runs_on(passage: str, line: str, words: Vocabulary) -> bool:
    if " () " in line or re.match(RANGE_FIRST, line):
        return False
    if _is_prose(passage, words):
        is_open = not re.search(r"[.:;]\W?$", passage) and not re.match(r"\S{1,8} ?:", line)
        return is_open and (_is_prose(line, words) or not re.search("=|^If .*:$", line))
    if "=" not in passage or _is_prose(line, words):
        return False
    is_its_range = line.startswith("for ") and not re.search("[<>≤≥]", passage) and not line.endswith(":")
    return is_its_range or (not re.search(r"[<>≤≥=:]", line) and (passage[-1] in "+-×" or line[0] in "+-×"))


def _runs(tokens: list[Token]) -> Iterator[tuple[str, list[Token], str]]:
    """The stretches of mathematics, cut at commas between statements, each with the word before and after."""
    groups = [list(group) for _, group in itertools.groupby(tokens, lambda token: token.kind == "word")]
    for index, group in enumerate(groups):
        before, run, depth = groups[index - 1][-1].text if index else "", list[Token](), 0
        for token in () if group[0].kind == "word" else group:
            depth += (token.text in "([{") - (token.text in ")]}")
            if token.text == "," and depth <= 0:
                yield before, trimmed(run), ""
                before, run = "", []
            else:
                run.append(token)
        yield before, trimmed(run), groups[index + 1][0].text if index + 1 < len(groups) else ""


def _read_run(run: list[Token], blank: Statement, previous: Node | None) -> Iterator[Statement]:
    while _is_bracketed(run) and any(token.text in RELATIONS for token in run):
        run = run[1:-1]
    cuts = [index for index, token in enumerate(run) if token.text in (*EQUALS, *RELATIONS)]
    sides = [run[start + 1 : end] for start, end in itertools.pairwise([-1, *cuts, len(run)])]
    signs, nodes = [run[index].text for index in cuts], [readings_of(side) for side in sides]
    if signs and signs[0] in EQUALS:
        left = nodes[0][0] if nodes[0] else None if sides[0] else previous
        # An equation that runs into a range, with no word between them, cannot be cut apart with certainty.
        readings = sum(nodes[1:], ()) if all(sign in EQUALS for sign in signs) and nodes[-1] else ()
        yield replace(
            blank, left=left if readings or sides[0] else None, readings=readings, is_lost=not readings
        )
    elif signs:
        limits = [
            Comparison(
                *((a[0], b[0]) if "<" in RELATIONS[sign] else (b[0], a[0])), "=" not in RELATIONS[sign]
            )
            for sign, (a, b) in zip(signs, itertools.pairwise(nodes), strict=True)
            if a and b and sign in RELATIONS
        ]
        is_whole = len(limits) == len(signs)
        yield replace(blank, limits=limits if is_whole else [], is_lost=not is_whole and len(signs) > 1)
    elif nodes[0]:
        yield replace(blank, readings=nodes[0])


def readings_of(tokens: list[Token]) -> tuple[Node, ...]:
    found = []
    for flattened in (True, False):
        try:
            found.append(parse_printed(tokens, flattened))
        except Unreadable:
            continue
    return tuple(dict.fromkeys(found))


def _is_bracketed(run: list[Token]) -> bool:
    """Whether one pair of brackets holds it all, unlike (a) < (b)."""
    depths = list(itertools.accumulate((token.text == "(") - (token.text == ")") for token in run))
    return len(run) > 2 and all(depths[:-1]) and not depths[-1]
