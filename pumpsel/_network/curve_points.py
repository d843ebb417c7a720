"""The points at which system curves are solved: many curves together, with more wherever interpolation misses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

import numpy as np

from pumpsel._base.arrays import Flags, Floats, Indices
from pumpsel._base.pchip import cubic_terms, pchip_slopes
from pumpsel._network.batches import Batches
from pumpsel._network.state import Flows, State, States

HIGHEST_HEAD_M = 2000.0
_TOLERANCE_M = 2e-3  # before the point that tests it is added too
_ROUNDING_M3S = 1e-9  # flows that differ by less are the same flow, solved twice
_MAX_REFINEMENTS, _MAX_REFINEMENTS_BY_HEAD = 10, 14
_FIRST_FLOW_RATIOS = np.array([0, 0.1, 0.3, 0.55, 0.8, 1.0, 1.2, 1.5])
_FLOW_STEP, _MOST_FLOW_STEPS = 1.6, 15
_FIRST_HEAD_RATIOS = np.array([0.01, 0.1, 0.3, 0.55, 0.8, 1.0, 1.2, 1.5, 2.0, 3.0, 5.0])
# Where reducing valves fix the flow the curve is upright. It is leant over by this share of the flow for each duty
# head, so that a flow still tells every figure.
_LEAN = 1e-4

Figure = Callable[[States], Floats]


def lowest_pressure_mca(states: Flows) -> Floats:
    return np.asarray(np.fmin.reduce(states.pressures_mca, axis=-1, initial=HIGHEST_HEAD_M))


def pump_head_m(states: States) -> Floats:
    return states.pump_head_m


def suction_head_m(states: Flows) -> Floats:
    assert states.network.pump
    return states.heads_m[..., states.network.position[states.network.pump.start]]


def cubics(offsets: Indices, squares: Floats, values: Floats) -> Floats:
    """Each segment's four terms, from the highest power down."""
    bits = 52 - len(offsets).bit_length()
    return np.array(
        [
            *cubic_terms(offsets, squares, values, pchip_slopes(offsets, squares, values, bits))[::-1],
            values[:-1],
        ]
    )


@dataclass(frozen=True, eq=False)
class _Points:
    curves: Indices
    asked: Floats  # the flows or the heads that they were solved for
    flows_m3s: Floats
    figures: Floats  # those that the interpolation is tested on
    starts: Floats
    rows: Indices  # among all the states that were solved
    is_doubtful: Flags

    def only(self, kept: Indices | Flags) -> "_Points":
        return _Points(*(getattr(self, own.name)[kept] for own in fields(self)))

    def merged(self, other: "_Points") -> "_Points":
        both = _Points(
            *(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self))
        )
        return both.only(np.lexsort((both.flows_m3s, both.curves)))

    @property
    def offsets(self) -> Indices:
        return np.append(0, np.cumsum(np.bincount(self.curves)))


