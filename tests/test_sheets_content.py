"""What a sheet says, in each format and in both forms."""

import re
import sys
import zipfile
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest

import sidelobe
from helpers import TOY, write

MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MARKUP = r"<script>alert(1)</script> **b** [x](y) a|b $z$ `c` \input{d} &amp; {}"

FORMAT_2 = """\
format: 2
id: TOY.2-0
date: 2020
quantity: {symbol: A, unit: dB, about: relative gain, without: G_max}
parameters:
  G_max: {unit: dBi, about: boresight gain}
  n: {about: class, choices: [1, 2, 3], default: 2}
angles:
  theta: {kind: elevation, about: angle above the horizon}
  phi: {kind: azimuth, about: azimuth}
derived:
  top:
    ref: § 1
    cases: [{when: given(G_max), value: G_max}, {when: not given(G_max), value: 0}]
  k:
    ref: § 1
    unit: dB
    cases:
      - {when: abs(phi) <= 60, value: n}
      - {when: abs(phi) > 60, value: n + 4, step: {size: 4, why: the sector ends}}
patterns:
  main:
    ref: § 2
    segments:
      - {for: -90 <= theta < 0, gain: top - k}
      - {for: 0 <= theta <= 90, points: [[0, -1.5], [30, -12], [90, -27.25]]}
"""


