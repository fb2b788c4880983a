"""Pairs up the patterns of two specs, and gathers their changes and effects."""

from __future__ import annotations

import functools
import os
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sidelobe.api.objects import Pattern, bind_each, core_of
from sidelobe.diffing.argument import lacking_for_antenna, lacking_in_general
from sidelobe.diffing.changes import MEANING, REMARK, Change, PatternChanges, frame_changes, spec_changes
from sidelobe.diffing.effect import Effect, effect_at, search_effect, typed_values
from sidelobe.diffing.report import DiffReport
from sidelobe.diffing.shared import shared_changes
from sidelobe.diffing.sources import (
    Side,
    open_shared,
    open_side,
    place_in_repository,
    shared_in_folders,
    specs_in_folders,
    title_of,
)
from sidelobe.language.loader import choose_pattern
from sidelobe.language.model import Spec
from sidelobe.maths.points import Points
from sidelobe.support.errors import InputError
from sidelobe.support.files import PathLike
from sidelobe.support.quantities import one_number


def diff(
    old: PathLike | Pattern,
    new: PathLike | Pattern,
    antenna: Mapping[str, Any] | None = None,
    *,
    strict: bool = True,
) -> DiffReport:
    """Compare two specs, patterns or folders of specs; "REVISION:FILE" reads a file from git.

    With an `antenna` (its parameters by name), the effect is that on this antenna, and patterns of
    unrelated texts are compared by their gains alone.
    """
    if all(not isinstance(side, Pattern) and os.path.isdir(side) for side in (old, new)):
        return _diff_folders(title_of(old), title_of(new), antenna)
    if any(shared := [open_shared(old), open_shared(new)]):
        if antenna is not None or any(
            not own and open_side(side)[0] for own, side in zip(shared, (old, new), strict=True)
        ):
            raise InputError(
                "a file of shared declarations has no pattern; compare it with another such file, "
                "and leave the antenna out"
            )
        return DiffReport(title_of(old), title_of(new), dict.fromkeys(shared_changes(*shared), ()), ())
    report = _diff_specs(open_side(old), open_side(new), antenna, strict)
    return replace(report, old=title_of(old), new=title_of(new), changes=report.changes | _caveats(old, new))


def _caveats(old: PathLike | Pattern, new: PathLike | Pattern) -> dict[Change, tuple[str, ...]]:
    """Git's temporary files do not say from which revision they come."""
    lone = [open_side(side)[0] for side in (old, new) if place_in_repository(side)]
    reused = sorted({other.id for spec in lone if spec for other, _ in spec.imports.values()})
    reused += sorted({os.path.basename(path) for spec in lone if spec for path, _ in spec.included})
    subject = f"{', '.join(reused)} as in the working tree on both sides; git passed only this file"
    return {Change("", "reuse", subject, "", "", REMARK): ()} if reused else {}


def _diff_folders(old: str, new: str, antenna: Mapping[str, Any] | None) -> DiffReport:
    if antenna is not None:
        raise InputError("folders are compared for every antenna; leave the antenna out, or name two specs")
    changes: dict[Change, tuple[str, ...]] = {}
    effects: list[Effect] = []
    lacking: list[str] = []
    specs, shared = list(specs_in_folders(old, new)), list(shared_in_folders(old, new))
    if not (specs or shared):
        raise InputError(f"there is no spec under {old} or {new}; name folders that hold .yaml specs")
    # A spec that includes one of these need not be among the files.
    for name, before, after in shared:
        for change in shared_changes(before, after):
            changes[change] = (*changes.get(change, ()), name)
    for name, a, b in specs:
        report = _diff_specs((a, ""), (b, ""), None, True)
        for change, patterns in report.changes.items():
            changes[change] = (*changes.get(change, ()), *([f"{name}/{p}" for p in patterns] or [name]))
        effects += report.effects
        lacking += report.lacking
    return DiffReport(old, new, changes, tuple(effects), tuple(lacking))


