"""S.1528-0, TR 38.901 and Article 22 as plain scalar Python, model-written from their pages.

It shares no code with the engine and reads no spec. The first range that matches wins, an angle that strict
signs leave out goes to the range below it, and the gain is NaN where the text gives none.
"""

from collections.abc import Callable
from functools import cache, partial
from math import inf, nan, sqrt
from math import log10 as log

import mpmath

# A context of its own, so that sympy's precision is left alone.
mp = mpmath.mp.clone()
mp.dps = 50
# A field this small is the rounding of an exact zero: no angle that a float can hold comes so near a null.
NULL = mp.mpf("1e-40")


def sin_deg(angle):
    return mp.sinpi(mp.mpf(angle) / 180)


def cos_deg(angle):
    return mp.cospi(mp.mpf(angle) / 180)


def field_db(field):
    return -inf if abs(field) < NULL else float(20 * mp.log10(abs(field)))


def envelope(*, psi, G_m, psi_b, L_N, z=1, L_F=0):
    """S.1528-0, recommends 1.2 and Table 1. Where Y is past 90°, equation (3) comes before (4b)."""
    a = 2.58 * sqrt(1 - {-15: 1.4, -20: 1.0, -25: 0.6, -30: 0.4}[L_N] * log(z))
    b, alpha = 6.32, 1.5
    X = G_m + L_N + 25 * log(b * psi_b)
    Y = b * psi_b * 10 ** (0.04 * (G_m + L_N - L_F))
    if psi <= a * psi_b:
        return G_m - 3 * (psi / psi_b) ** alpha
    if psi <= 0.5 * b * psi_b:
        return G_m + L_N + 20 * log(z)
    if psi <= b * psi_b:
        return G_m + L_N
    if psi <= Y:
        return X - 25 * log(psi)
    if psi <= 90:
        return L_F
    return max(15 + L_N + 0.25 * G_m + 5 * log(z), 0)


def small_aperture(*, psi, G_m, psi_b, L_s, L_F=0):
    """S.1528-0, recommends 1.3, which starts above psi_b. Annex 1 closes each range at its upper end."""
    Y = psi_b * sqrt(-L_s / 3)
    Z = Y * 10 ** (0.04 * (G_m + L_s - L_F))
    if psi <= psi_b:
        return nan
    if psi <= Y:
        return G_m - 3 * (psi / psi_b) ** 2
    if psi <= Z:
        return G_m + L_s - 25 * log(psi / Y)
    return L_F


@cache
def mu(i):
    """The i-th zero of J1 over pi, which Annex 2 rounds to 1.2, 2.233 and 3.238."""
    return mp.besseljzero(1, i) / mp.pi


@cache
def taylor_constants(SLR, lobes):
    """A and sigma. The printed J0(l) is read as mu(l), which gives Annex 2's sigma of 1.1692."""
    A = mp.acosh(mp.mpf(10) ** (mp.mpf(SLR) / 20)) / mp.pi
    return A, mu(lobes) / mp.sqrt(A**2 + (lobes - 0.5) ** 2)


def taylor(*, theta, phi, G_max, L_r, L_t, f, SLR, l):  # noqa: E741
    """S.1528-0, recommends 1.4, with the logarithm added as Figure 6 shows, not subtracted as printed.

    The product has three factors whatever l is. The text sets no limit on theta, so the back mirrors the
    front. At 50 digits no float falls on a pole, and the quotient beside one keeps over 25 of them.
    """
    A, sigma = taylor_constants(SLR, int(l))
    wavelength = mp.mpf("0.299792458") / f
    u = (
        mp.pi
        / wavelength
        * mp.hypot(L_r * sin_deg(theta) * cos_deg(phi), L_t * sin_deg(theta) * sin_deg(phi))
    )
    field = 2 * mp.besselj(1, u) / u if u else mp.one
    for i in (1, 2, 3):
        field *= 1 - u**2 / (mp.pi**2 * sigma**2 * (A**2 + (i - 0.5) ** 2))
        field /= 1 - (u / (mp.pi * mu(i))) ** 2
    return G_max + field_db(field)


def element(*, theta, phi):
    """TR 38.901, Table 7.3-1."""
    vertical = -min(12 * ((theta - 90) / 65) ** 2, 30)
    horizontal = -min(12 * (phi / 65) ** 2, 30)
    return 8 - min(-(vertical + horizontal), 30)


def column(*, theta, phi, M, d_V, theta_etilt):
    """TR 38.901, equation (7.3-1). theta_etilt is from the zenith: 90° is no tilt."""
    steered, seen = cos_deg(theta_etilt), cos_deg(theta)
    field = mp.mpc(0)
    for m in range(1, int(M) + 1):
        height = (m - 1) * mp.mpf(d_V)
        weight = mp.expjpi(-2 * height * steered) / mp.sqrt(M)
        field += weight * mp.expjpi(2 * height * seen)
    return element(theta=theta, phi=phi) + field_db(field)


