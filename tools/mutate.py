"""Changes each number, operator and inequality of each formula in turn, and counts what is caught.

    python tools/mutate.py [SPEC ...]          what `check` catches, with the examples and without

The exit status is 1 if `check` misses a mutant that changes a gain.
"""

from __future__ import annotations

import argparse
import functools
import re
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from decimal import Decimal

from sidelobe import Pattern, SpecError
from sidelobe.checking.continuity import TOLERANCE
from sidelobe.checking.examples import example_obligations
from sidelobe.checking.pattern_check import PatternCheck
from sidelobe.checking.report import REFUTED
from sidelobe.diffing.changes import MEANING, PatternChanges
from sidelobe.diffing.effect import search_effect
from sidelobe.language.loader import Files
from sidelobe.language.model import Formula, Spec

CORE = ("RS.1813-2", "SA.509-3", "S.1855-0", "S.580-6", "S.465-6", "AP7")
SECONDS_EACH = 20

_TOKEN = re.compile(r"(?<![\w.])\d+\.?\d*|(?<=\de)-|<=|>=|[-+*/^<>]|\b(?:min|max|sin|cos)\b")
_SWAPS = {
    "+": ["-"],
    "-": ["+"],
    "*": ["/"],
    "/": ["*"],
    "^": ["*"],
    "min": ["max"],
    "max": ["min"],
    "sin": ["cos"],
    "cos": ["sin"],
}
_SWAPS |= {"<": ["<=", ">"], "<=": ["<", ">="], ">": [">=", "<"], ">=": [">", "<="]}


@dataclass(frozen=True)
class Mutant:
    path: str
    line: int
    old: str
    new: str
    text: str
    is_scope: bool

    def __str__(self) -> str:
        return f"{self.path.rpartition('/')[2]}:{self.line}: {self.old}  ->  {self.new}"

    def spec(self) -> Spec | None:
        """None if the change is refused at loading."""
        try:
            return Files().from_text(self.text, self.path)
        except SpecError:
            return None


def _formulas(spec: Spec) -> dict[Formula, bool]:
    """Each formula that the text gives, and whether it is a scope rule."""
    found: dict[Formula, bool] = {}
    for definition in spec.patterns.values():
        own = [*definition.gain_formulas(), *(s.range.formula for s in definition.segments() if s.range)]
        own += [f for item in definition.derived.values() for f in item.formulas()]
        own += [f for parameter in definition.parameters.values() for f in parameter.estimates if f.ref]
        own += [f for use in definition.uses() for f in use.replacing.values()]
        rule = definition.acceptance
        own += [f for f in definition.conditions() if not rule or f is not rule.when]
        found |= {formula: any(formula is r.require for r in definition.scope) for formula in own}
    return found


def mutants(spec: Spec) -> Iterator[Mutant]:
    lines = spec.text.split("\n")
    for formula, is_scope in sorted(_formulas(spec).items(), key=lambda item: item[0].place.line):
        row, column = formula.place.line - 1, formula.place.column - 1
        for token in _TOKEN.finditer(formula.text):
            # A number rises by one in its last digit: the smallest slip that a typist can make.
            last_digit = Decimal(1).scaleb(-len(token[0].partition(".")[2]))
            for other in _SWAPS.get(token[0]) or [str(Decimal(token[0]) + last_digit)]:
                changed = formula.text[: token.start()] + other + formula.text[token.end() :]
                line = lines[row][:column] + changed + lines[row][column + len(formula.text) :]
                yield Mutant(
                    spec.path,
                    row + 1,
                    formula.text,
                    changed,
                    "\n".join([*lines[:row], line, *lines[row + 1 :]]),
                    is_scope,
                )


def _refuted_by_proofs(spec: Spec, names: list[str], with_examples: bool) -> bool:
    """Without its examples, the search also loses the typical antennas that it tries first."""
    if not with_examples:
        spec = replace(spec, patterns={name: replace(d, examples=()) for name, d in spec.patterns.items()})
    deadline = time.monotonic() + SECONDS_EACH
    runs = (PatternCheck(Pattern(spec, name), TOLERANCE, deadline) for name in names)
    return any(obligation.outcome == REFUTED for run in runs for obligation in run.result().obligations)


def judge(mutant: Mutant, skip_proofs: bool = False) -> tuple[bool, bool, bool]:
    """Whether it changes a gain, and whether `check` catches it with the examples and without them."""
    original, spec = Files().open(mutant.path)[0], mutant.spec()
    if spec is None:
        return True, True, True
    sides = {
        name: ((original, original.patterns[name]), (spec, spec.patterns[name])) for name in spec.patterns
    }
    names = [name for name, pair in sides.items() if any(c.weight == MEANING for c in PatternChanges(*pair))]
    by_examples = any(
        o.verdict == REFUTED for name in names for o in example_obligations(Pattern(spec, name))
    )
    by_proofs = not (skip_proofs and by_examples) and _refuted_by_proofs(spec, names, with_examples=False)
    effects = (search_effect(Pattern(original, name), Pattern(spec, name), name) for name in names)
    changes_gain = by_examples or any(not effect.is_none for effect in effects)
    return (
        changes_gain,
        by_examples or by_proofs or _refuted_by_proofs(spec, names, with_examples=True),
        by_proofs,
    )


def check_run(names: list[str], skip_proofs: bool) -> bool:
    totals = [0, 0, 0, 0]
    print("spec          mutants  change a gain  caught  caught without examples")
    with ProcessPoolExecutor() as pool:
        for name in names:
            # A scope rule decides which antennas are refused, not what gain any has.
            own = [mutant for mutant in mutants(Files().open(name)[0]) if not mutant.is_scope]
            results = list(pool.map(functools.partial(judge, skip_proofs=skip_proofs), own))
            real = [result for result in results if result[0]]
            counts = [len(own), len(real), sum(r[1] for r in real), sum(r[2] for r in real)]
            totals = [a + b for a, b in zip(totals, counts, strict=True)]
            last = "" if skip_proofs else counts[3]
            print(f"{name:<14}{counts[0]:>7}{counts[1]:>15}{counts[2]:>8}{last:>25}", flush=True)
            for mutant, (changes_gain, is_caught, _) in zip(own, results, strict=True):
                if not is_caught:
                    print(f"  {'MISSED' if changes_gain else 'no gain changed:'} {mutant}", flush=True)
    without = "" if skip_proofs else f", and {totals[3]} ({totals[3] / totals[1]:.1%}) without the examples"
    print(
        f"Of {totals[0]} mutants, {totals[1]} change a gain; "
        f"{totals[2]} ({totals[2] / totals[1]:.1%}) are caught{without}."
    )
    return totals[2] == totals[1]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("specs", nargs="*", default=CORE, help="by default, the six core specs")
    parser.add_argument("--quick", action="store_true", help="skip the count without examples")
    arguments = parser.parse_args()
    return int(not check_run(list(arguments.specs), arguments.quick))


if __name__ == "__main__":
    sys.exit(main())
