"""The verdict on real measurements: noise, shoulders, envelopes, sweeps, polarization and units."""

import json
import subprocess
import sys
from pathlib import Path

import astropy.units as u
import dask.array
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal, special

import sidelobe
import simulate_cuts
from helpers import write
from test_comply import ANGLES, lobes, save, spread

CASES = Path(__file__).parent / "cases" / "comply"
DISH = "S.580-6 D=2.4 f=14.25"
SIZE = 2.4 * 14.25 / 0.299792458
LINK = "F.699-8 D=1.8 f=6.175 G_max=39"
CORNERS = np.array([0, 1, 2, 5, 10, 30, 60, 100, 180.0])
HIGH, LOW = 39 - np.array([[0, 3, 12, 15, 18, 25, 35, 60, 60.0], [0, 4, 22, 28, 33, 42, 50, 65, 65]])


@pytest.fixture(scope="module")
def dish():
    return sidelobe.load("S.580-6").bind(D=2.4, f=14.25)


@pytest.fixture(scope="module")
def link():
    return sidelobe.load("F.699-8").bind(D=1.8, f=6.175, G_max=39)


@pytest.fixture
def judge(cli):
    def run(path, words):
        pattern, *rest = words.split()
        result = cli("comply", pattern, path, *rest, "--format", "json")
        assert result.out, result.err
        return json.loads(result.out)

    return run


def field(angles, bump=0.0):
    """A tapered 2.4 m aperture. `bump` lifts its lobes about 5°."""
    x = np.pi * SIZE * np.sin(np.radians(angles)) + 1e-9
    plain = 288 * (0.4 * 2 * special.j1(x) / x + 0.6 * 8 * special.jv(2, x) / x**2)
    return plain * (1 + bump * np.exp(-(((abs(angles) - 5) / 2.5) ** 2)))


def noise(seed, floor, *shape):
    return np.random.default_rng(seed).normal(size=(*shape, 2)) @ [1, 1j] * np.sqrt(10 ** (floor / 10) / 2)


def db(amplitude):
    return 20 * np.log10(abs(amplitude))


@pytest.mark.parametrize(
    ("name", "words", "expected"),
    [
        ("clean.csv", f"{DISH} --peak-gain 49.2", {"complies": False, "exceeding": 12, "peaks": 96}),
        ("shoulder.csv", DISH, {"complies": False, "worst_margin": -8.1}),
        ("envelope.msi", "F.699-8 D=0.8 f=6.175 G_max=32", {"complies": False, "worst_margin": -4.2}),
        ("envelope-high.adf", LINK, {"complies": False, "worst_margin": -14.6}),
        ("envelope-low.adf", LINK, {"complies": True}),
        ("circular-basis.cut", DISH, {"complies": False}),
        ("block-header.msi", "F.699-8 D_over_lambda=8 G_max=25.5 f=2", {"complies": False}),
        ("two-hands.csv", f"{DISH} --peak-gain 49.2", {"complies": True}),
        ("half-planes.txt", DISH, {"complies": False}),
        ("seconds.csv", f"{DISH} --peak-gain 49.2 --span 30", {"exceeding": 20, "peaks": 54}),
        ("amplitude.csv", f"{DISH} --peak-gain 49.2 --unit amplitude", {"complies": False}),
        ("azimuth-sweep.csv", f"{DISH} --peak-gain 49.2", {"complies": False}),
        ("azimuth-sweep.csv", f"{DISH} --peak-gain 49.2 --elevation 50", {"complies": True}),
    ],
)
def test_the_cases_get_their_right_answers(judge, name, words, expected):
    report = judge(CASES / name, words)
    assert {key: report[key] for key in expected} == pytest.approx(expected, abs=0.06)


def test_noise_ripples_are_no_lobes_and_the_floor_is_reported_and_drawn(dish):
    report = sidelobe.comply(dish, CASES / "noisy.csv", peak_gain=49.2)
    found = report.to_dict()["cuts"][0]["noise"]
    assert report.complies is not True
    assert report.peaks <= 102
    assert found["floor"] == pytest.approx(49.2 - 60, abs=1)
    assert f"noise floor {found['floor']:.1f} dBi" in str(report)
    (line,) = [line for line in report.plot().axes[0].lines if line.get_label() == "noise floor"]
    assert line.get_ydata()[0] == found["floor"]


