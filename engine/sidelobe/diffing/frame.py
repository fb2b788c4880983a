"""What a pattern takes and gives, beside its formulas: its main angle, its inputs' kinds, and its unit."""

from __future__ import annotations

from dataclasses import replace

from sidelobe.language.axis import KINDS, ROTATION, Axis
from sidelobe.language.model import Definition, Output, Parameter


def is_same_axis(old: Definition, new: Definition) -> bool:
    """Whether the main angles are the same but for their names."""
    return replace(old.axis, name="") == replace(new.axis, name="")


def is_same_frame(old: Definition, new: Definition) -> bool:
    """Whether the same arguments of `gain` name the same direction in both."""
    before, after = (
        {name: angle.kind for name, angle in side.angles.items() if angle.kind not in ("", ROTATION)}
        for side in (old, new)
    )
    return is_same_axis(old, new) and (before == after or not (before and after))


def axis_text(axis: Axis) -> str:
    return f"the {axis.words}, {axis}"


def output_text(output: Output) -> str:
    return output.unit + f", or dBi if {output.without} is given" * bool(output.without)


def input_text(parameter: Parameter | None) -> str:
    """All that matters of an input, but for its formulas."""
    if parameter is None:
        return ""
    if parameter.is_table:
        return "a table"
    choices = " or ".join(f"{choice:g}" for choice in parameter.choices)
    number = "a whole number" if parameter.is_integer else "a number"
    text = ("a switch" if parameter.is_switch else choices or number) + f" in {parameter.unit}" * bool(
        parameter.unit
    )
    if parameter.kind:
        text += ", a rotation" if parameter.is_rotation else f", the {KINDS[parameter.kind][3]}"
    if parameter.axis and parameter.axis.wraps:
        text += f" that wraps into {parameter.axis}"
    return text
