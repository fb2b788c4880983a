"""`sidelobe show`."""

from __future__ import annotations

import dataclasses
import textwrap
from argparse import Namespace
from typing import Any

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.cli import output, values
from sidelobe.evaluate.explain import describe
from sidelobe.language.axis import KINDS
from sidelobe.language.loader import Files, choose_pattern
from sidelobe.language.model import GAIN, Definition, Formula, Parameter, Spec, Step, segments_of
from sidelobe.support.units import number_text

# A heading, and rows of cells under their column names.
Section = tuple[str, list[dict[str, str]]]

_PROSE = ("readings", "flaws in the text", "other clauses")


def run(arguments: Namespace) -> int:
    spec, name = Files().open(arguments.pattern)
    typed = values.only_values(arguments.words)
    names = [choose_pattern(spec, name)] if name or typed or spec.default else list(spec.patterns)
    patterns = {spec.full_name(name): _pattern_sections(spec, spec.patterns[name]) for name in names}
    shared, numbers = _spec_sections(spec), {}
    if typed:
        antenna, angles = values.bind(Pattern(spec, names[0]), typed, arguments.allow_out_of_scope)
        numbers = _numbers(antenna, values.single_angles(angles))
    if arguments.format == "json":
        about = {
            key: getattr(spec, key)
            for key in ("id", "title", "date", "source", "later_edition", "fingerprint")
        }
        about["provenance"] = {**dataclasses.asdict(spec.provenance), "text": str(spec.provenance)}
        output.emit(
            output.as_json(
                {**about, "patterns": {k: dict(v) for k, v in patterns.items()}, **dict(shared), **numbers}
            )
        )
        return 0
    shared += _number_sections(numbers)
    if arguments.format == "csv":
        origin = {"kind": spec.provenance.kind, "text": _origin(spec)}
        shared += [("provenance", [origin])] * bool(origin["text"])
        owned = [
            (owner, section)
            for owner, sections in (*patterns.items(), (spec.id, shared))
            for section in sections
        ]
        rows = [
            [owner, title, *(*row.values(), "", "", "", "")[:5]]
            for owner, (title, table) in owned
            for row in table
        ]
        output.emit(output.as_csv(["pattern", "section", "item", "value", "detail", "more", "allowed"], rows))
        return 0
    head = [
        f"{spec.id} ({spec.date}) {spec.title}".strip(),
        textwrap.fill(_origin(spec), 100),
        spec.later_edition,
    ]
    blocks = ["\n".join(filter(None, head))]
    for name, sections in zip(names, patterns.values(), strict=True):
        definition = spec.patterns[name]
        blocks += [f"{spec.id}/{name} ({definition.ref}) {definition.about}".strip(), *map(_block, sections)]
    output.emit("\n\n".join([*blocks, *map(_block, shared)]))
    return 0


def _origin(spec: Spec) -> str:
    provenance = spec.provenance
    sources = "" if provenance.is_second_hand else "; ".join(provenance.sources)
    parts = (str(provenance), spec.source and f"Source: {spec.source}", sources and f"Also from {sources}.")
    return " ".join(filter(None, parts))


def _block(section: Section) -> str:
    title, rows = section
    if title in _PROSE:
        paragraphs = (f"{row['clause']}: " + " ".join(list(row.values())[1:]) for row in rows)
        body = "\n".join(
            textwrap.fill(text, 100, initial_indent="  ", subsequent_indent="    ") for text in paragraphs
        )
    else:
        lines, heading = [], ""
        # The allowed values come last in the data, and read best beside the unit.
        keys = sorted(
            (key for key in rows[0] if key != "case"), key=lambda key: key in ("about", "if absent")
        )
        filled = [key for key in keys if any(row[key] for row in rows)]
        table = output.as_table([[row[key] for key in filled] for row in rows], indent="  ")
        for row, line in zip(rows, table.split("\n"), strict=True):
            if row.get("case", "") != heading:
                lines.append(f"  when {heading}:" if (heading := row["case"]) else "  in every case:")
            lines.append("  " * bool(heading) + line)
        body = "\n".join(lines)
    return f"{title[0].upper()}{title[1:]}\n{body}"


def _clause(ref: str, reading: str = "") -> str:
    return ", ".join(filter(None, [ref, reading and "our reading"]))


def _formula_clause(formula: Formula) -> str:
    return _clause(formula.ref, formula.reading)


def _absent(parameter: Parameter) -> str:
    if parameter.is_switch:
        return f"default {parameter.defaults[0].text}"
    ways = [f"= {parameter.equals}"] if parameter.equals else []
    return "; ".join(
        ways + [f"default {value}" + (f" ({value.ref})" if value.ref else "") for value in parameter.defaults]
    )


def _allowed(parameter: Parameter) -> str:
    if parameter.is_table:
        return "a table: 1:32,180:-10 or a file"
    if parameter.is_switch:
        return "true or false"
    if parameter.choices:
        return "one of " + ", ".join(map(number_text, parameter.choices))
    return ", ".join(filter(None, ["whole number" * parameter.is_integer, str(parameter.range or "")]))


def _angle_rows(definition: Definition) -> list[dict[str, str]]:
    axis = definition.axis
    return [{"name": axis.name, "kind": axis.kind, "range": str(axis), "about": axis.about or axis.words}]


def _output_rows(definition: Definition) -> list[dict[str, str]]:
    given = definition.output
    cases = [(given, given.without and f"without {given.without}")]
    cases += [(GAIN, f"with {given.without}")] * bool(given.without)
    return [{"symbol": o.symbol, "unit": o.unit, "about": o.about, "when": when} for o, when in cases]


