"""name=value words, lists and ranges of angles, and the antennas that they describe."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from sidelobe.api.objects import Antenna, Pattern, core_of, split_values
from sidelobe.support.delimited import MAX_ROWS, read_lines
from sidelobe.support.errors import InputError
from sidelobe.support.notation import plain_name
from sidelobe.support.units import parse_value


def split_words(words: Sequence[str]) -> tuple[list[str], dict[str, str]]:
    """The plain words, and the name=value ones."""
    plain, values = [], dict[str, str]()
    for word in words:
        match = re.fullmatch(r"(\w+) *=(.*)", word)
        if not match or os.path.exists(word):
            plain.append(word)
        elif (name := plain_name(match[1])) in values:
            raise InputError(f"{name} is given twice; give it once")
        elif name == "strict":
            raise InputError("strict is not a parameter; write --allow-out-of-scope")
        else:
            values[name] = match[2]
    return plain, values


def only_values(words: Sequence[str]) -> dict[str, str]:
    plain, values = split_words(words)
    if plain:
        raise InputError(
            f'"{plain[0]}" is not name=value; leave no space round =, and quote a unit: f="8400 MHz"'
        )
    return values


def bind(
    pattern: Pattern, values: Mapping[str, str], allow_out_of_scope: bool, chooses_cuts: bool = False
) -> tuple[Antenna, dict[str, str]]:
    """The antenna, and the second angles still as text; where angles choose cuts, the main one too."""
    parameters, angles = split_values(pattern, with_tables([pattern], values))
    if (main := pattern.main_angle) in parameters:
        if not chooses_cuts:
            raise InputError(
                f"{main} is the main angle, not a parameter; leave it out, or run `sidelobe gain --{main}`"
            )
        angles[main] = parameters.pop(main)
    return pattern.bind(strict=not allow_out_of_scope, **parameters), angles


def with_tables(patterns: Sequence[Pattern], values: Mapping[str, str]) -> dict[str, Any]:
    """The values, with each table that is written in JSON as its pairs. `bind` reads the other forms."""
    found: dict[str, Any] = dict(values)
    declared = (p for pattern in patterns for p in core_of(pattern).definition.parameters.values())
    for name in {p.name for p in declared if p.is_table} & set(values):
        text, place = values[name], name
        if text.lower().endswith(".json"):
            text, place = "\n".join(read_lines(text)), text
        elif not text.lstrip().startswith("[") or os.path.exists(text):
            continue
        try:
            found[name] = json.loads(text)
        except (ValueError, RecursionError):
            found[name] = None
        if not isinstance(found[name], list) or not all(isinstance(pair, list) for pair in found[name]):
            raise InputError(f"{place}: this is no JSON list of pairs; write it like [[1, 32], [180, -10]]")
    return found


def single_angles(angles: Mapping[str, str]) -> dict[str, float]:
    return {name: parse_value(text, "deg", name) for name, text in angles.items()}


def angle_lists(angles: Mapping[str, str]) -> dict[str, Any]:
    return {name: parse_angles(text, name) for name, text in angles.items()}


def parse_angles(text: str, name: str) -> list[float]:
    """Numbers and START:STOP:STEP ranges, separated by commas."""
    angles: list[float] = []
    for part in text.split(","):
        if part.strip().lower() == "nan":
            angles.append(float("nan"))
            continue
        numbers = [parse_value(piece, "deg", name) for piece in part.split(":")]
        angles += numbers if len(numbers) == 1 else _range(numbers, part, name, MAX_ROWS - len(angles))
    return angles


def _range(numbers: list[float], text: str, name: str, room: int) -> list[float]:
    if len(numbers) != 3 or numbers[2] == 0 or max(map(abs, numbers)) > 1e6:
        raise InputError(
            f'{name}: "{text}" is not a range of angles; write START:STOP:STEP, such as 0:180:0.5'
        )
    # Decimal arithmetic makes the third step of 0.1 exactly 0.3.
    start, stop, step = (Decimal(repr(number)) for number in numbers)
    if step < 0 < stop - start:
        raise InputError(f'{name}: "{text}" steps away from its end; make the step positive')
    step = abs(step) if stop >= start else -abs(step)
    if (steps := (stop - start) / step) > room:
        raise InputError(
            f'{name}: "{text}" is more than the limit of {MAX_ROWS:,} angles; take a larger step, '
            f"or use Python"
        )
    angles = [float(start + step * index) for index in range(int(steps) + 1)]
    return angles if angles[-1] == numbers[1] else [*angles, numbers[1]]
