"""Provenance, older names, the folders of a library, and `list`."""

import os
import pickle
from pathlib import Path

import pytest

import sidelobe
from helpers import IDS, SPECS, TOY, bundled, write
from sidelobe.api.objects import core_of
from sidelobe.language.loader import open_all
from test_diff import git, needs_git

USER = "format: 1\nid: USER-1\ndate: 2020\npatterns:\n  main: {ref: x, use: AP7}\n"
PLAIN = (
    "format: 1\nid: AP7\ndate: 2020\npatterns:\n"
    "  main: {ref: x, segments: [{for: 0 <= phi <= 180, gain: 3}]}\n"
)


def toy(lines, *edits, name="TOY.1-0.yaml"):
    return write(TOY, ("date: 2013-12\n", f"date: 2013-12\n{lines}\n"), *edits, name=name)


def test_labels_reach_the_model_the_pattern_and_the_listing(tmp_path, monkeypatch):
    own = ("  main:\n", "  main:\n    station: space\n    aliases: [OLDER]\n")
    toy("provenance: second-hand\nsources: [one, two]\nstation: earth\naliases: [OLD]", own)
    monkeypatch.setenv("SIDELOBE_PATH", str(tmp_path))
    pattern, (listing,) = pickle.loads(pickle.dumps(sidelobe.load("TOY.1"))), sidelobe.patterns(name="TOY")
    assert (pattern.provenance.kind, pattern.provenance.sources) == ("second-hand", ("one", "two"))
    assert "one; two" in str(pattern.provenance) and "audit" in str(pattern.provenance)
    assert (listing.provenance, listing.station) == (pattern.provenance, "space")
    assert listing.aliases == core_of(pattern).spec.aliases["main"] == ("OLD", "OLDER")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("provenance: second-hand", "needs two sources"),
        ("provenance: second-hand\nsources: [one, one]", "needs two sources"),
        ("provenance: text\nsources: [one, two]", "is for a second-hand spec"),
        ("provenance: secondhand", '"second-hand"'),
        ("station: Earth", '"earth"'),
    ],
)
def test_wrong_labels_are_refused(lines, message):
    with pytest.raises(sidelobe.SpecError, match=message):
        sidelobe.load(toy(lines))


def test_the_folder_of_bundled_specs_opens_every_one():
    assert sorted(spec.id for spec, _ in open_all((SPECS,))) == IDS
    for path in (path for path in SPECS.rglob("*.yaml") if path.stem in IDS):
        schema = bundled(path.stem).splitlines()[0].partition("$schema=")[2]
        assert (path.parent / schema).samefile(SPECS / "schema.json")


def library(top="specs"):
    for folder in ("a", "b", "common"):
        os.makedirs(f"{top}/{folder}")
    write("{}", name=f"{top}/schema.json"), write("parameters: {}", name=f"{top}/common/none.yaml")
    write(USER, name=f"{top}/a/USER-1.yaml"), write(PLAIN, name=f"{top}/b/AP7.yaml")


def test_a_library_s_folders_count_as_one_and_other_folders_do_not():
    library()
    assert [spec.id for spec, _ in open_all(("specs",))] == ["AP7", "USER-1"]
    assert sidelobe.load("specs/a/USER-1.yaml").bind().gain(9) == 3
    write(PLAIN, ("gain: 3", "gain: 4"), name="specs/a/AP7.yaml")
    assert sidelobe.load("specs/a/USER-1.yaml").bind().gain(9) == 4
    Path("specs/schema.json").unlink(), write(TOY, name="specs/own.yaml")
    assert [spec.id for spec, _ in open_all(("specs",))] == ["TOY.1-0"]


@needs_git
def test_revisions_and_folders_reuse_across_their_own_library(monkeypatch):
    library(), library("old"), git("init"), git("add", "specs"), git("commit", "-m", "first")
    assert sidelobe.diff("HEAD:specs/a/USER-1.yaml", "specs/a/USER-1.yaml").same
    write(PLAIN, ("gain: 3", "gain: 4"), name="specs/b/AP7.yaml")
    assert not sidelobe.diff("HEAD:specs/a/USER-1.yaml", "specs/a/USER-1.yaml").same
    assert "USER-1" in str(sidelobe.diff("old", "specs"))
    os.rename("specs/a", "specs/moved")
    monkeypatch.setenv("SIDELOBE_PATH", os.path.abspath("specs"))
    assert sidelobe.diff("HEAD:USER-1", "old/a/USER-1.yaml").same
