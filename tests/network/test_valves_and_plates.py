from itertools import combinations

import numpy as np
import pytest
from fluids.flow_meter import C_Reader_Harris_Gallagher, dP_orifice

from pumpsel import PumpselError
from pumpsel._network.batches import Batches
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import design_state
from pumpsel._network.samples import LOW_PRESSURE, sample_of
from tests.support.builders import checked, nodes, pipe, project_of, pump_of, solved
from tests.support.epanet_peer import inp_text, pressures_mca
from tests.support.random_networks import hard_network, hydrant_network, random_network, with_valves


def one_jet(level_m=80, **of_the_pipe):
    return {
        "tanks": [{"id": "R", "level_m": level_m}],
        "nodes": nodes(A=0, H=0),
        "pipes": [pipe("R", "A", 50, 65, **of_the_pipe), pipe("A", "H", 0, 65)],
        "outlets": [{"node": "H", "k_factor": 50}],
    }


def test_a_valve_holds_its_setting_and_is_wide_open_under_it():
    held = solved(one_jet(reduces_to_mca=36))
    assert (held.nodes["A"].pressure_mca, held.outlets["H"].flow_lpm) == pytest.approx((36, 50 * 6))
    assert held.pipes[0].loss_m == pytest.approx(80 - 36)
    assert solved(one_jet(30, reduces_to_mca=36)).pipes[0] == pytest.approx(solved(one_jet(30)).pipes[0])
    assert solved(one_jet(reduces_to_mca=36), open=[]).nodes["H"].pressure_mca == pytest.approx(36)


@pytest.mark.parametrize("loops", [0, 1, 8])
@pytest.mark.parametrize("seed", range(10))
def test_valves_agree_with_epanet(seed, loops, tmp_path):
    keys = with_valves(random_network(seed, loops), seed, 1 + seed % 4, (30, 55))
    solution = solved(keys)
    # Water trapped between two shut valves can have any pressure.
    wet = {end for result in solution.pipes if result.flow_lpm for end in (result.from_, result.to)}
    ours = {name: node.pressure_mca for name, node in solution.nodes.items() if name in wet or not loops}
    assert ours == pytest.approx(pressures_mca(inp_text(keys), tmp_path, ours), abs=0.02)


@pytest.mark.slow
def test_each_valve_of_a_hard_network_is_open_holding_or_shut():
    for seed in range(400):
        keys = with_valves(hard_network(seed), seed, 1 + seed % 6, (1, 40))
        solution = solved(keys)
        for entry, result, valve_m in zip(
            keys["pipes"], solution.pipes, solution._study.worst.valve_losses_m, strict=True
        ):
            if "reduces_to_mca" in entry and result.flow_lpm:
                excess_mca = solution.nodes[entry["to"]].pressure_mca - entry["reduces_to_mca"]
                assert result.flow_lpm > 0
                assert max(excess_mca, -valve_m) == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("lift_m", [None, 45.0, 90.0])
@pytest.mark.parametrize("seed", range(8))
def test_the_two_solvers_agree_on_valves(seed, lift_m):
    keys = with_valves(hydrant_network(seed, hydrants=7, loops=seed % 3), seed, 1 + seed % 5, (48, 60))
    network, sets = project_of(keys)._design.network, np.array(list(combinations(range(7), 2)))
    quick, slow = (
        Batches(network).sample(sets, lift_m),
        sample_of(
            network,
            (
                design_state(c) if lift_m is None else c.with_lift(lift_m)
                for c in (Circuit(network, tuple(one)) for one in sets)
            ),
        ),
    )
    assert quick.figures[:LOW_PRESSURE] == pytest.approx(slow.figures[:LOW_PRESSURE], rel=1e-3, abs=5e-3)


def pumped(setting_mca):
    keys = one_jet(0, reduces_to_mca=setting_mca)
    keys["pipes"] = [pipe("R", "S", 20, 65), keys["pipes"][0] | {"from": "B"}, keys["pipes"][1]]
    keys["outlets"][0]["min_flow_lpm"] = 250
    return keys | {"pump": {"from": "S", "to": "B"}, "nodes": nodes(S=0, B=0, A=0, H=0)}


@pytest.mark.parametrize("shut_off_m", [50, 60, 150, 400])
def test_behind_a_valve_any_larger_pump_gives_the_same_flow_at_its_own_head(shut_off_m):
    result = checked(pump_of(head_m=[(0, shut_off_m), (36, shut_off_m - 12)]), solved(pumped(36)))
    assert (result.flow_m3h, result.head_m) == pytest.approx((18, shut_off_m - 6), rel=2e-3)
    assert result.outlets["H"].flow_lpm == pytest.approx(300)


def test_npsha_goes_on_falling_past_the_flow_that_a_valve_lets_through():
    held, free = (solved(pumped(mca))._study.system().duty for mca in (26, 5000))
    flows_m3s = np.array([1.5 * held.flow_m3s])
    assert held.npsha_at(flows_m3s) == pytest.approx(free.npsha_at(flows_m3s), abs=1e-3)


def test_a_valve_set_too_low_is_named():
    with pytest.raises(PumpselError, match="raise the reducing valve's setting in B → A"):
        solved(pumped(20))


@pytest.mark.parametrize("orifice_mm", [15, 25, 35, 45])
def test_a_plate_loses_what_iso_5167_gives_at_that_flow(orifice_mm):
    result = solved(with_plate(orifice_mm)).pipes[0]
    mass_kgs, bore_m = result.flow_lpm / 60, orifice_mm / 1000
    c = C_Reader_Harris_Gallagher(0.065, bore_m, 1000, 1e-3, mass_kgs, "corner")
    across_pa = (mass_kgs / (c * np.pi * bore_m**2 / 4)) ** 2 * (1 - (bore_m / 0.065) ** 4) / 2000
    assert result.loss_m == pytest.approx(dP_orifice(0.065, bore_m, across_pa, 0, c) / 9806.65, rel=0.04)


def with_plate(orifice_mm):
    keys = one_jet(orifice_mm=orifice_mm)
    keys["pipes"][0]["length_m"] = 0
    return keys


def test_a_plate_wider_than_its_pipe_and_a_valve_into_a_tank_are_refused():
    with pytest.raises(PumpselError, match="orifice_mm: must be less than the pipe's bore of 65 mm"):
        solved(with_plate(65))
    keys = one_jet()
    keys["pipes"].append(pipe("H", "R", 1, 65, reduces_to_mca=10))
    with pytest.raises(PumpselError, match="reduces_to_mca: the valve stands"):
        solved(keys)


@pytest.mark.parametrize("has_pump", [True, False])
def test_a_valve_that_holds_back_the_wanted_flow_is_named(has_pump):
    """After the valve 5 m are left, and 20 m³/h lose 21 m in 100 m of 50 mm at C = 120."""
    keys = {
        "flow_m3h": 20,
        "tanks": [{"id": "R"}, {"id": "T", "level_m": 15}],
        "nodes": nodes(A=0, B=0),
        "pipes": [pipe("A", "B", 10, 50, reduces_to_mca=20), pipe("B", "T", 100, 50)],
    }
    if has_pump:
        keys["tanks"][0]["level_m"] = 0
        keys["pump"] = {"from": "R", "to": "A"}
    else:
        keys["pipes"].append(pipe("R", "A", 10, 50))
    with pytest.raises(PumpselError, match="wanted flow; raise the reducing valve's setting in A → B"):
        solved(keys)
