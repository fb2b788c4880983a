"""Generated C, MATLAB and JavaScript, built and run against the engine and against known values."""

import contextlib
import json
import math
from pathlib import Path

import numpy as np
import pytest

import reference
import sidelobe
from helpers import NAMES, TOY, sweep, write
from other_languages import RUNNERS, Job, require, run
from sidelobe.api.objects import Antenna, core_of, split_values
from sidelobe.coding import c, javascript, matlab
from sidelobe.coding.routine import usual_parameters
from sidelobe.coding.writer import helpers_of
from sidelobe.maths.functions import FORMS
from sidelobe.maths.points import Points
from sidelobe.probing.draws import example_points

# A null's depth is all rounding. So levels may differ by what this share of the peak's field would change.
NULL_NOISE = 1e-13
EACH_LANGUAGE = pytest.mark.parametrize("language", RUNNERS)


def probes(antenna, second):
    """Each breakpoint and both sides of it, the stretches between, and angles to fold or wrap."""
    core = core_of(antenna)
    axis = core.axis
    ends = np.array(
        [end[0] for stretch in core.table(second).stretches for end in (stretch.start, stretch.end)]
    )
    # Within its rounding of a breakpoint that nobody could type, either side is right.
    typed = ends[ends == ends.round(8)]
    inside = np.concatenate([typed, ends - 1e-9, ends + 1e-9, ends[::2] * 0.63 + ends[1::2] * 0.37])
    inside = np.unique(
        [*inside[(axis.low <= inside) & (inside <= axis.high)], *np.linspace(axis.low, axis.high, 24)]
    )
    beyond = [-48.0, 311.9, 360.0] if axis.kind == "off-axis" or axis.wraps else []
    return [*inside.tolist(), *beyond, math.nan]


def call_for(pattern, values):
    """The call, and the engine's gains or None."""
    parameters, second = split_values(pattern, values)
    try:
        antenna = Antenna(pattern, parameters, True)
        angles = probes(antenna, second)
        return (angles, values), antenna.gain(np.array(angles), **second)
    except sidelobe.InputError:
        return ([1.0], values), None


def antennas_of(pattern):
    """The examples in their own parameters and in the usual ones, and the first with each value changed."""
    core = core_of(pattern)
    resting = {name: angle.resting for name, angle in core.definition.angles.items()}
    found = [resting | point for point in example_points(core.definition)]
    for point in found.copy():
        parameters, second = split_values(pattern, point)
        derived = {**Antenna(pattern, parameters, True).derived, **parameters}
        with contextlib.suppress(KeyError):
            found.append({name: derived[name] for name in usual_parameters(core.spec, core.key)} | second)
    numbers = [name for name, value in found[0].items() if not isinstance(value, Points)]
    found += [
        found[0] | {name: found[0][name] * by + plus} for name in numbers for by, plus in ((0.4, 0), (2, 7))
    ]
    return list({repr(sorted(point.items())): point for point in found}.values())


def jobs_for(pattern, antennas):
    core, by_names = core_of(pattern), {}
    for values in antennas:
        by_names.setdefault(tuple(name for name in pattern.parameters if name in values), []).append(values)
    for names, own in by_names.items():
        # No names would mean the usual ones.
        if names or not usual_parameters(core.spec, core.key):
            calls, expected = zip(*(call_for(pattern, values) for values in own), strict=True)
            yield Job(core.spec, core.key, names, list(calls)), list(expected)


def disagreements(call, found, expected):
    if found is None or expected is None:
        return [] if found is expected else [f"only {'the code' if found is None else 'the engine'} refuses"]
    peak = np.max(expected, where=np.isfinite(expected), initial=0)
    with np.errstate(all="ignore"):
        fields = [10 ** ((np.array(gains) - peak) / 20) for gains in (found, expected)]
    is_same = np.isclose(found, expected, rtol=0, atol=1e-9, equal_nan=True) | (
        abs(fields[0] - fields[1]) < NULL_NOISE
    )
    return [f"at {call[0][i]!r}: {found[i]!r}, not {expected[i]!r}" for i in np.flatnonzero(~is_same)[:2]]


def assert_agrees(languages, pairs):
    jobs = [job for job, _ in pairs]
    rows = [
        (job, call, gains) for job, expected in pairs for call, gains in zip(job.calls, expected, strict=True)
    ]
    faults = [
        f"{language} {job.spec.full_name(job.key)} {call[1]} {fault}"
        for language in languages
        for (job, call, expected), found in zip(rows, RUNNERS[language](jobs), strict=True)
        for fault in disagreements(call, found, expected)
    ]
    assert not faults, "\n".join(faults[:40])


@pytest.mark.parametrize("part", sweep(range(4), [0]))
def test_every_bundled_pattern_agrees_with_the_engine(part):
    patterns = map(sidelobe.load, NAMES[part::4])
    assert_agrees(RUNNERS, [pair for pattern in patterns for pair in jobs_for(pattern, antennas_of(pattern))])


