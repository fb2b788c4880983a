"""Writes the pages that come from the specs. --pictures also redraws docs/images, with TeX and pdftoppm."""

from __future__ import annotations

import contextlib
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path

import sidelobe
from doc_examples import PAGES, run_page
from environment import ROOT
from sidelobe.language.loader import open_all
from sidelobe.language.model import Definition, Spec
from sidelobe.language.provenance import AUDIT_ADVICE, STATIONS

_NOTICE = "<!-- Generated from specs/ by tools/make_docs.py. Edit the specs, not this page. -->"
_PICTURES = ("S.580-6.png", "column.png", "taylor.png", "cut.png", "study.png")
_ORIGINS = {"text": "from the texts", "second-hand": "second-hand", "bureau": "from the Bureau's sheets"}
_AT_ONE_VALUE = ("missing-end", "missing-angle", "shared-value")
# How the `ref` of a flaw begins when the text is not to blame.
_OUR_READING = "our reading"


def _heading(title: str) -> list[str]:
    return [f"# {title}", "", _NOTICE, ""]


def _table(header: list[str], rows: list[list[str]]) -> list[str]:
    lines = [" | ".join(cell.replace("|", r"\|") for cell in row) for row in (header, *rows)]
    return [f"| {lines[0]} |", "|" + "---|" * len(header), *(f"| {line} |" for line in lines[1:])]


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _inputs(definition: Definition) -> list[str]:
    """Its parameters and its angles."""
    parameters = [
        f"{name}={p.constant_defaults[0]}" if p.constant_defaults else name
        for name, p in definition.parameters.items()
        if not (p.equals and name in ("wavelength", "D_over_lambda"))
    ]
    return [_code(parameters), _code([definition.axis.name, *definition.angles])]


def _pattern_rows(spec: Spec, names: list[str]) -> Iterator[list[str]]:
    """A row for the spec, and one for each pattern that its bare id does not open."""
    default = spec.patterns.get(spec.default) if spec.default in names else None
    has_cross_polar = (
        default and "cross-polar" in names and _inputs(spec.patterns["cross-polar"]) == _inputs(default)
    )
    aliases = dict.fromkeys(alias for name in names for alias in spec.aliases[name])
    title = spec.title + (f". Older names: {_code(aliases)}" if aliases else "")
    if default:
        yield [f"**`{spec.id}`**" + " and `/cross-polar`" * bool(has_cross_polar), title, *_inputs(default)]
    else:
        yield [f"**{spec.id}**", title, "", ""]
    for name in names:
        if name != spec.default and not (has_cross_polar and name == "cross-polar"):
            yield [f"`{spec.id}/{name}`", spec.patterns[name].about, *_inputs(spec.patterns[name])]


def patterns_page(specs: list[Spec]) -> str:
    counts, sections = [], []
    for station in STATIONS:
        counts.append([f"{station.capitalize()} stations"])
        for kind, words in _ORIGINS.items():
            chosen = {
                spec: names
                for spec in specs
                if spec.provenance.kind == kind
                and (names := [name for name in spec.patterns if spec.stations[name] == station])
            }
            title, count = f"{station.capitalize()} stations: {words}", sum(map(len, chosen.values()))
            anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            counts[-1].append(f"[{count}](#{anchor})" if count else "")
            if rows := [row for spec, names in chosen.items() for row in _pattern_rows(spec, names)]:
                sections += ["", f"## {title}", "", *_table(["Pattern", "For", "Parameters", "Angles"], rows)]
    lines = [
        *_heading("Patterns"),
        *_table(["Patterns", *(words[0].upper() + words[1:] for words in _ORIGINS.values())], counts),
        "",
        "Every spec is model-written. A sheet of the Radiocommunication Bureau is its own version of a text.",
        f"A second-hand spec was written without its text, from public programs. {AUDIT_ADVICE}",
        "[readings.md](readings.md) gives each spec's sources and our readings, and [flaws.md](flaws.md) the",
        "faults in the texts.",
        "",
        "Lengths are metres, `f` is GHz, gains are dBi and angles are degrees. `wavelength` and",
        "`D_over_lambda` can mostly stand in for `f` and `D`; `sidelobe show NAME` says when.",
        *sections,
    ]
    return "\n".join(lines) + "\n"


def readings_page(specs: list[Spec]) -> str:
    lines = [
        *_heading("Sources and readings"),
        "A reading is our choice where a text is silent or ambiguous, or where second-hand sources disagree.",
    ]
    for kind, words in _ORIGINS.items():
        lines += ["", f"## {words[0].upper()}{words[1:]}"]
        for spec in (spec for spec in specs if spec.provenance.kind == kind):
            origin = str(spec.provenance) if spec.provenance.is_second_hand else ""
            source = " ".join(filter(None, [origin, f"Source: {spec.source}", spec.later_edition]))
            readings = [f"- **{r.ref}.** {r.text} {r.why}" for r in spec.readings.values()]
            lines += ["", f"### {spec.id} ({spec.date})", "", source, *[""] * bool(readings), *readings]
    return "\n".join(lines) + "\n"


def real_antennas() -> dict[tuple[str, str], str]:
    """By spec and flaw, a pattern and the values of a real antenna that meets it."""
    tables = tomllib.loads((ROOT / "tools" / "real_flaws.toml").read_text("utf-8"))
    return {(spec, flaw): antenna for spec, flaws in tables.items() for flaw, antenna in flaws.items()}


def flaws_page(specs: list[Spec]) -> str:
    antennas = real_antennas()
    real: list[list[str]] = []
    at_one_value: list[list[str]] = []
    unusual: list[list[str]] = []
    ours: list[list[str]] = []
    for spec in specs:
        for flaw in spec.flaws.values():
            row = [spec.id + " (second-hand)" * spec.provenance.is_second_hand, flaw.ref, flaw.kind, flaw.why]
            if flaw.ref.startswith(_OUR_READING):
                ours.append(row)
            elif antenna := antennas.get((spec.id, flaw.name)):
                real.append([*row, f"`{antenna}`"])
            else:
                (at_one_value if flaw.kind in _AT_ONE_VALUE else unusual).append(row)
    header = ["Text", "Clause", "Kind", "Flaw"]
    lines = [
        *_heading("Flaws in the texts"),
        "Each is declared in its spec, and `sidelobe check` shows an antenna that has it.",
        "A pattern that reuses another inherits its flaws. [format.md](format.md#flaws) explains each kind.",
        "A second-hand spec's flaws are those of its sources' formulas; the text may rule them out.",
        "",
        "## Flaws that a real antenna can meet",
        "",
        "The last column gives such an antenna, to try with `sidelobe gain`.",
        "",
        *_table([*header, "Met by"], real),
        "",
        "## One angle or frequency that is left out, or given twice",
        "",
        "Sidelobe takes the neighbouring or the first formula there.",
        "",
        *_table(header, at_one_value),
        "",
        "## Flaws that take unusual values",
        "",
        "These need such things as a dish of about one wavelength, or a gain that does not fit the size.",
        "",
        *_table(header, unusual),
        "",
        "## Not in the texts",
        "",
        "`check` also reports these, which come from our own [readings](readings.md).",
        "",
        *_table(["Spec", "From", *header[2:]], ours),
    ]
    return "\n".join(lines) + "\n"


def generated_pages() -> dict[Path, str]:
    specs = [spec for spec, _ in open_all(())]
    return {
        ROOT / "docs" / "patterns.md": patterns_page(specs),
        ROOT / "docs" / "readings.md": readings_page(specs),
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
