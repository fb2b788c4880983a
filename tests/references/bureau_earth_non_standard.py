"""The manual's non-standard earth stations, which take coefficients or a table. Model-written."""

from itertools import pairwise
from math import log10 as log

from ._bureau_common import antennas, main_lobe, main_lobe_end, outputs, ratio_from_efficiency, refuse, within
from .bureau_earth_fixed import aperr_001, appendix_30b_shape


def apenst801(phi, G_max, eta, CoefA):
    # The prose ignores CoefA below 100 wavelengths; the formulas, followed here, at 100 too.
    # Its limits hold even where it is ignored.
    within("CoefA", CoefA, 18, 47)
    ratio = ratio_from_efficiency(G_max, eta)
    G_1 = CoefA if ratio > 100 else 2 + 15 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 1 if ratio > 100 else 100 / ratio
    phi_b = 10 ** ((CoefA + 10) / 25) if ratio > 100 else 10 ** (42 / 25)
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    if ratio > 100:
        return max(CoefA - 25 * log(phi), -10.0)
    return 52 - 10 * log(ratio) - 25 * log(phi) if phi < phi_b else 10 - 10 * log(ratio)


def apenst802(phi, G_max, CoefA, CoefB, CoefC, CoefD, phi_1, G_min=-10):
    within("G_min", G_min, -100, G_max)
    within("phi_1", phi_1, 1, 99.9)
    within("CoefD", CoefD, 10, 50)
    within("CoefC", CoefC, 18, 47)
    within("CoefB", CoefB, 10, 50)
    within("CoefA", CoefA, 18, 47)
    if phi < 1:
        G = G_max
    elif phi <= phi_1:
        G = CoefA - CoefB * log(phi)
    else:
        G = max(min(CoefA - CoefB * log(phi_1), CoefC - CoefD * log(phi)), G_min)
    return max(min(G, G_max), G_min)


def apenst803(phi, G_max, CoefA, eta=0.7):
    within("CoefA", CoefA, 18, 47)
    return appendix_30b_shape(phi, G_max, CoefA, eta)


def apenst804(phi, G_max, CoefA, CoefB):
    # The prose ends the main lobe short of 1 degree; the formula, followed here, includes it.
    within("CoefB", CoefB, 10, 50)
    within("CoefA", CoefA, 18, 47)
    G = G_max if phi <= 1 else max(CoefA - CoefB * log(phi), -10.0)
    return min(G, G_max)


def apenst805(phi, G_max, CoefA, CoefB, phi_1):
    within("phi_1", phi_1, 1, 99.9)
    within("CoefB", CoefB, 10, 50)
    within("CoefA", CoefA, 18, 47)
    G_AB = CoefA - CoefB * log(phi_1)
    appendix_8_is_higher = aperr_001(phi_1, G_max) > G_AB
    if phi < 1:
        G = G_max
    elif phi <= phi_1:
        G = max(CoefA - CoefB * log(phi), -10.0)
    elif appendix_8_is_higher:
        G = min(G_AB, aperr_001(phi, G_max))
    else:
        G = aperr_001(phi, G_max)
    return max(min(G, G_max), -10.0)


def apenst806(phi, G_max, eta, CoefA):
    within("CoefA", CoefA, 18, 47)
    ratio = ratio_from_efficiency(G_max, eta)
    G_1 = CoefA if ratio > 100 else CoefA - 50 + 25 * log(ratio)
    phi_m = main_lobe_end(G_max, G_1, ratio)
    phi_r = 1 if ratio > 100 else 100 / ratio
    phi_b = 10 ** ((CoefA + 10) / 25)
    refuse(phi_b < phi_r, "phi_b < phi_r")
    if phi < phi_m:
        return main_lobe(phi, G_max, ratio)
    if phi < phi_r:
        return G_1
    return max(CoefA - 25 * log(phi), -10.0)


