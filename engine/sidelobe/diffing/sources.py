"""Opens one side of a diff: a spec, a pattern, or a file as it was at a git revision."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path

from sidelobe.errors import InputError
from sidelobe.files import PathLike, decode
from sidelobe.pattern import Pattern
from sidelobe.spec import catalogue
from sidelobe.spec.document import MAX_BYTES
from sidelobe.spec.loader import Files, choose_pattern
from sidelobe.spec.model import Spec


def open_side(source: PathLike | Pattern) -> tuple[Spec | None, str]:
    """The spec and the pattern named, if any. Git passes the null device for an absent file: None."""
    if isinstance(source, Pattern):
        return source._spec, source._key
    name = os.fspath(source)
    if name in (os.devnull, "/dev/null"):
        return None, ""
    revision, _, rest = name.partition(":")
    if (
        not rest
        or not revision
        or os.path.splitdrive(name)[0]
        or os.path.exists(catalogue.split_name(name)[0])
    ):
        return Files().open(name)
    file, pattern = catalogue.split_name(rest)
    files = _Revision(revision)
    spec = files.spec(files.locate(file))
    return spec, pattern and choose_pattern(spec, pattern)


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

    def git(self, *arguments: str) -> bytes:
        try:
            run = subprocess.run(
                ["git", *arguments], cwd=self.root, capture_output=True, stdin=subprocess.DEVNULL
            )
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
        for path in tried if catalogue.is_file_name(name) else [catalogue.find_file(name)]:
            if path.resolve() in self.paths:
                return path.resolve()
        raise InputError(
            f'revision "{self.revision}" has no file {name}; '
            f"check the path with git ls-tree -r {self.revision}"
        )

    def find(self, name: str, beside: Path | None) -> Path:
        neighbours = {catalogue.name_key(path.stem): path for path in self.paths if path.parent == beside}
        key = catalogue.newest(name, neighbours)
        return neighbours[key] if key else super().find(name, beside)

    def read(self, path: Path) -> str:
        if path.resolve() not in self.paths:
            return super().read(path)
        blob = f"{self.tree}:{path.resolve().relative_to(self.root).as_posix()}"
        if int(self.git("cat-file", "-s", blob)) > MAX_BYTES:
            raise InputError(
                f"{self.revision}:{path}: larger than the limit of {MAX_BYTES / 1e6:g} MB; split the file"
            )
        return decode(self.git("cat-file", "blob", blob), path)
