"""The manual's earth stations of Appendices 7, 8 and 30B, S.465, S.580 and M.694. Model-written."""

from math import log10 as log

from ._bureau_common import (
    antennas,
    for_every,
    gains,
    main_lobe,
    main_lobe_end,
    outputs,
    ratio_from_efficiency,
    ratio_from_gain,
    refuse,
)


def aperr_001(phi, G_max):
    # The 2018 description asks for more than 9.3 dB, but no rule enforces that, so less is accepted.
    ratio = ratio_from_gain(G_max)
    G_1 = 2 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 100 / ratio
    phi_b = 48
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio >= 100:
        return 32 - 25 * log(phi) if phi < phi_b else -10.0
    return 52 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 10 - 10 * log(ratio)


def appendix_30b_shape(phi, G_max, CoefA, eta):
    """APERR_002V01 and APENST803V01 differ only in the values of CoefA that they accept."""
    ratio = ratio_from_efficiency(G_max, eta)
    G_1 = 15 * log(ratio) - 30 + CoefA
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 100 / ratio
    phi_b = 10 ** ((CoefA + 10) / 25)
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio >= 100:
        return CoefA - 25 * log(phi) if phi < phi_b else -10.0
    return CoefA + 20 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 10 - 10 * log(ratio)


def aperr_002(phi, G_max, CoefA, eta=0.7):
    # The 2018 sheet drops eta from the inputs but keeps it in the formula: it is optional here.
    refuse(CoefA not in (29, 32), "CoefA is neither 29 nor 32")
    return appendix_30b_shape(phi, G_max, CoefA, eta)


def aperec003(phi, G_max, eta):
    ratio = ratio_from_efficiency(G_max, eta)
    G_1 = 32.0 if ratio >= 100 else 2 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 1 if ratio >= 100 else 100 / ratio
    phi_b = 48
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio >= 100:
        return 32 - 25 * log(phi) if phi < phi_b else -10.0
    return 52 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 10 - 10 * log(ratio)


def aperec004(phi, G_max, eta):
    # The prose puts the smallest class below 35 wavelengths; the formulas, followed here, below 50.
    ratio = ratio_from_efficiency(G_max, eta)
    G_1 = 2 + 15 * log(ratio) if ratio <= 150 else -1 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 100 / ratio
    phi_b = 48
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio > 150:
        if phi <= 20:
            return 29 - 25 * log(phi)
        return min(-3.5, 32 - 25 * log(phi)) if phi < phi_b else -10.0
    if ratio >= 100:
        return 32 - 25 * log(phi) if phi < phi_b else -10.0
    if ratio >= 50 and phi < 20:
        return 32 - 25 * log(phi)
    return 52 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 10 - 10 * log(ratio)


def aperec005(phi, G_max):
    ratio = ratio_from_gain(G_max)
    G_1 = 2 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 100 / ratio
    phi_b = 120 * (1 / ratio) ** 0.4
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    return 52 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 0.0


def aperr_012(phi, G_max):
    # The prose leaves out 35 wavelengths exactly; the rule and the formulas, followed here, allow it.
    ratio = ratio_from_gain(G_max)
    refuse(ratio < 35, "D/lambda < 35")
    G_1 = -1 + 15 * log(ratio) if ratio >= 100 else -21 + 25 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 100 / ratio
    phi_b = 36
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    return 29 - 25 * log(phi) if phi < phi_b else -10.0


def aperec013(phi, G_max, eta):
    ratio = ratio_from_efficiency(G_max, eta)
    G_1 = 32.0 if ratio > 100 else -18 + 25 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 1 if ratio > 100 else 100 / ratio
    phi_b = 10 ** (42 / 25)
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    return 32 - 25 * log(phi) if phi < phi_b else -10.0


def aperec014(phi, G_max, eta):
    ratio = ratio_from_efficiency(G_max, eta)
    if ratio < 50:
        G_1 = 2 + 15 * log(ratio)
    elif ratio < 100:
        G_1 = -18 + 25 * log(ratio)
    elif ratio <= 150:
        G_1 = 2 + 15 * log(ratio)
    else:
        G_1 = -1 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 100 / ratio
    phi_b = 10 ** (42 / 25)
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio > 150:
        if phi <= 19.95:
            return 29 - 25 * log(phi)
        return min(-3.5, 32 - 25 * log(phi)) if phi < phi_b else -10.0
    if ratio >= 50:
        return 32 - 25 * log(phi) if phi < phi_b else -10.0
    return 52 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 10 - 10 * log(ratio)


def aperec015(phi, G_max, eta):
    ratio = ratio_from_efficiency(G_max, eta)
    if ratio < 50:
        G_1 = 2 + 15 * log(ratio)
    elif ratio < 100:
        G_1 = -21 + 25 * log(ratio)
    else:
        G_1 = -1 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 15.85 * ratio**-0.6 if ratio >= 100 else 100 / ratio
    phi_b = 10 ** (42 / 25)
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio >= 50:
        if phi <= 19.95:
            return 29 - 25 * log(phi)
        return min(-3.5, 32 - 25 * log(phi)) if phi < phi_b else -10.0
    return 52 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 10 - 10 * log(ratio)


def apend_099(phi, G_max):
    return float(G_max)


PATTERNS = {
    "APERR_001V01": aperr_001,
    "APERR_002V01": aperr_002,
    "APEREC003V01": aperec003,
    "APEREC004V01": aperec004,
    "APEREC005V01": aperec005,
    "APERR_012V01": aperr_012,
    "APEREC013V01": aperec013,
    "APEREC014V01": aperec014,
    "APEREC015V01": aperec015,
    "APEND_099V01": apend_099,
}

