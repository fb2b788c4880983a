"""Pairs up the patterns of two specs, and gathers their changes and effects."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from typing import Any

from sidelobe.diffing.changes import MEANING, Change, PatternChanges, spec_changes
from sidelobe.diffing.effect import Effect, effect_at, search_effect
from sidelobe.diffing.report import DiffReport
from sidelobe.diffing.sources import open_side
from sidelobe.errors import InputError
from sidelobe.files import PathLike
from sidelobe.pattern import Pattern, bind_each
from sidelobe.spec.loader import choose_pattern
from sidelobe.spec.model import Spec
from sidelobe.units import without_unit


def diff(
    old: PathLike | Pattern,
    new: PathLike | Pattern,
    antenna: Mapping[str, Any] | None = None,
    *,
    strict: bool = True,
) -> DiffReport:
    """Compare two specs or patterns; "REVISION:FILE" reads a file from git.

    With an `antenna` (its parameters by name), the effect is that on this antenna, and patterns of
    unrelated texts are compared by their gains alone.
    """
    (a, a_name), (b, b_name) = open_side(old), open_side(new)
    titles = [side.name if isinstance(side, Pattern) else os.fspath(side) for side in (old, new)]
    pairs = _pairs(a, a_name, b, b_name, antenna is not None)
    changes: dict[Change, tuple[str, ...]] = {}
    effects, errors = [], []
    for first, second in pairs:
        if not (a and b and first and second):
            changes[Change("", "pattern", first or second, first, second)] = ()
            continue
        patterns = Pattern(a, first), Pattern(b, second)
        title = " against ".join(dict.fromkeys(pattern.name for pattern in patterns[::-1]))
        is_related = _family(a) == _family(b) and first == second
        own = (
            list(PatternChanges((a, a.patterns[first]), (b, b.patterns[second])))
            if is_related or antenna is None
            else []
        )
        for change in dict.fromkeys(own):
            changes[change] = (*changes.get(change, ()), second)
        if antenna is not None:
            try:
                effects.append(_effect_for(patterns, antenna, strict, title))
            except InputError as error:
                errors.append(error)
        elif any(change.weight == MEANING for change in own):
            effects.append(search_effect(*patterns, title))
    if errors and not effects:
        raise errors[0]
    if a and b and (antenna is None or _family(a) == _family(b)):
        changes |= dict.fromkeys(spec_changes(a, b), ())
        if not (a_name or b_name) and a.default != b.default and a.patterns.keys() & b.patterns.keys():
            changes[Change("", "default pattern", b.id, a.default, b.default)] = ()
    return DiffReport(titles[0], titles[1], changes, tuple(effects))


def _family(spec: Spec) -> str:
    return re.sub(r"-\d+$", "", spec.id)


def _pairs(
    a: Spec | None, a_name: str, b: Spec | None, b_name: str, has_antenna: bool
) -> list[tuple[str, str]]:
    """The patterns to compare; an empty name stands for one that is absent."""
    names = [list(spec.patterns) if spec else [] for spec in (a, b)]
    if a and b:
        is_unrelated = not set(names[0]) & set(names[1]) or (has_antenna and _family(a) != _family(b))
        if a_name or b_name or (is_unrelated and (has_antenna or (a.default and b.default))):
            first = a_name or choose_pattern(a, b_name if b_name in a.patterns and not a.default else "")
            return [
                (first, b_name or choose_pattern(b, a_name if a_name in b.patterns and not b.default else ""))
            ]
    return [
        (name * (name in names[0]), name * (name in names[1])) for name in dict.fromkeys(names[0] + names[1])
    ]


def _effect_for(
    patterns: tuple[Pattern, Pattern], values: Mapping[str, Any], strict: bool, title: str
) -> Effect:
    (old, new), angles = bind_each(patterns, values, strict)
    for antenna in (old, new):
        antenna._require_single("diff")
    return effect_at(
        old, new, {name: float(without_unit(x, "deg", name)) for name, x in angles.items()}, title
    )
