import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import sidelobe
from helpers import NAMES, TOY, write
from sidelobe.api.objects import core_of
from sidelobe.support.files import write_atomically

DISH = "gain SA.509/single D=34 f=8.4 eta=0.7 --format csv"


def rows(text):
    return list(csv.reader(io.StringIO(text)))


def test_a_range_has_both_ends_and_no_drift(cli):
    assert [row[0] for row in rows(cli(f"{DISH} --phi 0:0.7:0.1").out)[1:]] == [
        "0",
        "0.1",
        "0.2",
        "0.3",
        "0.4",
        "0.5",
        "0.6",
        "0.7",
    ]
    assert [row[0] for row in rows(cli(f"{DISH} --phi -5,10:0:4").out)[1:]] == ["-5", "10", "6", "2", "0"]


def test_second_angles_make_a_grid_and_the_gain_comes_last(cli):
    table = rows(
        cli("gain S.1855/elliptical D_GSO=2 D_eq=2 f=14 theta=0,90 --phi 7,90 --explain --format csv").out
    )
    assert table[0] == ["phi", "theta", "segment", "clause", "formula", "gain_dbi"]
    assert [round(float(row[-1]), 2) for row in table[1:]] == [7.87, -10, 10.87, -10]
    assert table[1][2:5] == ["phi_min <= phi <= 7", "recommends 2.1", "29 + 3*sin(theta)^2 - 25*log(phi)"]


def test_an_undefined_range_gets_a_note_and_null(cli):
    result = cli("gain S.580 D=2.4 f=14.25 --phi 0,0.5,10 --format json")
    assert [row["gain_dbi"] for row in json.loads(result.out)["gains"]] == [None, None, 4]
    assert (result.status, result.err.count("note:")) == (0, 1)
    assert "0 <= phi < 1" in result.err
    assert "main_lobe=true" in result.err


@pytest.mark.parametrize(
    "content",
    [
        b"10\n100.5\n",
        b"\xef\xbb\xbfphi\r\n10\r\n100.5\r\n",
        "Angles for Köln\n\nsite;φ (°)\nA;10,0\nB;100,5\n;\n".encode("utf-16"),
        "angle [°]\r10\r100,5\r".encode("cp1252"),
        b'sep=,\n"id","phi"\n1,"10,0"\n2,"100,5"\n',
        "# note\nphi\tnote\n−10°\tx y\n1.005E+02\t\n".encode(),
        b'name,phi\n"two\nlines",10\nb,100.5\n',
        b"phi_rad\n0.17453292519943295\n1.754\n",
    ],
)
def test_angle_files_as_people_save_them(cli, content):
    Path("a.csv").write_bytes(content)
    assert [float(row[-1]) for row in rows(cli(f"{DISH} --input a.csv").out)[1:]] == pytest.approx([7, -5])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1,5\n2,5\n", "--decimal"),
        ("phi\n1\nten\n2\n", 'a.csv:3: "ten"'),
        ("1O\n1\n2\n", 'a.csv:1: "1O"'),
        ("phi\n1\n400\n", "a.csv:3"),
        ("x,y\n1.5,2\n", "--column"),
        ("phi;x\n1.5;1\n2,5;1\n", "one mark"),
        ("phi,x\n1,5,2\n2,5,3\n", "semicolons"),
        ("phi,x\nn/a,1\n2,1\n3,1\n", 'a.csv:2: "n/a"'),
        ("name,phi\na,1\nb,2\nTotal,3\n", "looks like a sum"),
        ("phi\nn/a\n1\n", 'a.csv:2: "n/a"'),
        ("phi\n1\n#DIV/0!\n2\n", "a.csv:3"),
        ("", "no rows"),
        ("1\n" * 1_100_000, "limit"),
    ],
    ids=range(13),
)
def test_an_unclear_angle_file_is_refused(cli, content, message):
    result = cli(f"{DISH} --input", write(content, name="a.csv"))
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_columns_give_second_angles_and_text_stays_text(cli):
    write("name,theta,phi\n=1+1,90,7\n", name="a.csv")
    table = rows(cli("gain S.1855/elliptical D_GSO=2 D_eq=2 f=14 --input a.csv --format csv").out)
    assert table[1][:3] == ["7", "90", "'=1+1"]
    assert float(table[1][3]) == pytest.approx(10.8725, abs=1e-4)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("gian", 'did you mean "gain"'),
        ("gain S.580 D=1 f=12", "--allow-out-of-scope"),
        ("gain S.580 D 2.4", "name=value"),
        ("gain S.580 D=3 D=4", "twice"),
        ("gain S.580 D=3 f=14 --theta 3", "name=value"),
        ("gain S.580 D=3 f=14 main_lobe=maybe", "main_lobe=true"),
        (f"{DISH} --phi 0:180:0", "START:STOP:STEP"),
        (f"{DISH} --phi 0:180:1e-9", "limit"),
        (f"{DISH} -o nowhere/x.csv", "folder that exists"),
        ("plot S.580 D=3 f=14 -o x.bmp", ".png"),
        ("plot S.580 S.465 D=3 f=14 eta=1 -o x.png", "no pattern here takes"),
        ("plot AP7 G_max=50 --axis map -o x.png", "second angle"),
        ("list --service fxed", 'did you mean "fixed"'),
    ],
)
def test_bad_input_exits_with_2_and_a_remedy(cli, command, message):
    result = cli(command)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_out_of_scope_can_be_allowed(cli):
    result = cli("gain S.580 D=1 f=12 --phi 10 --allow-out-of-scope")
    assert (result.status, result.out.split()[-1]) == (0, "4.0000")
    assert result.err.startswith("warning: S.580-6 (Note 3)")


