"""Designs that a plan reviewer would judge by a clause of the code's text."""

import pytest

from pumpsel import PumpselError
from pumpsel._jobs.designing import Review
from pumpsel._render.documents.blocks import Subheading
from pumpsel._views.memorial.memorial import memorial
from tests.support.builders import checked, message, nodes, pump_of, solved, statuses
from tests.support.buildings import GO, MG, PR, RJ, SP, by_gravity, steel, storeys


def test_a_pressure_over_its_limit_with_one_jet_warns():
    solution = solved(by_gravity(85))
    assert max(outlet.pressure_mca for outlet in solution.favourable.values()) < 50
    assert (statuses(solution)["brigade"], "one jet" in message(solution, "brigade")) == ("warn", True)
    assert statuses(solved(by_gravity(70)))["brigade"] == "pass"


def test_a_reserve_in_a_slim_tank_stands_as_deep_as_its_volume_over_its_area():
    slim = solved(by_gravity(70, tank_area_m2=0.25, reserve_m3=12))
    assert statuses(slim)["brigade"] == "fail"
    assert message(slim, "brigade") == message(solved(by_gravity(70 + 48)), "brigade")


def test_a_missing_fact_is_asked_for_by_name():
    solution = solved(by_gravity(120, brigade=None, tank_area_m2=9))
    asked = {"brigade": "“brigade”", "reserve": "“reserve_m3”", "draw_off": "“draw_off_m”"}
    assert {
        code: (statuses(solution)[code], key in message(solution, code)) for code, key in asked.items()
    } == dict.fromkeys(asked, ("unknown", True))


@pytest.mark.parametrize(
    ("code", "building", "outlet", "status"),
    [
        (MG, {}, {}, "pass"),
        (MG, {}, {"hose_length_m": 45}, "unknown"),
        (MG, {"hose_exception": True}, {"hose_length_m": 45}, "pass"),
        (MG, {"hose_exception": True}, {"hose_length_m": 60}, "fail"),
        (MG, {"hose_exception": True, "occupancy": "C-1"}, {"hose_length_m": 45}, "fail"),
        (MG, {}, {"hose_length_m": 60, "outdoors": True}, "pass"),
        (GO, {}, {"hose_length_m": 45}, "unknown"),
        (GO, {"hose_exception": False}, {"hose_length_m": 45}, "fail"),
        (GO, {"hose_exception": True}, {"hose_length_m": 60}, "pass"),
        (GO, {"occupancy": "G-2"}, {"hose_length_m": 60}, "pass"),
        (GO, {"occupancy": "J-1"}, {"hose_length_m": 45}, "fail"),
        (GO, {}, {"hose_length_m": 60, "outdoors": True}, "pass"),
    ],
)
def test_a_long_hose_is_an_exception_that_the_designer_claims(code, building, outlet, status):
    keys = storeys(code, **building)
    keys["outlets"] = [one | outlet for one in keys["outlets"]]
    assert statuses(solved(keys))["hose_length"] == status


def test_minas_assumes_thirty_metres_of_hose():
    keys = storeys(MG)
    stated = [outlet | {"hose_length_m": 30} for outlet in keys["outlets"]]
    assert solved(keys).duty == solved(keys, outlets=stated).duty


def test_the_codes_pair_is_accepted_and_the_set_that_needs_more_only_warns():
    keys = storeys(MG, 12, is_on_the_roof=True)
    ours, named = solved(keys), solved(keys, open=["H11", "H12"])
    assert named.duty.head_m < ours.duty.head_m
    assert (statuses(named)["worst_set"], "H1, H12" in message(named, "worst_set")) == ("warn", True)
    assert statuses(solved(keys, open=["H10", "H11"]))["worst_set"] == "fail"
    between = pump_of(head_m=[(0, head_m := (named.duty.head_m + ours.duty.head_m) / 2), (60, head_m)])
    assert [statuses(checked(between, one))["head"] for one in (named, ours)] == ["warn", "fail"]
    blocks = (b for part in memorial(Review(ours._study, None, [], []), "en").sections for b in part.blocks)
    cases = [block.text for block in blocks if isinstance(block, Subheading) and block.text.endswith("open")]
    assert cases[0] == "The code's design case, with the lowest pressures: H11, H12 open"
    assert cases[1] == "A further check, which sets the duty: H1, H12 open"


