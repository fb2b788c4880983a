"""Opens one side of a diff: a spec, a pattern, a folder, or a file as git had it or passes it."""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Iterator, Mapping
from pathlib import Path

from sidelobe.api.objects import Pattern, core_of
from sidelobe.diffing.shared import Shared
from sidelobe.language import catalogue
from sidelobe.language.document import MAX_BYTES
from sidelobe.language.include import COMMON
from sidelobe.language.loader import Files, choose_pattern
from sidelobe.language.model import Spec
from sidelobe.support.errors import InputError
from sidelobe.support.files import PathLike, decode

# The spec and the pattern named, if any. Git passes the null device for an absent file: None.
Side = tuple[Spec | None, str]

_SPEC_KEY = re.compile(r"""(?:^|[{,]\s*)["']?(?:format|patterns)["']?\s*:""", re.MULTILINE)


def title_of(source: PathLike | Pattern) -> str:
    if place := place_in_repository(source):
        return f"{place} (from git)"
    return source.name if isinstance(source, Pattern) else os.fspath(source)


def place_in_repository(source: PathLike | Pattern) -> str:
    """The path that one of `git difftool`'s temporary files stands for; empty for any other source."""
    if isinstance(source, Pattern) or "GIT_DIFF_PATH_TOTAL" not in os.environ:
        return ""
    # Git runs its tool at the top of the working tree, and names the files of that tree relatively.
    path = Path(source)
    if not (path.is_absolute() and path.is_file()):
        return ""
    if path.name.endswith(Path(base := os.environ.get("BASE", "")).name) and base:
        return base
    # Only --extcmd exports BASE, and it is the old name of a file that was renamed.
    tracked = _git(["ls-files", "-z"], Path.cwd()).stdout
    namesakes = [name for name in os.fsdecode(tracked).split("\0") if Path(name).name == path.name]
    if len(namesakes) != 1 and not base:
        raise InputError(
            f"cannot tell where git's temporary file {path.name} belongs in the repository; "
            'start the tool\'s command with BASE="$BASE"'
        )
    return namesakes[0] if len(namesakes) == 1 else base


def open_side(source: PathLike | Pattern) -> Side:
    if isinstance(source, Pattern):
        return core_of(source).spec, core_of(source).key
    name = os.fspath(source)
    if name in (os.devnull, "/dev/null"):
        return None, ""
    if place := place_in_repository(name):
        return Files().from_text(Files().read(Path(name)), os.path.abspath(place)), ""
    revision, rest = _in_revision(name)
    if not revision:
        return Files().open(name)
    file, pattern = catalogue.split_name(rest)
    files = _Revision(revision)
    spec = files.spec(files.locate(file))
    return spec, pattern and choose_pattern(spec, pattern)


def _in_revision(name: str) -> tuple[str, str]:
    """The two parts of REVISION:FILE. Any other name has no revision."""
    revision, _, rest = name.partition(":")
    is_plain = not rest or os.path.splitdrive(name)[0] or os.path.exists(catalogue.split_name(name)[0])
    return ("", name) if is_plain else (revision, rest)


def open_shared(source: PathLike | Pattern) -> Shared | None:
    """The declarations, if it is a file for specs to include."""
    if isinstance(source, Pattern) or not catalogue.is_file_name(name := os.fspath(source)):
        return None
    revision, rest = _in_revision(name)
    if revision:
        files = _Revision(revision)
        return Shared.read(files.read(files.locate(rest)), name)
    return _shared_at(Path(name))


def _shared_at(path: Path) -> Shared | None:
    return Shared.read(Files().read(path), str(path)) if path.is_file() and not _is_spec(path) else None


def _yaml_files(top: Path) -> set[Path]:
    return {path.relative_to(top) for path in top.rglob("*") if catalogue.is_file_name(path.name)}


def shared_in_folders(old: str, new: str) -> Iterator[tuple[str, Shared | None, Shared | None]]:
    """Each included file under either folder, beside its namesake under the other."""
    for name in sorted(_yaml_files(Path(old)) | _yaml_files(Path(new))):
        a, b = _shared_at(old / name), _shared_at(new / name)
        if a or b:
            yield name.as_posix(), a, b


