"""Searches the catalogue. It reads only each file's YAML, so it needs neither sympy nor the schema."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from sidelobe.language import catalogue
from sidelobe.language.provenance import KINDS, STATIONS, Provenance, aliases_of, provenance_of, stations_of
from sidelobe.support.errors import InputError, SidelobeError, SidelobeWarning, suggest

# IEEE's letters, in GHz.
_LETTER_BANDS = {
    "L": (1.0, 2.0),
    "S": (2.0, 4.0),
    "C": (4.0, 8.0),
    "X": (8.0, 12.0),
    "Ku": (12.0, 18.0),
    "K": (18.0, 27.0),
    "Ka": (27.0, 40.0),
    "V": (40.0, 75.0),
    "W": (75.0, 110.0),
}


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
    *words: str,
    name: str | None = None,
    service: str | None = None,
    frequency: float | str | None = None,
    band: str | None = None,
    station: str | None = None,
    provenance: str | None = None,
) -> list[Listing]:
    """The bundled patterns and those on SIDELOBE_PATH that meet every criterion.

    `words` are sought in the names, older names and description. A pattern with no stated band fits any
    `frequency`, and no `band`, which is a letter such as "Ku" or a range in GHz such as "10.7:12.75".
    """
    paths = sorted(catalogue.known_files().values(), key=lambda path: catalogue.natural_order(path.name))
    found = [listing for path in paths for listing in _listings(path)]
    if service is not None:
        wanted = _services(service, found)
        found = [listing for listing in found if wanted.intersection(listing.services)]
    if frequency is not None:
        gigahertz = _gigahertz(frequency)
        found = [
            listing
            for listing in found
            if not listing.band or listing.band[0] <= gigahertz <= listing.band[-1]
        ]
    if band is not None:
        ends = _band(band)
        found = [listing for listing in found if listing.band and _share(listing.band, ends)]
    if station is not None:
        station = _one_of(station, STATIONS, "station")
        found = [listing for listing in found if listing.station == station]
    if provenance is not None:
        provenance = _one_of(provenance, KINDS, "provenance")
        found = [listing for listing in found if listing.provenance.kind == provenance]
    if name:
        found = [p for p in found if any(_key(name) in _key(own) for own in (p.name, *p.aliases))]
    for word in words:
        found = [
            p
            for p in found
            if _key(word) in _key(" ".join([p.name, p.title, p.about, *p.services, *p.aliases]))
        ]
    return found


def _services(service: str, listings: list[Listing]) -> set[str]:
    known = sorted({offered for listing in listings for offered in listing.services})
    # "fixed" is a service of its own, not a search for "fixed-satellite".
    wanted = {s for s in known if _key(s) == _key(service)} or {s for s in known if _key(service) in _key(s)}
    if not wanted:
        raise InputError(f'no pattern is for the service "{service}"; {suggest(service, known, "services")}')
    return wanted


def _gigahertz(value: float | str) -> float:
    # Units need NumPy, which takes longer to import than the whole catalogue takes to read.
    from sidelobe.support.quantities import one_number

    return one_number(value, "GHz", "frequency")


def _band(band: str) -> tuple[float, float]:
    by_letter = {letter.lower(): ends for letter, ends in _LETTER_BANDS.items()}
    if ends := by_letter.get(_key(str(band)).removesuffix("band")):
        return ends
    try:
        found = [_gigahertz(end) for end in re.split(r"[:–-]", str(band))]
    except InputError:
        found = []
    if not (1 <= len(found) <= 2 and 0 <= found[0] <= found[-1]):
        raise InputError(
            f'"{band}" is no band; write an ascending range in GHz such as 10.7:12.75, '
            f"or one of {', '.join(_LETTER_BANDS)}"
        )
    return found[0], found[-1]


def _share(a: tuple[float, ...], b: tuple[float, ...]) -> bool:
    """Two bands that only touch share nothing, unless one is a single frequency."""
    low, high = max(a[0], b[0]), min(a[-1], b[-1])
    return low < high or (low == high and (a[0] == a[-1] or b[0] == b[-1]))


def _one_of(value: str, known: tuple[str, ...], what: str) -> str:
    for option in known:
        if _key(option) == _key(str(value)):
            return option
    raise InputError(f'the {what} cannot be "{value}"; {suggest(str(value), known, "allowed")}')


def _key(text: str) -> str:
    return catalogue.name_key(text).replace("-", "")


def _listings(path: Path) -> Iterator[Listing]:
    try:
        root = catalogue.read_heading(path)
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
