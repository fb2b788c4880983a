"""The options of `sidelobe audit`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.add_argument("spec", metavar="SPEC", help="a name or a file")
    parser.add_argument(
        "text", metavar="TEXT", help="your copy of the text: plain, Markdown with LaTeX, or PDF"
    )
    parser.add_argument(
        "--format",
        choices=("text", "json", "html"),
        help="output format (default: by the file's ending, else text)",
    )
    parser.output("write to this file instead of standard output")
