"""What must be true of a pattern, each claim with the events that would refute it."""

from __future__ import annotations

from dataclasses import dataclass

from sidelobe.checking.prover import Event
from sidelobe.errors import Place
from sidelobe.spec.instance import Context, Span
from sidelobe.spec.model import Flaw, Step
from sidelobe.spec.symbolic import ALWAYS, Comparison, Condition, Expr


@dataclass(frozen=True)
class Claim:
    """`failure` may hold {phi} and {step}.

    `flaw` excuses a refutation, and `presence` shows that the declared `step` is there.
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

    @property
    def key(self) -> tuple[object, ...]:
        """The same for one claim in all instances of a pattern."""
        return self.kind, self.place, self.context.prefix, self.statement


def below(low: Expr, high: Expr) -> Comparison:
    return Comparison(low, high, True)


def at_most(low: Expr, high: Expr) -> Comparison:
    return Comparison(low, high, False)


def within_reuse(span: Span, angle: Expr) -> list[Comparison]:
    """That the angle lies where the segments that reuse this one apply."""
    return [comparison for outer in span.outer for comparison in outer.contains(angle)]


def declare(kind: str) -> str:
    return f"correct the spec; if the text itself is at fault, declare a flaw of kind {kind}"
