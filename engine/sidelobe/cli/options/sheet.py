"""The options of `sidelobe sheet`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.antenna("SPEC | ", "specs or patterns (default: all); values add that antenna's numbers and plot")
    parser.output("a .tex, .pdf, .docx, .html or .md file (default: LaTeX on standard output)")
    parser.flag("--fragment", "write LaTeX for \\input, not a whole document")
    parser.flag("--short", "only the formulas, symbols, scope and readings, for an annex")
