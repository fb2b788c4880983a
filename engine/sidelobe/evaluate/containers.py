"""Carries labels, masks and laziness through an element-wise function, importing no library first.

Every value passes through `in_unit` first, which leaves bare numbers and only NumPy's kind of mask.
"""

from __future__ import annotations

import functools
import math
import sys
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sidelobe.evaluate.parameters import broadcast_shape
from sidelobe.support.errors import InputError
from sidelobe.support.quantities import in_unit as in_unit
from sidelobe.support.quantities import library_of
from sidelobe.support.units import as_real_array

Operands = Mapping[str, Any]
Elementwise = Callable[[Operands], Any]
Mask = NDArray[np.bool_]


def is_container(value: Any) -> bool:
    return bool(library_of(value)) or isinstance(value, np.ma.MaskedArray)


def is_labelled(value: Any) -> bool:
    return library_of(value) in ("xarray", "pandas")


def is_lazy(value: Any) -> bool:
    return library_of(value.data if library_of(value) == "xarray" else value) == "dask"


def apply(function: Elementwise, operands: Operands, label: str) -> Any:
    """Calls `function` on plain arrays, and wraps its result as the operands were wrapped."""
    require_same_labels(operands)
    libraries = {library_of(value) for value in operands.values()}
    for library, handler in (("xarray", _xarray), ("dask", _dask), ("pandas", _pandas)):
        if library in libraries:
            return handler(function, operands, label)
    if any(isinstance(value, np.ma.MaskedArray) for value in operands.values()):
        return _masked(function, operands)
    return function(operands)


def apply_for_two(
    function: Callable[[Operands], tuple[Any, Any]], operands: Operands, labels: tuple[str, str]
) -> tuple[Any, Any]:
    """The same for a function with two results. They travel as one complex array, so it runs only once."""
    both = apply(functools.partial(_as_complex, function), operands, labels[0])
    if library_of(both) == "pandas":
        values = both.to_numpy()
        first, second = (type(both)(part, *both.axes) for part in (values.real, values.imag))
    else:
        first, second = both.real, both.imag
    if is_labelled(both) and hasattr(both, "name"):
        return first.rename(labels[0]), second.rename(labels[1])
    return first, second


def _as_complex(function: Callable[[Operands], tuple[Any, Any]], operands: Operands) -> Any:
    first, second = function(operands)
    both = np.empty(np.shape(first), complex)
    both.real, both.imag = first, second
    return both


def _from(library: str, operands: Operands) -> dict[str, Any]:
    return {name: value for name, value in operands.items() if library_of(value) == library}


def require_same_labels(operands: Operands) -> None:
    """Refuses values that would be paired by position although their labels differ."""
    arrays, tables = _from("xarray", operands), _from("pandas", operands)
    if arrays and tables:
        raise InputError(
            f"{', '.join(tables)} (pandas) and {', '.join(arrays)} (xarray) cannot be matched by label; "
            "convert one with .to_xarray() or .to_pandas()"
        )
    if len(arrays) > 1:
        xarray = sys.modules["xarray"]
        try:
            xarray.align(
                *(v for v in arrays.values() if isinstance(v, xarray.DataArray)), join="exact", copy=False
            )
        except ValueError:
            raise InputError(f"{', '.join(arrays)} have different coordinates; align them first") from None
    axes = [value.axes for value in tables.values()]
    for own in axes[1:]:
        if len(own) != len(axes[0]) or not all(a.equals(b) for a, b in zip(own, axes[0], strict=True)):
            raise InputError(f"{', '.join(tables)} have different labels; align them first")


def _positional(function: Elementwise, names: tuple[str, ...], label: str, *values: Any) -> Any:
    return apply(function, dict(zip(names, values, strict=True)), label)


def _xarray(function: Elementwise, operands: Operands, label: str) -> Any:
    import xarray

    arrays = _from("xarray", operands)
    if unsized := [array for array in arrays.values() if math.isnan(array.size)]:
        return _unsized_xarray(function, operands, label, unsized[0])
    inner = functools.partial(_positional, function, tuple(operands), label)
    # The coordinates keep their attributes; those of the values do not describe the result.
    result = xarray.apply_ufunc(inner, *operands.values(), dask="allowed", keep_attrs="drop_conflicts")
    result.attrs = {}
    return result.rename(label) if isinstance(result, xarray.DataArray) else result


def _unsized_xarray(function: Elementwise, operands: Operands, label: str, model: Any) -> Any:
    """xarray cannot broadcast a Dask array of unknown length, but equal dimensions need no broadcasting."""
    arrays = _from("xarray", operands)
    if any(array.dims not in ((), model.dims) for array in arrays.values()):
        raise InputError(
            f"{', '.join(arrays)} have different dimensions, and a length is unknown; "
            "call .compute_chunk_sizes() on the Dask array first"
        )
    data = apply(function, {**operands, **{name: array.data for name, array in arrays.items()}}, label)
    return sys.modules["xarray"].DataArray(data, getattr(model, "coords", None), model.dims, label)


