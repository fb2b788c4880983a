"""`diff` on each feature of format 2."""

import os
import sys

import pytest

import sidelobe
from helpers import bundled, write
from sidelobe.diffing import run
from sidelobe.diffing.argument import lacking_for_antenna, lacking_in_general
from sidelobe.diffing.effect import search_effect
from test_diff import git, needs_git

X = "parameters: {x: {about: a, range: 1 <= x <= 9, default: 2}}\n"
N = "parameters: {N: {about: a, integer: true, range: 1 <= N <= 9}, M: {about: a, range: 1 <= M <= 9}}\n"
TABLE = "parameters: {t: {about: a, table: true}}\n"
PANEL = "angles: {az: {kind: azimuth, about: a}, el: {kind: elevation, about: a}}\n"
TURN = "angles: {t: {rotation: true, about: a, range: 0 <= t < 360}}\n"
WHOLE = 'segments: [{for: phi >= 0, gain: "%s"}]'
PIECEWISE = (
    "derived: {v: phi/x, g: {cases: [{when: v < 7.1, value: 0}, {when: v >= 7.1, value: -9}]}}\ngain: g"
)
MIXED = "derived: {g: {cases: [{when: az < el, value: 0}, {when: az >= el, value: -9}]}}\ngain: g"
LOOK_UP = "derived: {a: {by: x, table: {1: 5, 2: 7}}}\ngain: a"
MISSING = "segments: [{for: phi < 9.1, gain: 1, flaw: m}, {for: phi > 9.1, gain: 0}]"
ASKING = "gain: -phi\nfloor: {gain: -9, when: given(x) or x > 0}"


def text(body, head=""):
    lines = "".join(f"    {line}\n" for line in body.split("\n"))
    return f"format: 2\nid: my\ndate: 2020\n{head}patterns:\n  p:\n    ref: x\n{lines}"


def both(old, *edits):
    return [
        sidelobe.load(write(old, *own, name=name) + "/p") for name, own in (("a.yaml", ()), ("b.yaml", edits))
    ]


