"""The work of a whole study, beside pycraf: geometry, new antennas, arrays of elements, and docs/study.md."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from astropy import units
from pycraf import antenna, conversions, geometry

import sidelobe
from environment import ROOT
from racing import RANDOM, Call, race

DEG, DBI, DB, ONE = units.deg, conversions.dBi, conversions.dB, conversions.dimless
WAVELENGTH = 0.299792458 / 15 * units.m
PANEL = 5 * DBI, 30 * DB, 30 * DB, 65 * DEG, 65 * DEG, 0.5 * ONE, 0.5 * ONE, 8, 8
# In a deep null the sum is all rounding, and so is its level.
DEEPEST_NULL = -60.0
NEW_ANTENNAS = 200


class Contenders(NamedTuple):
    ours: Call
    theirs: Call
    # Where the two must agree.
    compared: Any = True

    def agree(self, ours: Any, theirs: Any) -> bool:
        difference = np.maximum(ours, DEEPEST_NULL) - np.maximum(theirs, DEEPEST_NULL)
        return bool(np.all(abs(difference) <= 1e-6, where=self.compared))


def documented_study() -> dict[str, Any]:
    """The names that the first program in docs/study.md defines."""
    page = (ROOT / "docs" / "study.md").read_text("utf-8")
    names: dict[str, Any] = {}
    exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0], names)
    return names


def from_directions(size: int) -> Contenders:
    dish = sidelobe.load("F.699-8").bind(D=3.0, f=15.0, G_max=51.0)
    azimuth, elevation = RANDOM.uniform(0, 360, size), RANDOM.uniform(-90, 90, size)
    angles = 10 * DEG, 20 * DEG, azimuth * DEG, elevation * DEG
    return Contenders(
        lambda: dish.gain_towards(azimuth, elevation, (10, 20)),
        lambda: (
            antenna.fl_pattern(
                geometry.true_angular_distance(*angles), 3 * units.m, WAVELENGTH, 51 * DBI
            ).value
        ),
    )


def antenna_for_each_angle(size: int, smallest: float, largest: float) -> Contenders:
    pattern, phi = sidelobe.load("F.699-8"), RANDOM.uniform(0, 180, size)
    D = RANDOM.uniform(smallest, largest, size)
    G_max = 20 * np.log10(D / WAVELENGTH.value) + 7.7
    arguments = phi * DEG, D * units.m, WAVELENGTH, G_max * DBI
    return Contenders(
        lambda: pattern.bind(D=D, f=15.0, G_max=G_max).gain(phi),
        lambda: antenna.fl_pattern(*arguments).value,
        # Up to 100 wavelengths, pycraf 2.1.0 departs from the text on the plateau and in the back lobe.
        compared=((phi > 4) & (phi < 48)) | (100 * WAVELENGTH.value < D),
    )


def new_antennas() -> Contenders:
    pattern = sidelobe.load("F.699-8")
    rows = RANDOM.uniform((3, 0), (3.6, 180), (NEW_ANTENNAS, 2)).tolist()
    typed = [(phi * DEG, D * units.m, WAVELENGTH, 51 * DBI) for D, phi in rows]
    return Contenders(
        lambda: [pattern.bind(D=D, f=15.0, G_max=51.0).gain(phi) for D, phi in rows],
        lambda: [antenna.fl_pattern(*arguments).value for arguments in typed],
    )


def element_array(size: int, is_steered_anew: bool, study: dict[str, Any]) -> Contenders:
    phi, theta = RANDOM.uniform(-180, 180, size), RANDOM.uniform(0, 180, size)
    scan, tilt = (RANDOM.uniform(*ends, size if is_steered_anew else None) for ends in ((-60, 60), (0, 10)))
    angles = phi * DEG, (90 - theta) * DEG, scan * DEG, -tilt * DEG
    return Contenders(
        lambda: (
            study["ARRAY"].bind(**study["PANEL"], phi_escan=scan, theta_etilt=tilt).gain(phi, theta=theta)
        ),
        lambda: antenna.imt2020_composite_pattern(*angles, *PANEL).value,
    )


def pycraf_study(stations: Any, elevation: float) -> Any:
    bearing, distance, facing, scan, tilt = stations
    wavelength = 0.299792458 / 23.8 * units.m
    level = geometry.sphere_to_cart(1 * units.m, (bearing + 180 - facing) * DEG, 0 * DEG)
    tilted = np.einsum("ij,j...->i...", geometry.Ry(-10 * DEG), [part.value for part in level])
    _, azimuth, rise = geometry.cart_to_sphere(*(tilted * units.m))
    sent = antenna.imt2020_composite_pattern(azimuth, rise, scan * DEG, -tilt * DEG, *PANEL).value
    phi = geometry.true_angular_distance(180 * DEG, elevation * DEG, bearing * DEG, 0 * DEG)
    received = antenna.ras_pattern(phi, 100 * units.m, wavelength).value
    loss = 20 * np.log10(4 * np.pi * distance / wavelength.value)
    return 10 * np.log10(np.exp((-33 + sent + received - loss) * (np.log(10) / 10)).sum(axis=1))


def whole_study(size: int, study: dict[str, Any]) -> Contenders:
    stations = study["draw"](RANDOM, size // 200)
    return Contenders(lambda: study["interference"](*stations, 15), lambda: pycraf_study(stations, 15))


def works(size: int) -> Iterator[tuple[str, Contenders]]:
    study = documented_study()
    yield "Azimuth and elevation to F.699 gain", from_directions(size)
    yield (
        "An antenna for each angle, with `bind`: 150 to 180 wavelengths",
        antenna_for_each_angle(size, 3, 3.6),
    )
    yield "The same across two cases: 30 to 225 wavelengths", antenna_for_each_angle(size, 0.6, 4.5)
    yield f"`bind` and one gain, for each of {NEW_ANTENNAS} new antennas", new_antennas()
    yield "M.2101 array of 8 × 8", element_array(size, False, study)
    yield "The same, steered anew for each direction", element_array(size, True, study)
    yield "The study in [study.md](study.md)", whole_study(size, study)


def print_study_table(size: int, rounds: int) -> None:
    print(f"\n### A study's work, on {size:,} values\n\n| Work | Sidelobe, ms | pycraf |\n|---|--:|--:|")
    for work, both in works(size):
        row = race({"Sidelobe": both.ours, "pycraf": both.theirs}, rounds, agree=both.agree)
        print(f"| {work} | {row['Sidelobe'] * 1e3:.3g} | {row['pycraf'] / row['Sidelobe']:.1f} |", flush=True)
