import functools
import json
import shlex

import pytest

import mutate
import sidelobe
from helpers import CORE, IDS, TOY, bundled, sweep, without, write
from sidelobe.language.loader import Files

GAIN = "gain: 30 - 20*log(phi)\n"


@functools.cache
def undeclared(spec, *edits):
    """What check finds once the spec's steps and flaws are removed."""
    return sidelobe.check(write(without(bundled(spec), "step", "steps", "flaw", "flaws"), *edits)).obligations


def select(obligations, pattern, verdict, words):
    return [
        o
        for o in obligations
        if o.pattern == pattern and o.verdict == verdict and words in f"{o.message} [{o.setting}]"
    ]


def steps(obligations, pattern):
    return {
        (round(o.phi, 2), round(o.step, 3))
        for o in select(obligations, pattern, "refuted", "undeclared step")
    }


def findings(*edits):
    return sidelobe.check(write(TOY, *edits)).findings


@pytest.mark.parametrize("spec", sweep(IDS, [*CORE, "TR38.901", "M.2101-0", "APENST899V01", "RR22"]))
def test_every_bundled_spec_is_proved_and_has_examples(spec):
    report = sidelobe.check(spec, strict=True, budget=600)
    unproved = [o for o in report.obligations if o.outcome in ("refuted", "sampled only", "warning")]
    # That sheet does jump where phi_m reaches phi_r, and no declared size can be proved on that boundary.
    known = [("jump", "warning")] if spec == "APEREC023V01" else []
    assert [(o.kind, o.outcome) for o in unproved] in ([], known), list(map(str, unproved))
    assert {o.pattern for o in report.obligations if o.verdict == "holds"} == set(report.bounds)


def test_it_finds_what_sa509_holds():
    found = undeclared("SA.509-3")
    for pattern in ("SA.509-3/single", "SA.509-3/multiple"):
        assert steps(found, pattern) == {(48, 0.031), (80, 5), (120, -5)}
        assert len(select(found, pattern, "proved", "no step where")) == 2
        assert select(found, pattern, "proved", "phi_1 <= phi < phi_2 are in order [G_0 and phi_0 estimated]")
        (free,) = select(found, pattern, "refuted", "phi_1 <= phi < phi_2 cross, so")[:1]
        assert free.setting == ""
        assert free.antenna["phi_0"] * (20 / 3) ** 0.5 > 10 ** ((49 - free.antenna["G_0"]) / 25)


@pytest.mark.thorough
def test_it_finds_what_rs1813_holds():
    found = undeclared("RS.1813-2")
    assert (69, -0.029) in steps(found, "RS.1813-2/average")
    at_phi_m = select(found, "RS.1813-2/peak", "refuted", "where 0 <= phi <= phi_m meets")[0]
    assert (at_phi_m.antenna["D_over_lambda"], round(at_phi_m.step, 2)) == (3302, 0.41)
    antenna = select(found, "RS.1813-2/peak", "refuted", "root of a negative")[0].antenna
    assert antenna["D_over_lambda"] * antenna["eta"] ** 2 < 0.0795


@pytest.mark.parametrize(("largest", "verdict"), [(2425, "proved"), (2427, "refuted")])
def test_the_step_of_rs1813_at_phi_m_begins_near_2426_wavelengths(largest, verdict):
    text = without(bundled("RS.1813-2"), "step", "examples")
    name = write(
        text,
        ("default: 0.6", "default: 0.6, bounds: [0.6, 0.6]"),
        ("D/wavelength > 2", f"2 < D/wavelength <= {largest}"),
    )
    joins = [
        o for o in sidelobe.check(f"{name}/peak").obligations if "where 0 <= phi <= phi_m meets" in o.message
    ]
    assert {o.verdict for o in joins} == {verdict}


