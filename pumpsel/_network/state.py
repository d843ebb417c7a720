"""A network's flows and heads in balance: one state, or many side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from pumpsel._base.arrays import Flags, Floats, Indices
from pumpsel._network.model import Network, OpenSet

_NO_FLOW_M3S = 2e-9  # above what a shut valve passes, far below anything measurable
_NO_LOSS_M = 1e-6


def is_still(one_way: Flags, flows_m3s: Floats, losses_m: Floats) -> Flags:
    return (one_way & (flows_m3s < 0)) | ((np.abs(flows_m3s) < _NO_FLOW_M3S) & (losses_m < _NO_LOSS_M))


@dataclass(frozen=True, eq=False)
class Flows:
    """What one state and many have in common. Of many, each array has a row to a state."""

    network: Network
    open_set: OpenSet | Indices
    heads_m: Floats  # in the order of `Network.position`; NaN for a node that is cut off
    pipe_flows_m3s: Floats
    pipe_losses_m: Floats
    jet_flows_m3s: Floats  # in the order of `open_set`
    jet_margins_m: Floats  # pressure at the jet's node, less that which gives it its minimums

    @property
    def valve_losses_m(self) -> Floats:
        """For each pipe, what its reducing valve takes off, on top of `pipe_losses_m`. So too with no flow."""
        losses_m, position = np.zeros(self.pipe_losses_m.shape), self.network.position
        for index in self.network.valve_heads_m:
            pipe = self.network.pipes[index]
            drop_m = self.heads_m[..., position[pipe.start]] - self.heads_m[..., position[pipe.end]]
            drop_m -= self.pipe_losses_m[..., index]
            losses_m[..., index] = np.where(drop_m > _NO_LOSS_M, drop_m, 0.0)
        return losses_m

    @property
    def pressures_mca(self) -> Floats:
        return self.heads_m[..., : len(self.network.nodes)] - self.network.elevations_m

    @property
    def pipe_velocities_ms(self) -> Floats:
        return np.abs(self.pipe_flows_m3s) / self.network.pipe_areas_m2

    @property
    def jet_pressures_mca(self) -> Floats:
        """After the hose; 0 at a dry outlet and NaN at one that is cut off."""
        coefficients = self.network.outlet_coefficients[np.asarray(self.open_set, dtype=np.intp)]
        return np.where(np.isnan(self.jet_margins_m), np.nan, (self.jet_flows_m3s / coefficients) ** 2)


@dataclass(frozen=True, eq=False)
class State(Flows):
    open_set: OpenSet
    pump_flow_m3s: float = 0.0
    pump_head_m: float = 0.0

    @property
    def whole_losses_m(self) -> Floats:
        """Along each pipe and through its valve."""
        return self.pipe_losses_m + np.where(self.pipe_flows_m3s == 0, 0.0, self.valve_losses_m)

    @property
    def throttled_routes(self) -> list[str]:
        """The pipes in which a reducing valve is holding back water that flows."""
        throttled = np.flatnonzero(self.valve_losses_m * self.pipe_flows_m3s)
        return [self.network.pipes[index].route for index in throttled]

    @property
    def npsha_m(self) -> float:
        pump, axis_m = self.network.pump, self.network.pump_axis_m
        if pump is None or axis_m is None:
            return np.nan
        return self.network.liquid.boiling_margin_m + self.head_at_m(pump.start) - axis_m

    def head_at_m(self, id_: str) -> float:
        return float(self.heads_m[self.network.position[id_]])

    def height_m(self, id_: str) -> float:
        """A node's elevation, or a tank's water level."""
        elevation_m = self.network.elevation_m(id_)
        return self.head_at_m(id_) if elevation_m is None else elevation_m

    def pressure_at_mca(self, id_: str) -> float:
        return self.head_at_m(id_) - self.height_m(id_)

    def outflow_m3s(self, id_: str) -> float:
        """The net flow that leaves a tank or node by its pipes."""
        signs = [(pipe.start == id_) - (pipe.end == id_) for pipe in self.network.pipes]
        return float(self.pipe_flows_m3s @ signs)


@dataclass(frozen=True, eq=False)
class States(Flows):
    open_set: Indices
    pump_flow_m3s: Floats
    pump_head_m: Floats

    @classmethod
    def of(cls, states: Sequence[State]) -> "States":
        sets = np.array([state.open_set for state in states], dtype=np.intp)
        return cls(
            states[0].network, sets, *(np.array([getattr(s, name) for s in states]) for name in _ARRAYS[1:])
        )

    @classmethod
    def joined(cls, parts: Sequence["States"]) -> "States":
        return cls(
            parts[0].network, *(np.concatenate([getattr(part, name) for part in parts]) for name in _ARRAYS)
        )

    def only(self, rows: Indices | slice) -> "States":
        return States(self.network, *(getattr(self, name)[rows] for name in _ARRAYS))

    def each(self) -> list[State]:
        arrays = (getattr(self, name) for name in _ARRAYS[1:-2])
        rows = zip(
            map(tuple, self.open_set.tolist()),
            *arrays,
            self.pump_flow_m3s.tolist(),
            self.pump_head_m.tolist(),
            strict=True,
        )
        return [State(self.network, *row) for row in rows]


_ARRAYS = [own.name for own in fields(States)][1:]
