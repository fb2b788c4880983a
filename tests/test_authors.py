"""What helps an author: the starter, warnings of slips, and remedies that keep the meaning."""

import math
import os
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import sidelobe
from helpers import TOY, write
from sidelobe.language import remedies
from sidelobe.language.syntax import parse_formula
from sidelobe.support.errors import closest

LAST = "gain: 10"


@pytest.mark.parametrize("name", ["EX.1-0", "38.901", "true"])
def test_the_starter_passes_with_no_remark(cli, name):
    assert cli("new", name).status == 0
    assert os.listdir() == [f"{name}.yaml"]
    status, out, err = cli("check --strict", f"{name}.yaml")
    assert (status, err) == (0, "")
    assert out.startswith(f"{name}: ") and "warning" not in out and "4 examples hold" in out


@pytest.mark.parametrize("has_links", [True, False])
def test_new_overwrites_nothing(cli, monkeypatch, has_links):
    def refuse(*_):
        raise PermissionError

    if not has_links:
        monkeypatch.setattr(os, "link", refuse)
    write("mine", name="A.yaml")
    os.symlink("nowhere.yaml", "B.yaml")
    assert [cli("new", name).status for name in "ABC"] == [2, 2, 0]
    assert sorted(os.listdir()) == ["A.yaml", "B.yaml", "C.yaml"]
    assert Path("A.yaml").read_text("utf-8") == "mine"
    assert "id: C\n" in Path("C.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["ITU-R S.1"], "cannot be an id"),
        (["../A"], "cannot be an id"),
        (["A", "-o", "folder"], "ends in .yaml"),
        (["A", "-o", "absent/A.yaml"], "cannot write it"),
        (["A", "--from", "S.0"], "no spec is called"),
        (["A", "--from", "SA.509-3/single"], "leave out /single"),
    ],
)
def test_new_refuses_bad_input_and_leaves_nothing(cli, words, message):
    status, _, err = cli("new", *words)
    assert status == 2 and message in err
    assert os.listdir() == []


def test_a_new_edition_keeps_all_but_what_was_true_of_the_old_one(cli):
    extra = "source: >\n  An old copy\n\n# Mine\nlater_edition: TOY.1-1\nparameters:"
    Path("TOY.1-0.yaml").write_text(TOY.replace("parameters:", extra).replace("\n", "\r\n"), "utf-16")
    assert cli("new TOY.1-1 --from TOY.1-0.yaml").status == 0
    text = Path("TOY.1-1.yaml").read_text("utf-8")
    assert text.endswith(TOY[TOY.index("parameters:") :]) and "\n# Mine\n" in text
    assert re.findall(r"(?m)^(?:id|source|later_edition|date: 2013).*", text) == ["id: TOY.1-1"]
    assert sidelobe.load("TOY.1-1.yaml").bind(D=1, f=30).gain(5) == pytest.approx(30 - 20 * math.log10(5))


@pytest.mark.parametrize("has_namesake", [True, False])
def test_a_new_edition_is_not_parted_from_the_files_that_it_reuses(cli, has_namesake):
    os.mkdir("old")
    write(TOY, name="old/base.yaml"), write(TOY, (LAST, "use: base.yaml"), name="old/top.yaml")
    if has_namesake:
        write(TOY, (LAST, "gain: 11"), name="base.yaml")
    assert "-o old/NEXT.yaml" in cli("new NEXT --from old/top.yaml").err
    assert not os.path.exists("NEXT.yaml")
    assert cli("new NEXT --from old/top.yaml -o old/NEXT.yaml").status == 0


def test_the_command_line_warns_where_id_and_file_name_disagree(cli):
    for name in ("my.yaml", "TOY.1-1.yaml", "toy.1-0.yml"):
        write(TOY, name=name)
    warned = [
        "the id is TOY.1-0, but the file is named" in cli(words).err
        for words in (
            "check my.yaml",
            "show TOY.1-1.yaml",
            "show my.yaml",
            "check toy.1-0.yml",
            "diff my.yaml TOY.1-1.yaml",
        )
    ]
    assert warned == [True, True, False, False, False]
    assert sidelobe.load("TOY.1-1.yaml").name == "TOY.1-0"


@pytest.mark.parametrize(
    ("formula", "power"),
    [
        ("2.5 × 10–3", "-3"),
        ("10−12*phi", "-12"),
        ("2.5*10-3*phi", "-3"),
        ("φ × 10-4", "-4"),
        ("2 × 103", "3"),
    ],
)
def test_a_lost_superscript_is_warned_of(formula, power):
    with pytest.warns(sidelobe.SidelobeWarning, match=rf"(?s)my.yaml:21:.*write 10\^{power};"):
        sidelobe.load(write(TOY, (LAST, f"gain: {formula}")))


