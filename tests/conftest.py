import json
import shutil
from dataclasses import dataclass

import pytest

import pumpsel
from pumpsel._cli.main import run


@pytest.fixture(scope="session")
def starter_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("starter") / "catalogue.sqlite3"
    pumpsel.open_catalogue(path).close()
    return path


@pytest.fixture(autouse=True)
def database_url(starter_file, tmp_path, monkeypatch):
    """Every test has a starter catalogue of its own, so that none can touch the user's."""
    url = f"sqlite:///{shutil.copy(starter_file, tmp_path / 'catalogue.sqlite3')}"
    monkeypatch.setenv("PUMPSEL_DB", url)
    monkeypatch.setenv("PUMPSEL_LANG", "en")
    monkeypatch.delenv("PUMPSEL_MAINTAINER_PASSWORD", raising=False)
    return url


@pytest.fixture
def catalogue():
    return pumpsel.open_catalogue()


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as stopped:
            run([str(argument) for argument in arguments])
        return Outcome(stopped.value.code, *capsys.readouterr())

    return call
