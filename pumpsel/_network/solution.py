"""The one entry to the solver: a network in, its answer out."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.findings import Finding
from pumpsel._base.progress import Progress, part_of, unreported
from pumpsel._base.threads import one_blas_thread
from pumpsel._network.checks import network_findings
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import design_state, lift_m
from pumpsel._network.governing import governing_sets
from pumpsel._network.model import Network
from pumpsel._network.open_sets import SetSearch
from pumpsel._network.samples import TOP_JET_PRESSURE, TOP_VELOCITY
from pumpsel._network.state import State
from pumpsel._network.system_curve import Bundle, SystemCurve
from pumpsel._network.topology import fed_ids


@dataclass(frozen=True, eq=False)
class NetworkSolution:
    in_service: tuple[State, ...]  # the worst set at its duty, then the notable ones at the same lift
    search: SetSearch | None = None  # where the open outlets were searched for

    @property
    def worst(self) -> State:
        return self.in_service[0]

    @property
    def favourable(self) -> State:
        return max(self.in_service, key=lambda state: state.jet_flows_m3s.sum())

    @property
    def peak_pipe_flows_m3s(self) -> Floats:
        return self.search.peak_pipe_flows_m3s if self.search else np.abs(self.worst.pipe_flows_m3s)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        found, search = network_findings(self.in_service), self.search
        if search is None:
            return found
        counts = {"examined": len(search.sets), "possible": search.possible}
        if search.is_exhaustive:
            return *found, Finding("search", "pass", "exhaustive", counts)
        return *found, Finding("search", "unknown", "partial", counts)

    @cached_property
    def at_other_levels(self) -> list[State]:
        """The same sets at the same lift, with the tanks at the other ends of their ranges."""
        return [
            Circuit(network, state.open_set).with_lift(lift_m(self.worst))
            for network in self.worst.network.at_other_levels
            for state in self.in_service
        ]

    @cached_property
    def with_one_jet(self) -> list[State]:
        """At the same lift and with full tanks: the jet with the most pressure, and the one with the fastest pipe."""
        if self.search is None or len(self.worst.open_set) < 2:
            return []
        network, lift = replace(self.worst.network.with_full_tanks, simultaneous=1), lift_m(self.worst)
        search = SetSearch(network, unreported)
        figures = search.sample(search.sets, lift).figures
        outlets = {
            int(search.sets[figures[figure].argmax(), 0]) for figure in (TOP_JET_PRESSURE, TOP_VELOCITY)
        }
        return [Circuit(network, (outlet,)).with_lift(lift) for outlet in sorted(outlets)]

    def at_duty_of(self, duty: State) -> "NetworkSolution":
        """The same sets, at the lift that another needs."""
        others = (Circuit(state.network, state.open_set).with_lift(lift_m(duty)) for state in self.in_service)
        return NetworkSolution((duty, *others), self.search)

    @one_blas_thread()
    def system_curves(self, progress: Progress = unreported) -> list[SystemCurve]:
        """Of each set that can govern the choice of a pump, at each end of each tank's level. The worst is first."""
        designed, curves = self.worst.network, []
        networks = [designed, *designed.at_other_levels]
        # Where so many jets may be open together, so may any fewer.
        counts = range((designed.simultaneous or 0) - 1, 0, -1)
        networks += [replace(network, simultaneous=count) for count in counts for network in networks]
        for step, network in enumerate(networks):
            if self.search is None:
                curves.append(
                    SystemCurve(design_state(Circuit(network, network.open_set)) if step else self.worst)
                )
                continue
            search = SetSearch(network, unreported) if step else self.search
            sets = governing_sets(search, self.worst, partial(part_of, progress, step, len(networks)))
            duties = search.batches.states(np.array(sets), "duty", np.zeros(len(sets)))[0].each()
            curves += Bundle(duties if step else [self.worst, *duties[1:]], search.batches).curves
        return curves


@one_blas_thread()
def solve_network(network: Network, progress: Progress = unreported) -> NetworkSolution:
    """A tank that is being filled is hardest to serve at its top level, and any other at its lowest."""
    solution = _solve(network, progress)
    if not network.has_unknown_lift:
        return solution
    worst = solution.worst
    tanks = tuple(
        tank.at_other_level
        if None not in (tank.level_m, tank.other_level_m)
        and (worst.outflow_m3s(tank.id) < 0 or (network.pump and network.pump.end == tank.id))
        else tank
        for tank in network.tanks
    )
    return solution if tanks == network.tanks else _solve(replace(network, tanks=tanks), progress)


def _solve(network: Network, progress: Progress) -> NetworkSolution:
    if network.has_unknown_lift:
        _refuse_if_starved(network)
    if network.simultaneous is None:
        return NetworkSolution((design_state(Circuit(network, network.open_set)),))
    search = SetSearch(network, progress)
    worst = design_state(Circuit(network, search.worst), near_m=search.lift_m)
    others = (
        Circuit(network, open_set).with_lift(lift_m(worst))
        for open_set in search.notable
        if open_set != search.worst
    )
    return NetworkSolution((worst, *others), search)


def _refuse_if_starved(network: Network) -> None:
    fed = fed_ids(network)
    outlets = (
        network.outlets if network.simultaneous else [network.outlets[index] for index in network.open_set]
    )
    needed = {outlet.node for outlet in outlets} | {node.id for node in network.nodes if node.demand_m3s > 0}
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
