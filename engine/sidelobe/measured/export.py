"""Writes a pattern in the file formats that other programs read."""

from __future__ import annotations

import math
import textwrap
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from sidelobe import __version__
from sidelobe.antenna import Antenna
from sidelobe.errors import InputError, SidelobeWarning
from sidelobe.evaluate.explain import describe
from sidelobe.files import PathLike, write_atomically
from sidelobe.measured.calibration import frequency_of
from sidelobe.sampling import DECIMALS, MAX_POINTS, faithful_angles, rotation_of
from sidelobe.units import Floats, number_text

_ENDINGS = {".msi": "msi", ".pln": "msi", ".pattern": "stk", ".stk": "stk", ".s1717": "s1717", ".csv": "csv"}
_ROTATION_STEP = 5
_NO_CROSS_POLAR = -99
_TITLE_WIDTH, _COMMENT_WIDTH = 52, 80
_COARSE_ERROR_DB = 0.1


def export(
    antenna: Antenna,
    output: PathLike,
    *,
    format: str | None = None,
    fill: float | None = None,
    **angles: float,
) -> None:
    """Write "msi", "stk", "s1717" or "csv"; by default the file's ending decides.

    Where the text defines no gain, `fill` must say what to write. A pattern that turns about the
    boresight is written in two angles, unless a keyword fixes that angle.
    """
    antenna._require_single("export")
    style = format or _ENDINGS.get(Path(output).suffix.lower())
    if style not in _WRITERS:
        raise InputError(
            f"{output}: cannot tell the format; end the name in {', '.join(_ENDINGS)}, "
            f"or give --format {'|'.join(_WRITERS)}"
        )
    if fill is not None and not math.isfinite(fill):
        raise InputError(f"the fill value is {fill}; give a finite gain in dBi")
    source = _Source(antenna, antenna._plane(angles), fill, [])
    write_atomically(output, "\n".join(_WRITERS[style](source)) + "\n")
    for message in dict.fromkeys(source.warnings):
        warnings.warn(message, SidelobeWarning, stacklevel=2)


@dataclass(frozen=True)
class _Source:
    antenna: Antenna
    fixed: dict[str, float]
    fill: float | None
    warnings: list[str]

    @property
    def rotation(self) -> str | None:
        name = rotation_of(self.antenna)
        return None if name in self.fixed else name

    @property
    def title(self) -> str:
        return f"{self.antenna.pattern.name} ({self.antenna.pattern._spec.date})"

    @property
    def settings(self) -> str:
        extra = self.fixed | ({} if self.fill is None else {"fill": self.fill})
        return " ".join(
            [self.antenna._typed(), *(f"{name}={number_text(value)}" for name, value in extra.items())]
        ).strip()

    def plane(self, turn: float) -> dict[str, float]:
        return self.fixed | ({self.rotation: float(turn)} if self.rotation else {})

    def angles(self, *turns: float) -> Floats:
        found = faithful_angles(self.antenna, [self.plane(turn) for turn in turns])
        if len(found) >= MAX_POINTS:
            self.warnings.append(
                f"the pattern has more detail than {len(found):,} angles can hold; the file smooths it"
            )
        return found

    def gains(self, angles: Floats, turn: float) -> Floats:
        gains: Floats = self.antenna.gain(angles, **self.plane(turn))
        gaps = self.antenna._table(self.plane(turn)).undefined
        if self.fill is None and (gaps or not np.isfinite(gains).all()):
            where = (
                f"{gaps[0]}. {describe(gaps[0]).note}"
                if gaps
                else f"phi = {angles[~np.isfinite(gains)][0]:g}."
            )
            raise InputError(
                f"{self.antenna.pattern.name} defines no gain for {where} "
                "To write a value of your own there instead, give --fill DBI (fill=)."
            )
        return gains if self.fill is None else np.where(np.isfinite(gains), gains, self.fill)

    def rows(self, angles: Floats, turn: float) -> list[tuple[str, str]]:
        return [
            (_angle_text(angle), f"{gain:.4f}")
            for angle, gain in zip(angles, self.gains(angles, turn), strict=True)
        ]

    def grid(self) -> list[tuple[int, str, str]]:
        turns = range(0, 361, _ROTATION_STEP) if self.rotation else [0]
        angles = self.angles(*turns)
        return [(turn, *row) for turn in turns for row in self.rows(angles, turn)]


