"""What a generated function must do, in order, whatever its language."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from sidelobe.evaluate.parameters import by_name
from sidelobe.evaluate.screening import read_directly, testable_rules
from sidelobe.language.instance import Instance, Piece, Quantity, ends_of, expressions_of, instantiate
from sidelobe.language.model import Parameter, Spec
from sidelobe.language.symbolic import ALONG
from sidelobe.language.ways import completeness, engine_limits, possible_values, surplus_relations, ways_of
from sidelobe.maths.conditions import ALWAYS, Comparison, Condition, all_of, holds, negation, sides_of
from sidelobe.maths.expressions import Expr, names_in
from sidelobe.support.errors import InputError


@dataclass(frozen=True)
class Demand:
    """Where `applies` holds, so must `condition`, and the quantities `real` must have values."""

    message: str
    condition: Condition = ALWAYS
    real: tuple[str, ...] = ()
    applies: Condition = ALWAYS
    whole: str = ""


@dataclass(frozen=True)
class Row:
    inside: Condition
    gain: Expr | None
    clause: str


@dataclass
class Group:
    guard: Condition
    rows: list[Row] = field(default_factory=list)


def usual_parameters(spec: Spec, key: str) -> list[str]:
    """The earliest declared that make an antenna, and then those that have a plain default."""
    optional = ways_of(spec, key).optional
    names = list(spec.patterns[key].parameters)
    for name in reversed(names.copy()):
        if name not in optional and not completeness(instantiate(spec, key, frozenset(names) - {name})):
            names.remove(name)
    return sorted(names, key=lambda name: name in optional)


class Routine:
    def __init__(self, spec: Spec, key: str, named: Sequence[str] = ()) -> None:
        self.spec, self.title, self.definition = spec, spec.full_name(key), spec.patterns[key]
        self.axis, self.angles = self.definition.axis, list(self.definition.angles.values())
        # The angles are always arguments, so naming one changes nothing.
        named = [name for name in named if name != self.axis.name and name not in self.definition.angles]
        names = list(by_name(self.definition, self.title, dict.fromkeys(named, 0))) or usual_parameters(
            spec, key
        )
        self.parameters = [self.definition.parameters[name] for name in names]
        self.instance = instance = instantiate(spec, key, frozenset(names))
        self.output = self.definition.output.when_given(names)
        self.defaults = {angle.name: angle.resting for angle in self.angles} | {
            item.name: item.constant_defaults[0].tree.value()
            for item in self.parameters
            if item.name in ways_of(spec, key).optional
        }
        self.pieces = [piece for piece in instance.pieces if not instance.missing(_names_of(piece))]
        self._require_an_antenna()
        self.groups = _grouped(self.pieces, instance)
        demands = [*self._antenna_demands(), *self._value_demands()]
        self.antenna_demands = [demand for demand in demands if not self._varies(_names_read(demand))]
        self.direction_demands = [demand for demand in demands if demand not in self.antenna_demands]
        read = [*map(_names_read, demands), *map(_names_of, self.pieces)]
        needed = instance.reach(name for own in read for name in own)
        quantities = [item for name, item in instance.quantities.items() if name in needed]
        self.antenna_values = [item for item in quantities if not self._varies([item.name])]
        self.direction_values = [item for item in quantities if self._varies([item.name])]

    def _varies(self, names: Iterable[str]) -> bool:
        return bool(self.instance.reach(names) & self.instance.angles)

    def _require_an_antenna(self) -> None:
        instance = self.instance
        if not all_of(*completeness(instance)) or not self.pieces:
            usual = " ".join(usual_parameters(self.spec, self.definition.name))
            raise InputError(
                f"{self.title} needs more than {', '.join(sorted(instance.given))}; the usual parameters "
                f"are {usual}, and `sidelobe show` lists those that can stand in for them"
            )
        for route in surplus_relations(instance):
            twice = instance.reach({route.name, *route.inputs}) & instance.given
            raise InputError(f"{', '.join(sorted(twice))} could contradict each other; leave one of them out")

    def _antenna_demands(self) -> Iterator[Demand]:
        instance = self.instance
        for name, item in self.definition.parameters.items():
            found = instance.quantities.get(name)
            is_worked_out = found and found.inputs and not instance.missing([name])
            if is_worked_out and (possible_values(item) != ALWAYS or item.is_integer):
                message = f"{name}, as worked out from the arguments, {requirement(item)}"
                yield Demand(message, possible_values(item), whole=name * item.is_integer)
        for condition, message in engine_limits(instance).items():
            if not instance.missing(names_in(*sides_of(condition))):
                yield Demand(message, condition)
        for rule, condition in testable_rules(instance):
            if not rule.is_warning:
                yield Demand(
                    f"{self.title} ({rule.require.ref}) requires {rule.require}. {rule.why}", condition
                )
        for condition in completeness(instance):
            lacking = ", ".join(sorted(instance.missing(instance.gain_inputs)))
            yield Demand(
                f"This antenna needs more parameters ({lacking}); generate the code with them", condition
            )

    def _value_demands(self) -> Iterator[Demand]:
        """Each quantity must have a value wherever a case that reads it applies."""
        readers: dict[str, dict[Condition, None]] = {}
        for piece in self.pieces:
            for name in read_directly(self.instance, frozenset(_names_of(replace(piece, guard=ALWAYS)))):
                readers.setdefault(name, {})[piece.guard] = None
        every = {piece.guard for piece in self.pieces}
        in_every_guard = set.intersection(*(names_in(*sides_of(guard)) for guard in every))
        readers |= {name: {ALWAYS: None} for name in read_directly(self.instance, frozenset(in_every_guard))}
        together: dict[tuple[Condition, str, bool], list[Quantity]] = {}
        for name, guards in readers.items():
            item = self.instance.quantities[name]
            is_everywhere = ALWAYS in guards or (set(guards) == every and not completeness(self.instance))
            applies = ALWAYS if is_everywhere else tuple(parts for guard in guards for parts in guard)
            if item.inputs:
                why = " ".join(flaw.why for flaw in item.flaws)
                together.setdefault((applies, why, self._varies([name])), []).append(item)
        for (applies, why, _), items in together.items():
            labels = " or ".join(dict.fromkeys(item.label for item in items))
            message = f"{labels} has no real value for this antenna. {why}"
            yield Demand(message, real=tuple(item.name for item in items), applies=applies)

    def untested_warnings(self) -> list[str]:
        return [
            f"{rule.require} ({rule.require.ref})"
            for rule, _ in testable_rules(self.instance)
            if rule.is_warning
        ]


def requirement(item: Parameter) -> str:
    if item.is_table:
        return "must have two or more rows of a finite angle and gain, with the angles ascending"
    if item.is_switch:
        return "must be true or false"
    if item.choices:
        return f"must be one of {', '.join(f'{choice:g}' for choice in item.choices)}"
    return f"must be a {'whole' if item.is_integer else 'finite'} number" + f" with {item.range}" * bool(
        item.range
    )


def _names_of(piece: Piece) -> set[str]:
    return names_in(*expressions_of(piece))


def _names_read(demand: Demand) -> set[str]:
    sides = (*sides_of(demand.condition), *sides_of(demand.applies))
    return {*demand.real, *names_in(*sides), *filter(None, [demand.whole])}


def _grouped(pieces: list[Piece], instance: Instance) -> list[Group]:
    """A piece joins an earlier group of its guard, if none in between could win against it."""
    groups: list[Group] = []
    for piece in pieces:
        rivals = [group for group in groups if not _exclude(group.guard, piece.guard)]
        if not rivals or rivals[-1].guard != piece.guard:
            rivals.append(Group(piece.guard))
            groups.append(rivals[-1])
        rivals[-1].rows.append(_row(piece, instance))
    return groups


def _exclude(one: Condition, other: Condition) -> bool:
    return one == negation(other) or all(any(c.opposite() in b for c in a) for a in one for b in other)


def _row(piece: Piece, instance: Instance) -> Row:
    first, last = ends_of(instance.axis)
    always = Comparison(first, ALONG, False), Comparison(ALONG, last, False)
    inside = dict.fromkeys(c for span in piece.spans for c in span.contains() if c not in always)
    spans = (piece.span, *(span for _, span in piece.limits))
    clause = "; ".join(dict.fromkeys(filter(None, (span.context.cite(span.segment.ref) for span in spans))))
    if piece.gain is None:
        clause += f": undefined. {piece.span.segment.undefined}"
    return Row(holds(*inside), piece.gain, clause)
