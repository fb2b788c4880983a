"""Judges simulated noisy cuts against S.580, and prints how the verdicts compare with the truth.

    python tools/simulate_cuts.py [--cuts 1000] [--seed 0] [--lobes-stop] [--just-failing] [--smoothed]

The fields are aperture integrals, and the noise is complex and Gaussian. The truth is counted here, on the
same cut without noise, with scipy's peak finder and the limit written out. It uses nothing of Sidelobe.
The exit status is 1 if a failing dish complies, or if too few clear cases get the true verdict.
"""

from __future__ import annotations

import argparse
import itertools
import math
import sys
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, signal, special

import sidelobe

Floats = NDArray[np.float64]
Field = NDArray[np.complex128]

# The noise floor's distance under the lowest limit in the cut, in dB.
CLEARANCES = (40, 24, 18, 12, 6, 0, -6)
GOOD_CLEARANCE = 12
# The share of clear cases that should get the true verdict with a good clearance.
TARGET = 0.98


class Dish(NamedTuple):
    """A cut as the positioner records it. `field` is the square root of the gain."""

    size: float
    angles: Floats
    field: Field


class Trial(NamedTuple):
    number: int
    clearance: float
    lobes: int
    exceeding: int
    verdict: bool | None
    floor_error: float | None

    @property
    def truth(self) -> bool:
        return 10 * self.exceeding <= self.lobes

    @property
    def is_clear(self) -> bool:
        """Not within two lobes of the threshold."""
        return abs(10 * self.exceeding - self.lobes) > 20


def limit_at(angles: Floats, size: float) -> Floats:
    """S.580-6, recommends 1 and Note 5. NaN outside the range of the 90% rule."""
    phi = np.maximum(abs(angles), 1e-9)
    limit = np.where(phi <= 20, 29 - 25 * np.log10(phi), -3.5)
    return np.where((phi >= max(1, 100 / size)) & (phi <= 26.3), limit, np.nan)


def aperture_field(random: np.random.Generator, size: float, sines: Floats) -> Field:
    """The Hankel transform of a tapered, blocked and defocused circular aperture."""
    pedestal, order = 10 ** (-random.uniform(6, 22) / 20), random.choice([1, 2])
    blocked, defocus = random.choice([0, 0.05, 0.1]), random.choice([0, 0, 0.3, 0.8])
    nodes, weights = special.roots_legendre(int(size * 0.6) + 40)
    radii = blocked + (nodes + 1) / 2 * (1 - blocked)
    weights = weights * (1 - blocked) * radii
    light = (pedestal + (1 - pedestal) * (1 - radii**2) ** order) * np.exp(1j * defocus * radii**2)
    field = special.j0(np.pi * size * np.outer(sines, radii)) @ (light * weights)
    spillover = random.uniform(0.7, 0.9)
    return np.asarray(np.pi * size * field * math.sqrt(spillover / (abs(light) ** 2 @ weights)))


def scattered_field(random: np.random.Generator, size: float, angles: Floats) -> Field:
    """Beams from small parts of the aperture. One makes a smooth shoulder; two at the rim make lobes."""
    sines, field = np.sin(np.radians(angles)), np.zeros(len(angles), dtype=complex)
    for _ in range(random.integers(0, 3)):
        centre, width = random.uniform(2, 0.8 * angles.max()), random.uniform(0.8, 4.5)
        level = 29 - 25 * math.log10(centre) + random.uniform(-5, 8)
        sides = [(1,), (-1,), (1, -1)][random.integers(3)]
        beam = 10 ** (level / 20) * sum(np.exp(-(((angles - s * centre) / width) ** 2)) for s in sides)
        fringes = np.cos(np.pi * size * sines * random.uniform(0.93, 1)) if random.random() < 0.6 else 1
        field += beam * fringes * np.exp(2j * np.pi * random.random())
    return field


def rough_field(random: np.random.Generator, size: float, sines: Floats) -> Field:
    """Scatter from a surface with random errors, whose lobes are irregular and fewer."""
    places = np.linspace(-0.5, 0.5, int(2 * size))
    errors = ndimage.gaussian_filter1d(random.normal(size=len(places)), random.uniform(0.5, 3))
    errors *= np.sqrt(1 - 4 * places**2) / np.linalg.norm(errors)
    level = random.uniform(-18, -2)
    return np.asarray(10 ** (level / 20) * 1j * np.exp(2j * np.pi * size * np.outer(sines, places)) @ errors)


