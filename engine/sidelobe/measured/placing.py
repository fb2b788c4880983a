"""Says where a measured cut lies in a pattern, whichever angles the pattern takes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from sidelobe.api.objects import Antenna
from sidelobe.language.axis import AZIMUTH, ZENITH
from sidelobe.measured.cut import CO_POLAR, Cut
from sidelobe.measured.limit import Plane, Side, other_output
from sidelobe.plots.directions import axes_of, beam_of, bearing_of, fixed_angles, is_off_axis
from sidelobe.plots.sampling import rotation_of
from sidelobe.plots.sweeps import BORESIGHT, RIGHT, UP
from sidelobe.support.errors import InputError

_SAME_DB = 0.5


@dataclass(frozen=True)
class Placing:
    """`fixed` holds in every direction, and `chosen` moves the horizontal or the vertical cut."""

    antenna: Antenna
    fixed: Side
    chosen: Side

    @classmethod
    def of(cls, antenna: Antenna, angles: Mapping[str, Any], elevation: float | None) -> Placing:
        """Refuses what has no meaning."""
        if antenna.unit != "dBi":
            raise InputError(f"a cut is judged in dBi, but {other_output(antenna)}choose a pattern of gains")
        if elevation and not is_off_axis(antenna):
            raise InputError(
                f"--elevation corrects a dish's sweep, but {antenna.pattern.name} takes no off-axis angle; "
                "place the cut with the pattern's own angles, as name=value"
            )
        return cls(antenna, *fixed_angles(antenna, angles))

    @property
    def has_boresight_beam(self) -> bool:
        return is_off_axis(self.antenna)

    def plane_of(self, cut: Cut, cuts: Sequence[Cut], notes: list[str]) -> Plane:
        """`cuts` are all those of the measurement, as they were read."""
        turn = (cut.plane or 0.0) % 360
        if self.has_boresight_beam:
            rotation = rotation_of(self.antenna)
            if cut.plane is None and rotation and rotation not in self.fixed:
                notes.append(
                    f"{cut}: it states no plane, so {rotation} is taken as 0; --plane (plane=) sets it"
                )
            stated = {rotation} if cut.plane is not None else set()
            return Plane(turn, {name: value for name, value in self.fixed.items() if name not in stated})
        if ZENITH in axes_of(self.antenna) and cut.angles[0] >= 0 and 45 < _peak_angle(cut) < 135:
            raise InputError(
                f"{cut}: it peaks at {_peak_angle(cut):g}°, so its angles seem to count from the zenith; "
                "a cut counts from the boresight, so give 90° minus each angle, and --plane 90"
            )
        if cut.plane is None and not cut.sweeps_azimuth:
            raise InputError(
                f"{cut}: it states no plane, and {self.antenna.pattern.name} differs from plane to plane; "
                "give --plane 0 for a cut in azimuth or --plane 90 for one in elevation (plane=)"
            )
        return Plane(turn, self.fixed, BORESIGHT if turn % 90 else self._through(cut, cuts, notes))

    @cached_property
    def _beam(self) -> Side:
        return beam_of(self.antenna, self.fixed)

    def beam_along(self, cut: Cut) -> float:
        """The angle at which a horizontal or vertical cut passes the pattern's beam; 0 for any other."""
        turn = (cut.plane or 0.0) % 360
        if self.has_boresight_beam or turn % 90:
            return 0.0
        return bearing_of(self.antenna, self._beam)[bool(turn % 180)] * (1 if turn < 180 else -1)

    def _through(self, cut: Cut, cuts: Sequence[Cut], notes: list[str]) -> tuple[float, float]:
        """A horizontal cut's elevation or a vertical one's azimuth: the user's, the file's, or else 0."""
        is_level = not (cut.plane or 0) % 180
        names = [axis.name for axis in axes_of(self.antenna).values() if (axis.kind != AZIMUTH) == is_level]
        words = "an elevation" if is_level else "an azimuth"
        if not names or names[0] in self.chosen:
            return bearing_of(self.antenna, self.chosen)
        if offset := _crossing(cuts)[is_level]:
            notes.append(
                f"{cut}: the file's two cuts agree at their peaks and not at 0°, so it is taken to lie at "
                f"{words} of {offset:g}°; {names[0]}=DEGREES places it"
            )
            return (0.0, offset) if is_level else (offset, 0.0)
        if bearing_of(self.antenna, self._beam)[is_level]:
            notes.append(
                f"{cut}: it is taken to lie at {words} of 0°, beside the pattern's beam; "
                f"if it was measured through the beam, give {names[0]}={self._beam[names[0]]:g}"
            )
        return BORESIGHT


def _crossing(cuts: Sequence[Cut]) -> tuple[float, float]:
    """The azimuth and elevation at which a horizontal and a vertical cut meet, by their own levels."""
    found = [
        [cut for cut in cuts if cut.plane == turn and cut.polarization == CO_POLAR] for turn in (RIGHT, UP)
    ]
    if not all(found):
        return BORESIGHT
    pair = [group[0] for group in found]
    ahead = [np.interp(0, cut.angles, cut.levels, left=np.nan, right=np.nan) for cut in pair]
    tops = [cut.levels.max() for cut in pair]
    if not abs(tops[0] - tops[1]) <= _SAME_DB < abs(ahead[0] - ahead[1]):
        return BORESIGHT
    azimuth, elevation = (_peak_angle(cut) for cut in pair)
    return (azimuth, elevation) if abs(elevation) <= 90 else BORESIGHT


def _peak_angle(cut: Cut) -> float:
    """Of a flat top, the angle nearest to 0°."""
    tops = cut.angles[cut.levels >= cut.levels.max() - 1e-9]
    return float(tops[abs(tops).argmin()])
