"""`sidelobe list`."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import asdict

from sidelobe.api.search import patterns
from sidelobe.cli import output
from sidelobe.language.catalogue import BUNDLED
from sidelobe.support.errors import short_path


def run(arguments: Namespace) -> int:
    found = patterns(
        *arguments.words, name=arguments.name, service=arguments.service, frequency=arguments.frequency
    )
    bands = ["-".join(f"{limit:g}" for limit in dict.fromkeys(listing.band)) for listing in found]
    if arguments.format == "json":
        output.emit(output.as_json([asdict(listing) for listing in found]))
    elif arguments.format == "csv":
        rows = [
            [p.name, p.date, band, "; ".join(p.services), p.title, p.about]
            for p, band in zip(found, bands, strict=True)
        ]
        output.emit(output.as_csv(["name", "date", "band_ghz", "services", "title", "about"], rows))
    else:
        rows, previous = [["pattern", "date", "GHz", "for"]], ""
        for listing, band in zip(found, bands, strict=True):
            origin = "" if listing.path.startswith(str(BUNDLED)) else f" [{short_path(listing.path)}]"
            is_only = sum(other.path == listing.path for other in found) == 1 and "/" not in listing.name
            text = ": ".join(filter(None, [listing.title, "" if is_only else listing.about])) + origin
            rows.append(
                [listing.name, listing.date, band, f"  {listing.about}" if listing.path == previous else text]
            )
            previous = listing.path
        output.emit(output.as_table(rows))
    if not found:
        output.note("no pattern matches; `sidelobe list` alone shows them all")
    return 0
