"""The manual's examples run, its links lead somewhere, and it names the whole public interface."""

import dataclasses
import re
import shlex
import shutil

import pytest

import pumpsel
from pumpsel._wording.language import translations
from tests.support.files import ROOT, example

PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").glob("*.md"), ROOT / "catalogues" / "README.md"]


def blocks(language):
    found = [
        (page.name, re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text(encoding="utf-8")))
        for page in PAGES
    ]
    return [pytest.param(block, id=name) for name, in_page in found for block in in_page]


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    for folder in ("examples", "tests/data/tables"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("console"))
def test_commands_print_what_is_shown(block, cli):
    for command, *shown in (part.strip().split("\n") for part in block.split("$ pumpsel ")[1:]):
        outcome = cli(*shlex.split(command))
        printed = " ".join((outcome.out + outcome.err).split())
        assert (outcome.status < 2, [line for line in shown if line not in printed]) == (True, [])


@pytest.mark.parametrize("block", blocks("python"))
def test_python_runs(block, capsys):
    exec(block, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("block", blocks("toml"))
def test_projects_solve(block, cli, tmp_path):
    (tmp_path / "shown.toml").write_text(block, encoding="utf-8")
    assert cli("solve", "shown.toml").status == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text(encoding="utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]


def test_every_public_name_and_json_key_is_in_the_manual(cli):
    manual = "".join(
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("python.md", "commands.md")
    )
    solved = cli("solve", example("dairy-it22"), "--json").json
    names = [*pumpsel.__all__, *solved, *solved["fire"]]
    for record in (pumpsel.PumpResult, pumpsel.Criteria, pumpsel.Arrangement, pumpsel.Duty):
        names += [field.name for field in dataclasses.fields(record)]
    assert [name for name in names if f"`{name}" not in manual] == []
    assert all(getattr(pumpsel, name) for name in pumpsel.__all__)


def guides_labels(name):
    return set(re.findall(r"\*\*(.+?)\*\*", (ROOT / "docs" / name).read_text(encoding="utf-8"))) - {"Menu"}


def test_the_two_guides_name_the_same_controls_as_the_dashboard_words_them():
    portuguese = translations("pt")._catalog
    assert {portuguese[label] for label in guides_labels("guide.md")} == guides_labels("guia.md")
