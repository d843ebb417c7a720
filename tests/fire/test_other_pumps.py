"""The jockey pump and the stand-by."""

import json
import tomllib

import pytest

import pumpsel
from pumpsel._fire.jockey_checks import jockey_system
from pumpsel._jobs.designing import install_pump, review
from pumpsel._jobs.selecting import check_wanted
from pumpsel._project.design import Design
from pumpsel._project.study import Study
from pumpsel._project.templates import TEMPLATES
from pumpsel._selection.ranking import check_pump
from tests.support.builders import pump_of, saved_project, solved, statuses
from tests.support.buildings import GO, storeys

MAIN = pump_of(head_m=[(0, 50), (40, 40)])


def judged(head_m, **switches):
    """The jockey's points are in L/min. The main pump shuts off at 50 m, and the tank is 0.5 m over it."""
    keys = TEMPLATES["main"](7)
    keys["pump"]["jockey"] = {"manufacturer": "Test", "model": "J", **switches}
    study = solved(keys)._study
    main = check_pump(MAIN, study.system(), pumpsel.Criteria())
    system = jockey_system(study.design.needs, study.design.network, main)
    return {
        f.code: f for f in check_pump(pump_of("J", 0.06, head_m=head_m), system, pumpsel.Criteria()).findings
    }


@pytest.mark.parametrize(
    ("head_m", "code", "status"),
    [
        ([(0, 60), (60, 20)], "jockey_flow", "pass"),  # 15 L/min at 50 m
        ([(0, 60), (60, 20)], "main_start", "pass"),  # 45 L/min at 30 m
        ([(0, 80), (60, 20)], "jockey_flow", "warn"),  # 30 L/min at 50 m
        ([(0, 49), (60, 20)], "stop_pressure", "fail"),
        ([(0, 90), (60, 70)], "stop_pressure", "fail"),
        ([(0, 52), (300, 20)], "main_start", "fail"),  # 36 m at a jet's 150 L/min
        ([(0, 60), (30, 40)], "main_start", "unknown"),
    ],
)
def test_a_jockey_reaches_its_stop_and_gives_way_to_the_main_pump(head_m, code, status):
    assert judged(head_m)[code].status == status


def test_the_switches_are_the_codes_unless_the_designer_sets_them():
    curve = [(0, 200), (60, 20)]
    by_code = judged(curve)["switches"]
    assert (by_code.status, [by_code.values[name] for name in ("stops_mca", "starts_mca", "main_mca")]) == (
        "pass",
        pytest.approx([50.5, 40.5, 30.5]),
    )
    assert judged(curve, stops_mca=48, starts_mca=44, main_starts_mca=40)["switches"].status == "warn"
    assert judged(curve, stops_mca=150, starts_mca=44, main_starts_mca=40)["switches"].status == "fail"
    with pytest.raises(pumpsel.PumpselError, match="jockey: give all three switches"):
        judged(curve, stops_mca=40, starts_mca=44, main_starts_mca=30)


def test_a_jockey_is_chosen_kept_and_told_in_the_memorial(cli, catalogue, tmp_path):
    path, saved = saved_project(TEMPLATES["main"](7), tmp_path / "p.toml"), tmp_path / "saved.toml"
    assert statuses(pumpsel.solve(pumpsel.load_project(path)))["jockey"] == "unknown"
    assert cli("jockey", path).status == 2
    listed = json.loads(cli("jockey", path, "--pump", "RL-16 159", "-o", saved, "--json").out)["candidates"]
    kept = tomllib.loads(saved.read_text(encoding="utf-8"))["pump"]["jockey"]
    assert (kept["model"], kept["stops_mca"], kept["main_starts_mca"]) == (listed[0]["model"], 34.3, 14.3)
    assert listed[0]["flow_m3h"] <= 1.2
    solution = pumpsel.solve(pumpsel.load_project(saved))
    assert (statuses(solution)["jockey"], solution.fire.jockey_needed) == ("pass", True)
    assert pumpsel.select_jockey(catalogue, solution).candidates[0].model == kept["model"]
    other = check_wanted(catalogue._store, solution._study, "RL-16 120")
    assert install_pump(solution._study, other).pump.jockey.stops_mca is None


def test_a_stand_by_pump_is_checked_as_the_main_one_is(catalogue):
    study = solved(storeys(GO, occupancy="J-3", fire_load_mj_m2=700))._study
    assert next(f.status for f in study.findings if f.code == "standby_pump") == "unknown"
    main, weak = (check_wanted(catalogue._store, study, name) for name in ("BC-22 R 1.1/2 167", "RL-16 120"))
    study = Study(Design.from_file(install_pump(study, weak, "standby", main)))
    reviewed = review(study, check_wanted(catalogue._store, study))
    assert next(f.reason for f in reviewed.of_design if f.code == "standby_pump") == "named"
    assert {finding.role for finding in reviewed.failures} == {"standby"}
