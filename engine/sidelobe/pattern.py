"""A pattern, opened by name."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sidelobe.antenna import Antenna
from sidelobe.errors import InputError, SidelobeWarning, suggest
from sidelobe.evaluate.containers import in_unit
from sidelobe.evaluate.parameters import by_name
from sidelobe.files import PathLike
from sidelobe.spec import loader
from sidelobe.spec.model import Spec


class Pattern:
    """One pattern of a spec. Get it from `sidelobe.load`."""

    def __init__(self, spec: Spec, name: str) -> None:
        self._spec, self._key, self._definition = spec, name, spec.patterns[name]

    @property
    def name(self) -> str:
        """The full name, with the edition."""
        return self._spec.full_name(self._key)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names that `bind` takes."""
        return tuple(self._definition.parameters)

    @property
    def angles(self) -> tuple[str, ...]:
        """The second angles that `Antenna.gain` takes."""
        return tuple(self._definition.angles)

    def bind(self, /, *, strict: bool = True, **parameters: Any) -> Antenna:
        """The pattern for one antenna, or for arrays of them.

        An antenna outside the text's scope raises ScopeError, or only warns if `strict` is false.
        """
        given = by_name(self._definition, self.name, parameters)
        units = self._definition.parameters
        antenna = Antenna(
            self, {name: in_unit(value, units[name].unit, name) for name, value in given.items()}, strict
        )
        for message in antenna._warnings():
            warnings.warn(message, SidelobeWarning, stacklevel=2)
        return antenna

    def __repr__(self) -> str:
        return f"<Pattern {self.name}>"

    def _repr_latex_(self) -> str:
        from sidelobe.sheets.notebook import notebook_latex

        return notebook_latex(self._spec, self._definition)

    def __reduce__(self) -> tuple[Callable[..., Pattern], tuple[Any, ...]]:
        # The text travels too: a worker may lack the file.
        return _restore, (loader.pack(self._spec), self._key)


def _restore(packed: loader.Packed, name: str) -> Pattern:
    return Pattern(loader.unpack(packed), name)


def load(name: PathLike) -> Pattern:
    """Open "ID/pattern" or "file.yaml/pattern". Without its edition, an ID means the newest."""
    spec, pattern = loader.Files().open(name)
    return Pattern(spec, loader.choose_pattern(spec, pattern))


def split_values(pattern: Pattern, values: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The antenna's parameters and the second angles, from one mapping of both."""
    angles = {name: value for name, value in values.items() if name in pattern.angles}
    return {name: value for name, value in values.items() if name not in angles}, angles


def bind_each(
    patterns: Sequence[Pattern], values: Mapping[str, Any], strict: bool
) -> tuple[list[Antenna], dict[str, Any]]:
    """Each pattern bound to the values that it takes, and the second angles among the values."""
    known = list(
        dict.fromkeys(name for pattern in patterns for name in (*pattern.parameters, *pattern.angles))
    )
    for name in values:
        if name not in known:
            raise InputError(f'no pattern here takes "{name}"; {suggest(name, known, "they take")}')
    antennas = [
        p.bind(strict=strict, **{n: v for n, v in values.items() if n in p.parameters}) for p in patterns
    ]
    return antennas, {
        name: value for name, value in values.items() if any(name in p.angles for p in patterns)
    }
