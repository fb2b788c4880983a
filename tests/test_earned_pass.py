"""No pass rests on what was not measured: assumed lobes, gaps, guessed envelopes or a false peak."""

import json
from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage

import sidelobe
import simulate_cuts
from sidelobe.measured.lobes import Axis
from sidelobe.measured.noise import Noise
from sidelobe.measured.ripple import SURENESS, Seen, lobes_shown
from test_comply import COMMAND, lobes, save, spread
from test_verdict import CORNERS, LOW, SIZE, db, field, noise

ANGLES = np.arange(-1400, 1401) / 50
PHASES = np.pi * SIZE * np.sin(np.radians(ANGLES))


@pytest.fixture(scope="module")
def dish():
    return sidelobe.load("S.580-6").bind(D=2.4, f=14.25)


def count(clean):
    return simulate_cuts.true_count(simulate_cuts.Dish(SIZE, ANGLES, clean))


def stopping():
    """Six lobes exceed, and all die away by 13° into a smooth field."""
    bump = 1 + 4 * np.exp(-(((ANGLES - 4) / 1.6) ** 2))
    return field(ANGLES) * bump * np.exp(-((ANGLES / 9) ** 4)) + 0.01j


RECEIVERS = {
    "plain": lambda levels: levels,
    "smoothed": lambda levels: ndimage.uniform_filter1d(levels, 5),
    "interpolated": lambda levels: np.interp(ANGLES, ANGLES[::4], levels[::4]),
}


@pytest.mark.parametrize("receiver", RECEIVERS)
@settings(max_examples=12)
@given(seed=st.integers(0, 999), floor=st.floats(-35, -12))
def test_noise_lends_no_lobes_to_a_dish_that_has_none_under_it(dish, receiver, seed, floor):
    total, exceeding = count(stopping())
    assert total < 10 * exceeding < 90
    levels = RECEIVERS[receiver](db(stopping() + noise(seed, floor, len(ANGLES))))
    assert sidelobe.comply(dish, ANGLES, levels).complies is not True


def test_noise_on_a_smooth_field_above_the_floor_makes_no_lobes(dish):
    assert simulate_cuts.trial(402, 0, do_lobes_stop=True).verdict is not True
    for seed, floor in enumerate(range(-54, -43)):
        levels = db(stopping() + noise(seed, floor, len(ANGLES)))
        assert sidelobe.comply(dish, ANGLES, levels).complies is not True


def test_the_report_names_the_lobes_that_are_only_assumed(dish):
    report = sidelobe.comply(dish, ANGLES, db(stopping() + noise(0, -20, len(ANGLES))))
    (cut,) = report.to_dict()["cuts"]
    assert cut["peaks"] - cut["noise"]["assumed"] <= count(stopping())[0] < cut["peaks"]
    assert "the number of lobes that the noise hides" in cut["doubt"]
    assert f"no pass rests on the {cut['noise']['assumed']} only assumed" in str(report)


def shown_in(levels, is_open):
    """The lobes that a ripple shows at 95%, with the noise at 0 dB."""
    axis = Axis(ANGLES, np.zeros(len(ANGLES) - 1, dtype=bool), np.degrees(1 / SIZE))
    no_peaks = np.array([], dtype=int)
    return lobes_shown(axis, levels, Seen(is_open, no_peaks, no_peaks), Noise(1, 1, 0, np.inf), 2.0)[
        SURENESS.index(0.95)
    ]


@pytest.mark.parametrize(("reach", "pedestal", "least"), [(0, 0, 0), (9, 0, 15), (28, 0, 80), (28, 6, 0)])
@pytest.mark.parametrize("seed", range(3))
def test_a_ripple_shows_lobes_only_where_they_are_and_stand_out(reach, pedestal, least, seed):
    weak = 1.5 * np.cos(PHASES) * (abs(ANGLES) < reach) + 1j * pedestal
    shown = shown_in(db(weak + noise(seed, 0, len(ANGLES))), np.isfinite(ANGLES))
    # About a hundred lobes fit, and chance can add a few.
    assert least <= shown <= 5 + 2 * SIZE * np.sin(np.radians(reach)) * (not pedestal)


