"""Faults and changes that only format 2 allows. They are planted as those in `faults` and `changes` are."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from random_specs import knobs, terms
from random_specs.binding import Node
from random_specs.draft import Draft, Site, UnsuitableError, nodes
from random_specs.evaluation import GAP, JUMP, NO_CASE, NO_VALUE, STEP, TWO_CASES
from random_specs.faults import STEP_SIZES
from random_specs.flaws import NEVER
from random_specs.formulas import number
from random_specs.knobs import add_knob
from random_specs.panels import split_by_plane
from random_specs.terms import Angle, some_angle, three_cases
from random_specs.triggers import Plot


def _amount(plot: Plot, *sizes: float) -> str:
    return plot.trigger().amount(plot.draft, plot.rng, plot.rng.choice(sizes))


def _new_cases(plot: Plot) -> list[Node]:
    cases = three_cases(plot.draft, plot.rng, some_angle(plot.draft, plot.rng))
    plot.draft.raise_peak(plot.draft.add("derived", "h", {"cases": cases}))
    return cases


def jump(plot: Plot) -> str:
    cases = _new_cases(plot)
    plot.rng.choice(cases)["value"] += f" + {_amount(plot, *STEP_SIZES)}"
    plot.rng.shuffle(cases)
    return JUMP


def misdeclared_jump(plot: Plot) -> str:
    last = _new_cases(plot)[2]
    last["value"] += f" - 3 + {_amount(plot, 3, 6, 0.06, -1)}"
    last["step"] = {"size": -3, "why": "as printed"}
    return JUMP


def jump_between_planes(plot: Plot) -> str:
    draft = plot.draft
    if len(draft.spec["angles"]) < 2 or "cases" in draft.body or draft.sites("points"):
        raise UnsuitableError
    split_by_plane(draft, plot.rng, _amount(plot, *STEP_SIZES))
    return JUMP


def cases_astray(kind: str, plot: Plot) -> str:
    """The first case ends too early, or too late."""
    first, sign = _new_cases(plot)[0], -1 if kind == NO_CASE else 1
    first["when"] += f" + {_amount(plot, sign * 0.1, sign * 1e-3, sign * 1e-6)}"
    return kind


def cases_at_boundary(kind: str, plot: Plot) -> str:
    first = _new_cases(plot)[0]
    first["when"] = re.sub("<=?", "<" if kind == NO_CASE else "<=", first["when"])
    return kind


def _at_an_angle(plot: Plot) -> tuple[str, str]:
    """An angle's name, and a value of it at which the evaluation will look."""
    angle = some_angle(plot.draft, plot.rng)
    value = angle.inside(plot.rng)
    plot.angles.append(value)
    plot.pins |= {} if angle.name == "phi" else {angle.name: value}
    return angle.name, number(value)


def planted(forms: tuple[str, ...], plot: Plot) -> str:
    """In a form, {u} is zero at one angle, {e} is 0.1 for some antennas and else 0, and {N} is a count."""
    form, (x, root) = plot.rng.choice(forms), _at_an_angle(plot)
    u = f"({x} - {root})"
    names = {"u": plot.draft.add("derived", "z", u) if plot.rng.random() < 0.5 else u}
    names |= {"e": f"({_amount(plot, 0.1)})"} if "{e}" in form else {}
    names |= {"N": add_knob(plot.draft, plot.rng, knobs.count).formula} if "{N}" in form else {}
    plot.draft.raise_peak(form.format(**names))
    return NO_VALUE


POLES = (
    "J0({u})/{u}",
    "J1({u})/{u}^2",
    "(sin_rad({u}) + {e})/{u}",
    "J1({u} + 3.83)/(1 - (({u} + 3.83)/3.83)^2)",
    "(1 - cos_rad({u}))/{u}^3",
    "sin_rad({u})/sin_rad({u}^2)",
)
BEYOND_A_DOMAIN = (
    "asin(cos({u}) + {e})/9",
    "acos(cos({u})*(1 + {e}))/9",
    "acosh(1 + {u}^2 - {e})",
    "sqrt(1 - J0({u}) - {e})",
)
NO_NULLS = ("-20*log(abs({u}))", "20*log({u}^2 - {e})", "log(abs({u})) - log({u}^2)", "20*log(abs({N} - 3))")
AT_AN_INDEX = (
    "sum(1/(i - 3), i, 1, {N})",
    "product(1 + 0.1/(2*i - {N} - 5), i, 1, {N} + 9)",
    "sum(sqrt({N} - i), i, 0, {N} + 1)",
    "sum(1/(i^2 + {u}^2), i, 0, {N})",
    "sum(1/(i - 5003), i, 5000 + {N}, 5020 + {N})",
)


