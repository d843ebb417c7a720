"""Each expected figure is read from the code's table."""

import pytest

from pumpsel import PumpselError
from pumpsel._project.fire_codes import rule_sets
from tests.support.builders import solved
from tests.support.buildings import GO, MG, PR, RJ, SP
from tests.support.files import example_keys

SP19, NBR, SC = "SP-IT22-2019", "NBR-13714-2000", "SC-NSCI-1994"


def fire_of(code, occupancy=None, area_m2=None, fire_load_mj_m2=None, **more):
    stated = {
        "code": code,
        "occupancy": occupancy,
        "area_m2": area_m2,
        "fire_load_mj_m2": fire_load_mj_m2,
        **more,
    }
    keys = example_keys("dairy-it22")
    keys["outlets"] = [outlet | {"k_factor": 60} for outlet in keys["outlets"]]
    return solved(keys, building={key: value for key, value in stated.items() if value is not None}).fire


@pytest.mark.parametrize(
    ("building", "more", "system_type", "reserve_m3", "flow_lpm", "pressure_mca"),
    [
        ((SP19, "I-1", 5780.39, 200), {}, 2, 18, 150, 30),
        ((SP19, "i1", 5780.39, 200), {"system_type": 1}, 1, 12, 100, 80),
        ((SP19, "J-2", 2500, 300), {}, 2, 8, 150, 30),
        ((SP19, "J-2", 2500.01, 301), {}, 3, 18, 200, 40),
        ((SP19, "C-2", 20_000, 1000), {}, 3, 35, 200, 40),
        ((SP19, "C-2", 60_000, 1001), {}, 4, 120, 300, 65),
        ((SP19, "L-1", 900), {"hose_dn": 65}, 4, 28, 300, 30),
        ((SP19, "J-4", 5000), {}, 4, 48, 300, 65),
        ((SP19, "J-4", 5001), {}, 5, 64, 600, 60),
        ((SP19, "J-4", 15_000), {"sprinklers": "required", "system_type": 4}, 4, 96, 300, 65),
        ((SP19, "J-4", 15_000), {"sprinklers": "voluntary", "system_type": 4}, 4, 64, 300, 65),
        ((SP19, "M-1", 4000), {"sprinklers": "voluntary", "system_type": 3}, 3, 28, 200, 40),
        ((SP19, "I-1", 900), {"overrides": {"reserve_m3": 9.5, "min_flow_lpm": 160}}, 2, 9.5, 160, 30),
        ((GO, "J-2", 3000, 700), {}, 2, 12, 150, 30),
        ((GO, "D-4", 3000, 700), {}, 2, 12, 150, 30),
        ((GO, "M-10", 3000), {}, 4, 32, 300, 65),
        ((GO, "G-6", 50_001), {}, 5, 180, 600, 60),
        ((MG, "A-2", 3000), {}, 2, 8, 125, None),
        ((MG, "A-2", 3000), {"system_type": 1}, 1, 6, 80, None),
        ((MG, "C-1", 12_000), {"system_type": 1}, 1, 16, 100, None),
        ((MG, "E-5", 31_000), {}, 3, 60, 250, None),
        ((MG, "F-1", 3000, 301), {}, 3, 20, 250, None),
        ((MG, "M-3", 7000, 900), {}, 4, 30, 400, None),
        ((MG, "J-4", 7000), {}, 5, 50, 650, None),
        ((SP, "J-2", 2500.01, 700), {}, 2, 12, 150, 30),
        ((SP, "G-2", 4000, 300), {}, 2, 12, 150, 30),
        ((SP, "G-2", 4000, 301), {}, 4, 32, 300, 65),
        ((SP, "K-1", 12_000), {}, 3, 35, 200, 40),
        ((SP, "M-7", 5001), {}, 5, 64, 600, 60),
        ((PR, "A-2", 2500), {"system_type": 1}, 1, 5, 100, 10),
        ((PR, "D-2", 4000, 700), {}, 3, 18, 200, 10),
        ((PR, "C-2", 4000, 200), {}, 3, 18, 200, 10),
        ((PR, "M-5", 30_000), {}, 4, 96, 300, 10),
        ((PR, "J-4", 1000), {}, 5, 32, 600, 10),
        ((RJ,), {"risk": "small-reel"}, "small-reel", 6, 100, 58),
        ((RJ,), {"risk": "small", "hydrants": 10}, "small", 6 + 6 * 0.5, 100, 10),
        ((RJ,), {"risk": "medium-1", "hydrants": 100}, "medium-1", 30, 200, 35),
        ((RJ,), {"risk": "medium-2", "hydrants": 5}, "medium-2", 12.5, 200, 35),
        ((RJ,), {"risk": "large", "hydrants": 4}, "large", 30, 500, 40),
        ((NBR,), {"system_type": 1}, 1, 2 * 100 * 60 / 1000, 100, None),
        ((NBR, "A-2"), {"system_type": 1}, 1, 2 * 80 * 60 / 1000, 80, None),
        ((NBR,), {"system_type": 2}, 2, 2 * 300 * 60 / 1000, 300, None),
        ((NBR,), {"system_type": 3}, 3, 2 * 900 * 30 / 1000, 900, None),
    ],
)
def test_type_reserve_and_minimums(building, more, system_type, reserve_m3, flow_lpm, pressure_mca):
    fire = fire_of(*building, **more)
    assert (fire.system_type, fire.min_flow_lpm, fire.min_pressure_mca) == (
        system_type,
        flow_lpm,
        pressure_mca,
    )
    assert fire.reserve_m3 == pytest.approx(reserve_m3)


