"""Carries labels, masks and laziness through an element-wise function, importing no library first."""

from __future__ import annotations

import functools
import sys
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from sidelobe.errors import InputError
from sidelobe.evaluate.parameters import broadcast_shape
from sidelobe.units import convert, library_of, without_unit

Operands = Mapping[str, Any]
Elementwise = Callable[[Operands], Any]


def is_container(value: Any) -> bool:
    return library_of(value) in ("xarray", "dask", "pandas") or isinstance(value, np.ma.MaskedArray)


def is_lazy(value: Any) -> bool:
    return library_of(value.data if library_of(value) == "xarray" else value) == "dask"


def in_unit(value: Any, unit: str, name: str) -> Any:
    """The value with any unit converted away, also one that sits inside a labelled array."""
    library = library_of(value)
    if library == "xarray":
        if not hasattr(value, "dtype"):
            raise InputError(f"{name} is an xarray Dataset; pass one of its variables")
        data = without_unit(value.data, unit, name)
        if data is value.data and (written := value.attrs.get("units")):
            data = convert(data, str(written), unit, name)
        if data is not value.data:
            value = value.to_base_variable() if hasattr(value, "to_base_variable") else value.copy(deep=False)
            value = value.copy(deep=False, data=data)
            value.attrs = {}
        return value
    if library == "pandas" and hasattr(getattr(value, "array", None), "quantity"):
        return sys.modules["pandas"].Series(without_unit(value.array, unit, name), index=value.index)
    return without_unit(value, unit, name)


def apply(function: Elementwise, operands: Operands, label: str) -> Any:
    """Calls `function` on plain arrays, and wraps its result as the operands were wrapped."""
    libraries = {library_of(value) for value in operands.values()}
    for library, handler in (("xarray", _xarray), ("dask", _dask), ("pandas", _pandas)):
        if library in libraries:
            return handler(function, operands, label)
    if any(isinstance(value, np.ma.MaskedArray) for value in operands.values()):
        return _masked(function, operands)
    return function(operands)


def _positional(function: Elementwise, names: tuple[str, ...], label: str, *values: Any) -> Any:
    return apply(function, dict(zip(names, values, strict=True)), label)


def _xarray(function: Elementwise, operands: Operands, label: str) -> Any:
    import xarray

    try:
        xarray.align(
            *(v for v in operands.values() if isinstance(v, xarray.DataArray)), join="exact", copy=False
        )
    except ValueError:
        raise InputError(f"{', '.join(operands)} have different coordinates; align them first") from None
    inner = functools.partial(_positional, function, tuple(operands), label)
    result = xarray.apply_ufunc(inner, *operands.values(), dask="allowed", keep_attrs=False)
    return result.rename(label) if isinstance(result, xarray.DataArray) else result


def _dask(function: Elementwise, operands: Operands, label: str) -> Any:
    import dask.array

    for name, value in operands.items():
        if hasattr(value, "to_dask_array"):
            raise InputError(
                f"{name} is a Dask data frame or series; pass {name}.to_dask_array(), or use map_partitions"
            )
    arrays = [dask.array.asanyarray(value) for value in operands.values()]
    if sum(array.ndim > 0 for array in arrays) > 1:
        broadcast_shape({name: array.shape for name, array in zip(operands, arrays, strict=True)})
        arrays = dask.array.broadcast_arrays(*arrays)
    inner = functools.partial(_positional, function, tuple(operands), label)
    meta = np.empty((0,) * max(array.ndim for array in arrays))
    return dask.array.map_blocks(inner, *arrays, dtype=np.float64, meta=meta)


def _pandas(function: Elementwise, operands: Operands, label: str) -> Any:
    import pandas

    labelled = {name: value for name, value in operands.items() if library_of(value) == "pandas"}
    try:
        plain = {name: value.to_numpy(dtype=np.float64, na_value=np.nan) for name, value in labelled.items()}
    except (AttributeError, TypeError, ValueError):
        raise InputError(f"{', '.join(labelled)} must hold numbers; convert with pandas.to_numeric") from None
    axes = [getattr(value, "axes", [value]) for value in labelled.values()]
    if any(
        len(own) != len(axes[0]) or not all(a.equals(b) for a, b in zip(own, axes[0], strict=True))
        for own in axes
    ):
        raise InputError(f"{', '.join(labelled)} have different labels; align them first")
    result = apply(function, {**operands, **plain}, label)
    if np.shape(result) != tuple(map(len, axes[0])):
        raise InputError(
            f"the result's shape {np.shape(result)} does not fit the pandas labels; use .to_numpy()"
        )
    if len(axes[0]) == 2:
        return pandas.DataFrame(result, index=axes[0][0], columns=axes[0][1])
    return pandas.Series(result, index=axes[0][0], name=label)


def unmasked(value: Any) -> Any:
    """The data, with a visible value in place of each hidden one, which may be any junk."""
    if not isinstance(value, np.ma.MaskedArray):
        return value
    return value.filled(value.compressed()[0]) if value.count() else np.full(value.shape, np.nan)


def _masked(function: Elementwise, operands: Operands) -> Any:
    result = function({name: unmasked(value) for name, value in operands.items()})
    mask = np.zeros(np.shape(result), dtype=bool)
    for value in operands.values():
        mask |= np.ma.getmask(value)
    return np.ma.array(np.where(mask, np.nan, result), mask=mask)


def on_common_axes(operands: Operands) -> dict[str, Any]:
    """The xarray objects among the operands, broadcast against each other by dimension name."""
    labelled = {name: value for name, value in operands.items() if library_of(value) == "xarray"}
    if len(labelled) < 2:
        return {}
    arrays = sys.modules["xarray"].broadcast(*labelled.values())
    return {name: array.values for name, array in zip(labelled, arrays, strict=True)}
