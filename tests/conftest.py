import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, Phase, settings

from sidelobe.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=30,
    database=None,
    # Shrinking a failure that involves a proof takes minutes.
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SIDELOBE_DEBUG", "1")
    monkeypatch.delenv("SIDELOBE_PATH", raising=False)


@pytest.fixture
def cli(capsys):
    def run(*words):
        status = main(words[0].split() + [str(word) for word in words[1:]])
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def shared():
    """The folder with ITU's texts and the sample files, which are not ours to ship."""
    folder = os.environ.get("SIDELOBE_SHARED")
    if not folder:
        pytest.skip("SIDELOBE_SHARED is not set")
    return Path(folder)
