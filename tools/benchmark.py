"""Times Sidelobe beside other ways to get the same gains, interleaved in one run, and prints the ratios.

    python3 tools/benchmark.py [--quick] [--study]

It sets up its own environment, with pycraf. A ratio above 1 means that Sidelobe is faster.
"""

from __future__ import annotations

import importlib.util
import subprocess
import sys

from environment import ROOT, python_with

if __name__ == "__main__":
    is_ready = all(importlib.util.find_spec(name) for name in ("sidelobe", "pycraf"))
    python = sys.executable if is_ready else python_with("benchmark")
    sys.exit(subprocess.call([python, str(ROOT / "tools" / "timings.py"), *sys.argv[1:]]))
