"""Every bundled pattern as plain scalar Python, model-written from ITU's pages.

It shares no code with the engine and reads no spec. Each function returns the pattern as a list of
(upper end, whether that end is included, gain as a function of phi), of which the first match wins.
"""

from math import cos, inf, nan, pi, radians, sin, sqrt
from math import log10 as log

C = 0.299792458
UPTO, BELOW = True, False


def gain(name, phi, **values):
    for end, is_included, formula in segments(name, **values):
        if phi < end or (is_included and phi == end):
            return formula(phi) if callable(formula) else formula
    raise AssertionError(f"{name} has no segment at {phi}")


def segments(name, **values):
    if "f" in values:
        values["wavelength"] = C / values["f"]
    elif "wavelength" in values:
        values["f"] = C / values["wavelength"]
    if "D_over_lambda" in values:
        values["r"] = values["D_over_lambda"]
    elif "D" in values and "wavelength" in values:
        values["r"] = values["D"] / values["wavelength"]
    return PATTERNS[name](**values)


def slope(level):
    return lambda phi: level - 25 * log(phi)


def main_lobe(peak, r, factor=0.0025):
    return lambda phi: peak - factor * (r * phi) ** 2


def beam(peak, r, plateau, plateau_end):
    return [(20 / r * sqrt(peak - plateau), BELOW, main_lobe(peak, r)), (plateau_end, BELOW, plateau)]


def size_and_gain(r=None, G_max=None, beamwidth=None, **_):
    if r is None and G_max is None:
        return 70 / beamwidth, 44.5 - 20 * log(beamwidth)
    return 10 ** ((G_max - 7.7) / 20) if r is None else r, 20 * log(r) + 7.7 if G_max is None else G_max


def size_from(G_max, eta):
    return sqrt(10 ** (G_max / 10) / eta) / pi


def rs1813(side, back):
    def pattern(wavelength=None, r=None, D_max=None, D_min=None, alpha=0, eta=0.6, floor=True, **_):
        area = r * r if r else D_max * D_min / wavelength**2
        r = r or sqrt((D_max * cos(radians(alpha))) ** 2 + (D_min * sin(radians(alpha))) ** 2) / wavelength
        main, lowest = main_lobe(10 * log(eta * pi**2 * area), r, 0.0018), -23 if floor else -inf
        return [
            (22 / r * sqrt(5.5 + 5 * log(r * eta**2)), UPTO, lambda phi: max(lowest, main(phi))),
            (69, UPTO, lambda phi: max(lowest, main(phi), side - 5 * log(r) - 25 * log(phi))),
            (180, UPTO, max(lowest, back - 5 * log(r))),
        ]

    return pattern


def sa509(relief):
    def pattern(r=None, eta=None, G_0=None, phi_0=None, **_):
        peak = 10 * log(eta * (pi * r) ** 2) if G_0 is None else G_0
        half = phi_0 or 20 * sqrt(3) / r
        return [
            (half * sqrt((17 + relief) / 3), BELOW, lambda phi: peak - 3 * (phi / half) ** 2),
            (10 ** ((49 - peak) / 25), BELOW, peak - 17 - relief),
            (48, BELOW, slope(32 - relief)),
            (80, BELOW, -10 - relief),
            (120, BELOW, -5 - relief),
            (180, UPTO, -10 - relief),
        ]

    return pattern


S465_TAIL = [(48, BELOW, slope(32)), (180, UPTO, -10)]
S580_TAIL = [(20, UPTO, slope(29)), (26.3, UPTO, -3.5), *S465_TAIL]


def s465(r, receiving=False, **_):
    start = max(1, 100 / r) if r >= 50 else 2.5 if receiving and r < 33.3 else max(2, 114 * r**-1.09)
    return [(start, BELOW, nan), *S465_TAIL]


def small_dish_tail(r):
    return [(48, BELOW, slope(52 - 10 * log(r))), (180, UPTO, 10 - 10 * log(r))]


def ap7(**values):
    r, peak = size_and_gain(**values)
    plateau = (-1 + 15 * log(r), 15.85 * r**-0.6) if r >= 100 else (-21 + 25 * log(r), 100 / r)
    return [*beam(peak, r, *plateau), (36, BELOW, slope(29)), (180, UPTO, -10)]


