"""A unit is converted or refused wherever it sits, and a masked element takes no part."""

import collections
import pickle

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pint
import pint_pandas
import pytest
import xarray as xr
from astropy import table
from astropy import units as u
from astropy.utils.masked import Masked
from hypothesis import given
from hypothesis import strategies as st

import sidelobe
from helpers import TOY, write

PINT = pint_pandas.PintType.ureg
RADIANS = np.array([1.2, 0.2])
# S.465-6 prints -10 dBi from 48°, and 32 - 25 log(phi) below.
GAINS = [-10, 32 - 25 * np.log10(np.degrees(0.2))]


@pytest.fixture(autouse=True)
def one_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


@pytest.fixture
def dish():
    return sidelobe.load("S.465-6").bind(D=2.4, f=14)


def labelled(values, unit):
    return xr.DataArray(values, dims="x", attrs={"units": unit})


def from_file(values, unit, **options):
    xr.Dataset({"v": labelled(values, unit)}).to_netcdf("v.nc", engine="scipy")
    return xr.open_dataset("v.nc", engine="scipy", **options)["v"]


def objects(values, unit):
    array = np.empty(len(values), dtype=object)
    for index, value in enumerate(values):
        array[index] = value * unit
    return array


def with_attrs(series, unit):
    series.attrs["units"] = unit
    return series


class Foreign(np.ndarray):
    """An array from a library that we do not know."""


def foreign(values, unit):
    array = values.view(Foreign)
    array.units = unit
    return array


CARRIERS = {
    "coordinate": lambda v, unit: xr.Dataset(coords={"x": ("x", v, {"units": unit})})["x"],
    "index variable": lambda v, unit: xr.IndexVariable("x", v, {"units": unit}),
    "open_dataset": from_file,
    "open_dataset in chunks": lambda v, unit: from_file(v, unit, chunks=1),
    "bytes attribute": lambda v, unit: labelled(v, unit.encode()),
    "list of DataArrays": lambda v, unit: list(labelled(v, unit)),
    "xarray of astropy": lambda v, unit: xr.DataArray(v * u.Unit(unit)),
    "xarray of pint-pandas": lambda v, unit: xr.DataArray(pd.Series(v, dtype=f"pint[{unit}]")),
    "xarray of dask of pint": lambda v, unit: xr.DataArray(da.from_array(v * PINT.Unit(unit), chunks=1)),
    "dask of astropy": lambda v, unit: da.from_array(v * u.Unit(unit), chunks=1),
    "dask of pint": lambda v, unit: da.from_array(v * PINT.Unit(unit), chunks=1),
    "dask that hides it": lambda v, unit: da.from_delayed(dask.delayed(v * u.Unit(unit)), (2,), float),
    "pint of dask": lambda v, unit: PINT.Quantity(da.from_array(v, chunks=1), unit),
    "masked astropy": lambda v, unit: np.ma.array(v * u.Unit(unit)),
    "masked objects": lambda v, unit: np.ma.array(objects(v, PINT.Unit(unit))),
    "pint of masked": lambda v, unit: PINT.Quantity(np.ma.array(v), unit),
    "MaskedColumn": lambda v, unit: table.MaskedColumn(v, unit=unit),
    "objects": lambda v, unit: objects(v, PINT.Unit(unit)),
    "deque": lambda v, unit: collections.deque(v * PINT.Unit(unit)),
    "Series of pint": lambda v, unit: pd.Series(list(v * PINT.Unit(unit))),
    "Series of astropy": lambda v, unit: pd.Series(v * u.Unit(unit)),
    "Series of text": lambda v, unit: pd.Series([f"{x} {unit}" for x in v]),
    "Series with attrs": lambda v, unit: with_attrs(pd.Series(v), unit),
    "pint-pandas Series": lambda v, unit: pd.Series(v, dtype=f"pint[{unit}]"),
    "pint-pandas array": lambda v, unit: pd.Series(v, dtype=f"pint[{unit}]").array,
    "pint-pandas index": lambda v, unit: pd.Index(pd.Series(v, dtype=f"pint[{unit}]")),
    "pint-pandas frame": lambda v, unit: pd.Series(v, dtype=f"pint[{unit}]").to_frame(),
    "unknown library": foreign,
}


def flat(result):
    return np.asarray(result).ravel()


@pytest.mark.parametrize("carrier", CARRIERS.values(), ids=CARRIERS)
def test_a_unit_is_converted_or_refused_wherever_it_sits(dish, carrier):
    assert flat(dish.gain(carrier(RADIANS, "rad"))) == pytest.approx(GAINS)
    assert flat(sidelobe.off_axis(0, 0, carrier(RADIANS, "rad"), 0)[0]) == pytest.approx(np.degrees(RADIANS))
    toy = sidelobe.load(write(TOY)).bind(D=carrier(np.array([100.0, 1000.0]), "cm"), wavelength=0.01)
    assert flat(toy.gain(0)) == pytest.approx([30, 50])
    with pytest.raises(sidelobe.InputError, match="phi: "):
        flat(dish.gain(carrier(RADIANS, "m")))


