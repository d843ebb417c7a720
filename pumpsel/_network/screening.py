"""Of very many sets, those that their bounds leave in the running. The others are beaten by sets that were solved."""

from functools import partial

import numpy as np

from pumpsel._base.arrays import Floats, Indices, single
from pumpsel._base.progress import Progress, unreported
from pumpsel._network.bounds import Bounds
from pumpsel._network.open_sets import SetSearch
from pumpsel._network.state import State
from pumpsel._network.trials import chunks, leaders, on_trials, solved_on_trials

_SAMPLE_SIZE = 10_000
_DUTY_ROUNDS = (2, 10)  # wide bounds discard most sets, and narrow ones most of the rest
_ERROR_SHARE = 1e-5  # of single precision and of the solver. Figures that differ by less are a tie.


def unbeaten(lifts_m: Floats, flows_m3s: Floats) -> Indices:
    """Those that none exceeds in both, by falling lift."""
    by_lift = np.lexsort((-flows_m3s, -lifts_m))
    best_before_m3s = np.append(-np.inf, np.maximum.accumulate(flows_m3s[by_lift])[:-1])
    front: Indices = by_lift[flows_m3s[by_lift] > best_before_m3s + 1e-9]
    return front


def contending_duties(search: SetSearch) -> Indices:
    """The rows whose duty may be the easiest, or be unbeaten in lift and in most or least flow."""
    rows = np.arange(len(search.sets))
    for rounds in _DUTY_ROUNDS:
        least, most = np.concatenate([Bounds(search, chunk).duties(rounds) for chunk in chunks(rows)], axis=2)
        least, most = least - _ERROR_SHARE * np.abs(least), most + _ERROR_SHARE * np.abs(most)
        is_bounded = np.isfinite(least + most).all(axis=0)
        rivals = _sample_of(np.flatnonzero(is_bounded))
        easiest = np.nan_to_num(most[0], nan=np.inf).argmin()
        is_beaten = is_bounded & (least[0] >= most[0, easiest])
        is_beaten[easiest] = False
        for worse_m3s, better_m3s in ((least[1], most[1]), (-most[1], -least[1])):
            front = rivals[unbeaten(least[0, rivals], worse_m3s[rivals])]
            higher = np.searchsorted(-least[0, front], -most[0])
            is_beaten &= better_m3s < np.append(-np.inf, worse_m3s[front])[higher]
        rows = rows[~is_beaten]
    return rows


def may_lead(search: SetSearch, duty: State, lifts_m: Floats, progress: Progress) -> Indices:
    """The rows that may be among the leaders on the trial curves."""

    def ceilings(some: Indices) -> Floats:
        bounds = Bounds(search, some)
        ladder = np.stack([bounds.ceilings(lift_m) for lift_m in lifts_m.tolist()], axis=1)
        return on_trials(ladder, lifts_m, duty)

    rows, known = np.arange(len(search.sets)), np.empty(0, dtype=np.intp)
    # A sample's leaders discard most sets, and the leaders of the rest discard more.
    for told in (progress, unreported) if len(rows) > _SAMPLE_SIZE else (progress,):
        probed = np.union1d(known, leaders(_sample_of(rows), ceilings)[0])
        known, tenths = leaders(probed, partial(solved_on_trials, search, duty, lifts_m))
        bars = single(tenths + _ERROR_SHARE * np.abs(tenths))[:, None]
        is_beaten = np.concatenate([(ceilings(chunk) <= bars).all(axis=0) for chunk in chunks(rows, told)])
        rows = np.union1d(known, rows[~is_beaten])
    return rows


def _sample_of(rows: Indices) -> Indices:
    return rows[:: len(rows) // _SAMPLE_SIZE + 1]
