"""Reads a PDF: finds the spec's pages in it, gives their lines, and draws them."""

from __future__ import annotations

import contextlib
import functools
import io
import itertools
import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sidelobe.auditing.columns import page_lines
from sidelobe.auditing.source import Line
from sidelobe.support.errors import InputError, SidelobeError, import_extra

MAX_PAGES = 100
MAX_SEARCHED = 2000

_MAX_GLYPHS = 20_000
_MARGIN = 0.08
_PIXELS_ACROSS = 1600


@contextlib.contextmanager
def _reading(path: str) -> Iterator[None]:
    try:
        yield
    except SidelobeError:
        raise
    except Exception as error:  # The libraries raise many kinds for a damaged file.
        raise InputError(
            f"{path}: cannot read this PDF ({type(error).__name__}); save it again, without a password"
        ) from None


def _opened(data: bytes) -> Any:
    return contextlib.closing(import_extra("pypdfium2", "pdf", "reading a PDF").PdfDocument(data))


@functools.lru_cache(maxsize=2)
def _page_texts(data: bytes, path: str) -> list[tuple[str, str]]:
    """Each page's plain text, and that of its running head and foot."""
    found = []
    with _reading(path), _opened(data) as document:
        if len(document) > MAX_SEARCHED:
            raise InputError(f"{path}: more than the limit of {MAX_SEARCHED} pages; extract the cited pages")
        for page in document:
            text, height = page.get_textpage(), page.get_height()
            head, foot = (
                text.get_text_bounded(bottom=(1 - _MARGIN) * height),
                text.get_text_bounded(top=_MARGIN * height),
            )
            found.append((text.get_text_bounded(), f"{head}\n{foot}"))
    return found


def choose_pages(
    data: bytes, path: str, spec_id: str, refs: Iterable[str], asked: Sequence[int]
) -> tuple[tuple[int, ...], dict[str, int]]:
    """The pages to read, and the page of each cited clause that begins on another."""
    texts = _page_texts(data, path)
    numbers = range(1, len(texts) + 1)
    if outside := [number for number in asked if number not in numbers]:
        raise InputError(f"{path}: there is no page {outside[0]}; choose pages from 1 to {len(texts)}")
    bodies, margins = ([page[part] for page in texts] for part in (0, 1))
    starts = {ref: _pages_starting(ref, bodies) or _pages_headed(ref, margins)[:1] for ref in refs}
    pages = sorted(set(asked)) or _pages_headed(spec_id, margins) or list(numbers)
    if len(pages) > MAX_PAGES and not asked:
        pages = sorted({found[-1] for found in starts.values() if found}) or pages
    if len(pages) > MAX_PAGES:
        raise InputError(f"{path}: more than the limit of {MAX_PAGES} pages to read; name some with --pages")
    return tuple(pages), {
        ref: found[-1] for ref, found in starts.items() if found and not {*found} & {*pages}
    }


def _pages_headed(spec_id: str, margins: list[str]) -> list[int]:
    """In a collection, the running head or foot of each page names its pattern, and the names look alike."""
    shape = "".join(
        r"\d" if c.isdigit() else "[A-Z_]" if c.isupper() or c == "_" else re.escape(c) for c in spec_id
    )
    names = [set(re.findall(rf"(?<!\w){shape}(?!\w)", text)) for text in margins]
    if len(set[str]().union(*names)) < 2:
        return []
    return [number for number, found in enumerate(names, 1) if spec_id in found]


def _pages_starting(ref: str, texts: list[str]) -> list[int]:
    """The pages with a line that opens with the reference, as "3.5 Gains" does for "§ 3.5"."""
    label = re.sub(r"^(?:§|No\.) ?", "", ref.partition(",")[0])
    opening = re.compile(rf"^{re.escape(label)}:? +[A-Z](?![^\n]*\.\.\.)", re.MULTILINE)
    return (
        [n for n, text in enumerate(texts, 1) if opening.search(text)] if re.search(r"\d\.\d", label) else []
    )


@functools.lru_cache(maxsize=1)
def pdf_lines(data: bytes, path: str, pages: tuple[int, ...]) -> list[Line]:
    import_extra("pdfminer", "pdf", "reading a PDF")
    from pdfminer.converter import PDFPageAggregator
    from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
    from pdfminer.pdfpage import PDFPage

    logging.getLogger("pdfminer").setLevel(logging.ERROR)
    resources = PDFResourceManager()
    device, layouts = PDFPageAggregator(resources), {}
    with _reading(path):
        for number, page in enumerate(itertools.islice(PDFPage.get_pages(io.BytesIO(data)), max(pages)), 1):
            if number in pages:
                PDFPageInterpreter(resources, device).process_page(page)
                layouts[number] = list(itertools.islice(_leaves(device.get_result()), _MAX_GLYPHS))
    return [line for number, layout in layouts.items() for line in page_lines(layout, number)]


def _leaves(container: Iterable[Any]) -> Iterator[Any]:
    for item in container:
        yield from _leaves(item) if hasattr(item, "__iter__") else [item]


def page_picture(data: bytes, path: str, number: int) -> tuple[bytes, float, float]:
    """The page as a PNG file, with its width and height in points."""
    import_extra("PIL", "pdf", "drawing a page of a PDF")
    with _reading(path), _opened(data) as document:
        # The lines' boxes are measured from the corner of the whole sheet.
        document[number - 1].set_cropbox(*document[number - 1].get_mediabox())
        page, file = document[number - 1], io.BytesIO()
        width, height = page.get_size()
        picture = page.render(scale=_PIXELS_ACROSS / max(width, 0.7 * height), grayscale=True).to_pil()
        picture.convert("L").point(lambda grey: round(grey / 51) * 51).save(file, "PNG")
    return file.getvalue(), width, height