TO_FORMAT_1 = ("format: 2", "format: 1")
# These change no number that `gain` gives on the main angle's range.
REINTERPRETED = {
    "unit": (text("gain: -phi"), ("ref: x", "ref: x\n    quantity: {unit: dBW}")),
    "unit without a parameter": (text("gain: x\nquantity: {unit: dB}", X), ("dB}", "dB, without: x}")),
    "kind of main angle": (
        text("gain: 0", "angles: {a: {kind: zenith, about: a}}\n"),
        ("zenith", "off-axis"),
    ),
    "along": (text("gain: az + 2*el", PANEL), ("ref: x", "ref: x\n    along: el")),
    "a rotation begins to wrap": (
        text(WHOLE % "sin(t)", "angles: {t: {rotation: true, about: a}}\n"),
        TO_FORMAT_1,
    ),
    "a range that no longer wraps": (
        text(WHOLE % "t", TURN).replace(*TO_FORMAT_1),
        ("0 <= t < 360", "t >= 0 and t < 360"),
    ),
    "the end of a turn": (
        text("gain: 0", PANEL),
        ("azimuth, about: a", "azimuth, about: a, range: -180 < az <= 180"),
    ),
}
CHANGED = {
    "range of the main angle": (
        text("gain: az", PANEL),
        ("azimuth, about: a", "azimuth, about: a, range: 0 <= az < 360"),
    ),
    "kind of second angle": (text("gain: el", PANEL), ("elevation", "zenith")),
    "negative angles": (text("gain: az", PANEL), ("gain: az", "gain: abs(az)")),
    "which parameter is whole": (
        text("gain: N + M", N),
        ("integer: true, range: 1 <= N", "range: 1 <= N"),
        ("range: 1 <= M", "integer: true, range: 1 <= M"),
    ),
    "a point": (text("points: [[0, 0], [7.01, 0], [7.02, 1], [7.03, 0], [180, 0]]"), ("7.02, 1", "7.02, 2")),
    "reading of a table": (text("gain: first_gain(t)", TABLE), ("first_gain", "highest_gain")),
    "one angle": (text("segments: [{for: phi == 7.1, gain: 1}, {for: phi >= 0, gain: 0}]"), ("7.1", "7.2")),
    "value of a look-up": (text(LOOK_UP, X), ("2: 7", "2: 8")),
    "key of a look-up": (text(LOOK_UP, X), ("1: 5", "3: 5")),
    "given": (text(ASKING, X), ("given(x) or x > 0", "given(x)")),
    "given in a reused pattern": (
        text("use: q", X) + "  q: {ref: x, gain: -phi, floor: {gain: -9, when: given(x) or x > 0}}\n",
        (" or x > 0", ""),
    ),
    "who takes a missing angle": (
        text(MISSING, "flaws: {m: {kind: missing-angle, ref: x, why: y}}\n"),
        ("1, flaw: m", "1"),
        ("gain: 0", "gain: 0, flaw: m"),
    ),
    "a helper of a piecewise quantity": (text(PIECEWISE, X), ("phi/x", "phi/x/1.0001")),
    "sign of a piecewise quantity": (text(PIECEWISE, X), ("v < 7.1", "v <= 7.1"), ("v >= 7.1", "v > 7.1")),
    "cases in two angles": (text(MIXED, PANEL), ("az < el", "az < el + 1"), ("az >= el", "az >= el + 1")),
    "end of a sum": (text('gain: "sum(M/i, i, 1, N)"', N), ("1, N)", "1, N + 1)")),
    "sum for product": (text('gain: "sum(M/i, i, 1, N)"', N), ("sum", "product")),
    "indices swapped": (text('gain: "sum(sum(i*M + k, i, 1, N), k, 2, 20)"', N), ("i*M + k", "k*M + i")),
    "too long a sum": (
        text('gain: "sum(0, i, 1, N)"', N.replace("N <= 9", "N <= 4000")),
        ("1, N)", "1, 2*N)"),
    ),
    "Bessel order": (text("gain: J0(phi*x)", X), ("J0", "J1")),
    "removable quotient": (text("gain: J1(phi)/phi"), ("J1(phi)", "sin_rad(phi)")),
    "null under a floor": (text("gain: 20*log(phi)"), ("ref: x", "ref: x\n    floor: {gain: -900}")),
    "0/0 in format 1": (text(WHOLE % "sin(phi - 30.1)/(phi - 30.1)"), TO_FORMAT_1),
    "a null in a plane, in format 1": (
        text("derived: {h: log(t)}\n" + WHOLE % "max(h, -9)", TURN),
        TO_FORMAT_1,
    ),
}
SAME = {
    "main angle renamed": (
        text("gain: 3*psi", "angles: {psi: {kind: off-axis, about: a}}\n"),
        ("psi", "chi"),
    ),
    "format": (text(WHOLE % "x*log(1 + phi)", X), TO_FORMAT_1),
    "whole numbers": (text("gain: M\nfloor: {gain: 5, when: N <= 2}", N), ("N <= 2", "N < 3")),
    "look-up reordered": (text(LOOK_UP, X), ("1: 5, 2: 7", "2: 7, 1: 5")),
    "given": (text(ASKING, X), ("given(x) or x > 0", "x > 0 or given(x)")),
    "piecewise": (text(PIECEWISE, X), ("v < 7.1", "phi < 7.1*x"), ("gain: g", "gain: 2*(g/2 + 1) - 2")),
    "index renamed": (text('gain: "sum(M/i, i, 1, N)"', N), ("M/i, i", "M/k, k")),
    "term of a sum": (text('gain: "sum((M + i)^2, i, 1, N)"', N), ("(M + i)^2", "M^2 + 2*M*i + i^2")),
    "Bessel": (text("gain: (J0(phi) + 1)^2"), ("(J0(phi) + 1)^2", "J0(phi)^2 + 2*J0(phi) + 1")),
    "removable quotient": (
        text("gain: 3*(J1(x*phi)/(x*phi) + 1)", X),
        ("3*(J1(x*phi)/(x*phi) + 1)", "3 + 3*J1(phi*x)/phi/x"),
    ),
    "table": (text("gain: first_gain(t)*(phi + 1)", TABLE), ("*(phi + 1)", "*phi + first_gain(t)")),
    "declared jump": (text(PIECEWISE, X), ("value: -9", "value: -9, step: {size: -9, why: y}")),
}


@pytest.mark.parametrize("name", REINTERPRETED)
def test_equal_numbers_with_another_meaning_differ(name):
    old, new = both(*REINTERPRETED[name])
    assert lacking_in_general(old, new)
    assert sidelobe.diff(old, new).to_dict()["changes"]


