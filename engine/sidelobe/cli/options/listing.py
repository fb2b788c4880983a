"""The options of `sidelobe list`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.add_argument(
        "words", nargs="*", metavar="WORD", help="keep patterns whose name or description has these words"
    )
    parser.add_argument("--name", help="keep patterns whose name holds this")
    parser.add_argument("--service", help="keep one radio service, such as fixed-satellite")
    parser.add_argument(
        "--frequency", metavar="GHZ", help="keep patterns for this frequency, and those that state none"
    )
    parser.formats("table", "csv", "json")