def _dask(function: Elementwise, operands: Operands, label: str) -> Any:
    import dask.array

    arrays = [
        dask.array.asanyarray(value.to_numpy() if is_labelled(value) else value)
        for value in operands.values()
    ]
    shapes = {name: array.shape for name, array in zip(operands, arrays, strict=True)}
    ndim = max(map(len, shapes.values()))
    if any(math.isnan(length) for shape in shapes.values() for length in shape):
        _require_same_chunks(dict(zip(operands, arrays, strict=True)))
    else:
        broadcast_shape(shapes)
    is_masked = any(isinstance(array._meta, np.ma.MaskedArray) for array in arrays)
    return dask.array.blockwise(
        functools.partial(_positional, functools.partial(_chunk, function), tuple(operands), label),
        tuple(range(ndim)),
        *(part for array in arrays for part in (array, tuple(range(ndim - array.ndim, ndim)))),
        dtype=np.float64,
        meta=(np.ma.empty if is_masked else np.empty)((0,) * ndim),
        token=label,
    )


def _chunk(function: Elementwise, operands: Operands) -> Any:
    return np.asanyarray(function(operands))


def _require_same_chunks(arrays: Operands) -> None:
    """Along an axis of unknown length, chunks can only be paired one to one."""
    for axis in range(-max(array.ndim for array in arrays.values()), 0):
        chunks = [a.chunks[axis] for a in arrays.values() if a.ndim >= -axis and a.shape[axis] != 1]
        kinds = {(len(sizes), math.isnan(sum(sizes))) for sizes in chunks}
        if len(kinds) > 1 and any(is_unknown for _, is_unknown in kinds):
            raise InputError(
                f"the chunks of {', '.join(name for name, a in arrays.items() if a.ndim)} cannot be paired, "
                "as some lengths are unknown; call .compute_chunk_sizes() first"
            )


def _pandas(function: Elementwise, operands: Operands, label: str) -> Any:
    import pandas

    tables = _from("pandas", operands)
    axes = next(iter(tables.values())).axes
    result = apply(function, {**operands, **{name: v.to_numpy() for name, v in tables.items()}}, label)
    if np.shape(result) != tuple(map(len, axes)):
        raise InputError(
            f"the result's shape {np.shape(result)} does not fit the pandas labels; use .to_numpy()"
        )
    if len(axes) == 2:
        return pandas.DataFrame(result, index=axes[0], columns=axes[1])
    return pandas.Series(result, index=axes[0], name=label)


def _masked(function: Elementwise, operands: Operands) -> Any:
    visible, hidden = split_hidden(operands)
    return with_hidden(np.nan if hidden.all() else function(visible), hidden)


def split_hidden(operands: Operands) -> tuple[dict[str, Any], Mask]:
    """The elements that no operand masks, and where the others are. With none hidden, shapes are kept."""
    data = {name: as_real_array(np.ma.getdata(value), name) for name, value in operands.items()}
    hidden = np.zeros(broadcast_shape({name: array.shape for name, array in data.items()}), dtype=bool)
    for value in operands.values():
        hidden |= np.ma.getmask(value)
    if hidden.any():
        shown = ~hidden
        for name, array in data.items():
            if array.ndim or np.ma.is_masked(operands[name]):
                data[name] = np.broadcast_to(array, hidden.shape)[shown]
    return data, hidden


def with_hidden(visible: Any, hidden: Mask) -> Any:
    """Undoes `split_hidden` for a result."""
    whole = np.full(hidden.shape, complex(np.nan, np.nan) if np.iscomplexobj(visible) else np.nan)
    whole[~hidden if hidden.any() else ...] = visible
    return np.ma.array(whole, mask=hidden)


def missing_as_masked(value: Any) -> Any:
    """The numbers of a labelled array, in which NaN plays the part of a mask."""
    array = np.asanyarray(value)
    return np.ma.array(array, mask=missing) if (missing := np.isnan(array)).any() else array


def without_labels(operands: Operands) -> dict[str, Any]:
    """Plain or masked arrays, in which those from xarray are broadcast by the names of their dimensions."""
    arrays = _from("xarray", operands)
    if len(arrays) > 1:
        xarray = sys.modules["xarray"]
        arrays = dict(zip(arrays, xarray.broadcast(*map(xarray.DataArray, arrays.values())), strict=True))
    computed = {name: v.compute() if is_lazy(v) else v for name, v in {**operands, **arrays}.items()}
    return {name: missing_as_masked(v) if is_labelled(v) else v for name, v in computed.items()}
