"""Columns of text, as spreadsheets and instruments save them."""

from __future__ import annotations

from sidelobe import __version__
from sidelobe.measured.columns import read_traces
from sidelobe.measured.gains import Gains
from sidelobe.measured.headings import interpret
from sidelobe.measured.traces import Request, Trace


def read(lines: list[str], request: Request) -> list[Trace]:
    return read_traces(lines, request, interpret)


def write(gains: Gains) -> list[str]:
    title = f"# {gains.title} {gains.settings}; by Sidelobe {__version__}"
    return [title, *map(",".join, gains.table())]
