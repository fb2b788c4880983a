"""The commands. Each has a module of its name here, and one in `options`."""

from __future__ import annotations

import argparse
import importlib
import re

from sidelobe import __version__
from sidelobe.cli.options.parser import Parser
from sidelobe.support.errors import InputError, suggest

COMMANDS = {
    "list": "list the patterns",
    "show": "show a pattern's formulas, scope and readings, and an antenna's numbers",
    "gain": "print gains",
    "plot": "draw one or more patterns",
    "new": "write a starter spec, or begin a new edition from an earlier one",
    "check": "prove coverage, continuity and definedness, and verify the examples",
    "sheet": "write a formula sheet in LaTeX, PDF, Word, HTML or Markdown",
    "diff": "report changes of meaning between two specs or patterns",
    "audit": "hold a spec against your copy of its text",
    "comply": "hold a measured antenna's side-lobe peaks against a pattern",
    "export": "write a pattern file for another program",
    "code": "write a pattern as a function in C, MATLAB or JavaScript",
    "vectors": "write test vectors for another program, or compare its gains with ours",
    "site": "write a catalogue for the browser, which needs no server",
}


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    if not argv or argv[0].startswith("-"):
        top = Parser("", "ITU-R reference antenna patterns. Sidelobe is not an ITU product.")
        top.add_argument("--version", action="version", version=f"sidelobe {__version__}")
        top.add_argument(
            "command",
            metavar="COMMAND",
            help="\n".join(f"{name:<8}{about}" for name, about in COMMANDS.items()),
        )
        top.parse_args(argv or ["--help"])
    if argv[0] not in COMMANDS:
        raise InputError(f'there is no command "{argv[0]}"; {suggest(argv[0], COMMANDS, "commands")}')
    parser = Parser(argv[0], COMMANDS[argv[0]])
    module = "listing" if argv[0] == "list" else argv[0]
    importlib.import_module(f"sidelobe.cli.options.{module}").add_to(parser)
    parser.set_defaults(handler=module)
    words: list[str] = []
    for word in argv[1:]:
        # argparse would take "-5,2.5" for an option.
        if words and re.fullmatch(r"--[\w-]+", words[-1]) and re.match(r"-\.?\d", word):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return parser.parse(words)
