"""Builds a spec that is sound for every antenna that it accepts.

Each breakpoint keeps to a stretch of its own, and each segment starts at the level where the one before ends.
Parameters enter only through formulas that lie from 0 to 1, or whose values their ranges vouch for.
"""

from __future__ import annotations

import copy
from random import Random

from random_specs.binding import Node
from random_specs.draft import PEAK, Draft, either
from random_specs.evaluation import MAIN
from random_specs.formulas import Span, number
from random_specs.knobs import add_knob, add_switch, second_angle

OTHER = "Other-1"
# The least and greatest angle of each breakpoint. All lie below the reused pattern's own, at 100°.
STRETCHES = ((1, 8), (12, 30), (40, 90))
# Each falls from 0 to 1 between {a} and {b}. The last needs {a} above zero.
SHAPES = (
    "({x} - {a})/({b} - {a})",
    "(({x} - {a})/({b} - {a}))^2",
    "log({x}/{a})/log({b}/{a})",
)
MAIN_LOBES = ("({x}/{b})^2", "({x}/{b})^2", "{x}/{b}", "({x}/{b})^1.5", "sin(90*{x}/{b})")
TAILS = ("", " - 25*log({x}/{a})", " - 0.1*({x} - {a})", " - 8*(1 - {a}/({x}))")


def blank(name: str) -> Node:
    return {"format": 1, "id": name, "date": "2020-01"}


def sound_draft(rng: Random) -> Draft:
    spec: Node = blank("Trial-1") | {"default": MAIN, "parameters": {}, "derived": {}}
    spec["patterns"] = {MAIN: {"ref": "1"}}
    draft = Draft({spec["id"]: spec})
    for _ in range(rng.choice([1, 1, 1, 2])):
        add_knob(draft, rng)
    if rng.random() < 0.3:
        add_knob(draft, rng, second_angle)
    _add_peak(draft, rng)
    # Cases are not nested, lest one be out of reach, and a step declared in it be missed.
    whole_cases = rng.random() < 0.15
    segments, lowest_join = _segments(draft, rng, not whole_cases)
    if whole_cases:
        other, _ = _segments(draft, rng, with_cases=False)
        draft.pattern["cases"] = _cases(draft, rng, "segments", [segments, other])
    else:
        draft.pattern["segments"] = segments
    if rng.random() < 0.12:
        spec["patterns"] |= {"body": draft.pattern, MAIN: {"ref": "1", "use": "body"}}
    _add_limits(draft, rng, lowest_join)
    return draft


def _share(draft: Draft, rng: Random) -> str:
    return rng.choice(draft.knobs).share


def _add_peak(draft: Draft, rng: Random) -> None:
    draft.add("derived", PEAK, str(rng.randint(25, 50)))
    for knob in list(draft.knobs):
        guarded = knob.guarded and rng.random() < 0.5
        draft.raise_peak(f"{knob.guarded}" if guarded else f"{rng.randint(2, 9)}*{knob.share}")
    if rng.random() < 0.25:
        values = [str(rng.randint(1, 3)), f"4 + {_share(draft, rng)}"]
        draft.raise_peak(draft.add("derived", "bonus", {"cases": _cases(draft, rng, "value", values)}))
    if rng.random() < 0.1:
        # The formula has a value only in the case that holds it.
        knob = draft.knobs[0]
        edge = number(knob.inside(rng))
        cases = either(f"{knob.formula} > {edge}", "value", f"sqrt({knob.formula} - {edge})", "0", rng)
        draft.raise_peak(draft.add("derived", "excess", cases))


def conditions(draft: Draft, rng: Random) -> tuple[str, str]:
    """Two conditions of which exactly one holds, and each for some antennas."""
    if rng.random() < 0.25:
        switch = add_switch(draft, rng)
        return switch, f"not {switch}"
    knob = rng.choice([knob for knob in draft.knobs if not knob.is_switch])
    x, edge = knob.formula, number(knob.inside(rng))
    start, end = number(knob.at(0.25)), number(knob.at(0.6))
    pairs = [
        (f"{x} >= {edge}", f"{x} < {edge}"),
        (f"{x} <= {edge}", f"{edge} < {x}"),
        (f"{x} > {edge}", f"not {x} > {edge}"),
    ]
    if not knob.choices:
        pairs.append((f"{start} <= {x} < {end}", f"{x} < {start} or {x} >= {end}"))
    return rng.choice(pairs)


def _cases(draft: Draft, rng: Random, key: str, bodies: list[list[Node]] | list[str]) -> list[Node]:
    return [{"when": when, key: body} for when, body in zip(conditions(draft, rng), bodies, strict=True)]


def _breakpoints(draft: Draft, rng: Random) -> tuple[list[str], str | None]:
    """The angles at which segments meet, and the scale that they are measured in."""
    count = rng.choice([1, 2, 2, 3])
    if rng.random() < 0.2:
        scale = draft.add("derived", "phi_0", f"{rng.choice([0.5, 1.7, 3])} + 2*{_share(draft, rng)}")
        return sorted(rng.sample(["0.25", "0.707", "1.13", "3.16", "9.6"], count), key=float), scale
    points = []
    for least, most in sorted(rng.sample(STRETCHES, count)):
        if rng.random() < 0.4:
            points.append(draft.add("derived", "phi_m", f"{least} + {most - least}*{_share(draft, rng)}"))
        else:
            points.append(number(round(rng.uniform(least, most), rng.choice([0, 0, 1, 2]))))
    return points, None


