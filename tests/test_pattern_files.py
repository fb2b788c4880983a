import json
from pathlib import Path

import numpy as np
import pytest

import reference
import sidelobe
from helpers import write

ANGLES = np.arange(-20, 21) / 2
LEVELS = 40 - abs(ANGLES) - ANGLES / 4


def text_of(template, angles=ANGLES, levels=LEVELS):
    return "".join(template.format(angle, level) + "\n" for angle, level in zip(angles, levels, strict=True))


CLEAN = text_of("{},{}")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode(),
        ("Range 2, 2026\nPoints:\t41\n\nAngle\tGain\n(deg)\t(dBi)\n" + text_of("{}\t{}"))
        .replace("\n", "\r\n")
        .encode("utf-16"),
        ("Winkel [°];Pegel\n" + text_of("{};{}").replace(".", ",")).encode("cp1252"),
        text_of("  {}   {}").replace(".", ",").replace("-", "−").encode("utf-8-sig"),
        text_of('"{}","{}"').replace(".", ",").encode(),
        text_of("{}|{}", ANGLES[::-1], LEVELS[::-1]).encode(),
        text_of("{} {}", np.sort(ANGLES % 360), np.roll(LEVELS, -20)).encode(),
        ("gain dBd,phase,azimuth\n" + text_of("{1},7,{0}", levels=LEVELS - 2.15)).encode(),
        ("angle (rad),gain\n" + text_of("{},{}", np.radians(ANGLES))).encode(),
    ],
    ids=range(9),
)
def test_columns_as_people_save_them(content):
    Path("cut.txt").write_bytes(content)
    (cut,) = sidelobe.read_cuts("cut.txt")
    np.testing.assert_allclose([cut.angles, cut.levels], [ANGLES, LEVELS], atol=1e-12)
    assert not any("dropped" in note for note in cut.notes)


def test_a_damaged_first_row_is_named_and_does_not_replace_the_headings():
    (cut,) = sidelobe.read_cuts(write("angle,dBi\nn/a,3\n" + CLEAN, name="cut.csv"))
    assert (cut.unit, cut.notes) == ("dBi", ("dropped line 2: no angle",))


def test_every_dropped_row_is_named():
    (cut,) = sidelobe.read_cuts(
        write("-1000,-50\n" + CLEAN + "3.0,1\n3.25,n/a\n3.75,-9999\nend\n", name="cut.csv")
    )
    assert sorted(note.split(":")[0] for note in cut.notes) == [
        f"dropped line {n}" for n in (1, 43, 44, 45, 46)
    ]
    np.testing.assert_array_equal(cut.levels, LEVELS)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("theta,phi,gain\n" + text_of("{},0,{}") + text_of("{},90,{}"), [(0, None), (90, None)]),
        ("Plane: 0\n" + CLEAN + "\nPlane: 90\n" + CLEAN, [(0, None), (90, None)]),
        ("angle,freq_MHz,gain\n" + text_of("{0},14250,{1}\n{0},12000,{1}"), [(None, 12), (None, 14.25)]),
        (
            "\t\tFrequencies [MHz]\nAngle\t12000\t14250\n" + text_of("{0}\t{1}\t{1}"),
            [(None, 12), (None, 14.25)],
        ),
        ("angle,12 GHz,14.25 GHz\n" + text_of("{0},{1},{1}"), [(None, 12), (None, 14.25)]),
    ],
    ids=range(5),
)
def test_several_cuts_in_a_file(text, expected):
    cuts = sidelobe.read_cuts(write(text, name="cuts.txt"))
    assert [(cut.plane, cut.frequency) for cut in cuts] == expected
    assert all(np.array_equal(cut.levels, LEVELS) for cut in cuts)


def test_the_antennas_frequency_chooses_the_cut(cli):
    write("angle,12 GHz dBi,14.25 GHz dBi\n" + text_of("{0},{1},{1}"), name="cuts.csv")
    assert [
        cut["frequency"]
        for cut in json.loads(cli("comply S.465 cuts.csv D=1 f=14.25 --format json").out)["cuts"]
    ] == [14.25]
    assert "several frequencies" in cli("comply S.465 cuts.csv D=1 f=13").err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (text_of("{},{}").replace(".", ","), "--column"),
        ("NAME x\nHORIZONTAL 360\n0 0\n1 1\n2 2\n", "cut short"),
        ("t\nc\nc\n200 1 0 14\n1\n0\n9 5\n0 40 0 0 0\n", "cut short"),
        ("text\n0 1 3 0 3 2 2\n1 0 0 0\n1 0 0 0\n1 0 0 0\n", "polar cuts"),
        (CLEAN + text_of("{},{}-"), "write them plainly"),
        ("no numbers here\n", "no rows of numbers"),
        ("1,2\n" * 1_100_000, "limit of 1,000,000 rows"),
    ],
    ids=range(7),
)
def test_unclear_files_are_refused(text, message):
    with pytest.raises(sidelobe.InputError, match=message):
        sidelobe.read_cuts(write(text, name="cut.txt"))


