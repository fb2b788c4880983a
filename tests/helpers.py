import re
from pathlib import Path

import pytest

import sidelobe

ROOT = Path(__file__).resolve().parents[1]
SPECS = ROOT / "specs"
PATHS = {path.stem: path for path in SPECS.glob("*/*.yaml") if path.parent.name != "common"}
IDS = sorted(PATHS)
NAMES = [listing.name for listing in sidelobe.patterns() if listing.path.startswith(str(SPECS))]
CORE = ["RS.1813-2", "SA.509-3", "S.1855-0", "S.580-6", "S.465-6", "AP7"]

TOY = """\
format: 1
id: TOY.1-0
date: 2013-12
parameters:
  D: {unit: m, about: diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, equals: 0.299792458/f}
derived:
  phi_1: {value: 100*wavelength/D, ref: recommends 1}
scope:
  - {require: D/wavelength >= 20, ref: recommends 1}
patterns:
  main:
    ref: recommends 1
    segments:
      - for: 0 <= phi < phi_1
        gain: 30 - 20*log(phi_1)
      - for: phi_1 <= phi < 10
        gain: 30 - 20*log(phi)
      - for: 10 <= phi <= 180
        gain: 10
"""


def sweep(items, quick):
    """Parameters of which only those in `quick` run by default."""
    return [item if item in quick else pytest.param(item, marks=pytest.mark.thorough) for item in items]


def write(text, *edits, name="my.yaml"):
    """Save the text with each (old, new) pair replaced, and return the file's name."""
    for old, new in edits:
        assert old in text, old
        text = text.replace(old, new)
    Path(name).write_text(text, encoding="utf-8")
    return name


def bundled(spec):
    return PATHS[spec].read_text("utf-8")


def without(text, *keys):
    """The spec's text without these keys and what is indented below them."""
    return re.sub(rf"^( *)(?:{'|'.join(keys)}):.*\n(?:\1 .*\n)*", "", text, flags=re.MULTILINE)


def typed(words):
    """Values from name=value words."""
    pairs = (word.split("=") for word in words.split())
    return {name: text == "true" if text in ("true", "false") else float(text) for name, text in pairs}
