"""Formulas and conditions in a language with C-like arithmetic, as a sympy printer."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar

import sympy
from sympy.printing.printer import Printer

from sidelobe.coding.tidy import tidied
from sidelobe.evaluate.rounding import Rounding
from sidelobe.language.instance import Instance
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.choice import options_of
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition
from sidelobe.maths.expressions import Exponential, Expr, Largest, Smallest, as_float, names_in
from sidelobe.maths.points import Points
from sidelobe.maths.removable import Quotient, U
from sidelobe.maths.series import Repeated
from sidelobe.support.units import number_text

_LONGEST_NAME = 56
_MOST_DECIMALS = 10**16


class FormulaPrinter(Printer):  # type: ignore[misc]
    """Functions go by their names in the table of functions, unless `builtins` has another."""

    builtins: ClassVar[dict[str, str]]
    times, over, both, either, negate = " * ", " / ", " && ", " || ", "!"
    true, false, nan, infinity, pi = "true", "false", "NaN", "Infinity", "pi"

    def __init__(self, instance: Instance, is_reserved: Callable[[str], bool]) -> None:
        super().__init__()
        self.instance, self.rounding = instance, Rounding(instance.quantities)
        self.is_reserved = is_reserved
        self.names: dict[object, str] = {}
        self.called: set[str] = set()
        self.tables: dict[Points, str] = {}
        self.quotients: dict[Quotient, str] = {}
        self.name(ALONG.name, instance.axis.name)
        self.name(U.name, "u_")
        for name in instance.definition.inputs:
            self.name(name)

    def name(self, key: object, wish: str = "") -> str:
        """An identifier that nothing else has. A reused pattern's "2:phi_m" becomes phi_m_2."""
        if key not in self.names:
            context, _, label = (wish or str(key)).rpartition(":")
            name = re.sub(r"\W", "", f"{label}_{context}" if context else label, flags=re.ASCII)
            name = (name if name[:1].isalpha() else f"x{name}")[:_LONGEST_NAME]
            while self.is_reserved(name) or name in self.names.values():
                name += "_"
            self.names[key] = name
        return self.names[key]

    def formula(self, expr: Expr) -> str:
        return self.text(self.rounding.with_real_roots(expr))

    def text(self, expr: Expr) -> str:
        return str(self._print(expr))

    def number(self, value: float) -> str:
        if not math.isfinite(value):
            return self.nan if math.isnan(value) else "-" * (value < 0) + self.infinity
        return number_text(value) if float(number_text(value)) == value else repr(value)

    def call(self, function: str, *arguments: str) -> str:
        self.called.add(name := self.builtins.get(function, function))
        return f"{name}({', '.join(arguments)})"

    def cases(self, options: Sequence[tuple[str, str]], otherwise: str) -> str:
        return "(" + "".join(f"{when} ? {value} : " for when, value in options) + f"{otherwise})"

    def row(self, values: Iterable[float]) -> str:
        return f"[{', '.join(map(self.number, values))}]"

    def table(self, key: object, wish: str = "") -> str:
        return self.name(key, wish)

    def repeated(self, expr: Repeated) -> str:
        raise NotImplementedError

    def power(self, base: Expr, exponent: Expr) -> str:
        if exponent == 1:
            return self.factor(base)
        if exponent in (2, sympy.S.Half):
            return self.call("square" if exponent == 2 else "sqrt", self.text(base))
        return self.call("power", self.text(base), self.text(exponent))

    def factor(self, expr: Expr) -> str:
        is_bare = not (expr.is_Add or expr.is_Mul or expr.is_Number)
        return self.text(expr) if is_bare else f"({self.text(expr)})"

    def condition(self, condition: Condition) -> str:
        """In brackets where it has alternatives, so that more can be joined to it."""
        condition = tidied(condition)
        if condition == ALWAYS or not condition:
            return self.true if condition else self.false
        alternatives = [self.both.join(self._comparisons(parts)) or self.true for parts in condition]
        if len(alternatives) == 1:
            return alternatives[0]
        return (
            "(" + self.either.join(f"({text})" if self.both in text else text for text in alternatives) + ")"
        )

    def _comparisons(self, parts: Sequence[Comparison]) -> Iterable[str]:
        for index, comparison in enumerate(parts):
            low, high = self.formula(comparison.low), self.formula(comparison.high)
            mirror = Comparison(comparison.high, comparison.low, False)
            if self.rounding.comparison(comparison) != comparison:
                if large := [*self._large_terms(comparison.low), *self._large_terms(comparison.high)]:
                    size = self.text(Largest(sympy.S.One, *large, evaluate=False))
                    low, high = (f"({side}){self.over}{size}" for side in (low, high))
                yield self.call("below" if comparison.is_strict else "at_most", low, high)
            elif comparison.is_strict or mirror not in parts or mirror == comparison:
                yield f"{low} {'<' if comparison.is_strict else '<='} {high}"
            elif parts.index(mirror) > index:
                yield f"{high} == {low}" if comparison.low.is_number else f"{low} == {high}"

    def _large_terms(self, expr: Expr) -> Iterable[Expr]:
        """The sizes of terms that may be far larger than their sum, whose rounding then sets the slack."""
        if expr.is_Symbol and expr.name in self.instance.quantities:
            parts = [option.value for option in self.instance.quantities[expr.name].options]
        else:
            parts = expr.args if expr.is_Add or expr.is_Mul or expr.func in (Largest, Smallest) else []
        for part in parts[:1] if expr.func is Largest and parts[0] == -parts[1] else parts:
            yield from self._large_terms(part)
            units = [self.instance.definition.unit_of(name) for name in names_in(part) if name != ALONG.name]
            is_large = abs(part) > 360 if part.is_Number else any(u[:2] not in ("dB", "de") for u in units)
            if expr.is_Add and is_large and not part.atoms(sympy.Function):
                yield abs(part) if part.is_Number else Largest(part, -part)

    def _print_Symbol(self, expr: Expr) -> str:
        item = self.instance.definition.parameters.get(expr.name)
        return self.table(expr.name) if item and item.is_table else self.name(expr.name)

    def _print_Number(self, expr: Expr) -> str:
        return self.number(as_float(expr))

    _print_NumberSymbol = _print_ComplexInfinity = _print_ImaginaryUnit = _print_Number

    def _print_Pi(self, expr: Expr) -> str:
        return self.pi

    def _print_Data(self, expr: Any) -> str:
        self.tables[expr.value] = self.name(expr.value, "points")
        return self.table(expr.value)

    def _print_Add(self, expr: Expr) -> str:
        # As texts write it: what is fixed for the antenna first, and what is taken away last.
        def place(term: Expr) -> tuple[bool, bool, bool, int]:
            is_negative = bool(term.as_coeff_Mul()[0] < 0)
            is_leading = term.is_number and not is_negative and not any(arg.is_Symbol for arg in expr.args)
            return is_negative, bool(self.instance.angles_in(term)), not is_leading, -term.is_Symbol

        first, *rest = sorted(expr.args, key=place)
        terms = [f"- {self._signless(-t)}" if t.as_coeff_Mul()[0] < 0 else f"+ {self.text(t)}" for t in rest]
        return " ".join([self.text(first), *terms])

    def _signless(self, term: Expr) -> str:
        return self.factor(term) if term.is_Add else self.text(term)

    def _print_Mul(self, expr: Expr) -> str:
        constant, factors = expr.as_coeff_mul()
        size, below = abs(constant), []
        if _MOST_DECIMALS % size.q:
            size, below = sympy.Integer(size.p), [self.text(sympy.Integer(size.q))]
        above = [] if size == 1 else [self.text(size)]
        for factor in sorted(factors, key=lambda factor: factor.has(ALONG)):
            base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
            if exponent in (-1, -2, -sympy.S.Half):
                below.append(self.power(base, -exponent))
            else:
                above.append(self.power(base, exponent))
        return "-" * bool(constant < 0) + self.over.join([self.times.join(above) or self.number(1), *below])

    _print_Pow = _print_Mul

    def _print(self, expr: Expr, **settings: Any) -> Any:
        # sympy would pass a function of ours to the method of its name alone.
        return self._function(expr) if expr.is_Function else super()._print(expr, **settings)

    def _function(self, expr: Expr) -> str:
        name, args = expr.func.__name__.lower(), expr.args
        if isinstance(expr, Repeated):
            return self.repeated(expr)
        if name == "choice":
            options = [(self.condition(when), self.text(value)) for when, value in options_of(expr)]
            return self.cases(options, self.nan)
        if name == "removable":
            self.quotients[args[0].value] = self.name(args[0].value, "quotient")
            return self.call(self.quotients[args[0].value], self.text(args[1]))
        if name == "lifted":
            return self.call(name, self.text(args[0]))
        if expr.func is Exponential:
            is_natural = args[0] == sympy.E
            return self.call("exp" if is_natural else "power", *map(self.text, args[is_natural:]))
        if expr.func is Largest and len(args) == 2 and args[0] == -args[1]:
            return self.call("abs", self.text(min(args, key=lambda arg: arg.could_extract_minus_sign())))
        texts = list(map(self.text, args))
        while name in ("largest", "smallest") and len(texts) > 2:
            texts[:2] = [self.call(name, *texts[:2])]
        return self.call(name, *texts)

    def quotient(self, quotient: Quotient) -> str:
        """Beside each 0/0, the engine's own polynomial stands in."""
        options = []
        for patch in quotient.patches:
            offset, radius = self.text(U - sympy.Float(patch.root, 17)), self.number(patch.radius)
            fit = self.call("polynomial", self.row(patch.coefficients), f"({offset}){self.over}{radius}")
            options.append((f"{self.call('abs', offset)} < {radius}", fit))
        return self.cases(options, self.text(quotient.body))