def _diff_specs(old: Side, new: Side, antenna: Mapping[str, Any] | None, strict: bool) -> DiffReport:
    (a, a_name), (b, b_name) = old, new
    if not (a or b):
        raise InputError("both sides are absent; name at least one spec")
    changes: dict[Change, tuple[str, ...]] = {}
    effects: list[Effect] = []
    lacking: list[str] = []
    errors: list[InputError] = []
    is_general = antenna is None or bool(a and b and _family(a) == _family(b))
    only_for, compared = "", 0
    for first, second in _pairs(a, a_name, b, b_name, antenna is not None):
        if not (a and b and first and second):
            changes[Change("", "pattern", first or second, first, second)] = ()
            continue
        pair = _Pair(Pattern(a, first), Pattern(b, second))
        compared += 1
        is_related = antenna is None or (is_general and first == second)
        for change in pair.changes if is_related else pair.changes_of_frame(antenna or {}):
            changes[change] = (*changes.get(change, ()), second)
        if antenna is not None:
            try:
                typed = pair.compare_at(antenna, strict, is_argued_apart=is_related)
                only_for = "" if is_related else typed
            except InputError as error:
                errors.append(error)
        if is_related and (antenna is None or not pair.differs):
            pair.compare_in_general()
        effects += pair.effects
        lacking += pair.lacking
    if errors and len(errors) == compared:
        raise errors[0]
    if a and b and is_general:
        changes |= dict.fromkeys(spec_changes(a, b), ())
        if not (a_name or b_name) and a.default != b.default and a.patterns.keys() & b.patterns.keys():
            changes[Change("", "default pattern", b.id, a.default, b.default)] = ()
    return DiffReport("", "", changes, tuple(effects), tuple(lacking), only_for)


class _Pair:
    """Two patterns. They are the same only if an argument shows it and antennas bear it out."""

    def __init__(self, old: Pattern, new: Pattern) -> None:
        self.old, self.new = old, new
        self.title = " against ".join(dict.fromkeys((new.name, old.name)))
        self.effects: list[Effect] = []
        self.lacking: list[str] = []

    @functools.cached_property
    def changes(self) -> list[Change]:
        sides = [(core_of(side).spec, core_of(side).definition) for side in (self.old, self.new)]
        return list(dict.fromkeys(PatternChanges(sides[0], sides[1])))

    def changes_of_frame(self, given: Mapping[str, Any]) -> list[Change]:
        """What tells unrelated patterns apart whatever their numbers are."""
        old, new = (core_of(side).definition for side in (self.old, self.new))
        outputs = [replace(side.output.when_given(given), without="") for side in (old, new)]
        return [change for change in frame_changes(old, new, *outputs) if change.weight == MEANING]

    @property
    def differs(self) -> bool:
        return any(change.weight == MEANING for change in self.changes) or not all(
            e.is_none for e in self.effects
        )

    @functools.cached_property
    def doubt(self) -> str | None:
        """What the argument could not show; None if a changed line makes it pointless."""
        return None if self.differs else lacking_in_general(self.old, self.new)

    def compare_in_general(self) -> None:
        effect = search_effect(self.old, self.new, self.title, is_argued=self.doubt == "")
        if self.doubt != "" or not effect.is_none:
            self.effects.append(effect)
        if self.doubt is not None:
            self._note_lacking(self.doubt, effect, "add an example that both accept")

    def compare_at(self, values: Mapping[str, Any], strict: bool, is_argued_apart: bool) -> str:
        """Returns the antenna as it would be typed."""
        antennas, given_angles = bind_each((self.old, self.new), values, strict)
        for antenna in antennas:
            core_of(antenna).require_single("diff")
        given = (item for antenna in antennas for item in core_of(antenna).given.items())
        parameters = {name: x if isinstance(x, Points) else float(x) for name, x in given}
        angles = {name: one_number(x, "deg", name) for name, x in given_angles.items()}
        for antenna in antennas:
            # An impossible angle is the user's mistake, and no difference.
            core_of(antenna).table({name: x for name, x in angles.items() if name in antenna.pattern.angles})
        doubt = (
            self.doubt if is_argued_apart else lacking_for_antenna(self.old, self.new, parameters | angles)
        )
        self.effects.append(
            effect_at(self.old, self.new, parameters, angles, self.title, is_argued=doubt == "")
        )
        if not is_argued_apart and not self.changes_of_frame(values):
            self._note_lacking(doubt or "", self.effects[-1], "give another")
        return typed_values(antennas, angles)

    def _note_lacking(self, doubt: str, effect: Effect, remedy: str) -> None:
        if effect.is_none and doubt:
            self.lacking.append(
                f"{self.title}: no difference was found, but the algebra could not show {doubt}"
            )
        if effect.is_none and not effect.antennas:
            self.lacking.append(f"{self.title}: no antenna that was tried has a gain to compare; {remedy}")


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
            second = b_name or choose_pattern(b, a_name if a_name in b.patterns and not b.default else "")
            if a_name or b_name or has_antenna:
                return [(first, second)]
            # Whole specs are compared, so their other patterns must not drop out.
            lost = [(name, "") for name in a.patterns if name != first]
            return [(first, second), *lost, *(("", name) for name in b.patterns if name != second)]
    return [
        (name * (name in names[0]), name * (name in names[1])) for name in dict.fromkeys(names[0] + names[1])
    ]