def _angle_text(angle: float) -> str:
    return f"{angle:.{DECIMALS}f}".rstrip("0").rstrip(".")


def _msi(source: _Source) -> list[str]:
    half = np.arange(181.0)
    halves = {turn: source.gains(half, turn) for turn in (0, 90, 180, 270)}
    peak = max(gains.max() for gains in halves.values())
    frequency = frequency_of(source.antenna)
    lines = [
        f"NAME {source.antenna.pattern.name}",
        *([f"FREQUENCY {frequency * 1000:.10g}"] if frequency else []),
    ]
    lines += [f"GAIN {peak:.4f} dBi", f"COMMENT {source.title} {source.settings}, by Sidelobe {__version__}"]
    for name, turn in (("HORIZONTAL", 0), ("VERTICAL", 90)):
        circle = np.append(halves[turn], halves[turn + 180][-2:0:-1])
        lines += [f"{name} 360", *(f"{angle} {peak - gain:.4f}" for angle, gain in enumerate(circle))]
    fine = source.angles(0)
    errors = abs(np.interp(fine, half, halves[0]) - source.gains(fine, 0))
    if errors.max() > _COARSE_ERROR_DB:
        source.warnings.append(
            f"MSI has steps of 1°, and between them this pattern is missed by up to {errors.max():.1f} dB "
            f"(at {fine[errors.argmax()]:.3g}°); the other formats follow it closely"
        )
    return lines


def _stk(source: _Source) -> list[str]:
    grid = source.grid()
    kind = (
        ["PhiThetaPattern", "AngleUnits Degrees"]
        if source.rotation
        else ["SymmetricPattern", "AngleUnits Degrees", "OrderOfInterpolation 1"]
    )
    rows = (" ".join(map(str, row if source.rotation else row[1:])) for row in grid)
    return ["stk.v.6.0", *kind, f"NumberOfPoints {len(grid)}", "PatternData", *rows]


def _type_200(source: _Source) -> list[str]:
    remark = f"Gains in dBi. No cross-polar data: {_NO_CROSS_POLAR} fills that column."
    comments = textwrap.wrap(source.settings, _COMMENT_WIDTH) or ["Default parameters"]
    if len(comments) > 1 or len(source.title) > _TITLE_WIDTH:
        source.warnings.append(f"the header has no room for all of this: {source.title} {source.settings}")
    turns = range(0, 360, 15 if source.rotation else 90)
    lines = [
        source.title[:_TITLE_WIDTH],
        comments[0],
        remark,
        f"200 0 0 {frequency_of(source.antenna) or 0:.10g}",
        str(len(turns)),
    ]
    for turn in turns:
        rows = source.rows(source.angles(turn), turn)
        lines += [
            str(turn),
            f"{len(rows)} 5",
            *(f"{angle} {gain} 0.0 {_NO_CROSS_POLAR} 0.0" for angle, gain in rows),
        ]
    return lines


def _csv(source: _Source) -> list[str]:
    lines = [f"# {source.title} {source.settings}; by Sidelobe {__version__}"]
    if source.rotation:
        return [
            *lines,
            f"phi,{source.rotation},gain_dbi",
            *(f"{angle},{turn},{gain}" for turn, angle, gain in source.grid()),
        ]
    return [*lines, "phi,gain_dbi", *(f"{angle},{gain}" for _, angle, gain in source.grid())]


_WRITERS: dict[Any, Callable[[_Source], list[str]]] = {
    "msi": _msi,
    "stk": _stk,
    "s1717": _type_200,
    "csv": _csv,
}
