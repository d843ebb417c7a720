from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

import pumpsel
from pumpsel._catalogue import shelf as shelves
from pumpsel._jobs.keeping import StaleError, Visitor, rename_project, shelf_of, store_edit
from tests.support.files import example


def shared(store, browser):
    return shelf_of(store, Visitor(True, browser))


def test_edits_are_undone_and_redone_and_a_new_one_replaces_those_undone(store):
    shelf = shelf_of(store)
    stored = shelf.add({"name": "a"})
    for name in "bc":
        stored = shelf.write(stored, {"name": name})
    stored = shelf.step(shelf.step(stored, -1), -1)
    assert (stored.keys, stored.can_undo, stored.can_redo, shelf.listed()[0].name) == (
        {"name": "a"},
        False,
        True,
        "a",
    )
    stored = shelf.write(shelf.step(stored, 1), {"name": "d"})
    assert (stored.can_redo, shelf.step(stored, -1).keys) == (False, {"name": "b"})


def test_any_text_is_kept_as_it_is(store):
    keys = {"name": "'); DROP TABLE projects; \x00 \ud800 ção", "pipes": [{"length_m": "1O"}]}
    shelf = shelf_of(store)
    assert shelf.read(shelf.add(keys).address).keys == keys
    with pytest.raises(StaleError):
        shelf.read("' OR 1=1 \x00")


def test_of_many_writers_at_once_one_wins_and_none_is_lost(store):
    shelf = shelf_of(store)
    seen = shelf.add({})
    with ThreadPoolExecutor(8) as pool:
        stored = list(pool.map(lambda number: store_edit(shelf, seen, {"name": str(number)}), range(8)))
    assert sum(one.address == seen.address for one in stored) == 1
    assert sorted(one.name for one in shelf.listed()) == list("01234567")


def test_an_edit_to_a_project_deleted_elsewhere_is_kept_apart(store):
    shelf = shelf_of(store)
    seen = shelf.add({"name": "a"})
    shelf.set_deleted(seen.address, True)
    store_edit(shelf, seen, {"name": "b"})
    assert [(one.name, one.is_deleted) for one in shelf.listed()] == [("b", False), ("a", True)]


def test_who_lists_what(store):
    mine, theirs = shared(store, "one"), shared(store, "two")
    address = mine.add({}).address
    assert (len(mine.listed()), theirs.listed(), len(shelf_of(store).listed())) == (1, [], 1)
    theirs.read(address)
    assert (len(theirs.listed()), len(address)) == (1, 32)


def test_history_is_bounded_by_count_and_by_size(store, monkeypatch):
    def undos(filler):
        stored, count = shelf.add({}), 0
        for number in range(6):
            stored = shelf.write(stored, {"owner": filler, "name": str(number)})
        while stored.can_undo:
            stored, count = shelf.step(stored, -1), count + 1
        return count

    shelf = shelf_of(store)
    monkeypatch.setattr(shelves, "MOST_UNDOS", 4)
    assert (undos(""), undos("x" * 900_000), undos("x" * 3_000_000)) == (4, 2, 1)
    with pytest.raises(pumpsel.PumpselError, match="limit of 10 MB"):
        shelf.add({"owner": "x" * 11_000_000})


def test_a_shared_server_cannot_be_filled(store, monkeypatch):
    for name, limit in (("MOST_OF_A_BROWSER", 2), ("MOST_PROJECTS", 3), ("MAX_TOTAL_MB", 1)):
        monkeypatch.setattr(shelves, name, limit)
    one, two = shared(store, "one"), shared(store, "two")
    first, _ = one.add({}), one.add({})
    with pytest.raises(pumpsel.PumpselError, match="one browser may keep 2"):
        one.add({})
    with pytest.raises(pumpsel.PumpselError, match="1 MB"):
        rename_project(one, first.address, "x" * 2**20)
    two.add({})
    one.set_deleted(first.address, True)
    with pytest.raises(pumpsel.PumpselError, match="limit of 3 projects"):
        two.add({})
    later = shelves._now() + timedelta(days=31)
    monkeypatch.setattr(shelves, "_now", lambda: later)
    two.add({})
    shelf_of(store).add({})
    assert (len(one.listed()), len(shelf_of(store).listed())) == (1, 4)


def test_the_command_line_and_python_reach_the_same_projects(cli, catalogue, tmp_path):
    address = cli("projects", "add", example("dairy")).out.strip()
    copy = cli("projects", "copy", address, "Cópia").out.strip()
    for arguments in (("rename", copy, "Outra"), ("undo", copy), ("delete", address)):
        assert cli("projects", *arguments).status == 0
    assert catalogue.projects.to_frame()[["address", "is_deleted"]].values.tolist() == [
        [address, True],
        [copy, False],
    ]
    assert catalogue.projects.get(copy).name == "Cópia"
    catalogue.projects.restore(address)
    assert not any(one["is_deleted"] for one in cli("projects", "list", "--json").json)
    assert copy in cli("projects", "list").out
    cli("projects", "get", address, "-o", tmp_path / "back.toml")
    assert (
        pumpsel.load_project(tmp_path / "back.toml").to_dict()
        == pumpsel.load_project(example("dairy")).to_dict()
    )
