"""The options of `sidelobe vectors`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.pattern()
    parser.add_argument(
        "parameters",
        nargs="*",
        metavar="PARAMETER",
        help="those that the other program takes (default: the usual ones)",
    )
    parser.output("the file to write (default: standard output)")
    parser.add_argument(
        "--compare", metavar="FILE", help="the vectors with another program's gains in a further column"
    )
    parser.add_argument("--column", metavar="NAME", help="the heading of those gains, if there are several")
    parser.add_argument("--tolerance", metavar="DB", help="the largest difference to pass (default: 0.001)")