class CurvePoints:
    """Curve i has `offsets[i]:offsets[i + 1]` of `flows_m3s` and `states`, by ascending flow. Its duty is one."""

    def __init__(
        self, batches: Batches, duties: Sequence[State], least_m3s: Floats, is_by_head: bool
    ) -> None:
        self._batches, self._is_by_head = batches, is_by_head
        self._duties, self._solved = States.of(duties), list[States]()
        points = self._first_by_head(least_m3s) if is_by_head else self._first_by_flow(least_m3s)
        for _ in range(_MAX_REFINEMENTS_BY_HEAD if is_by_head else _MAX_REFINEMENTS):
            if points.is_doubtful.any():
                points = self._refined(points)
        self.offsets, self.flows_m3s = points.offsets, points.flows_m3s
        self.states = States.joined(self._solved).only(points.rows)

    def _solve(self, curves: Indices, asked: Floats, by_head: bool, starts: Floats | None = None) -> _Points:
        sets, done = self._duties.open_set[curves], sum(len(part.open_set) for part in self._solved)
        states, unknowns = self._batches.states(sets, "lift" if by_head else "pump_flow", asked, starts)
        self._solved.append(states)
        flows_m3s = asked
        if by_head:
            flows_m3s = states.pump_flow_m3s + self._leans[curves] * (
                asked - self._upright_from_m[curves]
            ).clip(0)
        figures = np.column_stack(
            [figure(states) for figure in (pump_head_m, suction_head_m, lowest_pressure_mca)]
        )
        rows, asked = done + np.arange(len(curves)), states.pump_head_m if self._is_by_head else asked
        return _Points(curves, asked, flows_m3s, figures, unknowns, rows, np.ones(len(curves), dtype=bool))

    def _solve_table(self, asked: Floats, by_head: bool = False) -> _Points:
        """A row to a curve."""
        return self._solve(np.repeat(np.arange(len(asked)), asked.shape[1]), asked.ravel(), by_head)

    def _has_a_duty_flow(self, least_m3s: Floats) -> Flags:
        """Return which curves have a duty flow to scale by. A set that another tank serves alone has none."""
        return self._duties.pump_flow_m3s > least_m3s + _ROUNDING_M3S

    def _first_by_flow(self, least_m3s: Floats) -> _Points:
        duties_m3s = self._duties.pump_flow_m3s
        spans_m3s = np.where(self._has_a_duty_flow(least_m3s), duties_m3s - least_m3s, 1e-3)
        points = self._solve_table(least_m3s[:, None] + spans_m3s[:, None] * _FIRST_FLOW_RATIOS)
        while True:
            firsts, lasts = points.offsets[:-1], points.offsets[1:] - 1
            heads_m, room = (
                points.figures[lasts, 0],
                len(_FIRST_FLOW_RATIOS) + _MOST_FLOW_STEPS - np.diff(points.offsets),
            )
            # As many steps as a parabola takes, which no curve outruns.
            losses_m = np.maximum(heads_m - points.figures[firsts, 0], 1e-6)
            steps = np.maximum(np.log(HIGHEST_HEAD_M / losses_m) // np.log(_FLOW_STEP**2), 1)
            steps = np.minimum(steps, room).astype(np.intp) * (heads_m < HIGHEST_HEAD_M)
            if not steps.any():
                return points
            curves = np.repeat(np.arange(len(steps)), steps)
            ratios = _FLOW_STEP ** np.concatenate([np.arange(1, count + 1) for count in steps])
            starts = points.starts[lasts][curves] * ratios[:, None]
            points = points.merged(
                self._solve(curves, points.flows_m3s[lasts][curves] * ratios, False, starts)
            )

    def _first_by_head(self, least_m3s: Floats) -> _Points:
        first, duties = self._solve_table(least_m3s[:, None]), self._duties
        spans_m = np.where(
            self._has_a_duty_flow(least_m3s), np.maximum(duties.pump_head_m - first.asked, 1e-3), 10.0
        )
        scales_m = np.maximum(spans_m, np.abs(duties.pump_head_m))
        self._leans, self._upright_from_m = (
            _LEAN * np.maximum(duties.pump_flow_m3s, 1e-3) / scales_m,
            first.asked + spans_m,
        )
        heads_m = first.asked[:, None] + spans_m[:, None] * _FIRST_HEAD_RATIOS
        heads_m = np.hstack([heads_m, heads_m[:, -1:] + scales_m[:, None] * 2.0 ** np.arange(-1, 4)])
        rest = self._solve_table(heads_m, by_head=True)
        flows_m3s = np.column_stack([least_m3s, rest.flows_m3s.reshape(heads_m.shape)])
        rises = flows_m3s[:, 1:] > np.maximum.accumulate(flows_m3s, axis=1)[:, :-1] * (1 + 1e-9)
        return first.merged(rest.only(rises.ravel()))

    def _refined(self, points: _Points) -> _Points:
        """With one more on each side of every doubtful point."""
        doubt, flows_m3s, count = points.is_doubtful, points.flows_m3s, len(points.curves)
        lows = np.flatnonzero((np.diff(points.curves) == 0) & (doubt[:-1] | doubt[1:]))
        asked, starts = ((values[lows] + values[lows + 1]) / 2 for values in (points.asked, points.starts))
        new = self._solve(points.curves[lows], asked, self._is_by_head, starts)
        figures = points.figures.shape[1]
        offsets = np.append(0, (points.offsets[1:] + count * np.arange(figures)[:, None]).ravel())
        terms = cubics(offsets, np.tile(flows_m3s**2, figures), points.figures.T.ravel())
        terms, along = (
            terms[:, lows[:, None] + count * np.arange(figures)],
            (new.flows_m3s**2 - flows_m3s[lows] ** 2)[:, None],
        )
        foreseen = ((terms[0] * along + terms[1]) * along + terms[2]) * along + terms[3]
        doubt[:] = False
        new.is_doubtful[:] = (np.abs(foreseen - new.figures) > _TOLERANCE_M + 3e-5 * np.abs(new.figures)).any(
            axis=1
        )
        is_between = (flows_m3s[lows] * (1 + 1e-12) < new.flows_m3s) & (
            new.flows_m3s < flows_m3s[lows + 1] * (1 - 1e-12)
        )
        return points.merged(new.only(is_between))
