"""Changes of meaning to plant.

Each may first add to the draft what it is going to change. It returns the old draft, and leaves the new.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from random_specs import knobs
from random_specs.binding import Node
from random_specs.draft import PEAK, Draft, UnsuitableError, formula_places
from random_specs.faults import put_cases
from random_specs.formulas import number
from random_specs.sound import OTHER, reuse
from random_specs.triggers import Plot, some_knob

NUMBER = r"(?<![\w.^])\d+(\.\d+)?(e[-+]?\d+)?"
SWAPS = {
    " + ": " - ",
    " - ": " + ",
    "min(": "max(",
    "max(": "min(",
    "log(": "ln(",
    "sin(": "cos(",
    "^2": "^3",
}


def _edit(plot: Plot, node: Node, **keys: Any) -> Draft:
    """Sets keys of a mapping, or with None removes them, and returns the draft as it was."""
    old = plot.draft.copy()
    for key, value in keys.items():
        if value is None:
            del node[key]
        else:
            node[key] = value
    return old


def _edit_text(plot: Plot, spec: Node, pattern: str, alter: Callable[[str], str]) -> Draft:
    hits = [(node, key, hit) for node, key in formula_places(spec) for hit in re.finditer(pattern, node[key])]
    if not hits:
        raise UnsuitableError
    node, key, hit = plot.rng.choice(hits)
    return _edit(plot, node, **{key: node[key][: hit.start()] + alter(hit[0]) + node[key][hit.end() :]})


def any_number(factors: tuple[float, ...], plot: Plot) -> Draft:
    factor = plot.rng.choice(factors)
    return _edit_text(plot, plot.draft.spec, NUMBER, lambda text: number(float(text) * factor))


def any_operator(plot: Plot) -> Draft:
    return _edit_text(plot, plot.draft.spec, "|".join(map(re.escape, SWAPS)), SWAPS.__getitem__)


def extreme_constant(plot: Plot) -> Draft:
    was, now, decibels = plot.rng.choice(
        [
            ("1.38e-23", "1.38e-20", 228),
            ("1e-12", "2e-12", 120),
            ("4e-60", "4.1e-60", 594),
            ("3e20", "3.001e20", -204),
        ]
    )
    section = plot.rng.choice(["derived", "parameters"])
    key = "value" if section == "derived" else "default"
    entry = {"about": "a constant", key: float(was)}
    plot.draft.raise_peak(f"10*log({plot.draft.add(section, 'k_B', entry)}) + {number(decibels)}")
    return _edit(plot, entry, **{key: float(now)})


def for_some_antennas(plot: Plot) -> Draft:
    trigger, site, draft = plot.trigger(), plot.site(), plot.draft
    amount = trigger.amount(draft, plot.rng, plot.rng.choice([30, 1, 0.001]))
    site.segment["gain"] += f" + 2*{amount}"
    return _edit(plot, site.segment, gain=site.segment["gain"].replace(f" + 2*{amount}", f" + 3*{amount}"))


def _stepped_split(plot: Plot, shift: float, signs: tuple[bool, bool]) -> Draft:
    site = plot.site()
    point = site.point(0.5)
    lower, upper = site.split(point)
    upper["gain"] += " - 3"
    site.put(lower, upper)
    old = plot.draft.copy()
    moved = site.split(f"{point} + {number(shift)}" if shift else point, signs=signs)
    lower["for"], upper["for"] = (segment["for"] for segment in moved)
    return old


def join_moved(plot: Plot) -> Draft:
    return _stepped_split(plot, plot.rng.choice([0.1, -0.01, 1e-5]), (False, True))


def join_sign(plot: Plot) -> Draft:
    return _stepped_split(plot, 0, (True, False))


def boundary(angle: bool, shifts: tuple[float, ...], plot: Plot) -> Draft:
    """A boundary between cases moves, or with no shift passes to the other case."""
    knob = some_knob(plot.draft, plot.rng, angle)
    position, shift, x = plot.rng.randint(2, 14) / 16, plot.rng.choice(shifts), knob.formula
    was, now = number(knob.at(position)), number(knob.at(position + shift))
    plot.pins[x] = knob.at(position + shift / 2)
    lower, upper = put_cases(plot, f"{x} < {was}", f"{x} >= {was}")
    old = plot.draft.copy()
    lower["when"], upper["when"] = (
        (f"{x} < {now}", f"{x} >= {now}") if shift else (f"{x} <= {was}", f"{x} > {was}")
    )
    return old


def zone_widened(plot: Plot) -> Draft:
    """A limit that holds near one plane comes to hold further from it."""
    knob = some_knob(plot.draft, plot.rng, angle=True)
    was, now = plot.rng.choice([(3, 30), (3, 3.1), (0.5, 1)])
    plot.pins[knob.formula] = 0.5 * (was + now)
    zone = plot.rng.choice(["abs({x}) <= {0}", "abs(phi_zone*sin({x})) <= {0}"])
    if "phi_zone" in zone:
        plot.draft.add("derived", "phi_zone", "57.3")
    plot.draft.pattern["ceiling"] = limit = {"gain": f"{PEAK} - 25", "when": zone.format(was, x=knob.formula)}
    return _edit(plot, limit, when=zone.format(now, x=knob.formula))


def order_of_cases(plot: Plot) -> Draft:
    condition = plot.trigger().condition
    if condition is None:
        raise UnsuitableError
    knob = some_knob(plot.draft, plot.rng)
    cases = put_cases(plot, condition, f"{knob.share} > -1")
    old = plot.draft.copy()
    cases.reverse()
    return old


def _floor_by_reuse(plot: Plot) -> Node:
    """Makes a pattern of the other file show in the gain, if none does yet."""
    users = [site.segment for site in plot.draft.sites("use") if site.segment["use"].startswith(OTHER)]
    if users:
        return plot.rng.choice(users)
    plot.draft.pattern["floor"] = floor = reuse(plot.draft, plot.rng, f"{PEAK} - 5", elsewhere=True)
    return floor


def flows_by_name(plot: Plot) -> Draft:
    """A pattern's new quantity, which no formula mentions, is named as a reused pattern's parameter."""
    _floor_by_reuse(plot)
    old = plot.draft.copy()
    holder = plot.rng.choice([plot.draft.body, plot.draft.pattern])
    holder.setdefault("derived", {})["spread"] = plot.rng.choice(["2", f"1 + {plot.draft.knobs[0].share}"])
    if plot.rng.random() < 0.5:
        old.files, plot.draft.files = plot.draft.files, old.files
    return old


def passed_value(plot: Plot) -> Draft:
    user = _floor_by_reuse(plot)
    return _edit(
        plot, user, **{"with": user.get("with", {}) | plot.rng.choice([{"spread": "1.5"}, {"knee": "93"}])}
    )


def reused_file(plot: Plot) -> Draft:
    _floor_by_reuse(plot)
    other = plot.draft.files[OTHER]
    if plot.rng.random() < 0.4:
        return _edit(plot, other["parameters"]["spread"], default=1.2)
    return _edit_text(plot, other, NUMBER, lambda text: number(float(text) * 1.01))


def _own_parameter(plot: Plot, **keys: Any) -> tuple[str, Node]:
    name = plot.draft.parameter("k", **keys)
    plot.draft.raise_peak(f"{name}/10")
    return name, plot.draft.spec["parameters"][name]


# A condition before and after, and a value that only one of them accepts.
LIMITS = (
    ("0 < @ <= 5", "-5 <= @ <= 5", -1),
    ("0 < @ <= 5", "0 < @ < 5", 5),
    ("@ > 0", "@ >= 0", 0),
    ("1 <= @ <= 40", "1 <= @ <= 40.001", 40.0005),
    ("@ > 0", "0 < @ < 1e9", 2e9),
    ("@ > 1e-12", "@ > 1e-15", 1e-13),
    ("@ > 2", "@ > 2 and not (7 < @ < 7.01)", 7.005),
    ("@^2 < 4", "0 <= @ < 2", -1),
    ("@ > 3", None, 1),
)


def accepted_range(plot: Plot) -> Draft:
    was, now, value = plot.rng.choice(LIMITS)
    name, entry = _own_parameter(plot, range=was)
    plot.pins[name] = value
    return _edit(plot, entry, range=now and now.replace("@", name))


def angle_range(plot: Plot) -> Draft:
    knob = some_knob(plot.draft, plot.rng, angle=True)
    plot.pins[knob.formula] = 55
    return _edit(plot, plot.draft.spec["angles"][knob.formula], range=f"-50 <= {knob.formula} <= 50")


def choices(plot: Plot) -> Draft:
    name, entry = _own_parameter(plot, choices=[1, 2, 4])
    now, plot.pins[name] = plot.rng.choice([([1, 2], 4), ([1, 2, 3, 4], 3), (None, 1.5)])
    return _edit(plot, entry, choices=now)


def scope(plot: Plot) -> Draft:
    was, now, value = plot.rng.choice(LIMITS)
    name, _ = _own_parameter(plot)
    plot.pins[name] = value
    rule = plot.draft.require(was.replace("@", name))
    return _edit(plot, rule, require=now.replace("@", name)) if now else _edit(plot, rule, level="warning")


def default(plot: Plot) -> Draft:
    was, now = plot.rng.choice([(0, 1), (0.7, 0.701), (5, -5), (2, "2 + 1/100")])
    return _edit(plot, _own_parameter(plot, default=was)[1], default=now)


def switch_default(plot: Plot) -> Draft:
    name = knobs.add_switch(plot.draft, plot.rng)
    put_cases(plot, name, f"not {name}")
    plot.pins[name] = None
    entry = plot.draft.spec["parameters"][name]
    return _edit(plot, entry, default=not entry["default"])


def order_of_estimates(plot: Plot) -> Draft:
    first, second = (plot.draft.parameter("hint", range="1 <= @ <= 9") for _ in range(2))
    estimates = [{"value": f"2*{first}"}, {"value": f"70/{second}"}]
    plot.pins |= {first: 3, second: 2}
    return _edit(plot, _own_parameter(plot, default=estimates)[1], default=estimates[::-1])


def relation(plot: Plot) -> Draft:
    source = plot.draft.parameter("pitch", unit="m", range="@ > 0")
    plot.pins[source] = 0.01
    now = plot.rng.choice([f"0.3/{source}", f"{knobs.LIGHT}*{source}"])
    return _edit(plot, _own_parameter(plot, equals=f"{knobs.LIGHT}/{source}")[1], equals=now)


def unit(plot: Plot) -> Draft:
    name, entry = _own_parameter(plot, unit="GHz", range="@ > 0")
    plot.pins[name] = "2 GHz"
    return _edit(plot, entry, unit="MHz")


def limit(plot: Plot) -> Draft:
    """A floor or ceiling is added, or altered, or loses its condition."""
    key, condition = plot.rng.choice(["floor", "ceiling"]), plot.trigger().condition
    pattern, entry = plot.draft.pattern, {"gain": f"{PEAK} - 7"} | ({"when": condition} if condition else {})
    if plot.rng.random() < 0.4:
        return _edit(plot, pattern, **{key: entry})
    pattern[key] = entry
    if condition and plot.rng.random() < 0.3:
        return _edit(plot, entry, when=f"not ({condition})")
    return _edit(plot, entry, gain=f"{PEAK} - 7.01")


def becomes_undefined(plot: Plot) -> Draft:
    site = plot.site()
    lower, upper = site.split(site.point(plot.rng.choice([0.5, 0.9999])))
    site.put(lower, upper)
    return _edit(plot, upper, gain=None, undefined="The text gives none.")


CHANGES: dict[str, Callable[[Plot], Draft]] = {
    "a number, by much": partial(any_number, (2, 0.5, 1.1)),
    "a number, by little": partial(any_number, (1.001, 0.99999)),
    "a tiny or huge constant": extreme_constant,
    "an operator or function": any_operator,
    "a gain, for some antennas": for_some_antennas,
    "a join moves": join_moved,
    "a join's sign": join_sign,
    "a case's boundary moves": partial(boundary, False, (0.05, 0.0005)),
    "a case's sign": partial(boundary, False, (0,)),
    "a second angle's boundary moves": partial(boundary, True, (0.05, 0.0007)),
    "a second angle's sign": partial(boundary, True, (0,)),
    "a second angle's zone": zone_widened,
    "a second angle's range": angle_range,
    "order of overlapping cases": order_of_cases,
    "a value flows in by name": flows_by_name,
    "a passed value": passed_value,
    "the reused file": reused_file,
    "a range": accepted_range,
    "choices": choices,
    "scope": scope,
    "a default": default,
    "a switch's default": switch_default,
    "order of estimates": order_of_estimates,
    "an exact relation": relation,
    "a unit": unit,
    "a floor or ceiling": limit,
    "a gain becomes undefined": becomes_undefined,
}
