"""Errors, warnings, and the places in files that they point to."""

from __future__ import annotations

import importlib
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from types import ModuleType

from sidelobe.support.notation import GREEK

_EXCERPT_WIDTH = 120
# What is long enough to be misspelt: a word, or the number of a text.
_LONG_WORD = re.compile(r"[A-Z][a-z]{3,}|[a-z]{4,}|^[a-z]{3}$|(?<=[A-Z]\.)\d{3,}")


class SidelobeError(Exception):
    """Base of every error that Sidelobe raises."""


class InputError(SidelobeError, ValueError):
    """A value, name or data file that cannot be used."""


class ScopeError(InputError):
    """An antenna that the text does not cover."""


class SidelobeWarning(UserWarning):
    """The result stands, but rests on something the user should know."""


@dataclass(frozen=True)
class Place:
    """A position in a file; line and column count from 1."""

    path: str
    line: int = 1
    column: int = 1
    source: str = ""
    width: int = 1

    def __str__(self) -> str:
        return f"{short_path(self.path)}:{self.line}:{self.column}"

    def excerpt(self) -> str:
        start = max(0, self.column - _EXCERPT_WIDTH + 20)
        shown = self.source[start : start + _EXCERPT_WIDTH].replace("\t", " ")
        indent = self.column - 1 - start
        marks = "^" * max(1, min(self.width, len(shown) - indent))
        return f"{self.line:>5} | {shown}\n      | {' ' * indent}{marks}"


@dataclass(frozen=True)
class Problem:
    """One mistake in a spec file."""

    place: Place
    message: str
    remedy: str

    def __str__(self) -> str:
        excerpt = [self.place.excerpt()] if self.place.source.strip() else []
        return "\n".join([f"{self.place}: {self.message}", *excerpt, self.remedy])


class SpecError(SidelobeError):
    """A spec file that cannot be loaded; `problems` holds every mistake found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        unique = dict.fromkeys(problems)
        self.problems = tuple(sorted(unique, key=lambda p: (p.place.path, p.place.line, p.place.column)))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.problems))


def short_path(path: str) -> str:
    """The path relative to the working directory, if it lies below it."""
    return path.removeprefix(os.getcwd() + os.sep)


def closest(word: str, known: Iterable[str]) -> str | None:
    """The one known name of which this is another spelling.

    Names that only look alike often mean something else: km and m, sinh and sinc, G_min and G_max. So it may
    differ only in case and punctuation, by a left-out edition, or by one slip inside a long word.
    """
    names, typed = list(dict.fromkeys(known)), _bare(word)
    for matches in (
        [name for name in names if _bare(name) == typed],
        [name for name in names if _bare(re.sub(r"(?<=\d)-\d+$", "", name)) == typed],
        [name for name in names if _has_one_slip(typed, name)],
    ):
        if matches:
            return matches[0] if len(matches) == 1 else None
    return None


def _bare(name: str) -> str:
    return re.sub(r"[-_. ]", "", name.lower())


def _has_one_slip(typed: str, name: str) -> bool:
    for part in _LONG_WORD.finditer(name):
        before, after = _bare(name[: part.start()]), _bare(name[part.end() :])
        middle = typed[len(before) : len(typed) - len(after)]
        if before + middle + after == typed and _is_slip(middle, part[0].lower()):
            return True
    return False


def _is_slip(typed: str, word: str) -> bool:
    """One letter swapped, lost, added or changed. Another letter at either end makes another word."""
    if not (typed.isdigit() if word.isdigit() else typed.isalpha()) or typed in GREEK.values():
        return False
    same = next(i for i in range(len(word) + 1) if i == len(word) or typed[i : i + 1] != word[i])
    ours, theirs = typed[same:], word[same:]
    is_swapped = ours == theirs[1::-1] + theirs[2:]
    is_lost = ours == theirs[1:]
    is_added = ours[1:] == theirs and (theirs != "" or ours in ("s", word[-1]))
    is_changed = len(ours) == len(theirs) and ours[1:] == theirs[1:] and (len(ours) > 1 or word.isdigit())
    if len(word) == 3 and word.isalpha():
        return is_swapped or (is_added and same > 0 and ours[0] == word[same - 1])
    return is_swapped or (same > 0 and (is_lost or is_added or is_changed))


def suggest(word: str, known: Iterable[str], what: str) -> str:
    """A remedy for an unknown word: the known one that it misspells, if any, then all of them."""
    names = list(known)
    nearest = closest(word, names)
    listing = f"{what}: {', '.join(names[:40]) or 'none'}"
    return f'did you mean "{nearest}"? {listing[0].upper()}{listing[1:]}' if nearest else listing


def import_extra(module: str, extra: str, purpose: str) -> ModuleType:
    """Import an optional dependency, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise SidelobeError(
            f"{purpose} needs {module.split('.')[0]}, which is not installed; "
            f'in the Sidelobe folder, run: pip install ".[{extra}]"'
        ) from error
