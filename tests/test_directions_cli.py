"""`gain` and `show` for patterns in any angles. Expected gains are the texts' formulas, worked by hand."""

import csv
import io
import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from helpers import write

BEAM = "gain S.1528-0/envelope G_m=35 psi_b=1.6 L_N=-25"
PANEL = """\
format: 2
id: my
date: 2020
provenance: second-hand
sources: [a library, a thesis]
aliases: [OLD1]
parameters:
  N: {about: a, integer: true, range: N >= 1, default: 1}
  k: {about: a, choices: [1, 2], default: 1}
angles: {az: {kind: azimuth, about: a, range: 0 <= az < 360}, el: {kind: elevation, about: a}}
patterns:
  slope: {ref: x, takes: [az, el], gain: az + 1000*el}
  omni: {ref: x, takes: [el], points: [[-90, -10], [-5, 8], [90, 0]]}
  notch:
    ref: x
    quantity: {unit: dB}
    derived:
      g:
        cases: [{when: el < 30, value: 0}, {when: el >= 30, value: -9, step: {size: -9, why: printed}}]
    gain: 20*log(abs(az - 40)/100) + g*N*k
"""


def table(result):
    assert result.status == 0, result.err
    return list(csv.DictReader(io.StringIO(result.out)))


def column(result, name="gain_dbi"):
    return [float(row[name]) for row in table(result)]


@pytest.mark.parametrize("words", ["--psi 0,1.6", "--psi=0,1.6", "--ψ 0:1.6:1.6", "psi=0,1.6"])
def test_the_main_angle_goes_by_its_own_name(cli, words):
    assert table(cli(f"{BEAM} {words} --format csv")) == [
        {"psi": "0", "gain_dbi": "35"},
        {"psi": "1.6", "gain_dbi": "32"},
    ]


@pytest.mark.parametrize("words", ["--phi -65", "phi=-65"])
def test_phi_may_be_a_second_angle(cli, words):
    assert column(cli(f"gain TR38.901 --theta 90,155 {words} --format csv")) == pytest.approx([-4, -16])


def test_the_default_range_is_the_whole_axis(cli):
    assert column(cli(f"gain {write(PANEL)}/omni --format csv"), "el") == list(range(-90, 91))
    assert column(cli("gain my.yaml/slope --format csv"), "az") == list(range(360))


@given(azimuth=st.integers(-360, 360), elevation=st.integers(-89, 89), pointing=st.integers(0, 359))
def test_a_level_antenna_sees_the_difference_in_azimuth(cli, azimuth, elevation, pointing):
    words = f"--azimuth {azimuth} --elevation {elevation} --pointing {pointing},0 --format csv"
    gains = column(cli(f"gain {write(PANEL)}/slope {words}"))
    assert gains == pytest.approx([(azimuth - pointing) % 360 + 1000 * elevation], abs=1e-6)


def test_tilt_and_roll(cli):
    command = f"gain {write(PANEL)}/slope --format csv"
    assert column(cli(f"{command} --elevation -5,0 --pointing 120,-5")) == pytest.approx([0, 5000])
    # Turned counter-clockwise, the antenna has its underside to the right.
    assert column(cli(f"{command} --azimuth 10 --roll 0,90")) == pytest.approx([10, -10_000])
    dish = "gain S.580 D=2.4 f=14.25 delta=9 --azimuth 30 --elevation 40 --pointing 30,30 --explain"
    assert cli(dish).out.split()[-1] == "7.0000"


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("theta,phi\n155,-65\n", "", -16),
        ("Zenith angle;Azimuth\n155,0;-65,0\n", "", -16),
        ("θ\n155\n", "--phi -65", -16),
        ("elevation\n-65\n", "", -4),
        ("site,az,el\nA,55,-65\n", "--pointing 120,0", -16),
        ("Azimuth (°),Elevation (°),Pointing az,pointing_el,roll\n120,-5,120,-5,30\n", "", 8),
    ],
)
def test_a_files_columns_go_by_their_names(cli, content, options, expected):
    result = cli(f"gain TR38.901 --input {write(content, name='a.csv')} {options} --format csv")
    assert column(result) == pytest.approx([expected])