@pytest.mark.parametrize(
    ("building", "more", "said"),
    [
        ((SP19, "C-2", 900, 300), {}, "does not list C-2 with 300"),
        ((SP19, "J-2", 900, 900), {}, "does not list J-2 with 900"),
        ((SP19, "J-2", 900), {}, "fire_load_mj_m2"),
        ((SP19, "I-1"), {}, "area_m2"),
        ((GO, "K-1", 900), {}, "does not list K-1"),
        ((SP19, "J-4", 15_000), {"system_type": 4}, "allows type 5, not 4"),
        ((SP19, "I-1", 900), {"hose_dn": 65}, "hose_dn"),
        ((NBR,), {}, "system_type"),
        ((SC,), {"risk": "low"}, "light, medium, high"),
        (("RJ",), {}, SP19),
        ((SP19, "I-1", 900), {"overrides": {"max_velocty_ms": 4}}, "overrides, max_velocty_ms"),
        ((SP19, "I-1", 900), {"hydrants": 1}, "hydrants"),
    ],
)
def test_what_the_table_does_not_list_is_a_message_and_not_a_guess(building, more, said):
    with pytest.raises(PumpselError, match=said):
        fire_of(*building, **more)


@pytest.mark.parametrize(("installed", "together"), [(2, 2), (4, 2), (5, 3), (6, 3), (7, 4), (11, 4)])
def test_santa_catarina_opens_more_where_more_are_installed(installed, together):
    assert fire_of(SC, risk="medium", hydrants=installed).open_jets == together


def test_hydrants_are_needed_above_750_m2_and_unknown_where_the_code_is_silent():
    assert [
        fire_of(code, "I-1", area).hydrants_needed for code, area in ((SP19, 750), (SP19, 751), (GO, 751))
    ] == [False, True, None]


@pytest.mark.parametrize("code", rule_sets().values(), ids=rule_sets())
def test_a_rule_set_is_complete_and_unambiguous(code):
    for column in code.columns.values():
        for option in column.options:
            assert len(option.reserves_m3) == len(code.areas_m2) + 1
            assert len(option.types) in (1, len(option.reserves_m3))
            assert set(option.types) <= set(code.type_names)
    for occupancy in code.occupancies:
        rows = [
            row
            for column in code.columns.values()
            for row in column.occupancies
            if occupancy in row.groups.split()
        ]
        for load in (1, 300, 301, 800, 801, 1000, 1001):
            assert sum((row.above_mj_m2 or 0) < load <= (row.up_to_mj_m2 or load) for row in rows) <= 1
    assert all(code.columns or system.reserve_flow or "reserve_m3" in system.figures for system in code.types)
