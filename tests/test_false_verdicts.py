"""Small specs with a known answer, for the prover alone, the cross-examination alone, and both."""

import math
import warnings

import pytest

import sidelobe
from helpers import ROOT, write
from sidelobe.checking import cross, prover

CASES = ROOT / "tests" / "cases" / "check"
WHOLE = "segments: [{for: 0 <= phi <= 180, gain: '%s'}]"


def spec(parameters, body, more=""):
    declared = "".join(f"  {name}: {{about: a, {rest}}}\n" for name, rest in parameters.items())
    head = "format: 1\nid: T\ndate: 2020\n" + (f"parameters:\n{declared}" if declared else "")
    return (
        head + "patterns:\n  p:\n    ref: x\n" + "".join(f"    {line}\n" for line in body.split("\n")) + more
    )


def cases(*conditions):
    return f"cases: [{', '.join(f'{{when: {c!r}, {WHOLE % 0}}}' for c in conditions)}]"


def segments(*rows):
    return "segments:\n" + "\n".join(f"  - {{for: '{span}', gain: '{gain}'}}" for span, gain in rows)


X, ANY = {"x": "range: x > 0"}, {"x": ""}
THETA = "angles: {theta: {about: a, range: 0 < theta <= 90}}\n"
NO_VALUE = "flaws: {n: {kind: no-value, ref: x, why: y}}\n"
FAULTY = {
    **{path.stem: path.read_text() for path in CASES.glob("*.yaml") if "sound" not in path.stem},
    "no range": spec(ANY, WHOLE % "sqrt(x)"),
    "negative range": spec({"x": "unit: dB, range: x < -200"}, WHOLE % "sqrt(x + 250)"),
    "remote range": spec({"x": "range: x > 1e9"}, WHOLE % "sqrt(3e9 - x)"),
    "tiny range": spec({"x": "range: 0 < x < 1e-6"}, WHOLE % "sqrt(x - 1e-7)"),
    "curved range": spec({"x": "range: x^2 < 4"}, WHOLE % "sqrt(x + 1.9)"),
    "split range": spec({"x": "range: not -5 <= x <= 5"}, WHOLE % "sqrt(x)"),
    "default outside its range": spec({"x": "range: x > 0, default: 0"}, WHOLE % "1/x"),
    "default outside its bounds": spec({"x": "bounds: [2, 3], default: 1"}, WHOLE % "sqrt(x - 2)"),
    "estimate outside": spec(
        X | {"y": "range: y > 0, bounds: [1, 9], default: x/2, ref: x"}, WHOLE % "sqrt(y - 1)"
    ),
    "one large value": spec(X, cases("x <= 2.6e9", "x >= 2.6e9")),
    "remote band": spec(
        X, "scope: [{require: x < 10 or abs(log(x) - 7.4) <= 0.01}]\n" + WHOLE % "sqrt(20 - x)"
    ),
    "a choice is no boundary": spec(
        X | {"A": "choices: [29, 32]"},
        cases("A < 32", "A >= 32 and x <= 15", "A >= 32 and x >= 5").removesuffix("}]") + ", flaw: s}]",
        "flaws: {s: {kind: shared-value, ref: x, why: y}}\n",
    ),
    "flaw of a value that is not given": spec(
        {"x": "equals: y/2", "y": "range: y > 0"},
        "derived: {q: {value: sqrt(x - 5), flaw: n}}\n" + WHOLE % "q",
        NO_VALUE.replace("why", "given: [x], why"),
    ),
    "remote case": spec(X, cases("x < 1e9", "x > 1e9")),
    "two values hide each other": spec(
        X,
        "derived: {p: sqrt(x - 5), q: sqrt(x - 5)}\n"
        + cases("p + 1 > q and q > 1", "not (p + 1 > q and q > 1)"),
    ),
    "one case of three": spec(
        X, cases("x < 1", "1 <= x < 2", "x >= 2").replace(WHOLE % 0, WHOLE % "sqrt(1.5 - x)", 2)
    ),
    "pole at an open end": spec({}, segments(("phi <= 10", 0), ("phi > 10", "log(phi - 10)"))),
    "step after 0": spec({}, segments(("0 <= phi <= 0", 9), ("phi > 0", 0))),
    "step before 180": spec({}, segments(("phi < 180", 9), ("180 <= phi <= 180", 0))),
    "declared size with no value": spec(
        X,
        "segments:\n- {for: phi < 9, gain: 0}\n"
        "- {for: phi >= 9, gain: 1, step: {at_least: -sqrt(x - 1), why: y}}",
    ),
    "peak with no value": spec(X, WHOLE % 0 + "\npeak: sqrt(x - 1)"),
    "no-value for all": spec(X, "derived: {q: {value: sqrt(-x), flaw: n}}\n" + WHOLE % "q", NO_VALUE),
    "no-value in phi": spec(X, "derived: {q: {value: sqrt(x - phi), flaw: n}}\n" + WHOLE % "q", NO_VALUE),
    "rotation that does not repeat": spec(
        {}, WHOLE % "sqrt(theta + 200)", "angles: {theta: {about: a, rotation: true}}\n"
    ),
    "join of a limit beside another case's": spec(
        X,
        "cases:\n"
        "  - {when: x < 1, segments: [{for: phi < 9, gain: 50}, {for: phi >= 9, gain: 50}]}\n"
        "  - {when: x >= 1, segments: [{for: phi >= 0, gain: 0}]}\n"
        "floor: {use: q}",
        "  q: {ref: x, segments: [{for: phi < 9, gain: 1}, "
        "{for: phi >= 9, gain: 3, step: {size: 2, why: y}}]}\n",
    ),
}
SOUND = {
    **{path.stem: path.read_text() for path in CASES.glob("sound*.yaml")},
    "guarded condition": spec(X, cases("x > 5 and sqrt(x - 5) > 2", "not (x > 5 and sqrt(x - 5) > 2)")),
    "guarded quantity": spec(
        X, "derived: {q: sqrt(x - 5)}\n" + cases("x > 5 and q > 2", "not (x > 5 and q > 2)")
    ),
    "quantity of one case": spec(
        X,
        "derived: {p: sqrt(x - 5), q: {cases: [{when: x > 5, value: p}, {when: x <= 5, value: 0}]}}\n"
        + WHOLE % "q",
    ),
    "straight line to a computed end": spec(
        {"x": "range: 1 <= x <= 9"},
        "derived: {a: 1 + 7/x}\n"
        + segments(("phi < a", 0), ("a <= phi < 24", "-8*(phi - a)/(24 - a)"), ("phi >= 24", -8)),
    ),
    "narrow band": spec(X, "scope: [{require: abs(log(x) - 7.4) <= 0.01}]\n" + WHOLE % "log(x)"),
    "cardioid": spec(
        {}, "segments: [{for: phi < 180, gain: log(1 + cos(phi))}, {for: phi >= 180, undefined: y}]"
    ),
    "root of a square": spec({}, WHOLE % "sqrt(1 - sin(phi)^2)"),
    "whole exponent": spec(ANY, "derived: {n: 2}\n" + WHOLE % "(x - phi)^n"),
    "zero to a power": spec({"x": "range: 1 <= x <= 3"}, WHOLE % "-(phi/10)^x"),
    "cosine to an open end": spec(
        {}, "segments: [{for: phi < 90, gain: log(cos(phi))}, {for: phi >= 90, undefined: y}]"
    ),
    "floor where there is a gain": spec(
        {}, "segments: [{for: phi < 1, undefined: y}, {for: phi >= 1, gain: 0}]\nfloor: {gain: -log(phi)}"
    ),
    "second angle that is never 0": spec({}, "derived: {q: log(theta)}\n" + WHOLE % "q", THETA),
    "positive by its scope": spec(ANY, "scope: [{require: x >= 2}]\n" + WHOLE % "log(x)"),
    "tie under a root": spec(
        X | {"y": "range: y > 0"}, "scope: [{require: x^2 >= y/3}]\n" + WHOLE % "sqrt(x^2 - y/3)"
    ),
}
# A proof alone shows that a flaw holds for every antenna.
ONLY_BY_PROOF = ("flaw-hides-step", "no-value for all")