def test_type_200_joins_half_planes_and_takes_the_gain_from_a_comment():
    blocks = "".join(
        f"{plane}\n3 5\n0 0 0.0 –30 0.0\n1 –{loss} 0.0 –30 0.0\n2 –20 0.0 –30 0.0\n"
        for plane, loss in ((90, 5), (270, 6))
    )
    (cut,) = sidelobe.read_cuts(
        write(f"Title\nMaximum gain 46,1 dBi\n\n200 1 0 14.000\n2\n{blocks}", name="cut.txt")
    )
    assert (cut.plane, cut.frequency, cut.angles.tolist()) == (90, 14, [-2, -1, 0, 1, 2])
    assert cut.levels == pytest.approx([26.1, 40.1, 46.1, 41.1, 26.1])


@pytest.mark.parametrize(
    ("name", "peaks", "angle"),
    [
        ("ara_sband_dish_measured.txt", [-36.132], -2.18),
        ("eiscat_uhf_measured.txt", [0], 0),
        ("grasp_offset_1m_linear_farfield.cut", [39.28] * 3 + [40.86] * 3 + [42.20] * 3, 0),
        ("kathrein_80010465_0791_x_co.msi", [5.25] * 2, 0),
        ("radioinnovation_RI763.msi", [18.5] * 2, 0),
    ],
)
def test_the_real_samples(shared, name, peaks, angle):
    cuts = sidelobe.read_cuts(shared / "samples" / name)
    assert [cut.levels.max() for cut in cuts] == pytest.approx(peaks, abs=0.005)
    assert cuts[0].angles[cuts[0].levels.argmax()] == angle


def test_unstated_frequencies_are_not_mixed(shared, cli):
    sample = shared / "samples" / "grasp_offset_1m_linear_farfield.cut"
    assert "--cuts" in cli("comply S.465", sample, "D=1", "f=12").err
    assert cli("comply S.465", sample, "D=1", "f=12", "--cuts", "4,5,6").status == 0


@pytest.mark.parametrize("ending", ["pattern", "s1717", "csv"])
def test_an_export_follows_a_narrow_main_lobe_and_each_step(ending):
    values = {"D": 34, "f": 30, "eta": 0.7}
    sidelobe.export(sidelobe.load("SA.509/single").bind(**values), f"dish.{ending}")
    cut = sidelobe.read_cuts(f"dish.{ending}")[0]
    phi = np.append(np.geomspace(1e-4, 180, 3000), [79.99999, 80, 119.99999, 120])
    expected = [reference.gain("SA.509-3/single", x, **values) for x in phi]
    np.testing.assert_allclose(np.interp(phi, cut.angles, cut.levels), expected, atol=0.005)
    assert ending == "pattern" or "SA.509-3/single (2013-12)" in Path(f"dish.{ending}").read_text()


@pytest.mark.filterwarnings("ignore:MSI has steps")
@pytest.mark.parametrize("ending", ["pattern", "s1717", "csv", "msi"])
def test_a_two_angle_export_reads_back(ending):
    values = {"D_max": 1.2, "D_min": 0.7, "f": 6}
    sidelobe.export(sidelobe.load("RS.1813/peak-elliptical").bind(**values), f"dish.{ending}")
    cuts = {cut.plane: cut for cut in sidelobe.read_cuts(f"dish.{ending}")}
    for plane in (0, 90):
        expected = [
            reference.gain("RS.1813-2/peak-elliptical", abs(x), alpha=plane, **values)
            for x in cuts[plane].angles
        ]
        np.testing.assert_allclose(cuts[plane].levels, expected, atol=2e-4)


def test_stk_has_its_header_and_a_full_grid():
    sidelobe.export(sidelobe.load("RS.1813/peak-elliptical").bind(D_max=1.2, D_min=0.7, f=6), "dish.pattern")
    lines = Path("dish.pattern").read_text().splitlines()
    assert lines[:5] == [
        "stk.v.6.0",
        "PhiThetaPattern",
        "AngleUnits Degrees",
        f"NumberOfPoints {len(lines) - 5}",
        "PatternData",
    ]
    grid = np.loadtxt(lines[5:]).reshape(73, -1, 3)
    assert (grid[:, :, 1] == grid[0, :, 1]).all()


def test_an_undefined_range_is_refused_or_filled_on_request_and_msi_warns(cli):
    result = cli("export S.580 D=2.4 f=14.25 -o dish.msi")
    assert (
        result.status,
        "main_lobe=true" in result.err,
        "--fill" in result.err,
        Path("dish.msi").exists(),
    ) == (2, True, True, False)
    assert "warning: MSI has steps of 1°" in cli("export S.580 D=2.4 f=14.25 --fill 49 -o dish.msi").err
    assert Path("dish.msi").read_text().startswith("NAME S.580-6\nFREQUENCY 14250\nGAIN 49.0000 dBi\n")
