"""A model's 50 and 60 Hz curves are two curves, and no pump is given another's NPSHr or power."""

from dataclasses import replace

import pytest

import pumpsel
from pumpsel import PumpselError
from pumpsel._catalogue.access import LOCAL
from pumpsel._catalogue.export import to_csv
from pumpsel._catalogue.history import compare, undo_revision
from pumpsel._catalogue.store import Snapshot, Store
from pumpsel._importing.files.sources import Source
from pumpsel._importing.options import ImportOptions
from pumpsel._importing.preview import preview_files
from pumpsel._project.chosen_pump import ChosenPump
from pumpsel._project.curve_record import curve_record
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.trimming import TrimRanges
from pumpsel._pumps.twins import told_apart
from tests.support.builders import plan_for, pump_of
from tests.support.files import DATA

FILES = [DATA / "catalogue" / f"x1-{hertz}hz.csv" for hertz in (50, 60)]
HEADS_50, HEADS_60 = [(0, 30), (10, 27), (20, 20)], [(0, 43), (12, 39), (24, 29)]
NPSHR = [(0, 2), (10, 2.5), (20, 3.5)]


def x1(**fields):
    return pump_of("X-1", **{"manufacturer": "Acme", "impeller_mm": 150.0, **fields})


AT_50 = x1(head_m=HEADS_50, npshr_m=NPSHR, frequency_hz=50.0)
AT_60 = x1(head_m=HEADS_60, frequency_hz=60.0)
UNSTATED = x1(head_m=HEADS_50, npshr_m=NPSHR)


def by_key(*pumps):
    return told_apart({pump.key: pump for pump in pumps})


def table(points, heading="H (m)", **details):
    details = {"Modelo": "X-1", "Rotor (mm)": "150", **details}
    details = {name: cell for name, cell in details.items() if cell}
    rows = [f"{';'.join(details.values())};{flow};{value}" for flow, value in points]
    return "\n".join([f"{';'.join(details)};Q (m³/h);{heading}", *rows])


def plan_of(files, stored=None):
    sources = [Source(name, text.encode()) for name, text in files.items()]
    return preview_files(sources, ImportOptions(manufacturer="Acme"), stored or {}).plan


def outline(plan):
    """Return each curve's frequency and shut-off head, and whether it has NPSHr."""
    assert plan.remarks.errors == []
    pumps = [entry.after for entry in plan.entries]
    return [(pump.frequency_hz, pump.points["head_m"].values[0], "npshr_m" in pump.points) for pump in pumps]


def told(problems, words):
    return any(words in str(problem) for problem in problems)


@pytest.mark.parametrize("imports", [[FILES[:1], FILES[1:]], [FILES[1:], FILES[:1]], [FILES]])
def test_two_files_make_two_curves(imports, store, cli):
    for files in imports:
        assert cli("catalogue", "import", *files).status == 0
    listed = cli("catalogue", "list", "Acme X-1", "--json").json
    assert [(pump["frequency_hz"], list(pump["points"])) for pump in listed] == [
        (50, ["head_m", "npshr_m"]),
        (60, ["head_m"]),
    ]
    assert "0 new, 0 changed, 2 the same" in cli("catalogue", "import", *FILES).out


def test_a_check_at_60_hz_does_not_pass_on_the_npshr_for_50_hz(cli):
    for path in FILES:
        cli("catalogue", "import", path)
    duty = ("--flow", 12, "--head", 38.5, "--npsha", 4.2, "--suction-loss", 0.2)
    checked = cli("check", "Acme X-1", *duty, "--frequency", 60, "--json").json
    assert (checked["frequency_hz"], checked["head_at_duty_m"], checked["npshr_m"]) == (60, 39, None)
    assert {check["status"] for check in checked["checks"] if check["code"] == "npsh"} == {"unknown"}


