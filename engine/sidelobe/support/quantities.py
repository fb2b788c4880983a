"""Finds the unit wherever another library keeps it, and converts or refuses it. No library is imported."""

from __future__ import annotations

import functools
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from sidelobe.support.errors import InputError
from sidelobe.support.units import as_real_array, convert, parse_value

_PLAIN_NUMBERS = {float, int, bool, np.float64}
_GAIN_UNITS = ("dBi", "dBd")


def library_of(value: Any) -> str:
    """Which of xarray, dask and pandas the value's class descends from, if any."""
    kind: type = type(value)
    return _library_of_type(kind)


@functools.lru_cache(maxsize=256)
def _library_of_type(kind: type) -> str:
    packages = (base.__module__.partition(".")[0] for base in kind.__mro__)
    return next((package for package in packages if package in ("xarray", "dask", "pandas")), "")


def in_unit(value: Any, unit: str, name: str, stated: Any = None) -> Any:
    """The value as bare numbers in `unit`, with its labels and its laziness.

    Any mask becomes NumPy's, or NaN under labels. `stated` is the unit that an enclosing
    container gives to numbers that have none of their own.
    """
    kind = type(value)
    if kind in _PLAIN_NUMBERS or (kind is np.ndarray and value.dtype != object):
        return _converted(value, stated, unit, name)
    if isinstance(value, str):
        return parse_value(value, unit, name, _unit_text(stated))
    if hasattr(kind, "m_as"):
        return in_unit(value.magnitude, unit, name, value.units)
    library = library_of(value)
    if library == "pandas":
        return _pandas(value, unit, name, stated)
    if library == "xarray":
        return _xarray(value, unit, name, stated)
    if library == "dask":
        return _dask(value, unit, name, stated)
    if isinstance(value, Sequence) and not isinstance(value, bytes | range | memoryview):
        return _sequence(value, unit, name, stated)
    stated = _unit_of(value, stated)
    if isinstance(value, np.ma.MaskedArray) or hasattr(kind, "unmasked"):
        return _masked(value, unit, name, stated)
    if isinstance(value, np.ndarray) and value.dtype == object:
        return _sequence(value.ravel().tolist(), unit, name, stated, value.shape)
    return _converted(value, stated, unit, name)


def one_number(value: Any, unit: str, name: str) -> float:
    """For an argument that takes a single value."""
    numbers = visible_numbers(value, unit, name)
    if len(numbers) != 1:
        raise InputError(f"{name} holds {len(numbers)} values; give one")
    return numbers[0]


def visible_numbers(value: Any, unit: str, name: str) -> list[float]:
    """Every value that no mask hides, in a flat list."""
    bare = in_unit(value, unit, name)
    bare = bare.compute() if library_of(bare) == "dask" else bare
    visible = bare.compressed() if isinstance(bare, np.ma.MaskedArray) else bare
    return [float(number) for number in as_real_array(visible, name).flat]


def _unit_of(value: Any, default: Any) -> Any:
    """The unit of a quantity, a table's column or a file's variable."""
    for attribute in ("unit", "units"):
        if (found := getattr(value, attribute, None)) is not None:
            return found
    return _unit_in(getattr(value, "attrs", None), default)


def _unit_in(attributes: Any, default: Any) -> Any:
    keys = attributes if isinstance(attributes, Mapping) else ()
    return next((attributes[key] for key in keys if str(key).lower() in ("units", "unit")), default)


def _unit_text(stated: Any) -> str:
    if isinstance(stated, bytes):
        return stated.decode(errors="replace").strip()
    return "" if stated is None else str(stated).strip()


def _sequence(
    items: Sequence[Any], unit: str, name: str, stated: Any, shape: tuple[int, ...] | None = None
) -> Any:
    if set(map(type, items)) <= _PLAIN_NUMBERS:
        bare = _converted(items, stated, unit, name)
    else:
        bare = [in_unit(item, unit, name, stated) for item in items]
        if any(isinstance(item, np.ma.MaskedArray) for item in bare):
            data = as_real_array([np.ma.getdata(item) for item in bare], name)
            bare = np.ma.array(data, mask=[np.ma.getmaskarray(item) for item in bare])
    if shape is None:
        return bare
    array = bare if isinstance(bare, np.ndarray) else as_real_array(bare, name)
    return array.reshape(shape + array.shape[1:])


def _masked(value: Any, unit: str, name: str, stated: Any) -> Any:
    is_astropy = hasattr(type(value), "unmasked")
    data = value.unmasked if is_astropy else np.ma.getdata(value)
    mask = np.array(value.mask if is_astropy else np.ma.getmaskarray(value))
    numbers = np.asarray(data) if data.dtype == object else as_real_array(data, name)
    # What a mask hides may be any junk.
    bare = in_unit(np.where(mask, np.nan, numbers), unit, name, _unit_of(data, stated))
    return np.ma.array(bare, mask=mask)


def _xarray(value: Any, unit: str, name: str, stated: Any) -> Any:
    if not hasattr(type(value), "dtype"):
        raise InputError(f"{name} is an xarray {type(value).__name__}; pass one of its variables")
    xarray = sys.modules["xarray"]
    data = in_unit(value.data, unit, name, _unit_in(value.attrs, stated))
    # A new object, because a coordinate's data cannot be replaced, and the old attributes are stale.
    if isinstance(value, xarray.DataArray):
        return xarray.DataArray(data, coords=value.coords, dims=value.dims, name=value.name)
    return xarray.Variable(value.dims, data)


