"""Networks with no main: every pipe leads from a tank to one hydrant."""

import json

import pytest

from pumpsel._http.answers import answer
from pumpsel._wording.wording import Wording
from tests.support.builders import nodes, saved_project, solved
from tests.support.buildings import SP, steel

# The code asks for 150 L/min at 30 mca. By Hazen-Williams, 20 m of 68.6 mm at C = 120 lose
# 10.65 × 20 × 0.0025^1.85 / (120^1.85 × 0.0686^4.87) = 0.216 m.
LEAST_LEVEL_M = pytest.approx(30.216, abs=0.01)
ONE_HYDRANT = {
    "format": 1,
    "building": {"code": SP, "occupancy": "I-1", "area_m2": 1800, "fire_load_mj_m2": 200},
    "tanks": [{"id": "R"}],
    "nodes": nodes(H=0),
    "pipes": [steel("R", "H", 20)],
    "outlets": [{"node": "H"}],
}


def test_the_command_gives_the_least_level_for_one_hydrant(cli, tmp_path):
    outcome = cli("solve", saved_project(ONE_HYDRANT, tmp_path / "one-hydrant.toml"), "--json")
    assert (outcome.status, outcome.json["tank_level_m"]) == (0, LEAST_LEVEL_M)


def test_so_does_the_http_route():
    status, body = answer(None, "solve", {"project": ONE_HYDRANT}, Wording())
    assert (status, json.loads(body)["tank_level_m"]) == (200, LEAST_LEVEL_M)


def test_a_tank_at_that_level_gives_the_codes_flow():
    solution = solved(ONE_HYDRANT, tanks=[{"id": "R", "level_m": 30.216, "top_level_m": 33}])
    assert solution.outlets["H"].flow_lpm == pytest.approx(150, abs=0.05)


def test_of_hydrants_with_a_pipe_each_the_highest_sets_the_level():
    solution = solved(
        ONE_HYDRANT,
        nodes=nodes(H=0, G=-5, F=-9),
        pipes=[steel("R", name, 20) for name in "HGF"],
        outlets=[{"node": name} for name in "HGF"],
    )
    assert solution.tank_level_m == LEAST_LEVEL_M
