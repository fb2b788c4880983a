"""A vectorised function in the language that MATLAB and Octave share."""

from __future__ import annotations

from collections.abc import Sequence

from sidelobe.coding.printer import FormulaPrinter
from sidelobe.coding.routine import Group
from sidelobe.coding.writer import Writer, indented, one_line
from sidelobe.maths.conditions import ALWAYS
from sidelobe.maths.expressions import Expr
from sidelobe.maths.points import Points
from sidelobe.maths.removable import U
from sidelobe.maths.series import Repeated

_KEYWORDS = """
    arguments break case catch classdef continue do else elseif end end_try_catch end_unwind_protect
    endarguments endclassdef endenumeration endevents endfor endfunction endif endmethods endparfor
    endproperties endspmd endswitch endwhile enumeration events for function global if methods otherwise
    parfor persistent properties return spmd switch try until unwind_protect unwind_protect_cleanup while
    varargin varargout nargin true false pi NaN Inf double size exp sin cos atan abs gain open when
"""
# These give complex numbers where the engine gives NaN, so each has a helper.
_REAL = ("sqrt", "log", "log10", "power", "asin", "acos", "acosh")


class MatlabPrinter(FormulaPrinter):
    builtins = {name: f"real_{name}" for name in _REAL} | {
        "arctan2": "atan2",
        "sinc": "sine_ratio",
        "is_nan": "isnan",
    }
    times, over, both, either, negate, infinity = " .* ", " ./ ", " & ", " | ", "~", "Inf"

    def power(self, base: Expr, exponent: Expr) -> str:
        is_whole = exponent.is_Integer and exponent > 1
        return f"{self._base(base)}.^{exponent}" if is_whole else super().power(base, exponent)

    def _base(self, base: Expr) -> str:
        return f"({self.text(base)})" if base.is_Pow else self.factor(base)

    def cases(self, options: Sequence[tuple[str, str]], otherwise: str) -> str:
        return self.call("first_of", *(text for option in options for text in option), otherwise)

    def table(self, key: object, wish: str = "") -> str:
        return self.name(key, wish) + "()" * isinstance(key, Points)

    def repeated(self, expr: Repeated) -> str:
        term, index, first, last = map(self.text, expr.args)
        return self.call(expr.func.__name__.lower(), f"@({index}) {term}", first, last)


class MatlabWriter(Writer):
    library, printer, marker = "helpers.m", MatlabPrinter, "%"
    keywords = frozenset(_KEYWORDS.split())
    refusal = (
        "Arrays of compatible sizes are taken element by element. "
        "An impossible or out-of-scope antenna raises the error sidelobe:refused, with the reason."
    )

    def body(self) -> list[str]:
        items, formulas = (*self.routine.parameters, *self.routine.angles), self.formulas
        lines = [
            f"if nargin < {place}, {self.argument(item)} = {formulas.number(default)}; end"
            for place, item in enumerate(items, 2)
            if (default := self.routine.defaults.get(item.name)) is not None
        ]
        names = [self.main, *map(self.argument, items)]
        lines.append(" ".join(f"{name} = double({name});" for name in names))
        arrays = [self.main, *(self.argument(item) for item in items if not item.is_table)]
        lines += [f"gain = NaN(size({' + '.join(arrays)}));", "", *self.statements()]
        return [f"function gain = {self.function}({', '.join(names)})", *indented(lines), "end"]

    def arranged(self, head: str, body: str, helpers: list[str]) -> list[str]:
        signature, _, rest = body.partition("\n")
        return [f"{signature}\n{head}", rest, *helpers]

    def refuse(self, condition: str, message: str, is_of_direction: bool = False) -> list[str]:
        text = one_line(message).replace("'", "''")
        where = f"open & {condition}" if is_of_direction else condition
        return [self.formulas.call("refuse", where, f"...\n        '{text}'") + ";"]

    def assign(self, name: str, value: str, clause: str) -> list[str]:
        return [self.cited(f"{name} = {value};", clause)]

    def skip_unknown_directions(self) -> list[str]:
        known = " & ".join(f"~isnan({name})" for name in self.angle_names)
        return [self.cited(f"open = true(size(gain)) & {known};", "Where no segment has applied yet")]

    def segments(self, group: Group) -> list[str]:
        formulas = self.formulas
        guards = [] if group.guard == ALWAYS else ["when"]
        lines = [f"when = {formulas.condition(group.guard)};" for _ in guards]
        for row in group.rows:
            inside = [] if row.inside == ALWAYS and guards else [formulas.condition(row.inside)]
            taken = formulas.call("segment", "gain", "open", " & ".join(guards + inside), self.gain(row.gain))
            lines.append(self.cited(f"[gain, open] = {taken};", row.clause))
        return lines

    def local_function(self, name: str, value: str) -> str:
        return f"function y = {name}({self.formulas.text(U)})\n    y = {value};\nend"

    def constant_table(self, points: Points) -> str:
        rows = (f"        {x!r}, {y!r}\n" for x, y in zip(points.angles, points.gains, strict=True))
        return f"function t = {self.formulas.name(points)}()\n    t = [\n{''.join(rows)}    ];\nend"
