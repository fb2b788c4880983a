"""Holds `check` and `diff` to random specs whose answers are known.

    PYTHONPATH=tools python -m random_specs --count 2000 --jobs 2
    PYTHONPATH=tools python -m random_specs --format 2 --count 400 --rotate
    PYTHONPATH=tools python -m random_specs --first 17 --count 1 --keep all --write FOLDER

The exit status is 1 if a fault passes, a sound spec is refuted, a change is "the same", or anything crashes.
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from random_specs.trials import FAMILIES, make_trial
from random_specs.verdicts import OUTCOMES, RIGHT, Result, run_trial


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be 1 or more")
    return int(text)


def parse_arguments(words: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "random_specs", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--count", type=positive, default=100, help="how many seeds (100)")
    parser.add_argument("--first", type=int, default=0, help="the first seed (0)")
    parser.add_argument("--format", type=int, choices=(1, 2), default=1, help="of the specs (1)")
    parser.add_argument("--jobs", type=positive, default=1, help="how many processes (1)")
    parser.add_argument("--only", nargs="+", choices=FAMILIES, default=list(FAMILIES), help="which trials")
    parser.add_argument("--rotate", action="store_true", help="one trial for each seed, in rotation")
    parser.add_argument("--write", type=Path, metavar="FOLDER", help="where to write the trials' files")
    parser.add_argument(
        "--keep", choices=("listed", "all"), default="listed", help="write those that were not right, or all"
    )
    return parser.parse_args(words)


def run(tasks: list[tuple[int, str, int]], jobs: int) -> Iterator[Result]:
    if jobs == 1:
        yield from (run_trial(*task) for task in tasks)
        return
    with ProcessPoolExecutor(jobs) as pool:
        yield from pool.map(run_trial, *zip(*tasks, strict=True))


def table(results: list[Result]) -> str:
    """The outcomes by kind, and again by the antennas for which a fault or change shows."""
    lines = []
    for family in FAMILIES:
        rows: dict[tuple[int, str], Counter[str]] = defaultdict(Counter)
        own = [result for result in results if result.family == family]
        for result in own:
            rows[0, result.kind][result.outcome] += 1
            rows[2, "all"][result.outcome] += 1
            if result.where:
                rows[1, f"(for {result.where})"][result.outcome] += 1
        if own:
            title = f"{family}, {sum(result.seconds for result in own) / len(own):.2f} s of CPU each"
            lines += ["", f"{title:<38}" + "".join(f"{name:>13}" for name in ("tried", *OUTCOMES))]
        for (_, name), counts in sorted(rows.items()):
            cells = (counts.total(), *(counts[outcome] for outcome in OUTCOMES))
            lines.append(f"  {name:<36}" + "".join(f"{cell:>13}" for cell in cells))
    return "\n".join(lines)


def main(words: list[str] | None = None) -> int:
    options = parse_arguments(words)
    tasks = [
        (seed, family, options.format)
        for seed in range(options.first, options.first + options.count)
        for family in ([options.only[seed % len(options.only)]] if options.rotate else options.only)
    ]
    results = []
    for result in run(tasks, options.jobs):
        results.append(result)
        if result.outcome != RIGHT:
            parts = (result.family, result.kind, result.where, result.detail)
            print(f"seed {result.seed}, {result.outcome}: {'; '.join(filter(None, parts))}", flush=True)
        if options.write and (options.keep == "all" or result.outcome != RIGHT):
            trial = make_trial(result.seed, result.family, options.format)
            trial.write(options.write / f"{result.seed}-{result.family}")
    print(table(results))
    return int(any(result.fails for result in results))


if __name__ == "__main__":
    sys.exit(main())
