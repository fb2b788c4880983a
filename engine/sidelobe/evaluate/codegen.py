"""Python source for sympy expressions. It holds only numbers, our own functions and quoted names."""

from __future__ import annotations

import collections
import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

from sidelobe.evaluate import rounding
from sidelobe.evaluate.rounding import BESIDE, Lifted, Snapped, Tidied
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.choice import Choice, options_of
from sidelobe.maths.conditions import ALWAYS, Condition
from sidelobe.maths.data import Data, data
from sidelobe.maths.expressions import Exponential, Expr, Largest, Smallest, as_float, names_in
from sidelobe.maths.removable import ALL_FORMS
from sidelobe.maths.series import Repeated, is_index
from sidelobe.maths.special import Dirichlet, dirichlet_size, scalar_dirichlet

Namer = Callable[[str], str]
Lambda = Callable[[Any], Any]


class Tan(sympy.Function):  # type: ignore[misc]
    """The tangent, which sympy must not rewrite."""


class Absolute(sympy.Function):  # type: ignore[misc]
    """Largest(x, -x), with x worked out once."""


_SHARED = {"nan": math.nan, "inf": math.inf, "data": data, "absolute": abs, "__builtins__": {}}
_ROUNDING = ("size", "snapped", "tidied", "lifted", "capped")
NUMPY = {
    **_SHARED,
    **{name: getattr(np, name) for name in ("sqrt", "tan", "power", "square", "where")},
    **{name: getattr(rounding, name) for name in _ROUNDING},
    "beside": rounding.beside,
    "dirichlet_size": dirichlet_size,
    **{forms.name: forms.numpy for forms in ALL_FORMS.values()},
}
MATH = {
    **_SHARED,
    "sqrt": math.sqrt,
    "tan": math.tan,
    "power": math.pow,
    **{name: getattr(rounding, f"scalar_{name}") for name in _ROUNDING},
    "dirichlet_size": lambda count, x: abs(scalar_dirichlet(count, x)),
    **{forms.name: forms.scalar for forms in ALL_FORMS.values()},
}


def _repeated_parts(expr: Expr) -> list[Expr]:
    """Inner parts come first. The size of a value's rounding is left out, as it is seldom needed."""
    counts = collections.Counter[Expr]()

    def visit(part: Expr) -> None:
        if part.args and not part.is_number:
            for arg in () if part in counts else part.args[:1] if part.func is Lifted else part.args:
                visit(arg)
            counts[part] += 1

    visit(expr)
    return [part for part, count in counts.items() if count > 1 and not any(map(is_index, names_in(part)))]


