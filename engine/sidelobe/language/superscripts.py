"""Warns of a pasted power of ten whose superscript was lost, which leaves a valid formula."""

from __future__ import annotations

import re
import warnings

from sidelobe.language.model import Spec, narrowed
from sidelobe.support.errors import Problem, SidelobeWarning
from sidelobe.support.notation import MINUS_SIGNS

# A typed 10-3 may be a subtraction, unless a number is multiplied by it.
_FACTOR = r"(?:[0-9.]\s*\*|[×·⋅∙\uf0b4\uf0d7])\s*"
_DIGITS = r"(?P<digits>[1-9][0-9]?)(?![\w.])"
_LOST_EXPONENTS = (
    re.compile(rf"(?<![\w.])(?P<lost>10(?P<minus>[{MINUS_SIGNS}\uf02d]){_DIGITS})"),
    re.compile(rf"{_FACTOR}(?P<lost>10(?P<minus>-){_DIGITS})"),
    re.compile(rf"[0-9]\s*[×\uf0b4]\s*(?P<lost>10(?P<minus>){_DIGITS})"),
)


def warn_of_lost_exponents(spec: Spec) -> None:
    formulas = (formula for definition in spec.patterns.values() for formula in definition.all_formulas())
    for formula in {formula.place: formula for formula in formulas}.values():
        for match in (match for form in _LOST_EXPONENTS for match in form.finditer(formula.text)):
            digits = match["digits"]
            if match["minus"]:
                read, power, otherwise = f"10 minus {digits}", f"-{digits}", f"10 - {digits}"
            else:
                read, power, otherwise = "one number", digits, f"{match['lost']}.0"
            place = narrowed(formula.place, formula.text, *match.span("lost"))
            remedy = f"if the page has a superscript here, write 10^{power}; if not, write {otherwise}"
            problem = Problem(place, f'"{match["lost"]}" is read as {read}', remedy)
            warnings.warn(str(problem), SidelobeWarning, stacklevel=2)
