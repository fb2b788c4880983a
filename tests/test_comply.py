import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal, special

import sidelobe
from helpers import write
from sidelobe.measured.peaks import prominent

ANGLES = np.arange(-3000, 3001) / 100
COMMAND = "comply S.580-6 cut.csv D=2.4 f=14.25"


@pytest.fixture
def dish():
    return sidelobe.load("S.580-6").bind(D=2.4, f=14.25)


def lobes(excesses, angles=ANGLES, level=29):
    """A cut with a 49 dBi main lobe, and at each angle a lobe that far above level - 25 log(phi)."""
    peaks = {0: 49} | {at: level - 25 * np.log10(abs(at)) + excess for at, excess in excesses.items()}
    return np.max([top - 600 * (angles - at) ** 2 for at, top in peaks.items()], axis=0).clip(-40)


def save(gains, heading="angle,gain_dbi", angles=ANGLES):
    write(
        heading + "\n" + "".join(f"{a},{g:.3f}\n" for a, g in zip(angles, gains, strict=True)), name="cut.csv"
    )


def spread(count, exceeding):
    places = [side * (2 + n * 0.75) for n in range(24) for side in (1, -1)][:count]
    return {at: 1 if index < exceeding else -1 for index, at in enumerate(places)}


@given(count=st.integers(1, 48), exceeding=st.integers(0, 6))
def test_lobes_are_counted_exactly_and_the_rule_is_90_percent(count, exceeding):
    report = sidelobe.comply(
        sidelobe.load("S.580-6").bind(D=2.4, f=14.25), ANGLES, lobes(spread(count, exceeding))
    )
    assert (report.peaks, report.exceeding) == (count, min(count, exceeding))
    assert report.complies == (10 * exceeding <= count)


@pytest.mark.parametrize(("count", "status"), [(40, 0), (39, 1)])
def test_it_passes_at_90_percent_and_fails_just_below(cli, count, status):
    save(lobes(spread(count, 4)))
    result = cli(f"{COMMAND} --format json --plot p.png")
    report = json.loads(result.out)
    assert (result.status, report["complies"], report["peaks"], report["exceeding"]) == (
        status,
        not status,
        count,
        4,
    )
    assert [peak["angle"] for peak in report["cuts"][0]["exceeding_peaks"]] == [-2.75, -2, 2, 2.75]
    assert (report["worst_margin"], report["cuts"][0]["covered"]) == (
        pytest.approx(-1, abs=1e-3),
        [[-30, 30]],
    )
    assert Path("p.png").exists()


def test_an_aperture_pattern_has_its_side_lobes_at_the_zeros_of_j2(dish):
    size = np.pi * 2.4 * 14.25 / 0.299792458
    u = size * np.sin(np.radians(np.where(ANGLES == 0, 1e-9, ANGLES)))
    peaks = sidelobe.comply(dish, ANGLES, 20 * np.log10(abs(2 * size * special.j1(u) / u))).cuts[0].all_peaks
    expected = np.degrees(np.arcsin(special.jn_zeros(2, 30) / size))
    assert [peak.angle for peak in peaks if peak.angle > 0][:30] == pytest.approx(expected, abs=0.006)


@given(seed=st.integers(0, 10_000), prominence=st.sampled_from([0.5, 2, 5]))
def test_peaks_are_those_that_scipy_finds(seed, prominence):
    levels = np.random.default_rng(seed).normal(0, 1.5, 200).cumsum()
    assert prominent(levels, prominence) == signal.find_peaks(levels, prominence=prominence)[0].tolist()


def test_peaks_outside_the_rule_or_the_pattern_are_reported_apart(dish):
    report = sidelobe.comply(dish, ANGLES, lobes({0.8: 9, 5: -1, 28: 9}))
    assert (report.complies, report.peaks) == (True, 1)
    assert "not counted: 1 peak, 1 exceeding" in str(report)
    assert "undefined there: 0 <= phi < 1 (1 peak)" in str(report)


def test_without_a_rule_no_peak_may_exceed_unless_a_share_is_given():
    dish, gains = sidelobe.load("S.465-6").bind(D=2.4, f=14.25), lobes(spread(20, 1), level=32)
    assert [sidelobe.comply(dish, ANGLES, gains, percent=share).complies for share in (None, 95, 95.1)] == [
        False,
        True,
        False,
    ]


def test_the_plane_sets_the_second_angle_and_every_cut_must_pass(cli):
    gains = lobes({3: 2, -4: 2})
    write(
        "angle;plane 0° (dBi);plane 90° (dBi)\n"
        + "".join(f"{a};{g};{g}\n" for a, g in zip(ANGLES, gains, strict=True)),
        name="cut.csv",
    )
    report = json.loads(cli("comply S.1855/elliptical cut.csv D_GSO=2.4 D_eq=2.4 f=14.25 --format json").out)
    assert (report["complies"], [cut["complies"] for cut in report["cuts"]]) == (False, [False, True])


def test_a_lobe_across_180_degrees_counts_once():
    angles = np.arange(0, 360, 0.5)
    gains = np.maximum(lobes({}, (angles + 180) % 360 - 180) - 20, -5 - (angles - 180) ** 2).clip(-40)
    report = sidelobe.comply(sidelobe.load("AP8").bind(G_max=29), angles, gains)
    assert [peak.angle for peak in report.cuts[0].all_peaks] == [180]


def test_no_peaks_or_a_coarse_step_is_never_a_pass(cli):
    save(lobes({}))
    assert cli(COMMAND).status == 2
    save(lobes(spread(20, 0))[::25], angles=ANGLES[::25])
    result = cli(f"{COMMAND} --format json")
    assert (result.status, json.loads(result.out)["complies"]) == (2, None)
    assert "too coarse" in result.err
    uneven = np.union1d(ANGLES[abs(ANGLES) < 5], ANGLES[::100])
    save(lobes(spread(6, 0), uneven), angles=uneven)
    assert (cli(COMMAND).status, cli(f"{COMMAND} --range 1:4.9").status) == (2, 0)


@pytest.mark.parametrize(
    ("heading", "offset"),
    [("angle,dB", -49), ("angle,gain_dbi", -49), ("angle,level", -30), ("angle,dBm", 0)],
)
def test_relative_levels_need_the_peak_gain(cli, heading, offset):
    save(lobes(spread(10, 5)) + offset, heading)
    result = cli(COMMAND)
    assert (result.status, "--peak-gain" in result.err) == (2, True)
    assert json.loads(cli(f"{COMMAND} --peak-gain 49 --format json").out)["exceeding"] == 5


def test_an_offset_peak_is_noted_and_can_be_recentred(cli):
    save(lobes(spread(10, 0)), angles=ANGLES + 0.5)
    result = cli(COMMAND)
    assert (result.status, "peak is at 0.5°" in result.err, cli(f"{COMMAND} --recentre").status) == (
        1,
        True,
        0,
    )
