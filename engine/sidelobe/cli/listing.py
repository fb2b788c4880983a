"""`sidelobe list`."""

from __future__ import annotations

import itertools
import shutil
import sys
import textwrap
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from sidelobe.api.search import Listing, patterns
from sidelobe.cli import output
from sidelobe.language.catalogue import BUNDLED
from sidelobe.language.provenance import AUDIT_ADVICE, SECOND_HAND, STATIONS
from sidelobe.support.errors import short_path

_CRITERIA = ("name", "service", "frequency", "band", "station", "provenance")
_CSV_HEADER = "name date band_ghz services title about station provenance aliases".split()
_ADVICE = f"A second-hand spec was written without its text. {AUDIT_ADVICE}"
# The Bureau's many patterns come last, so that they do not bury the rest.
_ORDER = ("", "text", SECOND_HAND, "bureau")
_NARROWEST_TEXT = 30
_BELOW = " " * 6


def run(arguments: Namespace) -> int:
    found = patterns(*arguments.words, **{key: getattr(arguments, key) for key in _CRITERIA})
    needs_advice = any(listing.provenance.is_second_hand for listing in found)
    if arguments.format == "table":
        output.emit(_table(found) + f"\n\n{_ADVICE}" * needs_advice)
    elif arguments.format == "json":
        output.emit(output.as_json([asdict(listing) for listing in found]))
    else:
        output.emit(output.as_csv(_CSV_HEADER, map(_csv_row, found)))
    if not found:
        output.note("no pattern matches; `sidelobe list` alone shows them all")
    return 0


def _band(listing: Listing) -> str:
    return "-".join(f"{limit:g}" for limit in dict.fromkeys(listing.band))


def _csv_row(p: Listing) -> list[str]:
    services, aliases = "; ".join(p.services), "; ".join(p.aliases)
    return [p.name, p.date, _band(p), services, p.title, p.about, p.station, p.provenance.kind, aliases]


def _table(found: list[Listing]) -> str:
    """One table, with a heading above each kind of station."""
    rows, headings = [["pattern", "year", "GHz", "from", "for"]], {}
    for station in (*STATIONS, ""):
        group = [p for p in found if (p.station if p.station in STATIONS else "") == station]
        group.sort(key=lambda p: _ORDER.index(p.provenance.kind) if p.provenance.kind in _ORDER else 0)
        if group:
            headings[len(rows)] = f"{station or 'other'} stations".capitalize()
        for _, same_file in itertools.groupby(group, key=lambda listing: listing.path):
            rows += _rows(list(same_file))
    lines = output.as_table(rows).split("\n")
    column = lines[0].rindex("for")
    return "\n".join(
        (f"\n{headings[index]}\n" if index in headings else "") + _wrapped(line, column)
        for index, line in enumerate(lines)
    )


def _rows(listings: list[Listing]) -> Iterator[list[str]]:
    """One file's patterns. The first row says what they share, and the bare id stands for it."""
    first = listings[0]
    spec, is_default = Path(first.path).stem, "/" not in first.name
    text = first.title or first.about * is_default
    text += _older_names(first.aliases if is_default else ())
    text += "" if Path(first.path).is_relative_to(BUNDLED) else f" [{short_path(first.path)}]"
    yield [spec if is_default else f"{spec}/", first.date[:4], _band(first), first.provenance.kind, text]
    for listing in listings[is_default:]:
        own = tuple(alias for alias in listing.aliases if not is_default or alias not in first.aliases)
        yield [f"  {listing.name}", "", "", "", f"  {listing.about}{_older_names(own)}"]


def _older_names(aliases: tuple[str, ...]) -> str:
    return f" (also {', '.join(aliases)})" if aliases else ""


def _wrapped(line: str, column: int) -> str:
    """On a terminal, a long description stays in its column, or goes below if that is too narrow."""
    width = shutil.get_terminal_size().columns
    if len(line) <= width or not (sys.stdout and sys.stdout.isatty()):
        return line
    if width - column < _NARROWEST_TEXT:
        lines = textwrap.wrap(line[column:].strip(), width, initial_indent=_BELOW, subsequent_indent=_BELOW)
        return "\n".join([line[:column].rstrip(), *lines])
    lines = textwrap.wrap(line[column:], width - column, subsequent_indent="    ")
    return line[:column] + f"\n{' ' * column}".join(lines)
