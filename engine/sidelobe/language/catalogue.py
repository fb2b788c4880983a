"""Finds the file that a name stands for."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from sidelobe.language.document import MAX_BYTES, Entry, read_document
from sidelobe.language.provenance import aliases_of
from sidelobe.support.errors import InputError, closest
from sidelobe.support.files import read_text
from sidelobe.support.notation import unify

_PACKAGE = Path(__file__).resolve().parents[1]
# The wheel carries specs/ inside the package; a checkout keeps it at the top.
BUNDLED = _PACKAGE / "specs" if (_PACKAGE / "specs").is_dir() else _PACKAGE.parents[1] / "specs"

# A folder that holds this file is a library: its subfolders, one for each source, count as one folder.
LIBRARY_MARK = "schema.json"
# The subfolder of a library that holds included files, which are no specs.
INCLUDES = "common"

SUFFIXES = (".yaml", ".yml")

_PREFIX = re.compile(r"^(?:(?:recommendation|rec\.?|itu-r)[\s_-]+|rec\.)+")
_FILE_AND_PATTERN = re.compile(r"(.*\.ya?ml)(?:/([^/]+))?", re.IGNORECASE | re.DOTALL)
_ID_LINE = re.compile(r"""^id:\s*["']?([\w.-]+)""", re.MULTILINE)
# The keys that `list` does not need, with what is indented below them: the file's, and then a pattern's.
_UNLISTED = [
    re.compile(
        r"^(?:source|parameters|angles|derived|scope|readings|flaws|notes):.*\n(?: .*\n|\n)*", re.MULTILINE
    ),
    re.compile(r"^    (?!about:|station:|aliases:)\w+:.*\n(?:     .*\n|\n)*", re.MULTILINE),
]


def name_key(name: str) -> str:
    """A name without its case, spaces, "ITU-R" and "Rec."."""
    return "".join(_PREFIX.sub("", unify(name).strip().lower()).split())


def natural_order(name: str) -> list[str]:
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


def split_name(name: str) -> tuple[str, str]:
    """The spec (a name or a path) and the pattern, which may be empty."""
    if os.path.isfile(name):
        return name, ""
    if match := _FILE_AND_PATTERN.fullmatch(name):
        return match[1], match[2] or ""
    spec, _, pattern = name.partition("/")
    return spec, pattern.strip()


def is_file_name(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


def files_in(folder: Path) -> list[Path]:
    try:
        found = [path for path in folder.iterdir() if is_file_name(path.name) and path.name[0] != "."]
    except OSError:
        return []
    return sorted(found, key=lambda path: natural_order(path.name))


def specs_in(folder: Path) -> list[Path]:
    """The specs in a folder, and in its subfolders if it is a library."""
    found = files_in(folder)
    if os.path.isfile(folder / LIBRARY_MARK):
        found += [path for inner in folder.glob("*/") if _is_source(inner) for path in files_in(inner)]
    return sorted(found, key=lambda path: natural_order(path.name))


def specs_near(folder: Path) -> list[Path]:
    """The specs among which one in this folder first seeks an id, with the nearest last."""
    return among(folder, specs_in(_top(folder, os.path.isfile)), os.path.isfile)


def among(folder: Path, paths: Iterable[Path], exists: Callable[[Path], bool]) -> list[Path]:
    """`specs_near` for files that need not be on disk."""
    top = _top(folder, exists)
    is_library = exists(top / LIBRARY_MARK)
    near = [
        path
        for path in paths
        if path.parent in (folder, top)
        or (is_library and path.parent.parent == top and _is_source(path.parent))
    ]
    return sorted(near, key=lambda path: (path.parent == folder, path))


def _top(folder: Path, exists: Callable[[Path], bool]) -> Path:
    is_inner = not exists(folder / LIBRARY_MARK) and exists(folder.parent / LIBRARY_MARK)
    return folder.parent if is_inner and _is_source(folder) else folder


def _is_source(folder: Path) -> bool:
    return folder.name != INCLUDES and not folder.name.startswith(".")


def user_folders() -> list[Path]:
    return [
        Path(entry).expanduser() for entry in os.environ.get("SIDELOBE_PATH", "").split(os.pathsep) if entry
    ]


def known_files() -> dict[str, Path]:
    """Every spec by name. A user's spec hides a bundled one of the same name."""
    found = {name_key(path.stem): path for path in specs_in(BUNDLED)}
    for folder in reversed(user_folders()):
        found |= {name_key(path.stem): path for path in specs_in(folder)}
    return found


def read_heading(path: Path) -> Entry:
    """The keys by which a spec is listed. The bundled ones share a layout, so the rest need not be parsed."""
    text = read_text(path, MAX_BYTES)
    for unlisted in _UNLISTED if path.is_relative_to(BUNDLED) else ():
        text = unlisted.sub("", text)
    return read_document(text, str(path))[0]


def _once_called(name: str) -> list[str]:
    """The bundled specs that have this among their older names."""
    return [
        path.stem
        for path in specs_in(BUNDLED)
        if any(
            name_key(alias) == name_key(name)
            for own in aliases_of(read_heading(path)).values()
            for alias in own
        )
    ]


def newest(name: str, keys: Iterable[str]) -> str | None:
    """The key that a name means: itself, or its highest edition."""
    wanted = name_key(name)
    matches = [key for key in keys if re.fullmatch(re.escape(wanted) + r"(-\d+)?", key)]
    return wanted if wanted in matches else max(matches, key=natural_order, default=None)


def find_file(name: str, beside: Path | None = None) -> Path:
    """The file for a spec's name or path. A spec that refers to another looks `beside` itself first."""
    if is_file_name(name):
        return (beside or Path()) / Path(name).expanduser()
    known = known_files()
    if beside:
        known |= {name_key(path.stem): path for path in specs_near(beside)}
    if key := newest(name, known):
        return known[key]
    if not beside and os.path.isfile(name):
        return Path(name)
    for path in (path for folder in user_folders() for path in specs_in(folder)):
        declared = _ID_LINE.search(read_text(path, MAX_BYTES))
        if declared and newest(name, [name_key(declared[1])]):
            return path
    if today := _once_called(name):
        raise InputError(f'"{name}" is an older name; write {" or ".join(today)}')
    nearest = closest(name_key(name), (path.stem for path in known.values()))
    absent = [
        f"; SIDELOBE_PATH names {folder}, which is no folder"
        for folder in user_folders()
        if not folder.is_dir()
    ]
    raise InputError(
        f'no spec is called "{name}"; '
        + (f'did you mean "{nearest}"? ' if nearest else "")
        + "`sidelobe list` shows them all, and a file of your own ends in .yaml"
        + "".join(absent)
    )
