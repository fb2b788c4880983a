"""`sidelobe new`."""

from __future__ import annotations

import datetime
import os
import re
import shlex
import string
import uuid
from argparse import Namespace
from pathlib import Path

from sidelobe.cli import output
from sidelobe.language import catalogue
from sidelobe.language.document import Entry, read_document
from sidelobe.language.loader import Files
from sidelobe.language.model import Spec
from sidelobe.support.errors import InputError, Place, SpecError, short_path

_STARTER = Path(__file__).with_name("options") / "starter.yaml"
_ID = re.compile(r"\w[\w.-]{0,59}")
# What is true of the earlier edition alone.
_OUTDATED = ("source", "provenance", "sources", "later_edition", "aliases")


def run(arguments: Namespace) -> int:
    is_file = catalogue.is_file_name(arguments.id)
    new_id = Path(arguments.id).stem if is_file else arguments.id
    if not _ID.fullmatch(new_id):
        raise InputError(
            f'"{new_id}" cannot be an id; give the number and edition without "ITU-R", '
            "in up to 60 letters, digits, dots and hyphens"
        )
    path = Path(arguments.output or (arguments.id if is_file else f"{new_id}.yaml"))
    if not catalogue.is_file_name(path.name):
        raise InputError(f"{path}: the name of a spec ends in .yaml; write -o {path / new_id}.yaml")
    values = {"id": _as_text(new_id), "date": f"{datetime.date.today():%Y-%m}"}
    if arguments.earlier is None:
        text = string.Template(_STARTER.read_text("utf-8")).substitute(values)
    else:
        text = _next_edition(arguments.earlier, values, path)
    _create(path, text)
    output.note(f"wrote {path}; edit it, then run: sidelobe check {shlex.quote(str(path))}")
    return 0


def _as_text(word: str) -> str:
    return word if isinstance(Entry(Place(""), word).to_json(), str) else f'"{word}"'


def _next_edition(name: str, values: dict[str, str], path: Path) -> str:
    earlier, pattern = Files().open(name)
    if pattern:
        raise InputError(f"--from copies a whole spec; leave out /{pattern}")
    root, lines = read_document(earlier.text, earlier.path)[0], earlier.text.splitlines()
    if any(place.column > 1 for place in root.key_places.values()):
        raise InputError(f"{short_path(earlier.path)}: its keys do not each begin a line; copy it by hand")
    keys = {place.line: key for key, place in root.key_places.items()}
    kept = [
        f"# Copied from {earlier.id}. Hold each line against the new text, and work out the examples again."
    ]
    key = ""
    for number, line in enumerate(lines, 1):
        key = keys.get(number, key)
        if line.startswith("# yaml-language-server:") and "$schema=." in line:
            continue
        if not line.strip() or line.startswith("#") or key not in (*values, *_OUTDATED):
            kept.append(line)
        elif key in _OUTDATED:
            kept.append(f"# {line}")
        elif number in keys:
            kept.append(f"{key}: {values[key]}" + "  # the new edition's date" * (key == "date"))
    text = "\n".join(kept) + "\n"
    _require_same_neighbours(earlier, text, path)
    return text


def _require_same_neighbours(earlier: Spec, text: str, path: Path) -> None:
    """Reuse and `include` look beside the file first, so a copy elsewhere may mean something else."""
    beside = short_path(str(Path(earlier.path).with_name(path.name)))
    remedy = f"write it beside the earlier edition, with -o {beside}"
    try:
        copy = Files().from_text(text, os.path.abspath(path))
    except SpecError as error:
        raise InputError(
            f"{path}: a copy here would not load ({error.problems[0].message}); {remedy}"
        ) from None
    if _neighbours(copy) != _neighbours(earlier):
        raise InputError(f"{path}: a copy here would reuse other files than {earlier.id} does; {remedy}")


def _neighbours(spec: Spec) -> list[str]:
    return [*(text for _, text in spec.included), *(other.fingerprint for other, _ in spec.imports.values())]


def _create(path: Path, text: str) -> None:
    """The file appears whole, and never in the place of another."""
    draft = path.with_name(f".sidelobe-{uuid.uuid4().hex}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
        try:
            os.link(draft, path)
        except OSError:
            # A file system without hard links still lets the name be claimed first.
            open(path, "xb").close()
            os.replace(draft, path)
    except FileExistsError:
        raise InputError(f"{path} exists, and is left as it is; name another file with -o") from None
    except OSError as error:
        raise InputError(
            f"{path}: cannot write it ({error.strerror}); name a file in a folder that exists and is writable"
        ) from None
    finally:
        if os.path.lexists(draft):
            draft.unlink()
