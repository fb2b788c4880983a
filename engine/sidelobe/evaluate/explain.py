"""Says which segment, clause and formula stand behind a gain."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from sidelobe.evaluate.binding import Binding
from sidelobe.evaluate.codegen import compile_expr
from sidelobe.evaluate.program import with_angle
from sidelobe.evaluate.table import Stretch, Table
from sidelobe.language.instance import Span

NO_SEGMENT = "No segment covers this angle for this antenna; run `sidelobe check` on the spec."


@dataclass(frozen=True)
class Explanation:
    """`formula` is "undefined" where there is no gain, and `note` then says why and what to use."""

    segment: str
    clause: str
    formula: str
    note: str = ""


def clause_of(span: Span) -> str:
    """The clause, after those of the segments that led to it."""
    clauses = [step.context.cite(step.segment.ref) for step in (*span.outer, span)]
    return ", then ".join(dict.fromkeys(clauses))


def describe(stretch: Stretch) -> Explanation:
    if stretch.branch is None:
        return Explanation(str(stretch), "", "undefined", NO_SEGMENT)
    span = stretch.branch.piece.span
    segment = span.segment
    return Explanation(segment.range_text, clause_of(span), segment.gain_text, segment.undefined)


def explain(binding: Binding, table: Table, phi: float, gain: float) -> Explanation:
    """For an angle that is already folded."""
    stretch = table.stretch_at(phi)
    plain = describe(stretch)
    if stretch.branch is None or stretch.branch.piece.gain is None:
        return plain
    piece = stretch.branch.piece
    if math.isnan(gain):
        return Explanation(plain.segment, plain.clause, plain.formula, "The formula has no real value here.")
    if piece.limits:
        with np.errstate(all="ignore"):
            own = compile_expr(binding.program.inlined(piece.unlimited))(
                with_angle(table.values, np.float64(phi))
            )
        for limit, span in piece.limits:
            if (gain - own) * (1 if limit.kind == "floor" else -1) > 1e-9:
                note = f"The {limit.kind} applies; {plain.formula} gives {own:.4f}."
                return Explanation(plain.segment, clause_of(span), span.segment.gain_text, note)
    return plain
