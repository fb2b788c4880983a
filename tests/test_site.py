"""`sidelobe site`, opened from disk in Chromium."""

import csv
import math
import os
import shutil
from pathlib import Path

import pytest

import reference
from helpers import NAMES, TOY, write
from sidelobe.cli import main

sync_api = pytest.importorskip("playwright.sync_api")
expect = sync_api.expect
expect.set_options(timeout=30_000)

QUIET = "--disable-gpu --disable-quic --disable-background-networking --disable-component-update".split()
MARKUP = "</script><img src=x onerror=alert(1)><!-- $style \\ `${x}`"


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("google-chrome")
    if not program and not os.environ.get("CI"):
        pytest.skip("Chromium is not installed")
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["site", "-o", str(folder)]) == 0
    return folder


@pytest.fixture
def visit(browser):
    """Opens a folder's page. No error may reach the console, and no request may leave the disk."""
    context, faults = browser.new_context(offline=True), []

    def opened(folder, state=""):
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("request", lambda r: r.url.startswith(("file:", "blob:", "data:")) or faults.append(r.url))
        page.goto(f"{Path(folder, 'index.html').resolve().as_uri()}#{state}")
        page.wait_for_selector("#antennas h2")
        return page

    yield opened
    context.close()
    assert faults == []


def table(page):
    return [row.split("\t") for row in page.locator("#values tbody tr").all_inner_texts()]


@pytest.mark.thorough
def test_every_bundled_pattern_opens_with_a_curve_and_its_sheet(visit, catalogue):
    found = visit(catalogue, "angles=1").evaluate("""async () => {
        const found = {}, count = (root, what) => root.querySelectorAll(what).length;
        for (const name of [...document.querySelectorAll("#found b")].map((node) => node.textContent)) {
            location.hash = `a=${name}&angles=1&q=${name}`;
            while (!document.title.startsWith(`${name} - `)) await new Promise((go) => setTimeout(go));
            const sheet = document.querySelector("#sheets > div").shadowRoot;
            const isWhole = count(document, "#chart path[d*=L]") && count(sheet, "math");
            found[name] = document.querySelector("#antennas .error").textContent || Boolean(isWhole);
        }
        return found;
    }""")
    assert found == dict.fromkeys(NAMES, True)
    assert (catalogue / "index.html").stat().st_size < 100_000


def test_by_keyboard_a_visitor_finds_types_overlays_and_downloads(visit, catalogue):
    page = visit(catalogue)
    page.keyboard.press("Tab")
    page.keyboard.type("Rec. ITU-R f.699-8\n")
    expect(page.locator("#view")).to_be_focused()
    curve = page.locator("#chart path").get_attribute("d")
    for text in ("0.6", "15", "36"):
        page.keyboard.press("Tab")
        page.keyboard.press("Control+A")
        page.keyboard.type(text)
    page.fill("#angles", "0.1:0.3:0.1, 3, 48")
    assert page.locator("#chart path").get_attribute("d") != curve
    page.fill("#search", "S.465-6")
    page.get_by_label("Overlay S.465-6", exact=True).press("Enter")
    expect(page.locator("#chart path")).to_have_count(2)
    with page.expect_download() as download:
        page.press("#download", "Enter")
    header, *rows = csv.reader(Path(download.value.path()).read_text("utf-8").splitlines())
    assert header == ["phi", "gain_dbi F.699-8 D=0.6 f=15 G_max=36", "gain_dbi S.465-6 D=0.6 f=15"]
    assert [row[0] for row in rows] == ["0.1", "0.2", "0.3", "3", "48"]
    for row, shown in zip(rows, table(page), strict=True):
        phi, *gains = map(float, row)
        expected = [
            reference.gain("F.699-8", phi, D=0.6, f=15, G_max=36),
            reference.gain("S.465-6", phi, D=0.6, f=15),
        ]
        assert gains == pytest.approx(expected, abs=1e-9, nan_ok=True)
        assert shown[1:] == ["undefined" if math.isnan(gain) else f"{gain:.2f}" for gain in expected]

    page.select_option("#scale", "linear")
    page.wait_for_function("location.hash.includes('linear')")
    again = visit(catalogue, page.url.partition("#")[2])
    for part in ("#chart", "#values", "#found"):
        assert again.inner_html(part) == page.inner_html(part)
    page.go_back()
    expect(page.locator("#chart path")).to_have_count(1)


