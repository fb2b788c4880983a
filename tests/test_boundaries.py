"""A typed decimal falls on the printed side of every boundary. Expected sides come from exact fractions."""

from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sidelobe
from helpers import write
from sidelobe.evaluate import cores, crowd

SPEC = """\
format: 1
id: T
date: 2020
parameters:
  a: {about: a}
  b: {about: b}
  c: {about: c}
angles:
  theta: {about: theta}
patterns:
  p:
    ref: x
    derived: {q: "FORMULA"}
    BODY
"""
FORMULAS = {
    "a*b": lambda a, b: (a, b, a * b),
    "a/b": lambda a, b: (a * b, b, a),
    "a - b": lambda a, b: (a + 97 * b, 97 * b, a),
    "sqrt(a)/b": lambda a, b: ((a * b) ** 2, b, a),
    "3*(a - 7.7)/b": lambda a, b: (a * b + Decimal("7.7"), b, 3 * a),
    "max(0.001, 1.13*a) + b": lambda a, b: (a, b, Decimal("1.13") * a + b),
    "sqrt(a - b)": lambda a, b: ((a + 1) ** 2 / 100 + 9 * b, 9 * b, (a + 1) / 10),
    "b*10^((a - 60.2)/0.1)": lambda a, b: (Decimal("60.3"), b, 10 * b),
    "b*10^(a/20)": lambda a, b: (Decimal(20), b, 10 * b),
}
DECIMALS = st.integers(1, 9999).map(lambda n: Decimal(n) / 1000)


def on_every_path(pattern, values, phi, theta=0.0):
    one, many = pattern.bind(**values), pattern.bind(**{name: [x, x] for name, x in values.items()})
    angles = {"theta": theta} if pattern.angles else {}
    arrays = {name: np.array([x]) for name, x in angles.items()}
    found = [one.gain(phi, **angles), one.gain([phi], **angles)[0], one.gain(np.array([phi]), **arrays)[0]]
    assert [*found, many.gain(phi, **angles)[1]] == pytest.approx([found[0]] * 4, abs=1e-9)
    return found[0]


def pattern_with(formula, body):
    return sidelobe.load(write(SPEC, ("BODY", body), ("FORMULA", formula)))


@pytest.mark.parametrize("formula", FORMULAS)
@pytest.mark.parametrize("is_named", [True, False])
@settings(max_examples=20)
@given(x=DECIMALS, y=DECIMALS, signs=st.sampled_from([("<", ">="), ("<=", ">")]))
def test_a_computed_boundary_keeps_its_printed_sign(formula, is_named, x, y, signs):
    a, b, edge = map(float, FORMULAS[formula](x, y))
    q, (below, above), expected = "q" if is_named else formula, signs, 1 if signs[0] == "<=" else 2
    segments = f'segments: [{{for: "phi {below} {q}", gain: 1}}, {{for: "phi {above} {q}", gain: 2}}]'
    pattern = pattern_with(formula, segments)
    assert on_every_path(pattern, {"a": a, "b": b}, edge) == expected
    assert on_every_path(pattern, {"a": a, "b": b}, float(360 - Decimal(repr(edge)))) == expected
    assert [on_every_path(pattern, {"a": a, "b": b}, edge + step) for step in (-1e-9, 1e-9)] == [1, 2]
    for other in ("c", "theta"):
        cases = ", ".join(
            f'{{when: "{other} - {q} {sign} 0", segments: [{{for: phi >= 0, gain: {gain}}}]}}'
            if is_named
            else f'{{when: "{other} {sign} {q}", segments: [{{for: phi >= 0, gain: {gain}}}]}}'
            for sign, gain in ((below, 1), (above, 2))
        ).replace("- q", "- (q)")
        pattern = pattern_with(formula, f"cases: [{cases}]")
        sides = [edge - 1e-8, edge, edge + 1e-8]
        assert [on_every_path(pattern, {"a": a, "b": b, "c": c}, 5.0, c) for c in sides] == [1, expected, 2]


