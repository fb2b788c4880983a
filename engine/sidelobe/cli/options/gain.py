"""The options of `sidelobe gain`."""

from __future__ import annotations

from sidelobe.cli.options.parser import VALUES, Parser


def add_to(parser: Parser) -> None:
    parser.pattern()
    parser.antenna(meaning=f"{VALUES}; a second angle may be a list or a range")
    parser.angle(
        "--phi",
        "START:STOP:STEP with both ends, or a list. Each of the text's angles goes by its own name, "
        "such as --psi or --theta (default: the whole main angle, in steps of 1)",
    )
    parser.angle("--azimuth", "instead of the text's angles: azimuths, clockwise from north")
    parser.angle("--elevation", "elevations above the horizon (default: 0)")
    parser.angle("--pointing", "the boresight's azimuth and elevation (default: 0,0)", "AZ,EL")
    parser.angle("--roll", "the antenna's turn about its boresight (default: 0)")
    parser.add_argument(
        "--input",
        metavar="FILE",
        help="a CSV or workbook of angles under their names; - reads standard input",
    )
    parser.add_argument("--column", help="the heading or number of the input's column of main angles")
    parser.sheet()
    parser.add_argument(
        "--decimal", choices=("point", "comma"), help="the input's decimal mark, if it is ambiguous"
    )
    parser.flag("--explain", "add the segment, clause and formula behind each gain")
    parser.formats("table", "csv", "json")
    parser.output("write to this file instead of standard output")
    parser.add_argument("--plot", metavar="FILE", help="also save a plot of the pattern")
