"""What the page knows of one pattern: a line for the search, and a script that it loads on demand."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from sidelobe.api.objects import Antenna, Pattern, core_of, split_values
from sidelobe.coding.routine import Routine
from sidelobe.language.model import Definition, Parameter, Spec
from sidelobe.maths.points import Points
from sidelobe.plots.labels import column_of
from sidelobe.probing.draws import draws, example_points
from sidelobe.sheets.as_html import as_html
from sidelobe.sheets.document import build
from sidelobe.support.errors import InputError
from sidelobe.support.units import number_text
from sidelobe.website.functions import maker_of, routines

_NAMESPACE = ' xmlns="http://www.w3.org/1998/Math/MathML"'


def as_script(data: Any) -> str:
    """JSON in ASCII that cannot end a script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def listing(pattern: Pattern) -> dict[str, Any]:
    core = core_of(pattern)
    spec, definition = core.spec, core.definition
    tags = [*spec.services, spec.stations.get(core.key, ""), *spec.aliases.get(core.key, ()), spec.date]
    return {
        "name": pattern.name,
        "about": ": ".join(filter(None, [spec.title, definition.about])),
        "tags": " ".join(tags),
        "isSecondHand": any(one.provenance.is_second_hand for one in _sources(spec, definition)),
    }


def _sources(spec: Spec, definition: Definition) -> Iterator[Spec]:
    yield spec
    for use in definition.uses():
        yield from _sources(*spec.target(use))


def script(pattern: Pattern) -> str:
    core = core_of(pattern)
    ways, axis = routines(core.spec, core.key), core.definition.axis
    taken = {name for way in ways for name in way.instance.given} | set(pattern.angles)
    facts = {
        "axis": asdict(axis) | {"words": axis.words},
        "fields": [_field(item, ways[0]) for name, item in core.definition.inputs.items() if name in taken],
        "example": _example(pattern, ways),
        "ways": [
            {
                "names": [item.name for item in way.parameters if item.name not in way.defaults],
                "unit": way.output.unit,
                "quantity": way.output.about,
                "column": column_of(way.output),
            }
            for way in ways
        ],
        "sheet": as_html(build((pattern,))).replace(_NAMESPACE, ""),
    }
    # The sheet is most of the file, and a file of its own needs no "<" escaped.
    data = json.dumps(facts, separators=(",", ":"))
    makers = ",\n".join(map(maker_of, ways))
    return f'"use strict";\nSidelobe.define({as_script(pattern.name)}, {data}, [\n{makers}]);\n'


def _field(item: Parameter, usual: Routine) -> dict[str, Any]:
    return {
        "name": item.name,
        "about": item.about,
        "unit": "deg" if item in usual.angles else item.unit,
        "kind": "table" if item.is_table else "switch" if item.is_switch else "number",
        "choices": item.choices,
        "fallback": usual.defaults.get(item.name),
    }


def _example(pattern: Pattern, ways: Sequence[Routine]) -> dict[str, str]:
    """An antenna to start from, as it would be typed; if possible, in the usual parameters."""
    for points in _candidates(pattern):
        for way in ways:
            names = [item.name for item in way.parameters if item.name not in way.defaults]
            for point in (point for point in points if point.keys() >= set(names)):
                values = {name: point[name] for name in names}
                with contextlib.suppress(InputError):
                    Antenna(pattern, values, True)
                    return {n: str(x) if isinstance(x, Points) else number_text(x) for n, x in values.items()}
    return {}


def _candidates(pattern: Pattern) -> Iterator[list[dict[str, Any]]]:
    yield [split_values(pattern, point)[0] for point in example_points(core_of(pattern).definition)]
    yield [draw.parameters for draw in draws(pattern, 4)]