def test_the_comparison_notices_a_wrong_gain_and_a_wrong_refusal():
    call = [1.0, 2.0], {}
    assert disagreements(call, [30, -10 + 2e-9], np.array([30, -10.0]))
    assert disagreements(call, [30, math.nan], np.array([30, -10.0]))
    assert disagreements(call, None, np.array([30, -10.0]))


def job_of(name, names, *calls):
    core = core_of(sidelobe.load(name))
    return Job(core.spec, core.key, tuple(names), list(calls))


@EACH_LANGUAGE
def test_known_values_and_refusals(language):
    angles, dish = [0.0, 1.0, 3.0, 47.9, 48.0, 180.0], {"D": 0.6, "f": 15}
    refused = [(angles, dish | {"f": 90}), (angles, dish | {"D": -1}), ([361.0], dish)]
    # 1.638/0.035 is 46.8, which S.1855 counts as a large dish, but its float is less.
    edge = job_of("S.1855-0/circular", ["D", "wavelength"], ([100.0], {"D": 1.638, "wavelength": 0.035}))
    found = RUNNERS[language]([job_of("F.699-8", [], (angles, dish), *refused), edge])
    assert found[0] == pytest.approx([reference.gain("F.699-8", x, **dish) for x in angles], abs=1e-9)
    assert found[1:] == [None, None, None, [-10]]


FORMULAS = [
    "J0(x*phi) + J1(-x*phi) + J1_zero(N) + sinc(phi - 90)",
    "20*log(abs(2*J1(x*phi/9)/(x*phi/9)) + 0.01)",
    "asin(phi/180) + acos(-phi/180) + atan(phi) + atan2(phi - 90, x) + acosh(1 + phi) + ln(x) + exp(-phi)",
    "sum(product(1 + phi/180/(m + n), m, 1, 3), n, 1, N) - sum(n, n, 2, N)^2",
    "sin(N*phi)/sin(phi) + tan(phi/4) + cos_rad(phi)",
    "-(x - 5)^3 - (-x)^2 + x^(phi/90) + 2^-x - 1/(x + phi)^2/3 + (phi/100)^4 - 1/(1/x)^3",
    "sqrt(90 - phi) + min(1, x, phi) - max(-1, -x, -phi)",
    "log(phi - 20) + (40 - phi)^0.3",
    "interpolate(t, phi) + first_gain(t) + last_gain(t) + highest_gain(t) + point_count(t)",
]
EVERY_KIND = """\
format: 2
id: my
date: 2020
parameters:
  N: {about: a, integer: true, range: 1 <= N <= 9}
  x: {about: a, range: 0.1 <= x <= 3}
  t: {about: a, table: true}
patterns:
"""


def test_every_function_of_the_format_agrees_with_the_engine():
    write(EVERY_KIND + "".join(f'  p{i}: {{ref: a, gain: "{text}"}}\n' for i, text in enumerate(FORMULAS)))
    table = Points((1.0, 20.0, 170.0), (3.0, 9.5, -4.0))
    antennas = [{"N": N, "x": x, "t": table} for N, x in ((1, 0.3), (4, 2.7), (2.5, 1))]
    patterns = (sidelobe.load(f"my.yaml/p{index}") for index in range(len(FORMULAS)))
    assert_agrees(RUNNERS, [pair for pattern in patterns for pair in jobs_for(pattern, antennas)])


@pytest.mark.parametrize("writer", [c.CWriter, javascript.JavaScriptWriter, matlab.MatlabWriter])
def test_a_new_function_needs_a_form_in_each_language(writer):
    native = {"log", "log10", "exp", "sin", "cos", "asin", "acos", "atan", "acosh", "series", "product"}
    known = native | helpers_of(writer.library).keys() | writer.printer.builtins.keys()
    assert {forms.name for forms in FORMS.values()} <= known


AWKWARD_NAMES = (
    "double end class NAN M_PI below pow Math others open when nargin refusal segment p0 linux".split()
)
AWKWARD_WORDS = json.dumps("a */ b \" ' ??/ %s\n\u2028 exit(3); error('x') \\")


def test_a_specs_names_and_words_stay_harmless():
    parameters = "".join(
        f"  {name}: {{about: {AWKWARD_WORDS}, range: {name} > 0}}\n" for name in AWKWARD_NAMES
    )
    total = " + ".join(f"{index + 1}*{name}" for index, name in enumerate(AWKWARD_NAMES))
    write(
        f"format: 2\nid: my\ndate: 2020\ntitle: {AWKWARD_WORDS}\nparameters:\n{parameters}"
        f"scope: [{{require: end/double < 5, ref: {AWKWARD_WORDS}, why: {AWKWARD_WORDS}}}]\n"
        f"derived: {{q: {{value: {total}, ref: {AWKWARD_WORDS}}}}}\n"
        f"patterns: {{main: {{ref: {AWKWARD_WORDS}, gain: q - phi^3}}}}\n"
    )
    ones = dict.fromkeys(AWKWARD_NAMES, 1.0)
    job = job_of("my.yaml", [], ([2.0], ones), ([2.0], ones | {"end": 9.0}))
    assert [runner([job]) for runner in RUNNERS.values()] == [[[16 * 17 / 2 - 8], None]] * 3


