"""Patterns whose texts we lack, as plain scalar Python, model-written from the mathematics of public sources.

It shares no code with the engine or with those sources, and reads no spec. Agreement shows that a spec
follows our reading of the sources, not that the reading is the Recommendation's. The first range that matches
wins, and the gain is NaN where the sources report that the text gives none.
"""

from collections.abc import Callable
from math import log10 as log
from math import nan, pi, radians, sin, sqrt

from references.texts import cos_deg, field_db, mp, sin_deg


def in_wavelengths(D, f, wavelength):
    return D / (0.299792458 / f if wavelength is None else wavelength)


def main_lobe(phi, r, G_max, G_1, phi_r):
    """The parabola and the shelf that follows it, or None beyond both."""
    if phi < 20 / r * sqrt(G_max - G_1):
        return G_max - 0.0025 * (r * phi) ** 2
    return G_1 if phi < phi_r else None


def large_dish_side_lobes(phi):
    if phi < 10:
        return 29 - 25 * log(phi)
    if phi < 34.1:
        return 34 - 30 * log(phi)
    return -7 if 80 <= phi < 120 else -12


def large_dish(phi, r, G_max):
    """The envelope that RA.1631 shares with the dishes of S.1428 and BO.1443 above 100 wavelengths."""
    near = main_lobe(phi, r, G_max, -1 + 15 * log(r), 15.85 * r**-0.6)
    return large_dish_side_lobes(phi) if near is None else near


def small_dish_main_lobe(phi, r, G_max):
    return main_lobe(phi, r, G_max, 29 - 25 * log(95 / r), 95 / r)


def radio_telescope(*, phi, D, f=None, wavelength=None, eta=1):
    r = in_wavelengths(D, f, wavelength)
    return large_dish(phi, r, 10 * log(eta * (pi * r) ** 2))


def radio_telescope_bessel(*, phi, D, f=None, wavelength=None, eta=1):
    r = in_wavelengths(D, f, wavelength)
    if phi >= 1:
        return large_dish_side_lobes(phi)
    x = mp.pi * r * phi / 360
    if phi < 69.88 / r:
        field = mp.besselj(1, 2 * mp.pi * x) / (mp.pi * x) if phi else 1
        return 10 * log(eta * (pi * r) ** 2) + field_db(field)
    B = 10**3.2 * pi**2 * (pi * r / 360) ** 2
    return 10 * log(B) + field_db(mp.cos(2 * mp.pi * x - 3 * mp.pi / 4 + 0.0953) / (mp.pi * x))


def imt_element(*, phi, theta, G_E_max, phi_3dB, theta_3dB, A_m, SLA_v):
    horizontal = min(12 * (phi / phi_3dB) ** 2, A_m)
    vertical = min(12 * ((theta - 90) / theta_3dB) ** 2, SLA_v)
    return G_E_max - min(horizontal + vertical, A_m)


def imt_composite(*, phi, theta, N_H, N_V, d_H, d_V, phi_escan=0, theta_etilt=0, **element):
    """The double sum, term by term. The steps are phases from one element to the next, in turns."""
    up = d_V * (cos_deg(theta) + sin_deg(theta_etilt))
    across = d_H * (sin_deg(theta) * sin_deg(phi) - cos_deg(theta_etilt) * sin_deg(phi_escan))
    rows = [mp.expjpi(2 * n * up) for n in range(int(N_V))]
    columns = [mp.expjpi(2 * m * across) for m in range(int(N_H))]
    field = mp.fsum(row * column for row in rows for column in columns) / mp.sqrt(N_H * N_V)
    return imt_element(phi=phi, theta=theta, **element) + field_db(field)


def off_tilted_beam(theta, beta):
    """The size of the elevation, stretched so that -beta becomes 0 while zenith and nadir stay put."""
    return 90 * abs((theta + beta) / (90 + beta if theta + beta >= 0 else 90 - beta))


def omnidirectional_peak(*, theta, G_0, k, beta=0):
    x = off_tilted_beam(theta, beta) / (107.6 * 10 ** (-0.1 * G_0))
    if x < sqrt(1 - log(k + 1) / 1.2):
        return G_0 - 12 * x**2
    if x < 1:
        return G_0 - 12 + 10 * log(k + 1)
    return G_0 - 12 + 10 * log(x**-1.5 + k)


def omnidirectional_average(*, theta, G_0, k, beta=0):
    x = off_tilted_beam(theta, beta) / (107.6 * 10 ** (-0.1 * G_0))
    if x < 1:
        return G_0 - 12 * x**2
    if x < sqrt(1.25 - log(k + 1) / 1.2):
        return G_0 - 15 + 10 * log(k + 1)
    return G_0 - 15 + 10 * log(x**-1.5 + k)


