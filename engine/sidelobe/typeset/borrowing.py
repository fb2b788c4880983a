"""Puts a reused pattern's formulas into the names of the pattern that reuses it."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from sidelobe.language.instance import Context, Instance, Quantity
from sidelobe.language.model import Alternative, Derived, Formula, Spec, Step
from sidelobe.language.symbolic import given_symbol
from sidelobe.language.syntax import Node, parse_formula
from sidelobe.support.units import number_text
from sidelobe.typeset.symbols import PRIME, RATIO

_RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq}


class Borrowed(NamedTuple):
    """A quantity that only a reused pattern has, and the spec that gives its formulas."""

    item: Derived
    spec: Spec


def _formulas(options: Iterable[Alternative]) -> list[tuple[Node | None, Node]]:
    return [(option.when.tree if option.when else None, option.value.tree) for option in options]


class Names:
    """Follows the instance that is evaluated, so a printed name means what it does in `gain`."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.definition = instance, instance.definition
        self.borrowed: dict[str, Borrowed] = {}
        # What stands for each quantity of a reused pattern, by its name in the instance.
        self.printed: dict[str, Node] = {}

    def formula(self, node: Node, context: Context) -> Node:
        if node.kind == "name":
            return self._name(node.text, context)
        return replace(node, args=tuple(self.formula(arg, context) for arg in node.args))

    def condition(self, node: Node, context: Context) -> Node | bool:
        """A truth value where the reuse settles it."""
        if node.kind in ("not", "and", "or"):
            parts = [self.condition(arg, context) for arg in node.args]
            nodes = tuple(part for part in parts if isinstance(part, Node))
            if node.kind == "not":
                return replace(node, args=nodes) if nodes else not parts[0]
            decisive = node.kind == "or"
            if decisive in parts or not nodes:
                return decisive if decisive in parts else not decisive
            return nodes[0] if len(nodes) == 1 else replace(node, args=nodes)
        renamed = self.formula(node, context)
        if node.kind == "given":
            is_ours = renamed.args[0].text in self.definition.parameters and renamed.args == node.args
            return renamed if is_ours else bool(context.renamed[given_symbol(node.args[0].text)])
        sides = renamed.args if node.kind == "compare" else (renamed,)
        values = [value for value in map(self._constant, sides) if value is not None]
        if len(values) < len(sides):
            return renamed
        if node.kind == "name":
            return bool(values[0])
        return all(_RELATIONS[sign](*values[i : i + 2]) for i, sign in enumerate(node.text.split()))

    def _constant(self, node: Node) -> float | None:
        values = {}
        for name in node.names():
            options = self.borrowed[name].item.alternatives if name in self.borrowed else ()
            if len(options) != 1 or (value := self._constant(options[0].value.tree)) is None:
                return None
            values[name] = value
        try:
            return float(node.value(values))
        except (ValueError, ArithmeticError):
            return None

    def _name(self, name: str, context: Context) -> Node:
        if name == context.definition.axis.name:
            return Node("name", self.definition.axis.name)
        symbol = context.symbol(name)
        if symbol.is_number:
            return parse_formula(number_text(float(symbol)))
        quantity = self.instance.quantities.get(str(symbol))
        if context.prefix and name not in context.known:
            # Only its ratio to another is known.
            return Node("name", name + PRIME * self._is_ours(name))
        if quantity is None or quantity.name == quantity.label:
            return Node("name", str(symbol))
        if quantity.name not in self.printed:
            self.printed[quantity.name] = self._borrow(quantity)
        return self.printed[quantity.name]

    def _borrow(self, quantity: Quantity) -> Node:
        owner = next(c for c in self.instance.contexts[1:] if quantity.name == c.prefix + quantity.label)
        item = owner.definition.inputs.get(quantity.label) or owner.definition.derived[quantity.label]
        options = self._options(quantity, owner)
        value = options[0].value.tree
        is_alias = len(options) == 1 and value.kind == "name"
        # D/λ stays a quantity, for the formulas may print it as D over λ.
        if is_alias and (value.text == item.name or not RATIO.fullmatch(item.name)):
            return value
        # A D/λ that is not our D over our λ must not look like it.
        is_other_ratio = RATIO.fullmatch(item.name) and self._is_ours(item.name.partition("_over_")[0])
        is_plain = value.kind == "/" and value.args[0].text == item.name.partition("_over_")[0]
        name = item.name + PRIME * bool(is_other_ratio and not is_plain)
        while name in (self.definition.axis.name, *self.definition.inputs) or (
            (other := self._derived(name)) and _formulas(other.alternatives) != _formulas(options)
        ):
            name += PRIME
        if not self._derived(name):
            symbol = item.symbol if name == item.name else ""
            derived = Derived(name, options, item.place, item.unit, item.about, symbol, quantity.flaws)
            self.borrowed[name] = Borrowed(derived, quantity.context.spec)
        return Node("name", name)

    def _is_ours(self, name: str) -> bool:
        return name in self.definition.inputs or name in self.definition.derived

    def _derived(self, name: str) -> Derived | None:
        return self.borrowed[name].item if name in self.borrowed else self.definition.derived.get(name)

    def _options(self, quantity: Quantity, owner: Context) -> tuple[Alternative, ...]:
        context, first = quantity.context, quantity.options[0]
        if context is owner and quantity.label in owner.definition.derived:
            found = []
            for option in owner.definition.derived[quantity.label].alternatives:
                when = self.condition(option.when.tree, context) if option.when else True
                value = self.renamed(option.value, context)
                if isinstance(when, Node) and option.when:
                    found.append(replace(option, when=replace(option.when, tree=when), value=value))
                elif when and not found:
                    return (replace(option, when=None, value=value),)
                elif when and option.when:
                    found.append(replace(option, when=self.renamed(option.when, context), value=value))
            if found:
                return tuple(found)
            return (Alternative(None, replace(first.formula, tree=Node("name", "undefined"))),)
        if first.is_as_written and (context is owner or not quantity.is_exact):
            return (Alternative(None, self.renamed(first.formula, context)),)
        # A change of unit, or a relation solved backwards: a product of names and a number.
        names = {context.symbol(name): name for name in sorted(context.known)}
        top, bottom = (
            "*".join(names.get(factor) or number_text(float(factor)) for factor in side.as_ordered_factors())
            for side in first.value.as_numer_denom()
        )
        tree = parse_formula(top if bottom == "1" else f"{top}/({bottom})")
        return (Alternative(None, replace(first.formula, tree=self.formula(tree, context))),)

    def renamed(self, formula: Formula, context: Context) -> Formula:
        return replace(formula, tree=self.formula(formula.tree, context))

    def step(self, step: Step, context: Context) -> Step:
        size, at_least, at_most = (
            self.renamed(formula, context) if formula else None
            for formula in (step.size, step.at_least, step.at_most)
        )
        return replace(step, size=size, at_least=at_least, at_most=at_most)
