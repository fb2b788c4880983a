"""Turns a copy of a text into plain lines, with each formula on one line."""

from __future__ import annotations

import html
import re
import unicodedata

from sidelobe.support.notation import GREEK, SUPERSCRIPTS, unify

# Stands where the copy holds something that cannot be read.
LOST = "\ufffd"

_MAX_NESTING = 30
_COMMANDS = {
    **{name: letter for letter, name in GREEK.items()},
    "lambda": "λ",
    "varphi": "φ",
    "vartheta": "θ",
    "varepsilon": "ε",
    "circ": "°",
    "degree": "°",
    "leq": "≤",
    "le": "≤",
    "leqslant": "≤",
    "geq": "≥",
    "ge": "≥",
    "geqslant": "≥",
    "lt": "<",
    "gt": ">",
    "times": "×",
    "cdot": "·",
    "approx": "≈",
    "cong": "≈",
    "simeq": "≈",
    "lvert": "|",
    "rvert": "|",
    "%": "%",
    **{name: f" {name} " for name in ("log", "ln", "exp", "sin", "cos", "tan", "max", "min")},
    **dict.fromkeys(("quad", "qquad", ",", ";", ":", " "), " "),
    **dict.fromkeys(
        ("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "displaystyle", "rm", "!"), ""
    ),
    "{": "(",
    "}": ")",
    "\\": "\n",
}
_WRAPPERS = ("text", "textrm", "textit", "mathrm", "mathit", "mathbf", "operatorname", "mbox")
_LATEX_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_MATH = re.compile(
    r"\$\$(.{1,5000}?)\$\$|\\\[(.{1,5000}?)\\\]|\$([^$\n]{1,2000})\$|\\\((.{1,2000}?)\\\)", re.DOTALL
)


def plain_lines(text: str) -> list[str]:
    # Word's equation editor writes its letters in the mathematical alphabets.
    text = re.sub("[\U0001d400-\U0001d7ff]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
    text = _MATH.sub(lambda m: _from_latex(next(group for group in m.groups() if group)), text)
    text = re.sub(r"<sup>([^<]*)</sup>", r"^(\1)", re.sub(r"<sub>([^<]*)</sub>", r"_\1", text))
    text = html.unescape(
        re.sub(r"</?(?:b|i|em|strong|span|p|br)\b[^<>]{0,200}>|\[footnoteRef:\d+\]", "", text)
    )
    text = re.sub(
        f"[{''.join(SUPERSCRIPTS)}]+", lambda m: f"^({''.join(SUPERSCRIPTS[c] for c in m[0])})", unify(text)
    )
    # Emphasis, but not a product such as 2*x*y.
    text = re.sub(r"(?<![\w)])(\*{1,2})(?=\S)([^*\n]{1,300})(?<=\S)\1(?![A-Za-z0-9(])", r"\2", text)
    text = re.sub("[\ue000-\uf8ff]", LOST, text).replace("^(o)", "°").replace("^(∘)", "°")
    return [
        " ".join(line.lstrip("# \t").replace("**", "^" if "=" in line else "").split())
        for line in text.split("\n")
    ]


def _from_latex(source: str) -> str:
    source = re.sub(
        r"\\(?:begin|end)\{\w+\*?\}(?:\{[lcr|]+\})?|\\(?:left|right)\.|\\tag\{[^}]*\}", " ", source
    )
    source = re.sub(r"\^\s*(?:\\circ|\{\\circ\})", "°", source.replace("\n", " ").replace("{,}", ","))
    # Beside a relation, & only aligns; elsewhere it parts a formula from its range.
    source = re.sub(r"&(?=\s*(?:[=<>]|\\[lg]eq?\b))|(?<=[=<>])\s*&", " ", source)
    return _group(_LATEX_TOKEN.findall(source)[::-1], 0)


def _group(pending: list[str], depth: int) -> str:
    """Reads up to the closing brace; `pending` holds the tokens in reverse."""
    parts = []
    while pending and pending[-1] != "}":
        parts.append(_item(pending, depth))
    del pending[-1:]
    return "".join(parts)


def _argument(pending: list[str], depth: int) -> str:
    while pending and pending[-1] == " ":
        pending.pop()
    return _item(pending, depth + 1) if pending else LOST


def _item(pending: list[str], depth: int) -> str:
    token = pending.pop()
    name = token[1:] if token[0] == "\\" else None
    if depth > _MAX_NESTING:
        return LOST
    if token == "{":
        return _group(pending, depth + 1)
    if token == "^":
        return f"^({_argument(pending, depth)})"
    if token == "_":
        return "_" + _argument(pending, depth).replace(" ", "") + " "
    if name in ("frac", "dfrac", "tfrac"):
        return f"(({_argument(pending, depth)})/({_argument(pending, depth)}))"
    if name == "sqrt":
        return LOST if pending[-1:] == ["["] else f" sqrt({_argument(pending, depth)})"
    if name in _WRAPPERS:
        return _argument(pending, depth)
    return {"&": " ; ", "~": " "}.get(token, token) if name is None else _COMMANDS.get(name, LOST)
