"""What is known of a pattern's inputs: the values that `bind` and `gain` let through."""

from __future__ import annotations

import sympy

from sidelobe.diffing.regions import ZERO, Regions, is_positive
from sidelobe.language.instance import ends_of
from sidelobe.language.model import Definition, Parameter
from sidelobe.language.symbolic import ALONG, given_symbol, to_condition, to_sympy
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, holds
from sidelobe.maths.expressions import Expr, exact


def main_angle(definition: Definition) -> tuple[Expr, Expr, Expr]:
    """The angle that the segments tile, and its two ends."""
    return ALONG, *ends_of(definition.axis)


def between(low: Expr, symbol: Expr, high: Expr) -> Condition:
    return holds(Comparison(low, symbol, False), Comparison(symbol, high, False))


def allowed(parameter: Parameter) -> Condition:
    """Its choices, or else its range."""
    symbol = sympy.Symbol(parameter.name)
    if parameter.choices:
        return sum((between(exact(x), symbol, exact(x)) for x in sorted(parameter.choices)), ())
    return to_condition(parameter.range.tree) if parameter.range else ALWAYS


def declare_inputs(regions: Regions, old: Definition, new: Definition) -> None:
    """Every input of either pattern, with all the values that either takes."""
    sides = _possible(old), _possible(new)
    for name in {**sides[0], **sides[1]}:
        items = [side.inputs[name] for side in (old, new) if name in side.inputs]
        possible = tuple(dict.fromkeys(parts for side in sides for parts in side.get(name, ())))
        regions.declare(name, possible, is_whole=bool(items) and all(item.is_integer for item in items))
    for name in old.asked_for | new.asked_for:
        regions.declare(given_symbol(name).name)


def _possible(definition: Definition) -> dict[str, Condition]:
    angle, low, high = main_angle(definition)
    found = {name: allowed(parameter) for name, parameter in definition.inputs.items()}
    for name, item in definition.angles.items():
        # An angle that is left out rests at the boresight, in its range or not.
        resting = exact(item.resting)
        found[name] += between(resting, sympy.Symbol(name), resting) * (found[name] != ALWAYS)
    for name, parameter in definition.parameters.items():
        # A wavelength that equals c/f has the sign of f, whichever of them is given.
        factor, rest = to_sympy(parameter.equals.tree).as_coeff_Mul() if parameter.equals else (ZERO, ZERO)
        other, power = rest.as_base_exp()
        if factor > 0 and other.is_Symbol and power in (1, -1):
            for source, target in ((other.name, name), (name, other.name)):
                if is_positive(source, found[source]):
                    found[target] = all_of(found[target], holds(Comparison(ZERO, sympy.Symbol(target), True)))
    return found | {angle.name: between(low, angle, high)}
