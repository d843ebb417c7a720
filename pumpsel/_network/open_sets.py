"""The sets of outlets that can be open together: the worst of them, and the most favourable."""

import numpy as np

from pumpsel._base.arrays import Floats, Indices
from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.progress import Progress
from pumpsel._network.batches import Batches
from pumpsel._network.model import Network, OpenSet
from pumpsel._network.samples import (
    JETS_FLOW,
    LEAST_MARGIN,
    LIFT,
    LOW_PRESSURE,
    LOW_PRESSURE_PAST_PUMP,
    PUMP_FLOW,
    TOP_JET_PRESSURE,
    TOP_VELOCITY,
    Samples,
)
from pumpsel._network.topology import pumps_everything

# Past these, the search climbs from set to neighbouring set, and says that it was not exhaustive.
MAX_SETS = 1_000_000
MAX_SETS_TIMES_LINKS = 200_000_000
MAX_SETS_ONE_BY_ONE = 2_000
# Past these, even the climb is refused. They count outlets times the jets open together.
MAX_NEIGHBOURS = 5_000
MAX_NEIGHBOURS_ONE_BY_ONE = 500
_MANY_SETS = 2_000  # past this, a thorough climb costs less than a second pass over them
_MAX_CLIMBS = 20
_LEADING_SETS = 8  # with fewer, the climb often misses the worst, and every set is then solved twice
_MARGIN_TOLERANCE_M = 1e-5


def count_sets(jets_of_each: list[int], together: int) -> int:
    """The two jets of a double hydrant are alike, so which of them is open makes no new set."""
    ways = [1] + [0] * together
    for jets in jets_of_each:
        ways = [sum(ways[max(0, total - jets) : total + 1]) for total in range(together + 1)]
    return ways[together]


def _all_sets(jets_of_each: Indices, together: int) -> Indices:
    """In the order of the file."""
    owners = np.repeat(np.arange(len(jets_of_each)), jets_of_each)
    is_first = np.append(True, np.diff(owners) > 0)
    jets = np.full((1, 1), -1)
    for left in reversed(range(together)):
        counts = len(owners) - left - jets[:, -1] - 1
        rows = np.repeat(np.arange(len(jets)), counts)
        steps = np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
        added = jets[rows, -1] + 1 + steps
        jets = np.column_stack([jets[rows], added])[is_first[added] | (steps == 0)]
    sets: Indices = owners[jets[:, 1:]]
    return sets