@pytest.mark.parametrize(
    ("tank", "status"),
    [
        ({"level_m": 0}, "pass"),
        ({"level_m": -0.9, "top_level_m": 2.1}, "pass"),  # within a third of 3 m
        ({"level_m": -1.1, "top_level_m": 1.9}, "fail"),
        ({"level_m": -2.1, "top_level_m": 9}, "fail"),
        ({"level_m": -0.9}, "unknown"),
        ({"level_m": -3}, "fail"),
    ],
)
def test_goias_bars_suction_lift_for_types_four_and_five(tank, status):
    keys = storeys(GO, occupancy="J-4", hose_dn=65)
    assert statuses(solved(keys, tanks=[{"id": "R", **tank}]))["suction_lift"] == status


def test_an_axis_just_above_the_lowest_water_has_the_flooded_velocity_limit():
    keys = storeys(GO, level_m=-0.3, occupancy="C-3", tank_area_m2=6, reserve_m3=18)
    keys["pipes"][0] = steel("R", "S", 3, material="galvanised-schedule-40")  # about 2.2 m/s
    assert statuses(solved(keys))["suction_velocity"] == "pass"
    keys["building"]["tank_area_m2"] = 60
    assert statuses(solved(keys))["suction_velocity"] == "fail"


def test_what_the_file_does_not_show_is_a_requirement_until_the_designer_states_it():
    keys = storeys(GO, 8, level_m=-3, occupancy="J-3", fire_load_mj_m2=700)
    required = ["fire_service_inlet", "standby_pump", "standby_power", "priming_tank"]
    solution = solved(keys)
    assert {statuses(solution)[code] for code in (*required, "jockey", "reserve")} == {"unknown"}
    assert ("200 L" in message(solution, "priming_tank"), solution.fire.jockey_needed) == (True, True)
    keys["building"] |= {"provided": required, "reserve_m3": 12}
    assert {statuses(solved(keys))[code] for code in (*required, "reserve")} == {"pass"}
    assert (
        not {"standby_pump", "priming_tank", "ring_valves"}
        & statuses(solved(storeys(GO, fire_load_mj_m2=300))).keys()
    )
    ring = storeys(GO)
    assert statuses(solved(ring, pipes=[*ring["pipes"], steel("B", "H3", 40)]))["ring_valves"] == "unknown"


@pytest.mark.parametrize(("code", "narrow"), [(GO, "pass"), (MG, "pass"), (RJ, "fail")])
def test_a_roof_booster_needs_a_by_pass_which_is_solved_with_the_pump_stopped(code, narrow):
    keys = storeys(code, is_on_the_roof=True, risk="medium-1" if code == RJ else None)
    assert statuses(solved(keys))["by_pass"] == "warn"
    with_it = solved(keys, pipes=[*keys["pipes"], steel("S", "B", 2, check_valve=True)])
    stopped = solved({**keys, "pump": None}, pipes=[*keys["pipes"], steel("S", "B", 2)])
    least_lpm = min(outlet.flow_lpm for outlet in stopped.outlets.values())
    assert statuses(with_it)["by_pass"] == "pass"
    assert f"gets {least_lpm:.1f} L/min" in message(with_it, "by_pass")
    thin = solved(keys, pipes=[*keys["pipes"], steel("S", "B", 2, 50, check_valve=True)])
    assert statuses(thin)["by_pass"] == narrow


@pytest.mark.parametrize("code", [GO, MG])
@pytest.mark.parametrize(
    ("at", "is_buried", "status"),
    [(1, False, "unknown"), (1, True, "pass"), (2, False, "fail"), (2, True, "fail")],
)
def test_plastic_is_only_buried_outside(code, at, is_buried, status):
    keys = storeys(code)
    keys["pipes"][at] |= {"material": "pvc", "buried": is_buried}
    assert statuses(solved(keys))["plastic"] == status


