"""Two specs are the same only by an argument and by antennas, so each is tested without the other too."""

import dataclasses
import itertools

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import sidelobe
from helpers import ROOT, TOY, bundled, write
from sidelobe.api.objects import core_of
from sidelobe.diffing import outline, run
from sidelobe.diffing.argument import lacking_in_general
from sidelobe.diffing.effect import search_effect
from sidelobe.diffing.logic import Logic

FLAT = "segments: [{for: 0 <= phi <= 180, gain: %s}]"


def spec(body, x="range: x > 0", top="", more=""):
    return (
        f"format: 1\nid: T-1\ndate: 2020-01\nparameters:\n  x: {{about: size, {x}}}\n{more}{top}\n"
        f"patterns:\n  p:\n    ref: '1'\n    " + body.replace("\n", "\n    ") + "\n"
    )


def gain(formula):
    return FLAT % f'"{formula}"'


def cases(*pairs):
    return "cases:" + "".join(f'\n  - {{when: "{when}", {gain(value)}}}' for when, value in pairs)


def derived(**formulas):
    return "derived:\n" + "".join(f'  {name}: "{formula}"\n' for name, formula in formulas.items())


def derived_cases(*pairs):
    rows = "".join(f"\n      - {{when: {when}, value: {value}}}" for when, value in pairs)
    return f"derived:\n  k:\n    cases:{rows}\n{gain('k')}"


def segments(*pairs):
    return "segments:" + "".join(f"\n  - {{for: {span}, gain: {value}}}" for span, value in pairs)


def angle(limits=""):
    return f"angles:\n  theta: {{about: plane, {limits}}}"


def both(old, new):
    return [
        sidelobe.load(write(text, name=f"{side}.yaml") + "/p") for side, text in (("old", old), ("new", new))
    ]


SIGNED = "range: -5 <= x <= 5"
SECOND = "  y: {about: other, ref: a, %s}\n"
CHANGED = {
    "log of a square": (spec(gain("log(x^2)"), SIGNED), spec(gain("2*log(x)"), SIGNED)),
    "root of a square": (spec(gain("sqrt(x^2)"), SIGNED), spec(gain("x"), SIGNED)),
    "range that allows either sign": (
        spec(gain("abs(x)"), "range: x < 9"),
        spec(gain("x"), "range: x < 9"),
    ),
    "tiny factor": (spec(gain("1e-20*x^8")), spec(gain("2e-20*x^8"))),
    "tiny boundary": tuple(spec(cases((f"x < {e}", 0), (f"x >= {e}", 9))) for e in ("1e-20", "1e-18")),
    "closed range": (spec(gain("x")), spec(gain("x"), "range: x >= 0")),
    "choices": (spec(gain("x"), "choices: [1, 2]"), spec(gain("x"), "choices: [1, 2.0000001]")),
    "default": tuple(spec(gain("x"), f"range: x > 0, default: {d}") for d in (1, 2)),
    "default that counts only beside a given switch": tuple(
        spec(cases(("y", "x"), ("not y", 0)), f"default: {d}", more=SECOND % "default: false") for d in (1, 2)
    ),
    "default outside the range": tuple(spec(gain(g), "range: x > 0, default: -1") for g in ("x", "abs(x)")),
    "estimate": tuple(spec(gain("y"), more=SECOND % f"default: {e}") for e in ("2*x", "3*x")),
    "order of estimates": tuple(
        spec(gain("y"), more=SECOND % f"default: [{{value: {a}}}, {{value: {b}}}]")
        for a, b in itertools.permutations(("2*x", "3*x"))
    ),
    "scope": tuple(spec(gain("x"), top=f"scope: [{{require: x {s} 2, ref: a}}]") for s in (">", ">=")),
    "order of derived cases": tuple(
        spec(derived_cases(*order)) for order in itertools.permutations([("x >= 100", 10), ("x > 0", 0)])
    ),
    "order of segments": tuple(
        spec(segments(*order)) for order in itertools.permutations([("phi <= 20", 10), ("phi >= 10", 0)])
    ),
    "sign at a step": (
        spec(segments(("phi < 10", 10), ("phi >= 10", 0))),
        spec(segments(("phi <= 10", 10), ("phi > 10", 0))),
    ),
    "floor under a reused floor": tuple(
        spec("use: q\nfloor: {gain: -90}") + f"  q: {{ref: a, {gain('-phi')}, floor: {{gain: {g}}}}}\n"
        for g in (-20, -21)
    ),
    "condition of a ceiling": tuple(
        spec(f"{gain(0)}\nfloor: {{gain: -5}}\nceiling: {{gain: -1, when: x > {e}}}") for e in (7, 7.001)
    ),
    "power of no value": tuple(
        spec(gain(g), "range: x <= -1") for g in ("sqrt(x)^x*sqrt(x)", "sqrt(x)^(x + 1)")
    ),
    "range of a second angle": tuple(
        spec(gain("theta"), top=angle(f"range: 0 <= theta <= {e}")) for e in (90, 91)
    ),
    "boundary of a plane": tuple(
        spec(cases((f"theta < {e}", 0), (f"theta >= {e}", 3)), top=angle("rotation: true"))
        for e in (123.75, 124)
    ),
    "helper that refuses": (spec(gain("sqrt(x - 2)")), spec(derived(h="sqrt(x - 2)") + gain("h"))),
    "helper that cancels": (spec(gain("1"), SIGNED), spec(derived(h="1/x") + gain("h*x"), SIGNED)),
    "helper that needs more": tuple(
        spec(body, more=SECOND % "range: y > 0") for body in (gain("x"), derived(h="x + y") + gain("h - y"))
    ),
    "pole at the boresight": (spec(gain("log(phi + 1)")), spec(gain("log(phi^2 + phi) - log(phi)"))),
}
REWRITTEN = {
    "log of a square": (spec(gain("log(x^2)")), spec(gain("2*log(x)"))),
    "log at the boresight": (spec(gain("20*log(phi)")), spec(gain("10*log(phi^2)"))),
    "constants": (spec(gain("log(4*x)")), spec(gain("2*log(2) + log(x)"))),
    "range": (spec(gain("x"), SIGNED), spec(gain("x"), "range: abs(x) <= 5")),
    "helper": (spec(gain("30 - sqrt(x)*phi")), spec(derived(h="sqrt(x)") + gain("30 - h*phi"))),
    "renamed helper": tuple(spec(derived(**{n: "sqrt(x - 2)"}) + gain(n)) for n in "hk"),
    "disjoint cases": tuple(
        spec(cases(*o)) for o in itertools.permutations([("x >= 100", 10), ("x < 100", 0)])
    ),
    "disjoint derived cases": tuple(
        spec(derived_cases(*order)) for order in itertools.permutations([("x >= 100", 10), ("x < 100", 0)])
    ),
    "within a case": tuple(spec(cases(("x >= 0", g), ("x < 0", 0)), SIGNED) for g in ("x", "abs(x)")),
}


