"""Gains for plain arrays of any shape: chooses a kernel, and runs it over the blocks."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate import kernels
from sidelobe.evaluate.angles import vet_angle, wrapped
from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.blocks import in_blocks
from sidelobe.evaluate.geometry import local_angles
from sidelobe.evaluate.kernels import BlockKernel
from sidelobe.evaluate.parameters import broadcast_shape
from sidelobe.evaluate.program import Values
from sidelobe.evaluate.table import Table
from sidelobe.language.axis import ROTATION
from sidelobe.support.errors import InputError
from sidelobe.support.units import Floats, as_real_array

# The operands of `gain_towards`, in the order that the geometry takes them.
DIRECTION = ("pointing[0]", "pointing[1]", "the azimuth", "the elevation", "the roll")

_CACHED_PLANES = 64
# The geometry is good to 1e-13°, so rounding to 12 decimals keeps an azimuth of 48° on a boundary at 48°.
_DECIMALS = 1e12


class Filler:
    def __init__(self, binding: Binding) -> None:
        self.binding, self.definition, self.axis = binding, binding.definition, binding.definition.axis
        self._tables: dict[tuple[float, ...], Table] = {}

    def table(self, angles: Mapping[str, float]) -> Table:
        declared = self.definition.angles
        key = tuple(angles.get(name, angle.resting) for name, angle in declared.items())
        table = self._tables.get(key)
        if table is None:
            self._vet_plane(angles)
            if len(self._tables) >= _CACHED_PLANES:
                self._tables = {}
            table = self._tables[key] = Table(self.binding, dict(angles))
        return table

    def _vet_plane(self, angles: Mapping[str, float]) -> None:
        for name, angle in self.definition.angles.items():
            vet_angle(angle, wrapped(angle.axis, np.float64(angles.get(name, angle.resting))))

    @functools.cached_property
    def default_kernel(self) -> BlockKernel:
        return kernels.table_kernel(self.table({}))

    @functools.cached_property
    def general_kernel(self) -> BlockKernel:
        return kernels.general_kernel(self.binding.plan, self.binding.plan_values)

    def gain(self, operands: Mapping[str, Any], out: NDArray[Any] | None = None) -> Any:
        """The operands are the pattern's own angles, or else the DIRECTION with any other second angles."""
        inputs = {name: as_real_array(value, name) for name, value in operands.items()}
        shape = broadcast_shape({"the antenna": self.binding.shape} | {n: v.shape for n, v in inputs.items()})
        if out is not None:
            _vet_output(out, shape)
            inputs = {name: v.copy() if np.may_share_memory(v, out) else v for name, v in inputs.items()}
        result = np.empty(shape) if out is None else out
        kinds = self._kinds() if DIRECTION[0] in inputs else {}
        second = {name: inputs[name] for name in self.definition.angles if name in inputs}
        is_one_plane = len(kinds) < 2 and set(kinds.values()) <= {self.axis.name}
        is_one_plane &= all(value.ndim == 0 and not np.isnan(value) for value in second.values())
        plane = {name: float(value) for name, value in second.items()} if is_one_plane else None
        kernel, share, others = self._kernel(plane, result.size)
        in_blocks(self._work(kernel, kinds), others | inputs, [result], 2 * share if kinds else share)
        return float(result) if out is None and shape == () else result

    def _kinds(self) -> dict[str, str]:
        """The angles of the direction that the gain needs, by kind."""
        direction, used = self.definition.direction, self.binding.instance.gain_inputs
        # A rotation whose range is less than a turn is still held against that range.
        return {
            kind: name
            for kind, name in direction.items()
            if name == self.axis.name
            or name in used
            or (kind == ROTATION and self.definition.angles[name].range)
        }

    def _kernel(self, plane: dict[str, float] | None, size: int) -> tuple[BlockKernel, int, Values]:
        """The kernel, the share of a full block that suits it, and what it needs beside the operands."""
        binding = self.binding
        if binding.shape == () and plane is not None:
            return kernels.table_kernel(self.table(plane)), 1, {}
        resting = {name: np.float64(angle.resting) for name, angle in self.definition.angles.items()}
        # Few antennas against many directions are better worked out once.
        if binding.crowd and 4 * math.prod(binding.shape) > size:
            if plane is not None:
                self._vet_plane(plane)
            return *kernels.crowd_kernel(binding, binding.crowd, plane), resting | binding.given
        return self.general_kernel, 2, resting | (binding.plan_values if binding.shape else {})

    def _work(self, kernel: BlockKernel, kinds: dict[str, str]) -> Callable[[Values, Floats], None]:
        def work(values: Values, out: Floats) -> None:
            if kinds:
                found = local_angles({name: values.pop(name) for name in DIRECTION}, kinds)
                values |= {
                    kinds[kind]: np.rint(angle * _DECIMALS) / _DECIMALS for kind, angle in found.items()
                }
            kernels.fill_block(kernel, self.axis, values.pop(self.axis.name), values, out)

        return work


def _vet_output(out: Any, shape: tuple[int, ...]) -> None:
    is_array = isinstance(out, np.ndarray) and out.dtype.kind == "f" and out.flags.writeable
    if not is_array or type(out) not in (np.ndarray, np.memmap) or out.shape != shape:
        raise InputError(f"out must be a writable float array of shape {shape}, such as numpy.empty({shape})")
