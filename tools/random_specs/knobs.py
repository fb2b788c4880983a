"""Parameters and second angles, in the many ways that a spec can state them."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from random import Random

from random_specs.binding import Given
from random_specs.draft import Draft, Knob
from random_specs.formulas import number, rounded

# From docs/check.md. Where a range is open-ended or absent, a planted fault lies within these.
GENEROUS: dict[str | None, tuple[float, float]] = {
    "m": (0.001, 1000),
    "m2": (1e-6, 1e6),
    "GHz": (0.01, 3000),
    "MHz": (10, 3000),
    "dBi": (-10, 150),
    "dB": (-100, 150),
    "deg": (1e-6, 360),
    None: (0.001, 1e7),
}
SIGNED = ("dBi", "dB", None)
LIGHT = 0.299792458

ABOVE = ("@ > {a}", "{a} < @", "not @ <= {a}", "@ - {a} > 0", "-@ < -{a}", "2*@ > 2*{a}")
FROM = ("@ >= {a}", "{a} <= @", "not (@ < {a})")
BELOW = ("@ < {b}", "{b} > @", "not @ >= {b}", "@ <= {b}")
BETWEEN = (
    "{a} <= @ <= {b}",
    "{a} < @ < {b}",
    "{a} < @ <= {b}",
    "{b} >= @ >= {a}",
    "@ >= {a} and @ <= {b}",
    "@ < {b} and {a} < @",
    "not (@ < {a} or @ > {b})",
    "(@ - {a})*({b} - @) >= 0",
)
# The range, the values that it is sure to reach, and a formula that relies on it.
IRREGULAR = (
    ("log(@) > 1", 10, 1e7, "log(@ - 10)"),
    ("@^2 < 4", -2, 2, "sqrt(4 - @^2)"),
    ("abs(@) <= 3", -3, 3, "sqrt(@ + 3)"),
    ("sqrt(@) < 5", 0.001, 25, "sqrt(25 - @)"),
    ("1/@ > 0.1", 0.001, 10, "log(@)"),
    ("abs(@ - 50) < 20", 30, 70, "log(@ - 30)"),
    ("exp(@/10) >= 1 and @ < 40", 0.001, 40, "sqrt(@ + 1)"),
    ("-9 <= @ <= -2 or 1 <= @ <= 8", -9, 8, "log(abs(@))"),
    ("@ < 2 or @ > 5", 0.001, 1e7, "log(abs(@ - 3))"),
    ("@ > 0 and not (3 < @ < 4)", 0.001, 1e7, "log(@)"),
)


def _knob(formula: str, low: float, high: float, rng: Random, guarded: str | None = None) -> Knob:
    """A knob whose share is safe for any real value."""
    knob = Knob(formula, low, high, "", guarded and guarded.replace("@", formula))
    start, end = knob.at(0.3), knob.at(0.7)
    size = rounded(max(abs(start), abs(end)), 2)
    smooth = f"1/(1 + ({formula}/{number(size)})^2)"
    clamped = f"min(max(({formula} - {number(start)})/{number(end - start)}, 0), 1)"
    return replace(knob, share=clamped if rng.random() < 0.25 else smooth)


def _interval(rng: Random, unit: str | None) -> tuple[float, float]:
    intervals: list[tuple[float, float]] = [(0.5, 20), (1, 100), (12, 60), (0.1, 0.9), (15, 16)]
    if unit in SIGNED:
        intervals += [(-5, 5), (-40, -15), (-300, -200), (0, 1), (-1, 0), (200, 300)]
    if unit not in ("dBi", "dB", "deg"):
        intervals += [(2e8, 5e9), (1e-9, 4e-8)]
    return rng.choice(intervals)


def _unit(rng: Random) -> str | None:
    return rng.choice([*GENEROUS, None, None, "dBi"])


def between(draft: Draft, rng: Random) -> Knob:
    unit = _unit(rng)
    low, high = _interval(rng, unit)
    a, b = number(low), number(high)
    name = draft.parameter("x", unit=unit, range=rng.choice(BETWEEN).format(a=a, b=b))
    guarded = rng.choice([f"sqrt({name} - {a})", f"sqrt({b} - {name})"])
    return Knob(name, low, high, f"({name} - {a})/{number(high - low)}", guarded)


def open_ended(draft: Draft, rng: Random) -> Knob:
    unit = _unit(rng)
    low, high = GENEROUS[unit]
    end = rng.choice([0, 0, 0, 12, 20, -20 if unit in SIGNED else 15])
    if end > 0 and rng.random() < 0.4:
        name = draft.parameter("x", unit=unit, range=rng.choice(BELOW).format(b=end))
        return _knob(name, low, end, rng, f"sqrt({end} - @)")
    form = rng.choice(ABOVE + FROM)
    name = draft.parameter("x", unit=unit, range=form.format(a=number(end)))
    guarded = f"{'log' if form in ABOVE else 'sqrt'}(@ - {number(end)})"
    return _knob(name, end or max(low, 0), high, rng, guarded)


def irregular(draft: Draft, rng: Random) -> Knob:
    text, low, high, guarded = rng.choice(IRREGULAR)
    return _knob(draft.parameter("x", range=text), low, high, rng, guarded)


def unrestricted(draft: Draft, rng: Random) -> Knob:
    unit = _unit(rng)
    return _knob(draft.parameter("x", unit=unit), *GENEROUS[unit], rng)


def with_bounds(draft: Draft, rng: Random) -> Knob:
    unit = _unit(rng)
    low, high = _interval(rng, unit)
    condition = "@ > 0" if low > 0 and rng.random() < 0.5 else None
    return _knob(draft.parameter("x", unit=unit, range=condition, bounds=[low, high]), low, high, rng)


def with_choices(draft: Draft, rng: Random) -> Knob:
    choices = rng.choice([(-30, -25, -20), (0, 1), (1, 2, 4), (-1, 0, 1), (5, 2e8)])
    name = draft.parameter("level", unit=None if choices[-1] > 99 else "dB", choices=list(choices))
    low, high = choices[0], choices[-1]
    share, guarded = f"({name} - {number(low)})/{number(high - low)}", f"sqrt({name} - {number(low)})"
    return Knob(name, low, high, share, guarded, choices)


def with_default(draft: Draft, rng: Random) -> Knob:
    knob = rng.choice([between, open_ended, unrestricted])(draft, rng)
    default = knob.inside(rng)
    draft.spec["parameters"][knob.formula]["default"] = default
    return replace(knob, default=default)


def scoped(draft: Draft, rng: Random) -> Knob:
    unit = rng.choice(["m", "GHz", "dBi", None])
    low, high = rng.choice([(2, 31), (0.5, 100), (20, 60)])
    name = draft.parameter("x", unit=unit, range=rng.choice(["@ > 0", None]))
    draft.require(rng.choice(BETWEEN).format(a=low, b=high).replace("@", name))
    return _knob(name, low, high, rng, f"sqrt(@ - {low})")


def dish(draft: Draft, rng: Random) -> Knob:
    diameter = draft.parameter("D", unit="m", range="@ > 0")
    frequency = draft.parameter("f", unit="GHz", range="@ > 0")
    wavelength = draft.parameter("wavelength", unit="m", range="@ > 0", equals=f"{LIGHT}/{frequency}")
    ratio = draft.parameter("D_over_lambda", range="@ > 0", equals=f"{diameter}/{wavelength}")

    def ways(value: float, rng: Random) -> Given:
        options: list[Given] = [
            {ratio: value},
            {ratio: value, frequency: 12},
            {diameter: value / 32, wavelength: 1 / 32},
            {diameter: value * LIGHT / 12, frequency: 12},
        ]
        return rng.choice(options)

    formula = rng.choice([ratio, f"({diameter}/{wavelength})"])
    return replace(_knob(formula, 0.1, 1e4, rng, "log(@)"), ways=ways)


def product(draft: Draft, rng: Random) -> Knob:
    width = draft.parameter("width", unit="m", range="0.5 <= @ <= 4")
    height = draft.parameter("height", unit="m", range="1 <= @ <= 2")
    area = draft.parameter("area", unit="m2", range="@ > 0", equals=f"{width}*{height}")

    def ways(value: float, rng: Random) -> Given:
        side = 2 if value > 2 else 1
        return rng.choice([{area: value}, {width: value / side, height: side}, {area: value, height: side}])

    return replace(_knob(area, 0.5, 8, rng, "log(@)"), ways=ways)


def logarithmic(draft: Draft, rng: Random) -> Knob:
    size = draft.parameter("size", range="@ > 10")
    gain = draft.parameter("G", unit="dBi", equals=f"20*log({size}) + 7.7")
    # The relation does not work backwards, so the size's range says nothing of a gain that is given alone.
    guarded = rng.choice([f"sqrt(@ - 20*log({size}))", None])

    def ways(value: float, rng: Random) -> Given:
        return {size: 10 ** ((value - 7.7) / 20)} if guarded or rng.random() < 0.5 else {gain: value}

    return replace(_knob(gain, 28, 100, rng, guarded), ways=ways)


def estimated(draft: Draft, rng: Random) -> Knob:
    gain = draft.parameter("G_max", unit="dBi", range="10 <= @ <= 70")
    beamwidth = draft.parameter("beamwidth", unit="deg", range="0 < @ <= 60")
    estimates = [{"value": f"10^(({gain} - 7.7)/20)"}, {"value": f"70/{beamwidth}"}]
    size = draft.parameter("size", range="@ > 0", default=estimates)

    def ways(value: float, rng: Random) -> Given:
        return rng.choice([{size: value}, {gain: 20 * math.log10(value) + 7.7}, {beamwidth: 70 / value}])

    return replace(_knob(size, 2, 1000, rng, "log(@)"), ways=ways)


def second_angle(draft: Draft, rng: Random) -> Knob:
    # A turn without a range may be taken from 0° or from -180°, so only what both hold is relied on.
    rotation, condition, low, high = rng.choice(
        [
            (True, None, 0, 180),
            (True, "-180 <= @ <= 180", -180, 180),
            (True, "0 <= @ < 360", 0, 360),
            (False, None, -360, 360),
            (False, "-90 <= @ <= 90", -90, 90),
            (False, "abs(@) <= 60", -60, 60),
        ]
    )
    entry = {"about": "a second angle", "rotation": rotation}
    name = draft.add("angles", "theta", entry)
    if condition:
        entry["range"] = condition.replace("@", name)
    share = rng.choice([f"sin({name})^2", f"(1 + cos({name}))/2"])
    return Knob(name, low, high, share, is_angle=True)


def count(draft: Draft, rng: Random) -> Knob:
    """A whole number from 1 up. The choices are only those that are drawn."""
    highest = rng.choice([4, 12, 40])
    condition = rng.choice([f"1 <= @ <= {highest}", f"0 < @ < {highest + 0.5}", f"0.5 < @ <= {highest}"])
    name = draft.parameter("N", integer=True, range=condition)
    return Knob(name, 1, highest, f"{name}/{highest}", choices=tuple(range(1, highest + 1)))


Maker = Callable[[Draft, Random], Knob]
PLAIN: tuple[Maker, ...] = (between, between, open_ended, open_ended, irregular, unrestricted, with_bounds)
ALL = (*PLAIN, with_choices, with_default, scoped, dish, product, logarithmic, estimated)


def add_knob(draft: Draft, rng: Random, *makers: Maker) -> Knob:
    knob = rng.choice(makers or ALL)(draft, rng)
    draft.knobs.append(knob)
    return knob


def add_switch(draft: Draft, rng: Random) -> str:
    name = draft.parameter("option", default=rng.random() < 0.3)
    draft.knobs.append(Knob(name, 0, 1, "0.5", choices=(False, True), is_switch=True))
    return name
