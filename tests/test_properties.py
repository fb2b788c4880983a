"""Every evaluation path against sympy's evaluation of the same model, and against the scalar reference."""

import contextlib
import functools
import math

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import reference
import sidelobe
from sidelobe.api.objects import core_of
from sidelobe.evaluate import blocks
from sidelobe.language.symbolic import ALONG
from sidelobe.probing.draws import draws

pytestmark = pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")

# The newer patterns have their own scalar programs; see test_references.py.
NAMES = list(reference.PATTERNS)
ANGLES = st.one_of(st.floats(0, 180), st.floats(1e-3, 5))


@functools.cache
def antennas_of(name):
    """Random antennas in scope, for every way to give one and every switch, with their second angles."""
    pattern, found, random = sidelobe.load(name), [], np.random.default_rng(0)
    for draw in draws(pattern, 120):
        # Ties have their own tests. At the far values, floats cannot hold 1e-9 dB.
        inputs = core_of(pattern).definition.parameters
        values = {
            n: x if inputs[n].choices else x * random.uniform(0.999, 1) for n, x in draw.parameters.items()
        }
        is_usual = all(x == 0 or 1e-3 <= abs(x) <= 1e5 for x in values.values())
        # The reference does not work out a frequency from two sizes.
        if is_usual and not {"D", "D_over_lambda"} <= values.keys():
            with contextlib.suppress(sidelobe.InputError):
                angles = dict.fromkeys(pattern.angles, 0.0) | draw.angles
                antenna = pattern.bind(**values)
                antenna.gain(0.0, **angles)
                found.append((antenna, values, angles))
    assert len(found) >= 5
    return found


def by_sympy(instance, values, phi):
    """The first piece that holds the angle, in 40-digit arithmetic and with no compiled code."""
    known = {sympy.Symbol(name): sympy.Float(x, 40) for name, x in {**values, ALONG.name: phi}.items()}

    def value(expr):
        for symbol in expr.free_symbols - known.keys():
            option = next(o for o in instance.quantities[symbol.name].options if holds(o.when))
            known[symbol] = value(option.value)
        return expr.xreplace(known).evalf(40)

    def holds(condition):
        # A float such as 26.3 stands for the decimal, so the two are compared as floats.
        pairs = (
            [(float(value(c.low)), float(value(c.high)), c.is_strict) for c in parts] for parts in condition
        )
        return any(all(a < b if is_strict else a <= b for a, b, is_strict in parts) for parts in pairs)

    piece = next(p for p in instance.pieces if holds(p.guard) and all(holds([s.contains()]) for s in p.spans))
    return math.nan if piece.gain is None else float(value(piece.gain))


def is_clear_of_breakpoints(name, values, phi):
    return all(abs(phi - end) > 1e-9 * phi for end, _, _ in reference.segments(name, **values) if end < 180)


@pytest.mark.thorough
@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=15)
@given(data=st.data(), phi=ANGLES)
def test_compiled_gains_agree_with_sympy_and_the_reference(name, data, phi):
    antenna, values, angles = data.draw(st.sampled_from(antennas_of(name)))
    assume(is_clear_of_breakpoints(name, values | angles, phi))
    # The ripple of a dish of a million wavelengths has a phase that floats hold only so well.
    close = functools.partial(
        pytest.approx, abs=1e-6 if "generalized" in name else 1e-9, rel=1e-12, nan_ok=True
    )
    expected = close(by_sympy(core_of(antenna).binding.instance, values | angles, phi))
    assert reference.gain(name, phi, **values, **angles) == expected
    assert antenna.gain(phi, **angles) == expected
    assert antenna.gain([phi, -phi], **angles)[1] == expected
    assert antenna.gain(np.array([phi]), **{key: np.array([x]) for key, x in angles.items()})[0] == expected
    many = antenna.pattern.bind(**{key: [x, x] for key, x in values.items()})
    assert np.ravel(many.gain(phi, **angles))[-1] == expected


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=6)
@given(data=st.data(), size=st.sampled_from([40, 1000, 5000]), spread=st.sampled_from([0.3, 5, 60, 400]))
def test_array_kernels_agree_with_the_scalar_path_for_any_mix_of_angles(name, data, size, spread):
    antenna, _, angles = data.draw(st.sampled_from(antennas_of(name)))
    edges = [s.start[0] for s in core_of(antenna).table(angles).stretches]
    phi = np.random.default_rng(size).exponential(spread, size).clip(0, 180)
    phi[: 3 * len(edges)] = np.concatenate([edges, np.nextafter(edges, 180), np.nextafter(edges, 0)])[:size]
    expected = [
        antenna.gain(x, **{key: np.float64(a) for key, a in angles.items()}) for x in phi[:200].tolist()
    ]
    gains = antenna.gain(phi, **angles)
    np.testing.assert_allclose(gains[:200], expected, rtol=1e-12, atol=1e-9)
    np.testing.assert_allclose(gains, antenna.gain(phi[::-1], **angles)[::-1], rtol=1e-12, atol=1e-9)


@pytest.mark.parametrize("threads", ["1", "3"])
@given(shape=st.lists(st.integers(1, 9), min_size=1, max_size=3), seed=st.integers(0, 99))
def test_blocks_and_threads_leave_the_result_alone(threads, shape, seed):
    random = np.random.default_rng(seed)
    phi, alpha = random.uniform(-360, 360, shape), random.uniform(0, 360, shape[-1])
    major = random.uniform(1, 2, [shape[0]] + [1] * (len(shape) - 1))
    antenna = sidelobe.load("RS.1813-2/peak-elliptical").bind(D_max=major, D_min=0.9, f=10)
    expected = np.vectorize(
        lambda x, a, d: reference.gain(
            "RS.1813-2/peak-elliptical", min(abs(x), 360 - abs(x)), alpha=a, D_max=d, D_min=0.9, f=10
        )
    )(phi, alpha, major)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(blocks, "BLOCK", 7)
        patch.setattr(blocks, "THREADS_FROM", 1)
        patch.setenv("SIDELOBE_THREADS", threads)
        np.testing.assert_allclose(
            antenna.gain(np.asfortranarray(phi), alpha=alpha), expected, rtol=0, atol=1e-9
        )
