"""A printed formula, read as a mathematician reads it, must have the value of the written one."""

import math
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import sidelobe
from sidelobe.api.objects import core_of
from sidelobe.language.syntax import FormulaError, parse_condition, parse_formula
from sidelobe.typeset import layout
from sidelobe.typeset.breaks import broken
from sidelobe.typeset.mathml import formula_mathml, mathml

VALUES = {"a": 1.7, "b": 0.6, "D": 2.3, "λ": 0.9}
FUNCTIONS = {"log": math.log10, "sin": lambda x: math.sin(math.radians(x))}


def tag(element):
    return element.tag.partition("}")[2]


def shown(mathml):
    return "".join(ElementTree.fromstring(mathml).itertext()).replace("\u00a0", " ")


def read(element, values):
    """The value of MathML. A bare function, a slash and a sum each take all the factors that follow."""
    parts = list(element)
    match tag(element):
        case "mn":
            return float(element.text)
        case "mi":
            return values[element.text]
        case "mfrac":
            return read(parts[0], values) / read(parts[1], values)
        case "msqrt":
            return math.sqrt(read(parts[0], values))
        case "msup":
            return math.pow(read(parts[0], values), read(parts[1], values))
    if parts[0].text in ("(", "|"):
        return (abs if parts[0].text == "|" else float)(read(parts[1], values))
    if tag(parts[0]) == "munderover":
        _, (index, _, first), last = parts[0]
        indices = range(int(first.text), int(last.text) + 1)
        return sum(read(parts[1], {**values, index.text: i}) for i in indices)
    terms = [(1, [])]
    for part in parts:
        if part.text in ("+", "−"):
            terms.append((1 if part.text == "+" else -1, []))
        elif tag(part) != "mspace":
            terms[-1][1].append(part)
    return sum(sign * read_factors(factors, values) for sign, factors in terms if factors)


def function_of(element):
    name, power = element if tag(element) == "msup" else (element, None)
    if name.text in FUNCTIONS:
        return lambda x: FUNCTIONS[name.text](x) ** (1 if power is None else float(power.text))
    return None


def read_factors(factors, values):
    if not factors:
        return 1
    first, *rest = factors
    if first.text in ("×", "·"):
        return read_factors(rest, values)
    if first.text == "/":
        return 1 / read_factors(rest, values)
    if function := function_of(first):
        is_bracketed = len(rest[0]) and rest[0][0].text == "("
        ends = [i for i, part in enumerate(rest) if part.text in ("×", "·") or function_of(part)]
        end = 1 if is_bracketed else min(ends, default=len(rest))
        return function(read_factors(rest[:end], values)) * read_factors(rest[end:], values)
    if rest and len(first) and tag(first[0]) == "munderover":
        raise AssertionError("a factor after a sum reads as a part of it")
    if rest and tag(rest[0]) == "mn":
        raise AssertionError("a number follows a factor with no sign")
    return read(first, values) * read_factors(rest, values)


formulas = st.recursive(
    st.sampled_from(["a", "b", "2", "3.5", "2e-1", "D_over_lambda"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-**//^"), inner)
        | st.builds("({}({}))".format, st.sampled_from(["-", "log", "sin", "sqrt", "abs"]), inner)
        | st.builds("sum({}*i, i, 1, 3)".format, inner)
    ),
    max_leaves=8,
)


@settings(max_examples=300)
@given(formulas)
def test_a_printed_formula_has_the_written_value(text):
    try:
        tree = parse_formula(text, 2)
        python = text.replace(", i, 1, 3)", " for i in (1, 2, 3))").replace("^", "**")
        names = {**VALUES, **FUNCTIONS, "sqrt": math.sqrt, "abs": math.fabs, "D_over_lambda": 2.3 / 0.9}
        expected = float(eval(python, names))
    except (FormulaError, ArithmeticError, ValueError, TypeError):
        assume(False)
    assert read(ElementTree.fromstring(formula_mathml(tree)), VALUES) == pytest.approx(expected)


@settings(max_examples=100)
@given(formulas, st.integers(7, 14))
def test_breaking_loses_nothing_and_strands_no_function(text, measure):
    try:
        box = layout.formula(parse_formula(f"abs(log({text})*sin({text}))^2*(a + {text})", 2))
    except FormulaError:
        assume(False)
    lines = [shown(mathml(line)) for line in broken(box, measure)]
    assert "".join(lines).replace("×", "") == shown(mathml(box)).replace("×", "")
    assert [line for line in lines if line.endswith(("log", "sin"))] == []
    assert [line for line in lines[1:] if line[0] not in "+−×·/"] == []


@pytest.mark.parametrize(
    ("pattern", "condition", "printed"),
    [
        ("F.699-8", "f < 1 or D/wavelength > 0.63", "f<1 GHz or D/λ>0.63"),
        ("F.699-8", "0 < beamwidth <= 360", "0°<θ≤360°"),
        ("F.699-8", "not given(G_max)", "Gmax is not given"),
        ("F.699-8", "D > 1 and not (1 <= f < 70)", "D>1 m and (1 GHz>f or f≥70 GHz)"),
        ("S.1528-0", "L_N == -15 and psi > 3", "LN=−15 dB and ψ>3°"),
        ("S.580-6", "abs(delta) <= 3", "|δ|≤3°"),
        ("S.580-6", "main_lobe", "the option “main lobe” is chosen"),
        ("S.580-6", "not (main_lobe and phi > 2)", "the option “main lobe” is not chosen or φ≤2°"),
        # The text calls this one φ_min too.
        ("S.1855-0/circular", "phi_env > phi_min", "φenv>φmin"),
    ],
)
def test_a_condition_has_the_texts_symbols_and_units(pattern, condition, printed):
    definition = core_of(sidelobe.load(pattern)).definition
    assert shown(formula_mathml(parse_condition(condition, 2), definition)) == printed
