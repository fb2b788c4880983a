"""The code that Sidelobe replaces, for the benchmark: NumPy with a mask per segment, and Python `if` chains.

Each function takes the antenna, works out its constants once, and returns both forms. `at` picks the
masked elements of a constant when there is one antenna per angle.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import log10

Forms = tuple[Callable[..., Any], Callable[..., float]]

LIGHT = 0.299792458


def _plain(*values: Any) -> list[Any]:
    return [value if np.ndim(value) else float(value) for value in values]


def _picker(size: Any) -> Callable[[Any, Any], Any]:
    return (lambda value, mask: value[mask]) if np.ndim(size) else (lambda value, mask: value)


def f699(D: Any, f: float, G_max: Any) -> Forms:
    """Recommends 2.1.1: over 100 wavelengths, 1 to 70 GHz."""
    r, at = D * f / LIGHT, _picker(D)
    G_1 = 2 + 15 * log10(r)
    G_1, phi_m, phi_r = _plain(G_1, 20 / r * np.sqrt(G_max - G_1), 15.85 * r**-0.6)

    def masked(phi: Any) -> Any:
        phi, gain = np.abs(phi), np.full(phi.shape, np.nan)
        m = phi < phi_m
        gain[m] = at(G_max, m) - 2.5e-3 * (at(r, m) * phi[m]) ** 2
        m = (phi >= phi_m) & (phi < phi_r)
        gain[m] = at(G_1, m)
        m = (phi >= phi_r) & (phi < 48)
        gain[m] = 32 - 25 * log10(phi[m])
        gain[phi >= 48] = -10
        return gain

    def chain(phi: float) -> float:
        phi = abs(phi)
        if phi < phi_m:
            return float(G_max - 2.5e-3 * (r * phi) ** 2)
        if phi < phi_r:
            return float(G_1)
        if phi < 48:
            return 32 - 25 * math.log10(phi)
        return -10.0

    return masked, chain


def sa509(D: Any, f: float, eta: float) -> Forms:
    r, at = D * f / LIGHT, _picker(D)
    G_0, phi_0 = 10 * log10(eta * (math.pi * r) ** 2), 20 * math.sqrt(3) / r
    G_0, phi_1, phi_2 = _plain(G_0, phi_0 * math.sqrt(17 / 3), 10 ** ((49 - G_0) / 25))

    def masked(phi: Any) -> Any:
        phi, gain = np.abs(phi), np.full(phi.shape, np.nan)
        m = phi < phi_1
        gain[m] = at(G_0, m) - 3 * (phi[m] / at(phi_0, m)) ** 2
        m = (phi >= phi_1) & (phi < phi_2)
        gain[m] = at(G_0, m) - 17
        m = (phi >= phi_2) & (phi < 48)
        gain[m] = 32 - 25 * log10(phi[m])
        gain[(phi >= 48) & (phi < 80)] = -10
        gain[(phi >= 80) & (phi < 120)] = -5
        gain[phi >= 120] = -10
        return gain

    def chain(phi: float) -> float:
        phi = abs(phi)
        if phi < phi_1:
            return float(G_0 - 3 * (phi / phi_0) ** 2)
        if phi < phi_2:
            return float(G_0 - 17)
        if phi < 48:
            return 32 - 25 * math.log10(phi)
        return -5.0 if 80 <= phi < 120 else -10.0

    return masked, chain


def s580(D: Any, f: float) -> Forms:
    (phi_min,) = _plain(np.maximum(1, 100 * LIGHT / f / D))

    def masked(phi: Any) -> Any:
        phi, gain = np.abs(phi), np.full(phi.shape, np.nan)
        m = (phi >= phi_min) & (phi <= 20)
        gain[m] = 29 - 25 * log10(phi[m])
        gain[(phi > 20) & (phi <= 26.3)] = -3.5
        m = (phi > 26.3) & (phi < 48)
        gain[m] = 32 - 25 * log10(phi[m])
        gain[phi >= 48] = -10
        return gain

    def chain(phi: float) -> float:
        phi = abs(phi)
        if phi < phi_min:
            return math.nan
        if phi <= 20:
            return 29 - 25 * math.log10(phi)
        if phi <= 26.3:
            return -3.5
        return 32 - 25 * math.log10(phi) if phi < 48 else -10.0

    return masked, chain


def _rs1813_masked(phi: Any, r: Any, G_max: Any, phi_m: Any, level: Any) -> Any:
    phi, gain, at, peak_at = np.abs(phi), np.full(phi.shape, np.nan), _picker(r), _picker(G_max)
    m = phi <= phi_m
    gain[m] = peak_at(G_max, m) - 1.8e-3 * (at(r, m) * phi[m]) ** 2
    m = (phi > phi_m) & (phi <= 69)
    inside = phi[m]
    gain[m] = np.maximum(
        peak_at(G_max, m) - 1.8e-3 * (at(r, m) * inside) ** 2, 33 - at(level, m) - 25 * log10(inside)
    )
    m = phi > 69
    gain[m] = -13 - at(level, m)
    return np.maximum(gain, -23)


def rs1813(D: Any, f: float) -> Forms:
    r = D * f / LIGHT
    G_max, phi_m, level = _plain(
        10 * log10(0.6 * (math.pi * r) ** 2), 22 / r * np.sqrt(5.5 + 5 * log10(r * 0.36)), 5 * log10(r)
    )

    def chain(phi: float) -> float:
        phi = abs(phi)
        if phi <= phi_m:
            gain = G_max - 1.8e-3 * (r * phi) ** 2
        elif phi <= 69:
            gain = max(G_max - 1.8e-3 * (r * phi) ** 2, 33 - level - 25 * math.log10(phi))
        else:
            gain = -13 - level
        return gain if gain > -23 else -23.0

    return lambda phi: _rs1813_masked(phi, r, G_max, phi_m, level), chain


def rs1813_elliptical(D_max: Any, D_min: float, f: float) -> Forms:
    major, minor = D_max * f / LIGHT, D_min * f / LIGHT
    (G_max,) = _plain(10 * log10(0.6 * math.pi**2 * major * minor))

    def masked(phi: Any, alpha: Any) -> Any:
        turn = np.radians(alpha)
        r = np.sqrt((major * np.cos(turn)) ** 2 + (minor * np.sin(turn)) ** 2)
        return _rs1813_masked(phi, r, G_max, 22 / r * np.sqrt(5.5 + 5 * log10(r * 0.36)), 5 * log10(r))

    def chain(phi: float, alpha: float) -> float:
        phi, turn = abs(phi), math.radians(alpha)
        r = math.hypot(major * math.cos(turn), minor * math.sin(turn))
        if phi > 69:
            return max(-23.0, -13 - 5 * math.log10(r))
        gain: float = G_max - 1.8e-3 * (r * phi) ** 2
        if phi > 22 / r * math.sqrt(5.5 + 5 * math.log10(r * 0.36)):
            gain = max(gain, 33 - 5 * math.log10(r) - 25 * math.log10(phi))
        return max(-23.0, gain)

    return masked, chain


def _s1855_masked(phi: Any, phi_min: Any, extra: Any) -> Any:
    """Recommends 2.1: at least 46.8 wavelengths."""
    phi, gain, at = np.abs(phi), np.full(phi.shape, np.nan), _picker(extra)
    m = (phi >= phi_min) & (phi <= 7)
    gain[m] = 29 + at(extra, m) - 25 * log10(phi[m])
    m = (phi > 7) & (phi <= 9.2)
    gain[m] = 7.9 + at(extra, m) * (9.2 - phi[m]) / 2.2 if np.ndim(extra) else 7.9
    m = (phi > 9.2) & (phi <= 48)
    gain[m] = 32 - 25 * log10(phi[m])
    gain[phi > 48] = -10
    return gain


def s1855(D: Any, f: float) -> Forms:
    r = D * f / LIGHT
    (phi_min,) = _plain(np.maximum(15.85 * r**-0.6, 118 * r**-1.06))

    def chain(phi: float) -> float:
        phi = abs(phi)
        if phi < phi_min:
            return math.nan
        if phi <= 7:
            return 29 - 25 * math.log10(phi)
        if phi <= 9.2:
            return 7.9
        return 32 - 25 * math.log10(phi) if phi <= 48 else -10.0

    return lambda phi: _s1855_masked(phi, phi_min, 0), chain


def s1855_elliptical(D_GSO: Any, D_eq: float, f: float) -> Forms:
    K = (D_GSO / D_eq) ** 2
    across = D_GSO / K * f / LIGHT

    def masked(phi: Any, theta: Any) -> Any:
        sine = np.sin(np.radians(theta)) ** 2
        r = across / np.sqrt(sine + (1 - sine) / K**2)
        return _s1855_masked(phi, np.maximum(15.85 * r**-0.6, 118 * r**-1.06), 3 * sine)

    def chain(phi: float, theta: float) -> float:
        phi, sine = abs(phi), math.sin(math.radians(theta)) ** 2
        r = across / math.sqrt(sine + (1 - sine) / K**2)
        if phi < max(15.85 * r**-0.6, 118 * r**-1.06):
            return math.nan
        if phi <= 7:
            return 29 + 3 * sine - 25 * math.log10(phi)
        if phi <= 9.2:
            return 7.9 + 3 * sine * (9.2 - phi) / 2.2
        return 32 - 25 * math.log10(phi) if phi <= 48 else -10.0

    return masked, chain
