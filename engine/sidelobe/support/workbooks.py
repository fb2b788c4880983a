"""Turns a sheet of a workbook into text, and refuses other binary files by name."""

from __future__ import annotations

import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from sidelobe.support.errors import InputError, SidelobeError, import_extra

MAX_UNPACKED_BYTES = 100_000_000

_MAX_PARTS = 2000
_MAX_CELLS = 10_000_000
_SHEET_ROWS = 1_048_576
# Sheets of numbers pack about tenfold.
_MAX_PACKING, _SMALL_BYTES = 100, 5_000_000
_SAVE_AS = "save it as .xlsx or CSV"
_EXPORT = "export its numbers as columns of text"
_BINARY = {
    b"\xd0\xcf\x11\xe0": f"an old Excel file (.xls), or a workbook with a password; {_SAVE_AS}, without one",
    b"%PDF-": "a PDF document; ask its maker for the pattern as NSMA, MSI or CSV",
    b"\x89HDF": f"an HDF5 file; {_EXPORT}",
    b"MATLAB 5.0 MAT-file": f"a MATLAB file; {_EXPORT}",
    b"MATLAB 7.3 MAT-file": f"a MATLAB file; {_EXPORT}",
    b"\x93NUMPY": f"a NumPy file; {_EXPORT}",
    b"PAR1\x15": f"a Parquet file; {_EXPORT}",
    b"\x1f\x8b": "a gzip archive; unpack it",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"Rar!\x1a": "a RAR archive; unpack it",
    b"\x89PNG": "a picture; give the numbers that it was drawn from",
    b"\xff\xd8\xff": "a picture; give the numbers that it was drawn from",
}
_PACKED = {
    "xl/workbook.bin": f"a binary Excel workbook (.xlsb); {_SAVE_AS}",
    "content.xml": f"an OpenDocument file (.ods); {_SAVE_AS}",
    "Index/Document.iwa": f"a Numbers file; {_SAVE_AS}",
    "word/document.xml": f"a Word document; {_EXPORT}",
}
# A formula with no stored result. One whose result is empty text is marked t="str".
_UNCALCULATED = re.compile(rb"(?:</f>|<f\b[^<>]*/>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")


def is_workbook(data: bytes, name: str) -> bool:
    """Whether this is an .xlsx file. Other known binary formats are refused."""
    for start, what in _BINARY.items():
        if data.startswith(start):
            raise InputError(f"{name}: this is {what}")
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return False
    if data.count(b"PK\x01\x02") > _MAX_PARTS:
        raise InputError(f"{name}: an archive of more than the limit of {_MAX_PARTS} parts; {_SAVE_AS}")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            sizes = {part.filename: part.file_size for part in archive.infolist()}
            unpacked = sum(part.file_size for part in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(f"{name}: a damaged workbook or zip archive; {_SAVE_AS} again") from None
    if "xl/workbook.xml" not in sizes:
        what = next((what for part, what in _PACKED.items() if part in sizes), "a zip archive; unpack it")
        raise InputError(f"{name}: this is {what}")
    if unpacked > min(MAX_UNPACKED_BYTES, max(_SMALL_BYTES, _MAX_PACKING * len(data))):
        raise InputError(
            f"{name}: it unpacks to {unpacked / 1e6:.0f} MB, past the limit of "
            f"{MAX_UNPACKED_BYTES / 1e6:g} MB or {_MAX_PACKING} times its size; save the sheet as CSV"
        )
    return True


def sheet_text(data: bytes, name: str, sheet: str | None) -> str:
    """A line for each row of the sheet, with tabs between the cells."""
    openpyxl = import_extra("openpyxl", "xlsx", f"reading the workbook {name}")
    try:
        _require_plain_values(data, name)
        with warnings.catch_warnings():
            # It warns of styles and extensions, which hold no values.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            lines = [
                "\t".join(map(_text, row)).rstrip("\t") for row in _rows(_chosen(book, name, sheet), name)
            ]
    except SidelobeError:
        raise
    except Exception as error:
        # A damaged part surfaces as an error of zlib, the XML parser or openpyxl, of almost any class.
        raise InputError(f"{name}: a damaged workbook ({str(error)[:80]}); {_SAVE_AS} again") from None
    return "\n".join(lines).rstrip("\n")


def _require_plain_values(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for part in archive.infolist():
            if not part.filename.endswith((".xml", ".rels")):
                continue
            with archive.open(part) as file:
                content = file.read(part.file_size)
            if b"<!ENTITY" in content.replace(b"\0", b""):
                raise InputError(f"{name}: it defines XML entities, as no spreadsheet does; {_SAVE_AS} again")
            if not part.filename.startswith("xl/worksheets/") or b"<f" not in content:
                continue
            for formula in _UNCALCULATED.finditer(content):
                cell = content[content.rfind(b"<c ", 0, formula.start()) : formula.start()].split(b">")[0]
                if b't="str"' not in cell:
                    place = re.search(r'r="(\w+)"', cell.decode(errors="replace"))
                    raise InputError(
                        f"{name}: the formula in {place[1] if place else 'a cell'} has never been "
                        "calculated; open the workbook in a spreadsheet and save it"
                    )


def _chosen(book: Any, name: str, wanted: str | None) -> Any:
    sheets = book.worksheets
    if wanted is None:
        found = [sheet for sheet in sheets if _has_numbers(sheet, name)] if len(sheets) > 1 else sheets
        problem = "several sheets hold numbers" if found else "no sheet holds numbers"
    else:
        found = [sheet for sheet in sheets if sheet.title.strip().lower() == wanted.strip().lower()] or [
            sheet for number, sheet in enumerate(sheets, 1) if str(number) == wanted
        ]
        problem = f'there is no sheet "{wanted}"'
    if len(found) != 1:
        titles = ", ".join(f'{number} "{sheet.title}"' for number, sheet in enumerate(sheets[:30], 1))
        raise InputError(f"{name}: {problem}; choose with --sheet (sheet=) from {titles}")
    return found[0]


def _has_numbers(sheet: Any, name: str) -> bool:
    """A cover sheet may hold a number or two; data has at least three rows of them."""
    rows = (row for row in _rows(sheet, name) if any(re.match(r"[-+−]?[\d.,]+\b", _text(x)) for x in row))
    return len(list(itertools.islice(rows, 3))) == 3


def _rows(sheet: Any, name: str) -> Iterator[tuple[object, ...]]:
    # Some programs state a size that leaves out part of the data.
    sheet.reset_dimensions()
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row)
        if number > _SHEET_ROWS or cells > _MAX_CELLS:
            raise InputError(
                f'{name}: the sheet "{sheet.title}" is past the limit of {_SHEET_ROWS:,} rows or '
                f"{_MAX_CELLS:,} cells; copy the data to a new sheet, or save it as CSV"
            )
        yield row


def _text(value: object) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = " ".join(value[:1000].split())
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