def test_a_project_keeps_the_frequency_that_was_chosen():
    catalogue = pumpsel.open_catalogue()
    catalogue.import_files(FILES)
    solution = pumpsel.solve(pumpsel.load_project(DATA / "released" / "format-1" / "project.toml"))
    project = pumpsel.install(solution, pumpsel.check(catalogue, "Acme X-1 50 Hz", solution))
    chosen = ChosenPump(**project.to_dict()["pump"]["chosen"])
    assert chosen.frequency_hz == Store().snapshot().find_chosen(chosen, 60).frequency_hz == 50


def test_names_gain_the_frequency_only_while_they_need_it():
    catalogue = pumpsel.open_catalogue()
    catalogue.import_files(FILES[0])
    assert list(catalogue.search("Acme")["name"]) == ["Acme X-1 150 mm"]
    catalogue.import_files(FILES[1])
    names = list(catalogue.search("Acme")["name"])
    assert names == ["Acme X-1 150 mm 50 Hz", "Acme X-1 150 mm 60 Hz"]
    assert [catalogue.pump(name).name for name in names] == names
    catalogue.undo()
    assert list(catalogue.search("Acme")["name"]) == ["Acme X-1 150 mm"]


def test_an_import_its_history_and_a_check_say_which_frequency(cli):
    cli("catalogue", "import", FILES[0])
    for arguments in (
        ("catalogue", "import", FILES[1]),
        ("catalogue", "history", 3),
        ("check", "Acme X-1 60 Hz", "--flow", 12, "--head", 38.5),
    ):
        assert "Acme X-1, 150 mm, 60 Hz" in cli(*arguments, "--lang", "pt").out


def test_loose_text_or_the_supply_picks_one():
    snapshot = Snapshot(1, by_key(AT_50, AT_60, x1(head_m=HEADS_60, stages=2, frequency_hz=60.0)))
    assert snapshot.find("acme x-1 50hz") == snapshot.find("Acme X-1", 50) == AT_50
    assert snapshot.find("Acme X-1 150 mm 60 Hz") == snapshot.find("Acme X-1 150 mm", 60) == AT_60
    assert snapshot.find("X-1 50 Hz", 60) == AT_50  # what is named is checked, and fails
    with pytest.raises(PumpselError, match=r"or frequency:\n.* 50 Hz\n.* 60 Hz$"):
        snapshot.find("Acme X-1 150 mm")


def test_a_frequency_in_the_text_is_no_part_of_a_models_size():
    snapshot = Store().snapshot()
    assert snapshot.find("Megabloc 50-160 174 60 Hz").impeller_mm == 174
    with pytest.raises(PumpselError, match="no pump"):
        snapshot.find("Megabloc 50-160 174 50 Hz")


def test_a_model_that_was_named_for_its_frequency_is_still_found():
    named = pump_of("X-1 60Hz", head_m=HEADS_60)
    assert Snapshot(1, by_key(named, AT_50)).find("X-1 60 Hz") == named


def test_no_trim_lies_between_two_frequencies():
    larger = replace(AT_60, impeller_mm=170.0)
    low_mm, high_mm = TrimRanges.of(Fleet.of([AT_50, larger])).bounds_mm
    assert (list(low_mm), list(high_mm)) == ([135, 153], [150, 170])  # each alone, down to 90 %
    assert Snapshot(1, by_key(AT_50, larger)).family_of(larger) == [larger]


def test_a_frequency_completes_a_stored_curve_and_can_be_undone(store):
    store.commit(plan_for(to_csv([UNSTATED])).changes, "import", LOCAL)
    plan = plan_for(table(HEADS_50, Hz="50"), store.snapshot().by_key)
    revision = store.commit(plan.changes, "import", LOCAL)
    assert store.snapshot().find("Acme X-1") == AT_50
    assert [(change.before, change.after) for change in compare(store, 2, revision)] == [(UNSTATED, AT_50)]
    undo_revision(store, revision, LOCAL)
    assert store.snapshot().find("Acme X-1") == UNSTATED


def test_a_table_without_a_frequency_completes_the_stored_curve():
    [change] = plan_for(table(NPSHR, "NPSHr (m)"), by_key(AT_60)).changes
    assert (change.before, change.after.frequency_hz, "npshr_m" in change.after.points) == (AT_60, 60, True)


