"""Turns a seed into specs with a verified label, and writes them."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from random import Random

import yaml

from random_specs.binding import Given, Node
from random_specs.changes import CHANGES
from random_specs.draft import FLAW, Draft, UnsuitableError, nodes
from random_specs.evaluation import Files, Findings, difference, examine
from random_specs.faults import FAULTS
from random_specs.flaws import ALWAYS, MISUSED_FLAWS, NEVER, TRUE_FLAWS
from random_specs.jumps import examine_cases
from random_specs.panels import MISSING_ANGLE, leave_an_angle_out, panel_draft
from random_specs.rewrites import REWRITES
from random_specs.slips import CHANGES_2, FAULTS_2
from random_specs.sound import sound_draft
from random_specs.triggers import Plot

SOUND, FAULT, CHANGE, REWRITE = "sound", "fault", "change", "rewrite"
PLAIN = "no flaw"
SAMPLES = 16
ATTEMPTS = 8


class MislabelledError(Exception):
    """A spec is not what it was built to be, which is a mistake in the generator."""


@dataclass(frozen=True)
class Witness:
    given: Given
    phi: float
    shows: str

    def __str__(self) -> str:
        values = " ".join(f"{name}={value}" for name, value in self.given.items())
        return f"{self.shows} at phi={self.phi} for {values or 'the defaults'}"


@dataclass(frozen=True)
class Trial:
    seed: int
    family: str
    kind: str
    where: str
    draft: Draft
    # What `draft` is compared with, for a change or a rewrite.
    old: Files | None = None
    witness: Witness | None = None

    def write(self, folder: Path) -> list[Path]:
        """Writes the specs, and returns the file to check or the two to compare."""
        folder.mkdir(parents=True, exist_ok=True)
        label = ", ".join(str(part) for part in (self.family, self.kind, self.where, self.witness) if part)
        (folder / "label.txt").write_text(label + "\n", encoding="utf-8")
        if self.old is None:
            return [write_files(self.draft.files, folder)]
        return [write_files(self.old, folder / "old"), write_files(self.draft.files, folder / "new")]


def write_files(files: Files, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{spec['id']}.yaml" for spec in files.values()]
    for path, spec in zip(paths, files.values(), strict=True):
        written = _cited(spec)
        called = written.get("angles", {}).get("phi", {}).pop("called", "phi")
        parts = {path: written}
        if "include" in written:
            parts[folder / written["include"]] = {"parameters": written.pop("parameters")}
        for file, part in parts.items():
            text = yaml.safe_dump(part, sort_keys=False, width=500)
            file.write_text(re.sub(r"\bphi\b", called, text), encoding="utf-8")
    return paths[0]


def _cited(spec: Node) -> Node:
    """A copy with a clause beside each formula that has no pattern to inherit one from."""
    # The trip through JSON parts shared mappings, which YAML would write as aliases.
    cited: Node = json.loads(json.dumps(spec))
    for name, entry in cited.get("derived", {}).items():
        cited["derived"][name] = (entry if isinstance(entry, dict) else {"value": entry}) | {"ref": "1"}
    for parameter in cited["parameters"].values():
        if isinstance(parameter.get("default"), str | list):
            parameter["ref"] = "1"
    return cited


def _antennas(plot: Plot, pinned: bool = True) -> Iterable[Given]:
    return (plot.draft.antenna(plot.rng, plot.pins if pinned else None) for _ in range(SAMPLES))


def _examine(files: Files, given: Given, angles: list[float]) -> Findings:
    found = examine(files, given, angles)
    if found.accepted and next(iter(files.values()))["format"] == 2:
        examine_cases(files, given, found)
    return found


def _sound(seed: int, kind: str, plot: Plot) -> Trial:
    if kind == MISSING_ANGLE:
        leave_an_angle_out(plot)
    elif kind != PLAIN:
        TRUE_FLAWS[kind](plot)
    arisen = accepted = False
    unmet = {id(node) for node in nodes(plot.draft.spec) if "step" in node}
    for given in (*_antennas(plot), *_antennas(plot, pinned=False)):
        found = _examine(plot.draft.files, given, [plot.rng.uniform(0, 180)])
        if found.faults:
            raise MislabelledError(f"seed {seed}: the sound spec has {found.faults} for {given}")
        arisen, accepted = arisen or FLAW in found.flaws, accepted or found.accepted
        unmet -= found.steps
    if unmet or not accepted or arisen != (kind != PLAIN):
        raise UnsuitableError
    return Trial(seed, SOUND, kind, "", plot.draft)


def _fault(seed: int, kind: str, plot: Plot) -> Trial:
    expected = (FAULTS | MISUSED_FLAWS | FAULTS_2)[kind](plot)
    witness = None
    for given in _antennas(plot, pinned=expected not in (ALWAYS, NEVER)):
        found = _examine(plot.draft.files, given, plot.angles)
        if expected in found.faults:
            witness = Witness(given, found.faults[expected], expected)
            break
        if expected in (ALWAYS, NEVER) and (found.accepted or found.flaws):
            if (FLAW in found.flaws) != (expected == ALWAYS):
                raise MislabelledError(f"seed {seed}: it is untrue that {expected}, for {given}")
            witness = Witness(given, 0, expected)
    if witness is None:
        raise UnsuitableError
    return Trial(seed, FAULT, kind, plot.where, plot.draft, witness=witness)


def _change(seed: int, kind: str, plot: Plot) -> Trial:
    old = (CHANGES | CHANGES_2)[kind](plot).files
    if plot.rng.random() < 0.3:
        # Under another id, two specs are not editions of one text, and may be compared in another way.
        plot.draft.spec["id"] = "Copy-1"
    for given in _antennas(plot):
        phi = difference(old, plot.draft.files, given)
        if phi is not None:
            return Trial(seed, CHANGE, kind, plot.where, plot.draft, old, Witness(given, phi, "a difference"))
    raise UnsuitableError


def _rewrite(seed: int, kind: str, plot: Plot) -> Trial:
    old = plot.draft.copy().files
    REWRITES[kind](plot)
    if json.dumps(old) == json.dumps(plot.draft.files):
        raise UnsuitableError
    for given in _antennas(plot):
        if difference(old, plot.draft.files, given) is not None:
            raise MislabelledError(f"seed {seed}: the rewrite differs for {given}")
    return Trial(seed, REWRITE, kind, "", plot.draft, old)


FAMILIES: dict[str, tuple[Callable[[int, str, Plot], Trial], list[str]]] = {
    SOUND: (_sound, [PLAIN] * 12 + list(TRUE_FLAWS)),
    FAULT: (_fault, [*FAULTS, *MISUSED_FLAWS]),
    CHANGE: (_change, list(CHANGES)),
    REWRITE: (_rewrite, list(REWRITES)),
}
KINDS_2 = {
    SOUND: [PLAIN] * 7 + [MISSING_ANGLE],
    FAULT: [
        *FAULTS_2,
        "gap, narrow",
        "gap, one angle",
        "overlap, one angle",
        "step",
        "step declared wrongly",
    ],
    CHANGE: [*CHANGES_2, "a gain, for some antennas", "a join's sign"],
    REWRITE: ["descriptions", "a helper quantity", "a formula rearranged", "a comparison turned round"],
}


def make_trial(seed: int, family: str, version: int = 1) -> Trial:
    """A seed's trials all start from the same sound spec. What finds no witness in it is drawn again."""
    base = (sound_draft if version == 1 else panel_draft)(Random(seed))
    rng = Random(f"{family} {seed}")
    build, kinds = FAMILIES[family]
    kinds = kinds if version == 1 else KINDS_2[family]
    for kind in rng.sample(kinds, len(kinds)):
        for _ in range(ATTEMPTS):
            try:
                return build(seed, kind, Plot(base.copy(), rng))
            except UnsuitableError:
                continue
    raise UnsuitableError(f"seed {seed}: no {family} trial could be verified")
