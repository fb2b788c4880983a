"""The pattern as a limit on one cut. All that the verdict knows of an antenna's insides is here."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.codegen import compile_condition
from sidelobe.evaluate.program import with_angle
from sidelobe.evaluate.table import Stretch
from sidelobe.plots import sweeps
from sidelobe.plots.directions import beam_of, is_off_axis
from sidelobe.plots.lines import Line
from sidelobe.plots.sampling import survey
from sidelobe.support.units import Floats

Mask = NDArray[np.bool_]
Side = dict[str, float]

_CROSS_POLAR_NAME = re.compile(r"cross.?pol|x.?pol", re.IGNORECASE)
_BEAM_DB = 3.0


def title_of(antenna: Antenna) -> str:
    """The pattern's name and parameters. An array of antennas is refused."""
    core_of(antenna).require_single("comply")
    return f"{antenna.pattern.name} {core_of(antenna).typed()}"


def other_output(antenna: Antenna) -> str:
    """The middle of a refusal: what the pattern gives instead of dBi, and any way to make it a gain."""
    output = core_of(antenna).output
    remedy = f"give {output.without}, or " if output.without else ""
    return f"{antenna.pattern.name} gives {output.about} in {output.unit}; {remedy}"


def peak_of(antenna: Antenna) -> float:
    """The gain in the beam; NaN if the text gives none there."""
    return float(antenna.gain(0.0) if is_off_axis(antenna) else antenna.gain(**beam_of(antenna, {})))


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


class Plane(NamedTuple):
    """Where a cut lies in the pattern: the arguments of `sweeps.circle`."""

    turn: float
    fixed: Side
    through: tuple[float, float] = sweeps.BORESIGHT


@dataclass(frozen=True)
class Limit:
    """`chosen_percent` and `between` are the user's share and range."""

    antenna: Antenna
    plane: Plane
    chosen_percent: float | None
    between: tuple[float, float]

    @cached_property
    def _sweep(self) -> sweeps.Sweep:
        return sweeps.circle(self.antenna, *self.plane)

    @cached_property
    def _null_depth(self) -> float | None:
        """The level that stands for the pattern's nulls, if it has any along the cut."""
        # Format 1 has no nulls, and most cuts are judged against it.
        if core_of(self.antenna.pattern).spec.version == 1:
            return None
        depth, has_nulls = survey([self._sweep])
        return depth if has_nulls else None

    @property
    def notes(self) -> list[str]:
        words = "the pattern has nulls, so it is no envelope, and any level that fills a null exceeds it"
        return [words] * (self._null_depth is not None)

    def gains(self, angles: Floats) -> Floats:
        """The limit at signed angles."""
        return np.maximum(self._sweep.gain(angles), self._null_depth or -np.inf)

    @property
    def spares_main_lobe(self) -> bool:
        """Only a pattern about a boresight says where the main lobe must lie."""
        return is_off_axis(self.antenna) and not is_cross_polar(self.antenna)

    @property
    def has_boresight_beam(self) -> bool:
        return is_off_axis(self.antenna)

    def in_beam(self, angles: Floats, reach: float) -> Mask:
        """Which angles lie within `reach` of where the pattern has its beam."""
        if self.has_boresight_beam:
            return abs(angles) <= reach
        gains = self.gains(angles)
        highest = np.fmax.reduce(np.append(gains, self.gains(np.arange(-1800, 1801) / 10)))
        beam = np.concatenate([[-np.inf], angles[gains >= highest - _BEAM_DB], [np.inf]])
        after = beam.searchsorted(angles)
        return np.asarray(np.minimum(angles - beam[after - 1], beam[after] - angles) <= reach)

    def applies(self, angles: Floats) -> Mask:
        """Which of the angles the rule is for."""
        size = abs(angles)
        inside: Mask = (self.between[0] <= size) & (size <= self.between[1])
        if self._acceptance and self._acceptance.ranges:
            inside &= np.any([self._holds(span.formula, angles) for span in self._acceptance.ranges], axis=0)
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
        if not is_off_axis(self.antenna):
            words.append(", main lobe included" + "," * bool(ranges))
        if ranges:
            words.append(f" for {ranges}")
        if self.between != (0, 180):
            words.append(f", from {self.between[0]:g}° to {self.between[1]:g}° only")
        return f"{''.join(words)} ({clause})"

    @property
    def undefined(self) -> tuple[str, ...]:
        if not self._has_stretches:
            return tuple(
                f"{round(low, 4) + 0:g}° to {round(high, 4) + 0:g}°" for low, high in self._line.gaps
            )
        return tuple(dict.fromkeys(str(stretch) for stretch in self._stretches if not stretch.is_defined))

    @property
    def breakpoints(self) -> Floats:
        """The first and last angle of every segment, on both sides, and where else the limit jumps."""
        ends = np.array([end for stretch in self._stretches for end in (stretch.first, stretch.last)])
        ends, line = np.union1d(-ends, ends), self._line
        found = np.append(line.angles[line.steps], [] if self._has_stretches else line.gaps)
        return np.union1d(ends, found[abs(found[:, None] - ends).min(axis=1, initial=1) > 1e-4])

    @property
    def first_segment_end(self) -> float:
        return min((stretch.last for stretch in self._stretches if stretch.last > 0), default=math.inf)

    @cached_property
    def _line(self) -> Line:
        return Line.of(self._sweep)

    @cached_property
    def _sides(self) -> list[Side]:
        """An off-axis pattern's second angles on the negative and the positive side of the boresight."""
        turn, fixed, _ = self.plane
        turns = (turn + 180, turn) if is_off_axis(self.antenna) else ()
        return [sweeps.plane_at(self.antenna, side, fixed) for side in turns]

    @cached_property
    def _stretches(self) -> list[Stretch]:
        return [stretch for side in self._sides for stretch in sweeps.stretches_of(self.antenna, side)]

    @property
    def _has_stretches(self) -> bool:
        """Whether the segments of the main angle make up the whole cut."""
        return bool(self._sides) and all(sweeps.stretches_of(self.antenna, side) for side in self._sides)

    @cached_property
    def _acceptance(self) -> Any:
        """The spec's rule, if it has one for this antenna all along the cut."""
        rule = core_of(self.antenna).binding.definition.acceptance
        return rule if rule and self._holds(rule.when, np.arange(-180.0, 181)).all() else None

    def _holds(self, condition: Any, angles: Floats) -> Mask:
        binding, (turn, fixed, through) = core_of(self.antenna).binding, self.plane
        with np.errstate(all="ignore"):
            test = compile_condition(binding.instance.context.condition(condition))
            if self._sides:
                behind, ahead = (test(with_angle(binding.at(side), abs(angles))) for side in self._sides)
                return np.asarray(np.where(angles < 0, behind, ahead), dtype=bool)
            own = sweeps.angles_on(self.antenna, angles, turn, through)
            main = own.pop(self.antenna.pattern.main_angle)
            return np.broadcast_to(test(with_angle(binding.at(fixed | own), main)), angles.shape)
