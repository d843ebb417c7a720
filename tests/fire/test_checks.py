import math

import pytest

import pumpsel
from pumpsel import Criteria, Duty, PumpselError
from pumpsel._project.templates import from_template
from pumpsel._project.writing import project_keys
from tests.support.builders import checked, message, pump_of, solved, statuses
from tests.support.files import example_keys

PORT = {"code": "SC-NSCI-1994", "risk": "high", "hydrants": 11}


def dairy(**building):
    keys = example_keys("dairy-it22")
    keys["building"] |= building
    return keys


def test_a_highest_pressure_that_is_not_in_the_flow_tables_says_where_it_comes_from():
    # 38.78 m of pump head, and H1 is 2.5 m below the pump.
    assert message(solved(dairy()), "max_pressure").startswith(
        "With the outlets closed, the highest is at H1: 41.28 m"
    )


def riser(floors, **changes):
    keys = project_keys(from_template("riser", floors))
    keys["building"]["code"] = "SP-IT22-2019"
    return keys | changes


def flat_pump(head_m, last_m3h=60, **fields):
    return pump_of(head_m=[(0, head_m), (last_m3h, head_m)], **fields)


def test_the_code_alone_gives_the_dairys_duty_and_it_passes():
    solution = solved(dairy())
    assert solution.duty.head_m == pytest.approx(38.778, abs=0.001)
    assert {code: status for code, status in statuses(solution).items() if status != "pass"} == {
        "edition": "warn",
        "reach": "unknown",
        "reserve": "unknown",
    }
    assert "20 March 2025" in message(solution, "edition")


def test_the_port():
    solution = solved(example_keys("port"), building=PORT)
    assert (solution.fire.open_jets, solution.fire.reserve_minutes) == (4, 44)
    assert solution.fire.reserve_m3 == pytest.approx(209.3, abs=0.05)
    assert "D → C: 15.71 m/s" in message(solution, "velocity")
    assert "D: 250.72 m" in message(solution, "max_pressure")
    assert [statuses(solution)[code] for code in ("velocity", "max_pressure", "worst_set")] == [
        "warn",
        "warn",
        "unknown",
    ]


def test_the_port_with_a_150_mm_main():
    keys = example_keys("port")
    for pipe in keys["pipes"][:3]:
        pipe["diameter_mm"] = 150
    duty = solved(keys, building=PORT).duty
    assert (duty.flow_m3h / 0.06, duty.head_m) == (
        pytest.approx(3455, rel=1e-3),
        pytest.approx(59.95, abs=0.02),
    )


def test_the_public_buildings_reserve_is_the_least_allowed_and_sets_the_draw_off():
    keys = example_keys("town-hall")
    keys["outlets"][0]["min_pressure_mca"] = 8.82
    building = {
        "code": "SC-NSCI-1994",
        "risk": "light",
        "hydrants": 2,
        "tank_length_m": 2.10,
        "tank_width_m": 4.38,
    }
    solution = solved(keys, building=building)
    assert solution._study.reserve.flow_m3s * 60_000 == pytest.approx(102.7, abs=0.06)
    assert (solution.fire.reserve_minutes, solution.fire.reserve_m3) == (30, 5)
    assert solution.fire.least_draw_off_m == pytest.approx(0.544, abs=0.0005)
    low = statuses(solved(keys, building=building | {"draw_off_m": 0.5}))
    assert (low["draw_off"], low["reserve"], low["open_count"]) == ("fail", "fail", "fail")


def test_sao_paulo_leaves_the_hose_out_but_checks_its_length():
    keys = dairy()
    keys["outlets"][0] |= {"hose_length_m": 45, "hose_diameter_mm": 38}
    assert solved(keys).duty.head_m == pytest.approx(38.778, abs=0.001)
    assert statuses(solved(keys))["hose_length"] == "fail"
    keys["outlets"][0]["outdoors"] = True
    assert statuses(solved(keys))["hose_length"] == "pass"


