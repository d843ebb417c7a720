"""The sets of outlets that can be open together, and those among them that can decide a pump's verdict."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from pumpsel._base.errors import Message, PumpselError
from pumpsel._network.circuit import Circuit, State
from pumpsel._network.model import Network, OpenSet

MAX_SETS = 20_000
_FEW_SETS = 10
_HEAD_LADDER = (1.0, 1.25, 1.6, 2.5, 5.0)  # pump heads, as multiples of the duty's


def open_sets(network: Network) -> list[OpenSet]:
    """Each jet of a double outlet counts as one, so both may be in a set."""
    if network.simultaneous is None:
        return [network.open_set]
    jets = [index for index, outlet in enumerate(network.outlets) for _ in range(outlet.count)]
    count = math.comb(len(jets), network.simultaneous)
    if count > MAX_SETS:
        raise PumpselError(
            Message(
                "“simultaneous” gives {count} sets of outlets, above the limit of {limit}; "
                "leave out outlets that cannot be the worst, or name a set with “open”",
                count=count,
                limit=MAX_SETS,
            )
        )
    return list(dict.fromkeys(combinations(jets, network.simultaneous)))


def governing(duties: Sequence[State]) -> list[State]:
    """From every set's duty, worst first: the sets that a pump has to be checked against.

    Those are the sets that no other exceeds in both head and flow, the hardest to start, and those that draw
    the most and the least at each head of a ladder.
    """
    if len(duties) <= _FEW_SETS:
        return list(duties)
    network = duties[0].network
    flows_m3s = np.array([duty.pump_flow_m3s for duty in duties])
    chosen = {0, *(1 + np.flatnonzero(flows_m3s[1:] > np.maximum.accumulate(flows_m3s)[:-1])).tolist()}
    elevations_m = [network.nodes[network.position[outlet.node]].elevation_m for outlet in network.outlets]
    chosen.add(int(np.argmax([min(elevations_m[index] for index in duty.open_set) for duty in duties])))
    heads_m = [factor * duties[0].pump_head_m for factor in _HEAD_LADDER]
    circuits = (Circuit(network, duty.open_set) for duty in duties)
    drawn_m3s = np.array([[circuit.with_lift(h).pump_flow_m3s for h in heads_m] for circuit in circuits])
    chosen.update(drawn_m3s.argmax(axis=0).tolist(), drawn_m3s.argmin(axis=0).tolist())
    return [duties[index] for index in sorted(chosen)]
