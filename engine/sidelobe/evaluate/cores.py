"""What stands behind the public Pattern and Antenna, and is the interface that the tools use."""

from __future__ import annotations

import functools
import math
import warnings
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate import blocks, containers, scalar
from sidelobe.evaluate.angles import fold
from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.explain import Explanation, explain
from sidelobe.evaluate.filling import DIRECTION, Filler
from sidelobe.evaluate.kernels import fill_block
from sidelobe.evaluate.parameters import as_typed, as_values, broadcast_shape
from sidelobe.evaluate.program import Values
from sidelobe.evaluate.quick import Binder, Screened, compile_binder
from sidelobe.evaluate.table import Table
from sidelobe.language import loader
from sidelobe.language.model import Spec
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.points import Points
from sidelobe.support.errors import InputError, SidelobeWarning, suggest
from sidelobe.support.notation import plain_name
from sidelobe.support.quantities import one_number
from sidelobe.support.units import Floats, as_real_array

_FLOAT64 = np.dtype(np.float64)
_REAL_SCALARS = (float, int, np.float64)
_CALLS_BEFORE_COMPILING = 500
_POINTS_SHOWN = 6


class PatternCore:
    def __init__(self, spec: Spec, key: str) -> None:
        self.spec, self.key, self.definition = spec, key, spec.patterns[key]
        self.name = spec.full_name(key)
        self._binders: dict[tuple[str, ...], Binder | None] = {}

    def __reduce__(self) -> tuple[Callable[..., PatternCore], tuple[Any, ...]]:
        # The text travels too: a worker may lack the file.
        return _restore, (loader.pack(self.spec), self.key)

    def binder(self, names: tuple[str, ...]) -> Binder | None:
        if names not in self._binders:
            self._binders[names] = compile_binder(self.spec, self.key, names)
        return self._binders[names]


def _restore(packed: loader.Packed, key: str) -> PatternCore:
    return PatternCore(loader.unpack(packed), key)


