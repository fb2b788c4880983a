"""Faults to plant. Each alters the draft, and returns what the evaluation must then find."""

from __future__ import annotations

import copy
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from random_specs.binding import Node
from random_specs.draft import PEAK, UnsuitableError, either
from random_specs.evaluation import GAP, NO_CASE, NO_VALUE, OVERLAP, STEP, TWO_CASES
from random_specs.formulas import number
from random_specs.sound import reuse
from random_specs.triggers import Plot, some_knob

STEP_SIZES = (20, -3, 0.5, -0.01, 1e-4)


def misjoined(kind: str, widths: tuple[float, ...], plot: Plot) -> str:
    trigger, site, rng = plot.trigger(), plot.site(), plot.rng
    point, width = site.point(0.5), rng.choice(widths) * (1 if kind == GAP else -1)
    if rng.random() < 0.5:
        trigger.put(site, rng, *site.split(point, f"{point} + {number(width)}"))
    else:
        site.put(*site.split(point, f"{point} + {trigger.amount(plot.draft, rng, width)}"))
    return kind


def wrong_sign(kind: str, plot: Plot) -> str:
    """An existing join, or 0° or 180°, that no segment includes or that two do."""
    trigger, site = plot.trigger(), plot.site()
    span, closed = site.span, kind == OVERLAP
    span = replace(span, has_low=closed) if plot.rng.random() < 0.5 else replace(span, has_high=closed)
    trigger.put(site, plot.rng, copy.deepcopy(site.segment) | {"for": str(span)})
    return kind


def step(plot: Plot) -> str:
    trigger, site = plot.trigger(), plot.site()
    site.put(site.plus(trigger.amount(plot.draft, plot.rng, plot.rng.choice(STEP_SIZES))))
    return STEP


def step_in_one_case(plot: Plot) -> str:
    trigger, site = plot.trigger(), plot.site()
    trigger.put(site, plot.rng, site.plus(number(plot.rng.choice(STEP_SIZES))))
    return STEP


def step_in_existing_case(plot: Plot) -> str:
    site = plot.site()
    if site.items is plot.draft.body.get("segments"):
        raise UnsuitableError
    site.put(site.plus(number(plot.rng.choice(STEP_SIZES))))
    return STEP


def misdeclared_step(plot: Plot) -> str:
    """A declared step is of another size or sign, or absent."""
    trigger, site, rng = plot.trigger(), plot.site(), plot.rng
    size = rng.choice([-3, -0.25, 1.5])
    declared, error = rng.choice(
        [
            ({"size": size}, rng.choice([1, -0.06, -size, -2 * size])),
            ({"at_least": size}, -0.7),
            ({"at_most": size}, 0.7),
            ({"at_least": size - 0.1, "at_most": size + 0.1}, rng.choice([-0.2, 0.2])),
        ]
    )
    point = site.point(0.5)
    lower, upper = site.split(point)
    jump = f"({number(size)} + {trigger.amount(plot.draft, rng, error)})"
    # The jump fades out along the segment, so that the next join is as it was.
    end = site.span.ends[1]
    upper["gain"] += f" + {jump}*({end} - {site.span.variable})/({end} - ({point}))"
    site.put(lower, upper | {"step": {**declared, "why": "as printed"}})
    return STEP


def unreal(plot: Plot) -> str:
    """A formula that has no value for the trigger's antennas."""
    margin = plot.trigger().margin(plot.draft, plot.rng)
    forms = ["sqrt({})", "sqrt({})", "log(0.5 + {})", "ln(0.1 + {})", "({})^0.5"]
    return plot.rng.choice(forms).format(margin)


def no_value_in_gain(plot: Plot) -> str:
    term, site = unreal(plot), plot.site()
    site.put(site.dented(plot.rng.choice([term, term, f"min({term}, 3)", f"max({term}, 1)"])))
    return NO_VALUE


def no_value_at_an_angle(plot: Plot) -> str:
    trigger, site = plot.trigger(), plot.site()
    angle = plot.rng.choice([0.125, 0.75, 5.5, 23, 37.25, 111, 163.5])
    plot.angles.append(angle)
    forms = ["1/(phi - {})", "log(abs(phi - {}))", "sqrt(abs(phi - {}) - 0.001)"]
    trigger.put(site, plot.rng, site.dented(plot.rng.choice(forms).format(angle)))
    return NO_VALUE


def pole(plot: Plot) -> str:
    knob = some_knob(plot.draft, plot.rng, angle=plot.rng.random() < 0.3)
    plot.pins[knob.formula] = value = knob.inside(plot.rng)
    if knob.ways:
        raise UnsuitableError  # A value reached through a relation may miss the pole by its rounding.
    plot.draft.raise_peak(f"1/({knob.formula} - {number(value)})")
    return NO_VALUE


def no_value_in_range(plot: Plot) -> str:
    term, site = unreal(plot), plot.site()
    site.put(*site.split(f"{site.point(0.5)} + 0.01*sin({term})"))
    return NO_VALUE


def no_value_in_quantity(plot: Plot) -> str:
    plot.draft.raise_peak(plot.draft.add("derived", "loss", unreal(plot)))
    return NO_VALUE


def no_value_in_case(plot: Plot) -> str:
    condition, site = f"{unreal(plot)} > 1.5", plot.site()
    if plot.rng.random() < 0.5:
        site.put(either(condition, "segments", [site.dented("1")], [site.segment], plot.rng))
    else:
        plot.draft.raise_peak(
            plot.draft.add("derived", "loss", either(condition, "value", "1", "2", plot.rng))
        )
    return NO_VALUE


def idle_limit(key: str) -> str:
    """A floor or ceiling so far off that it alters no step."""
    return f"{PEAK} - 200" if key == "floor" else f"{PEAK} + 9"