def test_a_dish_prefers_its_own_angle_to_an_azimuth_beside_it(cli):
    write("phi,azimuth,elevation\n10,100,0\n", name="a.csv")
    command = "gain S.580 D=2.4 f=14.25 --input a.csv --format csv"
    assert (column(cli(command)), column(cli(f"{command} --pointing 0,0"))) == ([4], [-10])


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (f"{BEAM} --phi 1", "its angles are --psi"),
        (f"{BEAM} --expain", "did you mean --explain"),
        (f"{BEAM} --psi", "needs its angles"),
        (f"{BEAM} --psi 1 psi=2", "twice"),
        (f"{BEAM} --psi 1 --azimuth 2", "one way only"),
        (f"{BEAM} --pointing 5", "120,-5"),
        (f"{BEAM} --elevation 91", "outside -90 to 90"),
        (f"{BEAM} --input a.csv --psi 1", "keep one"),
        (f"{BEAM} --input a.csv --roll 1", "Head them azimuth and elevation"),
        ("show S.580 D=3 f=14 phi=3", "main angle"),
        ("gain APENST899V01 G_max=57 table=[1,32]", "JSON list of pairs"),
    ],
)
def test_a_mistake_is_named(cli, command, message):
    write("psi\n1\n", name="a.csv")
    result = cli(command)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


@pytest.mark.parametrize("points", ["1:32,180:-10", "[[1,32],[180,-10]]", "t.csv", "t.json"])
def test_a_table_is_text_or_a_file(cli, points):
    write("angle;gain\n1;32\n180;-10\n", name="t.csv"), write("\ufeff[[1, 32],\n [180, -10]]", name="t.json")
    shown = json.loads(cli(f"gain APENST899V01 G_max=57 table={points} --phi 90.5 --format json").out)
    assert shown["parameters"]["table"] == [[1, 32], [180, -10]]
    assert shown["gains"] == [{"phi": 90.5, "gain_dbi": 11}]


def test_a_null_differs_from_an_undefined_gain_in_every_format(cli):
    command = f"gain {write(PANEL)}/notch --az 40,nan,50 --format"
    assert cli(f"{command} table").out.split()[3::2] == ["-inf", "undefined", "-20.0000"]
    assert column(cli(f"{command} csv"), "gain_db") == pytest.approx([-math.inf, math.nan, -20], nan_ok=True)
    assert [row["gain_db"] for row in json.loads(cli(f"{command} json").out)["gains"]][:2] == [
        "-Infinity",
        None,
    ]


def test_another_output_is_never_called_a_gain(cli):
    result = cli("gain RR22/22.26 --phi 1,8 --format json")
    shown = json.loads(result.out)
    assert (shown["quantity"]["key"], shown["quantity"]["unit"]) == ("eirp_dbw_per_40_khz", "dB(W/40 kHz)")
    assert shown["gains"][1] == {"phi": 8, "eirp_dbw_per_40_khz": 21}
    assert "no e.i.r.p. density is defined" in result.err


def test_show_gives_what_format_2_declares(cli):
    text = " ".join(cli(f"show {write(PANEL)}").out.split())
    for words in (
        "a library; a thesis. Run `sidelobe audit` on your own copy",
        "Also known as OLD1",
        "az azimuth 0 <= az < 360",
        "second angle (elevation), default 0",
        "whole number, N >= 1",
        "one of 1, 2",
        "Output G dB",
        "-5° 8 dBi",
        "g, into el >= 30 -9 dB printed",
    ):
        assert words in text
    assert json.loads(cli("show my.yaml --format json").out)["provenance"]["kind"] == "second-hand"
    assert "one of 1, 2" in {row["allowed"] for row in table(cli("show my.yaml --format csv"))}
    assert "second angle (rotation)" in cli("show S.1528-0/taylor").out
    assert "180°  -10 dBi" in cli("show APENST899V01 G_max=57 table=1:32,180:-10").out
