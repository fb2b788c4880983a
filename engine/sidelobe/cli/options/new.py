"""The options of `sidelobe new`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.add_argument("id", metavar="ID", help="the text's number and edition")
    parser.add_argument("--from", dest="earlier", metavar="SPEC", help="start from a copy of this edition")
    parser.output("a file that does not exist yet (default: ID.yaml)")
