"""Pattern and Antenna: thin public faces on the cores that do the work."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, overload

from sidelobe.evaluate.containers import in_unit
from sidelobe.evaluate.cores import AntennaCore, PatternCore
from sidelobe.evaluate.explain import Explanation
from sidelobe.evaluate.given_points import as_points
from sidelobe.evaluate.parameters import by_name
from sidelobe.evaluate.quick import Screened
from sidelobe.language import loader
from sidelobe.language.model import Spec
from sidelobe.language.provenance import Provenance
from sidelobe.support.errors import InputError, SidelobeWarning, suggest
from sidelobe.support.files import PathLike
from sidelobe.typeset.notebook import notebook_latex

_BY_NAME: Any = object()


class Pattern:
    """One pattern of a spec. Get it from `sidelobe.load`."""

    def __init__(self, spec: Spec, name: str) -> None:
        self._core = PatternCore(spec, name)

    @property
    def name(self) -> str:
        """The full name, with the edition."""
        return self._core.name

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names that `bind` takes."""
        return tuple(self._core.definition.parameters)

    @property
    def angles(self) -> tuple[str, ...]:
        """The second angles that `Antenna.gain` takes."""
        return tuple(self._core.definition.angles)

    @property
    def main_angle(self) -> str:
        """The angle that `Antenna.gain` takes first."""
        return self._core.definition.axis.name

    @property
    def provenance(self) -> Provenance:
        """What the spec was written from: its `kind` and `sources`, and as text, what that means for you."""
        return self._core.spec.provenance

    def bind(self, /, *, strict: bool = True, **parameters: Any) -> Antenna:
        """The pattern for one antenna, or for arrays of them.

        An antenna outside the text's scope raises ScopeError, or only warns if `strict` is false.
        """
        binder = self._core.binder(tuple(parameters))
        if binder and (screened := binder(*parameters.values())):
            return Antenna(self, screened, strict)
        given = by_name(self._core.definition, self.name, parameters)
        declared = self._core.definition.parameters
        for name, value in given.items():
            is_table = declared[name].is_table
            given[name] = (
                as_points(value, name, self._core.definition.output.when_given(given).unit)
                if is_table
                else in_unit(value, declared[name].unit, name)
            )
        antenna = Antenna(self, given, strict)
        for message in core_of(antenna).warnings():
            warnings.warn(message, SidelobeWarning, stacklevel=2)
        return antenna

    def __repr__(self) -> str:
        return f"<Pattern {self.name}>"

    def _repr_latex_(self) -> str:
        return notebook_latex(self._core.spec, self._core.definition)

    def __reduce__(self) -> tuple[Callable[..., Pattern], tuple[Any, ...]]:
        return _pattern_of, (self._core,)


class Antenna:
    """Get it from `Pattern.bind`. It never changes, so threads may share it."""

    def __init__(self, pattern: Pattern, given: Mapping[str, Any] | Screened, strict: bool) -> None:
        self._pattern, self._core = pattern, AntennaCore(core_of(pattern), given, strict)

    @property
    def pattern(self) -> Pattern:
        return self._pattern

    @property
    def unit(self) -> str:
        """The unit of what `gain` returns: dBi, unless the text gives something else."""
        return self._core.output.unit

    @property
    def derived(self) -> Mapping[str, Any]:
        """Every parameter and intermediate value, as floats or arrays, with any second angle at 0."""
        return self._core.derived

    @overload
    def gain(self, angle: float, /, *, out: None = None) -> float: ...

    @overload
    def gain(self, angle: Any = None, /, *, out: Any = None, **angles: Any) -> Any: ...

    def gain(self, angle: Any = _BY_NAME, /, *, out: Any = None, **angles: Any) -> Any:
        """The gain at the text's own angles in degrees; NaN where the text defines none.

        The main angle goes first, or by its name. Second angles are keywords, and point along the boresight
        unless given. Everything broadcasts as in NumPy.
        """
        if type(angle) is float and out is None:
            result = self._core.one_direction(angle, angles) if angles else self._core.one_angle(angle)
            if result is not None:
                return result
        if angle is _BY_NAME:
            angle = self._core.main_angle_among(angles)
        return self._core.gain(angle, out, angles)

    def gain_towards(
        self,
        azimuth: Any,
        elevation: Any,
        pointing: Any = (0, 0),
        roll: Any = 0,
        *,
        out: Any = None,
        **angles: Any,
    ) -> Any:
        """The gain towards a direction, for any pattern. The angles are those of `off_axis`.

        `pointing` is the boresight's azimuth and elevation. Keywords give second angles that are not
        part of the direction.
        """
        return self._core.gain_towards((pointing, azimuth, elevation, roll), out, angles)

    def explain(self, angle: Any = _BY_NAME, /, **angles: float) -> Explanation:
        """The segment, clause and formula behind the gain in one direction."""
        return self._core.explain(self._core.main_angle_among(angles) if angle is _BY_NAME else angle, angles)

    def __repr__(self) -> str:
        return f"<Antenna {self._pattern.name} {self._core.typed()}>"

    def _repr_latex_(self) -> str:
        return notebook_latex(self._core.pattern.spec, self._core.pattern.definition)

    def __reduce__(self) -> tuple[type[Antenna], tuple[Any, ...]]:
        return Antenna, (self._pattern, self._core.given, self._core.strict)


@overload
def core_of(public: Pattern) -> PatternCore: ...


@overload
def core_of(public: Antenna) -> AntennaCore: ...


def core_of(public: Pattern | Antenna) -> PatternCore | AntennaCore:
    """The tools' one way behind a public object."""
    return public._core  # noqa: SLF001


def _pattern_of(core: PatternCore) -> Pattern:
    return Pattern(core.spec, core.key)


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
