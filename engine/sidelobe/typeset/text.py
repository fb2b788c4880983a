"""A spec's words as LaTeX that can only ever be text. The result is ASCII, so any engine reads it."""

from __future__ import annotations

import re
import unicodedata

from sidelobe.support.notation import GREEK, SUPERSCRIPTS, unify

CYRILLIC_MARK = r"\fontencoding{T2A}"
LETTERS = {letter: f"\\{name}" for letter, name in GREEK.items()} | {
    "λ": r"\lambda",
    "φ": r"\varphi",
    "ε": r"\varepsilon",
}

_SPECIAL = {
    **{c: f"\\{c}" for c in "%&#${}"},
    **dict(zip("\\^~<>|", (r"\textbackslash{}", r"\^{}", r"\~{}", "$<$", "$>$", "$|$"), strict=True)),
    **dict(
        zip(
            "≤≥×±≈≠′·→∞√°",
            (f"${m}$" for m in r"\le \ge \times \pm \approx \ne ' \cdot \to \infty \surd ^\circ".split()),
            strict=True,
        )
    ),
    **{c: f"$^{{{plain}}}$" for c, plain in SUPERSCRIPTS.items()},
    **{c: f"${command}$" for c, command in LETTERS.items()},
    **{c: f"${latin}$" for c, latin in zip("οΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "oABEZHIKMNOPTYX", strict=True)},
    **dict(
        zip(
            "−–—‘’“”…§ςßøØæÆłŁ",
            r"$-$ -- --- ` ' `` '' \dots{} $\mathsection$ $\varsigma$ "
            r"\ss{} \o{} \O{} \ae{} \AE{} \l{} \L{}".split(),
            strict=True,
        )
    ),
    "_": r"\_\allowbreak{}",
    "/": r"/\allowbreak{}",
    "[": "{[}",
    "]": "{]}",
    '"': "''",
    "`": "{`}",
    "«": r"$\ll$",
    "»": r"$\gg$",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_CYRILLIC_NAMES = (
    "a b v g d e zh z i ishrt k l m n o p r s t u f h c ch sh shch hrdsn ery sftsn erev yu ya yo ii yi "
    "ie gup ushrt je lje nje dje tshe dzhe"
)
_CYRILLIC = {
    letter: f"\\{macro}{{}}"
    for lower, name in zip(
        "абвгдежзийклмнопрстуфхцчшщъыьэюяёіїєґўјљњђћџ", _CYRILLIC_NAMES.split(), strict=True
    )
    for letter, macro in ((lower, f"cyr{name}"), (lower.upper(), f"CYR{name.upper()}"))
}
LONGEST_WORD = 18


def text_latex(text: str) -> str:
    # TeX would join two hyphens into a dash.
    parts = re.split("(?<=-)(?=-)", unicodedata.normalize("NFC", " ".join(text.split())))
    return "{}".join("".join(map(_word, re.split(r"(\w+)", part))) for part in parts)


def _word(word: str) -> str:
    # A very long word may break anywhere, so that no line can be overfull.
    latex = (r"\allowbreak{}" if len(word) > LONGEST_WORD else "").join(map(_character, word))
    return (
        rf"{{{CYRILLIC_MARK}\fontfamily{{cmr}}\selectfont {latex}}}"
        if _CYRILLIC.keys() & set(word)
        else latex
    )


def _character(character: str) -> str:
    for form in (character, unify(character)):
        if known := _SPECIAL.get(form) or _CYRILLIC.get(form):
            return known
        if form.isascii() and form.isprintable():
            return form
    base, *marks = list(unicodedata.normalize("NFD", character))
    if marks and base in _SPECIAL and base.isalpha():
        return (
            f"$\\acute{{{_SPECIAL[base][1:-1]}}}$"
            if marks == ["\u0301"] and _SPECIAL[base][0] == "$"
            else _SPECIAL[base]
        )
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"
