"""Each format, from model-written files laid out as its documentation and public samples have it."""

import io
import re
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reference
import sidelobe
from helpers import TOY, write
from test_columns import ANGLES, CASES, CO, CROSS, dish, holds, notes_of, read, table

HALF = np.arange(41) / 4
# The half-planes at 90° and 270° of `dish`, θ varying fastest.
THETA, PHI = np.tile(HALF, 2), np.repeat([90, 270], 41)
GAIN = dish(np.append(HALF, -HALF))


def spaced(header, *columns):
    return table(header, *columns, separator=" ")


def msi(header="GAIN 40 dBi", block="HORIZONTAL 81"):
    return spaced(f"NAME dish\n{header}\n{block}", ANGLES % 360, 40 - CO)


def nsma(units="DBI/DBR", levels=CO - 40, records="", count=81):
    header = f"REVNUM:,NSMA WG16.99.050\nGUNITS:,{units}\nMDGAIN:,40.0\n{records}PATFRE:,6175\nNUMCUT:,1\n"
    return table(f"{header}PATCUT:,EL\nPOLARI:,V/V\nNUPOIN:,{count}\nFSTLST:,-10,10", ANGLES, levels, "")


def stk(kind, *columns):
    return spaced(f"stk.v.11.0\n\n{kind}\nAngleUnits Degrees\nNumberOfPoints 82\nPatternData", *columns)


def cst(whole, unit, names, total, first, second):
    parts = "".join(f"Abs({name})[{unit}]  Phase({name})[deg.]  " for name in names)
    header = f"Theta [deg.]  Phi   [deg.]  Abs({whole})[{unit}]  {parts}Ax.Ratio[dB    ]\n{'-' * 80}"
    return spaced(header, THETA, PHI, total, first, 10, second, 20, 40)


def feko(hertz=1.4e10, kind="Gain"):
    header = (
        "##File Type: Far field\n##File Format: 8\n** exported\n\n#Request Name: FarField1\n"
        f"#Frequency:   {hertz:E}\n#Coordinate System: Spherical\n#No. of Theta Samples: 41\n"
        f'#No. of Phi Samples: 2\n#Result Type: {kind}\n#No. of Header Lines: 1\n#  "Theta" "Phi" '
        '"Re(Etheta)" '
        f'"Im(Etheta)" "Re(Ephi)" "Im(Ephi)" "{kind}(Theta)" "{kind}(Phi)" "{kind}(Total)"'
    )
    return spaced(header, THETA, PHI, 1, 0, 0, 0, GAIN, -999.99, GAIN)


FIELD = 10 ** (GAIN / 20)
JOINED = {
    "stk": stk("PhiThetaPattern", PHI, THETA, GAIN),
    "stk swapped": stk("ThetaPhiPattern", THETA, PHI, GAIN),
    "stk left-hand": stk("PhiThetaPattern\nIEEE1979", PHI, THETA, GAIN - 30, GAIN, 0),
    "stk linear field": stk("ThetaPhiPattern\nIEEE1979", THETA, PHI, *[GAIN - 3.0103] * 2, 45),
    "cst": cst("Dir.", "dBi   ", ["Theta", "Phi  "], GAIN, GAIN - 3, GAIN - 3),
    "cst ludwig": cst("Gain", "dB    ", ["Cross", "Copol"], GAIN + 0.004, GAIN - 30, GAIN),
    "cst linear": cst("Grlz", "      ", ["Left ", "Right"], FIELD**2, FIELD**2, FIELD**2 / 1e4),
    "cst field": cst("E   ", "V/m   ", ["Theta", "Phi  "], FIELD, FIELD, 0),
    "feko": feko(),
    "hfss": table('"Freq [GHz]","Phi [deg]","Theta [deg]","dB(GainTotal) []"', 14, PHI, THETA, GAIN),
    "hfss ratio": table("Phi[deg],Theta[deg],abs(GainTotal)", PHI - 360 * (PHI > 180), THETA, FIELD**2),
    "hfss traces": table(
        '"Theta [deg]",'
        + ",".join(f"\"dB(RealizedGainTotal) [] - Freq='14GHz' Phi='{phi}deg'\"" for phi in (90, 270)),
        HALF,
        *GAIN.reshape(2, -1),
    ),
    "hfss fields": table(
        "Phi [deg],Theta [deg],re(rETheta) [V],im(rETheta) [V],re(rEPhi) [V],im(rEPhi) [V]",
        *(PHI, THETA, FIELD / 2, -FIELD / 2, FIELD / 2, FIELD / 2),
    ),
    "ffd": spaced(
        "0 10 41\n90 270 2\nFrequencies 1\nFrequency 1.4e+10", *[FIELD.reshape(2, -1).T.ravel() / 2] * 4
    ),
}