def s580(r, main_lobe=False, G_max=None, delta=0, **_):
    start = max(1, 100 / r)
    inner = ap7(r=r, G_max=G_max) if main_lobe else [(start, BELOW, nan)]
    return [(min(end, start), BELOW, formula) for end, _, formula in inner] + (
        S580_TAIL if abs(delta) <= 3 else S465_TAIL
    )


def s580_axis(cap, tail):
    return lambda A, wavelength, **_: [
        (min(max(1, 100 * wavelength / sqrt(4 * A / pi)), cap), BELOW, nan),
        *tail,
    ]


def s1855_tail(r_eq, extra, ends=(48, 30.2)):
    near = [(7, UPTO, slope(29 + extra)), (9.2, UPTO, lambda phi: 7.9 + extra * (9.2 - phi) / 2.2)]
    if r_eq >= 46.8:
        return [*near, (ends[0], UPTO, slope(32)), (180, UPTO, -10)]
    return [*near, (ends[1], UPTO, slope(32)), (70, UPTO, -5), (180, UPTO, 0)]


def ellipse(r_gso, r_eq, theta):
    """The width in wavelengths at the angle theta, from the ellipse's two axes."""
    across = r_eq**2 / r_gso
    return r_gso * across / sqrt((r_gso * sin(radians(theta))) ** 2 + (across * cos(radians(theta))) ** 2)


def s1855(
    r=None, wavelength=None, D_GSO=None, D_eq=None, G_max=None, eta=None, theta=0, receiving=False, **_
):
    r_eq = r or (D_eq / wavelength if D_eq else size_from(G_max, eta))
    r = ellipse(D_GSO / wavelength, r_eq, theta) if D_GSO else r_eq
    start = max(15.85 * r**-0.6, 118 * r**-1.06)
    return [
        (min(start, 2.5) if receiving else start, BELOW, nan),
        *s1855_tail(r_eq, 3 * sin(radians(theta)) ** 2),
    ]


def ap8(**values):
    r, peak = size_and_gain(**values)
    if r >= 100:
        return [*beam(peak, r, 2 + 15 * log(r), 15.85 * r**-0.6), *S465_TAIL]
    return [*beam(peak, r, 2 + 15 * log(r), 100 / r), *small_dish_tail(r)]


def f699(f, **values):
    r, peak = size_and_gain(**values)
    end, drop = (120, 10) if f > 70 else (48, 0)
    if f >= 1 and r > 100:
        return [
            *beam(peak, r, 2 + 15 * log(r), 15.85 * r**-0.6),
            (end, BELOW, slope(32)),
            (180, UPTO, -10 - drop),
        ]
    end, back = (144.5 * r**-0.2, -2 - 5 * log(r)) if f < 1 else (end, 10 - drop - 10 * log(r))
    return [
        *beam(peak, r, 2 + 15 * log(r), 100 / r),
        (end, BELOW, slope(52 - 10 * log(r))),
        (180, UPTO, back),
    ]


def f699_high_performance(**values):
    r, peak = size_and_gain(**values)
    main_end = 20 / r * sqrt(peak - 2 - 15 * log(r))
    return [(main_end, UPTO, nan), (90, UPTO, lambda phi: 88 - 30 * log(r) - 40 * log(phi)), (180, UPTO, nan)]


def f1245(f, **values):
    r, peak = size_and_gain(**values)
    end, drop = (120, 10) if f > 70 else (48, 0)
    level, plateau_end = (29, 12.02 * r**-0.6) if r > 100 else (39 - 5 * log(r), 0)
    return [
        *beam(peak, r, 2 + 15 * log(r), plateau_end),
        (end, BELOW, slope(level)),
        (180, UPTO, level - 42 - drop),
    ]


def f1245_polarized(**values):
    r, peak = size_and_gain(**values)
    return [(35 / r, BELOW, main_lobe(peak - 1.7, r)), *f1245(**values)]


def f1245_generalized(f, **values):
    r, peak = size_and_gain(**values)
    end, drop = (120, 10) if f > 70 else (48, 0)
    level, first = (32, 15.85 * r**-0.6) if r > 100 else (42 - 5 * log(r), 39.8 * r**-0.8)

    def ripple(phi):
        return 10 * log(0.9 * sin(1.5 * pi * phi / first) ** 2 + 0.1)

    return [
        (first, BELOW, lambda phi: max(main_lobe(peak, r)(phi), 2 + 15 * log(r) + ripple(phi))),
        (end, BELOW, lambda phi: level - 25 * log(phi) + ripple(phi)),
        (180, UPTO, lambda phi: level - 42 - drop + ripple(phi)),
    ]


