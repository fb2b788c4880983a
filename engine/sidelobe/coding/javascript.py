"""A JavaScript module."""

from __future__ import annotations

import json

from sidelobe.coding.printer import FormulaPrinter
from sidelobe.coding.writer import ScalarWriter, indented, one_line
from sidelobe.language.model import Parameter
from sidelobe.maths.points import Points
from sidelobe.maths.removable import U
from sidelobe.maths.series import Repeated

_KEYWORDS = """
    arguments await break case catch class const continue debugger default delete do else enum eval export
    extends false finally for function if implements import in instanceof interface let new null package
    private protected public return static super switch this throw true try typeof undefined var void while
    with yield Array Infinity Math NaN Number Object RangeError TypeError others
"""
_MATH = ("abs", "sqrt", "exp", "log", "log10", "sin", "cos", "asin", "acos", "atan", "acosh")


class JavaScriptPrinter(FormulaPrinter):
    builtins = {name: f"Math.{name}" for name in _MATH} | {
        "power": "Math.pow",
        "arctan2": "Math.atan2",
        "largest": "Math.max",
        "smallest": "Math.min",
        "is_nan": "Number.isNaN",
    }
    pi = "Math.PI"

    def repeated(self, expr: Repeated) -> str:
        term, index, first, last = map(self.text, expr.args)
        return self.call(expr.func.__name__.lower(), f"({index}) => {term}", first, last)


class JavaScriptWriter(ScalarWriter):
    library, printer = "helpers.mjs", JavaScriptPrinter
    keywords = frozenset(_KEYWORDS.split())
    refusal = "An impossible or out-of-scope antenna throws a RangeError with the reason."

    def argument(self, item: Parameter) -> str:
        return item.name

    def body(self) -> list[str]:
        arguments = [*map(self._taken, (*self.routine.parameters, *self.routine.angles)), "...others"]
        opening = [
            self.formulas.call("refuse_others", "others") + ";",
            f'if (typeof {self.main} !== "number") throw new TypeError("The angle must be one number");',
        ]
        return [
            f"export function {self.function}({self.main}, {{ {', '.join(arguments)} }} = {{}}) {{",
            *indented([*opening, *self.statements()]),
            "}",
        ]

    def _taken(self, item: Parameter) -> str:
        name, default = self.formulas.name(item.name), self.routine.defaults.get(item.name)
        key = name if name == item.name else f"{json.dumps(item.name)}: {name}"
        return key if default is None else f"{key} = {self.formulas.number(default)}"

    def arranged(self, head: str, body: str, helpers: list[str]) -> list[str]:
        return [f"{head}\n{body}", *helpers]

    def refuse(self, condition: str, message: str, is_of_direction: bool = False) -> list[str]:
        return [f"if ({condition})", f"    throw new RangeError({json.dumps(one_line(message))});"]

    def assign(self, name: str, value: str, clause: str) -> list[str]:
        return [self.cited(f"const {name} = {value};", clause)]

    def local_function(self, name: str, value: str) -> str:
        return f"function {name}({self.formulas.text(U)}) {{\n    return {value};\n}}"

    def constant_table(self, points: Points) -> str:
        rows = (f"    {self.formulas.row(row)},\n" for row in zip(points.angles, points.gains, strict=True))
        return f"const {self.formulas.table(points)} = [\n{''.join(rows)}];"
