"""Whatever a pump does to its system is part of its verdict."""

import pytest

import pumpsel
from pumpsel import Arrangement, Criteria
from tests.support.builders import WHOLE, checked, message, nodes, pipe, pump_of, solved, statuses
from tests.support.files import VERDICTS, verdict_keys

K = "Megabloc 32-125.1 144"  # 38.81 m at shut-off


def with_elevation(keys, node, elevation_m):
    next(one for one in keys["nodes"] if one["id"] == node)["elevation_m"] = elevation_m
    return keys


def test_a_pump_that_cannot_fill_the_line_fails_and_is_not_listed(catalogue):
    solution = solved(verdict_keys("crest"))
    result = pumpsel.check(catalogue, K, solution)
    assert (result.verdict, statuses(result)["high_point"]) == ("fail", "fail")
    assert "41.00 m that it takes to reach CREST" in message(result, "high_point")
    assert "42.06 m is needed" in message(result, "head")  # by hand, with the crest at atmospheric pressure
    listed = pumpsel.select(catalogue, solution).candidates
    assert ("Megabloc/Meganorm 32-125.1", 144) not in {(pump.model, pump.impeller_mm) for pump in listed}


@pytest.mark.parametrize(
    ("crest_m", "high_point", "pressure"),
    [(30, "pass", None), (36, "pass", "warn"), (38.9, "fail", "warn"), (46, "fail", "fail")],
)
def test_a_crest_is_cleared_or_siphoned_or_out_of_reach(catalogue, crest_m, high_point, pressure):
    """The pump runs at 17.22 m³/h, where the head at the crest is 33.92 m."""
    result = pumpsel.check(catalogue, K, solved(with_elevation(verdict_keys("crest"), "CREST", crest_m)))
    assert (statuses(result)["high_point"], statuses(result).get("pressure")) == (high_point, pressure)
    assert (result.verdict == "pass") == (crest_m == 30)


def test_a_lower_way_round_is_no_high_point(catalogue):
    keys = verdict_keys("crest")
    keys["pipes"].append(pipe("B", "HIGH", 4000, 50))
    assert "high_point" not in statuses(pumpsel.check(catalogue, K, solved(keys)))


def test_unequal_pumps_are_held_to_the_high_point_too(catalogue):
    result = pumpsel.check(catalogue, K, solved(verdict_keys("crest")), beside="Megabloc 32-125.1 138")
    assert statuses(result)["high_point"] == "fail"


def test_a_pump_that_leaves_a_tap_dry_fails(catalogue):
    """By hand, ROOF is at −6.63 m with this pump, and serving it takes 41.26 m."""
    solution = solved(verdict_keys("dry-draw"))
    result = pumpsel.check(catalogue, K, solution)
    [dry] = [check for check in result.checks if check.code == "draw_offs"]
    assert (result.verdict, dry.status, dry.where, "-6.63 m" in dry.message) == (
        "fail",
        "fail",
        ("ROOF",),
        True,
    )
    assert "41.26 m" in message(solution, "draw_offs")


@pytest.mark.parametrize(
    ("demand_lpm", "first_point", "status"),
    [(10, (0, 36), "fail"), (10, (0, 42), None), (0, (0, 36), "warn"), (10, (10, 44), "unknown")],
)
def test_a_drooping_pump_has_to_hold_the_roof_with_the_outlets_shut(demand_lpm, first_point, status):
    """The roof is 41 m above the water. With the yard's outlet open, this pump gives it 44 m or more."""
    keys = verdict_keys("dry-draw")
    keys["nodes"][2]["demand_lpm"] = demand_lpm
    pump = pump_of(**WHOLE | {"head_m": [first_point, (14, 45), (20, 44), (30, 38), (40, 28)]})
    found = statuses(checked(pump, solved(keys)))
    assert (found.get("outlets_shut"), "pressure" in found) == (status, False)


def test_pumps_are_sized_trimmed_and_slowed_for_the_tap(catalogue):
    solution = solved(with_elevation(verdict_keys("dry-draw"), "ROOF", 60))
    slowed = pumpsel.check(
        catalogue, "BC-22 R 1.1/2 186", solution, arrangement=Arrangement(speed_ratio="fit")
    )
    assert slowed.head_m == pytest.approx(59.26, abs=0.02)  # 18 m more than for a roof at 42 m
    assert (statuses(slowed)["draw_offs"], slowed.group != "oversized") == ("pass", True)
    ranking = pumpsel.select(catalogue, solution, arrangement=Arrangement(trim=True))
    assert min(pump.head_m for pump in ranking.candidates) > 59.25
    assert any(pump.derived and pump.group != "oversized" for pump in ranking.candidates)


@pytest.mark.parametrize(
    ("level_m", "words"), [(None, "takes a level of 42.2"), (40, "which no tap can have")]
)
def test_a_dry_tap_fails_a_gravity_system(level_m, words):
    keys = verdict_keys("dry-draw")
    del keys["pump"]
    keys["tanks"] = [{"id": "R", "level_m": level_m} if level_m else {"id": "R"}]
    keys["pipes"].append(pipe("S", "B", 0, 100))
    solution = solved(keys)
    assert (statuses(solution)["draw_offs"], words in message(solution, "draw_offs")) == ("fail", True)


@pytest.mark.parametrize("roof_m", [42, 60])
def test_an_outlet_with_no_minimum_may_be_left_dry_and_then_lets_air_in(catalogue, roof_m):
    keys = with_elevation(verdict_keys("dry-draw"), "ROOF", roof_m)
    del keys["nodes"][2]["demand_lpm"]
    keys["outlets"].append({"node": "ROOF", "k_factor": 20})
    result = pumpsel.check(catalogue, K, solved(keys))
    assert (statuses(result)["outlets"], "ROOF is dry" in message(result, "outlets")) == ("warn", True)
    assert (result.verdict, "pressure" in statuses(result), "design" in statuses(result)) == (
        "caution",
        False,
        False,
    )