@pytest.mark.parametrize("name", JOINED)
def test_opposite_half_planes_are_one_cut(name):
    (cut,) = read(JOINED[name])
    assert holds(cut, ANGLES, CO) and cut.plane % 180 == 90 and "dropped" not in notes_of(cut)
    assert cut.unit == ("relative" if name in ("cst field", "hfss fields", "ffd") else "dBi")


@pytest.mark.parametrize("name", ["stk left-hand", "cst ludwig"])
def test_the_weaker_component_is_cross_polar(name):
    (cut,) = read(JOINED[name], cross_polar=True)
    assert holds(cut, ANGLES, CO - 30) and cut.reference == 40


def test_type_200_has_a_cross_polar_column():
    text = spaced("Title\nGain 40 dBi\n\n200 1 0 14\n1\n0\n81 5", ANGLES, CO - 40, 0, CROSS - 40, 0)
    (cut,) = read(text, cross_polar=True)
    assert holds(cut, ANGLES, CROSS) and cut.reference == 40


def test_feko_has_a_block_for_each_frequency():
    cuts = read(feko(1.2e10) + feko(kind="Directivity").split("\n", 3)[3])
    assert [(cut.frequency, "directivities" in notes_of(cut)) for cut in cuts] == [(12, False), (14, True)]


@pytest.mark.parametrize(
    ("header", "block", "offset", "frequency"),
    [
        ("GAIN (dBi) 40\nFREQUENCY 1.9-2.1 GHz", "HORIZONTAL 81 0", 0, 2),
        ("GAIN\t40\tdBd\nFREQUENCY 5.15–5.87 GHz", "HORIZONTAL", 2.15, 5.51),
        ("Gain (dBd) 40,0\nFrequency 5555000 kHz\nHORIZONTAL BEAMWIDTH 65", "Horizontal 81", 2.15, 5.555),
        ("GAIN -.5 dBi\nFREQUENCY 2450 - 2550", "HORIZONTAL 81 points", -40.5, 2.5),
    ],
)
def test_msi_header_forms(header, block, offset, frequency):
    (cut,) = read(msi(header, block))
    assert holds(cut, ANGLES, CO + offset) and cut.frequency == pytest.approx(frequency)


def test_msi_turns_down_from_the_horizon_and_nsma_up():
    assert holds(read(msi(block="VERTICAL 81"))[0], ANGLES, CO[::-1])
    (cut,) = read(nsma())
    assert holds(cut, ANGLES, CO) and (cut.plane, cut.frequency, cut.is_envelope) == (90, 6.175, False)


@pytest.mark.filterwarnings("ignore:MSI has steps")
def test_exports_tell_the_sky_from_the_ground_and_left_from_right():
    angles = "angles:\n  theta: {about: rotation, rotation: true}\nderived:"
    spec = write(TOY, ("derived:", angles), ("gain: 10\n", "gain: 10 + 4*sin(theta) + cos(theta)\n"))
    antenna = sidelobe.load(spec).bind(D=2, f=14)
    sidelobe.export(antenna, "dish.msi"), sidelobe.export(antenna, "dish.adf")
    lines = Path("dish.msi").read_text().splitlines()
    peak, losses = float(lines[2].split()[1]), np.loadtxt(lines[5:365] + lines[366:])[:, 1]
    assert peak - losses[[90, 270, 450, 630]] == pytest.approx([11, 9, 6, 14], abs=0.001)
    for name in ("dish.msi", "dish.adf"):
        sides = {cut.plane: np.interp([90, -90], cut.angles, cut.levels) for cut in sidelobe.read_cuts(name)}
        assert [*sides[0], *sides[90]] == pytest.approx([11, 9, 14, 6], abs=0.002)


