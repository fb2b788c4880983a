"""A few seeds of tools/random_specs, whose specs have known answers."""

import pytest

from random_specs.trials import CHANGE, FAULT, SOUND
from random_specs.verdicts import RIGHT, run_trial

SEEDS = {SOUND: range(5), FAULT: range(52, 62), CHANGE: range(7, 13)}


@pytest.mark.parametrize(("family", "seed"), [(SOUND, 0), (FAULT, 4), (CHANGE, 5)])
def test_right_verdict_in_format_2(family, seed):
    assert run_trial(seed, family, version=2).outcome == RIGHT


@pytest.mark.parametrize(("family", "seed"), [(family, seed) for family in SEEDS for seed in SEEDS[family]])
def test_no_false_verdict(family, seed):
    result = run_trial(seed, family)
    assert not result.fails, f"{result}; see python -m random_specs --first {seed} --count 1 --write FOLDER"