@pytest.mark.thorough
def test_it_finds_what_s1855_holds():
    for pattern in ("S.1855-0/circular", "S.1855-0/elliptical"):
        assert steps(undeclared("S.1855-0"), pattern) == {
            (7, 0.027),
            (9.2, 0.005),
            (30.2, 0),
            (48, 0.031),
            (70, 5),
        }
        assert not select(undeclared("S.1855-0"), pattern, "refuted", "cross")
        assert select(
            undeclared("S.1855-0", (">= 15", ">= 14")), pattern, "refuted", "phi_min <= phi <= 7 cross"
        )


@pytest.mark.thorough
def test_it_finds_what_s580_and_its_sources_hold():
    assert steps(undeclared("S.580-6"), "S.580-6") >= {(20, 0.026), (26.3, 0.001)}
    assert select(undeclared("S.465-6"), "S.465-6", "refuted", "cross")[0].antenna["D_over_lambda"] < 2.22
    assert (36, -0.092) in steps(undeclared("AP7"), "AP7")
    assert select(undeclared("AP7"), "AP7", "refuted", "no segment covers 0°")


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("spec", "words"),
    [
        ("F.699-8", "no segment covers 0°"),
        ("F.699-8", "phi_m <= phi < phi_r cross"),
        ("F.699-8", "100*wavelength/D <= phi < 48 cross"),
        ("F.699-8", "shares a value"),
        ("F.1245-3", "no segment covers 0°"),
        ("BO.1213-1", "no segment covers 180°"),
        ("BO.1213-1", "phi_m <= phi < phi_r cross"),
    ],
)
def test_it_finds_the_flaws_of_the_further_texts(spec, words):
    assert select(undeclared(spec), spec, "refuted", words)


def test_it_catches_the_20_db_back_lobe_error_without_any_example():
    name = write(
        without(bundled("F.699-8"), "examples"),
        ("gain: 10 - 10*log(D/wavelength)", "gain: -10 - 10*log(D/wavelength)"),
    )
    assert {(o.phi, round(o.step)) for o in sidelobe.check(name).findings} == {(48, -20)}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("10 <= phi <= 180", "10 < phi <= 180", "gap: no segment covers 10°"),
        ("phi < 10", "phi <= 10", "overlap: 10° lies in both"),
        ("10 <= phi <= 180", "10.001 <= phi <= 180", "gap: no segment covers 10"),
        ("<= 180", "<= 179", "gap: no segment covers 1"),
        (">= 20", ">= 9.999", "cross"),
        (">= 20", ">= 20 and D/wavelength < 10", "no antenna"),
        ("gain: 10", "gain: 10.00001", "undeclared step"),
        ("gain: 10", "gain: 10\n        step: {size: 1, why: x}", "but 1 dB is declared"),
        ("gain: 10", "gain: 10\n        step: {at_most: 1, why: x}", "is not there"),
        ("gain: 10", "gain: 11.003\n        step: {size: 1, why: x}", "step of +1.003 dB"),
        ("gain: 10", "gain: 10 + (phi - 10)*sqrt(179.999 - phi)", "root of a negative"),
        ("gain: 10", "gain: 10 + (phi - 10)/(phi - 77.7)", "division by zero"),
        ("gain: 10", "gain: 10 + (phi - 10)/(phi^2 - 5000*phi_1/4.9)", "division by zero"),
        ("gain: 30 - 20*log(phi_1)", "gain: 30 - 20*log(phi)", "logarithm of zero or less in log(phi) at 0°"),
        (
            "gain: 10\n",
            "gain: 10\n    examples: [{D: 3, f: 14, phi: 90, gain: 10.01}]\n",
            "the example says 10.01",
        ),
        (
            "gain: 10\n",
            "gain: 10\n        flaw: x\nflaws: {x: {kind: missing-end, ref: a, why: b}}\n",
            "is not here",
        ),
    ],
)
def test_each_kind_of_fault_is_refuted(old, new, message):
    assert findings() == ()
    assert any(message in finding.message for finding in findings((old, new)))


