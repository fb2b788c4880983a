"""Boxes as Office Math (ECMA-376 Part 1, § 22.1), which Word edits as its own equations."""

from __future__ import annotations

import itertools
import re
from xml.sax.saxutils import escape

from sidelobe.typeset.boxes import EMPTY, Box
from sidelobe.typeset.mathml import needs_gap

_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def in_xml(text: str) -> str:
    """With the characters that XML cannot hold printed as their codes."""
    return _NOT_IN_XML.sub(lambda found: f"[U+{ord(found[0]):04X}]", text)


def omml(box: Box, is_display: bool = False) -> str:
    """Only an equation that is displayed, alone in its paragraph, has fractions of the body's size."""
    if not is_display:
        return f"<m:oMath {_NAMESPACES}>{_element(box)}</m:oMath>"
    left = _tag("oMathParaPr", '<m:jc m:val="left"/>')
    return f"<m:oMathPara {_NAMESPACES}>{left}{_tag('oMath', _element(box))}</m:oMathPara>"


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _run(text: str, style: str = "") -> str:
    font = "" if "nor" in style else _MATH_FONT
    content = f'<m:t xml:space="preserve">{escape(in_xml(text))}</m:t>'
    return _tag("r", _tag("rPr", style) * bool(style), font, content)


def _element(box: Box) -> str:
    parts = [_element(part) for part in box.parts]
    match box.kind:
        case "row":
            gaps = [_run("\u2009", "<m:nor/>") * needs_gap(*p) for p in itertools.pairwise(box.parts)]
            return "".join(part + gap for part, gap in zip(parts, [*gaps, ""], strict=False))
        case "words" | "upright" | "function":
            return _run(box.text, "<m:nor/>")
        case "mark" if box.text != "−":
            return _run(box.text, "<m:nor/>")
        case "space":
            return _run("\u2009", "<m:nor/>")
        case "fraction":
            return _tag("f", _tag("num", parts[0]), _tag("den", parts[1]))
        case "script":
            below, above = (part != EMPTY for part in box.parts[1:])
            scripts = _tag("sub", parts[1]) * below + _tag("sup", parts[2]) * above
            return _tag("s" + "Sub" * below + "Sup" * above, _tag("e", parts[0]), scripts)
        case "root":
            return _tag("rad", _tag("radPr", '<m:degHide m:val="1"/>'), _tag("deg"), _tag("e", parts[0]))
        case "series":
            style = _tag("naryPr", f'<m:chr m:val="{box.text}"/><m:limLoc m:val="undOvr"/>')
            return _tag("nary", style, *map(_tag, ("sub", "sup", "e"), parts))
        case "fence":
            left, right = (bracket.strip() for bracket in box.text)
            style = _tag("dPr", f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>')
            return _tag("d", style, _tag("e", parts[0]))
    return _run(box.text)
