"""What a system asks of its pump beyond the duty that was solved for.

A duty is set by the outlets or by a wanted flow. A draw-off or a high point may need more head than that, and a pump
is sized, trimmed and slowed for whichever needs the most.
"""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import Message
from pumpsel._selection.demand import Demand
from pumpsel._selection.readings import NO_PRESSURE_M, WHOLE_DEMAND, Reading


def further_duties(demand: Demand) -> list[Demand]:
    """Return the duties that serve each draw-off and clear the high point, where the demand's own does not."""
    readings = demand.readings
    duties = [
        _reaching(demand, readings.lowest_draw_off_pressure, -NO_PRESSURE_M, 0.0),
        _reaching(demand, readings.least_demand_share, WHOLE_DEMAND, (1 + WHOLE_DEMAND) / 2),
        _over_the_high_point(demand),
    ]
    return [duty for duty in duties if duty is not None]


def _reaching(demand: Demand, reading: Reading | None, least: float, aim: float) -> Demand | None:
    """Where a reading is under `least` at the duty, return the point on the same curve at which it reaches `aim`."""
    if reading is None:
        return None

    def value(flow_m3s: float) -> float:
        return float(reading.value_at(np.array([flow_m3s]))[0])

    if not value(demand.flow_m3s) < least:
        return None
    higher_m3s = reading.flows_m3s[reading.flows_m3s > demand.flow_m3s]
    enough_m3s = higher_m3s[reading.value_at(higher_m3s) >= aim]
    if not enough_m3s.size:
        return None
    flow_m3s = brentq(lambda flow: value(flow) - aim, demand.flow_m3s, enough_m3s[0], xtol=1e-15, rtol=1e-13)
    place = reading.place_at(np.array([demand.flow_m3s]))[0]
    return replace(
        demand,
        flow_m3s=flow_m3s,
        head_m=float(demand.head_at(np.array([flow_m3s]))[0]),
        purpose=Message("To serve {node}", node=place),
    )


def _over_the_high_point(demand: Demand) -> Demand | None:
    """Return the duty with no help from a siphon: the pump also makes up the vacuum that a full pipe would draw."""
    top, lowest = demand.readings.high_point, demand.readings.lowest_delivery_pressure
    if top is None or lowest is None:
        return None

    def vacuum_m(flows_m3s: Floats) -> Floats:
        return np.maximum(-lowest.value_at(flows_m3s), 0.0)

    at_the_duty_m = float(vacuum_m(np.array([demand.flow_m3s]))[0])
    if not at_the_duty_m > NO_PRESSURE_M:
        return None
    at_the_duty_m3s, taps = np.array([demand.flow_m3s]), demand.readings.lowest_draw_off_pressure
    place = lowest.place_at(at_the_duty_m3s)[0]
    if taps and place == taps.place_at(at_the_duty_m3s)[0]:
        return None  # the vacuum is a dry tap's, which has a duty of its own
    return replace(
        demand,
        head_m=demand.head_m + at_the_duty_m,
        head_at=lambda flows_m3s: demand.head_at(flows_m3s) + vacuum_m(flows_m3s),
        is_only_advised=True,
        purpose=Message("To pass {node} with no vacuum", node=place),
    )
