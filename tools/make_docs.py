"""Writes the pages that come from the specs. --pictures also redraws docs/images, with TeX and pdftoppm."""

from __future__ import annotations

import contextlib
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import sidelobe
from doc_examples import PAGES, run_page
from environment import ROOT
from sidelobe.language.loader import open_all
from sidelobe.language.model import Definition, Spec

_NOTICE = "<!-- Generated from specs/ by tools/make_docs.py. Edit the specs, not this page. -->"
_PICTURES = ("S.580-6.png", "column.png", "taylor.png", "cut.png", "study.png")


def _heading(title: str) -> list[str]:
    return [f"# {title}", "", _NOTICE, ""]


def _parameters(definition: Definition) -> str:
    return ", ".join(
        f"`{name}={p.constant_defaults[0]}`" if p.constant_defaults else f"`{name}`"
        for name, p in definition.parameters.items()
    )


def patterns_page(specs: list[Spec]) -> str:
    lines = [
        *_heading("Patterns"),
        "The specs are model-written from ITU's pages. Lengths are metres, `f` is GHz, "
        "gains are dBi and angles",
        "are degrees. Several parameters stand in for each other; `sidelobe show NAME` says which, "
        "and prints",
        "the formulas. Faults in the texts are listed in [flaws.md](flaws.md).",
        "",
        "| Pattern | For | Parameters | Second angle |",
        "|---|---|---|---|",
    ]
    for spec in specs:
        for index, (name, definition) in enumerate(spec.patterns.items()):
            about = f"{spec.title}: {definition.about}" if index == 0 else definition.about
            angles = ", ".join(f"`{angle}`" for angle in definition.angles)
            lines.append(f"| `{spec.full_name(name)}` | {about} | {_parameters(definition)} | {angles} |")
    lines += [
        "",
        "## Sources and readings",
        "",
        "A reading is our choice where a text is silent or ambiguous.",
    ]
    for spec in specs:
        lines += [
            "",
            f"### {spec.id} ({spec.date})",
            "",
            f"Source: {spec.source} {spec.later_edition}".strip(),
        ]
        lines += [""] * bool(spec.readings) + [
            f"- **{r.ref}.** {r.text} {r.why}" for r in spec.readings.values()
        ]
    return "\n".join(lines) + "\n"


def flaws_page(specs: list[Spec]) -> str:
    lines = [
        *_heading("Flaws in the texts"),
        "Each is declared in its spec, and `sidelobe check` shows an antenna that has it.",
        "A pattern that reuses another inherits its flaws. [format.md](format.md#flaws) explains each kind.",
        "",
        "| Text | Clause | Kind | Flaw |",
        "|---|---|---|---|",
    ]
    lines += [
        f"| {spec.id} | {flaw.ref} | {flaw.kind} | {flaw.why} |"
        for spec in specs
        for flaw in spec.flaws.values()
    ]
    return "\n".join(lines) + "\n"


def generated_pages() -> dict[Path, str]:
    specs = [spec for spec, _ in open_all(())]
    return {
        ROOT / "docs" / "patterns.md": patterns_page(specs),
        ROOT / "docs" / "flaws.md": flaws_page(specs),
    }


def draw_pictures() -> None:
    images = ROOT / "docs" / "images"
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for page in PAGES:
            run_page(page)
        for name in _PICTURES:
            shutil.copy(name, images)
        sidelobe.sheet("SA.509-3/single", output="sheet.pdf")
        subprocess.run(
            ["pdftoppm", "-r", "100", "-png", "-singlefile", "sheet.pdf", str(images / "sheet")], check=True
        )


if __name__ == "__main__":
    for path, text in generated_pages().items():
        path.write_text(text, "utf-8")
    if "--pictures" in sys.argv:
        draw_pictures()
