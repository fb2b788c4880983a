"""Results at the edges: on a null, at a breakpoint that some antennas lack, and just outside a range."""

import numpy as np
import pytest

import sidelobe
from helpers import write

HEAD = (
    "format: 2\nid: my\ndate: 2020\nparameters: {w: {about: a, range: w > 0}}\npatterns:\n  p:\n    ref: x\n"
)
MAIN_LOBE = """\
    derived: {F: "%s"}
    floor: {gain: -40}
    segments:
      - {for: 0 <= phi <= 1.1*w, gain: 20*log(F)}
      - {for: 1.1*w < phi <= 180, gain: -40}
"""
TWO_KINDS = """\
    cases:
      - when: w >= 5
        segments: [{for: 0 <= phi < sqrt(w - 5), gain: 30}, {for: sqrt(w - 5) <= phi <= 180, gain: 0}]
      - when: w < 5
        segments: [{for: 0 <= phi <= 180, gain: 1}]
"""


@pytest.mark.parametrize(
    "shape",
    [
        "cos(90*X)",
        "cos(90*X)*cos(phi)",
        "cos(90*X)^3",
        "1 - X^2",
        "sinc(pi*X)",
        "sqrt(sinc(pi*X))",
        "sin(180*X)/(pi*X)",
        "sin(180*X)/sin(45*X)",
        "2*J1(J1_zero(1)*X)/(J1_zero(1)*X)",
    ],
)
def test_a_main_lobe_that_ends_on_its_null_has_the_floor_there(shape):
    pattern = sidelobe.load(write(HEAD + MAIN_LOBE % shape.replace("X", "(phi/(1.1*w))")))
    widths = np.arange(10, 800) / 10
    nulls = np.round(1.1 * widths, 2)
    assert set(pattern.bind(w=widths).gain(nulls)) == {-40}
    for width, null in zip(widths[::20].tolist(), nulls[::20].tolist(), strict=True):
        antenna = pattern.bind(w=width)
        assert antenna.gain(null) == antenna.gain([null])[0] == -40


def test_a_logarithm_just_past_its_null_has_no_value():
    antenna = sidelobe.load(write(HEAD + "    gain: 20*log(cos(90*phi/w))\n")).bind(w=10)
    assert np.isnan(antenna.gain(10 + 1e-9))


@pytest.mark.parametrize("order", [1, -1])
def test_a_breakpoint_that_one_antenna_of_a_crowd_lacks_still_counts_for_the_others(order):
    widths = np.concatenate([np.full(70_000, 6.0), [105, 1]])[::order]
    gains = sidelobe.load(write(HEAD + TWO_KINDS)).bind(w=widths).gain(np.full(widths.size, 5.0))[::order]
    assert gains[-2:].tolist() == [30, 1]
    assert not gains[:-2].any()


@pytest.mark.parametrize(
    ("declared", "value", "message"),
    [
        ("range: 0 < w <= 20", 20.0000001, "w = 20.0000001 is impossible; it must satisfy 0 < w <= 20"),
        ("range: w >= 1, integer: true", 2.5, "w = 2.5 is impossible; it must be a whole number"),
        ("range: w >= 1, integer: true", 3.0000001, "w = 3.0000001 is impossible; it must be a whole number"),
        ("range: 0 < w <= 1", 65, 'w = 65 is impossible; it must satisfy 0 < w <= 1, or be written "65%"'),
    ],
)
def test_a_refusal_shows_why_and_suggests_a_percentage_only_for_a_fraction(declared, value, message):
    pattern = sidelobe.load(write(HEAD.replace("range: w > 0", declared) + "    gain: w\n"))
    with pytest.raises(sidelobe.InputError) as caught:
        pattern.bind(w=value)
    assert str(caught.value) == message
