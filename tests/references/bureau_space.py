"""The manual's space stations, and the satellite of Appendix 30B. Model-written.

Each shape is in dB below the peak, as a function of u = phi/phi_0.
"""

from math import log10 as log
from math import sqrt

from ._bureau_common import antennas, beamwidths, for_both_components, for_every


def level(relative, G_max):
    """Section 3.5 of the manual: relative without G_max; absolute, and never below 0 dBi, with it."""
    return relative if G_max is None else max(G_max + relative, 0.0)


def apsrr_401(phi, phi_0, G_max=None):
    u = beamwidths(phi, phi_0)
    return level(-12 * u**2 if u <= 1.45 else -22 - 20 * log(u), G_max)


def apsrr_401_cross(phi, phi_0, G_max=None):
    return min(level(-30.0, G_max), apsrr_401(phi, phi_0, G_max))


def fast_roll_off(phi, phi_0, B_min, plateau):
    # Where phi_0 < B_min, which is only a warning, the second range runs past 1.45 and wins.
    u = beamwidths(phi, phi_0)
    x = 0.5 * (1 - B_min / phi_0)
    if u <= 0.5:
        return -12 * u**2
    if u <= round(1.45 / phi_0 * B_min + x, 12):
        return -12 * ((u - x) / (B_min / phi_0)) ** 2
    if u <= 1.45:
        return plateau
    return -22 - 20 * log(u)


def apsrr_402(phi, phi_0, B_min, G_max=None):
    # The prose gives Appendix 30B a beamlet of 0.6 degrees at 6/4 GHz, where the Appendix has 1.6.
    return level(fast_roll_off(phi, phi_0, B_min, -25.23), G_max)


def apsrr_402_cross(phi, phi_0, B_min, G_max=None):
    return min(level(-30.0, G_max), apsrr_402(phi, phi_0, B_min, G_max))


def apsrr_403(phi, phi_0, G_max=None):
    """Also the co-polar gain of APSRR_404V01."""
    u = beamwidths(phi, phi_0)
    return level(-12 * u**2 if u < 1.3 else -17.5 - 25 * log(u), G_max)


def apsrr_403_cross(phi, phi_0, G_max=None):
    u = beamwidths(phi, phi_0)
    if u <= 0.5:
        return level(-30 - 12 * u**2, G_max)
    return level(-33.0 if u <= 1.67 else -40 - 40 * log(u - 1), G_max)


def apsrr_404_cross(phi, phi_0, G_max=None):
    u = beamwidths(phi, phi_0)
    return level(-35.0 if u < 1.75 else -40 - 40 * log(u - 1), G_max)


def apsrr_405(phi, phi_0, G_max=None):
    u = beamwidths(phi, phi_0)
    if u <= 1.58:
        return level(-12 * u**2, G_max)
    return level(-30.0 if u <= 3.16 else -17.5 - 25 * log(u), G_max)


def apsrr_405_cross(phi, phi_0, G_max=None):
    u = beamwidths(phi, phi_0)
    return level(-33.0 if 0.33 < u <= 1.67 else -40 - 40 * log(abs(u - 1)), G_max)


def apsrr_406(phi, phi_0, B_min=0.6, G_max=None):
    # The plateau is kept at -25.3 as printed. That is probably a misprint: the plot has the -25.23 of
    # APSRR_402V01, which is also where the neighbouring ranges meet it.
    # B_min is both a required input and stated to be 0.6 degrees: it is optional here.
    return level(min(fast_roll_off(phi, phi_0, B_min, -25.3), apsrr_405(phi, phi_0)), G_max)


def apsrr_406_cross(phi, phi_0, B_min=0.6, G_max=None):
    return apsrr_405_cross(phi, phi_0, G_max)


def single_feed(u, L_s, a, b):
    if u <= a / 2:
        return -12 * u**2
    return L_s if u <= b / 2 else L_s + 20 - 25 * log(2 * u)


def apsrec407(phi, phi_0, G_max=None):
    return level(single_feed(beamwidths(phi, phi_0), L_s=-10.0, a=1.83, b=6.32), G_max)


def apsrec408(phi, phi_0, G_max=None):
    return level(single_feed(beamwidths(phi, phi_0), L_s=-20.0, a=2.58, b=6.32), G_max)


def apsnd_499(phi, G_max=None):
    return level(0.0, G_max)


def apsf_601(phi, phi_0, G_max=None):
    B_min = 0.8
    u = beamwidths(phi, phi_0)
    x = 0.5 * (1 - B_min / phi_0)
    edge = 1.45 / phi_0 * B_min + x
    if u <= 0.5:
        return level(-12 * u**2, G_max)
    if u <= edge:
        return level(-12 * ((u - x) / (B_min / phi_0)) ** 2, G_max)
    return level(-25.23 + 40 * log(edge) - 40 * log(u), G_max)


def apsf_601_cross(phi, phi_0, G_max=None):
    return min(level(-30.0, G_max), apsf_601(phi, phi_0, G_max))


def apsnor605(phi, phi_0, G_max):
    """This sheet has no relative form."""
    return min(apsrr_405(phi, phi_0, G_max), 35.0)