def m694(**values):
    r, peak = size_and_gain(**values)
    return [
        *beam(peak, r, 2 + 15 * log(r), 100 / r),
        (120 * r**-0.4, BELOW, slope(52 - 10 * log(r))),
        (180, UPTO, 0),
    ]


BROADCAST_TAIL = [(70, BELOW, -5), (180, UPTO, 0)]


def broadcast_co(r, peak):
    return [*beam(peak, r, 29 - 25 * log(95 / r), 95 / r), (10**1.36, BELOW, slope(29)), *BROADCAST_TAIL]


def broadcast_cross(r, peak):
    width = 2 / r * sqrt(1200)
    knee = width / 2 * sqrt(10.1875)
    fall = 21 - 25 * log(knee) - (peak - 17)
    return [
        (0.25 * width, BELOW, peak - 25),
        (0.44 * width, BELOW, lambda phi: peak - 25 + 8 * (phi / width - 0.25) / 0.19),
        (width, BELOW, peak - 17),
        (knee, BELOW, lambda phi: peak - 17 + fall * (phi - width) / (knee - width)),
        (10**1.04, BELOW, slope(21)),
        *BROADCAST_TAIL,
    ]


def feeder(peak, knee, level, end):
    return [
        (0.1, UPTO, peak),
        (0.32, UPTO, lambda phi: peak - 21 - 20 * log(phi)),
        (knee, UPTO, lambda phi: peak - 5.7 - 53.2 * phi**2),
        (end, UPTO, slope(peak - level)),
        (180, UPTO, peak - 67),
    ]


def aperr002(G_max, CoefA, eta=0.7):
    r, end = size_from(G_max, eta), 10 ** ((CoefA + 10) / 25)
    plateau_end, shift = (15.85 * r**-0.6, 0) if r >= 100 else (100 / r, 20 - 10 * log(r))
    inner = beam(G_max, r, 15 * log(r) - 30 + CoefA, plateau_end)
    return [*inner, (end, BELOW, slope(CoefA + shift)), (180, UPTO, shift - 10)]


def aperec023(G_max, D_GSO, wavelength, eta=0.7, theta=0, **_):
    theta %= 360
    r_eq, extra = size_from(G_max, eta), 3 * sin(radians(theta)) ** 2
    r = ellipse(D_GSO / wavelength, r_eq, theta)
    main, side, plateau_end = main_lobe(G_max, r), slope(29 + extra), 15.85 * r**-0.6
    start, plateau = max(plateau_end, 118 * r**-1.06), side(plateau_end)
    main_end = 20 / r * sqrt(G_max - plateau)
    if main_end < plateau_end:
        inner = [
            (main_end, BELOW, main),
            (plateau_end, UPTO, plateau),
            (start, BELOW, lambda p: min(plateau, side(p))),
        ]
    else:
        inner = [(102.6 * r**-1.09, BELOW, main), (start, BELOW, lambda phi: max(main(phi), side(phi)))]
    return inner + s1855_tail(r_eq, extra, (10**1.68, 10**1.48))


def in_beamwidths(*rows):
    """A pattern from (upper end, dB relative to the peak), both as functions of phi/phi_0."""

    def scaled(formula, peak, width):
        return lambda phi: peak + (formula(phi / width) if callable(formula) else formula)

    return lambda G_max, phi_0: [(end * phi_0, UPTO, scaled(formula, G_max, phi_0)) for end, formula in rows]


def capped(pattern, co_polar):
    def both(**values):
        own, cap = pattern(**values), segments(co_polar, **values)

        def lower(phi):
            formula = next(formula for end, _, formula in own if phi <= end)
            return min(formula(phi) if callable(formula) else formula, gain(co_polar, phi, **values))

        return [(end, UPTO, lower) for end in sorted({row[0] for row in own + cap})]

    return both


CROSS_NEAR = [(0.25, -25), (0.44, lambda x: -30 - 40 * log(1 - x))]

