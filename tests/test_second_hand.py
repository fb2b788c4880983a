"""What the second-hand specs' readings promise, and the limits that the texts only warn of."""

import math

import numpy as np
import pytest

import sidelobe


def test_a_mechanical_tilt_is_the_pointing():
    sector = sidelobe.load("F.1336-5/sectoral-peak").bind(G_0=18, phi_3=65, beta=3)
    random, tilt = np.random.default_rng(0), math.radians(10)
    azimuth, elevation = random.uniform(-180, 180, 200), random.uniform(-89, 89, 200)
    a, e = np.radians(azimuth), np.radians(elevation)
    # Equations (3b) and (3c), as the sources have them.
    theta = np.arcsin(np.sin(e) * np.cos(tilt) + np.cos(e) * np.cos(a) * np.sin(tilt))
    phi = np.arccos((np.cos(e) * np.cos(a) * np.cos(tilt) - np.sin(e) * np.sin(tilt)) / np.cos(theta))
    expected = sector.gain(np.degrees(phi), theta=np.degrees(theta))
    np.testing.assert_allclose(sector.gain_towards(azimuth, elevation, (0, -10)), expected, atol=1e-8)


@pytest.mark.parametrize(("kind", "level"), [("peak", -12), ("average", -15)])
@pytest.mark.parametrize("theta_3", [5, 22.4, 22.5])
def test_a_sector_meets_its_lowest_gain_at_the_zenith(kind, level, theta_3):
    sector = sidelobe.load(f"F.1336-5/sectoral-{kind}").bind(G_0=15, phi_3=65, theta_3=theta_3)
    lowest = level + 10 * math.log10(1 + 8 * 0.7) - 15 * math.log10(180 / theta_3)
    assert sector.gain(0, theta=[90, -90]) == pytest.approx(15 + lowest)


def test_an_array_s_beam_lies_where_it_is_steered():
    element = {"G_E_max": 5, "phi_3dB": 65, "theta_3dB": 65, "A_m": 30, "SLA_v": 30}
    array = sidelobe.load("M.2101-0/composite").bind(
        **element, N_H=8, N_V=4, d_H=0.5, d_V=0.5, phi_escan=30, theta_etilt=10
    )
    expected = 5 - 12 * (30 / 65) ** 2 - 12 * (10 / 65) ** 2 + 10 * math.log10(32)
    assert (array.gain(30, theta=100), array.gain_towards(30, -10)) == pytest.approx((expected, expected))


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("F.699-8", {"D_over_lambda": 0.7, "f": 0.4, "G_max": 3}, "G_max > 3.7"),
        ("APEREC023V01", {"G_max": 34.5, "D_GSO": 0.6, "f": 14}, ">= 15"),
    ],
)
def test_a_limit_that_only_warns(name, values, words):
    with pytest.warns(sidelobe.SidelobeWarning, match=words):
        assert sidelobe.load(name).bind(**values).gain(0) == values["G_max"]


def test_the_equivalent_diameter_s_limit_refuses():
    with pytest.raises(sidelobe.ScopeError, match="D_over_lambda_eq >= 15"):
        sidelobe.load("APEREC023V01").bind(G_max=31, D_GSO=0.4, f=14)


def test_only_the_generalized_pattern_needs_no_main_lobe():
    values = {"D_over_lambda": 40, "G_max": 25, "f": 10}
    assert sidelobe.load("F.1245-3/generalized").bind(**values).gain(0) == 25
    with pytest.raises(sidelobe.InputError, match="phi_m is not real"):
        sidelobe.load("F.1245-3").bind(**values)