@pytest.mark.parametrize("code", [GO, MG, SP])
def test_a_pump_over_a_hundred_metres_warns(code):
    assert [statuses(solved(storeys(code, count)))["pump_head"] for count in (3, 32)] == ["pass", "warn"]


def test_type_one_hose_in_goias_and_darcy_in_minas():
    assert statuses(solved(storeys(GO, occupancy="C-3", hose_type=1)))["hose_type"] == "fail"
    assert "hose_type" not in statuses(solved(storeys(GO, hose_type=1)))
    assert "friction" not in statuses(solved(storeys(MG), friction="darcy-weisbach"))


def test_parana_asks_for_the_nozzle_makers_figure():
    keys = storeys(PR)
    with pytest.raises(PumpselError, match="k_factor"):
        solved(keys)
    solution = solved(keys, outlets=[outlet | {"k_factor": 30} for outlet in keys["outlets"]])
    assert min(outlet.pressure_mca for outlet in solution.outlets.values()) == pytest.approx((150 / 30) ** 2)
    assert statuses(solution)["test_line"] == "unknown"


def test_rio_by_its_risk():
    small, large = (solved(storeys(RJ, risk=risk)) for risk in ("small", "large"))
    assert (small.duty.flow_m3h, small.fire.open_jets) == (pytest.approx(6), 1)
    assert (statuses(small)["code_text"], "standby_pump" in statuses(small)) == ("warn", False)
    assert (large.duty.flow_m3h, large.fire.jockey_needed) == (pytest.approx(60), True)
    required = ("standby_pump", "standby_power", "relief_valve", "second_inlet")
    assert [statuses(large)[code] for code in ("min_diameter", *required)] == ["fail", *["unknown"] * 4]
    keys = storeys(RJ, risk="medium-1")
    keys["pipes"][1]["material"] = "copper"
    assert statuses(solved(keys))["copper"] == "fail"


def test_a_third_partys_school():
    """casos/planilha_escola.json of github.com/mateusberaldi/firecalc: 300.0123 L/min at 34.49755 m."""
    stretches = [
        ("RI", "S", 2.44, 80, 1.6),
        ("BI", "A", 59.41, 65, 14.7),
        ("A", "H1", 49.88, 65, 19.3),
        ("A", "H2", 35.48, 65, 20),
    ]
    keys = {
        "building": {"code": SP, "occupancy": "E-1", "area_m2": 2000},
        "tanks": [{"id": "RI", "level_m": 0.75}],
        "pump": {"from": "S", "to": "BI"},
        "nodes": nodes(S=0.75, BI=0.75, A=0, H1=1.87, H2=2.0),
        "pipes": [
            steel(*one[:4], material="galvanised-light", equivalent_length_m=one[4]) for one in stretches
        ],
        "outlets": [{"node": "H1"}, {"node": "H2"}],
    }
    duty = solved(keys).duty
    assert (duty.flow_m3h / 0.06, duty.head_m) == pytest.approx((300.0123, 34.49755), abs=0.001)


@pytest.mark.parametrize(
    ("code", "text", "division"),
    [
        (GO, "habitacao multifamiliar", "A-2"),
        (GO, "Boate", "F-6"),
        (SP, "boate", "F-11"),
        (MG, "bank", "D-2"),
    ],
)
def test_an_occupancy_is_found_by_its_own_states_description(code, text, division):
    assert solved(storeys(code, occupancy=text))._study.design.needs.building.occupancy == division


def test_a_description_that_fits_several_or_has_no_source_is_refused():
    with pytest.raises(PumpselError, match="could be any of B-1, B-2"):
        solved(storeys(GO, occupancy="hotel"))
    with pytest.raises(PumpselError, match="does not list boate"):
        solved(storeys(PR, occupancy="boate"))
