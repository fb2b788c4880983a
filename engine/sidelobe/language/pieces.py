"""Segments that a spec implies without writing them: around a table of points, and in a one-angle gap."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from sidelobe.language.axis import Axis
from sidelobe.language.model import Body, Cases, Formula, Segment, flaw_of
from sidelobe.language.syntax import Node
from sidelobe.maths.points import Points
from sidelobe.support.errors import Place
from sidelobe.support.units import number_text

OUTSIDE = "The table has no point this far out."


def points_formula(table: Points | str, axis: Axis, place: Place, ref: str, reading: str) -> Formula:
    """The straight lines through written points, or through those of a parameter."""
    if isinstance(table, str):
        text, source = f"interpolate({table}, {axis.name})", Node("name", table)
    else:
        pairs = (
            f"({number_text(x)}, {number_text(y)})" for x, y in zip(table.angles, table.gains, strict=True)
        )
        text, source = f"straight lines through {', '.join(pairs)}", Node("points", str(table))
    args = tuple(replace(node, end=len(text)) for node in (source, Node("name", axis.name)))
    return Formula(text, Node("call", "interpolate", args, 0, len(text)), place, ref, reading)


def ranges_around(table: Points | str, axis: Axis) -> list[str | None]:
    """The ranges before a table, of it, and after it; None for one that is empty."""
    if isinstance(table, str):
        first, last = f"first_angle({table})", f"last_angle({table})"
        return [f"{axis.name} < {first}", f"{first} <= {axis.name} <= {last}", f"{last} < {axis.name}"]
    first, last = number_text(table.angles[0]), number_text(table.angles[-1])
    return [
        f"{axis.name} < {first}" if table.angles[0] > axis.low else None,
        f"{first} <= {axis.name} <= {last}",
        f"{last} < {axis.name}" if table.angles[-1] < axis.high else None,
    ]


def with_missing_angles(
    body: Body, before: tuple[Segment, ...] = (), after: tuple[Segment, ...] = ()
) -> Body:
    """Each segment that declares a missing angle takes it: at its upper end, or else at its lower."""
    items: list[Segment | Cases] = []
    for index, item in enumerate(body):
        below = tuple(_edge(items[index - 1], -1)) if index else before
        above = tuple(_edge(body[index + 1], 0)) if index + 1 < len(body) else after
        if isinstance(item, Cases):
            item = Cases(
                tuple(replace(c, body=with_missing_angles(c.body, below, above)) for c in item.cases)
            )
        elif flaw_of(item.flaws, "missing-angle"):
            is_open = [
                _is_open(item, side) and bool(others) and all(_is_open(other, 1 - side) for other in others)
                for side, others in enumerate((below, above))
            ]
            item = replace(item, takes_ends=(is_open[0] and not is_open[1], is_open[1]))
        items.append(item)
    return tuple(items)


def _edge(item: Segment | Cases, index: int) -> Iterator[Segment]:
    if isinstance(item, Segment):
        yield item
    else:
        yield from (segment for case in item.cases if case.body for segment in _edge(case.body[index], index))


def _is_open(segment: Segment, side: int) -> bool:
    end = (segment.range.low, segment.range.high)[side] if segment.range else None
    return end is not None and not end.is_closed and not segment.takes_ends[side]
