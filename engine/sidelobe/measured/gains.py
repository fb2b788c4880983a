"""The one place where an export obtains its gains, so that no format knows an antenna."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.explain import describe
from sidelobe.measured.calibration import frequency_of
from sidelobe.plots.sampling import DECIMALS, MAX_POINTS, faithful_angles, rotation_of
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, number_text

# Rotations about the boresight, as `off_axis` gives them.
RIGHT, UP, LEFT, DOWN = 0, 90, 180, 270

_ROTATION_STEP = 5


@dataclass(frozen=True)
class Gains:
    """An antenna's gain by off-axis angle and `turn` about the boresight. Writers add to `warnings`."""

    antenna: Antenna
    fixed: dict[str, float]
    fill: float | None
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, antenna: Antenna, angles: dict[str, float], fill: float | None) -> Gains:
        core_of(antenna).require_single("export")
        return cls(antenna, core_of(antenna).second_angles(angles), fill)

    @property
    def rotation(self) -> str | None:
        """The name of the turn; None if the gain is the same at every turn."""
        name = rotation_of(self.antenna)
        return None if name in self.fixed else name

    @property
    def name(self) -> str:
        return self.antenna.pattern.name

    @property
    def title(self) -> str:
        return f"{self.name} ({core_of(self.antenna.pattern).spec.date})"

    @property
    def settings(self) -> str:
        extra = self.fixed | ({} if self.fill is None else {"fill": self.fill})
        return " ".join(
            [
                core_of(self.antenna).typed(),
                *(f"{name}={number_text(value)}" for name, value in extra.items()),
            ]
        ).strip()

    @property
    def frequency(self) -> float | None:
        """In GHz."""
        return frequency_of(self.antenna)

    def _plane(self, turn: float) -> dict[str, float]:
        return self.fixed | ({self.rotation: float(turn)} if self.rotation else {})

    def angles(self, *turns: float) -> Floats:
        """Off-axis angles between which straight lines follow the gain at each of these turns."""
        found = faithful_angles(self.antenna, [self._plane(turn) for turn in turns])
        if len(found) >= MAX_POINTS:
            self.warnings.append(
                f"the pattern has more detail than {len(found):,} angles can hold; the file smooths it"
            )
        return found

    def at(self, angles: Floats, turn: float) -> Floats:
        gains: Floats = self.antenna.gain(angles, **self._plane(turn))
        gaps = core_of(self.antenna).table(self._plane(turn)).undefined
        if self.fill is None and (gaps or not np.isfinite(gains).all()):
            where = (
                f"{gaps[0]}. {describe(gaps[0]).note}"
                if gaps
                else f"phi = {angles[~np.isfinite(gains)][0]:g}."
            )
            raise InputError(
                f"{self.name} defines no gain for {where} "
                "To write a value of your own there instead, give --fill DBI (fill=)."
            )
        return gains if self.fill is None else np.where(np.isfinite(gains), gains, self.fill)

    def across(self, angles: Floats, turn: float) -> Floats:
        """Along a whole cut, whose positive angles lie at this turn and negative ones opposite."""
        return np.where(angles < 0, self.at(abs(angles), (turn + 180) % 360), self.at(abs(angles), turn))

    def rows(self, angles: Floats, turn: float) -> list[tuple[str, str]]:
        return [
            (f"{angle:.{DECIMALS}f}".rstrip("0").rstrip("."), f"{gain:.4f}")
            for angle, gain in zip(angles, self.at(angles, turn), strict=True)
        ]

    def grid(self) -> list[tuple[int, str, str]]:
        """Rows of turn, off-axis angle and gain, the off-axis angle varying fastest."""
        turns = range(0, 361, _ROTATION_STEP) if self.rotation else [0]
        angles = self.angles(*turns)
        return [(turn, *row) for turn in turns for row in self.rows(angles, turn)]