@pytest.mark.parametrize("name", NAMES)
def test_show_gives_the_formulas_and_every_reading(cli, name):
    result, spec = cli(f"show {name}"), core_of(sidelobe.load(name)).spec
    assert result.status == 0
    assert all(
        " ".join(reading.text.split()[:4]) in " ".join(result.out.split())
        for reading in spec.readings.values()
    )
    assert json.loads(cli(f"show {name} --format json").out)["patterns"][name]["gain"]


def test_show_gives_an_antennas_numbers(cli):
    shown = json.loads(cli("show S.465 D_over_lambda=80 --format json").out)
    assert shown["derived"]["phi_min"] == 1.25
    assert [(row["from"], row["to"]) for row in shown["breakpoints"]] == [(0, 1.25), (1.25, 48), (48, 180)]
    assert "F.699-9" in cli("show F.699").out


def test_list_searches(cli):
    def names(options):
        return {row["name"].partition("/")[0] for row in json.loads(cli(f"list {options} --format json").out)}

    assert names("--service fixed") == {"F.699-8", "F.1245-3", "F.1336-5"}
    assert names("--service fixed --frequency 300MHz") == {"F.699-8"}
    assert names("--name bo.12") == {"BO.1213-1", "BO.1295-0"}
    assert names("ship") == {"M.694-1", "APEREC005V01"}


def test_list_and_version_do_not_import_sympy():
    code = (
        "import sys; from sidelobe.cli import main; main(['list']); main(['--version']); "
        "sys.exit('sympy' in sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert (run.returncode, run.stderr) == (0, b"")
    assert sidelobe.__version__.encode() in run.stdout


def test_a_plot_neither_slopes_across_a_step_nor_bridges_a_gap():
    axes = sidelobe.plot(sidelobe.load("S.1855/circular").bind(D_over_lambda=20)).axes[0]
    solid = [
        line.get_xdata() for line in axes.lines if line.get_linestyle() == "-" and len(line.get_xdata()) > 1
    ]
    assert not any(x[0] <= 70 < x[-1] for x in solid)
    assert min(x[0] for x in solid) == pytest.approx(118 * 20**-1.06)
    assert len(axes.patches) == 1


@pytest.mark.parametrize("axis", ["log", "linear", "polar", "map"])
def test_every_axis_saves_a_picture_and_titles_stay_text(cli, axis):
    assert (
        cli(
            f"plot S.1855/elliptical D_GSO=2 D_eq=1.5 f=14 --axis {axis} -o p.png --title", r"$\oops$ 50%"
        ).status
        == 0
    )
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


def test_a_missing_extra_gives_the_install_command(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert 'pip install ".[plot]"' in cli(f"plot {write(TOY)} D=3 f=14 -o p.png").err


def test_a_failed_write_leaves_the_old_file(monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    write("old", name="kept.csv")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(sidelobe.InputError, match="No space"):
        write_atomically("kept.csv", "new")
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("kept.csv", "old")]


@pytest.mark.parametrize(
    ("formula", "angles", "where"),
    [
        ("(phi^2 - 900)/(phi - 30)", "0:180:1", "for phi = 30 (recommends 1)"),
        ("(phi^2 - 900)/(phi - 30)", "-30,30,31", "for phi = -30, 30 ("),
        ("sqrt(phi - 30)", "0:180:1", "for 20 of the angles given, between phi = 10 and 29 ("),
    ],
)
def test_a_formula_without_a_value_is_reported_at_its_angles_alone(cli, formula, angles, where):
    result = cli(f"gain {write(TOY, ('gain: 10', f'gain: {formula}'))} D=3 f=14 --phi {angles}")
    assert (result.err.count("note:"), "180" in result.err) == (1, False)
    assert where in result.err


def test_one_missing_gain_is_not_lost_among_many(cli):
    edits = [("gain: 10", "gain: (phi^2 - 900)/(phi - 30)"), ("phi_1 <= phi < 10", "phi_1 <= phi < 2")]
    notes = cli(f"gain {write(TOY, *edits)} D=3 f=14 --phi 2:9:0.007,30,3").err
    assert "for 2 <= phi < 10" in notes
    assert "for phi = 30" in notes


def test_a_plot_marks_the_angle_at_which_a_formula_has_no_value():
    antenna = sidelobe.load(write(TOY, ("gain: 10", "gain: (phi^2 - 900)/(phi - 30)"))).bind(D=3, f=14)
    axes = sidelobe.plot(antenna).axes[0]
    marks = [list(line.get_xdata()) for line in axes.lines if line.get_label() == "no gain defined"]
    assert (marks, list(axes.patches)) == ([[30, 30]], [])