def findings(text):
    return sidelobe.check(write(text) + "/p").findings


@pytest.mark.parametrize("name", FAULTY)
def test_the_prover_alone_refutes_it(name, monkeypatch):
    monkeypatch.setattr(cross, "draws", lambda pattern, count: [])
    assert findings(FAULTY[name])


@pytest.mark.parametrize("name", [name for name in FAULTY if name not in ONLY_BY_PROOF])
def test_the_cross_examination_overrules_a_prover_that_finds_nothing(name, monkeypatch):
    def find(self, events, boxes=0, confirm=None):
        return prover.Finding(is_impossible=True) if confirm else prover.Finding(witness={})

    monkeypatch.setattr(prover.Prover, "find", find)
    assert [o for o in findings(FAULTY[name]) if o.setting == "a drawn antenna"]


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_spec_is_proved(name):
    report = sidelobe.check(write(SOUND[name]), strict=True)
    assert [
        str(o)
        for o in report.obligations
        if o.outcome not in ("proved", "holds") and o.kind not in ("peak", "rounding")
    ] == []


@pytest.mark.parametrize(
    "name", ["positive-gain", "default-outside", "floor-condition", "skipped-scope", "no range"]
)
def test_the_witness_has_no_gain(name):
    (finding,) = findings(FAULTY[name])
    with warnings.catch_warnings(action="ignore"):
        assert not math.isfinite(sidelobe.load("my.yaml").bind(**finding.antenna).gain(finding.phi or 0.0))


def test_a_step_in_the_second_case_and_a_jump_behind_a_flaw_have_their_sizes():
    (finding,) = findings(FAULTY["second-case"])
    assert (finding.step, finding.phi, finding.antenna["x"] < 100) == (-20, 20, True)
    text = sidelobe.check(write(FAULTY["flaw-hides-step"])).to_text()
    assert "holds for every antenna" in text
    assert "by up to 60 dB" in text


