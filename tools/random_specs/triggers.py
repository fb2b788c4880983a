"""The antennas for which a planted fault or change shows."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

from random_specs import knobs
from random_specs.binding import Given, Node
from random_specs.draft import Draft, Knob, Site, UnsuitableError, either
from random_specs.formulas import number, rounded
from random_specs.knobs import add_knob, add_switch


@dataclass
class Trigger:
    # Holds for those antennas. None stands for all.
    condition: str | None
    # A formula that is negative for them and for no others, and about -1 at the pins.
    formula: str | None = None
    # Values of knobs and parameters that pick one of them.
    pins: Given = field(default_factory=dict)

    def margin(self, draft: Draft, rng: Random) -> str:
        if self.formula is None:
            entry = either(self.condition, "value", "-1", "1", rng) if self.condition else "-1"
            self.formula = draft.add("derived", "margin", entry)
        return self.formula

    def amount(self, draft: Draft, rng: Random, size: float) -> str:
        """A formula that is up to `size` for those antennas, and nought for the others."""
        if self.condition is None:
            return number(size)
        if self.formula is None:
            return draft.add("derived", "extra", either(self.condition, "value", number(size), "0", rng))
        return f"{number(size)}*min(max(-({self.formula}), 0), 1)"

    def put(self, site: Site, rng: Random, *items: Node) -> None:
        """Puts the items in place of a segment, for those antennas only."""
        if self.condition is None:
            site.put(*items)
        else:
            site.put(either(self.condition, "segments", list(items), [site.segment], rng))


def some_knob(draft: Draft, rng: Random, angle: bool = False) -> Knob:
    """A knob that takes a continuum of values: one of the spec's own, or a new one."""
    own = [knob for knob in draft.knobs if not knob.choices and knob.is_angle == angle]
    if own and rng.random() < 0.8:
        return rng.choice(own)
    knob = add_knob(draft, rng, *([knobs.second_angle] if angle else knobs.PLAIN))
    draft.raise_peak(knob.share)
    return knob


def beyond(knob: Knob, rng: Random, share: float) -> Trigger:
    """That share of a knob's values, at one end or the other."""
    x = knob.formula
    if rng.random() < 0.6:
        edge, pin = knob.at(share), knob.at(share / 2)
        return Trigger(f"{x} < {number(edge)}", f"({x} - {number(edge)})/{_size(edge - pin)}", {x: pin})
    edge, pin = knob.at(1 - share), knob.at(1 - share / 2)
    return Trigger(f"{x} > {number(edge)}", f"({number(edge)} - {x})/{_size(pin - edge)}", {x: pin})


def _size(distance: float) -> str:
    return number(rounded(distance, 1))


def _window(knob: Knob, rng: Random) -> Trigger:
    position, x = rng.uniform(0.05, 0.9), knob.formula
    centre = knob.at(position)
    radius = _size(knob.at(position + rng.choice([0.05, 0.002, 0.0002])) - centre)
    distance = f"abs({x} - {number(centre)})"
    return Trigger(f"{distance} < {radius}", f"{distance}/{radius} - 1", {x: centre})


def always(draft: Draft, rng: Random) -> Trigger:
    return Trigger(None)


def one_end(draft: Draft, rng: Random) -> Trigger:
    return beyond(some_knob(draft, rng), rng, rng.choice([0.5, 0.2, 0.05, 0.002]))


def window(draft: Draft, rng: Random) -> Trigger:
    return _window(some_knob(draft, rng), rng)


def one_value(draft: Draft, rng: Random) -> Trigger:
    knob = add_knob(draft, rng, knobs.between, knobs.open_ended)
    draft.raise_peak(knob.share)
    value = rng.choice([knob.low, knob.inside(rng)])
    return Trigger(f"{number(value)} <= {knob.formula} <= {number(value)}", pins={knob.formula: value})


def corner(draft: Draft, rng: Random) -> Trigger:
    first = beyond(some_knob(draft, rng), rng, 0.1)
    knob = add_knob(draft, rng, knobs.between, knobs.second_angle)
    second = beyond(knob, rng, 0.1)
    condition, margin = f"{first.condition} and {second.condition}", f"max({first.formula}, {second.formula})"
    return Trigger(condition, margin, first.pins | second.pins)


def second_angle(draft: Draft, rng: Random) -> Trigger:
    knob = some_knob(draft, rng, angle=True)
    return _window(knob, rng) if rng.random() < 0.5 else beyond(knob, rng, rng.choice([0.2, 0.01]))


def switch(draft: Draft, rng: Random) -> Trigger:
    settings = {add_switch(draft, rng): rng.random() < 0.7 for _ in range(rng.choice([1, 1, 2]))}
    return Trigger(
        " and ".join(name if on else f"not {name}" for name, on in settings.items()), pins=settings
    )


