"""The odds that a pass rests on, and the tracker that finds lobes in noise."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import sidelobe
import simulate_cuts
from sidelobe.measured.odds import HEIGHTS, lobes_to_spare, relied_on
from sidelobe.measured.ripple import SURENESS
from sidelobe.measured.tracking import Samples, follow
from test_earned_pass import ANGLES, PHASES, count, shown_in, stopping
from test_verdict import SIZE, db, noise

TENTH = Fraction(1, 10)
COUNTS = len(SURENESS) + 1


def exceeding(certain, *margins):
    """At each height, how many lobes exceed, if some lie these standard deviations under the limit."""
    return [certain + sum(height > margin for margin in margins) for height in HEIGHTS]


@given(lobes=st.integers(0, 300), over=st.integers(0, 40))
def test_without_doubt_the_spare_is_that_of_the_rule(lobes, over):
    assert lobes_to_spare(exceeding(over), [lobes] * COUNTS, TENTH, 0.03) == Fraction(lobes, 10) - over


@given(
    doubtful=st.integers(0, 30),
    margin=st.sampled_from([-1.25, 0.25, 1.75]),
    risk=st.sampled_from([0.003, 0.03]),
)
def test_lobes_equally_near_the_limit_exceed_binomially(doubtful, margin, risk):
    worst = stats.binom(doubtful, stats.norm.sf(margin)).isf(risk)
    assert lobes_to_spare(exceeding(2, *[margin] * doubtful), [100] * COUNTS, TENTH, risk) == 8 - worst


def test_two_doubts_that_would_each_pass_can_add_up_to_no_pass():
    # An eleventh lobe exceeds with a chance of 1.2%, and there are only 95 lobes with a chance of 2.5%.
    blurred, few = exceeding(10, 2.25), [95] * 4 + [105] * 4
    assert lobes_to_spare(exceeding(10), few, TENTH, 0.03) == Fraction(1, 2)
    assert lobes_to_spare(blurred, [105] * COUNTS, TENTH, 0.03) == Fraction(1, 2)
    assert lobes_to_spare(blurred, few, TENTH, 0.03) == Fraction(-1, 2)


def test_a_lower_risk_relies_on_fewer_lobes():
    assert [relied_on(range(COUNTS), risk) for risk in (0.001, 0.003, 0.03)] == [0, 1, 4]


@pytest.mark.parametrize("seed", range(3))
def test_the_tracker_finds_where_a_ripple_is_and_its_rate_and_height(seed):
    places = np.arange(1200) / 6
    swing = 0.5 * np.cos(2 * np.pi * 0.9 * places) * (abs(places - 100) < 50)
    swing += np.random.default_rng(seed).normal(0, 0.6, len(places))
    samples = Samples(places, np.full(1200, 1 / 6), swing, np.zeros(1200))
    ripple = follow(samples, np.linspace(0.8, 1, 41), 0.04)
    inside, outside = abs(places - 100) < 40, abs(places - 100) > 65
    assert (ripple.chance[inside].min() > 0.9, ripple.chance[outside].max() < 0.5) == (True, True)
    assert ripple.rate[inside] == pytest.approx(0.9, abs=0.01)
    assert np.median(ripple.height[inside]) == pytest.approx(0.5, abs=0.1)


@pytest.mark.parametrize("seed", range(3))
def test_lobes_merged_in_pairs_count_once(seed):
    paired = 2 * np.cos(PHASES / 2)
    shown = shown_in(db(paired + noise(seed, 0, len(ANGLES))), np.isfinite(ANGLES))
    assert shown == pytest.approx(SIZE * np.sin(np.radians(28)), abs=3)


@pytest.mark.parametrize("number", [4823, 5125])
def test_lobes_of_even_height_are_not_taken_for_the_floor(number):
    trial = simulate_cuts.trial(1000, number)
    assert abs(trial.floor_error) < 5


@pytest.mark.parametrize("seed", range(5))
def test_dropouts_cut_no_lobes_out_of_a_smooth_field(seed):
    dish, over = sidelobe.load("S.580-6").bind(D=2.4, f=14.25), count(stopping())[1]
    levels = db(stopping() + noise(seed, -60, len(ANGLES)))
    levels[np.random.default_rng(seed).choice(len(levels), 60)] -= 15
    (result,) = sidelobe.comply(dish, ANGLES, levels).cuts
    assert (result.complies is not True, result.tally.found < 10 * over) == (True, True)


@pytest.mark.parametrize("do_lobes_stop", [False, True])
def test_the_simulation_draws_dishes_that_fail_by_one_lobe(do_lobes_stop):
    trial = simulate_cuts.trial(0, 0, do_lobes_stop, is_just_failing=True)
    assert trial.lobes < 10 * trial.exceeding <= trial.lobes + 10
    assert trial.verdict is not True
