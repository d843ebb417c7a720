"""A verdict against every set of outlets at every level, each solved on its own."""

import os
from itertools import combinations, product

import numpy as np
import pytest

from pumpsel import Criteria
from pumpsel._base.findings import STATUSES_BY_GRAVITY
from pumpsel._network import governing
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import design_state
from pumpsel._network.system_curve import SystemCurve
from pumpsel._pumps.fleet import Fleet
from pumpsel._selection.assessment import Assessment
from pumpsel._selection.network_demands import network_demands
from pumpsel._selection.system import System
from tests.support.builders import project_of, pump_of, solved
from tests.support.random_networks import hydrant_network

EVERYDAY_SEEDS = 4
SEEDS = range(int(os.environ.get("PUMPSEL_TEST_SEEDS", EVERYDAY_SEEDS)))
PUMPS = 400


def network(seed):
    """Tall, with outlets of several sizes; by turns under a fire code, with a top level, and with three jets."""
    random = np.random.default_rng(seed)
    keys = hydrant_network(
        seed, hydrants=6, loops=seed % 3, simultaneous=3 if seed % 4 == 2 else 2, varied=True
    )
    for node in keys["nodes"]:
        node["elevation_m"] *= 1 + seed % 4
    for outlet in keys["outlets"]:
        outlet |= {
            "min_flow_lpm": int(random.choice([150, 200, 320, 400])),
            "k_factor": float(random.uniform(50, 75)),
        }
        outlet["min_pressure_mca"] = 10
    keys["tanks"][0] |= {"level_m": -1.0} | ({"top_level_m": 5.0} if seed % 3 == 1 else {})
    if seed % 2:
        limits = {
            "max_unbrigaded_pressure_mca": 75,
            "max_pressure_ratio": 14,
            "max_velocity_ms": 4.5 + seed % 5,
        }
        keys["building"] = {
            "code": "MG-IT17-2022",
            "occupancy": "C-1",
            "area_m2": 900,
            "brigade": False,
            "overrides": limits,
        }
    return keys


def pumps(seed, duty):
    """Flat to steep, some drooping, and some published only in part."""
    random, made = np.random.default_rng(seed), []
    for number in range(PUMPS):
        through_m3h, through_m = (
            duty.flow_m3h * random.uniform(0.9, 2.8),
            duty.head_m * random.uniform(0.9, 1.3),
        )
        fall, droop = random.choice([0.03, 0.15, 0.4, 0.9]), random.choice([0, 0, 0.3])
        shares = np.linspace(random.choice([0, 0, 0.15, 0.35]), random.uniform(1.05, 1.5), 7)
        heads_m = through_m * (1 + fall * (1 - shares**2) - droop * (1 - shares) ** 2)
        flows_m3h, peak_kw = shares * through_m3h, through_m3h * through_m / 230
        made.append(
            pump_of(
                f"P{number}",
                head_m=list(zip(flows_m3h, np.maximum(heads_m, 1), strict=True)),
                shaft_kw=list(zip(flows_m3h, peak_kw * (0.5 + 0.5 * shares), strict=True)),
                npshr_m=list(zip(flows_m3h, 1 + random.uniform(1, 7) * shares**2, strict=True)),
                motor_rating=peak_kw * random.uniform(1, 1.6),
                motor_unit="kW",
                speed_rpm=3500,
            )
        )
    return Fleet.of(made)


def every_case(keys, study):
    jets, tank = keys["simultaneous"], keys["tanks"][0]
    curves = [SystemCurve(study.worst)]
    levels_m = {tank["level_m"], tank.get("top_level_m", tank["level_m"])}
    for level_m, count in product(levels_m, range(1, jets + 1)):
        alone = project_of(keys | {"tanks": [{"id": "R", "level_m": level_m}]})._design.network_by_code
        curves += [
            SystemCurve(design_state(Circuit(alone, found))) for found in combinations(range(6), count)
        ]
    asked = study.system()
    return System(network_demands(curves, jets), asked.service, asked.aged, asked.checks)


def gravest_by_code(assessment):
    """A limit is one thing, whether it is passed in flow or at shut-off."""
    found = {}
    for (check, _), gravities in assessment.gravities_by_check().items():
        code = check.removesuffix("_at_shut_off")
        found[code] = np.maximum(found.get(code, 0), gravities)
    return found


@pytest.mark.parametrize("seed", SEEDS)
def test_no_set_or_level_contradicts_a_verdict_or_a_check_that_passed(seed, monkeypatch):
    monkeypatch.setattr(governing, "MOST_ON_THE_FINE_LADDER", 12 if seed % 2 else 200)
    monkeypatch.setattr(governing, "FEW_SETS", 2)
    keys = network(seed)
    solution = solved(keys)
    fleet, study = pumps(seed, solution.duty), solution._study
    ours, brute = (
        Assessment(fleet, asked, Criteria()) for asked in (study.system(), every_case(keys, study))
    )
    fails = ours.gravities == STATUSES_BY_GRAVITY.index("fail")
    assert 0 < fails.sum() < PUMPS or seed >= EVERYDAY_SEEDS
    assert len(ours.runs) < len(brute.runs)
    assert np.flatnonzero(fails != (brute.gravities == STATUSES_BY_GRAVITY.index("fail"))).tolist() == []
    by_brute = gravest_by_code(brute)
    contradicted = {
        code: np.flatnonzero(~fails & (gravities == 0) & (by_brute[code] > 0)).tolist()
        for code, gravities in gravest_by_code(ours).items()
    }
    assert {code: found for code, found in contradicted.items() if found} == {}