def choice(draft: Draft, rng: Random) -> Trigger:
    knob = add_knob(draft, rng, knobs.with_choices)
    value = rng.choice(knob.choices)
    distance = f"abs({knob.formula} - {number(value)})"
    return Trigger(f"{distance} < 0.5", f"2*{distance} - 1", {knob.formula: value})


def unusual_default(draft: Draft, rng: Random) -> Trigger:
    """A default outside the generous bounds, which no value within them comes near."""
    unit, default, edge = rng.choice(
        [
            (None, 0, 0.0005),
            (None, -3, -1),
            (None, 1e9, 1e8),
            ("dBi", -30, -20),
            ("dB", 200, 170),
            ("m", 0, 1e-4),
        ]
    )
    name = draft.parameter("k", unit=unit, default=default)
    margin = f"({name} - {number(edge)})/{number(edge - default)}"
    return Trigger(f"{name} {'<' if default < edge else '>'} {number(edge)}", margin)


def unusual_estimate(draft: Draft, rng: Random) -> Trigger:
    """An estimate that leaves the generous bounds, from a value within its own range."""
    source = draft.parameter("taper", range="1 <= @ <= 10")
    formula = rng.choice([f"{source} - 4", f"10*log({source}/4)"])
    name = draft.parameter("k", default=rng.choice([formula, [{"value": formula}]]))
    return Trigger(f"{name} < 0", name, {source: 2})


def skipped_scope(draft: Draft, rng: Random) -> Trigger:
    """The scope keeps a quantity above 30, except when the user gives that quantity itself."""
    if rng.random() < 0.5:
        length = draft.parameter("length", unit="m", range="@ > 0")
        pitch = draft.parameter("pitch", unit="m", range="@ > 0")
        name = draft.parameter("count", range="@ > 0", equals=f"{length}/{pitch}")
        draft.require(f"{length} >= 1")
        draft.require(f"{pitch} <= 0.03")
    else:
        gain = draft.parameter("G_feed", unit="dBi")
        name = draft.parameter("count", range="@ > 0", default=f"10^(({gain} - 7.7)/20)")
        draft.require(f"{gain} >= 40")
    return Trigger(f"{name} < 20", f"({name} - 20)/10", {name: 10})


def past_a_warning(draft: Draft, rng: Random) -> Trigger:
    trigger = beyond(some_knob(draft, rng), rng, 0.2)
    draft.require(f"not {trigger.condition}", level="warning")
    return trigger


TRIGGERS: dict[str, Callable[[Draft, Random], Trigger]] = {
    "all antennas": always,
    "one end of a range": one_end,
    "a window in a range": window,
    "one value": one_value,
    "a corner of two ranges": corner,
    "some second angles": second_angle,
    "a switch": switch,
    "a choice": choice,
    "an unusual default": unusual_default,
    "an unusual estimate": unusual_estimate,
    "a skipped scope rule": skipped_scope,
    "a rule that only warns": past_a_warning,
}
# Ranges are where a prover most easily loses antennas.
WEIGHTS = [5 if make is one_end else 2 if make in (always, second_angle) else 1 for make in TRIGGERS.values()]


def own_second_angle(draft: Draft, rng: Random) -> Trigger:
    """In format 2 no angle can be added, as the two that a spec has describe the direction."""
    own = [knob for knob in draft.knobs if knob.is_angle]
    if not own:
        raise UnsuitableError
    return _window(own[0], rng) if rng.random() < 0.5 else beyond(own[0], rng, rng.choice([0.2, 0.01]))


def one_count(draft: Draft, rng: Random) -> Trigger:
    knob = add_knob(draft, rng, knobs.count)
    value = rng.choice(knob.choices)
    return Trigger(f"{knob.formula} == {value}", pins={knob.formula: value})


def left_out(draft: Draft, rng: Random) -> Trigger:
    knob = add_knob(draft, rng, knobs.with_default)
    draft.raise_peak(knob.share)
    return Trigger(f"not given({knob.formula})", pins={knob.formula: None})


TRIGGERS_2: dict[str, Callable[[Draft, Random], Trigger]] = {
    "all antennas": always,
    "one end of a range": one_end,
    "a window in a range": window,
    "some second angles": own_second_angle,
    "one count": one_count,
    "a parameter left out": left_out,
}


@dataclass
class Plot:
    """A draft to plant something in, and what is noted on the way about where it will show."""

    draft: Draft
    rng: Random
    where: str = ""
    pins: Given = field(default_factory=dict)
    angles: list[float] = field(default_factory=list)

    def trigger(self) -> Trigger:
        triggers, weights = (TRIGGERS_2, None) if self.draft.spec["format"] == 2 else (TRIGGERS, WEIGHTS)
        self.where = self.rng.choices(list(triggers), weights)[0]
        trigger = triggers[self.where](self.draft, self.rng)
        self.pins |= trigger.pins
        return trigger

    def site(self) -> Site:
        return self.draft.site(self.rng)