def test_a_quick_part_of_the_simulation():
    trials = [simulate_cuts.trial(0, number) for number in range(60)]
    right, clear = simulate_cuts.agreement([t for t in trials if t.clearance >= 12])
    assert simulate_cuts.false_passes(trials) == []
    assert clear > 20
    assert right >= clear - 1
    assert {t.verdict for t in trials} == {True, False, None}
    assert np.median([abs(t.floor_error) for t in trials]) < 1


@given(seed=st.integers(0, 999), floor=st.floats(-50, 5), every=st.sampled_from([1, 3, 15]))
def test_no_receiver_noise_passes_a_failing_dish(dish, seed, floor, every):
    angles = ANGLES[::every]
    clean = simulate_cuts.Dish(SIZE, angles, field(angles, bump=3.4))
    count, exceeding = simulate_cuts.true_count(clean)
    assert count < 10 * exceeding < 2 * count
    report = sidelobe.comply(dish, angles, db(clean.field + noise(seed, floor, len(angles))))
    assert report.complies is not True
    assert report.peaks <= 104


@pytest.mark.parametrize("kind", ["averaged", "smoothed", "jitter", "whole dB", "uneven"])
@pytest.mark.parametrize(("bump", "verdict"), [(0, True), (5, False)])
def test_other_kinds_of_noise_leave_a_clear_verdict_alone(dish, kind, bump, verdict):
    random, angles = np.random.default_rng(1), ANGLES[::2]
    angles = angles + random.uniform(-0.009, 0.009, len(angles)) * (kind == "uneven")
    clean, hiss = field(angles, bump), noise(2, -18, 30, len(angles))
    levels = {
        "averaged": 10 * np.log10((abs(clean + hiss) ** 2).mean(axis=0)),
        "smoothed": db(clean + signal.lfilter([0.5**0.5], [1, -(0.5**0.5)], hiss[0])),
        "jitter": db(clean) + random.normal(0, 1, len(angles)),
        "whole dB": db(clean + hiss[0]).round(),
        "uneven": db(clean + hiss[0]),
    }[kind]
    report = sidelobe.comply(dish, angles, levels)
    assert report.complies is verdict
    assert 75 <= report.peaks <= 104
    if kind != "jitter":
        assert report.cuts[0].noise_floor == pytest.approx(-18, abs=3)


@pytest.mark.parametrize("floor", [-6, 0, 15])
def test_a_floor_near_the_limit_cannot_be_judged_and_the_range_asked_for_is_enough(dish, floor):
    def measured(level):
        return sidelobe.comply(dish, ANGLES, db(field(ANGLES) + noise(0, level, len(ANGLES))))

    (result,) = measured(floor).cuts
    assert result.complies is None
    assert f"dynamic range of at least {result.needed_range} dB" in result.doubt
    assert measured(49.2 - result.needed_range).complies is True


@pytest.mark.parametrize("floor", [-70, -50, -35])
def test_no_lobes_are_assumed_under_a_floor_into_which_none_fade(dish, floor):
    levels = db(10 ** (lobes(spread(39, 4)) / 20) + noise(0, floor, len(ANGLES)))
    report = sidelobe.comply(dish, ANGLES, levels)
    assert (report.complies is True, report.exceeding, report.peaks) == (False, 4, 39)


def test_noise_in_one_part_of_a_cut_is_found(dish):
    levels = db(field(ANGLES) + noise(0, -5, len(ANGLES)) * (ANGLES > 12))
    (result,) = sidelobe.comply(dish, ANGLES, levels).cuts
    assert (result.complies, result.noise_floor) == (None, pytest.approx(-5, abs=2.5))


