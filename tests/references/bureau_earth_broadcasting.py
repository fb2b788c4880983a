"""The manual's earth stations of Appendices 30 and 30A. Model-written.

Several sheets tick the box for relative gain, yet require G_max. They give absolute gains here.
"""

from math import log10 as log
from math import sqrt

from ._bureau_common import (
    antennas,
    beamwidths,
    for_both_components,
    for_every,
    gains,
    main_lobe,
    main_lobe_end,
    outputs,
    refuse,
    wavelengths,
)


def aperr_006(phi, G_max, phi_0):
    u = beamwidths(phi, phi_0)
    if u <= 0.25:
        return G_max
    if u <= 0.707:
        return G_max - 12 * u**2
    if u <= 1.26:
        return G_max - 9 - 20 * log(u)
    if u <= 9.55:
        return G_max - 8.5 - 25 * log(u)
    return G_max - 33


def aperr_006_cross(phi, G_max, phi_0):
    u = beamwidths(phi, phi_0)
    if u <= 0.25:
        G_x = G_max - 25
    elif u <= 0.44:
        G_x = G_max - 30 - 40 * log(abs(u - 1))
    elif u <= 1.4:
        G_x = G_max - 20
    elif u <= 2:
        G_x = G_max - 30 - 25 * log(abs(u - 1))
    else:
        G_x = G_max - 30
    return min(G_x, aperr_006(phi, G_max, phi_0))


def aperr_007(phi, G_max, D):
    # The 2018 sheet does not say which component a rule binds, so the manual's column is kept.
    ratio = wavelengths(D, 12.1)
    phi_r = 95 / ratio
    G_1 = 29 - 25 * log(phi_r)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_b = 10 ** (34 / 25)
    # Listed both as an error and as a warning, with nothing to tell them apart. Taken as an error.
    refuse(phi_r < phi_m, "phi_r < phi_m")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if phi < phi_b:
        return 29 - 25 * log(phi)
    return -5.0 if phi < 70 else 0.0


def aperr_007_cross(phi, G_max, D):
    ratio = wavelengths(D, 12.1)
    phi_0 = 2 / ratio * sqrt(3 / 0.0025)
    phi_1 = phi_0 / 2 * sqrt(10.1875)
    phi_2 = 10 ** (26 / 25)
    # The manual's plot falls by about 13.6 dB from phi_0 to phi_1. The formula, followed here, gives 14.0.
    S = 21 - 25 * log(phi_1) - (G_max - 17)
    refuse(phi_2 < phi_1, "phi_2 < phi_1")  # The manual has these two the wrong way round.
    refuse(S > 0, "0 < S")
    if phi < 0.25 * phi_0:
        return G_max - 25
    if phi < 0.44 * phi_0:
        return G_max - 25 + 8 * ((phi - 0.25 * phi_0) / (0.19 * phi_0))
    if phi < phi_0:
        return G_max - 17
    if phi < phi_1:
        return G_max - 17 + S * abs((phi - phi_0) / (phi_1 - phi_0))
    if phi < phi_2:
        return 21 - 25 * log(phi)
    return -5.0 if phi < 70 else 0.0


def aperr_008(phi, G_max, phi_0):
    u = beamwidths(phi, phi_0)
    if u <= 0.25:
        return G_max
    if u <= 1.13:
        return G_max - 12 * u**2
    if u <= 14.7:
        return G_max - 14 - 25 * log(u)
    if u <= 35:
        return G_max - 43.2
    if u <= 45.1:
        return G_max - 85.2 + 27.2 * log(u)
    if u <= 70:
        return G_max - 40.2
    if u <= 80:
        return G_max + 55.2 - 51.7 * log(u)
    return G_max - 43.2


def aperr_008_cross(phi, G_max, phi_0):
    u = beamwidths(phi, phi_0)
    if u <= 0.25:
        G_x = G_max - 25
    elif u <= 0.44:
        G_x = G_max - 30 - 40 * log(abs(u - 1))
    elif u <= 1.28:
        G_x = G_max - 20
    elif u <= 3.22:
        G_x = G_max - 17.3 - 25 * log(abs(u))
    else:
        G_x = G_max - 30
    return min(G_x, aperr_008(phi, G_max, phi_0))


def aperr_009(phi, G_max):
    if phi <= 0.1:
        return G_max
    if phi <= 0.32:
        return G_max - 21 - 20 * log(phi)
    if phi <= 0.44:
        return G_max - 5.7 - 53.2 * phi**2
    if phi <= 48:
        return G_max - 25 - 25 * log(phi)
    return G_max - 67


def aperr_009_cross(phi, G_max):
    return min(G_max - 30, aperr_009(phi, G_max))


def aperr_010(phi, G_max):
    if phi <= 0.1:
        return G_max
    if phi <= 0.32:
        return G_max - 21 - 20 * log(phi)
    if phi <= 0.54:
        return G_max - 5.7 - 53.2 * phi**2
    if phi <= 36.31:
        return G_max - 28 - 25 * log(phi)
    return G_max - 67


def aperr_010_cross(phi, G_max):
    return min(G_max - 35, aperr_010(phi, G_max))


