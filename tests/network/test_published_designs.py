"""Four published designs. The figures are an independent Newton solver's, itself checked against EPANET."""

import pytest

from tests.support.builders import solved_example


def head(value_m):
    return pytest.approx(value_m, abs=0.02)


def flow(value):
    return pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "flow_lpm", "head_m"),
    [
        ("dairy", 301.88, 38.778),
        ("dairy-darcy", 300.97, 35.313),
        ("warehouse", 300.76, 33.684),
        ("port", 4756.5, 250.72),
    ],
)
def test_duty(name, flow_lpm, head_m):
    duty = solved_example(name).duty
    assert (duty.flow_m3h / 0.06, duty.head_m) == (flow(flow_lpm), head(head_m))


def test_dairy():
    solution = solved_example("dairy")
    assert (solution.outlets["H2"].flow_lpm, solution.outlets["H2"].pressure_mca) == (
        flow(151.88),
        head(30.756),
    )
    assert solution.nodes["A"].pressure_mca == head(27.604)
    assert (solution.duty.npsha_m, solution.duty.static_head_m) == (head(10.00), head(-2.5))


def test_warehouse_takes_five_cv():
    assert solved_example("warehouse").estimated_power_kw / 0.73549875 == pytest.approx(5.0, abs=0.02)


def test_port_main_carries_the_sum_of_its_hydrants():
    solution = solved_example("port")
    assert [solution.nodes[node].pressure_mca for node in "ABC"] == head([56.865, 68.363, 114.145])
    assert [solution.outlets[f"H{n}"].flow_lpm for n in (10, 9, 8, 7)] == flow(
        [857.49, 930.62, 1196.54, 1771.89]
    )


def test_town_hall_gets_a_tank_level_and_no_duty():
    solution = solved_example("town-hall")
    assert (solution.tank_level_m, solution.outlets["H1"].flow_lpm) == (head(6.120), flow(69.13))
    assert solution.duty is None
