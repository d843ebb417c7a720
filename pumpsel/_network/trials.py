"""What sets come to where trial pump curves, from drooping to steep, cross them.

A pump runs at another head with each set, so a set can be the one that fails it without being extreme at any one head.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from pumpsel._base.arrays import Floats, Indices
from pumpsel._base.progress import Progress, unreported
from pumpsel._network import samples
from pumpsel._network.open_sets import SetSearch
from pumpsel._network.state import State

_TRIAL_HEADS = np.array([1.0, 1.12, 1.25, 1.5, 2.0])  # at the duty flow, as multiples of the duty's
# Head lost over flow gained, each as a share of the duty's. The first is the rising part of a drooping curve.
_TRIAL_SLOPES = np.array([-0.15, 0.0, 0.2, 0.5, 1.0, 2.5])
_LEADERS = 10
_SETS_PER_CHUNK = 4000


class Extremes(NamedTuple):
    """Each is signed so that the set with the highest may govern."""

    most_flow: Floats
    least_flow: Floats
    least_margin: Floats
    top_velocity: Floats
    top_jet_pressure: Floats
    low_jet_pressure: Floats
    vacuum: Floats


def extremes_of(search: SetSearch, figures: Floats) -> Extremes:
    # Where the suction carries the pump's flow alone, the set of most flow has its lowest pressure too.
    low_mca = np.minimum(figures[samples.LOW_PRESSURE_PAST_PUMP], 0)
    return Extremes(
        figures[samples.PUMP_FLOW],
        -figures[samples.PUMP_FLOW],
        -figures[samples.LEAST_MARGIN],
        figures[samples.TOP_VELOCITY],
        figures[samples.TOP_JET_PRESSURE],
        -figures[samples.LOW_JET_PRESSURE],
        -(low_mca if search.pumps_everything else figures[samples.LOW_PRESSURE]),
    )


def solved_on_trials(
    search: SetSearch, duty: State, lifts_m: Floats, rows: Indices, progress: Progress = unreported
) -> Floats:
    sets = np.tile(search.sets[rows], (len(lifts_m), 1))
    figures = search.sample(sets, np.repeat(lifts_m, len(rows)), progress).figures
    figures = np.nan_to_num(figures.reshape(len(figures), len(lifts_m), -1), posinf=1e9, neginf=-1e9)
    return on_trials(np.array(extremes_of(search, figures)), lifts_m, duty)


def on_trials(ladder: Floats, lifts_m: Floats, duty: State) -> Floats:
    """A row for each extreme on each trial curve, and for the flows at each lift; a column to a set.

    `ladder` is by extreme, lift and set. Given ceilings of the extremes, this gives ceilings.
    """
    slopes, trial_heads, rungs = (
        column.astype(ladder.dtype)
        for column in (
            _TRIAL_SLOPES[:, None, None],
            _TRIAL_HEADS[:, None, None],
            lifts_m[:, None] / duty.pump_head_m,
        )
    )
    flows = ladder[:2] / duty.pump_flow_m3s
    by_flow = slopes * (flows[0] - 1), slopes * (-flows[1] - 1)
    values, steps = ladder[None, None, :, -1], np.diff(ladder, axis=1)
    # Down from the top rung: a rise is undone to the latest possible crossing, and a fall to the earliest.
    for flow_part, own_steps in (
        (np.minimum(*by_flow), steps.clip(min=0)),
        (np.maximum(*by_flow), steps.clip(max=0)),
    ):
        heads = (rungs + flow_part)[:, None]
        shares = (heads[:, :, 1:] - trial_heads) / np.diff(heads, axis=2).clip(min=1e-12)
        values = values - np.einsum("thrs,ers->thes", shares.clip(0, 1), own_steps)
    count = ladder.shape[2]
    return np.vstack([ladder[:2].transpose(1, 0, 2).reshape(-1, count), values.reshape(-1, count)])


def chunks(rows: Indices, progress: Progress = unreported) -> Iterator[Indices]:
    for start in range(0, len(rows), _SETS_PER_CHUNK):
        progress(start / len(rows))
        yield rows[start : start + _SETS_PER_CHUNK]


def leaders(
    rows: Indices, values_of: Callable[[Indices], Floats], progress: Progress = unreported
) -> tuple[Indices, Floats]:
    """The rows that are among the first ten in any of the values, and the tenth's in each."""
    best: list[np.ndarray] = []
    for chunk in chunks(rows, progress):
        values = np.nan_to_num(values_of(chunk), nan=-np.inf)
        found = [values, np.broadcast_to(chunk, values.shape)]
        found = list(map(np.hstack, zip(best, found, strict=True))) if best else found
        first = np.argpartition(found[0], -min(_LEADERS, len(rows)))[:, -_LEADERS:]
        best = [np.take_along_axis(part, first, axis=1) for part in found]
    # Nought is a tie of sets that are dry, or that have no vacuum.
    return np.unique(best[1][best[0] != 0]), best[0].min(axis=1)
