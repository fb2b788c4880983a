"""A pattern without its words, for recognising one that is written just like another.

The model is walked field by field, so a field that is added to it counts until it is listed here.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from sidelobe.language.model import Definition, Formula, Spec, Use
from sidelobe.language.syntax import Node

# No gain and no refusal depends on these.
_WORDS = {"place", "about", "ref", "reading", "why", "symbol", "examples", "bounds", "step", "steps"}
# What the argument, or else the comparison of lines, accounts for.
_UNDERSTOOD = {
    *("name", "parameters", "angles", "derived", "scope", "body", "limits", "peak", "aperture", "acceptance"),
    *("flaws", "kind", "given", "unit", "range", "defaults", "equals", "choices", "is_switch", "is_rotation"),
    *("alternatives", "when", "value", "require", "is_warning", "gain", "undefined", "use", "cases", "level"),
    *("formula", "low", "high", "scale", "node", "is_closed", "percent", "ranges"),
    *("axis", "low_is_closed", "high_is_closed", "takes_ends", "is_integer", "is_table", "output", "without"),
}


def outline(spec: Spec, item: Any) -> Hashable:
    if isinstance(item, Formula):
        return item.tree
    if isinstance(item, Use):
        return outline(spec, item.replacing), outline(*spec.target(item))
    if isinstance(item, Mapping):
        return outline(spec, tuple(item.items()))
    if isinstance(item, tuple | list):
        return tuple(outline(spec, part) for part in item)
    if dataclasses.is_dataclass(item) and not isinstance(item, Node):
        # The same text may have other gains in another format, as 0/0 does.
        kind = spec.version if isinstance(item, Definition) else type(item).__name__
        return kind, *(outline(spec, getattr(item, field.name)) for field in _fields(item))
    leaf: Hashable = item
    return leaf


def unknown_parts(spec: Spec, item: Any) -> Iterator[tuple[str, Hashable]]:
    """The fields that are set, and of which `diff` does not know the meaning."""
    if isinstance(item, Use):
        yield from unknown_parts(*spec.target(item))
    elif isinstance(item, Mapping | tuple):
        for part in item.values() if isinstance(item, Mapping) else item:
            yield from unknown_parts(spec, part)
    elif dataclasses.is_dataclass(item) and not isinstance(item, Formula | Node):
        for field in _fields(item):
            value = getattr(item, field.name)
            if field.name in _UNDERSTOOD:
                yield from unknown_parts(spec, value)
            elif value != field.default:
                yield field.name, outline(spec, value)


def _fields(item: Any) -> list[dataclasses.Field[Any]]:
    skipped = _WORDS | {"name"} if isinstance(item, Definition) else _WORDS
    return [field for field in dataclasses.fields(item) if field.name not in skipped]
