"""The generated JavaScript for each way in which a visitor may give a pattern's parameters."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator

from sidelobe.coding.javascript import JavaScriptWriter
from sidelobe.coding.routine import Demand, Routine
from sidelobe.coding.writer import helpers_of, one_line
from sidelobe.evaluate.screening import testable_rules
from sidelobe.language.model import Spec
from sidelobe.language.ways import ways_of
from sidelobe.support.errors import InputError

MAX_WAYS = 24


class WarningRoutine(Routine):
    """It also tests the scope rules that only warn."""

    def _antenna_demands(self) -> Iterator[Demand]:
        yield from super()._antenna_demands()
        self.warnings = {
            f"{self.title} ({rule.require.ref}) expects {rule.require}. {rule.why}": condition
            for rule, condition in testable_rules(self.instance)
            if rule.is_warning
        }
        yield from (Demand(message, condition) for message, condition in self.warnings.items())


class _PageWriter(JavaScriptWriter):
    """Browsers load no module from a file, so this is a plain function. The page holds the helpers, once."""

    routine: WarningRoutine
    keywords = JavaScriptWriter.keywords | {"warn"}

    def comment(self, text: str) -> str:
        return ""

    def helpers(self) -> list[str]:
        return []

    def refuse(self, condition: str, message: str, is_of_direction: bool = False) -> list[str]:
        if message in self.routine.warnings:
            return [f"if ({condition}) warn({json.dumps(one_line(message))});"]
        return super().refuse(condition, message, is_of_direction)


def shared_helpers() -> str:
    return "\n".join(helpers_of(JavaScriptWriter.library).values())


def maker_of(routine: WarningRoutine) -> str:
    """An expression: given a function that takes warnings, it returns the gain function."""
    source = _PageWriter(routine, "gain").source().strip().removeprefix("export ")
    lines = filter(None, map(str.strip, source.splitlines()))
    return "\n".join(["(warn) => {", *lines, "return gain; }"])


def routines(spec: Spec, key: str) -> list[WarningRoutine]:
    """The usual parameters first. A way that only respells another, as with a wavelength, is left out."""
    first = WarningRoutine(spec, key)
    usual, parameters = first.instance.given, spec.patterns[key].parameters
    others = [
        way.given
        for way in ways_of(spec, key).all
        if way.given not in (usual, frozenset()) and not any(parameters[n].equals for n in way.given - usual)
    ]
    others.sort(key=lambda given: (len(given ^ usual), sorted(given)))
    found = [first]
    for given in others[: MAX_WAYS - 1]:
        with contextlib.suppress(InputError):
            found.append(WarningRoutine(spec, key, [name for name in parameters if name in given]))
    return found