def specs_in_folders(old: str, new: str) -> Iterator[tuple[str, Spec | None, Spec | None]]:
    """Each spec under either folder, beside its namesake under the other."""
    folders = [Path(os.path.abspath(name)) for name in (old, new)]
    held = [_yaml_files(top) for top in folders]
    # git difftool --dir-diff passes only the files that changed, so the others come from the working tree.
    is_partial = "GIT_DIFFTOOL_DIRDIFF" in os.environ
    roots = [Path.cwd()] * 2 if is_partial else folders
    readers = [
        _Overlay({root / name: top / name if name in own else None for name in held[0] | held[1]})
        for root, top, own in zip(roots, folders, held, strict=True)
    ]
    # Other YAML files, such as a CI configuration, are passed over.
    names = {n for top, own in zip(folders, held, strict=True) for n in own if _is_spec(top / n)}
    for name in sorted(names):
        a, b = (
            files.spec(root / name) if name in own else None
            for files, root, own in zip(readers, roots, held, strict=True)
        )
        yield name.as_posix(), a, b


def _is_spec(path: Path) -> bool:
    text = Files().read(path) if path.is_file() else ""
    return bool(_SPEC_KEY.search(text))


def _git(arguments: list[str], folder: Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(["git", *arguments], cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)


class _Overlay(Files):
    """Reads some paths from elsewhere; those that map to None are absent."""

    def __init__(self, moved: Mapping[Path, Path | None]) -> None:
        super().__init__()
        self.moved = moved

    def find(self, name: str, beside: Path | None) -> Path:
        near = (
            catalogue.among(beside, [*catalogue.specs_near(beside), *self.moved], os.path.isfile)
            if beside
            else []
        )
        neighbours = {catalogue.name_key(path.stem): path for path in near if self.moved.get(path, path)}
        key = catalogue.newest(name, neighbours)
        return (
            neighbours[key] if key else super().find(name, beside if catalogue.is_file_name(name) else None)
        )

    def read(self, path: Path) -> str:
        return super().read(self.moved.get(Path(os.path.abspath(path))) or path)


class _Revision(Files):
    """Reads what the repository held at one revision, reused specs included."""

    def __init__(self, revision: str) -> None:
        super().__init__()
        self.revision, self.root = revision, Path.cwd()
        self.root = Path(os.fsdecode(self.git("rev-parse", "--show-toplevel")).strip())
        self.tree = (
            self.git("rev-parse", "--verify", "--end-of-options", f"{revision}^{{tree}}").decode().strip()
        )
        names = os.fsdecode(self.git("ls-tree", "-r", "-z", "--name-only", self.tree)).split("\0")
        self.paths = {self.root / name for name in names if catalogue.is_file_name(name)}
        self.marks = {self.root / name for name in names if name.endswith(catalogue.LIBRARY_MARK)}

    def git(self, *arguments: str) -> bytes:
        try:
            run = _git(list(arguments), self.root)
        except OSError:
            raise InputError(
                f'"{self.revision}:" names a git revision, but git is not installed; pass two files instead'
            ) from None
        if run.returncode:
            reason = run.stderr.decode(errors="replace").strip()
            raise InputError(
                f'cannot read revision "{self.revision}" ({reason}); write REVISION:FILE, '
                f"inside the repository"
            )
        return run.stdout

    def locate(self, name: str) -> Path:
        """As in git, a path counts from the repository's top; failing that, from here."""
        tried = [Path(name)] if name.startswith(".") else [self.root / name, Path(name)]
        if not catalogue.is_file_name(name):
            # The spec may have stood in another folder of its library.
            today = catalogue.find_file(name).resolve()
            then = catalogue.among(today.parent, self.paths, self.marks.__contains__)
            tried = [path for path in reversed(then) if path.name == today.name]
        for path in tried:
            if path.resolve() in self.paths:
                return path.resolve()
        raise InputError(
            f'revision "{self.revision}" has no file {name}; '
            f"check the path with git ls-tree -r {self.revision}"
        )

    def find(self, name: str, beside: Path | None) -> Path:
        near = catalogue.among(beside, self.paths, self.marks.__contains__) if beside else []
        neighbours = {catalogue.name_key(path.stem): path for path in near}
        key = catalogue.newest(name, neighbours)
        return neighbours[key] if key else super().find(name, beside)

    def read(self, path: Path) -> str:
        if path.resolve() not in self.paths:
            is_ours = path.resolve().is_relative_to(self.root) and path.parent != COMMON
            if is_ours and _shared_at(path):
                raise InputError(f'revision "{self.revision}" has no file {path}; commit it with the spec')
            return super().read(path)
        blob = f"{self.tree}:{path.resolve().relative_to(self.root).as_posix()}"
        if int(self.git("cat-file", "-s", blob)) > MAX_BYTES:
            raise InputError(
                f"{self.revision}:{path}: larger than the limit of {MAX_BYTES / 1e6:g} MB; split the file"
            )
        return decode(self.git("cat-file", "blob", blob), path)
