"""The short cuts for new antennas, for crowds of them and for geometry change no result and no message."""

import tracemalloc
import warnings

import dask.array as da
import mpmath
import numpy as np
import pytest

import reference
import sidelobe
from helpers import NAMES, sweep, write
from sidelobe.api.objects import core_of
from sidelobe.evaluate import blocks, cores, crowd, kernels

FACTORS = (1, 0.3, 0.93, 1.5, 4, 0, -1, np.inf)


def example_antenna(pattern):
    """The plain numbers of the last example that has no others."""
    for example in reversed(core_of(pattern).definition.examples):
        values = {name: text for name, text in example.antenna.items() if name in pattern.parameters}
        try:
            return {name: float({"true": 1, "false": 0}.get(text, text)) for name, text in values.items()}
        except (TypeError, ValueError):
            continue
    return {}


def outcome(pattern, values, evaluate):
    """What was said, and the gains."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            gains = evaluate(pattern.bind(**values))
        except sidelobe.SidelobeError as error:
            return [repr(error)], np.nan
    return [str(item.message) for item in caught], gains


def assert_same(quick, full):
    assert quick[0] == full[0]
    np.testing.assert_allclose(quick[1], full[1], rtol=0, atol=1e-6, equal_nan=True)


def angles_of(pattern, count):
    axis = core_of(pattern).definition.axis
    return np.concatenate(
        [np.linspace(axis.low, axis.high, count // 2) * 0.999, np.geomspace(0.01, 20, count // 2)]
    )


@pytest.mark.parametrize("name", sweep(NAMES, NAMES[::5]))
def test_short_cuts_agree_with_the_full_vetting(name, monkeypatch):
    pattern = sidelobe.load(name)
    values, phi = example_antenna(pattern), angles_of(pattern, 40)
    singles = [values | {key: values[key] * factor} for key in values for factor in FACTORS] or [values]
    spreads = (np.linspace(1, 1.05, 40), np.linspace(2, 0.4, 40))
    crowds = [values | {key: values[key] * spread} for key in list(values)[:2] for spread in spreads]

    def outcomes():
        return [
            *(outcome(pattern, own, lambda a: [a.gain(x) for x in phi[::7].tolist()]) for own in singles),
            *(outcome(pattern, own, lambda a: a.gain(phi)) for own in crowds),
        ]

    monkeypatch.setattr(crowd, "MANY", 10)
    monkeypatch.setattr(blocks, "BLOCK", 32)
    quick = outcomes()
    monkeypatch.undo()
    monkeypatch.setattr(cores.PatternCore, "binder", lambda self, names: None)
    for one, other in zip(quick, outcomes(), strict=True):
        assert_same(one, other)


def test_a_crowd_across_cases_matches_the_scalar_program():
    random = np.random.default_rng(1)
    size = crowd.MANY + 1
    D, f = random.uniform(0.6, 4.5, size), random.choice([8.0, 15.0, 75.0], size)
    phi = np.minimum(random.exponential(25, size), 180)
    antenna = sidelobe.load("F.699-8").bind(D=D, f=f)
    assert core_of(antenna).binding.crowd
    chosen = np.concatenate([np.argsort(phi)[:2000:10], np.arange(0, size, 250)])
    expected = [reference.gain("F.699-8", phi[i], D=D[i], f=f[i]) for i in chosen]
    D[:] = 1
    np.testing.assert_allclose(antenna.gain(phi)[chosen], expected, rtol=0, atol=1e-9)


def test_a_large_crowd_in_one_case_matches_the_scalar_program():
    random = np.random.default_rng(2)
    D, phi = random.uniform(3, 3.6, (600, 500)), random.uniform(0, 180, (600, 500))
    antenna = sidelobe.load("F.699-8").bind(D=D, f=15)
    chosen = np.concatenate([np.argsort(phi, None)[:3000:15], np.arange(0, phi.size, 1499)])
    expected = [reference.gain("F.699-8", phi.flat[i], D=D.flat[i], f=15) for i in chosen]
    D[:] = 1
    np.testing.assert_allclose(antenna.gain(phi).flat[chosen], expected, rtol=0, atol=1e-9)


def test_a_new_crowd_compiles_nothing(monkeypatch):
    pattern, phi = sidelobe.load("F.699-8"), np.linspace(0, 180, crowd.MANY)
    pattern.bind(D=np.linspace(0.6, 4.5, crowd.MANY), f=15).gain(phi)
    monkeypatch.setattr(kernels, "BlockEmitter", None)
    gains = pattern.bind(D=np.linspace(3, 0.5, crowd.MANY), f=23).gain(phi)
    assert gains[-1] == pytest.approx(reference.gain("F.699-8", 180, D=0.5, f=23))


def test_one_bad_antenna_in_a_crowd_is_found():
    f = np.full(3 * crowd.MANY, 15.0)
    f[-1] = 90
    with pytest.raises(sidelobe.ScopeError, match=r"f is 90 \(1 of 150000 values"):
        sidelobe.load("F.699-8").bind(D=3, f=f)


def test_a_crowd_refuses_an_impossible_second_angle_far_from_the_boresight():
    antennas = sidelobe.load("S.580-6").bind(D=np.linspace(3, 4, crowd.MANY), f=14)
    with pytest.raises(sidelobe.InputError, match="delta = 200 is impossible"):
        antennas.gain(100.0, delta=200.0)


RATIO = """\
format: 1
id: T
date: 2020
parameters: {a: {about: a}, b: {about: b}, r: {about: r, equals: a/b}}
derived: {q: {value: "FORMULA", ref: x}}
patterns:
  p: {ref: x, segments: [{for: 0 <= phi <= q, gain: 1}, {for: q < phi <= 180, gain: 0}]}
