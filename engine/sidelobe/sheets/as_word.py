"""A sheet as a Word file. Equations stand in tables with no lines, as they do in ITU's own texts."""

from __future__ import annotations

import io
import itertools
from collections.abc import Sequence
from typing import Any

from sidelobe.sheets.model import (
    ROWS_KEPT_TOGETHER,
    Block,
    Contents,
    Document,
    Equation,
    Equations,
    Heading,
    Paragraph,
    Picture,
    Table,
    Text,
)
from sidelobe.sheets.omml import in_xml, omml
from sidelobe.support.errors import import_extra
from sidelobe.typeset.boxes import Box, row, width, words
from sidelobe.typeset.breaks import broken

_FONT, _POINTS = "Times New Roman", 11
_LINE_MM = 170
_PAGE = 42
# The shares of a formula, its condition, its clause and its number.
_COLUMNS = (0.45, 0.29, 0.17, 0.09)
_SMALL = "Sheet Note"
_RULE = '<w:tcBorders {}><w:bottom w:val="single" w:sz="4" w:color="000000"/></w:tcBorders>'


def as_word(document: Document) -> bytes:
    writer = _Writer(import_extra("docx", "docx", "a Word file"))
    writer.file.core_properties.title = in_xml(document.title)[:255]
    for are_equations, run in itertools.groupby(document.blocks, lambda block: isinstance(block, Equations)):
        if are_equations:
            writer.equations([block for block in run if isinstance(block, Equations)])
        else:
            for block in run:
                writer.block(block)
    buffer = io.BytesIO()
    writer.file.save(buffer)
    return buffer.getvalue()


