"""Opens a pattern file, whose format is told by its content."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Sequence

from sidelobe.measured import polarization
from sidelobe.measured.cut import CO_POLAR, Cut
from sidelobe.measured.formats import cst, feko, grasp, hfss, msi, nsma, s1717, stk, text, unread
from sidelobe.measured.levels import UNITS
from sidelobe.measured.traces import Request, Trace, joined, noted, require_few
from sidelobe.support.delimited import read_lines
from sidelobe.support.errors import InputError
from sidelobe.support.files import PathLike

_FIXED_LAYOUTS = (nsma, stk, feko, cst, msi, s1717, grasp, hfss)
# A cut that peaks this far below the file's highest level has missed the main lobe.
_OFF_BEAM_DB = 3.0


def read_cuts(
    path: PathLike,
    *,
    columns: Sequence[str] = (),
    unit: str | None = None,
    span: float | None = None,
    cross_polar: bool = False,
    sheet: str | None = None,
    envelope: bool | None = None,
) -> list[Cut]:
    """The co-polar cuts in a pattern file or workbook, or with `cross_polar` the cross-polar ones.

    `columns` chooses the columns of levels and `sheet` the sheet, by name or by number from 1.
    `unit` is "dBi", "dBd", "dB", "amplitude" or "power", for levels whose unit the file does not state.
    `span` is the width in degrees of a sweep that was recorded against time.
    `envelope` says whether the rows are corners joined by straight lines; by default the file tells.
    """
    name = os.fspath(path)
    if unit is not None and unit not in UNITS:
        raise InputError(f'"{unit}" is no unit of levels; give one of {", ".join(UNITS)}')
    if span is not None and not (math.isfinite(span) and 0 < abs(span) <= 720):
        raise InputError(f"the span is {span:g}°; give the angle that was swept, up to 720°")
    chosen = [columns] if isinstance(columns, str) else [str(column) for column in columns]
    request = Request(name, chosen, unit, span, cross_polar)
    lines = read_lines(name, None if sheet is None else str(sheet))
    traces = joined(polarization.resolved(_traces(lines, request), name))
    cuts = polarization.selected(traces, cross_polar, envelope, name)
    require_few(len(cuts), name)
    return _compared(cuts)


def _traces(lines: list[str], request: Request) -> Iterable[Trace]:
    layout = next((layout for layout in _FIXED_LAYOUTS if layout.fits(lines)), None)
    if layout is None:
        unread.refuse_by_name(lines, request.path)
        return hfss.read_report(lines, request) if hfss.is_report(lines) else text.read(lines, request)
    if request.span is not None:
        raise InputError(f"{request.path}: {layout.NAME} files hold their own angles; leave out --span")
    ignored = [flag for flag, given in (("--column", request.columns), ("--unit", request.unit)) if given]
    notes = [f"{flag} has no effect: {layout.NAME} files say what they hold" for flag in ignored]
    return [noted(trace, *notes) for trace in layout.read(lines, request.path)]


def _compared(cuts: list[Cut]) -> list[Cut]:
    """A peak gain is given to each cut's highest level, so a cut that lacks the main lobe must say so."""
    tops: dict[object, Cut] = {}
    for cut in sorted(cuts, key=lambda cut: cut.levels.max()):
        tops[cut.frequency, cut.sweep, cut.unit] = cut
    result = []
    for cut in cuts:
        top = tops[cut.frequency, cut.sweep, cut.unit]
        below = top.levels.max() - cut.levels.max()
        angle = top.angles[top.levels.argmax()]
        note = (
            f"it peaks {below:.1f} dB below the highest cut ({top}, at {angle:g}°); "
            "if it misses the beam or is cross-polar, --peak-gain would lift it too far"
        )
        result.append(noted(cut, note) if below > _OFF_BEAM_DB and cut.polarization == CO_POLAR else cut)
    return result
