"""Assembles the site, and writes it without replacing or removing anything that it did not write."""

from __future__ import annotations

import contextlib
import hashlib
import re
from collections.abc import Sequence
from importlib import resources
from pathlib import Path
from string import Template

from sidelobe import __version__
from sidelobe.api.objects import Pattern
from sidelobe.language.loader import choose_pattern, open_all
from sidelobe.language.model import Spec
from sidelobe.support.errors import InputError
from sidelobe.support.files import write_atomically
from sidelobe.website.entries import as_script, listing, script
from sidelobe.website.functions import shared_helpers

_SCRIPTS = ("values.js", "chart.js", "page.js")
_SEAL = re.compile(rb"(.*\n)(?://|<!--) Written by Sidelobe, ([0-9a-f]{16})(?: -->)?\n", re.DOTALL)


def write_site(specs: Sequence[str], folder: str) -> Path:
    """Returns the page. It is written last, so a failure leaves the old site whole."""
    if not folder:
        raise InputError("-o is empty; name a folder")
    page, scripts = Path(folder, "index.html"), Path(folder, "patterns")
    _require_ours(page)
    files, listings = {}, []
    for pattern in _patterns(specs):
        source = script(pattern)
        # A new content gets a new name, so neither a cache nor an old page meets the wrong script.
        name = f"{re.sub('[^A-Za-z0-9]+', '-', pattern.name)[:60]}-{_digest(source.encode())[:8]}.js"
        files[scripts / name] = _sealed(source, "// {}")
        listings.append(listing(pattern) | {"file": f"{scripts.name}/{name}"})
    files[page] = _sealed(_page(as_script(listings)), "<!-- {} -->")
    for path in files:
        _require_ours(path)
    try:
        scripts.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{scripts}: cannot make the folder ({error.strerror}); name another") from None
    for path, text in files.items():
        write_atomically(path, text)
    for path in scripts.glob("*.js"):
        is_named_by_us = re.search(r"-[0-9a-f]{8}$", path.stem)
        if path not in files and is_named_by_us and _is_ours(path):
            with contextlib.suppress(OSError):
                path.unlink()
    return page


def _patterns(specs: Sequence[str]) -> list[Pattern]:
    found: dict[str, Pattern] = {}
    first: dict[str, Spec] = {}
    for spec, name in open_all(tuple(specs)):
        if first.setdefault(spec.id, spec).fingerprint != spec.fingerprint:
            raise InputError(
                f"{first[spec.id].path} and {spec.path} both have the id {spec.id}; "
                "leave one out, or change its id"
            )
        for key in [choose_pattern(spec, name)] if name else spec.patterns:
            found[spec.full_name(key)] = Pattern(spec, key)
    # The Bureau's many patterns, whose names say little, go after the texts.
    return sorted(found.values(), key=lambda pattern: pattern.provenance.kind == "bureau")


def _page(catalogue: str) -> str:
    def read(name: str) -> str:
        return (resources.files(__package__) / name).read_text("utf-8")

    return Template(read("page.html")).substitute(
        version=__version__,
        style=read("page.css"),
        catalogue=catalogue,
        helpers=shared_helpers(),
        script="\n".join(map(read, _SCRIPTS)),
    )


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _sealed(text: str, comment: str) -> str:
    return text + comment.format(f"Written by Sidelobe, {_digest(text.encode())}") + "\n"


def _is_ours(path: Path) -> bool:
    """Whether we wrote it and nobody has edited it. Git may have changed its line ends."""
    try:
        match = path.is_file() and _SEAL.fullmatch(path.read_bytes().replace(b"\r\n", b"\n"))
    except OSError:
        return False
    return bool(match and _digest(match[1]) == match[2].decode())


def _require_ours(path: Path) -> None:
    if path.exists() and not _is_ours(path):
        raise InputError(
            f"{path}: Sidelobe did not write this file, or it was edited since; "
            "move it away, or name another folder"
        )
