"""The flows at which a system curve is solved."""

from dataclasses import replace

import numpy as np
import pytest

from pumpsel._network.batches import Batches
from pumpsel._network.curve_points import CurvePoints
from tests.support.builders import nodes, pipe, solved


def test_a_duty_flow_that_is_only_a_rounding_error_gives_a_whole_curve():
    """A second tank serves the outlet alone, so the pump's duty is the least flow that can be solved for."""
    keys = {
        "tanks": [{"id": "R", "level_m": 0}, {"id": "U", "level_m": 45}],
        "pump": {"from": "R", "to": "H"},
        "nodes": nodes(H=0),
        "pipes": [pipe("U", "H", 100, 50, check_valve=True)],
        "outlets": [{"node": "H", "min_flow_lpm": 150, "min_pressure_mca": 30}],
    }
    least_m3s = np.array([2e-8])
    duty = replace(solved(keys)._study.worst, pump_flow_m3s=np.nextafter(least_m3s[0], 1))
    points = CurvePoints(Batches(duty.network), [duty], least_m3s, is_by_head=False)
    # Once the pump has shut the tank's check valve, it feeds the jet alone: 300 L/min take four times 30 mca.
    head_m = np.interp(0.005**2, points.flows_m3s**2, points.states.pump_head_m)
    assert head_m == pytest.approx(120, abs=0.01)