@pytest.mark.parametrize(
    ("text", "offset", "note"),
    [
        (nsma("DBD/DBR"), 2.15, ""),
        (nsma("DBI/DBD", CO), 2.15, ""),
        (nsma("DBI/LIN", 10 ** ((CO - 40) / 20)), 0, ""),
        (nsma("DBI/DBR", CO), 0, "taken as gains"),
        (nsma("DBI/DBI"), 0, "taken as relative"),
        (nsma(records="LOWFRQ:,6175\nHGHFRQ:,7125\nLWGAIN:,39.2\nHGGAIN:,40.7\n"), -0.8, "LWGAIN"),
        (nsma().replace(",", ";").replace(".", ","), 0, ""),
    ],
    ids=range(7),
)
def test_nsma_units(text, offset, note):
    (cut,) = read(text)
    assert holds(cut, ANGLES, CO + offset) and note in notes_of(cut) and bool(note) == bool(cut.notes)


def test_an_nsma_export_follows_the_pattern_within_the_formats_fields():
    values = {"D": 1.8, "f": 6.175, "G_max": 39}
    sidelobe.export(sidelobe.load("F.699-8").bind(**values), "dish.adf")
    *lines, end = Path("dish.adf").read_bytes().decode("ascii").split("\r\n")
    assert (lines[0], lines[-1], end) == ("REVNUM:,NSMA WG16.99.050", "ENDFIL:,EOF", "")
    assert all(re.fullmatch(r"\w{6}:,.{1,72}|(-?\d+\.\d{3},){2}", line) for line in lines)
    phi = np.append(np.geomspace(0.01, 180, 300), [47.999, 48])
    expected = [reference.gain("F.699-8", x, **values) for x in phi]
    for cut in sidelobe.read_cuts("dish.adf"):
        assert cut.is_envelope and cut.frequency == 6.175
        np.testing.assert_allclose(np.interp(-phi, cut.angles, cut.levels), expected, atol=0.005)


def test_the_reported_cases():
    horizontal, _ = sidelobe.read_cuts(CASES / "block-header.msi")
    assert (horizontal.label, len(horizontal.angles)) == ("horizontal", 180)
    assert sidelobe.read_cuts(CASES / "circular-basis.cut")[0].levels.max() == pytest.approx(49.2, abs=0.01)
    (halves,) = sidelobe.read_cuts(CASES / "half-planes.txt")
    assert (halves.plane, halves.angles[0], halves.angles[-1], halves.levels[300]) == (90, -15, 15, 49.24)
    (co,) = sidelobe.read_cuts(CASES / "envelope-low.adf")
    (cross,) = sidelobe.read_cuts(CASES / "envelope-low.adf", cross_polar=True)
    assert (co.is_envelope, len(co.angles), cross.levels.max(), cross.reference) == (True, 17, 9, 39)


def test_the_real_samples(shared):
    def peaks(name):
        return [cut.levels.max() for cut in sidelobe.read_cuts(shared / "samples" / name)]

    assert peaks("grasp_offset_1m_circular_farfield.cut")[::3] == pytest.approx(
        [39.28, 40.86, 42.2], abs=0.005
    )
    assert peaks("tongyu_omni.adf") == [10, 10]
    cuts = sidelobe.read_cuts(shared / "samples" / "cst_2.92GHz.txt")
    top = max(cuts, key=lambda cut: cut.levels.max())
    assert (len(cuts), top.plane, top.angles[top.levels.argmax()]) == (36, 85, 5)
    assert top.levels.max() == pytest.approx(7.01, abs=0.005)
    for name, message in (
        ("grasp_offset_1m_nearfield.cut", "near field"),
        ("radio_mobile_generic.ant", "Radio"),
    ):
        with pytest.raises(sidelobe.InputError, match=message):
            peaks(name)


