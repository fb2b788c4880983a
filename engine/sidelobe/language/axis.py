"""The kinds of angle that describe a direction, and the values that each runs through."""

from __future__ import annotations

from dataclasses import dataclass, field

OFF_AXIS, ROTATION, AZIMUTH, ELEVATION, ZENITH = "off-axis", "rotation", "azimuth", "elevation", "zenith"

# Each kind's usual ends, its value at the boresight, and its name in prose.
KINDS = {
    OFF_AXIS: (0.0, 180.0, 0.0, "off-axis angle"),
    ROTATION: (-180.0, 180.0, 0.0, "rotation about the boresight"),
    AZIMUTH: (-180.0, 180.0, 0.0, "azimuth"),
    ELEVATION: (-90.0, 90.0, 0.0, "elevation"),
    ZENITH: (0.0, 180.0, 90.0, "angle from the zenith"),
}


@dataclass(frozen=True)
class Axis:
    """An angle of the direction. One that wraps runs through a full turn, from wherever its text starts."""

    name: str
    kind: str
    low: float
    high: float
    low_is_closed: bool = True
    high_is_closed: bool = True
    about: str = field(default="", compare=False)
    symbol: str = field(default="", compare=False)

    @classmethod
    def usual(cls, name: str, kind: str) -> Axis:
        return cls(name, kind, *KINDS[kind][:2])

    @property
    def wraps(self) -> bool:
        return self.kind in (ROTATION, AZIMUTH)

    @property
    def boresight(self) -> float:
        value = self.low + (KINDS[self.kind][2] - self.low) % 360
        return value + 360 if value == self.low and not self.low_is_closed else value

    @property
    def words(self) -> str:
        return KINDS[self.kind][3]

    def __str__(self) -> str:
        signs = ["<=" if is_closed else "<" for is_closed in (self.low_is_closed, self.high_is_closed)]
        return f"{self.low:g} {signs[0]} {self.name} {signs[1]} {self.high:g}"


# The main angle of a pattern that declares none.
PHI = Axis.usual("phi", OFF_AXIS)
