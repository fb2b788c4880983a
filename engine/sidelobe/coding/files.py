"""Chooses the language and the function's name by the file's."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PurePath

from sidelobe.coding.c import CWriter
from sidelobe.coding.javascript import JavaScriptWriter
from sidelobe.coding.matlab import MatlabWriter
from sidelobe.coding.routine import Routine
from sidelobe.coding.writer import Writer
from sidelobe.language.model import Spec
from sidelobe.support.errors import InputError

_WRITERS: dict[str, type[Writer]] = {
    ".c": CWriter,
    ".m": MatlabWriter,
    ".mjs": JavaScriptWriter,
    ".js": JavaScriptWriter,
}


def source_for(file: str, spec: Spec, key: str, parameters: Sequence[str] = ()) -> str:
    path = PurePath(file)
    writer = _WRITERS.get(path.suffix.lower())
    if writer is None:
        raise InputError(f"{file}: end the name in .c for C, .m for MATLAB or Octave, or .mjs for JavaScript")
    return writer(Routine(spec, key, parameters), _function_name(path, writer)).source()


def _function_name(path: PurePath, writer: type[Writer]) -> str:
    if writer is JavaScriptWriter:
        return "gain"
    name = re.sub(r"\W", "_", path.stem, flags=re.ASCII)[:48]
    if not name[:1].isalpha() or writer.is_library_name(name):
        name = f"pattern_{name}"
    if writer is MatlabWriter and name != path.stem:
        raise InputError(
            f"{path}: MATLAB calls a function by its file's name, and cannot use this one; try {name}.m"
        )
    return name