def test_a_speed_that_tells_the_frequency_makes_no_second_curve():
    stored = replace(UNSTATED, speed_rpm=2900.0)
    [change] = plan_for(table(HEADS_50, Hz="50", rpm="2900"), by_key(stored)).changes
    assert (change.before, change.after.key) == (stored, stored.key)


def test_between_two_stored_frequencies_the_heads_decide_or_the_user_is_asked():
    stored = by_key(AT_50, AT_60)
    [change] = plan_for(table([(0, 44), (12, 39), (24, 29)]), stored).changes
    assert change.before == AT_60
    assert told(plan_for(table(NPSHR, "NPSHr (m)"), stored).remarks.errors, "state which this is for")
    assert outline(plan_for(table(NPSHR, "NPSHr (m)"), stored, frequency_hz=60.0)) == [(60, 43, True)]


@pytest.mark.parametrize(("stored", "hertz"), [(UNSTATED, "60"), (AT_50, "")])
def test_very_different_heads_do_not_complete_a_curve_that_may_be_the_other_frequencys(stored, hertz):
    plan = plan_for(table(HEADS_60, Hz=hertz), by_key(stored))
    assert [(change.before, list(change.after.points)) for change in plan.changes] == [(None, ["head_m"])]
    assert told(plan.remarks.warnings, "kept as another curve")


def test_of_both_frequencies_only_the_one_with_its_heads_completes_a_stored_curve():
    plan = plan_of({"a.csv": table(HEADS_60, Hz="60"), "b.csv": table(HEADS_50, Hz="50")}, by_key(UNSTATED))
    assert outline(plan) == [(60, 43, False), (50, 30, True)]


def test_an_export_keeps_them_apart():
    pumps = [AT_50, AT_60, UNSTATED]
    assert [change.after for change in plan_for(to_csv(pumps)).changes] == pumps


@pytest.mark.parametrize(
    "files",
    [
        {"t.csv": "Modelo;Hz;Q (m³/h);H (m)\nX-1;50;0;30\n;;10;27\n;60;0;43\n;;12;39"},
        {"t.csv": "Modelo;Q (m³/h);H 50 Hz (m);H 60 Hz (m)\nX-1;0;30;43\n;10;27;40"},
        {"t.csv": "Modelo;Frequência;Q (m³/h);0;10;20\nX-1;50 Hz;H (m);30;27;20\nX-1;60 Hz;;43;40;34"},
        {"t.csv": f"Curvas em 50 Hz\n{table(HEADS_50)}\n\nCurvas em 60 Hz\n{table(HEADS_60)}"},
        {"50 Hz/t.csv": table(HEADS_50), "60 Hz/t.csv": table(HEADS_60)},
        {"x1_50hz.csv": table(HEADS_50), "x1_60hz.csv": table(HEADS_60)},
    ],
    ids=["rows", "columns", "across", "titles", "folders", "files"],
)
def test_wherever_the_files_say_the_frequency_it_parts_the_curves(files):
    plan = plan_of(files)
    assert outline(plan) == [(50, 30, False), (60, 43, False)]
    assert {entry.after.model for entry in plan.entries} == {"X-1"}


@pytest.mark.parametrize(("name", "rpm"), [("x1 50-60Hz.csv", ""), ("catalogue 60 Hz.csv", "2900")])
def test_a_files_name_gives_no_frequency_where_it_may_be_wrong(name, rpm):
    assert outline(plan_of({name: table(HEADS_50, rpm=rpm)})) == [(None, 30, False)]


def test_the_next_frequencys_rows_do_not_inherit_the_speed_or_the_motor():
    text = "Modelo;Rotor (mm);Hz;rpm;Motor (cv);Q (m³/h);H (m)\nX-1;150;50;2900;3;0;30\n;;;;;10;27\n"
    second = plan_for(text + ";;60;;;0;43\n;;;;;12;39").changes[1].after
    assert (second.impeller_mm, second.speed_rpm, second.motor_rating) == (150, None, None)


