import math
from collections import Counter

import pytest
from fluids.friction import Colebrook

from pumpsel import PumpselError
from pumpsel._network import newton
from tests.support.builders import solved
from tests.support.epanet_peer import inp_text, pressures_mca
from tests.support.files import example_keys
from tests.support.random_networks import hard_network, hydrant_network, random_network


@pytest.mark.parametrize("loops", [0, 1, 8])
@pytest.mark.parametrize("seed", range(12))
def test_pressures_agree_with_epanet(seed, loops, tmp_path):
    keys = random_network(seed, loops)
    ours = {name: node.pressure_mca for name, node in solved(keys).nodes.items()}
    assert ours == pytest.approx(pressures_mca(inp_text(keys), tmp_path, ours), abs=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_at_the_duty_head_epanet_just_serves_the_worst_outlet(seed, tmp_path):
    keys = hydrant_network(seed, hydrants=12, loops=seed)
    del keys["simultaneous"]
    keys["open"] = ["H3", "H7", "H11"]
    theirs = pressures_mca(inp_text(keys, solved(keys).duty.head_m), tmp_path, keys["open"])
    assert min(theirs.values()) == pytest.approx(30, abs=0.01)


def loss_by_hand_m(pipe, flow_lpm, friction):
    flow, bore = abs(flow_lpm) / 60_000, pipe["diameter_mm"] / 1000
    velocity = flow / (math.pi * bore**2 / 4)
    velocity_head = velocity**2 / 19.6133
    if friction == "hazen-williams-nbr":
        gradient = 605e4 * (abs(flow_lpm) / pipe["c"]) ** 1.85 / pipe["diameter_mm"] ** 4.87
    elif friction == "hazen-williams":
        gradient = 10.667 * (flow / pipe["c"]) ** 1.852 / bore**4.871
    else:
        reynolds = max(velocity * bore / 1.003396e-6, 1e-12)
        turbulent = Colebrook(max(reynolds, 4000), pipe["roughness_mm"] / pipe["diameter_mm"])
        bridged = 0.032 + (turbulent - 0.032) * min(reynolds / 2000 - 1, 1)
        gradient = (64 / reynolds if reynolds < 2000 else bridged) * velocity_head / bore
    return math.copysign(gradient * pipe["length_m"] + pipe["k"] * velocity_head, flow_lpm)


def assert_balanced(keys):
    """Continuity at every node; and one head to a node with each pipe's own loss between, so every loop closes."""
    solution = solved(keys)
    heads_m = {tank["id"]: tank["level_m"] for tank in keys["tanks"]}
    surplus_lpm = Counter()
    for node in keys["nodes"]:
        if (pressure := solution.nodes[node["id"]].pressure_mca) is not None:
            heads_m[node["id"]] = pressure + node["elevation_m"]
            surplus_lpm[node["id"]] -= node["demand_lpm"]
    for outlet in keys["outlets"]:
        flow_lpm, pressure = (
            solution.outlets[outlet["node"]].flow_lpm,
            solution.nodes[outlet["node"]].pressure_mca,
        )
        assert (flow_lpm / outlet["k_factor"]) ** 2 == pytest.approx(max(pressure or 0, 0), abs=1e-5)
        surplus_lpm[outlet["node"]] -= flow_lpm
    for pipe, result in zip(keys["pipes"], solution.pipes, strict=True):
        surplus_lpm[pipe["from"]] -= result.flow_lpm
        surplus_lpm[pipe["to"]] += result.flow_lpm
        if pipe.get("closed") or not {pipe["from"], pipe["to"]} <= heads_m.keys():
            assert result.flow_lpm == 0
            continue
        drop_m = heads_m[pipe["from"]] - heads_m[pipe["to"]]
        if pipe.get("check_valve"):
            assert result.flow_lpm >= 0
            drop_m = max(drop_m, 0)
        loss_m = loss_by_hand_m(pipe, result.flow_lpm, keys.get("friction", "hazen-williams"))
        assert drop_m == pytest.approx(loss_m, rel=1e-5, abs=1e-4)
    assert max(abs(surplus_lpm[node["id"]]) for node in keys["nodes"]) < 1e-3


@pytest.mark.parametrize("seed", range(20))
def test_ordinary_networks_balance(seed):
    assert_balanced(random_network(seed, loops=seed % 10))


@pytest.mark.parametrize("hundred", range(10))
@pytest.mark.slow
def test_a_thousand_hard_networks_converge_and_balance(hundred):
    for seed in range(100 * hundred, 100 * hundred + 100):
        assert_balanced(hard_network(seed))


def test_not_converging_is_an_error_and_never_a_result(monkeypatch):
    monkeypatch.setattr(newton, "MAX_ITERATIONS", 2)
    with pytest.raises(PumpselError, match=r"test\.toml: the network did not converge"):
        solved(example_keys("dairy"))


def test_the_step_for_large_networks_balances_hard_ones_too(monkeypatch):
    monkeypatch.setattr(newton, "LARGE_LINK_COUNT", 0)
    for seed in range(100):
        assert_balanced(hard_network(seed))
    assert solved(example_keys("dairy")).duty.static_head_m == pytest.approx(-2.5)
