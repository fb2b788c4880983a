"""Decides which of a table's columns is swept, which mark its cuts, and which hold levels."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from sidelobe.measured.headings import ANGLE, FREQUENCY, LEVEL, MASK, OTHER, POSITION, TIME, UNKNOWN, Heading
from sidelobe.measured.traces import MAX_CUTS, Request, off_the_axis
from sidelobe.support.delimited import Columns
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats

_TIME_AXIS = re.compile(r"x.?unit\W+[mun]?s\b|zero.?span|\bspan\W+0(?:[.,]0*)?\W+hz")
_FREQUENCY_AXIS = re.compile(r"x.?unit\W+[kmg]?hz\b")
# The levels at the boresight differ by less than this between planes.
_POLE_DB = 1.0


@dataclass
class Layout:
    """`angle_of` gives each column of levels its swept column. `chosen` are those that the user named."""

    angle_of: dict[int, int]
    chosen: list[int]
    plane: int | None = None
    frequency: int | None = None
    is_timed: bool = False
    notes: list[str] = field(default_factory=list)


class Table:
    """Columns of text with their headings understood, and each column's numbers read once."""

    def __init__(self, columns: Columns, headings: Mapping[int, Heading], title: str) -> None:
        self.columns, self.headings, self.title, self.path = columns, headings, title, str(columns.path)
        self._values: dict[int, Floats] = {}

    def values(self, column: int) -> Floats:
        if column not in self._values:
            is_angle = self.headings[column].role == ANGLE
            self._values[column] = (self.columns.degrees if is_angle else self.columns.numbers)(column)
        return self._values[column]

    def finite(self, column: int) -> Floats:
        return self.values(column)[np.isfinite(self.values(column))]

    def with_role(self, *roles: str) -> list[int]:
        return [column for column, heading in self.headings.items() if heading.role in roles]

    def distinct(self, column: int) -> int:
        return len(np.unique(self.finite(column)))

    def steadiness(self, column: int) -> float:
        """1 for a column that only rises or only falls, and near 0 for one that wanders."""
        turns = np.sign(np.diff(self.finite(column)))
        return float(abs(turns.sum()) / max(1, np.count_nonzero(turns)))

    def name(self, column: int) -> str:
        return self.columns.name(column) or f"column {column + 1}"


def layout_of(table: Table, request: Request, is_polar: bool) -> Layout:
    """`is_polar` says that θ is off the z axis and φ about it, as in every simulator."""
    chosen = list(dict.fromkeys(table.columns.find(name) for name in request.columns))
    if stray := [column for column in chosen if column not in table.headings]:
        raise InputError(
            f'{table.path}: "{table.name(stray[0])}" holds no numbers; {table.columns.listing()}'
        )
    layout = Layout({}, chosen, frequency=next(iter(table.with_role(FREQUENCY)), None))
    directions = [column for column in table.with_role(ANGLE) if column not in chosen]
    if not directions:
        swept = [_unnamed_axis(table, request, layout)]
    elif request.span is not None:
        raise InputError(
            f'{table.path}: the column "{table.name(directions[0])}" holds angles; leave out --span'
        )
    else:
        swept = _swept(table, directions, layout, is_polar)
    if not layout.is_timed:
        _require_swept(table, swept[0])
    rest = [column for column in table.headings if column not in (*swept, layout.plane, layout.frequency)]
    if taken := [column for column in chosen if column not in rest]:
        raise InputError(f'{table.path}: "{table.name(taken[0])}" holds no levels; {table.columns.listing()}')
    levels = _level_columns(table, rest, bool(chosen))
    for column in dict.fromkeys([*chosen, *levels]):
        layout.angle_of[column] = max((angle for angle in swept if angle < column), default=swept[0])
    if unread := [table.name(column) for column in rest if column not in (chosen or levels)]:
        layout.notes.append(f"columns not read: {', '.join(unread)}")
    return layout


def _require_swept(table: Table, axis: int) -> None:
    """A column of levels or phases may be headed like an angle, but it turns back again and again."""
    turns = np.sign(np.diff(table.finite(axis)))
    if np.count_nonzero(np.diff(turns[turns != 0])) < 4 or table.steadiness(axis) >= 0.5:
        return
    for other in table.with_role(ANGLE, LEVEL, UNKNOWN):
        steps = np.diff(table.finite(other))
        if len(steps) <= 10 or np.ptp(steps) >= 0.5 * abs(steps.mean()):
            continue
        raise InputError(
            f"{table.path}: column {other + 1} sweeps like an angle, and column {axis + 1} does not; "
            'head the columns "angle" and "level"'
        )


