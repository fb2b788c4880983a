"""Runs a TeX engine, and says which package a failure calls for."""

from __future__ import annotations

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from sidelobe.support.errors import SidelobeError

_BATCH = ("-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape")
_ENGINES = ("pdflatex", "xelatex", "lualatex")
_TEX_SECONDS = 300
_LOG_WIDTH = 79

_CYRILLIC = "the TeX packages cyrillic and lh (Debian: texlive-lang-cyrillic), for the Cyrillic in a spec"
# What TeX's error mentions, and what to install.
_PACKAGES = {
    r"T2A|t2a\w*\.|\bla[a-z]{2}\d{4}|\\(CYR|cyr)": _CYRILLIC,
    r"TS1|\b[te]c[a-z]{2}\d{4}": "the TeX package ec (Debian: texlive-fonts-recommended)",
    r"\bams(math|text|gen|bsy|opn)\.sty": "the TeX package amsmath (Debian: texlive-latex-base)",
    r"\bgeometry\.sty": "the TeX package geometry (Debian: texlive-latex-base)",
    r"\bhyperref\.sty": "the TeX package hyperref (Debian: texlive-latex-base)",
    r"\b(graphic[sx]|keyval|trig)\.sty": "the TeX package graphics (Debian: texlive-latex-base)",
    r"\barticle\.cls|\.fmt\b": "the TeX package latex (Debian: texlive-latex-base)",
}


def compile_pdf(latex: str, files: dict[str, bytes]) -> bytes:
    """The PDF of a document that includes these files."""
    engine = next(filter(shutil.which, _ENGINES), None)
    if engine is None:
        raise SidelobeError(
            f"a PDF needs a TeX engine, and none of {', '.join(_ENGINES)} is on the PATH; "
            "install TeX Live or MiKTeX, or write a .tex file instead"
        )
    with tempfile.TemporaryDirectory() as folder:
        for name, content in {**files, "sheet.tex": latex.encode()}.items():
            Path(folder, name).write_bytes(content)
        try:
            # The second pass fills in the contents.
            for _ in range(2 if r"\pageref" in latex else 1):
                run = subprocess.run(
                    [engine, *_BATCH, "sheet.tex"],
                    cwd=folder,
                    capture_output=True,
                    stdin=subprocess.DEVNULL,
                    timeout=_TEX_SECONDS,
                )
                if run.returncode:
                    break
        except (OSError, subprocess.TimeoutExpired) as error:
            raise SidelobeError(f"{engine} did not finish ({error}); write a .tex file instead") from None
        pdf = Path(folder, "sheet.pdf")
        if run.returncode or not pdf.exists():
            reason = _first_error(run.stdout) or _first_error(run.stderr) or "no reason given"
            raise SidelobeError(f"{engine} failed: {reason}; {_remedy(reason)}, or write a .tex file instead")
        return pdf.read_bytes()


def _first_error(output: bytes) -> str:
    # TeX breaks its lines at a fixed width, even inside a name.
    lines = output.decode(errors="replace").splitlines()
    text = "".join(line + "\n" * (len(line) != _LOG_WIDTH or line.endswith(".")) for line in lines)
    found = re.search(r"^!.*|I can't find the format file.*", text, re.MULTILINE)
    return found[0].strip("! .") if found else ""


def _remedy(reason: str) -> str:
    for mention, package in _PACKAGES.items():
        if re.search(mention, reason):
            return f"install {package}"
    if missing := re.search(r"[Ff]ile [`']([^']+)' not found", reason):
        return f"install the TeX package that holds {missing[1]}"
    return "check the TeX installation"