def draw_dish(random: np.random.Generator) -> Dish:
    size = round(math.exp(random.uniform(math.log(55), math.log(320))), 1)
    spacing = math.degrees(1 / size)
    step = math.floor(1000 * spacing / math.exp(random.uniform(math.log(3.2), math.log(30)))) / 1000
    count = int(random.choice([12, 20, 26.3, 30]) / step)
    angles = np.round(np.arange(-count, count + 1, dtype=np.float64) * step, 3)
    true_angles = angles - spacing * random.uniform(-0.25, 0.25) * (random.random() < 0.5)
    sines = np.sin(np.radians(true_angles))
    field = aperture_field(random, size, sines) + scattered_field(random, size, true_angles)
    if random.random() < 0.15:
        field += rough_field(random, size, sines)
    return Dish(size, angles, field)


def with_lobes_stopped(random: np.random.Generator, dish: Dish) -> Dish:
    """The lobes die away into a faint, smooth field, so that noise hides none where many could be."""
    stop, steepness = random.uniform(0.25, 0.7) * dish.angles.max(), random.choice([2, 4, 12])
    fading = np.exp(-((abs(dish.angles) / stop) ** steepness))
    return dish._replace(field=dish.field * fading + 1j * 10 ** (random.uniform(-50, -22) / 20))


def true_count(dish: Dish) -> tuple[int, int]:
    """The lobes in the rule's range and those over the limit, by the rules of docs/measured.md."""
    levels, limits = 20 * np.log10(abs(dish.field)), limit_at(dish.angles, dish.size)
    spacing = math.degrees(1 / dish.size)
    peaks = dish.angles[[p for p in signal.find_peaks(levels, prominence=2)[0] if np.isfinite(limits[p])]]
    over_peaks, peakless = set(), 0
    for (stretch,) in ndimage.find_objects(ndimage.label(levels > limits)[0]):
        start, end = dish.angles[stretch][[0, -1]]
        own = peaks[(peaks >= start) & (peaks <= end)]
        if not own.size:
            own = peaks[(peaks > start - spacing / 2) & (peaks < end + spacing / 2)][:1]
        over_peaks |= set(own.tolist())
        peakless += max(0, max(1, math.ceil((end - start) / spacing - 0.25)) - len(own))
    return len(peaks) + peakless, len(over_peaks) + peakless


def measure(random: np.random.Generator, dish: Dish, floor: float) -> Floats:
    """The levels in dBi, to 0.01 dB, with receiver noise of this mean power."""
    noise = random.normal(size=(len(dish.angles), 2)) @ [1, 1j] * math.sqrt(10 ** (floor / 10) / 2)
    return np.asarray((20 * np.log10(abs(dish.field + noise))).round(2))


def just_failing(random: np.random.Generator, do_lobes_stop: bool) -> Dish:
    """A dish that one exceeding lobe fewer would pass, found by raising or lowering its side lobes."""
    while True:
        drawn = draw_dish(random)
        for _ in range(12):
            dish = with_lobes_stopped(random, drawn) if do_lobes_stop else drawn
            change = random.uniform(-2, 3) * (1 - np.exp(-((dish.angles / 1.5) ** 2)))
            dish = dish._replace(field=dish.field * 10 ** (change / 20))
            lobes, exceeding = true_count(dish)
            if 0 < 10 * exceeding - lobes <= 10:
                return dish