def test_minas_gerais_puts_in_its_hose_and_nozzle():
    solution = solved(dairy(code="MG-IT17-2022"))
    nozzle_mca = (125 / 60_000 / (0.98 * math.pi * 0.013**2 / 4)) ** 2 / 19.6133
    hose_m = 30 * 605e4 * 125**1.85 * 140**-1.85 * 38**-4.87
    assert solution.outlets["H1"].pressure_mca == pytest.approx(nozzle_mca)
    assert solution.nodes["H1"].pressure_mca == pytest.approx(nozzle_mca + hose_m)
    with pytest.raises(PumpselError, match=r"outlets no\. 1 \(H1\), k_factor: an adjustable nozzle"):
        solved(dairy(code="MG-IT17-2022", system_type=1))


def test_type_5_opens_the_two_jets_of_one_hydrant():
    solution = solved(dairy(occupancy="J-4"))
    assert (solution.open, solution.duty.flow_m3h / 0.06) == (("H1",), pytest.approx(1200))
    assert statuses(solution)["velocity"] == "fail"


def test_one_single_hydrant_opens_alone():
    solution = solved(dairy(), outlets=[{"node": "H1"}])
    assert (solution.fire.open_jets, statuses(solution)["open_count"]) == (1, "pass")


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"open": ["H1", "H2"]}, "worst_set"),
        ({"open": ["H6"]}, "open_count"),
        ({"simultaneous": 1}, "open_count"),
        (
            {
                "outlets": [
                    {"node": f"H{n}", "min_flow_lpm": 100, "min_pressure_mca": 15} for n in range(1, 7)
                ]
            },
            "minimums",
        ),
    ],
)
def test_an_easier_question_than_the_codes_never_earns_a_pass(changes, code):
    easier = solved(riser(6, **changes))
    assert statuses(easier)[code] == "fail"
    assert "IT 22" in message(easier, code)
    assert easier.duty.head_m < solved(riser(6)).duty.head_m
    assert statuses(checked(flat_pump(easier.duty.head_m + 0.05), easier))["head"] == "fail"


def test_the_true_worst_set_may_be_named():
    assert "fail" not in statuses(solved(riser(6, open=["H5", "H6"]))).values()


@pytest.mark.parametrize(("level_m", "status"), [(-1, "fail"), (1, "pass")])
def test_suction_velocity_is_stricter_under_lift(level_m, status):
    keys = dairy()
    keys["pipes"][0]["diameter_mm"] = 52
    assert statuses(solved(keys, tanks=[{"id": "R", "level_m": level_m}]))["suction_velocity"] == status


@pytest.mark.parametrize(
    ("occupancy", "bore_mm", "status"),
    [("I-1", 52.48, "pass"), ("I-1", 41, "fail"), ("B-1", 62.68, "pass"), ("B-1", 54.3, "fail")],
)
def test_least_diameter(occupancy, bore_mm, status):
    keys = dairy(occupancy=occupancy)
    keys["pipes"][3]["diameter_mm"] = bore_mm
    [finding] = [check for check in solved(keys).checks if check.code == "min_diameter"]
    assert (finding.status, finding.where) == (status, ("A → H2",))


def test_a_tall_riser_fails_at_its_most_favourable_hydrants():
    solution = solved(riser(42))
    found = statuses(solution)
    assert [found[code] for code in ("max_pressure", "pressure_ratio", "hose_rating")] == [
        "warn",
        "warn",
        "fail",
    ]
    assert tuple(solution.favourable) == ("H1", "H2")


def test_the_worst_pair_is_not_always_the_two_highest():
    """A lower hydrant draws more, and so costs the top one more head in the riser."""
    assert solved(riser(42)).duty.head_m > solved(riser(42, open=["H41", "H42"])).duty.head_m + 0.1


@pytest.mark.parametrize(
    ("brigade", "status"), [({}, "unknown"), ({"brigade": False}, "fail"), ({"brigade": True}, None)]
)
def test_minas_gerais_limits_nozzle_pressure_without_a_brigade(brigade, status):
    building = {"code": "MG-IT17-2022", "occupancy": "C-1", "area_m2": 900, **brigade}
    assert statuses(solved(riser(20, building=building))).get("brigade") == status


