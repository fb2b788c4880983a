import inspect
import math
import re
import shutil
import tracemalloc

import numpy as np
import pytest

import sidelobe
from helpers import IDS, PATHS, ROOT, TOY, write


@pytest.fixture
def dish():
    return sidelobe.load("SA.509-3/single").bind(D=34, f=8.4, eta=0.7)


@pytest.mark.parametrize(
    "name", ["SA.509/single", "sa.509-3/SINGLE", "Rec. ITU-R SA.509-3/single", "ITU-R SA.509/single"]
)
def test_names_are_forgiving(name):
    assert sidelobe.load(name).name == "SA.509-3/single"


@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("S.508-6", "S.580-6"),
        ("SA.509-3", "SA.509-3/single"),
        ("SA.509-3/singel", "SA.509-3/single"),
        ("no.yaml", "check the path"),
    ],
)
def test_unknown_names_say_what_to_type(name, remedy):
    with pytest.raises(ValueError, match=remedy):
        sidelobe.load(name)


def test_the_users_folders_add_specs_and_editions(tmp_path, monkeypatch):
    for edition in (2, 10):
        write(TOY, ("TOY.1-0", f"TOY.1-{edition}"), name=f"TOY.1-{edition}.yaml")
    monkeypatch.setenv("SIDELOBE_PATH", str(tmp_path))
    assert sidelobe.load("toy.1").name == "TOY.1-10"
    assert [listing.name for listing in sidelobe.patterns(name="toy")] == ["TOY.1-2", "TOY.1-10"]


def test_an_edit_takes_effect_at_once_also_through_reuse():
    shutil.copy(PATHS["S.580-6"], ".")
    assert sidelobe.load("S.580-6.yaml").bind(D=3, f=14).gain(90) == -10
    write(PATHS["S.465-6"].read_text("utf-8"), ("gain: -10\n", "gain: -11\n"), name="S.465-6.yaml")
    assert sidelobe.load("S.580-6.yaml").bind(D=3, f=14).gain(90) == -11


def test_kinds_of_input(dish):
    for scalar in (10, 10.0, np.float32(10), np.int8(10), np.array(10), "10 deg"):
        assert type(dish.gain(scalar)) is float
        assert dish.gain(scalar) == 7
    for shape in [(0,), (2, 0), (1,), (2, 3, 4)]:
        gains = dish.gain(np.full(shape, 10, dtype=np.uint8))
        assert (gains.shape, gains.dtype) == (shape, np.float64)
        assert (gains == 7).all()
    assert dish.gain(range(10, 101, 90)).tolist() == [7, -5]
    assert dish.gain(np.array([-128], dtype=np.int8))[0] == -10


def test_no_antennas_give_no_gains():
    assert sidelobe.load("F.699").bind(D=[], f=14).gain(3.0).shape == (0,)


def test_inputs_are_neither_changed_nor_kept():
    phi, diameters = np.array([-10.0, 350.0]), np.array([30.0, 40.0])
    antenna = sidelobe.load("SA.509/single").bind(D=diameters, f=8.4, eta=0.7)
    diameters[:] = 1
    assert antenna.gain(phi).tolist() == [7, 7]
    assert phi.tolist() == [-10, 350]
    assert antenna.derived["D"].tolist() == [30, 40]


@pytest.mark.parametrize("phi", [361.0, [0, -400], math.inf, "ten", [1j], None, [[1, 2], [3]], 10**400])
def test_bad_angles_are_refused(dish, phi):
    with pytest.raises(sidelobe.InputError, match="phi"):
        dish.gain(phi)


def test_nan_gives_nan_in_either_angle():
    antenna = sidelobe.load("S.1855/elliptical").bind(D_GSO=2.2, D_eq=2, f=14)
    assert np.isnan([antenna.gain(math.nan), antenna.gain(90.0, theta=math.nan)]).all()
    np.testing.assert_array_equal(
        antenna.gain([90, math.nan, 90], theta=[0, 0, math.nan]), [-10, math.nan, math.nan]
    )
    with pytest.raises(ValueError, match='did you mean "theta"'):
        antenna.gain(5.0, thetta=1.0)
    with pytest.raises(ValueError, match="delta = 200 is impossible"):
        sidelobe.load("S.580").bind(D=3, f=14).gain(5.0, delta=200.0)


def test_units_and_stand_ins(dish):
    pattern = dish.pattern
    assert pattern.bind(D="3400 cm", f="8400 MHz", eta="70%").derived == dish.derived
    assert pattern.bind(D=34, wavelength=0.299792458 / 8.4, η=0.7).derived["f"] == 8.4
    assert pattern.bind(D_over_lambda=1000, eta=1).derived["phi_0"] == pytest.approx(0.02 * math.sqrt(3))
    assert sidelobe.load("AP7").bind(G_max="47.85 dBd").gain(0) == 50


