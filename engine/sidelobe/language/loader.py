"""Opens a spec together with every spec that it reuses."""

from __future__ import annotations

import functools
import itertools
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

from sidelobe.language import catalogue
from sidelobe.language.build import Builder
from sidelobe.language.document import MAX_BYTES, read_document
from sidelobe.language.file_names import warn_of_name
from sidelobe.language.include import Included, find_included, merge_included
from sidelobe.language.model import Spec
from sidelobe.language.names import name_problems
from sidelobe.language.schema import MAX_PROBLEMS, schema_problems
from sidelobe.language.superscripts import warn_of_lost_exponents
from sidelobe.support.errors import InputError, Problem, SpecError, suggest
from sidelobe.support.files import PathLike, read_text

MAX_REUSE_DEPTH = 8
MAX_SEGMENTS = 500

Imports = tuple[tuple[str, Spec, str], ...]
# A spec's path and text, and the same for each spec it reuses: all that another process needs.
Packed = tuple[str, str, Included, tuple[tuple[str, "Packed", str], ...]]


class Files:
    """Where specs are read from. `diff` substitutes a git revision."""

    def __init__(self) -> None:
        self._opened: dict[str, Spec] = {}

    def find(self, name: str, beside: Path | None) -> Path:
        return catalogue.find_file(name, beside)

    def read(self, path: Path) -> str:
        return read_text(path, MAX_BYTES)

    def open(self, name: PathLike) -> tuple[Spec, str]:
        """The spec, and the pattern that the name asks for ("" if it names none)."""
        if not isinstance(name, str | os.PathLike):
            raise InputError(
                f'a spec is named by text or a path, such as "my.yaml", not by {type(name).__name__}'
            )
        spec_name, pattern = catalogue.split_name(os.fspath(name))
        spec = self.spec(self.find(spec_name, None))
        warn_of_name(spec)
        return spec, pattern and choose_pattern(spec, pattern)

    def spec(self, path: Path, chain: tuple[str, ...] = ()) -> Spec:
        where = os.path.abspath(path)
        if where in chain or len(chain) > MAX_REUSE_DEPTH:
            route = " -> ".join(Path(step).name for step in (*chain, where))
            raise InputError(f"reuse runs in a circle or past the limit of {MAX_REUSE_DEPTH} files: {route}")
        if where not in self._opened:
            self._opened[where] = self.from_text(self.read(path), where, chain)
            warn_of_lost_exponents(self._opened[where])
        return self._opened[where]

    def _included(self, text: str, path: str) -> Included:
        found = []
        for entry in read_document(text, path)[0].listed("include") if "include" in text else ():
            try:
                other = find_included(entry.text, Path(path).parent)
                found.append((os.path.abspath(other), self.read(other)))
            except InputError as error:
                raise SpecError(
                    [Problem(entry.place, f'cannot include "{entry.text}"', str(error))]
                ) from None
        return tuple(found)

    def from_text(self, text: str, path: str, chain: tuple[str, ...] = ()) -> Spec:
        draft, own = _draft(text, path, self._included(text, path))
        problems, imports = list(own), {}
        for use in (use for definition in draft.patterns.values() for use in definition.uses()):
            if use.target in draft.patterns or use.target in imports:
                continue
            name, pattern = catalogue.split_name(use.target)
            try:
                other = self.spec(self.find(name, Path(path).parent), (*chain, path))
                imports[use.target] = (use.target, other, choose_pattern(other, pattern))
            except InputError as error:
                remedy = f"{error}\n{suggest(use.target, draft.patterns, 'patterns of this file')}"
                problems.append(Problem(use.place, f'cannot use "{use.target}"', remedy))
            except SpecError as error:
                raise SpecError([*problems, *error.problems]) from None
        if problems:
            raise SpecError(problems)
        return _link(draft, tuple(imports.values()))


def open_all(names: tuple[PathLike, ...]) -> list[tuple[Spec, str]]:
    """The named specs, those in the named folders, or with no names the bundled ones."""
    files = Files()
    found: list[tuple[Spec, str]] = []
    for name in names or (catalogue.BUNDLED,):
        is_folder = isinstance(name, str | os.PathLike) and os.path.isdir(name)
        inside: list[PathLike] = [*catalogue.specs_in(Path(name))] if is_folder else []
        found += map(files.open, inside or [name])
    return found


