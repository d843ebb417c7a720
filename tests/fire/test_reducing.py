"""Plates and valves that the fix proposes, tried again in EPANET."""

import pytest

from pumpsel._jobs.designing import mend
from pumpsel._jobs.models import export_model
from pumpsel._project.design import Design
from pumpsel._project.study import Study
from pumpsel._project.templates import TEMPLATES
from tests.support.builders import solved
from tests.support.buildings import MG, by_gravity
from tests.support.epanet_peer import pressures_mca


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
