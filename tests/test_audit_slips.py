"""Slips that must neither match by machine nor hide behind an earlier signature."""

from pathlib import Path

import pytest
import yaml

import sidelobe
from helpers import ROOT, write
from sidelobe.auditing.compare import same_value
from sidelobe.language.syntax import parse_formula

CASES = yaml.safe_load((ROOT / "tests" / "cases" / "audit-slips.yaml").read_text("utf-8"))
SIGNED = [name for name, files in CASES.items() if any(file.endswith(".before") for file in files)]


def laid_out(case):
    for name, text in CASES[case].items():
        write(text, name=name)
    return next(name for name in CASES[case] if name.startswith("t."))


@pytest.mark.parametrize("case", [name for name in CASES if name not in SIGNED])
def test_a_slip_leaves_a_line_of_the_spec_open(case):
    rows = sidelobe.audit("s.yaml", laid_out(case)).items
    assert [row for row in rows if row.kind not in ("declaration", "text") and row.verdict != "matches"]


@pytest.mark.parametrize("case", SIGNED)
def test_an_edit_reopens_a_signed_audit(case, cli):
    text = laid_out(case)
    for before in Path().glob("*.before"):
        before.replace(before.stem)
    ids = [row.id for row in sidelobe.audit("s.yaml", text).items if row.is_open]
    cli(f"audit s.yaml {text} --by test --sign", *ids)
    assert sidelobe.audit("s.yaml", text, strict=True).ok
    laid_out(case)
    assert not sidelobe.audit("s.yaml", text, strict=True).ok


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("max(max(x, 2), y)", "max(y, 2, x)"),
        ("3 - 5*log(x - 100)", "-5*log(x - 100) + 3"),
        ("abs(x - y)", "abs(y - x)"),
    ],
)
def test_a_rearranged_formula_is_the_same(one, other):
    assert same_value(parse_formula(one, 2), parse_formula(other, 2))
