"""Nothing passes unseen: conditions, readings, clauses and signatures."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sidelobe
from helpers import bundled, write
from test_audit import TEXT, TOY

SHEET = """\
Pattern:
If D/λ ≥ 50:
G = 30 - 20 log φ for 0° < φ < φ_b
G = -10 for φ_b ≤ φ ≤ 180°
If D/λ < 50:
G = 33 - 20 log φ for 0° < φ < φ_b
G = -10 for φ_b ≤ φ ≤ 180°
where:
φ_b = 10^(42/25) for D/λ ≥ 50, 10^(37/25) for D/λ < 50.
If G > 40: G = 40
"""
CASES = """\
format: 1
id: CASES-1
date: 2013-12
parameters:
  D_over_lambda: {about: size, range: D_over_lambda > 0}
derived:
  phi_b:
    ref: Pattern
    cases:
      - {when: D_over_lambda >= 50, value: 10^(42/25)}
      - {when: D_over_lambda < 50, value: 10^(37/25)}
patterns:
  main:
    ref: Pattern
    segments:
      - cases:
          - when: 50 <= D_over_lambda
            segments: [{for: 0 < phi < phi_b, gain: 30 - 20*log(phi)}]
          - when: 50 > D_over_lambda
            segments: [{for: 0 < phi < phi_b, gain: 33 - 20*log(phi)}]
      - {for: phi_b <= phi <= 180, gain: -10}
    ceiling: {gain: 40}
