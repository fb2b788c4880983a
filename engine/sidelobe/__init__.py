"""ITU-R reference antenna patterns as checked documents.

The names in `__all__` are the public interface. Submodules are internal and may change.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from sidelobe.support.errors import InputError, ScopeError, SidelobeError, SidelobeWarning, SpecError

if TYPE_CHECKING:
    from sidelobe.api.geometry import off_axis
    from sidelobe.api.objects import Antenna, Pattern, load
    from sidelobe.api.search import patterns
    from sidelobe.auditing.run import audit
    from sidelobe.checking.run import check
    from sidelobe.diffing.run import diff
    from sidelobe.measured.compliance import comply
    from sidelobe.measured.cut import Cut
    from sidelobe.measured.export import export
    from sidelobe.measured.reading import read_cuts
    from sidelobe.plots.curves import plot
    from sidelobe.sheets.document import sheet

__version__ = "0.1.0"

__all__ = [
    "Antenna",
    "Cut",
    "InputError",
    "Pattern",
    "ScopeError",
    "SidelobeError",
    "SidelobeWarning",
    "SpecError",
    "audit",
    "check",
    "comply",
    "diff",
    "export",
    "load",
    "off_axis",
    "patterns",
    "plot",
    "read_cuts",
    "sheet",
]

# Imported on first use: sympy alone takes half a second, which `list` and `--help` need not wait for.
_MODULES = {
    "Antenna": "api.objects",
    "Cut": "measured.cut",
    "Pattern": "api.objects",
    "audit": "auditing.run",
    "check": "checking.run",
    "comply": "measured.compliance",
    "diff": "diffing.run",
    "export": "measured.export",
    "load": "api.objects",
    "off_axis": "api.geometry",
    "patterns": "api.search",
    "plot": "plots.curves",
    "read_cuts": "measured.reading",
    "sheet": "sheets.document",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module 'sidelobe' has no attribute {name!r}")
        globals()[name] = value = getattr(importlib.import_module(f"sidelobe.{_MODULES[name]}"), name)
        return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
