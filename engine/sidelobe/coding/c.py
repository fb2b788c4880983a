"""C99."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from sympy.printing import c

from sidelobe.coding.printer import FormulaPrinter
from sidelobe.coding.writer import ScalarWriter, indented, one_line
from sidelobe.language.model import Parameter
from sidelobe.maths.points import Points
from sidelobe.maths.removable import U
from sidelobe.maths.series import MAX_TERMS, Repeated, Series

_MACRO = re.compile(r"(M|FP|MATH|HUGE|FLT|DBL|LDBL)_\w*[A-Za-z0-9]")
_LIBRARY = """
    NAN INFINITY NULL HUGE MAXFLOAT PI SNAN bool true false linux unix errno math_errhandling asm typeof
    main fabs floor rint fmin pow log log10 exp sin cos asin acos atan acosh sqrt isnan isfinite refusal
"""
# A variable may hide these, but a function may not. Those of math.h also come with an f or an l at the end.
_FUNCTIONS = """
    abort abs asinh atan2 atanh cbrt ceil copysign cosh div erf erfc exit exp10 exp2 expm1 fdim finite fma
    fmax fmod free frexp gamma hypot index isinf j0 j1 jn ldexp lgamma log1p log2 logb modf nan printf rand
    remainder round signbit sinh tan tanh tgamma time trunc y0 y1 yn size_t ptrdiff_t
""".split()
_STRING_OR_COMMENT = re.compile(r'"(?:\\.|[^"\\])*"|//.*')


class CPrinter(FormulaPrinter):
    builtins = {"abs": "fabs", "power": "pow", "arctan2": "atan2", "is_nan": "isnan", "is_finite": "isfinite"}  # noqa: RUF012
    true, false, nan, infinity, pi = "1", "0", "NAN", "INFINITY", "PI"
    # Loops that must run before the formula that is being printed.
    pending: tuple[str, ...] = ()

    def number(self, value: float) -> str:
        text = super().number(value)
        return f"{text}.0" if text.lstrip("-").isdecimal() else text

    def row(self, values: Iterable[float]) -> str:
        texts = list(map(self.number, values))
        return f"(const double[]){{{', '.join(texts)}}}, {len(texts)}"

    def table(self, key: object, wish: str = "") -> str:
        name = self.name(key, wish)
        return f"{name}, {self.name(('count', key), f'{name}_count')}"

    def repeated(self, expr: Repeated) -> str:
        index, first, last = map(self.text, expr.args[1:])
        total = self.name(("total", len(self.names)), "total")
        before, self.pending = self.pending, ()
        step = f"{total} {'+' if isinstance(expr, Series) else '*'}= {self.text(expr.args[0])};"
        self.pending = (
            *before,
            f"double {total} = {self.number(expr.empty)};",
            f"if (!({last} - ({first}) < {MAX_TERMS})) {total} = NAN;",
            f"else for (double {index} = {first}; {index} < {last} + 0.5; {index}++) {{",
            *indented([*self.pending, step]),
            "}",
        )
        return total


def _with_unread_marked(statements: Iterable[str]) -> Iterator[str]:
    """A quantity may have stood only in a condition that came to nothing, and the compiler would warn."""
    lines = list(statements)
    uses = Counter(word for line in lines for word in re.findall(r"\w+", _STRING_OR_COMMENT.sub("", line)))
    for line in lines:
        yield line
        if (declared := re.match(r"const double (\w+) =", line)) and uses[declared[1]] == 1:
            yield f"(void){declared[1]};"


class CWriter(ScalarWriter):
    library, printer = "helpers.c", CPrinter
    keywords = frozenset([*c.reserved_words, *c.reserved_words_c99, *_LIBRARY.split()])
    refusal = (
        "For an impossible or out-of-scope antenna it returns NaN and points *refusal at the reason; "
        "otherwise it sets *refusal to NULL. Pass NULL to go without the reason."
    )
    formulas: CPrinter

    @classmethod
    def is_reserved(cls, name: str) -> bool:
        return super().is_reserved(name) or bool(_MACRO.fullmatch(name))

    @classmethod
    def is_library_name(cls, name: str) -> bool:
        spellings = name, re.sub("[fl]$", "", name)
        is_own = super().is_library_name(name)
        return is_own or any(text in _FUNCTIONS or text in _LIBRARY.split() for text in spellings)

    def comment(self, text: str) -> str:
        # A backslash, or its trigraph, would carry the comment on over the next line.
        return super().comment(re.sub(r"\?(?=\?)", "? ", text.replace("\\", "⧵")))

    def prepared(self, *lines: str) -> list[str]:
        before, self.formulas.pending = self.formulas.pending, ()
        return [*before, *lines]

    def body(self) -> list[str]:
        arguments = [
            f"double {self.main}",
            *map(self._declared, (*self.routine.parameters, *self.routine.angles)),
        ]
        return [
            f"double {self.function}({', '.join(arguments)}, const char **refusal)",
            "{",
            *indented(["if (refusal) *refusal = NULL;", *_with_unread_marked(self.statements())]),
            "}",
        ]

    def _declared(self, item: Parameter) -> str:
        if not item.is_table:
            return f"double {self.argument(item)}"
        return "const double {}[][2], int {}".format(*self.formulas.table(item.name).split(", "))

    def arranged(self, head: str, body: str, helpers: list[str]) -> list[str]:
        opening = "#include <math.h>\n#include <stddef.h>\n\n#define PI 3.14159265358979323846"
        return [head, opening, *helpers, body, "#undef PI"]

    def refuse(self, condition: str, message: str, is_of_direction: bool = False) -> list[str]:
        text = re.sub(r'[\\"?]', r"\\\g<0>", one_line(message))
        refused = self.formulas.call("refused", "refusal", f'"{text}"')
        return self.prepared(f"if ({condition})", f"    return {refused};")

    def assign(self, name: str, value: str, clause: str) -> list[str]:
        return self.prepared(self.cited(f"const double {name} = {value};", clause))

    def local_function(self, name: str, value: str) -> str:
        return f"static inline double {name}(double {self.formulas.text(U)})\n{{\n    return {value};\n}}"

    def constant_table(self, points: Points) -> str:
        name, count = self.formulas.table(points).split(", ")
        rows = (f"    {{{x!r}, {y!r}}},\n" for x, y in zip(points.angles, points.gains, strict=True))
        array = f"static const double {name}[][2] = {{\n{''.join(rows)}}};"
        return f"{array}\nenum {{ {count} = {len(points.angles)} }};"