@pytest.mark.parametrize("step", [0.01, 0.05, 0.125, 0.16])
def test_a_cut_without_noise_is_given_no_floor(dish, step):
    angles = np.arange(-26, 26, step)
    drawn = 49 - 30 * np.log10(1 + 6 * abs(angles)) + 3 * np.cos(2 * np.pi * angles / 0.55)
    floors = [
        sidelobe.comply(dish, angles, g.round(2)).cuts[0].noise_floor for g in (db(field(angles)), drawn)
    ]
    assert floors == [None, None]


def test_a_dense_noisy_cut_has_the_lobes_of_the_clean_one(dish):
    angles = np.linspace(-10, 10, 40_001)
    clean = simulate_cuts.Dish(SIZE, angles, field(angles, bump=5))
    report = sidelobe.comply(dish, angles, db(clean.field + noise(0, -35, len(angles))))
    assert (report.peaks, report.exceeding) == simulate_cuts.true_count(clean)


def test_more_peaks_than_fit_do_not_dilute_the_share(dish):
    places = [side * at for at in np.arange(1.2, 26, 0.3) for side in (1, -1)]
    report = sidelobe.comply(dish, ANGLES, lobes({at: 2 if n < 14 else -3 for n, at in enumerate(places)}))
    assert (len(places), report.complies, report.exceeding) == (166, False, 14)
    assert report.peaks <= 104


def test_a_shoulder_counts_for_the_lobes_that_it_spans(judge, cli):
    (cut,) = judge(CASES / "shoulder.csv", DISH)["cuts"]
    assert [(s["from"], s["to"], s["lobes"]) for s in cut["over_limit"]] == [(-4.95, -1, 8), (1, 4.95, 8)]
    assert (cut["exceeding"], cut["peaks"]) == (16, 38 + 16)
    words = ["comply", "S.580-6", CASES / "shoulder.csv", "D=2.4", "f=14.25"]
    assert "over the limit from 1° to 4.95°, by up to 8.11 dB" in cli(*words).out
    assert cli(*words, "--format", "csv").out.count(",over the limit,") == 2


def test_a_level_that_rises_to_the_end_of_the_cut_is_judged():
    levels = np.maximum(db(field(ANGLES)), 3 * (ANGLES - 30))
    report = sidelobe.comply(sidelobe.load("S.465-6").bind(D=2.4, f=14.25), ANGLES, levels)
    assert (report.complies, report.worst_margin) == (False, pytest.approx(32 - 25 * np.log10(30)))


def test_the_main_lobe_is_reported_apart():
    antenna = sidelobe.load("F.699-8").bind(D=2.4, f=14.25, G_max=48.7)
    report = sidelobe.comply(antenna, ANGLES, db(field(ANGLES)))
    assert report.complies is True
    assert report.cuts[0].main_lobe_excess.excess >= db(288) - 48.7 - 1e-6
    assert "main lobe, not counted" in str(report)


@pytest.mark.parametrize("step", [None, 0.01, 0.3, 1, 2, 5])
@pytest.mark.parametrize("is_whole", [False, True])
def test_an_undeclared_envelope_is_its_straight_lines_at_any_spacing(link, step, is_whole):
    angles = CORNERS if step is None else np.union1d(np.arange(0, 180, step).round(2), CORNERS)
    angles = np.union1d(-angles, angles) if is_whole else angles
    high, low = (sidelobe.comply(link, angles, np.interp(abs(angles), CORNERS, g)) for g in (HIGH, LOW))
    phi = np.arange(30, 48, 0.001)
    worst = (52 - 10 * np.log10(1.8 * 6.175 / 0.299792458) - 25 * np.log10(phi) - (24 - phi / 3)).min()
    assert (high.complies, high.worst_margin) == (False, pytest.approx(worst, abs=1e-4))
    # Bare corners could be spot measurements.
    assert low.complies is (None if step is None else True)
    assert "judged as an envelope" in low.notes[0]


def test_an_envelope_can_exceed_between_corners_that_do_not(judge):
    corners = np.array([0, 1, 2, 5, 48, 100, 180])
    save([39, 35, 17, 17, -6, -20, -20], angles=corners)
    assert judge("cut.csv", LINK)["complies"] is False
    assert judge("cut.csv", f"{LINK} --no-envelope")["complies"] is None


