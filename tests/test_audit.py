import json
import re
import subprocess
from pathlib import Path

import pytest
import yaml

import helpers
import mutate_audit
import sidelobe
from helpers import bundled, write
from sidelobe.language.loader import Files
from test_sheets import needs_tex

TOY = helpers.TOY + "notes:\n  recommends 2: Sets no gain.\n"
# A made-up text for the toy spec.
PLAIN = """\
recommends
1 that dishes with D/λ greater than or equal to 20 be given this gain:
G = 30 – 20 log φ1 dBi for 0° ≤ φ < φ1
G = 30 – 20 log φ dBi for φ1 ≤ φ < 10°
G = 10 dBi for 10° ≤ φ ≤ 180°
φ1 = 100 λ/D
"""
TEXT = PLAIN + "2 that 31 other things be noted.\n"
MARKDOWN = r"""
*recommends*

**1** that dishes with $D/\lambda \geq 20$ be given this gain:

$$G(\varphi) = \begin{cases} 30 - 20 \log \varphi_1 & 0 \le \varphi < \varphi_1 \\
30 - 20 \log \varphi & \varphi_1 \le \varphi < 10^\circ \\
10 & 10^\circ \le \varphi \le 180^\circ \end{cases}$$

$$\varphi_1 = \frac{100 \lambda}{D}$$
"""
SYMBOL_FONT = str.maketrans(
    {"φ": "\uf06a", "λ": "\uf06c", "≤": "\uf0a3", "<": "\uf03c", "–": "\uf02d", "=": "\uf03d", "°": "\uf0b0"}
)


def verdicts(spec, text, *unwanted):
    return [
        (item.verdict, item.spec or item.text)
        for item in sidelobe.audit(spec, text).items
        if item.verdict not in (*unwanted, "not compared", "left out, as noted")
    ]


@pytest.mark.parametrize(
    "text", [TEXT, MARKDOWN, TEXT.translate(SYMBOL_FONT), TEXT.replace("30", "30,0").replace("–", "−")]
)
def test_a_faithful_spec_matches_any_spelling_of_its_text(text):
    report = sidelobe.audit(write(TOY), write(text, name="text.md"))
    assert report.ok
    assert report.counts["matches"] == 5


@pytest.mark.parametrize(
    ("printed", "formula"),
    [
        ("2,5 × 10–3 (D/λ)2", "2.5e-3*(D/wavelength)^2"),
        ("114 (D/λ)–1.09", "114*(D/wavelength)^-1.09"),
        ("10(34/25)", "10^(34/25)"),
        ("1° or 100 λ/D, whichever is the greater", '"max(1, 100*wavelength/D)"'),
    ],
)
def test_flattened_exponents_and_words(printed, formula):
    assert sidelobe.audit(
        write(TOY, ("100*wavelength/D", formula)), write(TEXT, ("100 λ/D", printed), name="t.txt")
    ).ok


@pytest.mark.parametrize(
    ("old", "new", "detail"),
    [
        ("30 - 20*log(phi)\n", "31 - 20*log(phi)\n", "the spec has 31 where the text has 30"),
        ("30 - 20*log(phi)\n", "20 - 30*log(phi)\n", "the spec has"),
        ("30 - 20*log(phi)\n", "30 + 20*log(phi)\n", "the spec has + where the text has -"),
        ("phi < 10", "phi <= 10", "in the range, the spec has <= where the text has <"),
        ("D/wavelength >= 20", "not D/wavelength < 21", "the spec has 21 where the text has 20"),
        (">= 20", "> 20", "the spec has < where the text has <="),
        ("100*wavelength/D", "100*D/wavelength", "the spec has"),
    ],
)
def test_a_slip_differs_and_is_named(old, new, detail):
    report = sidelobe.audit(write(TOY, (old, new)), write(TEXT, name="t.txt"))
    (item,) = [item for item in report.items if item.fails]
    assert item.verdict == "differs"
    assert detail in item.detail


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ("30 – 20 log φ dBi", "30 – dBi", "not readable in this copy"),
        ("30 – 20 log φ dBi", "30 – 20 log φ \uf8e7 dBi", "not readable in this copy"),
        ("30 – 20 log φ dBi", "", "not readable in this copy"),
        ("100 λ/D\n", "100 λ/D\n+ 3\n", "differs"),
        ("2 that", "φ2 = 3 φ1\n2 that", "not in the spec"),
        ("φ1 = 100 λ/D\n2 that 31 other things be noted.", "2 that this be noted:\nφ1 = 100 λ/D", "differs"),
    ],
)
def test_a_changed_or_damaged_copy_never_passes(old, new, verdict):
    report = sidelobe.audit(write(TOY), write(TEXT, (old, new), name="t.txt"))
    assert not report.ok
    assert [item.verdict for item in report.items if item.fails][:1] == [verdict]


