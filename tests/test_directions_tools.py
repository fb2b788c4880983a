"""Plots, exports and `comply` for patterns of every shape. Expected gains come from plain arithmetic."""

import cmath
import math
import pickle
import warnings
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sidelobe
from helpers import write
from sidelobe.plots import sweeps

SHAPES = """\
format: 2
id: my
date: 2020
parameters: {G_max: {about: a, unit: dBi, default: 0}}
angles:
  psi: {kind: off-axis, about: a}
  t: {kind: rotation, about: a, range: 0 <= t < 360}
  half: {kind: rotation, about: a, range: 0 <= half <= 180}
  az: {kind: azimuth, about: a, range: 0 <= az < 360}
  el: {kind: elevation, about: a}
  z: {kind: zenith, about: a}
patterns:
  lopsided: {ref: x, takes: [psi, t], gain: 20 - psi/10*(2 + cos(t) + sin(t)/2)}
  upper: {ref: x, takes: [psi, half], gain: 20 - psi/10 - half/100}
  # Both are 10 dBi, plus the direction's parts to the right, up and ahead, times 1, 2 and 4.
  panel: {ref: x, takes: [az, el], gain: 10 + sin(az)*cos(el) + 2*sin(el) + 4*cos(az)*cos(el)}
  element: {ref: x, takes: [az, z], along: z, gain: 10 + sin(az)*sin(z) + 2*cos(z) + 4*cos(az)*sin(z)}
  omni: {ref: x, takes: [el], points: [[-90, -20], [-15, -5], [-5, 10], [5, -5], [90, -20]]}
  stepped:
    ref: x
    takes: [az, el]
    derived: {g: {cases: [{when: el < 30.25, value: 0}, {when: el >= 30.25, value: -9}]}}
    gain: 5 + g + cos(az)
  ruled:
    ref: x
    takes: [el]
    gain: 20 + 0*el
    acceptance: {percent: 100, for: [el >= 20]}
  relative: {ref: x, takes: [psi, G_max], quantity: {unit: dB, without: G_max}, gain: G_max - psi/10}
  airy: {ref: x, takes: [psi], gain: 70 + 20*log(abs(2*J1(4000*sin(psi/2))/(4000*sin(psi/2))))}
"""
COLUMN = {"M": 10, "d_V": 0.5, "theta_etilt": 102}
TAYLOR = {"G_max": 34, "L_r": 0.4, "L_t": 0.65, "f": 12, "SLR": 20, "l": 4}


def shape(name, **values):
    return sidelobe.load(f"{write(SHAPES)}/{name}").bind(**values)


def by_parts(off_axis, turn):
    x, t = np.radians(off_axis), np.radians(turn)
    return 10 + np.sin(x) * (np.cos(t) + 2 * np.sin(t)) + 4 * np.cos(x)


def column_gain(azimuth, elevation):
    """TR 38.901, Table 7.3-1 and § 7.3.1."""
    element = 8 - min(12 * (elevation / 65) ** 2 + 12 * (azimuth / 65) ** 2, 30)
    phase = math.pi * (math.sin(math.radians(elevation)) - math.cos(math.radians(102)))
    return element + 20 * math.log10(abs(sum(cmath.exp(1j * m * phase) for m in range(10))) / math.sqrt(10))


