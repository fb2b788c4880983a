"""Writes a pattern in the file formats that other programs read."""

from __future__ import annotations

import math
import warnings
from pathlib import Path

from sidelobe.api.objects import Antenna
from sidelobe.measured.formats import msi, nsma, s1717, stk, text
from sidelobe.measured.gains import Gains
from sidelobe.measured.limit import other_output
from sidelobe.support.errors import InputError, SidelobeWarning
from sidelobe.support.files import PathLike, write_atomically
from sidelobe.support.quantities import one_number

_WRITERS = {"msi": msi.write, "nsma": nsma.write, "stk": stk.write, "s1717": s1717.write, "csv": text.write}
_ENDINGS = {
    ".msi": "msi",
    ".pln": "msi",
    ".adf": "nsma",
    ".pattern": "stk",
    ".stk": "stk",
    ".s1717": "s1717",
    ".csv": "csv",
}


def export(
    antenna: Antenna,
    output: PathLike,
    *,
    format: str | None = None,
    fill: float | None = None,
    **angles: float,
) -> None:
    """Write "msi", "nsma", "stk", "s1717" or "csv"; by default the file's ending decides.

    Where the text defines no gain, `fill` must say what to write. A pattern that turns about the
    boresight is written in two angles, unless a keyword fixes that angle. The two cuts of a pattern
    in azimuth and elevation cross in its beam, unless keywords move them.
    """
    fill = None if fill is None else one_number(fill, "dBi" if antenna.unit == "dBi" else "dB", "fill")
    gains = Gains.of(antenna, angles, fill)
    style = format or _ENDINGS.get(Path(output).suffix.lower())
    if style not in _WRITERS:
        raise InputError(
            f"{output}: cannot tell the format; end the name in {', '.join(_ENDINGS)}, "
            f"or give --format {'|'.join(_WRITERS)}"
        )
    if style != "csv" and antenna.unit != "dBi":
        raise InputError(
            f"{output}: this format holds gains in dBi, but {other_output(antenna)}write a .csv file"
        )
    if fill is not None and not math.isfinite(fill):
        raise InputError(f"the fill value is {fill}; give a finite number of {antenna.unit}")
    write_atomically(output, "\n".join(_WRITERS[style](gains)) + "\n")
    for message in dict.fromkeys(gains.warnings):
        warnings.warn(message, SidelobeWarning, stacklevel=2)
