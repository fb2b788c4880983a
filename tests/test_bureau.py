"""The Bureau's library and Appendix 30B: validation rules, printed signs, printed values and older names."""

import importlib
import pkgutil

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import references
import sidelobe
from sidelobe.api.objects import core_of

pytestmark = pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")

MODULES = [
    importlib.import_module(f"references.{module.name}")
    for module in pkgutil.iter_modules(references.__path__)
    if module.name.startswith("bureau_")
]
PROGRAMS, ANTENNAS, REFUSED, PRINTED = (
    {name: item for module in MODULES for name, item in getattr(module, table).items()}
    for table in ("PATTERNS", "ANTENNAS", "REFUSED", "PRINTED")
)

# The value of the sheet's formula, by pattern, quantity and printed text.
MISPRINTS = {
    ("APEREC014V01", "G_1", "33."): 33.505,
    ("APEREC015V01", "G_1", "33."): 33.505,
    ("APEREC015V01", "G_1", "23.5"): 23.508,
    ("APERR_020V01", "G_max", "48.53"): 48.534,
}
CUT_OFF_AT_THREE_DECIMALS = ("APERR_019V01", "APERR_020V01")

# Within the general limits of the manual's § 3.3.1, and on both sides of each sheet's own.
WINDOWS = {
    "G_max": (10, 95),
    "eta": (0.05, 1),
    "D": (0.05, 8),
    "f": (1, 20),
    "phi_0": (0.1, 20),
    "B_min": (0.2, 3),
    "CoefA": (17, 48),
    "CoefB": (9, 51),
    "CoefC": (17, 48),
    "CoefD": (9, 51),
    "phi_1": (0.5, 101),
    "G_min": (-30, 20),
}


def test_the_library_is_whole():
    sheets = {name.partition("/")[0] for name in PROGRAMS}
    later = {f"APSREC{number}V01" for number in (409, 410, 411, 414)}
    assert len(sheets - later - {"AP30B"}) == 50
    labels = {item.name.partition("/")[0]: (item.provenance, item.station) for item in sidelobe.patterns()}
    for name in sheets - {"AP30B"}:
        provenance, station = labels[name]
        assert (provenance.kind, station) == ("bureau", {"E": "earth", "S": "space"}[name[2]])


@pytest.mark.parametrize("name", [name for name in REFUSED if REFUSED[name]])
def test_antennas_that_break_a_sheet_s_rules_are_refused(name):
    for values in REFUSED[name]:
        with pytest.raises(sidelobe.InputError):
            sidelobe.load(name).bind(**values)


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_round_breakpoint_falls_on_its_printed_side(name):
    for values in ANTENNAS[name]:
        antenna = sidelobe.load(name).bind(**values)
        edges = [float(edge) for edge in core_of(antenna).table({}).edges if 0 <= edge <= 180]
        for phi in {0, 180} | {round(edge, 4) for edge in edges if abs(edge - round(edge, 4)) < 1e-10}:
            assert antenna.gain(phi) == pytest.approx(PROGRAMS[name](phi=phi, **values), abs=1e-6), values


def printed_quantity(antenna, key):
    """Where no formula names the start of the side lobes or of the back lobe, it is read off the curve."""
    if key in antenna.derived:
        return antenna.derived[key]
    if key == "phi_r":
        return core_of(antenna).table({}).edges[1]
    assert key == "phi_b"
    phi = np.arange(0, 180, 0.001)
    return phi[antenna.gain(phi) != antenna.gain(180.0)][-1] + 0.0005


@pytest.mark.parametrize("name", [name for name in PRINTED if any(texts for _, texts in PRINTED[name])])
def test_printed_values_are_reproduced_or_named_as_misprints(name):
    for values, texts in PRINTED[name]:
        antenna = sidelobe.load(name).bind(**values)
        for key, text in texts.items():
            value = printed_quantity(antenna, key)
            if (name, key, text) in MISPRINTS:
                assert round(value, 3) == MISPRINTS[name, key, text]
                assert "misprint" in core_of(antenna.pattern).spec.readings
            elif name in CUT_OFF_AT_THREE_DECIMALS:
                assert 0 <= value - float(text) < 0.001, key
            else:
                # The manual rounds to two decimals and drops final zeros; Appendix 30B gives one decimal.
                assert round(value, 1 if name.startswith("AP30B") else 2) == float(text), key


# APERR_007V01 is left out: its sheet of 2018 no longer says which component a rule binds, so the spec
# holds both to all of them. Two others take a choice or a table, which no window draws.
DRAWN = [name for name in PROGRAMS if not name.startswith(("APERR_007", "APERR_002", "APENST899"))]


@settings(max_examples=12)
@given(seed=st.integers(0, 2**32))
def test_spec_and_program_refuse_the_same_antennas_and_agree_on_the_rest(seed):
    random = np.random.default_rng(seed)
    phi = np.exp(random.uniform(np.log(0.01), np.log(180), 20)).tolist()
    for name in DRAWN:
        values = {key: random.uniform(*WINDOWS[key]) for key in ANTENNAS[name][0]}
        try:
            expected = [PROGRAMS[name](phi=x, **values) for x in phi]
        except ValueError:
            with pytest.raises(sidelobe.InputError):
                sidelobe.load(name).bind(**values)
        else:
            gains = sidelobe.load(name).bind(**values).gain(phi)
            np.testing.assert_allclose(gains, expected, rtol=0, atol=1e-6, err_msg=f"{name} {values}")


def test_a_space_station_is_relative_without_its_peak_and_floored_with_it():
    pattern = sidelobe.load("APSRR_401V01")
    antennas = [pattern.bind(phi_0=1, **peak) for peak in ({}, {"G_max": 50}, {"G_max": 30})]
    assert [(a.gain(10.0), a.unit) for a in antennas] == [(-42, "dB"), (8, "dBi"), (0, "dBi")]


def test_the_manual_s_general_limits_refuse_and_warn():
    with pytest.raises(sidelobe.ScopeError, match=r"§ 3\.3\.1"):
        sidelobe.load("APSND_499V01").bind(G_max=-1)
    with pytest.warns(sidelobe.SidelobeWarning, match=r"§ 3\.3\.1"):
        sidelobe.load("APSREC407V01").bind(phi_0=19)


@pytest.mark.filterwarnings("error")
def test_a_low_peak_draws_the_cross_polar_warning_and_a_relative_pattern_does_not():
    pattern = sidelobe.load("APSRR_405V01/cross-polar")
    pattern.bind(phi_0=2), pattern.bind(phi_0=2, G_max=33)
    with pytest.warns(sidelobe.SidelobeWarning, match="0 dBi throughout"):
        pattern.bind(phi_0=2, G_max=32)


@pytest.mark.parametrize(
    ("older", "name"),
    [("REC-580-6", "APEREC015V01"), ("MODRES", "APERR_007V01"), ("R123FR", "APSRR_402V01")],
)
def test_an_older_name_is_listed_with_its_pattern(older, name):
    assert older in sidelobe.patterns(name=name)[0].aliases
