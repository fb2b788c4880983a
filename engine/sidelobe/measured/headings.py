"""What a column holds, going by the words of its heading."""

from __future__ import annotations

import re
from dataclasses import dataclass

from sidelobe.measured import polarization
from sidelobe.support.delimited import number_in
from sidelobe.support.errors import InputError
from sidelobe.support.notation import plain_name

ANGLE, TIME, FREQUENCY, POSITION = "angle", "time", "frequency", "position"
LEVEL, MASK, OTHER, UNKNOWN = "level", "mask", "other", "unknown"


def _words(pattern: str) -> re.Pattern[str]:
    """The pattern, where it is not part of a longer word."""
    return re.compile(f"(?<![a-z])(?:{pattern})(?![a-z])")


_NUMBER = r"(-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)"
_ANGLE = re.compile(
    r"(?<!r)(?<!ch)ang|off.?axis|phi|theta|az|^x?el(?!ec|em|ap)|elev|deg|°|\bm?rad(s|ians?)?\b|arc.?(min|sec)"
    r"|winkel|угол|^(position|bearing)$"
)
_PLANE = re.compile(r"plane|cut|rotation|alpha|roll")
_LEVEL = re.compile(
    r"db|gain|level|(?<![st])amp|power|mag|loss|atten|pol(?!\w* ?ang)|pegel|directiv"
    r"|field|volt|signal|rssi"
)
_TIME = re.compile(
    r"time|zeit|elapsed|index|^no\b|^n$|^#|^id$|^row|^(sample|point|step|count)s?\b|^t\b"
    r"|(^|(?<!arc) )m?s$|(?<!arc )\b(sec|secs|seconds?|msec)\b|[(\[/] ?[mµun]?s ?[)\]]?$"
)
_POSITION = re.compile(r"^[xyz]\b.*\b([mc]?m|in|inch(es)?|wavelengths?)\b|^(sin\b|[uv]$|k[xy]\b)")
_OTHER = re.compile(
    r"phase|\barg\b|delta|ax\w*\W*ratio|^ar\b|\bxp[di]\b|discrimination|isolation|tilt|vswr|\bs11\b"
    r"|return loss|\bsnr\b|noise|error|\bstd|sigma|uncertain|^temp"
    r"|^pol(ari[sz]ation)?\W*(angle|deg\w*)?\W*(deg\W*)?$|margin|\brcs\b|dbsm"
)
_MASK = re.compile(r"mask|limit|envelope|\brpe\b|\bitu\b|\bspec\b")
_FREQUENCY = re.compile(rf"{_NUMBER} *([kmg])hz")
_STATED_PLANE = re.compile(
    rf"(?:plane|cut|phi|theta|alpha)\s*(?:angle\s*)?[=:]\s*'?{_NUMBER}"
    rf"|(?:plane|cut|phi)\s*{_NUMBER}\s*(?:°|deg)|phi {_NUMBER}$|\A{_NUMBER} ?(?:°|deg)\Z"
)
_POL = r"[ -]?pol(?:aire|ar|ari[sz](?:ation|ed))?"
_COMPONENTS = {
    polarization.CROSS: _words(
        rf"(?:cross|x|cx|kreuz|contra){_POL}|cross(?![ -]?(?:el|sec|scan|range|cut|track|pol))"
        r"|cx|xp|e ?cx|h/?v|v/?h"
    ),
    polarization.CO: _words(rf"co{_POL}|co|e ?co|h/?h|v/?v"),
    polarization.RIGHT: _words(r"rh(?:cp?)?|rcp|right[ -]?hand(?:ed)?"),
    polarization.LEFT: _words(r"lh(?:cp?)?|lcp|left[ -]?hand(?:ed)?"),
    polarization.HORIZONTAL: _words(rf"h(?:oriz(?:ontal)?)?{_POL}|l3x"),
    polarization.VERTICAL: _words(rf"v(?:ert(?:ical)?)?{_POL}|l3y"),
    polarization.THETA: _words(rf"(?:e|g|gain|dir\w*|abs)[ (]*theta(?! *[=:]| *-?\d)|theta{_POL}"),
    polarization.PHI: _words(rf"(?:e|g|gain|dir\w*|abs)[ (]*phi(?! *[=:]| *-?\d)|phi{_POL}"),
    polarization.TOTAL: _words(r"tot(?:al)?"),
}
_PART = _words(r"re(?:al)?|im(?:ag(?:inary)?)?")


