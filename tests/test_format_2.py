"""The language of format 2: its values against plain arithmetic, and its faults against `check`."""

import cmath
import math
import pickle

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sidelobe
from helpers import write

HEAD = "format: 2\nid: my\ndate: 2020\n"
PANEL = "angles: {az: {kind: azimuth, about: a}, el: {kind: elevation, about: a}}\n"
X = "parameters: {x: {about: a, range: 1 <= x <= 9}}\n"
N = "parameters: {N: {about: a, integer: true, range: 1 <= N <= 64}, x: {about: a, range: 0.1 <= x <= 2}}\n"
TABLE = "parameters: {t: {about: a, table: true}}\n"


def spec(body, head=""):
    return write(
        HEAD + head + "patterns:\n  p:\n    ref: x\n" + "".join(f"    {s}\n" for s in body.split("\n"))
    )


def two_cases(first, second, angle="phi"):
    """With a jump of 9 dB between them."""
    rows = (
        f"- {{when: {when}, segments: [{{for: {angle} <= 180, gain: {gain}}}]}}"
        for when, gain in ((first, 0), (second, 9))
    )
    return "\n".join(["cases:", *rows])


def bound(body, head="", **values):
    return sidelobe.load(spec(body, head)).bind(**values)


def on_every_path(antenna, angle, **second):
    arrays = {name: np.array([x, x]) for name, x in second.items()}
    one = antenna.gain(float(angle), **second)
    many = [antenna.gain([angle], **second)[0], antenna.gain(np.array([angle, angle], float), **arrays)[1]]
    assert many == pytest.approx([one, one], abs=1e-9, nan_ok=True)
    return one


def outcomes(body, head=""):
    report = sidelobe.check(spec(body, head), strict=True, budget=20)
    return [str(o) for o in report.obligations if o.outcome not in ("proved", "holds") and o.kind != "peak"]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (
            "asin(phi/180) + acos(phi/200) + arctan(phi)",
            lambda p: math.degrees(math.asin(p / 180) + math.acos(p / 200) + math.atan(p)),
        ),
        ("atan2(phi - 50, 60 - phi)", lambda p: math.degrees(math.atan2(p - 50, 60 - p))),
        ("acosh(1 + phi) + sinc(phi)", lambda p: math.acosh(1 + p) + math.sin(p) / p),
        (
            "J0(phi) + 2*J1(phi) + J1_zero(2)",
            lambda p: mpmath.besselj(0, p) + 2 * mpmath.besselj(1, p) + 7.015586669815619,
        ),
        (
            "sum(phi/i, i, 1, 3) + product(1 + 1/(phi*j), j, 2, 30)",
            lambda p: p * 11 / 6 + math.prod(1 + 1 / (p * j) for j in range(2, 31)),
        ),
        (
            "abs(sum(m*exp(j*m*phi), m, 0, 5))",
            lambda p: abs(sum(m * cmath.exp(1j * m * p) for m in range(6))),
        ),
        ("abs(2 + j*phi - exp(j*phi)/3)", lambda p: abs(2 + 1j * p - cmath.exp(1j * p) / 3)),
    ],
)
@pytest.mark.parametrize("phi", [0.7, 33.0, 180.0])
def test_functions(formula, expected, phi):
    assert on_every_path(bound(f'gain: "{formula}"'), phi) == pytest.approx(float(expected(phi)), abs=1e-9)


@given(rows=st.integers(1, 9), columns=st.integers(1, 9), phi=st.floats(0, 180))
def test_a_double_sum_of_phasors_is_its_terms_added_up(rows, columns, phi):
    head = "parameters: {R: {about: a, integer: true}, C: {about: a, integer: true}}\n"
    term = "exp(j*2*pi*((n - 1)*0.7*cos(phi) + (m - 1)*sin(phi)))/sqrt(R*C)"
    antenna = bound(f'gain: "abs(sum(sum({term}, n, 1, R), m, 1, C))"', head, R=rows, C=columns)
    x = math.radians(phi)
    terms = (
        cmath.exp(2j * math.pi * (n * 0.7 * math.cos(x) + m * math.sin(x)))
        for n in range(rows)
        for m in range(columns)
    )
    assert on_every_path(antenna, phi) == pytest.approx(abs(sum(terms)) / math.sqrt(rows * columns), abs=1e-9)