@pytest.mark.parametrize(
    ("formula", "gain"),
    [("10 − 3", 7), ("10-3", 7), ("110–3", 107), ("10–0.5", 9.5), ("2 × 10⁻³", 0.002), ("2 × 100", 200)],
)
def test_a_subtraction_or_a_kept_superscript_is_not(formula, gain):
    assert sidelobe.load(write(TOY, (LAST, f"gain: {formula}"))).bind(D=1, f=30).gain(20) == gain


KNOWN = "tan sin sinc acos log m dB dBi GHz G_max D_min phi_m theta beta CoefA".split()
KNOWN += ["wavelength", "S.465-6", "co-polar"]


@pytest.mark.parametrize(
    "word",
    "arctan sinh acot lag log2 km dBW dBd kHz G_min D_max phi_r theta_b eta zeta CoefB S.465-5".split(),
)
def test_another_meaning_is_never_suggested(word):
    assert closest(word, KNOWN) is None


@pytest.mark.parametrize(
    ("word", "meant"),
    [
        ("Gmax", "G_max"),
        ("ghz", "GHz"),
        ("wavelenght", "wavelength"),
        ("thetta", "theta"),
        ("s465", "S.465-6"),
    ],
)
def test_another_spelling_is(word, meant):
    assert closest(word, KNOWN) == meant


@given(
    st.sampled_from(["G", "phi", "theta", "Coef"]),
    st.lists(st.text("abm13", max_size=2), min_size=2, max_size=2, unique=True),
)
def test_a_symbol_with_another_subscript_is_never_suggested(symbol, subscripts):
    typed, known = (f"{symbol}_{subscript}x" if subscript else symbol for subscript in subscripts)
    assert closest(typed, [known]) is None


@pytest.mark.parametrize("name", ["sinh", "cosh", "tanh", "log2"])
def test_the_formula_offered_for_a_function_is_that_function(name):
    offered = parse_formula(remedies.FUNCTIONS[name].removeprefix("write "))
    assert offered.value({"x": 0.7}) == pytest.approx(getattr(math, name)(0.7))


@pytest.mark.parametrize(
    ("old", "new", "remedy"),
    [
        (LAST, "gain: arctan(phi)", "set `format: 2`"),
        (LAST, "gain: cosh(phi)", "exp(x) + exp(-x)"),
        (LAST, "gain: (D*phi)2", "write ^2"),
        (LAST, "gain: φ2", "write phi^2"),
        (LAST, "gain: cos²φ", "cos(x)^2"),
        (LAST, "gain: 10 dBi", "leave the unit out"),
        (LAST, "points: table.csv", "name a parameter that has `table: true`"),
        ("10 <= phi <=", "10 <= abs(phi) <=", "in a derived quantity"),
        ("format: 1", 'format: "2"', "remove the quotes"),
        ("unit: m,", "unit: km,", "convert in the formulas"),
        ("unit: m,", "unit: metres,", "write m"),
        ("    segments:", "    floor: -10\n    segments:", "Its keys: gain, use"),
    ],
)
def test_a_newcomers_mistake_gets_its_own_remedy(old, new, remedy):
    with pytest.raises(sidelobe.SpecError) as caught:
        sidelobe.load(write(TOY, (old, new)))
    assert remedy in str(caught.value)
    assert "did you mean" not in str(caught.value)


def table_gain(table):
    return sidelobe.load("APENST899V01").bind(G_max=90, table=table).gain(100)


@pytest.mark.parametrize("header", ["gain,angle", "G (dBi),x", "G,φ (°)", "Off-axis gain,Off-axis"])
def test_a_tables_headings_may_put_the_gains_first(header):
    assert table_gain(write(f"{header}\n2,20\n6,180\n", name="t.csv")) == 4
    assert table_gain(write(",".join(header.split(",")[::-1]) + "\n20,2\n180,6\n", name="t.csv")) == 4


def test_so_may_a_data_frames():
    pandas = pytest.importorskip("pandas")
    assert table_gain(pandas.DataFrame({"gain": [2, 6], "angle": [20, 180]})) == 4


def test_a_damaged_row_of_a_table_is_quoted():
    with pytest.raises(sidelobe.InputError, match=r't.csv:3: .* at "40 \| #N/A"'):
        table_gain(write("angle,gain\n1,2\n40,#N/A\n90,1\n180,0\n", name="t.csv"))