@pytest.mark.parametrize(
    ("case", "antenna", "largest"),
    [
        ("helper", {"D_over_lambda": 100}, 3.7),
        ("order", {"x": 100}, -10),
        ("tiny", {}, 30),
        ("range", None, 0),
    ],
)
def test_the_reported_cases(case, antenna, largest):
    old, new = (ROOT / f"tests/cases/diff/{case}-{side}.yaml" for side in ("old", "new"))
    report = sidelobe.diff(old, new, antenna).to_dict()
    assert (report["same"], len(report["changes"])) == (False, 1)
    assert report["effects"][0]["largest"] == pytest.approx(largest)
    assert bool(report["effects"][0]["now_accepted"]) == (case == "range")
    assert lacking_in_general(sidelobe.load(old), sidelobe.load(new))


@pytest.mark.parametrize("name", CHANGED)
def test_the_argument_and_the_search_each_see_a_change(name):
    old, new = both(*CHANGED[name])
    assert lacking_in_general(old, new)
    assert lacking_in_general(new, old)
    assert not search_effect(old, new, "").is_none
    assert "differ" in str(sidelobe.diff(old, new)).splitlines()[0]


@pytest.mark.parametrize("name", REWRITTEN)
def test_an_honest_rewrite_is_the_same(name):
    report = sidelobe.diff(*both(*REWRITTEN[name])).to_dict()
    assert (report["same"], bool(report["rewrites"]), report["lacking"]) == (True, True, [])


def test_a_rewrite_inside_reuse_with_estimates_is_the_same():
    edit = ("20*wavelength/D*sqrt(G_max - G_1)", "sqrt(400*(G_max - G_1))/(D/wavelength)")
    write(bundled("AP7"), edit, ("25*log(phi)", "12.5*log(phi^2)"), name="AP7.yaml")
    assert sidelobe.diff("S.580-6/objective", write(bundled("S.580-6")) + "/objective").same


def test_antennas_overrule_a_false_argument(monkeypatch):
    monkeypatch.setattr(run, "lacking_in_general", lambda old, new: "")
    monkeypatch.setattr(run, "PatternChanges", lambda old, new: [])
    for name in ("boundary of a plane", "sign at a step", "closed range", "default"):
        assert not sidelobe.diff(*both(*CHANGED[name])).same


def test_agreement_without_an_argument_is_not_enough(cli):
    """The two differ only for a theta within 1e-7 of 17.123, where no search would look."""
    write(spec(gain(0), top=angle()), name="old.yaml")
    write(spec(gain("max(0, 1e-7 - abs(theta - 17.123))*1e7"), top=angle()), ("T-1", "U-1"), name="new.yaml")
    result = cli("diff old.yaml new.yaml x=1")
    assert result.status == 1
    assert "are not shown to mean the same" in result.out
    assert 'could not show that the old "0"' in result.out
    assert "### Evidence that is lacking" in cli("diff old.yaml new.yaml x=1 --format markdown").out
    assert "mean the same for x=1 theta=3." in cli("diff old.yaml new.yaml x=1 theta=3").out


