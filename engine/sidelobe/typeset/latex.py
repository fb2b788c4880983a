"""Boxes as LaTeX, for TeX itself or for the web's renderers."""

from __future__ import annotations

import re

from sidelobe.typeset.boxes import EMPTY, Box
from sidelobe.typeset.text import LETTERS, text_latex

_SIGNS = {"−": "-", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "×": r"\times", "·": r"\cdot", "^": r"\uparrow"}
_SIGNS |= {"°": r"^\circ", "′": "'", "∑": r"\sum", "∏": r"\prod"}
# Markdown would take these for its own.
_WEB_SIGNS = _SIGNS | {"<": r"\lt", ">": r"\gt", "|": r"\vert"}
_WEB_LOOKALIKES = str.maketrans("*'_\n\t", "∗′   ")
_FUNCTIONS = "log ln exp sin cos tan min max arcsin arccos arctan".split()
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


def latex(box: Box, for_web: bool = False) -> str:
    """`for_web` keeps to what MathJax and KaTeX know, and to what survives in Markdown."""
    signs = _WEB_SIGNS if for_web else _SIGNS
    text = signs.get(box.text, box.text)
    parts = [latex(part, for_web) for part in box.parts]
    match box.kind:
        case "row":
            return _row(box, parts)
        case "variable" | "upright" if box.text in LETTERS:
            return LETTERS[box.text]
        case "upright":
            return rf"\mathrm{{{text}}}"
        case "function":
            return f"\\{text}" if text in _FUNCTIONS else rf"\operatorname{{{text}}}"
        case "words":
            return rf"\text{{{_words(box.text, for_web)}}}"
        case "space":
            return " " if for_web else r"\,"
        case "fraction":
            # A fraction inside a fraction keeps the body's size.
            top, bottom = (rf"\displaystyle {part}" if r"\frac" in part else part for part in parts)
            return rf"\frac{{{top}}}{{{bottom}}}"
        case "script":
            base = f"{{{parts[0]}}}" if box.parts[0].kind in ("row", "script") else parts[0]
            scripts = zip("_^", parts[1:], box.parts[1:], strict=True)
            return base + "".join(f"{mark}{{{part}}}" for mark, part, source in scripts if source != EMPTY)
        case "root":
            return rf"\sqrt{{{parts[0]}}}"
        case "series":
            return f"{text}_{{{parts[0]}}}^{{{parts[1]}}} {parts[2]}"
        case "fence":
            left, right = (signs.get(bracket, bracket).strip() for bracket in box.text)
            if not (left and right):
                # Its partner is on another line, and must have the same size.
                return _join([left and rf"\biggl{left}", parts[0], right and rf"\biggr{right}"])
            if box.is_tall or "|" in box.text:
                return _join([rf"\left{left}", parts[0], rf"\right{right}"])
            return left + parts[0] + right
    return text


def _words(text: str, for_web: bool) -> str:
    if for_web:
        shown = text.translate(_WEB_LOOKALIKES)
        return re.sub(r"[^\w .,:;/()“”′∗+=−-]", lambda found: f"(U+{ord(found[0]):04X})", shown)
    return " " * text.startswith(" ") + text_latex(text) + " " * text.endswith(" ")


def _row(box: Box, parts: list[str]) -> str:
    spaced = []
    for index, (item, text) in enumerate(zip(box.parts, parts, strict=True)):
        if item.kind == "sign":
            text = f" {text} "
        elif item.is_function:
            is_bare = index + 1 < len(parts) and box.parts[index + 1].kind != "fence"
            text = f" {text}" + " " * is_bare
        elif item.text == "−" and index and box.parts[index - 1].kind == "words":
            text = "{-}"
        spaced.append(text)
    return re.sub("  +", " ", _join(spaced)).strip()


def _join(parts: list[str]) -> str:
    """A command's name must not run into a letter."""
    pairs = zip(["", *parts], parts, strict=False)
    return "".join(" " * bool(b[:1].isalpha() and _ENDS_IN_COMMAND.search(a)) + b for a, b in pairs)
