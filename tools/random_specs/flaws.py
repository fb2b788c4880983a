"""Declared flaws: true ones, which leave a spec sound, and ones that are misused."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from random_specs import faults, knobs
from random_specs.binding import Node
from random_specs.draft import Site, UnsuitableError
from random_specs.evaluation import GAP, NO_CASE, NO_VALUE, STEP
from random_specs.formulas import number
from random_specs.triggers import Plot, Trigger, beyond

# Faults of a declaration, which no one antenna shows.
ALWAYS, NEVER = "the flaw always arises", "the flaw never arises"


def _new_knob(plot: Plot) -> tuple[str, Trigger]:
    """A share, and a third of the antennas, both by a parameter that nothing else depends on."""
    knob = knobs.add_knob(plot.draft, plot.rng, knobs.between)
    trigger = beyond(knob, plot.rng, 0.3)
    plot.pins |= trigger.pins
    return knob.share, trigger


def _unconditional_site(plot: Plot) -> Site:
    site = plot.site()
    if site.items is not plot.draft.pattern.get("segments"):
        raise UnsuitableError
    return site


def _crossing(plot: Plot, margin: str) -> list[Node]:
    """Splits a segment in three. The middle one's ends cross where the margin is negative, as it declares."""
    site = _unconditional_site(plot)
    end = site.point(0.5)
    start = f"{end} - 0.05*max(min({margin}, 1), -1)"
    first, rest = site.split(start)
    parts = [first, *Site([], rest).split(end)]
    plot.draft.declare(parts[1], "overlap")
    site.put(*parts)
    return parts


def _unreal_quantity(plot: Plot, margin: str | None, **keys: list[str]) -> None:
    entry = {"value": f"sqrt({margin})"}
    plot.draft.declare(entry, "no-value", **keys)
    plot.draft.raise_peak(plot.draft.add("derived", "root", entry))


def _open_start(plot: Plot, start: str) -> None:
    site = _unconditional_site(plot)
    if site.span.low not in (None, "0"):
        raise UnsuitableError
    site.segment["for"] = str(replace(site.span, low=start, has_low=False))
    plot.draft.declare(site.segment, "missing-end")


def _shared_boundary(plot: Plot, holed: bool) -> None:
    knob = knobs.add_knob(plot.draft, plot.rng, knobs.between)
    x, edge = knob.formula, number(knob.at(0.5))
    plot.pins[x] = knob.at(0.9 if holed else 0.5)
    above = f"{edge} <= {x} < {number(knob.at(0.8))}" if holed else f"{x} >= {edge}"
    plot.draft.declare(faults.put_cases(plot, f"{x} <= {edge}", above)[1], "shared-value")


def true_overlap(plot: Plot) -> None:
    _crossing(plot, _new_knob(plot)[1].margin(plot.draft, plot.rng))


def true_no_value(plot: Plot) -> None:
    _unreal_quantity(plot, _new_knob(plot)[1].formula)


TRUE_FLAWS: dict[str, Callable[[Plot], None]] = {
    "declared overlap": true_overlap,
    "declared no-value": true_no_value,
    "declared missing-end": lambda plot: _open_start(plot, "0"),
    "declared shared-value": lambda plot: _shared_boundary(plot, holed=False),
}


def overlap_for_all(plot: Plot) -> str:
    parts = _crossing(plot, f"-0.2 - 0.5*{_new_knob(plot)[0]}")
    if parts[0]["for"].startswith(("0 <", "phi")) and plot.rng.random() < 0.5:
        parts[0]["gain"] += " + 60"
    return ALWAYS


def no_value_for_all(plot: Plot) -> str:
    _unreal_quantity(plot, f"-1 - {_new_knob(plot)[0]}")
    return ALWAYS


def absent(plot: Plot) -> str:
    margin = f"0.2 + 0.5*{_new_knob(plot)[0]}"
    if plot.rng.random() < 0.5:
        _crossing(plot, margin)
    else:
        _unreal_quantity(plot, margin)
    return NEVER


def overlap_hides_step(plot: Plot) -> str:
    """The antennas with the declared overlap also have a step, at a join that it does not touch."""
    trigger = _new_knob(plot)[1]
    parts = _crossing(plot, trigger.margin(plot.draft, plot.rng))
    site = plot.site()
    if any(site.segment is part for part in parts):
        raise UnsuitableError
    site.put(site.plus(trigger.amount(plot.draft, plot.rng, 3)))
    return STEP


def overlap_hides_gap(plot: Plot) -> str:
    """The segment that declares an overlap also leaves out its own start."""
    middle = Site([], _crossing(plot, _new_knob(plot)[1].margin(plot.draft, plot.rng))[1])
    middle.segment["for"] = str(replace(middle.span, has_low=False))
    plot.pins.clear()
    return GAP


def no_value_hides_fault(plot: Plot) -> str:
    true_no_value(plot)
    plot.pins.clear()
    return plot.rng.choice([faults.no_value_in_gain, faults.no_value_in_quantity, faults.step])(plot)


def missing_end_hides_gap(plot: Plot) -> str:
    _open_start(plot, plot.rng.choice(["0.1", "0.001"]))
    return GAP


def shared_value_hides_hole(plot: Plot) -> str:
    _shared_boundary(plot, holed=True)
    return NO_CASE


def not_only_when_given(plot: Plot) -> str:
    """The flaw is declared for a given value, and arises for its estimate too."""
    source = plot.draft.parameter("taper", range="1 <= @ <= 10")
    name = plot.draft.parameter("k", range="@ > 0", default=f"2*{source}")
    _unreal_quantity(plot, f"{name} - {plot.rng.choice([2.1, 5])}", given=[name])
    plot.pins[source] = 1
    return NO_VALUE


MISUSED_FLAWS: dict[str, Callable[[Plot], str]] = {
    "flaw: overlap for every antenna": overlap_for_all,
    "flaw: no-value for every antenna": no_value_for_all,
    "flaw: arises for no antenna": absent,
    "flaw: overlap hides a step": overlap_hides_step,
    "flaw: overlap hides a gap": overlap_hides_gap,
    "flaw: no-value hides a fault": no_value_hides_fault,
    "flaw: missing-end hides a gap": missing_end_hides_gap,
    "flaw: shared-value hides a hole": shared_value_hides_hole,
    "flaw: not only when given": not_only_when_given,
}
