"""ITU-R reference antenna patterns as checked documents.

The names in `__all__` are the public interface. Submodules are internal and may change.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from sidelobe.errors import InputError, ScopeError, SidelobeError, SidelobeWarning, SpecError

if TYPE_CHECKING:
    from sidelobe.antenna import Antenna
    from sidelobe.geometry import off_axis
    from sidelobe.pattern import Pattern, load

__version__ = "0.1.0"

__all__ = [
    "Antenna",
    "InputError",
    "Pattern",
    "ScopeError",
    "SidelobeError",
    "SidelobeWarning",
    "SpecError",
    "load",
    "off_axis",
]

# Imported on first use: sympy alone takes half a second, which `list` and `--help` need not wait for.
_MODULES = {
    "Antenna": "antenna",
    "Pattern": "pattern",
    "load": "pattern",
    "off_axis": "geometry",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module 'sidelobe' has no attribute {name!r}")
        globals()[name] = value = getattr(importlib.import_module(f"sidelobe.{_MODULES[name]}"), name)
        return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