@dataclass(frozen=True)
class Heading:
    """`words` is the heading in lower case, and `series` is that without its component and plane.

    `part` is "re" or "im" for half of a complex field. `scale` is what a format knows of the levels' unit.
    """

    words: str
    role: str
    component: str = ""
    series: str = ""
    part: str = ""
    scale: str = ""
    notes: tuple[str, ...] = ()

    @property
    def names_plane(self) -> bool:
        return bool(_PLANE.search(self.words) or re.match("phi|theta", self.words))

    @property
    def names_azimuth(self) -> bool:
        return bool(re.search(r"azim|(?<![a-z])az", self.words)) and not re.search("corr|true", self.words)

    @property
    def names_elevation(self) -> bool:
        return bool(re.search(r"elev|(?<![a-z])el(?![a-z])", self.words))


def plain(text: str) -> str:
    """Lower-case words, with those of "GainRHCP" and "gain_rhcp" set apart."""
    spaced = re.sub(r"(?<=[a-z]{2})(?<!ind)(?=[A-Z])", " ", plain_name(text).replace("_", " "))
    return spaced.lower()


def interpret(heading: str) -> Heading:
    words = plain(heading)
    component = component_in(words)
    series = _STATED_PLANE.sub("", words)
    if component:
        series = _COMPONENTS[component].sub("", series)
    role = _role(words, component)
    part = _PART.search(words) if role in (LEVEL, UNKNOWN) and "db" not in words else None
    if component in (polarization.THETA, polarization.PHI, polarization.TOTAL):
        # "E theta" and "E total" are of one field, whichever word leads them.
        series = _words(r"e|g|gain|abs").sub("", series)
    series = " ".join(re.findall(r"[^\W_]+", _PART.sub("", series) if part else series))
    return Heading(words, LEVEL if part else role, component, series, part[0][:2] if part else "")


def _role(words: str, component: str) -> str:
    if re.match(r"freq|f\b|(hz|[kmg]hz)$", words) and not _FREQUENCY.search(words):
        return FREQUENCY
    is_level = bool(component or _LEVEL.search(words))
    if _OTHER.search(words):
        return OTHER
    if _MASK.search(words):
        return MASK
    if _TIME.search(words) and not re.search(r"deg|°|db", words):
        return TIME
    if _POSITION.search(words) and not is_level:
        return POSITION
    has_value = re.search(r"\d", re.sub(r"^(angle|winkel|az\w*|el\w*) ?\d\b", "", words))
    if (_ANGLE.search(words) or _PLANE.search(words)) and not is_level and not has_value:
        return ANGLE
    names_cut = _PLANE.search(words) or _FREQUENCY.search(words) or _STATED_PLANE.search(words)
    return LEVEL if is_level or names_cut or number_in(words) is not None else UNKNOWN


def component_in(words: str) -> str:
    return next((name for name, pattern in _COMPONENTS.items() if pattern.search(words)), "")


def polarization_in(caption: str) -> str:
    """Co- or cross-polar, if the last line of a caption to speak of it names just one."""
    for line in reversed(caption.split("\n")):
        named = [name for name in (polarization.CO, polarization.CROSS) if _COMPONENTS[name].search(line)]
        is_about_levels = re.search(r"pol(?!ari[sz]ed)|^\W*\w+\W*$", line) and not _OTHER.search(line)
        if named and is_about_levels:
            return named[0] if len(named) == 1 else ""
    return ""


def plane_in(*texts: str) -> float | None:
    stated = next(filter(None, map(_STATED_PLANE.search, texts)), None)
    return number_in(stated[stated.lastindex or 1]) if stated else None


def gigahertz(value: float, unit: str, path: str) -> float:
    scale = re.search(r"([kmg]?)hz", unit)
    if scale is None:
        raise InputError(f'{path}: the column "{unit}" states no unit; add MHz or GHz to its heading')
    return float(value / {"g": 1, "m": 1e3, "k": 1e6, "": 1e9}[scale[1]])


def frequency_in(heading: str, caption: str) -> float | None:
    listed = re.search(r"freq\w*\s*[(\[]([mg]hz)", caption)
    if listed and (value := number_in(heading)):
        return gigahertz(value, listed[1], "")
    for text in (heading, caption):
        stated = {
            gigahertz(number_in(digits) or 0.0, f"{prefix}hz", "")
            for digits, prefix in _FREQUENCY.findall(text)
            if prefix != "k"
        }
        if len(stated) == 1 and (text is not caption or "freq" in caption):
            return stated.pop()
    return None
