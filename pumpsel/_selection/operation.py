"""How each pump runs on one system curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpsel._base.arrays import Floats, Indices
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.power import PowerBasis, hydraulic_power_w
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.crossing import Crossings, find_crossings
from pumpsel._selection.demand import Demand

POWER_BASES: tuple[PowerBasis, ...] = ("curve", "input", "nameplate", "estimate")


@dataclass(frozen=True, eq=False)
class Operation:
    """One value for each pump, at its operating point; NaN where it is not known."""

    fleet: Fleet
    demand: Demand
    criteria: Criteria
    crossings: Crossings
    heads_at_duty_m: Floats
    flows_m3s: Floats
    heads_m: Floats
    efficiencies: Floats
    hydraulic_w: Floats
    shaft_w: Floats
    input_w: Floats
    power_w: Floats  # on the best basis that the pump has
    power_bases: Indices  # positions in POWER_BASES
    npsha_m: Floats
    npshr_m: Floats
    every_demand: Sequence["Operation"]  # this one among them, the first demand's first

    @cached_property
    def alone(self) -> "Operation":
        """One of several pumps, running by itself on the same system."""
        return _on_one(self.fleet.alone, self.demand, self.criteria, self.every_demand)


def electrical_w(published_w: Floats, shaft_w: Floats, criteria: Criteria) -> Floats:
    efficiency_pct = criteria._motor_efficiency_pct
    return (
        np.where(np.isnan(published_w), shaft_w * 100 / efficiency_pct, published_w)
        if efficiency_pct
        else published_w
    )


def operate(fleet: Fleet, demands: Sequence[Demand], criteria: Criteria) -> list[Operation]:
    runs: list[Operation] = []
    runs += [_on_one(fleet, demand, criteria, runs) for demand in demands]
    return runs


def _on_one(fleet: Fleet, demand: Demand, criteria: Criteria, every_demand: Sequence[Operation]) -> Operation:
    crossings = find_crossings(fleet.head_m, demand)
    flows_m3s = crossings.flows_m3s
    heads_m = fleet.head_m.at(flows_m3s)
    hydraulic_w = hydraulic_power_w(flows_m3s, heads_m)
    shaft_w, efficiencies = fleet.shaft_and_efficiency(flows_m3s)
    input_w = fleet.input_w.at(flows_m3s)
    by_basis_w = np.stack(
        [shaft_w, input_w, fleet.motors_w, hydraulic_w * 100 / criteria.estimate_efficiency_pct]
    )
    bases = np.isfinite(by_basis_w).argmax(axis=0)
    return Operation(
        fleet,
        demand,
        criteria,
        crossings,
        heads_at_duty_m=fleet.head_m.at(demand.flow_m3s),
        flows_m3s=flows_m3s,
        heads_m=heads_m,
        efficiencies=efficiencies,
        hydraulic_w=hydraulic_w,
        shaft_w=shaft_w,
        input_w=electrical_w(input_w, shaft_w, criteria),
        power_w=by_basis_w[bases, np.arange(len(fleet))],
        power_bases=bases,
        npsha_m=demand.npsha_at(flows_m3s),
        npshr_m=fleet.npshr_m.at(flows_m3s),
        every_demand=every_demand,
    )