@pytest.mark.parametrize("impeller", ["150", ""])
def test_a_file_of_npshr_goes_only_to_its_own_frequency(impeller):
    def with_npshr(files, hertz):
        return plan_of(files | {"n.csv": table(NPSHR, "NPSHr (m)", **{"Hz": hertz, "Rotor (mm)": impeller})})

    one = {"a.csv": table(HEADS_50, Hz="50")}
    both = one | {"b.csv": table(HEADS_60, Hz="60")}
    assert outline(with_npshr(one, "")) == [(50, 30, True)]
    assert outline(with_npshr(both, "50")) == [(50, 30, True), (60, 43, False)]
    assert told(with_npshr(both, "").remarks.errors, "state which this is for")


def test_a_second_table_under_no_title_is_of_the_same_curve():
    plan = plan_for(f"Curvas em 50 Hz\n{table(HEADS_50)}\n\n\nNPSH\n{table(NPSHR, 'NPSHr (m)')}")
    assert outline(plan) == [(50, 30, True)]


@pytest.mark.parametrize("labels", [("50 Hz", "60 Hz"), ("2900 rpm", "3500 rpm")])
def test_one_column_of_npshr_is_not_shared_by_two_speeds(labels):
    text = "Modelo;Q (m³/h);H {} (m);H {} (m);NPSHr (m)\nX-1;0;30;43;2\n;10;27;40;3".format(*labels)
    plan = plan_for(text)
    assert [has_npshr for *_, has_npshr in outline(plan)] == [False, False]
    assert told(plan.remarks.warnings, "for which of the speeds")


@pytest.mark.parametrize(
    ("heads", "details", "is_kept"),
    [
        (HEADS_60, {}, False),
        ([(0, 32), (10, 29), (20, 22)], {"Série": "Inox"}, False),
        ([(0, 32), (10, 29), (20, 22)], {"Motor (cv)": "4"}, False),
        ([(0, 32), (10, 29), (20, 22)], {"Motor (kW)": "2.2"}, True),  # the same 3 cv, in a new edition
        ([(0, 30), (10, 27), (20, 14)], {}, True),  # one figure is corrected
        (HEADS_50, {"Série": "Inox"}, True),  # the series is renamed
    ],
)
def test_the_stored_npshr_is_not_kept_under_another_pumps_heads(heads, details, is_kept):
    stored = replace(UNSTATED, series="Ferro", motor_rating=3.0, motor_unit="cv")
    plan = plan_for(table(heads, **details), by_key(stored))
    assert ("npshr_m" in plan.changes[0].after.points) == is_kept
    assert told(plan.remarks.warnings, "other curves are not kept") != is_kept


def test_points_for_another_series_are_not_added_in_silence():
    npshr = table(NPSHR, "NPSHr (m)", Série="Inox")
    to_stored = plan_for(npshr, by_key(replace(AT_60, series="Ferro")))
    between_files = plan_of({"a.csv": table(HEADS_60, Série="Ferro"), "b.csv": npshr})
    for plan in (to_stored, between_files):
        assert told(plan.remarks.warnings, "are these the same pump?")


def chosen(**keys):
    return ChosenPump(manufacturer="Acme", model="X-1", impeller_mm=150, **keys)


def test_a_project_that_states_no_frequency_finds_its_pump():
    both = Snapshot(1, by_key(AT_50, AT_60))
    assert Snapshot(1, by_key(AT_50)).find_chosen(chosen(), 60) == AT_50
    assert both.find_chosen(chosen(curve=curve_record(AT_50)), 60) == AT_50
    assert both.find_chosen(chosen(), 60) == AT_60
    with pytest.raises(PumpselError, match="2 pumps match"):
        both.find_chosen(chosen())


def test_a_project_that_states_its_frequency_never_gets_the_other():
    assert Snapshot(1, by_key(AT_50, AT_60, UNSTATED)).find_chosen(chosen(frequency_hz=50), 60) == AT_50
    assert Snapshot(1, by_key(UNSTATED)).find_chosen(chosen(frequency_hz=50)) == UNSTATED
    assert Snapshot(1, by_key(AT_60)).find_chosen(chosen(frequency_hz=50)) is None