class SetSearch:
    """Every set of `network.simultaneous` jets, at the lift that the worst of them needs."""

    def __init__(self, network: Network, progress: Progress) -> None:
        assert network.simultaneous
        self.network, self._together = network, network.simultaneous
        self.pumps_everything = pumps_everything(network)
        self._jets_of_each = np.array([outlet.count for outlet in network.outlets])
        self.possible = count_sets(self._jets_of_each.tolist(), self._together)
        self.batches = Batches(network)
        forest, self.sample = self.batches.forest, self.batches.sample
        is_quick = self.is_quick = self.batches.is_quick
        most = MAX_NEIGHBOURS if is_quick else MAX_NEIGHBOURS_ONE_BY_ONE
        if len(network.outlets) * self._together > most:
            raise PumpselError(
                Message(
                    "{outlets} outlets with {jets} open together are too many to search: for this network "
                    "their product may be {limit}; leave out outlets that cannot be the worst, or name a set "
                    "with “open”",
                    outlets=len(network.outlets),
                    jets=self._together,
                    limit=most,
                )
            )
        most_sets = (
            min(MAX_SETS, MAX_SETS_TIMES_LINKS // max(len(forest.links), 1))
            if is_quick
            else MAX_SETS_ONE_BY_ONE
        )
        self.is_exhaustive = self.possible <= most_sets

        self._visited: list[Indices] = []
        self.lift_m, worst = 0.0, np.empty(0, dtype=np.intp)
        if network.has_unknown_lift:
            worst, self.lift_m = self._climb(None, LIFT, +1)
        if self.is_exhaustive:
            self.sets = _all_sets(self._jets_of_each, self._together)
        else:
            for figure, sign in ((LEAST_MARGIN, -1), (JETS_FLOW, +1), (TOP_VELOCITY, +1)):
                self._climb(self.lift_m, figure, sign)
            self.sets = np.unique(np.vstack(self._visited), axis=0)
        self.in_service = self.sample(self.sets, self.lift_m, progress)
        margins_m = self.in_service.figures[LEAST_MARGIN]
        is_short = (margins_m < -_MARGIN_TOLERANCE_M) & self._has_a_minimum()
        if not network.has_unknown_lift:
            worst = self.sets[np.round(margins_m, 5).argmin()]
        elif is_short.any():  # the climb ended on a lesser peak
            lifts_m = self.sample(self.sets[is_short], None).figures[LIFT]
            worst, self.lift_m = self.sets[is_short][lifts_m.argmax()], float(lifts_m.max())
            self.in_service = self.sample(self.sets, self.lift_m, progress)
        self.worst: OpenSet = tuple(worst.tolist())

    @property
    def peak_pipe_flows_m3s(self) -> Floats:
        return self.in_service.peak_pipe_flows_m3s

    @property
    def with_lowest_pressures(self) -> OpenSet:
        """The set whose best jet has the least pressure; of several, the one that draws least."""
        figures = self.in_service.figures
        return tuple(
            self.sets[np.lexsort((figures[JETS_FLOW], figures[TOP_JET_PRESSURE].round(4)))[0]].tolist()
        )

    @property
    def notable(self) -> list[OpenSet]:
        """The sets in which flow, velocity or a pressure is at its extreme."""
        highest, lowest = (
            (JETS_FLOW, PUMP_FLOW, TOP_VELOCITY, TOP_JET_PRESSURE),
            (LOW_PRESSURE, LOW_PRESSURE_PAST_PUMP),
        )
        signs = [(figure, +1) for figure in highest] + [(figure, -1) for figure in lowest]
        return list(dict.fromkeys(self._extreme(self.in_service, figure, sign) for figure, sign in signs))

    def _has_a_minimum(self) -> np.ndarray:
        return np.asarray((self.network.required_flows_m3s > 0)[self.sets].any(axis=1))

    def _extreme(self, samples: Samples, figure: int, sign: int) -> OpenSet:
        return tuple(self.sets[(sign * samples.figures[figure]).argmax()].tolist())

    def _climb(self, lift_m: float | None, figure: int, sign: int) -> tuple[Indices, float]:
        """Open the jet that most moves the figure, one at a time; then swap jets for as long as that helps."""
        is_thorough = not self.is_exhaustive or self.possible > _MANY_SETS
        leading, value = np.empty((1, 0), dtype=np.intp), -np.inf
        for _ in range(self._together):
            bases = leading[: _LEADING_SETS if is_thorough and self.is_quick else 1]
            leading, value = self._best_additions([*bases], lift_m, figure, sign)
        best = leading[0]
        for _ in range(_MAX_CLIMBS * is_thorough):
            swapped, new_value = self._best_additions(
                [np.delete(best, jet) for jet in range(len(best))], lift_m, figure, sign
            )
            if new_value <= value + 1e-9:
                break
            best, value = swapped[0], new_value
        return best, sign * value

    def _best_additions(
        self, bases: list[Indices], lift_m: float | None, figure: int, sign: int
    ) -> tuple[Indices, float]:
        """Each base with one more jet, the best first; and that one's value."""
        grown = []
        for base in bases:
            free = np.flatnonzero(np.bincount(base, minlength=len(self._jets_of_each)) < self._jets_of_each)
            grown.append(np.column_stack([np.tile(base, (len(free), 1)), free]))
        sets = np.unique(np.sort(np.vstack(grown), axis=1), axis=0)
        if sets.shape[1] == self._together:
            self._visited.append(sets)
        values = sign * self.sample(sets, lift_m).figures[figure]
        best = (
            int(np.argmax(values >= values.max() - 1e-9 * abs(values.max())))
            if np.isfinite(values.max())
            else int(values.argmax())
        )
        order = np.argsort(-values, kind="stable")
        return sets[[best, *order[order != best]]], float(values[best])