def eirp_limit(near, shelf, far, back, *, phi):
    """The four rows that Nos. 22.26, 22.27, 22.28 and 22.32 each print."""
    if phi < 3:
        return nan
    if phi <= 7:
        return near - 25 * log(phi)
    if phi <= 9.2:
        return shelf
    if phi <= 48:
        return far - 25 * log(phi)
    return back


def eirp_limit_30_ghz(*, phi, N=1, epsilon=90):
    """No. 22.32, lowered by No. 22.35 and raised by No. 22.38, which allows nothing above 30°."""
    if epsilon <= 5:
        allowance = 2.5
    elif epsilon <= 30:
        allowance = 0.1 * (25 - epsilon) + 0.5
    else:
        allowance = 0
    return eirp_limit(28, 7, 31, -1, phi=phi) - 10 * log(N) + allowance


PATTERNS: dict[str, Callable[..., float]] = {
    "S.1528-0/envelope": envelope,
    "S.1528-0/small-aperture": small_aperture,
    # The general Y is exactly the printed 2 psi_b and 1.5 psi_b at these levels.
    "S.1528-0/meo": partial(small_aperture, L_s=-12),
    "S.1528-0/leo": partial(small_aperture, L_s=-6.75),
    "S.1528-0/taylor": taylor,
    "TR38.901/element": element,
    "TR38.901/column": column,
    "RR22/22.26": partial(eirp_limit, 42, 21, 45, 3),
    "RR22/22.27": partial(eirp_limit, 56, 35, 59, 17),
    "RR22/22.28": partial(eirp_limit, 56, 35, 59, 17),
    "RR22/22.32": eirp_limit_30_ghz,
}

ANTENNAS: dict[str, list[dict]] = {
    "S.1528-0/envelope": [
        {"G_m": 35, "psi_b": 1.6, "L_N": -15},
        {"G_m": 35, "psi_b": 1.6, "L_N": -25},
        {"G_m": 32, "psi_b": 2, "L_N": -15, "z": 2},
        {"G_m": 40, "psi_b": 0.8, "L_N": -20, "z": 1.5, "L_F": -3},
        {"G_m": 44, "psi_b": 0.5, "L_N": -25, "z": 3, "L_F": 2},
        {"G_m": 48, "psi_b": 0.3, "L_N": -30, "z": 2.5},
        {"G_m": 35, "psi_b": 3, "L_N": -15},  # Y is past 90°
    ],
    "S.1528-0/small-aperture": [
        {"G_m": 35, "psi_b": 1.6, "L_s": -12, "L_F": 3},
        {"G_m": 30, "psi_b": 2.8, "L_s": -9},
        {"G_m": 24, "psi_b": 6, "L_s": -20, "L_F": -5},
    ],
    "S.1528-0/meo": [
        {"G_m": 35, "psi_b": 1.6, "L_F": 3},  # Annex 1
        {"G_m": 28, "psi_b": 3.5},
    ],
    "S.1528-0/leo": [
        {"G_m": 35, "psi_b": 1.6, "L_F": 5},  # Annex 1
        {"G_m": 22, "psi_b": 7},
    ],
    "S.1528-0/taylor": [
        {"G_max": 0, "L_r": 0.08, "L_t": 0.08, "f": 12, "SLR": 20, "l": 4},  # near Annex 2's 7 dB roll-off
        {"G_max": 34, "L_r": 0.4, "L_t": 0.65, "f": 12, "SLR": 20, "l": 4},
        {"G_max": 30, "L_r": 1.6, "L_t": 1.2, "f": 2.2, "SLR": 25, "l": 2},
        {"G_max": 38, "L_r": 0.5, "L_t": 0.3, "f": 19.7, "SLR": 30, "l": 6},
    ],
    "TR38.901/element": [{}],
    "TR38.901/column": [
        {"M": 1, "d_V": 0.5, "theta_etilt": 90},
        {"M": 8, "d_V": 0.5, "theta_etilt": 90},  # true nulls at 0°, 60°, 120° and 180°
        {"M": 10, "d_V": 0.5, "theta_etilt": 102},
        {"M": 4, "d_V": 0.8, "theta_etilt": 75},
        {"M": 5, "d_V": 2, "theta_etilt": 90},  # grating lobes at the same four angles
    ],
    "RR22/22.26": [{}],
    "RR22/22.27": [{}],
    "RR22/22.28": [{}],
    "RR22/22.32": [
        {},
        {"N": 12},
        {"epsilon": 3},
        {"epsilon": 5},
        {"N": 4, "epsilon": 17},
        {"epsilon": 30},
        {"epsilon": 31},
    ],
}
