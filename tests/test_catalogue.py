"""Provenance, older names, the folders of a library, and `list`."""

import os
import pickle
import sys
from pathlib import Path

import pytest

import make_docs
import sidelobe
from helpers import IDS, SPECS, TOY, bundled, typed, write
from sidelobe.api.objects import core_of, split_values
from sidelobe.cli import main
from sidelobe.language.loader import open_all
from sidelobe.probing.draws import Draw
from sidelobe.probing.faults import examine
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


def names(**criteria):
    return {listing.name for listing in sidelobe.patterns(**criteria)}


def test_the_short_reading_of_bundled_specs_lists_what_the_full_one_holds():
    listed = {
        p.name: (p.title, p.date, p.about, p.services, p.band, p.station, p.aliases, p.provenance)
        for p in sidelobe.patterns()
    }
    assert listed == {
        s.full_name(key): (
            s.title,
            s.date,
            p.about,
            s.services,
            s.band,
            s.stations[key],
            s.aliases[key],
            s.provenance,
        )
        for s, _ in open_all(())
        for key, p in s.patterns.items()
    }
    assert all(station and provenance.kind for *_, station, _, provenance in listed.values())


@pytest.mark.parametrize(("old", "new"), [("REC-580-6", "APEREC015V01"), ("modres", "APERR_007V01")])
def test_an_older_name_finds_its_pattern(cli, old, new):
    assert new in names(name=old)
    assert old.upper() in next(line for line in cli(f"list {old}").out.splitlines() if line.startswith(new))
    with pytest.raises(sidelobe.InputError, match=f"an older name; write {new}"):
        sidelobe.load(old)


def test_the_list_narrows():
    assert names(station="space", provenance="second-hand") == {"S.672-4/single-feed", "S.672-4/circular"}
    assert names(name="AP30B", station="Space", provenance="text") == {"AP30B/satellite"}
    assert {"M.694-1", "F.699-8"} <= names(band="L") == names(band="1-2") == names(band="1000MHz:2GHz")
    # S.580 starts at 2 GHz, and Appendix 7 states no band.
    assert not {"S.580-6", "AP7"} & names(band="l-band")
    assert ("S.580-6" in names(band="2"), "AP7" in names(frequency=2)) == (True, True)


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ("--band Q", "Ku"),
        ("--band 14:12", "ascending"),
        ("--station ground", "earth"),
        ("--provenance x", "bureau"),
    ],
)
def test_a_bad_criterion_says_what_to_type(cli, options, remedy):
    result = cli(f"list {options}")
    assert (result.status, remedy in result.err) == (2, True)


def test_the_table_has_every_pattern_and_warns_only_of_second_hand_ones(cli, monkeypatch, tmp_path):
    toy("station: moon\nprovenance: hearsay")
    monkeypatch.setenv("SIDELOBE_PATH", str(tmp_path))
    table = cli("list").out
    assert names() <= {line.split()[0] for line in table.splitlines() if line}
    assert "second-hand" in next(line for line in table.splitlines() if line.startswith("RA.1631-0"))
    assert ("audit" in table, "audit" in cli("list --provenance text").out) == (True, False)


@pytest.mark.parametrize("width", [80, 110])
def test_the_table_fits_a_terminal(capsys, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    main(["list", "--provenance", "text"])
    assert 60 < max(map(len, capsys.readouterr().out.splitlines())) <= width


@pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")
@pytest.mark.parametrize(("key", "antenna"), make_docs.real_antennas().items())
def test_a_flaw_that_is_put_first_is_met_by_its_antenna(key, antenna):
    name, _, words = antenna.partition(" ")
    pattern = sidelobe.load(name)
    found = examine(pattern, Draw(*split_values(pattern, typed(words))), 1e-6)
    assert core_of(pattern).spec.flaws[key[1]] in {fault.flaw for fault in found.faults}
