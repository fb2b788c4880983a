"""Makes slips in a spec, and counts those that `audit --strict` lets through.

    python tools/mutate_audit.py SPEC TEXT [--signs] [--every N]

Every open row of the faithful spec is signed first, in memory. A slip is caught if the audit then fails or a
row reopens. The exit status is 1 if under 98% of the slips that change a gain are caught.
"""

from __future__ import annotations

import argparse
import collections
import contextlib
import itertools
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import yaml

import mutate
from sidelobe import Pattern, SidelobeError
from sidelobe.auditing.copy import read_copy
from sidelobe.auditing.rows import Signature
from sidelobe.auditing.run import audit_source
from sidelobe.checking.examples import example_obligations
from sidelobe.checking.report import REFUTED
from sidelobe.diffing.effect import search_effect
from sidelobe.language.loader import Files
from sidelobe.language.model import Spec

SHARE = 0.98

_NO_GAIN = ("examples", "readings", "flaws", "notes", "step", "steps", "scope", "acceptance")
_LISTS = ("segments", "cases", "default")
_FORMULAS = ("gain", "value", "equals", "default", "when", "for")
_OPTIONAL = ("floor", "ceiling", "when", "with", "default", "equals", "flaw")
_LABELS = {"floor": "ceiling", "ceiling": "floor", "GHz": "MHz", "true": "false", "false": "true"}

# The kind of slip, the node that it changes, and that node's new value; several for one slip.
Slip = tuple[str, list[tuple[Any, Any]]]


def _entries(node: Any) -> Iterator[tuple[Any, Any, Any]]:
    """Each mapping with one of its keys and that key's value, in the parts that can change a gain."""
    if isinstance(node, yaml.SequenceNode):
        yield from (entry for item in node.value for entry in _entries(item))
    elif isinstance(node, yaml.MappingNode):
        for key, value in node.value:
            if key.value not in _NO_GAIN:
                yield node, key, value
                yield from _entries(value)


def _exchanged(a: Any, b: Any) -> list[tuple[Any, Any]]:
    return [(a, b.value), (b, a.value)]


def _list_slips(items: Any) -> Iterator[Slip]:
    for index in range(len(items.value)):
        yield "drop", [(items, items.value[:index] + items.value[index + 1 :])]
    for a, b in itertools.pairwise(items.value):
        if isinstance(a, yaml.MappingNode) and isinstance(b, yaml.MappingNode):
            yield "swap", _exchanged(a, b)
            for (key, x), (other, y) in itertools.product(a.value, b.value):
                if key.value == other.value and key.value in _FORMULAS and x.value != y.value:
                    yield "swap", _exchanged(x, y)


def _formula_slips(key: str, node: Any, names: list[str]) -> Iterator[Slip]:
    text = node.value
    if key == "when":
        yield "negate", [(node, f"not ({text})")]
        for word in re.finditer(" (and|or) ", text):
            before, after = text[: word.start()], text[word.end() :]
            yield "negate", [(node, f"{before} {'or' if word[1] == 'and' else 'and'} {after}")]
            yield from (("drop", [(node, part)]) for part in (before, after))
    elif key != "for":
        yield "negate", [(node, _LABELS.get(text, f"-({text})"))]
    for name in (match for match in re.finditer(r"[A-Za-z]\w*", text) if match[0] in names):
        other = names[names.index(name[0]) - 1]
        yield "retarget", [(node, text[: name.start()] + other + text[name.end() :])]


def _slips(root: Any, spec: Spec) -> Iterator[Slip]:
    names = list(dict.fromkeys(item.name for item in spec.declared))
    targets = [*spec.patterns, *spec.imports, "AP8", "AP7"]
    for owner, key, value in _entries(root):
        word, is_text = key.value, isinstance(value, yaml.ScalarNode)
        if word in _LISTS and isinstance(value, yaml.SequenceNode):
            yield from _list_slips(value)
        if word in _OPTIONAL and owner is not root:
            yield "drop", [(owner, [pair for pair in owner.value if pair[0] is not key])]
        if word in _FORMULAS and is_text and owner is not root:
            yield from _formula_slips(word, value, names)
        if word == "use" or (word == "default" and owner is root):
            yield from (("retarget", [(value, x)]) for x in dict.fromkeys(targets) if x != value.value)
        if word in ("patterns", "derived", "with") and isinstance(value, yaml.MappingNode):
            yield from (("relabel", _exchanged(a, b)) for (a, _), (b, _) in itertools.pairwise(value.value))
        if word in ("floor", "ceiling"):
            yield "relabel", [(key, _LABELS[word])]
        if word == "unit" and value.value in _LABELS:
            yield "relabel", [(value, _LABELS[value.value])]