def shown_beside_visible_lobes(weak, seed):
    """Strong lobes reach to 10°, and beyond them lie 34 weak ones to a side, of this amplitude."""
    is_buried = abs(ANGLES) > 10
    clean = np.cos(PHASES) * np.where(is_buried, weak, 10)
    return shown_in(db(clean + noise(seed, 0, len(ANGLES))), is_buried)


def test_visible_lobes_help_to_find_weak_ones_but_lend_none_to_bare_noise():
    bare, weak = ([shown_beside_visible_lobes(level, seed) for seed in range(30)] for level in (0, 1))
    assert (np.mean(bare) < 1, max(bare) < 10) == (True, True)
    assert np.median(weak) > 30


def test_the_simulation_says_how_far_it_falls_short():
    right, unjudged = (simulate_cuts.Trial(0, 20, 100, 0, verdict, None) for verdict in (True, None))
    assert "is met" in simulate_cuts.against_target([right] * 98 + [unjudged] * 2)
    assert "missed by 3 of 100" in simulate_cuts.against_target([right] * 95 + [unjudged] * 5)


def test_lobes_that_show_as_a_ripple_earn_a_pass(dish):
    clean = field(ANGLES) * (1 + 4 * np.exp(-(((ANGLES - 4) / 1.6) ** 2)))
    (result,) = sidelobe.comply(dish, ANGLES, db(clean + noise(0, -16, len(ANGLES)))).cuts
    assert (result.complies, result.tally.exceeding) == (True, count(clean)[1])
    assert result.tally.lobes - result.tally.hidden < 10 * (result.tally.exceeding + 1)


def test_levels_cut_off_at_a_floor_do_not_fail_a_good_dish(dish):
    levels = db(field(ANGLES) * (1 + 4 * np.exp(-(((ANGLES - 4) / 1.6) ** 2))))
    whole, clipped = (sidelobe.comply(dish, ANGLES, g) for g in (levels, levels.clip(-8)))
    assert (whole.complies, clipped.complies) == (True, None)
    assert "cut off" in clipped.cuts[0].doubt


@pytest.mark.parametrize("marker", [np.nan, -999])
def test_a_gap_in_the_sweep_could_hold_the_lobes_that_exceed(dish, marker):
    def verdict(start, end, antenna=dish, **options):
        levels = np.where((start < ANGLES) & (end > ANGLES), marker, db(field(ANGLES)))
        return sidelobe.comply(antenna, ANGLES, levels, **options).complies

    assert [verdict(3, 18), verdict(3, 5), verdict(-0.9, 0.9), verdict(26.5, 27.5)] == [None, *[True] * 3]
    assert [verdict(3, 5, percent=100), verdict(12, 24, between=(0, 12))] == [None, True]


@pytest.mark.parametrize(
    ("start", "end", "word"), [(15, 15, "spike"), (0.1, 0.1, "spike"), (27, 28, "outside")]
)
def test_interference_does_not_take_the_peak_gain(dish, start, end, word):
    levels = db(field(ANGLES, bump=5)) - 70
    assert sidelobe.comply(dish, ANGLES, levels, peak_gain=49.2).complies is False
    levels[(start <= ANGLES) & (end >= ANGLES)] = -5
    (result,) = sidelobe.comply(dish, ANGLES, levels, peak_gain=49.2).cuts
    assert (result.complies, word in result.doubt) == (None, True)


def test_a_pass_on_a_short_sweep_says_so_in_its_first_line(dish):
    heads = [str(sidelobe.comply(dish, a, db(field(a)))).splitlines()[0] for a in (ANGLES, ANGLES / 10)]
    assert [("Complies" in head, "not measured" in head) for head in heads] == [(True, False), (True, True)]