def _step_rows(definition: Definition) -> list[dict[str, str]]:
    """The declared jumps that no segment shows."""
    steps: list[tuple[str, Step | None]] = [
        (f"at {definition.axis.name} = {step.at}" if step.at else "between segments", step)
        for step in definition.steps
    ]
    steps += [(f"into {c.when}", c.step) for _, cases in segments_of(definition.body) for c in cases]
    steps += [
        (f"{name}, into {option.when or 'its last case'}", option.step)
        for name, item in definition.derived.items()
        for option in item.alternatives
    ]
    return [{"where": where, "size": str(s), "why": s.why} for where, s in dict.fromkeys(steps) if s]


def _point_rows(definition: Definition) -> list[dict[str, str]]:
    tables = (table for segment in definition.segments() if (table := _written_points(segment.gain)))
    return [
        {"angle": f"{angle}°", "gain": f"{gain} {definition.output.unit}"}
        for table in dict.fromkeys(tables)
        for angle, gain in (pair.split(":") for pair in table.split(","))
    ]


def _shortened(text: str, is_points: bool) -> str:
    return textwrap.shorten(text, 80, placeholder=" ...") if is_points else text


def _written_points(formula: Formula | None) -> str:
    return next((node.text for node in formula.tree.walk() if node.kind == "points"), "") if formula else ""


def _pattern_sections(spec: Spec, definition: Definition) -> list[Section]:
    inputs = [
        {
            "name": p.name,
            "unit": p.unit,
            "about": p.about,
            "if absent": f"second angle{f' ({p.kind})' * (p.kind in KINDS)}, default {p.resting:g}"
            if p.name in definition.angles
            else _absent(p),
            "allowed": _allowed(p),
        }
        for p in definition.inputs.values()
    ]
    scope = [
        {
            "require": rule.require.text + " (warning only)" * rule.is_warning,
            "clause": _formula_clause(rule.require),
        }
        for rule in definition.scope
    ]
    derived = [
        {
            "name": name,
            "formula": f"= {o.value}" + (f"  when {o.when}" if o.when else ""),
            "clause": _formula_clause(o.value),
        }
        for name, item in definition.derived.items()
        for o in item.alternatives
    ]
    segments = [
        {
            "range": segment.range_text,
            "gain": _shortened(segment.gain_text, bool(_written_points(segment.gain))),
            "clause": _clause(segment.ref, segment.reading)
            + (f"; step {segment.step}" if segment.step else ""),
            "case": ", and ".join(case.when.text for case in cases),
        }
        for segment, cases in segments_of(definition.body)
    ]
    limits = [
        {
            "kind": limit.kind,
            "gain": limit.level.gain_text + (f"  when {limit.when}" if limit.when else ""),
            "clause": limit.level.ref,
        }
        for limit in definition.limits
    ]
    rule = definition.acceptance
    acceptance = [
        {
            "share": f"{r.percent}% of the peaks",
            "range": ", ".join(s.formula.text for s in r.ranges),
            "clause": r.percent.ref,
        }
        for r in ([rule] if rule else [])
    ]
    sections = {
        "parameters": inputs,
        "main angle": _angle_rows(definition),
        "output": _output_rows(definition),
        "scope": scope,
        "derived": derived,
        "gain": segments,
        "points": _point_rows(definition),
        "declared jumps": _step_rows(definition),
        "limits": limits,
        "acceptance": acceptance,
        "also known as": [{"name": alias} for alias in spec.aliases.get(definition.name, ())],
    }
    return [section for section in sections.items() if section[1]]


def _spec_sections(spec: Spec) -> list[Section]:
    readings = [{"clause": r.ref, "text": r.text, "why": r.why} for r in spec.readings.values()]
    flaws = [{"clause": flaw.ref, "why": flaw.why} for flaw in spec.flaws.values()]
    notes = [{"clause": clause, "text": text} for clause, text in spec.notes.items()]
    return [section for section in zip(_PROSE, (readings, flaws, notes), strict=True) if section[1]]


def _numbers(antenna: Antenna, angles: dict[str, float]) -> dict[str, Any]:
    breakpoints = [
        {
            "from": s.start[0],
            "to": s.end[0],
            "range": str(s),
            "formula": (reason := describe(s)).formula,
            "clause": reason.clause,
        }
        for s in core_of(antenna).table(angles).stretches
    ]
    tables = {
        n: list(zip(t.angles, t.gains, strict=True)) for n, t in core_of(antenna).binding.tables.items()
    }
    return {
        "derived": dict(core_of(antenna).values_at(angles)),
        "breakpoints": breakpoints,
        "unit": antenna.unit,
        "tables": tables,
    }


def _number_sections(numbers: dict[str, Any]) -> list[Section]:
    if not numbers:
        return []
    sections = [
        (
            "this antenna",
            [{"name": name, "value": f"{value:.6g}"} for name, value in numbers["derived"].items()],
        ),
        (
            "its breakpoints",
            [{key: row[key] for key in ("range", "formula", "clause")} for row in numbers["breakpoints"]],
        ),
    ]
    for name, pairs in numbers["tables"].items():
        rows = [
            {"angle": f"{number_text(x)}°", "gain": f"{number_text(y)} {numbers['unit']}"} for x, y in pairs
        ]
        sections.append((f"its points in {name}", rows))
    return [section for section in sections if section[1]]
