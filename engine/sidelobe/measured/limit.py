"""The pattern as a limit on one cut. All that the verdict knows of an antenna's insides is here."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.codegen import compile_condition
from sidelobe.evaluate.program import with_angle
from sidelobe.evaluate.table import Stretch
from sidelobe.plots.sampling import rotation_of
from sidelobe.support.units import Floats

Mask = NDArray[np.bool_]
Side = dict[str, float]

_CROSS_POLAR_NAME = re.compile(r"cross.?pol|x.?pol", re.IGNORECASE)


def title_of(antenna: Antenna) -> str:
    """The pattern's name and parameters. An array of antennas is refused."""
    core_of(antenna).require_single("comply")
    return f"{antenna.pattern.name} {core_of(antenna).typed()}"


def second_angles(antenna: Antenna, angles: Mapping[str, Any] | None) -> Side:
    return core_of(antenna).second_angles(dict(angles or {}))


def values_in(antenna: Antenna, unit: str) -> list[float]:
    """The antenna's parameters that have this unit."""
    return [
        float(antenna.derived[name])
        for name, parameter in core_of(antenna.pattern).definition.parameters.items()
        if parameter.unit == unit and name in antenna.derived
    ]


def aperture_of(antenna: Antenna) -> float:
    """The largest dimension in wavelengths; NaN if the spec cannot tell."""
    return core_of(antenna).binding.evaluate(core_of(antenna.pattern).definition.aperture, {})


def is_cross_polar(antenna: Antenna) -> bool:
    return bool(_CROSS_POLAR_NAME.search(antenna.pattern.name.rpartition("/")[2]))


def sides_of(antenna: Antenna, plane: float | None, fixed: Side) -> tuple[Side, Side]:
    """The second angles on the negative and the positive side of the boresight."""
    rotation = rotation_of(antenna)
    if rotation is None or (plane is None and rotation in fixed):
        return fixed, fixed
    plane = (plane or 0.0) % 360
    return fixed | {rotation: (plane + 180) % 360}, fixed | {rotation: plane}


@dataclass(frozen=True)
class Limit:
    """`chosen_percent` and `between` are the user's share and range."""

    antenna: Antenna
    sides: tuple[Side, Side]
    chosen_percent: float | None
    between: tuple[float, float]

    def gains(self, angles: Floats) -> Floats:
        """The limit at ascending, signed angles."""
        halves = np.split(angles, [int(angles.searchsorted(0))])
        return np.concatenate(
            [self.antenna.gain(abs(half), **side) for half, side in zip(halves, self.sides, strict=True)]
        )

    def applies(self, angles: Floats) -> Mask:
        """Which of the angles the rule is for."""
        size = abs(angles)
        inside: Mask = (self.between[0] <= size) & (size <= self.between[1])
        if self._acceptance and self._acceptance.ranges:
            inside &= np.any([self._holds(span.formula, size) for span in self._acceptance.ranges], axis=0)
        return inside

    @property
    def percent(self) -> float:
        if self.chosen_percent is not None:
            return self.chosen_percent
        return float(self._acceptance.percent.tree.value()) if self._acceptance else 100.0

    @property
    def rule(self) -> str:
        clause, ranges = "the spec sets no share", ""
        if self._acceptance:
            clause = self._acceptance.percent.ref
            ranges = " or ".join(span.formula.text for span in self._acceptance.ranges)
        if self.chosen_percent is not None:
            clause = "your percentage"
        share = f"at least {self.percent:g}% of the peaks must not exceed"
        words = ["no peak may exceed" if self.percent == 100 else share, " the pattern"]
        if ranges:
            words.append(f" for {ranges}")
        if self.between != (0, 180):
            words.append(f", from {self.between[0]:g}° to {self.between[1]:g}° only")
        return f"{''.join(words)} ({clause})"

    @property
    def undefined(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(str(stretch) for stretch in self._stretches if not stretch.is_defined))

    @property
    def breakpoints(self) -> Floats:
        """The first and last angle of every segment, on both sides."""
        ends = np.array([end for stretch in self._stretches for end in (stretch.first, stretch.last)])
        return np.union1d(-ends, ends)

    @property
    def first_segment_end(self) -> float:
        return min((stretch.last for stretch in self._stretches if stretch.last > 0), default=math.inf)

    @cached_property
    def _stretches(self) -> list[Stretch]:
        return [stretch for side in self.sides for stretch in core_of(self.antenna).table(side).stretches]

    @cached_property
    def _acceptance(self) -> Any:
        """The spec's rule, if it has one for this antenna and plane."""
        rule = core_of(self.antenna).binding.definition.acceptance
        return rule if rule and self._holds(rule.when, np.zeros(1)).all() else None

    def _holds(self, condition: Any, size: Floats) -> Mask:
        binding = core_of(self.antenna).binding
        with np.errstate(all="ignore"):
            test = compile_condition(binding.instance.context.condition(condition))
            return np.broadcast_to(test(with_angle(binding.at(self.sides[1]), size)), size.shape)
