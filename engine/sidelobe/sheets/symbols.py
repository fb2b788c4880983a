"""The table of a sheet's symbols, and the conventions that its formulas follow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sidelobe.language.model import Derived, Formula, Parameter
from sidelobe.language.syntax import Node, parse_formula
from sidelobe.sheets.model import Block, Paragraph, Table, Text
from sidelobe.sheets.wording import Citations, listed, prose
from sidelobe.support.units import number_text
from sidelobe.typeset import layout
from sidelobe.typeset.boxes import number
from sidelobe.typeset.reuse import WrittenOut
from sidelobe.typeset.symbols import Notation

_UNITS = {"m2": "m²", "deg": "degrees"}
_READINGS = {
    "first_angle": ("degrees", "first angle"),
    "last_angle": ("degrees", "last angle"),
    "first_gain": ("", "first value"),
    "last_gain": ("", "last value"),
    "highest_gain": ("", "highest value"),
    "point_count": ("", "number of points"),
    "interpolate": ("", "value on straight lines between the points"),
}

# A symbol, its unit, its meaning and its values.
Entry = tuple[Text, Text, Text, Text]


def unit_text(unit: str) -> str:
    return _UNITS.get(unit, unit)


def symbols(patterns: Sequence[WrittenOut], citations: Citations) -> Iterator[Block]:
    """One row for each meaning. Where a symbol has several, each names its patterns."""
    users: dict[tuple[Text, Text, Text], dict[str, None]] = {}
    values: dict[tuple[Text, Text, Text], Text] = {}
    for kind in (_direction, _inputs, _derived):
        for pattern in patterns:
            for symbol, unit, meaning, allowed in kind(pattern, citations):
                users.setdefault((symbol, unit, meaning), {})[pattern.definition.name] = None
                values.setdefault((symbol, unit, meaning), allowed)
    order = [symbol for symbol, _, _ in users]
    rows: list[tuple[Text, ...]] = [(("Symbol",), ("Unit",), ("Meaning",), ("Values",))]
    for key in sorted(users, key=lambda key: order.index(key[0])):
        symbol, unit, meaning = key
        where = (f" (in {', '.join(users[key])})",) * (order.count(symbol) > 1)
        rows.append((symbol, unit, meaning + where, values[key]))
    yield Table((0.12, 0.14, 0.49, 0.25), tuple(rows))
    calls = [node for pattern in patterns for node in _nodes(pattern) if node.kind in ("call", "j")]
    if conventions := listed(_conventions({node.text or node.kind for node in calls}), " "):
        yield Paragraph(conventions, "small")


def _nodes(pattern: WrittenOut) -> Iterator[Node]:
    trees = [formula.tree for formula in pattern.definition.all_formulas()]
    trees += [formula.tree for entry in pattern.borrowed.values() for formula in entry.item.formulas()]
    trees += [tree for line in pattern.lines for tree in (line.gain, line.range) if tree]
    return (node for tree in trees for node in tree.walk())


def _direction(pattern: WrittenOut, citations: Citations) -> Iterator[Entry]:
    notation, axis, output = pattern.notation, pattern.definition.axis, pattern.definition.output
    about = prose(output.about, pattern.spec, notation)
    if output.without:
        about += ("; if ", notation.symbol(output.without), " is given, the gain in dBi")
    yield (layout.output_symbol(output),), (output.unit,), about, ()
    about = prose(axis.about or axis.words, pattern.spec, notation)
    span = layout.condition(layout.whole_range(axis), notation)
    yield (notation.symbol(axis.name),), ("degrees",), about, (span,)
    for angle in pattern.definition.angles.values():
        yield _entry(angle, pattern, _values(angle, notation, citations), "deg")


def _inputs(pattern: WrittenOut, citations: Citations) -> Iterator[Entry]:
    for item in pattern.definition.parameters.values():
        if item.is_switch:
            default = "chosen" if item.defaults[0].tree.value() else "not chosen"
            values = (f"{default} by default", *_source(item.defaults[0], citations))
            about = prose(item.about, pattern.spec, pattern.notation)
            yield (layout.option_name(item.name),), ("option",), about, values
        else:
            yield _entry(item, pattern, _values(item, pattern.notation, citations))
    for node in _nodes(pattern):
        if node.kind == "call" and node.text in _READINGS:
            unit, meaning = _READINGS[node.text]
            table = node.args[0]
            owner = (" of ", pattern.notation.symbol(table.text)) if table.kind == "name" else (" listed",)
            unit = unit or ("" if node.text == "point_count" else pattern.definition.output.unit)
            yield (layout.formula(node, pattern.notation),), (unit,), (meaning, *owner), ()


def _derived(pattern: WrittenOut, citations: Citations) -> Iterator[Entry]:
    for item in (*pattern.definition.derived.values(), *(entry.item for entry in pattern.borrowed.values())):
        if item.about or item.unit:
            yield _entry(item, pattern, ())


def _entry(item: Parameter | Derived, pattern: WrittenOut, values: Text, unit: str = "") -> Entry:
    about = prose(item.about or "given by its equation", pattern.spec, pattern.notation)
    return (pattern.notation.symbol(item.name),), (unit_text(unit or item.unit),), about, values


def _source(formula: Formula, citations: Citations) -> Text:
    reading = formula.reading and f"reading {citations.reading(formula.reading, citations.spec)}"
    source = "; ".join(filter(None, [formula.ref, reading]))
    return (f" ({source})",) * bool(source)


def _values(item: Parameter, notation: Notation, citations: Citations) -> Text:
    parts: list[Text] = [("pairs of angle and value",) * item.is_table, ("integer",) * item.is_integer]
    if item.choices:
        *most, last = ((number(number_text(choice)),) for choice in item.choices)
        parts.append(listed([listed(most), last], " or "))
    if item.range:
        parts.append((layout.condition(item.range.tree, notation),))
    for default in item.constant_defaults:
        value = layout.formula(default.tree, notation, item.unit)
        earlier = item.estimates[: item.estimates.index(default)]
        unless = (", unless a relation below gives it from the given values",) * bool(earlier)
        parts.append(("default ", value, *_source(default, citations), *unless))
    return listed(parts, "; ")


def _conventions(functions: set[str]) -> Iterator[Text]:
    def printed(text: str) -> Text:
        return (layout.formula(parse_formula(text, 2)),)

    if "log" in functions:
        yield ("log is to base 10.",)
    if functions & {"sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sin_rad", "cos_rad"}:
        unless = ", unless marked rad" * bool(functions & {"sin_rad", "cos_rad"})
        yield (f"Trigonometric functions work in degrees{unless}.",)
    if "atan2" in functions:
        yield (
            *printed("atan2(y, x)"),
            " is the angle of the point (",
            *printed("x"),
            ", ",
            *printed("y"),
            ").",
        )
    if "sinc" in functions:
        yield (*printed("sinc(x)"), " is ", *printed("sin_rad(x)/x"), ".")
    for order in (order for order in "01" if f"J{order}" in functions):
        yield (*printed(f"J_{order}"), f" is the Bessel function of the first kind and order {order}.")
    if "J1_zero" in functions:
        yield (
            *printed("J1_zero(n)"),
            " is the ",
            *printed("n"),
            "th positive zero of ",
            *printed("J_1"),
            ".",
        )
    if "j" in functions:
        yield ("j is the imaginary unit, and a phase is in radians.",)