@pytest.mark.parametrize(("floors", "level_m", "needed"), [(6, 0.5, False), (7, 0.5, True), (7, 25, False)])
def test_whether_a_jockey_pump_is_needed(floors, level_m, needed):
    assert solved(riser(floors, tanks=[{"id": "R", "level_m": level_m}])).fire.jockey_needed is needed


def test_the_codes_limits_bind_the_pump():
    solution = solved(dairy())
    assert "fail" not in statuses(checked(flat_pump(45), solution)).values()
    steep = statuses(checked(pump_of(head_m=[(0, 139), (30, 10)]), solution))
    assert (steep["head"], steep["max_pressure_at_shut_off"], steep["hose_rating_at_shut_off"]) == (
        "warn",
        "warn",
        "fail",
    )
    assert (
        statuses(checked(pump_of(head_m=[(10, 46), (30, 40)]), solution))["hose_rating_at_shut_off"]
        == "unknown"
    )
    assert (
        statuses(checked(flat_pump(60), solved(dairy(overrides={"max_velocity_ms": 1.8}))))["velocity"]
        == "fail"
    )


def test_the_reserve_lasts_its_volume_over_the_pumps_real_flow():
    by_time = {"code": "NBR-13714-2000", "system_type": 2, "reserve_m3": 60}
    result = checked(flat_pump(70, 120), solved(riser(1, building=by_time)))
    assert f"lasts {math.floor(600 * 60 / result.flow_m3h) / 10} min" in message(result, "reserve_duration")
    assert "reserve_duration" not in statuses(
        checked(flat_pump(45), solved(dairy()))
    )  # its code sets no time


@pytest.mark.parametrize(
    ("npshr", "status"),
    [
        ([(0, 2), (60, 2)], "pass"),
        ([(0, 2), (22, 2), (26, 7), (60, 7)], "fail"),
        ([(0, 5.9), (60, 5.9)], "fail"),
        ([(0, 2), (22, 2)], "unknown"),
    ],
)
def test_npsh_at_one_and_a_half_times_the_flow(npshr, status):
    """NPSHa there is 10.11 − 4 − 0.116 × 1.5^1.85 = 5.87 m."""
    solution = solved(dairy(), tanks=[{"id": "R", "level_m": -4}])
    result = checked(flat_pump(44, npshr_m=npshr), solution)
    assert "5.87 m" in message(result, "npsh_overflow")
    assert statuses(result)["npsh_overflow"] == status


def test_the_end_of_the_curve_and_the_motor_are_checked_at_the_most_favourable_set():
    solution = solved(riser(8))
    short = checked(flat_pump(56, last_m3h=21), solution)
    assert "With H1, H2 open: Would run past" in message(short, "in_curve")
    loaded = checked(flat_pump(56, shaft_kw=[(0, 2), (60, 20)], motor_rating=8.5, motor_unit="kW"), solution)
    assert (loaded.shaft_kw < 8.5, statuses(loaded)["motor"]) == (True, "fail")


@pytest.mark.parametrize(
    ("heads", "motor_kw", "status"),
    [
        ((139, 66), 30, "pass"),
        ((141, 66), 30, "fail"),
        ((120, 64), 30, "fail"),
        ((120, 70), 15, "fail"),
        ((120, None), 30, "unknown"),
    ],
)
def test_the_nfpa_20_rule_is_an_option(heads, motor_kw, status):
    points = [(0, heads[0]), (20, 100), (30, heads[1]) if heads[1] else (25, 90)]
    pump = pump_of(head_m=points, shaft_kw=[(0, 5), (30, 16)], motor_rating=motor_kw, motor_unit="kW")
    assert "nfpa20" not in statuses(checked(pump, Duty(20, 95)))
    assert statuses(checked(pump, Duty(20, 95), Criteria(nfpa20=True)))["nfpa20"] == status


def test_no_pump_passes_on_a_design_that_fails(catalogue):
    ranking = pumpsel.select(catalogue, solved(dairy(reserve_m3=10)))
    assert {message(candidate, "design") for candidate in ranking.candidates} == {
        "Whatever the pump, the design itself fails: Fire reserve."
    }
