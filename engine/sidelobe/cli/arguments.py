"""Every command's arguments and help."""

from __future__ import annotations

import argparse
import re
import tomllib
from typing import NoReturn

from sidelobe import __version__
from sidelobe.language.catalogue import BUNDLED
from sidelobe.support.errors import InputError, suggest

COMMANDS = {
    "list": "list the patterns",
    "show": "show a pattern's formulas, scope and readings, and an antenna's numbers",
    "gain": "print gains",
    "plot": "draw one or more patterns",
    "check": "prove coverage, continuity and definedness, and verify the examples",
    "sheet": "write a LaTeX or PDF formula sheet",
    "diff": "report changes of meaning between two specs or patterns",
    "audit": "hold a spec against your copy of its text",
    "comply": "hold a measured antenna's side-lobe peaks against a pattern",
    "export": "write a pattern file for another program",
}
_STATUS = "exit status: 0 fine, 1 findings or differences, 2 bad input"
_VALUES = 'parameters and second angles, such as D=2.4 or f="8400 MHz"'


class _Parser(argparse.ArgumentParser):
    def __init__(self, command: str = "") -> None:
        examples = tomllib.loads((BUNDLED / "usage.toml").read_text("utf-8"))
        shown = examples[command] if command else [examples[name][0] for name in ("show", "gain", "plot")]
        super().__init__(
            prog=f"sidelobe {command}".strip(),
            description=COMMANDS.get(
                command, "ITU-R reference antenna patterns. Sidelobe is not an ITU product."
            ),
            epilog="examples:\n" + "".join(f"  {line}\n" for line in shown) + f"\n{_STATUS}",
            formatter_class=argparse.RawTextHelpFormatter
            if not command
            else argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )

    def error(self, message: str) -> NoReturn:
        hint = "parameters and second angles are written name=value; " * message.startswith("unrecognized")
        raise InputError(f"{message}; {hint}see `{self.prog} --help`")

    def formats(self, *choices: str) -> None:
        self.add_argument(
            "--format", choices=choices, default=choices[0], help=f"output format (default: {choices[0]})"
        )

    def antenna(self, first: str = "", meaning: str = _VALUES) -> None:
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


def _list(parser: _Parser) -> str:
    parser.add_argument(
        "words", nargs="*", metavar="WORD", help="keep patterns whose name or description has these words"
    )
    parser.add_argument("--name", help="keep patterns whose name holds this")
    parser.add_argument("--service", help="keep one radio service, such as fixed-satellite")
    parser.add_argument(
        "--frequency", metavar="GHZ", help="keep patterns for this frequency, and those that state none"
    )
    parser.formats("table", "csv", "json")
    return "listing:run"


def _show(parser: _Parser) -> str:
    parser.pattern()
    parser.antenna()
    parser.formats("table", "csv", "json")
    return "show:run"


def _gain(parser: _Parser) -> str:
    parser.pattern()
    parser.antenna(meaning=f"{_VALUES}; a second angle may be a list or a range")
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--phi", metavar="ANGLES", help="START:STOP:STEP with both ends, or a list (default: 0:180:1)"
    )
    source.add_argument(
        "--input",
        metavar="FILE",
        help="a CSV or workbook of angles, with second angles under their names; - reads standard input",
    )
    parser.add_argument("--column", help="the heading or number of the input's column of off-axis angles")
    parser.sheet()
    parser.add_argument(
        "--decimal", choices=("point", "comma"), help="the input's decimal mark, if it is ambiguous"
    )
    parser.flag("--explain", "add the segment, clause and formula behind each gain")
    parser.formats("table", "csv", "json")
    parser.output("write to this file instead of standard output")
    parser.add_argument("--plot", metavar="FILE", help="also save a plot of the pattern")
    return "gain:run"


def _plot(parser: _Parser) -> str:
    parser.antenna("PATTERN | ", "patterns, then values; each pattern takes the values that it knows")
    parser.output("a .png, .svg, .pdf or .jpg file", required=True)
    parser.add_argument(
        "--axis",
        choices=("log", "linear", "polar", "map"),
        default="log",
        help="map shows two angles at once (default: log)",
    )
    parser.add_argument("--title", help="the plot's title")
    return "commands:plot"


def _check(parser: _Parser) -> str:
    parser.add_argument(
        "specs", nargs="*", metavar="SPEC", help="names, files or folders (default: all bundled specs)"
    )
    parser.flag("--strict", 'also fail on "sampled only"')
    parser.add_argument(
        "--tolerance",
        type=float,
        metavar="DB",
        help="the largest step that needs no declaration (default: 1e-6)",
    )
    parser.add_argument(
        "--budget", type=float, metavar="SECONDS", help="time for each spec's proofs (default: 60)"
    )
    parser.flag("--verbose", "list every obligation")
    parser.formats("text", "json")
    return "commands:check"