def test_what_gain_does_not_show_is_neither_refuted_nor_proved():
    report = sidelobe.check(write(spec({}, WHOLE % "0*sqrt(phi - 5)")))
    assert (report.counts["refuted"], report.counts["sampled only"]) == (0, 1)


@pytest.mark.parametrize(
    ("parameters", "scope", "bounds", "words"),
    [
        ("unit: dBi, range: x > 0", "x < 60", (0, 60), "x 0 to 60"),
        ("range: x^2 <= 4", "abs(x) > 1", (-2, 2), "x -2 to -1 or 1 to 2"),
        ("range: x > 0, bounds: [2, 3]", "x > 1", (2, 3), "x below 2 or above 3 (its `bounds`; not tried)"),
        ("range: x > 0", "abs(x/14 - 1) <= 0.02", (13.72, 14.28), "x 13.72 to 14.28"),
        ("range: x > 1e9", "x > 1", (1e9, 1e11), "only drawn: x above 1e+11"),
    ],
)
def test_the_range_really_covered_is_printed(parameters, scope, bounds, words):
    report = sidelobe.check(write(spec({"x": parameters}, f"scope: [{{require: {scope}}}]\n" + WHOLE % "x")))
    assert report.bounds == {"T": {"x": bounds}}
    assert words in report.to_text()


def test_a_value_is_converted_to_the_unit_of_the_reused_pattern():
    name = write(spec({"D": "unit: m, range: D > 0", "f": "unit: MHz, range: f > 0"}, "use: AP8"))
    peak = 20 * math.log10(1.2 * 14 / 0.299792458) + 7.7
    assert sidelobe.load(name).bind(D=1.2, f=14000).gain(0.0) == pytest.approx(peak)
    name = write(spec({"G_max": "unit: m, range: 40 < G_max < 50"}, "use: AP8"))
    assert "G_max is in m here, but AP8 takes it in dBi" in str(sidelobe.check(name))


def test_a_frequency_is_not_guessed_through_reuse():
    with pytest.raises(sidelobe.InputError, match="missing f"):
        sidelobe.load("F.1245-3/polarization-advantage").bind(D=1.2, G_max=19.7)


@pytest.mark.thorough
def test_workers_give_the_results_and_the_errors_of_one_process(monkeypatch):
    names = ["AP7", "APERR_006V01", "S.465-6", "APERR_012V01"]
    monkeypatch.setenv("SIDELOBE_THREADS", "2")
    shared = sidelobe.check(*names).to_dict()
    broken = write(spec({}, "use: AP7"))
    with pytest.raises(sidelobe.InputError, match="needs"):
        sidelobe.check("AP7", broken)
    monkeypatch.setenv("SIDELOBE_THREADS", "1")
    assert shared == sidelobe.check(*names).to_dict()


def test_a_range_is_not_met_where_it_has_no_value():
    with pytest.raises(sidelobe.InputError, match="impossible"):
        sidelobe.load(write(spec({"x": "range: 1/x > 0.1"}, WHOLE % "log(x)"))).bind(x=0)


def test_a_flaw_that_two_quantities_share_is_still_there():
    derived = "derived: {p: {value: sqrt(x - 5), flaw: n}, q: {value: sqrt(2*x - 10), flaw: n}}\n"
    report = sidelobe.check(write(spec(X, derived + WHOLE % "p + q", NO_VALUE)), strict=True)
    assert (report.ok, report.counts["declared flaw"]) == (True, 2)


ONE_ANGLE = """\
format: 1
id: my
date: 2020
parameters: {x: {about: a, range: 1 <= x <= 9}}
patterns:
  main:
    ref: a
    segments:
      - {for: phi < 1, gain: 30}
      - {for: 1 <= phi <= x, gain: 20, step: {size: -10, why: a}}
      - {for: x < phi, gain: 17, step: {size: -3, why: a}}
    examples: [{x: 1, phi: [1], gain: [20]}]
"""


def test_a_segment_of_one_angle_keeps_its_two_steps_apart(cli):
    assert cli("check --strict", write(ONE_ANGLE)).status == 0
    assert cli("check --strict", write(ONE_ANGLE, ("size: -3", "size: -13"))).status == 1


@pytest.mark.parametrize(
    ("angles", "gain"),
    [
        ("{el: {kind: elevation, about: a}}", "tan(el)"),
        ("{az: {kind: azimuth, about: a}}", "cos(az)/(1 + cos(az))"),
        ("{az: {kind: azimuth, about: a}, el: {kind: elevation, about: a}}", "az/cos(el) + 1/cos(el)"),
    ],
)
def test_a_pole_at_the_end_of_an_axis_is_refuted(cli, angles, gain):
    text = f"format: 2\nid: my\ndate: 2020\nangles: {angles}\npatterns: {{p: {{ref: a, gain: {gain}}}}}\n"
    result = cli("check", write(text))
    assert result.status == 1
    assert "refuted: division by zero" in result.out


def test_nested_cases_under_a_conditional_floor_stay_within_the_limit_of_ways(cli):
    result = cli("check", ROOT / "tests" / "cases" / "nested-cases.yaml")
    assert result.status == 1
    assert "overlap" in result.out
