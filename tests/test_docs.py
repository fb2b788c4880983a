import json
import re
import shlex
import tomllib

import pytest

import doc_examples
import make_docs
from helpers import ROOT, SPECS, TOY, write
from sidelobe.cli.arguments import COMMANDS
from sidelobe.language.loader import open_all
from test_audit import PLAIN
from test_comply import lobes, save, spread
from test_diff import git, needs_git


@pytest.mark.parametrize("page", doc_examples.PAGES, ids=lambda page: page.name)
def test_the_examples_run_as_shown_and_the_links_lead_somewhere(page):
    assert doc_examples.run_page(page) == []
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_runner_notices_a_wrong_example(tmp_path):
    write("```console\n$ sidelobe --version\nother\n```\n```pycon\n>>> 1\n2\n```\n", name="page.md")
    assert len(doc_examples.run_page(tmp_path / "page.md")) == 2


def test_the_generated_pages_are_current():
    stale = [
        path.name for path, text in make_docs.generated_pages().items() if path.read_text("utf-8") != text
    ]
    assert stale == [], "run tools/make_docs.py"


def test_the_format_page_names_every_key():
    schema, page = (
        json.loads((SPECS / "schema.json").read_text("utf-8")),
        (ROOT / "docs" / "format.md").read_text("utf-8"),
    )
    keys = {key for part in (schema, *schema["$defs"].values()) for key in part.get("properties", ())}
    assert [key for key in keys if f"`{key}`" not in page] == []


def test_a_specs_band_is_that_of_its_scope():
    for spec, _ in open_all(()):
        rules = {rule.require.text for definition in spec.patterns.values() for rule in definition.scope}
        stated = {
            tuple(map(float, m.groups()))
            for rule in rules
            if (m := re.fullmatch(r"(\S+) <= f <= (\S+)", rule))
        }
        assert all(spec.band[0] <= low and high <= spec.band[1] for low, high in stated)
        assert stated <= {spec.band} or len([rule for rule in rules if "<= f <=" in rule]) > 1


@needs_git
@pytest.mark.parametrize("command", COMMANDS)
def test_the_examples_in_the_help_run(cli, command):
    write(TOY), write(PLAIN, name="text.md"), write("phi\n1\n", name="angles.csv"), save(lobes(spread(10, 0)))
    git("init"), git("add", "."), git("commit", "-m", "first")
    examples = tomllib.loads((ROOT / "engine/sidelobe/cli/options/usage.toml").read_text("utf-8"))[command]
    shown = cli(f"{command} --help").out
    for example in examples:
        assert example in shown
        assert cli(*shlex.split(example)[1:]).status == ("S.465-6 S.1855" in example)
    manual = "".join(page.read_text("utf-8") for page in doc_examples.PAGES)
    assert [flag for flag in re.findall(r"(?m)^  (--[\w-]+)", shown) if flag not in manual] == []
