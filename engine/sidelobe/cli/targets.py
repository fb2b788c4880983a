"""The directions that `gain` is asked for: in the text's own angles, or in azimuth and elevation."""

from __future__ import annotations

import difflib
import math
from argparse import Namespace
from typing import NamedTuple

import numpy as np

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.cli import values
from sidelobe.cli.angle_file import POINTING, ROLL, angles_in, read_table
from sidelobe.language.axis import AZIMUTH, ELEVATION, Axis
from sidelobe.plots.directions import own_angles
from sidelobe.support.delimited import MAX_ROWS
from sidelobe.support.errors import InputError
from sidelobe.support.notation import plain_name
from sidelobe.support.units import Floats

BEARINGS = (AZIMUTH, ELEVATION, "pointing", ROLL)


class Targets(NamedTuple):
    """Columns with one row for each direction."""

    # What the pattern takes.
    own: dict[str, Floats]
    # What the user gave, and the text's angles that follow from it, under their headings.
    given: dict[str, Floats]
    found: dict[str, Floats]
    # The rest of an input file.
    others: dict[str, list[str]]


def split_angles(pattern: Pattern, arguments: Namespace) -> tuple[dict[str, str], dict[str, str]]:
    """The parameters, and the angles from both --name and name=value, all still as text."""
    own = (pattern.main_angle, *pattern.angles)
    options = {plain_name(name): text for name, text in arguments.angles.items()}
    for name, text in options.items():
        if name not in (*own, *BEARINGS):
            close = difflib.get_close_matches(f"--{name}", arguments.options - {"--phi"}, 1, 0.75)
            raise InputError(
                f"--{name} is neither an option nor an angle of {pattern.name}; "
                + (f"did you mean {close[0]}? Its" if close else "its")
                + f" angles are --{', --'.join(own)}, and parameters are written name=value"
            )
        if text is None:
            raise InputError(f"--{name} needs its angles; write a list or START:STOP:STEP after it")
    words = values.only_values(arguments.words)
    angles = {name: words.pop(name) for name in list(words) if name in own}
    for name in angles.keys() & options.keys():
        raise InputError(f"{name} is given twice; give it once")
    return words, angles | options


def targets_of(antenna: Antenna, typed: dict[str, str], arguments: Namespace) -> Targets:
    definition = core_of(antenna.pattern).definition
    main = definition.axis.name
    is_towards = bool(typed.keys() - {main, *definition.angles})
    typed, others = dict(typed), dict[str, list[str]]()
    pointing = _pointing(typed.pop("pointing")) if is_towards and "pointing" in typed else {}
    if arguments.input:
        table = read_table(arguments.input, arguments.decimal, arguments.sheet)
        given, others, is_towards = angles_in(table, definition, arguments.column, is_towards)
        for name in given.keys() & {*typed, *pointing}:
            raise InputError(
                f"{name} is both a column of {arguments.input} and on the command line; keep one"
            )
        rows = len(next(iter(given.values())))
        given |= {name: np.full(rows, value) for name, value in values.single_angles(typed).items()}
    else:
        first = AZIMUTH if is_towards else main
        lists = values.angle_lists(typed)
        if first not in lists and not (is_towards and ELEVATION in lists):
            lists[first] = _whole(Axis.usual(AZIMUTH, AZIMUTH) if is_towards else definition.axis)
        given = _grid(lists, first)
    if not is_towards:
        return Targets(given, given, {}, others)
    return _towards(antenna, given, pointing)._replace(others=others)


def _pointing(text: str) -> dict[str, float]:
    parts = text.split(",")
    if len(parts) != 2:
        raise InputError(f'--pointing: "{text}" is not an azimuth and an elevation; write it like 120,-5')
    return values.single_angles(dict(zip(POINTING, parts, strict=True)))


def _whole(axis: Axis) -> list[float]:
    angles = values.parse_angles(f"{axis.low}:{axis.high}:1", axis.name)
    return angles[int(not axis.low_is_closed) : None if axis.high_is_closed else -1]


def _grid(lists: dict[str, list[float]], first: str) -> dict[str, Floats]:
    """Every combination. The angle that is `first` among the columns varies fastest."""
    if math.prod(map(len, lists.values())) > MAX_ROWS + 1:
        raise InputError(f"more than the limit of {MAX_ROWS:,} directions; take larger steps, or use Python")
    names = sorted(lists, key=lambda name: name == first)
    grids = dict(zip(names, np.meshgrid(*(lists[name] for name in names), indexing="ij"), strict=True))
    return {name: grids[name].ravel() for name in sorted(lists, key=lambda name: name != first)}


def _towards(antenna: Antenna, given: dict[str, Floats], pointing: dict[str, float]) -> Targets:
    definition = core_of(antenna.pattern).definition
    for name in given.keys() & {*definition.direction.values()} - {*BEARINGS}:
        raise InputError(
            f"{name} follows from the azimuth and the elevation; give the direction in one way only"
        )
    zeros = np.zeros(len(next(iter(given.values()))))
    ahead, above = (given.get(name, zeros + pointing.get(name, 0.0)) for name in POINTING)
    given = {AZIMUTH: ahead, ELEVATION: zeros} | given
    own = own_angles(antenna, given[AZIMUTH], given[ELEVATION], (ahead, above), given.get(ROLL, 0))
    found = {f"antenna {name}" if name in given else name: array for name, array in own.items()}
    free = {name: array for name, array in given.items() if name in definition.angles and name not in own}
    return Targets(own | free, given, found, {})
