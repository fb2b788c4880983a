"""Builds and runs generated code. Each runner gives a list of gains for each call, or None for a refusal."""

import ctypes
import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest

from sidelobe.coding.files import source_for
from sidelobe.coding.routine import Routine
from sidelobe.maths.points import Points


class Job(NamedTuple):
    """One generated function. Each call is the main angles, and the other arguments by name."""

    spec: object
    key: str
    names: tuple
    calls: list

    def arguments(self):
        routine = Routine(self.spec, self.key, self.names)
        return [item.name for item in (*routine.parameters, *routine.angles)]


def require(program):
    if not shutil.which(program) and not os.environ.get("CI"):
        pytest.skip(f"{program} is not installed")


def run(*words):
    done = subprocess.run(words, capture_output=True, text=True, stdin=subprocess.DEVNULL, check=False)
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def written(jobs, ending):
    for index, job in enumerate(jobs):
        file = f"p{index}{ending}"
        Path(file).write_text(source_for(file, job.spec, job.key, job.names), "utf-8")
        yield f"p{index}", job


def plain(value):
    return list(zip(value.angles, value.gains, strict=True)) if isinstance(value, Points) else float(value)


def c_arguments(value):
    if not isinstance(value, Points):
        return [ctypes.c_double(value)]
    flat = np.ravel(plain(value))
    return [(ctypes.c_double * flat.size)(*flat), ctypes.c_int(flat.size // 2)]


def in_c(jobs):
    require("gcc")
    named = list(written(jobs, ".c"))
    flags = "-std=c99 -pedantic -Wall -Wextra -Werror -shared -fPIC -o patterns.so".split()
    run("gcc", *flags, *(f"{name}.c" for name, _ in named), "-lm")
    library, reason, results = ctypes.CDLL(os.path.abspath("patterns.so")), ctypes.c_char_p(), []
    for name, job in named:
        function, order = getattr(library, name), job.arguments()
        function.restype = ctypes.c_double
        for angles, values in job.calls:
            arguments = [part for key in order for part in c_arguments(values[key])]
            found = [
                (function(ctypes.c_double(x), *arguments, ctypes.byref(reason)), reason.value) for x in angles
            ]
            results.append(None if any(why for _, why in found) else [gain for gain, _ in found])
    return results


def parsed(text):
    return [None if line == "refused" else list(map(float, line.split())) for line in text.splitlines()]


def in_javascript(jobs):
    require("node")
    lines = [
        "function show(gain, angles, values) {",
        "  try { console.log(angles.map((x) => gain(x, values)).join(' ')); }",
        "  catch (error) { if (!(error instanceof RangeError)) throw error; console.log('refused'); }",
        "}",
    ]
    for name, job in written(jobs, ".mjs"):
        lines.append(f"import {{ gain as {name} }} from './{name}.mjs';")
        for angles, values in job.calls:
            typed = json.dumps({key: plain(value) for key, value in values.items()})
            lines.append(f"show({name}, {json.dumps(list(angles))}, {typed});")
    Path("main.mjs").write_text("\n".join(lines))
    return parsed(run("node", "main.mjs"))


def matrix(value):
    rows = np.atleast_2d(value).tolist()
    return "[" + "; ".join(", ".join(map(repr, row)) for row in rows) + "]"


def in_octave(jobs):
    require("octave-cli")
    lines = [
        "1;",
        "function show(f, varargin)",
        "  try, gains = f(varargin{:}); assert(isreal(gains)); printf('%.17g ', gains); printf('\\n');",
        "  catch e, if ~strcmp(e.identifier, 'sidelobe:refused'), rethrow(e); end; disp('refused'); end",
        "end",
    ]
    for name, job in written(jobs, ".m"):
        order = job.arguments()
        for angles, values in job.calls:
            arguments = [matrix(angles), *(matrix(plain(values[key])) for key in order)]
            lines.append(f"show(@{name}, {', '.join(arguments)});")
    Path("main.m").write_text("\n".join(lines))
    return parsed(run("octave-cli", "--norc", "--quiet", "--no-history", "main.m"))


RUNNERS = {"C": in_c, "JavaScript": in_javascript, "Octave": in_octave}
