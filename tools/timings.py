"""The measurements behind tools/benchmark.py. Every contender's result is first held against Sidelobe's."""

from __future__ import annotations

import argparse
import functools
import os
import platform
import subprocess
import sys
import tracemalloc
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

import baselines
import sidelobe
from racing import RANDOM, Call, race
from sidelobe.api.objects import core_of
from sidelobe.evaluate.blocks import thread_count
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.conditions import Condition, all_of
from sidelobe.maths.expressions import Largest, Log10, Smallest
from study_timings import print_study_table

CASES: dict[str, tuple[Callable[..., baselines.Forms], dict[str, Any]]] = {
    "F.699-8": (baselines.f699, {"D": 3.0, "f": 15.0, "G_max": 51.0}),
    "RS.1813-2/average": (baselines.rs1813, {"D": 2.2, "f": 23.8}),
    "RS.1813-2/average-elliptical": (baselines.rs1813_elliptical, {"D_max": 2.2, "D_min": 1.5, "f": 23.8}),
    "SA.509-3/single": (baselines.sa509, {"D": 34.0, "f": 8.4, "eta": 0.7}),
    "S.580-6": (baselines.s580, {"D": 2.4, "f": 14.25}),
    "S.1855-0/circular": (baselines.s1855, {"D": 2.4, "f": 14.25}),
    "S.1855-0/elliptical": (baselines.s1855_elliptical, {"D_GSO": 2.4, "D_eq": 2.0, "f": 14.25}),
}


def on_one_thread(call: Call) -> Call:
    def limited() -> Any:
        before, os.environ["SIDELOBE_THREADS"] = os.environ.get("SIDELOBE_THREADS", ""), "1"
        try:
            return call()
        finally:
            os.environ["SIDELOBE_THREADS"] = before

    return limited


def lambdified(antenna: sidelobe.Antenna, angles: list[str]) -> Callable[..., Any]:
    """A plain lambdify of the same pattern as one Piecewise."""
    binding = core_of(antenna).binding
    values, varying = binding.at({}), {ALONG.name, *angles}

    def plain(expr: Any) -> Any:
        expr = expr.xreplace({symbol: meaning(symbol) for symbol in expr.free_symbols})
        expr = expr.replace(Log10, lambda x: sympy.log(x, 10))
        for ours, theirs in ((Largest, sympy.Max), (Smallest, sympy.Min)):
            expr = expr.replace(ours, functools.partial(theirs, evaluate=False))
        return expr

    def meaning(symbol: Any) -> Any:
        if not binding.instance.reach([symbol.name]) & varying:
            return sympy.Float(values[symbol.name], 17)
        if symbol.name in varying:
            return symbol
        options = binding.instance.quantities[symbol.name].options
        return sympy.Piecewise(*((plain(option.value), holds(option.when)) for option in options))

    def holds(condition: Condition) -> Any:
        tests = (
            [(sympy.Lt if c.is_strict else sympy.Le)(plain(c.low), plain(c.high)) for c in part]
            for part in condition
        )
        return sympy.Or(*(sympy.And(*test) for test in tests))

    rows = [
        (
            plain(sympy.nan if b.piece.gain is None else b.piece.gain),
            holds(all_of(b.piece.guard, *((s.contains(),) for s in b.piece.spans))),
        )
        for b in binding.branches
    ]
    pieces = sympy.Piecewise(*rows)
    function: Callable[..., Any] = sympy.lambdify([ALONG, *map(sympy.Symbol, angles)], pieces, "numpy")
    return function


def pycraf_call(phi: Any, D: Any, f: float, G_max: Any) -> Call:
    from astropy import units
    from pycraf import antenna, conversions

    arguments = phi * units.deg, D * units.m, baselines.LIGHT / f * units.m, G_max * conversions.dBi
    return lambda: antenna.fl_pattern(*arguments).value


def directions(name: str, size: int, is_crowded: bool = False) -> tuple[Any, dict[str, Any]]:
    """Random over 0 to 180°, or crowded: half within 1.4° of the boresight."""
    phi = np.minimum(RANDOM.exponential(2.0, size), 180) if is_crowded else RANDOM.uniform(0, 180, size)
    return phi, {
        angle: RANDOM.uniform(0, 360, size) for angle in sidelobe.load(name).angles if "elliptical" in name
    }


def array_row(name: str, size: int, is_crowded: bool, rounds: int) -> dict[str, float]:
    baseline, values = CASES[name]
    antenna, (phi, angles) = sidelobe.load(name).bind(**values), directions(name, size, is_crowded)
    own = functools.partial(antenna.gain, phi, **angles)
    calls: dict[str, Call] = {
        "Sidelobe": own,
        "masks": functools.partial(baseline(**values)[0], phi, **angles),
        "lambdify": functools.partial(lambdified(antenna, list(angles)), phi, *angles.values()),
        "log10": functools.partial(np.log10, phi),
    }
    calls |= {"pycraf": pycraf_call(phi, **values)} if name == "F.699-8" else {}
    calls |= {"one thread": on_one_thread(own)} if size > 1000 else {}
    return race(calls, rounds if size > 1000 else 15, 1 if size > 1000 else 100)


