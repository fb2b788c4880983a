"""`sidelobe vectors`."""

from __future__ import annotations

import math
import os
from argparse import Namespace
from collections.abc import Iterator

import sidelobe
from sidelobe.api.objects import Pattern
from sidelobe.cli import output
from sidelobe.support.errors import InputError
from sidelobe.support.units import parse_value
from sidelobe.vectors.choosing import Vectors
from sidelobe.vectors.comparing import Comparison, compare

_TOLERANCE = 0.001
_LINES_NAMED = 5


def run(arguments: Namespace) -> int:
    pattern = sidelobe.load(arguments.pattern)
    for word in arguments.parameters:
        if "=" in word or word.lower().endswith((".csv", ".xlsx", ".txt")):
            raise InputError(f'"{word}": give only names of parameters here, and a file after --compare')
    if pattern.provenance.is_second_hand:
        output.note(str(pattern.provenance))
    if arguments.compare:
        return _compare(pattern, arguments)
    if arguments.column or arguments.tolerance:
        raise InputError("--column and --tolerance are for a comparison; add --compare FILE")
    vectors = Vectors(pattern, arguments.parameters)
    rows = [[*vector.cells, round(vector.gain, 6)] for vector in vectors.rows]
    output.emit(output.as_csv([*vectors.inputs, vectors.gain_column], rows), arguments.output)
    output.note(f"wrote {len(rows)} rows" + f" to {arguments.output}" * bool(arguments.output))
    for line in _unreached(vectors):
        output.note(line)
    return 0


def _compare(pattern: Pattern, arguments: Namespace) -> int:
    if arguments.parameters:
        raise InputError("with --compare, the file's headings give the parameters; leave them out")
    paths = [arguments.compare, arguments.output]
    if arguments.output and all(map(os.path.exists, paths)) and os.path.samefile(*paths):
        raise InputError(f"{arguments.output}: the report would replace the gains; name another file")
    tolerance = parse_value(arguments.tolerance, "dB", "--tolerance") if arguments.tolerance else _TOLERANCE
    if not 0 <= tolerance < math.inf:
        raise InputError(f"--tolerance cannot be {arguments.tolerance}; give a size in dB, such as 0.01")
    result = compare(pattern, arguments.compare, arguments.column, tolerance)
    output.emit("\n".join(_report(result)), arguments.output)
    return 0 if result.is_match else 1


def _unreached(vectors: Vectors) -> Iterator[str]:
    for segment in vectors.unreached:
        yield f"No row reaches {segment.segment} ({segment.clause}); it may need other parameters."


def _report(result: Comparison) -> Iterator[str]:
    name, theirs, within = result.vectors.pattern.name, f'"{result.column}"', f"{result.tolerance:g} dB"
    if result.is_match:
        yield f"{theirs} matches {name} to {within} in all {result.compared} rows."
    elif differing := sum(len(group.differing) for group in result.groups):
        yield f"{theirs} differs from {name} by more than {within} in {differing} of {result.compared} rows."
        yield ""
        yield _table(result)
        yield ""
    else:
        yield f"No verdict on {theirs}: {result.compared} rows agree with {name}, but the test is incomplete."
    for reason, lines in result.skipped.items():
        named = ", ".join(map(str, lines[:_LINES_NAMED])) + ", ..." * (len(lines) > _LINES_NAMED)
        yield f"Not compared: {len(lines)} of the rows (line {named}), where {reason}."
    if result.missing:
        yield (
            f"Missing: {len(result.missing)} of the {len(result.vectors.rows)} rows that `sidelobe vectors` "
            f"writes, such as {result.vectors.typed(result.missing[0])}. Keep every row and every digit."
        )
    yield from _unreached(result.vectors)


def _table(result: Comparison) -> str:
    rows = [["clause", "segment", "formula", "rows", "theirs - ours, dB", "worst line"]]
    for group in result.groups:
        sizes = [row.size for row in group.differing if not math.isnan(row.size)]
        ends = dict.fromkeys(f"{end(sizes):+.4f}" for end in (min, max) if sizes)
        lacks = "they give a value" if group.where.formula == "undefined" else "only one has a value"
        words = [" to ".join(ends), lacks * (len(sizes) < len(group.differing))]
        words.append("only at its ends" * group.is_only_at_ends)
        where, count = group.where, f"{len(group.differing)}/{group.count}"
        found = "; ".join(filter(None, words))
        rows.append([where.clause, where.segment, where.formula, count, found, str(group.worst.line)])
    return output.as_table(rows, right=[3, 5])
