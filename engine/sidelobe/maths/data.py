"""A constant that is no number, such as a table, as a leaf of an expression."""

from __future__ import annotations

import itertools
import threading
import weakref
from collections.abc import Hashable
from typing import Any

import sympy

_SERIALS = itertools.count()
_LOCK = threading.Lock()
_BY_VALUE: weakref.WeakValueDictionary[Hashable, Data] = weakref.WeakValueDictionary()
_BY_SERIAL: weakref.WeakValueDictionary[int, Data] = weakref.WeakValueDictionary()


class Data(sympy.AtomicExpr):  # type: ignore[misc]
    """Equal values share one leaf. Generated code names it by its `serial`, and so holds none of it."""

    is_commutative = True
    is_number = False
    value: Any
    serial: int

    def __new__(cls, value: Hashable) -> Data:
        with _LOCK:
            leaf: Data | None = _BY_VALUE.get(value)
            if leaf is None:
                leaf = sympy.AtomicExpr.__new__(cls)
                leaf.value, leaf.serial = value, next(_SERIALS)
                _BY_VALUE[value] = _BY_SERIAL[leaf.serial] = leaf
        return leaf

    def _hashable_content(self) -> tuple[int]:
        return (self.serial,)

    def _sympystr(self, printer: Any) -> str:
        return f"data({self.serial})"


def data(serial: int) -> Any:
    return _BY_SERIAL[serial].value
