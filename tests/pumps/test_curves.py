import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import PchipInterpolator

from pumpsel._pumps.curves import Curves
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.power import standard_motor_w
from pumpsel._pumps.pump import Points
from tests.support.builders import EFFICIENCY, pump_a

points = st.dictionaries(st.integers(0, 3000), st.integers(0, 1500), min_size=2, max_size=12).map(
    lambda pairs: Points(
        tuple(flow / 10 for flow in sorted(pairs)), tuple(pairs[flow] / 10 for flow in sorted(pairs))
    )
)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.none() | points, min_size=1, max_size=6))
def test_curves_are_scipys_never_overshoot_and_are_never_extrapolated(published):
    curves = Curves.through(published)
    for index, curve in enumerate(published):

        def at(flows_m3h, index=index):
            return curves.at(np.ravel(flows_m3h) / 3600, np.full(np.size(flows_m3h), index))

        if curve is None:
            assert np.isnan(at([0.0, 10.0])).all()
            continue
        flows, values = map(np.array, curve)
        between = np.linspace(flows[:-1], flows[1:], 9)
        ours = at(between).reshape(between.shape)
        assert ours == pytest.approx(PchipInterpolator(flows, values)(between), abs=1e-4)
        assert at(flows) == pytest.approx(values, abs=1e-8)
        assert (ours <= np.maximum(values[:-1], values[1:]) + 1e-8).all()
        assert (ours >= np.minimum(values[:-1], values[1:]) - 1e-8).all()
        assert np.isnan(at([flows[0] - 0.001, flows[-1] + 0.001])).all()


def test_power_from_efficiency_and_the_reverse():
    fleet = Fleet.of(
        [
            pump_a(efficiency_pct=EFFICIENCY),
            pump_a(shaft_kw=[(10, 7), (20, 7.831), (30, 9)]),
        ]
    )
    shaft_w, efficiency = fleet.shaft_and_efficiency(np.array([0.02, 0.02]))
    assert shaft_w == pytest.approx(9789 * 0.02 * 30 / 0.75, abs=1)
    assert efficiency == pytest.approx(0.75, abs=1e-3)


def test_the_best_efficiency_point_of_a_constant_power_is_where_flow_times_head_peaks():
    fleet = Fleet.of([pump_a(shaft_kw=[(0, 9), (30, 9)]), pump_a()])
    assert fleet.best_efficiency_flows_m3s * 1000 == pytest.approx(
        [(40 / 0.075) ** 0.5, np.nan], abs=0.1, nan_ok=True
    )


@pytest.mark.parametrize(
    ("shaft_cv", "peak_cv", "motor_cv"),
    [
        (1.2, 1.2, 2),
        (3.8, 3.8, 5),
        (6.2, 6.2, 7.5),
        (6.2, 8, 10),
        (17, 17, 20),
        (46, 46, 60),
        (480, 480, np.nan),
    ],
)
def test_the_standard_motor_has_the_customary_margin_and_covers_the_curve(shaft_cv, peak_cv, motor_cv):
    cv = 735.49875
    assert standard_motor_w(np.array([shaft_cv * cv]), np.array([peak_cv * cv])) / cv == pytest.approx(
        [motor_cv], nan_ok=True
    )
