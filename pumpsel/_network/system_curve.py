"""What a network asks of its pump at any flow."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.interpolate import PchipInterpolator

from pumpsel._base.arrays import Floats
from pumpsel._network.circuit import Circuit, State

_TOLERANCE_M = 1e-3
_MAX_REFINEMENTS = 10
_HIGHEST_HEAD_M = 2000.0
_FIRST_FLOW_RATIOS = (0.1, 0.3, 0.5, 0.7, 0.85, 1.0, 1.1, 1.25, 1.5)


class SystemCurve:
    """Head, NPSHa and lowest pressure against pump flow, for one set of open outlets.

    Ranking asks at thousands of flows, so these are solved at a few dozen and interpolated against the square
    of the flow, in which they are nearly straight. The duty is one of the points, and so is exact.
    """

    def __init__(self, duty: State) -> None:
        self.duty = duty

    def state_at(self, flow_m3s: float) -> State:
        """Solved, not interpolated."""
        return Circuit(self.duty.network, self.duty.open_set).with_pump_flow(
            max(flow_m3s, self._least_flow_m3s)
        )

    @property
    def static_head_m(self) -> float:
        return self.state_at(0.0).pump_head_m

    def head_m(self, flows_m3s: Floats) -> Floats:
        return self._read(0, flows_m3s)

    def npsha_m(self, flows_m3s: Floats) -> Floats:
        return self._read(1, flows_m3s) + self.duty.npsha_m

    def lowest_pressure_mca(self, flows_m3s: Floats) -> Floats:
        return self._read(2, flows_m3s)

    def _read(self, column: int, flows_m3s: Floats) -> Floats:
        spline = self._splines[column]
        squares = np.square(flows_m3s)
        first, last = spline.x[[0, -1]]
        values: Floats = spline(np.clip(squares, first, last)) + spline(last, 1) * np.maximum(
            squares - last, 0
        )
        return values

    @cached_property
    def _least_flow_m3s(self) -> float:
        """Just above the node demands that only the pump can feed; below that the network has no state."""
        starved = Circuit(self.duty.network, self.duty.open_set).with_lift(-_HIGHEST_HEAD_M)
        return starved.pump_flow_m3s + max(1e-5 * self.duty.pump_flow_m3s, 2e-8)

    def _row(self, state: State) -> tuple[float, float, float]:
        suction_m = state.head_at_m(self._suction) - self.duty.head_at_m(self._suction)
        return state.pump_head_m, suction_m, float(np.nanmin(state.pressures_mca, initial=_HIGHEST_HEAD_M))

    @property
    def _suction(self) -> str:
        assert self.duty.network.pump
        return self.duty.network.pump.start

    @cached_property
    def _splines(self) -> list[PchipInterpolator]:
        circuit = Circuit(self.duty.network, self.duty.open_set)
        least_m3s, duty_m3s = self._least_flow_m3s, self.duty.pump_flow_m3s
        # A set that another tank serves alone has no duty flow to scale by.
        span_m3s = duty_m3s - least_m3s if duty_m3s > least_m3s else 1e-3
        flows_m3s = [least_m3s + ratio * span_m3s for ratio in (0, *_FIRST_FLOW_RATIOS)]
        rows = {flow: self._row(circuit.with_pump_flow(flow)) for flow in flows_m3s}
        flow = flows_m3s[-1]
        while rows[flow][0] < _HIGHEST_HEAD_M and flow < 1000 * flows_m3s[-1]:
            flow *= 1.6
            rows[flow] = self._row(circuit.with_pump_flow(flow))

        def fitted() -> list[PchipInterpolator]:
            flows = sorted(rows)
            return [
                PchipInterpolator(np.square(flows), column) for column in np.array([rows[f] for f in flows]).T
            ]

        doubtful = set(rows)
        for _ in range(_MAX_REFINEMENTS):
            flows, splines = sorted(rows), fitted()
            middles = [(a + b) / 2 for a, b in pairwise(flows) if a in doubtful or b in doubtful]
            rows.update({middle: self._row(circuit.with_pump_flow(middle)) for middle in middles})
            doubtful = {
                middle
                for middle in middles
                for spline, solved in zip(splines, rows[middle], strict=True)
                if abs(spline(middle**2) - solved) > _TOLERANCE_M + 2e-5 * abs(solved)
            }
            if not doubtful:
                break
        return fitted()
