"""Shortens a condition for a reader, without changing where it holds."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from sidelobe.maths.conditions import Comparison, Condition


def tidied(condition: Condition) -> Condition:
    possible = [parts for parts in condition if not _is_impossible(parts)]
    short = [tuple(c for c in dict.fromkeys(parts) if not _is_implied(c, parts)) for parts in possible]
    distinct = list({frozenset(parts): parts for parts in short}.values())
    return tuple(parts for parts in distinct if not any(set(other) < set(parts) for other in distinct))


def _is_impossible(parts: Sequence[Comparison]) -> bool:
    return any(_implies(one, other.opposite()) for one, other in itertools.permutations(parts, 2))


def _is_implied(comparison: Comparison, parts: Sequence[Comparison]) -> bool:
    return any(other != comparison and _implies(other, comparison) for other in parts)


def _implies(one: Comparison, other: Comparison) -> bool:
    """Known only where their sides differ by plain numbers."""
    slack = (one.low - other.low, other.high - one.high)
    if not all(gap.is_Rational and gap >= 0 for gap in slack):
        return False
    return any(slack) or one.is_strict or not other.is_strict
