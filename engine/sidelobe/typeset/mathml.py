"""Formulas as MathML Core, which a browser shows with no script, style sheet or network."""

from __future__ import annotations

from html import escape

from sidelobe.language.model import Definition
from sidelobe.language.syntax import Node
from sidelobe.typeset import layout
from sidelobe.typeset.boxes import EMPTY, Box
from sidelobe.typeset.symbols import PLAIN, Notation

_THIN = '<mspace width="0.17em"></mspace>'


def formula_mathml(node: Node, definition: Definition | None = None) -> str:
    """A `<math>` element for a formula or a condition, such as a `Formula.tree`.

    With its pattern's `definition` it has the text's own symbols, and compared numbers have units.
    """
    notation = Notation.of(definition) if definition else PLAIN
    is_switch = definition is not None and any(
        item.is_switch and node == Node("name", name) for name, item in definition.parameters.items()
    )
    is_condition = is_switch or node.kind in layout.CONDITIONS
    return mathml((layout.condition if is_condition else layout.formula)(node, notation))


def mathml(box: Box) -> str:
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="true">{_element(box)}</math>'


def _element(box: Box) -> str:
    text, parts = escape(box.text), [_element(part) for part in box.parts]
    match box.kind:
        case "variable":
            return f"<mi>{text}</mi>"
        case "upright" | "function":
            return f'<mi mathvariant="normal">{text}</mi>'
        case "number":
            return f"<mn>{text}</mn>"
        case "sign":
            return f'<mo form="infix">{text}</mo>'
        case "mark":
            return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'
        case "words":
            # A browser drops plain spaces at the ends.
            return "<mtext>" + text.replace(" ", "\u00a0") + "</mtext>"
        case "space":
            return _THIN
        case "fraction":
            top, bottom = (f'<mrow displaystyle="true">{part}</mrow>' for part in parts)
            return f"<mfrac>{top}{bottom}</mfrac>"
        case "script":
            has_below, has_above = (part != EMPTY for part in box.parts[1:])
            tag = "m" + "sub" * has_below + "sup" * has_above
            return f"<{tag}>{parts[0]}{parts[1] * has_below}{parts[2] * has_above}</{tag}>"
        case "root":
            return f"<msqrt>{parts[0]}</msqrt>"
        case "series":
            return f"<mrow><munderover><mo>{text}</mo>{parts[0]}{parts[1]}</munderover>{parts[2]}</mrow>"
        case "fence":
            left, right = (
                f'<mo form="{form}" stretchy="{str(box.is_tall).lower()}">{bracket}</mo>' * (bracket != " ")
                for form, bracket in zip(("prefix", "postfix"), box.text, strict=True)
            )
            return f"<mrow>{left}{parts[0]}{right}</mrow>"
    gaps = [_THIN * needs_gap(*pair) for pair in zip(box.parts, box.parts[1:], strict=False)]
    return f"<mrow>{''.join(part + gap for part, gap in zip(parts, [*gaps, ''], strict=False))}</mrow>"


def needs_gap(left: Box, right: Box) -> bool:
    """Whether TeX would put a thin space between them, as it does around the log in 25 log φ."""
    if left.is_function:
        return right.kind != "fence"
    return right.is_function and left.kind not in ("sign", "mark", "space", "words")