def packed(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return content.getvalue()


REFUSED = {
    "NUPOIN announces 90": nsma(count=90),
    "NUMCUT": nsma().replace("NUMCUT:,1", "NUMCUT:,2"),
    "correct GUNITS": nsma(levels=40 - CO),
    "PATCUT of H, V": nsma().replace("PATCUT:,EL", "PATCUT:,045"),
    "write VERTICAL": msi() + spaced("VERTIKAL 81", ANGLES, CO),
    "rows stand before": msi(block="HORIZONTL 81") + spaced("VERTICAL 81", ANGLES, 40 - CO),
    "ThetaPhiPattern": stk("AzElPattern", PHI, THETA, GAIN),
    "a row of 3 numbers": stk("PhiThetaPattern", PHI, THETA, GAIN, GAIN, 0),
    "not a gain": cst("RCS ", "dBsm", ["Theta", "Phi  "], GAIN, GAIN, GAIN),
    "no columns of θ": feko(kind="RCS"),
    "Electric near field": feko().replace("Far field", "Electric near field"),
    "cone": table("Phi [deg],Theta [deg],dB(GainTotal) []", ANGLES, 30, CO),
    "near field \\(NCOMP 3": "text\n0 1 3 0 3 1 3\n" + "1 0 0 0 0 0\n" * 3,
    "SPLAT": spaced("183.0", HALF, 1 / (1 + HALF)),
    "Radio Mobile": "-0.1\n" * 720,
    "ffs": "// CST Farfield Source File\n" + spaced("", THETA, PHI, GAIN),
    "before 1999": spaced("Maker\nModel\nHH 81", ANGLES, CO),
    "Touchstone": spaced("# GHz S DB R 50", HALF, HALF, HALF),
    "old Excel": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600),
    "OpenDocument": packed({"content.xml": ""}),
    "unpacks to 6 MB": packed({"xl/workbook.xml": bytes(6_000_000)}),
    "entities": packed({"xl/workbook.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}),
    "damaged workbook": packed({"xl/workbook.xml": "<a"}),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_is_not_read_is_refused_by_name(message):
    content = REFUSED[message]
    Path("pattern").write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(sidelobe.InputError, match=message):
        sidelobe.read_cuts("pattern")


@given(st.sampled_from([JOINED["stk"], JOINED["feko"], JOINED["ffd"], nsma(), msi()]), st.integers(1, 80))
def test_a_counted_file_that_is_cut_short_is_refused(text, lost):
    with pytest.raises(sidelobe.InputError):
        read("\n".join(text.splitlines()[:-lost]))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("book.xlsx")
    return "book.xlsx"


def rows_of(levels):
    return [
        ['A 8" dish'],
        [],
        [None, "Angle\n(deg)", "Gain, dBi"],
        *zip([None] * 81, ANGLES, levels, strict=True),
    ]


def test_a_workbook_gives_the_sheet_with_numbers_and_names_its_rows():
    rows = [*rows_of(CO), [None, 11, "#N/A"]]
    (cut,) = sidelobe.read_cuts(workbook(Cover=[["Report", 7]], Data=rows))
    assert holds(cut, ANGLES, CO) and (cut.unit, cut.notes) == (
        "dBi",
        ("dropped line 85: no angle and level",),
    )


def test_a_workbook_with_several_sheets_needs_a_choice():
    name = workbook(Az=rows_of(CO), El=rows_of(CO - 1))
    with pytest.raises(sidelobe.InputError, match=r'--sheet.*2 "El"'):
        sidelobe.read_cuts(name)
    assert [sidelobe.read_cuts(name, sheet=sheet)[0].levels.max() for sheet in ("az", "El", "2")] == [
        40,
        39,
        39,
    ]


def test_gain_reads_a_workbook_and_refuses_formulas_with_no_value(cli):
    rows = [["name", "phi"], ["west", 10], ["east", 100]]
    result = cli("gain S.465 D=2.4 f=14 --format csv --input", workbook(Angles=rows))
    assert [float(line.split(",")[2]) for line in result.out.splitlines()[1:]] == [32 - 25, -10]
    assert "formula in B4" in cli("gain S.465 D=2.4 f=14 --input", workbook(A=[*rows, [None, "=B2+1"]])).err


def test_gain_takes_a_sheet(cli):
    name = workbook(Near=[["phi"], [2], [3], [4]], Far=[["phi"], [100]])
    result = cli("gain S.465 D=2.4 f=14 --format csv --sheet Far --input", name)
    assert [float(cell) for cell in result.out.split()[1].split(",")] == [100, -10]
