"""Installs into fresh environments, which needs a package index; .ci/run turns it on."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from helpers import ROOT

pytestmark = pytest.mark.skipif(
    not os.environ.get("SIDELOBE_TEST_INSTALL"), reason="SIDELOBE_TEST_INSTALL is not set"
)


def run(*words):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_wheel_and_a_git_url_each_run_the_main_job():
    run(sys.executable, "-m", "venv", "env")
    pip, command = Path("env/bin/pip").absolute(), Path("env/bin/sidelobe").absolute()
    run(pip, "wheel", "--no-deps", ROOT)
    for source in (f"{next(Path().glob('*.whl'))}[plot]", f"git+{ROOT.as_uri()}"):
        run(pip, "install", "--no-compile", source)
        assert (
            run(command, "gain", "S.580-6", "D=2.4", "f=14.25", "--phi", "10", "--plot", "p.png").split()[-1]
            == "4.0000"
        )
        assert next(Path("env").rglob("sidelobe/py.typed"))
        Path("p.png").unlink()
        run(pip, "uninstall", "--yes", "sidelobe")
