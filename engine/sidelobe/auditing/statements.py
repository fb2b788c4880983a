"""Gathers the equations, ranges and limits of a clause, also those that it states in English words."""

from __future__ import annotations

import itertools
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from sidelobe.auditing.clauses import Clause
from sidelobe.auditing.printed import EQUALS, GAINS, RELATIONS, Token, Unreadable, parse_printed, tokens_of
from sidelobe.language.axis import PHI
from sidelobe.language.syntax import Node

# Stands for an angle that the words do not name, as in "within 3° of the arc".
SOME_ANGLE = Node("name", "Omega")

_ANGLE_NAMES = {PHI.name, "theta"}
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_PHRASES = [
    (r"\((?=[^()]*[<>≤≥][^()]*\))", "; ("),  # A limit repeated in brackets.
    (r"^(\S+) ?:[a-z -]+(?==)", r"\1 "),  # A symbol, its meaning and its formula.
    (r"\(dBi?\) (?=[=≈])", ""),
    (r"(?<=[a-z]{4})\^\(\d\)", ""),  # A footnote mark.
    (
        r"diameter.to.wavelength \(D/λ\) ratio|\(D/λ\) ratio|ratio between the antenna diameter and the "
        r"wavelength",
        "D/λ",
    ),
    (rf"diameters? ((?:greater|less) than) {_NUMBER} times the wavelength", r"D/λ \1 \2"),
    (rf"diameters between {_NUMBER} m and {_NUMBER} m", r"; \1 ≤ D ≤ \2 ;"),
    (r"(?:is )?(?:greater|more|larger) than or equal to|(?:is )?not less than|equal to or greater than", "≥"),
    (
        r"(?:is )?(?:less|smaller) than or equal to|(?:is )?not greater than|equal to or (?:less|smaller) "
        r"than",
        "≤",
    ),
    (r"(?:is )?(?:greater|larger) than", ">"),
    (r"(?:is )?(?:less|smaller) than", "<"),
    (rf"within {_NUMBER}°", r"; Ω ≤ \1 ;"),
    (rf"a value (?=[<>≤≥] {_NUMBER}°)", "; Ω "),
    # A copy that drops the Symbol font leaves only the subscript of φmin.
    (r"(?<=should be used for )(min|max)\b", r"φ_\1"),
    (rf"a value of (-?{_NUMBER})°? should be used for (\S+?)(?=[.,;]?(?: |$))", r"; \3 = \1 ;"),
    (rf"the value (-?{_NUMBER}) dBi is to be used", r"; G_limit = \1 ;"),
    (rf"{_NUMBER} ?%", r"; per_cent = \1 ;"),
    (r"\bD/λ in any direction(?: of interest)?", "D/λ"),
]
_BAND = re.compile(
    rf"(?:range|between|band)(?: of| from| about)* {_NUMBER} ?(MHz|GHz)? ?(?:to|and|-) ?(< )?{_NUMBER} "
    rf"?(MHz|GHz)"
)
_WHICHEVER = re.compile(r"(?:degrees )?(?:, )?whichever is (?:the )?(greater|smaller|lesser)")
_UNITS = ("dB", "dBi", "dBW", "deg", "degrees", "дБи", "дБ")


@dataclass(frozen=True)
class Comparison:
    """`low < high` if strict, else `low <= high`."""

    low: Node
    high: Node
    is_strict: bool


@dataclass(eq=False)
class Statement:
    """An equation, a formula that stands alone (`left` is None), or only limits (`readings` is empty).

    `readings` holds the ways to read the right-hand side. `is_lost` if the copy has dropped some of it.
    """

    clause: Clause
    passage: str
    left: Node | None = None
    readings: tuple[Node, ...] = ()
    limits: list[Comparison] = field(default_factory=list)
    is_lost: bool = False
    is_row: bool = False

    @property
    def subject(self) -> str:
        return self.left.text if self.left and self.left.kind == "name" else ""