def test_an_argument_without_an_antenna_is_not_enough():
    text = spec(gain("x"), top="scope: [{require: x < 0, ref: a}]")
    report = sidelobe.diff(*both(text, text))
    assert not report.same
    assert "no antenna that was tried has a gain" in report.to_dict()["lacking"][0]


def test_second_angles_are_searched_at_an_antenna_under_another_id():
    write(
        bundled("S.580-6"),
        ("id: S.580-6", "id: X-1"),
        ("delta) <= 3", "delta) <= 30"),
        ("delta) > 3", "delta) > 30"),
    )
    assert sidelobe.diff("S.580-6", "my.yaml", {"D": 2.4, "f": 14}).effects[0].largest == pytest.approx(-3)
    old, new = CHANGED["boundary of a plane"]
    (effect,) = sidelobe.diff(*both(old, new.replace("T-1", "U-1")), {"x": 1}).effects
    assert effect.largest == -3
    assert 123.75 <= float(effect.antenna.rpartition("theta=")[2]) < 124


def test_renamed_patterns_other_than_the_default_are_not_passed_over():
    text = spec(gain(0), top="default: p") + f"  q: {{ref: a, {gain(1)}}}\n"
    renamed = write(text, ("default: p", "default: r"), ("  p:", "  r:"), ("  q:", "  s:"), ('"1"', '"2"'))
    assert not sidelobe.diff(write(text, name="old.yaml"), renamed).same


def test_an_impossible_second_angle_is_bad_input(cli):
    assert "delta = 200 is impossible" in cli("diff S.465-6 S.580-6 D=2.4 f=14 delta=200").err


def test_an_unknown_function_is_equal_only_to_itself():
    x, unknown = sympy.Symbol("x"), sympy.Function("unknown")
    logic = Logic(60)
    logic.regions.declare("x")
    assert logic.equal(unknown(x) + (x + 1) ** 2, unknown(x) + x**2 + 2 * x + 1)
    assert not logic.equal(unknown(x), unknown(-x))
    assert not logic.equal(unknown(1), unknown(2))
    # It might have no value, or an infinite one.
    assert not logic.equal((unknown(x) + 1) ** 2 - unknown(x) ** 2 - 2 * unknown(x), sympy.S.One)


def test_a_field_that_is_new_in_the_model_counts():
    grown = dataclasses.make_dataclass("Grown", [("about", str), ("mirror", bool, False)])
    toy = core_of(sidelobe.load(write(TOY))).spec
    assert outline.outline(toy, grown("a")) == outline.outline(toy, grown("b"))
    assert outline.outline(toy, grown("a")) != outline.outline(toy, grown("a", True))
    assert list(outline.unknown_parts(toy, grown("a", True))) == [("mirror", True)]


# Pairs that are equal for some values of their argument, but not for all.
NEAR_IDENTITIES = [
    ("log((@)^2)", "2*log(@)"),
    ("sqrt((@)^2)", "(@)"),
    ("abs(@)", "(@)"),
    ("10^log(@)", "(@)"),
    ("max(@, 1)", "(@)"),
    ("log(1/(@))", "-log(@)"),
    ("sqrt(x*(@))", "sqrt(x)*sqrt(@)"),
    ("((@)^2 + (@))/(@)", "((@) + 1)"),
    ("((@) + 1)^2", "((@)^2 + 2*(@) + 1)"),
]


@given(
    st.sampled_from(NEAR_IDENTITIES),
    st.sampled_from(["x", "x + 1", "x - 2", "phi", "x*phi", "phi - x", "sqrt(x)"]),
    st.sampled_from(["x > 0", "x >= 0", "x >= 3", "-5 <= x <= 5", "x < 0"]),
    st.sampled_from(["@", "max(@, -7)", "2*h"]),
)
def test_what_the_argument_accepts_has_equal_gains(identity, argument, possible, frame):
    formulas = (side.replace("@", argument) for side in identity)
    bodies = (derived(h=f) + gain(frame) if "h" in frame else gain(frame.replace("@", f)) for f in formulas)
    old, new = both(*(spec(body, f"range: {possible}") for body in bodies))

    def gains(pattern, x):
        try:
            return pattern.bind(x=x).gain(np.array([0, 0.5, 1, 2, 3, 4, 180.0]))
        except sidelobe.InputError:
            return np.array([12345.0])

    if not lacking_in_general(old, new):
        for x in (-5, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 4):
            np.testing.assert_allclose(gains(old, x), gains(new, x), rtol=1e-9, atol=1e-9)
