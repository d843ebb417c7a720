"""Plates and valves that the fix proposes, tried again in EPANET."""

import pytest

from pumpsel._jobs.designing import mend
from pumpsel._jobs.models import export_model
from pumpsel._project.design import Design
from pumpsel._project.study import Study
from pumpsel._project.templates import TEMPLATES
from tests.support.builders import nodes, pipe, solved
from tests.support.buildings import MG, SP, by_gravity
from tests.support.epanet_peer import inp_text, pressures_mca


def tower(floors, code, level_m):
    """Fed by gravity from the roof."""
    keys = TEMPLATES["riser"](floors)
    keys["building"] |= {"code": code, "brigade": False}
    del keys["pump"]
    keys["nodes"], keys["tanks"] = keys["nodes"][2:], [{"id": "R", "level_m": level_m}]
    keys["pipes"] = [keys["pipes"][0] | {"to": f"N{floors}"}, *keys["pipes"][2:]]
    return keys


def devices(study):
    pipes = study.design.file.pipes
    return sum(bool(p.orifice_mm) for p in pipes), sum(bool(p.reduces_to_mca) for p in pipes)


def test_hydrants_with_too_much_pressure_get_plates_and_the_rest_none(tmp_path):
    mending = mend(solved(tower(14, MG, 68))._study, None)
    mended = mending.mended
    assert (mending.failures_left, devices(mended)[1]) == ([], 0)
    plates_mm = [pipe.orifice_mm for pipe in mended.design.file.pipes if pipe.orifice_mm]
    assert plates_mm == sorted(plates_mm)  # the lowest floor's is the narrowest
    assert 0 < len(plates_mm) < 8
    for name in ("H1", "H4", "H14"):
        alone = Study(Design.from_file(mended.design.file.model_copy(update={"open": [name]})))
        [nozzle_mca] = pressures_mca(
            export_model(alone, None).content.decode(), tmp_path, [f"{name}_jet"]
        ).values()
        assert 13.07 < nozzle_mca <= 50


def test_a_limit_that_holds_at_rest_takes_a_valve(tmp_path):
    study = solved(
        tower(30, "RJ-NT202-2025", 128) | {"building": {"code": "RJ-NT202-2025", "risk": "medium-1"}}
    )._study
    assert [finding.code for finding in study.findings if finding.status == "fail"] == ["max_pressure"]
    mending = mend(study, None)
    assert (mending.failures_left, devices(mending.mended)) == ([], (0, 1))
    shut = Study(Design.from_file(mending.mended.design.file.model_copy(update={"open": []})))
    theirs = pressures_mca(
        export_model(shut, None).content.decode(), tmp_path, [f"N{n}" for n in range(1, 31)]
    )
    assert 98 < max(theirs.values()) <= 100.01


def test_a_valve_does_not_hide_the_pressure_before_it():
    keys = by_gravity(120)
    keys["pipes"][0]["reduces_to_mca"] = 40
    [check] = [check for check in solved(keys).checks if check.code == "max_pressure"]
    assert (check.status, "R → H1: 120.00 m" in check.message) == ("warn", True)


@pytest.mark.parametrize("level_m", [85, 100])
def test_hydrants_with_no_branch_of_their_own_are_cured_too(level_m):
    mended = mend(solved(by_gravity(level_m))._study, None).mended
    assert {f.status for f in mended.findings if f.code in ("brigade", "min_flow")} == {"pass"}


def pumped_riser(floors):
    """A hydrant on a branch of its own at each floor. The code asks for 200 L/min at 40 mca, and allows 100."""
    keys = {
        "building": {"code": SP, "occupancy": "D-1", "area_m2": 9000, "fire_load_mj_m2": 700},
        "tanks": [{"id": "R", "level_m": 1.0}],
        "pump": {"from": "S", "to": "F0"},
        "nodes": nodes(S=0, F0=0),
        "pipes": [pipe("R", "S", 3, 105)],
        "outlets": [],
    }
    for floor in range(1, floors + 1):
        keys["nodes"] += nodes(**{f"F{floor}": 3 * floor, f"H{floor}": 3 * floor + 1})
        keys["pipes"] += [pipe(f"F{floor - 1}", f"F{floor}", 3, 81), pipe(f"F{floor}", f"H{floor}", 16, 69)]
        keys["outlets"].append({"node": f"H{floor}", "min_flow_lpm": 200, "min_pressure_mca": 40})
    return keys


def plate_k(beta):
    """The lasting loss of ISO 5167-2, with Cd = 0.61."""
    return ((1 - beta**4 * (1 - 0.61**2)) ** 0.5 / (0.61 * beta**2) - 1) ** 2


@pytest.mark.parametrize(("floors", "valves"), [(34, 1), (40, 7)])
def test_a_riser_too_tall_for_its_hoses_gets_valves_at_its_foot_and_plates_above(floors, valves, tmp_path):
    """The head is 3 m a floor, 40 m and some 3.5 m of losses; so at rest H1 has 142 mca, or H7 has 143."""
    keys = pumped_riser(floors)
    study = solved(keys)._study
    mending = mend(study, None)
    head_m = mending.mended.worst.pump_head_m
    assert (mending.failures_left, head_m) == ([], pytest.approx(study.worst.pump_head_m, abs=0.01))
    fitted = mending.mended.design.file.pipes
    assert [entry.to for entry in fitted if entry.reduces_to_mca] == [f"H{n + 1}" for n in range(valves)]
    for own, entry in zip(keys["pipes"], fitted, strict=True):
        if entry.reduces_to_mca:
            own["reduces_to_mca"] = entry.reduces_to_mca
        if entry.orifice_mm:
            own["k"] = plate_k(entry.orifice_mm / own["diameter_mm"])

    def in_epanet(opened, names):
        return pressures_mca(inp_text(keys | {"open": opened}, head_m, 1e-5), tmp_path, names).values()

    hydrants = [outlet["node"] for outlet in keys["outlets"]]
    assert max(in_epanet([], hydrants)) <= 140
    for name in hydrants[:-1]:
        assert max(in_epanet([name], [name])) < 100.05
        assert min(in_epanet([name, hydrants[-1]], [name, hydrants[-1]])) > 39.85