@pytest.mark.parametrize("ending", ["csv", "adf", "pattern"])
def test_a_pattern_keeps_to_itself_but_not_when_raised(link, ending):
    sidelobe.export(link, f"own.{ending}")
    verdicts = [sidelobe.comply(link, f"own.{ending}", peak_gain=top).complies for top in (39, 39.02)]
    assert verdicts == [True, False]


def test_spot_measurements_that_rise_and_fall_are_no_envelope(dish):
    angles = np.array([0, 1.2, 2.2, 3.4, 5.2, 7.4, 10.2, 15.2, 20.3, 26])
    levels = db(field(angles, bump=4))
    assert (np.diff(levels) > 0).any()
    assert sidelobe.comply(dish, angles, levels).complies is None


def test_a_lone_corner_of_an_envelope_is_not_lost(link, cli):
    corners, levels = [0, 1, 2, 4, 7, 10, 180], [39, 35, 17, 12, 7, 6, -10]
    assert sidelobe.comply(link, corners, levels).complies is False
    save(levels, angles=corners)
    assert cli("comply F.699-8 cut.csv D=1.8 f=6.175 G_max=39").status != 0


@settings(max_examples=60)
@given(step=st.sampled_from([0.25, 0.5, 0.502, 1, 2]), shift=st.floats(0, 0.5), end=st.integers(6, 90))
def test_lobes_that_fall_between_the_samples_are_not_taken_for_an_envelope(dish, step, shift, end):
    angles = np.arange(-end, end, step) + shift
    levels = db(field(angles, bump=3)).round(1)
    assert sidelobe.comply(dish, angles, levels).complies is None


@pytest.mark.parametrize("elevation", [20, 65])
def test_a_sweep_at_an_elevation_gives_the_cut_in_off_axis_angles(dish, elevation):
    azimuth, tilt = np.radians(ANGLES), np.radians(elevation)
    true = np.sign(ANGLES) * np.degrees(np.arccos(np.sin(tilt) ** 2 + np.cos(tilt) ** 2 * np.cos(azimuth)))
    levels = db(field(true))
    report = sidelobe.comply(dish, ANGLES + 170, levels, elevation=elevation, recentre=True)
    assert report.cuts[0].cut.angles == pytest.approx(true, abs=1e-5)


def test_an_azimuth_heading_asks_for_the_elevation_and_no_other_cut_is_narrowed(judge, cli):
    def notes(words):
        return " ".join(judge(CASES / "azimuth-sweep.csv", f"{DISH} --peak-gain 49.2 {words}")["notes"])

    assert ("--elevation" in notes(""), "--elevation" in notes("--elevation 0")) == (True, False)
    rows = "".join(f"{a},{g},{g}\n" for a, g in zip(ANGLES, db(field(ANGLES)), strict=True))
    write("angle,plane 0° (dBi),plane 90° (dBi)\n" + rows, name="cut.csv")
    ends = [cut["covered"][0][1] for cut in judge("cut.csv", f"{DISH} --elevation 60")["cuts"]]
    assert ends == pytest.approx([14.871, 30], abs=1e-3)
    assert "between -90° and 90°" in cli("comply S.580-6 cut.csv D=2.4 f=14.25 --elevation 90").err


@pytest.mark.parametrize(("isolation", "verdict"), [(35, True), (18, False)])
def test_a_cross_polar_cut_keeps_its_level_and_is_judged_on_the_axis_too(judge, isolation, verdict):
    co = db(field(ANGLES / 4) / 288)
    cross = np.minimum(co - 35, 0) + (35 - isolation) * (abs(ANGLES) < 0.3)
    rows = "".join(f"{a},{x:.2f},{y:.2f}\n" for a, x, y in zip(ANGLES, co, cross, strict=True))
    write("angle,co-polar dB,cross-polar dB\n" + rows, name="cut.csv")
    pattern = "BO.1213-1/cross-polar D=0.6 f=12 eta=0.7 --peak-gain 36"
    report = judge("cut.csv", f"{pattern} --cross-polar")
    assert (report["complies"], report["cuts"][0]["peak_gain"]) == (verdict, pytest.approx(36 - isolation))
    assert "is a cross-polar pattern" not in " ".join(report["notes"])
    assert "is a cross-polar pattern" in " ".join(judge("cut.csv", pattern)["notes"])
    wrong = judge("cut.csv", pattern.replace("/cross-polar", "") + " --cross-polar")
    assert "says nothing of the co-polar" in " ".join(wrong["notes"])


