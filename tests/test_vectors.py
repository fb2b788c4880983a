"""Expected gains from outside the engine: a separate program's table, and published values."""

import csv
import itertools
import math

import numpy as np
import pytest

import reference
import sidelobe
from helpers import ROOT, typed

with open(ROOT / "tests" / "vectors.csv", newline="") as file:
    GROUPS = {
        key: list(rows)
        for key, rows in itertools.groupby(csv.DictReader(file), lambda r: (r["pattern"], r["parameters"]))
    }


@pytest.mark.parametrize(("name", "parameters"), GROUPS)
def test_vectors_on_every_path(name, parameters):
    pattern, rows = sidelobe.load(name), GROUPS[name, parameters]
    antenna = pattern.bind(**typed(parameters))
    phi, expected = (np.array([float(row[key]) for row in rows]) for key in ("phi", "gain_dbi"))
    planes = [typed(row["other_angles"]) for row in rows]
    arrays = {angle: np.array([plane.get(angle, 0.0) for plane in planes]) for angle in pattern.angles}
    many = pattern.bind(**{key: np.full(len(rows), value) for key, value in typed(parameters).items()})
    for gains in (
        [antenna.gain(float(x), **plane) for x, plane in zip(phi, planes, strict=True)],
        [antenna.gain([x], **plane)[0] for x, plane in zip(phi, planes, strict=True)],
        antenna.gain(phi, **arrays),
        many.gain(phi, **arrays),
    ):
        np.testing.assert_allclose(gains, expected, rtol=0, atol=1e-9)


def test_the_scalar_reference_agrees_with_the_vectors():
    for (name, parameters), rows in GROUPS.items():
        for row in rows:
            gain = reference.gain(
                name.removesuffix("/co-polar"),
                float(row["phi"]),
                **typed(f"{parameters} {row['other_angles']}"),
            )
            assert gain == pytest.approx(float(row["gain_dbi"]), abs=1e-9, nan_ok=True)


def test_values_published_in_the_tests_of_sharc():
    dish = sidelobe.load("S.1855-0/elliptical").bind(D_GSO=9.1, D_eq=9.1, f=27.2)
    assert dish.gain([7, 8, 15, 100], theta=[90, 45, 45, 45]) == pytest.approx(
        [10.87, 8.71, 2.59, -10], abs=0.01
    )
    dish = sidelobe.load("SA.509-3/multiple").bind(D=10, f=30, eta=1)
    assert dish.gain([10, 25, 50, 100, 150]) == pytest.approx([4, -5.949, -13, -8, -13], abs=0.001)


@pytest.mark.parametrize(
    ("name", "parameters", "phi", "expected"),
    [
        ("SA.509-3/multiple", "D=34 f=8.4 eta=0.7", np.array([2, 25]), [21.47, -5.95]),
        ("S.580-6", "D_over_lambda=100", [22, 30], [-3.5, -4.93]),
        ("S.1855-0/circular", "D_over_lambda=100", -30, -4.93),
        ("S.1855-0/circular", "D_over_lambda=30", 8, 7.9),
        ("S.580-6", "D_over_lambda=100", [190, math.nan], [-10, math.nan]),
        ("S.465-6", "D_over_lambda=100", 0.5, math.nan),
        ("AP7", "G_max=50", 0.3, 46.18),
        ("F.699-8", "D_over_lambda=50 f=30", 90, -6.99),
        ("F.699-8", "D_over_lambda=200 f=6", 100, -10),
        ("F.1245-3", "D_over_lambda=50 f=30", 180, -11.49),
    ],
)
def test_mistakes_that_other_tools_have_made(name, parameters, phi, expected):
    assert sidelobe.load(name).bind(**typed(parameters)).gain(phi) == pytest.approx(
        expected, abs=0.005, nan_ok=True
    )


@pytest.mark.parametrize("strict", [True, False])
def test_a_peak_below_the_first_side_lobe_is_an_error(strict):
    with pytest.raises(sidelobe.InputError, match=r"G_1 = 26\.03.*G_max = 25"):
        sidelobe.load("F.699-8").bind(D_over_lambda=40, G_max=25, f=10, strict=strict)


def test_the_worked_example_of_bo1213():
    co, cross = (
        sidelobe.load(f"BO.1213-1/{name}").bind(D_over_lambda=23.4, eta=0.65).derived
        for name in ("co-polar", "cross-polar")
    )
    assert round(co["G_max"], 1) == 35.5
    assert [round(co[name], 2) for name in ("phi_m", "phi_r")] == [3.98, 4.06]
    # The formula gives 13.787, which the text cuts short.
    assert co["G_1"] == pytest.approx(13.78, abs=0.01)
    assert [round(cross[name], 2) for name in ("phi_0", "phi_1", "phi_2")] == [2.96, 4.73, 10.96]
    # The text's C comes from the rounded G_max.
    assert cross["C"] + co["G_max"] - 35.5 == pytest.approx(-14.36, abs=0.005)