def aperr_011(phi, G_max, D):
    # The rule's message goes on to ask for more than 2.5 m, but the prose allows 2.5 m, as here.
    refuse(D < 2.5, "D < 2.5")
    if phi < 0.1:
        G = G_max
    elif phi < 0.32:
        G = 36 - 20 * log(phi)
    elif phi < 0.54:
        G = 51.3 - 53.2 * phi**2
    else:
        G = max(29 - 25 * log(phi), -10.0)
    return min(G, G_max)


def aperr_011_cross(phi, G_max, D):
    # The rule compares the curves on the plateau, and names no angle. Taken at the plateau's end.
    refuse(aperr_011(0.6 / D, G_max, D) < G_max - 30, "co-polar gain below the cross-polar plateau")
    G_x = G_max - 30 if phi < 0.6 / D else max(9 - 20 * log(phi), -10.0)
    return min(G_x, G_max - 30)


def aperr_017(phi, G_max, D, f):
    ratio = wavelengths(D, f)
    phi_r = 95 / ratio
    G_1 = 29 - 25 * log(phi_r)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    refuse(phi_r < phi_m, "phi_r < phi_m")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    return max(29 - 25 * log(phi), 0.0)  # The printed range leaves out 180.


def aperr_018(phi, G_max):
    u = beamwidths(phi, 1.7)
    if u <= 0.25:
        return G_max
    if u <= 1.13:
        return G_max - 12 * u**2
    if u <= 14.7:
        return G_max - 14 - 25 * log(u)
    return G_max - 43.2


PATTERNS = {
    "APERR_006V01": aperr_006,
    "APERR_006V01/cross-polar": aperr_006_cross,
    "APERR_007V01": aperr_007,
    "APERR_007V01/cross-polar": aperr_007_cross,
    "APERR_008V01": aperr_008,
    "APERR_008V01/cross-polar": aperr_008_cross,
    "APERR_009V01": aperr_009,
    "APERR_009V01/cross-polar": aperr_009_cross,
    "APERR_010V01": aperr_010,
    "APERR_010V01/cross-polar": aperr_010_cross,
    "APERR_011V01": aperr_011,
    "APERR_011V01/cross-polar": aperr_011_cross,
    "APERR_017V01": aperr_017,
    "APERR_018V01": aperr_018,
}

ANTENNAS = for_both_components(
    PATTERNS,
    {
        "APERR_006V01": antennas("G_max phi_0", (35, 2), (44, 1), (50.5, 0.45), (24, 12)),
        "APERR_007V01": antennas("G_max D", (35.5, 0.6), (33, 0.45), (41.5, 1.2), (47, 2.4), (27, 0.26)),
        "APERR_008V01": antennas("G_max phi_0", (35, 1.7), (44, 1), (50.5, 0.45), (24, 12)),
        "APERR_009V01": gains(57, 45, 63.5),
        "APERR_010V01": gains(57, 45, 63.5),
        # Both ceilings bite at 40 dB. At 9 m the cross-polar plateau ends within 0.1 degrees.
        "APERR_011V01": antennas("G_max D", (57.4, 5), (51.4, 2.5), (62.5, 9), (40, 3)),
        "APERR_017V01": antennas(
            "G_max D f", (35.5, 0.6, 11.7), (33.3, 0.45, 12.2), (46, 2.4, 12.5), (20, 0.15, 11.7)
        ),
        "APERR_018V01": gains(43.2, 35, 50),
    },
)

REFUSED = for_every(
    PATTERNS,
    {
        "APERR_007V01": antennas("G_max D", (13, 0.6), (38, 0.6)),
        "APERR_007V01/cross-polar": antennas("G_max D", (25, 0.22), (20, 0.6)),
        "APERR_011V01": [{"G_max": 51, "D": 2.4}],
        "APERR_011V01/cross-polar": antennas("G_max D", (51, 2.4), (90, 2.5)),
        "APERR_017V01": antennas("G_max D f", (13, 0.6, 11.7), (38, 0.6, 11.7)),
    },
)

NAMES = "phi_m phi_r D_over_lambda G_1"

PRINTED = for_every(
    PATTERNS,
    {
        "APERR_006V01": [({"G_max": 35, "phi_0": 2}, {})],
        "APERR_007V01": [({"G_max": 35.5, "D": 0.6}, outputs("3.82 3.92 22.91 24.22 14.16"))],
        "APERR_008V01": [({"G_max": 35, "phi_0": 1.7}, {})],
        "APERR_009V01": [({"G_max": 57}, {})],
        "APERR_010V01": [({"G_max": 57}, {})],
        "APERR_011V01": [({"G_max": 57.4, "D": 5}, {})],
        "APERR_017V01": [
            ({"G_max": 35.5, "D": 0.6, "f": 11.7}, outputs("3.98 4.06 23.42 13.79", NAMES)),
            ({"G_max": 33.3, "D": 0.45, "f": 12.2}, outputs("5.14 5.19 18.31 11.13", NAMES)),
        ],
        "APERR_018V01": [({"G_max": 43.2}, {})],
    },
)
