"""The one entry to the solver: a network in, its answer out."""

from dataclasses import dataclass
from functools import cached_property

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.findings import Finding
from pumpsel._network.checks import network_findings
from pumpsel._network.circuit import Circuit, State
from pumpsel._network.duty import design_state, least_margin_m, lift_m
from pumpsel._network.model import Network, OpenSet
from pumpsel._network.open_sets import governing, open_sets
from pumpsel._network.system_curve import SystemCurve
from pumpsel._network.topology import fed_ids


@dataclass(frozen=True, eq=False)
class NetworkSolution:
    design_states: tuple[State, ...]  # each set of open outlets at its own duty, worst first
    findings: tuple[Finding, ...]

    @property
    def worst(self) -> State:
        return self.design_states[0]

    @cached_property
    def system_curves(self) -> tuple[SystemCurve, ...]:
        """Of each set that can govern the choice of a pump, the worst first."""
        return tuple(SystemCurve(duty) for duty in governing(self.design_states))


def solve_network(network: Network) -> NetworkSolution:
    sets = open_sets(network)
    is_inverse = network.pump is not None or network.tank_of_unknown_level is not None
    if is_inverse:
        _refuse_if_starved(network, sets)
    states = [design_state(Circuit(network, open_set)) for open_set in sets]
    # Rounded, so that the first in the file is reported among sets that are equally bad.
    states.sort(key=lambda state: (-round(lift_m(state), 6), round(least_margin_m(state), 6)))
    in_service = states
    if is_inverse:
        others = (Circuit(network, state.open_set).with_lift(lift_m(states[0])) for state in states[1:])
        in_service = [states[0], *others]
    return NetworkSolution(tuple(states), network_findings(in_service))


def _refuse_if_starved(network: Network, sets: list[OpenSet]) -> None:
    fed = fed_ids(network)
    needed = {network.outlets[index].node for open_set in sets for index in open_set}
    needed.update(node.id for node in network.nodes if node.demand_m3s > 0)
    if network.pump:
        needed.add(network.pump.start)
    if needed - fed:
        raise PumpselError(
            Message(
                "closed pipes, check valves or the pump's direction cut {nodes} off from every tank, "
                "so no head can serve them",
                nodes=[node.id for node in network.nodes if node.id not in fed],
            )
        )
