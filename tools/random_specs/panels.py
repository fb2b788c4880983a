"""Builds a sound spec in format 2: segments along any kind of angle, under a level with some `terms`."""

from __future__ import annotations

import copy
import itertools
from dataclasses import replace
from random import Random

from random_specs import knobs
from random_specs.binding import Node
from random_specs.draft import PEAK, Draft, Knob, UnsuitableError
from random_specs.evaluation import MAIN, range_of
from random_specs.formulas import Span, number
from random_specs.knobs import add_knob
from random_specs.sound import blank
from random_specs.terms import TERMS, Angle, null, series
from random_specs.triggers import Plot

MISSING_ANGLE = "a missing angle"
# The kinds of the main angle and of the second one.
FRAMES = (
    *(("off-axis", "rotation"), ("rotation", "off-axis"), ("azimuth", "elevation")),
    *(("elevation", "azimuth"), ("zenith", "azimuth"), ("azimuth", "zenith")),
)
TURNS = (None, None, "0 <= @ < 360", "-180 < @ <= 180", "-90 <= @ < 270")
SHAPES = ("(phi - {a})/({b} - {a})", "((phi - {a})/({b} - {a}))^2", "sin(90*(phi - {a})/({b} - {a}))")


def panel_draft(rng: Random) -> Draft:
    spec: Node = blank("Trial-1") | {"format": 2, "default": MAIN, "parameters": {}, "derived": {PEAK: "20"}}
    spec["patterns"] = {MAIN: {"ref": "1"}}
    draft = Draft({spec["id"]: spec})
    knob = add_knob(
        draft, rng, knobs.between, knobs.between, knobs.open_ended, knobs.with_default, knobs.dish
    )
    draft.raise_peak(knob.share)
    _add_angles(draft, rng)
    draft.pattern["segments"] = _segments(draft, rng)
    for make in rng.sample(TERMS, rng.choice([1, 1, 2])):
        term = make(draft, rng)
        # From a null to a table, the step would have no finite size.
        if not (draft.sites("points") and make in (null, series)):
            draft.raise_peak(draft.add("derived", "t", term))
    if len(spec["angles"]) > 1 and not draft.sites("points") and rng.random() < 0.2:
        split_by_plane(draft, rng, "0")
    if rng.random() < 0.15:
        spec["patterns"] |= {"body": draft.pattern, MAIN: {"ref": "1", "use": "body", "along": "phi"}}
    if not any("step" in str(part) for part in spec.values()) and rng.random() < 0.3:
        draft.pattern["floor"] = {"gain": "-60"}
    if rng.random() < 0.2:
        spec["include"] = "shared.yaml"
    return draft


def _add_angles(draft: Draft, rng: Random) -> None:
    kinds = rng.choice(FRAMES)
    names = ["phi", "theta"] if kinds[0] == "rotation" or rng.random() < 0.7 else ["phi"]
    angles: Node = {}
    for name, kind in zip(names, kinds, strict=False):
        angles[name] = {"about": "an angle", "kind": kind}
        if kind in ("azimuth", "rotation") and (turn := rng.choice(TURNS)):
            angles[name]["range"] = turn.replace("@", name)
    angles["phi"]["called"] = rng.choice(["phi", "psi", "alpha"])
    draft.spec["angles"] = {name: angles[name] for name in rng.sample(names, len(names))}
    draft.pattern["along"] = "phi"
    if "theta" in angles:
        second = Angle.of(draft, "theta")
        draft.knobs.append(Knob("theta", second.low, second.high, "sin(theta)^2", is_angle=True))


def _segments(draft: Draft, rng: Random) -> list[Node]:
    axis, whole = Angle.of(draft, "phi"), range_of(draft.spec, "phi")
    inner = [
        number(axis.at(share)) for share in sorted(rng.sample([0.1, 0.25, 0.5, 0.75], rng.randint(1, 2)))
    ]
    has_table = len(draft.spec["angles"]) > 1 and rng.random() < 0.2
    if not has_table and rng.random() < 0.3:
        inner[0] = draft.add("derived", "phi_m", f"{inner[0]} + 5*{rng.choice(draft.knobs).share}")
    ends = [number(axis.low), *inner, number(axis.high)]
    items: list[Node] = []
    level, has_low = PEAK, whole.has_low
    for a, b in itertools.pairwise(ends):
        has_high = whole.has_high if b == ends[-1] else rng.random() < 0.4
        segment: Node = {"for": str(Span(a, b, has_low, has_high))}
        if has_table and b == ends[-1]:
            points = [[float(a.strip("()")), 3], [axis.at(0.9), rng.randint(-9, 9)], [axis.high, -10]]
            items.append(
                segment | {"points": points, "step": {"size": f"3 - ({level})", "why": "as printed"}}
            )
            break
        drop = rng.randint(-9, 15)
        items.append(segment | {"gain": f"{level} - {number(drop)}*{rng.choice(SHAPES).format(a=a, b=b)}"})
        level, has_low = f"{level} - {number(drop)}", not has_high
        if b != ends[-1] and not has_high and not has_table and rng.random() < 0.15:
            items.append({"for": f"phi == {b}", "gain": level})
            has_low = False
    return items


def split_by_plane(draft: Draft, rng: Random, jump: str) -> None:
    """Puts the segments into two cases of the second angle, between which the gain jumps by so much."""
    segments, edge = draft.body.pop("segments"), number(Angle.of(draft, "theta").inside(rng))
    beyond = copy.deepcopy(segments)
    for segment in beyond:
        segment["gain"] += f" - (theta - {edge})/20 + {jump}"
    below, above = rng.choice([("<", ">="), ("<=", ">")])
    cases = [
        {"when": f"theta {below} {edge}", "segments": segments},
        {"when": f"theta {above} {edge}", "segments": beyond},
    ]
    draft.body["cases"] = rng.sample(cases, 2)


def leave_an_angle_out(plot: Plot) -> None:
    """Opens both sides of a join, and declares it on one."""
    items = plot.site().items
    if len(items) < 2 or any("==" in item["for"] for item in items):
        raise UnsuitableError
    items[0]["for"] = str(replace(Span.read(items[0]["for"]), has_high=False))
    items[1]["for"] = str(replace(Span.read(items[1]["for"]), has_low=False))
    plot.draft.declare(plot.rng.choice(items[:2]), "missing-angle")
