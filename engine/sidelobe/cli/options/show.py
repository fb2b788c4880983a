"""The options of `sidelobe show`."""

from __future__ import annotations

from sidelobe.cli.options.parser import Parser


def add_to(parser: Parser) -> None:
    parser.pattern()
    parser.antenna()
    parser.formats("table", "csv", "json")
