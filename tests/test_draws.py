import pytest

import sidelobe
from helpers import TOY, write
from sidelobe.probing.draws import draws, ways_to_give


def test_the_ways_are_those_that_bind_accepts():
    ways = {frozenset(way) - {"receiving"} for way in ways_to_give(sidelobe.load("S.465-6"))}
    expected = ["D f", "D wavelength", "D D_over_lambda", "D_over_lambda", "D_over_lambda f"]
    assert ways == {frozenset(words.split()) for words in [*expected, "D_over_lambda wavelength"]}


def test_draws_lie_on_and_beside_the_boundaries_of_antennas_and_second_angles():
    found = draws(sidelobe.load("S.580-6"), 40)
    assert {3, -3, 3.0000003, 2.9999997} <= {draw.angles.get("delta") for draw in found}
    assert {50, 49.999995, 50.000005} <= {draw.parameters.get("D_over_lambda") for draw in found}


@pytest.mark.parametrize(
    ("rule", "holds"),
    [
        ("49.99 < D/wavelength < 50.01", lambda D, f: 49.99 < D * f / 0.299792458 < 50.01),
        ("D > 3e11 and f^2 < 1e-13", lambda D, f: D > 3e11 and f**2 < 1e-13),
    ],
)
def test_a_narrow_or_remote_scope_is_reached(rule, holds):
    found = draws(sidelobe.load(write(TOY, ("D/wavelength >= 20", rule))), 40)
    assert sum(holds(**d.parameters) for d in found if d.parameters.keys() == {"D", "f"}) >= 10
