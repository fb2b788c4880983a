"""The options of `sidelobe gain`."""

from __future__ import annotations

from sidelobe.cli.options.parser import VALUES, Parser


def add_to(parser: Parser) -> None:
    parser.pattern()
    parser.antenna(meaning=f"{VALUES}; a second angle may be a list or a range")
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--phi", metavar="ANGLES", help="START:STOP:STEP with both ends, or a list (default: 0:180:1)"
    )
    source.add_argument(
        "--input",
        metavar="FILE",
        help="a CSV or workbook of angles, with second angles under their names; - reads standard input",
    )
    parser.add_argument("--column", help="the heading or number of the input's column of off-axis angles")
    parser.sheet()
    parser.add_argument(
        "--decimal", choices=("point", "comma"), help="the input's decimal mark, if it is ambiguous"
    )
    parser.flag("--explain", "add the segment, clause and formula behind each gain")
    parser.formats("table", "csv", "json")
    parser.output("write to this file instead of standard output")
    parser.add_argument("--plot", metavar="FILE", help="also save a plot of the pattern")
