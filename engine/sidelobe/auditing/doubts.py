"""Reasons why agreeing or differing signs may still not settle a row."""

from __future__ import annotations

import re
from collections.abc import Iterable

from sidelobe.auditing.copy import text_of
from sidelobe.auditing.phrases import BAND
from sidelobe.auditing.rows import MATCHES, Finding
from sidelobe.language.model import Definition

_DENIAL = re.compile(
    r"(?i)\b(except(?! that)|excluding|unless|no longer"
    r"|not (?:to )?(?:be )?(?:appl(?:y|ied|icable)|used|valid))\b|~~"
)
_UNITS_OF_A_KIND = (
    ("m", "cm", "mm", "km", "ft"),
    ("GHz", "MHz", "kHz", "Hz", "THz"),
    ("deg", "rad", "mrad", "radians", "arcmin", "′"),
)


def doubt_about(finding: Finding, names: Iterable[str], definition: Definition) -> str:
    """Empty if there is none. `names` are those in the spec's line."""
    passage = text_of(finding.lines)
    if denial := _DENIAL.search(passage):
        return f'the text says "{denial[0]}" here, which is not read'
    # A unit excuses a difference only in its own number.
    differing = {mark.sign for mark in finding.printed_signs}
    measures = re.findall(r"(\d+(?:\.\d+)?) ?([A-Za-z]+\b|′)", BAND.sub("", passage))
    printed = {unit for number, unit in measures if finding.verdict == MATCHES or number in differing}
    # A band is read in GHz, whatever its units.
    printed |= {"GHz"} if BAND.search(passage) else set()
    known = {*definition.inputs, *definition.derived, definition.axis.name}
    for name in sorted(names):
        unit = "deg" if name == definition.axis.name else definition.unit_of(name)
        others = {other for kind in _UNITS_OF_A_KIND if unit in kind for other in kind} - {unit}
        if foreign := printed & others:
            return f"the text has {min(foreign)} where {name} is in {unit}; units are not converted"
        top, is_ratio, bottom = name.partition("_over_")
        parameter = definition.parameters.get(name)
        if is_ratio and {top, bottom} <= known and parameter and not parameter.equals:
            return f"nothing in the spec makes {name} equal {top}/{bottom}"
    return ""
