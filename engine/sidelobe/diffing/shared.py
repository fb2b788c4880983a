"""Compares two files of declarations that specs `include`.

Such a file has no pattern, and may name what only the including spec declares. So no algebra is tried,
and whatever is not written alike counts as a change.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from sidelobe.diffing.changes import Change
from sidelobe.language.document import Entry, read_document
from sidelobe.support.errors import SpecError

_SECTIONS = ("parameters", "angles")
_WORDS = ("about", "ref", "symbol")


@dataclass(frozen=True)
class Shared:
    """Each declaration's keys with their values as written, by section and name."""

    declared: dict[tuple[str, str], dict[str, str]]

    @staticmethod
    def read(text: str, path: str) -> Shared | None:
        """None for a spec, and for any other kind of YAML."""
        try:
            root, problems = read_document(text, path)
        except SpecError:
            return None
        if not root.fields or not root.fields.keys() <= set(_SECTIONS):
            return None
        if problems:
            raise SpecError(problems)
        return Shared(
            {
                (section, name): {k: _written(v) for k, v in (entry.fields or {}).items() if k not in _WORDS}
                for section in _SECTIONS
                for name, _, entry in root.named(section)
            }
        )


def shared_changes(old: Shared | None, new: Shared | None) -> Iterator[Change]:
    before, after = (side.declared if side else {} for side in (old, new))
    for section, name in {**before, **after}:
        a, b = before.get((section, name)), after.get((section, name))
        if a != b:
            yield Change("", "shared declaration", name, _listed(section, a), _listed(section, b))
    # The first angle is the main one, and estimates are tried in order.
    orders = [
        [name for key in own if key in other for name in key[1:]]
        for own, other in ((before, after), (after, before))
    ]
    if orders[0] != orders[1]:
        yield Change("", "order", "the shared declarations", ", ".join(orders[0]), ", ".join(orders[1]))


def _listed(section: str, keys: dict[str, str] | None) -> str:
    if keys is None:
        return ""
    return "; ".join([f"in {section}", *(f"{key}: {value}" for key, value in keys.items())])


def _written(entry: Entry) -> str:
    if entry.fields is not None:
        return ", ".join(f"{k}: {_written(v)}" for k, v in entry.fields.items() if k not in _WORDS)
    if entry.items is not None:
        return f"[{', '.join(map(_written, entry.items))}]"
    return " ".join(entry.text.split())
