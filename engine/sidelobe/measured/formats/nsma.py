"""NSMA WG16.99.050 and TIA/EIA-804: records `KEYWORD:,value`, then cuts by frequency and polarization."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from sidelobe import __version__
from sidelobe.measured.cut import ABSOLUTE, CO_POLAR, CROSS_POLAR, RELATIVE
from sidelobe.measured.formats.lines import is_blank, numbers_in, plain_table, top_of
from sidelobe.measured.gains import Gains
from sidelobe.measured.traces import Trace, decibels, noted, peak_of, require_few
from sidelobe.plots.sweeps import RIGHT, UP
from sidelobe.support.delimited import number_in
from sidelobe.support.errors import InputError
from sidelobe.support.units import DBD_TO_DBI, Floats

NAME = "NSMA"

_RECORD = re.compile(r'[\s"]*([A-Za-z]{5}[A-Za-z0-9])\s*:"?\s*([,;\t]?)(.*)')
_PLANES = {"H": 0.0, "AZ": 0.0, "V": 90.0, "EL": 90.0}
_KEYWORDS = {"REVNUM", "ANTMAN", "MODNUM", "GUNITS", "MDGAIN", "PATCUT", "NUPOIN"}
_ABOVE_ISOTROPIC = {"DBI": 0.0, "DBD": DBD_TO_DBI}
# A pattern's highest row may miss the stated gain by rounding, or because the beam is tilted.
_SLACK_DB = 1.0
_DECIMALS = 3
_MODEL_WIDTH, _DESCRIPTION_WIDTH, _DESCRIPTIONS = 34, 72, 5


@dataclass(frozen=True)
class _Block:
    """A cut's rows, and the records in force for it."""

    line: int
    records: dict[str, str]
    rows: list[int]
    separator: str

    def number(self, keyword: str) -> float | None:
        return number_in(self.records.get(keyword, "").split("/")[0].strip().removesuffix("MHZ"))


def fits(lines: list[str]) -> bool:
    records = (_RECORD.match(line) for line in top_of(lines, 100))
    return len({record[1].upper() for record in records if record} & _KEYWORDS) >= 2


def read(lines: list[str], path: str) -> Iterator[Trace]:
    blocks = _blocks(lines, path)
    require_few(len(blocks), path)
    turned = [block for block in blocks if block.records["PATCUT"] not in _PLANES]
    if not blocks or len(turned) == len(blocks):
        raise InputError(
            f"{path}: this NSMA file has no PATCUT of H, V, AZ or EL; cuts at an angle φ do not say where "
            "the boresight is, so export the azimuth and elevation cuts"
        )
    traces = [(block, _trace(block, lines, path)) for block in blocks if block.records["PATCUT"] in _PLANES]
    left_out = (
        f"{len(turned)} cuts at an angle φ are not read, the first at line {turned[0].line}" if turned else ""
    )
    top = max((peak_of(trace.levels) for _, trace in traces if trace.polarization == CO_POLAR), default=None)
    for block, trace in traces:
        yield noted(_in_dbi(block, trace, top, path), left_out)


def _blocks(lines: list[str], path: str) -> list[_Block]:
    records: dict[str, str] = {}
    blocks: list[_Block] = []
    expected = 0.0
    for number, line in enumerate(lines, 1):
        record = _RECORD.match(line) if ":" in line else None
        if record is None:
            if not is_blank(line) and not line.lstrip().startswith("!"):
                if blocks:
                    blocks[-1].rows.append(number)
                elif numbers_in(line):
                    raise InputError(
                        f"{path}:{number}: a row stands before the first PATCUT; add that record"
                    )
            continue
        keyword, value = record[1].upper(), record[3].split("!")[0].strip(' \t,;"').upper()
        if keyword == "PATCUT":
            blocks.append(_Block(number, records | {keyword: value}, [], record[2] or ","))
        elif keyword in ("POLARI", "NUPOIN") and blocks:
            if keyword in blocks[-1].records:
                raise InputError(
                    f"{path}:{number}: a second {keyword} in one cut; start each cut with PATCUT"
                )
            blocks[-1].records[keyword] = value
        else:
            records[keyword] = value
            expected += (number_in(value) or 0) if keyword == "NUMCUT" else 0
    frequencies = len({block.records.get("PATFRE") for block in blocks})
    if blocks and (len(blocks) < expected or frequencies < (blocks[0].number("NOFREQ") or 0)):
        raise InputError(
            f"{path}: NUMCUT and NOFREQ announce more than the {len(blocks)} cuts that follow; "
            "the file is cut short, or a count is wrong"
        )
    return blocks


