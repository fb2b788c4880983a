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
from sidelobe.evaluate.angles import fold, vet_angle, wrapped
from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.explain import Explanation, explain
from sidelobe.evaluate.parameters import as_typed, as_values, broadcast_shape
from sidelobe.evaluate.program import Values
from sidelobe.evaluate.table import Table
from sidelobe.language.model import Spec
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.points import Points
from sidelobe.support.errors import InputError, SidelobeWarning, suggest
from sidelobe.support.notation import plain_name
from sidelobe.support.quantities import one_number
from sidelobe.support.units import Floats, as_real_array

_FLOAT64 = np.dtype(np.float64)
_REAL_SCALARS = (float, int, np.float64)
_CACHED_PLANES = 64
_POINTS_SHOWN = 6


class PatternCore:
    def __init__(self, spec: Spec, key: str) -> None:
        self.spec, self.key, self.definition = spec, key, spec.patterns[key]
        self.name = spec.full_name(key)


class AntennaCore:
    """`one_angle` and `one_direction` are the fast paths for floats; None means "ask `gain`"."""

    def __init__(self, pattern: PatternCore, given: Mapping[str, Any], strict: bool) -> None:
        self.pattern, self.strict = pattern, strict
        self.axis = pattern.definition.axis
        self.output = pattern.definition.output.when_given(given)
        self._wrapped = {
            name: value.copy() for name, value in given.items() if containers.is_container(value)
        }
        self.given = {**given, **self._wrapped}
        self._tables: dict[tuple[float, ...], Table] = {}
        # Each is compiled by the first call that needs it.
        self.one_angle: Callable[[float], float | None] = self._compile_one_angle
        self.one_direction: Callable[[float, Values], float | None] = self._compile_one_direction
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
        as_values(pattern.definition, {name: array for name, array in plain.items() if not array.ndim})
        self.warnings()

    def warnings(self) -> list[str]:
        """What binding has to say, unless the values are lazy or all hidden. Bad values raise here."""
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
        return Binding(self.pattern.spec, self.pattern.key, plain, self.strict)

    @functools.cached_property
    def _is_single(self) -> bool:
        return not self._wrapped and self.binding.shape == ()

    def require_single(self, purpose: str) -> None:
        if not self._is_single:
            raise InputError(f"{purpose} takes one antenna; bind single numbers, not arrays")

    def table(self, angles: Mapping[str, float]) -> Table:
        declared = self.pattern.definition.angles
        key = tuple(angles.get(name, angle.resting) for name, angle in declared.items())
        table = self._tables.get(key)
        if table is None:
            for angle, value in zip(declared.values(), key, strict=True):
                vet_angle(angle, wrapped(angle.axis, np.float64(value)))
            if len(self._tables) >= _CACHED_PLANES:
                self._tables = {}
            table = self._tables[key] = Table(self.binding, dict(angles))
        return table

    @functools.cached_property
    def _default_kernel(self) -> blocks.BlockKernel:
        return _table_kernel(self.table({}))

    @functools.cached_property
    def _general_kernel(self) -> blocks.BlockKernel:
        return blocks.general_kernel(self.binding)

    def _compile_one_angle(self, phi: float) -> float | None:
        self.one_angle = scalar.in_plane(self.table({})) if self._is_single else lambda phi: None
        return self.one_angle(phi)

    def _compile_one_direction(self, phi: float, angles: Values) -> float | None:
        self.one_direction = (
            scalar.in_any_plane(self.binding) if self._is_single else lambda phi, angles: None
        )
        return self.one_direction(phi, angles)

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
                    blocks.fill_block(
                        self._general_kernel if angles else self._default_kernel,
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
        operands = self._angles(phi, angles)
        if not self._wrapped and not any(map(containers.is_container, operands.values())):
            return self.plain_gain(operands, out)
        if out is not None:
            raise InputError(
                "out= takes plain NumPy inputs only; leave it out for labelled, masked or lazy arrays"
            )
        if self._is_single:
            return containers.apply(self.plain_gain, operands, "gain")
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

    def plain_gain(self, operands: Mapping[str, Any], out: NDArray[Any] | None = None) -> Any:
        binding = self.binding
        angles = {name: as_real_array(value, name) for name, value in operands.items()}
        shape = broadcast_shape(
            {"the antenna": binding.shape} | {name: value.shape for name, value in angles.items()}
        )
        if out is not None:
            _vet_output(out, shape)
            angles = {name: v.copy() if np.may_share_memory(v, out) else v for name, v in angles.items()}
        result = np.empty(shape) if out is None else out
        phi = angles.pop(self.axis.name)
        if binding.shape == () and all(value.ndim == 0 and not np.isnan(value) for value in angles.values()):
            kernel = _table_kernel(self.table({name: float(value) for name, value in angles.items()}))
            blocks.fill(kernel, self.axis, phi, {}, result)
        else:
            others = {
                name: np.float64(item.resting) for name, item in binding.definition.angles.items()
            } | angles
            if binding.shape:
                others |= binding.plan.values
            blocks.fill(self._general_kernel, self.axis, phi, others, result)
        return float(result) if out is None and shape == () else result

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


def _table_kernel(table: Table) -> blocks.BlockKernel:
    return lambda phi, others, out: table.fill(phi, out)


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
    return antenna.plain_gain(angles)


def _vet_output(out: Any, shape: tuple[int, ...]) -> None:
    is_array = isinstance(out, np.ndarray) and out.dtype.kind == "f" and out.flags.writeable
    if not is_array or type(out) not in (np.ndarray, np.memmap) or out.shape != shape:
        raise InputError(f"out must be a writable float array of shape {shape}, such as numpy.empty({shape})")


def _frozen(value: Any) -> float | Floats:
    if np.ndim(value) == 0:
        return float(value)
    view: Floats = value.view()
    view.flags.writeable = False
    return view
