"""Every spec of a released format still opens, whole, with the same gains."""

import io
import subprocess
import tarfile

import pytest

import sidelobe
from helpers import ROOT
from sidelobe.checking.examples import example_obligations
from sidelobe.language.loader import open_all

RELEASED = {1: "71896d9"}


@pytest.mark.parametrize("version", RELEASED)
def test_the_specs_of_a_released_commit_open_and_their_examples_hold(version):
    try:
        archive = subprocess.run(
            ["git", "archive", RELEASED[version], "specs"], cwd=ROOT, capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("this copy has no git history")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(filter="data")
    specs = [spec for spec, _ in open_all(("specs",))]
    patterns = [sidelobe.load(f"{spec.path}/{name}") for spec in specs for name in spec.patterns]
    verdicts = [o.verdict for pattern in patterns for o in example_obligations(pattern)]
    assert ({spec.version for spec in specs}, len(patterns), set(verdicts)) == ({version}, 41, {"holds"})