def _trace(block: _Block, lines: list[str], path: str) -> Trace:
    count = block.number("NUPOIN")
    if count is not None and count != len(block.rows):
        raise InputError(
            f"{path}:{block.line}: NUPOIN announces {count:g} rows but {len(block.rows)} follow; "
            "the file is cut short, or the count is wrong"
        )
    table = plain_table([lines[number - 1].rstrip(", ") for number in block.rows], 2)
    if table is None or block.separator != ",":
        table = np.array([_row(lines, n, block.separator, path) for n in block.rows]).reshape(-1, 2)
    sides = [side.strip() for side in block.records.get("POLARI", "").split("/")]
    if len(sides) == 1 and sides[0] in ("HH", "HV", "VH", "VV"):
        sides = list(sides[0])
    frequency = block.number("PATFRE")
    return Trace(
        table[:, 0],
        table[:, 1],
        plane=_PLANES[block.records["PATCUT"]],
        frequency=frequency / 1000 if frequency else None,
        label=f"{block.records['PATCUT']} {block.records.get('POLARI', '')}".strip(),
        notes=("it states no POLARI, and is taken as co-polar",) * (not sides[0]),
        polarization=CO_POLAR if len(set(sides)) == 1 else CROSS_POLAR,
        is_envelope=block.records.get("PATTYP", "").startswith("ENV"),
        rows=np.array(block.rows, np.intp),
        series=sides[0],
    )


def _row(lines: list[str], number: int, separator: str, path: str) -> list[float]:
    """The angle and the level; a phase may follow them."""
    line = lines[number - 1].split("!")[0].strip(" \t,;")
    cells = line.split(separator) if separator in line else re.split(r"[\s;]+", line)
    values = [number_in(cell.strip(' "')) for cell in cells]
    if len(values) not in (2, 3) or values[0] is None or values[1] is None:
        raise InputError(
            f'{path}:{number}: expected an angle and a level, found "{line[:60]}"; correct the row'
        )
    return [values[0], values[1]]


def _in_dbi(block: _Block, trace: Trace, top: float | None, path: str) -> Trace:
    """`top` is the highest co-polar row of the file, which shows whether GUNITS tells the truth."""
    units = [unit.strip() for unit in block.records.get("GUNITS", "").split("/")]
    if len(units) != 2 or units[0] not in _ABOVE_ISOTROPIC or units[1] not in ("DBI", "DBD", "DBR", "LIN"):
        raise InputError(
            f'{path}: GUNITS is "{"/".join(units)}"; write the units of the gain (DBI or DBD) and of the '
            "rows (DBI, DBD, DBR or LIN), such as DBI/DBR"
        )
    stated, notes = _stated_gain(block)
    offset, scale, levels = _ABOVE_ISOTROPIC[units[0]], units[1], trace.levels
    if scale == "LIN":
        if (levels < 0).any() or peak_of(levels) > 10 ** (_SLACK_DB / 20):
            raise InputError(f"{path}:{block.line}: LIN rows are relative fields from 0 to 1; correct GUNITS")
        scale, levels = "DBR", decibels(levels**2)
    elif scale == "DBR" and top is not None and top > _SLACK_DB:
        is_loss = trace.polarization == CO_POLAR and levels[abs(trace.angles).argmin()] == 0 == levels.min()
        if stated is None or abs(top - stated) > _SLACK_DB or is_loss:
            raise InputError(
                f"{path}:{block.line}: GUNITS says that the rows are relative, but they reach {top:g} dB; "
                "write them as 0 or less, or correct GUNITS"
            )
        scale = units[0]
        notes += (f"GUNITS says relative, but the rows peak at MDGAIN, {top:g}, so they are taken as gains",)
    elif scale != "DBR" and top is not None and abs(top) < 0.1 and (stated or 0) > 3 + DBD_TO_DBI:
        scale = "DBR"
        notes += (f"GUNITS says {units[1]}, but the rows peak at 0, so they are taken as relative to MDGAIN",)
    gain = None if stated is None else stated + offset
    if scale != "DBR":
        return noted(replace(trace, levels=levels + _ABOVE_ISOTROPIC[scale], reference=None), *notes)
    if gain is None:
        notes += ("MDGAIN holds no number, so the levels are relative",)
    reference = gain or 0.0 if trace.polarization == CROSS_POLAR else None
    unit = RELATIVE if gain is None else ABSOLUTE
    return noted(replace(trace, levels=levels + (gain or 0.0), unit=unit, reference=reference), *notes)


