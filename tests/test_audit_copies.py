"""Copies in columns, collections, scans and Word files, and the report that shows their pages."""

import re
import zipfile

import pytest

import sidelobe
from helpers import write
from test_audit import TOY

SPEC = """\
format: 1
id: TOY_002
date: 2013-12
default: co-polar
patterns:
  co-polar:
    ref: Co-polar part
    segments: [{for: 0 <= phi <= 180, gain: 31 - phi/4}]
  cross-polar:
    ref: Cross-polar part
    segments: [{for: 0 <= phi <= 180, gain: 12 - phi/4}]
"""


def sheet(name, co, cross):
    """A page with two boxed columns and its name at the foot. In the Symbol font, j is φ and £ is ≤."""

    def words(x, y, *runs):
        return f"BT {x} {y} Td " + " ".join(f"/{font} 10 Tf ({text}) Tj" for font, text in runs) + " ET\n"

    def row(x, level):
        return words(
            x,
            670,
            ("R", f"G = {level} - "),
            ("S", "j"),
            ("R", "/4 for 0 "),
            ("S", "\\243 j \\243"),
            ("R", " 180"),
        )

    heads = words(50, 700, ("B", "Co-Polar Part")) + words(300, 700, ("B", "Cross-Polar Part"))
    rules = "48 690 m 540 690 l S 48 660 m 540 660 l S 48 690 m 48 660 l S 296 690 m 296 660 l S\n"
    return heads + rules + row(60, co) + row(310, cross) + words(500, 30, ("R", name))