def _segments(draft: Draft, rng: Random, with_cases: bool) -> tuple[list[Node], str]:
    """Segments from 0 to 180°, and the level at which the last starts."""
    points, scale = _breakpoints(draft, rng)
    start = rng.choice(["0", "0", None])
    end = None if scale or rng.random() < 0.3 else "180"
    belongs_below = [False, *(rng.random() < 0.4 for _ in points), True]
    # An undefined segment has no step beside it, and must not be the only one that falls.
    undefined = rng.choice([0, len(points)]) if len(points) > 1 and rng.random() < 0.15 else None
    items: list[Node] = []
    level = PEAK
    for index, (low, high) in enumerate(zip([start, *points], [*points, end], strict=True)):
        span = Span(low, high, not belongs_below[index], belongs_below[index + 1], scale)
        segment: Node = {"for": str(span)}
        if index > 0 and undefined not in (index - 1, index) and rng.random() < 0.25:
            size, segment["step"] = _step(draft, rng)
            level += f" + {size}"
        names = {"x": f"({span.variable})" if scale else "phi", "a": low, "b": high}
        drop = rng.randint(8, 20)
        if index == undefined:
            items.append(segment | {"undefined": "The text gives none."})
        elif index == len(points) and rng.random() < 0.35:
            items.append(segment | reuse(draft, rng, f"{level} + 0.1*{low}" + (f"*{scale}" if scale else "")))
        else:
            shapes = [f" - {drop}*{shape}" for shape in (SHAPES if index else MAIN_LOBES)]
            forms = rng.sample(TAILS if index == len(points) else shapes, 2)
            twins = [[copy.deepcopy(segment) | {"gain": level + form.format(**names)}] for form in forms]
            in_cases = with_cases and rng.random() < 0.2
            items.append({"cases": _cases(draft, rng, "segments", twins)} if in_cases else twins[0][0])
        if index < len(points):
            level += f" - {drop}"
            if rng.random() < 0.4:
                level = draft.add("derived", "G_side", level)
    return items, level


def _step(draft: Draft, rng: Random) -> tuple[str, Node]:
    """A step's size, which is at most 2 dB upwards, and its declaration."""
    if rng.random() < 0.6:
        size = rng.choice([-12, -3, -0.5, -0.031, 0.031, 0.25, 2])
        return number(size), {"size": size, "why": "as printed"}
    formula = f"(-1 - 2*{_share(draft, rng)})"
    declared: list[Node] = [{"size": formula}, {"at_least": -3.5, "at_most": -0.5}, {"at_most": -0.5}]
    return formula, rng.choice(declared) | {"why": "as printed"}


def reused_pattern() -> Node:
    """It falls by 0.1 dB a degree from `top`, and is level from `knee`. It needs `spread` above zero."""
    start = "top + 10*log(spread)"
    segments = [
        {"for": "0 <= phi < knee", "gain": f"{start} - 0.1*phi"},
        {"for": "knee <= phi <= 180", "gain": f"{start} - 0.1*knee"},
    ]
    return {"ref": "2", "derived": {"knee": "100"}, "segments": segments}


def other_file() -> Node:
    parameters = {
        "top": {"about": "the gain at 0°", "unit": "dBi", "default": 10},
        "spread": {"about": "a factor", "range": "spread > 0", "default": 1},
    }
    return blank(OTHER) | {"parameters": parameters, "patterns": {"tail": reused_pattern()}}


def reuse(draft: Draft, rng: Random, top: str, elsewhere: bool = False) -> Node:
    """The keys that take a gain from the reused pattern, in this file or another."""
    passed = {"top": top} | ({"knee": str(rng.randint(95, 170))} if rng.random() < 0.3 else {})
    if not elsewhere and rng.random() < 0.4:
        draft.spec["patterns"]["tail"] = pattern = reused_pattern()
        pattern["derived"] |= {"top": "10", "spread": "1"}
        return {"use": "tail", "with": passed}
    draft.files[OTHER] = other_file()
    if len(draft.spec["patterns"]) == 1 and "derived" not in draft.pattern and rng.random() < 0.4:
        draft.pattern["derived"] = {"top": passed.pop("top")}
    name = rng.choice([OTHER, f"{OTHER}/tail", f"{OTHER}.yaml/tail"])
    return {"use": name} | ({"with": passed} if passed else {})


def _add_limits(draft: Draft, rng: Random, lowest_join: str) -> None:
    """Perhaps a floor or a ceiling, which keeps clear of every join that has a step."""
    stepped = bool(draft.sites("step"))
    if stepped and "cases" in draft.body:
        return
    limits = {
        "floor": f"{lowest_join} - 5" if stepped else rng.choice(["-10", "0", f"{PEAK} - 30"]),
        "ceiling": f"{PEAK} - 1" if stepped else rng.choice(["35", f"{PEAK} - 3"]),
    }
    for key, gain in limits.items():
        if rng.random() < 0.2:
            by_reuse = key == "floor" and rng.random() < 0.25
            draft.pattern[key] = reuse(draft, rng, gain) if by_reuse else {"gain": gain}
            if rng.random() < 0.5:
                draft.pattern[key]["when"] = conditions(draft, rng)[0]
            return
