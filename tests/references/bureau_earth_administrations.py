"""The manual's earth stations from Luxembourg, Norway and the United States. Model-written."""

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
    ratio_from_efficiency,
    refuse,
    wavelengths,
)


def apelux201_plateau(G_max):
    ratio = ratio_from_efficiency(G_max, 0.61)
    # The sheet equates this with 29 - 25 log phi_r, which is 0.0007 dB lower. This form is the one
    # that makes the pattern equal to APERR_002V01, as the prose says that it is.
    return ratio, -1 + 15 * log(ratio)


def apelux201(phi, G_max):
    ratio, G_1 = apelux201_plateau(G_max)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6
    phi_b = 10 ** (39 / 25)
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    return 29 - 25 * log(phi) if phi < phi_b else -10.0


def apelux201_cross(phi, G_max):
    _, G_1 = apelux201_plateau(G_max)
    phi_x = 10 ** ((59 - G_max) / 25)
    phi_b = 10 ** (39 / 25)
    # The rule compares the curves on the plateau, and gives no formula. Taken as the two plateaus.
    refuse(G_max - 30 > G_1, "co-polar gain below the cross-polar plateau")
    refuse(phi_b < phi_x, "phi_b < phi_x")
    if phi < phi_x:
        return G_max - 30
    return 29 - 25 * log(phi) if phi < phi_b else -10.0


def luxembourg_receiver(phi, G_max, ratio):
    """The co-polar gain of APELUX202V01 and APELUX203V01."""
    phi_r = 85 / ratio
    G_1 = 29 - 25 * log(phi_r)
    refuse(G_max < G_1, "G_max < G_1")
    phi_m = 1 / ratio * sqrt((G_max - G_1) / 0.00295)
    phi_b = 10 ** (34 / 25)
    if phi < phi_m:
        return G_max - 2.95e-3 * (ratio * phi) ** 2
    if phi < phi_r:
        return G_1
    if phi < phi_b:
        return 29 - 25 * log(phi)
    return -5.0 if phi <= 70 else 0.0  # Both ranges include 70 degrees.


def apelux202(phi):
    return luxembourg_receiver(phi, 47, 96.942890)


def apelux202_cross(phi):
    # The prose puts this 3 dB above APELUX203V01. The formulas, followed here, and the plots put it below.
    G_max = 47.0
    phi_0 = 2 / 96.942890 * sqrt(3.0 / 0.00295)
    if phi < 0.25 * phi_0:
        return G_max - 25
    if phi < 0.44 * phi_0:
        return G_max - 25 + 5 * ((phi - 0.25 * phi_0) / (0.19 * phi_0))
    if phi < phi_0:
        return G_max - 20
    if phi < 1.25 * phi_0:
        return G_max - 20 - 40 * (phi / phi_0 - 1)
    if phi < 10 ** ((59 - G_max) / 25):
        return G_max - 30
    return apelux202(phi)  # The printed range leaves out 180.


def apelux203(phi, G_max, D):
    # The sheet also gives the wavelength as 0.02476 m. Only the frequency reproduces its example.
    return luxembourg_receiver(phi, G_max, wavelengths(D, 12.1095))


def apelux203_cross(phi, G_max, D):
    G = apelux203(phi, G_max, D)
    phi_0 = 2 / wavelengths(D, 12.1095) * sqrt(3.0 / 0.00295)
    phi_3 = 1.25 * phi_0
    phi_x = 10 ** ((56 - G_max) / 25)
    # The rule has these two the other way round, which would refuse the sheet's own example.
    refuse(phi_x < phi_3, "phi_x < phi_3")
    refuse(G_max < 22, "G_max < 22")
    if phi < 0.25 * phi_0:
        return G_max - 22
    if phi < 0.44 * phi_0:
        return G_max - 22 + 5 * ((phi - 0.25 * phi_0) / (0.19 * phi_0))
    if phi < phi_0:
        return G_max - 17
    if phi < phi_3:
        return G_max - 17 - 40 * (phi / phi_0 - 1)
    if phi < phi_x:
        return G_max - 27
    return G  # The printed range leaves out 180.


def apelux204(phi, G_max, eta):
    # The prose leaves out 100 wavelengths exactly; the rule, followed here, allows it.
    ratio = ratio_from_efficiency(G_max, eta)
    refuse(ratio < 100, "D/lambda < 100")
    G_1 = -1 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6
    phi_b = 48
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if phi < 20:
        return 29 - 25 * log(phi)
    return 32 - 25 * log(phi) if phi < phi_b else -10.0


