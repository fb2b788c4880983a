"""Formats that are known but not read. Taken for columns, they would give a wrong cut."""

from __future__ import annotations

import re

from sidelobe.measured.formats.lines import numbers_in, top_of
from sidelobe.support.errors import InputError

_COLUMNS = "columns of angle and level"
# A mark near the top of the file, the format, and what to export in its place.
_MARKED = (
    (r"CST Farfield Source File", "a CST far-field source (.ffs)", "the far-field plot's data as ASCII"),
    (r"^x ?\[\w+\]\s+y ?\[\w+\]\s+z ?\[", "a near field against position", "the far field"),
    (r"^\+\+\+\+$", "a GRASP grid (.grd) or tabulated file", "polar cuts (.cut)"),
    (r"^begin_<parameters>", "a Remcom UAN pattern", _COLUMNS),
    (r"NUMERICAL ELECTROMAGNETICS CODE|- RADIATION PATTERNS -", "NEC output", _COLUMNS),
    (r"^# *[kmg]?hz +[syzgh] +(ri|ma|db)\b", "a Touchstone file, of network parameters", _COLUMNS),
    (r"^(EL)?(HH|HV|VV|VH)[ ,]+\d+$", "an NSMA file in the form before 1999", "NSMA WG16.99.050 (.adf)"),
    (r"\A'[^'\n]*'[ ,]+[-\d.]+[ ,]+[12]$", "an EDX pattern (.pat)", "NSMA or MSI"),
    (r"\AName\tGain.*\tPattern\t", "an Atoll table of antennas", "one antenna as MSI"),
    (r"\A<(\?xml|!doctype|html)", "an XML or HTML file", f"NSMA, MSI or {_COLUMNS}"),
    (r'\A[\[\s]*\{\s*"', "a JSON file", _COLUMNS),
)
_RADIO_MOBILE_ROWS = 720


def refuse_by_name(lines: list[str], path: str) -> None:
    top = "\n".join(line[:300] for line in top_of(lines, 40))
    for mark, name, instead in _MARKED:
        if re.search(mark, top, re.IGNORECASE | re.MULTILINE):
            raise InputError(f"{path}: this is {name}, which is not read; export {instead} instead")
    if len(lines) > 5000:
        return
    rows = [numbers_in(line) for line in lines if line.strip()]
    if len(rows) == _RADIO_MOBILE_ROWS and all(len(row) == 1 for row in rows) and not _is_pairs(lines):
        raise InputError(
            f"{path}: this is a Radio Mobile pattern (.ant), of 720 levels with no angles or gain, which is "
            f"not read; export MSI, NSMA or {_COLUMNS} instead"
        )
    if len(rows) > 10 and all(len(row) == 2 and 0 <= row[1] <= 1 for row in rows[1:]):
        is_azimuth = len(rows[0]) == 1 and rows[1][0] == 0
        is_elevation = len(rows[0]) == 2 and rows[1][0] == -10 < rows[0][0]
        if is_azimuth or is_elevation:
            raise InputError(
                f"{path}: this is a SPLAT! pattern (.az or .el), of linear fields under a line of rotation "
                "or tilt, which is not read; remove that line and give --unit amplitude"
            )


def _is_pairs(lines: list[str]) -> bool:
    """Rows such as "10,3" may be whole angles and levels."""
    firsts = [line.partition(",")[0] for line in lines if "," in line]
    return len(set(firsts)) > _RADIO_MOBILE_ROWS / 3
