"""The options of `sidelobe check`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.add_argument(
        "specs", nargs="*", metavar="SPEC", help="names, files or folders (default: all bundled specs)"
    )
    parser.flag("--strict", 'also fail on "sampled only"')
    parser.add_argument(
        "--tolerance",
        type=float,
        metavar="DB",
        help="the largest step that needs no declaration (default: 1e-6)",
    )
    parser.add_argument(
        "--budget", type=float, metavar="SECONDS", help="time for each spec's proofs (default: 60)"
    )
    parser.flag("--verbose", "list every obligation")
    parser.formats("text", "json")
