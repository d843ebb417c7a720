"""A network with one set of outlets open, solved for a given pump head, pump flow or tank level."""

from typing import cast

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import Message, PumpselError
from pumpsel._network.losses import PUMP_LAW, SHUT_RESISTANCE, Losses, jet_law, pipe_law
from pumpsel._network.model import Network, OpenSet
from pumpsel._network.newton import Equations
from pumpsel._network.state import State, is_still
from pumpsel._network.topology import fed_ids

_IMPOSSIBLE_HEAD_M = 1e5


class Circuit:
    """Its links are the passable pipes, the open jets and, last, the pump. Each solve starts from the last."""

    def __init__(self, network: Network, open_set: OpenSet) -> None:
        self.network, self.open_set = network, open_set
        fed = fed_ids(network)
        nodes = [node for node in network.nodes if node.id in fed]
        ids = [node.id for node in nodes] + [tank.id for tank in network.tanks]
        vertex = {id_: index for index, id_ in enumerate(ids)}
        self._positions = [network.position[id_] for id_ in ids]
        self._pipes = [i for i, p in enumerate(network.pipes) if not p.closed and {p.start, p.end} <= fed]
        self._jets = [i for i, index in enumerate(open_set) if network.outlets[index].node in fed]
        pipes = [network.pipes[i] for i in self._pipes]
        outlets = [network.outlets[open_set[i]] for i in self._jets]

        # A jet is a link to a fixed head of its own: the open air at its elevation.
        self._jet_vertices = [vertex[outlet.node] for outlet in outlets]
        links = [(vertex[pipe.start], vertex[pipe.end]) for pipe in pipes]
        links += [(start, len(ids) + i) for i, start in enumerate(self._jet_vertices)]
        jet_laws = [jet_law(outlet, network) for outlet in outlets]
        laws = [pipe_law(pipe, network) for pipe in pipes] + jet_laws
        if network.pump:
            links.append((vertex[network.pump.start], vertex[network.pump.end]))
            laws.append(PUMP_LAW)
        self._losses = Losses(laws, network)
        self._starts, self._ends = np.array(links, dtype=np.intp).reshape(-1, 2).T
        demands_m3s = np.array([node.demand_m3s for node in nodes])
        held_m = network.valve_heads_m
        valves = {link: held_m[index] for link, index in enumerate(self._pipes) if index in held_m}
        self._equations = Equations(self._starts, self._ends, self._losses, demands_m3s, valves)

        air_heads_m = [nodes[start].elevation_m for start in self._jet_vertices]
        levels_m = [tank.level_m or 0.0 for tank in network.tanks]
        self._heads_m = np.array([0.0] * len(nodes) + levels_m + air_heads_m)
        # Newton's method only creeps up on no flow, so it starts there if that is the answer.
        is_still_water = not (open_set or valves or demands_m3s.any()) and len(network.tanks) == 1
        self._flows_m3s = self._losses.typical_flows_m3s * (not is_still_water)
        unknown_tank = network.tank_of_unknown_level
        self._unknown_level = vertex[unknown_tank.id] if unknown_tank else None
        required_flows_m3s = np.array([outlet.required_flow_m3s for outlet in outlets])
        self._required_heads_m = Losses(jet_laws, network).at(required_flows_m3s)[0] + air_heads_m

    def with_lift(self, lift_m: float) -> State:
        """`lift_m` is the pump's head or else the unknown tank level; with neither it has no effect."""
        heads_m, gains_m = self._heads_m.copy(), np.zeros(len(self._starts))
        if self.network.pump:
            gains_m[-1] = lift_m
        elif self._unknown_level is not None:
            heads_m[self._unknown_level] = lift_m
        if len(gains_m):
            self._flows_m3s, heads_m = self._equations.solve(self._flows_m3s, heads_m, gains_m)
        self._heads_m = heads_m
        return self._state(lift_m if self.network.pump else 0.0)

    def with_pump_flow(self, flow_m3s: float) -> State:
        """The state, and with it the pump head, at which the pump passes this flow."""
        pump = len(self._starts) - 1
        try:
            flows_m3s, heads_m = self._equations.solve(
                self._flows_m3s, self._heads_m, np.zeros(pump + 1), forced=(pump, flow_m3s)
            )
        except PumpselError:
            utmost = self.with_lift(_IMPOSSIBLE_HEAD_M)
            if utmost.pump_flow_m3s < flow_m3s:
                raise PumpselError(_why_no_more_flows(utmost)) from None
            raise
        if (flows_m3s[self._losses.one_way] * SHUT_RESISTANCE < -10 * _IMPOSSIBLE_HEAD_M).any():
            raise PumpselError(_why_no_more_flows(self.with_lift(_IMPOSSIBLE_HEAD_M)))
        self._flows_m3s, self._heads_m = flows_m3s, heads_m
        return self._state(float(heads_m[self._ends[pump]] - heads_m[self._starts[pump]]))

    def _state(self, pump_head_m: float) -> State:
        network = self.network
        losses_m = np.abs(self._losses.at(self._flows_m3s)[0])
        still = is_still(self._losses.one_way, self._flows_m3s, losses_m)
        flows_m3s = np.where(still, 0.0, self._flows_m3s)
        pipes, jets = slice(len(self._pipes)), slice(len(self._pipes), len(self._pipes) + len(self._jets))
        margins_m = self._heads_m[self._jet_vertices] - self._required_heads_m
        losses_m[still] = 0.0
        return State(
            network,
            self.open_set,
            heads_m=_spread(
                self._heads_m[: len(self._positions)], self._positions, len(network.position), np.nan
            ),
            pipe_flows_m3s=_spread(flows_m3s[pipes], self._pipes, len(network.pipes), 0.0),
            pipe_losses_m=_spread(losses_m[pipes], self._pipes, len(network.pipes), 0.0),
            jet_flows_m3s=_spread(flows_m3s[jets], self._jets, len(self.open_set), 0.0),
            jet_margins_m=_spread(margins_m, self._jets, len(self.open_set), np.nan),
            pump_flow_m3s=float(flows_m3s[-1]) if network.pump else 0.0,
            pump_head_m=pump_head_m,
        )


def held_back_by_valves(routes: list[str]) -> Message:
    """Return why a wanted flow is out of reach, where the reducing valves in these pipes limit it."""
    return Message(
        "no head gives the wanted flow; raise the reducing valve's setting in {pipes}", pipes=routes
    )


def _why_no_more_flows(utmost: State) -> Message:
    if utmost.throttled_routes:
        return held_back_by_valves(utmost.throttled_routes)
    return Message("the pump's flow has nowhere to go: no open outlet or tank takes it")


def at_rest(network: Network, lift_m: float) -> State:
    """With every outlet shut."""
    if lift_m not in network.states_at_rest:
        network.states_at_rest[lift_m] = Circuit(network, ()).with_lift(lift_m)
    return cast("State", network.states_at_rest[lift_m])


def suction_lift_m(network: Network) -> float | None:
    """Of the pump's axis above the water at rest. None where the axis is not known."""
    if network.pump is None or network.pump_axis_m is None:
        return None
    return network.pump_axis_m - at_rest(network, 0.0).head_at_m(network.pump.start)


def _spread(values: Floats, positions: list[int], size: int, elsewhere: float) -> Floats:
    spread = np.full(size, elsewhere)
    spread[positions] = values
    spread.flags.writeable = False
    return spread