def statements_of(clause: Clause, symbols: Container[str]) -> list[Statement]:
    found: list[Statement] = []
    previous: Node | None = None
    for passage in _passages(clause.lines, symbols):
        runs = list(_runs(_with_words_resolved(tokens_of(_with_phrases_resolved(passage), symbols))))
        own = [statement for run in runs for statement in _read_run(run, clause, passage, previous)]
        limits = [limit for statement in own for limit in statement.limits]
        formulas = [statement for statement in own if statement.readings or statement.is_lost]
        is_display = not _is_prose(passage, symbols)
        has_range = any(
            {limit.low.text, limit.high.text} & _ANGLE_NAMES
            or PHI.name in limit.low.names() | limit.high.names()
            for limit in limits
        )
        if (
            is_display
            and not formulas
            and (has_range or re.fullmatch(r"\(\d+\w?\)|[.,;]|\S{2,4} .{0,12}°.{0,20}°\.?", passage))
        ):
            formulas = [Statement(clause, passage, is_lost=True)]
        # In a display, a bare formula beside a range is the gain; bare numbers elsewhere are only words.
        for index, statement in enumerate(formulas):
            is_gain = statement.subject in GAINS or (statement.left is None and has_range and index == 0)
            statement.is_row = is_display and is_gain
            statement.limits = limits if is_display or statement.left else []
            previous = statement.left or previous
        if label := re.match(r"(\S+) ?:", passage):
            previous = next(iter(_readings(tokens_of(label[1], symbols))), None)
        found += [*formulas, *([Statement(clause, passage, limits=limits)] if limits else [])]
    return found


def _is_prose(passage: str, symbols: Container[str]) -> bool:
    words = [
        t.text
        for t in tokens_of(_WHICHEVER.sub("", passage), symbols)
        if t.kind == "word" and t.text.isalpha()
    ]
    return sum(word not in _UNITS for word in words) > 3


def _passages(lines: list[str], symbols: Container[str]) -> Iterator[str]:
    """The lines, with a sentence or a formula that runs on joined to its start."""
    passage = ""
    for line in lines:
        is_sentence = passage and _is_prose(passage, symbols) and not re.search(r"[.:;]\W?$", passage)
        runs_on = (
            is_sentence
            and (_is_prose(line, symbols) or "=" not in line)
            and not re.match(r"\S{1,8} ?:", line)
        ) or (
            "=" in passage
            and not re.search(r"[<>≤≥=:]", line)
            and not _is_prose(line, symbols)
            and (passage[-1] in "+-×" or line[0] in "+-×")
        )
        if runs_on and len(passage) < 2000:
            passage += " " + line
        else:
            yield from [passage] * bool(passage)
            passage = line
    yield from [passage] * bool(passage)


def _with_phrases_resolved(passage: str) -> str:
    for phrase, meaning in _PHRASES:
        passage = re.sub(phrase, meaning, passage)

    def band(match: re.Match[str]) -> str:
        low, high = (
            float(match[i].replace(",", ".")) / (1000 if unit == "MHz" else 1)
            for i, unit in ((1, match[2] or match[5]), (4, match[5]))
        )
        return f"; {low:.10g} ≤ f {'<' if match[3] else '≤'} {high:.10g} ;"

    passage = _BAND.sub(band, passage)
    passage = re.sub(rf"(D/λ) ([<>≤≥] {_NUMBER}) and (?=[<>≤≥])", r"\1 \2 and \1 ", passage)
    return re.sub(r"\s\(\d+\w{0,2}\)$|\((?:degrees|dBi?|m)\)", " ;", passage)


def _signs(*texts: str) -> list[Token]:
    return [Token("sign", text) for text in texts]


def _run_before(tokens: list[Token], end: int) -> int:
    """Where the formula that ends at `end` starts."""
    start = end
    while start and tokens[start - 1].kind != "word" and tokens[start - 1].text not in (*EQUALS, *RELATIONS):
        start -= 1
    return start


def _run_after(tokens: list[Token], start: int) -> int:
    return next((index for index in range(start, len(tokens)) if tokens[index].kind == "word"), len(tokens))


