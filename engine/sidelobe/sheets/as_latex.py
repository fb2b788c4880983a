"""A sheet as a LaTeX document, or as a fragment whose equations go on from the host's numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sidelobe.sheets.model import (
    ROWS_KEPT_TOGETHER,
    Block,
    Contents,
    Document,
    Equation,
    Equations,
    Heading,
    Number,
    Paragraph,
    Picture,
    Table,
    Text,
)
from sidelobe.typeset.boxes import Box
from sidelobe.typeset.breaks import broken
from sidelobe.typeset.latex import latex
from sidelobe.typeset.text import CYRILLIC_MARK, text_latex

# The ems in a line of our own page, and of LaTeX's default one.
_PAGE, _HOST_PAGE = 48, 34

# An equation's row has a formula, a condition, a clause and a number. TeX measures them: each keeps its
# column if it fits, and otherwise the condition, or the clause too, moves to a line of its own.
_MACROS = r"""\ifdefined\sidelobeequation\else
\newsavebox\sidelobeleft \newsavebox\sideloberight \newsavebox\sidelobeaside
\newlength\sidelobewidth \newlength\sideloberest
\newcommand\sidelobenumber[2]{{\advance\value{equation}#1\relax(\theequation#2)}}
\newcommand\sidelobelabel[3]{{\advance\value{equation}#1\relax
  \expandafter\edef\csname @currentlabel\endcsname{\theequation#2}\label{#3}}\sidelobenumber{#1}{#2}}
\newcommand\sidelobecell[2]{\parbox[t]{#1}{\raggedright\lineskiplimit2pt\lineskip2pt\strut#2\strut}}
\newcommand\sidelobeclause[2]{\parbox[t]{#1}{\raggedleft\footnotesize#2}}
\newcommand\sidelobeline[1]{\par\noindent\hbox to\linewidth{#1}\par}
\newcommand\sidelobeequation[4]{%
  \sbox\sidelobeleft{#1}\sbox\sideloberight{#2}\sbox\sidelobeaside{\footnotesize#3}%
  \setlength\sidelobewidth{\dimexpr\wd\sidelobeleft+3em\relax}%
  \ifdim\wd\sideloberight>0pt \ifdim\sidelobewidth<.48\linewidth \setlength\sidelobewidth{.48\linewidth}\fi\fi
  \ifdim\dimexpr\sidelobewidth+\wd\sideloberight+3.5em>\linewidth
    \ifdim\wd\sideloberight>0pt
      \sidelobeline{\hskip1.5em\sidelobecell{\dimexpr\linewidth-1.5em}{#1}}\nopagebreak
      \setlength\sidelobewidth{\ifdim\wd\sideloberight>.4\linewidth 3.5em\else.48\linewidth\fi}%
      \sidelobeend{\hskip\sidelobewidth}{#2}{#3}{#4}%
    \else\setlength\sidelobewidth{1.5em}\sbox\sideloberight{#1}\sidelobeend{\hskip1.5em}{#1}{#3}{#4}\fi
  \else\sidelobeend{\hbox to\sidelobewidth{\hskip1.5em\usebox\sidelobeleft\hfil}}{#2}{#3}{#4}\fi}
\newcommand\sidelobeend[4]{\setlength\sideloberest{\dimexpr\linewidth-\sidelobewidth-3.5em\relax}%
  \ifdim\dimexpr\wd\sideloberight+\wd\sidelobeaside+1em>\sideloberest
    \sidelobeline{#1\sidelobecell{\sideloberest}{#2}\hfil#4}%
    \ifdim\wd\sidelobeaside>0pt \nopagebreak\vskip-4pt
      \sidelobeline{\hfil\sidelobeclause{.8\linewidth}{#3}\hskip3.5em}\fi
  \else\sidelobeline{#1\strut\usebox\sideloberight\hfil\usebox\sidelobeaside\hbox to3.5em{\hfil#4}}\fi}
\newcommand\sidelobelead[2]{\par\sbox\sidelobeaside{\footnotesize#2}%
  \setlength\sidelobewidth{\ifdim\wd\sidelobeaside>.35\linewidth.35\linewidth\else\wd\sidelobeaside\fi}%
  \sidelobeline{\sidelobecell{\dimexpr\linewidth-\sidelobewidth-4.5em}{#1}\hfil
    \sidelobeclause{\sidelobewidth}{#2}\hskip3.5em}}
\newcommand\sidelobeheading[2]{\par\ifnum\lastpenalty<10000 \addpenalty{-200}\fi\addvspace{#1}%
  {\interlinepenalty10000 \bfseries\boldmath#2\par}\nopagebreak}
\fi"""
_SETTINGS = r"\raggedright\parskip0pt\lineskiplimit4pt\lineskip4pt\interlinepenalty500\relax"


def as_latex(document: Document, is_fragment: bool) -> str:
    body = "\n".join(_Writer(is_fragment).lines(document))
    body = f"{_MACROS}\n\\begingroup{_SETTINGS}\n{body}\n\\par\\endgroup\n"
    has_cyrillic = CYRILLIC_MARK in body
    if is_fragment:
        cyrillic = r" and, for its Cyrillic, \usepackage[T2A,T1]{fontenc}" * has_cyrillic
        return f"% A Sidelobe formula sheet. It needs \\usepackage{{amsmath,graphicx}}{cyrillic}.\n{body}"
    has_contents = isinstance(document.blocks[0], Contents)
    return (
        "\\documentclass[10pt,a4paper]{article}\n"
        + "\\usepackage[T2A,OT1]{fontenc} % Needs the TeX packages cyrillic and lh.\n" * has_cyrillic
        + "\\usepackage{amsmath,graphicx}\n\\usepackage[margin=20mm]{geometry}\n"
        + "\\usepackage[hidelinks]{hyperref} % Compile twice, for the contents.\n" * has_contents
        + f"\\raggedbottom\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )


class _Writer:
    def __init__(self, is_fragment: bool) -> None:
        self.is_fragment = is_fragment
        self.page = _HOST_PAGE if is_fragment else _PAGE
        self.has_contents = False
        self.count = 0

    def lines(self, document: Document) -> Iterator[str]:
        for block in document.blocks:
            yield from self.block(block)
        yield rf"\addtocounter{{equation}}{{{self.count}}}"

    def math(self, box: Box, share: float) -> str:
        """TeX may break a line after a sign too, but never inside brackets that grow."""
        first, *rest = broken(box, share * self.page - 2)
        style = r"\displaystyle " * box.is_tall
        more = (rf"\allowbreak${style}{{}}{latex(line)}$" for line in rest)
        return f"${style}{latex(first)}$" + "".join(more)

    def text(self, text: Text, share: float = 0.85) -> str:
        parts = []
        for part in text:
            if isinstance(part, Number):
                parts.append(rf"\sidelobenumber{{{part.serial}}}{{{part.letter}}}")
            elif isinstance(part, Box):
                parts.append(self.math(part, share))
            else:
                after = " " * (part.endswith(" ") and not part.isspace())
                parts.append(" " * part.startswith(" ") + text_latex(part) + after)
        return "".join(parts)

    def block(self, block: Block) -> Iterator[str]:
        match block:
            case Contents():
                yield from self.contents(block)
            case Heading(level=1):
                yield from self.title(block)
            case Heading(level, text):
                space, size = ("14pt", r"\large ") if level == 2 else ("9pt", "")
                yield rf"\sidelobeheading{{{space}}}{{{size}{self.text(text)}}}\vskip3pt\nopagebreak"
            case Paragraph():
                yield self.paragraph(block)
            case Equations(rows, is_lead):
                for index, equation in enumerate(rows):
                    is_tied = index and (len(rows) <= ROWS_KEPT_TOGETHER or index in (1, len(rows) - 1))
                    yield r"\nopagebreak" * bool(is_tied) + rf"\vskip3pt{self.equation(equation)}"
                yield from [r"\nopagebreak"] * is_lead
            case Table():
                yield from self.table(block)
            case Picture(name):
                yield rf"\begin{{center}}\includegraphics[width=0.75\linewidth]{{{name}.pdf}}\end{{center}}"

    def contents(self, block: Contents) -> Iterator[str]:
        self.has_contents = not self.is_fragment
        if self.has_contents:
            yield r"\section*{Contents}"
            for anchor, name, title in block.entries:
                cells = (
                    rf"\sidelobecell{{.2\linewidth}}{{\hyperref[{anchor}]{{{text_latex(name)}}}}}",
                    rf"\sidelobecell{{.73\linewidth}}{{{self.text(title)}}}\hfil\pageref{{{anchor}}}",
                )
                yield rf"{{\lineskiplimit0pt\lineskip1pt\sidelobeline{{{''.join(cells)}}}}}"

    def title(self, block: Heading) -> Iterator[str]:
        if self.is_fragment:
            yield rf"\addtocounter{{equation}}{{{self.count}}}"
        elif self.has_contents:
            plain = re.sub(r"[^A-Za-z0-9 .()_-]", "", str(block.text[0])).replace("_", r"\_")
            yield rf"\clearpage\pdfbookmark[1]{{{plain}}}{{{block.anchor}}}\label{{{block.anchor}}}"
        self.count = 0
        yield rf"\section*{{\raggedright {self.text(block.text)}}}"

    def paragraph(self, block: Paragraph) -> str:
        text = self.text(block.text, 0.55 if block.aside else 0.85)
        if block.style == "subtitle":
            return rf"{{\large {text}\par}}\nopagebreak"
        if block.style == "small":
            return rf"\par\nopagebreak\vskip7pt{{\footnotesize\lineskiplimit0pt {text}\par}}"
        body = rf"\sidelobelead{{{text}}}{{{text_latex(block.aside)}}}" if block.aside else rf"{text}\par"
        return rf"\par\vskip5pt {body}" + r"\nopagebreak" * (block.style == "lead")

    def equation(self, equation: Equation) -> str:
        label = ""
        if number := equation.number:
            self.count = max(self.count, number.serial)
            label = rf"\sidelobelabel{{{number.serial}}}{{{number.letter}}}{{{number.label}}}"
        first, *rest = map(latex, broken(equation.formula, self.page - 7))
        *start, last = [rf"$\displaystyle {first}$", *(rf"\qquad$\displaystyle{{}} {line}$" for line in rest)]
        opening = (
            rf"\sidelobeline{{\hskip1.5em\sidelobecell{{\dimexpr\linewidth-1.5em}}{{{line}}}}}\nopagebreak"
            for line in start
        )
        cells = (last, self.text(equation.condition), text_latex(equation.aside), label)
        return "".join(opening) + r"\sidelobeequation" + "".join(f"{{{cell}}}" for cell in cells)

    def table(self, block: Table) -> Iterator[str]:
        yield r"\par\vskip3pt\begingroup\lineskiplimit0pt\lineskip1pt\parskip1.5pt"
        shares = block.shares(self.page)
        for index, cells in enumerate(block.rows):
            line = "".join(
                rf"\sidelobecell{{\dimexpr{share:.3f}\linewidth-7pt}}{{{self.text(cell, share)}}}\hskip6pt"
                for share, cell in zip(shares, cells, strict=True)
            )
            if index == 0:
                rule = rf"\hrule width{sum(block.widths):.3f}\linewidth"
                yield rf"{{\itshape\sidelobeline{{{line}\hfil}}}}"
                yield rf"\nopagebreak\vskip1pt{rule}\nopagebreak\vskip2pt"
            else:
                yield r"\nopagebreak" * (index in (2, len(block.rows) - 1)) + rf"\sidelobeline{{{line}\hfil}}"
        yield r"\endgroup"
