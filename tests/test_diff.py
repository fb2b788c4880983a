import json
import os
import shutil
import subprocess
import sys

import pytest

import sidelobe
from helpers import TOY, bundled, write

needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


def compare(text, *edits):
    return sidelobe.diff(write(text, name="old.yaml"), write(text, *edits, name="new.yaml")).to_dict()


def git(*words):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    return subprocess.run(["git", *identity, *words], check=True, capture_output=True, text=True).stdout


def test_comments_and_layout_are_no_difference():
    report = compare(
        TOY, ("30 - 20*log(phi)", "30−20×log(φ)  # as printed"), ("about: diameter", "about: width")
    )
    assert (report["same"], report["changes"], report["rewrites"]) == (True, [], [])


@pytest.mark.parametrize(
    "edits",
    [
        [("30 - 20*log(phi)\n", "10*(3 - log(phi^2))\n")],
        [("30 - 20*log(phi)\n", "10 - 20*ln(phi/10)/ln(10)\n")],
        [("100*wavelength/D", "100/(D/wavelength)")],
        [("D/wavelength >= 20", "20*wavelength <= D")],
        [("10 <= phi <= 180", "phi >= 10.0")],
        [("gain: 10", "gain: 10*(sin(phi)^2 + cos(phi)^2)")],
        [("derived:\n", "derived:\n  r: {value: D/wavelength, ref: x}\n"), ("100*wavelength/D", "100/r")],
    ],
)
def test_an_equal_rewrite_is_mentioned_but_is_no_difference(edits):
    report = compare(TOY, *edits)
    assert (report["same"], bool(report["rewrites"])) == (True, True)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("spec", "old", "new", "kind", "largest"),
    [
        ("SA.509-3", "32 - 25*log", "32.5 - 25*log", "formula", 0.5),
        ("SA.509-3", "gain: -5", "gain: -5.000001", "formula", -1e-6),
        ("SA.509-3", "48 <= phi < 80", "48 <= phi <= 80", "range", -5),
        ("RS.1813-2", "default: 0.6", "default: 0.66", "default", None),
        ("RS.1813-2", "gain: -23", "gain: -22", "floor", 1),
        ("S.1855-0", "D/wavelength >= 46.8", "D/wavelength > 46.8", "condition", 0),
        ("S.465-6", "text: There is no gain", "text: There is a gain", "reading", 0),
        ("S.580-6", "percent: 90", "percent: 95", "acceptance", 0),
        ("S.580-6", "A: {unit: m2", "A: {unit: m", "parameter", 0),
    ],
)
def test_changes_of_meaning_and_their_effect(spec, old, new, kind, largest):
    report = compare(bundled(spec), (old, new))
    assert (report["same"], {change["kind"] for change in report["changes"]}) == (False, {kind})
    found = [effect["largest"] for effect in report["effects"]] or [0]
    assert max(map(abs, found)) >= 0.41 if largest is None else found[0] == pytest.approx(largest, abs=1e-9)


def test_angles_and_antennas_that_are_lost_are_named():
    (effect,) = compare(TOY, ("10 <= phi", "10 < phi"), (">= 20", "> 20.5"))["effects"]
    assert effect["became_undefined"][0].startswith("10 <= phi <= 10 for")
    assert effect["now_refused"]


def test_an_added_segment_is_one_change():
    added = "      - {for: 180 < phi <= 190, gain: 0}\n"
    assert [(c["old"], c["new"]) for c in compare(TOY, ("gain: 10\n", f"gain: 10\n{added}"))["changes"]] == [
        ("", "0 for 180 < phi <= 190")
    ]


def test_any_two_patterns_at_an_antenna(cli):
    result = cli("diff S.465-6 S.1855-0/circular D_over_lambda=30 --format json")
    (effect,) = json.loads(result.out)["effects"]
    assert (result.status, effect["largest"], effect["old_gain"], effect["new_gain"]) == (1, 10, -10, 0)
    assert cli("diff AP8 APERR_001V01 G_max=45").status == 0


