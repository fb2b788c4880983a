"""The options of `sidelobe list`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser
from sidelobe.language.provenance import KINDS, STATIONS


def add_to(parser: Parser) -> None:
    parser.add_argument(
        "words", nargs="*", metavar="WORD", help="keep patterns whose names or description have these words"
    )
    parser.add_argument("--name", help="keep patterns whose name, or an older name, holds this")
    parser.add_argument("--service", help="keep one radio service, such as fixed-satellite")
    parser.add_argument(
        "--frequency", metavar="GHZ", help="keep patterns for this frequency, and those that state none"
    )
    parser.add_argument(
        "--band", help="keep patterns that state a frequency in this band, such as Ku or 10.7:12.75"
    )
    parser.add_argument("--station", help=f"keep one kind of station: {', '.join(STATIONS)}")
    parser.add_argument("--provenance", help=f"keep specs of one origin: {', '.join(KINDS)}")
    parser.formats("table", "csv", "json")
