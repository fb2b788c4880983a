"""Pipes, redirections and consoles with few characters."""

import contextlib
import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import sidelobe
from helpers import TOY, write
from sidelobe.cli import console, main
from test_audit import PLAIN

needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs /dev/fd")

GAIN = "gain S.465-6 D=2.4 f=14 --phi 90 --format csv"
CSV = "phi,gain_dbi\n90,-10\n"


def shell(words, **streams):
    return subprocess.run([sys.executable, "-m", "sidelobe", *words.split()], **streams)


@contextlib.contextmanager
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as pipe:
        yield pipe


def on_console(encoding, words):
    """The status, and the bytes of standard output and standard error."""
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding, newline="\n") for _ in range(2))
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        return main(words.split()), out.buffer.getvalue(), err.buffer.getvalue()


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("check my.yaml", 1),
        ("check my.yaml --format json", 1),
        ("audit AP7 t.txt", 1),
        ("gain S.465-6 D=2.4 f=14", 0),
        ("gain nothing", 2),
        ("--help", 0),
    ],
)
def test_a_closed_pipe_keeps_the_status(words, status):
    write(TOY, ("10 <= phi <= 180", "11 <= phi <= 180")), write(PLAIN, name="t.txt")
    with (
        closed_pipe() as out,
        closed_pipe() as err,
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        assert main(words.split()) == status


@needs_posix
@pytest.mark.parametrize("option", ["", "-o /dev/stdout"])
def test_a_closed_pipe_is_quiet_to_the_end_of_the_process(option):
    write(PLAIN, name="t.txt")
    with closed_pipe() as pipe:
        run = shell(f"audit AP7 t.txt {option}", stdout=pipe, stderr=subprocess.PIPE)
    assert run.returncode == 1
    assert all(line.startswith(b"note:") for line in run.stderr.splitlines())


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_an_error(capsys):
    with open("/dev/full", "w") as full, contextlib.redirect_stdout(full):
        assert main(GAIN.split()) == 2
    assert "standard output: cannot write" in capsys.readouterr().err


@needs_posix
@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_standard_stream_by_name_appends(stream):
    with open(write("kept\n", name="log"), "a") as log:
        assert shell(f"{GAIN} -o /dev/{stream}", **{stream: log}).returncode == 0
    assert Path("log").read_text() == "kept\n" + CSV


@needs_posix
@pytest.mark.parametrize("mode", ["a", "w"])
def test_a_descriptor_is_written_where_it_stands(cli, mode):
    with open("log", mode) as log:
        print("before", file=log, flush=True)
        os.symlink(f"/dev/fd/{log.fileno()}", "link")
        assert [cli(f"{GAIN} -o {name}").status for name in (os.readlink("link"), "link")] == [0, 0]
        print("after", file=log)
    assert Path("log").read_text() == f"before\n{CSV}{CSV}after\n"
    assert cli(f"{GAIN} -o /dev/fd/987").status == 2


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("ascii", "D/lambda >= 50, 3 deg, 10^-3, m^2, -1, Koln, [U+5929]"),
        ("cp1252", "D/lambda >= 50, 3°, 10^-³, m², -1, Köln, [U+5929]"),
        ("utf-8", "D/λ ≥ 50, 3°, 10⁻³, m², −1, Köln, 天"),
    ],
)
def test_a_console_shows_what_it_can_and_data_stays_exact(encoding, shown):
    words = "D/λ ≥ 50, 3°, 10⁻³, m², −1, Köln, 天"
    write(TOY, ("about: diameter", f"about: '{words}'"))
    lines = on_console(encoding, "show my.yaml")[1].decode(encoding).splitlines()
    assert [line for line in lines if line.endswith(shown)]
    data = json.loads(on_console(encoding, "show my.yaml --format json")[1].decode(encoding))
    assert data["patterns"]["TOY.1-0"]["parameters"][0]["about"] == words
    _, out, err = on_console(encoding, "show my.yaml --format csv")
    assert words in list(csv.reader(io.StringIO(out.decode())))[1]
    assert (b"UTF-8" in err) == (encoding != "utf-8")


def test_columns_stay_aligned_and_files_and_pages_stay_exact():
    write("phi,name\n90,λ\n90,Köln\n", name="a.csv"), write(TOY), write(PLAIN, name="t.txt")
    command = "gain S.465-6 D=2.4 f=14 --input a.csv"
    assert len(set(map(len, on_console("ascii", command)[1].splitlines()))) == 1
    on_console("ascii", f"{command} -o out.txt")
    assert "λ" in Path("out.txt").read_text("utf-8")
    assert "λ" in on_console("cp1252", "audit my.yaml t.txt --format html")[1].decode()
    assert b"lambda" in on_console("ascii", "gain λ")[2]
    write("phi,name\n90,Köln\n", name="a.csv")
    assert "Köln" in on_console("cp1252", f"{command} --format csv")[1].decode("cp1252")


def test_every_character_of_the_bundled_specs_has_a_spelling():
    text = "".join(Path(listing.path).read_text("utf-8") for listing in sidelobe.patterns())
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), "ascii")):
        assert "[U+" not in console.as_shown(text)