class AntennaCore:
    def __init__(self, pattern: PatternCore, given: Mapping[str, Any] | Screened, strict: bool) -> None:
        self.pattern, self.strict, self.axis = pattern, strict, pattern.definition.axis
        self._calls = 0
        self._screened = given if isinstance(given, Screened) else None
        self._wrapped: Values = {}
        self.given: Values = given.given if isinstance(given, Screened) else dict(given)
        self.output = pattern.definition.output.when_given(self.given)
        if not self._screened:
            self._take(self.given)

    def _take(self, given: Values) -> None:
        self._wrapped = {
            name: value.copy() for name, value in given.items() if containers.is_container(value)
        }
        self.given = {**given, **self._wrapped}
        if not self._wrapped:
            self.given = {**self.binding.given, **self.binding.tables}
            return
        containers.require_same_labels(self._wrapped)
        plain = {
            name: as_real_array(v, name)
            for name, v in given.items()
            if name not in self._wrapped and not isinstance(v, Points)
        }
        self.given |= {name: array.astype(np.float64)[()] for name, array in plain.items()}
        as_values(self.pattern.definition, {name: array for name, array in plain.items() if not array.ndim})
        self.warnings()

    def warnings(self) -> list[str]:
        """What binding has to say, unless the values are lazy or all hidden. Bad values raise here."""
        if self._screened:
            return []
        if self._wrapped and (any(map(containers.is_lazy, self._wrapped.values())) or self._is_all_hidden):
            return []
        return self.binding.warnings

    @functools.cached_property
    def derived(self) -> Mapping[str, Any]:
        if not self._wrapped or not (hidden := self._visible[1]).any():
            return self.values_at({})
        values = self._visible[0] if self._is_all_hidden else self.values_at({})
        values = {name: value for name, value in values.items() if not isinstance(value, Points)}
        return MappingProxyType(
            {
                name: _frozen(containers.with_hidden(v, hidden) if np.ndim(v) else v)
                for name, v in values.items()
            }
        )

    def values_at(self, angles: Values) -> Mapping[str, Any]:
        binding = self.binding
        values, needed = binding.at(angles), binding.instance.reach(binding.needs)
        found = dict(binding.given)
        for name, quantity in sorted(
            binding.instance.quantities.items(), key=lambda item: item[0] != item[1].label
        ):
            is_wanted = name in needed or (name == quantity.label and not binding.instance.missing([name]))
            if is_wanted and ALONG.name not in binding.instance.reach([name]):
                found.setdefault(quantity.label, values[name])
        return MappingProxyType({name: _frozen(value) for name, value in found.items()})

    def main_angle_among(self, angles: Values) -> Any:
        """Takes the main angle out of the keywords."""
        for written in angles:
            if plain_name(written) == self.axis.name:
                return angles.pop(written)
        name = self.axis.name
        raise InputError(
            f"{self.pattern.name} needs the {self.axis.words} {name}; give it first, or as {name}=..."
        )

    def explain(self, phi: float, angles: Values) -> Explanation:
        gain = self.gain(phi, None, angles)
        if not isinstance(gain, float):
            raise InputError("explain takes one antenna and one direction; call it once for each")
        values = {name: float(value) for name, value in self._angles(phi, angles).items()}
        if any(map(math.isnan, values.values())):
            return Explanation("", "", "undefined", "An angle is NaN.")
        folded = fold(self.axis, np.array([values.pop(self.axis.name)]))[0][0]
        return explain(self.binding, self.table(values), float(folded), gain)

    @functools.cached_property
    def _visible(self) -> tuple[dict[str, Any], containers.Mask]:
        """The values of the antennas that no mask hides, and where the hidden ones are."""
        tables = {name: value for name, value in self.given.items() if isinstance(value, Points)}
        numbers = {name: value for name, value in self.given.items() if name not in tables}
        visible, hidden = containers.split_hidden(containers.without_labels(numbers))
        return visible | tables, hidden

    @property
    def _is_all_hidden(self) -> bool:
        hidden = self._visible[1]
        return bool(hidden.size and hidden.all())

    @functools.cached_property
    def binding(self) -> Binding:
        plain = self._visible[0] if self._wrapped else self.given
        return Binding(
            self.pattern.spec,
            self.pattern.key,
            plain,
            self.strict,
            self._screened.values() if self._screened else None,
        )

    @functools.cached_property
    def _is_single(self) -> bool:
        return bool(self._screened) or (not self._wrapped and self.binding.shape == ())

    def require_single(self, purpose: str) -> None:
        if not self._is_single:
            raise InputError(f"{purpose} takes one antenna; bind single numbers, not arrays")

    @functools.cached_property
    def filler(self) -> Filler:
        return Filler(self.binding)

    def table(self, angles: Mapping[str, float]) -> Table:
        return self.filler.table(angles)

    def _is_still_new(self) -> bool:
        """A function with this antenna's numbers written in repays its making only after many calls."""
        self._calls += 1
        return self._calls < _CALLS_BEFORE_COMPILING

    def one_angle(self, phi: float) -> float | None:
        """The fast path for a float; None means "ask `gain`". It replaces itself with a compiled one."""
        if self._screened and self._is_still_new():
            return self._screened.gain(phi, {})
        compiled = scalar.in_plane(self.table({})) if self._is_single else lambda phi: None
        vars(self)["one_angle"] = compiled
        return compiled(phi)

    def one_direction(self, phi: float, angles: Values) -> float | None:
        """The same, with second angles."""
        if self._screened and self._is_still_new():
            return self._screened.gain(phi, angles)
        compiled = scalar.in_any_plane(self.binding) if self._is_single else lambda phi, angles: None
        vars(self)["one_direction"] = compiled
        return compiled(phi, angles)

    def _angles(self, phi: Any, angles: Values) -> Values:
        known = self.pattern.definition.angles
        found = {self.axis.name: phi}
        for written, value in angles.items():
            name = written if written in known else plain_name(written)
            if name == self.axis.name:
                raise InputError(f"{name} is given twice; it is the main angle, which goes first")
            if name not in known:
                remedy = (
                    "give it to bind"
                    if name in self.pattern.definition.parameters
                    else suggest(name, known, "second angles")
                )
                raise InputError(f'{self.pattern.name} has no angle "{written}"; {remedy}')
            found[name] = value
        return {name: containers.in_unit(value, "deg", name) for name, value in found.items()}

    def second_angles(self, angles: Values) -> dict[str, float]:
        """One value for each second angle given, in degrees and under its plain name."""
        found = self._angles(0.0, angles)
        return {
            name: one_number(value, "deg", name) for name, value in found.items() if name != self.axis.name
        }

    def gain(self, phi: Any, out: NDArray[Any] | None, angles: Values) -> Any:
        if out is None and self._is_single:
            # Small plain arrays are dominated by overhead, so they skip the general machinery.
            if _is_one_block(phi) and (not angles or self._are_like(phi, angles)):
                result = np.empty(phi.size)
                with np.errstate(all="ignore"):
                    fill_block(
                        self.filler.general_kernel if angles else self.filler.default_kernel,
                        self.axis,
                        phi,
                        angles,
                        result,
                    )
                return result
            if type(phi) in _REAL_SCALARS and abs(phi) <= 360:
                quick = self.one_direction(float(phi), angles) if angles else self.one_angle(float(phi))
                if quick is not None:
                    return quick
        return self._apply(self._angles(phi, angles), out)

    def gain_towards(self, direction: tuple[Any, ...], out: NDArray[Any] | None, angles: Values) -> Any:
        """`direction` holds the pointing, the azimuth, the elevation and the roll."""
        pointing, *others = direction
        try:
            pointing_az, pointing_el = [pointing] if isinstance(pointing, str) else pointing
        except (TypeError, ValueError):
            raise InputError(
                "pointing is the boresight's azimuth and elevation; write pointing=(0, -5)"
            ) from None
        for name in set(map(plain_name, angles)) & set(self.pattern.definition.direction.values()):
            raise InputError(f"{name} follows from the direction; leave it out, or call gain")
        typed = zip(DIRECTION, (pointing_az, pointing_el, *others), strict=True)
        operands = {name: containers.in_unit(value, "deg", name) for name, value in typed}
        second = {name: value for name, value in self._angles(0.0, angles).items() if name != self.axis.name}
        return self._apply(operands | second, out)

    def _apply(self, operands: Values, out: NDArray[Any] | None) -> Any:
        if not self._wrapped and not any(map(containers.is_container, operands.values())):
            return self.filler.gain(operands, out)
        if out is not None:
            raise InputError(
                "out= takes plain NumPy inputs only; leave it out for labelled, masked or lazy arrays"
            )
        if self._is_single:
            return containers.apply(functools.partial(_plain_gain, self), operands, "gain")
        arrays = {
            name: value for name, value in self.given.items() if name in self._wrapped or np.ndim(value)
        }
        fixed = {name: value for name, value in self.given.items() if name not in arrays}
        is_vetted = not any(map(containers.is_lazy, arrays.values()))
        rebound = functools.partial(_rebound_gain, self.pattern, fixed, self.strict, is_vetted)
        labelled = frozenset(name for name, value in arrays.items() if containers.is_labelled(value))
        return containers.apply(functools.partial(_where_given, rebound, labelled), operands | arrays, "gain")

    def _are_like(self, phi: Floats, angles: Values) -> bool:
        """Whether every second angle is given, each as an array just like phi."""
        is_complete = angles.keys() == self.pattern.definition.angles.keys()
        return is_complete and all(
            _is_one_block(angle) and angle.size == phi.size for angle in angles.values()
        )

    def __reduce__(self) -> tuple[type[AntennaCore], tuple[Any, ...]]:
        return AntennaCore, (self.pattern, self.given, self.strict)

    def typed(self) -> str:
        """The parameters as the command line takes them."""
        words = []
        for name, value in self.given.items():
            if np.ndim(value) or name in self._wrapped:
                words.append(f"{name}=<array {np.shape(value)}>")
            elif isinstance(value, Points) and len(value.angles) > _POINTS_SHOWN:
                words.append(f"{name}=<{len(value.angles)} points>")
            else:
                words.append(as_typed(self.pattern.definition.parameters[name], value))
        return " ".join(words)


