"""The one place where an export obtains its gains, so that no format knows an antenna."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.explain import describe
from sidelobe.language.axis import ROTATION
from sidelobe.measured.calibration import frequency_of
from sidelobe.plots import sweeps
from sidelobe.plots.directions import axes_of, beam_of, bearing_of, fixed_angles, is_off_axis
from sidelobe.plots.labels import column_of
from sidelobe.plots.sampling import DECIMALS, FINE_DB, LOBED_DB, MAX_POINTS, faithful_angles, survey
from sidelobe.plots.sweeps import RIGHT, UP, Sweep
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, number_text

# The steps in rotation and the most rows of a grid. An envelope needs its steps; lobes need an even net.
_ENVELOPE_GRID, _LOBED_GRID = (5, 1_000_000), (2, 100_000)
_SECOND_VALUES = 181
_NEAR_PEAK_DB, _COARSE_DB = 10.0, 0.5


@dataclass(frozen=True)
class Gains:
    """An antenna's gain by off-axis angle and `turn` about the boresight. Writers add to `warnings`.

    `fixed` holds in every direction, and `chosen` picks the cuts of a pattern in azimuth and elevation.
    """

    antenna: Antenna
    fixed: dict[str, float]
    chosen: dict[str, float]
    fill: float | None
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, antenna: Antenna, angles: dict[str, float], fill: float | None) -> Gains:
        core_of(antenna).require_single("export")
        return cls(antenna, *fixed_angles(antenna, angles), fill)

    def __post_init__(self) -> None:
        self.warnings.extend(
            f"the direction does not set {name}, so the file holds only {name} = 0; "
            f"give {name}=DEGREES to choose"
            for name in self._assumed
        )

    @property
    def _assumed(self) -> dict[str, float]:
        """The second angles that neither the direction nor the user sets."""
        definition = core_of(self.antenna.pattern).definition
        known = {*self.fixed, *definition.direction.values()}
        return {name: angle.resting for name, angle in definition.angles.items() if name not in known}

    @property
    def is_round(self) -> bool:
        """Whether the gain is the same at every turn."""
        rotation = axes_of(self.antenna).get(ROTATION)
        return is_off_axis(self.antenna) and (rotation is None or rotation.name in self.fixed)

    @property
    def name(self) -> str:
        return self.antenna.pattern.name

    @property
    def title(self) -> str:
        return f"{self.name} ({core_of(self.antenna.pattern).spec.date})"

    @property
    def settings(self) -> str:
        extra = self.fixed | self._assumed | self.chosen | ({} if self.fill is None else {"fill": self.fill})
        words = (f"{name}={number_text(value)}" for name, value in extra.items())
        return " ".join([core_of(self.antenna).typed(), *words]).strip()

    @property
    def frequency(self) -> float | None:
        """In GHz."""
        return frequency_of(self.antenna)

    @cached_property
    def beam(self) -> tuple[float, float]:
        """The azimuth and elevation of the highest gain, for a pattern in such angles."""
        if is_off_axis(self.antenna):
            return sweeps.BORESIGHT
        return bearing_of(self.antenna, beam_of(self.antenna, self.fixed))

    @cached_property
    def crossing(self) -> tuple[float, float]:
        """Where the horizontal and the vertical cut meet: in the beam, unless the user chooses."""
        if not self.chosen:
            return self.beam
        return bearing_of(self.antenna, beam_of(self.antenna, self.fixed) | self.chosen)

    def crossing_words(self) -> str:
        """What a reader must know of cuts that miss the boresight. It is also added to the warnings."""
        azimuth, elevation = self.crossing
        cuts = [f"the horizontal cut lies at an elevation of {elevation:g} deg"] * bool(elevation)
        cuts += [f"the vertical cut lies at an azimuth of {azimuth:g} deg"] * bool(azimuth)
        words = " and ".join(cuts)
        if words and not self.chosen:
            boresight = " ".join(f"{axis.name}={axis.boresight:g}" for axis in axes_of(self.antenna).values())
            self.warnings.append(
                f"{words}, through the beam; for cuts through the boresight, give {boresight}"
            )
        return words

    @cached_property
    def _survey(self) -> tuple[float, bool]:
        return survey([sweeps.circle(self.antenna, turn, self.fixed, self.beam) for turn in (RIGHT, UP)])

    @property
    def has_nulls(self) -> bool:
        return self._survey[1]

    def ray(self, turn: float) -> Sweep:
        """From the boresight to the back."""
        if self.chosen:
            raise InputError(
                f"this format holds every direction, so {next(iter(self.chosen))} cannot be fixed; "
                "leave it out, or write cuts as MSI, NSMA or CSV"
            )
        return sweeps.ray(self.antenna, turn, self.fixed)

    def cut(self, turn: float) -> Sweep:
        """A whole principal cut, whose positive angles lie at this turn and negative ones opposite."""
        self._require_whole([sweeps.plane_at(self.antenna, side, self.fixed) for side in (turn, turn + 180)])
        return sweeps.circle(self.antenna, turn, self.fixed, self.crossing)

    def angles(self, *lines: Sweep) -> Floats:
        """Angles between which straight lines follow the gain along each of these."""
        return self._angles(lines, MAX_POINTS)

    def _angles(self, lines: Sequence[Sweep], most: int) -> Floats:
        found = faithful_angles(lines, self._survey[0], LOBED_DB if self.has_nulls else FINE_DB, most)
        if len(found) >= most:
            self.warnings.append(
                f"the pattern has more detail than {len(found):,} angles can hold; the file smooths it"
            )
        return found

    def at(self, line: Sweep, angles: Floats) -> Floats:
        gains, depth = line.gain(angles), self._survey[0]
        if (gains < depth).any():
            self.warnings.append(f"the nulls are written as {depth:g} {self.antenna.unit}")
        gains = np.maximum(gains, depth)
        if self.fill is None and not np.isfinite(gains).all():
            for gap in core_of(self.antenna).table(self.fixed).undefined * (not is_off_axis(self.antenna)):
                raise self._no_gain(f"{gap}. {describe(gap).note}")
            missing, main = abs(angles[~np.isfinite(gains)][0]), self.antenna.pattern.main_angle
            raise self._no_gain(
                f"{main} = {missing:g}{' at some rotation' * (not self.is_round)}."
                if is_off_axis(self.antenna)
                else "some directions, which `sidelobe plot` shows."
            )
        return gains if self.fill is None else np.where(np.isfinite(gains), gains, self.fill)

    def _require_whole(self, planes: Sequence[dict[str, float]]) -> None:
        """A gap may be too narrow for any sample to fall in it."""
        for plane in planes if self.fill is None and is_off_axis(self.antenna) else ():
            for gap in (s for s in sweeps.stretches_of(self.antenna, plane) if not s.is_defined):
                raise self._no_gain(f"{gap}. {describe(gap).note}")

    def _no_gain(self, where: str) -> InputError:
        value = "DBI" if self.antenna.unit == "dBi" else "LEVEL"
        return InputError(
            f"{self.name} defines no {core_of(self.antenna).output.about} for {where} "
            f"To write a value of your own there instead, give --fill {value} (fill=)."
        )

    def rows(self, line: Sweep, angles: Floats) -> list[tuple[str, str]]:
        return [
            (_text(angle), f"{gain:.4f}") for angle, gain in zip(angles, self.at(line, angles), strict=True)
        ]

    def half_plane(self, turn: float) -> list[tuple[str, str]]:
        """Rows of off-axis angle and gain."""
        self._require_whole([sweeps.plane_at(self.antenna, turn, self.fixed)])
        line = self.ray(turn)
        return self.rows(line, self.angles(line))

    def grid(self) -> list[tuple[str, str, str]]:
        """Rows of turn, off-axis angle and gain, the off-axis angle varying fastest."""
        if self.is_round:
            return [("0", *row) for row in self.half_plane(RIGHT)]
        is_envelope = is_off_axis(self.antenna) and not self.has_nulls
        step, most = _ENVELOPE_GRID if is_envelope else _LOBED_GRID
        turns = np.arange(0.0, 361, step)
        self._require_whole([sweeps.plane_at(self.antenna, turn, self.fixed) for turn in turns])
        lines = [self.ray(turn) for turn in turns]
        if is_envelope:
            return self._stacked(turns, lines, self._angles(lines, most // len(turns)))
        return self._lobed(turns, lines, [self.ray(turn + step / 2) for turn in turns[:-1]])

    def _lobed(self, values: Floats, lines: list[Sweep], between: list[Sweep]) -> list[tuple[str, str, str]]:
        """A grid of limited size, whose error is measured where it matters: in the middle of each cell."""
        depth = self._survey[0]
        angles = faithful_angles(lines[::3], depth, LOBED_DB, _LOBED_GRID[1] // len(lines))
        gains = np.array([self.at(line, angles) for line in lines])
        joined = (gains[1:, 1:] + gains[1:, :-1] + gains[:-1, 1:] + gains[:-1, :-1]) / 4
        true = np.array([line.gain((angles[1:] + angles[:-1]) / 2) for line in between])
        is_near = (true > gains.max() - _NEAR_PEAK_DB) & (np.diff(angles) > 1e-4)
        if (error := abs(joined[is_near] - true[is_near]).max(initial=0)) > _COARSE_DB:
            self.warnings.append(
                f"between its points the grid misses the pattern by up to {error:.1f} dB, "
                f"within {_NEAR_PEAK_DB:g} dB of the peak; a cut follows it closely"
            )
        return self._stacked(values, lines, angles)

    def _stacked(self, values: Floats, lines: list[Sweep], angles: Floats) -> list[tuple[str, str, str]]:
        return [
            (_text(x), *row) for x, line in zip(values, lines, strict=True) for row in self.rows(line, angles)
        ]

    def table(self) -> list[tuple[str, ...]]:
        """A heading and rows in the text's own angles."""
        main, *second = axes_of(self.antenna).values()
        heading = column_of(core_of(self.antenna).output)
        if self.is_round:
            return [(main.name, heading), *self.half_plane(RIGHT)]
        if is_off_axis(self.antenna):
            return [(main.name, second[0].name, heading), *((x, turn, g) for turn, x, g in self.grid())]
        first, *rest = [axis for axis in (main, *second) if axis.name not in self.chosen] or [main]
        held = {name: value for name, value in self.chosen.items() if name != first.name}
        if not rest:
            line = sweeps.along(self.antenna, first, self.fixed | held)
            cells = list(map(_text, held.values()))
            return [
                (first.name, *held, heading),
                *((x, *cells, g) for x, g in self.rows(line, self.angles(line))),
            ]
        values = np.linspace(rest[0].low, rest[0].high, 2 * _SECOND_VALUES - 1)
        lines = [sweeps.along(self.antenna, first, self.fixed | {rest[0].name: float(x)}) for x in values]
        rows = self._lobed(values[::2], lines[::2], lines[1::2])
        return [(first.name, rest[0].name, heading), *((x, y, gain) for y, x, gain in rows)]


def _text(angle: float) -> str:
    return f"{angle + 0.0:.{DECIMALS}f}".rstrip("0").rstrip(".")
