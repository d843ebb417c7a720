"""What each release stored must open, whole, in every later one."""

import csv
import io
import shutil
import tomllib

import pytest

import pumpsel
from pumpsel._project.writing import project_keys
from tests.support.builders import DATA

FOLDERS = sorted((DATA / "released").iterdir())


def contains(whole, part):
    if isinstance(part, dict):
        return all(key in whole and contains(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(contains, whole, part))
    return whole == part


@pytest.fixture(params=FOLDERS, ids=lambda folder: folder.name)
def folder(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "released")


def test_the_project_keeps_every_key_and_reaches_its_memorial(folder, cli):
    stored = tomllib.loads((folder / "project.toml").read_text(encoding="utf-8"))
    del stored["format"]
    assert contains(project_keys(pumpsel.load_project(folder / "project.toml")._design.file), stored)
    assert (
        cli(
            "report", folder / "project.toml", "-o", folder / "m.xlsx", "--db", folder / "catalogue.sqlite3"
        ).status
        != 2
    )


def test_the_catalogue_keeps_its_curves_and_its_history(folder, cli):
    def catalogue(*arguments):
        return cli("catalogue", *arguments, "--db", folder / "catalogue.sqlite3")

    stored = list(csv.DictReader(io.StringIO((folder / "own-curves.csv").read_text(encoding="utf-8"))))
    assert contains(
        list(csv.DictReader(io.StringIO(catalogue("export", "--manufacturer", "Exemplo").out))), stored
    )
    assert catalogue("show", "RL-16 120", "--json").json["discontinued"]
    actions = [revision["action"] for revision in reversed(catalogue("history", "--json").json)]
    assert actions[:6] == ["starter", "import", "import", "discontinue", "import", "undo"]
    assert (catalogue("undo", 6).status, catalogue("show", "EX 25/160A").status) == (0, 0)