@pytest.mark.parametrize(("altitude_m", "npsha_m", "status"), [(None, 3.05, "fail"), (0, 4.39, "pass")])
def test_survey_levels_count_as_altitude_unless_one_is_given(catalogue, altitude_m, npsha_m, status):
    """The standard atmosphere at 1,150 m has 1.34 m less than at sea level."""
    solution = solved(verdict_keys("survey-levels"), altitude_m=altitude_m)
    assert solution.duty.npsha_m == pytest.approx(npsha_m, abs=0.01)
    assert statuses(pumpsel.check(catalogue, K, solution))["npsh"] == status
    assert ("altitude" in statuses(solution)) == (altitude_m is None)
    assert solution.project.to_dict().get("altitude_m") == altitude_m


def test_fewer_jets_are_checked_with_no_fire_code(cli):
    """One outlet alone gets 94.5 L/min, which is 5.67 m³/h, and needs 100."""
    assert cli("catalogue", "import", VERDICTS / "hump.csv").status == 0
    outcome = cli("check", "Camel", VERDICTS / "one-of-three.toml", "--json")
    [head] = [check for check in outcome.json["checks"] if check["code"] == "head"]
    assert (outcome.status, head["status"], "It would run at 5.66 m³/h" in head["message"]) == (
        1,
        "fail",
        True,
    )


def pvc_line(base_m, **more):
    """A PVC pipe, rated for 76.5 m, from a pump whose inlet is `base_m` under water. Its duty is 30 m³/h."""
    return {
        "tanks": [{"id": "R", "level_m": base_m}],
        "pump": {"from": "R", "to": "B"},
        "nodes": nodes(B=0, T=base_m + 19),
        "pipes": [{"from": "B", "to": "T", "length_m": 1, "material": "pvc", "dn": "110 mm"}],
        "outlets": [{"node": "T", "min_flow_lpm": 500, "min_pressure_mca": 20}],
        **more,
    }


@pytest.mark.parametrize(
    ("base_m", "design", "in_flow", "at_shut_off"),
    [
        (26, "pass", "pass", "pass"),
        (27, "pass", "pass", "fail"),
        (37, "pass", "fail", "fail"),
        (38, "fail", "fail", "fail"),
    ],
)
def test_a_pressure_over_a_pipes_rating_fails(base_m, design, in_flow, at_shut_off):
    """The duty takes 39.0 m. The pump runs at 39.7 m, and gives 50 m at shut-off."""
    solution = solved(pvc_line(base_m))
    found = statuses(checked(pump_of(**WHOLE), solution))
    assert statuses(solution)["pipe_rating"] == design
    assert (found["pipe_rating"], found["pipe_rating_at_shut_off"]) == (in_flow, at_shut_off)


def test_a_line_into_a_tank_sees_the_shut_off_head_only_behind_a_shut_valve():
    tanks = [{"id": "R", "level_m": 27}, {"id": "T", "level_m": 66}]
    solution = solved(pvc_line(27, tanks=tanks, nodes=nodes(B=0), outlets=[], flow_m3h=30))
    result = checked(pump_of(**WHOLE), solution)
    assert statuses(result)["pipe_rating_at_shut_off"] == "warn"
    assert "77.00 m" in message(result, "pipe_rating_at_shut_off")


def test_a_reducing_valve_shields_the_pipes_beyond_it():
    keys = pvc_line(27, nodes=nodes(B=0, V=0, T=46))
    keys["pipes"][0]["from"] = "V"
    keys["pipes"].append(pipe("B", "V", 1, 100, reduces_to_mca=70))
    result = checked(pump_of(**WHOLE), solved(keys))
    assert statuses(result)["pipe_rating_at_shut_off"] == "pass"
    assert "70.00 m" in message(result, "pipe_rating_at_shut_off")


def test_a_gravity_pipe_has_to_hold_the_water_at_rest():
    """While it flows, the long pipe loses enough to keep its end under 76.5 m."""
    keys = {
        "tanks": [{"id": "R", "level_m": 80}],
        "nodes": nodes(T=0),
        "pipes": [{"from": "R", "to": "T", "length_m": 500, "material": "pvc", "dn": "32 mm"}],
        "outlets": [{"node": "T", "k_factor": 10}],
    }
    solution = solved(keys)
    assert (solution.nodes["T"].pressure_mca < 76, statuses(solution)["pipe_rating"]) == (True, "fail")


@pytest.mark.parametrize("ends", [("HIGH", "LOW"), ("LOW", "HIGH")])
def test_a_gravity_main_warns_of_what_it_holds_behind_a_float_valve(ends):
    line = {"from": ends[0], "to": ends[1], "length_m": 500, "material": "pvc", "dn": "32 mm"}
    solution = solved(
        {"tanks": [{"id": "HIGH", "level_m": 90}, {"id": "LOW", "level_m": 10}], "pipes": [line]}
    )
    assert (statuses(solution)["pipe_rating"], "80.00 m" in message(solution, "pipe_rating")) == (
        "warn",
        True,
    )


def test_a_size_that_could_be_either_keeps_every_pump_from_passing(catalogue):
    keys = pvc_line(1)
    keys["pipes"][0]["dn"] = 50
    ranking = pumpsel.select(catalogue, solved(keys), criteria=Criteria(frequency_hz=60))
    assert {statuses(pump)["pipe_size"] for pump in ranking.candidates} == {"warn"}
