"""The options of `sidelobe comply`."""

from __future__ import annotations

import argparse

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.pattern()
    parser.add_argument(
        "measured",
        metavar="MEASURED",
        help="columns of text, a workbook, or an MSI, NSMA, type 200, GRASP, STK, CST, HFSS or FEKO file",
    )
    parser.antenna()
    parser.add_argument(
        "--peak-gain", metavar="DBI", help="the gain at the peak; needed for relative or uncalibrated levels"
    )
    parser.add_argument(
        "--unit",
        choices=("dBi", "dBd", "dB", "amplitude", "power"),
        help="the levels' unit, where the file states none",
    )
    parser.add_argument("--span", metavar="DEGREES", help="the sweep's width, where the first column is time")
    parser.add_argument(
        "--elevation", metavar="DEGREES", help="the elevation at which a sweep in azimuth was made"
    )
    parser.flag("--cross-polar", "judge the cross-polar cuts, not the co-polar ones")
    parser.add_argument(
        "--envelope",
        action=argparse.BooleanOptionalAction,
        help="whether the points are corners joined by straight lines (default: the file tells)",
    )
    parser.sheet()
    parser.add_argument(
        "--percent",
        metavar="SHARE",
        help="how many peaks in 100 must not exceed (default: the spec's rule, else 100)",
    )
    parser.add_argument(
        "--prominence", default="2", metavar="DB", help="how far a peak stands above its dips (default: 2)"
    )
    parser.add_argument("--range", metavar="FROM:TO", help="judge only these off-axis angles")
    parser.add_argument("--cuts", metavar="N,N", help="judge only these cuts, counting from 1")
    parser.add_argument(
        "--column",
        metavar="NAME",
        action="append",
        help="the heading or number of a column of levels; may be repeated",
    )
    parser.add_argument("--plane", metavar="DEGREES", help="the plane of cuts that state none (default: 0)")
    parser.add_argument("--recentre", "--recenter", action="store_true", help="move each cut's peak to 0°")
    parser.add_argument(
        "--plot", metavar="FILE", help="draw the cuts, the pattern, the noise floor and what exceeds"
    )
    parser.formats("text", "csv", "json")