def test_antennas_may_differ_in_their_counts_and_a_count_is_whole_and_limited():
    pattern = sidelobe.load(
        spec('gain: "sum(i*phi, i, 1, N)"', "parameters: {N: {about: a, integer: true}}\n")
    )
    assert pattern.bind(N=[0, 1, 20]).gain(2.0).tolist() == [0, 2, 420]
    for count, words in ((2.5, "whole number"), (1e9, "limit of 4,096 terms")):
        with pytest.raises(sidelobe.InputError, match=words):
            pattern.bind(N=count)


J1_ROOT = mpmath.besseljzero(1, 1)
REMOVABLE = {
    "2*J1(u)/u": (0, lambda u: 2 * mpmath.besselj(1, u) / u),
    "(sin_rad(u)/u)^2": (0, lambda u: (mpmath.sin(u) / u) ** 2),
    "(1 - cos_rad(u))/u^2": (0, lambda u: (1 - mpmath.cos(u)) / u**2),
    "3*(sin_rad(u) - u*cos_rad(u))/u^3": (0, lambda u: 3 * (mpmath.sin(u) - u * mpmath.cos(u)) / u**3),
    "sin(u - 30)/(u - 30)": (30, lambda u: mpmath.sin(mpmath.radians(u - 30)) / (u - 30)),
    "(u^2 - 25)/(u - 5)": (5, lambda u: u + 5),
    "cos_rad(u)/(1 - (2*u/pi)^2)": (math.pi / 2, lambda u: mpmath.cos(u) / (1 - (2 * u / mpmath.pi) ** 2)),
    "sin_rad(8*u/2)/(8*sin_rad(u/2))": (2 * math.pi, lambda u: mpmath.sin(4 * u) / 8 / mpmath.sin(u / 2)),
    "8*(2*J1(u)/u - J0(u))/u^2": (0, lambda u: 8 * mpmath.besselj(2, u) / u**2),
    "cos(90*cos(u))/sin(u)": (0, lambda u: mpmath.cospi(mpmath.cospi(u / 180) / 2) / mpmath.sinpi(u / 180)),
    "cos(90*sin(u))/cos(u)": (90, lambda u: mpmath.cospi(mpmath.sinpi(u / 180) / 2) / mpmath.cospi(u / 180)),
    "J1(u)/u/pole": (
        float(J1_ROOT),
        lambda u: mpmath.besselj(1, u) / u / (1 - (u / mpmath.besseljzero(1, 1)) ** 2),
    ),
}


@pytest.mark.parametrize("formula", REMOVABLE)
@pytest.mark.parametrize("is_named", [True, False])
def test_a_removable_quotient_gives_its_limit_and_is_accurate_beside_it(formula, is_named):
    root, exact = REMOVABLE[formula]
    text = formula if is_named else formula.replace("u", "(x*phi)")
    body = f'derived: {{u: x*phi, pole: 1 - (u/J1_zero(1))^2}}\ngain: "{text}"'
    antenna = bound(body, X, x=2)
    for offset in (0, 1e-15, 1e-9, 1e-5, 1e-3, 0.06, 0.3, 0.51, 2):
        with mpmath.workdps(150):
            expected = float(exact(mpmath.mpf(root + offset) + mpmath.mpf(10) ** -35))
        assert on_every_path(antenna, (root + offset) / 2) == pytest.approx(expected, rel=1e-11, abs=1e-13)
    assert [line for line in outcomes(body, X) if "never used" not in line] == []


