"""Specs in format 2 that come near to a false pass, or to a sound spec's being only sampled."""

import pytest

import sidelobe
from helpers import write
from test_format_2 import PANEL, TABLE, N, X, outcomes, spec


def cases(*rows, gain="g"):
    listed = ", ".join(f'{{when: "{when}", value: "{value}"}}' for when, value in rows)
    return f"derived: {{g: {{cases: [{listed}]}}}}\ngain: {gain}"


def around_table(gain):
    inside = f'{{for: first_angle(t) <= phi <= last_angle(t), gain: "{gain}"}}'
    before, after = "{for: phi < first_angle(t), undefined: x}", "{for: phi > last_angle(t), undefined: x}"
    return f"segments: [{before}, {inside}, {after}]"


FAULTY = {
    "pole at a far index": (
        'gain: "sum(1/(i - 5000), i, N, N + 20)"',
        N.replace("N <= 64", "N <= 9000"),
        "division by zero",
    ),
    "infinity where a case begins": (
        cases(("phi <= 5", 0), ("phi > 5", "-log(phi - 5)")),
        "",
        "no finite size",
    ),
    "null where a case begins": (cases(("phi <= x", 0), ("phi > x", "log(phi - x)")), X, "jump of"),
    "pole where a plane's case begins": (
        cases(("el <= 5", 0), ("el > 5", "1/(el - 5)")),
        PANEL,
        "no finite size",
    ),
    "a boundary spelt in two ways": (cases(("el <= 72", 0), ("2*el > 144", 1)), PANEL, "undeclared jump"),
    "a case of one angle": (cases(("phi == 0", 2), ("phi > 0", "sin_rad(phi)/phi")), "", "jump of -1"),
    "a sum with no terms": ('gain: "20*log(abs(sum(exp(j*i*phi), i, 2, N)))"', N, "no value"),
    "a table's low gains": (around_table("sqrt(50 + interpolate(t, phi))"), TABLE, "no value"),
    "a long table": ("gain: sqrt(30 - point_count(t))", TABLE, "root of a negative"),
}
SOUND = {
    "a limit at a case of one angle": (cases(("phi == 0", 1), ("phi > 0", "sin_rad(phi)/phi")), ""),
    "a boundary spelt in two ways": (
        cases(("abs(az)/x <= 9", "-3 - 10*log(1 + abs(az)/x)"), ("2*abs(az)/x > 18", -13)),
        X + PANEL,
    ),
    "the square of a removable quotient": ("gain: 10*log((2*J1(x*phi)/(x*phi))^2)", X),
    "a null that both segments share": (
        "derived: {n: 20*log(abs(phi - 5))}\nfloor: {gain: -30}\n"
        "segments: [{for: phi < 5, gain: n}, {for: phi >= 5, gain: n + 5 - phi}]",
        "",
    ),
    "a whole plane of nulls": ("gain: 20*log(abs(el)) - abs(az)", PANEL),
}


@pytest.mark.parametrize("name", FAULTY)
def test_a_fault_is_refuted(name):
    body, head, words = FAULTY[name]
    assert [o for o in sidelobe.check(spec(body, head), budget=20).findings if words in o.message]


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_spec_is_proved(name):
    assert [line for line in outcomes(*SOUND[name]) if "never used" not in line] == []


def test_a_reused_pattern_may_ask_whether_a_default_was_given():
    head = "parameters: {x: {about: a, default: 2}, y: {about: a, range: 1 <= y <= 9}}\ndefault: p\n"
    inner = cases(("given(x)", 0), ("not given(x)", "sqrt(abs(y*x - 3.3) - 1e-6)"), gain="g").replace(
        "\n", ", "
    )
    with open(spec("use: q", head), "a") as file:
        file.write(f"  q: {{ref: x, {inner}}}\n")
    report = sidelobe.check("my.yaml/p")
    assert any("root of a negative number" in o.message for o in report.findings)


@pytest.mark.parametrize(("bound", "status"), [("at_least: -1", 0), ("at_most: 400", 1)])
def test_a_null_on_a_boundary_breaks_only_a_bound_on_its_own_side(cli, bound, status):
    text = (
        "format: 2\nid: my\ndate: 2020\nparameters: {x: {about: a, range: 1 <= x <= 9}}\n"
        "derived:\n  q:\n    ref: a\n    cases:\n      - {when: phi < 30, value: 10*log(cos(x*phi)^2)}\n"
        f"      - {{when: phi >= 30, value: 0, step: {{{bound}, why: a}}}}\n"
        "patterns: {main: {ref: a, gain: q}}\n"
    )
    assert cli("check --strict", write(text)).status == status