"""
READING = "readings:\n  why: {ref: recommends 1, text: A choice., why: A reason.%s}\n"


def failures(spec, text):
    return [(item.verdict, item.detail) for item in sidelobe.audit(spec, text).items if item.fails]


def test_formulas_match_under_their_conditions():
    report = sidelobe.audit(write(CASES), write(SHEET, name="t.txt"))
    assert report.ok
    assert [item.verdict for item in report.items if item.kind == "formula"] == ["matches"] * 6


@pytest.mark.parametrize(
    "edits",
    [
        [("10^(37/25)", "10^(42/25)")],
        [("37/25", "X"), ("42/25", "37/25"), ("X", "42/25")],
        [("30 - ", "X"), ("33 - ", "30 - "), ("X", "33 - ")],
        [("when: 50 > D", "when: 50 >= D")],
        [("ceiling", "floor")],
        [("    ceiling: {gain: 40}\n", "")],
        [("{gain: 40}", "{gain: 40, when: D_over_lambda > 7}")],
    ],
)
def test_a_formula_under_the_wrong_condition_fails(edits):
    assert failures(write(CASES, *edits), write(SHEET, name="t.txt"))


def test_a_row_written_once_must_be_printed_in_every_case():
    text = write(SHEET, ("-10 for φ_b ≤ φ ≤ 180°\nwhere", "-5 for φ_b ≤ φ ≤ 180°\nwhere"), name="t.txt")
    assert "differs" in dict(failures(write(CASES), text))


@pytest.mark.parametrize(
    ("spec_edits", "text_edits"),
    [
        ([], [("If D/λ ≥ 50:", "If D/λ ≥ 50 or it rains:")]),
        ([], [("30 - 20 log φ for 0° < φ < φ_b", "30 - 20 log φ for 0° < φ < φ_b and D < \ufffd")]),
        ([("30 - 20*log(phi)", "30")], [("30 - 20 log φ for", "30 Gfoo for")]),
        ([("30 - 20*log(phi)", "30*sin_rad(phi)")], [("30 - 20 log φ", "30 sin φ")]),
        ([("30 - 20*log(phi)", "30 - phi")], [("30 - 20 log φ", "30 - |φ|")]),
    ],
)
def test_what_was_not_wholly_read_is_no_match(spec_edits, text_edits):
    report = sidelobe.audit(write(CASES, *spec_edits), write(SHEET, *text_edits, name="t.txt"))
    assert [item.is_open for item in report.items if item.spec.startswith("30")] == [True]


def test_a_reading_hides_no_slip_and_a_departure_states_both_forms():
    text, slip = (
        write(TEXT, name="t.txt"),
        ("30 - 20*log(phi)\n", "23 - 20*log(phi)\n        reading: why\n"),
    )
    assert failures(write(TOY + READING % "", slip), text) == [
        ("differs", "the spec has 23 where the text has 30")
    ]
    declared = TOY + READING % ", departs: [{printed: 30, ours: 23}]"
    report = sidelobe.audit(write(declared, slip), text)
    assert (report.ok, report.counts["departs, as declared"], report.counts["matches"]) == (True, 1, 4)
    assert failures(write(declared, slip, ("23 - 20", "23 - 21")), text)
    assert failures(write(declared, slip, ("printed: 30", "printed: 31")), text)
    with pytest.raises(sidelobe.SpecError, match="under `departs`"):
        sidelobe.audit(write(declared, slip, ("printed: 30", "printed: 30 +")), text)


def test_a_clause_needs_a_line_or_a_note():
    text = write(TEXT + "NOTE 1 – Small dishes need care.\n", name="t.txt")
    assert [(x.verdict, x.clause) for x in sidelobe.audit(write(TOY), text).items if x.fails] == [
        ("not in the spec", "Note 1")
    ]
    assert sidelobe.audit(write(TOY + "  Note 1: A warning.\n"), text).ok


NOTE_5 = (
    "          - when: receiving and D/wavelength < 33.3\n            value: 2.5\n            ref: Note 5\n"
)


@pytest.mark.parametrize(
    ("spec", "text", "edits"),
    [
        ("S.465-6", "S.465-6.en.pdf", [(NOTE_5, ""), (" and not (receiving and D/wavelength < 33.3)", "")]),
        (
            "S.465-6",
            "S.465-6.en.pdf",
            [("32 - 25*log(phi)\n", "23 - 25*log(phi)\n        reading: no-main-lobe\n")],
        ),
        ("S.1855-0", "S.1855-0.en.pdf", [("/K)/wavelength >= 15", "/K)/wavelength >= 51")]),
        (
            "S.1855-0",
            "S.1855-0.en.pdf",
            [("D > 0\n    equals: sqrt(10^(G_max/10)/eta)", "D > 0\n    equals: sqrt(10^(G_max/10)*eta)")],
        ),
        (
            "S.1855-0",
            "S.1855-0.en.pdf",
            [("D_eq > 0\n    equals: sqrt(10^(G_max/10)", "D_eq > 0\n    equals: sqrt(10^(G_max/20)")],
        ),
        ("F.699-8", "F.699-8.en.pdf", [("D/wavelength > 0.63", "D/wavelength > 6.3")]),
        ("RS.1813-2", "RS.1813-2.en.md", [("when: floor}", "when: floor and f > 10}")]),
        ("RS.1813-2", "RS.1813-2.en.md", [("default: 0.6, ref: recommends 1", "default: 0.7")]),
        ("bureau/APEREC023V01", "bureau/APEREC023V01.pdf", [("10^(37/25)", "10^(42/25)")]),
    ],
)
def test_slips_in_bundled_specs_fail(shared, spec, text, edits):
    name, copy = spec.rpartition("/")[2], shared / "texts" / text
    pages, pattern = (range(1, 7), "/reference") if name == "F.699-8" else ((), "")
    assert sidelobe.audit(name + pattern, copy, pages=pages).ok
    assert not sidelobe.audit(write(bundled(name), *edits) + pattern, copy, pages=pages).ok


def open_rows(cli, spec="my.yaml"):
    items = json.loads(cli(f"audit {spec} t.txt --format json").out)["items"]
    return {item["id"]: item["spec"] for item in items if item["open"]}


def sign_all(cli):
    return cli(f"audit my.yaml t.txt --strict --by Auditor --sign {' '.join(open_rows(cli))}")


def test_strict_needs_every_row_signed_and_an_edit_reopens_only_its_row(cli):
    write(TOY), write(TEXT, name="t.txt")
    assert (cli("audit my.yaml t.txt").status, cli("audit my.yaml t.txt --strict").status) == (0, 1)
    signed = sign_all(cli)
    assert signed.status == 0
    assert "matches: 5," in signed.out and "open: 0, signed: 3" in signed.out
    write("# A comment moves every line.\n" + TOY, ("0.299792458/f", "(0.2997924580 / f)"))
    assert open_rows(cli) == {}
    write(TOY, ("0.299792458/f", "0.3/f"))
    assert list(open_rows(cli).values()) == ["wavelength = 0.3/f"]
    assert sign_all(cli).status == 0
    assert len(json.loads(Path("my.signatures.json").read_text("utf-8"))["signatures"]) == 3
    write(TEXT + "\n", name="t.txt")
    assert len(open_rows(cli)) == 3


def test_a_signed_line_that_is_taken_out_leaves_an_open_row(cli):
    write(TOY), write(TEXT, name="t.txt"), sign_all(cli)
    write(TOY, (", equals: 0.299792458/f", ""))
    assert "wavelength = 0.299792458/f" in open_rows(cli).values()
    assert sign_all(cli).status == 0


def test_a_disagreement_fails_even_a_matched_row(cli):
    write(TOY), write(TEXT, name="t.txt")
    row = next(item.id for item in sidelobe.audit("my.yaml", "t.txt").items if item.verdict == "matches")
    assert cli(f"audit my.yaml t.txt --sign {row} --by <b>One --disagree --remark Misread").status == 1
    assert cli(f"audit my.yaml t.txt --sign {row} --by Two").status == 1
    assert "&lt;b&gt;One does not agree" in sidelobe.audit("my.yaml", "t.txt").to_html()


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("my.yaml t.txt --sign nothing --by One", 'no row "nothing"'),
        ("my.yaml t.txt --sign nothing", "--by"),
        ("my.yaml t.txt --by One", "--sign"),
        ("AP7 t.txt --sign nothing --by One", "--signatures"),
        ("my.yaml t.txt --signatures none.json", "no such file"),
        ("my.yaml t.txt --signatures t.txt", "not valid JSON"),
        ("my.yaml t.txt --signatures s.json", 'no valid "agrees"'),
        ("my.yaml t.txt --pages 2", "only a PDF"),
        ("my.yaml t.txt --pages 5-2", "such as 3,12-14"),
    ],
)
def test_mistakes_are_named(cli, command, words):
    entry = {"id": "a", "text_sha256": "b", "by": "One", "date": "", "agrees": "no"}
    write(TOY), write(TEXT, name="t.txt"), write(json.dumps({"signatures": [entry]}), name="s.json")
    result = cli(f"audit {command}")
    assert (result.status, words in result.err) == (2, True)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.lists(st.integers(1, 3), min_size=4, max_size=4))
def test_the_audit_passes_exactly_when_each_case_has_its_own_number(numbers):
    a, b, c, d = numbers
    spec = write(CASES, ("42/25", f"{a}/25"), ("37/25", f"{b}/25"))
    text = write(SHEET, ("42/25", f"{c}/25"), ("37/25", f"{d}/25"), name="t.txt")
    assert sidelobe.audit(spec, text).ok == ((a, b) == (c, d))


def test_signing_one_pattern_keeps_the_signatures_of_another(cli):
    write(TOY, ("notes:", "  other: {ref: recommends 1, use: main}\nnotes:")), write(TEXT, name="t.txt")
    for pattern in ("main", "other"):
        rows = " ".join(open_rows(cli, f"my.yaml/{pattern}"))
        assert cli(f"audit my.yaml/{pattern} t.txt --strict --by Auditor --sign {rows}").status == 0
    assert open_rows(cli) == {}