def apenst807(phi, G_max, CoefA, CoefB, CoefC, CoefD, phi_1):
    # The sheet keeps the rule on G_min, which can now only refuse a G_max below -10.
    return apenst802(phi, G_max, CoefA, CoefB, CoefC, CoefD, phi_1, G_min=-10)


def apenst899(phi, G_max, table):
    within("number of points", len(table), 1, 29)
    angles = [angle for angle, _ in table]
    refuse(angles[-1] != 180, "last angle is not 180")
    # The limits are printed in round brackets, so a single point is refused although the count allows it.
    refuse(not 0 < angles[0] < angles[-1], "first angle is not between 0 and the last")
    refuse(any(later <= earlier for earlier, later in pairwise(angles)), "angles do not rise")
    refuse(any(G_max < gain for _, gain in table), "G_max is below a gain of the table")
    # The formula has no point before the first. The plot starts from G_max on the axis.
    for (phi_before, G_before), (phi_j, G_j) in pairwise([(0, G_max), *table]):
        if phi_j > phi:
            return G_j + (phi - phi_j) * (G_before - G_j) / (phi_before - phi_j)
    return table[-1][1]  # No angle of the table exceeds 180, so the last range covers it.


PATTERNS = {
    "APENST801V01": apenst801,
    "APENST802V01": apenst802,
    "APENST803V01": apenst803,
    "APENST804V01": apenst804,
    "APENST805V01": apenst805,
    "APENST806V01": apenst806,
    "APENST807V01": apenst807,
    "APENST899V01": apenst899,
}

# With CoefA = 18, phi_m is beyond phi_r.
ONE_COEFFICIENT = antennas(
    "G_max eta CoefA",
    (54.4, 0.7, 30),
    (34.4, 0.7, 35),
    (48.3, 0.7, 28),
    (48.5, 0.7, 28),
    (49, 0.7, 18),
    (40, 0.6, 18),
    (62, 0.55, 47),
)
FOUR_COEFFICIENTS = antennas(
    "G_max CoefA CoefB CoefC CoefD phi_1",
    (35, 29, 25, 27, 28, 10),
    (25, 32, 25, 30, 20, 10),
    (50, 18, 50, 47, 10, 99.9),
    (30, 47, 10, 18, 50, 1),
    (20, 47, 10, 47, 20, 5),
)
TABLE = [(1, 32), (40, -10), (180, -10)]

ANTENNAS = {
    "APENST801V01": ONE_COEFFICIENT,
    "APENST802V01": [
        {**antenna, "G_min": G_min}
        for antenna, G_min in zip(FOUR_COEFFICIENTS, (-10, 0, -100, -25, 20), strict=True)
    ],
    "APENST803V01": ONE_COEFFICIENT,
    "APENST804V01": antennas("G_max CoefA CoefB", (38, 35, 24), (30, 33, 26), (55, 18, 50), (40, 47, 10)),
    # In the last, Appendix 8 rises above G_AB after phi_1, which tells the two forms of G_2 apart.
    "APENST805V01": antennas(
        "G_max CoefA CoefB phi_1",
        (51.2, 35, 20, 10),
        (27, 30, 25, 7),
        (45, 18, 50, 99.9),
        (30, 47, 10, 1),
        (12, 32, 15, 55),
    ),
    "APENST806V01": ONE_COEFFICIENT,
    "APENST807V01": FOUR_COEFFICIENTS,
    "APENST899V01": antennas(
        "G_max table",
        (57, TABLE),
        (35, TABLE),
        (20, [(12.5, 20), (180, -3)]),
        (44, [(0.5, 30), (2, 12), (3, 18), (90, -15), (180, -5)]),
        (40, [*[(6 * i, 20 - i + 3 * (i % 2)) for i in range(1, 29)], (180, -12)]),
    ),
}


def spoiled(antenna, **values):
    """The antenna with each of the values in turn."""
    return [{**antenna, name: value} for name, value in values.items()]


BAD_ONE_COEFFICIENT = antennas("G_max eta CoefA", (54.4, 0.7, 17.9), (14, 0.7, 32), (45, 0.2, 47))
BAD_FOUR_COEFFICIENTS = {"phi_1": 100, "CoefD": 9.9, "CoefC": 47.1, "CoefB": 50.1, "CoefA": 17.9}

