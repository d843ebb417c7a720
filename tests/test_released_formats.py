"""What each release stored must open, whole, in every later one."""

import csv
import io
import shutil
import tomllib
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, NullPool, create_engine, text

import pumpsel
from pumpsel._catalogue import database
from pumpsel._catalogue.store import Store
from pumpsel._jobs.keeping import Visitor, shelf_of
from pumpsel._project.writing import project_keys
from tests.support.files import DATA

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


@pytest.fixture(params=["sqlite", "postgresql"])
def released_url(request, folder):
    """The released file, or its rows under the same schema on PostgreSQL."""
    file_url = f"sqlite:///{folder / 'catalogue.sqlite3'}"
    if request.param == "sqlite":
        return file_url
    url, stored = request.getfixturevalue("postgres_url"), MetaData()
    server = create_engine(url.replace("postgresql:", "postgresql+psycopg:"), poolclass=NullPool)
    with create_engine(file_url, poolclass=NullPool).connect() as source, server.begin() as target:
        config = Config(attributes={"connection": target})
        config.set_main_option("script_location", str(Path(database.__file__).with_name("migrations")))
        command.upgrade(config, source.scalar(text(f"SELECT version_num FROM {database.VERSION_TABLE}")))
        stored.reflect(source, only=lambda name, _: name != database.VERSION_TABLE)
        for table in stored.sorted_tables:
            target.execute(table.insert(), source.execute(table.select()).mappings().all())
        target.execute(text("SELECT setval(pg_get_serial_sequence('curves', 'id'), max(id)) FROM curves"))
    return url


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


def test_the_catalogue_keeps_its_curves_and_its_history(folder, released_url, cli):
    def catalogue(*arguments):
        return cli("catalogue", *arguments, "--db", released_url)

    stored = list(csv.DictReader(io.StringIO((folder / "own-curves.csv").read_text(encoding="utf-8"))))
    assert contains(
        list(csv.DictReader(io.StringIO(catalogue("export", "--manufacturer", "Exemplo").out))), stored
    )
    assert catalogue("show", "RL-16 120", "--json").json["discontinued"]
    actions = [revision["action"] for revision in reversed(catalogue("history", "--json").json)]
    assert actions[:6] == ["starter", "import", "import", "discontinue", "import", "undo"]
    assert (catalogue("undo", 6).status, catalogue("show", "EX 25/160A").status) == (0, 0)


def test_the_catalogue_gains_the_new_starter_and_keeps_what_users_did(released_url):
    store = Store(released_url)
    upgraded, fresh = store.snapshot(), Store().snapshot()
    store.database.close()
    own = [pump for key, pump in upgraded.by_key.items() if key not in fresh.by_key]
    differing = [str(pump) for key, pump in fresh.by_key.items() if upgraded.by_key[key] != pump]
    assert (len(own), {pump.kind for pump in own}, differing) == (4, {""}, ["Thebe RL-16 120 mm"])
    assert upgraded.find("RL-16 120").kind == "end-suction"


def test_a_change_from_before_the_upgrade_can_be_undone_after_it(released_url, cli):
    assert cli("catalogue", "undo", 4, "--db", released_url).status == 0
    assert not cli("catalogue", "show", "RL-16 120", "--json", "--db", released_url).json["discontinued"]
    assert "Discontinued" in cli("catalogue", "history", 4, "--db", released_url).out


@pytest.mark.parametrize("folder", [DATA / "released" / "schema-0003"], indirect=True)
def test_stored_projects_keep_their_edits_their_faults_and_their_browsers(folder, released_url):
    catalogue = pumpsel.open_catalogue(released_url)
    shelf = shelf_of(catalogue._store, Visitor(True, "0" * 32))
    deleted, faulty, whole = shelf.listed()
    assert (deleted.is_deleted, deleted.parted_from) == (True, whole.address)
    assert shelf.read(faulty.address).keys["pipes"] == [{"from": "R", "to": "A", "length_m": "1O"}]
    stored = tomllib.loads((folder / "project.toml").read_text(encoding="utf-8"))
    assert contains(catalogue.projects.get(whole.address).to_dict(), stored)
    assert stored["pump"]["chosen"]["curve"]["head_m"]
    catalogue.projects.undo(whole.address)
    assert catalogue.projects.get(whole.address).name == "Antes"
    catalogue.close()