def _with_words_resolved(tokens: list[Token]) -> list[Token]:
    """ "a or b, whichever is the greater" and "x between a and b" as mathematics."""

    def extreme(name: str, a: list[Token], b: list[Token]) -> list[Token]:
        return [Token("function", name), *_signs("("), *_trimmed(a), *_signs(","), *_trimmed(b), *_signs(")")]

    for index in reversed([i for i, token in enumerate(tokens) if token.text == "or"]):
        start, end = _run_before(tokens, index), _run_after(tokens, index + 1)
        rest = " ".join(token.text for token in tokens[end : end + 12])
        if words := _WHICHEVER.match(rest):
            formula = extreme(
                "max" if words[1] == "greater" else "min", tokens[start:index], tokens[index + 1 : end]
            )
            end += len(words[0].split())
            if rest[words.end() :].startswith(" but not exceeding"):
                formula, end = (
                    extreme("min", formula, tokens[end + 3 : (stop := _run_after(tokens, end + 3))][:2]),
                    min(stop, end + 5),
                )
            tokens = [*tokens[:start], *formula, *tokens[end:]]
    for index in reversed(
        [
            i
            for i, token in enumerate(tokens)
            if token.text == "between" and i and tokens[i - 1].kind == "name"
        ]
    ):
        middle = _run_after(tokens, index + 1)
        end = _run_after(tokens, middle + 1)
        if index + 1 < middle < end - 1 and tokens[middle].text == "and":
            chain = [
                *tokens[index + 1 : middle],
                *_signs("≤"),
                tokens[index - 1],
                *_signs("≤"),
                *tokens[middle + 1 : end],
            ]
            tokens = [*tokens[: index - 1], *chain, *tokens[end:]]
    return tokens


def _trimmed(run: list[Token]) -> list[Token]:
    """Without the commas and unpaired brackets that belong to the sentence around it."""
    while run:
        surplus = sum(token.text in "([" for token in run) - sum(token.text in ")]" for token in run)
        if run[-1].text in ",([" or (surplus < 0 and run[-1].text in ")]"):
            run = run[:-1]
        elif run[0].text in ",)]" or (surplus > 0 and run[0].text in "(["):
            run = run[1:]
        else:
            break
    return run


def _runs(tokens: list[Token]) -> Iterator[list[Token]]:
    """The stretches of mathematics between words, cut at commas that separate statements."""
    for is_word, group in itertools.groupby(tokens, lambda token: token.kind == "word"):
        run, depth = list[Token](), 0
        for token in () if is_word else group:
            depth += (token.text in "([{") - (token.text in ")]}")
            if token.text == "," and depth <= 0:
                yield _trimmed(run)
                run = []
            else:
                run.append(token)
        yield _trimmed(run)


def _read_run(run: list[Token], clause: Clause, passage: str, previous: Node | None) -> Iterator[Statement]:
    while (
        len(run) > 2
        and run[0].text == "("
        and run[-1].text == ")"
        and any(token.text in RELATIONS for token in run)
    ):
        run = run[1:-1]
    cuts = [index for index, token in enumerate(run) if token.text in (*EQUALS, *RELATIONS)]
    sides = [run[start + 1 : end] for start, end in itertools.pairwise([-1, *cuts, len(run)])]
    signs, nodes = [run[index].text for index in cuts], [_readings(side) for side in sides]
    if signs and signs[0] in EQUALS:
        left = nodes[0][0] if nodes[0] else None if sides[0] else previous
        # An equation that runs into a range, with no word between them, cannot be cut apart with certainty.
        readings = sum(nodes[1:], ()) if all(sign in EQUALS for sign in signs) and nodes[-1] else ()
        yield Statement(
            clause, passage, left if readings or sides[0] else None, readings, is_lost=not readings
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
        yield Statement(
            clause, passage, limits=limits if is_whole else [], is_lost=not is_whole and len(signs) > 1
        )
    elif nodes[0]:
        yield Statement(clause, passage, readings=nodes[0])


def _readings(tokens: list[Token]) -> tuple[Node, ...]:
    found = []
    for flattened in (True, False):
        try:
            found.append(parse_printed(tokens, flattened))
        except Unreadable:
            continue
    return tuple(dict.fromkeys(found))
