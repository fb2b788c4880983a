"""What a column is: angle or time, dB or linear, co-polar or cross-polar. Levels come from `dish`."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sidelobe
from helpers import ROOT, write

CASES = ROOT / "tests" / "cases" / "comply"
ANGLES = np.arange(-40, 41) / 4


def dish(angles):
    """A lopsided beam that peaks at 40 dBi at 0°."""
    return 40 - 5 * abs(angles) - angles / 2 - 4 * np.sin(2 * angles) ** 2


CO, CROSS = dish(ANGLES), dish(ANGLES - 1) - 28


def table(header, *columns, separator=","):
    rows = zip(*np.broadcast_arrays(*columns), strict=True)
    return "".join([header and header + "\n", *(separator.join(map(str, row)) + "\n" for row in rows)])


def read(text, **choices):
    return sidelobe.read_cuts(write(text, name="cut.txt"), **choices)


def holds(cut, angles, levels):
    np.testing.assert_allclose(cut.angles, angles, atol=1e-6)
    np.testing.assert_allclose(cut.levels, levels, atol=1e-4)
    return True


def notes_of(cut):
    return " | ".join(cut.notes)


@pytest.mark.parametrize(
    "names",
    [
        "co-pol dBi,cross-pol dBi",
        "Gain (dBi),XPOL (dBi)",
        "gain_co_dbi,gain_cx_dbi",
        "RHCP dBi,LHCP dBi",
        "GainLHCP dBi,GainRHCP dBi",
        "V-pol dBi,H-pol dBi",
        "HH dBi,HV dBi",
        "H/H,H/V",
        "Co-polarized dBi,Cross-polarized dBi",
        "Gain,Gain\n,co,cross",
        "cross dBi,copol dBi",
    ],
)
def test_a_cross_polar_column_is_named_and_keeps_its_level(names):
    text = table(f"angle,{names}", ANGLES, CO, CROSS)
    (co,), (cross,) = read(text), read(text, cross_polar=True)
    assert holds(co, ANGLES, CO) and "--cross-polar" in notes_of(co)
    assert holds(cross, ANGLES, CROSS) and (cross.polarization, cross.reference) == ("cross-polar", 40)
    (chosen,) = read(text, columns=["3"])
    assert (chosen.polarization, chosen.reference) == ("cross-polar", 40)


@pytest.mark.parametrize(
    "text",
    [
        "Co-polar\n" + table("", ANGLES, CO) + "Cross-polar\n" + table("", ANGLES, CROSS),
        table("angle,co-pol", ANGLES, CO) + table("angle,cross-pol", ANGLES[::-1], CROSS[::-1]),
        table("angle,pol,level", ANGLES.repeat(2), ["co", "cross"] * 81, np.c_[CO, CROSS].ravel()),
        table("angle,pol,level", np.tile(ANGLES, 2), np.repeat(["V", "H"], 81), np.append(CO, CROSS)),
        table(",Co-pol,Cross-pol\nAngle,Gain (dBi),Gain (dBi)", ANGLES, CO, CROSS),
    ],
    ids=range(5),
)
def test_stacked_and_tagged_cross_polar_rows(text):
    (co,), (cross,) = read(text), read(text, cross_polar=True)
    assert holds(co, ANGLES, CO) and holds(cross, ANGLES, CROSS) and cross.reference == 40


def test_a_cross_polar_column_of_no_name_or_reference():
    text = table("angle,trace 1 dB,trace 2 dB", ANGLES, CO, CROSS)
    assert "peaks 28.0 dB below" in notes_of(read(text)[1])
    assert read(text, columns=["3"], cross_polar=True)[0].reference == 40
    (alone,) = read(table("angle,co dB,cross dB", ANGLES, CO - 40, CROSS - 12), cross_polar=True)
    assert alone.reference is None


@given(st.floats(0, 90), st.sampled_from(["RHCP,LHCP", "co-pol,cross-pol", "E_theta dB,E_phi dB"]))
def test_however_a_field_is_split_its_level_is_kept(split, names):
    shares = 20 * np.log10(np.maximum([np.cos(np.radians(split)), np.sin(np.radians(split))], 1e-9))
    (cut,) = read(table(f"angle,{names}", ANGLES, CO + shares[0], CO + shares[1]))
    np.testing.assert_allclose(cut.levels, CO, atol=0.14 if abs(np.ptp(shares)) > 14.99 else 1e-9)


@pytest.mark.parametrize(
    ("heading", "values", "unit"),
    [
        ("amplitude", 10 ** ((CO - 40) / 20), "amplitude"),
        ("level", 10 ** (CO / 10), "power"),
        ("level (linear)", 10 ** (CO / 20), "amplitude"),
        ("", 10 ** ((CO - 40) / 10), "power"),
        ("Amplitude (mV)", 10 ** (CO / 20), None),
        ("P [mW]", 10 ** (CO / 10), None),
    ],
    ids=range(6),
)
def test_linear_levels_are_never_taken_for_decibels(heading, values, unit):
    text = table(heading and f"angle,{heading}", ANGLES, values)
    if unit:
        with pytest.raises(sidelobe.InputError, match=r"linear.*--unit"):
            read(text)
    (cut,) = read(text, unit=unit)
    assert cut.unit == "relative" and np.allclose(cut.levels - cut.levels.max(), CO - 40)


def test_a_given_unit_fills_in_and_never_overrides():
    assert holds(read(table("angle,level", ANGLES, CO), unit="dBd")[0], ANGLES, CO + 2.15)
    (cut,) = read(table("angle,dBm", ANGLES, CO), unit="dBi")
    assert cut.unit == "relative" and "no effect" in notes_of(cut)
    assert read(table("angle,level", ANGLES, CO), unit="dB")[0].unit == "relative"


def test_real_and_imaginary_parts_make_one_field():
    field = 10 ** (CO / 20) * np.exp(1j * ANGLES)
    assert holds(read(table("angle,real,imag", ANGLES, field.real, field.imag))[0], ANGLES, CO)


@pytest.mark.parametrize(
    "header", ["time,level", "t (s),dBm", "X,Y\ns,dBm", "Sample,Amplitude (dB)", "x-Unit,s\nValues,81"]
)
def test_time_needs_the_span(header):
    text = table(header, 100 + np.arange(81) * 0.3, CO)
    with pytest.raises(sidelobe.InputError, match="--span"):
        read(text)
    assert holds(read(text, span=20)[0], ANGLES, CO)


@pytest.mark.parametrize(
    "text",
    [
        table("time,position,level", np.arange(81), ANGLES, CO),
        table("angle (arcmin),level", ANGLES * 60, CO),
        table("Gain measurement, range 2", ANGLES, CO),
        table("Cross-elevation cut", ANGLES, CO),
        table("angle,level,ITU mask dBi,axial ratio dB", ANGLES, CO, CO + 3, 40),
        table("Position,Mag (dB),Ang (deg)", ANGLES, CO, 170 * np.sin(5 * ANGLES)),
        table("angle,polarization (deg),gain", ANGLES, 90, CO),
        table("Angle in rad   Gain in dBd", np.radians(ANGLES), CO - 2.15, separator=" "),
    ],
    ids=range(8),
)
def test_the_right_columns_are_read(text):
    (cut,) = read(text)
    assert holds(cut, ANGLES, CO)


def test_a_second_cut_on_another_grid_is_not_shuffled_into_the_first():
    first, second = read(table("angle,dBi", ANGLES, CO) + "\n" + table("", ANGLES[20:60] + 0.1, CO[20:60]))
    assert holds(first, ANGLES, CO) and holds(second, ANGLES[20:60] + 0.1, CO[20:60])


def test_cuts_side_by_side_keep_their_own_angles_and_lengths():
    short = [[*map(str, column[::4]), *[""] * 60] for column in (ANGLES / 2, CO)]
    azimuth, elevation = read(table("azimuth,gain,elevation,gain", ANGLES, CO, *short))
    assert holds(azimuth, ANGLES, CO) and holds(elevation, ANGLES[::4] / 2, CO[::4])
    assert (azimuth.sweeps_azimuth, elevation.sweeps_azimuth, elevation.notes) == (True, False, ())


@pytest.mark.parametrize("names", ["theta,phi", "phi,theta"])
def test_a_grid_is_cut_through_its_pole_even_with_more_planes_than_angles(names):
    off_axis, turn = (grid.ravel() for grid in np.meshgrid(np.arange(6.0), np.arange(0, 361, 15)))
    cuts = read(table(f"{names},gain", off_axis, turn, dish(off_axis * np.cos(np.radians(turn)))))
    assert [cut.plane for cut in cuts] == list(range(0, 180, 15))
    assert holds(cuts[0], np.arange(-5, 6), dish(np.arange(-5, 6)))


def test_an_envelope_keeps_its_corners_and_steps():
    angles = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 100, 100, 260, 359.5]
    (cut,) = read(table("angle,envelope dBi", angles, [40, 39, 38, 37, 36, 35, 0, -20, -10, 35]))
    assert cut.is_envelope and cut.notes == ()
    assert np.interp([100, 100.001, 180, -180], cut.angles, cut.levels) == pytest.approx(
        [0, -20, -15, -15], abs=0.001
    )


@pytest.mark.parametrize(
    ("text", "choices", "message"),
    [
        (table("angle,cross-pol", ANGLES, CROSS), {}, "cross-polar levels only"),
        (table("angle,level", ANGLES, CO), {"cross_polar": True}, "no cross-polar cut"),
        (table("angle,RHCP,LHCP", ANGLES, CO - 40, CROSS - 12), {}, "normalized"),
        (table("angle,dBi", ANGLES, CO), {"unit": "power"}, "in dB"),
        (table("angle,level", ANGLES, CO), {"unit": "amplitude"}, "negative"),
        (table("angle,level", ANGLES, CO), {"unit": "volts"}, "no unit"),
        (table("angle,level", ANGLES, CO), {"span": 30}, "holds angles"),
        (table("angle,level", ANGLES, CO), {"sheet": "1"}, "no workbook"),
        (table("", np.arange(81) * 100, CO), {}, "--span"),
        (table("", CO, ANGLES), {}, "sweeps like an angle"),
        (table("Freq (GHz),level", ANGLES + 20, CO), {}, "against frequency"),
        (table("x (mm),level", ANGLES, CO), {}, "near-field"),
        (table("Near-field scan\nangle,level", ANGLES, CO), {}, "near field"),
        (table("az,el,gain", np.tile(ANGLES, 3), np.repeat([-1, 0, 1], 81), np.tile(CO, 3)), {}, "vary"),
        (table("Elapsed time Signal level", ANGLES + 10, CO, separator=" "), {}, "--span"),
        (table("x,mag (dB),ang (deg)", ANGLES, CO, 170 * np.sin(5 * ANGLES)), {}, "sweeps like an angle"),
        (table("angle,level\n" + "(11),(3)\n" * 20, ANGLES, CO), {}, "write them plainly"),
    ],
    ids=range(17),
)
def test_what_is_unclear_is_refused(text, choices, message):
    with pytest.raises(sidelobe.InputError, match=message):
        read(text, **choices)


def test_the_reported_cases():
    (right,) = sidelobe.read_cuts(CASES / "two-hands.csv")
    (left,) = sidelobe.read_cuts(CASES / "two-hands.csv", cross_polar=True)
    assert (right.levels[300], left.levels[300], left.reference) == (49.24, 19.24, 49.24)
    (timed,) = sidelobe.read_cuts(CASES / "seconds.csv", span=30)
    assert (timed.angles[0], timed.angles[-1], timed.unit) == (-15, 15, "relative")
    (linear,) = sidelobe.read_cuts(CASES / "amplitude.csv", unit="amplitude")
    assert linear.levels[0] == pytest.approx(20 * np.log10(0.00048))


@pytest.mark.parametrize(
    "text",
    [
        (CASES / "word-in-first-row.csv").read_text(),
        "offset,angle\nelevated,2.5\n0.2,10\n0.3,20\n0.3,30\n",
        "a,b,c\nnominal,2.5,angle: off\n0.2,10,\n0.3,20,\n0.3,30,\n",
    ],
    ids=range(3),
)
def test_a_word_in_the_first_row_does_not_make_it_a_heading(cli, text):
    Path("angles.csv").write_text(text)
    rows = cli("gain S.465 D=2.4 f=14 --input angles.csv --column 2 --format csv").out.splitlines()[1:]
    assert [float(row.split(",")[0]) for row in rows] == [2.5, 10, 20, 30]
