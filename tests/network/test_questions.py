import numpy as np
import pytest

from pumpsel import PumpselError
from tests.support.builders import message, nodes, pipe, solved, statuses
from tests.support.files import example_keys

TANK = [{"id": "T", "level_m": 20}]


def transfer(level_m, **changes):
    """20 L/s through 100 mm is 2.546 m/s, so K = 1.5123 loses 0.5 m."""
    keys = {
        "friction": "darcy-weisbach",
        "flow_m3h": 72,
        "tanks": [{"id": "A", "level_m": level_m}, {"id": "B", "level_m": 25}],
        "pump": {"from": "S", "to": "D"},
        "nodes": nodes(S=0, D=0),
        "pipes": [
            pipe("A", "S", 0, 100, friction_factor=0.02, k=1.5123),
            pipe("D", "B", 100, 100, friction_factor=0.02),
        ],
    }
    return solved(keys, **changes)


@pytest.mark.parametrize(("level_m", "npsha_m"), [(-3, 6.61), (3, 12.61)])
def test_the_sign_of_the_suction_lift(level_m, npsha_m):
    assert transfer(level_m).duty.npsha_m == pytest.approx(npsha_m, abs=0.005)


def test_hot_water_and_altitude_lower_npsha():
    by_hand = (89_876 - 19_946) / (983.2 * 9.80665) - 3.5
    assert transfer(-3, temperature_c=60, altitude_m=1000).duty.npsha_m == pytest.approx(by_hand, abs=0.005)


def test_the_head_of_a_transfer_and_its_system_curve():
    solution = transfer(-3)
    losses_m = 0.5 + 0.02 * 1000 * 2.54648**2 / 19.6133
    assert solution.duty.head_m == pytest.approx(28 + losses_m, abs=1e-3)
    ratios, demand = np.array([0, 0.37, 1.9, 40]), solution._study.system().duty
    assert demand.head_at(0.02 * ratios) == pytest.approx(28 + losses_m * ratios**2, rel=1e-4)
    assert demand.npsha_at(0.02 * ratios) == pytest.approx(7.112 - 0.5 * ratios**2, rel=1e-3)


def test_the_interpolated_system_curve_follows_the_solved_one_through_its_kinks():
    keys = example_keys("dairy")
    keys["nodes"][4]["elevation_m"] = 15
    keys["nodes"][2]["demand_lpm"] = 60
    curve = solved(keys)._study.system().duty.network_curve
    flows_m3s = np.linspace(0, 0.02, 41)
    assert curve.head_m(flows_m3s) == pytest.approx(
        [curve.state_at(q).pump_head_m for q in flows_m3s], abs=0.01
    )


def test_the_level_that_gives_a_wanted_gravity_flow():
    keys = {
        "flow_m3h": 72,
        "tanks": [{"id": "A"}, {"id": "B", "level_m": 5}],
        "pipes": [pipe("A", "B", 100, 100)],
    }
    by_hand = 5 + 10.667 * 100 * (0.02 / 120) ** 1.852 / 0.1**4.871
    assert solved(keys).tank_level_m == pytest.approx(by_hand, abs=1e-6)


def test_an_outlet_above_the_water_is_dry_and_does_not_feed_the_network():
    outlets = [{"node": node, "k_factor": 60} for node in ("J1", "J2")]
    pipes = [pipe("T", "J1", 100, 65), pipe("J1", "J2", 30, 65)]
    solution = solved({"tanks": TANK, "nodes": nodes(J1=0, J2=25), "pipes": pipes, "outlets": outlets})
    assert solution.outlets["J2"].flow_lpm == 0
    assert "J2 is dry" in message(solution, "outlets")
    assert (solution.outlets["J1"].flow_lpm / 60, solution.outlets["J1"].pressure_mca) == pytest.approx(
        (4.07, 16.59), abs=0.005
    )
    assert statuses(solution)["pressure"] == "warn"


def test_no_flow_anywhere():
    links = [("T", "A"), ("A", "B"), ("B", "C"), ("C", "A"), ("C", "D")]
    keys = {
        "tanks": TANK,
        "nodes": nodes(A=0, B=1, C=2, D=3),
        "pipes": [pipe(*link, 50, 65) for link in links],
    }
    solution = solved(keys, outlets=[{"node": "D", "k_factor": 60}], open=[])
    assert [result.flow_lpm for result in solution.pipes] == [0] * 5
    assert solution.nodes["D"].pressure_mca == pytest.approx(17)


def test_nodes_behind_a_closed_pipe_are_named_and_get_no_pressure():
    pipes = [pipe("T", "J1", 10, 65), pipe("J1", "J2", 10, 65, closed=True), pipe("J2", "J3", 10, 65)]
    solution = solved({"tanks": TANK, "nodes": nodes(J1=0, J2=0, J3=0), "pipes": pipes})
    assert [node.pressure_mca for node in solution.nodes.values()] == [pytest.approx(20), None, None]
    assert "J2, J3" in message(solution, "cut_off")


def test_no_duty_is_given_for_an_outlet_behind_a_reversed_check_valve():
    keys = example_keys("dairy")
    keys["pipes"][2] |= {"from": "H1", "to": "A", "check_valve": True}
    with pytest.raises(PumpselError, match="cut H1 off"):
        solved(keys)


def test_a_high_point_below_vapour_pressure_fails():
    keys = example_keys("dairy")
    keys["nodes"][2]["elevation_m"] = 45
    assert statuses(solved(keys))["pressure"] == "fail"


def test_a_pump_whose_flow_has_nowhere_to_go_is_an_error():
    with pytest.raises(PumpselError, match="nowhere to go"):
        solved(example_keys("dairy"), outlets=[], open=[], flow_m3h=10)


def test_a_tank_that_is_high_enough_needs_no_pump():
    solution = solved(example_keys("dairy"), tanks=[{"id": "R", "level_m": 60}])
    assert (solution.duty.head_m, statuses(solution)["pump"]) == (0, "warn")


def test_a_double_hydrant_is_two_jets():
    keys = example_keys("dairy")
    keys["outlets"][0]["count"] = 2
    del keys["open"]
    solution = solved(keys, simultaneous=2)
    assert (solution.open, solution.outlets["H1"].jets) == (("H1",), 2)
    assert solution.outlets["H1"].flow_lpm == pytest.approx(300)