def test_a_named_recurrence_over_its_argument_gives_its_limit():
    antenna = bound("derived: {u: x*sin(phi), J2: 2*J1(u)/u - J0(u)}\ngain: 8*J2/u^2", X, x=2)
    assert antenna.gain([0, 90, 180]) == pytest.approx([1, 2 * float(mpmath.besselj(2, 2)), 1], abs=1e-12)


SECTOR = """\
derived:
  v: abs(el)/x
  g:
    cases:
      - {when: v < 1, value: -12*v^2}
      - {when: 1 <= v < 4, value: -12 - 10*log(v)}
      - {when: v >= 4, value: -12 - 10*log(4) - 3*log(v/4)}
gain: g - min(12*(az/65)^2, 25)"""
SOUND = {
    "piecewise in a second angle": (SECTOR, X + PANEL),
    "piecewise in the main angle": ("along: el\n" + SECTOR, X + PANEL),
    "declared jump": (SECTOR.replace("3*log(v/4)}", "3*log(v/4) - 9, step: {size: -9, why: y}}"), X + PANEL),
    "signed segments": (
        "along: el\nsegments: [{for: el < -x, gain: -x}, "
        "{for: -x <= el <= 0, gain: el}, {for: el > 0, gain: 0}]",
        X + PANEL,
    ),
    "half-open turn": (
        "along: t\nsegments: [{for: 0 <= t < 90, gain: 0}, {for: 90 <= t < 360, gain: 90 - t}]",
        "angles: {t: {kind: rotation, about: a, range: 0 <= t < 360}}\n",
    ),
    "null": ("gain: 20*log(abs(cos(phi*x)))", X),
    "null under a floor": ("gain: 10*x*log(sin(phi)^2)\nfloor: {gain: -30}", X),
    "infinity under a ceiling": ('gain: "min(50, 32 - 25*log(phi))"', ""),
    "whole numbers leave no gap": (
        two_cases("N <= 2", "N >= 3"),
        N,
    ),
    "array": ('gain: "20*log(abs(sin_rad(N*pi*x*cos(phi))/(N*sin_rad(pi*x*cos(phi)))))"', N),
    "sum with a safe divisor": ('gain: "sum(x/i, i, 1, N)"', N),
    "written points": ("points: [[5, 18], [10, 9], [180, -18]]", ""),
    "given points": ("points: t", TABLE),
    "one angle": ("segments: [{for: phi == 0, gain: 0}, {for: phi > 0, gain: -phi}]", ""),
}
FAULTY = {
    "typo in a second angle's cases": (
        SECTOR.replace("-12 - 10*log(v)", "-21 - 10*log(v)"),
        X + PANEL,
        "jump of",
    ),
    "typo in the main angle's cases": (
        "along: el\n" + SECTOR.replace("log(4) -", "log(4) + 9 -"),
        X + PANEL,
        "jump of +9",
    ),
    "gap in the main angle's cases": (
        "along: el\n" + SECTOR.replace("1 <= v < 4", "1.5 <= v < 4"),
        X + PANEL,
        "gap",
    ),
    "overlap in the main angle's cases": (
        "along: el\n" + SECTOR.replace("1 <= v < 4", "1 <= v < 5"),
        X + PANEL,
        "overlap",
    ),
    "wrongly declared jump": (
        SOUND["declared jump"][0].replace("size: -9", "size: -8"),
        X + PANEL,
        "jump of -9",
    ),
    "jump between cases of segments": (
        two_cases("el < 0", "el >= 0", "az"),
        PANEL,
        "jump of +9",
    ),
    "negative angles left out": ("along: el\nsegments: [{for: 0 <= el <= 90, gain: 0}]", PANEL, "gap"),
    "true pole": ("gain: J1(phi)/(1 - (phi/3.83)^2)", "", "division by zero"),
    "peak of infinity": ("gain: -20*log(abs(sin(phi)))", "", "logarithm of zero"),
    "null at every angle": ("gain: 10*log(x - 1) - phi", X, "logarithm of zero"),
    "beyond a sine's range": ("gain: asin(x*sin(phi))", X, "beyond ±1"),
    "pole at an index": ('gain: "sum(x/(i - 20), i, 1, N)"', N, "division by zero"),
    "value missing from a look-up": ("derived: {a: {by: N, table: {1: 0, 2: 5}}}\ngain: a + x", N, "gap"),
    "points short of their range": (
        "segments: [{for: phi >= 0, points: [[0, 1], [90, 2]]}]",
        "",
        "outside the table",
    ),
    "given points short of their range": (
        "segments: [{for: phi >= 0, points: t}]",
        TABLE,
        "outside the table",
    ),
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_spec_is_proved(name):
    assert [line for line in outcomes(*SOUND[name]) if "never used" not in line] == []


@pytest.mark.parametrize("name", FAULTY)
def test_a_fault_is_refuted(name):
    body, head, words = FAULTY[name]
    assert [o for o in sidelobe.check(spec(body, head), budget=20).findings if words in o.message]


@pytest.mark.parametrize("name", FAULTY)
def test_drawn_antennas_show_the_fault_without_the_prover(name, monkeypatch):
    from sidelobe.checking import prover

    def find(self, events, boxes=0, confirm=None):
        return prover.Finding(is_impossible=True) if confirm else prover.Finding(witness={})

    monkeypatch.setattr(prover.Prover, "find", find)
    # No float lies on that pole.
    assert bool(sidelobe.check(spec(*FAULTY[name][:2])).findings) == (name != "true pole")


def test_format_1_has_its_quantities_checked_and_only_warns_of_its_segments():
    head = "angles: {t: {about: a}}\n"
    cases = "[{when: t < 5, %s}, {when: t >= 5, %s}]"
    quantity = (
        "derived: {g: {cases: "
        + cases % ("value: 0", "value: 9")
        + "}}\nsegments: [{for: phi >= 0, gain: g}]"
    )
    segments = "cases: " + cases % tuple(f"segments: [{{for: phi >= 0, gain: {x}}}]" for x in (0, 9))
    for body, verdict in ((quantity, "refuted"), (segments, "warning")):
        with open(spec(body, head)) as file:
            report = sidelobe.check(write(file.read(), ("format: 2", "format: 1")))
        assert [(o.verdict, o.step) for o in report.obligations if o.kind == "jump"] == [(verdict, 9)]


def test_a_jump_between_kinds_of_antenna_is_told():
    body = two_cases("x < 5", "x >= 5")
    report = sidelobe.check(spec(body, X), strict=True)
    assert report.ok
    assert "jumps by up to 9 dB, among those drawn, at x >= 5" in str(report)


def test_a_missing_angle_goes_to_the_segment_that_declares_it():
    body = "segments: [{for: phi < 9, gain: 1, flaw: m}, {for: phi > 9, gain: 0, step: {size: -1, why: y}}]"
    flaws = "flaws: {m: {kind: missing-angle, ref: x, why: y}}\n"
    assert bound(body, flaws).gain(9.0) == 1
    assert sidelobe.check(spec(body, flaws), strict=True).counts["declared flaw"] == 1
    assert not sidelobe.check(spec(body.replace("> 9", ">= 9"), flaws)).ok


def test_a_signed_angle_is_not_mirrored_and_an_azimuth_wraps():
    antenna = bound("gain: az + 1000*el", PANEL)
    assert (antenna.pattern.main_angle, antenna.pattern.angles) == ("az", ("el",))
    assert [on_every_path(antenna, az, el=-1.0) for az in (-30, 330, 180, -180, 700.1)] == [
        -1030,
        -1030,
        -820,
        -1180,
        -1019.9,
    ]
    assert antenna.gain(el=2, az=1) == 2001
    with pytest.raises(sidelobe.InputError, match="el = 91 is impossible"):
        antenna.gain(0.0, el=91.0)
    with pytest.raises(sidelobe.InputError, match="el = -91 is outside -90 to 90"):
        bound("along: el\ngain: el", PANEL).gain([0, -91])


@pytest.mark.parametrize("version", "12")
def test_a_rotation_wraps_into_its_range(version):
    with open(
        spec(
            "segments: [{for: phi >= 0, gain: t}]",
            "angles: {t: {about: a, rotation: true, range: 0 <= t < 360}}\n",
        )
    ) as file:
        antenna = sidelobe.load(write(file.read(), ("format: 2", f"format: {version}"))).bind()
    assert [on_every_path(antenna, 1, t=t) for t in (-90.0, 360.0, 0.0, 725.5)] == [270, 0, 0, 5.5]


def turned(vector, axis, degrees):
    """Rodrigues' rotation, right-handed."""
    x = math.radians(degrees)
    return (
        vector * math.cos(x)
        + np.cross(axis, vector) * math.sin(x)
        + axis * (axis @ vector) * (1 - math.cos(x))
    )


def towards(azimuth, elevation):
    """East, north, up."""
    a, e = math.radians(azimuth), math.radians(elevation)
    return np.array([math.sin(a) * math.cos(e), math.cos(a) * math.cos(e), math.sin(e)])


@given(
    target=st.tuples(st.floats(-400, 400), st.floats(-90, 90)),
    pointing=st.tuples(st.floats(-360, 360), st.floats(-90, 90)),
    roll=st.floats(-180, 180),
)
def test_gain_towards_agrees_with_turning_the_antennas_axes(target, pointing, roll):
    forward = towards(*pointing)
    # Seen from behind the antenna, counter-clockwise is right-handed about the backward axis.
    right, up = (
        turned(v, -forward, roll)
        for v in (towards(pointing[0] + 90, 0), towards(pointing[0], pointing[1] + 90))
    )
    expected = towards(*target) @ (right + 10 * up + 100 * forward)
    for angles, gain in (
        (PANEL, "sin(az)*cos(el) + 10*sin(el) + 100*cos(az)*cos(el)"),
        (
            "angles: {z: {kind: zenith, about: a}, a: {kind: azimuth, about: a, range: 0 <= a < 360}}\n",
            "sin(a)*sin(z) + 10*cos(z) + 100*cos(a)*sin(z)",
        ),
        (
            "angles: {psi: {kind: off-axis, about: a}, r: {kind: rotation, about: a}}\n",
            "sin(psi)*(cos(r) + 10*sin(r)) + 100*cos(psi)",
        ),
    ):
        antenna = bound(f"gain: {gain}", angles)
        assert antenna.gain_towards(*target, pointing, roll) == pytest.approx(expected, abs=1e-9)


def test_gain_towards_keeps_boundaries_units_and_labels():
    xarray = pytest.importorskip("xarray")
    antenna = sidelobe.load("S.580-6").bind(D=2.4, f=14.25)
    assert antenna.gain_towards([48, 20, 10], 0).round(4).tolist() == [-10, -3.5257, 4]
    assert antenna.gain_towards(0, 5, pointing=(0, -5), delta=9) == pytest.approx(7)
    radians = xarray.DataArray(np.radians([10.0, 100.0]), dims="t", attrs={"units": "rad"})
    gains = antenna.gain_towards(radians, 0)
    assert (gains.dims, gains.values.tolist()) == (("t",), pytest.approx([4, -10]))


@pytest.mark.parametrize("table", [[(5, 18), (10, 9), (100, -18)], "5:18,10:9,100:-18", "points.csv"])
def test_a_table_of_points(table):
    write("A maker's envelope\nangle;gain\n5;18,0\n10;9,0\n100;-18,0\n", name="points.csv")
    expected = pytest.approx([math.nan, 18, 13.5, -4.5, -18, math.nan], nan_ok=True)
    for antenna in (bound("points: t", TABLE, t=table), bound("points: [[5, 18], [10, 9], [100, -18]]")):
        copy = pickle.loads(pickle.dumps(antenna))
        assert [on_every_path(copy, phi) for phi in (4.9, 5, 7.5, 55, 100, 101)] == expected


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([(5, 1), (5, 2)], "point 2: the angles must ascend"),
        ([1, 2], "pairs"),
        ([(-5, 1), (5, 2)], "within 0 <= phi"),
    ],
)
def test_a_bad_table_is_refused(table, words):
    with pytest.raises(sidelobe.InputError, match=words):
        bound("points: t", TABLE, t=table)


