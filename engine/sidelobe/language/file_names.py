"""Warns where a spec's id and its file's name disagree. Only the command line asks for this."""

from __future__ import annotations

import contextlib
import re
import warnings
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING

from sidelobe.language import catalogue
from sidelobe.language.document import read_document
from sidelobe.support.errors import SidelobeWarning

if TYPE_CHECKING:
    from sidelobe.language.model import Spec

_FILE_NAMES: ContextVar[str | None] = ContextVar("file names that must agree with the id", default=None)


@contextlib.contextmanager
def comparing_names(file_names: str | None) -> Iterator[None]:
    """Meanwhile, a file whose name holds this regular expression is expected to be named after its id."""
    token = _FILE_NAMES.set(file_names)
    try:
        yield
    finally:
        _FILE_NAMES.reset(token)


def warn_of_name(spec: Spec) -> None:
    path, wanted = Path(spec.path), _FILE_NAMES.get()
    if wanted is None or not re.search(wanted, path.stem) or not catalogue.is_file_name(path.name):
        return
    if catalogue.name_key(path.stem) != catalogue.name_key(spec.id):
        place = read_document(spec.text, spec.path)[0].key_places["id"]
        message = (
            f"{place}: the id is {spec.id}, but the file is named {path.name}; results carry the id, "
            f"so correct it, or rename the file to {spec.id}{path.suffix}"
        )
        warnings.warn(message, SidelobeWarning, stacklevel=2)
