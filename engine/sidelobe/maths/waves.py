"""Sines of large arrays from the half-angle tangent, which NumPy vectorises where it does not the sine."""

from __future__ import annotations

from typing import Any

import numpy as np

_FEW = 256


def sine(x: Any) -> Any:
    if np.size(x) < _FEW:
        return np.sin(x)
    tangent = np.tan(x * 0.5)
    spread = tangent * tangent
    spread += 1
    tangent += tangent
    tangent /= spread
    return tangent


def cosine(x: Any) -> Any:
    if np.size(x) < _FEW:
        return np.cos(x)
    square = np.tan(x * 0.5)
    square *= square
    result = 1 - square
    square += 1
    result /= square
    return result