def test_a_quantity_that_only_an_impossible_case_reads_leaves_the_c_free_of_warnings():
    write(
        "format: 2\nid: my\ndate: 2020\nparameters: {x: {about: a}}\n"
        "derived: {r: {value: 2*x, ref: r}}\npatterns:\n  main:\n    ref: a\n    cases:\n"
        "      - {when: r < 1 and r > 2, segments: [{for: 0 <= phi <= 180, gain: 1}]}\n"
        "      - {when: x > 0, segments: [{for: 0 <= phi <= 180, gain: 2}]}\n"
    )
    assert RUNNERS["C"]([job_of("my.yaml", [], ([5.0], {"x": 3}))]) == [[2]]


def test_a_file_named_like_a_function_of_c_still_compiles(cli):
    require("gcc")
    files = ["tan.c", "gamma.c", "y0.c", "logf.c", "exit.c"]
    assert [cli("code S.465-6 -o", file).status for file in files] == [0] * 5
    run("gcc", "-Wall", "-Werror", "-fsyntax-only", *files)
    assert "double pattern_gamma(" in Path("gamma.c").read_text("utf-8")


def test_matlab_takes_arrays_of_antennas_and_leaves_defaults(cli):
    require("octave-cli")
    assert cli("code S.1855-0/elliptical -o s1855.m").status == 0
    script = "g = s1855(int16([3; 20]), [2.4 3 1.2], [2 2 1.2], 14); printf('%.12f ', size(g), g)"
    expected = [
        reference.gain("S.1855-0/elliptical", x, D_GSO=a, D_eq=b, f=14)
        for a, b in ((2.4, 2), (3, 2), (1.2, 1.2))
        for x in (3, 20)
    ]
    found = run("octave-cli", "--norc", "--quiet", "--no-history", "--eval", script).split()
    assert list(map(float, found)) == pytest.approx([2, 3, *expected], abs=1e-9)


def test_javascript_refuses_a_parameter_that_it_would_ignore(cli):
    require("node")
    cli("code F.699-8 -o f.mjs")
    Path("main.mjs").write_text(
        "import { gain } from './f.mjs';"
        "for (const values of [{D: 3, f: 15, G_max: 40}, {D: 3}, {D: '3', f: 15}, {D: 3, f: 90}])"
        "  try { gain(1, values); } catch (error) { console.log(error.message); }"
    )
    assert run("node", "main.mjs").splitlines() == [
        "This function does not take G_max",
        "f must be a finite number with f > 0",
        "D must be a finite number with D > 0",
        "F.699-8 (recommends 2) requires 0.1 <= f <= 86.",
    ]


def test_the_code_reads_like_the_text(cli):
    cli("code", write(TOY), "-o", "toy.mjs")
    source = Path("toy.mjs").read_text("utf-8")
    assert "export function gain(phi, { D, f, ...others } = {})" in source
    assert "return 30 - 20 * Math.log10(phi);  // recommends 1" in source
    assert core_of(sidelobe.load("my.yaml")).spec.fingerprint in source


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("S.580-6 -o a.py", "end the name in .c"),
        ("S.580-6 -o S.580-6.m", "try S_580_6.m"),
        ("S.580-6 -o min.m", "try pattern_min.m"),
        ("S.580-6 D=2 -o a.c", "give just the name, D"),
        ("S.580-6 d f -o a.c", 'no parameter "d"'),
        ("S.580-6 f -o a.c", "needs"),
        ("S.580-6 D f wavelength -o a.c", "leave one of them out"),
    ],
)
def test_a_mistake_is_named_and_writes_nothing(cli, words, message):
    result = cli(f"code {words}")
    assert (result.status, list(Path().iterdir())) == (2, [])
    assert message in result.err


def test_a_difference_of_large_values_keeps_its_printed_side():
    write(
        "format: 2\nid: my\ndate: 2020\nparameters: {f: {about: a, unit: MHz}, f_c: {about: a, unit: MHz}}\n"
        "derived: {offset: {value: f - f_c, ref: a}}\n"
        "patterns: {main: {ref: a, gain: 0, floor: {gain: 30, when: abs(offset) <= 0.1}}}\n"
    )
    job = job_of("my.yaml", [], *(([1.0], {"f": f, "f_c": 14000.0}) for f in (14000.1, 14000.1001)))
    assert [runner([job]) for runner in RUNNERS.values()] == [[[30], [0]]] * 3