def exported(antenna, name, **angles):
    """The warnings."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        sidelobe.export(antenna, name, **angles)
    return " ".join(str(warning.message) for warning in caught)


def numbers(name, skip, separator=None):
    return np.loadtxt(name, skiprows=skip, delimiter=separator).T


def drawn(axes):
    return [line.get_data() for line in axes.lines if len(line.get_xdata()) > 2]


@given(
    name=st.sampled_from(["lopsided", "panel", "element", "omni"]),
    turn=st.sampled_from([0, 90, 180, 270]) | st.integers(0, 359),
    angle=st.integers(1, 1799),
    sign=st.sampled_from([1, -1]),
)
def test_a_cut_is_what_gain_towards_gives(name, turn, angle, sign):
    antenna, x, t = shape(name), math.radians(sign * angle / 10), math.radians(turn)
    right, up, ahead = math.sin(x) * math.cos(t), math.sin(x) * math.sin(t), math.cos(x)
    azimuth, elevation = math.atan2(right, ahead), math.atan2(up, math.hypot(right, ahead))
    expected = antenna.gain_towards(math.degrees(azimuth), math.degrees(elevation))
    assert sweeps.circle(antenna, turn, {}).gain(np.array([sign * angle / 10])) == pytest.approx([expected])


@pytest.mark.parametrize("name", ["panel", "element"])
def test_azimuth_and_elevation_keep_their_senses_in_every_format(name):
    antenna, level = shape(name), {"el": 0} if name == "panel" else {"z": 90}
    for ending in ("msi", "adf"):
        exported(antenna, f"a.{ending}", az=0, **level)
        for cut in sidelobe.read_cuts(f"a.{ending}"):
            assert cut.levels == pytest.approx(by_parts(cut.angles, cut.plane), abs=2e-3)
    # MSI's vertical angle runs down from the horizon.
    lines = Path("a.msi").read_text().splitlines()
    losses = [float(lines[lines.index("VERTICAL 360") + 1 + angle].split()[1]) for angle in (90, 270)]
    assert losses[0] - losses[1] == pytest.approx(4, abs=1e-3)
    exported(antenna, "a.pattern")
    turn, off_axis, gains = numbers("a.pattern", 5)
    assert abs(gains - by_parts(off_axis, turn)).max() < 1e-4


def test_a_table_holds_both_of_the_texts_angles():
    exported(shape("element"), "a.csv")
    assert Path("a.csv").read_text().splitlines()[1] == "z,az,gain_dbi"
    z, az, gains = numbers("a.csv", 2, ",")
    z, az = np.radians(z), np.radians(az)
    assert abs(gains - 10 - 2 * np.cos(z) - np.sin(z) * (np.sin(az) + 4 * np.cos(az))).max() < 1e-4
    assert len(set(az)) == 181


def test_a_half_open_turn_exports_without_symmetry():
    exported(shape("lopsided"), "a.pattern")
    turn, psi, gains = numbers("a.pattern", 5)
    t = np.radians(turn)
    assert abs(gains - 20 + psi / 10 * (2 + np.cos(t) + np.sin(t) / 2)).max() < 1e-4
    assert (turn.min(), turn.max()) == (0, 360)


def test_a_tilted_beam_is_cut_through_its_peak_and_its_nulls_are_finite():
    antenna = sidelobe.load("TR38.901/column").bind(**COLUMN)
    said = exported(antenna, "a.msi") + exported(antenna, "a.adf")
    assert "elevation of -11.5" in said
    assert "nulls are written as -82 dBi" in said
    assert "ELTILT:,11.5" in Path("a.adf").read_text()
    level, upright = sidelobe.read_cuts("a.msi")
    assert level.levels == pytest.approx([column_gain(x, -11.5) for x in level.angles], abs=1e-3)
    front = abs(upright.angles) < 90
    expected = [max(column_gain(0, x), -82) for x in upright.angles[front]]
    assert upright.levels[front] == pytest.approx(expected, abs=1e-3)
    assert "horizontal" not in exported(antenna, "a.msi", theta=90)
    assert sidelobe.read_cuts("a.msi")[0].levels.max() == pytest.approx(column_gain(0, 0), abs=1e-3)


def test_nulls_leave_a_file_of_a_sensible_size():
    exported(sidelobe.load("S.1528-0/taylor").bind(**TAYLOR), "a.pattern")
    gains = numbers("a.pattern", 5)[2]
    assert (gains.min(), gains.max(), len(gains) <= 100_000) == (-66, 34, True)


def test_an_angle_outside_the_direction_is_not_dropped_in_silence():
    antenna = sidelobe.load("S.580-6").bind(D=2.4, f=14.25, main_lobe=True)
    assert "holds only delta = 0" in exported(antenna, "a.csv")
    assert "delta=0" in Path("a.csv").read_text().splitlines()[0]
    assert exported(antenna, "a.csv", delta=9) == ""


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("export RR22/22.26 --fill 0 -o a.msi", "e.i.r.p. density in dB(W/40 kHz); write a .csv"),
        ("export my.yaml/relative -o a.pattern", "give G_max, or write"),
        ("export my.yaml/upper -o a.pattern", "--fill"),
        ("export my.yaml/panel el=5 -o a.pattern", "el cannot be fixed"),
        ("export my.yaml/lopsided psi=5 -o a.csv", "cannot be fixed"),
        ("export my.yaml/panel el=91 -o a.msi", "impossible"),
        ("comply RR22/22.26 cut.csv", "judged in dBi"),
        ("comply my.yaml/panel cut.csv", "--plane 90"),
        ("comply my.yaml/panel cut.csv --elevation 30", "own angles"),
        ("plot RR22/22.26 AP7 G_max=50 -o a.png", "cannot share an axis"),
        ("plot my.yaml/lopsided psi=3 -o a.png", "no pattern here has an angle"),
    ],
)
def test_what_has_no_meaning_is_refused(cli, command, message):
    write(SHAPES), write("angle,gain_dbi\n-1,9\n0,10\n1,9\n", name="cut.csv")
    result = cli(command)
    assert (result.status, list(Path().glob("a.*"))) == (2, [])
    assert message in result.err


def test_another_output_is_named_in_a_file_and_on_an_axis(cli):
    assert cli("export RR22/22.26 --fill 30 -o a.csv").status == 0
    assert Path("a.csv").read_text().splitlines()[1] == "phi,eirp_dbw_per_40_khz"
    axes = sidelobe.plot(sidelobe.load("RR22/22.26").bind()).axes[0]
    assert axes.get_ylabel() == "e.i.r.p. density (dB(W/40 kHz))"


@pytest.mark.parametrize("name", ["panel", "element"])
@pytest.mark.parametrize("plane", [0, 90, 40])
def test_a_cut_is_judged_on_the_right_side_of_a_lopsided_pattern(name, plane):
    angles = np.arange(-180, 180.5, 0.5)
    gains = by_parts(angles, plane) - 0.3
    report = sidelobe.comply(shape(name), angles, gains, plane=plane)
    assert (report.complies, report.worst_margin) == (True, pytest.approx(0.3, abs=1e-3))
    assert sidelobe.comply(shape(name), angles, gains[::-1], plane=plane).complies is False
    assert pickle.loads(pickle.dumps(report)).plot().axes[0].get_xlabel().endswith("(degrees)")


def test_a_beam_that_lacks_the_patterns_tilt_fails():
    angles = np.arange(-90, 90.25, 0.25)
    for tilt, complies in ((-5, True), (0, False)):
        gains = np.maximum(9 - 2 * abs(angles - tilt), -25)
        assert sidelobe.comply(shape("omni"), angles, gains, plane=90).complies is complies


@pytest.mark.parametrize("first", [-90, -70])
@pytest.mark.parametrize("last", [90, -10])
def test_a_steeply_tilted_beam_takes_the_peak_gain(first, last):
    steep = sidelobe.load(
        f"{write(SHAPES.replace('[-15, -5], [-5, 10]', '[-60, -5], [-40, 30]'))}/omni"
    ).bind()
    angles = np.arange(first, last, 0.25)
    levels = np.maximum(-2 * abs(angles + 40), -55)
    cut = sidelobe.Cut(angles, levels, "relative", plane=90)
    assert sidelobe.comply(steep, cut, peak_gain=29, envelope=True).complies is True
    lobed = levels + np.cos(np.pi * angles / 2) * 1.5
    assert sidelobe.comply(steep, angles, lobed, plane=90, peak_gain=25, envelope=False).complies is True
    stray = np.maximum(lobed - 20, -abs(angles + 68) * 2)
    (result,) = sidelobe.comply(steep, angles, stray, plane=90, peak_gain=-15, envelope=False).cuts
    assert result.complies is not True
    assert "--recentre" not in result.doubt


def test_an_exact_export_complies_with_its_own_pattern():
    element = sidelobe.load("TR38.901/element").bind()
    exported(element, "own.msi")
    report = sidelobe.comply(element, "own.msi")
    assert (report.complies, "which is rounding" in str(report)) == (True, True)


@pytest.mark.parametrize(
    ("decimals", "lift", "complies"),
    [(4, 0, True), (4, 3e-4, False), (2, 0, True), (2, 0.004, False), (1, 0, False), (12, 1e-6, False)],
)
def test_only_the_rounding_of_fine_digits_is_excused(decimals, lift, complies):
    angles = np.arange(-180, 180.5, 0.5)
    gains = (by_parts(angles, 0) + lift).round(decimals)
    assert sidelobe.comply(shape("panel"), angles, gains, plane=0, envelope=False).complies is complies


def test_a_horizontal_cut_lies_on_the_horizon_unless_the_file_or_the_user_says_otherwise():
    angles = np.arange(-180, 180.25, 0.25)
    level = sidelobe.Cut(angles, 9 + np.cos(np.radians(angles)) / 10 - 0.1, plane=0)
    upright = sidelobe.Cut(angles, np.maximum(9 - 2 * abs(angles + 5), -25), plane=90)
    alone = sidelobe.comply(shape("omni"), level)
    assert (alone.complies, "give el=-5" in " ".join(alone.notes)) == (False, True)
    assert sidelobe.comply(shape("omni"), level, angles={"el": -5}).complies
    both = sidelobe.comply(shape("omni"), [level, upright])
    assert (both.complies, "an elevation of -5°" in " ".join(both.notes)) == (True, True)


def test_a_rules_range_is_in_the_texts_own_signed_angle():
    angles = np.arange(-90, 90.25, 0.25)
    for at, complies in ((-40, True), (40, False)):
        gains = np.maximum(23 - abs(angles - at), 11 - abs(angles) / 10)
        assert sidelobe.comply(shape("ruled"), angles, gains, plane=90, envelope=True).complies is complies


def test_angles_from_the_zenith_are_not_taken_for_a_cut():
    angles = np.arange(181.0)
    with pytest.raises(sidelobe.InputError, match="from the zenith"):
        sidelobe.comply(shape("element"), angles, 9 - abs(angles - 90) / 9, plane=90)


def test_a_polar_plot_shows_each_side_and_a_plain_one_adds_the_planes_that_differ():
    ((angles, gains),) = drawn(sidelobe.plot(shape("lopsided"), axis="polar", t=0).axes[0])
    assert np.interp(np.radians([-100, 100]), angles, gains) == pytest.approx([10, -10])
    curves = drawn(sidelobe.plot(shape("lopsided")).axes[0])
    assert [np.interp(100, *curve) for curve in curves] == pytest.approx([-10, -5, 10, 5])
    assert sidelobe.plot(shape("lopsided"), axis="map").axes[0].get_ylim() == pytest.approx((0, 360))


def test_a_column_gets_two_cuts_through_its_beam_and_a_map():
    figure = sidelobe.plot(sidelobe.load("TR38.901/column").bind(**COLUMN))
    level, upright, chart = figure.axes[:3]
    assert (level.get_xlim(), upright.get_xlim()) == ((-180, 180), (0, 180))
    assert np.interp(-40, *drawn(level)[0]) == pytest.approx(column_gain(-40, -11.5), abs=0.02)
    assert np.interp(120, *drawn(upright)[0]) == pytest.approx(column_gain(0, -30), abs=0.03)
    assert -60 < upright.get_ylim()[0] < -20
    assert (chart.get_ylabel(), bool(chart.texts)) == ("Angle from the zenith θ (degrees)", True)


def test_a_jump_along_a_second_angle_is_no_slope():
    pieces = drawn(sidelobe.plot(shape("stepped"), axis="linear").axes[1])
    assert [(x[0], x[-1], y[0]) for x, y in pieces] == [
        pytest.approx(row, abs=1e-4) for row in ((-90, 30.25, 6), (30.25, 90, -3))
    ]


def test_the_axes_hold_the_main_beam_and_a_ripple_lies_behind():
    axes = sidelobe.plot(shape("airy"), sidelobe.load("AP7").bind(G_max=50)).axes[0]
    ripple, envelope = (next(line for line in axes.lines if line.get_color() == c) for c in ("C0", "C1"))
    assert drawn(axes)[0][1][0] > 69.7
    assert axes.get_ylim()[0] > -70
    assert ripple.get_zorder() < envelope.get_zorder()


def test_a_title_gives_symbols_and_units_and_a_specs_words_stay_text():
    title = sidelobe.plot(sidelobe.load("SA.509-3/single").bind(D=34, f=8.4, eta=0.7)).axes[0].get_title()
    assert title == "SA.509-3/single\nD = 34 m, f = 8.4 GHz, η = 0.7"
    write(SHAPES, ("unit: dB, without: G_max", r"unit: 'dB$\oops$', about: '$\frac$'"))
    sidelobe.plot(sidelobe.load("my.yaml/relative").bind(G_max=3), output="a.png")
    assert Path("a.png").stat().st_size