def _stated_gain(block: _Block) -> tuple[float | None, tuple[str, ...]]:
    """The gain at the pattern's frequency, from those at the bottom, middle and top of the band."""
    middle = block.number("MDGAIN")
    keywords = ("PATFRE", "LOWFRQ", "HGHFRQ", "LWGAIN", "HGGAIN")
    known = [value for keyword in keywords if (value := block.number(keyword))]
    if middle is None or len(known) < len(keywords) or known[1] >= known[2]:
        return middle, ()
    frequency, low, high, low_gain, high_gain = known
    gain = float(np.interp(frequency, [low, (low + high) / 2, high], [low_gain, middle, high_gain]))
    if abs(gain - middle) < 0.05:
        return middle, ()
    return gain, (f"the gain at {frequency:g} MHz is taken as {gain:.2f}, from LWGAIN, MDGAIN and HGGAIN",)


def write(gains: Gains) -> list[str]:
    cuts = {name: _cut(gains, turn) for name, turn in (("AZ", RIGHT), ("EL", UP))}
    peak = round(max(levels.max() for _, levels in cuts.values()), _DECIMALS)
    megahertz = f"{(gains.frequency or 0) * 1000:.10g}"
    if not gains.frequency:
        gains.warnings.append("NSMA needs a frequency, and this antenna has none; 0 is written")
    # A comma would end the field, and "!" would start a comment.
    about = re.sub(r"[,!]|[^ -~]", " ", f"{gains.title} {gains.settings} {gains.crossing_words()}")
    descriptions = textwrap.wrap(about, _DESCRIPTION_WIDTH)
    if len(descriptions) > _DESCRIPTIONS:
        gains.warnings.append(f"the header has no room for all of this: {about}")
    records = {
        "REVNUM": "NSMA WG16.99.050",
        "REVDAT": "19990520",
        "COMNT1": f"A reference pattern written by Sidelobe {__version__}",
        "ANTMAN": "Reference pattern",
        "MODNUM": about[: min(len(gains.name), _MODEL_WIDTH)],
        **{f"DESCR{number}": text for number, text in enumerate(descriptions[:_DESCRIPTIONS], 1)},
        "LOWFRQ": megahertz,
        "HGHFRQ": megahertz,
        "GUNITS": "DBI/DBR",
        "MDGAIN": f"{peak:.{_DECIMALS}f}",
        "ELTILT": f"{0.0 - gains.beam[1]:.1f}",
        "PATTYP": "typical" if gains.has_nulls else "envelope",
        "NOFREQ": "1",
        "PATFRE": megahertz,
        "NUMCUT": str(2 * len(cuts)),
    }
    lines = [f"{keyword}:,{value}" for keyword, value in records.items()]
    for name, (angles, levels) in cuts.items():
        rows = [
            f"{a:.{_DECIMALS}f},{round(g - peak, _DECIMALS) + 0:.{_DECIMALS}f},"
            for a, g in zip(angles, levels, strict=True)
        ]
        for polarization in ("H/H", "V/V"):
            lines += [f"PATCUT:,{name}", f"POLARI:,{polarization}", f"NUPOIN:,{len(rows)}"]
            lines += ["FSTLST:,-180.000,180.000", *rows]
    return [f"{line}\r" for line in (*lines, "ENDFIL:,EOF")]


def _cut(gains: Gains, turn: int) -> tuple[Floats, Floats]:
    """Angles of three decimals, as the format has them, that stand on both sides of each step."""
    cut = gains.cut(turn)
    fine = gains.angles(cut) * 10**_DECIMALS
    crowded = fine[1:][np.diff(fine) < 1]
    angles = np.unique(np.concatenate([fine.round(), crowded.round() - 1, crowded.round() + 1]))
    angles = angles[abs(angles) <= 180 * 10**_DECIMALS] / 10**_DECIMALS + 0.0
    return angles, gains.at(cut, angles)
