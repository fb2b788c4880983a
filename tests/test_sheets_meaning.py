"""What a sheet prints must have one meaning, and it must be the spec's."""

from pathlib import Path

import pytest

from helpers import write
from sidelobe import load, plot
from sidelobe.cli import main
from sidelobe.typeset.text import text_latex

SPEC = """\
format: 2
id: TOY.3-0
date: 2020
title: After ITU-R F.699
parameters:
  n: {about: count}
  F: {about: factor, symbol: "SYMBOL", choices: [1, 2, 3], range: F < 3}
  a: {about: slope, default: [{value: n/10, ref: § 2}, {value: F/3, ref: § 3}, {value: 4}]}
patterns:
  main:
    ref: § 1
    segments:
      - {for: 0 <= phi < a, gain: "GAIN"}
      - {for: a <= phi < 20, use: inner.yaml, with: {x: n}, flaw: crossing}
      - {for: 20 <= phi < 180, gain: -3, flaw: open-end}
flaws:
  crossing: {kind: overlap, ref: § 1, why: The ends can cross.}
  open-end: {kind: missing-end, ref: § 1, why: The back is left out.}
"""
INNER = """\
format: 2
id: inner
date: 2020
parameters:
  x: {about: weight}
patterns:
  main: {ref: § 1, gain: "sum(x*n, n, 1, 3) - phi"}
"""
NARROW = """\
format: 2
id: my
date: 2020
parameters:
  t: {unit: deg, about: tilt, symbol: β}
angles:
  az: {kind: azimuth, about: azimuth}
  el: {kind: elevation, about: elevation}
patterns:
  main: {ref: § 1, gain: "30 - min(12*(az/4)^2 + 12*((el + t)/2)^2, 40)"}
"""


@pytest.fixture
def annex():
    def typeset(symbol="F", gain="F"):
        write(INNER, name="inner.yaml")
        spec = write(SPEC, ("SYMBOL", symbol), ("GAIN", gain), name="TOY.3-0.yaml")
        assert main(["sheet", spec, "--short", "-o", "annex.md"]) == 0
        return Path("annex.md").read_text(encoding="utf-8")

    return typeset


def test_an_index_does_not_capture_a_quantity_that_reuse_brings_in(annex):
    assert r"\sum_{n' = 1}^{3} n n' - \varphi" in annex()


@pytest.mark.parametrize(
    ("symbol", "gain", "printed"),
    [
        ("C+I", "1 - F + F^2", r"1 - (\text{C+I}) + (\text{C+I})^{2}"),
        ("D/λ", "F^2", r"(D/\lambda)^{2}"),
        ("C/N_0", "F^2", r"(\text{C/N 0})^{2}"),
        ("n'", "F + n", "n' + n"),
        ("n*", "F + n", r"\text{n∗} + n"),
        ("ΔG", "F", r"\Delta G"),
        ("π", "F*pi", r"F \pi"),
        ("k", "sum(F*k, k, 1, 2)", r"\sum_{k' = 1}^{2} k k'"),
        ("F", "3*log(F)*2", r"3 \log(F) \times 2"),
    ],
)
def test_a_formula_reads_one_way_whatever_its_symbols(annex, symbol, gain, printed):
    assert f"= {printed}$" in annex(symbol, gain)


def test_a_citation_is_not_taken_for_a_symbol(annex):
    assert "After ITU-R F.699" in annex("K")


def test_an_annex_says_which_value_holds(annex):
    text = annex()
    assert "Where ranges overlap, the earlier formula holds. (3c) also holds at an end" in text
    assert r"$1$, $2$ or $3$; $F \lt 3$" in text
    assert "default $4$, unless a relation below gives it" in text
    assert "Of several estimates for one quantity, the first" in text


def test_an_antenna_has_each_reused_value_under_the_name_that_the_sheet_gives_it(annex):
    annex()
    write(
        SPEC,
        ("SYMBOL", "F"),
        ('gain: "GAIN"', "use: inner.yaml, with: {x: n}"),
        ("{x: n}, flaw", "{x: -n}, flaw"),
        ("gain: -3", "use: inner.yaml, with: {x: 5*n}"),
    )
    assert main(["sheet", "my.yaml", "n=2", "a=1", "-o", "one.md"]) == 0
    text = Path("one.md").read_text(encoding="utf-8")
    assert "$x = -n$" in text and "$x' = 5 n$" in text
    assert "Hence: $x = -2$, $x' = 10$." in text


def test_a_map_of_a_narrow_beam_has_its_symbols_and_no_label_over_the_beam():
    spec = write(NARROW)
    figure = plot(load(spec).bind(t=20), axis="map")
    assert figure.axes[0].get_title().endswith("β = 20°")
    assert not figure.axes[0].texts


def test_a_plot_marks_what_is_second_hand_even_under_a_title_of_its_own():
    mine = write(
        "format: 2\nid: my\ndate: 2020\ninclude: [dish]\npatterns:\n  main: {ref: § 1, use: S.1428-1}\n"
    )
    antennas = [load(name).bind(D=3, f=12) for name in ("RA.1631-0", mine, "S.465-6")]
    names = plot(*antennas, title="Dishes").axes[0].get_legend_handles_labels()[1]
    assert [name.strip() for name in names[:3]] == ["RA.1631-0 (second-hand)", "my (second-hand)", "S.465-6"]


def test_two_hyphens_stay_two_in_latex():
    assert text_latex("--short, 1–2") == "-{}-short, 1--2"
