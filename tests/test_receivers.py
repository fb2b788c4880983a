"""Receivers that average, smooth or cut off their levels, and antennas that look as if one had."""

import numpy as np
import pytest
from scipy import ndimage, signal

import sidelobe
import simulate_cuts
from sidelobe.measured.averaging import does_lag, ragged_bottom
from test_earned_pass import ANGLES, PHASES, count
from test_verdict import SIZE, db, field, noise

SPACING = np.degrees(1 / SIZE)


def judged(levels, angles=ANGLES):
    return sidelobe.comply(sidelobe.load("S.580-6").bind(D=2.4, f=14.25), angles, levels).cuts[0]


def near_lobes(angles, raised):
    """A beam and about 24 lobes, 4 dB under the limit. Those from 2° to 2° + `raised` are 4 dB over it."""
    turns = SIZE * np.sin(np.radians(angles))
    tops = 10 ** (1.25 - 1.25 * np.log10(abs(angles).clip(1))) * np.exp(-((angles / 6) ** 8))
    tops *= 1 + 1.6 * np.exp(-(((angles - 2 - raised / 2) / (raised / 2)) ** 8))
    return 283 * np.exp(-((turns / 0.85) ** 2)) + 1j * tops * np.sin(np.pi * turns)


def lagging(levels):
    keep = np.exp(-8 * (ANGLES[1] - ANGLES[0]) / SPACING)
    return levels[0] + signal.lfilter([1 - keep], [1, -keep], levels - levels[0])


@pytest.mark.parametrize("seed", range(3))
def test_a_shallow_ripple_on_a_level_field_makes_no_lobes(seed):
    angles = np.arange(-2700, 2701) / 100
    ripple = 0.22 * (1 + 0.08 * np.cos(2 * np.pi * SIZE * np.sin(np.radians(angles))))
    clean = near_lobes(angles, 3) + ripple
    lobes, over = simulate_cuts.true_count(simulate_cuts.Dish(SIZE, angles, clean))
    result = judged(db(clean + noise(seed, -35, len(angles))), angles)
    assert result.tally.found <= lobes < 5 * over
    assert (result.complies, "is an averaged floor" in result.doubt) == (None, True)


@pytest.mark.parametrize("bottom", [-16, -14, -12, -10])
@pytest.mark.parametrize("every", [1, 3])
def test_noise_that_peeps_over_the_bottom_line_makes_no_lobes(bottom, every):
    clean = near_lobes(ANGLES, 2) + 0.15 * 10 ** (-abs(ANGLES) / 50)
    lobes, over = count(clean)
    levels = db(clean + noise(0, -20, len(ANGLES))).clip(bottom)
    result = judged(levels[::every], ANGLES[::every])
    assert result.tally.found <= lobes < 10 * over
    assert result.complies is not True


@pytest.mark.parametrize("every", [1, 4])
@pytest.mark.parametrize("receiver", ["three sweeps", "three samples"])
def test_a_lightly_averaged_floor_over_the_limit_fails_no_good_dish(receiver, every):
    angles = ANGLES[::every]
    power = abs(field(angles) + noise(0, 2, 3, len(angles))) ** 2
    power = power.mean(axis=0) if receiver == "three sweeps" else ndimage.uniform_filter1d(power[0], 3)
    result = judged(10 * np.log10(power), angles)
    assert (result.complies, result.noise_floor) == (None, pytest.approx(2, abs=1))


def test_neither_lobes_nor_plain_noise_look_like_an_averaged_floor():
    hiss = noise(0, 0, 3, len(ANGLES))
    fields = hiss[0], 5 * np.cos(PHASES) + 3j + hiss[0], 5 * np.cos(PHASES / 2) + 3j + hiss[0]
    assert [ragged_bottom(ANGLES, db(each), SPACING) for each in fields] == [None] * 3
    averaged = ragged_bottom(ANGLES, 10 * np.log10((abs(hiss) ** 2).mean(axis=0)), SPACING)
    assert averaged == pytest.approx((1, 1 / 3, np.inf), abs=0.05)


@pytest.mark.parametrize("number", [1555, 1933, 5588])
def test_the_scatter_of_a_rough_surface_is_no_smoothed_floor(number):
    trial = simulate_cuts.trial(1221, number)
    assert (trial.verdict, trial.truth) == (False, False)


