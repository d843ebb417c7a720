"""The inverse question: the least pump head or tank level at which a circuit does its job."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import brentq

from pumpsel._base.errors import Message, PumpselError
from pumpsel._network.circuit import Circuit, held_back_by_valves
from pumpsel._network.model import Network
from pumpsel._network.state import State

MAX_LIFT_M = 10_000.0


def design_state(circuit: Circuit, near_m: float | None = None) -> State:
    """The state at the duty, at the least tank level or, where all levels are given, as it stands.

    `near_m` is the lift, if it is already known to a millimetre.
    """
    network = circuit.network
    wanted_m3s, tank = network.wanted_flow_m3s, network.tank_of_unknown_level
    if not network.has_unknown_lift:
        return circuit.with_lift(0.0)
    if wanted_m3s is None:
        return state_at_least_lift(circuit, _surplus_m, near_m)
    if tank is None:
        return circuit.with_pump_flow(wanted_m3s)
    return state_at_least_lift(circuit, lambda state: state.outflow_m3s(tank.id) / wanted_m3s - 1, near_m)


def lift_m(state: State) -> float:
    """What was solved for: the unknown tank level, or else the pump head."""
    tank = state.network.tank_of_unknown_level
    return state.head_at_m(tank.id) if tank else state.pump_head_m


def least_margin_m(state: State) -> float:
    """Of the jets that have a minimum, or of all if none has. One that is cut off is infinitely short."""
    demanding = [state.network.outlets[index].required_flow_m3s > 0 for index in state.open_set]
    margins_m = state.jet_margins_m[demanding] if any(demanding) else state.jet_margins_m
    return float(np.nan_to_num(margins_m, nan=-np.inf).min(initial=np.inf))


def floor_m(network: Network) -> float:
    """No pump head is below zero, and no tank is sought below the lowest point of its network."""
    if network.pump:
        return 0.0
    levels_m = [tank.level_m for tank in network.tanks if tank.level_m is not None]
    return min([node.elevation_m for node in network.nodes] + levels_m)


def _surplus_m(state: State) -> float:
    has_minimum = any(state.network.outlets[index].required_flow_m3s > 0 for index in state.open_set)
    return least_margin_m(state) if has_minimum else np.inf


def state_at_least_lift(circuit: Circuit, surplus: Callable[[State], float], near_m: float | None) -> State:
    """Return the state at the least lift that leaves no shortfall. `surplus` grows with the lift, and is zero there."""
    surplus_at = cache(lambda lift: surplus(circuit.with_lift(lift)))
    lowest_m = floor_m(circuit.network)
    if (
        near_m is not None
        and near_m - 1e-3 > lowest_m
        and surplus_at(near_m - 1e-3) < 0 < surplus_at(near_m + 1e-3)
    ):
        low_m, high_m = near_m - 1e-3, near_m + 1e-3
    elif surplus_at(lowest_m) >= 0:
        return circuit.with_lift(lowest_m)
    else:
        low_m, high_m = lowest_m, lowest_m + 40.0
        while surplus_at(high_m) < 0:
            if high_m - lowest_m >= MAX_LIFT_M:
                raise PumpselError(_out_of_reach(circuit.with_lift(high_m)))
            low_m, high_m = high_m, lowest_m + min(3 * (high_m - lowest_m), MAX_LIFT_M + 1)
    return circuit.with_lift(brentq(surplus_at, low_m, high_m, xtol=1e-9))


def _out_of_reach(state: State) -> Message:
    short = tuple(index for index, m in zip(state.open_set, state.jet_margins_m, strict=True) if m < 0)
    valves = state.throttled_routes
    if short and valves:
        return Message(
            "no head gives {outlets} the minimum flow and pressure; raise the reducing valve's setting in {pipes}",
            outlets=state.network.outlet_names(short),
            pipes=valves,
        )
    if valves:
        return held_back_by_valves(valves)
    if not short:
        return Message("no tank level up to {limit} m gives the wanted flow", limit=MAX_LIFT_M)
    return Message(
        "no head up to {limit} m gives {outlets} the minimum flow and pressure; check the bores on the way",
        limit=MAX_LIFT_M,
        outlets=state.network.outlet_names(short),
    )
