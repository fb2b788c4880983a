"""Declarations that several specs share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from sidelobe.language import catalogue
from sidelobe.language.document import Entry, read_document
from sidelobe.support.errors import InputError, Problem, suggest

COMMON = catalogue.BUNDLED / catalogue.INCLUDES

_SHARED_KEYS = ("parameters", "angles")

# The path and the text of each included file.
Included = tuple[tuple[str, str], ...]


def find_included(name: str, beside: Path) -> Path:
    if catalogue.is_file_name(name):
        return catalogue.find_file(name, beside)
    known = {path.stem: path for path in catalogue.files_in(COMMON)}
    if name not in known:
        raise InputError(f"{suggest(name, known, 'bundled')}; a file of your own ends in .yaml")
    return known[name]


def merge_included(root: Entry, included: Included) -> Iterator[Problem]:
    """Puts the included declarations before the root's own, whose keys win."""
    for path, text in reversed(included):
        other, problems = read_document(text, path)
        yield from problems
        for key, place in other.key_places.items():
            if key not in _SHARED_KEYS:
                yield Problem(
                    place, f'"{key}" in an included file', f"it may hold {' and '.join(_SHARED_KEYS)}"
                )
        shared = replace(other, fields={key: entry for key in _SHARED_KEYS if (entry := other.get(key))})
        merged = _merged(shared, root, depth=3)
        root.fields, root.key_places = merged.fields, merged.key_places


def _merged(first: Entry, second: Entry, depth: int) -> Entry:
    if not depth or first.fields is None or second.fields is None:
        return second
    both = {
        key: _merged(first.fields[key], own, depth - 1)
        for key, own in second.fields.items()
        if key in first.fields
    }
    return replace(
        second, fields=first.fields | second.fields | both, key_places=first.key_places | second.key_places
    )
