"""Earth stations whose peak follows from D and f: Article 22, S.1428 and Appendix 30B. Model-written."""

from math import log10 as log
from math import pi

from ._bureau_common import antennas, for_every, main_lobe, main_lobe_end, outputs, refuse, wavelengths


def aperr_019(phi, D, f):
    # The prose has the gain step up at phi_r. The formulas, followed here, and the plot step down.
    ratio = wavelengths(D, f)
    G_max = 7.7 + 20 * log(ratio)
    G_1 = 2 + 15 * log(ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 100 / ratio
    phi_b = 48
    refuse(phi_b < phi_r, "phi_b < phi_r")
    phi_m = main_lobe_end(G_max, G_1, ratio)
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio >= 42:
        if phi <= 19.95:
            return 29 - 25 * log(phi)
        return min(-3.5, 32 - 25 * log(phi)) if phi < phi_b else -10.0
    return 32 - 25 * log(phi) if phi < phi_b else -10.0


def aperr_020(phi, D, f):
    # Exactly 100 wavelengths has the middle class's ranges but the large class's phi_r and phi_b.
    ratio = wavelengths(D, f)
    refuse(ratio < 20, "D/lambda < 20")
    G_max = 7.7 + 20 * log(ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 95 / ratio
    phi_b = 34.1 if ratio >= 100 else 33.1
    G_1 = 29 - 25 * log(phi_r)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio > 100:
        if phi <= 10:  # Neither printed range holds 10 degrees, where both tend to 4 dBi.
            return 29 - 25 * log(phi)
        if phi < phi_b:
            return 34 - 30 * log(phi)
        return -7.0 if 80 <= phi < 120 else -12.0
    if ratio > 25:
        if phi <= phi_b:
            return 29 - 25 * log(phi)
        return -4.0 if 80 < phi <= 120 else -9.0
    if phi <= phi_b:  # Neither printed range holds phi_b. The middle class gives it to the slope.
        return 29 - 25 * log(phi)
    return -9.0 if phi <= 80 else -5.0


def appendix_30b(phi, D, f, eta=0.7):
    """Annex 1, Table 1 (WRC-07), with the efficiency of section 1.6.3."""
    ratio = wavelengths(D, f)
    G_max = 10 * log(eta * (pi * ratio) ** 2)
    G_1 = -1 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    if phi < phi_m:  # The printed range leaves out 0.
        return main_lobe(phi, G_max, ratio)
    if phi <= 19.95:
        return min(G_1, 29 - 25 * log(phi))
    return max(min(-3.5, 32 - 25 * log(phi)), -10.0)


PATTERNS = {"APERR_019V01": aperr_019, "APERR_020V01": aperr_020, "AP30B/earth-station": appendix_30b}

ANTENNAS = {
    "APERR_019V01": antennas("D f", (0.2, 3.7), (1.8, 4), (3.1, 4), (3.2, 4), (7.4, 4), (7.6, 4), (15, 4.2)),
    "APERR_020V01": antennas(
        "D f", (0.55, 11), (0.68, 11), (0.69, 11), (1, 11), (2.7, 11), (2.75, 11), (5, 19.7)
    ),
    "AP30B/earth-station": antennas(
        "D f eta",
        (5.5, 6.875, None),
        (5.5, 4.65, 0.7),
        (2.7, 13, 0.7),
        (2.7, 11.075, 0.7),
        (0.6, 11.075, 0.6),
        (11, 13, 0.55),
    ),
}

REFUSED = for_every(
    PATTERNS,
    {
        "APERR_019V01": [{"D": 0.15, "f": 4}],
        "APERR_020V01": [{"D": 0.54, "f": 11}],
        # The text has no rules, but phi_m has no real value here.
        "AP30B/earth-station": [{"D": 0.6, "f": 11, "eta": 0.01}],
    },
)

NAMES = "G_max D_over_lambda phi_m phi_r G_1"

# The examples of APERR_019V01 and APERR_020V01 are cut off at three decimals, not rounded.
PRINTED = {
    # The plot's legend swaps the lines of 1.8 m and 10 m.
    "APERR_019V01": [
        ({"D": 1.8, "f": 4}, outputs("35.31 24.016 2.956 4.163 22.707", NAMES)),
        ({"D": 4.5, "f": 4}, outputs("43.269 60.041 1.272 1.665 28.676", NAMES)),
        ({"D": 10, "f": 4}, outputs("50.204 133.425 0.605 0.841 33.878", NAMES)),
    ],
    # The last G_max has lost its third decimal: the formula gives 48.5339.
    "APERR_020V01": [
        ({"D": 0.6, "f": 11}, outputs("34.554 22.015 4.205 4.315 13.124", NAMES)),
        ({"D": 1, "f": 11}, outputs("38.991 36.692 2.457 2.589 18.671", NAMES)),
        ({"D": 3, "f": 11}, outputs("48.53 110.076 0.79 0.944 29.624", NAMES)),
    ],
    # Section 1.6.3bis, for the diameters of section 1.6.1.
    "AP30B/earth-station": [
        ({"D": 5.5, "f": 6.875, "eta": 0.7}, {"G_max": "50.4"}),
        ({"D": 5.5, "f": 4.65, "eta": 0.7}, {"G_max": "47.0"}),
        ({"D": 2.7, "f": 13, "eta": 0.7}, {"G_max": "49.8"}),
        ({"D": 2.7, "f": 11.075, "eta": 0.7}, {"G_max": "48.4"}),
    ],
}
