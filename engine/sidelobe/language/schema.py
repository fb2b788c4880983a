"""Validation against the JSON Schema, with its findings reworded for a spec's author."""

from __future__ import annotations

import functools
import itertools
import json
from collections.abc import Iterator
from typing import Any

import jsonschema

from sidelobe.language import remedies
from sidelobe.language.catalogue import BUNDLED
from sidelobe.language.document import Entry
from sidelobe.support.errors import Problem, SpecError, closest, suggest

FORMAT = 2
MAX_PROBLEMS = 100

_TYPE_WORDS = {
    "object": "a mapping (key: value)",
    "array": "a list",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}


@functools.cache
def _validator(version: int) -> Any:
    def since_format(validator: Any, first: int, *_: Any) -> Iterator[Any]:
        if version < first:
            yield jsonschema.ValidationError("too new")

    extend: Any = jsonschema.validators.extend
    kind = extend(jsonschema.Draft202012Validator, {"sinceFormat": since_format})
    return kind(json.loads((BUNDLED / "schema.json").read_text("utf-8")))


def version_of(root: Entry) -> int:
    return 2 if (entry := root.get("format")) and entry.to_json() in (2, "2") else 1


def schema_problems(root: Entry) -> list[Problem]:
    version = root.get("format")
    if version and isinstance(number := version.to_json(), float) and number > FORMAT:
        message = f"format {version.text} is newer than this Sidelobe, which reads formats 1 to {FORMAT}"
        raise SpecError([Problem(version.place, message, "upgrade Sidelobe")])
    errors = _validator(version_of(root)).iter_errors(root.to_json())
    return list(itertools.islice((p for error in errors for p in _reword(error, root)), MAX_PROBLEMS))


def _reword(error: Any, root: Entry) -> Iterator[Problem]:
    entry, place, name = root, root.place, "the file"
    for step in error.absolute_path:
        if isinstance(step, int):
            entry, name = (entry.items or [])[step], f"an item of {name}"
            place = entry.place
        else:
            place, entry, name = entry.key_places[step], (entry.fields or {})[step], f'"{step}"'
    properties, wanted = error.schema.get("properties", {}), error.validator_value
    present = entry.fields or {}

    def missing(key: str) -> Problem:
        return Problem(place, f'{name} lacks "{key}"', f"add it. {properties[key]['description']}")

    if error.validator == "additionalProperties":
        for key in present.keys() - properties.keys():
            is_split = present[key].to_json() is None
            remedy = "inside { }, put quotes round text that holds a comma; " * is_split
            remedy += suggest(key, properties, "keys allowed here")
            yield Problem(entry.key_places[key], f'unknown key "{key}" in {name}', remedy)
    elif error.validator == "sinceFormat":
        yield Problem(place, f"{name} is not in format 1", f"set `format: {wanted}` at the top of the file")
    elif error.validator == "required":
        yield from (missing(key) for key in wanted if key not in present)
    elif error.validator == "dependentRequired":
        yield from (missing(key) for cause in present for key in wanted.get(cause, ()) if key not in present)
    elif error.validator in ("oneOf", "anyOf"):
        if entry.fields is not None:
            keys = ", ".join(option["required"][0] for option in wanted)
            count = "exactly" if error.validator == "oneOf" else "at least"
            yield Problem(place, f"{name} needs {count} one of: {keys}", "add or remove a key")
    elif error.validator == "type":
        kinds = " or ".join(_TYPE_WORDS[kind] for kind in ([wanted] if isinstance(wanted, str) else wanted))
        state = "is empty; it must be" if error.instance is None else "must be"
        remedy = error.schema.get("description", "correct it")
        if "object" in wanted and properties:
            remedy += f" Its keys: {', '.join(properties)}"
        yield Problem(place, f"{name} {state} {kinds}", remedy)
    elif error.validator == "enum" and entry.quoted and entry.text in map(str, wanted):
        yield Problem(entry.place, f"{name} must be a number", "remove the quotes")
    elif error.validator == "enum":
        remedy = suggest(entry.text, map(str, wanted), "allowed")
        if name == '"unit"' and not closest(entry.text, wanted):
            remedy += f"; {remedies.for_unit(entry.text)}"
        yield Problem(entry.place, f'{name} cannot be "{entry.text}"', remedy)
    else:
        limit = "" if error.validator == "pattern" else f" ({error.validator}: {wanted})"
        yield Problem(
            entry.place, f"{name} is not valid{limit}", error.schema.get("description", "correct it")
        )