def sectoral(drop, x_k, k_back, k_v, *, phi, theta, G_0, phi_3, theta_3=None, k_h=0.8, beta=0):
    """400 MHz to 6 GHz. The side lobes of the average pattern lie `drop` dB below those of the peak one."""
    if theta_3 is None:
        theta_3 = 31000 * 10 ** (-0.1 * G_0) / phi_3
    G_180 = -12 - drop + 10 * log(1 + 8 * k_back) - 15 * log(180 / theta_3)

    def horizontal(x):
        if x <= 0.5:
            return max(-12 * x**2, G_180)
        return max(-12 * x ** (2 - k_h) - 3 * (1 - 0.5**-k_h), G_180)

    def vertical(x):
        if x < x_k:
            return -12 * x**2
        if x < 4:
            return -12 - drop + 10 * log(x**-1.5 + k_v)
        if x < 90 / theta_3:
            C = 10 * log((180 / theta_3) ** 1.5 * (4**-1.5 + k_v) / (1 + 8 * k_back)) / log(22.5 / theta_3)
            lambda_kv = 12 - C * log(4) - 10 * log(4**-1.5 + k_v)
            return -lambda_kv - drop - C * log(x)
        return G_180

    G_hr, behind = horizontal(abs(phi) / phi_3), horizontal(180 / phi_3)
    R = (G_hr - behind) / (horizontal(0) - behind)
    return G_0 + G_hr + R * vertical(off_tilted_beam(theta, beta) / theta_3)


def sectoral_peak(*, k_p=0.7, k_v=0.7, **rest):
    return sectoral(0, sqrt(1 - 0.36 * k_v), k_p, k_v, **rest)


def sectoral_average(*, k_a=0.7, k_v=0.7, **rest):
    return sectoral(3, sqrt(1.33 - 0.33 * k_v), k_a, k_v, **rest)


def single_feed(*, psi, G_m, psi_b, L_N, z=1):
    """S.672-4, recommends 1, which sets no objective inside the 3 dB contour."""
    a, b = 2.58 * sqrt(1 - {-20: 1, -25: 0.8}[L_N] * log(z)), 6.32
    if psi < psi_b:
        return nan
    if psi <= a * psi_b:
        return G_m - 3 * (psi / psi_b) ** 2
    if psi <= 0.5 * b * psi_b:
        return G_m + L_N + 20 * log(z)
    if psi <= b * psi_b:
        return G_m + L_N
    if psi <= b * psi_b * 10 ** (0.04 * (G_m + L_N)):
        return G_m + L_N + 25 * log(b * psi_b) - 25 * log(psi)
    if psi <= 90:
        return 0
    return max(15 + L_N + 0.25 * G_m + 5 * log(z), 0)


def circular_beam(*, psi, G_m, psi_0, L_s):
    """S.672-4, Annex 1."""
    if psi < psi_0:
        return nan
    if psi <= {-20: 2.58, -25: 2.88, -30: 3.16}[L_s] * psi_0:
        return G_m - 3 * (psi / psi_0) ** 2
    if psi <= 6.32 * psi_0:
        return G_m + L_s
    if psi <= psi_0 * 10 ** ((G_m + L_s + 20) / 25):
        return G_m + L_s + 20 - 25 * log(psi / psi_0)
    return 0


def fixed_satellite_dish(*, phi, D, f=None, wavelength=None):
    r = in_wavelengths(D, f, wavelength)
    if r > 100:
        return large_dish(phi, r, 20 * log(r) + 8.4)
    if (near := small_dish_main_lobe(phi, r, 20 * log(r) + 7.7)) is not None:
        return near
    if phi <= 33.1:
        return 29 - 25 * log(phi)
    if phi <= 80:
        return -9
    if r <= 25:
        return -5
    return -4 if phi <= 120 else -9


def spillover(phi, theta):
    """From -10 dBi at 50° up to a crest, then down to -17 dBi at 180°, both straight against log(phi)."""
    theta %= 360
    crest_at = 90 if 56.25 <= theta < 123.75 else 120
    lift = 8 * sin(radians(theta)) if theta < 180 else 0
    if phi < crest_at:
        return -10 + (2 + lift) * log(phi / 50) / log(crest_at / 50)
    return -17 - (9 + lift) * log(phi / 180) / log(180 / crest_at)


def broadcast_dish(*, phi, theta=0, D, f=None, wavelength=None):
    r = in_wavelengths(D, f, wavelength)
    G_max = 20 * log(r) + 8.1
    if r > 100:
        return large_dish(phi, r, G_max)
    if (near := small_dish_main_lobe(phi, r, G_max)) is not None:
        return near
    if phi < (36.3 if r <= 25.5 else 33.1):
        return 29 - 25 * log(phi)
    if r <= 25.5:
        return -10 if phi < 50 else spillover(phi, theta)
    return -4 if 80 < phi <= 120 else -9


