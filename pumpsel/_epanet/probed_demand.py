"""The points that the worker found on a model's system curve, as a demand on a pump."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.units import M3H
from pumpsel._epanet.checks import StrainedLinks
from pumpsel._epanet.faults import PressureDriven
from pumpsel._network.high_points import highest_crest
from pumpsel._selection.demand import Demand
from pumpsel._selection.readings import HighPoint, Reading, Readings

_SAME_FLOW = 3e-4  # the engine's own tolerance is a third of it
_LEAN = 1e-4  # of the duty flow for each duty head, so that a flow tells a head where the curve is upright
_LEAST_POINTS = 4
_NO_CURVE = Message("EPANET could not balance the model at other flows, so there is no system curve")

Lowest = Mapping[str, tuple[float, str]]
"""For each group of watched nodes, its lowest pressure and where that is."""


class ProbedCurve:
    """A model's system curve through a duty.

    The duty's head is the least that gives its flow. Where any head gives it, it is that of the model's own pump.
    """

    def __init__(self, answer: dict[str, Any], flow_m3s: float) -> None:
        points = answer["curve"]
        if len(points) < _LEAST_POINTS:
            raise PumpselError(_NO_CURVE)
        self._answer, self._flow_m3s = answer, flow_m3s
        flows_m3s, heads_m, self._suction_heads_m = np.array([point["point"] for point in points]).T
        flows_m3s = np.where(np.abs(flows_m3s / flow_m3s - 1) < _SAME_FLOW, flow_m3s, flows_m3s)
        self._flows_m3s = flows_m3s = np.maximum.accumulate(flows_m3s)
        self._is_fixed = bool(flows_m3s[0] >= flow_m3s)
        is_its_own_flow = abs(answer["present"][0] / flow_m3s - 1) <= _SAME_FLOW
        if flow_m3s > flows_m3s[-1] and (is_its_own_flow or answer["duty"]):  # the model does take that flow
            raise PumpselError(_NO_CURVE)
        if not flows_m3s[0] <= flow_m3s <= flows_m3s[-1] or (self._is_fixed and not is_its_own_flow):
            raise PumpselError(_out_of_reach(flows_m3s, flow_m3s))
        head_m, duty_point = self._duty(heads_m)
        if head_m <= 0:
            raise PumpselError(
                Message("this network does its job by gravity, so there is no duty to choose a pump for")
            )
        self._head_m = head_m

        # The engine's tolerance can leave a dip, and the duty itself must not move.
        heads_m = np.where(flows_m3s < flow_m3s, np.minimum(heads_m, head_m), heads_m)
        heads_m = np.maximum.accumulate(np.where(flows_m3s > flow_m3s, np.maximum(heads_m, head_m), heads_m))
        leant_m3s = flows_m3s * (1 + _LEAN * (heads_m - head_m) / max(head_m, 10))
        self._squares, kept = np.unique(np.append(leant_m3s, flow_m3s) ** 2, return_index=True)
        self._heads_m = np.append(heads_m, head_m)[kept]
        if duty_point:
            points, leant_m3s = [duty_point, *points], np.append(flow_m3s, leant_m3s)
        self._read_at_m3s, kept = np.unique(leant_m3s, return_index=True)
        self._points = [points[index] for index in kept]

    def _duty(self, heads_m: Floats) -> tuple[float, dict[str, Any] | None]:
        """Return the duty's head, and the worker's own point there if that is the one taken."""
        if self._is_fixed:
            return self._answer["present"][1], None
        at_the_flow_m = heads_m[self._flows_m3s == self._flow_m3s]
        is_upright = at_the_flow_m.size > 1 and np.ptp(at_the_flow_m) > 0.01 * max(abs(at_the_flow_m[0]), 10)
        if self._answer["duty"] and not is_upright:
            return self._answer["duty"]["point"][1], self._answer["duty"]
        if at_the_flow_m.size:
            return float(at_the_flow_m[0]), None
        return float(np.interp(self._flow_m3s**2, self._flows_m3s**2, heads_m)), None

    def _head_at(self, flows_m3s: Floats) -> Floats:
        squares, heads_m = self._squares, self._heads_m
        last_slope = (heads_m[-1] - heads_m[-2]) / (squares[-1] - squares[-2])
        past_the_end = np.maximum(flows_m3s**2 - squares[-1], 0)
        values: Floats = np.interp(flows_m3s**2, squares, heads_m) + last_slope * past_the_end
        return values

    def demand(self, axis_m: float | None, boiling_margin_m: float) -> Demand:
        """Return it as a demand on a pump at this elevation. With none, NPSHa is not known."""
        squares, first = np.unique(self._flows_m3s**2, return_index=True)
        above_m = math.nan if axis_m is None else boiling_margin_m - axis_m

        def npsha_at(flows_m3s: Floats) -> Floats:
            values: Floats = np.interp(flows_m3s**2, squares, self._suction_heads_m[first]) + above_m
            return np.where(np.isnan(flows_m3s), np.nan, values)

        figures = self._answer["pressure_driven"]
        return Demand(
            self._flow_m3s,
            self._head_m,
            self._head_at,
            npsha_at,
            suction_lift_m=None if axis_m is None else float(axis_m - self._suction_heads_m[0]),
            is_fixed_flow=self._is_fixed,
            readings=readings_of(
                self._read_at_m3s,
                [point["lowest"] for point in self._points],
                PressureDriven(*figures) if figures else None,
                self._high_point(),
            ),
        )

    def _high_point(self) -> HighPoint | None:
        delivery = self._answer["delivery"]
        if delivery is None:
            return None
        heights_m = delivery["heights_m"]
        crest = highest_crest(delivery["start"], delivery["steps"], heights_m, delivery["ends"])
        # As in a project, a tank past the pump that stands above the crest keeps the line full by itself.
        if crest is None or any(heights_m[tank] >= heights_m[crest] for tank in delivery["tanks"]):
            return None
        fill_head_m = float(heights_m[crest] - self._suction_heads_m[0])
        return HighPoint(crest, fill_head_m) if fill_head_m > 0 else None

    def strained_links(self) -> list[StrainedLinks]:
        """Return a check for each kind of link that EPANET warns of anywhere along the curve."""
        strained = [point["strained"] for point in self._points]
        kinds = sorted({kind for links in strained for kind in links})
        return [
            StrainedLinks(kind, self._read_at_m3s, [links.get(kind, ()) for links in strained])
            for kind in kinds
        ]


def readings_of(
    flows_m3s: Floats,
    lowest: Sequence[Lowest],
    pressure_driven: PressureDriven | None,
    high_point: HighPoint | None,
) -> Readings:
    """Return the readings that go through the lowest pressures at these flows, and are level past them."""
    draw_offs = _reading(flows_m3s, lowest, "draw_off")
    shares = None
    if draw_offs and pressure_driven:
        # A model has one required pressure, so the least share is where the pressure is lowest.
        shares = Reading(
            lambda at_m3s: pressure_driven.share_at(draw_offs.value_at(at_m3s)),
            draw_offs.flows_m3s,
            draw_offs.places,
        )
    return Readings(
        lowest_pressure=_reading(flows_m3s, lowest, "junction"),
        lowest_delivery_pressure=_reading(flows_m3s, lowest, "delivery"),
        lowest_draw_off_pressure=draw_offs,
        lowest_outlet_pressure=_reading(flows_m3s, lowest, "outlet"),
        least_demand_share=shares,
        high_point=high_point,
    )


def _reading(flows_m3s: Floats, lowest: Sequence[Lowest], group: str) -> Reading | None:
    rows = [row for row, groups in enumerate(lowest) if group in groups]
    if not rows:
        return None
    pressures_m = [lowest[row][group][0] for row in rows]
    squares = flows_m3s[rows] ** 2

    def value_at(at_m3s: Floats) -> Floats:
        return np.where(np.isnan(at_m3s), np.nan, np.interp(at_m3s**2, squares, pressures_m))

    return Reading(value_at, flows_m3s[rows], [lowest[row][group][1] for row in rows])


def _out_of_reach(flows_m3s: Floats, flow_m3s: float) -> Message:
    # At a great head the engine's valves leak a little.
    least_m3s, most_m3s = float(flows_m3s[0]), float(flows_m3s[flows_m3s > 0.998 * flows_m3s[-1]][0])
    if most_m3s < (1 + 2 * _SAME_FLOW) * least_m3s:
        return Message(
            "the pump feeds only fixed demands, of {flow} m³/h at this time; its duty is then the model's "
            "own, with it on",
            flow=round(most_m3s / M3H, 2),
        )
    if flow_m3s > most_m3s:
        return Message(
            "the model's valves and demands take at most {flow} m³/h from this pump",
            flow=round(most_m3s / M3H, 2),
        )
    return Message(
        "the model's fixed demands take at least {flow} m³/h from this pump", flow=round(least_m3s / M3H, 2)
    )
