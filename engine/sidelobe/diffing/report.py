"""A diff's result, as text, as data and as Markdown."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

from sidelobe.diffing.changes import MEANING, REMARK, REWRITE, Change
from sidelobe.diffing.effect import Effect
from sidelobe.language.catalogue import natural_order

_HEADINGS = {
    MEANING: "Changes of meaning",
    REWRITE: "Rewritten, and algebraically equal",
    REMARK: "No change of meaning",
}
_LACKING = "Evidence that is lacking"


@dataclass(frozen=True)
class DiffReport:
    """`changes` maps each change to the patterns that it reaches.

    `lacking` says what evidence of sameness is missing, where no difference was found either.
    """

    old: str
    new: str
    changes: dict[Change, tuple[str, ...]]
    effects: tuple[Effect, ...]
    lacking: tuple[str, ...] = ()
    # The antenna to which the verdict is confined, if it is.
    only_for: str = ""

    @property
    def same(self) -> bool:
        return not (self._differs or self.lacking)

    @property
    def _differs(self) -> bool:
        return any(change.weight == MEANING for change in self.changes) or not all(
            e.is_none for e in self.effects
        )

    def to_dict(self) -> dict[str, Any]:
        groups = {
            key: [{**asdict(change), "patterns": patterns} for change, patterns in self._of(weight)]
            for key, weight in (("changes", MEANING), ("rewrites", REWRITE), ("remarks", REMARK))
        }
        return {
            "same": self.same,
            "old": self.old,
            "new": self.new,
            **groups,
            "effects": [asdict(e) for e in self.effects],
            "lacking": list(self.lacking),
        }

    def _of(self, weight: str) -> list[tuple[Change, tuple[str, ...]]]:
        own = [item for item in self.changes.items() if item[0].weight == weight]
        return sorted(own, key=lambda item: (item[0].through, natural_order(item[0].clause)))

    def _verdict(self, quote: Callable[[str], str]) -> str:
        verdict = "differ" if self._differs else "are not shown to mean the same"
        if self.same:
            verdict = "mean the same" + f" for {quote(self.only_for)}" * bool(self.only_for)
        return f"{quote(self.old)} and {quote(self.new)} {verdict}."

    def to_text(self) -> str:
        lines = [self._verdict(str)]
        lines += ["", _LACKING, *(f"  {line}" for line in self.lacking)] * bool(self.lacking)
        for weight, heading in _HEADINGS.items():
            lines += ["", heading] * bool(self._of(weight))
            for change, patterns in self._of(weight):
                lines.append(
                    f"  {_clause(change)}: {change.kind}, {change.subject}"
                    + f" ({', '.join(patterns)})" * bool(patterns)
                )
                lines += [
                    f"    {sign} {text}" for sign, text in (("-", change.old), ("+", change.new)) if text
                ]
        for effect in self.effects:
            lines += ["", f"Effect on {effect.pattern}", *(f"  {line}" for line in _effect_lines(effect))]
        return "\n".join(lines)

    def to_markdown(self) -> str:
        lines = [f"**{self._verdict(_escaped)}**"]
        lines += ["", f"### {_LACKING}", "", *(f"- {_escaped(line)}" for line in self.lacking)] * bool(
            self.lacking
        )
        for weight, heading in _HEADINGS.items():
            if rows := self._of(weight):
                lines += [
                    "",
                    f"### {heading}",
                    "",
                    "| Clause | What | Old | New | Patterns |",
                    "|---|---|---|---|---|",
                ]
                for change, patterns in rows:
                    words = map(_escaped, (_clause(change), f"{change.kind}, {change.subject}"))
                    cells = [*words, _code(change.old), _code(change.new), _escaped(", ".join(patterns))]
                    lines.append(f"| {' | '.join(cells)} |")
        for effect in self.effects:
            lines += [
                "",
                f"### Effect on {_escaped(effect.pattern)}",
                "",
                *(f"- {_escaped(line)}" for line in _effect_lines(effect)),
            ]
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.to_text()


def _clause(change: Change) -> str:
    return f"through {change.through}, {change.clause}" if change.through else change.clause or "the file"


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~@])", r"\\\1", text)


def _code(text: str) -> str:
    return "`" + text.replace("`", "'").replace("|", r"\|") + "`" if text else ""


def _effect_lines(effect: Effect) -> Iterator[str]:
    tried = f"{effect.antennas} antenna{'s' * (effect.antennas != 1)} tried"
    if effect.largest:
        yield (
            f"largest difference found: {effect.largest:+.4g} dB at {effect.phi:.6g}°, "
            f"from {effect.old_gain:.3f}{f' {effect.old_unit}' * (effect.old_unit != effect.new_unit)} "
            f"to {effect.new_gain:.3f} {effect.new_unit}, for {effect.antenna} ({tried})"
        )
    elif effect.antennas:
        yield f"no difference found where both define a gain ({tried})"
    else:
        yield "no antenna fits both; give one as name=value to compare them"
    yield from (f"became defined: {span}" for span in effect.became_defined)
    yield from (f"became undefined: {span}" for span in effect.became_undefined)
    yield from (f"null: {place}" for place in effect.nulls)
    yield from [f"now refused, for one: {effect.now_refused}"] * bool(effect.now_refused)
    yield from [f"now accepted, for one: {effect.now_accepted}"] * bool(effect.now_accepted)
