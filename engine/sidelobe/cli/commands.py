"""The commands that only pass their arguments to the library and print its answer."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

import sidelobe
from sidelobe.api.objects import bind_each
from sidelobe.cli import console, output, values
from sidelobe.support.errors import InputError
from sidelobe.support.units import parse_value


def plot(arguments: Namespace) -> int:
    names, typed = values.split_words(arguments.words)
    if not names:
        raise InputError("name a pattern to plot; `sidelobe list` shows them all")
    antennas, angles = bind_each(
        [sidelobe.load(name) for name in names], typed, not arguments.allow_out_of_scope
    )
    planes = values.angle_lists(angles)
    sidelobe.plot(*antennas, output=arguments.output, axis=arguments.axis, title=arguments.title, **planes)
    output.note(f"wrote {arguments.output}")
    return 0


def check(arguments: Namespace) -> int:
    options = {
        name: value for name in ("tolerance", "budget") if (value := getattr(arguments, name)) is not None
    }
    try:
        report = sidelobe.check(*arguments.specs, strict=arguments.strict, progress=_progress, **options)
    finally:
        _progress("")
    output.emit(
        output.as_json(report.to_dict()) if arguments.format == "json" else report.to_text(arguments.verbose)
    )
    return 0 if report.ok else 1


def _progress(name: str) -> None:
    if sys.stderr and sys.stderr.isatty():
        console.write(sys.stderr, "\r\x1b[K" + (name and f"checking {name} ..."))


def sheet(arguments: Namespace) -> int:
    names, typed = values.split_words(arguments.words)
    if typed and not names:
        raise InputError("name the pattern that these values are for; `sidelobe list` shows them all")
    antennas, angles = bind_each(
        [sidelobe.load(name) for name in names if typed], typed, not arguments.allow_out_of_scope
    )
    if angles:
        raise InputError(f"a sheet shows the principal planes by itself; leave out {', '.join(angles)}")
    latex = sidelobe.sheet(*(antennas or names), output=arguments.output, fragment=arguments.fragment)
    if arguments.output:
        output.note(f"wrote {arguments.output}")
    else:
        output.emit(latex)
    return 0


def diff(arguments: Namespace) -> int:
    typed = values.only_values(arguments.words)
    report = sidelobe.diff(
        arguments.old, arguments.new, typed or None, strict=not arguments.allow_out_of_scope
    )
    renderers: dict[str, Callable[[], str]] = {
        "text": report.to_text,
        "markdown": report.to_markdown,
        "json": lambda: output.as_json(report.to_dict()),
    }
    output.emit(renderers[arguments.format]())
    return 0 if report.same else 1


def audit(arguments: Namespace) -> int:
    report = sidelobe.audit(arguments.spec, arguments.text)
    renderers: dict[str, Callable[[], str]] = {
        "text": report.to_text,
        "html": lambda: output.Html(report.to_html()),
        "json": lambda: output.as_json(report.to_dict()),
    }
    style = arguments.format or Path(arguments.output or "").suffix.lower()[1:]
    output.emit(renderers.get(style, report.to_text)(), arguments.output)
    if arguments.output:
        output.note(f"wrote {arguments.output}: {report.summary()}")
    return 0 if report.ok else 1


def export(arguments: Namespace) -> int:
    pattern = sidelobe.load(arguments.pattern)
    antenna, angles = values.bind(pattern, values.only_values(arguments.words), arguments.allow_out_of_scope)
    fill = None if arguments.fill is None else parse_value(arguments.fill, "dBi", "--fill")
    sidelobe.export(
        antenna, arguments.output, format=arguments.format, fill=fill, **values.single_angles(angles)
    )
    output.note(f"wrote {arguments.output}")
    return 0