@pytest.mark.parametrize("carrier", CARRIERS.values(), ids=CARRIERS)
def test_a_plot_converts_its_planes(carrier):
    antenna = sidelobe.load("S.1855-0/elliptical").bind(D_GSO=2, D_eq=2, f=14)
    figure = sidelobe.plot(antenna, theta=carrier(np.array([0, np.pi / 2]), "rad"), axis="linear")
    assert [text.get_text().split("= ")[1] for text in figure.legends[0].texts][::2] == ["0°", "90°"]


def test_an_export_converts_its_plane(tmp_path):
    antenna = sidelobe.load("S.1855-0/elliptical").bind(D_GSO=2, D_eq=2, f=14)
    sidelobe.export(antenna, "a.csv", fill=0, theta=labelled([np.pi / 2], "rad")[0])
    assert "theta=90 " in (tmp_path / "a.csv").read_text()
    for wrong in (np.ma.masked, [0, 90]):
        with pytest.raises(sidelobe.InputError, match="give one"):
            sidelobe.export(antenna, "a.csv", fill=0, theta=wrong)


def test_each_column_of_a_frame_has_its_own_unit(dish):
    frame = pd.DataFrame({"a": pd.Series([1.2, None], dtype="pint[rad]"), "b": [10, 100]})
    assert dish.gain(frame).fillna(99).to_dict("list") == {"a": [-10, 99], "b": [7, -10]}


@pytest.mark.parametrize("style", ["", "~P", "L", "~H"])
def test_pints_format_does_not_matter(dish, style, monkeypatch):
    monkeypatch.setattr(PINT.formatter, "default_format", style)
    assert sidelobe.load("AP7").bind(G_max=PINT.Quantity(50, "dB")).gain(0) == 50
    for unit in ("", "percent", "m/cm", "sr", "dB"):
        with pytest.raises(sidelobe.InputError, match="cannot convert"):
            dish.gain(PINT.Quantity(1.2, unit))


def test_a_unit_of_another_kind_is_refused_though_pint_would_convert_it():
    bind = sidelobe.load("SA.509-3/single").bind
    for wrong in ({"eta": 0.7 * PINT.rad}, {"f": PINT("8.4e9 rad/s")}):
        with pytest.raises(sidelobe.InputError, match="cannot convert"):
            bind(**{"D": 34, "f": 8.4, "eta": 0.7} | wrong)
    for wrong in (PINT.Quantity(50, "dBW"), PINT.Quantity(50), 50 * u.dB(u.W), 50 * u.one):
        with pytest.raises(sidelobe.InputError, match="cannot convert"):
            sidelobe.load("AP7").bind(G_max=wrong)


def test_a_users_own_units_of_gain_are_understood():
    registry = pint.UnitRegistry(None)
    registry.define("decibel_dipole = [gain] = dBd")
    for gain in (registry.Quantity(47.85, "dBd"), 50 * u.def_unit("dBi"), table.Column([50], unit="dBi")):
        assert sidelobe.load("AP7").bind(G_max=gain).gain(0) == 50


@pytest.mark.parametrize(
    ("name", "number", "unit", "expected"),
    [
        *(("A", 12_000, unit, 1.2) for unit in ("centimeter ** 2", "cm^2", "cm²")),
        *(("D", 1.638, unit, 1.638) for unit in ("meter", "metres", "Meters")),
        ("D", 1638, "millimeter", 1.638),
        ("D", 163.8, "cm", 1.638),
        ("f", 14_250, "megahertz", 14.25),
    ],
)
def test_units_in_words_give_the_decimal_that_was_typed(name, number, unit, expected):
    pattern = sidelobe.load("S.580-6/major-axis" if name == "A" else "S.465-6")
    others = {"f": 14} | ({} if name == "A" else {"D": 2})
    for value in (f"{number} {unit}", labelled([number], unit), PINT.Quantity(number, unit.lower())):
        assert pattern.bind(**others | {name: value}).derived[name] == expected


def test_xarray_keeps_its_coordinates_attributes_and_its_input(dish):
    data = xr.Dataset(coords={"x": ("x", RADIANS, {"units": "rad", "long_name": "offset"})})
    for result in (dish.gain(data.x), sidelobe.off_axis(0, 0, data.x, 0)[0]):
        assert (result.attrs, result.x.attrs) == ({}, {"units": "rad", "long_name": "offset"})
        assert result.x.values.tolist() == data.x.values.tolist() == [1.2, 0.2]


MASKS = {
    "numpy": np.ma.array,
    "astropy": Masked,
    "astropy quantity": lambda v, mask: Masked(v * u.m, mask=mask),
    "column": lambda v, mask: table.MaskedColumn(v, mask=mask),
    "list": lambda v, mask: list(np.ma.array(v, mask=mask)),
    "dask": lambda v, mask: da.from_array(np.ma.array(v, mask=mask), chunks=1),
    "dask of astropy": lambda v, mask: da.from_array(np.ma.array(v, mask=mask), chunks=1).map_blocks(Masked),
    "xarray": lambda v, mask: xr.DataArray(np.ma.array(v, mask=mask)),
    "xarray of astropy": lambda v, mask: xr.DataArray(Masked(v, mask=mask)),
    "xarray of dask": lambda v, mask: xr.DataArray(da.from_array(np.ma.array(v, mask=mask), chunks=1)),
    "pandas": lambda v, mask: pd.Series(v, dtype="Float64").mask(np.array(mask)),
}