def no_value_in_limit(key: str, part: str, plot: Plot) -> str:
    term, gain = unreal(plot), idle_limit(key)
    limits = {
        "when": {"gain": gain, "when": f"{term} > 1.5"},
        "gain": {"gain": f"{gain} + sin({term})"},
    }
    plot.draft.pattern[key] = limits[part]
    return NO_VALUE


def _reusing(plot: Plot) -> Node:
    """The values passed to a reused pattern that takes over from 91° to 180°, with no step."""
    site = plot.draft.sites()[-1]
    if site.span.scale or site.span.high not in (None, "180"):
        raise UnsuitableError
    lower, upper = site.split("91")
    top = re.sub(r"\bphi\b", "91", upper.pop("gain"))
    upper |= reuse(plot.draft, plot.rng, f"{top} + 9.1")
    site.put(lower, upper)
    passed: Node = upper.setdefault("with", {})
    return passed


def no_value_passed(plot: Plot) -> str:
    term = unreal(plot)
    _reusing(plot)["knee"] = f"120 + sin({term})"
    return NO_VALUE


def bad_value_passed(plot: Plot) -> str:
    """The value is real, but the reused pattern takes its logarithm."""
    amount = plot.trigger().amount(plot.draft, plot.rng, 5)
    passed = _reusing(plot)
    if "top" not in passed:
        raise UnsuitableError
    passed["spread"] = f"1 - {amount}"
    passed["top"] += f" - 10*log(max(1 - {amount}, 1e-30))"
    return NO_VALUE


def step_by_reuse(plot: Plot) -> str:
    amount = plot.trigger().amount(plot.draft, plot.rng, plot.rng.choice([1, 0.01]))
    _reusing(plot)["spread"] = f"1 + {amount}"
    return STEP


def fault_in_reused(plot: Plot) -> str:
    _reusing(plot)
    tails = [spec["patterns"]["tail"] for spec in plot.draft.files.values() if "tail" in spec["patterns"]]
    lower, upper = tails[-1]["segments"]
    kind = plot.rng.choice([GAP, OVERLAP, STEP])
    if kind == STEP:
        upper["gain"] += " - 0.5"
    else:
        lower["for"] = "0 <= phi <= knee" if kind == OVERLAP else "0 <= phi < knee - 0.01"
    return kind


def put_cases(plot: Plot, *conditions: str) -> list[Node]:
    """New cases, of a segment or of a quantity, which differ in gain and make no step."""
    if plot.rng.random() < 0.5:
        site = plot.site()
        cases: list[Node] = [
            {"when": when, "segments": [site.dented(str(depth + 1))]} for depth, when in enumerate(conditions)
        ]
        site.put({"cases": cases})
    else:
        cases = [{"when": when, "value": str(value + 1)} for value, when in enumerate(conditions)]
        plot.draft.raise_peak(plot.draft.add("derived", "offset", {"cases": cases}))
    return cases


def cases_at_boundary(kind: str, plot: Plot) -> str:
    knob = some_knob(plot.draft, plot.rng, angle=plot.rng.random() < 0.3)
    plot.pins[knob.formula] = value = knob.inside(plot.rng)
    equal = "=" if kind == TWO_CASES else ""
    put_cases(plot, f"{knob.formula} <{equal} {number(value)}", f"{knob.formula} >{equal} {number(value)}")
    return kind


def cases_astray(kind: str, plot: Plot) -> str:
    condition = plot.trigger().condition
    knob = some_knob(plot.draft, plot.rng)
    if condition is None:
        raise UnsuitableError
    low = f"{knob.formula} < {number(knob.inside(plot.rng))}"
    if kind == NO_CASE:
        put_cases(plot, f"{low} and not ({condition})", f"not ({low} or {condition})")
    else:
        put_cases(plot, f"{low} or {condition}", f"not {low}")
    return kind


FAULTS: dict[str, Callable[[Plot], str]] = {
    "gap, wide": partial(misjoined, GAP, (0.1, 0.05)),
    "gap, narrow": partial(misjoined, GAP, (1e-3, 1e-6)),
    "gap, one angle": partial(wrong_sign, GAP),
    "overlap, wide": partial(misjoined, OVERLAP, (0.1, 0.05)),
    "overlap, narrow": partial(misjoined, OVERLAP, (1e-3, 1e-6)),
    "overlap, one angle": partial(wrong_sign, OVERLAP),
    "step": step,
    "step in a new case": step_in_one_case,
    "step in an existing case": step_in_existing_case,
    "step declared wrongly": misdeclared_step,
    "step through a passed value": step_by_reuse,
    "no value in a gain": no_value_in_gain,
    "no value at an angle": no_value_at_an_angle,
    "no value at a pole": pole,
    "no value in a range's end": no_value_in_range,
    "no value in a quantity": no_value_in_quantity,
    "no value in a case's condition": no_value_in_case,
    "no value in a floor": partial(no_value_in_limit, "floor", "gain"),
    "no value in a floor's condition": partial(no_value_in_limit, "floor", "when"),
    "no value in a ceiling": partial(no_value_in_limit, "ceiling", "gain"),
    "no value in a ceiling's condition": partial(no_value_in_limit, "ceiling", "when"),
    "no value in a passed value": no_value_passed,
    "no value from a passed value": bad_value_passed,
    "fault in the reused pattern": fault_in_reused,
    "cases miss their boundary": partial(cases_at_boundary, NO_CASE),
    "cases share their boundary": partial(cases_at_boundary, TWO_CASES),
    "cases miss some antennas": partial(cases_astray, NO_CASE),
    "cases share some antennas": partial(cases_astray, TWO_CASES),
}
