"""The options of `sidelobe site`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.add_argument(
        "specs", nargs="*", metavar="SPEC", help="specs, patterns or folders (default: all bundled specs)"
    )
    parser.add_argument("-o", "--output", metavar="FOLDER", required=True, help="the folder to write")
