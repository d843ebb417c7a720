"""Many sets of one network, solved together where it suits, and else one by one with the sparse solver."""

from collections.abc import Iterator

import numpy as np

from pumpsel._base.arrays import Flags, Floats, Indices
from pumpsel._base.progress import Progress, unreported
from pumpsel._base.threads import one_blas_thread
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import design_state
from pumpsel._network.forest import Forest
from pumpsel._network.loop_flows import FINE_ERROR_M, Held, LoopFlows
from pumpsel._network.loop_results import LoopResults
from pumpsel._network.model import Network
from pumpsel._network.samples import Samples, sample_of
from pumpsel._network.state import State, States

_VALUES_PER_CHUNK = 160_000  # keeps the arrays in the processor's cache
_LEAST_CHUNK = 16


class Batches:
    @one_blas_thread()
    def __init__(self, network: Network) -> None:
        self.network, self.forest = network, Forest(network)
        self.is_quick = LoopFlows.suits(self.forest)
        if self.is_quick:
            self._flows = LoopFlows(network, self.forest)
            self.results = LoopResults(network, self.forest, self._flows.equations)

    @one_blas_thread()
    def sample(
        self, sets: Indices, lifts_m: Floats | float | None, progress: Progress = unreported
    ) -> Samples:
        """With no lift given, each set is at its own duty."""
        held: Held = "duty" if lifts_m is None else "lift"
        values, parts = np.broadcast_to(0.0 if lifts_m is None else lifts_m, len(sets)), []
        for rows in self._chunks(sets):
            progress(rows.start / len(sets))
            parts.append(self._sample(sets[rows], held, values[rows]))
        return Samples.joined(parts)

    @one_blas_thread()
    def states(
        self, sets: Indices, held: Held, values: Floats, starts: Floats | None = None
    ) -> tuple[States, Floats]:
        """With the solver's unknowns, of which a mean makes the `starts` of states in between."""
        if not self.is_quick or not sets.size:
            return States.of(list(self._one_by_one(sets, held, values))), np.zeros((len(sets), 0))
        parts, unknowns = [], []
        for rows in self._chunks(sets):
            own, asked = sets[rows], values[rows]
            found = self._flows.balance(
                own, held, asked, None if starts is None else starts[rows], FINE_ERROR_M
            )
            left = ~found.is_settled
            states = self.results.states(found.only(~left))
            if left.any():
                slow = States.of(list(self._one_by_one(own[left], held, asked[left])))
                states = States.joined([states, slow]).only(_back_in_order(left))
                found.unknowns[left] = self._flows.first_guess(own[left], "duty", asked[left])
            parts.append(states)
            unknowns.append(found.unknowns)
        return States.joined(parts), np.vstack(unknowns)

    def _chunks(self, sets: Indices) -> Iterator[slice]:
        per_set = len(self.forest.links) + (sets.shape[1] + len(self.forest.chords)) ** 2 // 4
        size = max(_VALUES_PER_CHUNK // max(per_set, 1) * self.is_quick, _LEAST_CHUNK)
        return (slice(start, start + size) for start in range(0, len(sets), size))

    def _sample(self, sets: Indices, held: Held, values: Floats) -> Samples:
        if not self.is_quick:
            return sample_of(self.network, self._one_by_one(sets, held, values))
        found = self._flows.balance(sets, held, values)
        left, quick = ~found.is_settled, self.results.samples(found.only(found.is_settled))
        if not left.any():
            return quick
        slow = sample_of(self.network, self._one_by_one(sets[left], held, values[left]))
        both, order = Samples.joined([quick, slow]), _back_in_order(left)
        return Samples(both.figures[:, order], both.peak_pipe_flows_m3s, both.jet_flows_m3s[:, order])

    def _one_by_one(self, sets: Indices, held: Held, values: Floats) -> Iterator[State]:
        """Slow, but right for any network. A circuit starts from its last answer."""
        circuit = None
        for open_set, value in zip(map(tuple, sets.tolist()), values.tolist(), strict=True):
            circuit = circuit if circuit and circuit.open_set == open_set else Circuit(self.network, open_set)
            if held == "duty":
                yield design_state(circuit)
            else:
                yield circuit.with_lift(value) if held == "lift" else circuit.with_pump_flow(value)


def _back_in_order(is_last: Flags) -> Indices:
    return np.argsort(np.argsort(is_last, kind="stable"))