def test_a_lag_is_told_in_either_direction_of_sweep():
    levels = db(field(ANGLES) + noise(0, -40, len(ANGLES)))
    traces = levels, lagging(levels), lagging(levels)[::-1]
    assert [does_lag(ANGLES, trace, SPACING) for trace in traces] == [False, True, True]


@pytest.mark.parametrize("floor", [-35, -90])
def test_lobes_that_a_lag_has_lowered_under_the_limit_earn_no_pass(floor):
    limits = np.nan_to_num(simulate_cuts.limit_at(ANGLES, SIZE), nan=-3.5)
    clean = np.where(abs(ANGLES) < 1, field(ANGLES), 10 ** ((limits + 0.3) / 20) * np.sin(PHASES))
    levels = lagging(db(clean + noise(0, floor, len(ANGLES))))
    assert count(clean)[1] > 80
    assert np.mean((levels > limits)[(abs(ANGLES) > 2) & (abs(ANGLES) < 26)]) == 0
    result = judged(levels)
    assert (result.complies, "without smoothing" in result.doubt) == (None, True)


def test_a_good_dish_does_not_fail_for_lobes_that_all_lie_under_the_floor():
    beam = 283 * np.exp(-((PHASES / 2.7) ** 2))
    clean = beam + np.sin(PHASES) * (0.01 + 6 * np.exp(-(((ANGLES - 6) / 0.8) ** 8)))
    lobes, over = count(clean)
    assert 0 < 10 * (over + 2) < lobes
    result = judged(db(clean + noise(0, -22, len(ANGLES))))
    assert (result.complies, "that the noise hides" in result.doubt) == (None, True)


def test_a_lag_in_the_voltage_is_allowed_for_though_it_shows_no_noise():
    limits = np.nan_to_num(simulate_cuts.limit_at(ANGLES, SIZE), nan=-3.5)
    wave = np.where(abs(ANGLES) < 1, field(ANGLES), 10 ** ((limits + 0.3) / 20) * (np.sin(PHASES) + 0.04j))
    result = judged(db(lagging(abs(wave))))
    assert (result.complies, "without smoothing" in result.doubt) == (None, True)


@pytest.mark.parametrize("filler", [-200, -99.9, -60, -45, -30, "held"])
def test_a_value_written_in_place_of_lost_levels_is_a_gap(filler):
    levels, is_lost = db(field(ANGLES) + noise(0, -35, len(ANGLES))).round(2), abs(ANGLES - 10) < 5
    levels[is_lost] = levels[is_lost][0] if filler == "held" else filler
    report = sidelobe.comply(sidelobe.load("S.580-6").bind(D=2.4, f=14.25), ANGLES, levels)
    assert (report.complies, "no levels between 5° and 15°" in report.cuts[0].doubt) == (None, True)
    assert "dropped 5.02° to 14.98°" in " ".join(report.notes)


@pytest.mark.parametrize("floor", [-200, -8])
def test_a_bottom_line_over_the_limit_fails_no_good_dish(floor):
    assert count(field(ANGLES))[1] == 0
    result = judged(db(field(ANGLES) + noise(0, floor, len(ANGLES))).clip(0).round(2))
    assert (result.complies, result.tally.exceeding) == (None, 0)


@pytest.mark.parametrize("every", [1, 2, 5])
@pytest.mark.parametrize("step", [0.5, 1])
def test_rounding_is_no_floor_far_above_a_bottom_line(every, step):
    angles = ANGLES[::every]
    result = judged(np.round(db(field(angles)).clip(-15) / step) * step, angles)
    assert (result.complies, (result.noise_floor or -15) < -12) == (True, True)


@pytest.mark.parametrize("offset", np.arange(10) / 10)
def test_a_coarsely_rounded_beam_is_no_side_lobe(offset):
    levels = np.round(db(field(ANGLES) + noise(0, -40, len(ANGLES))) + offset)
    assert min(abs(peak.angle) for peak in judged(levels).all_peaks) > SPACING


def test_a_beam_with_all_its_lobes_far_under_a_low_floor_complies():
    clean = 283 * np.exp(-((PHASES / 2.7) ** 2)) + 0.003 * np.sin(PHASES)
    hiss = noise(0, -25, len(ANGLES))
    assert (count(clean)[1], judged(db(clean + hiss)).complies) == (0, True)
    assert judged(db(hiss)[ANGLES > 5], ANGLES[ANGLES > 5]).complies is None
