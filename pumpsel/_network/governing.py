"""Of all the sets of open outlets, the few that a pump has to be checked against."""

from functools import partial

import numpy as np

from pumpsel._base.arrays import Floats, Indices
from pumpsel._base.progress import Progress, part_of, unreported
from pumpsel._network.bounds import has_bounds
from pumpsel._network.model import OpenSet
from pumpsel._network.open_sets import SetSearch
from pumpsel._network.samples import LIFT, PUMP_FLOW
from pumpsel._network.screening import contending_duties, may_lead, unbeaten
from pumpsel._network.state import State
from pumpsel._network.trials import leaders, solved_on_trials

FEW_SETS = 10  # up to so many, all of them
MOST_ON_THE_FINE_LADDER = 200  # of more, a coarse ladder of heads first picks the leaders
MOST_UNSCREENED = 600  # up to so many, solving them all is as quick as bounding them
_FINE_RUNGS = 20
# Heads are multiples of the duty's. A pump that serves a set runs at or above that set's own duty head.
_COARSE_HEADS = (1.0, 1.4, 3.0)
_UNDER_THE_EASIEST_DUTY = 0.7
_SAME_SHARE = 2e-4


def governing_sets(search: SetSearch, duty: State, progress: Progress = unreported) -> list[OpenSet]:
    """The search's worst first. `duty` is the design case, which says what size of pump is in question."""
    sets = search.sets
    if len(sets) > FEW_SETS:
        is_screened = len(sets) > MOST_UNSCREENED and has_bounds(search)
        rows = contending_duties(search) if is_screened else np.arange(len(sets))
        duties = search.sample(sets[rows], None, partial(part_of, progress, 0, 3)).figures
        # A curve of one peak that serves these serves all.
        fronts = [rows[unbeaten(duties[LIFT], sign * duties[PUMP_FLOW])] for sign in (+1, -1)]
        chosen = np.concatenate([*fronts, [_hardest_to_start(search)]])
        lowest_m = _UNDER_THE_EASIEST_DUTY * min(duties[LIFT].min(), duty.pump_head_m)
        coarse_m = np.array([lowest_m, *(duty.pump_head_m * factor for factor in _COARSE_HEADS)])
        if is_screened:
            rows = may_lead(search, duty, coarse_m, partial(part_of, progress, 1, 3))
        sets = sets[_with_extremes(search, duty, rows, chosen, coarse_m, partial(part_of, progress, 2, 3))]
    return list(dict.fromkeys([search.worst, *map(tuple, sets.tolist())]))


def _hardest_to_start(search: SetSearch) -> int:
    network = search.network
    elevations_m = network.elevations_m[[network.position[outlet.node] for outlet in network.outlets]]
    return int(elevations_m[search.sets].min(axis=1).argmax())


def _with_extremes(
    search: SetSearch, duty: State, rows: Indices, chosen: Indices, coarse_m: Floats, progress: Progress
) -> Indices:
    fine_m = coarse_m[0] + (coarse_m[-1] - coarse_m[0]) * np.linspace(0, 1, _FINE_RUNGS) ** 1.7
    if search.is_quick and len(search.sets) > MOST_ON_THE_FINE_LADDER:
        likely = leaders(rows, partial(solved_on_trials, search, duty, coarse_m), progress)[0]
        rows, progress = np.union1d(chosen, likely), unreported
    is_chosen = np.isin(rows, chosen)
    for values in solved_on_trials(search, duty, fine_m if search.is_quick else coarse_m, rows, progress):
        best, top = values[is_chosen].max(), values.argmax()
        is_chosen[top] |= values[top] > best + _SAME_SHARE * abs(best)
    picked: Indices = rows[is_chosen]
    return picked