def test_a_ratio_that_rounding_leaves_just_short_still_meets_its_limit():
    for f in np.arange(2, 31, 0.37):
        assert sidelobe.load("S.580").bind(D=50 * 0.299792458 / f, f=f).derived["phi_min"] == 2


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"D": 34, "f": 8.4}, "missing eta; add eta="),
        ({"D": 34, "f": 8.4, "eta": 70}, '"70%"'),
        ({"D": -1, "f": 8.4, "eta": 0.7}, "D > 0"),
        ({"D": math.nan, "f": 8.4, "eta": 0.7}, "finite"),
        ({"D": "3,4", "f": 8.4, "eta": 0.7}, "decimal point"),
        ({"D": "34 GHz", "f": 8.4, "eta": 0.7}, "one of: m, cm"),
        ({"D": True, "f": 8.4, "eta": 0.7}, "not a switch"),
        ({"d": 34}, 'did you mean "D"'),
        ({"D": 34, "f": 8.4, "wavelength": 0.03, "eta": 0.7}, "contradict"),
        ({"D": [30, 34], "f": [8, 9, 10], "eta": 0.7}, "do not broadcast"),
    ],
)
def test_bad_parameters_fail_even_when_not_strict(dish, values, message):
    with pytest.raises(ValueError, match=message) as caught:
        dish.pattern.bind(strict=False, **values)
    assert isinstance(caught.value, sidelobe.SidelobeError)


def test_scope_names_the_clause_the_value_and_the_limit():
    pattern = sidelobe.load("S.580-6")
    with pytest.raises(sidelobe.ScopeError, match=r"Note 3.*>= 50.* is 40 \(1 of 2 values"):
        pattern.bind(D_over_lambda=[60, 40])
    with pytest.warns(sidelobe.SidelobeWarning, match="Note 3"):
        assert pattern.bind(D_over_lambda=40, strict=False).gain(10) == 4


def test_a_scope_rule_with_no_value_is_not_met():
    with pytest.raises(sidelobe.ScopeError, match="is nan"):
        sidelobe.load(write(TOY, ("D/wavelength >= 20", "sqrt(D - 5) < 9"))).bind(D=3, f=14)


def test_the_first_of_two_overlapping_segments_wins_with_a_warning():
    with pytest.warns(sidelobe.SidelobeWarning, match="the first wins"):
        antenna = sidelobe.load("SA.509/single").bind(G_0=50, phi_0=0.5)
    assert antenna.gain(1) == 38


def test_a_frequency_is_never_guessed_and_an_unused_diameter_is_named():
    with pytest.raises(ValueError, match="missing f"):
        sidelobe.load("F.699").bind(D=1, G_max=40)
    with pytest.warns(sidelobe.SidelobeWarning, match="D is not used"):
        sidelobe.load("AP7").bind(D=1, G_max=50)


def test_a_reused_pattern_refuses_only_the_antennas_that_reach_it():
    pattern = sidelobe.load("S.580")
    assert pattern.bind(D=2.4, f=14, G_max=[20, 50], main_lobe=[False, True]).gain(0)[1] == 50
    with pytest.raises(ValueError, match="AP7"):
        pattern.bind(D=2.4, f=14, G_max=20, main_lobe=True)


def test_explain_names_the_floor_when_it_applies():
    antenna = sidelobe.load("RS.1813/average").bind(D=2.2, f=89)
    assert (antenna.explain(-100).formula, antenna.explain(-100).segment) == ("-23", "69 < phi <= 180")
    assert antenna.explain(0).formula.startswith("G_max - 1.8e-3")


def test_out(dish):
    phi = np.array([[10.0, 100.0], [-10.0, 150.0]])
    for out in (np.empty((2, 2)), np.empty((2, 2), np.float32), np.empty((2, 4))[:, ::2], phi):
        assert dish.gain(phi, out=out) is out
        assert out.tolist() == [[7, -5], [7, -10]]
    for out in (np.empty(3), np.empty(2, int), [0.0, 0.0]):
        with pytest.raises(ValueError, match="out must be"):
            dish.gain([1, 2], out=out)


def test_memory_is_the_output_and_a_few_blocks(dish):
    phi = np.broadcast_to(np.arange(-100, 100, dtype=np.int16), (30_000, 200))
    tracemalloc.start()
    gains = dish.gain(phi)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - gains.nbytes < 32e6
    assert (gains[:, 90] == 7).all()


def test_the_engine_names_no_recommendation():
    numbers = "|".join(re.escape(re.sub(r"-\d+$", "", name)) for name in IDS)
    assert [
        path.name for path in (ROOT / "engine").rglob("*.py") if re.search(numbers, path.read_text("utf-8"))
    ] == []


def test_the_public_surface_is_the_documented_one():
    documented = (ROOT / "docs" / "python.md").read_text("utf-8")
    for name in sidelobe.__all__:
        item = getattr(sidelobe, name)
        words = [name, *(inspect.signature(item).parameters if inspect.isfunction(item) else ())]
        assert [word for word in words if not re.search(rf"\b{word}\b", documented)] == []


def test_an_antenna_for_which_the_text_has_no_value_is_out_of_its_scope():
    with pytest.raises(sidelobe.ScopeError, match="no real value"):
        sidelobe.load("F.1245-3").bind(D_over_lambda=40, G_max=25, f=10)