"""


def test_a_crowd_is_vetted_on_the_values_that_its_gains_use():
    # 2.1/0.3 is 7, but its float is more.
    a = np.append(np.full(crowd.MANY, 2.103), 2.1)
    with pytest.raises(sidelobe.InputError, match="no real value for r = 7"):
        sidelobe.load(write(RATIO, ("FORMULA", "1/(r - 7)"))).bind(a=a, b=0.3)
    antennas = sidelobe.load(write(RATIO, ("FORMULA", "20 - 100*sqrt(r - 7)"))).bind(a=a, b=0.3)
    assert antennas.gain(20.0)[-2:].tolist() == [0, 1]


def test_a_crowd_leaks_no_warning_of_numpy():
    pattern = sidelobe.load(
        write(RATIO, ("phi <= q", "phi <= 10/b"), ("q < phi", "10/b < phi"), ("FORMULA", "a"))
    )
    few, many = (outcome(pattern, {"r": np.ones(n), "b": 0.0}, lambda a: 0)[0] for n in (2, crowd.MANY))
    assert many == few


def test_a_new_antenna_compiles_nothing(monkeypatch):
    pattern = sidelobe.load("F.699-8")
    pattern.bind(D=3.0, f=15.0).gain(5.0)
    monkeypatch.setattr(cores, "Binding", None)
    assert pattern.bind(D=1.2, f=23.0).gain(5.0) == pytest.approx(reference.gain("F.699-8", 5, D=1.2, f=23))


@pytest.mark.parametrize("offset", [1e-9, 1e-5, 0.3])
@pytest.mark.parametrize("pointing", [(0, 0), (37, 41), (350, -89.5), (123, 90)])
@pytest.mark.parametrize("is_behind", [False, True])
def test_off_axis_keeps_its_digits_near_0_and_180(offset, pointing, is_behind):
    azimuth, elevation = (pointing[0] + 180, -pointing[1]) if is_behind else pointing
    target = azimuth + offset, elevation - np.copysign(offset, elevation)

    def vector(az, el):
        az, el = mpmath.radians(mpmath.mpf(float(az))), mpmath.radians(mpmath.mpf(float(el)))
        return mpmath.cos(el) * mpmath.cos(az), mpmath.cos(el) * mpmath.sin(az), mpmath.sin(el)

    with mpmath.workdps(60):
        expected = float(mpmath.degrees(mpmath.acos(mpmath.fdot(vector(*pointing), vector(*target)))))
    assert sidelobe.off_axis(*pointing, *target)[0] == pytest.approx(expected, abs=1e-12)


def test_lazy_geometry_is_worked_out_once(monkeypatch):
    from sidelobe.api import geometry

    blocks_seen = []
    original = geometry.local_angles
    monkeypatch.setattr(geometry, "local_angles", lambda *a: blocks_seen.append(1) or original(*a))
    both = sidelobe.off_axis(0, 0, da.from_array(np.array([10.0, 20, 30, 40]), 2), 0)
    assert not blocks_seen
    phi, _ = da.compute(*both, scheduler="synchronous")
    np.testing.assert_allclose(phi, [10, 20, 30, 40])
    assert len(blocks_seen) == 2


def test_gain_towards_holds_little_beyond_its_output(monkeypatch):
    monkeypatch.setenv("SIDELOBE_THREADS", "2")
    antenna = sidelobe.load("S.1855-0/elliptical").bind(D_GSO=2.4, D_eq=2.0, f=14.25)
    azimuth, elevation = np.linspace(0, 360, 2000)[:, None], np.linspace(-90, 90, 2500)
    tracemalloc.start()
    gains = antenna.gain_towards(azimuth, elevation, (10, 20))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert gains.nbytes == 40e6
    assert peak - gains.nbytes < 32e6
