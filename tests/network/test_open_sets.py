from itertools import combinations

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from pumpsel._network import open_sets
from pumpsel._network.batches import Batches
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import design_state
from pumpsel._network.forest import Forest
from pumpsel._network.loop_flows import LoopFlows
from pumpsel._network.samples import LOW_PRESSURE, sample_of
from pumpsel._network.solution import solve_network
from tests.support.builders import checked, message, pipe, project_of, pump_of, solved, statuses
from tests.support.random_networks import hard_network, hydrant_network


def awkward_network(seed):
    """With double hydrants, demands, check valves, a second tank, and by turns Darcy-Weisbach or gravity."""
    keys = hydrant_network(seed, hydrants=7, loops=seed % 4, simultaneous=1 + seed % 3, varied=True)
    keys["outlets"][1]["count"] = 2
    keys["outlets"][2] |= {"hose_length_m": 30, "hose_diameter_mm": 38}
    keys["nodes"][6]["demand_lpm"] = 40
    keys["pipes"][-1]["check_valve"] = True
    if seed % 2:
        keys["tanks"].append({"id": "T2", "level_m": 38.0})
        keys["pipes"].append(pipe("T2", "M5", 200, 50, check_valve=seed % 4 == 1))
    if seed % 5 == 0:
        keys |= {
            "friction": "darcy-weisbach",
            "pipes": [p | {"roughness_mm": 0.15, "k": 1} for p in keys["pipes"]],
        }
    if seed % 7 == 0:
        del keys["pump"], keys["tanks"][0]["level_m"]
        keys["pipes"].append(pipe("S", "P", 1, 100, roughness_mm=0.15))
    return keys


@pytest.mark.parametrize("seed", range(22))
@pytest.mark.slow
def test_the_worst_set_is_the_worst_of_all_sets_solved_alone(seed):
    keys = awkward_network(seed)
    found = solved(keys)
    jets = [outlet["node"] for outlet in keys["outlets"] for _ in range(outlet.get("count", 1))]
    lifts_m = {}
    for names in set(combinations(jets, keys.pop("simultaneous"))):
        outlets = [o | {"count": names.count(o["node"])} for o in keys["outlets"] if o["node"] in names]
        alone = solved(keys, outlets=outlets)
        lifts_m[names] = alone.duty.head_m if alone.duty else alone.tank_level_m
    assert (found.duty.head_m if found.duty else found.tank_level_m) == pytest.approx(
        max(lifts_m.values()), abs=1e-4
    )
    assert f"examined: {len(lifts_m)}." in message(found, "search")


@pytest.mark.parametrize("seed", range(60))
def test_the_two_solvers_agree_on_hard_networks(seed):
    network = project_of(hard_network(seed))._design.network
    forest = Forest(network)
    if len(network.outlets) < 2 or not LoopFlows.suits(forest):
        network = project_of(awkward_network(seed))._design.network
        forest = Forest(network)
    sets = np.array(list(combinations(range(len(network.outlets)), 2))[:12])
    quick, slow = (
        Batches(network).sample(sets, 50.0),
        sample_of(network, (Circuit(network, tuple(one)).with_lift(50.0) for one in sets)),
    )
    assert quick.figures[1:LOW_PRESSURE] == pytest.approx(slow.figures[1:LOW_PRESSURE], rel=1e-3, abs=5e-3)


def test_the_most_favourable_set_draws_the_most_at_the_duty_head():
    keys = hydrant_network(3, hydrants=8, loops=2)
    found = solved(keys)
    level_m = keys["tanks"][0]["level_m"] + found.duty.head_m
    del keys["simultaneous"], keys["pump"]
    keys |= {"tanks": [{"id": "R", "level_m": level_m}], "pipes": [*keys["pipes"], pipe("S", "P", 0, 100)]}
    drawn_lpm = {
        names: solved(keys, open=list(names)).pipes[0].flow_lpm
        for names in combinations([f"H{i}" for i in range(8)], 2)
    }
    assert tuple(found.favourable) == max(drawn_lpm, key=drawn_lpm.get)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_a_pump_fails_exactly_when_it_fails_some_set(seed):
    keys = hydrant_network(seed, hydrants=7, loops=seed % 2, varied=True)
    together = solved(keys)
    del keys["simultaneous"]
    each = [solved(keys, open=list(names)) for names in combinations([f"H{i}" for i in range(7)], 2)]
    random, verdicts = np.random.default_rng(seed), set()
    for _ in range(15):
        top_m, last_m3h = together.duty.head_m * random.uniform(1.05, 1.6), random.uniform(35, 80)
        pump = pump_of(head_m=[(0, top_m), (last_m3h / 2, 0.88 * top_m), (last_m3h, 0.55 * top_m)])
        fails = checked(pump, together).verdict == "fail"
        assert fails == any(checked(pump, one).verdict == "fail" for one in each)
        verdicts.add(fails)
    assert verdicts == {True, False}


def test_past_the_limit_the_search_says_that_it_was_not_exhaustive(monkeypatch):
    keys = hydrant_network(1, hydrants=20, loops=2, simultaneous=4)
    exact = solved(keys)
    monkeypatch.setattr(open_sets, "MAX_SETS", 1000)
    partial = solved(keys)
    assert "not exhaustive" in message(partial, "search")
    assert partial.duty.head_m == pytest.approx(exact.duty.head_m)
    assert statuses(checked(pump_of(head_m=[(0, 90), (120, 20)]), partial))["search"] == "unknown"


@pytest.mark.parametrize("seed", range(1, 13))
@pytest.mark.parametrize("held", ["duty", "lift", "pump_flow"])
@pytest.mark.slow
def test_states_solved_together_are_those_of_the_sparse_solver(seed, held):
    keys = awkward_network(seed + (seed == 7) * 6)
    keys["pipes"][2] |= {"from": keys["pipes"][2]["to"], "to": keys["pipes"][2]["from"]}
    network = project_of(keys)._design.network
    sets = np.array([(1, 1), *combinations(range(7), 2)] * 5)
    values = np.geomspace(*((2e-3, 0.03) if held == "pump_flow" else (5, 200)), len(sets))
    states = Batches(network).states(sets, held, values)[0].each()
    for state, value in list(zip(states, values, strict=True))[::5]:
        circuit = Circuit(network, state.open_set)
        solve = {
            "duty": lambda _, c=circuit: design_state(c),
            "lift": circuit.with_lift,
            "pump_flow": circuit.with_pump_flow,
        }
        alone = solve[held](value)
        for name in ("heads_m", "pipe_losses_m", "jet_margins_m", "pump_head_m"):
            assert getattr(state, name) == pytest.approx(getattr(alone, name), abs=1e-4)
        for name in ("pipe_flows_m3s", "jet_flows_m3s", "pump_flow_m3s"):
            assert getattr(state, name) == pytest.approx(getattr(alone, name), abs=1e-5)


def test_blas_is_held_to_one_thread_and_then_given_back():
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    seen = set()
    with threadpool_limits(2, "blas"):
        solve_network(project_of(hydrant_network(1, 8))._design.network, lambda _: seen.update(threads()))
        assert (seen, threads()) == ({1}, {2})
