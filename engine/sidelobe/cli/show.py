"""`sidelobe show`."""

from __future__ import annotations

import textwrap
from argparse import Namespace
from typing import Any

from sidelobe.api.objects import Antenna, Pattern, core_of
from sidelobe.cli import output, values
from sidelobe.evaluate.explain import describe
from sidelobe.language.loader import Files, choose_pattern
from sidelobe.language.model import Definition, Formula, Parameter, Spec, segments_of

# A heading, and rows of cells under their column names.
Section = tuple[str, list[dict[str, str]]]

_PROSE = ("readings", "flaws in the text", "other clauses")


def run(arguments: Namespace) -> int:
    spec, name = Files().open(arguments.pattern)
    typed = values.only_values(arguments.words)
    names = [choose_pattern(spec, name)] if name or typed or spec.default else list(spec.patterns)
    patterns = {spec.full_name(name): _pattern_sections(spec.patterns[name]) for name in names}
    shared, numbers = _spec_sections(spec), {}
    if typed:
        antenna, angles = values.bind(Pattern(spec, names[0]), typed, arguments.allow_out_of_scope)
        numbers = _numbers(antenna, values.single_angles(angles))
    if arguments.format == "json":
        about = {
            key: getattr(spec, key)
            for key in ("id", "title", "date", "source", "later_edition", "fingerprint")
        }
        output.emit(
            output.as_json(
                {**about, "patterns": {k: dict(v) for k, v in patterns.items()}, **dict(shared), **numbers}
            )
        )
        return 0
    shared += _number_sections(numbers)
    if arguments.format == "csv":
        owned = [
            (owner, section)
            for owner, sections in (*patterns.items(), (spec.id, shared))
            for section in sections
        ]
        rows = [
            [owner, title, *(*row.values(), "", "", "")[:4]]
            for owner, (title, table) in owned
            for row in table
        ]
        output.emit(output.as_csv(["pattern", "section", "item", "value", "detail", "more"], rows))
        return 0
    blocks = ["\n".join(filter(None, [f"{spec.id} ({spec.date}) {spec.title}".strip(), spec.later_edition]))]
    for name, sections in zip(names, patterns.values(), strict=True):
        definition = spec.patterns[name]
        blocks += [f"{spec.id}/{name} ({definition.ref}) {definition.about}".strip(), *map(_block, sections)]
    output.emit("\n\n".join([*blocks, *map(_block, shared)]))
    return 0


def _block(section: Section) -> str:
    title, rows = section
    if title in _PROSE:
        paragraphs = (f"{row['clause']}: " + " ".join(list(row.values())[1:]) for row in rows)
        body = "\n".join(
            textwrap.fill(text, 100, initial_indent="  ", subsequent_indent="    ") for text in paragraphs
        )
    else:
        lines, heading = [], ""
        table = output.as_table(
            [[cell for key, cell in row.items() if key != "case"] for row in rows], indent="  "
        )
        for row, line in zip(rows, table.split("\n"), strict=True):
            if row.get("case", "") != heading:
                lines.append(f"  when {heading}:" if (heading := row["case"]) else "  in every case:")
            lines.append("  " * bool(heading) + line)
        body = "\n".join(lines)
    return f"{title.capitalize()}\n{body}"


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


def _pattern_sections(definition: Definition) -> list[Section]:
    inputs = [
        {
            "name": p.name,
            "unit": p.unit,
            "about": p.about,
            "if absent": "second angle, default 0" if p.name in definition.angles else _absent(p),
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
            "gain": segment.gain_text,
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
        "scope": scope,
        "derived": derived,
        "gain": segments,
        "limits": limits,
        "acceptance": acceptance,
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
    return {"derived": dict(core_of(antenna).values_at(angles)), "breakpoints": breakpoints}


def _number_sections(numbers: dict[str, Any]) -> list[Section]:
    if not numbers:
        return []
    return [
        (
            "this antenna",
            [{"name": name, "value": f"{value:.6g}"} for name, value in numbers["derived"].items()],
        ),
        (
            "its breakpoints",
            [{key: row[key] for key in ("range", "formula", "clause")} for row in numbers["breakpoints"]],
        ),
    ]
