"""The line that `check` offers for an undeclared step makes the finding go."""

import pytest

import sidelobe
from helpers import write

HEAD = """\
format: 2
id: my
date: 2026-01
parameters:
  x: {about: a, range: 1 <= x <= 8}
  wide: {about: a, default: false}
patterns:
  main:
    ref: a
"""


def joined(below, above):
    return f"""\
    segments:
      - {{for: phi < 10, gain: "{below}"}}
      - for: phi >= 10
        gain: {above}
        #here
"""


SWITCHED = "    derived: {g: {cases: [{when: wide, value: 2}, {when: not wide, value: 0}]}}\n"
JUMP = """\
    derived:
      g:
        cases:
          - {when: phi < x, value: 0}
          - when: phi >= x
            value: SIZE
            #here
    gain: g
"""
REUSED = """\
    use: inner
    with: {g: -3}
    #here
  inner:
    ref: a
    derived: {g: 0}
    segments:
      - {for: "phi < max(x, 2)", gain: 0}
      - {for: "phi >= max(x, 2)", gain: g}
"""


@pytest.mark.parametrize(
    ("body", "sizes"),
    [
        (joined("x", "x - 10"), "size: -10,"),
        (joined("32 - 25*log(phi + 38)", "-10"), "size: 0.031,"),
        (joined("0", "-0.0625"), "size: -0.0625,"),
        (joined("0", "-0.000047"), "size: -0.000047,"),
        (joined("0", "-x"), "at_least: -10, at_most: -1,"),
        (joined("x", "4"), "at_least: -10, at_most: 5,"),
        (joined("0", "-x^9"), "{at_most: -1,"),
        (SWITCHED + joined("g", "0"), "at_least: -2, at_most: 0,"),
        (JUMP.replace("SIZE", "-9"), "size: -9,"),
        (JUMP.replace("SIZE", "-phi"), "at_least: -10, at_most: -1,"),
        (REUSED, '- {at: "max(x, 2)", size: -3,'),
    ],
)
def test_the_offered_line_declares_the_step(body, sizes):
    text = HEAD + body + "default: main\n"
    (line,) = {finding.remedy.splitlines()[-1].strip() for finding in sidelobe.check(write(text)).findings}
    assert sizes in line
    line = f"steps:\n      {line}" if line.startswith("-") else line
    assert sidelobe.check(write(text, ("#here", line)), strict=True).findings == ()


def test_no_line_is_offered_for_a_step_of_no_finite_size():
    findings = sidelobe.check(write(HEAD + joined("log(10 - phi)", "0"), ("format: 2", "format: 1"))).findings
    assert findings
    assert not any("step: {" in finding.remedy for finding in findings)