def test_markdown_keeps_text_in_its_cell(cli):
    write(bundled("S.465-6"), ("There is no gain", "A | <b>`x`"))
    row = next(
        line for line in cli("diff S.465-6 my.yaml --format markdown").out.splitlines() if "<b>" in line
    )
    assert row.replace(r"\|", "").count("|") == 6


@pytest.mark.thorough
@needs_git
def test_a_revision_brings_its_own_reused_specs_and_difftool_works(cli):
    os.mkdir("specs")
    for spec in ("S.580-6", "S.465-6"):
        write(bundled(spec), name=f"specs/{spec}.yaml")
    git("init")
    git("add", ".")
    git("commit", "-m", "first")
    assert cli("diff HEAD:specs/S.580-6.yaml specs/S.580-6.yaml").status == 0
    write(bundled("S.465-6"), ("gain: -10\n", "gain: -12\n"), name="specs/S.465-6.yaml")
    result = cli("diff HEAD:specs/S.580-6.yaml specs/S.580-6.yaml")
    assert result.status == 1
    assert "through S.465-6, recommends 2" in result.out
    assert "-2 dB at 48°" in result.out
    assert "-2 dB at 48°" in git("difftool", "-y", "-x", f'"{sys.executable}" -m sidelobe diff')
    assert "cannot read revision" in cli("diff nope:specs/S.580-6.yaml S.580-6").err
    assert cli(f"diff {os.devnull} S.465-6").status == 1


@needs_git
def test_difftool_reuses_the_repository_s_specs_and_not_the_installed_ones():
    os.mkdir("specs")
    user = TOY.split("    segments:")[0].replace("TOY.1-0", "USER-1") + "    use: AP7\n"
    user += "  other: {ref: x, use: own.yaml}\n"
    write(TOY, name="specs/own.yaml")
    write(TOY, ("TOY.1-0", "AP7"), name="specs/AP7.yaml")
    write(user, name="specs/USER-1.yaml")
    write("jobs: []\n", name="ci.yaml")
    git("init")
    git("add", ".")
    git("commit", "-m", "first")
    command = f'"{sys.executable}" -m sidelobe diff'
    git("config", "difftool.sidelobe.cmd", command + ' "$LOCAL" "$REMOTE"')
    write(user + "# a comment\n", name="specs/USER-1.yaml")
    printed = git("-C", "specs", "difftool", "-y", "-x", command)
    assert "specs/USER-1.yaml (from git) and specs/USER-1.yaml mean the same" in printed
    assert "AP7, TOY.1-0 as in the working tree" in printed
    git("commit", "-am", "second")
    assert "mean the same" in git("difftool", "-y", "-t", "sidelobe", "HEAD~", "HEAD")

    write(TOY, ("TOY.1-0", "AP7"), ("gain: 10", "gain: 8"), name="specs/AP7.yaml")
    write("jobs: [test]\n", name="ci.yaml")
    printed = git("difftool", "--dir-diff", "-t", "sidelobe", "HEAD~")
    assert "Effect on USER-1/main\n  largest difference found: -2 dB" in printed
    assert "USER-1/other" not in printed


def test_two_folders(cli):
    for folder in ("a", "b", "empty"):
        os.mkdir(folder)
    write(TOY, name="a/toy.yaml")
    write(TOY + "# a comment\n", name="b/toy.yaml")
    assert cli("diff a b").status == 0
    write(TOY, name="b/added.yaml")
    assert [change["patterns"] for change in sidelobe.diff("a", "b").to_dict()["changes"]] == [
        ("added.yaml",)
    ]
    assert "no spec under" in cli("diff empty empty").err
    assert "leave the antenna out" in cli("diff a b D=1").err
    assert "both sides are absent" in cli(f"diff {os.devnull} {os.devnull}").err
