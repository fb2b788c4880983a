"""Runs the tests: python3 tools/run_tests.py [pytest's arguments]"""

import subprocess
import sys

from environment import ROOT, python_with

if __name__ == "__main__":
    sys.exit(
        subprocess.call(
            [python_with("test"), "-m", "pytest", "-q", "-n", "auto", "--maxprocesses", "4", *sys.argv[1:]],
            cwd=ROOT,
        )
    )
