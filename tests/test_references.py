"""Bundled patterns against scalar programs that were written from the pages, without sight of the specs."""

import importlib
import pkgutil

import numpy as np
import pytest

import reference
import references
import sidelobe
from helpers import NAMES
from sidelobe.api.objects import core_of

pytestmark = pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")

# Each has PATTERNS and ANTENNAS; one whose name starts with an underscore holds what others share.
MODULES = [
    importlib.import_module(f"references.{module.name}")
    for module in pkgutil.iter_modules(references.__path__)
    if not module.name.startswith("_")
]
CASES = [(module, name) for module in MODULES for name in module.PATTERNS]


def test_every_bundled_pattern_has_a_scalar_program():
    covered = {sidelobe.load(name).name for name in [*reference.PATTERNS, *(name for _, name in CASES)]}
    assert set(NAMES) <= covered


def directions(antenna, count=80):
    """Random and round angles, and both sides of every breakpoint."""
    definition, random = core_of(antenna.pattern).definition, np.random.default_rng(0)
    axis = definition.axis
    second = {name: angle.axis for name, angle in definition.angles.items()}
    planes = (
        [{}]
        if not second
        else [{n: round(random.uniform(a.low, a.high), d) for n, a in second.items()} for d in (-1, 0, 2)]
    )
    for plane in planes:
        edges = np.array(core_of(antenna).table(plane).edges)
        spread = [
            random.uniform(axis.low, axis.high, count // len(planes)),
            random.exponential(2, 20),
            np.arange(-180, 181, 15),
        ]
        main = np.concatenate([*spread, edges - 1e-7, edges + 1e-7])
        yield main[(main >= axis.low) & (main <= axis.high)], plane


@pytest.mark.parametrize(("module", "name"), CASES, ids=[name for _, name in CASES])
def test_the_spec_agrees_with_its_scalar_program(module, name):
    pattern = sidelobe.load(name)
    for values in module.ANTENNAS[name]:
        antenna = pattern.bind(**values)
        for main, plane in directions(antenna):
            expected = [
                module.PATTERNS[name](**{pattern.main_angle: x}, **plane, **values) for x in main.tolist()
            ]
            # Floats cannot tell a null from a very deep minimum.
            for gains in (antenna.gain(main, **plane), [antenna.gain(x, **plane) for x in main.tolist()]):
                np.testing.assert_allclose(
                    np.maximum(gains, -130),
                    np.maximum(expected, -130),
                    rtol=0,
                    atol=1e-6,
                    err_msg=str(values),
                )
