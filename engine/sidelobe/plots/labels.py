"""What a pattern's angles, parameters and output are called in pictures and in columns."""

from __future__ import annotations

import re
from collections.abc import Mapping

from sidelobe.api.objects import Antenna, core_of
from sidelobe.language.axis import OFF_AXIS, Axis
from sidelobe.language.model import GAIN, Output, Parameter
from sidelobe.maths.points import Points
from sidelobe.support.notation import GREEK, plain_name
from sidelobe.support.units import number_text

_LETTERS = {name: letter for letter, name in GREEK.items()} | {"lambda": "λ"}
_RATIO = re.compile(r"([A-Za-z0-9]+)_over_([A-Za-z0-9]+)(?:_(\w+))?", re.ASCII)
_SUBSCRIPTED = re.compile(r"([A-Za-z0-9]+)_(\w+)", re.ASCII)


def column_of(output: Output) -> str:
    """Such as gain_dbi, gain_db or eirp_dbw_per_40_khz."""
    name = "gain" if output.symbol == GAIN.symbol or output.unit == GAIN.unit else output.symbol
    unit = output.unit.replace("dB(", "dB").replace("/", " per ")
    return "_".join(re.findall(r"[^\W_]+", f"{name.replace('.', '')} {unit}")).lower()


def literal(text: str) -> str:
    """Text that matplotlib will not take for a formula."""
    return text.replace("$", r"\$")


def pattern_label(antenna: Antenna) -> str:
    """A picture travels without its sheet, so it says when a formula was written without the text."""
    specs = (context.spec for context in core_of(antenna).binding.instance.contexts)
    is_second_hand = any(spec.provenance.is_second_hand for spec in specs)
    return literal(antenna.pattern.name) + " (second-hand)" * is_second_hand


def output_label(output: Output) -> str:
    is_vague = output.about == "level" and output.symbol != GAIN.symbol
    words = output.symbol if is_vague else output.about or output.symbol
    is_word = words.partition(" ")[0].isalpha() and words != output.symbol
    return literal(f"{words[0].upper() + words[1:] if is_word else words} ({output.unit})")


def symbol_of(name: str) -> str:
    """A name with its Greek letters and its subscript."""
    if ratio := _RATIO.fullmatch(name):
        quotient = f"{symbol_of(ratio[1])}/{symbol_of(ratio[2])}"
        return f"({quotient}){_subscript(ratio[3])}" if ratio[3] else quotient
    parts = _SUBSCRIPTED.fullmatch(name)
    if parts and (len(parts[1]) <= 2 or parts[1] in _LETTERS or parts[1].isupper()):
        return symbol_of(parts[1]) + _subscript(parts[2])
    return _LETTERS.get(name, literal(name.replace("_", " ")))


def _subscript(words: str) -> str:
    return r"$_{\mathrm{" + ",".join(_LETTERS.get(word, word) for word in words.split("_")) + "}}$"


def angle_label(*axes: Axis) -> str:
    """For angles of one kind, which their texts may call by different letters."""
    symbols = dict.fromkeys(symbol_of(axis.symbol or axis.name) for axis in axes if axis.name != axis.kind)
    words = axes[0].words.capitalize() if axes[0].kind else ""
    return " ".join(filter(None, [words, ", ".join(symbols), "(degrees)"]))


def cut_label(antenna: Antenna, turn: float) -> str:
    """For the signed angle along a cut at this rotation."""
    axis = core_of(antenna).axis
    if axis.kind == OFF_AXIS:
        return angle_label(axis)
    return {0.0: "Azimuth", 90.0: "Elevation"}.get(turn % 360, "Angle from the boresight") + " (degrees)"


def angle_words(antenna: Antenna, angles: Mapping[str, float]) -> list[str]:
    """Such as θ = 90°."""
    definition = core_of(antenna.pattern).definition
    declared: dict[str, Parameter | Axis] = {definition.axis.name: definition.axis, **definition.angles}
    return [f"{symbol_of(declared[name].symbol or name)} = {_number(x)}°" for name, x in angles.items()]


def setting_words(antenna: Antenna) -> list[str]:
    """Each given parameter, such as D = 1.2 m."""
    declared = core_of(antenna.pattern).definition.parameters
    taken = [*declared, *(plain_name(item.symbol) for item in declared.values())]
    given = core_of(antenna).given
    return [_setting(declared[name], value, taken) for name, value in given.items()]


def _setting(parameter: Parameter, value: Points | float, taken: list[str]) -> str:
    has_symbol = parameter.symbol and taken.count(plain_name(parameter.symbol)) == 1
    symbol = symbol_of(parameter.symbol if has_symbol else parameter.name)
    if isinstance(value, Points):
        return f"{symbol} of {len(value.angles)} points"
    if parameter.is_switch:
        return f"{symbol}: {'yes' if value else 'no'}"
    unit = "°" if parameter.unit == "deg" else f" {literal(parameter.unit)}".rstrip()
    return f"{symbol} = {_number(value)}{unit}"


def _number(value: float) -> str:
    return number_text(float(f"{value:.6g}")).replace("-", "−")
