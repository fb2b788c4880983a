"""`sidelobe vectors`: a right program matches, a slip is found, and an incomplete test earns no verdict."""

import csv
import math
import os
import subprocess
import sys
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reference
import sidelobe
from helpers import ROOT, TOY, bundled, write
from other_languages import Job, in_c
from sidelobe.api.objects import core_of
from sidelobe.vectors.choosing import Vectors

SEARCHED = {}
CASES = """\
format: 2
id: my
date: 2020
parameters:
  D: {unit: m, about: diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
scope: [{require: 1 <= f <= 50, ref: scope}]
patterns:
  main:
    ref: all
    cases:
      - when: D*f/0.3 > 100 and f <= 30
        ref: large
        segments:
          - {for: 0 <= phi < 30/(D*f), undefined: no main lobe}
          - {for: 30/(D*f) <= phi < 48, gain: 32 - 25*log(phi)}
          - {for: 48 <= phi <= 180, gain: -10}
      - when: D*f/0.3 <= 100 or f > 30
        ref: small
        segments:
          - {for: 0 <= phi <= 180, gain: 3}
    examples: [{D: 3, f: 20, phi: [100], gain: [-10]}]
"""


def program(D, f, phi, size=100, band=30, start=30, back=48, slope=25, is_closed=True):
    if D * f / 0.3 <= size or f > band:
        return 3
    if phi < start / (D * f):
        return math.nan
    return -10 if phi > back or (is_closed and phi == back) else 32 - slope * math.log10(phi)


def save(rows, delimiter=",", encoding="utf-8"):
    with open("theirs.csv", "w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)


def answered(cli, words, gain):
    header, *rows = csv.reader(cli(f"vectors {words}").out.splitlines())
    inputs = [dict(zip(header[:-1], map(float, row), strict=False)) for row in rows]
    return [[*header, "mine"], *([*row, str(gain(**x))] for row, x in zip(rows, inputs, strict=True))]


@pytest.fixture(autouse=True)
def searched_once(monkeypatch):
    """The search for rows is most of the work, and many tests ask for the same."""

    def remembered(pattern, names):
        fresh = Vectors(pattern, names)
        return SEARCHED.setdefault((core_of(pattern).spec.fingerprint, pattern.name, *fresh.inputs), fresh)

    for module in ("sidelobe.cli.vectors", "sidelobe.vectors.comparing"):
        monkeypatch.setattr(f"{module}.Vectors", remembered)


@pytest.fixture
def rows(cli):
    return answered(cli, write(CASES), program)


def compared(cli, rows, options="", **saving):
    save(rows, **saving)
    return cli(f"vectors my.yaml --compare theirs.csv {options}")


def test_a_right_program_matches_in_any_order_and_dialect(cli, rows):
    verdict = f'"mine" matches my to 0.001 dB in all {len(rows) - 1} rows.\n'
    assert compared(cli, rows)[:2] == (0, verdict)
    german = [[cell.replace(".", ",") for cell in row[::-1]] for row in (rows[0], *rows[:0:-1])]
    german[0][1:] = ["Gain dBi", "PHI", "f", "d"]
    assert compared(cli, [["Our test"], *german], delimiter=";", encoding="utf-16")[:2] == (0, verdict)


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        ({"slope": 25.01}, "32 - 25*log(phi)"),
        ({"is_closed": False}, "-0.0310; only at its ends"),
        ({"back": 47.999}, "+0.0310; only at its ends"),
        ({"start": 29.99}, "they give a value; only at its ends"),
        ({"start": 30.01}, "only one has a value"),
        ({"size": 100.001}, "large"),
        ({"size": 99.999}, "small"),
        ({"band": 30 - 1e-9}, "large"),
        ({"band": 30.001}, "small"),
    ],
)
def test_a_slip_is_found_and_placed(cli, slip, words):
    result = compared(cli, answered(cli, write(CASES), lambda **x: program(**x, **slip)))
    assert result.status == 1 and '"mine" differs' in result.out and words in result.out


def test_the_rows_do_not_depend_on_the_order_of_the_parameters_or_on_the_process():
    def written(seed, *names):
        command = [sys.executable, "-m", "sidelobe", "vectors", write(CASES), *names]
        done = subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True)
        return [dict(row) for row in csv.DictReader(done.stdout.decode().splitlines())]

    assert written("1", "D", "f") == written("2", "f", "D") != []


def test_rows_lie_on_typed_boundaries_but_not_on_computed_ones(rows):
    inputs = [tuple(map(float, row[:3])) for row in rows[1:]]
    assert {1, 30, 50} <= {f for _, f, _ in inputs} and 48 in {phi for _, _, phi in inputs}
    assert all(abs(D * f - 30) > 1e-10 for D, f, _ in inputs if f <= 30)
    assert all(abs(phi - 30 / (D * f)) > 1e-10 for D, f, phi in inputs if D * f > 30 and f <= 30)