def trial(
    seed: int,
    number: int,
    do_lobes_stop: bool = False,
    is_just_failing: bool = False,
    is_smoothed: bool = False,
) -> Trial:
    random = np.random.default_rng([seed, number])
    if is_just_failing:
        dish = just_failing(random, do_lobes_stop)
    else:
        dish = with_lobes_stopped(random, draw_dish(random)) if do_lobes_stop else draw_dish(random)
    band = number % (len(CLEARANCES) - 1)
    clearance = random.uniform(CLEARANCES[band + 1], CLEARANCES[band])
    floor = np.nanmin(limit_at(dish.angles, dish.size)) - clearance
    levels = measure(random, dish, floor)
    if is_smoothed:
        levels = 10 * np.log10(ndimage.convolve1d(10 ** (levels / 10), np.ones(3) / 3))
    options: dict[str, Any] = {}
    if random.random() < 0.5:
        levels, options = levels - levels.max(), {"peak_gain": 20 * np.log10(abs(dish.field).max())}
    antenna = sidelobe.load("S.580-6").bind(D_over_lambda=dish.size)
    report = sidelobe.comply(antenna, dish.angles, levels, **options)
    found = report.to_dict()["cuts"][0].get("noise", {}).get("floor")
    return Trial(number, clearance, *true_count(dish), report.complies, found and found - floor)


def false_passes(trials: Sequence[Trial]) -> list[Trial]:
    return [t for t in trials if t.verdict and not t.truth]


def agreement(trials: Sequence[Trial]) -> tuple[int, int]:
    """Of the clear cases, how many get the true verdict, and how many there are."""
    clear = [t for t in trials if t.is_clear]
    return sum(t.verdict == t.truth for t in clear), len(clear)


def table(trials: Sequence[Trial]) -> Iterator[str]:
    yield (
        '| Floor under the limit | Cuts | Truly fail | False "Complies" | False "Does not comply" '
        "| Cannot be judged | Clear cases right |"
    )
    yield "|---|--:|--:|--:|--:|--:|--:|"
    bands = [(f"{low} to {high} dB", low, high) for high, low in itertools.pairwise(CLEARANCES)]
    for name, low, high in [*bands, (f"{GOOD_CLEARANCE} dB or more", GOOD_CLEARANCE, math.inf)]:
        band = [t for t in trials if low <= t.clearance < high]
        right, clear = agreement(band)
        cells = [
            name.replace("-", "−"),
            len(band),
            sum(not t.truth for t in band),
            len(false_passes(band)),
            sum(t.truth and t.verdict is False for t in band),
            sum(t.verdict is None for t in band),
            f"{right} of {clear} ({right / max(clear, 1):.1%})",
        ]
        yield "| " + " | ".join(map(str, cells)) + " |"


def shortfall(trials: Sequence[Trial]) -> tuple[int, int]:
    """How many more clear cases the target needs, and how many there are with a good clearance."""
    right, clear = agreement([t for t in trials if t.clearance >= GOOD_CLEARANCE])
    return math.ceil(round(TARGET * clear, 6)) - right, clear


def against_target(trials: Sequence[Trial]) -> str:
    short, clear = shortfall(trials)
    outcome = (
        f"is missed by {short} of {clear} clear cases" if short > 0 else "is met" if clear else "is untried"
    )
    return f"The target of {TARGET:.0%} right, at {GOOD_CLEARANCE} dB or more, {outcome}."


def main() -> int:
    parser = argparse.ArgumentParser(description="Judge simulated noisy cuts, and compare with the truth.")
    parser.add_argument("--cuts", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--lobes-stop", action="store_true", help="dishes with no lobes under the floor")
    parser.add_argument("--just-failing", action="store_true", help="dishes that fail by one lobe at most")
    parser.add_argument("--smoothed", action="store_true", help="average the power over three samples")
    arguments = parser.parse_args()
    hardships = arguments.lobes_stop, arguments.just_failing, arguments.smoothed
    trials = [trial(arguments.seed, number, *hardships) for number in range(arguments.cuts)]
    print("\n".join(table(trials)))
    if errors := [t.floor_error for t in trials if t.floor_error is not None]:
        low, high = np.quantile(errors, [0.05, 0.95])
        print(f"\nNine in ten of {len(errors)} floors are found within {low:+.1f} to {high:+.1f} dB.")
    if not any(hardships):
        print(against_target(trials))
    for wrong in false_passes(trials):
        print(f'False "Complies": {wrong}')
    return int(bool(false_passes(trials)) or (not any(hardships) and shortfall(trials)[0] > 0))


if __name__ == "__main__":
    sys.exit(main())
