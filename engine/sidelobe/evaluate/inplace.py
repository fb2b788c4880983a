"""Compiles a formula in phi to NumPy calls that write into the output, with few temporary arrays."""

from __future__ import annotations

import functools
from collections.abc import Callable

import numpy as np
import sympy

from sidelobe.evaluate.codegen import NUMPY, Emitter
from sidelobe.evaluate.program import Values
from sidelobe.language.symbolic import ALONG
from sidelobe.maths.expressions import Expr, Largest, Log10, Smallest
from sidelobe.support.units import Floats

Kernel = Callable[[Floats, Floats], None]

_UFUNCS = {sympy.Add: "add", sympy.Mul: "multiply", Largest: "largest", Smallest: "smallest"}


class _Writer:
    def __init__(self) -> None:
        self.setup: list[str] = []
        self.steps: list[str] = []
        self.emitter = Emitter(lambda name: "phi" if name == ALONG.name else f"v[{name!r}]")

    def constant(self, expr: Expr) -> str:
        # A 0-d array passes into a ufunc faster than a float does.
        self.setup.append(f"c{len(self.setup)} = array({self.emitter.source(expr)})")
        return f"c{len(self.setup) - 1}"

    def step(self, function: str, operands: list[str], target: str | None) -> str:
        name = target or f"t{len(self.steps)}"
        self.steps.append(f"{name} = {function}({', '.join(operands)}{f', out={target}' if target else ''})")
        return name

    def write(self, expr: Expr, target: str | None) -> str:
        """Adds the steps for an expression, into `target` or else a new array, and returns its name."""
        if expr == ALONG:
            return "phi"
        if expr.func in _UFUNCS:
            first, *others = [arg for arg in expr.args if arg.has(ALONG)]
            fixed = [arg for arg in expr.args if not arg.has(ALONG)]
            result = self.write(first, target)
            for operand in [*others, *([expr.func(*fixed)] if fixed else [])]:
                name = self.write(operand, None) if operand.has(ALONG) else self.constant(operand)
                result = self.step(_UFUNCS[expr.func], [result, name], target if result == "phi" else result)
            return result
        is_square = expr.is_Pow and expr.exp == 2
        if is_square or expr.func is Log10:
            result = self.write(expr.args[0], target)
            return self.step(
                "square" if is_square else "log10", [result], target if result == "phi" else result
            )
        return self.step("positive", [self.emitter.whole(expr)], target)


@functools.lru_cache(maxsize=1024)
def in_place_kernel(expr: Expr) -> Callable[[Values], Kernel]:
    """A function that takes an antenna's values and returns the kernel for them."""
    writer = _Writer()
    if writer.write(expr, "out") == "phi":
        writer.step("positive", ["phi"], "out")
    lines = [
        "def make(v):",
        *(f"    {line}" for line in writer.setup),
        "    def kernel(phi, out):",
        *(f"        {line}" for line in writer.steps),
        "    return kernel",
    ]
    namespace = NUMPY | {name: getattr(np, name) for name in ("add", "multiply", "positive", "array")}
    exec("\n".join(lines), namespace)
    make: Callable[[Values], Kernel] = namespace["make"]
    return make
