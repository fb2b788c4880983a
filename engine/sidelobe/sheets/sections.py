"""The LaTeX for one spec: its edition, symbols, scope, formulas, steps and readings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from sidelobe import __version__
from sidelobe.api.objects import Antenna, core_of
from sidelobe.evaluate.explain import describe
from sidelobe.language.model import (
    Definition,
    Derived,
    Formula,
    Parameter,
    Rule,
    Segment,
    Spec,
    Step,
    Use,
    case_groups,
)
from sidelobe.language.syntax import Node
from sidelobe.plots.sampling import rotation_of
from sidelobe.sheets.text import text_latex
from sidelobe.typeset.formulas import (
    cases_latex,
    condition_latex,
    formula_latex,
    range_latex,
    switch_latex,
    symbol_latex,
)

# Only amsmath is needed. With graphicx, a formula wider than the page is also scaled to fit.
MACROS = r"""\ifdefined\sidelobefit\else
\newsavebox\sidelobebox \newlength\sidelobewidth
\newcommand\sidelobefit[1]{\sbox\sidelobebox{$\displaystyle #1$}%
  \ifdim\wd\sidelobebox>\linewidth \ifdefined\resizebox
    \sbox\sidelobebox{\resizebox{\linewidth}{!}{\usebox\sidelobebox}}\fi\fi\usebox\sidelobebox}
\newcommand\sidelobewiden[1]{\sbox\sidelobebox{$#1$}%
  \ifdim\wd\sidelobebox>\sidelobewidth \setlength\sidelobewidth{\wd\sidelobebox}\fi}
\newcommand\sidelobecell[2]{\parbox[t]{#1\linewidth}{\raggedright\strut#2\strut}}
\fi"""

_UNITS = {"m2": "m$^2$", "deg": "degrees"}


def _row(*cells: tuple[float, str]) -> str:
    return (
        r"\noindent"
        + r"\hfill".join(rf"\sidelobecell{{{width}}}{{{text}}}" for width, text in cells)
        + r"\par\smallskip"
    )


def _heading(text: str) -> str:
    return rf"\par\medskip\pagebreak[2]\noindent\textbf{{{text}}}\par\nopagebreak\smallskip\nopagebreak"


class SpecWriter:
    def __init__(self, spec: Spec, names: Sequence[str]) -> None:
        self.spec, self.definitions = spec, [spec.patterns[name] for name in names]
        self.inputs = {
            name: item for definition in self.definitions for name, item in definition.inputs.items()
        }
        self.angles = frozenset(name for definition in self.definitions for name in definition.angles)
        every = {"phi", *(item.name for item in spec.declared if not getattr(item, "is_switch", False))}
        self.symbols = frozenset(
            name
            for name in every
            if "_" in name or (symbol_latex(name).lstrip("\\").endswith(name) and len(name) > 1)
        )

    def text(self, words: str) -> str:
        return text_latex(words, self.symbols)

    def clause(self, ref: str, reading: str = "") -> str:
        ours = [f"our reading R{list(self.spec.readings).index(reading) + 1}"] if reading else []
        return r"{\footnotesize " + "; ".join([*([text_latex(ref)] if ref else []), *ours]) + "}"

    def line(self, math: str, formula: Formula | Segment) -> str:
        return _row((0.7, rf"\sidelobefit{{{math}}}"), (0.28, self.clause(formula.ref, formula.reading)))

    def lines(self, antennas: Sequence[tuple[Antenna, str]], is_reused: bool) -> Iterator[str]:
        spec = self.spec
        title = f"{spec.id} ({spec.date})" + ", as reused above" * is_reused
        yield rf"\section*{{\raggedright {text_latex(title)}}}"
        yield rf"\noindent {self.text(spec.title)}\par\smallskip"
        about = f"{spec.source and 'Source: ' + spec.source} {spec.later_edition}"
        yield rf"\noindent{{\footnotesize {self.text(about)} Spec fingerprint \texttt{{{spec.fingerprint}}}."
        yield (
            rf"Written by Sidelobe {__version__}, which is not an ITU product; the text itself governs.\par}}"
        )
        yield from self.symbol_table()
        shared = [r for r in self.definitions[0].scope if all(r in d.scope for d in self.definitions)]
        yield from self.scope(shared)
        yield from self.estimates()
        for definition in self.definitions:
            yield from self.pattern(definition, [rule for rule in definition.scope if rule not in shared])
        readings = [(f"R{n}", r.ref, f"{r.text} {r.why}") for n, r in enumerate(spec.readings.values(), 1)]
        yield from self.prose("Our readings (not part of the text)", readings)
        yield from self.prose("Flaws in the text", [("", flaw.ref, flaw.why) for flaw in spec.flaws.values()])
        yield from self.prose(
            "Other clauses, in our words", [("", ref, text) for ref, text in spec.notes.items()]
        )
        for antenna, picture in antennas:
            yield from self.antenna(antenna, picture)

    def symbol_table(self) -> Iterator[str]:
        items: dict[str, list[Parameter | Derived]] = {name: [item] for name, item in self.inputs.items()}
        for name, derived in (pair for d in self.definitions for pair in d.derived.items()):
            items.setdefault(name, []).append(derived)
        yield _heading("Symbols")
        yield _row(
            (0.16, r"$G(\varphi)$"),
            (0.1, "dBi"),
            (0.7, r"gain at the off-axis angle $\varphi$ in degrees; $\log$ is to base 10"),
        )
        for name, (item, *others) in items.items():
            is_switch, meaning = (
                False,
                self.text("; or ".join(dict.fromkeys(x.about for x in (item, *others)))),
            )
            if isinstance(item, Parameter):
                is_switch = item.is_switch
                meaning += "".join(f" (default {text_latex(v.text)})" for v in item.constant_defaults)
            symbol = rf"\sidelobefit{{{switch_latex(name) if is_switch else symbol_latex(name)}}}"
            yield _row((0.16, symbol), (0.1, _UNITS.get(item.unit, item.unit)), (0.7, meaning)).removesuffix(
                r"\smallskip"
            )

    def scope(self, rules: Sequence[Rule]) -> Iterator[str]:
        yield from [_heading("Scope")] * bool(rules)
        for rule in rules:
            yield self.line(
                condition_latex(rule.require.tree) + r"\quad\text{(warning only)}" * rule.is_warning,
                rule.require,
            )

    def estimates(self) -> Iterator[str]:
        found = [
            (name, formula)
            for name, item in self.inputs.items()
            for formula in item.estimates
            if formula.tree.names() and formula_latex(formula.tree) != symbol_latex(name)
        ]
        yield from [_heading("Values that are not given")] * bool(found)
        yield from (self.line(f"{symbol_latex(name)} = {formula_latex(f.tree)}", f) for name, f in found)

    def target(self, use: Use) -> str:
        owner, definition = self.spec.target(use)
        return text_latex(owner.full_name(definition.name))

    def gain(self, segment: Segment) -> str:
        if segment.use:
            return rf"\text{{as {self.target(segment.use)}}}"
        return formula_latex(segment.gain.tree) if segment.gain else r"\text{undefined}"

    def pattern(self, definition: Definition, rules: Sequence[Rule]) -> Iterator[str]:
        yield rf"\subsection*{{\raggedright {text_latex(self.spec.full_name(definition.name))}}}"
        yield rf"\noindent {self.text(definition.about)} ({text_latex(definition.ref)})\par\nopagebreak"
        yield from self.scope(rules)
        yield _heading("Gain")
        groups = case_groups(definition.body)
        for cases, segments in groups:
            if cases or len(groups) > 1:
                lead = rf"\text{{For }} {cases_latex(cases, self.angles)}\text{{:}}"
                row = self.line(lead, cases[-1].when) if cases else _row((1, "In every case:"))
                yield row.removesuffix(r"\smallskip") + r"\nopagebreak\smallskip"
            yield from self.cases_block(segments)
        for limit in definition.limits:
            when = rf"\quad\text{{when }} {condition_latex(limit.when.tree)}" if limit.when else ""
            math = (
                rf"\text{{Never {'below' if limit.kind == 'floor' else 'above'}: }} "
                rf"{{{self.gain(limit.level)}}}{when}"
            )
            yield self.line(math, limit.level)
        yield from self.derived(definition)
        yield from self.steps(definition)
        if rule := definition.acceptance:
            ranges = "".join(rf",\ {range_latex(span)}" for span in rule.ranges)
            when = rf",\ {condition_latex(rule.when.tree, self.angles)}" if rule.when else ""
            yield _heading("Acceptance")
            yield self.line(
                rf"\text{{at least {text_latex(rule.percent.text)}\% of the side-lobe peaks}}{ranges}{when}",
                rule.percent,
            )

    def cases_block(self, segments: Sequence[Segment]) -> Iterator[str]:
        ranges = [range_latex(segment.range) for segment in segments]
        yield (
            r"\setlength\sidelobewidth{0pt}" + "".join(rf"\sidelobewiden{{{text}}}" for text in ranges) + "%"
        )
        yield r"\noindent\sidelobefit{G(\varphi) = \begin{cases}"
        rows = (
            rf"  \displaystyle {self.gain(segment)} & \makebox[\sidelobewidth][l]{{${text}$}}"
            rf"\quad\mbox{{{self.clause(segment.ref, segment.reading)}}}"
            for segment, text in zip(segments, ranges, strict=True)
        )
        yield " \\\\[4pt]\n".join(rows)
        yield r"\end{cases}}\par\medskip"

    def derived(self, definition: Definition) -> Iterator[str]:
        yield from [_heading("where")] * bool(definition.derived)
        for name, item in definition.derived.items():
            for option in (o for o in item.alternatives if formula_latex(o.value.tree) != symbol_latex(name)):
                when = rf"\qquad\text{{for }} {condition_latex(option.when.tree)}" if option.when else ""
                yield self.line(
                    f"{symbol_latex(name)} = {formula_latex(option.value.tree)}{when}", option.value
                )
        for use in (use for use in definition.uses() if use.replacing):
            values = [
                f"${symbol_latex(name)}$"
                + ("" if value.text == name else f" set to ${formula_latex(value.tree)}$")
                for name, value in use.replacing.items()
            ]
            yield (
                rf"\noindent {self.target(use)} takes these values from here: "
                rf"{', '.join(values)}.\par\smallskip"
            )

    def steps(self, definition: Definition) -> Iterator[str]:
        declared = [
            (s.step, _join(s.range.low.node, s.range.scale))
            for s in definition.segments()
            if s.step and s.range and s.range.low
        ]
        reused = [span for use in definition.uses() for span in self.spec.target(use)[1].ranges()]
        scales = {span.low.node: span.scale for span in reused if span.low}
        declared += [(s, _join(s.at.tree, scales.get(s.at.tree))) for s in definition.steps if s.at]
        rows = dict.fromkeys(
            _row(
                (0.16, rf"\sidelobefit{{\text{{at }} {at}}}"),
                (0.3, rf"\sidelobefit{{{_size(step)}}}"),
                (0.5, self.text(step.why)),
            )
            for step, at in declared
        )
        yield from [_heading("Declared steps")] * bool(rows)
        yield from (row.removesuffix(r"\smallskip") for row in rows)

    def prose(self, title: str, items: Iterable[tuple[str, str, str]]) -> Iterator[str]:
        lines = [
            rf"\noindent\hangindent=1.5em {label} \emph{{{text_latex(ref)}.}} "
            rf"{self.text(words)}\par\smallskip"
            for label, ref, words in items
        ]
        yield from [_heading(title), *lines] * bool(lines)

    def antenna(self, antenna: Antenna, picture: str) -> Iterator[str]:
        rotation = rotation_of(antenna)
        title = f"{antenna.pattern.name} for {core_of(antenna).typed()}"
        yield rf"\subsection*{{\raggedright {text_latex(title)}}}"
        contexts = core_of(antenna).binding.instance.contexts
        switches = {
            name for c in contexts for name, item in c.definition.parameters.items() if item.is_switch
        }
        numbers = [
            f"${symbol_latex(name)} = {value:.6g}$"
            for name, value in antenna.derived.items()
            if name not in switches
        ]
        yield rf"\noindent {', '.join(numbers)}\par"
        for plane in [{rotation: 0.0}, {rotation: 90.0}] if rotation else [{}]:
            yield _heading(
                "Breakpoints"
                + "".join(rf" at ${symbol_latex(name)} = {x:g}^\circ$" for name, x in plane.items())
            )
            for stretch in core_of(antenna).table(plane).stretches:
                low, high = ("<" if stretch.start[1] else r"\le"), (r"\le" if stretch.end[1] else "<")
                span = rf"{stretch.start[0]:.5g}^\circ {low} \varphi {high} {stretch.end[0]:.5g}^\circ"
                gain = self.gain(stretch.branch.piece.span.segment) if stretch.branch else r"\text{undefined}"
                yield _row(
                    (0.27, rf"\sidelobefit{{{span}}}"),
                    (0.45, rf"\sidelobefit{{{gain}}}"),
                    (0.25, self.clause(describe(stretch).clause)),
                )
        if picture:
            yield rf"\begin{{center}}\includegraphics[width=0.7\linewidth]{{{picture}}}\end{{center}}"


def _join(end: Node, scale: Node | None) -> str:
    if scale:
        return formula_latex(Node("*", "", (end, scale)))
    return formula_latex(end) + r"^\circ" * (end.kind == "number")


def _size(step: Step) -> str:
    values = [formula_latex(formula.tree) for formula in step.formulas()]
    lead = "" if step.size or len(values) == 2 else r"\ge " if step.at_least else r"\le "
    return lead + r"\text{ to }".join(f"{{{value}}}" for value in values) + r"\text{ dB}"