def pdf(*pages):
    fonts = {"R": "Helvetica", "B": "Helvetica-Bold", "S": "Symbol"}
    resources = "".join(
        f"/{key} << /Type /Font /Subtype /Type1 /BaseFont /{name} >>" for key, name in fonts.items()
    )
    kids = " ".join(f"{3 + 2 * index} 0 R" for index in range(len(pages)))
    objects = ["<< /Type /Catalog /Pages 2 0 R >>", f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>"]
    for content in pages:
        page = f"/MediaBox [0 0 595 842] /Resources << /Font << {resources} >> >>"
        page += f" /Contents {len(objects) + 2} 0 R"
        objects += [
            f"<< /Type /Page /Parent 2 0 R {page} >>",
            f"<< /Length {len(content)} >>\nstream\n{content}\nendstream",
        ]
    text, table = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    with open("t.pdf", "w", encoding="ascii", newline="") as file:
        file.write(
            f"{text}{table}trailer\n<< /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{len(text)}\n%%EOF"
        )
    return "t.pdf"


def test_a_sheet_in_columns_is_found_in_a_collection():
    text = pdf(sheet("TOY_001", 30, 12), sheet("TOY_002", 31, 12))
    report = sidelobe.audit(write(SPEC), text)
    assert (report.ok, report.pages, report.counts["matches"]) == (True, (2,), 2)
    assert sidelobe.audit(write(SPEC), text, pages=[1]).counts["differs"] == 1
    assert (
        sidelobe.audit(write(SPEC, ("31 -", "X"), ("12 -", "31 -"), ("X", "12 -")), text).counts["differs"]
        == 2
    )
    with pytest.raises(sidelobe.InputError, match="no page 3"):
        sidelobe.audit(write(SPEC), text, pages=[3])


def test_the_report_shows_the_page_and_marks_the_symbol():
    report = sidelobe.audit(write(SPEC), pdf(sheet("TOY_002", 30, 12)))
    page = report.to_html()
    first = page.split("<article")[1]
    assert ">differs<" in first and '<mn class="differing">31</mn>' in first
    # In 10-point Helvetica "G = " is 19.18 wide and "30" is 11.12; the mark is a point wider on each side.
    assert re.search(r'class="sign" x="78.2" y="\S+" width="13.1"', first)
    assert page.count("data:image/png") == 1
    assert report.fingerprint in page and report.text_sha256 in page and report.date in page


def test_a_scan_is_shown_whole_and_matches_nothing():
    report = sidelobe.audit(write(SPEC), pdf("100 100 200 200 re f"))
    assert (report.ok, report.counts["not readable in this copy"]) == (False, 2)
    assert "The place was not found" in report.to_html()


def docx(*paragraphs):
    spaces = (
        'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
        'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
    )
    body = "".join(f"<w:p>{paragraph}</w:p>" for paragraph in paragraphs)
    with zipfile.ZipFile("t.docx", "w") as archive:
        archive.writestr("word/document.xml", f"<w:document {spaces}><w:body>{body}</w:body></w:document>")
    return "t.docx"


def run(text, space="w"):
    return f"<{space}:r><{space}:t>{text}</{space}:t></{space}:r>"


def word_copy(definition):
    phi = '<w:r><w:sym w:font="Symbol" w:char="F06A"/></w:r>'
    phi_1 = phi + '<w:r><w:rPr><w:vertAlign w:val="subscript"/></w:rPr><w:t>1</w:t></w:r>'
    return docx(
        run("recommends"),
        run("1") + "<w:r><w:tab/></w:r>" + run("that dishes with D/λ ≥ 20 be given this gain:"),
        run("G = 30 – 20 log ") + phi_1 + run(" for 0 ≤ φ &lt; ") + phi_1,
        run("G = 30 – 20 log φ for ") + phi_1 + run(" ≤ φ &lt; 10"),
        run("G = 10 for 10 ≤ φ ≤ 180"),
        definition,
    )


def test_a_word_file_with_a_native_equation():
    def part(tag, *inside):
        return f"<m:{tag}>{''.join(x if x[0] == '<' else run(x, 'm') for x in inside)}</m:{tag}>"

    ratio = part("d", part("e", part("f", part("num", "D"), part("den", "λ"))))
    power = part("sSup", part("e", ratio), part("sup", "-0.6"))
    left = part("sSub", part("e", "φ"), part("sub", "1"))
    text = word_copy(part("oMath", left, "=15", power, part("rad", "<m:deg/>", part("e", "2"))))
    assert sidelobe.audit(write(TOY, ("100*wavelength/D", "15*(D/wavelength)^-0.6*sqrt(2)")), text).ok
    assert (
        sidelobe.audit(write(TOY, ("100*wavelength/D", "15*(D/wavelength)^-0.6*2")), text).counts["differs"]
        == 1
    )


def test_an_embedded_equation_is_not_readable():
    report = sidelobe.audit(write(TOY), word_copy("<w:r><w:object/></w:r>"))
    assert [(x.verdict, x.subject) for x in report.items if x.fails] == [
        ("not readable in this copy", "phi_1")
    ]
    with pytest.raises(sidelobe.InputError, match="as a Word file"):
        sidelobe.audit(write(TOY), write("PK\x03\x04 broken", name="t.docx"))


def test_a_table_of_points_and_an_angle_of_another_name():
    spec = """\
format: 2
id: TOY-2
date: 2013-12
angles:
  psi: {kind: off-axis, about: angle}
patterns:
  line: {along: psi, ref: recommends 1, segments: [{for: 0 <= psi <= 180, gain: 3 - psi}]}
  table: {along: psi, ref: recommends 2, points: [[0, 18], [180, -9]]}
"""
    text = "recommends\n1 that this holds:\nG(ψ) = 3 - ψ for 0 ≤ ψ ≤ 180\n"
    text += "2 that these hold:\n| 0 | 18 |\n| 180 | -9 |\n"
    report = sidelobe.audit(write(spec), write(text, name="t.md"))
    assert [x.verdict for x in report.items if x.kind == "formula"] == ["matches", "not compared"]
    assert sidelobe.audit(write(spec, ("-9", "-8")), "t.md").counts["differs"] == 1


@pytest.mark.parametrize("spec", ["APELUX201V01", "APSRR_405V01", "APERR_020V01"])
def test_sheets_of_the_manual_match(shared, spec):
    report = sidelobe.audit(spec, shared / "texts" / "bureau" / "manual-1.1.7.pdf")
    verdicts = [x.verdict for x in report.items if x.kind == "formula" and "§" not in x.clause]
    assert (report.ok, len(report.pages), set(verdicts)) == (True, 2, {"matches"})