def test_a_cross_polar_cut_is_not_calibrated_or_centred_by_its_own_peak(dish):
    cut = sidelobe.Cut(ANGLES, db(field(ANGLES)) - 80, unit="relative", polarization="cross-polar")
    with pytest.raises(sidelobe.InputError, match="without a co-polar peak"):
        sidelobe.comply(dish, cut, peak_gain=49.2)
    with pytest.raises(sidelobe.InputError, match="does not mark the boresight"):
        sidelobe.comply(dish, cut, recentre=True)


RADIANS, PINT = np.radians(ANGLES[::5]), pint.get_application_registry()


@pytest.mark.parametrize(
    "angles",
    [
        lambda: RADIANS * u.rad,
        lambda: PINT.Quantity(RADIANS, "rad"),
        lambda: xr.DataArray(RADIANS, attrs={"units": "rad"}),
        lambda: xr.DataArray(RADIANS, coords={"x": ("x", RADIANS, {"units": "rad"})}).x,
        lambda: xr.DataArray(dask.array.from_array(RADIANS), attrs={"units": "rad"}),
        lambda: pd.Series([PINT.Quantity(value, "rad") for value in RADIANS], dtype=object),
        lambda: np.ma.array(RADIANS * u.rad, mask=abs(RADIANS) > 0.5),
        lambda: dask.array.from_array(RADIANS * u.rad, chunks=500, asarray=False),
    ],
)
def test_a_unit_on_the_angles_is_converted(dish, angles):
    report = sidelobe.comply(dish, angles(), lobes(spread(20, 3))[::5])
    assert (report.exceeding, report.peaks) == (3, 20)


def test_units_on_gains_and_arguments_are_converted_or_refused(dish):
    gains = lobes(spread(20, 3))
    in_dbd = xr.DataArray(gains - 2.15, attrs={"units": "dBd"})
    hidden = dask.array.from_array(np.ma.array(gains, mask=abs(ANGLES - 2) < 0.3), asarray=False)
    assert [sidelobe.comply(dish, ANGLES, g).exceeding for g in (in_dbd, hidden)] == [3, 2]
    plain = {"peak_gain": 49, "plane": 90, "between": (1, 4), "elevation": 10, "percent": 80}
    with_units = {
        "peak_gain": "46.85 dBd",
        "plane": 5400 * u.arcmin,
        "between": [60, 240] * u.arcmin,
        "elevation": 600 * u.arcmin,
        "percent": 80 * u.percent,
    }
    expected = str(sidelobe.comply(dish, ANGLES, gains, **plain))
    assert str(sidelobe.comply(dish, ANGLES, gains, **with_units)) == expected
    for name in [*plain, "prominence"]:
        with pytest.raises(sidelobe.InputError, match=name):
            sidelobe.comply(dish, ANGLES, gains, **{name: 2 * u.m})
    with pytest.raises(sidelobe.InputError, match="gains"):
        sidelobe.comply(dish, ANGLES, xr.DataArray(gains, attrs={"units": "W"}))


def test_a_noisy_cut_is_judged_without_scipy():
    script = (
        "import sys; sys.modules['scipy'] = None; import sidelobe; "
        "dish = sidelobe.load('S.580-6').bind(D=2.4, f=14.25); "
        "print(sidelobe.comply(dish, sys.argv[1], peak_gain=52).complies)"
    )
    run = subprocess.run([sys.executable, "-c", script, CASES / "noisy.csv"], capture_output=True, text=True)
    assert run.stdout == "False\n"
