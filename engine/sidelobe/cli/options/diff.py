"""The options of `sidelobe diff`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    for side in ("old", "new"):
        parser.add_argument(
            side, metavar=side.upper(), help="a spec, a pattern, a file, a folder, or REVISION:FILE in git"
        )
    parser.antenna(meaning="an antenna at which to compare two patterns")
    parser.formats("text", "json", "markdown")
