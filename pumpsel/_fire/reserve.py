"""The fire reserve, and the height of the domestic draw-off that keeps it in a shared tank."""

from dataclasses import dataclass

from pumpsel._base.units import LPM
from pumpsel._fire.requirements import Requirements
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import lift_m
from pumpsel._network.solution import NetworkSolution


@dataclass(frozen=True)
class Reserve:
    required_m3: float
    provided_m3: float | None  # None: the designer has not said
    least_draw_off_m: float | None
    # Where it comes from a flow and a time:
    minutes: float | None = None
    flow_m3s: float | None = None

    @property
    def kept_m3(self) -> float:
        return self.required_m3 if self.provided_m3 is None else self.provided_m3


def reserve_for(needs: Requirements, solution: NetworkSolution) -> Reserve:
    building, required_m3 = needs.building, needs.value("reserve_m3")
    minutes, flow_m3s = needs.value("reserve_minutes"), None
    if minutes is not None:
        beyond = max(building.hydrants - (needs.value("extra_minutes_beyond") or 0), 0)
        minutes += (needs.value("extra_minutes") or 0) * beyond
    if required_m3 is None:
        flow_m3s = _reserve_flow_m3s(needs, solution)
        required_m3 = flow_m3s * 60 * (minutes or 0.0)
    required_m3 = max(required_m3, needs.value("min_reserve_m3") or 0.0)
    area_m2 = building.tank_area_m2
    stated_m3 = [
        building.reserve_m3,
        area_m2 * building.draw_off_m if area_m2 and building.draw_off_m is not None else None,
    ]
    provided_m3 = min((volume for volume in stated_m3 if volume is not None), default=None)
    return Reserve(required_m3, provided_m3, required_m3 / area_m2 if area_m2 else None, minutes, flow_m3s)


def _reserve_flow_m3s(needs: Requirements, solution: NetworkSolution) -> float:
    worst = solution.worst
    if needs.system.reserve_flow == "tabled":
        return needs.open_jets * needs.rules["min_flow_lpm"].value * LPM
    if needs.system.reserve_flow == "best_placed":  # open by itself, when it draws the most
        alone = (
            Circuit(worst.network, (index,)).with_lift(lift_m(worst))
            for index in range(len(worst.network.outlets))
        )
        return max(float(state.jet_flows_m3s[0]) for state in alone)
    return float(worst.jet_flows_m3s.sum())
