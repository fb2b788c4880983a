"""The options of `sidelobe export`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.pattern()
    parser.antenna()
    parser.output("the file to write: .msi, .adf (NSMA), .pattern (STK), .s1717 or .csv", required=True)
    parser.add_argument(
        "--format",
        choices=("msi", "nsma", "stk", "s1717", "csv"),
        help="the format, where the ending does not tell",
    )
    parser.add_argument("--fill", metavar="DBI", help="the gain to write where the text defines none")