@pytest.mark.parametrize("name", CHANGED)
def test_the_argument_and_the_search_each_see_a_change(name):
    old, new = both(*CHANGED[name])
    assert lacking_in_general(old, new)
    assert lacking_in_general(new, old)
    assert not search_effect(old, new, "", is_argued=name != "null under a floor").is_none
    assert not sidelobe.diff(new, old).same


@pytest.mark.parametrize("name", SAME)
def test_a_rewrite_is_the_same(name):
    report = sidelobe.diff(*both(*SAME[name]))
    assert report.same, report
    assert report.changes


@pytest.mark.parametrize("name", ["APENST899V01", "RR22"])
def test_a_copy_with_a_comment_is_the_same(name):
    assert sidelobe.diff(name, write(bundled(name) + "# a comment\n")).same


def test_the_report_words_points_nulls_units_and_directions():
    def report(name, table=CHANGED):
        return str(sidelobe.diff(*both(*table[name])))

    assert "    - (7.02, 1)\n    + (7.02, 2)\n" in report("a point")
    assert "null: lost at phi = 0 for" in report("null under a floor")
    assert "became undefined: at phi = 30.1 " in report("0/0 in format 1")
    assert "no difference found where both define a gain" in report("along", REINTERPRETED)
    assert "+360 dB at -179°, from -179.000 to 181.000 dBi" in report("range of the main angle")
    old, new = both(text("gain: 0"), ("gain: 0", "gain: 1\n    quantity: {unit: dBW}"))
    assert "from 0.000 dBi to 1.000 dBW" in str(sidelobe.diff(old, new))


def test_unrelated_patterns_at_one_antenna():
    def verdict(old, *edits, **antenna):
        return str(sidelobe.diff(*both(old, ("id: my", "id: other"), *edits), antenna)).splitlines()[0]

    assert "mean the same for" in verdict(text("points: t", TABLE), t="0:1,90:5")
    assert "differ" in verdict(text("gain: first_gain(t)", TABLE), ("first", "last"), t=[(0, 1), (9, 2)])
    assert "mean the same" in verdict(*SAME["main angle renamed"])
    assert "differ" in verdict(*REINTERPRETED["unit"])
    assert "differ" in verdict(*REINTERPRETED["kind of main angle"])
    assert "mean the same" in verdict(
        text("gain: x\nquantity: {unit: dB, without: x}", X), ("dB,", "dBW,"), x=1
    )
    old, new = both(text("gain: t", TURN), ("0 <= t < 360", "-180 <= t < 180"))
    assert [bool(lacking_for_antenna(old, new, {"t": t})) for t in (90.0, 270.0)] == [False, True]


def test_antennas_with_a_count_overrule_a_false_argument(monkeypatch):
    monkeypatch.setattr(run, "lacking_in_general", lambda old, new: "")
    monkeypatch.setattr(run, "PatternChanges", lambda old, new: [])
    assert not sidelobe.diff(*both(*CHANGED["end of a sum"])).same


@needs_git
def test_an_included_file_counts_in_a_revision_and_in_difftool(cli):
    command = f'"{sys.executable}" -m sidelobe diff'
    write(X, name="ours.yaml")
    write(text("gain: x", "include: ours.yaml\n"))
    git("init")
    git("add", "my.yaml")
    git("commit", "-m", "without the included file")
    assert "commit it with the spec" in cli("diff HEAD:my.yaml my.yaml").err
    git("add", ".")
    git("commit", "-m", "with it")
    write(X + "# a comment\n", ("about: a", "about: b"), name="ours.yaml")
    assert [cli(f"diff HEAD:{name} {name}").status for name in ("my.yaml", "ours.yaml")] == [0, 0]
    write(X, ("default: 2", "default: 3"), name="ours.yaml")
    assert "+1 dB" in cli("diff HEAD:my.yaml my.yaml").out
    git("config", "difftool.sidelobe.cmd", command + ' "$LOCAL" "$REMOTE"')
    assert "default: 3" in git("difftool", "--dir-diff", "-t", "sidelobe")
    write(text("gain: x  # a comment", "include: ours.yaml\n"))
    printed = git("difftool", "-y", "-x", command)
    assert "ours.yaml as in the working tree" in printed
    assert "ours.yaml (from git) and ours.yaml differ" in printed
    assert cli(f"diff {os.devnull} ours.yaml").status == 1
    assert "has no pattern" in cli("diff my.yaml ours.yaml").err
