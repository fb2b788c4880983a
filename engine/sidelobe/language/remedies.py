"""What to write in place of the things that authors bring from the page, or from another language."""

from __future__ import annotations

import re

from sidelobe.support.notation import SUPERSCRIPTS

_SUPERSCRIPT = "if the page has a superscript here, write"
_OTHER_CASES = "write a derived quantity with `cases`"
_BESSEL = "there are J0(x) and J1(x), and J2 is 2*J1(x)/x - J0(x)"

CHARACTERS = {
    "=": "write only the right-hand side of a formula; conditions use <, <=, >, >= and ==",
    **dict.fromkeys("!≠", "for a != b, write a < b or a > b"),
    "|": "write abs(x)",
    **dict.fromkeys("[{", "use round brackets"),
    "%": "write a fraction, such as 0.6",
    "∑": "write a sum like sum(x^i, i, 1, N)",
}

# Each is the same function, never merely one with a like name.
FUNCTIONS = {
    "sinh": "write (exp(x) - exp(-x))/2",
    "cosh": "write (exp(x) + exp(-x))/2",
    "tanh": "write (exp(2*x) - 1)/(exp(2*x) + 1)",
    "cot": "write cos(x)/sin(x)",
    "sec": "write 1/cos(x)",
    **dict.fromkeys(("csc", "cosec"), "write 1/sin(x)"),
    "tan_rad": "write sin_rad(x)/cos_rad(x)",
    **{f"{name}d": f"{name} is in degrees already" for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **dict.fromkeys(("rad", "radians", "deg2rad"), "write x*pi/180; sin, cos and tan take degrees"),
    "lg": "log is to base 10",
    "log2": "write ln(x)/ln(2)",
    **dict.fromkeys(("pow", "power"), "write x^y"),
    "prod": "write product(x^i, i, 1, N)",
    **dict.fromkeys(("J", "J2", "J_2", "besselj", "jv"), _BESSEL),
    **dict.fromkeys(("sign", "sgn", "if", "where"), _OTHER_CASES),
}

ARGUMENTS = {
    "log": "it is to base 10; write decimals with a point",
    "atan": "for two, write atan2(y, x); write decimals with a point",
}

NAMES = {
    "wavelength": "declare it under `parameters`: "
    "wavelength: {unit: m, about: wavelength, equals: 0.299792458/f}",
    "e": "declare it; for a power of Euler's number, write exp(x)",
    "i": "declare it; the imaginary unit is j, from format 2 on",
    "j": "declare it; for the imaginary unit, set `format: 2` at the top of the file",
    **dict.fromkeys(("otherwise", "else"), "write the condition out, so that `check` can find a gap"),
    **dict.fromkeys(
        ("inf", "nan"), "where the text gives no gain, write `undefined` and why in place of `gain`"
    ),
}

_SAME_UNITS = {
    **dict.fromkeys(("degree", "degrees", "°"), "deg"),
    **dict.fromkeys(("metre", "metres", "meter", "meters"), "m"),
    **dict.fromkeys(("m^2", "m²"), "m2"),
}


def for_unit(written: str) -> str:
    """What to add to the list of units."""
    if same := _SAME_UNITS.get(written.lower()):
        return f"write {same}"
    return "for any other, convert in the formulas, or leave `unit` out and name it in `about`"


def for_missing_operator(before: str, left: str, right: str) -> str:
    """`before` is the formula up to the end of `left`."""
    raised = "".join(SUPERSCRIPTS)
    if power := re.search(rf"\b(sin|cos|tan|log)\s*(?:\^\s*\d|[{raised}])$", before):
        return f"write the power after the brackets: {power[1]}(x)^2"
    if left == ")" and right.isdigit():
        return f"{_SUPERSCRIPT} ^{right}; write a product with *"
    if re.fullmatch(r"dB\w?|[GM]Hz|deg", right):
        return "leave the unit out"
    if right == "if":
        return _OTHER_CASES
    return "write every product with * and every function with brackets: 25*log(phi)"


def for_name(name: str, known: list[str]) -> str | None:
    power = re.fullmatch(r"(.+?)_?([2-4])", name)
    if power and power[1] in known:
        return f"declare it; {_SUPERSCRIPT} {power[1]}^{power[2]}"
    return NAMES.get(name)
