"""Feko `.ffe`: a block of far fields for each request and frequency, under lines `#Key: value`."""

from __future__ import annotations

import collections
import re
from collections.abc import Iterator

import numpy as np

from sidelobe.measured import polarization as parts
from sidelobe.measured.formats.lines import Lines, top_of
from sidelobe.measured.traces import NULL_DB, Trace, by_plane, off_the_axis
from sidelobe.support.delimited import number_in

NAME = "Feko"

_TOTALS = ("gain(total)", "realisedgain(total)", "realizedgain(total)", "directivity(total)")


def fits(lines: list[str]) -> bool:
    return any(re.match(r"##\s*File Type:", line, re.IGNORECASE) for line in top_of(lines, 10))


def read(lines: list[str], path: str) -> Iterator[Trace]:
    reader = Lines(lines, path, comments=("**",))
    kept: dict[str, str] = {}
    repeats = collections.Counter[object]()
    while reader.peek() is not None:
        keys, headings = _header(reader)
        kept |= {key: keys[key] for key in ("file type", "request name", "configuration name") if key in keys}
        if not (kind := kept.get("file type", "")).lower().startswith("far field"):
            raise reader.error(
                f'this Feko file holds "{kind}", which has no gain; export the far field (.ffe)'
            )
        total = next((name for name in _TOTALS if name in headings), None)
        if headings[:2] != ["theta", "phi"] or total is None:
            raise reader.error(
                "this Feko block has no columns of θ, φ and total gain or directivity; request a far field "
                "in spherical coordinates, with no incident plane wave"
            )
        counts = [number_in(keys.get(f"no. of {angle} samples", "")) for angle in ("theta", "phi")]
        hertz = number_in(keys.get("frequency", ""))
        if not (counts[0] and counts[1] and hertz):
            raise reader.error(
                "a block needs Frequency, No. of Theta Samples and No. of Phi Samples; add them"
            )
        table, rows = reader.block(counts[0] * counts[1], len(headings))
        reader.require_no_more_rows("No. of Theta Samples times No. of Phi Samples")
        angles, planes = off_the_axis(table[:, 0], table[:, 1], path)
        label = " ".join(filter(None, (kept.get("configuration name"), kept.get("request name"))))
        repeats[label, hertz] += 1
        trace = Trace(
            angles,
            # An exact null is written as −999.99 dB.
            np.maximum(table[:, headings.index(total)], NULL_DB),
            frequency=hertz / 1e9,
            label=label,
            notes=("the levels are directivities, which leave out the antenna's losses",) * ("dir" in total),
            rows=rows,
            component=parts.TOTAL,
            series=f"{label} {repeats[label, hertz]}",
        )
        yield from [trace] if planes is None else by_plane(trace, planes, path)


def _header(reader: Lines) -> tuple[dict[str, str], list[str]]:
    """A block's keys, and the first row of its columns' headings."""
    keys: dict[str, str] = {}
    headings: list[str] = []
    while (reader.peek() or "").lstrip().startswith("#"):
        line = reader.text("").strip().lstrip("#").strip()
        if line.startswith('"'):
            headings = headings or [name.replace(" ", "") for name in re.findall(r'"([^"]*)"', line.lower())]
        else:
            key, _, value = line.partition(":")
            keys[key.strip().lower()] = value.strip()
    return keys, headings