def apelux205(phi, G_max, eta):
    ratio = ratio_from_efficiency(G_max, eta)
    G_1 = -1 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 1 if ratio >= 100 else 100 / ratio
    phi_b = 48
    refuse(phi_r > 7, "7 < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if phi < 7:
        return 29 - 25 * log(phi)
    if phi <= 9:  # The next range includes 9 degrees too.
        return 7.9
    return 32 - 25 * log(phi) if phi < phi_b else -10.0


def apenor207(phi):
    if phi < 0.634:
        return 50.7 - 42.3 * phi**2
    if phi < 0.649:
        return 33.7
    return 29 - 25 * log(phi) if phi < 48 else -10.0


def apenor208(phi, G_max, phi_0):
    u = beamwidths(phi, phi_0)
    if u <= 0.25:
        G = G_max
    elif u <= 1.0363:
        G = G_max - 12 * u**2
    else:
        G = G_max - 12.5 - 25 * log(u)
    return max(G, G_max - 42)


def apenor209(phi):
    if phi < 0.634:
        return 50.7 - 42.3 * phi**2
    if phi < 0.854:
        return 30.7
    return 29 - 25 * log(phi) if phi < 48 else -10.0


def apenor210(phi, G_max, phi_0):
    u = beamwidths(phi, phi_0)
    if u <= 0.25:
        G = G_max
    elif u <= 0.86:
        G = G_max - 12 * u**2
    else:
        G = G_max - 10.5 - 25 * log(u)
    return max(G, G_max - 37)


def apeusa211_constants():
    G_max = 65
    ratio = ratio_from_efficiency(G_max, 0.55)
    G_1 = -1 + 15 * log(ratio)
    return G_max, ratio, G_1, main_lobe_end(G_max, G_1, ratio), 1


def apeusa211(phi):
    # The prose equates this with APELUX205V01, whose floor starts at 48 degrees and not at 47.86.
    G_max, ratio, G_1, phi_m, phi_r = apeusa211_constants()
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if phi < 7:
        return 29 - 25 * log(phi)
    if phi <= 9:  # The next range includes 9 degrees too.
        return 7.9
    return max(32 - 25 * log(phi), -10.0)


def apeusa211_cross(phi):
    G_max, ratio, G_1, phi_m, phi_r = apeusa211_constants()
    if phi < phi_m / 2:
        return main_lobe(phi, G_max, ratio) - 30
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio) - 20
    if phi < phi_r:
        return G_1 - 20
    if phi < 6.92:
        return 19 - 25 * log(phi)
    return min(-2.0, apeusa211(phi))


PATTERNS = {
    "APELUX201V01": apelux201,
    "APELUX201V01/cross-polar": apelux201_cross,
    "APELUX202V01": apelux202,
    "APELUX202V01/cross-polar": apelux202_cross,
    "APELUX203V01": apelux203,
    "APELUX203V01/cross-polar": apelux203_cross,
    "APELUX204V01": apelux204,
    "APELUX205V01": apelux205,
    "APENOR207V01": apenor207,
    "APENOR208V01": apenor208,
    "APENOR209V01": apenor209,
    "APENOR210V01": apenor210,
    "APEUSA211V01": apeusa211,
    "APEUSA211V01/cross-polar": apeusa211_cross,
}

ANTENNAS = for_both_components(
    PATTERNS,
    {
        # At 40 and 21 dB, phi_m is beyond phi_r.
        "APELUX201V01": gains(57, 51, 66, 40, 21),
        "APELUX202V01": [{}],
        # At 38 dB, phi_m is beyond phi_r.
        "APELUX203V01": antennas("G_max D", (35, 0.6), (38, 0.6), (41, 1.2), (47, 2.4), (22.5, 0.2)),
        "APELUX204V01": antennas("G_max eta", (59, 0.7), (49, 0.7), (48.5, 0.7), (54, 0.55)),
        "APELUX205V01": antennas("G_max eta", (57, 0.7), (34, 0.7), (48.3, 0.7), (48.5, 0.7), (31, 0.6)),
        "APENOR207V01": [{}],
        "APENOR208V01": antennas("G_max phi_0", (57, 2), (41.5, 1.4), (30, 6)),
        "APENOR209V01": [{}],
        "APENOR210V01": antennas("G_max phi_0", (47, 2), (40, 1.7), (30, 6)),
        "APEUSA211V01": [{}],
    },
)

REFUSED = for_every(
    PATTERNS,
    {
        "APELUX201V01/cross-polar": gains(95, 19),
        "APELUX203V01": [{"G_max": 25, "D": 2.4}],
        # The last breaks the co-polar rule, and so leaves no G for the last range.
        "APELUX203V01/cross-polar": antennas("G_max D", (45, 0.6), (21, 0.2), (25, 2.4)),
        "APELUX204V01": antennas("G_max eta", (48.3, 0.7), (25, 0.001)),
        "APELUX205V01": antennas("G_max eta", (31, 0.7), (25, 0.001)),
    },
)

PRINTED = for_every(
    PATTERNS,
    {
        "APELUX201V01": [({"G_max": 57}, outputs("0.32 0.53 36.31 288.53 35.9"))],
        "APELUX202V01": [({}, outputs("0.77 0.88 22.91 96.94 30.43"))],
        "APELUX203V01": [({"G_max": 35, "D": 0.6}, outputs("3.37 3.51 22.91 24.24 15.38"))],
        "APELUX204V01": [
            ({"G_max": 59, "eta": 0.7}, outputs("0.28 0.48 48. 339.08 36.95")),
            ({"G_max": 49, "eta": 0.7}, outputs("0.82 0.96 48. 107.23 29.45")),
        ],
        "APELUX205V01": [
            ({"G_max": 57, "eta": 0.7}, outputs("0.34 1. 48. 269.34 35.45")),
            ({"G_max": 34, "eta": 0.7}, outputs("4.17 5.24 48. 19.07 18.2")),
        ],
        "APENOR207V01": [({}, {})],
        "APENOR208V01": [({"G_max": 57, "phi_0": 2}, {}), ({"G_max": 47, "phi_0": 2}, {})],
        "APENOR209V01": [({}, {})],
        "APENOR210V01": [({"G_max": 47, "phi_0": 2}, {}), ({"G_max": 35, "phi_0": 2}, {})],
        # The example also lists G_max = 65 and G_min = -10, which are fixed and not inputs.
        "APEUSA211V01": [({}, outputs("0.13 1. 47.86 763.25 42.24"))],
    },
)