def test_a_refused_antenna_gets_the_reason_and_no_stale_values(visit, catalogue):
    page = visit(catalogue, "a=F.699-8&a.D=3&a.f=15")
    expect(page.locator("#sheets")).to_contain_text("Flaws in the text")
    for text, reason in [
        ("90", "F.699-8 (recommends 2) requires 0.1 <= f <= 86."),
        ("1,5", '"1,5" is not a number'),
        ("0x10", "is not a number"),
        ("", "Fill in one of these sets: D, f; or"),
    ]:
        page.fill("[name='a.f']", text)
        assert reason in page.inner_text("#antennas .error")
        assert (table(page), page.locator("#chart path").count(), page.is_enabled("#download")) == (
            [],
            0,
            False,
        )
    page.fill("#angles", "0:180:1e-9")
    assert "more than the limit" in page.inner_text("#angles-note")
    assert "no pattern of that name" in visit(catalogue, "a=constructor").inner_text("#antennas")


def test_a_narrow_screen_does_not_scroll_sideways(visit, catalogue):
    page = visit(catalogue, "a=S.1528-0/taylor&b=APENST899V01")
    page.set_viewport_size({"width": 320, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_a_users_spec_keeps_its_words_its_warning_and_its_second_hand_mark(visit, cli):
    head = f"format: 2\ntitle: '{MARKUP}'\nprovenance: second-hand\nsources: ['{MARKUP}', b]"
    rule = f"scope:\n  - {{require: f < 20, level: warning, ref: Note 1, why: '{MARKUP}'}}\n"
    write(TOY, ("format: 1", head), ("scope:\n", rule), ("about: diameter", f"about: '{MARKUP}'"))
    assert cli("site my.yaml -o out").status == 0
    assert visit("out").locator("#chart path").count() == 1
    page = visit("out", "a=TOY.1-0&a.D=2&a.f=25&angles=5&a.<b>=1")
    assert table(page) == [["5", "16.02"]]
    assert f"TOY.1-0 (Note 1) expects f < 20. {MARKUP}" in page.inner_text("#antennas .warning")
    assert "The address gives <b>" in page.inner_text("#antennas .warning")
    for part in ("#found", "#antennas .fields", "#sheets"):
        expect(page.locator(part)).to_contain_text("</script><img src=x onerror=alert(1)>")
    assert page.locator("img").count() == 0
    for part in ("#found", "#antennas", "#legend", "#values"):
        assert page.locator(f"{part} .second-hand").count() == 1
    with page.expect_download() as download:
        page.click("#download")
    assert "(second-hand)" in Path(download.value.path()).read_text("utf-8")


def test_writing_again_removes_only_what_is_ours(cli):
    assert cli("site S.465-6 -o out").status == 0
    edited, stale = sorted(Path("out/patterns").iterdir())
    write(edited.read_text("utf-8").replace("strict", "mine"), name=edited)
    kept = [edited, Path(write("x", name="out/patterns/own.js")), Path(write("x", name="out/notes.txt"))]
    assert cli("site", write(TOY), "-o", "out").status == 0
    assert all(path.exists() for path in kept) and not stale.exists()

    page = Path("out/index.html").read_text("utf-8").replace("Antenna patterns", "Our patterns")
    result = cli("site S.465-6 -o", Path(write(page, name="out/index.html")).parent)
    assert result.status == 2 and "move it away" in result.err
    assert Path("out/index.html").read_text("utf-8") == page and not stale.exists()


def test_a_mistake_is_named_and_writes_nothing(cli):
    write(TOY), write(TOY, ("gain: 10", "gain: 11"), name="other.yaml")
    assert "both have the id TOY.1-0" in cli("site my.yaml other.yaml -o out").err
    assert "no spec is called" in cli("site my.yaml S.58 -o out").err
    assert "cannot make the folder" in cli("site my.yaml -o my.yaml").err
    assert not Path("out").exists()
