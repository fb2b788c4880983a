"""The generator of random specs: its labels are only as good as its own evaluation."""

import contextlib
import math
from random import Random

import pytest

import sidelobe
from random_specs import verdicts
from random_specs.__main__ import main
from random_specs.binding import RefusedError
from random_specs.draft import UnsuitableError
from random_specs.evaluation import (
    GAP,
    MAIN,
    NO_CASE,
    NO_VALUE,
    OVERLAP,
    STEP,
    TWO_CASES,
    bind,
    difference,
    examine,
)
from random_specs.panels import panel_draft
from random_specs.terms import Angle
from random_specs.trials import CHANGE, FAMILIES, FAULT, KINDS_2, REWRITE, SOUND, make_trial, write_files


def engine_gain(path, files, given, phi):
    names = next(iter(files.values())).get("angles", {})
    parameters = {name: value for name, value in given.items() if name not in names}
    angles = {name: value for name, value in given.items() if name in names}
    try:
        return sidelobe.load(str(path)).bind(**parameters).gain(phi, **angles)
    except sidelobe.InputError:
        return "refused"


def own_gain(files, given, phi):
    try:
        return pytest.approx(bind(files, given).gain(phi), abs=1e-7, nan_ok=True)
    except RefusedError:
        return "refused"


@pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")
@pytest.mark.parametrize("version", [1, 2])
def test_its_gains_are_those_of_the_engine(version, tmp_path):
    gains = []
    for seed in range(20):
        rng = Random(seed)
        draft = make_trial(seed, SOUND).draft if version == 1 else panel_draft(rng)
        axis = Angle.of(draft, "phi")
        path = write_files(draft.files, tmp_path / str(seed))
        for _ in range(3):
            given, phi = draft.antenna(rng), axis.low + (axis.high - axis.low) * rng.random() ** 2
            gains.append(engine_gain(path, draft.files, given, phi))
            assert gains[-1] == own_gain(draft.files, given, phi), (seed, given, phi)
    assert sum(gain != "refused" and math.isfinite(gain) for gain in gains) > 45


@pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")
@pytest.mark.parametrize("seed", range(10))
def test_the_witness_of_a_change_shows_it_in_the_engine(seed, tmp_path):
    trial = make_trial(seed, CHANGE)
    given, phi = trial.witness.given, trial.witness.phi
    old, new = trial.write(tmp_path)
    assert engine_gain(old, trial.old, given, phi) != engine_gain(new, trial.draft.files, given, phi)


def first_trial(family, seeds, version=1):
    for seed in seeds:
        with contextlib.suppress(UnsuitableError):
            return make_trial(seed, family, version)
    pytest.fail(f"no room for {FAMILIES[family][1]}")


def test_every_kind_can_be_planted_and_loads(tmp_path, monkeypatch):
    for family, (build, kinds) in list(FAMILIES.items()):
        for index, kind in enumerate(dict.fromkeys(kinds)):
            monkeypatch.setitem(FAMILIES, family, (build, [kind]))
            trial = first_trial(family, range(index, index + 20))
            assert (trial.witness is not None) == (family in (FAULT, CHANGE))
            pattern = sidelobe.load(str(trial.write(tmp_path / family / str(index))[-1]))
            assert set(pattern.parameters) == set(trial.draft.spec["parameters"]), kind


@pytest.mark.parametrize("family", [FAULT, CHANGE])
def test_every_kind_of_format_2_has_a_witness_and_loads(family, tmp_path, monkeypatch):
    for index, kind in enumerate(list(KINDS_2[family])):
        monkeypatch.setitem(KINDS_2, family, [kind])
        trial = first_trial(family, range(index, index + 40), version=2)
        assert (trial.kind, bool(trial.witness)) == (kind, True)
        sidelobe.load(str(trial.write(tmp_path / str(index))[-1]))


def test_a_seed_always_gives_the_same_trial():
    first, again, other = (make_trial(seed, FAULT) for seed in (7, 7, 8))
    assert (first.draft.files, first.witness) == (again.draft.files, again.witness)
    assert first.draft.files != other.draft.files


def two_segments(lower="0 <= phi < 20", upper="20 <= phi <= 180", gain="-10", offset="0", **keys):
    segments = [{"for": lower, "gain": "30 - 2*phi + offset"}, {"for": upper, "gain": gain, **keys}]
    spec = {"parameters": {"x": {"range": "x > 0"}}, "derived": {"offset": offset}}
    return {"T": spec | {"patterns": {MAIN: {"segments": segments}}}}


def cases(*conditions):
    return {"cases": [{"when": when, "value": "0"} for when in conditions]}


@pytest.mark.parametrize(
    ("files", "faults"),
    [
        (two_segments(), {}),
        (two_segments(upper="20 < phi <= 180"), {GAP: 20}),
        (two_segments(upper="20 <= phi < 180"), {GAP: 180}),
        (two_segments(lower="0 <= phi <= 20"), {OVERLAP: 20}),
        (two_segments(lower="phi/x < 4"), {}),
        (two_segments(lower="phi/x < 3"), {GAP: 15}),
        (two_segments(gain="-10.001"), {STEP: 20}),
        (two_segments(gain="-13", step={"size": -3}), {}),
        (two_segments(gain="-13", step={"size": 3}), {STEP: 20}),
        (two_segments(gain="-13", step={"at_least": -2}), {STEP: 20}),
        (two_segments(offset="sqrt(x - 6)"), {NO_VALUE: 0}),
        (two_segments(offset=cases("x < 5", "x > 5")), {NO_CASE: 0, NO_VALUE: 0}),
        (two_segments(offset=cases("x <= 5", "x >= 5")), {TWO_CASES: 0}),
    ],
)
def test_it_finds_the_faults_of_a_small_spec(files, faults):
    assert examine(files, {"x": 5}).faults == faults
    assert not examine(files, {"x": -1}).accepted


def test_it_finds_a_difference_at_one_angle():
    old = two_segments(gain="-13")
    assert difference(old, two_segments("0 <= phi <= 20", "20 < phi <= 180", "-13"), {"x": 5}) == 20
    assert difference(old, two_segments(gain="-10 - 3"), {"x": 5}) is None


class Yes:
    """A report that finds nothing."""

    ok = same = True


def test_a_judge_that_passes_everything_is_caught(monkeypatch, capsys, tmp_path):
    for name in ("check", "diff"):
        monkeypatch.setattr(sidelobe, name, lambda *specs, **options: Yes)
    assert main(["--count", "4", "--first", "4", "--rotate", "--write", "kept"]) == 1
    listed = [line.partition(";")[0] for line in capsys.readouterr().out.splitlines() if "seed" in line]
    assert listed == ["seed 5, wrong: fault", "seed 6, wrong: change"]
    assert sorted(path.name for path in (tmp_path / "kept").iterdir()) == ["5-fault", "6-change"]
    assert main(["--count", "1", "--only", SOUND, REWRITE]) == 0


def test_a_crash_is_not_taken_for_a_fault_found(monkeypatch):
    monkeypatch.setattr(sidelobe, "check", lambda *specs, **options: 1 / 0)
    result = verdicts.run_trial(0, FAULT)
    assert result.outcome == verdicts.CRASHED and result.fails
