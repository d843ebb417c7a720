"""Sets are discarded by bounds. These hold every set's solved figures, so the choice is that of solving them all."""

import os

import numpy as np
import pytest

from pumpsel._network import governing
from pumpsel._network.bounds import Bounds, has_bounds
from pumpsel._network.circuit import Circuit
from pumpsel._network.governing import governing_sets
from pumpsel._network.samples import LIFT, PUMP_FLOW, sample_of
from pumpsel._network.screening import contending_duties, may_lead
from pumpsel._network.solution import solve_network
from pumpsel._network.trials import Extremes, extremes_of, on_trials
from tests.support.builders import pipe, project_of
from tests.support.random_networks import hydrant_network

SEEDS = range(int(os.environ.get("PUMPSEL_TEST_SEEDS", 12)))


def varied_network(seed, hydrants):
    """With hoses, a double hydrant and a check valve; by turns tall, narrow, under a tank and with minor losses."""
    random = np.random.default_rng(seed)
    keys = hydrant_network(seed, hydrants, loops=seed % 5, simultaneous=3, varied=seed % 2)
    for node in keys["nodes"]:
        node["elevation_m"] *= (1, 5, 0.1)[seed % 3]
    for one in keys["pipes"]:
        one["diameter_mm"] *= (1, 0.6)[seed // 2 % 2]
        one["k"] = float(random.uniform(0, 12)) * (seed // 4 % 2)
    for outlet in keys["outlets"][::2]:
        outlet |= {"hose_length_m": 30, "hose_diameter_mm": 38}
    keys["outlets"][1]["count"] = 2
    keys["outlets"][3] = {"node": "H3", "k_factor": 30}
    keys["pipes"][-1]["check_valve"] = True
    keys["tanks"][0]["level_m"] = 34.0 if seed % 6 == 0 else 1.0
    return keys


def solution_of(keys):
    return solve_network(project_of(keys)._design.network)


def assert_under(values, ceilings):
    """But for the solver's own error. Most sets must have bounds."""
    errors = 2e-5 * np.abs(values).max(axis=-1, keepdims=True) + 1e-7
    assert not (values > ceilings + errors).any()
    assert np.isfinite(ceilings).mean() > 0.5


@pytest.mark.parametrize("seed", SEEDS)
def test_every_sets_duty_lies_within_its_bounds(seed):
    search = solution_of(varied_network(seed, 12)).search
    duties = search.sample(search.sets, None).figures[[LIFT, PUMP_FLOW]]
    for rounds in (1, 10):
        least, most = Bounds(search, np.arange(len(search.sets))).duties(rounds)
        assert_under(duties, most)
        assert_under(-duties, -least)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_set_passes_its_ceilings_at_any_lift_or_on_any_trial_curve(seed):
    solution = solution_of(varied_network(seed, 12))
    search, lifts_m = solution.search, solution.worst.pump_head_m * np.array([0.3, 0.8, 1.02, 1.4, 3.0])
    bounds = Bounds(search, np.arange(len(search.sets)))
    ceilings = np.stack([bounds.ceilings(lift_m) for lift_m in lifts_m.tolist()], axis=1)
    values = np.stack([extremes_of(search, search.sample(search.sets, m).figures) for m in lifts_m], axis=1)
    values[Extremes._fields.index("top_velocity")] *= values[0] > 0  # in still water it is the solver's error
    assert_under(values, ceilings)
    assert_under(*(on_trials(ladder, lifts_m, solution.worst) for ladder in (values, ceilings)))


@pytest.mark.parametrize("seed", [1, 6, 7])
def test_the_sparse_solver_keeps_under_the_ceilings_too(seed):
    search = solution_of(varied_network(seed, 8)).search
    rows, lift_m = np.arange(0, len(search.sets), 3), 2 * search.lift_m
    states = (Circuit(search.network, tuple(one)).with_lift(lift_m) for one in search.sets[rows].tolist())
    values = np.array(extremes_of(search, sample_of(search.network, states).figures))
    assert_under(values, np.array(Bounds(search, rows).ceilings(lift_m)))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_the_same_sets_govern_as_when_none_is_discarded(seed, monkeypatch):
    solution = solution_of(varied_network(100 + seed, 42 if seed == 1 else 20))
    assert has_bounds(solution.search)
    assert len(solution.search.sets) > governing.MOST_UNSCREENED
    screened = governing_sets(solution.search, solution.worst)
    monkeypatch.setattr(governing, "MOST_UNSCREENED", 10**9)
    assert screened == governing_sets(solution.search, solution.worst)


def test_the_bounds_discard_nine_sets_in_ten_of_an_ordinary_network():
    solution = solution_of(hydrant_network(1, 30, loops=3, simultaneous=3))
    search, lifts_m = solution.search, solution.worst.pump_head_m * np.array([0.5, 1, 1.4, 3])
    assert len(contending_duties(search)) < len(search.sets) / 10
    assert len(may_lead(search, solution.worst, lifts_m, lambda _: None)) < len(search.sets) / 10


@pytest.mark.parametrize(
    "change",
    [
        lambda keys: (
            keys["tanks"].append({"id": "T", "level_m": 30}),
            keys["pipes"].append(pipe("T", "M3", 90, 50)),
        ),
        lambda keys: keys["pipes"].append(pipe("S", "P", 2, 63, check_valve=True)),
        lambda keys: keys["nodes"][4].update(demand_lpm=30),
        lambda keys: keys["pipes"][1].update(reduces_to_mca=70),
        lambda keys: keys.update(
            friction="darcy-weisbach", pipes=[p | {"roughness_mm": 0.1} for p in keys["pipes"]]
        ),
        lambda keys: keys["outlets"].append({"node": "S", "k_factor": 20}),
    ],
    ids=["second tank", "by-pass", "demand", "reducing valve", "darcy-weisbach", "outlet before the pump"],
)
def test_a_network_that_the_proof_does_not_cover_has_no_bounds(change):
    keys = hydrant_network(1, 6, loops=1)
    assert has_bounds(solution_of(keys).search)
    change(keys)
    assert not has_bounds(solution_of(keys).search)
