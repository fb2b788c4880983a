"""Reads a Word file, with its native equations (Office Math) written in line."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from sidelobe.auditing.markup import LOST
from sidelobe.support.errors import InputError

_MAX_XML_BYTES = 30_000_000
_MAX_DEPTH = 100
_SCRIPTS = {"superscript": "sup", "subscript": "sub"}
# Embedded equation objects and pictures, and the Office Math that the audit has no spelling for.
_UNREAD = ("object", "pict", "drawing", "nary", "acc", "bar", "groupChr", "limLow", "limUpp", "sPre", "phant")
_SKIPPED = ("del", "moveFrom", "instrText", "Fallback")
_SIGNS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}


def word_text(data: bytes, path: str) -> str:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("word/document.xml") as file:
            xml = file.read(_MAX_XML_BYTES + 1)
        if len(xml) > _MAX_XML_BYTES:
            raise InputError(
                f"{path}: its text passes the limit of {_MAX_XML_BYTES / 1e6:g} MB; keep the cited clauses"
            )
        if b"<!DOCTYPE" in xml.replace(b"\0", b""):
            raise ElementTree.ParseError
        root = ElementTree.fromstring(xml)
    except (zipfile.BadZipFile, KeyError, ElementTree.ParseError, zlib.error, RuntimeError, EOFError):
        raise InputError(
            f"{path}: cannot read this as a Word file; save it again as .docx or as PDF"
        ) from None
    # Word splits a subscript into runs wherever it was edited.
    return re.sub(r"</(su[bp])><\1>", "", _text(root, 0))


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.attrib.items() if key.rpartition("}")[2] == name), "")


def _setting(element: Element, name: str, default: str = "") -> str:
    """A value among the element's properties."""
    found = (
        item for group in element if _name(group).endswith("Pr") for item in group if _name(item) == name
    )
    return next((_attribute(item, "val") for item in found), default)


def _text(element: Element, depth: int) -> str:
    def each(*names: str) -> Iterator[str]:
        return (_text(child, depth + 1) for child in element if not names or _name(child) in names)

    def part(*names: str) -> str:
        return "".join(each(*names))

    name = _name(element)
    if name in _UNREAD or depth > _MAX_DEPTH:
        return f" {LOST} "
    if name in _SKIPPED or name.endswith("Pr"):
        return ""
    match name:
        case "t":
            return (element.text or "").replace("&", " ")
        case "sym":
            code = _attribute(element, "char")
            is_symbol = _attribute(element, "font") == "Symbol" and re.fullmatch("(?i)[0f]0[0-9a-f]{2}", code)
            return chr(0xF000 + int(code[2:], 16)) if is_symbol else LOST
        case "r":
            script, words = _SCRIPTS.get(_setting(element, "vertAlign")), part()
            if any(_attribute(item, "ascii") == "Symbol" for item in element.iter()):
                words = re.sub("[A-Za-z£³´]", lambda letter: chr(0xF000 + ord(letter[0])), words)
            return f"<{script}>{words}</{script}>" if script and words.strip() else words
        case "p":
            return part() + "\n"
        case "tr":
            return " ".join(" ".join(cell.split()) for cell in each("tc")) + "\n"
        case "f":
            return LOST if _setting(element, "type") == "noBar" else f"(({part('num')})/({part('den')}))"
        case "sSub" | "sSup" | "sSubSup":
            below, above = part("sub").replace(" ", ""), part("sup")
            return part("e").rstrip() + f"_{below} " * bool(below) + f"^({above})" * bool(above)
        case "rad":
            return LOST if part("deg").strip() else f" sqrt({part('e')})"
        case "d":
            opening, closing = _setting(element, "begChr", "("), _setting(element, "endChr", ")")
            inside = _setting(element, "sepChr", "|").join(each("e"))
            return inside if (opening, closing) == ("{", "") else opening + inside + closing
        case "func":
            return f" {part('fName')} {part('e')} "
        case "eqArr" | "m":
            return "\n".join(each("e", "mr"))
        case "mr":
            return " ; ".join(each("e"))
    return _SIGNS.get(name) or part()
