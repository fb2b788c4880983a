"""Works out, from a file's angles, which one a pattern runs along."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from sidelobe.language.axis import AZIMUTH, ELEVATION, OFF_AXIS, PHI, ROTATION, ZENITH, Axis
from sidelobe.language.model import End, Formula, Parameter, Range
from sidelobe.language.syntax import Node

# The pairs of kinds that describe a direction.
_FRAMES = ({OFF_AXIS, ROTATION}, {AZIMUTH, ELEVATION}, {AZIMUTH, ZENITH})


class AngleError(Exception):
    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message)
        self.message, self.remedy = message, remedy


def range_of(formula: Formula, name: str) -> Range | None:
    """The ends of a condition that is a range of this angle."""
    sides, signs = formula.tree.args, formula.tree.text.split()
    if formula.tree.kind != "compare" or len({sign[0] for sign in signs}) > 1:
        return None
    if signs == ["=="] and sides[0] == Node("name", name) and name not in sides[1].names():
        return Range(formula, End(sides[1], True), End(sides[1], True))
    if signs[0][0] == ">":
        sides, signs = sides[::-1], signs[::-1]
    holding = [index for index, side in enumerate(sides) if name in side.names()]
    if "==" in signs or len(holding) != 1 or holding[0] > 1 or len(sides) - holding[0] > 2:
        return None
    index, angle = holding[0], Node("name", name)
    middle = sides[index]
    is_scaled = middle.kind == "/" and middle.args[0] == angle and name not in middle.args[1].names()
    if middle != angle and not is_scaled:
        return None
    low = End(sides[0], "=" in signs[0]) if index else None
    high = End(sides[-1], "=" in signs[-1]) if index < len(signs) else None
    return Range(formula, low, high, middle.args[1] if is_scaled else None)


def axis_of(name: str, kind: str, written: Formula | None) -> Axis | None:
    """One that wraps starts where its range does; None if the range is more than a turn, or has no ends."""
    usual = Axis.usual(name, kind)
    if written is None or not usual.wraps:
        return usual
    span = range_of(written, name)
    if not (span and span.low and span.high) or span.scale or span.low.node.names() | span.high.node.names():
        return None
    low, high = span.low.node.value(), span.high.node.value()
    if high - low == 360 and (span.low.is_closed or span.high.is_closed):
        return Axis(name, kind, low, high, span.low.is_closed, span.high.is_closed)
    return Axis(name, kind, low, low + 360) if high - low < 360 else None


def main_axis(declared: Mapping[str, Parameter], taken: set[str], along: str) -> Axis:
    """`along`, or else the first angle taken that can stand alone, or else the file's first, or else phi."""
    able = [name for name, angle in declared.items() if angle.kind not in ("", ROTATION)]
    name = along or next(iter([*(name for name in able if name in taken), *able]), "")
    if not name and PHI.name in declared:
        raise AngleError(
            "it has no main angle", "declare an off-axis angle, an azimuth or the like in `angles`"
        )
    if name and not (name in declared and declared[name].kind):
        known = ", ".join(key for key, angle in declared.items() if angle.kind)
        raise AngleError(f'"{name}" is not an angle with a `kind`', f"the file's are: {known or 'none'}")
    kinds = [angle.kind for key, angle in declared.items() if angle.kind and (key in taken or key == name)]
    kinds += [] if name else [OFF_AXIS]
    # Format 1 allowed several rotations.
    if name and not any(set(kinds) <= frame and len(set(kinds)) == len(kinds) for frame in _FRAMES):
        remedy = "with `takes`, keep off-axis and rotation, azimuth and elevation, or azimuth and zenith"
        raise AngleError(f"its angles ({', '.join(kinds)}) do not describe one direction", remedy)
    return _whole_axis(declared[name]) if name else PHI


def _whole_axis(angle: Parameter) -> Axis:
    span = angle.range and range_of(angle.range, angle.name)
    ends = [end for end in ((span.low, span.high) if span else ()) if end and not end.node.names()]
    written = [(end.node.value(), end.is_closed) for end in ends]
    axis = angle.axis or Axis.usual(angle.name, angle.kind)
    if written != [(axis.low, axis.low_is_closed), (axis.high, axis.high_is_closed)]:
        remedy = f"write {axis}, and mark the segments that have no gain `undefined`"
        raise AngleError(f'the range of its main angle "{angle.name}" is not a whole one', remedy)
    return replace(axis, about=angle.about, symbol=angle.symbol)
