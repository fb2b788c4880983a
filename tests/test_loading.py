import json
import math
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import sidelobe
from helpers import IDS, SPECS, TOY, bundled, write
from sidelobe.api.objects import core_of
from sidelobe.language.loader import Files

SCHEMA = json.loads((SPECS / "schema.json").read_text("utf-8"))
GAIN = "gain: 30 - 20*log(phi)\n"


def problems(*edits, text=TOY):
    with pytest.raises(sidelobe.SpecError) as caught:
        sidelobe.load(write(text, *edits))
    return caught.value.problems


def gain_with(formula, phi=5):
    return sidelobe.load(write(TOY, (GAIN, f"gain: {formula}\n"))).bind(D=100, wavelength=1).gain(phi)


def test_the_schema_is_closed_and_every_field_is_described():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)

    def walk(node):
        if isinstance(node, dict):
            if "properties" in node:
                assert "additionalProperties" in node
                assert all("description" in field for field in node["properties"].values())
            for child in node.values():
                walk(child)

    walk(SCHEMA)


@pytest.mark.thorough
@pytest.mark.parametrize("spec", IDS)
def test_bundled_specs_pass_the_schema_as_an_editor_reads_them(spec):
    data = json.loads(json.dumps(yaml.safe_load(bundled(spec)), default=str))
    jsonschema.validate(data, SCHEMA)
    assert data["id"] == spec


@pytest.mark.parametrize(
    ("old", "new", "line", "message", "remedy"),
    [
        ("        gain: 10", "        gain: 10\n        reff: x", 22, 'unknown key "reff"', '"ref"'),
        ("        gain: 10", "        gain: 10\n        gain: 11", 22, 'duplicate key "gain"', "line 21"),
        (GAIN, "gain: 30 - phi1\n", 19, 'undefined name "phi1"', '"phi_1"'),
        (GAIN, "gain: 30 - 20 log(phi)\n", 19, "operator is missing", "25*log(phi)"),
        (GAIN, "gain: 2,5*phi\n", 19, "a comma", "point"),
        (GAIN, "gain: lgo(phi)\n", 19, "unknown function", '"log"'),
        (GAIN, "gain: (phi\n", 19, "not a complete formula", "brackets"),
        (GAIN, "gain: sqrt(-1)\n", 19, "no real value", "signs"),
        (GAIN, "gain:\n", 19, "is empty", "Numbers, names"),
        (GAIN, "use: S.466-6\n", 19, "cannot use", "S.465-6"),
        (GAIN, "use: main\n", 13, "cycle", "remove"),
        (GAIN, "use: my.yaml\n", 19, "cannot use", "circle"),
        (GAIN, "use: AP7\n        with: {Gmax: 3}\n", 20, "to replace", '"G_max"'),
        (GAIN, GAIN + "        flaw: gap\n", 20, "no flaw", "flaws"),
        (GAIN, GAIN + "        reading: mine\n", 20, "no reading", "readings"),
        ("100*wavelength/D", "2*phi_1", 9, "phi_1 -> phi_1", "without"),
        ("100*wavelength/D, ref: recommends 1", "100*wavelength/D", 9, "cites no clause", "ref:"),
        ("100*wavelength/D", "phi", 16, "varies with the direction", "only a gain"),
        ("phi_1 <= phi < 10", "phi_1 <= 2*phi < 10", 18, "not a range", "48 <= phi"),
        ("D/wavelength >= 20", "D", 11, "not a switch", "compare"),
        ("unit: GHz", "unit: Ghz", 6, 'cannot be "Ghz"', '"GHz"'),
        ("format: 1", "format: 3", 1, "newer", "upgrade"),
        ("date: 2013-12\n", "", 1, 'lacks "date"', "YYYY"),
        ("    ref: rec", "\tref: rec", 14, "not valid YAML", "tabs"),
    ],
)
def test_each_mistake_has_a_line_and_a_remedy(old, new, line, message, remedy):
    assert any(
        p.place.line == line and message in p.message and remedy in p.remedy for p in problems((old, new))
    )


def test_all_mistakes_come_at_once_and_are_underlined():
    found = problems(
        ("unit: GHz", "units: GHz"),
        (GAIN, "gain: 30 - Gmax\n"),
        ("gain: 10", "gain: 1 +"),
        ("date:", "id: x\ndate:"),
    )
    assert [problem.place.line for problem in found] == [3, 7, 20, 22]
    assert str(found[2]).splitlines()[:3] == [
        'my.yaml:20:20: undefined name "Gmax"',
        "   20 |         gain: 30 - Gmax",
        "      |                    ^^^^",
    ]