@pytest.mark.parametrize("masked", MASKS.values(), ids=MASKS)
@pytest.mark.parametrize("mask", [[False, True], [True, True]])
def test_a_masked_parameter_borrows_nothing_and_raises_nothing(masked, mask):
    # With the first diameter, the second antenna would be out of scope.
    antenna = sidelobe.load(write(TOY)).bind(D=masked(np.array([1.0, -999]), mask=mask), wavelength=[0.01, 1])
    for copy in (antenna, pickle.loads(pickle.dumps(antenna))):
        (gains,) = dask.compute(copy.gain(0))
        if not isinstance(gains, pd.Series | xr.DataArray):
            assert gains.mask.tolist() == mask
        np.testing.assert_equal(np.asarray(gains), np.where(mask, np.nan, 30))
    assert antenna.derived["D"].tolist() == [None if mask[0] else 1, None]


@given(st.lists(st.booleans(), min_size=6, max_size=6))
def test_masks_of_parameters_and_angles_combine(bits):
    sizes = np.ma.array([[1.0], [10.0]], mask=bits[:2])
    wavelengths = np.ma.array([[0.01], [0.1]], mask=bits[2:4])
    phi = np.ma.array([0.0, 90.0], mask=bits[4:])
    gains = sidelobe.load(write(TOY)).bind(D=sizes, wavelength=wavelengths).gain(phi)
    assert gains.tolist() == (0 * sizes * wavelengths * phi + [30, 10]).tolist()


def test_what_is_visible_is_still_checked():
    bind = sidelobe.load(write(TOY)).bind
    assert bind(D=np.ma.masked, f=14).gain(1).mask
    for values, message in [
        ({"D": np.ma.array([0.1, 5], mask=[0, 1]), "f": 14}, "requires"),
        ({"D": np.ma.array([np.nan, 5], mask=[0, 1]), "f": 14}, "finite"),
        ({"D": np.ma.masked_all(2), "f": -1}, "impossible"),
    ]:
        with pytest.raises(sidelobe.InputError, match=message):
            bind(**values)


def test_masked_angles_stay_masked(dish):
    junk = np.array([10, 1e308])
    for phi in (Masked(junk, mask=[0, 1]), np.ma.array([10, None], mask=[0, 1]), [10, np.ma.masked]):
        assert dish.gain(phi).tolist() == [7, None]
        assert sidelobe.off_axis(0, 0, 0, phi)[0].tolist() == [pytest.approx(10), None]


def test_dask_arrays_of_unknown_length(dish):
    whole = da.from_array(np.array([-1.0, -1.0, 1.0, 10.0, -1.0, 1.0]), chunks=2)
    some = whole[whole > 0]
    toy = sidelobe.load(write(TOY))
    assert dish.gain(some * 10).compute().tolist() == [7, -10, 7]
    assert dish.gain(xr.DataArray(some * 10)).data.compute().tolist() == [7, -10, 7]
    assert toy.bind(D=some, wavelength=0.01).gain(some * 0).compute().tolist() == [30, 50, 30]
    assert toy.bind(D=[[1], [10]], wavelength=0.01).gain(some * 0).compute().tolist() == [[30] * 3, [50] * 3]
    assert sidelobe.off_axis(0, some, 0, 2 * some)[0].compute() == pytest.approx([1, 10, 1])
    with pytest.raises(sidelobe.InputError, match="compute_chunk_sizes"):
        toy.bind(D=[1, 2, 3], wavelength=0.01).gain(some)


def test_dask_arrays_with_different_chunks_broadcast():
    sizes, phi = da.from_array(np.array([[1.0], [10.0]]), chunks=1), da.zeros((2, 3), chunks=2)
    antenna = sidelobe.load(write(TOY)).bind(D=sizes, wavelength=0.01)
    assert antenna.gain(phi).compute().tolist() == [[30] * 3, [50] * 3]


def test_labels_are_never_paired_by_position():
    series = pd.Series([2.0, 3.0], index=["a", "b"])
    array = xr.DataArray([14.0, 12.0], coords={"x": ["b", "a"]})
    bind = sidelobe.load(write(TOY)).bind
    for call, message in [
        (lambda: bind(D=series, f=array), "to_xarray"),
        (lambda: bind(D=series, f=14).gain(array), "to_xarray"),
        (lambda: sidelobe.off_axis(0, 0, series, array), "to_xarray"),
        (lambda: bind(D=series, f=array.to_pandas()), "align"),
        (lambda: bind(D=array[:1], f=array[1:]), "align"),
        (lambda: sidelobe.off_axis(da.zeros(2), 0, series, array.to_pandas()), "align"),
    ]:
        with pytest.raises(sidelobe.InputError, match=message):
            call()
