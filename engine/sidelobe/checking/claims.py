"""What must be true of a pattern, each claim with the events that would refute it."""

from __future__ import annotations

from dataclasses import dataclass, field

from sidelobe.language.instance import Context, Instance, Span
from sidelobe.language.model import Flaw, Formula, Step
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, sides_of
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.support.errors import Place


@dataclass(frozen=True)
class Event:
    """Something that should not happen: `what`, for antennas in scope that meet `guard`.

    `ignoring` is the quantity or scope rule in question; assumptions that depend on it are left out.
    """

    guard: Condition
    what: Condition
    ignoring: str | Formula = ""
    # The off-axis angle to show, and the step there if that is the subject.
    angle: Expr | None = None
    step: Expr | None = field(default=None, compare=False)
    # Zero wherever `what` holds, so that an angle can be solved for.
    tie: Expr | None = None


@dataclass(frozen=True)
class Claim:
    """`failure` may hold {phi} and {step}.

    `flaw` excuses a refutation, provided that `absence` shows some antenna to be free of it.
    `presence` shows that the declared `step` is there.
    `sizes` are the steps at a join, and `at` names a join inside a reused pattern as `steps` would.
    """

    kind: str
    place: Place
    context: Context
    ref: str
    statement: str
    failure: str
    remedy: str
    events: tuple[Event, ...]
    guard: Condition = ALWAYS
    flaw: Flaw | None = None
    flaw_place: Place | None = None
    step: Step | None = None
    presence: tuple[Event, ...] = ()
    flaw_context: Context | None = None
    absence: tuple[Event, ...] = ()
    is_warning: bool = False
    sizes: tuple[Event, ...] = ()
    at: str = ""

    def meaning(self, instance: Instance) -> object:
        """Equal for two ways to give the parameters only if the claim says the same of their values."""
        sides = (side for event in self.events for side in (*sides_of(event.guard), *sides_of(event.what)))
        reached = instance.reach(names_in(*sides), stop_at=instance.definition.parameters.keys())
        definitions = frozenset(
            (name, tuple((option.when, option.value) for option in instance.quantities[name].options))
            for name in reached & instance.quantities.keys() - instance.definition.parameters.keys()
        )
        return self.kind, self.place, self.events, definitions


def within_reuse(span: Span, angle: Expr) -> list[Comparison]:
    """That the angle lies where the segments that reuse this one apply."""
    return [comparison for outer in span.outer for comparison in outer.contains(angle)]


def declare(kind: str) -> str:
    return f"correct the spec; if the text itself is at fault, declare a flaw of kind {kind}"
