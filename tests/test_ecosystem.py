import os
import pickle
from concurrent.futures import ThreadPoolExecutor

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from astropy import table
from astropy import units as u
from astropy.utils.masked import Masked
from hypothesis import given
from hypothesis import strategies as st

import sidelobe
from helpers import TOY, write

PINT = pint.UnitRegistry()
PHI, GAINS = np.array([10.0, 100.0]), [7, -5]


@pytest.fixture
def dish():
    return sidelobe.load("SA.509/single").bind(D=34, f=8.4, eta=0.7)


@pytest.mark.parametrize("unit", [u.Unit, PINT.Unit])
def test_quantities_are_converted(dish, unit):
    antenna = dish.pattern.bind(D=3400 * unit("cm"), f=8400 * unit("MHz"), eta=70 * unit("percent"))
    assert antenna.derived["G_0"] == pytest.approx(dish.derived["G_0"])
    radians = np.radians(PHI) * unit("rad")
    for phi in (radians, list(radians)):
        assert antenna.gain(phi) == pytest.approx(GAINS)
    assert sidelobe.load("S.580/major-axis").bind(A=12_000 * unit("cm") ** 2, f=14).derived[
        "A"
    ] == pytest.approx(1.2)
    for wrong in (PHI * unit("m"), PHI * unit("")):
        with pytest.raises(sidelobe.InputError, match="cannot convert"):
            antenna.gain(wrong)


def test_astropy_decibels_columns_and_masks(dish):
    assert sidelobe.load("AP7").bind(G_max=50 * u.dB).gain(0) == 50
    assert dish.gain(table.Column(np.radians(PHI), unit="rad")) == pytest.approx(GAINS)
    assert dish.gain(table.Column(PHI)) == pytest.approx(GAINS)
    assert dish.gain(Masked(PHI * u.deg, mask=[False, True])).tolist() == [7, None]


def test_pandas_keeps_its_labels(dish):
    series = pd.Series(PHI, index=["a", "b"])
    assert dish.gain(series).to_dict() == {"a": 7, "b": -5}
    assert dish.gain(series.to_frame("x")).to_dict() == {"x": {"a": 7, "b": -5}}
    assert np.isnan(dish.gain(pd.Series([10, None], dtype="Int64"))[1])
    many = sidelobe.load("AP7").bind(G_max=pd.Series([45, 50], index=["a", "b"]))
    assert many.gain(0.0).to_dict() == {"a": 45, "b": 50}
    with pytest.raises(sidelobe.InputError, match="align"):
        many.gain(series[::-1])


def test_xarray_broadcasts_by_name_and_honours_units(dish):
    phi = xr.DataArray(np.radians([0, 90]), coords={"to": ["a", "b"]}, attrs={"units": "rad"})
    peaks = xr.DataArray([50, 51, 52], coords={"dish": [1, 2, 3]})
    sizes = xr.DataArray([120, 130], dims="size")
    gains = sidelobe.load("AP7").bind(G_max=peaks, D_over_lambda=sizes).gain(phi)
    assert (gains.sel(dish=2, to="a")[1], gains.sel(dish=3, to="b")[0], gains.attrs) == (51, -10, {})
    assert dish.gain(xr.DataArray(np.radians(PHI) * PINT.rad)).values == pytest.approx(GAINS)
    assert phi.attrs == {"units": "rad"}


def test_masks_are_kept_and_what_they_hide_is_ignored(dish):
    assert dish.gain(np.ma.array([10, 1e20], mask=[False, True])).tolist() == [7, None]
    assert sidelobe.load("AP7").bind(G_max=np.ma.array([50, -999], mask=[False, True])).gain(0).tolist() == [
        50,
        None,
    ]


def test_dask_stays_lazy(dish):
    def refuse(*_, **__):
        raise AssertionError("computed too early")

    with dask.config.set(scheduler=refuse):
        phi = da.from_array(PHI, chunks=1)
        lazy = [
            dish.gain(phi),
            dish.gain(xr.DataArray(phi)),
            dish.gain(PINT.Quantity(da.radians(phi), "rad")),
            dish.pattern.bind(D=phi + 20, f=8.4, eta=0.7).gain(phi),
            dish.pattern.bind(D=[30, 34], f=8.4, eta=0.7).gain(phi),
            dish.gain(sidelobe.off_axis(0, 0, phi, 0)[0]),
        ]
    for result in dask.compute(*lazy):
        assert np.asarray(result) == pytest.approx(GAINS)


def test_an_antenna_from_a_deleted_file_works_on_a_cluster():
    from distributed import Client, LocalCluster

    write(TOY, name="inner.yaml")
    antenna = sidelobe.load(write(TOY, ("gain: 10", "use: inner.yaml"))).bind(D=100, wavelength=1)
    os.remove("inner.yaml"), os.remove("my.yaml")
    assert pickle.loads(pickle.dumps(antenna)).gain(1) == 30
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(n_workers=1, threads_per_worker=2, **options) as cluster, Client(cluster):
        assert (
            antenna.gain(da.from_array(np.array([1.0, 90.0] * 4), chunks=2)).compute().tolist()
            == [30, 10] * 4
        )


def test_threads_share_an_antenna():
    antenna = sidelobe.load("S.1855/elliptical").bind(D_GSO=2, D_eq=2, f=14)
    turns = np.arange(400.0)
    with ThreadPoolExecutor(8) as pool:
        gains = list(pool.map(lambda theta: antenna.gain(np.full(3000, 5.0), theta=theta)[-1], turns))
    assert gains == pytest.approx(29 + 3 * np.sin(np.radians(turns)) ** 2 - 25 * np.log10(5))


AZIMUTHS, ELEVATIONS = st.floats(-360, 360), st.floats(-90, 90)


@given(AZIMUTHS, ELEVATIONS, AZIMUTHS, ELEVATIONS)
def test_off_axis_agrees_with_astropy(az, el, target_az, target_el):
    from astropy.coordinates import angular_separation, position_angle

    radians = np.radians([az, el, target_az, target_el])
    phi, rotation = sidelobe.off_axis(az, el, target_az, target_el)
    assert phi == pytest.approx(np.degrees(angular_separation(*radians)), abs=1e-10)
    # A position angle runs from "up" towards rising azimuth, which is clockwise to one who looks out.
    turn = np.radians(rotation - 90 + position_angle(*radians).deg)
    assert np.sin(np.radians(phi)) * abs(np.sin(turn / 2)) < 1e-10
    assert sidelobe.off_axis(az, el, az, el)[0] == 0
    assert sidelobe.off_axis(az, el, az + 180, -el)[0] == pytest.approx(180, abs=1e-12)


def test_off_axis_keeps_tiny_angles_and_its_convention():
    assert sidelobe.off_axis(0, 60, 1e-12, 60)[0] == pytest.approx(5e-13, rel=1e-12, abs=0)
    phi, rotation = sidelobe.off_axis(180, 0, [185, 180, 180], [0, 5, -5], roll=20)
    assert (phi, rotation) == (pytest.approx([5] * 3), pytest.approx([-20, 70, -110]))
    with pytest.raises(sidelobe.InputError, match="target_el"):
        sidelobe.off_axis(0, 0, 10, 120)
