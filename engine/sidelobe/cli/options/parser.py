"""The parser, with the options that several commands share."""

from __future__ import annotations

import argparse
import re
import tomllib
from pathlib import Path
from typing import Any, NoReturn

from sidelobe.support.errors import InputError

_STATUS = "exit status: 0 fine, 1 findings or differences, 2 bad input"
VALUES = 'parameters and second angles, such as D=2.4 or f="8400 MHz"'


class _Angle(argparse.Action):
    """Gathers the options that give angles in `angles`, by name."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        namespace.angles = {**namespace.angles, self.option_strings[0][2:]: values}


class Parser(argparse.ArgumentParser):
    def __init__(self, command: str, description: str) -> None:
        examples = tomllib.loads(Path(__file__).with_name("usage.toml").read_text("utf-8"))
        shown = examples[command] if command else [examples[name][0] for name in ("show", "gain", "plot")]
        super().__init__(
            prog=f"sidelobe {command}".strip(),
            description=description,
            epilog="examples:\n" + "".join(f"  {line}\n" for line in shown) + f"\n{_STATUS}",
            formatter_class=argparse.RawTextHelpFormatter
            if not command
            else argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )

    def error(self, message: str) -> NoReturn:
        hint = "parameters and second angles are written name=value; " * message.startswith("unrecognized")
        raise InputError(f"{message}; {hint}see `{self.prog} --help`")

    def angle(self, name: str, meaning: str, metavar: str = "ANGLES") -> None:
        self.set_defaults(angles={})
        self.add_argument(name, action=_Angle, default=argparse.SUPPRESS, metavar=metavar, help=meaning)

    def parse(self, words: list[str]) -> argparse.Namespace:
        if self.get_default("angles") is not None:
            known = set(self._option_string_actions)
            self.set_defaults(options=known)
            # Each text names its own angles, so the command vets these once it has the pattern.
            typed = {match[1] for word in words if (match := re.fullmatch(r"(--\w[\w-]*)(=.*)?", word))}
            for name in typed - known:
                hidden = argparse.SUPPRESS
                self.add_argument(name, action=_Angle, nargs="?", dest="angle", help=hidden)
        return self.parse_intermixed_args(words)

    def formats(self, *choices: str) -> None:
        self.add_argument(
            "--format", choices=choices, default=choices[0], help=f"output format (default: {choices[0]})"
        )

    def antenna(self, first: str = "", meaning: str = VALUES) -> None:
        self.add_argument("words", nargs="*", metavar=f"{first}name=value", help=meaning)
        self.add_argument(
            "--allow-out-of-scope",
            action="store_true",
            help="only warn of an antenna outside the text's scope",
        )

    def pattern(self) -> None:
        self.add_argument(
            "pattern", metavar="PATTERN", help="a name from `sidelobe list`, or file.yaml/pattern"
        )

    def output(self, meaning: str, required: bool = False) -> None:
        self.add_argument("-o", "--output", metavar="FILE", required=required, help=meaning)

    def sheet(self) -> None:
        self.add_argument("--sheet", metavar="NAME", help="the name or number of a workbook's sheet")

    def flag(self, name: str, meaning: str) -> None:
        self.add_argument(name, action="store_true", help=meaning)