PATTERNS: dict[str, Callable[..., float]] = {
    "RA.1631-0": radio_telescope,
    "RA.1631-0/bessel": radio_telescope_bessel,
    "M.2101-0/element": imt_element,
    "M.2101-0/composite": imt_composite,
    "F.1336-5/omnidirectional-peak": omnidirectional_peak,
    "F.1336-5/omnidirectional-average": omnidirectional_average,
    "F.1336-5/sectoral-peak": sectoral_peak,
    "F.1336-5/sectoral-average": sectoral_average,
    "S.672-4/single-feed": single_feed,
    "S.672-4/circular": circular_beam,
    "S.1428-1": fixed_satellite_dish,
    "BO.1443-3": broadcast_dish,
}

TELESCOPES = [
    {"D": 100, "f": 1.42},
    {"D": 25, "wavelength": 0.21, "eta": 0.6},
    {"D": 32, "f": 10.65, "eta": 0.7},
]
BASE_STATION = {"G_E_max": 5, "phi_3dB": 65, "theta_3dB": 65, "A_m": 30, "SLA_v": 30}
# Narrow enough in elevation to reach SLA_v, which is set below A_m so that it shows.
NARROW = {"G_E_max": 6.4, "phi_3dB": 90, "theta_3dB": 40, "A_m": 28, "SLA_v": 20}
OMNIDIRECTIONAL = [
    {"G_0": 10, "k": 0.7},
    {"G_0": 13, "k": 0},
    {"G_0": 8, "k": 0.7, "beta": 6},
    {"G_0": 3, "k": 0.3, "beta": -10},
]
SECTORS = [
    {"G_0": 18, "phi_3": 65},
    {"G_0": 16, "phi_3": 65, "theta_3": 10, "k_h": 0.7, "k_v": 0.3, "beta": 6},
    {"G_0": 15, "phi_3": 120, "beta": -3},  # too wide to reach G_180 behind
    {"G_0": 9, "phi_3": 90, "theta_3": 35},  # x_v stays below 4
]


def array(element, *values):
    return element | dict(zip(("N_H", "N_V", "d_H", "d_V", "phi_escan", "theta_etilt"), values, strict=True))


ANTENNAS: dict[str, list[dict]] = {
    "RA.1631-0": [*TELESCOPES, {"D": 25, "f": 0.61}],  # the last one's parabola runs past phi_r
    "RA.1631-0/bessel": TELESCOPES,
    "M.2101-0/element": [BASE_STATION, NARROW],
    "M.2101-0/composite": [
        array(BASE_STATION, 8, 8, 0.5, 0.5, 0, 0),  # true nulls at phi = 30°, theta = 90°
        array(BASE_STATION, 8, 4, 0.5, 0.5, 30, 10),
        array(NARROW, 3, 5, 0.6, 0.9, -45, -7),
        array(NARROW, 1, 1, 0.5, 0.5, 20, 5),
    ],
    "F.1336-5/omnidirectional-peak": OMNIDIRECTIONAL,
    "F.1336-5/omnidirectional-average": OMNIDIRECTIONAL,
    "F.1336-5/sectoral-peak": [*SECTORS, {"G_0": 17, "phi_3": 60, "k_p": 0.4}],
    "F.1336-5/sectoral-average": [*SECTORS, {"G_0": 17, "phi_3": 60, "k_a": 0.4}],
    "S.672-4/single-feed": [
        {"G_m": 40, "psi_b": 1, "L_N": -20},
        {"G_m": 30, "psi_b": 2.5, "L_N": -25},
        {"G_m": 36, "psi_b": 1.2, "L_N": -20, "z": 2},
        {"G_m": 45, "psi_b": 0.4, "L_N": -25, "z": 3},
    ],
    "S.672-4/circular": [
        {"G_m": 32.4, "psi_0": 2, "L_s": -20},
        {"G_m": 35, "psi_0": 1.6, "L_s": -25},
        {"G_m": 51, "psi_0": 0.325, "L_s": -30},
    ],
    "S.1428-1": [
        {"D": 0.6, "f": 11},
        {"D": 1, "f": 11},
        {"D": 3, "f": 11},
        {"D": 0.390625, "wavelength": 0.015625},  # exactly 25 wavelengths
        {"D": 1.5625, "wavelength": 0.015625},  # exactly 100
    ],
    "BO.1443-3": [
        {"D": 0.3, "f": 12},  # the parabola runs past the shelf
        {"D": 0.45, "f": 12.2},
        {"D": 1.2, "f": 12},
        {"D": 3, "f": 12},
        {"D": 0.59765625, "wavelength": 0.0234375},  # exactly 25.5 wavelengths
        {"D": 2.34375, "wavelength": 0.0234375},  # exactly 100
    ],
}
