"""Whatever is called proved must survive dense sampling and higher precision."""

import itertools

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import sidelobe
from helpers import TOY, write
from sidelobe.api.objects import core_of
from sidelobe.checking.algebra import Inequality, consequences, expanded
from sidelobe.checking.branches import Splitter
from sidelobe.language.symbolic import to_sympy
from sidelobe.language.syntax import FormulaError, parse_formula
from sidelobe.maths.enclosure import enclose
from sidelobe.maths.expressions import Log10
from test_properties import antennas_of

pytestmark = pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")

X, Y = sympy.Symbol("x", positive=True), sympy.Symbol("y", real=True)
SHAPES = [
    "({} + {})",
    "({} - {})",
    "({}*{})",
    "({}/{})",
    "max({}, {})",
    "min({}, {})",
    "log({})",
    "sqrt({})",
    "abs({})",
]
SHAPES += ["({})^2", "({})^-3", "({})^-0.6", "10^({}/20)", "sin(40*{})", "cos(40*{})", "ln({})"]
FORMULAS = st.recursive(
    st.sampled_from(["x", "y", "x", "y", "2", "0.3", "15.85"]),
    lambda inner: st.builds(str.format, st.sampled_from(SHAPES), inner, inner),
    max_leaves=8,
)
POINTS = st.tuples(st.floats(0.01, 9), st.floats(-9, 9).filter(lambda y: abs(y) > 0.01))


def precisely(expr, x, y):
    with mpmath.workdps(50):
        return sympy.lambdify([X, Y], expr.replace(Log10, lambda a: sympy.log(a, 10)), "mpmath")(
            mpmath.mpf(x), mpmath.mpf(y)
        )


@settings(max_examples=400)
@given(text=FORMULAS, point=POINTS, widths=st.tuples(*[st.sampled_from([0, 1e-9, 0.005, 3.0])] * 2))
def test_branches_keep_the_value_and_intervals_enclose_it(text, point, widths):
    try:
        tree = parse_formula(text)
        written = tree.value(dict(zip("xy", point, strict=True)))
    except (FormulaError, ArithmeticError, ValueError):
        return
    box = {s: (np.float64(v), np.float64(v + w)) for s, v, w in zip((X, Y), point, widths, strict=True)}
    values = []
    for facts, value in Splitter({}, {"x": X, "y": Y}, np.inf).branches(to_sympy(tree)):
        if all(precisely(fact.expr, *point) >= -1e-40 for fact in facts):
            assert consequences(facts) is not None or any(
                abs(precisely(fact.expr, *point)) < 1e-30 for fact in facts
            )
            values.append(precisely(expanded(value), *point))
            with np.errstate(all="ignore"):
                low, high = enclose(expanded(value), dict(box))
            assert low - mpmath.mpf(1e-40) <= values[-1] <= high + mpmath.mpf(1e-40)
    assert (
        any(float(value) == pytest.approx(written, rel=1e-6, abs=1e-6) for value in values)
        or abs(written) > 1e9
    )


def test_a_tie_is_settled_by_algebra_and_only_when_it_is_strict():
    assert consequences((Inequality(X - Y, True), Inequality(2 * Y - 2 * X, False))) is None
    assert consequences((Inequality(X - Y, False), Inequality(2 * Y - 2 * X, False))) is not None


@settings(max_examples=40)
@given(
    factor=st.integers(50, 220),
    power=st.sampled_from([0.6, 0.9, 1, 1.1]),
    signs=st.tuples(*[st.sampled_from(["<", "<="])] * 2),
    start=st.sampled_from([10, 10, 9.5, 10.5]),
    level=st.sampled_from(
        [
            "10",
            "10.001",
            "30 - 20*log(phi)",
            "max(10, 5*phi_1)",
            "10 + (phi - 10)*sqrt(phi - 2*phi_1)",
            "10 + log(phi/10)*sqrt(6 - phi_1)",
        ]
    ),
)
def test_dense_sampling_never_contradicts_a_proof_about_a_random_spec(factor, power, signs, start, level):
    edits = [("100*wavelength/D", f"{factor}*(D/wavelength)^-{power}"), ("phi < 10", f"phi {signs[0]} 10")]
    edits += [("10 <= phi", f"{start} {signs[1]} phi"), ("gain: 10", f"gain: {level}")]
    report = sidelobe.check(write(TOY, *edits))
    proved = {
        kind
        for kind in ("coverage", "continuity", "definedness")
        if all(o.verdict == "proved" for o in report.obligations if o.kind == kind)
    }
    knee = factor * np.geomspace(20, 1e6, 300)[:, None] ** -power
    phi = np.append(np.arange(0, 180.01, 0.125), [10 - 1e-9, 10 + 1e-9])
    holds = {"<": np.less, "<=": np.less_equal}
    in_last = holds[signs[1]](start, phi)
    count = (phi < knee) * 1 + ((knee <= phi) & holds[signs[0]](phi, 10)) + in_last
    assert ("coverage" in proved) == bool((count == 1).all())
    with np.errstate(all="ignore"):
        names = {"log": np.log10, "sqrt": np.sqrt, "max": np.maximum, "phi_1": knee}
        last, at_join = (eval(level, names | {"phi": x}) for x in (phi[in_last], 10))
    assert ("definedness" in proved) == bool(np.isfinite(last).all())
    if "continuity" in proved:
        assert not np.any((abs(at_join - 10) > 1e-6) & (knee <= 10))


@pytest.mark.parametrize(
    "name", ["S.1855-0/circular", "S.1855-0/elliptical", "APERR_002V01", "RS.1813-2/peak", "APERR_008V01"]
)
def test_sampled_antennas_have_no_gap_and_only_the_declared_steps(name):
    for antenna, _, angles in antennas_of(name):
        stretches = core_of(antenna).table(angles).stretches
        assert all(stretch.branch for stretch in stretches)
        for below, above in itertools.pairwise(stretches):
            if below.is_defined:
                step = np.diff(antenna.gain([below.last, above.first], **angles))[0]
                declared = above.branch.piece.span.segment.step
                low, high = (
                    (declared.size or declared.at_least, declared.size or declared.at_most)
                    if declared
                    else (None, None)
                )
                assert step >= (low.tree.value() - 5e-4 if low else -np.inf if declared else -1e-6)
                assert step <= (high.tree.value() + 5e-4 if high else np.inf if declared else 1e-6)
