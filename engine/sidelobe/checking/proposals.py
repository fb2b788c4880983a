"""The line that would declare a step or a jump. It is tried on every antenna that the claims were about."""

from __future__ import annotations

import collections
import math
from collections.abc import Iterator
from dataclasses import replace

from sidelobe.checking.claims import Claim
from sidelobe.checking.continuity import outside
from sidelobe.checking.prover import Prover
from sidelobe.checking.report import REFUTED, Obligation
from sidelobe.checking.solver import MAX_BOXES
from sidelobe.language.model import STEP_PRECISION
from sidelobe.maths.expressions import exact
from sidelobe.probing.subject import JUMP

# A bound beyond this tells a reader nothing, and is written only for want of another.
_LARGEST_USEFUL = 500
_ROUND = [float(f"{digit}e{power}") for power in range(-3, 3) for digit in (1, 2, 5)] + [1e3, 1e6, 1e12, 1e30]
_RUNGS = sorted([0.0, *_ROUND, *(-rung for rung in _ROUND)])

Asked = list[tuple[Prover, Claim]]


class Proposals:
    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self._asked: dict[object, Asked] = collections.defaultdict(list)
        self._undeclared: dict[object, Claim] = {}

    def note(self, prover: Prover, claim: Claim) -> None:
        if claim.sizes:
            self._asked[_site(claim)].append((prover, claim))
            if claim.step is None:
                self._undeclared[claim.kind, claim.place] = claim

    def added_to(self, obligations: list[Obligation]) -> Iterator[Obligation]:
        """The same results, with the line to paste in the remedy of each undeclared step."""
        claims = [self._undeclared.get((o.kind, o.place)) if o.remedy else None for o in obligations]
        seen: dict[object, list[float]] = collections.defaultdict(list)
        for found, claim in zip(obligations, claims, strict=True):
            if claim and found.step is not None:
                seen[_site(claim)].append(found.step)
        sizes = {site: self._sizes(self._asked[site], steps) for site, steps in seen.items()}
        for found, claim in zip(obligations, claims, strict=True):
            if claim and found.step is not None and sizes[_site(claim)]:
                yield replace(found, remedy=_remedy(claim, sizes[_site(claim)]))
            elif claim and found.step is None and found.verdict == REFUTED:
                yield replace(found, remedy="correct the formulas, or give each a finite value at the join")
            else:
                yield found

    def _sizes(self, asked: Asked, seen: list[float]) -> str:
        size, margin = _as_size(seen[0])
        if all(abs(step - float(size)) <= margin for step in seen):
            _, other = _try(asked, float(size) - margin, float(size) + margin)
            if other is None:
                return f"size: {size}"
            seen = [*seen, other]
        bounds = {"at_least": self._bound(asked, seen, -1), "at_most": self._bound(asked, seen, 1)}
        finite = {key: found for key, found in bounds.items() if math.isfinite(found[1])}
        # Samples seldom find the largest step, but they do tell its sign.
        sure = {key: found for key, found in finite.items() if found[0] or found[1] == 0} or finite
        useful = {key: found for key, found in sure.items() if abs(found[1]) <= _LARGEST_USEFUL} or sure
        return ", ".join(f"{key}: {bound + 0.0:g}" for key, (_, bound) in useful.items())

    def _bound(self, asked: Asked, seen: list[float], side: int) -> tuple[bool, float]:
        """Whether it is proved, and a round number that no step passes, upwards (1) or downwards (-1)."""
        reached = max(side * step for step in seen if not math.isnan(step))
        rungs, unrefuted, stride = [rung for rung in _RUNGS if rung >= reached - 1e-9], math.inf, -2
        while rungs:
            rung = rungs[0]
            limit = side * (rung + self.tolerance)
            is_proved, other = _try(asked, *((None, limit) if side > 0 else (limit, None)))
            if is_proved:
                return True, side * rung
            unrefuted = math.inf if other is not None else 0.0 if rung == 0 else min(unrefuted, rung)
            reached = reached if other is None else max(reached, side * other)
            # Ever longer strides keep the tries few, but never pass the bound that tells the sign.
            stride += 1
            rungs = [r for i, r in enumerate(rungs) if r > rung and r >= reached and (i >= stride or r == 0)]
            if other is None:
                # A try that decides nothing is slow, and its neighbours would fare no better.
                rungs = [r for r in rungs if r == 0]
        return False, side * unrefuted


def _site(claim: Claim) -> object:
    """Equal for the claims that one line would declare."""
    return claim.kind, claim.at or claim.place


def _try(asked: Asked, lowest: float | None, highest: float | None) -> tuple[bool, float | None]:
    """Whether every step is proved to lie within these sizes, and the size of one that does not."""
    low, high = (None if size is None else exact(size) for size in (lowest, highest))
    is_proved = True
    for prover, claim in asked:
        finite = [event for event in claim.sizes if event.step is not None]
        finding = prover.find(outside(finite, low, high), MAX_BOXES // 80)
        if finding.witness is not None and finding.event and finding.event.step is not None:
            return False, prover.evaluate(finding.event.step, finding.witness)
        is_proved &= finding.is_impossible
    return is_proved, None


def _as_size(step: float) -> tuple[str, float]:
    """The step in few digits, and how far a step may lie from a size that is written so."""
    decimals = 3 if abs(step) >= 0.001 else 1 - math.floor(math.log10(abs(step) or 1))
    # On a tie, rounding error would decide whether the size holds.
    decimals += abs(step - round(step, decimals)) > 0.49 * 10**-decimals
    return f"{step:.{decimals}f}".rstrip("0").rstrip("."), min(STEP_PRECISION, 0.5 * 10**-decimals)


def _remedy(claim: Claim, sizes: str) -> str:
    noun, owner = ("jump", "case") if claim.kind == JUMP else ("step", "segment")
    if claim.at:
        at = f'"{claim.at}"' if "," in claim.at else claim.at
        where, line = "the pattern's `steps`", f"- {{at: {at}, {sizes}, why: as printed}}"
    else:
        where, line = f"this {owner}", f"step: {{{sizes}, why: as printed}}"
    return f"correct the formulas; if the text has this {noun}, add this to {where}, and say why:\n    {line}"
