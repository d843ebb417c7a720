from itertools import combinations

import numpy as np
import pytest
from matplotlib.path import Path

from pumpsel import PumpselError
from pumpsel._network.layout import lay_out
from pumpsel._project.templates import TEMPLATES
from pumpsel._views.network.isometric import ON_PAPER, isometric
from pumpsel._wording.wording import Wording
from tests.support.builders import solved
from tests.support.files import example_keys
from tests.support.random_networks import hard_network, hydrant_network


def without_positions(keys):
    return keys | {"nodes": [{"id": n["id"], "elevation_m": n["elevation_m"]} for n in keys["nodes"]]}


@pytest.mark.parametrize(
    "keys", [hydrant_network(1, 15, loops=3), *map(hard_network, range(12)), example_keys("port")]
)
def test_each_node_has_its_own_place_and_each_pipe_joins_its_two(keys):
    layout = lay_out(solved(keys)._study.worst)
    assert len(set(layout.points.values())) == len(keys["nodes"]) + len(keys["tanks"])
    for pipe, route in zip(keys["pipes"], layout.routes, strict=False):
        assert np.allclose(route[[0, -1]], [layout.points[pipe["from"]], layout.points[pipe["to"]]])


@pytest.mark.parametrize("prepared", [without_positions, dict])
@pytest.mark.parametrize("count", [3, 4, 7, 8, 20])
def test_a_ring_is_an_open_loop_along_the_isometric_axes(count, prepared):
    keys = prepared(TEMPLATES["ring"](count))
    routes = lay_out(solved(keys)._study.worst).routes
    ring = [
        route
        for pipe, route in zip(keys["pipes"], routes, strict=False)
        if pipe["from"][0] == pipe["to"][0] == "N"
    ]
    outline = np.vstack([route[:-1] for route in ring])
    steps = np.roll(outline, -1, axis=0) - outline
    assert set(np.degrees(np.arctan2(steps[:, 1], steps[:, 0])).round() % 180) == {30, 150}
    assert Path(outline).contains_point(outline.mean(axis=0))
    for one, other in combinations(range(len(ring)), 2):
        assert other - one in (1, len(ring) - 1) or not Path(ring[one]).intersects_path(
            Path(ring[other]), filled=False
        )


def test_given_positions_are_followed_and_a_riser_stands_upright():
    points = lay_out(solved(TEMPLATES["riser"](4))._study.worst).points
    assert len({points[f"N{floor}"][0] for floor in (1, 2, 3, 4)}) == 1
    assert points["N4"][1] > points["N1"][1]
    keys = TEMPLATES["main"](3)
    for node in keys["nodes"]:
        node["x_m"] *= -1
    points = lay_out(solved(keys)._study.worst).points
    assert points["N3"][0] < points["N1"][0] < points["B"][0]
    del keys["nodes"][0]["y_m"]
    with pytest.raises(PumpselError, match="x_m: needs “y_m”"):
        solved(keys)


def test_it_gives_lengths_sizes_and_elevations_and_marks_what_is_open_or_fails():
    keys = TEMPLATES["main"](3)
    keys["pipes"][2] |= {"dn": 32, "orifice_mm": 25}
    study = solved(keys)._study
    drawn = isometric(study.worst, study.findings, "velocity", Wording.customary("pt"), ON_PAPER)
    traces, layout = {trace.style: trace for trace in drawn.panels[0].traces}, lay_out(study.worst)
    assert {"(3) 30 m DN32 ø35,7", "(5) 2,5 m DN65 ø68,6"} <= {
        " ".join(label.split()) for label in traces["tag"].labels
    }
    assert "H3 (1,2 m)" in traces["name"].labels
    assert list(traces["open"].x) == [layout.points[name][0] for name in ("H2", "H3")]
    assert (list(traces["alarm"].x[:2]), len(traces["plate"].x)) == (list(layout.routes[2][:, 0]), 1)
