"""The equations of many sets of open outlets at once. Each array has a row to a set.

The unknowns are only the jets' flows, one flow round each loop and each reducing valve's loss, so each set is a
small dense system.
"""

import copy
from functools import cached_property

import numpy as np

from pumpsel._base.arrays import Floats, Indices, floats, single
from pumpsel._network.forest import Forest
from pumpsel._network.losses import SHUT_RESISTANCE, Losses
from pumpsel._network.model import Network

Linearised = tuple[Floats, Floats, Floats]
"""Each equation's error in metres, its derivatives by the unknowns, and its share of the lift."""


class LoopEquations:
    def __init__(self, network: Network, forest: Forest) -> None:
        self.paths = forest.paths()
        self._to_heads = np.ascontiguousarray(self.paths.T)
        self._to_path_sums = np.abs(self._to_heads)
        self._forks = forest.forks(self.paths)
        self.anchors = np.array([forest.vertex[anchor] for anchor in forest.anchors], dtype=np.intp)
        starts, ends = (
            np.array([forest.vertex[forest.links[c][side]] for c in forest.chords], dtype=np.intp)
            for side in (0, 1)
        )
        self.loops = self.paths[starts] - self.paths[ends] + np.eye(len(forest.links))[forest.chords]
        # Only the links that lie on a loop couple it with the other unknowns.
        self._looped = np.flatnonzero(self.loops.any(axis=0))
        self._short_loops, self._short_paths = (
            self.loops[:, self._looped],
            self.paths[self.anchors][:, self._looped],
        )
        self._loop_pairs = np.einsum("al,bl->abl", self._short_loops, self._short_loops).reshape(
            len(starts) ** 2, len(self._looped)
        )
        self.losses, self.jet_losses = Losses(forest.laws, network), Losses(forest.jet_laws, network)

        # With no flow, a vertex has its tank's level plus its share of the lift.
        self._levels_m = floats(network.tanks[root].level_m or 0.0 for root in forest.roots)
        self.lifted = (
            self.paths[:, -1]
            if network.pump
            else floats(network.tanks[root].level_m is None for root in forest.roots)
        )
        self._loop_levels_m = self._levels_m[starts] - self._levels_m[ends]
        self._loop_lifted = self.loops[:, -1] if network.pump else self.lifted[starts] - self.lifted[ends]
        self.demand_flows_m3s = (
            forest.per_vertex({node.id: node.demand_m3s for node in network.nodes}, 0.0) @ self.paths
        )
        self.air_heads_m = network.elevations_m[[network.position[outlet.node] for outlet in network.outlets]]

        valves = [(link, i) for link, i in enumerate(forest.pipes) if i in network.valve_heads_m]
        self.valves = np.array([link for link, _ in valves], dtype=np.intp)
        self._valve_ends = np.array([forest.vertex[network.pipes[i].end] for _, i in valves], dtype=np.intp)
        self._valve_heads_m = floats(network.valve_heads_m[i] for _, i in valves)

    @cached_property
    def in_single_precision(self) -> "LoopEquations":
        """About twice as quick, for steps that only bring a first guess near."""
        rough = copy.copy(self)
        for name, value in vars(self).items():
            if isinstance(value, Losses):
                setattr(rough, name, value.in_single_precision())
            elif isinstance(value, np.ndarray) and value.dtype == float:
                setattr(rough, name, single(value))
        return rough

    def link_flows(self, sets: Indices, unknowns: Floats) -> Floats:
        """Without the nodes' demands."""
        (count, jets), loops = sets.shape, len(self.loops)
        drawn_m3s = np.zeros((count, len(self.paths) + loops), unknowns.dtype)
        cells = self.anchors[sets] + drawn_m3s.shape[1] * np.arange(count)[:, None]
        for jet in range(jets):  # in turn, as two may draw from one vertex
            drawn_m3s.ravel()[cells[:, jet]] += unknowns[:, jet]
        drawn_m3s[:, len(self.paths) :] = unknowns[:, jets : jets + loops]
        return drawn_m3s @ self._routes

    @cached_property
    def _routes(self) -> Floats:
        return np.vstack([self.paths, self.loops])

    def heads_m(self, losses_m: Floats, lifts_m: Floats) -> Floats:
        """Of each vertex."""
        heads_m: Floats = lifts_m[:, None] * self.lifted
        heads_m += self._levels_m
        heads_m -= losses_m @ self._to_heads
        return heads_m

    def linearised(
        self,
        sets: Indices,
        unknowns: Floats,
        flows_m3s: Floats,
        losses_m: Floats,
        slopes: Floats,
        lifts_m: Floats,
    ) -> Linearised:
        """The sets lie side by side in memory, as the elimination wants them."""
        (count, jets), loops = sets.shape, len(self.loops)
        size, by_jet, starts = jets + loops, sets.T, len(self.paths) * np.arange(count)
        anchors = self.anchors[by_jet]
        jet_losses_m, jet_slopes = self.jet_losses.of(by_jet).at(unknowns[:, :jets].T)
        errors_m, lifted = np.empty((2, size, count), slopes.dtype)
        lifted[:jets], lifted[jets:] = self.lifted[anchors], self._loop_lifted[:, None]
        errors_m[:jets] = jet_losses_m + (losses_m @ self._to_heads).take(starts + anchors)
        errors_m[:jets] += (self.air_heads_m - self._levels_m[self.anchors])[by_jet]
        errors_m[jets:] = self.loops @ losses_m.T - self._loop_levels_m[:, None]
        errors_m -= lifts_m * lifted

        matrices = np.empty((size, size, count), slopes.dtype)
        forks = self._forks.take(by_jet[:, None] * len(self._forks) + by_jet)
        matrices[:jets, :jets] = (slopes @ self._to_path_sums).take(starts + forks)
        diagonal = matrices.reshape(size * size, count)[:: size + 1]
        if loops:
            looped = slopes[:, self._looped]
            for jet in range(jets):
                coupling = self._short_loops @ (self._short_paths.take(by_jet[jet], axis=0) * looped).T
                matrices[jet, jets:] = matrices[jets:, jet] = coupling
            matrices[jets:, jets:] = (self._loop_pairs @ looped.T).reshape(loops, loops, count)
            diagonal[jets:] += 1e-9
        diagonal[:jets] += jet_slopes
        linearised = errors_m.T, matrices.transpose(2, 0, 1), lifted.T
        if not self.valves.size:
            return linearised
        excess_m = self._valve_excess_m(flows_m3s, losses_m, lifts_m)
        return self._with_valves(sets, unknowns[:, size:], excess_m, flows_m3s, slopes, linearised)

    def _valve_excess_m(self, flows_m3s: Floats, losses_m: Floats, lifts_m: Floats) -> Floats:
        """Of the head after each valve over its setting. One that is shut bears any."""
        ends = self._valve_ends
        heads_m = self._levels_m[ends] + lifts_m[:, None] * self.lifted[ends] - losses_m @ self.paths[ends].T
        excess_m: Floats = (
            heads_m - self._valve_heads_m + SHUT_RESISTANCE * flows_m3s[:, self.valves].clip(max=0)
        )
        return excess_m

    def _with_valves(
        self,
        sets: Indices,
        throttles_m: Floats,
        excess_m: Floats,
        flows_m3s: Floats,
        slopes: Floats,
        linearised: Linearised,
    ) -> Linearised:
        """One more equation for each valve: either it has no excess, or it is wide open."""
        (errors_m, inner, lifted), valves, paths = linearised, self.valves, self.paths[self._valve_ends]
        loops = np.broadcast_to(self.loops, (len(sets), *self.loops.shape))
        routes = np.concatenate([self.paths[self.anchors[sets]], loops], axis=1)
        holds, size = throttles_m + excess_m > 0, inner.shape[1]
        shut = np.where(flows_m3s[:, valves] < 0, SHUT_RESISTANCE, 0.0)
        by_flows = paths @ (routes * slopes[:, None, :]).transpose(0, 2, 1)
        by_flows -= shut[:, :, None] * routes[:, :, valves].transpose(0, 2, 1)
        matrices = np.empty((len(sets), size + len(valves), size + len(valves)))
        matrices[:, :size, :size], matrices[:, :size, size:] = inner, routes[:, :, valves]
        matrices[:, size:, :size] = by_flows * holds[:, :, None]
        wide_open = np.eye(len(valves))
        matrices[:, size:, size:] = np.where(
            holds[:, :, None], paths[:, valves] + 1e-12 * wide_open, wide_open
        )
        return (
            np.hstack([errors_m, np.where(holds, -excess_m, throttles_m)]),
            matrices,
            np.hstack([lifted, holds * self.lifted[self._valve_ends]]),
        )