def _is_one_block(value: Any) -> bool:
    return (
        type(value) is np.ndarray
        and value.dtype == _FLOAT64
        and value.ndim == 1
        and 0 < value.size <= blocks.BLOCK
    )


def _plain_gain(antenna: AntennaCore, operands: Mapping[str, Any]) -> Any:
    return antenna.filler.gain(operands)


def _where_given(gain: containers.Elementwise, labelled: frozenset[str], operands: Mapping[str, Any]) -> Any:
    """The gain, with NaN for the antennas that a labelled parameter leaves out."""
    masked = {name: containers.missing_as_masked(operands[name]) for name in labelled}
    result = containers.apply(gain, {**operands, **masked}, "gain")
    return result.filled(np.nan) if isinstance(result, np.ma.MaskedArray) else result


def _rebound_gain(
    pattern: PatternCore, fixed: Values, strict: bool, is_vetted: bool, operands: Mapping[str, Any]
) -> Any:
    """The gain for parameters that arrive with the angles, aligned by label or cut into chunks."""
    shape = broadcast_shape({name: np.shape(value) for name, value in operands.items()})
    if 0 in shape:
        return np.empty(shape)
    angles = {name: value for name, value in operands.items() if name not in pattern.definition.parameters}
    antenna = AntennaCore(pattern, fixed | {n: v for n, v in operands.items() if n not in angles}, strict)
    for message in () if is_vetted else antenna.binding.warnings:
        warnings.warn(message, SidelobeWarning, stacklevel=1)
    return antenna.filler.gain(angles)


def _frozen(value: Any) -> float | Floats:
    if np.ndim(value) == 0:
        return float(value)
    view: Floats = value.view()
    view.flags.writeable = False
    return view
