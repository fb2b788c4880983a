"""A reader who follows a sheet with its reuse written out must get the pattern's gains."""

import math
import operator

import numpy as np
import pytest

import sidelobe
from helpers import TOY, write
from sidelobe.api.objects import core_of
from sidelobe.language.loader import open_all
from sidelobe.typeset.reuse import WrittenOut

SIGNS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq}

REUSING = """\
format: 2
id: TOY.2-0
date: 2020
parameters:
  D: {unit: m, about: diameter, range: D > 0}
  f: {unit: MHz, about: frequency, range: f > 0}
angles:
  psi: {kind: off-axis, about: off-axis angle}
derived:
  phi_1: {value: 3/D, ref: § 1}
patterns:
  main:
    ref: § 1
    segments:
      - {for: 0 <= psi < phi_1, gain: 50}
      - {for: phi_1 <= psi < 5, use: TOY.1-0, with: {D: D/4}}
      - {for: 5 <= psi <= 180, use: F.699-8, with: {D_over_lambda: 40*D}}
    floor: {use: RS.1813-2/average}
"""


class Reader(dict):
    """Looks each name up as a reader would: among the givens, or in the first formula that holds."""

    def __init__(self, sheet, values, given):
        super().__init__(values)
        self.sheet, self.given = sheet, given

    def __missing__(self, name):
        item = self.sheet.definition.derived.get(name) or self.sheet.borrowed.get(name, [None])[0]
        if item is None:
            # Only their ratio is known.
            return {"D": self["D_over_lambda"], "wavelength": 1.0}[name]
        return next(o for o in item.alternatives if not o.when or self.holds(o.when.tree)).value.tree.value(
            self
        )

    def holds(self, node):
        if node.kind == "compare":
            sides = [side.value(self) for side in node.args]
            return all(SIGNS[sign](*sides[i : i + 2]) for i, sign in enumerate(node.text.split()))
        if node.kind in ("name", "given"):
            return node.args[0].text in self.given if node.args else bool(self[node.text])
        parts = map(self.holds, node.args)
        return not any(parts) if node.kind == "not" else {"and": all, "or": any}[node.kind](parts)

    def gain(self):
        lines = [
            x for x in self.sheet.lines if all(self.holds(c.tree) for c in x.cases) and self.holds(x.range)
        ]
        first = next(line for line in lines if not line.limit)
        if first.gain is None:
            return math.nan
        gain = first.gain.value(self)
        for line in (line for line in lines if line.limit):
            gain = {"floor": max, "ceiling": min}[line.limit](gain, line.gain.value(self))
        return gain


def compare(pattern, parameters):
    spec, definition = core_of(pattern).spec, core_of(pattern).definition
    sheet, antenna, axis = WrittenOut(spec, definition), pattern.bind(**parameters), definition.axis
    values = {name: value for name, value in antenna.derived.items() if name in definition.parameters}
    angles = axis.low + (axis.high - axis.low) * np.geomspace(1.1e-4, 0.993, 40)
    for turn in [0, 31.0][: 1 + bool(definition.angles)]:
        second = {name: angle.resting + turn for name, angle in definition.angles.items()}
        read = [Reader(sheet, {**values, **second, axis.name: x}, parameters).gain() for x in angles]
        assert read == pytest.approx(list(antenna.gain(angles, **second)), nan_ok=True, abs=1e-6)


@pytest.mark.filterwarnings("ignore::sidelobe.SidelobeWarning")
@pytest.mark.parametrize(
    "name",
    [spec.full_name(name) for spec, _ in open_all(()) for name, d in spec.patterns.items() if d.uses()],
)
def test_bundled_patterns(name):
    pattern = sidelobe.load(name)
    definition = core_of(pattern).definition
    example = definition.examples[0].antenna
    compare(pattern, {key: value for key, value in example.items() if key in definition.parameters})


def test_an_option_that_brings_in_another_pattern():
    compare(sidelobe.load("S.580-6"), {"D": 2.4, "f": 14, "G_max": 49, "main_lobe": True})


@pytest.mark.parametrize("floor", [False, True])
def test_a_ceiling_that_has_a_floor_of_its_own(floor):
    edits = [("parameters:", "parameters:\n  floor: {about: apply the floor, default: true}")]
    edits += [("    ref: recommends 1", "    ceiling: {use: RS.1813-2/average}\n    ref: recommends 1")]
    compare(sidelobe.load(write(TOY, *edits)), {"D": 3, "f": 400, "floor": floor})


def test_names_that_clash_and_units_that_differ():
    write(TOY, name="TOY.1-0.yaml")
    compare(sidelobe.load(write(REUSING)), {"D": 4, "f": 3000 * 2.5})
    markdown = sidelobe.sheet("my.yaml", output="s.md")
    for part in ("$D' = D/4$", "$f' = f/1000$", r"${\varphi'}_{1} = "):
        assert part in markdown
