"""Errors, warnings, and the places in files that they point to."""

from __future__ import annotations

import difflib
import importlib
import os
from collections.abc import Iterable
from dataclasses import dataclass
from types import ModuleType

_EXCERPT_WIDTH = 120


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
    """The known word that was probably meant."""
    plain = {name.lower().replace("_", ""): name for name in known}
    matches = difflib.get_close_matches(word[:80].lower().replace("_", ""), plain, n=1, cutoff=0.6)
    return plain[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str], what: str) -> str:
    """A remedy for an unknown word: the nearest known one, then all of them."""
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
