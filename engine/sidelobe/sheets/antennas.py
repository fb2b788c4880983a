"""One antenna's numbers, breakpoints and plot."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.explain import describe
from sidelobe.evaluate.table import Stretch
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.points import Points
from sidelobe.plots.curves import figure_bytes, plot
from sidelobe.sheets.equations import PatternWriter, points_table
from sidelobe.sheets.model import Block, Heading, Paragraph, Picture, Table, Text
from sidelobe.sheets.wording import listed
from sidelobe.typeset import layout
from sidelobe.typeset.boxes import Box, number, row, sign
from sidelobe.typeset.reuse import Line, WrittenOut
from sidelobe.typeset.symbols import with_unit


def antenna_blocks(antenna: Antenna, writer: PatternWriter, picture: str) -> Iterator[Block]:
    """With no name for the `picture`, there is no plot."""
    core, definition, notation = core_of(antenna), writer.definition, writer.notation
    yield Heading(2, (f"Values for one antenna: {antenna.pattern.name}",))
    values = _known_values(antenna, writer.pattern)
    values |= {name: table for name, table in core.given.items() if isinstance(table, Points)}
    given = [name for name in values if name in core.given]
    yield Paragraph(("Given: ", *listed(_value(name, values[name], writer) for name in given), "."))
    for name in given:
        if isinstance(values[name], Points):
            yield points_table(values[name], definition.output, notation)
    if rest := listed(_value(name, value, writer) for name, value in values.items() if name not in given):
        resting = listed((_equal(name, angle.resting, writer),) for name, angle in definition.angles.items())
        yield Paragraph(("Hence", *(" at ", *resting) * bool(resting), ": ", *rest, "."))
    turning = [name for name, angle in definition.angles.items() if angle.is_rotation][:1]
    planes = [{name: angle.resting for name, angle in definition.angles.items()}]
    for plane in planes + [planes[0] | {name: 90.0} for name in turning]:
        if plane:
            at = listed((_equal(name, value, writer),) for name, value in plane.items())
            yield Paragraph(("At ", *at, ":"), "lead")
        unit = definition.output.when_given(core.given).unit
        names = (("Range",), (writer.output, f" ({unit})"), ("Equation",))
        rows = (_stretch(stretch, writer) for stretch in core.table(plane).stretches if not stretch.is_sliver)
        yield Table((0.3, 0.56, 0.14), (names, *rows))
    if picture:
        caption = f"{antenna.pattern.name} for {core.typed()}"
        yield Picture(picture, caption, lambda kind: figure_bytes(plot(antenna), kind))


def _known_values(antenna: Antenna, pattern: WrittenOut) -> dict[str, Any]:
    """By the sheet's names: two reused patterns, or one reused twice, may each have an `x`."""
    core, definition = core_of(antenna), pattern.definition
    binding, instance = core.binding, core.binding.instance
    needed = instance.reach(binding.needs)
    fixed = {name for name in instance.quantities if ALONG.name not in instance.reach([name])}
    ours = {name for name in fixed if name in needed or not instance.missing([name])}
    ours |= {*binding.given, *(name for name, _, _ in pattern.estimates)}
    ours &= {*definition.parameters, *definition.derived}
    values = {name: value for name, value in core.values_at({}).items() if name in ours}
    if pattern.borrowed:
        every = binding.at({})
        for name, node in pattern.names.printed.items():
            if node.text in pattern.borrowed and name in fixed and name in needed:
                values.setdefault(node.text, every[name])
    return values


def _equal(name: str, value: float, writer: PatternWriter) -> Box:
    amount = with_unit(number(f"{value + 0.0:.6g}"), writer.notation.units.get(name, ""))
    return row(writer.notation.symbol(name), sign("="), amount)


def _value(name: str, value: float | Points, writer: PatternWriter) -> Text:
    if isinstance(value, Points):
        return (writer.notation.symbol(name), " as listed below")
    if (item := writer.definition.parameters.get(name)) and item.is_switch:
        return (f"the option {layout.option_name(name)} is {'not ' * (not value)}chosen",)
    if not abs(value) < float("inf"):
        return (writer.notation.symbol(name), " has no finite value")
    return (_equal(name, value, writer),)


def _stretch(stretch: Stretch, writer: PatternWriter) -> tuple[Text, ...]:
    low, high = (with_unit(number(f"{cut[0] + 0.0:.5g}"), "deg") for cut in (stretch.start, stretch.end))
    angle = writer.notation.symbol(writer.notation.angle)
    span = row(low, sign("<" if stretch.start[1] else "≤"), angle, sign("≤" if stretch.end[1] else "<"), high)
    if stretch.branch is None or stretch.branch.piece.gain is None:
        return (span,), ("not defined",), ()
    piece = stretch.branch.piece
    via = piece.span.outer[0].segment if piece.span.outer else None
    for line, label in writer.numbers:
        if isinstance(line, Line) and line.gain and line.via is via and piece.span.segment in line.origins:
            limits = "".join(dict.fromkeys(f", with the {limit.kind}" for limit, _ in piece.limits))
            return (span,), (layout.formula(line.gain, writer.notation), limits), (label,)
    # Outside the scope, a reused formula can apply that the sheet has ruled out.
    return (span,), (describe(stretch).formula,), (describe(stretch).clause,)