def test_included_parameters_may_be_added_to_and_travel_with_the_pattern():
    write("parameters: {k: {about: offset, default: 1}}\n", name="ours.yaml")
    head = "include: [dish, ours.yaml]\nparameters: {D_over_lambda: {default: 7}}\nquantity: {unit: dBW}\n"
    pattern = sidelobe.load(spec("gain: D/wavelength + k", head))
    packed = pickle.dumps(pattern)
    write("parameters: {k: {about: offset, default: 2}}\n", name="ours.yaml")
    assert (pickle.loads(packed).bind().gain(0.0), pattern.bind(D=3, wavelength=0.1).gain(0.0)) == (8, 31)
    assert (sidelobe.load("my.yaml").bind().gain(0.0), pattern.bind().unit) == (9, "dBW")


def test_a_pattern_may_be_relative_without_its_peak_gain():
    body = "quantity: {unit: dB, without: G}\ngain: G - phi\nfloor: {gain: 0, when: given(G)}"
    pattern = sidelobe.load(spec(body, "parameters: {G: {about: a, default: 0}}\n"))
    antennas = pattern.bind(), pattern.bind(G=0), pattern.bind(G=30)
    assert [(a.gain(20.0), a.unit) for a in antennas] == [(-20, "dB"), (0, "dBi"), (10, "dBi")]
    assert sidelobe.check("my.yaml", strict=True).ok