REFUSED = {
    "APENST801V01": BAD_ONE_COEFFICIENT,
    "APENST802V01": spoiled({**FOUR_COEFFICIENTS[0], "G_min": -10}, G_min=36, **BAD_FOUR_COEFFICIENTS),
    "APENST803V01": BAD_ONE_COEFFICIENT,
    "APENST804V01": spoiled({"G_max": 38, "CoefA": 35, "CoefB": 24}, CoefB=9.9, CoefA=47.1),
    "APENST805V01": spoiled(ANTENNAS["APENST805V01"][0], phi_1=0.9, CoefB=50.1, CoefA=47.1),
    "APENST806V01": BAD_ONE_COEFFICIENT,
    "APENST807V01": spoiled(FOUR_COEFFICIENTS[0], G_max=-11, **BAD_FOUR_COEFFICIENTS),
    "APENST899V01": antennas(
        "G_max table",
        (31, TABLE),
        (57, [(1, 32), (40, -5), (40, -10), (180, -10)]),
        (57, [(1, 32), (40, -10), (170, -10)]),
        (57, [(0, 57), (40, -10), (180, -10)]),
        (57, [(6 * i, 20 - i) for i in range(1, 31)]),
    ),
}

# No formula of 802, 804 or 807 defines phi_r or phi_b. The examples give 1 degree, and the angle at
# which the last slope meets the floor. They also label the inputs phi_1 and G_min as outputs.
FOUR_COEFFICIENT_EXAMPLES = [
    (FOUR_COEFFICIENTS[0], {"phi_r": "1.", "phi_b": "20.96"}),
    (FOUR_COEFFICIENTS[1], {"phi_r": "1.", "phi_b": "100."}),
]

PRINTED = {
    "APENST801V01": [
        ({"G_max": 54.4, "eta": 0.7, "CoefA": 30}, outputs("0.49 1. 39.81 199.66 30.")),
        ({"G_max": 34.4, "eta": 0.7, "CoefA": 30}, outputs("3.6 5.01 47.86 19.97 21.5")),
    ],
    "APENST802V01": [({**inputs, "G_min": -10}, text) for inputs, text in FOUR_COEFFICIENT_EXAMPLES],
    "APENST803V01": [
        ({"G_max": 54.4, "eta": 0.7, "CoefA": 28}, outputs("0.47 0.66 33.11 199.66 32.5")),
        ({"G_max": 34.4, "eta": 0.7, "CoefA": 28}, outputs("4.12 5.01 33.11 19.97 17.5")),
    ],
    "APENST804V01": [
        ({"G_max": 38, "CoefA": 35, "CoefB": 24}, {"phi_r": "1.", "phi_b": "74.99"}),
        ({"G_max": 30, "CoefA": 33, "CoefB": 26}, {"phi_r": "1.", "phi_b": "45.07"}),
    ],
    # These outputs are those of APERR_001V01 at the same G_max.
    "APENST805V01": [
        ({"G_max": 51.2, "CoefA": 35, "CoefB": 20, "phi_1": 10}, outputs("0.54 0.79 48. 149.62 34.63")),
        ({"G_max": 27, "CoefA": 30, "CoefB": 25, "phi_1": 7}, outputs("7.03 10.84 48. 9.23 16.48")),
    ],
    "APENST806V01": [
        ({"G_max": 54.4, "eta": 0.7, "CoefA": 35}, outputs("0.44 1. 63.1 199.66 35.")),
        ({"G_max": 34.4, "eta": 0.7, "CoefA": 35}, outputs("4.12 5.01 63.1 19.97 17.51")),
    ],
    "APENST807V01": FOUR_COEFFICIENT_EXAMPLES,
    "APENST899V01": [({"G_max": 57, "table": TABLE}, {}), ({"G_max": 35, "table": TABLE}, {})],
}