class _Writer:
    def __init__(self, docx: Any) -> None:
        self.docx, self.mm, self.pt = docx, docx.shared.Mm, docx.shared.Pt
        self.file = docx.Document()
        self.file.core_properties.author = self.file.core_properties.comments = ""
        self.bookmarks: dict[str, int] = {}
        self.has_contents = False
        page = self.file.sections[0]
        page.page_width, page.page_height = self.mm(210), self.mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = self.mm(20)
        styles = self.file.styles
        styles.add_style(_SMALL, docx.enum.style.WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        sizes = {"Normal": _POINTS, _SMALL: 8.5, "Heading 1": 15, "Heading 2": 12, "Heading 3": _POINTS}
        for name, size in sizes.items():
            style = styles[name]
            # The template's theme fonts would win over a name.
            style.element.get_or_add_rPr().clear()
            style.font.name, style.font.size, style.font.bold = _FONT, self.pt(size), "Heading" in name
            style.paragraph_format.space_before = self.pt(12 if "Heading" in name else 2)
            style.paragraph_format.space_after, style.paragraph_format.line_spacing = self.pt(2), 1
        # Looking a style up by its name is slow.
        self.style_ids = {name: styles[name].style_id for name in sizes}

    def xml(self, template: str) -> Any:
        return self.docx.oxml.parse_xml(template.replace("{}", self.docx.oxml.ns.nsdecls("w"), 1))

    def bookmark(self, anchor: str) -> int:
        return self.bookmarks.setdefault(anchor, len(self.bookmarks) + 1)

    def fill(self, paragraph: Any, text: Text, share: float = 0.9, style: str = "") -> Any:
        element = paragraph.paragraph_format.element
        if style:
            element.style = self.style_ids[style]
        for part in text:
            if isinstance(part, Box):
                lines = broken(part, share * _PAGE)
                element.extend(self.docx.oxml.parse_xml(omml(line)) for line in lines)
            else:
                paragraph.add_run(in_xml(str(part).replace("\n", " ")))
        return paragraph

    def block(self, block: Block) -> None:
        match block:
            case Contents(entries):
                self.has_contents = True
                self.fill(self.file.add_paragraph(), ("Contents",), style="Heading 1")
                for anchor, name, title in entries:
                    paragraph = self.file.add_paragraph()
                    link = self.xml(f'<w:hyperlink {{}} w:anchor="sheet{self.bookmark(anchor)}"/>')
                    link.append(paragraph.add_run(name).element)
                    paragraph.paragraph_format.element.append(link)
                    self.fill(paragraph, (": ", *title) if title else ())
            case Heading(level, text, anchor):
                paragraph = self.fill(self.file.add_paragraph(), text, style=f"Heading {level}")
                if anchor and self.has_contents:
                    paragraph.paragraph_format.page_break_before, key = True, self.bookmark(anchor)
                    start = self.xml(f'<w:bookmarkStart {{}} w:id="{key}" w:name="sheet{key}"/>')
                    paragraph.paragraph_format.element.extend(
                        [start, self.xml(f'<w:bookmarkEnd {{}} w:id="{key}"/>')]
                    )
            case Paragraph(text, style, aside):
                paragraph = self.fill(self.file.add_paragraph(), text, style=_SMALL * (style == "small"))
                paragraph.paragraph_format.keep_with_next = style in ("lead", "subtitle")
                paragraph.paragraph_format.space_before = self.pt(6)
                if aside and style == "body":
                    paragraph.add_run(f" ({in_xml(aside)})").font.size = self.pt(8.5)
                elif aside:
                    paragraph.paragraph_format.tab_stops.add_tab_stop(
                        self.mm(_LINE_MM * (1 - _COLUMNS[3]) - 2), self.docx.enum.text.WD_TAB_ALIGNMENT.RIGHT
                    )
                    paragraph.add_run("\t" + in_xml(aside)).font.size = self.pt(8.5)
            case Table():
                self.table(block)
            case Picture(_, _, draw):
                self.file.add_picture(io.BytesIO(draw("png")), width=self.mm(0.8 * _LINE_MM))

    def grid(self, widths: Sequence[float]) -> Any:
        table = self.file.add_table(0, len(widths))
        table.autofit = False
        for column, share in zip(table.columns, widths, strict=True):
            column.width = self.mm(share * _LINE_MM)
        return table

    def table(self, block: Table) -> None:
        shares = block.shares(_PAGE)
        table = self.grid(shares)
        for index, texts in enumerate(block.rows):
            for cell, text, share in zip(table.add_row().cells, texts, shares, strict=True):
                paragraph = self.fill(cell.paragraphs[0], text, share)
                if index == 0:
                    paragraph.paragraph_format.keep_with_next = True
                    paragraph.paragraph_format.element.getparent().tcPr.append(self.xml(_RULE))
                    for run in paragraph.runs:
                        run.italic = True

    def equations(self, blocks: Sequence[Equations]) -> None:
        table = self.grid(_COLUMNS)
        for block in blocks:
            for index, equation in enumerate(block.rows, 1):
                is_tied = block.is_lead or index < len(block.rows) <= ROWS_KEPT_TOGETHER
                self.equation(table, equation, is_tied)

    def equation(self, table: Any, equation: Equation, is_tied: bool) -> None:
        """A formula or a condition that is too wide for its column takes two, and a row of its own."""
        formula = equation.formula
        condition = row(*(part if isinstance(part, Box) else words(str(part)) for part in equation.condition))
        fits = width(formula) <= _COLUMNS[0] * _PAGE and width(condition) <= _COLUMNS[1] * _PAGE
        measure = sum(_COLUMNS[:2]) * _PAGE
        rows = [[formula, condition]] if fits else [[line] for line in broken(formula, measure)]
        if equation.condition and not fits:
            is_narrow = width(condition) <= _COLUMNS[1] * _PAGE
            rows += [[row(), condition]] if is_narrow else [[line] for line in broken(condition, measure)]
        for index, boxes in enumerate(rows, 1):
            cells = table.add_row().cells
            targets = cells[:2] if len(boxes) == 2 else [cells[0].merge(cells[1])]
            for cell, box in zip(targets, boxes, strict=True):
                shape = cell.paragraphs[0].paragraph_format
                if index > 1 and len(boxes) == 1:
                    shape.left_indent = self.mm(6)
                    box = row(words("\u200b"), box)
                if box != row():
                    shape.element.append(self.docx.oxml.parse_xml(omml(box, is_display=True)))
            if index == len(rows):
                self.fill(cells[2].paragraphs[0], (equation.aside,), style=_SMALL)
                self.fill(cells[3].paragraphs[0], (equation.number or "",))
            for cell in (*targets, *cells[2:]):
                cell.vertical_alignment = self.docx.enum.table.WD_CELL_VERTICAL_ALIGNMENT.CENTER
                shape = cell.paragraphs[0].paragraph_format
                shape.keep_with_next = is_tied or index < len(rows)
                if cell not in targets:
                    shape.alignment = self.docx.enum.text.WD_ALIGN_PARAGRAPH.RIGHT