def choose_pattern(spec: Spec, name: str) -> str:
    by_key = {catalogue.name_key(pattern): pattern for pattern in spec.patterns}
    chosen = by_key.get(catalogue.name_key(name)) if name else spec.default
    if not chosen:
        options = [f"{spec.id}/{pattern}" for pattern in spec.patterns]
        if name:
            raise InputError(
                f'{spec.id} has no pattern "{name}"; {suggest(f"{spec.id}/{name}", options, "patterns")}'
            )
        raise InputError(f"{spec.id} has several patterns; name one of: {', '.join(options)}")
    return chosen


def pack(spec: Spec) -> Packed:
    return (
        spec.path,
        spec.text,
        spec.included,
        tuple((name, pack(other), pattern) for name, (other, pattern) in spec.imports.items()),
    )


def unpack(packed: Packed) -> Spec:
    path, text, included, imports = packed
    return _link(
        _draft(text, path, included)[0],
        tuple((name, unpack(other), pattern) for name, other, pattern in imports),
    )


@functools.lru_cache(maxsize=128)
def _draft(text: str, path: str, included: Included) -> tuple[Spec, tuple[Problem, ...]]:
    root, problems = read_document(text, path)
    problems += merge_included(root, included)
    problems += schema_problems(root)
    builder = Builder(root)
    spec = replace(builder.spec(path, text), included=included)
    return spec, (*problems, *builder.problems, *itertools.islice(name_problems(spec), 10 * MAX_PROBLEMS))


@functools.lru_cache(maxsize=128)
def _link(draft: Spec, imports: Imports) -> Spec:
    spec = replace(
        draft, imports=MappingProxyType({name: (other, pattern) for name, other, pattern in imports})
    )
    if problems := list(_reuse_problems(spec)):
        raise SpecError(problems)
    return spec


def _reuse_problems(spec: Spec) -> Iterator[Problem]:
    @functools.cache
    def expanded(owner: Spec, name: str, depth: int) -> float:
        """How many segments the pattern has once reuse is written out."""
        if depth > MAX_REUSE_DEPTH:
            return float("inf")
        definition = owner.patterns[name]
        sizes = []
        for segment in definition.segments():
            target = segment.use and owner.target(segment.use)
            sizes.append(expanded(target[0], target[1].name, depth + 1) if target else 1)
        own = len(sizes) - len(definition.limits)
        total: float = sum(sizes[:own])
        for limit, size in zip(definition.limits, sizes[own:], strict=True):
            total *= size + bool(limit.when)
        return total

    for name, definition in spec.patterns.items():
        if expanded(spec, name, 0) > MAX_SEGMENTS:
            message = (
                f'pattern "{name}" reuses itself in a cycle, or passes the limit of '
                f"{MAX_SEGMENTS} segments or {MAX_REUSE_DEPTH} levels of reuse"
            )
            yield Problem(definition.place, message, "remove a `use`, or split the pattern")
        for use in definition.uses():
            _, other = spec.target(use)
            if replace(other.axis, name="") != replace(definition.axis, name=""):
                message = f"{use.target} runs along another angle, the {other.axis.words} ({other.axis})"
                yield Problem(
                    use.place, message, "reuse a pattern along the same kind of angle, or share `derived`"
                )
            tables = {key for item in (definition, other) for key, p in item.parameters.items() if p.is_table}
            for key in (
                tables & other.inputs.keys() & {*definition.inputs, *definition.derived, *use.replacing}
            ):
                if key in use.replacing or not all(
                    key in d.parameters and d.parameters[key].is_table for d in (definition, other)
                ):
                    remedy = "a table reaches a reused pattern only as a parameter of the same name"
                    yield Problem(use.place, f'"{key}" is a table on one side only', remedy)
            known = [*other.inputs, *other.derived]
            for key in use.replacing.keys() - set(known):
                message = f'{use.target} has no "{key}" to replace'
                yield Problem(use.replacing[key].place, message, suggest(key, known, "it has"))
        joins = (
            {
                end.node
                for owner in _reused(spec, name, MAX_REUSE_DEPTH)
                for span in owner[0].patterns[owner[1]].ranges()
                for end in (span.low, span.high)
                if end
            }
            if definition.steps and expanded(spec, name, 0) <= MAX_SEGMENTS
            else set()
        )
        for step in definition.steps:
            if step.at and step.at.tree not in joins:
                remedy = (
                    "write it as the reused pattern's range does; a step of this pattern goes on its segment"
                )
                yield Problem(step.at.place, f"no reused segment ends at {step.at}", remedy)


def _reused(spec: Spec, name: str, depth: int) -> Iterator[tuple[Spec, str]]:
    for use in spec.patterns[name].uses() if depth else ():
        owner, definition = spec.target(use)
        yield owner, definition.name
        yield from _reused(owner, definition.name, depth - 1)
