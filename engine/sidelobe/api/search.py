"""Searches the catalogue. It reads only each file's YAML, so it needs neither sympy nor the schema."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from sidelobe.language import catalogue
from sidelobe.language.document import MAX_BYTES, read_document
from sidelobe.language.provenance import Provenance, aliases_of, provenance_of, stations_of
from sidelobe.support.errors import InputError, SidelobeError, SidelobeWarning, suggest
from sidelobe.support.files import read_text
from sidelobe.support.quantities import one_number


@dataclass(frozen=True)
class Listing:
    """`band` is the lowest and highest frequency in GHz, or empty where the text states none."""

    name: str
    date: str
    services: tuple[str, ...]
    band: tuple[float, ...]
    title: str
    about: str
    path: str
    station: str = ""
    provenance: Provenance = field(default_factory=Provenance)
    aliases: tuple[str, ...] = ()


def patterns(
    *words: str, name: str | None = None, service: str | None = None, frequency: float | str | None = None
) -> list[Listing]:
    """The bundled patterns and those on SIDELOBE_PATH that meet every criterion.

    `words` are sought in the name and description. A pattern with no stated band fits any `frequency`.
    """
    paths = sorted(catalogue.known_files().values(), key=lambda path: catalogue.natural_order(path.name))
    found = [listing for path in paths for listing in _listings(path)]
    if service is not None:
        known = sorted({offered for listing in found for offered in listing.services})
        # "fixed" is a service of its own, not a search for "fixed-satellite".
        wanted = {s for s in known if _key(s) == _key(service)} or {
            s for s in known if _key(service) in _key(s)
        }
        if not wanted:
            raise InputError(
                f'no pattern is for the service "{service}"; {suggest(service, known, "services")}'
            )
        found = [listing for listing in found if wanted.intersection(listing.services)]
    if frequency is not None:
        gigahertz = one_number(frequency, "GHz", "frequency")
        found = [
            listing
            for listing in found
            if not listing.band or listing.band[0] <= gigahertz <= listing.band[-1]
        ]
    return [
        listing
        for listing in found
        if _key(name or "") in _key(listing.name)
        and all(
            _key(word) in _key(" ".join([listing.name, listing.title, listing.about, *listing.services]))
            for word in words
        )
    ]


def _key(text: str) -> str:
    return catalogue.name_key(text).replace("-", "")


def _listings(path: Path) -> Iterator[Listing]:
    try:
        root, _ = read_document(read_text(path, MAX_BYTES), str(path))
    except SidelobeError as error:
        warnings.warn(
            f"left out a file that cannot be read: {str(error).splitlines()[0]}",
            SidelobeWarning,
            stacklevel=4,
        )
        return
    named = list(root.named("patterns"))
    services = tuple(entry.text for entry in root.listed("services"))
    band = tuple(value for entry in root.listed("band") if isinstance(value := entry.to_json(), float))
    stations, aliases = stations_of(root), aliases_of(root)
    for key, _, entry in named:
        name = path.stem if len(named) == 1 or key == root.string("default") else f"{path.stem}/{key}"
        yield Listing(
            name,
            root.string("date"),
            services,
            band,
            root.string("title"),
            entry.string("about"),
            str(path),
            stations[key],
            provenance_of(root),
            aliases[key],
        )