def structural_mutants(spec: Spec) -> Iterator[tuple[str, mutate.Mutant]]:
    """Each with its kind: swap, drop, retarget, negate or relabel."""
    root = yaml.compose(spec.text, yaml.SafeLoader)
    for kind, changes in list(_slips(root, spec)):
        saved = [(node, node.value) for node, _ in changes]
        for node, value in changes:
            node.value = value
        text = written(root)
        for node, value in saved:
            node.value = value
        (node, old), new = saved[0], changes[0][1]
        shown = [x if isinstance(x, str) else f"{len(x)} entries" for x in (old, new)]
        yield kind, mutate.Mutant(spec.path, node.start_mark.line + 1, shown[0], shown[1], text, False)


def written(node: Any) -> str:
    """In flow style. Numbers and switches stay unquoted, whatever stood in their place before."""
    if isinstance(node, yaml.SequenceNode):
        return f"[{', '.join(map(written, node.value))}]"
    if isinstance(node, yaml.MappingNode):
        return "{" + ",\n".join(f"{written(key)}: {written(value)}" for key, value in node.value) + "}"
    is_plain = not node.style and re.fullmatch(r"-?[\w.]+(?:-\w+)?", node.value)
    return str(node.value) if is_plain else "'" + node.value.replace("'", "''") + "'"


def _changes_gain(original: Spec, spec: Spec, is_thorough: bool) -> bool:
    """By its examples, or by a search. A caught slip gets no search, which can only lower the share."""
    for name in original.patterns:
        with contextlib.suppress(SidelobeError):
            mutant = replace(spec.patterns[name], examples=original.patterns[name].examples)
            pattern = Pattern(replace(spec, patterns={**spec.patterns, name: mutant}), name)
            if any(o.verdict == REFUTED for o in example_obligations(pattern)):
                return True
            if is_thorough and not search_effect(Pattern(original, name), pattern, name).is_none:
                return True
    return spec.default != original.default


@dataclass
class Outcome:
    """The slips that load, each with its kind, by what the audit makes of them."""

    original: Spec
    failing: list[tuple[str, Spec]] = field(default_factory=list)
    reopening: list[tuple[str, Spec]] = field(default_factory=list)
    harmless: list[tuple[str, Spec]] = field(default_factory=list)
    missed: list[tuple[str, Spec]] = field(default_factory=list)

    def share(self) -> float:
        """Of the slips that change a gain. With none missed, the caught ones need not be tried."""
        if not self.missed:
            return 1
        caught = sum(_changes_gain(self.original, spec, False) for _, spec in self.failing + self.reopening)
        return caught / (caught + len(self.missed))


def run(name: str, text: str, with_signs: bool = False, every: int = 1) -> Outcome:
    original = Files().open(name)[0]
    source, outcome = read_copy(text, original), Outcome(original)
    rows = [item for item in audit_source(original, "", source).items if item.is_open]
    signatures = [Signature(x.id, source.sha256, "nobody", "", True, "", x.clause, x.subject) for x in rows]
    mutants = list(structural_mutants(original))
    mutants += [("sign", m) for m in mutate.mutants(original) if with_signs and not m.is_scope]
    for kind, mutant in mutants[::every]:
        if (spec := mutant.spec()) is None:
            continue
        report = audit_source(spec, "", source, signatures)
        if not replace(report, strict=True).ok:
            (outcome.reopening if report.ok else outcome.failing).append((kind, spec))
        elif _changes_gain(original, spec, True):
            outcome.missed.append((kind, spec))
            print(f"  MISSED {kind}: {mutant}", flush=True)
        else:
            outcome.harmless.append((kind, spec))
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("spec")
    parser.add_argument("text")
    parser.add_argument(
        "--signs", action="store_true", help="also change each number, operator and inequality"
    )
    parser.add_argument("--every", type=int, default=1, metavar="N", help="try only each Nth slip")
    arguments = parser.parse_args()
    outcome = run(arguments.spec, arguments.text, arguments.signs, arguments.every)
    groups = outcome.failing, outcome.reopening, outcome.harmless, outcome.missed
    counts = [collections.Counter(kind for kind, _ in group) for group in groups]
    print(
        f"{'kind':<10}"
        + "".join(f"{head:>16}" for head in ("fail", "reopen a row", "change no gain", "missed"))
    )
    for kind in sorted(set[str]().union(*counts)):
        print(f"{kind:<10}" + "".join(f"{count[kind]:>16}" for count in counts))
    print(f"{'all':<10}" + "".join(f"{len(group):>16}" for group in groups), flush=True)
    share = outcome.share()
    print(f"{arguments.spec}: {share:.1%} of the slips that change a gain are caught.")
    return int(share < SHARE)


if __name__ == "__main__":
    sys.exit(main())