# Either side of 50, 100 and 150 wavelengths, and far from them.
DISHES = antennas(
    "G_max eta",
    *[(G_max, 0.7) for G_max in (16, 34.4, 42.3, 42.5, 48.3, 48.5, 51.8, 52, 54.4)],
    (44, 0.6),
    (63, 0.55),
)

ANTENNAS = {
    # At 12 dB, phi_r is beyond phi_b.
    "APERR_001V01": gains(12, 20, 33.7, 47.6, 47.8, 53.7, 65),
    "APERR_002V01": antennas(
        "G_max CoefA eta",
        (54.4, 32, None),
        (34.4, 32, None),
        (48.3, 29, None),
        (48.5, 29, None),
        (20, 29, 0.7),
        (60, 29, 0.55),
    ),
    "APEREC003V01": DISHES,
    "APEREC004V01": DISHES,
    # At 4 dB, phi_r is beyond phi_b. At 88 dB, it is short of phi_m.
    "APEREC005V01": gains(4, 19.7, 22, 24.6, 35, 88),
    "APERR_012V01": gains(38.6, 39.7, 47.6, 47.8, 53.7, 65),
    # With the last, phi_m is beyond phi_r.
    "APEREC013V01": [*DISHES, {"G_max": 17, "eta": 0.9}],
    "APEREC014V01": DISHES,
    "APEREC015V01": DISHES,
    "APEND_099V01": gains(0, 3, 35.5),
}

TOO_SMALL = {"G_max": 14, "eta": 0.7}
PEAK_BELOW_SIDE_LOBE = {"G_max": 25, "eta": 0.001}

REFUSED = for_every(
    PATTERNS,
    {
        "APERR_002V01": [
            {"G_max": 54.4, "CoefA": 30},
            {"G_max": 14, "CoefA": 32},
            {**PEAK_BELOW_SIDE_LOBE, "CoefA": 32},
        ],
        "APEREC003V01": [TOO_SMALL, PEAK_BELOW_SIDE_LOBE],
        "APEREC004V01": [TOO_SMALL, PEAK_BELOW_SIDE_LOBE],
        "APERR_012V01": gains(38.5),
        "APEREC013V01": [TOO_SMALL, PEAK_BELOW_SIDE_LOBE],
        "APEREC014V01": [TOO_SMALL, PEAK_BELOW_SIDE_LOBE],
        "APEREC015V01": [TOO_SMALL, PEAK_BELOW_SIDE_LOBE],
    },
)

PRINTED = {
    "APERR_001V01": [
        ({"G_max": 53.7}, outputs("0.42 0.66 48. 199.53 36.5")),
        ({"G_max": 33.7}, outputs("3.5 5.01 48. 19.95 21.5")),
    ],
    "APERR_002V01": [
        ({"G_max": 54.4, "eta": 0.7, "CoefA": 32}, outputs("0.42 0.66 47.86 199.66 36.5")),
        ({"G_max": 34.4, "eta": 0.7, "CoefA": 32}, outputs("3.6 5.01 47.86 19.97 21.5")),
    ],
    "APEREC003V01": [
        ({"G_max": 54.4, "eta": 0.7}, outputs("0.47 1. 48. 199.66 32.")),
        ({"G_max": 34.4, "eta": 0.7}, outputs("3.6 5.01 48. 19.97 21.5")),
    ],
    # Both examples also give Phi1 as 0. The pattern has no such angle, so it is left out.
    "APEREC004V01": [
        ({"G_max": 54.4, "eta": 0.7}, outputs("0.46 0.66 48. 199.66 33.5")),
        ({"G_max": 44, "eta": 0.7}, outputs("1.3 1.66 48. 60.3 28.7")),
    ],
    "APEREC005V01": [
        ({"G_max": 24.6}, outputs("9. 14.29 55.1 7. 14.68")),
        ({"G_max": 19.7}, outputs("14.82 25.12 69.05 3.98 11.")),
    ],
    "APERR_012V01": [
        ({"G_max": 53.7}, outputs("0.45 0.66 36. 199.53 33.5")),
        ({"G_max": 39.7}, outputs("2.29 2.51 36. 39.81 19.")),
    ],
    "APEREC013V01": [
        ({"G_max": 54.4, "eta": 0.7}, outputs("0.47 1. 47.86 199.66 32.")),
        ({"G_max": 34.4, "eta": 0.7}, outputs("4.47 5.01 47.86 19.97 14.51")),
    ],
    # Misprint, here and in APEREC015V01: G_1 is given as 33, where the formula and the plot have 33.5.
    "APEREC014V01": [
        ({"G_max": 54.4, "eta": 0.7}, outputs("0.46 0.66 47.86 199.66 33.")),
        ({"G_max": 44, "eta": 0.7}, outputs("1.39 1.66 47.86 60.3 26.51")),
    ],
    # The second G_1 is 23.508, cut short where the other examples round.
    "APEREC015V01": [
        ({"G_max": 54.4, "eta": 0.7}, outputs("0.46 0.66 47.86 199.66 33.")),
        ({"G_max": 44, "eta": 0.7}, outputs("1.5 1.66 47.86 60.3 23.5")),
    ],
    "APEND_099V01": [({"G_max": 35.5}, {})],
}
