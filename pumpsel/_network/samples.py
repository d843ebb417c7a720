"""A few figures for each of many sets of open outlets, which is all that a search needs of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._network.duty import least_margin_m, lift_m
from pumpsel._network.model import Network
from pumpsel._network.state import State
from pumpsel._network.topology import past_the_pump

# The rows of `Samples.figures`.
(
    LIFT,
    PUMP_FLOW,
    JETS_FLOW,
    LEAST_MARGIN,
    TOP_JET_PRESSURE,
    TOP_VELOCITY,
    LOW_PRESSURE,
    LOW_PRESSURE_PAST_PUMP,
    LOW_JET_PRESSURE,
    MINOR_LOSS,  # of all the mains together: the part that goes with the square of the flow
    MINOR_LOOP_FLOW,  # the sum of the loops' pipes' flows, each times that part's share of its loss
) = range(11)


@dataclass(frozen=True, eq=False)
class Samples:
    figures: Floats  # one column to a set
    peak_pipe_flows_m3s: Floats  # over all the sets
    jet_flows_m3s: Floats  # a row to a jet

    @classmethod
    def joined(cls, parts: Sequence["Samples"]) -> "Samples":
        return cls(
            np.hstack([part.figures for part in parts]),
            np.max([part.peak_pipe_flows_m3s for part in parts], axis=0),
            np.hstack([part.jet_flows_m3s for part in parts]),
        )


def sample_of(network: Network, states: Iterable[State]) -> Samples:
    discharge_side = past_the_pump(network)
    is_past_pump = np.array([node.id in discharge_side for node in network.nodes], dtype=bool)

    def sample(state: State) -> Samples:
        pressures_mca = state.pressures_mca
        figures = (
            lift_m(state),
            state.pump_flow_m3s,
            state.jet_flows_m3s.sum(),
            least_margin_m(state),
            np.nanmax(state.jet_pressures_mca, initial=0.0),
            state.pipe_velocities_ms.max(initial=0.0),
            np.nanmin(pressures_mca, initial=np.inf),
            np.nanmin(pressures_mca[is_past_pump], initial=np.inf),
            np.nan_to_num(state.jet_pressures_mca).min(initial=np.inf),
            *(np.nan, np.nan),  # only bounds ask for the minor losses, and these sets get none
        )
        return Samples(np.array(figures)[:, None], np.abs(state.pipe_flows_m3s), state.jet_flows_m3s[:, None])

    return Samples.joined(list(map(sample, states)))
