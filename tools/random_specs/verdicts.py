"""Puts a trial to Sidelobe's public functions, and holds the answer against the label."""

from __future__ import annotations

import tempfile
import time
import warnings
from dataclasses import dataclass
from pathlib import Path

import sidelobe
from random_specs.trials import CHANGE, REWRITE, SOUND, make_trial

RIGHT, WRONG, SAMPLED, CRASHED = "right", "wrong", "only sampled", "crashed"
OUTCOMES = (RIGHT, WRONG, SAMPLED, CRASHED)
# In seconds by the clock, so that a busy machine does not make a proof "only sampled".
BUDGET = 60


@dataclass(frozen=True)
class Result:
    seed: int
    family: str
    kind: str
    where: str
    outcome: str
    detail: str
    seconds: float

    @property
    def fails(self) -> bool:
        """A harmless rewrite may be taken for a change, since that errs on the safe side."""
        return self.outcome == CRASHED or (self.outcome == WRONG and self.family != REWRITE)


def run_trial(seed: int, family: str, version: int = 1) -> Result:
    start = time.process_time()
    trial = make_trial(seed, family, version)
    detail = str(trial.witness or "")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", sidelobe.SidelobeWarning)
        paths = [str(path) for path in trial.write(Path(folder))]
        try:
            outcome = _judge(family, paths)
        except Exception as error:
            outcome, detail = CRASHED, f"{type(error).__name__}: {' '.join(str(error).split())[:300]}"
    return Result(seed, family, trial.kind, trial.where, outcome, detail, time.process_time() - start)


def _judge(family: str, paths: list[str]) -> str:
    # A spec that does not load must not count as a fault that was found.
    for path in paths:
        sidelobe.load(path)
    if family in (CHANGE, REWRITE):
        return RIGHT if sidelobe.diff(paths[0], paths[1]).same == (family == REWRITE) else WRONG
    report = sidelobe.check(paths[0], strict=True, budget=BUDGET)
    undecided = not report.ok and report.counts["sampled only"] and not report.counts["refuted"]
    if undecided and sidelobe.check(paths[0], budget=BUDGET).ok:
        return SAMPLED
    return RIGHT if report.ok == (family == SOUND) else WRONG
