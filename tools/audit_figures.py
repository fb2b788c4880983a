"""Audits every bundled spec against its source, and prints the table of docs/audit.md.

python tools/audit_figures.py FOLDER [SPEC ...]

FOLDER holds the texts, named for their specs, with the Bureau's sheets and manual under bureau/.
"""

from __future__ import annotations

import argparse
from pathlib import Path

import sidelobe
from sidelobe.auditing.rows import DIFFERS, FORMULA, MATCHES
from sidelobe.language.catalogue import BUNDLED, specs_in
from sidelobe.language.loader import Files
from sidelobe.language.model import Spec

_OTHER_NAMES = {
    "TR38.901": "TR38.901-16.1.0.en.pdf",
    "RR22": "RR-Article-22.en.pdf",
    **{f"APSREC{number}V01": "bureau/APSREC409-414.pdf" for number in (409, 410, 411, 414)},
}


def source_of(spec: Spec, folder: Path) -> Path | None:
    names = [_OTHER_NAMES.get(spec.id, f"bureau/{spec.id}.pdf")]
    names += [f"{spec.id}.{ending}" for ending in ("en.pdf", "en.md", "ru.pdf")]
    names += ["bureau/manual-1.1.7.pdf"] * (Path(spec.path).parent.name == "bureau")
    return next((folder / name for name in names if (folder / name).exists()), None)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("specs", nargs="*", help="by default, every bundled spec")
    arguments, without = parser.parse_args(), []
    print("| Spec | Copy | Formula lines | Matched | All rows | Open | Failing | Differing |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for path in arguments.specs or specs_in(BUNDLED):
        spec = Files().open(path)[0]
        if (text := source_of(spec, arguments.folder)) is None:
            without.append(spec.id)
            continue
        report = sidelobe.audit(path, text)
        # A Bureau spec cites the manual's general rules by their section, and those are prose.
        is_sheet = text.parent.name == "bureau"
        lines = [x for x in report.items if x.kind == FORMULA and not (is_sheet and x.clause.startswith("§"))]
        counts = [len(lines), sum(x.verdict == MATCHES for x in lines), len(report.items)]
        counts += [report.decisions["open"], sum(x.fails for x in report.items), report.counts[DIFFERS]]
        print(
            f"| {spec.id} | {text.name.removeprefix(f'{spec.id}.')} | {' | '.join(map(str, counts))} |",
            flush=True,
        )
    if without:
        print(f"\nWe have no text for {', '.join(without)}.")


if __name__ == "__main__":
    main()
