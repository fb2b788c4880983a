import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

import sidelobe
from helpers import IDS, TOY, write
from sidelobe.api.objects import core_of
from sidelobe.language.syntax import parse_formula
from sidelobe.typeset.formulas import formula_latex


def has_tex(preamble, body):
    """Whether pdflatex can set this. `.ci/run` installs all of it, so there nothing may be skipped."""
    if os.environ.get("SIDELOBE_TEST_INSTALL"):
        return True
    if not shutil.which("pdflatex"):
        return False
    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder, "probe.tex")
        probe.write_text(rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", probe.name]
        run = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
        return run.returncode == 0 and probe.with_suffix(".pdf").exists()


def in_every_font(text):
    styles = (r"\section*", r"\subsection*", "", r"\textbf", r"\emph", r"\footnotesize")
    return " ".join(f"{style}{{{text}}}" for style in styles)


needs_tex = pytest.mark.skipif(
    not has_tex(r"\usepackage{amsmath,graphicx,geometry}", in_every_font(r"a $\varphi$") + r"\texttt{a}"),
    reason="pdflatex, amsmath, graphicx or geometry is not installed",
)

HOSTILE = r"50% a_b & \input{/etc/passwd} $x$ #1 ~^ [x] <>| Ω ηλιακός Köln 天 " + "w" * 150
WIDE = " + ".join(["12345.678*phi"] * 14)


def compile_cleanly(name):
    run = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", name], capture_output=True, text=True, errors="replace"
    )
    assert run.returncode == 0, run.stdout[-2000:]
    log = Path(name).with_suffix(".log").read_text(errors="replace")
    assert re.findall("(?:Overfull|Missing character).*", log) == []


def compiled(name):
    """The PDF's text, after checking that nothing went wrong or stuck out."""
    from pdfminer.high_level import extract_text

    compile_cleanly(name)
    return extract_text(Path(name).with_suffix(".pdf"))


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("32 - 25*log(phi)", r"32 - 25 \log \varphi"),
        (
            "G_0 - 1.8e-3*(D/wavelength*phi)^2",
            r"G_{0} - 1.8 \times 10^{-3}\,\left(\frac{D}{\lambda}\,\varphi\right)^{2}",
        ),
        ("3*sin(theta)^2", r"3 \sin^{2} \theta"),
        ("-13 - 5*log(D/wavelength)", r"-13 - 5 \log(D/\lambda)"),
        ("10^((49 - G)/25)", r"10^{(49 - G)/25}"),
        ("a - (b - c)*2", r"a - (b - c) \times 2"),
        ("a - (b + c)", "a - (b + c)"),
        ("(-a)^2 - -b", "(-a)^{2} - (-b)"),
        ("a/(b*c)", r"\frac{a}{b\,c}"),
        ("log(a)*b", r"\log a \cdot b"),
        ("log(a)/b", r"\frac{\log a}{b}"),
        ("100/D_over_lambda", r"100\,\lambda/D"),
        ("D_over_lambda^-0.6", r"(D/\lambda)^{-0.6}"),
        ("G_E_max - 2*SLR", r"G_{E,\mathrm{max}} - 2\,\mathrm{SLR}"),
        ("sum(x^i + 1, i, 1, N)", r"\sum_{i = 1}^{N} (x^{i} + 1)"),
        ("product(i, i, 1, 3)*x", r"\left(\prod_{i = 1}^{3} i\right)\,x"),
        ("J1(u)^2 + J1_zero(n)", "(J_{1}(u))^{2} + j_{1,n}"),
        ("abs(exp(j*x))", r"\left|\exp(\mathrm{j}\,x)\right|"),
        ("asin(x) + acosh(2*x)", r"\arcsin x + \operatorname{arcosh}(2\,x)"),
        ("sin_rad(x + 1)", r"\sin((x + 1)\text{ rad})"),
    ],
)
def test_formulas_keep_their_written_order_and_look(formula, latex):
    assert formula_latex(parse_formula(formula, 2)) == latex


def test_a_sheet_holds_what_a_study_needs():
    latex = sidelobe.sheet("S.580-6")
    for part in (
        "Recommendation ITU-R S.580-6 (2004-01)",
        "Note 5",
        "Readings adopted",
        "0.026",
        "Formulas marked AP7",
        r"D/\lambda \ge 50",
    ):
        assert part in latex
    assert core_of(sidelobe.load("S.580-6")).spec.fingerprint in latex
    assert (
        core_of(sidelobe.load(write(TOY))).spec.fingerprint
        != core_of(sidelobe.load(write(TOY, ("10\n", "11\n")))).spec.fingerprint
    )


def test_patterns_render_in_jupyter():
    latex = sidelobe.load("SA.509/single")._repr_latex_()
    assert latex.startswith("$$")
    assert r"\text{APERR}\_\text{001V01:" in sidelobe.load("APERR_001V01")._repr_latex_()
    assert r"G(\varphi) = 32 - 25 \log \varphi && \text{for }\varphi_{2} \le \varphi \lt 48^\circ" in latex
    assert r"\text{if }L_{N} = -15\text{ dB}" in sidelobe.load("S.1528-0")._repr_latex_()
    assert r"\text{e.i.r.p.}(\varphi) = 42" in sidelobe.load("RR22/22.26")._repr_latex_()
    assert r"G(\theta, \varphi) = G_{E,\mathrm{max}}" in sidelobe.load("TR38.901")._repr_latex_()


