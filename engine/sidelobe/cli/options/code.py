"""The options of `sidelobe code`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.pattern()
    parser.add_argument(
        "parameters",
        nargs="*",
        metavar="PARAMETER",
        help="the function's arguments (default: the usual ones)",
    )
    parser.output("the file to write: .c, .m (MATLAB or Octave) or .mjs", required=True)
