"""Runs the examples of a Markdown page in the working directory. The tests and make_docs.py both use it.

`console` blocks hold commands and what they print, `pycon` blocks are doctests, and `python` blocks
are scripts; `...` stands for any text. A comment above a block makes it a file (`file: NAME`), an
edit to one (`patch: NAME`) or an excerpt that must stand in the repository (`from: PATH`).
"""

from __future__ import annotations

import contextlib
import doctest
import io
import re
import shlex
from pathlib import Path
from typing import Any

from environment import ROOT
from sidelobe.cli import main

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

_BLOCK = re.compile(r"^(?:<!-- (file|patch|from): (\S+) -->\n)?```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
_FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_page(page: Path) -> list[str]:
    """What went differently from what the page says."""
    failures: list[str] = []
    names: dict[str, Any] = {"__name__": "__main__"}
    for role, target, language, body in _BLOCK.findall(page.read_text("utf-8")):
        if role == "file":
            Path(target).write_text(body, "utf-8")
        elif role == "patch":
            old, new = (
                "".join(line[1:] for line in body.splitlines(True) if line[0] != sign) for sign in "+-"
            )
            text = Path(target).read_text("utf-8")
            failures += [f"the patch does not fit {target}:\n{body}"] * (old not in text)
            Path(target).write_text(text.replace(old, new), "utf-8")
        elif role == "from":
            failures += [f"not in {target}:\n{body}"] * (body not in (ROOT / target).read_text("utf-8"))
        elif language == "python":
            exec(compile(body, page.name, "exec"), names)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, names, page.name, page.name, 0)
            doctest.DocTestRunner(verbose=False, optionflags=_FLAGS).run(
                test, out=failures.append, clear_globs=False
            )
            names |= test.globs
        elif language == "console":
            failures += _run_commands(body)
    return failures


def _run_commands(block: str) -> list[str]:
    failures = []
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        printed = io.StringIO()
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            status = main(shlex.split(command.replace("python3 tools/run.py", "sidelobe"))[1:])
        is_as_shown = doctest.OutputChecker().check_output(expected, printed.getvalue(), _FLAGS)
        if not (is_as_shown if expected else status == 0):
            failures.append(f"$ {command}\n{printed.getvalue()}")
    return failures
