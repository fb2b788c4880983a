"""Runs the sidelobe command from a checkout: python3 tools/run.py COMMAND ..."""

import subprocess
import sys

from environment import python_with

if __name__ == "__main__":
    sys.exit(subprocess.call([python_with("all"), "-m", "sidelobe", *sys.argv[1:]]))