def test_a_beam_far_from_zero_is_pointed_out(dish):
    assert "--recentre" in " ".join(sidelobe.comply(dish, ANGLES + 90, db(field(ANGLES))).notes)


@given(seed=st.integers(0, 9999), size=st.integers(3, 30))
def test_spot_measurements_never_comply_however_steadily_they_fall(dish, seed, size):
    angles = np.append(0, np.sort(np.random.default_rng(seed).uniform(1, 26, size)))
    levels = np.sort(db(field(angles)))[::-1].round(1)
    assert sidelobe.comply(dish, angles, levels).complies is not True


def test_bare_corners_comply_once_they_are_called_an_envelope(cli):
    save(LOW, angles=CORNERS)
    words = "comply F.699-8 cut.csv D=1.8 f=6.175 G_max=39"
    assert (cli(words).status, cli(f"{words} --envelope").status) == (2, 0)
    assert "say --envelope" in cli(words).err


def test_calling_a_cut_an_envelope_gives_it_no_more_lobes_than_fit(dish):
    report = sidelobe.comply(dish, ANGLES, db(field(ANGLES, bump=5)), envelope=True)
    assert report.peaks <= 2 * round(SIZE * (np.sin(np.radians(26.3)) - np.sin(np.radians(1))))


@pytest.mark.parametrize("flag", ["", "--envelope"])
def test_a_file_keeps_the_steps_and_far_corners_of_an_envelope(cli, dish, flag):
    angles = [0, 0.5, 1, 2, 2, 5, 5, 10, 10, 20, 180]
    save([49, 45, 20, 20, 11, 11, 3, 3, -5, -5, -12], angles=angles)
    report = json.loads(cli(f"{COMMAND} {flag} --format json").out)
    assert (report["exceeding"], report["cuts"][0]["covered"]) == (0, [[0, 180]])
    assert report["worst_margin"] == pytest.approx(29 - 25 * np.log10(5) - 11, abs=1e-3)
    assert len(sidelobe.read_cuts("cut.csv", envelope=False)[0].angles) == 7


def test_a_corner_that_looks_like_padding_is_kept_or_asked_about(dish):
    angles = np.append(np.arange(0, 10, 0.1).round(1), 180)
    save(np.interp(angles, [0, 1, 10, 180], [49, 10, 3, -10]), angles=angles)
    assert sidelobe.comply(dish, "cut.csv", envelope=True).complies is False
    with pytest.raises(sidelobe.InputError, match="--envelope or --no-envelope"):
        sidelobe.comply(dish, "cut.csv")


@pytest.mark.parametrize(("offset", "scale"), [(5, 40), (30, 150), (1.5, 6)])
def test_linear_levels_in_a_narrow_range_are_not_taken_for_decibels(offset, scale):
    save(offset + scale * abs(field(ANGLES)) / 288, "angle,level", ANGLES)
    with pytest.raises(sidelobe.InputError, match="look linear"):
        sidelobe.read_cuts("cut.csv")


def test_unlabelled_levels_that_could_be_either_get_a_note():
    save(40 - ANGLES**2 / 40, "angle,level", ANGLES)
    assert "none is negative" in sidelobe.read_cuts("cut.csv")[0].notes[0]
    save(lobes(spread(4, 0), ANGLES), "angle,level", ANGLES)
    assert sidelobe.read_cuts("cut.csv")[0].notes == ()


def test_a_fill_with_a_unit_is_converted_or_refused(dish):
    sidelobe.export(dish, "plain.csv", delta=0, fill=12.15)
    sidelobe.export(dish, "dbd.csv", delta=0, fill="10 dBd")
    assert Path("dbd.csv").read_text() == Path("plain.csv").read_text()
    for wrong in (3 * u.m, [1, 2]):
        with pytest.raises(sidelobe.InputError, match="fill"):
            sidelobe.export(dish, "wrong.csv", delta=0, fill=wrong)