def _unnamed_axis(table: Table, request: Request, layout: Layout) -> int:
    """The swept column of a table in which no heading names an angle."""
    path, columns = table.path, [column for column in table.headings if column not in layout.chosen]
    if positions := table.with_role(POSITION):
        raise InputError(
            f'{path}: "{table.name(positions[0])}" is a position or a direction cosine, as in a near-field '
            "scan; export the far field against the angle in degrees"
        )
    clocks = table.with_role(TIME)
    others = [column for column in table.with_role(UNKNOWN) if column in columns]
    first = min(table.headings)
    if first in columns and first in table.with_role(LEVEL, MASK, OTHER) and table.steadiness(first) > 0.9:
        # A title over bare columns has passed for their headings.
        others = [first]
    if clocks or layout.frequency is not None:
        # Beside a clock, only a column that sweeps and leaves one for the levels can be the angle.
        others = [c for c in others if c != max(table.headings) and (not clocks or table.steadiness(c) > 0.5)]
    if (not (others or clocks) and layout.frequency is not None) or _FREQUENCY_AXIS.search(table.title):
        raise InputError(
            f"{path}: its levels are against frequency, and no column holds angles; export a cut"
        )
    if not (others or clocks):
        raise InputError(f'{path}: cannot tell which column holds the angles; head it "angle"')
    axis = (others or clocks)[0]
    # Headings of several words between single spaces cannot be matched to their columns.
    loose = "" if table.columns.header else table.title.rpartition("\n")[2]
    says_time = _TIME_AXIS.search(table.title) or re.match(r"\W*(elapsed|time)\b(?!\W*[:=\d])", loose)
    layout.is_timed = not others or bool(says_time) or request.span is not None
    if layout.is_timed and request.span is None:
        raise InputError(
            f"{path}: its levels are against time or a count of samples, not angle; give the angle that was "
            "swept from the first row to the last with --span DEGREES (span=)"
        )
    reach = abs(table.finite(axis)).max(initial=0)
    is_turn = min(abs(reach - turn * np.pi) for turn in (0.5, 1, 2)) < 0.02
    if not layout.is_timed and (is_turn or re.search(r"\bm?rad(ians?)?\b", table.title)):
        layout.notes.append(f'the angles end at {reach:g}, and are taken as degrees; if not, head them "rad"')
    return axis


def _swept(table: Table, directions: list[int], layout: Layout, is_polar: bool) -> list[int]:
    """The swept columns. Sets the layout's column of planes, if there is one."""
    if len(directions) == 1:
        return directions
    levels = [*layout.chosen, *table.with_role(LEVEL, UNKNOWN, MASK)]
    named = {table.headings[column].words[:3]: column for column in directions}
    if is_polar and {"the", "phi"} <= set(named):
        theta, phi = named["the"], named["phi"]
        _, planes = off_the_axis(table.finite(theta), table.finite(phi), table.path)
        layout.plane = None if planes is None else phi
        return [phi if planes is None else theta]
    if not levels:
        # "angle, azimuth, elevation" and "angle, E-plane, H-plane" head levels by their cuts.
        return directions[:1]
    ends = [*directions[1:], max(table.headings) + 1]
    has_own_levels = all(any(a < c < b for c in levels) for a, b in zip(directions, ends, strict=True))
    if has_own_levels and all(table.distinct(column) > 2 for column in directions):
        return directions
    steady = [column for column in directions if table.steadiness(column) > 0.5]
    if len(steady) == 1 and all(table.distinct(c) > len(table.finite(c)) / 2 for c in directions):
        # The others are phases in degrees.
        return steady
    # Texts disagree on which of φ and θ is off-axis; the one that is swept is.
    first, second, *more = sorted(directions, key=lambda column: -table.distinct(column))
    pair = (table.headings[first], table.headings[second])
    is_raster = any(h.names_azimuth for h in pair) and any(h.names_elevation for h in pair)
    if is_raster and np.ptp(table.finite(second)) > 0.02 * np.ptp(table.finite(first)):
        raise InputError(
            f'{table.path}: both "{table.name(first)}" and "{table.name(second)}" vary; give each cut '
            "through the boresight its own columns, or export θ and φ"
        )
    layout.plane = next((c for c in (second, *more) if table.headings[c].names_plane), None)
    if layout.plane is not None and table.distinct(layout.plane) > min(
        MAX_CUTS, len(table.finite(layout.plane)) / 2
    ):
        layout.plane = None
        return directions[:1]
    if layout.plane == second and table.distinct(second) > 2:
        spreads = [_spread_at_zero(table, column, levels[0]) for column in (first, second)]
        if spreads[1] < _POLE_DB and spreads[1] < spreads[0] / 10 < np.inf:
            layout.plane = first
            return [second]
    return [first]


def _spread_at_zero(table: Table, angle: int, level: int) -> float:
    """At an off-axis angle of 0 every plane has the same level; at a rotation of 0 the levels are a cut."""
    levels = table.values(level)[table.values(angle) == 0]
    levels = levels[np.isfinite(levels)]
    return float(np.ptp(levels)) if len(levels) > 1 else np.inf


def _level_columns(table: Table, rest: list[int], is_chosen: bool) -> list[int]:
    def having(*roles: str) -> list[int]:
        return [column for column in rest if table.headings[column].role in roles]

    if named := having(LEVEL):
        # A lone unnamed column beside cross-polar ones is their co-polar partner.
        is_cross = all(table.headings[column].component == "cross-polar" for column in named)
        return sorted(named + having(UNKNOWN)) if is_cross and len(having(UNKNOWN)) == 1 else named
    cuts = [
        column for column in having(ANGLE) if table.steadiness(column) < 0.9 and table.distinct(column) > 2
    ]
    if is_chosen or len(having(UNKNOWN)) == 1 or (cuts and not having(UNKNOWN)):
        return having(UNKNOWN) or cuts
    if (
        having(MASK) == rest
        and all(re.search("envelope|rpe", table.headings[c].words) for c in rest)
        and rest
    ):
        return rest
    raise InputError(
        f"{table.path}: cannot tell which column holds the levels; {table.columns.listing()}. "
        "Choose with --column. With decimal commas, separate the columns by semicolons"
    )