@pytest.mark.parametrize("formula", ["a/b", "3*(a - 7.7)/b", "max(0.001, 1.13*a) + b", "sqrt(a - b)"])
@pytest.mark.parametrize("end", ["q", "other_name"])
@pytest.mark.parametrize("factor", ["", "*cos(theta)^2"])
@settings(max_examples=10)
@given(x=DECIMALS, y=DECIMALS, signs=st.sampled_from([("<", ">="), ("<=", ">")]))
def test_a_boundary_that_moves_or_has_two_names_keeps_its_printed_sign(formula, end, factor, x, y, signs):
    a, b, edge = map(float, FORMULAS[formula](x, y))
    segments = (
        f'segments: [{{for: "phi {signs[0]} {end}", gain: 1}}, {{for: "phi {signs[1]} {end}", gain: 2}}]'
    )
    derived = ('"FORMULA"', f'"({formula}){factor}", other_name: q')
    pattern = sidelobe.load(write(SPEC, ("BODY", segments), derived))
    phi, expected = edge + np.array([-1e-9, 0, 1e-9]), [1, 1 if signs[0] == "<=" else 2, 2]
    assert [on_every_path(pattern, {"a": a, "b": b}, x) for x in phi.tolist()] == expected
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(crowd, "MANY", 3)
        patch.setattr(cores, "_CALLS_BEFORE_COMPILING", 0)
        assert pattern.bind(a=[a] * 3, b=b).gain(phi, theta=np.zeros(3)).tolist() == expected
        assert [pattern.bind(a=a, b=b).gain(x, theta=0.0) for x in phi.tolist()] == expected


def test_a_cosine_of_90_degrees_is_zero():
    cases = ", ".join(
        f"{{when: cos(theta) {sign} 0, segments: [{{for: phi >= 0, gain: {gain}}}]}}"
        for sign, gain in ((">", 1), ("<=", 2))
    )
    assert on_every_path(pattern_with("1", f"cases: [{cases}]"), {"a": 1}, 5.0, 90.0) == 2


def test_a_breakpoint_that_a_squared_cosine_closes_is_zero():
    segments = "segments: [{for: 0 <= phi < q, gain: 1}, {for: phi >= q, gain: 2}]"
    assert on_every_path(pattern_with("a*cos(theta)^2", segments), {"a": 1}, 0.0, 90.0) == 2


def test_a_condition_takes_the_root_of_a_difference_that_is_zero():
    cases = ", ".join(
        f"{{when: sqrt(a - b - c) {sign} 1, segments: [{{for: phi >= 0, gain: {gain}}}]}}"
        for sign, gain in ((">", 1), ("<=", 2))
    )
    assert on_every_path(pattern_with("1", f"cases: [{cases}]"), {"a": 0.3, "b": 0.1, "c": 0.2}, 5.0) == 2


@pytest.mark.parametrize("gain", ["1", "1 + phi - min(phi, q)"])
def test_a_breakpoint_that_moves_only_in_another_case(gain):
    cases = "{cases: [{when: a < 5, value: a + 0.3}, {when: a >= 5, value: a + sin(theta)^2}]}"
    segments = f'segments: [{{for: 0 <= phi < q, gain: "{gain}"}}, {{for: phi >= q, gain: 2}}]'
    pattern = sidelobe.load(write(SPEC, ("BODY", segments), ('q: "FORMULA"', f"k: {cases}, q: 2*k")))
    gains = pattern.bind(a=1).gain(np.array([1, 2.6, 50]), theta=np.array([0.0, 30, 60]))
    assert gains.tolist() == [1, 2, 2]


@pytest.mark.parametrize(
    ("name", "values", "phi", "expected"),
    [
        ("S.1855-0/elliptical", {"D_GSO": 1.638, "D_eq": 1.638, "wavelength": 0.035}, 100.0, -10),
        ("S.1855-0/elliptical", {"D_GSO": 0.285, "D_eq": 0.285, "wavelength": 0.019}, 100.0, 0),
        ("APERR_008V01", {"G_max": 38, "phi_0": 1.7}, 1.921, 22.6772),
    ],
)
def test_the_reported_ties(name, values, phi, expected):
    assert on_every_path(sidelobe.load(name), values, phi) == pytest.approx(expected, abs=1e-9)
