"""What is wrong with a solved network, whatever pump or fire code goes with it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import PumpselError
from pumpsel._base.findings import Finding, Status
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import lift_m, state_at_least_lift
from pumpsel._network.ratings import RatedPipes
from pumpsel._network.state import State
from pumpsel._network.topology import past_the_pump

_TOLERANCE_M = 1e-6


def network_findings(states: Sequence[State]) -> tuple[Finding, ...]:
    """`states` holds each set of open outlets at the same pump head or tank level, worst first."""
    worst = states[0]
    return (
        *_cut_off(worst),
        *_outlets(worst),
        *_draw_offs(states),
        *_low_pressures(states),
        *_pipe_ratings(states),
        *_pump(worst),
        *_levels(worst),
    )


def _cut_off(state: State) -> Iterator[Finding]:
    network = state.network
    nodes = [node for node, p in zip(network.nodes, state.pressures_mca, strict=True) if np.isnan(p)]
    if nodes:
        open_nodes = network.outlet_names(state.open_set)
        starved = any(node.demand_m3s > 0 or node.id in open_nodes for node in nodes)
        ids = tuple(node.id for node in nodes)
        yield Finding("cut_off", "fail" if starved else "warn", "nodes", {"nodes": ids}, where=ids)


def _outlets(state: State) -> Iterator[Finding]:
    served = []
    for index in dict.fromkeys(state.open_set):
        outlet, jet = state.network.outlets[index], state.open_set.index(index)
        has_minimum = outlet.required_flow_m3s > 0
        if state.jet_flows_m3s[jet] == 0:
            yield Finding(
                "outlets",
                "fail" if has_minimum else "warn",
                "dry",
                {"outlet": outlet.node},
                where=(outlet.node,),
            )
        elif state.jet_margins_m[jet] < -_TOLERANCE_M:
            values = {
                "outlet": outlet.node,
                "jet_m3s": state.jet_flows_m3s[jet],
                "pressure_mca": state.jet_pressures_mca[jet],
                "needed_jet_m3s": outlet.required_flow_m3s,
                "needed_mca": (outlet.required_flow_m3s / outlet.coefficient) ** 2,
            }
            yield Finding("outlets", "fail", "short", values, where=(outlet.node,))
        elif has_minimum:
            served.append(outlet.node)
    if served:
        yield Finding("outlets", "pass", "served", {"outlets": served})


def _draw_offs(states: Sequence[State]) -> Iterator[Finding]:
    """The solver draws a node's demand at any pressure, and a duty is set by the outlets alone."""
    network = states[0].network
    taps = [index for index, node in enumerate(network.nodes) if node.demand_m3s > 0]
    if not taps:
        return

    def tap_pressures_mca(state: State) -> Floats:
        return np.nan_to_num(state.pressures_mca[taps], nan=np.inf)  # one that is cut off has its own finding

    def lowest_mca(state: State) -> float:
        return float(tap_pressures_mca(state).min())

    driest = min(states, key=lowest_mca)
    if lowest_mca(driest) >= -_TOLERANCE_M:
        return
    node = network.nodes[taps[int(tap_pressures_mca(driest).argmin())]].id
    values = {"where": node, "lowest_mca": lowest_mca(driest)}
    status: Status = "fail"
    reason = "dry_by_design"
    if network.has_unknown_lift:
        with suppress(PumpselError):  # no head serves it, as behind a reducing valve
            needed_m = lift_m(state_at_least_lift(Circuit(network, driest.open_set), lowest_mca, None))
            values |= {"needed_mca": needed_m, "level_m": needed_m}
            # A pump is chosen for the head that the draw-off needs too, so with one this is no fault of the design.
            status, reason = ("warn", "needs_more_head") if network.pump else ("fail", "needs_a_higher_level")
    yield Finding("draw_offs", status, reason, values, where=(node,))


def _pipe_ratings(states: Sequence[State]) -> Iterator[Finding]:
    """The pipes also have to hold with every outlet shut. A line into a tank only stops if a valve on it is shut."""
    network = states[0].network
    rated = RatedPipes(network)
    if not rated.indices:
        return
    shut_in = rated.state_shut_in(lift_m(states[0]))
    state, reason = max(states, key=lambda one: float(rated.excess_mca(one))), "in_flow"
    if not rated.is_open_to_a_tank and rated.excess_mca(shut_in) > rated.excess_mca(state) + _TOLERANCE_M:
        state, reason = shut_in, "at_rest"
    if rated.excess_mca(state) > _TOLERANCE_M:
        yield _rating_finding(rated, state, "fail", reason)
    elif rated.excess_mca(shut_in) > _TOLERANCE_M:
        yield _rating_finding(rated, shut_in, "warn", "valve_shut")
    else:
        yield _rating_finding(rated, state, "pass", reason)


def _rating_finding(rated: RatedPipes, state: State, status: Status, reason: str) -> Finding:
    pipe = rated.network.pipes[rated.indices[int(rated.nearest(state))]]
    assert pipe.rating_mca is not None
    pressure_mca = pipe.rating_mca + float(rated.excess_mca(state))
    values = {"where": pipe.route, "value_mca": pressure_mca, "limit_mca": pipe.rating_mca}
    return Finding("pipe_rating", status, reason, values, where=(pipe.route,))


def _low_pressures(states: Sequence[State]) -> Iterator[Finding]:
    network = states[0].network
    discharge_side = past_the_pump(network)
    pressures_mca = np.array([state.pressures_mca for state in states])
    boils = pressures_mca < -network.liquid.boiling_margin_m
    for row, state in enumerate(states):
        for index in state.open_set:  # an open outlet that is dry lets air in before the water can boil
            boils[row, network.position[network.outlets[index].node]] = False
    watched = np.array([node.id in discharge_side for node in network.nodes], dtype=bool)
    kinds: tuple[tuple[Status, str, np.ndarray], ...] = (
        ("fail", "vapour", boils),
        ("warn", "vacuum", (pressures_mca < -_TOLERANCE_M) & watched & ~boils),
    )
    for status, reason, found in kinds:
        if found.any():
            lowest_mca = np.where(found, pressures_mca, np.inf).min(axis=1)
            index = int(lowest_mca.argmin())
            nodes = [network.nodes[position].id for position in np.flatnonzero(found[index])]
            names = network.outlet_names(states[index].open_set) if index else ()
            yield Finding(
                "pressure",
                status,
                reason,
                {"nodes": nodes, "lowest_mca": lowest_mca[index]},
                names,
                where=tuple(nodes),
            )


def _pump(state: State) -> Iterator[Finding]:
    if state.network.pump is None:
        return
    if state.pump_head_m <= 0:
        yield Finding("pump", "warn", "not_needed")
    if np.isnan(state.network.liquid.vapour_pa):
        yield Finding("npsha", "unknown", "no_vapour_pressure")
    if state.npsha_m <= 0:
        yield Finding("npsha", "fail", "none", {"npsha_mca": state.npsha_m})


def _levels(state: State) -> Iterator[Finding]:
    tank = state.network.tank_of_unknown_level
    if tank and tank.other_level_m is not None and state.head_at_m(tank.id) > tank.other_level_m:
        values = {"tank": tank.id, "needed_m": state.head_at_m(tank.id), "top_m": tank.other_level_m}
        yield Finding("levels", "fail", "above_the_top", values, where=(tank.id,))