class Page(HTMLParser):
    """The text of an HTML sheet, a line for each block, and the tags in it."""

    def __init__(self, html):
        super().__init__()
        self.text, self.tags = "", set()
        self.feed(html.partition("<body>")[2].replace("</td>", "|"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data.replace("\u00a0", " ")


def text_of(*sources, **options):
    return Page(sidelobe.sheet(*sources, output="s.html", **options)).text


def word_file(*sources, **options):
    sidelobe.sheet(*sources, output="s.docx", **options)
    return ElementTree.fromstring(zipfile.ZipFile("s.docx").read("word/document.xml"))


def test_format_2_is_printed_in_the_texts_own_terms():
    text = text_of(write(FORMAT_2))
    for part in (
        "θ|degrees|angle above the horizon|−90°≤θ≤90°",
        "n||class|1, 2 or 3; default 2",
        "The relative gain, in dB (the gain in dBi if Gmax is given)",
        "A(θ,φ)=top−kfor −90°≤θ<0°(1a)",
        "A(θ,φ)=Gpoints(θ)",
        "0|−1.5|\n30|−12|\n90|−27.25|",
        "top=Gmaxif Gmax is given",
        "top=0otherwise",
        "k=n+4if |φ|>60°(3b)",
        "(3b)|change of case|4 dB|the sector ends",
    ):
        assert part in text


@pytest.mark.parametrize("short", [False, True])
def test_both_forms_show_the_provenance(short):
    assert "Written from the text" in text_of("F.699-8", short=short)
    reusing = write(TOY, ("gain: 10", "use: TOY.2-0"), name="reusing.yaml")
    second_hand = TOY.replace("date:", "provenance: second-hand\nsources: [a library, a thesis]\ndate:")
    own = write(second_hand, ("TOY.1-0", "TOY.2-0"), ("format: 1", "format: 2"), name="TOY.2-0.yaml")
    for name in (own, reusing):
        text = text_of(name, short=short)
        assert "written without the text, from a library" in text
        assert "“sidelobe audit” on your own copy" in text


def test_the_short_form_has_none_of_our_own_words_but_the_readings():
    full, short = text_of("F.699-8"), text_of("F.699-8", short=True)
    for ours in ("whose text we have not seen", "Flaws", "is rounded from", "cautious choice", "Annex 2"):
        assert (ours in full, ours in short) == (True, False)
    for part in ("Recommendation ITU-R F.699-8", "Scope", "If f<1 GHz:", "70 GHz takes the lower range"):
        assert part in short
    assert re.findall(r"G\(φ\)=.*", short) == re.findall(r"G\(φ\)=.*", full)


def test_a_clause_is_cited_where_it_changes():
    assert text_of("APEREC023V01", short=True).count("Co-polar component") <= 3
    text = text_of("S.1528-0/envelope")
    assert "equation (2a)" in text
    assert "recommends 1.2, equation" not in text


def test_reuse_prints_only_what_applies():
    text = text_of("S.580-6/major-axis")
    assert "G(φ)=32−25logφfor 26.3°<φ<48°S.465-6 recommends 2" in text
    assert text.count("is not defined") == 1
    assert text.count("32−25logφ") == 1
    assert text.count("φmin=") == 1


def test_options_and_limits_are_in_words():
    text = text_of("RS.1813-2/average")
    assert "If the option “floor” is chosen, a lower value is replaced by this floor:\nG(φ)≥−23" in text
    assert "G(φ)≤the co-polar pattern" in text_of("APERR_010V01")
    assert "the co-polar pattern" not in text_of("APERR_010V01/cross-polar")


def test_an_antenna_cites_the_equation_of_each_range():
    antenna = sidelobe.load(write(TOY)).bind(D=3, f=29.9792458)
    text = text_of(antenna)
    assert "Given: D=3 m, f=29.9792 GHz." in text
    assert "0.33333°≤φ<10°|30−20logφ|(2b)" in text
    assert 'src="data:image/png;base64,' in Path("s.html").read_text("utf-8")
    assert "](s-plot-1.png)" in sidelobe.sheet(antenna, output="s.md")
    assert Path("s-plot-1.png").read_bytes().startswith(b"\x89PNG")
    assert word_file(antenna).find(f".//{WORD}drawing") is not None


def test_a_zero_has_no_sign():
    assert r"A_{H} = 0\text{ dB}" in sidelobe.sheet(sidelobe.load("TR38.901").bind())


def test_a_given_table_is_listed():
    antenna = sidelobe.load("APENST899V01").bind(G_max=57, table=[(1, 32.5), (180, -10)])
    assert "$32.5$" in sidelobe.sheet(antenna)


def test_word_gets_native_equations():
    document = word_file("S.1528-0/taylor", "TR38.901", short=True)
    signs = [sign.get(f"{MATH}val") for sign in document.iter(f"{MATH}chr")]
    assert signs == ["∏", "∑"]
    fractions = [["".join(side.itertext()) for side in fraction] for fraction in document.iter(f"{MATH}f")]
    assert ["θ−90", "θ3dB"] in fractions
    assert document.find(f".//{WORD}drawing") is None
    links = {link.get(f"{WORD}anchor") for link in document.iter(f"{WORD}hyperlink")}
    assert len(links) == 2
    assert links == {mark.get(f"{WORD}name") for mark in document.iter(f"{WORD}bookmarkStart")}


def test_text_stays_text_in_html_markdown_and_word():
    edits = [("about: diameter", f"about: '{MARKUP}'"), ("date:", f"title: '# {MARKUP}'\ndate:")]
    edits += [("    ref: recommends 1", f"    ref: '{MARKUP}'"), ("about: frequency", 'about: "a\\x01b"')]
    edits += [("format: 1", f"format: 2\nquantity: {{symbol: '{MARKUP}', unit: dB}}")]
    name = write(TOY, *edits)
    page = Page(sidelobe.sheet(name, output="s.html"))
    assert "script" not in page.tags
    assert page.text.count(MARKUP) >= 5
    assert "".join(word_file(name).itertext()).count(MARKUP) >= 5
    markdown = sidelobe.sheet(name, output="s.md")
    escaped = (
        r"&lt;script&gt;alert(1)&lt;/script&gt; \*\*b\*\* \[x\](y) a\|b \$z\$ \`c\` \\input\{d\} &amp;amp;"
    )
    assert f"\n\\# {escaped}" in markdown
    assert not re.search(r"<script|(?<!\\)(\\input|\[x|`c|\$z)", markdown)


def test_a_wrong_name_or_a_lacking_extra_writes_nothing(cli, monkeypatch):
    assert ".docx, .html or .md" in cli("sheet AP7 -o s.doc").err
    assert cli("sheet AP7 --fragment -o s.docx").status == 2
    monkeypatch.setitem(sys.modules, "docx", None)
    assert '".[docx]"' in cli("sheet AP7 --short -o s.docx").err
    assert list(Path().iterdir()) == []