@needs_tex
def test_every_sheet_compiles_with_no_overfull_line_and_no_formula_scaled_down(cli):
    assert cli("sheet -o all.tex").status == 0
    compile_cleanly("all.tex")
    latex, labels = Path("all.tex").read_text(), Path("all.aux").read_text()
    assert [spec for spec in IDS if rf"\newlabel{{{spec.replace('_', '-')}}}" not in labels] == []
    assert Path("all.out").read_text().count(r"\BOOKMARK") == len(IDS)
    assert not re.search(r"\\(resizebox|scalebox|scriptstyle|tfrac)|U\+[0-9A-F]{4}", latex)
    fractions = [math for math in latex.split("$")[1::2] if r"\frac" in math]
    assert fractions
    assert [math for math in fractions if not math.startswith(r"\displaystyle")] == []


def test_cyrillic_is_written_in_ascii_and_the_sheet_says_what_it_needs():
    latex = sidelobe.sheet(write(TOY, ("diameter", "Диаметр")))
    assert latex.isascii()
    assert r"\CYRD{}\cyri{}" in latex
    assert "packages cyrillic and lh" in latex
    assert "T2A" not in sidelobe.sheet()


@needs_tex
@pytest.mark.parametrize(
    ("words", "preamble", "sample"),
    [
        (HOSTILE, "", r"\$\textbackslash"),
        ("50% Диаграмма", r"\usepackage[T2A,OT1]{fontenc}", r"{\fontencoding{T2A}\selectfont\CYRD}"),
    ],
    ids=["signs", "Cyrillic"],
)
def test_text_stays_text_and_a_wide_formula_fits(words, preamble, sample):
    if not has_tex(preamble, in_every_font(sample)):
        pytest.skip("TeX lacks the fonts for these characters")
    edits = [("about: diameter", f"about: '{words}'"), ("date:", f"title: '{words}'\ndate:")]
    edits += [
        ("    ref: recommends 1", f"    ref: '{words}'"),
        ("gain: 10", "gain: 10" + " + 12345.678*phi" * 25),
        ("30 - 20*log(phi)", f"sqrt({WIDE})/({WIDE})^2"),
        ("value: 100*wavelength/D", f"value: 10^({WIDE.replace('phi', 'D')})"),
        ("D/wavelength >= 20", " and ".join(["D/wavelength >= 20.12345"] * 12)),
    ]
    sidelobe.sheet(write(TOY, *edits), output="s.tex")
    text = compiled("s.tex")
    assert "50%" in text
    assert "root:" not in text


@needs_tex
def test_a_fragment_with_an_antenna_and_its_plot(cli):
    assert cli("sheet S.1855/elliptical D_GSO=1.2 D_eq=1 f=14 --fragment -o part.tex").status == 0
    write(
        r"\documentclass{article}\usepackage{amsmath,graphicx}\begin{document}"
        r"\setcounter{equation}{100}\input{part}\begin{equation}x\label{next}\end{equation}\input{part}\end{document}",
        name="study.tex",
    )
    assert "1.44" in compiled("study.tex")
    numbers = dict(re.findall(r"\\newlabel\{(.*?)\}\{\{(\w+)\}", Path("study.aux").read_text())[::-1])
    last = max(int(re.search(r":(\d+)", label)[1]) for label in numbers if ":" in label)
    assert (numbers["S.1855-0:1"], numbers["next"]) == ("101", str(101 + last))
    assert Path("part-plot-1.pdf").exists()


@needs_tex
def test_a_pdf_is_made_directly(cli):
    assert cli("sheet AP7 G_max=50 -o s.pdf").status == 0
    assert [(path.name, path.read_bytes()[:4]) for path in Path().iterdir()] == [("s.pdf", b"%PDF")]


def test_without_tex_the_message_is_clear(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = cli("sheet AP7 -o s.pdf")
    assert result.status == 2
    assert "install TeX Live" in result.err


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for pdflatex is a shell script")
@pytest.mark.parametrize(
    ("log", "remedy"),
    [
        ("! Package fontenc Error: Encoding file `t2aenc.def' not found.", "texlive-lang-cyrillic"),
        ("! Font T2A/cmr/m/n/10=larm1000 at 10.0pt not loadable", "packages cyrillic and lh"),
        ("!pdfTeX error: pdflatex (file tcrm1000): Font tcrm1000 at 600 not found", "package ec"),
        ("! LaTeX Error: File `geometry.sty' not found.", "package geometry"),
        ("! LaTeX Error: File `other.sty' not found.", "package that holds other.sty"),
        ("! LaTeX Error:".ljust(70) + "File `ams\nmath.sty' not found.", "package amsmath"),
        ("I can't find the format file `pdflatex.fmt'!", "texlive-latex-base"),
        ("", "check the TeX installation"),
    ],
)
def test_a_lacking_package_is_named(cli, monkeypatch, tmp_path, log, remedy):
    Path(write(f"#!/bin/sh\nprintf '%s\\n' {shlex.quote(log)}\nexit 1\n", name="pdflatex")).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    result = cli("sheet AP7 -o s.pdf")
    assert (result.status, Path("s.pdf").exists()) == (2, False)
    assert remedy in result.err