def per_antenna_row(name: str, size: int, rounds: int) -> dict[str, float]:
    """Binding is timed too, as the baseline also works out each antenna's constants."""
    baseline, values = CASES[name]
    pattern, (phi, angles), scale = sidelobe.load(name), directions(name, size), RANDOM.uniform(1, 1.2, size)
    first = next(iter(values))
    values = (
        values
        | {first: values[first] * scale}
        | ({"G_max": values["G_max"] + 20 * np.log10(scale)} if "G_max" in values else {})
    )
    calls: dict[str, Call] = {
        "Sidelobe": lambda: pattern.bind(**values).gain(phi, **angles),
        "masks": lambda: baseline(**values)[0](phi, **angles),
        "log10": functools.partial(np.log10, phi),
    }
    return race(calls | ({"pycraf": pycraf_call(phi, **values)} if name == "F.699-8" else {}), rounds)


def float_row(name: str) -> dict[str, float]:
    baseline, values = CASES[name]
    gain, chain = sidelobe.load(name).bind(**values).gain, baseline(**values)[1]
    phi, angles = directions(name, 2000)
    rows = list(zip(phi.tolist(), *(angle.tolist() for angle in angles.values()), strict=True))
    loops: dict[tuple[str, ...], Call] = {
        (): lambda: [gain(x) for (x,) in rows],
        ("alpha",): lambda: [gain(x, alpha=y) for x, y in rows],
        ("theta",): lambda: [gain(x, theta=y) for x, y in rows],
    }
    plain: Call = (
        (lambda: [chain(x, y) for x, y in rows]) if angles else (lambda: [chain(x) for (x,) in rows])
    )
    return {
        key: seconds / len(rows)
        for key, seconds in race({"Sidelobe": loops[tuple(angles)], "if chain": plain}, 25).items()
    }


def print_table(title: str, row_of: Callable[[str], dict[str, float]], unit: str, scale: float) -> None:
    rows = {name: row_of(name) for name in CASES}
    columns = [key for key in rows["F.699-8"] if key != "Sidelobe"]
    print(
        f"\n### {title}\n\n| Pattern | Sidelobe, "
        f"{unit} | {' | '.join(columns)} |\n|---|{'--:|' * (len(columns) + 1)}"
    )
    for name, row in rows.items():
        ratios = [f"{row[key] / row['Sidelobe']:.2f}" if key in row else "" for key in columns]
        print(f"| {name} | {row['Sidelobe'] * scale:.3g} | {' | '.join(ratios)} |", flush=True)


def print_memory(size: int) -> None:
    print(
        f"\n### {10 * size:,} directions through `gain_towards`\n\n| Pattern | Memory beyond the output, "
        f"MB | Time over that of a tenth |\n|---|--:|--:|"
    )
    azimuth, elevation = RANDOM.uniform(0, 360, 10 * size), RANDOM.uniform(-90, 90, 10 * size)
    for name in ("F.699-8", "RS.1813-2/average-elliptical"):
        towards = functools.partial(
            sidelobe.load(name).bind(**CASES[name][1]).gain_towards, pointing=(10, 20)
        )
        tenth = functools.partial(towards, azimuth[:size], elevation[:size])
        whole = functools.partial(towards, azimuth, elevation)
        seconds = [race({"Sidelobe": call}, 3)["Sidelobe"] for call in (tenth, whole)]
        tracemalloc.start()
        extra = -np.asarray(whole()).nbytes + tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"| {name} | {extra / 1e6:.1f} | {seconds[1] / seconds[0]:.1f} |")


def print_cold_start() -> None:
    commands = {
        "Sidelobe": ["-m", "sidelobe", "gain", "S.580-6", "D=2.4", "f=14.25"],
        "pycraf": ["-c", "import pycraf.antenna"],
    }

    def launch(words: list[str]) -> int:
        return subprocess.run([sys.executable, *words], capture_output=True, check=True).returncode

    seconds = race({name: functools.partial(launch, words) for name, words in commands.items()}, 5)
    print(
        f"\n### A cold process\n\n`sidelobe gain` takes {seconds['Sidelobe']:.2f} s; "
        f"`import pycraf.antenna` takes {seconds['pycraf'] / seconds['Sidelobe']:.2f} times that."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="use a tenth of the angles")
    parser.add_argument("--study", action="store_true", help="time only a study's work")
    options = parser.parse_args()
    size, rounds = (10**6, 3) if options.quick else (10**7, 5)
    warnings.simplefilter("ignore")
    print(
        f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}, "
        f"{thread_count()} threads"
    )
    print_study_table(size // 10, 2 * rounds)
    if options.study:
        return
    print_table(f"{size:,} random angles", lambda name: array_row(name, size, False, rounds), "ms", 1e3)
    print_table(
        f"{size:,} angles crowded near the main beam",
        lambda name: array_row(name, size, True, rounds),
        "ms",
        1e3,
    )
    print_table("1,000 random angles", lambda name: array_row(name, 1000, False, rounds), "µs", 1e6)
    print_table(
        "1,000 angles crowded near the main beam", lambda name: array_row(name, 1000, True, rounds), "µs", 1e6
    )
    print_table("One float", float_row, "ns", 1e9)
    print_table(
        f"{size // 10:,} antennas, one for each angle",
        lambda name: per_antenna_row(name, size // 10, 2 * rounds),
        "ms",
        1e3,
    )
    print_memory(size)
    print_cold_start()


if __name__ == "__main__":
    main()
