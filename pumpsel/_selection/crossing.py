"""Where each pump's head curve crosses the system curve."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize.elementwise import find_root

from pumpsel._base.arrays import Flags, Floats, Indices
from pumpsel._pumps.curves import Curves
from pumpsel._selection.demand import Demand

HEAD_TOLERANCE_M = 1e-7
# A rising segment can cross the system curve twice between its ends; a falling one cannot.
_PROBES_PER_RISING_SEGMENT = 32


@dataclass(frozen=True, eq=False)
class Crossings:
    flows_m3s: (
        Floats  # the highest crossing; NaN if there is none, or if the pump runs on past its last point
    )
    twice: Flags
    first_gaps_m: Floats  # pump head less system head at the first published point
    last_gaps_m: Floats


def find_crossings(heads: Curves, demand: Demand) -> Crossings:
    segments, flows_m3s, pump_heads_m, offsets = _probes(heads)
    gaps_m = pump_heads_m - demand.head_at(flows_m3s)
    firsts, lasts = offsets[:-1], offsets[1:] - 1
    above = gaps_m >= -HEAD_TOLERANCE_M
    last_above = np.maximum.reduceat(np.where(above, np.arange(len(above)), -1), firsts)
    above_count = np.add.reduceat(above, firsts, dtype=np.intp)
    meets = (last_above >= 0) & (gaps_m[lasts] <= HEAD_TOLERANCE_M)

    crossings_m3s = np.where(meets, flows_m3s[last_above], np.nan)
    between = np.flatnonzero(meets & (gaps_m[last_above] > HEAD_TOLERANCE_M))
    probes = last_above[between]
    if probes.size:
        crossings_m3s[between] = find_root(
            lambda flows, segment: heads.in_segments(segment.astype(np.intp), flows) - demand.head_at(flows),
            (flows_m3s[probes], flows_m3s[probes + 1]),
            args=(segments[probes],),
            tolerances={"xrtol": 1e-12},
        ).x
    return Crossings(
        crossings_m3s, meets & (above_count <= last_above - firsts), gaps_m[firsts], gaps_m[lasts]
    )


def _probes(heads: Curves) -> tuple[Indices, Floats, Floats, Indices]:
    """The published points and more along rising segments: segment, flow and head of each, and their offsets."""
    rising = np.zeros(len(heads.values), dtype=bool)
    rising[:-1] = np.diff(heads.values) > 0
    rising[heads.offsets[1:] - 1] = False
    counts = np.where(rising, _PROBES_PER_RISING_SEGMENT, 1)
    starts = np.concatenate([[0], np.cumsum(counts)])
    segments = np.repeat(np.arange(len(counts)), counts)
    flows_m3s, heads_m = heads.flows_m3s[segments], heads.values[segments]
    added = np.flatnonzero(rising[segments])
    within = segments[added]
    fractions = (added - starts[within]) / _PROBES_PER_RISING_SEGMENT
    flows_m3s[added] += fractions * (heads.flows_m3s[within + 1] - heads.flows_m3s[within])
    heads_m[added] = heads.in_segments(within, flows_m3s[added])
    return segments, flows_m3s, heads_m, starts[heads.offsets]