def _sheet(parser: _Parser) -> str:
    parser.antenna("SPEC | ", "specs or patterns (default: all); values add that antenna's numbers and plot")
    parser.output("a .tex or .pdf file (default: LaTeX on standard output)")
    parser.flag("--fragment", "write a fragment for \\input, not a whole document")
    return "commands:sheet"


def _diff(parser: _Parser) -> str:
    for side in ("old", "new"):
        parser.add_argument(
            side, metavar=side.upper(), help="a spec, a pattern, a file, or REVISION:FILE in git"
        )
    parser.antenna(meaning="an antenna at which to compare two patterns")
    parser.formats("text", "json", "markdown")
    return "commands:diff"


def _audit(parser: _Parser) -> str:
    parser.add_argument("spec", metavar="SPEC", help="a name or a file")
    parser.add_argument(
        "text", metavar="TEXT", help="your copy of the text: plain, Markdown with LaTeX, or PDF"
    )
    parser.add_argument(
        "--format",
        choices=("text", "json", "html"),
        help="output format (default: by the file's ending, else text)",
    )
    parser.output("write to this file instead of standard output")
    return "commands:audit"


def _comply(parser: _Parser) -> str:
    parser.pattern()
    parser.add_argument(
        "measured",
        metavar="MEASURED",
        help="columns of text, a workbook, or an MSI, NSMA, type 200, GRASP, STK, CST, HFSS or FEKO file",
    )
    parser.antenna()
    parser.add_argument(
        "--peak-gain", metavar="DBI", help="the gain at the peak; needed for relative or uncalibrated levels"
    )
    parser.add_argument(
        "--unit",
        choices=("dBi", "dBd", "dB", "amplitude", "power"),
        help="the levels' unit, where the file states none",
    )
    parser.add_argument("--span", metavar="DEGREES", help="the sweep's width, where the first column is time")
    parser.add_argument(
        "--elevation", metavar="DEGREES", help="the elevation at which a sweep in azimuth was made"
    )
    parser.flag("--cross-polar", "judge the cross-polar cuts, not the co-polar ones")
    parser.add_argument(
        "--envelope",
        action=argparse.BooleanOptionalAction,
        help="whether the points are corners joined by straight lines (default: the file tells)",
    )
    parser.sheet()
    parser.add_argument(
        "--percent",
        metavar="SHARE",
        help="how many peaks in 100 must not exceed (default: the spec's rule, else 100)",
    )
    parser.add_argument(
        "--prominence", default="2", metavar="DB", help="how far a peak stands above its dips (default: 2)"
    )
    parser.add_argument("--range", metavar="FROM:TO", help="judge only these off-axis angles")
    parser.add_argument("--cuts", metavar="N,N", help="judge only these cuts, counting from 1")
    parser.add_argument(
        "--column",
        metavar="NAME",
        action="append",
        help="the heading or number of a column of levels; may be repeated",
    )
    parser.add_argument("--plane", metavar="DEGREES", help="the plane of cuts that state none (default: 0)")
    parser.add_argument("--recentre", "--recenter", action="store_true", help="move each cut's peak to 0°")
    parser.add_argument(
        "--plot", metavar="FILE", help="draw the cuts, the pattern, the noise floor and what exceeds"
    )
    parser.formats("text", "csv", "json")
    return "comply:run"


def _export(parser: _Parser) -> str:
    parser.pattern()
    parser.antenna()
    parser.output("the file to write: .msi, .adf (NSMA), .pattern (STK), .s1717 or .csv", required=True)
    parser.add_argument(
        "--format",
        choices=("msi", "nsma", "stk", "s1717", "csv"),
        help="the format, where the ending does not tell",
    )
    parser.add_argument("--fill", metavar="DBI", help="the gain to write where the text defines none")
    return "commands:export"


_BUILDERS = dict(
    zip(COMMANDS, (_list, _show, _gain, _plot, _check, _sheet, _diff, _audit, _comply, _export), strict=True)
)


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    if not argv or argv[0].startswith("-"):
        top = _Parser()
        top.add_argument("--version", action="version", version=f"sidelobe {__version__}")
        top.add_argument(
            "command",
            metavar="COMMAND",
            help="\n".join(f"{name:<8}{about}" for name, about in COMMANDS.items()),
        )
        top.parse_args(argv or ["--help"])
    if argv[0] not in COMMANDS:
        raise InputError(f'there is no command "{argv[0]}"; {suggest(argv[0], COMMANDS, "commands")}')
    parser = _Parser(argv[0])
    parser.set_defaults(handler=_BUILDERS[argv[0]](parser))
    words: list[str] = []
    for word in argv[1:]:
        # argparse would take "-5,2.5" for an option.
        if words and re.fullmatch(r"--[\w-]+", words[-1]) and re.match(r"-\.?\d", word):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return parser.parse_intermixed_args(words)