@settings(max_examples=12)
@given(data=st.data())
def test_no_damage_to_a_row_leaves_a_match(cli, rows, data):
    rows = [row.copy() for row in rows]
    line = data.draw(st.sampled_from([1, 2, len(rows) // 2, len(rows) - 1]))
    column = data.draw(st.integers(0, 4))
    damage = data.draw(st.sampled_from(["", "#N/A", "7.77", "inf", "drop", "repeat", "comment"]))
    if column == 3 and damage == "" and rows[line][3] == "nan":
        damage = "7.77"
    if damage in ("drop", "repeat", "comment"):
        rows[line] = {"drop": [], "repeat": rows[5], "comment": ["#", *rows[line]]}[damage]
    else:
        rows[line][column] = damage
    result = compared(cli, rows)
    assert result.status and "matches" not in result.out


def test_what_is_incomplete_is_named(cli, rows):
    rows[7][4], rows[8][3] = "", "99"
    out = compared(cli, rows[:-2]).out
    assert out.startswith('No verdict on "mine"') and "Missing: 2 of" in out
    assert "(line 8), where their gain is blank" in out and "(line 9), where gain_dbi is not our gain" in out


def test_no_row_lies_within_rounding_of_a_breakpoint():
    write(TOY, ("100*wavelength/D", "1e-11*wavelength/D"))
    assert min(row.inputs[2] for row in Vectors(sidelobe.load("my.yaml")).rows) > 1e-9


def test_a_segment_that_no_row_reaches_is_named(cli):
    result = cli("vectors", write(CASES, ("1 <= f <= 50", "31 <= f <= 50"), ("f: 20", "f: 40")))
    assert "No row reaches 48 <= phi <= 180 (large)" in result.err


def test_the_tolerance_and_the_column_are_the_users_to_choose(cli, rows):
    rows = [[*rows[0], "coarse"], *([*row, f"{float(row[4]):.1f}"] for row in rows[1:])]
    assert "--column and one of: mine, coarse" in compared(cli, rows).err
    assert compared(cli, rows, "--column coarse").status == 1
    assert compared(cli, rows, "--column coarse --tolerance 0.06").status == 0
    for options in ("--column gain_dbi", "--column mine --tolerance nan", "--column mine -o theirs.csv"):
        assert compared(cli, rows, options).status == 2
    assert "only our columns" in compared(cli, [row[:4] for row in rows]).err
    assert 'no column "phi"' in compared(cli, [row[:2] + row[3:5] for row in rows]).err


def test_the_separate_reference_program_matches(cli):
    save(answered(cli, "S.465-6", lambda phi, **values: reference.gain("S.465-6", phi, **values)))
    assert cli("vectors S.465-6 --compare theirs.csv").status == 0


@pytest.mark.parametrize("name", ["APENST899V01", "TR38.901/column", "RR22/22.26"])
def test_tables_and_second_angles_survive_the_file_and_generated_c_matches(cli, name):
    pattern = sidelobe.load(name)
    vectors = Vectors(pattern)
    points = [dict(zip(vectors.inputs, row.inputs, strict=True)) for row in vectors.rows]
    calls = [([point.pop(pattern.main_angle)], point) for point in points]
    gains = in_c([Job(core_of(pattern).spec, core_of(pattern).key, (), calls)])
    header, *rows = csv.reader(cli("vectors", name).out.splitlines())
    save([[*header, "c"], *([*row, *gain] for row, gain in zip(rows, gains, strict=True))])
    assert cli("vectors", name, "--compare", "theirs.csv").status == 0


def test_a_case_of_a_derived_quantity_along_the_angle_is_a_breakpoint():
    derived = (
        "derived:\n  q: {ref: a, cases: [{when: phi < 33.3, value: 1}, {when: phi >= 33.3, value: 2}]}\n"
    )
    write(TOY, ("format: 1", "format: 2"), ("derived:\n", derived), ("gain: 10\n", "gain: q\n"))
    near = {row.inputs[2]: row.gain for row in Vectors(sidelobe.load("my.yaml")).rows}
    assert [near[phi] for phi in (33.2999667, 33.3, 33.3000333)] == [1, 2, 2]


@pytest.mark.thorough
def test_the_docs_show_what_it_finds_in_pycrafs_recorded_gains(cli):
    shown = (ROOT / "docs/code.md").read_text("utf-8").split("--compare tests/cases/pycraf.csv\n")[1]
    result = cli("vectors F.699-8 --compare", ROOT / "tests/cases/pycraf.csv")
    assert result.status == 1 and result.out.startswith(shown.split("...")[0]) and "-20.0000" in result.out


@pytest.mark.thorough
@pytest.mark.parametrize(("printed", "slip"), [("15.85*", "18.85*"), ("100 and f >= 70", "90 and f >= 70")])
def test_a_boundary_moved_along_a_continuous_curve_is_reached(printed, slip):
    wrong = sidelobe.load(write(bundled("F.699-8"), (printed, slip)))
    rows = Vectors(sidelobe.load("F.699-8"), ["D", "f"]).rows
    D, f, phi = np.array([row.inputs for row in rows]).T
    with warnings.catch_warnings(action="ignore"):
        assert abs(wrong.bind(D=D, f=f).gain(phi) - [row.gain for row in rows]).max() > 0.01
