"""Makes the virtual environment in .venv that the other scripts run in. Needs only the standard library."""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
OLDEST_PYTHON = (3, 11)


def python_with(*extras: str) -> str:
    """The environment's Python, with this checkout and its extras installed."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Sidelobe needs Python 3.11 or later; run this script with a newer Python")
    python = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamps = {extra: VENV / f"installed-{extra}" for extra in extras}
    needed = [extra for extra, stamp in stamps.items() if not stamp.exists() or stamp.read_text() != state]
    if needed or not python.exists():
        print(f"Setting up {VENV} (once) ...", file=sys.stderr)
        if not list(VENV.glob("*/pip*")) or not python.exists():
            _run(
                [sys.executable, "-m", "venv", "--clear", str(VENV)],
                "install Python's venv module (Debian: python3-venv)",
            )
            needed = list(extras)
        install = [str(python), "-m", "pip", "install", "--quiet", "--editable", f".[{','.join(needed)}]"]
        _run(install, "check that pip can reach a package index")
        for extra in needed:
            stamps[extra].write_text(state)
    return str(python)


def _run(command: list[str], remedy: str) -> None:
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, errors="replace")
    if run.returncode:
        sys.exit(f"{run.stdout}{run.stderr}\nThe set-up failed; {remedy}, then run this again.")


if __name__ == "__main__":
    print(python_with(*sys.argv[1:] or ["all"]))