def test_a_pattern_in_psi_reuses_one_in_phi():
    head = "parameters: {G_max: {about: a}}\nangles: {psi: {kind: off-axis, about: a}}\n"
    assert bound("use: AP7", head, G_max=50).gain(psi=10.0) == pytest.approx(4)


@pytest.mark.parametrize(
    ("body", "head", "words"),
    [
        ("gain: exp(j*phi)", "", "complex number"),
        ("gain: abs(log(j*phi))", "", "complex number cannot stand here"),
        ('gain: "sum(i, i, 1, x)"', X, "must be a whole number"),
        ("gain: t", TABLE, "is a table, not a number"),
        ("points: x", X, "a table is needed"),
        ("points: [[5, 1], [4, 2]]", "", "must ascend"),
        ("gain: 0", "include: dis\n", 'did you mean "dish"'),
        ("gain: phi", PANEL, 'undefined name "phi"'),
        (
            "gain: 0",
            "angles: {a: {kind: off-axis, about: a}, b: {kind: elevation, about: a}}\n",
            "do not describe one direction",
        ),
        (
            "gain: 0",
            "angles: {a: {kind: elevation, about: a, range: 0 <= a <= 90}}\n",
            "write -90 <= a <= 90",
        ),
        ("use: AP7", PANEL, "runs along another angle"),
    ],
)
def test_a_mistake_is_named(body, head, words):
    with pytest.raises(sidelobe.SpecError, match=words):
        sidelobe.load(spec(body, head))


def test_format_1_keeps_its_own_names_and_is_told_of_format_2():
    names = "parameters: {sum: {about: a}, sinc: {about: a}, psi: {about: a}, j: {about: a}}\n"
    with open(spec("segments: [{for: phi >= 0, gain: sum + sinc*psi - j}]", names)) as file:
        old = file.read().replace("format: 2", "format: 1")
    assert sidelobe.load(write(old)).bind(sum=1, sinc=2, psi=3, j=4).gain(0.0) == 3
    for edit in (("sinc*psi", "sinc(psi)"), ("ref: x", "ref: x\n    quantity: {unit: dB}")):
        with pytest.raises(sidelobe.SpecError, match="set `format: 2`"):
            sidelobe.load(write(old, edit))
