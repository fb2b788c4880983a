"""Assembles sections into a document or a fragment, and writes it as LaTeX or PDF."""

from __future__ import annotations

import re
from pathlib import Path

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.language.loader import open_all
from sidelobe.language.model import Spec
from sidelobe.plots.curves import figure_bytes, plot
from sidelobe.sheets.pdf import compile_pdf
from sidelobe.sheets.sections import MACROS, SpecWriter
from sidelobe.sheets.text import CYRILLIC_MARK
from sidelobe.support.errors import InputError
from sidelobe.support.files import PathLike, write_atomically


def sheet(
    *sources: PathLike | Pattern | Antenna, output: PathLike | None = None, fragment: bool = False
) -> str:
    """The LaTeX formula sheet of specs, patterns or antennas; by default, of all bundled specs.

    `output` may end in .tex or .pdf. An antenna adds its numbers and, with `output`, a plot, which
    is saved beside a .tex file. A `fragment` is for \\input.
    """
    kind = Path(output).suffix.lower() if output is not None else ".tex"
    if kind not in (".tex", ".pdf") or (fragment and kind == ".pdf"):
        raise InputError(f"{output}: a sheet's name ends in .tex, or for a whole document in .pdf")
    chosen = _chosen(sources)
    reused = _reused(chosen)
    antennas = [source for source in sources if isinstance(source, Antenna)]
    stem = re.sub(r"[^A-Za-z0-9-]", "-", Path(output).stem) if output is not None else ""
    pictures = {antenna: stem and f"{stem}-plot-{index}.pdf" for index, antenna in enumerate(antennas, 1)}
    for antenna in antennas:
        core_of(antenna).require_single("sheet")
    sections = [
        "\n".join(
            SpecWriter(spec, list(names)).lines(
                [(a, p) for a, p in pictures.items() if core_of(a.pattern).spec is spec], is_reused
            )
        )
        for is_reused, group in ((False, chosen), (True, reused))
        for spec, names in group.items()
    ]
    latex = _fragment(sections) if fragment else _document(sections)
    if output is not None:
        files = {name: figure_bytes(plot(antenna), "pdf") for antenna, name in pictures.items()}
        if kind == ".tex":
            for name, content in files.items():
                write_atomically(Path(output).parent / name, content)
        write_atomically(output, latex if kind == ".tex" else compile_pdf(latex, files))
    return latex


def _chosen(sources: tuple[PathLike | Pattern | Antenna, ...]) -> dict[Spec, dict[str, None]]:
    opened = [] if sources else open_all(())
    for source in sources:
        source = source.pattern if isinstance(source, Antenna) else source
        opened += (
            [(core_of(source).spec, core_of(source).key)]
            if isinstance(source, Pattern)
            else open_all((source,))
        )
    chosen: dict[Spec, dict[str, None]] = {}
    for spec, name in opened:
        chosen.setdefault(spec, {}).update(dict.fromkeys([name] if name else spec.patterns))
    return chosen


def _reused(chosen: dict[Spec, dict[str, None]]) -> dict[Spec, dict[str, None]]:
    """The other specs' patterns that the sheet needs to be complete. Those of a chosen spec join it."""
    extra: dict[Spec, dict[str, None]] = {}
    pending = [(spec, name) for spec, names in chosen.items() for name in names]
    while pending:
        spec, name = pending.pop(0)
        for owner, definition in map(spec.target, spec.patterns[name].uses()):
            names = chosen[owner] if owner in chosen else extra.setdefault(owner, {})
            if definition.name not in names:
                names[definition.name] = None
                pending.append((owner, definition.name))
    return extra


def _body(sections: list[str], separator: str) -> str:
    return f"{MACROS}\n\\begingroup\\raggedright\n{separator.join(sections)}\n\\par\\endgroup\n"


def _fragment(sections: list[str]) -> str:
    body = _body(sections, "\n\n")
    cyrillic = r" and, for its Cyrillic, \usepackage[T2A,T1]{fontenc}" * (CYRILLIC_MARK in body)
    return f"% A Sidelobe formula sheet. It needs \\usepackage{{amsmath,graphicx}}{cyrillic}.\n{body}"


def _document(sections: list[str]) -> str:
    body = _body(sections, "\n\\clearpage\n")
    return (
        "\\documentclass[10pt,a4paper]{article}\n"
        + "\\usepackage[T2A,OT1]{fontenc} % Needs the TeX packages cyrillic and lh.\n"
        * (CYRILLIC_MARK in body)
        + "\\usepackage{amsmath,graphicx}\n\\usepackage[margin=18mm]{geometry}\n"
        + f"\\begin{{document}}\n{body}\\end{{document}}\n"
    )