def test_outputs_and_exit_status(cli):
    write(TOY), write(TEXT, ("dishes", "<script>dishes"), name="t.txt")
    assert json.loads(cli("audit my.yaml t.txt --format json").out)["ok"]
    assert cli("audit my.yaml t.txt -o a.html").status == 0
    page = Path("a.html").read_text("utf-8")
    assert "&lt;script&gt;" in page
    assert "<script" not in page and not re.search(r"(?:src|href)=.(?!#|data:)", page)
    assert cli("audit AP7 t.txt").status == 1
    assert cli("audit AP7", write("%PDF-1.4 broken", name="t.pdf")).status == 2


@needs_tex
def test_a_pdf_with_a_fraction_a_root_and_an_exponent():
    body = (
        MARKDOWN.replace("*", "").split("$$")[0]
        + r"""
$G = 30 - 20 \log \varphi_1$ \quad for $0 \le \varphi < \varphi_1$

$G = 30 - 20 \log \varphi$ \quad for $\varphi_1 \le \varphi < 10$

$G = 10$ \quad for $10 \le \varphi \le 180$
\[\varphi_1 = \frac{100 \lambda}{D} \sqrt{2.5} \times 3^{-0.6}\]"""
    )
    write(
        rf"\documentclass{{article}}\pagestyle{{empty}}\begin{{document}}{body}\end{{document}}", name="t.tex"
    )
    subprocess.run(["pdflatex", "-interaction=batchmode", "t.tex"], check=True, capture_output=True)
    assert (
        verdicts(write(TOY, ("100*wavelength/D", "100*wavelength/D*sqrt(2.5)*3^-0.6")), "t.pdf", "matches")
        == []
    )
    assert (
        sidelobe.audit(write(TOY, ("100*wavelength/D", "100*wavelength/D*2.5*3^-0.6")), "t.pdf").counts[
            "differs"
        ]
        == 1
    )


@pytest.mark.parametrize("spec", ["RS.1813-2", "SA.509-3", "S.580-6"])
def test_the_whole_texts_match(shared, spec):
    assert sidelobe.audit(spec, shared / "texts" / f"{spec}.en.md").ok


def test_exactly_the_lost_equations_of_s1855_are_not_readable(shared):
    found = verdicts(
        "S.1855-0", shared / "texts" / "S.1855-0.en.txt", "matches", "our reading", "no gain stated"
    )
    assert {verdict for verdict, _ in found} == {"not readable in this copy"}
    assert sorted(line.split()[0] for _, line in found) == ["7.9"] * 4 + ["D", "D", "D_eq", "K", "phi_env"]


def test_no_formula_is_read_from_the_copy_that_lost_them_all(shared):
    report = sidelobe.audit("RS.1813-2", shared / "texts" / "RS.1813-2.ru.txt")
    formulas = [item for item in report.items if "(" in item.spec and item.kind == "formula"]
    assert (report.ok, len(formulas), {item.verdict for item in formulas}) == (
        False,
        14,
        {"not readable in this copy"},
    )


def test_a_number_from_elsewhere_in_the_text_is_no_match(shared):
    report = sidelobe.audit(
        write(bundled("RS.1813-2"), ("33 - 5", "40 - 5")), shared / "texts" / "RS.1813-2.en.md"
    )
    assert [item.detail for item in report.items if item.verdict == "differs"] == [
        "the spec has 40 where the text has 33"
    ]
    assert not sidelobe.audit(
        write(bundled("S.580-6"), ("D_e), 2)", "D_e), 3)")), shared / "texts" / "S.580-6.en.md"
    ).ok


def test_every_structural_slip_that_changes_a_gain_is_caught(shared):
    outcome = mutate_audit.run("S.465-6", str(shared / "texts" / "S.465-6.en.pdf"), every=2)
    assert (outcome.missed, len(outcome.failing) > 15, len(outcome.reopening) > 3) == ([], True, True)


def test_the_mutation_tool_writes_a_spec_back_unchanged():
    spec = Files().open("S.580-6")[0]
    again = Files().from_text(mutate_audit.written(yaml.compose(spec.text)), spec.path)
    assert [[f.tree for f in d.all_formulas()] for d in again.patterns.values()] == [
        [f.tree for f in d.all_formulas()] for d in spec.patterns.values()
    ]
