"""MSI / Planet: a horizontal and a vertical circle of losses below the peak gain."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from sidelobe import __version__
from sidelobe.measured.cut import ABSOLUTE, RELATIVE, wrapped
from sidelobe.measured.formats.lines import is_blank, numbers_in, plain_table
from sidelobe.measured.gains import Gains
from sidelobe.measured.traces import Rows, Trace, peak_of
from sidelobe.plots.sweeps import DOWN, RIGHT, Sweep
from sidelobe.support.delimited import number_in
from sidelobe.support.errors import InputError
from sidelobe.support.notation import unify
from sidelobe.support.units import DBD_TO_DBI, Floats

NAME = "MSI"

_BLOCK = re.compile(r'[\s"]*(HORIZONTAL|VERTICAL)(?![a-z_])[\s;,:="]*(\d*)(.*)', re.IGNORECASE)
_FIELD = re.compile(r'[\s"]*(NAME|GAIN|FREQUENCY)(?:\b|_(?=db|[kmg]hz))[\s;,:="]*(.*)', re.IGNORECASE)
_NUMBER = re.compile(r"(?:(?<![\w.\s])-|^-|(?<=[)\]]\s)-)?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[-+]?\d+)?")
_COARSE_ERROR_DB = 0.1
_LOW_PEAK_DB = 3.0


def _block_starts(lines: list[str]) -> Iterator[tuple[int, re.Match[str]]]:
    """A line such as "HORIZONTAL BEAMWIDTH 65" starts no block: it has no count, and no rows follow."""
    for index, line in enumerate(lines):
        if line.lstrip(' \t"')[:1] in "HVhv" and (block := _BLOCK.match(line)):
            following = next((later for later in lines[index + 1 : index + 4] if not is_blank(later)), "")
            if (block[2] and not re.search("[a-zA-Z°]", block[3])) or len(_row(following)) == 2:
                yield index, block


def _row(line: str) -> list[float]:
    return numbers_in(line.replace(",", " ") if re.fullmatch(r"\s*\d+,-?\d+\s*", line) else line)


def fits(lines: list[str]) -> bool:
    first = next(_block_starts(lines[:200]), None)
    if first is None:
        return False
    index, block = first
    is_counted = bool(block[2]) and not re.search("[a-zA-Z°]", block[3])
    return is_counted or any(_FIELD.match(line) and line[:4].isupper() for line in lines[:index])


def read(lines: list[str], path: str) -> Iterator[Trace]:
    starts = list(_block_starts(lines))
    header = lines[: starts[0][0]]
    if stray := [number for number, line in enumerate(header, 1) if len(_row(line)) == 2][2:3]:
        raise InputError(
            f"{path}:{stray[0]}: rows stand before HORIZONTAL or VERTICAL; correct their heading"
        )
    fields = {m[1].upper(): unify(m[2]).lower() for line in header if (m := _FIELD.match(line))}
    gain, gain_notes = _gain(fields.get("GAIN", ""))
    frequency, frequency_notes = _frequency(fields.get("FREQUENCY", ""))
    for (start, block), end in zip(starts, [*(index for index, _ in starts[1:]), len(lines)], strict=True):
        table, rows, notes = _block(lines, start, end, int(block[2] or 0), path)
        angles, losses = table.T
        least = -peak_of(-losses)
        if np.nanmedian(np.append(losses, 0)) < 0 or least < -_LOW_PEAK_DB:
            raise InputError(
                f"{path}:{start + 1}: these losses are negative; "
                f"MSI rows hold the loss below the peak as a positive number"
            )
        if _LOW_PEAK_DB < least < np.inf:
            notes += (f"its least loss is {least:g} dB, so it never reaches the antenna's peak",)
        is_vertical = block[1].upper() == "VERTICAL"
        yield Trace(
            # The vertical circle turns down from the horizon, and a cut's plane of 90° points up.
            np.where(abs(angles) == 180, angles, -wrapped(angles)) if is_vertical else angles,
            (gain or 0.0) - losses,
            RELATIVE if gain is None else ABSOLUTE,
            90.0 if is_vertical else 0.0,
            frequency,
            block[1].lower(),
            notes=(*gain_notes, *frequency_notes, *notes),
            rows=rows,
        )


def _block(
    lines: list[str], start: int, end: int, count: int, path: str
) -> tuple[Floats, Rows, tuple[str, ...]]:
    rows = [index + 1 for index in range(start + 1, end) if not is_blank(lines[index])]
    table = plain_table([lines[n - 1] for n in rows], 2) if rows and "," not in lines[rows[0] - 1] else None
    if table is None:
        found = (_row(lines[n - 1]) for n in rows)
        table = np.array([values if len(values) == 2 else [np.nan] * 2 for values in found]).reshape(-1, 2)
    is_text = np.isnan(table[:, 0])
    announced = f"{path}:{start + 1}: {count} rows are announced but {(~is_text).sum()} follow"
    if len(rows) < count:
        raise InputError(f"{announced}; the file is cut short, or the count is wrong")
    is_long = bool(0 < count < (~is_text).sum() - 1)
    if is_text.any() and is_long:
        raise InputError(
            f"{announced}; if line {rows[is_text.argmax()]} starts a block, write VERTICAL there"
        )
    if is_text.sum() > max(5, len(rows) / 10):
        raise InputError(
            f"{path}:{rows[is_text.argmax()]}: expected an angle and a loss, here and on more rows"
        )
    return (
        table,
        np.array(rows, np.intp),
        (f"{count} rows are announced, and all {len(rows)} are read",) * is_long,
    )


def _gain(text: str) -> tuple[float | None, tuple[str, ...]]:
    """In dBi. The unit may stand on either side of the number."""
    found = _NUMBER.search(text)
    if found is None:
        return None, ("GAIN holds no number, so the levels are relative",) * bool(text.strip())
    gain, unit = number_in(found[0]) or 0.0, re.search("db[id]", text)
    notes = (f"GAIN {gain:g} states no unit and is taken as dBd",) * (unit is None)
    return gain + (0 if unit and unit[0] == "dbi" else DBD_TO_DBI), notes


def _frequency(text: str) -> tuple[float | None, tuple[str, ...]]:
    """In GHz. Of a band, its middle."""
    ends = [abs(number_in(number) or 0.0) for number in _NUMBER.findall(text)][:2]
    if not any(ends):
        return None, ()
    middle = sum(ends) / len(ends) / (1 if "ghz" in text else 1e6 if "khz" in text else 1e3)
    return middle, (f"FREQUENCY is a band; its middle, {middle:g} GHz, is taken",) * (len(ends) == 2)


def write(gains: Gains) -> list[str]:
    circle = wrapped(np.arange(360.0))
    cuts = {"HORIZONTAL": gains.cut(RIGHT), "VERTICAL": gains.cut(DOWN)}
    blocks = {name: gains.at(cut, circle) for name, cut in cuts.items()}
    about = "; ".join(filter(None, [f"{gains.title} {gains.settings}", gains.crossing_words()]))
    peak = max(block.max() for block in blocks.values())
    lines = [f"NAME {gains.name}", *([f"FREQUENCY {gains.frequency * 1000:.10g}"] if gains.frequency else [])]
    lines += [f"GAIN {peak:.4f} dBi", f"COMMENT {about}, by Sidelobe {__version__}"]
    for name, block in blocks.items():
        lines += [f"{name} 360", *(f"{angle} {peak - gain:.4f}" for angle, gain in enumerate(block))]
    error, angle = max(_worst_error(gains, cut) for cut in cuts.values())
    if error > _COARSE_ERROR_DB:
        gains.warnings.append(
            f"MSI has steps of 1°, and between them this pattern is missed by up to {error:.1f} dB "
            f"(at {angle:.3g}°); the other formats follow it closely"
        )
    return lines


def _worst_error(gains: Gains, cut: Sweep) -> tuple[float, float]:
    coarse, fine = np.arange(-180.0, 181), gains.angles(cut)
    written, true = gains.at(cut, coarse), gains.at(cut, fine)
    errors = abs(np.interp(fine, coarse, written) - true)
    if gains.has_nulls:
        # No steps can follow a null, so only the tops of the lobes count.
        errors = true - np.maximum(*(np.interp(near(fine), coarse, written) for near in (np.floor, np.ceil)))
    return float(errors.max()), float(abs(fine[errors.argmax()]))
