"""The options of `sidelobe audit`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.add_argument("spec", metavar="SPEC", help="a name or a file")
    parser.add_argument(
        "text", metavar="TEXT", help="your copy of the text: plain, Markdown with LaTeX, Word or PDF"
    )
    parser.add_argument("--pages", metavar="LIST", help="the pages of a PDF to read, such as 3,12-14")
    parser.add_argument("--strict", action="store_true", help="pass only if every row is matched or signed")
    parser.add_argument(
        "--sign", metavar="ROW", nargs="+", action="extend", help="record your decision on these rows"
    )
    parser.add_argument("--by", metavar="NAME", help="who signs")
    parser.add_argument("--disagree", action="store_true", help="sign that the spec is wrong there")
    parser.add_argument("--remark", metavar="WORDS", help="a remark to keep with the decision")
    parser.add_argument(
        "--signatures", metavar="FILE", help="where decisions are kept (default: beside the spec)"
    )
    parser.add_argument(
        "--format",
        choices=("text", "json", "html"),
        help="output format (default: by the file's ending, else text)",
    )
    parser.output("write to this file instead of standard output")