def apsnor606(phi, phi_0, G_max=None):
    u = beamwidths(phi, phi_0)
    if u <= 1 / sqrt(6):
        return level(0.0, G_max)
    if u <= 1.58 / sqrt(3):
        return level(6 - 12 * (sqrt(3) * u) ** 2, G_max)
    if u <= 3.16 / sqrt(3):
        return level(-24.0, G_max)
    return level(-11.5 - 25 * log(sqrt(3) * u), G_max)


def appendix_30b(phi, phi_0, B_min, G_max=None):
    """Annex 1, Figure 1 (WRC-07). Curve A is the shape of APSRR_402V01, and curve B is 0 dBi."""
    # The text derives G_max from the beam's two axes, which phi_0 alone does not give. So G_max is an
    # input, and without it the result is curve A alone.
    return level(fast_roll_off(phi, phi_0, B_min, -25.23), G_max)


PATTERNS = {
    "APSRR_401V01": apsrr_401,
    "APSRR_401V01/cross-polar": apsrr_401_cross,
    "APSRR_402V01": apsrr_402,
    "APSRR_402V01/cross-polar": apsrr_402_cross,
    "APSRR_403V01": apsrr_403,
    "APSRR_403V01/cross-polar": apsrr_403_cross,
    "APSRR_404V01": apsrr_403,
    "APSRR_404V01/cross-polar": apsrr_404_cross,
    "APSRR_405V01": apsrr_405,
    "APSRR_405V01/cross-polar": apsrr_405_cross,
    "APSRR_406V01": apsrr_406,
    "APSRR_406V01/cross-polar": apsrr_406_cross,
    "APSREC407V01": apsrec407,
    "APSREC408V01": apsrec408,
    "APSND_499V01": apsnd_499,
    "APSF__601V01": apsf_601,
    "APSF__601V01/cross-polar": apsf_601_cross,
    "APSNOR605V01": apsnor605,
    "APSNOR606V01": apsnor606,
    "AP30B/satellite": appendix_30b,
}

BEAMS = antennas("G_max phi_0", (57, 2), (44.4, 1), (48.9, 0.6), (22, 13), (None, 2), (None, 0.7))
# The last two are narrower than their beamlets.
BEAMLETS = antennas(
    "G_max phi_0 B_min",
    (57, 2, 0.6),
    (46.4, 0.8, 0.8),
    (28.3, 6.4, 1.6),
    (None, 2, 0.6),
    (50, 0.5, 0.6),
    (None, 0.4, 0.8),
)

ANTENNAS = for_both_components(
    PATTERNS,
    {
        "APSRR_401V01": BEAMS,
        "APSRR_402V01": BEAMLETS,
        "APSRR_403V01": BEAMS,
        "APSRR_404V01": BEAMS,
        "APSRR_405V01": BEAMS,
        "APSRR_406V01": BEAMLETS,
        "APSREC407V01": BEAMS,
        "APSREC408V01": BEAMS,
        "APSND_499V01": [{"G_max": 35}, {"G_max": 0}, {}],
        "APSF__601V01": BEAMS,
        "APSNOR605V01": antennas("G_max phi_0", (41, 2), (33, 3.5), (50, 0.6), (22, 13)),
        "APSNOR606V01": BEAMS,
        "AP30B/satellite": antennas(
            "G_max phi_0 B_min",
            (28.3, 6.4, 1.6),
            (34.3, 3.2, 1.6),
            (40.4, 1.6, 0.8),
            (46.4, 0.8, 0.8),
            (22.9, 12, 1.6),
            (None, 1.6, 0.8),
        ),
    },
)

# These sheets have warnings only.
REFUSED = for_every(PATTERNS, {})

PRINTED = for_every(
    PATTERNS,
    {
        "APSRR_401V01": [({"G_max": 57, "phi_0": 2}, {})],
        "APSRR_402V01": [({"G_max": 57, "B_min": 0.6, "phi_0": 2}, {})],
        "APSRR_403V01": [({"G_max": 57, "phi_0": 2}, {})],
        "APSRR_404V01": [({"G_max": 57, "phi_0": 2}, {})],
        "APSRR_405V01": [({"G_max": 57, "phi_0": 2}, {})],
        "APSRR_406V01": [({"G_max": 57, "B_min": 0.6, "phi_0": 2}, {})],
        "APSREC407V01": [({"G_max": 40, "phi_0": 1.55}, {})],
        "APSREC408V01": [({"G_max": 40, "phi_0": 4}, {})],
        "APSND_499V01": [({"G_max": 35}, {})],
        "APSF__601V01": [({"G_max": 57, "phi_0": 2}, {})],
        "APSNOR605V01": [({"G_max": 41, "phi_0": 2}, {})],
        "APSNOR606V01": [({"G_max": 45, "phi_0": 2}, {}), ({"G_max": 35, "phi_0": 2}, {})],
        # The figure's three beams. Their peaks are printed, and are 44.45 - 10 log(phi_0 * phi_0).
        "AP30B/satellite": [
            ({"G_max": 28.3, "phi_0": 6.4, "B_min": 1.6}, {}),
            ({"G_max": 40.4, "phi_0": 1.6, "B_min": 0.8}, {}),
            ({"G_max": 46.4, "phi_0": 0.8, "B_min": 0.8}, {}),
        ],
    },
)