def _pandas(value: Any, unit: str, name: str, stated: Any) -> Any:
    pandas = sys.modules["pandas"]
    if hasattr(type(value), "quantity"):
        return in_unit(value.quantity, unit, name)
    if not isinstance(value, pandas.DataFrame | pandas.Series | pandas.Index):
        return _pandas_array(value, unit, name, stated)
    stated = _unit_in(getattr(value, "attrs", None), stated)
    if isinstance(value, pandas.DataFrame):
        table = np.empty(value.shape, order="F")
        for index, (_, column) in enumerate(value.items()):
            table[:, index] = _pandas_array(column.values, unit, name, stated)
        return pandas.DataFrame(table, index=value.index, columns=value.columns, copy=False)
    labels = value if isinstance(value, pandas.Index) else value.index
    return pandas.Series(_pandas_array(value.values, unit, name, stated), index=labels, copy=False)


def _pandas_array(values: Any, unit: str, name: str, stated: Any) -> Any:
    """What one column holds, with NaN for each of pandas's ways to say "missing"."""
    if hasattr(type(values), "quantity"):
        values = values.quantity
    elif not isinstance(values, np.ndarray) and getattr(values.dtype, "kind", "O") in "fiub":
        values = values.to_numpy(dtype=np.float64, na_value=np.nan)
    elif values.dtype.kind == "O":
        values = np.array(values, dtype=object)
        values[sys.modules["pandas"].isna(values)] = np.nan
    bare = in_unit(values, unit, name, stated)
    return as_real_array(np.ma.filled(bare, np.nan), name)


def _dask(value: Any, unit: str, name: str, stated: Any) -> Any:
    if not hasattr(type(value), "map_blocks"):
        raise InputError(
            f"{name} is a Dask {type(value).__name__}, not an array; "
            f"pass {name}.to_dask_array(), or use map_partitions"
        )
    _converted(1.0, stated, unit, name)
    # Only a chunk knows its own unit: what Dask says of its chunks is a guess.
    is_masked = isinstance(value._meta, np.ma.MaskedArray) or hasattr(value._meta, "unmasked")
    meta = (np.ma.empty if is_masked else np.empty)((0,) * value.ndim)
    return value.map_blocks(functools.partial(_chunk, unit, name, stated), dtype=np.float64, meta=meta)


def _chunk(unit: str, name: str, stated: Any, chunk: Any) -> Any:
    bare = in_unit(chunk, unit, name, stated)
    array = bare if isinstance(bare, np.ma.MaskedArray) else as_real_array(bare, name)
    return array.astype(np.float64, copy=False)


def _converted(value: Any, stated: Any, unit: str, name: str) -> Any:
    """Numbers in the unit `stated`, which is text or a unit of pint or astropy, in `unit`."""
    if stated is None:
        return value
    numbers = as_real_array(value, name).astype(np.float64, copy=False)
    is_pint, is_astropy = hasattr(stated, "_REGISTRY"), hasattr(stated, "is_equivalent")
    if not is_pint and not is_astropy:
        written = _unit_text(stated)
        result = convert(numbers, written, unit, name) if written else numbers
    else:
        try:
            result = (_from_pint if is_pint else _from_astropy)(numbers, stated, unit, name)
        except (TypeError, ValueError):
            raise InputError(
                f"{name}: cannot convert {_unit_text(stated) or 'a dimensionless quantity'} to "
                f"{unit or 'a pure number'}; give it in a unit of that kind"
            ) from None
    return result if unit == "deg" else _without_conversion_error(result, numbers)


def _from_pint(numbers: Any, stated: Any, unit: str, name: str) -> Any:
    quantity = stated._REGISTRY.Quantity
    if unit.startswith("dB"):
        registry = stated._REGISTRY
        for known in ("dB", *_GAIN_UNITS):
            if known in registry and stated == registry.Unit(known):
                return convert(numbers, known, unit, name)
        raise ValueError
    target = unit.replace("2", "**2")
    # To pint an angle is a pure number, so it would take 5% for 2.9°, and rad/s for Hz.
    if quantity(1.0, stated).to_root_units().units != quantity(1.0, target).to_root_units().units:
        raise ValueError
    return quantity(numbers, stated).m_as(target)


def _from_astropy(numbers: Any, stated: Any, unit: str, name: str) -> Any:
    units = sys.modules["astropy.units"]
    if isinstance(stated, units.UnrecognizedUnit) or getattr(stated, "name", "") in _GAIN_UNITS:
        return convert(numbers, stated.name, unit, name)
    if not unit.startswith("dB"):
        return (numbers << stated).to_value(unit)
    if stated != units.dB:
        raise ValueError
    return numbers


def _without_conversion_error(result: Any, original: Any) -> Any:
    """1638 mm is 1.638 m, though 1638 * 0.001 is not. Breakpoints hang on that last place."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(11 - np.floor(np.log10(abs(result))), 0, 22)
        short = np.rint(result * scale) / scale
        is_rounding = (result != original) & (abs(short - result) <= 2 * abs(np.spacing(result)))
    return np.where(is_rounding, short, result)[()]