class Emitter:
    """Writes NumPy source that looks names up in a mapping `v`."""

    def __init__(self, name: Namer = lambda name: f"v[{name!r}]") -> None:
        self.name = name
        self._named: dict[Expr, str] = {}

    def source(self, expr: Expr) -> str:
        if expr in self._named:
            return self._named[expr]
        if expr.is_number:
            return self.number(as_float(expr))
        if expr.is_Symbol:
            return f"index_{expr.name[1:]}" if is_index(expr.name) else self.name(expr.name)
        if isinstance(expr, Data):
            return f"data({expr.serial})"
        if expr.func is Absolute and expr.args[0].func is Dirichlet:
            return f"dirichlet_size({', '.join(map(self.source, expr.args[0].args))})"
        if isinstance(expr, Choice):
            return f"({self.cases(options_of(expr))})"
        if isinstance(expr, Repeated):
            term, index, first, last = map(self.source, expr.args)
            return f"{expr.func.__name__.lower()}(lambda {index}: {term}, {first}, {last})"
        if expr.is_Add:
            return self.sum(expr)
        if expr.is_Mul or expr.is_Pow:
            return self.product(expr)
        if expr.func in (Largest, Smallest):
            return functools.reduce(
                functools.partial(self.extreme, expr.func is Largest), map(self.source, expr.args)
            )
        if expr.func is Lifted:
            return self.lifted(*map(self.source, expr.args))
        if expr.func is Exponential:
            base, exponent = expr.args
            return f"exp({self.source(exponent)})" if base == sympy.E else self.power(base, exponent)
        return f"{expr.func.__name__.lower()}({', '.join(map(self.source, expr.args))})"

    def whole(self, expr: Expr) -> str:
        """The source of a whole formula, in which a part that stands twice is worked out once."""
        steps = []
        for part in _repeated_parts(expr):
            source = self.source(part)
            self._named[part] = f"s{len(self._named)}"
            steps.append(f"({self._named[part]} := {source})")
        source = f"({', '.join([*steps, self.source(expr)])})[-1]" if steps else self.source(expr)
        self._named.clear()
        return source

    def number(self, value: float) -> str:
        return f"({value!r})"

    def sum(self, expr: Expr) -> str:
        terms = sorted(expr.args, key=lambda term: term.as_coeff_Mul()[0] == -1)
        text = self.source(terms[0])
        for term in terms[1:]:
            text += f" - {self.source(-term)}" if term.as_coeff_Mul()[0] == -1 else f" + {self.source(term)}"
        return f"({text})"

    def product(self, expr: Expr) -> str:
        factors = sympy.Mul.make_args(expr)
        constant = sympy.Mul(*(factor for factor in factors if factor.is_number))
        above, below = [] if constant == 1 else [self.source(constant)], []
        for factor in (factor for factor in factors if not factor.is_number):
            base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
            # Dividing, where the text divides, keeps a breakpoint such as 100/x correctly rounded.
            if exponent in (-1, -2, -sympy.S.Half):
                below.append(self.power(base, -exponent))
            else:
                above.append(self.power(base, exponent))
        return f"({' / '.join([' * '.join(above) or self.number(1.0), *below])})"

    def power(self, base: Expr, exponent: Expr) -> str:
        if exponent == 1:
            return self.source(base)
        if exponent == 2:
            return self.square(base)
        if exponent == sympy.S.Half:
            return f"sqrt({self.source(base)})"
        return f"power({self.source(base)}, {self.source(exponent)})"

    def square(self, base: Expr) -> str:
        return f"square({self.source(base)})"

    def lifted(self, value: str, size: str) -> str:
        return f"lifted({value}, lambda: {size})"

    def extreme(self, is_largest: bool, a: str, b: str) -> str:
        return f"{'largest' if is_largest else 'smallest'}({a}, {b})"

    def condition(self, condition: Condition, both: str = " & ", either: str = " | ") -> str:
        alternatives = [
            both.join(
                f"({self.source(c.low)} {'<' if c.is_strict else '<='} {self.source(c.high)})" for c in parts
            )
            for parts in condition
        ]
        return either.join(f"({text or 'True'})" for text in alternatives) or "False"

    def quantity(self, options: list[tuple[Condition, Expr]]) -> str:
        return self.whole(options[0][1]) if options[0][0] == ALWAYS else self.cases(options)

    def edge(self, options: list[tuple[Condition, Expr]]) -> str:
        """A breakpoint that is only compared with the main angle, and so needs snapping only beside it."""
        when, value = options[0]
        if when != ALWAYS or value.func not in (Snapped, Tidied):
            return self.quantity(options)
        rough, *rest = value.args
        snapped = f"{value.func.__name__.lower()}(edge, {', '.join(map(self.source, rest))})"
        return self.beside(self.source(ALONG), self.whole(rough), snapped)

    def beside(self, angle: str, rough: str, snapped: str) -> str:
        return f"beside({angle}, {rough}, lambda edge: {snapped})"

    def cases(self, options: list[tuple[Condition, Expr]]) -> str:
        source = "nan"
        for when, value in reversed(options):
            source = f"where({self.condition(when)}, {self.source(value)}, {source})"
        return f"{source}[()]"


class BlockEmitter(Emitter):
    """Keeps its numbers as 0-d arrays, which pass into a ufunc in half the time of a float."""

    def __init__(self) -> None:
        super().__init__()
        self.namespace = dict(NUMPY)

    def number(self, value: float) -> str:
        self.namespace[name := f"c{len(self.namespace)}"] = np.array(value)
        return name

    def compiled(self, source: str) -> Lambda:
        function: Lambda = eval(f"lambda v: {source}", self.namespace)
        return function


class ScalarEmitter(Emitter):
    """Writes source for single floats, where a NumPy call would cost more than the arithmetic."""

    temporaries = 0

    def square(self, base: Expr) -> str:
        return f"({self.source(base)} ** 2)"

    def lifted(self, value: str, size: str) -> str:
        self.temporaries += 1
        x = f"a{self.temporaries}"
        return f"(lifted({x}, {size}) if ({x} := {value}) < 0.0 else {x})"

    def beside(self, angle: str, rough: str, snapped: str) -> str:
        return f"({snapped} if {-BESIDE!r} < (edge := {rough}) - {angle} < {BESIDE!r} else edge)"

    def extreme(self, is_largest: bool, a: str, b: str) -> str:
        self.temporaries += 1
        x, y = f"a{self.temporaries}", f"b{self.temporaries}"
        # NaN must win, as it does in NumPy.
        return f"({x} if ({x} := {a}) {'>' if is_largest else '<'} ({y} := {b}) or {x} != {x} else {y})"

    def condition(self, condition: Condition, both: str = " and ", either: str = " or ") -> str:
        return super().condition(condition, both, either)

    def cases(self, options: list[tuple[Condition, Expr]]) -> str:
        return (
            "".join(f"{self.source(value)} if {self.condition(when)} else " for when, value in options)
            + "nan"
        )


@functools.lru_cache(maxsize=4096)
def numpy_lambda(source: str) -> Lambda:
    function: Lambda = eval(f"lambda v: {source}", dict(NUMPY))
    return function


@functools.lru_cache(maxsize=4096)
def compile_expr(expr: Expr) -> Lambda:
    return numpy_lambda(Emitter().whole(expr))


@functools.lru_cache(maxsize=4096)
def compile_quantity(options: tuple[tuple[Condition, Expr], ...]) -> Lambda:
    return numpy_lambda(Emitter().quantity(list(options)))


@functools.lru_cache(maxsize=4096)
def compile_condition(condition: Condition) -> Lambda:
    return numpy_lambda(Emitter().condition(condition))
