"""YAML text as a tree that remembers positions and each scalar's spelling."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

import yaml

from sidelobe.support.errors import Place, Problem, SpecError

MAX_BYTES = 200_000
MAX_DEPTH = 30
MAX_VALUES = 20_000

_TOO_DEEP = f"nested deeper than the limit of {MAX_DEPTH} levels"
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NUMBER = re.compile(r"[-+]?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE][-+]?[0-9]{1,2})?")
_BOOLEANS = {"true": True, "false": False}


@dataclass
class Entry:
    """A mapping (`fields`), a list (`items`) or a scalar (`text`)."""

    place: Place
    text: str = ""
    quoted: bool = False
    fields: dict[str, Entry] | None = None
    items: list[Entry] | None = None
    key_places: dict[str, Place] = field(default_factory=dict)
    size: int = 1
    length: int = 0
    depth: int = 0

    @property
    def is_scalar(self) -> bool:
        return self.fields is None and self.items is None

    def get(self, key: str) -> Entry | None:
        return (self.fields or {}).get(key)

    def string(self, key: str, default: str = "") -> str:
        entry = self.get(key)
        return " ".join(entry.text.split()) or default if entry else default

    def listed(self, key: str) -> list[Entry]:
        """The list under a key; a lone value counts as a list of one."""
        entry = self.get(key)
        if entry is None:
            return []
        return [entry] if entry.items is None else entry.items

    def strings(self, key: str) -> tuple[str, ...]:
        """The texts listed under a key, without repeats."""
        return tuple(dict.fromkeys(" ".join(entry.text.split()) for entry in self.listed(key)))

    def named(self, key: str) -> Iterator[tuple[str, Place, Entry]]:
        entry = self.get(key)
        if entry and entry.fields:
            for name, value in entry.fields.items():
                yield name, entry.key_places[name], value

    def to_json(self) -> Any:
        """Plain data, with only numbers, true and false typed: `no` and `2013-12` stay text."""
        if self.fields is not None:
            return {key: value.to_json() for key, value in self.fields.items()}
        if self.items is not None:
            return [item.to_json() for item in self.items]
        if self.quoted:
            return self.text
        number = self.text.replace("−", "-")
        if _NUMBER.fullmatch(number):
            return float(number)
        return _BOOLEANS.get(self.text.lower(), self.text or None)


class _Composer:
    def __init__(self, text: str, path: str) -> None:
        self.path = path
        self.lines = text.split("\n")
        self.events: Iterator[Any] = iter(yaml.parse(text, _LOADER))
        self.anchors: dict[str, Entry] = {}
        self.values = self.characters = 0
        self.problems: list[Problem] = []

    def place(self, mark: Any, width: int = 1) -> Place:
        line = min(mark.line, len(self.lines) - 1)
        return Place(self.path, line + 1, mark.column + 1, self.lines[line], width)

    def refuse(self, place: Place, message: str, remedy: str) -> NoReturn:
        raise SpecError([*self.problems, Problem(place, message, remedy)])

    def document(self) -> Entry:
        roots = [self.entry(event, 0) for event in self.events if isinstance(event, yaml.NodeEvent)]
        roots = [root for root in roots if root.text or not root.is_scalar]
        if len(roots) > 1:
            self.refuse(roots[1].place, "a second YAML document", "keep one spec to a file")
        if not roots or roots[0].fields is None:
            self.refuse(
                Place(self.path), "this is not a spec", 'a spec begins with "format: 1" and "id: ..."'
            )
        return roots[0]

    def entry(self, event: Any, depth: int) -> Entry:
        place = self.place(event.start_mark)
        is_alias = isinstance(event, yaml.AliasEvent)
        if is_alias and event.anchor not in self.anchors:
            self.refuse(place, f"*{event.anchor} is not defined above", "define it first, or quote the text")
        entry = self.anchors[event.anchor] if is_alias else Entry(place)
        self.values += entry.size
        self.characters += entry.length if is_alias else len(getattr(event, "value", ""))
        if self.values > MAX_VALUES or self.characters > MAX_BYTES:
            message = (
                f"more than the limit of {MAX_VALUES} values or {MAX_BYTES} characters, with aliases expanded"
            )
            self.refuse(place, message, "split the file, and reuse patterns with `use`")
        if depth + entry.depth > MAX_DEPTH:
            self.refuse(place, _TOO_DEEP, "flatten the file")
        if is_alias:
            return entry
        if event.tag:
            self.refuse(place, f"the YAML tag {event.tag} is not allowed", "remove it, or quote the text")
        if isinstance(event, yaml.ScalarEvent):
            entry.text, entry.quoted, entry.length = event.value, bool(event.style), len(event.value)
            quote = int(event.style in ("'", '"'))
            entry.place = replace(place, column=place.column + quote, width=len(event.value))
        else:
            self.fill(entry, isinstance(event, yaml.MappingStartEvent), depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = entry
        return entry

    def fill(self, entry: Entry, is_mapping: bool, depth: int) -> None:
        children = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            children.append(self.entry(event, depth))
        entry.size += sum(child.size for child in children)
        entry.length = sum(child.length for child in children)
        entry.depth = 1 + max((child.depth for child in children), default=0)
        if not is_mapping:
            entry.items = children
            return
        entry.fields = {}
        for key, value in zip(children[::2], children[1::2], strict=True):
            if key.text in entry.fields:
                remedy = f"it is already set at line {entry.key_places[key.text].line}; keep one"
                self.problems.append(Problem(key.place, f'duplicate key "{key.text}"', remedy))
            else:
                entry.fields[key.text], entry.key_places[key.text] = value, key.place


def read_document(text: str, path: str) -> tuple[Entry, list[Problem]]:
    """The file's tree and its duplicate keys. Broken YAML raises SpecError."""
    # Text pasted from a web page is often indented with no-break spaces.
    text = text.replace("\u00a0", " ")
    try:
        composer = _Composer(text, path)
        return composer.document(), composer.problems
    except yaml.MarkedYAMLError as error:
        place = composer.place(error.problem_mark)
        if "nesting" in str(error.problem):
            composer.refuse(place, _TOO_DEEP, "flatten the file")
        remedy = (
            "indent with spaces, not tabs"
            if "\t" in place.source
            else 'check the indentation and brackets, and put quotes round text that holds ": " or " #"'
        )
        raise SpecError([Problem(place, f"not valid YAML: {error.problem}", remedy)]) from None
    except yaml.YAMLError:
        control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start()) + 1 if control else 1
        raise SpecError([Problem(Place(path, line), "a control character", "delete it")]) from None
