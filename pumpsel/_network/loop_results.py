"""What sets that were balanced together come to: a few figures of each, or their whole states."""

from functools import cached_property

import numpy as np

from pumpsel._base.arrays import Floats, floats
from pumpsel._network.forest import Forest
from pumpsel._network.loop_equations import LoopEquations
from pumpsel._network.loop_flows import Balanced
from pumpsel._network.losses import Law, Losses, jet_law, pipe_law
from pumpsel._network.model import Network
from pumpsel._network.samples import Samples
from pumpsel._network.state import States, is_still
from pumpsel._network.topology import past_the_pump


class LoopResults:
    def __init__(self, network: Network, forest: Forest, equations: LoopEquations) -> None:
        self._network, self._forest, self.equations = network, forest, equations
        self.bare_jet_losses = Losses([jet_law(outlet, network) for outlet in network.outlets], network)
        self._coefficients = network.outlet_coefficients
        self.required_mca = self.bare_jet_losses.at(network.required_flows_m3s)[0]
        elevations_m = {node.id: node.elevation_m for node in network.nodes}
        for outlet, anchor in zip(network.outlets, forest.anchors, strict=True):
            elevations_m[anchor] = max(elevations_m.get(anchor, -np.inf), elevations_m[outlet.node])
        discharge_side = past_the_pump(network)
        self._tops_m = forest.per_vertex(elevations_m, -np.inf)
        self._tops_past_pump_m = forest.per_vertex(
            {id_: top for id_, top in elevations_m.items() if id_ in discharge_side}, -np.inf
        )
        self._is_elsewhere = self._tops_m != self._tops_past_pump_m
        self._branches = np.array([forest.branch_of.get(outlet.node, -1) for outlet in network.outlets])
        # The last stands for the jets that have no branch, and for the pump.
        per_area = np.append(1 / network.pipe_areas_m2, 0.0)
        self.branch_per_area = per_area[self._branches]
        self.link_per_area = per_area[[*forest.pipes, *[-1] * bool(network.pump)]]

    def _jet_margins_m(self, found: Balanced, jets_m3s: Floats, heads_m: Floats) -> Floats:
        sets, equations = found.sets, self.equations
        dry_mca = np.take_along_axis(heads_m, equations.anchors[sets], axis=1) - equations.air_heads_m[sets]
        wet_mca = self.bare_jet_losses.of(sets).at(jets_m3s)[0]
        margins_m: Floats = np.where(jets_m3s > 0, wet_mca, dry_mca) - self.required_mca[sets]
        return margins_m

    def samples(self, found: Balanced) -> Samples:
        network, sets, core = self._network, found.sets, self._forest.pipes
        jets_m3s = np.maximum(found.unknowns[:, : sets.shape[1]], 0.0)
        heads_m = self.equations.heads_m(found.losses_m, found.lifts_m)
        demanding = network.required_flows_m3s[sets] > 0
        margins_m = np.where(
            demanding | ~demanding.any(axis=1, keepdims=True),
            self._jet_margins_m(found, jets_m3s, heads_m),
            np.inf,
        )
        sizes_m3s = np.abs(found.flows_m3s)
        peaks_m3s = np.zeros(len(network.pipes) + 1)
        peaks_m3s[core] = sizes_m3s.max(axis=0, initial=0.0)[: len(core)]
        np.maximum.at(peaks_m3s, self._branches[sets].ravel(), jets_m3s.ravel())
        # Where every pipe is a jet's own branch, no link is left.
        top_ms = (sizes_m3s * self.link_per_area).max(axis=1, initial=0.0)
        low_mca = (heads_m - self._tops_past_pump_m).min(axis=1)
        elsewhere_mca = heads_m[:, self._is_elsewhere] - self._tops_m[self._is_elsewhere]
        by_jet_m3s = jets_m3s.T.copy()
        jet_pressures_mca = (by_jet_m3s / self._coefficients[sets.T]) ** 2
        figures = (
            found.lifts_m,
            np.maximum(found.flows_m3s[:, -1], 0.0) if network.pump else np.zeros(len(sets)),
            by_jet_m3s.sum(axis=0),
            margins_m.min(axis=1),
            jet_pressures_mca.max(axis=0),
            np.maximum(top_ms, (by_jet_m3s * self.branch_per_area[sets.T]).max(axis=0)),
            np.minimum(low_mca, elsewhere_mca.min(axis=1, initial=np.inf)),
            low_mca,
            jet_pressures_mca.min(axis=0),
            *self._minor_parts(sizes_m3s, found.losses_m),
        )
        return Samples(np.array(figures), peaks_m3s[:-1], by_jet_m3s)

    def _minor_parts(self, sizes_m3s: Floats, losses_m: Floats) -> Floats:
        resistances = self.equations.losses.square_resistances
        links = np.flatnonzero(resistances)
        minor_m = resistances[links] * sizes_m3s[:, links] ** 2
        shares = minor_m / np.maximum(np.abs(losses_m[:, links]), minor_m + 1e-30)
        is_looped = self.equations.loops[:, links].any(axis=0)
        return np.array([minor_m.sum(axis=1), (shares * sizes_m3s[:, links]) @ is_looped])

    def states(self, found: Balanced) -> States:
        network, forest, equations, sets = self._network, self._forest, self.equations, found.sets
        rows, core, jets_m3s = np.arange(len(sets))[:, None], forest.pipes, found.unknowns[:, : sets.shape[1]]
        vertex_heads_m = equations.heads_m(found.losses_m, found.lifts_m)
        sizes_m = np.abs(found.losses_m)
        sizes_m[:, equations.valves] = np.abs(
            found.losses_m[:, equations.valves] - found.unknowns[:, sets.shape[1] + len(equations.loops) :]
        )
        still = is_still(equations.losses.one_way, found.flows_m3s, sizes_m)
        link_flows_m3s, jets_m3s = np.where(still, 0.0, found.flows_m3s), np.maximum(jets_m3s, 0.0)
        flows_m3s, losses_m = np.zeros((2, len(sets), len(network.pipes) + 1))
        flows_m3s[:, core], losses_m[:, core] = (
            link_flows_m3s[:, : len(core)],
            np.where(still, 0.0, sizes_m)[:, : len(core)],
        )

        # A branch was merged into its jet, and its far end into its anchor.
        branch_losses_m = self._branch_losses.of(sets).at(jets_m3s)[0]
        flows_m3s[rows, self._branches[sets]] = jets_m3s * self._branch_signs[sets]
        losses_m[rows, self._branches[sets]] = branch_losses_m
        vertices, outlet_positions = self._places
        heads_m = np.where(vertices < 0, np.nan, vertex_heads_m[:, vertices])
        heads_m[rows, outlet_positions[sets]] -= branch_losses_m
        return States(
            network,
            sets,
            heads_m,
            flows_m3s[:, :-1],
            losses_m[:, :-1],
            jets_m3s,
            self._jet_margins_m(found, jets_m3s, vertex_heads_m),
            link_flows_m3s[:, -1] * bool(network.pump),
            found.lifts_m * bool(network.pump),
        )

    @cached_property
    def _places(self) -> tuple[np.ndarray, np.ndarray]:
        """The vertex of each node and tank, with -1 for one that is cut off; and each outlet's position."""
        network, forest = self._network, self._forest
        anchors = {
            outlet.node: anchor for outlet, anchor in zip(network.outlets, forest.anchors, strict=True)
        }
        vertices = [forest.vertex.get(anchors.get(id_, id_), -1) for id_ in network.position]
        return np.array(vertices), np.array([network.position[outlet.node] for outlet in network.outlets])

    @cached_property
    def _branch_losses(self) -> Losses:
        pipes = self._network.pipes
        return Losses(
            [pipe_law(pipes[i], self._network) if i >= 0 else Law(1.0) for i in self._branches], self._network
        )

    @cached_property
    def _branch_signs(self) -> Floats:
        pairs = zip(self._network.outlets, self._branches, strict=True)
        return floats(
            -1 if i >= 0 and self._network.pipes[i].start == outlet.node else 1 for outlet, i in pairs
        )