PATTERNS = {
    "RS.1813-2/average": rs1813(33, -13),
    "RS.1813-2/peak": rs1813(40, -6),
    "RS.1813-2/average-elliptical": rs1813(33, -13),
    "RS.1813-2/peak-elliptical": rs1813(40, -6),
    "SA.509-3/single": sa509(0),
    "SA.509-3/multiple": sa509(3),
    "S.465-6": s465,
    "S.465-6/pre-1993": lambda r, **_: [(100 / r, BELOW, nan), *small_dish_tail(r)],
    "AP7": ap7,
    "S.580-6": s580,
    "S.580-6/major-axis": s580_axis(2, S580_TAIL),
    "S.580-6/minor-axis": s580_axis(3, S465_TAIL),
    "S.1855-0/circular": s1855,
    "S.1855-0/elliptical": s1855,
    "AP8": ap8,
    "F.699-8": f699,
    "F.699-8/high-performance": f699_high_performance,
    "F.1245-3": f1245,
    "F.1245-3/polarization-advantage": f1245_polarized,
    "F.1245-3/generalized": f1245_generalized,
    "M.694-1": m694,
    "M.694-1/inmarsat-a": lambda **_: [
        (16, BELOW, nan),
        (21, BELOW, 8),
        (57, BELOW, slope(41)),
        (180, UPTO, -3),
    ],
    "BO.1213-1": lambda r, eta, **_: broadcast_co(r, 10 * log(eta * (pi * r) ** 2)),
    "BO.1213-1/cross-polar": lambda r, eta, **_: broadcast_cross(r, 10 * log(eta * (pi * r) ** 2)),
    "BO.1295-0": lambda G_max=57, E=None: feeder(G_max if E is None else E, 0.54, 28, 36.31),
    "BO.1295-0/cross-polar": lambda G_max=57, E=None: [
        (1.91, UPTO, (G_max if E is None else E) - 35),
        *feeder(G_max if E is None else E, 0.54, 28, 36.31)[3:],
    ],
    "APEREC005V01": m694,
    "APEREC022V01": lambda G_max, eta=0.7: broadcast_co(size_from(G_max, eta), G_max),
    "APEREC022V01/cross-polar": lambda G_max, eta=0.7: broadcast_cross(size_from(G_max, eta), G_max)[2:],
    "APEREC023V01": aperec023,
    "APERR_001V01": ap8,
    "APERR_002V01": aperr002,
    "APERR_006V01": in_beamwidths(
        (0.25, 0),
        (0.707, lambda x: -12 * x * x),
        (1.26, lambda x: -9 - 20 * log(x)),
        (9.55, slope(-8.5)),
        (inf, -33),
    ),
    "APERR_006V01/cross-polar": capped(
        in_beamwidths(*CROSS_NEAR, (1.4, -20), (2, lambda x: -30 - 25 * log(x - 1)), (inf, -30)),
        "APERR_006V01",
    ),
    "APERR_007V01": lambda G_max, D: broadcast_co(D * 12.1 / C, G_max),
    "APERR_007V01/cross-polar": lambda G_max, D: broadcast_cross(D * 12.1 / C, G_max),
    "APERR_008V01": in_beamwidths(
        (0.25, 0),
        (1.13, lambda x: -12 * x * x),
        (14.7, slope(-14)),
        (35, -43.2),
        (45.1, lambda x: -85.2 + 27.2 * log(x)),
        (70, -40.2),
        (80, lambda x: 55.2 - 51.7 * log(x)),
        (inf, -43.2),
    ),
    "APERR_008V01/cross-polar": capped(
        in_beamwidths(*CROSS_NEAR, (1.28, -20), (3.22, slope(-17.3)), (inf, -30)), "APERR_008V01"
    ),
    "APERR_009V01": lambda G_max: feeder(G_max, 0.44, 25, 48),
    "APERR_009V01/cross-polar": capped(lambda G_max: [(180, UPTO, G_max - 30)], "APERR_009V01"),
    "APERR_010V01": lambda G_max: feeder(G_max, 0.54, 28, 36.31),
    "APERR_010V01/cross-polar": capped(lambda G_max: [(180, UPTO, G_max - 35)], "APERR_010V01"),
    "APERR_012V01": ap7,
}
