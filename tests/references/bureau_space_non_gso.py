"""The Bureau's four forms of S.1528, of 2023. Model-written.

The sheets require G_max, which also sets the beamwidth, so there is no relative form. Each gives the gain
as the greatest of its pieces. That is read as the greatest of those whose range holds, with the 0 dBi
floor of the manual's section 3.5. The closing note divides the sheets at 35 wavelengths, but no rule does.
"""

from math import log10 as log
from math import sqrt

from ._bureau_common import for_every, gains, ratio_from_gain


def half_beamwidth(G_max):
    return sqrt(1200) / ratio_from_gain(G_max)


def apsrec409(phi, G_max):
    psi_b = half_beamwidth(G_max)
    a, b = 2.58, 6.32
    Y = b * psi_b * 10 ** (0.04 * (G_max - 15))
    pieces = []
    if 0 <= phi <= a * psi_b:
        pieces.append(G_max - 3 * (phi / psi_b) ** 1.5)
    if a * psi_b < phi <= b * psi_b:
        pieces.append(G_max - 15)
    if b * psi_b < phi <= Y:
        pieces.append(G_max - 15 - 25 * log(phi / b / psi_b))
    if Y < phi <= 90:
        pieces.append(0.0)
    if 90 < phi <= 180:
        pieces.append(0.25 * G_max)
    return max(*pieces, 0.0)


def by_orbit(phi, G_max, L_s, Y_over_psi_b):
    psi_b = half_beamwidth(G_max)
    Y = Y_over_psi_b * psi_b
    Z = Y * 10 ** (0.04 * (G_max + L_s))
    pieces = []
    if 0 <= phi <= psi_b:
        pieces.append(G_max - 3 * (phi / psi_b) ** 1.5)
    if psi_b < phi <= Y:
        pieces.append(G_max - 3 * (phi / psi_b) ** 2)
    if Y < phi <= Z:
        pieces.append(G_max + L_s - 25 * log(phi / Y))
    if Z < phi <= 180:
        pieces.append(0.0)
    return max(*pieces, 0.0)


def apsrec410(phi, G_max):
    return by_orbit(phi, G_max, -12, 2)


def apsrec411(phi, G_max):
    return by_orbit(phi, G_max, -6.75, 1.5)


def apsrec414(phi, G_max):
    L_s = -20
    return by_orbit(phi, G_max, L_s, (-L_s / 3) ** (1 / 2))


PATTERNS = {
    "APSREC409V01": apsrec409,
    "APSREC410V01": apsrec410,
    "APSREC411V01": apsrec411,
    "APSREC414V01": apsrec414,
}

# The ranges overlap for the last two of APSREC409V01, and for the last of each other sheet.
ANTENNAS = {
    "APSREC409V01": gains(39, 45, 55, 25, 16, 10),
    "APSREC410V01": gains(35, 28, 20, 45, 10),
    "APSREC411V01": gains(35, 28, 20, 45, 5),
    "APSREC414V01": gains(35, 28, 22, 45, 15),
}

# These sheets have no rules and no examples.
REFUSED = for_every(PATTERNS, {})
PRINTED = for_every(PATTERNS, {})
