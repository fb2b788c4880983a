"""Random specs with known answers, to which `check` and `diff` are held.

A spec is built as plain mappings (`knobs`, `sound`), and then gets one fault, change or rewrite. Each label
is verified by a plain evaluation of the format (`formulas`, `binding`, `evaluation`). Only `verdicts` imports
Sidelobe. Format 2 has seeds of its own: `panels` builds its specs from `terms`, and `slips` alters them.

To add a feature of the format, teach it to the evaluation, let `knobs` or `sound` write it, and add its own
ways to go wrong to the tables in `faults` and `changes`. The existing ones then meet it too.
"""
