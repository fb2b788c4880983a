"""Rewrites as mathematics the few English phrases in which ITU's texts state limits and values."""

from __future__ import annotations

import re

from sidelobe.auditing.printed import EQUALS, RELATIONS, Token

_NUMBER = r"(\d+(?:[.,]\d+)?)"
RANGE_FIRST = r"(?:[\d.]+°? ?[<≤] ?)?[φθψ] ?[<≤] ?[\d.]+°(?= -?\d)"
_PHRASES = [
    # An error message says what is refused, so the limit is its opposite. "()" stands for a value.
    (r"^.*? (\S+(?: [a-z\d])?) \(\) is less than (\S+(?: \w)?) \(\).*", r"; \2 ≤ \1 ;"),
    (r"^.*? (\S+) \(\) is out of limits \[(\S+?)(?:GHz)?: ?(\S+?)(?:GHz)?\].*", r"; \2 ≤ \1 ≤ \3 ;"),
    (r"\bPhi (\w)\b", r"Phi\1"),
    # A table that gives the range first.
    (rf"^({RANGE_FIRST}) (.+?)(?: dB.*)?$", r"\2 for \1"),
    (r" dBi?(?= or |, whichever| [-+×] )", ""),
    (r"(?<=whichever is )(the )?(?:higher|larger)", "greater"),
    (r"(?<=whichever is )(the )?lower", "smaller"),
    (r"/lambda\b", "/λ"),
    (r"(?<=[;≤] )Freq(?= [;≤])", "f"),
    (r"(?<=[;≤] )Diameter(?= [;≤])", "D"),
    (rf"\b([ηλ]) is the \w+ of {_NUMBER}(?=\.?$)", r"; \1 = \2 ;"),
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
    (r"\((?=[^()]*[<>≤≥][^()]*\))", "; ("),  # A limit repeated in brackets.
    (rf"within {_NUMBER}°", r"; Ω ≤ \1 ;"),
    (rf"a value (?=[<>≤≥] {_NUMBER}°)", "; Ω "),
    # A copy that drops the Symbol font leaves only the subscript of φmin.
    (r"(?<=should be used for )(min|max)\b", r"φ_\1"),
    (rf"a value of (-?{_NUMBER})°? should be used for (\S+?)(?=[.,;]?(?: |$))", r"; \3 = \1 ;"),
    (rf"the value (-?{_NUMBER}) dBi is to be used", r"; G_limit = \1 ;"),
    (rf"{_NUMBER} ?%", r"; per_cent = \1 ;"),
    (r"\bD/λ in any direction(?: of interest)?", "D/λ"),
]
BAND = re.compile(
    rf"(?:range|between|band)(?: of| from| about)* {_NUMBER} ?(MHz|GHz)? ?(?:to|and|-) ?(< )?{_NUMBER} "
    rf"?(MHz|GHz)"
)
WHICHEVER = re.compile(r"(?:degrees )?(?:, )?whichever is (?:the )?(greater|smaller|lesser)")


def with_phrases_resolved(passage: str) -> str:
    for phrase, meaning in _PHRASES:
        passage = re.sub(phrase, meaning, passage)

    def band(match: re.Match[str]) -> str:
        low, high = (
            float(match[i].replace(",", ".")) / (1000 if unit == "MHz" else 1)
            for i, unit in ((1, match[2] or match[5]), (4, match[5]))
        )
        return f"; {low:.10g} ≤ f {'<' if match[3] else '≤'} {high:.10g} ;"

    passage = BAND.sub(band, passage)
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


def with_words_resolved(tokens: list[Token]) -> list[Token]:
    """ "a or b, whichever is the greater" and "x between a and b" as mathematics."""

    def extreme(name: str, a: list[Token], b: list[Token]) -> list[Token]:
        return [Token("function", name), *_signs("("), *trimmed(a), *_signs(","), *trimmed(b), *_signs(")")]

    for index in reversed([i for i, token in enumerate(tokens) if token.text == "or"]):
        start, end = _run_before(tokens, index), _run_after(tokens, index + 1)
        rest = " ".join(token.text for token in tokens[end : end + 12])
        if words := WHICHEVER.match(rest):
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


def trimmed(run: list[Token]) -> list[Token]:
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