def test_yaml_traps():
    name = write(
        TOY,
        ("  f:", "  on_axis: {about: no, default: no}\n  k: {about: k, default: 1e-3}\n  f:"),
        ("ref: recommends 1\n", "ref: 2.10\n"),
        ("gain: 10", "gain: 010"),
    )
    antenna = sidelobe.load(name).bind(D=100, wavelength=1)
    assert (antenna.derived["k"], antenna.derived["on_axis"], antenna.gain(90)) == (0.001, 0, 10)
    assert (antenna.explain(5).clause, core_of(antenna.pattern).spec.date) == ("2.10", "2013-12")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("32 − 25×log(φ)", 32 - 25 * math.log10(5)),
        ("1.8×10⁻³·(D/λ×ϕ)²", 450),
        ("φ1 + φ_1 + φ₁ + D/lambda", 103),
        ("-phi^2 + 2**3^2", 487),
        ("sin(30°) + cos(12*phi) + tan(45) + sin_rad(π/2)", 3),
        ("ln(exp(phi)) + √(4) + abs(-phi) + min(phi, 9, 7) + phi/2/5", 17.5),
        ("123456789^0.123456789 + 0*phi", 123456789**0.123456789),
    ],
)
def test_formulas_mean_what_they_mean_on_the_page(formula, expected):
    assert gain_with(formula) == pytest.approx(expected, rel=1e-14)
    assert gain_with(formula, [5])[0] == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("name", ["E", "N", "S", "I", "gamma", "self", "in", "v", "nan"])
def test_names_that_sympy_or_python_reserve_are_ordinary(name):
    spec = write(TOY, ("  f:", f"  {name}: {{about: x}}\n  f:"), ("gain: 10", f"gain: 2*{name}"))
    assert sidelobe.load(spec).bind(D=100, wavelength=1, **{name: 4}).gain(90.0) == 8


@pytest.mark.parametrize(
    "formula",
    [
        "open('ran', 'w')",
        "__import__('os').mkdir('ran')",
        "phi.real",
        "(lambda x = 1)()",
        "!!python/object/apply:os.mkdir [ran]",
        "phi if D else 1",
    ],
)
def test_nothing_in_a_spec_is_executed(formula):
    assert problems((GAIN, f"gain: {formula}\n"))
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    "text",
    [
        TOY
        + "x0: &x0 [1]\n"
        + "".join(f"x{n}: &x{n} [{', '.join([f'*x{n - 1}'] * 9)}]\n" for n in range(1, 12)),
        TOY + "x: " + "[" * 50_000 + "]" * 50_000,
        TOY.replace(GAIN, "gain: 9^9^9^9\n"),
        TOY.replace(GAIN, "gain: (2*phi)^9^9\n"),
        TOY.replace(GAIN, "gain: 1e-999999999\n"),
        TOY.replace(GAIN, "gain: (((9*phi)^99)^99)^99\n"),
        TOY.replace(GAIN, f"gain: {'(' * 220}phi{')' * 220}\n"),
        TOY.replace(GAIN, f"gain: {'-' * 300}phi\n"),
        TOY.replace(GAIN, f"gain: {'phi+' * 9000}1\n"),
        TOY.replace("100*wavelength/D,", "a9,").replace(
            "derived:\n",
            "derived:\n  a0: {value: 9*D, ref: x}\n"
            + "".join(f"  a{n + 1}: {{value: a{n}^99, ref: x}}\n" for n in range(9)),
        ),
        TOY + "#" * 300_000,
    ],
    ids=range(11),
)
def test_input_past_a_limit_is_refused_and_the_limit_is_stated(text):
    with pytest.raises(sidelobe.SidelobeError, match=r"the limits? of"):
        sidelobe.load(write(text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_a_spec_as_windows_saves_it(encoding):
    Path("my.yaml").write_bytes(TOY.replace("phi < 10", "phi < 10°").replace("\n", "\r\n").encode(encoding))
    assert sidelobe.load("my.yaml").bind(D=100, wavelength=1).gain([1, 90]).tolist() == [30, 10]


def test_a_code_page_that_cannot_be_told_gets_a_warning():
    Path("my.yaml").write_bytes(TOY.replace("diameter", "диаметр").encode("cp1251"))
    with pytest.warns(sidelobe.SidelobeWarning, match="save it as UTF-8"):
        sidelobe.load("my.yaml")


@settings(max_examples=150)
@given(data=st.data(), spec=st.sampled_from(["S.580-6", "APERR_006V01", "S.465-6"]))
def test_a_damaged_spec_loads_or_raises_our_own_error(data, spec):
    lines = bundled(spec).split("\n")
    row = data.draw(st.integers(0, len(lines) - 1))
    junk = data.draw(
        st.sampled_from(["", "[]", "{}", "[[1]]", "{a: {b: 1}}", "x", "-1", "true", "''", "phi", "1 < 2"])
    )
    lines[row] = data.draw(
        st.sampled_from(["", f"{lines[row].partition(':')[0]}: {junk}", lines[row][2:], lines[row] + junk])
    )
    try:
        assert Files().from_text("\n".join(lines), str(SPECS / "damaged.yaml")).patterns
    except sidelobe.SpecError as error:
        assert all(problem.remedy and problem.place.path for problem in error.problems)