@pytest.mark.parametrize(("signs", "message"), [(("<", ">"), "gap: none"), (("<=", ">="), "shares a value")])
def test_cases_that_miss_or_share_one_value(signs, message):
    cases = ", ".join(f"{{when: f {sign} 12.75, value: 1}}" for sign in signs)
    (finding,) = findings(("value: 100*wavelength/D", f"cases: [{cases}]"))
    assert message in finding.message
    assert finding.antenna["f"] == 12.75


@pytest.mark.parametrize(
    "definition", ["cases: [{when: f < 12, value: 1}, {when: f >= 13, value: 2}]", "value: sqrt(f - 13)"]
)
def test_a_scope_rule_on_a_quantity_does_not_hide_that_it_has_no_value(definition):
    edits = (
        ("derived:\n", f"derived:\n  k: {{{definition}, ref: x}}\n"),
        ("scope:\n", "scope:\n  - {require: k < 9, ref: x}\n"),
    )
    (finding,) = findings(*edits)
    assert finding.antenna["f"] < 13


def test_the_command_of_a_refutation_shows_the_fault(cli):
    (finding,) = findings(("10 <= phi <= 180", "10 < phi <= 180"))
    result = cli(*shlex.split(finding.command)[1:])
    assert (result.status, result.out.split()[-1]) == (0, "undefined")


def test_a_side_lobe_that_is_declared_above_the_peak_must_be_so():
    flaw = "    flaw: x\nflaws: {x: {kind: above-peak, ref: a, why: b}}\n"
    assert not sidelobe.check(write(TOY + flaw), strict=True).ok


def test_warnings_do_not_fail():
    name = write(
        TOY,
        ("derived:\n", "derived:\n  spare: {value: 1, ref: x}\n"),
        ("gain: 10\n", "gain: phi\n      - {for: 180 < phi <= 190, gain: 0}\n"),
    )
    report = sidelobe.check(name)
    assert report.ok
    assert {o.kind for o in report.obligations if o.verdict == "warning"} == {"unused", "unreachable", "peak"}


def test_what_is_true_but_out_of_reach_is_only_sampled(cli):
    name = write(TOY, ("gain: 10", "gain: 10 + 0*sqrt(sin(phi)^2 + cos(phi)^2 - 1)"))
    report = json.loads(cli(f"check {name} --format json --budget 2").out)
    (undecided,) = [
        o for o in report["obligations"] if o["verdict"] == "sampled only" and o["kind"] == "definedness"
    ]
    assert undecided["samples"] > 1000
    assert (report["ok"], cli(f"check {name} --strict --budget 0").status) == (True, 1)


@pytest.mark.parametrize(
    "formula", ["9^9^9^phi", "9^9^(9*phi/phi)", "exp(exp(exp(phi)))", "(phi + D + f + 1)^99"]
)
def test_a_monstrous_formula_ends_and_is_not_called_continuous(formula):
    report = sidelobe.check(write(TOY, ("gain: 10", f"gain: {formula}")), budget=2)
    assert [o.verdict for o in report.obligations if o.kind == "continuity"][-1] != "proved"


def test_with_no_budget_sampling_still_refutes_but_proves_nothing():
    report = sidelobe.check(write(TOY, ("gain: 10", "gain: 12")), budget=0)
    assert (report.counts["proved"], report.counts["refuted"]) == (0, 1)


def test_the_report_names_file_line_clause_and_bounds(cli):
    result = cli("check", write(TOY, ("gain: 10", "gain: 12")))
    assert result.status == 1
    assert "my.yaml:20:14: refuted: undeclared step of +2.000 dB at 10°" in result.out
    assert "recommends 1" in result.out
    assert "D 0.001 to 1000" in result.out


@pytest.mark.thorough
@pytest.mark.parametrize("spec", CORE)
def test_a_sample_of_mutants_is_caught(spec):
    mutants = [mutant for mutant in mutate.mutants(Files().open(spec)[0]) if not mutant.is_scope][::25]
    results = {str(mutant): mutate.judge(mutant, skip_proofs=True) for mutant in mutants}
    assert results
    assert [
        name for name, (changes_gain, is_caught, _) in results.items() if changes_gain and not is_caught
    ] == []
