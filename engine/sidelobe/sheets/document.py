"""Assembles the sheets of specs into one document, and writes it in the format that its name asks for."""

from __future__ import annotations

import re
from pathlib import Path

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.language.loader import open_all
from sidelobe.language.model import Spec
from sidelobe.sheets.as_html import as_html
from sidelobe.sheets.as_latex import as_latex
from sidelobe.sheets.as_markdown import as_markdown
from sidelobe.sheets.as_word import as_word
from sidelobe.sheets.model import Block, Contents, Document, Picture
from sidelobe.sheets.pdf import compile_pdf
from sidelobe.sheets.sections import SpecWriter
from sidelobe.sheets.wording import anchor_of, name_of
from sidelobe.support.errors import InputError
from sidelobe.support.files import PathLike, write_atomically

Source = PathLike | Pattern | Antenna


def sheet(
    *sources: Source, output: PathLike | None = None, fragment: bool = False, short: bool = False
) -> str:
    """The formula sheet of specs, patterns or antennas; by default, of all bundled specs.

    `output` may end in .tex, .pdf, .docx, .html or .md. The result is the HTML or the Markdown for those
    two, and otherwise the LaTeX. An antenna adds its numbers and, with `output`, a plot, which is saved
    beside a .tex or .md file. A `fragment` is LaTeX for \\input. The `short` form is for an annex.
    """
    kind = Path(output).suffix.lower() if output is not None else ".tex"
    if kind not in (".tex", ".pdf", ".docx", ".html", ".md") or (fragment and kind != ".tex"):
        raise InputError(
            f"{output}: a sheet's name ends in .tex, or for a whole document in .pdf, .docx, .html or .md"
        )
    stem = re.sub(r"[^A-Za-z0-9-]", "-", Path(output).stem) if output is not None else ""
    document = build(sources, short, stem)
    if kind in (".html", ".md"):
        text = as_html(document) if kind == ".html" else as_markdown(document)
    else:
        text = as_latex(document, fragment)
    if output is None:
        return text
    drawn_as = {".tex": "pdf", ".pdf": "pdf", ".md": "png"}.get(kind)
    pictures = [block for block in document.blocks if isinstance(block, Picture)]
    files = {f"{picture.name}.{drawn_as}": picture.draw(drawn_as) for picture in pictures if drawn_as}
    if kind in (".pdf", ".docx"):
        write_atomically(output, compile_pdf(text, files) if kind == ".pdf" else as_word(document))
        return text
    for name, content in files.items():
        write_atomically(Path(output).parent / name, content)
    write_atomically(output, text)
    return text


def build(sources: tuple[Source, ...], is_short: bool = False, stem: str = "") -> Document:
    """Antennas are plotted only with a `stem` for the pictures' names."""
    antennas = [source for source in sources if isinstance(source, Antenna)]
    for antenna in antennas:
        core_of(antenna).require_single("sheet")
    pictures = [(antenna, stem and f"{stem}-plot-{index}") for index, antenna in enumerate(antennas, 1)]
    writers = [SpecWriter(spec, list(names), is_short) for spec, names in _chosen(sources).items()]
    blocks: list[Block] = []
    if len(writers) > 1:
        entries = ((anchor_of(w.spec), w.spec.id, w.words(w.spec.title)) for w in writers)
        blocks.append(Contents(tuple(entries)))
    for writer in writers:
        blocks += writer.blocks([pair for pair in pictures if core_of(pair[0].pattern).spec is writer.spec])
    return Document(name_of(writers[0].spec) if len(writers) == 1 else "Antenna patterns", tuple(blocks))


def _chosen(sources: tuple[Source, ...]) -> dict[Spec, dict[str, None]]:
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
