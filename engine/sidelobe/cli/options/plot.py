"""The options of `sidelobe plot`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.antenna("PATTERN | ", "patterns, then values; each pattern takes the values that it knows")
    parser.output("a .png, .svg, .pdf or .jpg file", required=True)
    parser.add_argument(
        "--axis",
        choices=("log", "linear", "polar", "map"),
        help="map shows two angles at once (default: log; in azimuth and elevation, two cuts and a map)",
    )
    parser.add_argument("--title", help="the plot's title")