def lacking_key(plot: Plot) -> str:
    name = terms.look_up(plot.draft, plot.rng)
    plot.draft.raise_peak(name)
    entry = plot.draft.spec["derived"][name]
    rows = entry.get("table") or entry["cases"]
    del rows[plot.rng.choice(list(rows)) if "table" in entry else 1]
    return NO_CASE


def _written_table(plot: Plot) -> list[list[float]]:
    if not (sites := plot.draft.sites("points")):
        raise UnsuitableError
    points: list[list[float]] = sites[0].segment["points"]
    return points


def short_table(plot: Plot) -> str:
    points = _written_table(plot)
    points[-1][0] -= 0.01
    plot.angles.append(points[-1][0] + 0.005)
    return NO_VALUE


def step_into_table(plot: Plot) -> str:
    _written_table(plot)[0][1] += plot.rng.choice([1, -0.01])
    return STEP


def short_given_table(plot: Plot) -> str:
    draft, axis = plot.draft, Angle.of(plot.draft, "phi")
    if draft.sites("points"):
        raise UnsuitableError
    draft.raise_peak(terms.given_table(draft, plot.rng))
    draft.spec["scope"].pop()
    name = draft.knobs.pop().formula
    plot.pins[name] = [[axis.low, 0], [axis.at(0.9), 1]]
    plot.angles.append(axis.at(0.95))
    return NO_VALUE


def step_at_one_angle(plot: Plot) -> str:
    site = plot.site()
    point = number(round(plot.rng.choice([0.3, 0.6]) * 10 + _start(site)))
    lower, upper = site.split(point, signs=(False, False))
    site.put(lower, {"for": f"phi == {point}", "gain": f"{lower['gain']} + {_amount(plot, 3, -0.01)}"}, upper)
    return STEP


def _start(site: Site) -> float:
    if not re.fullmatch(r"-?[\d.]+", low := site.span.ends[0]):
        raise UnsuitableError
    return float(low)


def start_left_out(plot: Plot) -> str:
    site = plot.site()
    site.put(
        site.segment | {"for": str(replace(site.span, low=f"{_start(site)} + {_amount(plot, 2, 1e-4)}"))}
    )
    return GAP


def needless_missing_angle(plot: Plot) -> str:
    plot.draft.declare(plot.site().segment, "missing-angle")
    return NEVER


FAULTS_2: dict[str, Callable[[Plot], str]] = {
    "jump in a quantity": jump,
    "jump declared wrongly": misdeclared_jump,
    "jump between planes": jump_between_planes,
    "cases miss some angles": partial(cases_astray, NO_CASE),
    "cases share some angles": partial(cases_astray, TWO_CASES),
    "cases miss one angle": partial(cases_at_boundary, NO_CASE),
    "cases share one angle": partial(cases_at_boundary, TWO_CASES),
    "a true pole": partial(planted, POLES),
    "beyond a function's domain": partial(planted, BEYOND_A_DOMAIN),
    "a logarithm that is no null": partial(planted, NO_NULLS),
    "no value at an index": partial(planted, AT_AN_INDEX),
    "a look-up lacks a key": lacking_key,
    "points stop short": short_table,
    "step into points": step_into_table,
    "a given table may stop short": short_given_table,
    "step at one angle": step_at_one_angle,
    "a segment starts late": start_left_out,
    "a missing angle that is not": needless_missing_angle,
}


def changed_term(make: Callable[..., str], plot: Plot) -> Draft:
    """One number changes in a new term, or in what it is made from."""
    draft, rng = plot.draft, plot.rng
    known = set(draft.spec["derived"])
    draft.raise_peak(draft.add("derived", "term", make(draft, rng)))
    old, derived = draft.copy(), draft.spec["derived"]
    fresh = [name for name in derived if name not in known]
    places = [(derived, name) for name in fresh]
    places += [(node, key) for name in fresh for node in nodes(derived[name]) for key in node if key != "by"]
    node, key = rng.choice([(node, key) for node, key in places if isinstance(node[key], str)])
    numbers = list(re.finditer(r"(?<![\w.])\d+(?![\w.])", node[key]))
    if not numbers or key == "why":
        raise UnsuitableError
    found = rng.choice(numbers)
    node[key] = f"{node[key][: found.start()]}{int(found[0]) + 1}{node[key][found.end() :]}"
    return old


def moved_point(plot: Plot) -> Draft:
    old = plot.draft.copy()
    _written_table(plot)[1][1] += plot.rng.choice([2, 0.001])
    return old


CHANGES_2: dict[str, Callable[[Plot], Draft]] = {
    "in a piecewise quantity": partial(changed_term, terms.piecewise),
    "in a removable quotient": partial(changed_term, terms.removable),
    "in a special function": partial(changed_term, terms.special),
    "in a sum or product": partial(changed_term, terms.series),
    "in a look-up": partial(changed_term, terms.look_up),
    "a point": moved_point,
}
