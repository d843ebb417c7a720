"""Newton's method on thousands of sets of open outlets at once."""

from dataclasses import dataclass, fields
from typing import Literal

import numpy as np

from pumpsel._base.arrays import Flags, Floats, Indices, single
from pumpsel._network.duty import MAX_LIFT_M, floor_m
from pumpsel._network.forest import Forest
from pumpsel._network.loop_equations import LoopEquations
from pumpsel._network.model import Network

MOST_LINKS = 2000
MOST_LOOPS = 60
_MAX_ITERATIONS = 25
# The step taken from an error this small leaves about a millionth of a metre; from the second, a billionth.
SEARCH_ERROR_M, FINE_ERROR_M = 2e-3, 1e-4
_ROUGH_STEPS = 2
_LEAST_SETS_SIDE_BY_SIDE, _MOST_UNKNOWNS_SIDE_BY_SIDE = 100, 24
_TRICKLE_SHARE = 0.02

Held = Literal["lift", "pump_flow", "duty"]
"""What is given for each set. At its duty, its neediest jet just has its minimums."""


@dataclass(frozen=True, eq=False)
class Balanced:
    """A row to a set. Those that did not settle hold nothing of use."""

    sets: Indices
    is_settled: Flags
    unknowns: Floats
    flows_m3s: Floats
    losses_m: Floats
    lifts_m: Floats

    def only(self, rows: Flags) -> "Balanced":
        return self if rows.all() else Balanced(*(getattr(self, own.name)[rows] for own in fields(self)))


class LoopFlows:
    def __init__(self, network: Network, forest: Forest) -> None:
        self.equations = equations = LoopEquations(network, forest)
        self._required_m3s, self._floor_m = network.required_flows_m3s, floor_m(network)
        self._typical_m3s = np.maximum(self._required_m3s, equations.jet_losses.typical_flows_m3s)
        # A first guess of the loop flows, as if each link's loss were linear.
        loops, paths = equations.loops, equations.paths[equations.anchors]
        slopes = equations.losses.at(np.full(len(forest.links), self._typical_m3s.mean()))[1] + 1e-6
        self._loop_shares = -np.linalg.solve((loops * slopes) @ loops.T, (loops * slopes) @ paths.T).T
        self._alone_m3s: dict[float, Floats] = {}

    @staticmethod
    def suits(forest: Forest) -> bool:
        is_small = len(forest.links) <= MOST_LINKS and len(forest.chords) <= MOST_LOOPS
        return forest.is_whole and is_small and bool(forest.anchors)

    def first_guess(self, sets: Indices, held: Held, values: Floats) -> Floats:
        jets_m3s = self._typical_m3s[sets]
        if held == "lift":
            lifts_m, rungs = np.unique(values, return_inverse=True)
            jets_m3s = self._each_alone_m3s(lifts_m.tolist())[rungs[:, None], sets]
        elif held == "pump_flow":
            shares = (values / jets_m3s.sum(axis=1))[:, None]
            # A trickle all goes to the lowest jet, and the others are shut.
            is_lowest = np.arange(sets.shape[1]) == self.equations.air_heads_m[sets].argmin(axis=1)[:, None]
            jets_m3s = np.where(
                shares < _TRICKLE_SHARE, np.where(is_lowest, values[:, None], -1e-15), shares * jets_m3s
            )
        return self._with_loops(sets, jets_m3s)

    def _with_loops(self, sets: Indices, jets_m3s: Floats) -> Floats:
        round_m3s = np.einsum("sj,sjl->sl", jets_m3s, self._loop_shares[sets])
        return np.hstack([jets_m3s, round_m3s, np.zeros((len(sets), len(self.equations.valves)))])

    def _each_alone_m3s(self, lifts_m: list[float]) -> Floats:
        """By lift and outlet. Between two lifts, the square of a flow is nearly straight."""
        if len(lifts_m) > 2:
            low, high = self._each_alone_m3s([lifts_m[0], lifts_m[-1]]).clip(0) ** 2
            shares = (np.array(lifts_m)[:, None] - lifts_m[0]) / (lifts_m[-1] - lifts_m[0])
            return np.asarray(np.sqrt(low + shares * (high - low)))
        if new_m := [lift_m for lift_m in lifts_m if lift_m not in self._alone_m3s]:
            outlets = np.tile(np.arange(len(self._typical_m3s)), len(new_m))[:, None]
            typical_m3s = self._typical_m3s[outlets]
            at_m, start = np.repeat(new_m, len(self._typical_m3s)), self._with_loops(outlets, typical_m3s)
            alone = self.balance(outlets, "lift", at_m, start)
            found_m3s = np.where(alone.is_settled, alone.unknowns[:, 0], typical_m3s[:, 0])
            self._alone_m3s |= zip(new_m, found_m3s.reshape(len(new_m), -1), strict=True)
        return np.array([self._alone_m3s[lift_m] for lift_m in lifts_m])

    def balance(
        self,
        sets: Indices,
        held: Held,
        values: Floats,
        start: Floats | None = None,
        error_m: float = SEARCH_ERROR_M,
    ) -> Balanced:
        """`start` is a guess of the unknowns that is already near."""
        equations, count = self.equations, len(sets)
        unknowns = self.first_guess(sets, held, values) if start is None else start.copy()
        lifts_m = values if held == "lift" else np.zeros(count)
        with np.errstate(all="ignore"):  # a set that diverges is handed over, not reported
            if start is None and held != "pump_flow" and _fits_side_by_side(equations, *unknowns.shape):
                unknowns, lifts_m = self._brought_near(sets, held, values, unknowns, lifts_m)
            return self._settled(sets, held, values, unknowns, lifts_m, error_m)

    def _brought_near(
        self, sets: Indices, held: Held, values: Floats, unknowns: Floats, lifts_m: Floats
    ) -> tuple[Floats, Floats]:
        equations = self.equations.in_single_precision
        near, near_m = single(unknowns), single(lifts_m)
        for _ in range(_ROUGH_STEPS):
            flows_m3s = equations.link_flows(sets, near) + equations.demand_flows_m3s
            linearised = equations.linearised(sets, near, flows_m3s, *equations.losses.at(flows_m3s), near_m)
            step, per_metre = _solved_side_by_side(*linearised)
            if held == "duty":
                rises_m = self._rises_m(sets, held, values, near + step, per_metre, near_m)
                step += rises_m[:, None] * per_metre
                near_m += rises_m
            near += step
        is_sound = np.abs(near).max(axis=1) < 100 * self._typical_m3s.max()
        return np.where(is_sound[:, None], near, unknowns), np.where(
            is_sound & (held == "duty"), near_m, lifts_m
        )

    def _settled(
        self, sets: Indices, held: Held, values: Floats, unknowns: Floats, lifts_m: Floats, error_m: float
    ) -> Balanced:
        equations, jets, all_sets = self.equations, sets.shape[1], sets
        valves, one_way = equations.valves, np.flatnonzero(equations.losses.one_way)
        throttles = slice(jets + len(equations.loops), None)
        flows_m3s = equations.link_flows(sets, unknowns) + equations.demand_flows_m3s
        is_settled, rows = np.zeros(len(sets), dtype=bool), np.arange(len(sets))
        found: list[Floats] = []
        for _ in range(_MAX_ITERATIONS):
            losses_m, slopes = equations.losses.at(flows_m3s)
            if valves.size:
                losses_m[:, valves] += unknowns[:, throttles]
            errors_m, matrices, lifted = equations.linearised(
                sets, unknowns, flows_m3s, losses_m, slopes, lifts_m
            )
            solve = (
                _solved_side_by_side if _fits_side_by_side(equations, *unknowns.shape) else _solved_in_turn
            )
            step, per_metre = solve(errors_m, matrices, lifted)
            rises_m = np.zeros(len(sets))
            if held != "lift":
                rises_m = self._rises_m(sets, held, values, unknowns + step, per_metre, lifts_m)
                step, lifts_m = step + rises_m[:, None] * per_metre, lifts_m + rises_m
                errors_m = errors_m - rises_m[:, None] * lifted
            flow_steps_m3s = equations.link_flows(sets, step)
            was_shut = np.hstack([unknowns[:, :jets], flows_m3s[:, one_way]]) < 0
            unknowns = unknowns + step
            flows_m3s += flow_steps_m3s
            is_shut = np.hstack([unknowns[:, :jets], flows_m3s[:, one_way]]) < 0
            done = (was_shut == is_shut).all(axis=1) & (np.abs(errors_m).max(axis=1) < error_m)
            done &= np.isfinite(step).all(axis=1) & (lifts_m < MAX_LIFT_M * (1 if held == "duty" else 10))
            if valves.size:  # a change of lift can take a valve past its setting unseen
                done &= np.abs(step[:, throttles]).max(axis=1) + np.abs(rises_m) < error_m
                losses_m[:, valves] += step[:, throttles]
            losses_m += slopes * flow_steps_m3s
            results = [unknowns, flows_m3s, losses_m, lifts_m]
            if len(rows) == len(all_sets):
                found = results
            else:
                for array, result in zip(found, results, strict=True):
                    array[rows[done]] = result[done]
            is_settled[rows[done]] = True
            if done.all():
                break
            if done.any():
                found[-1] = found[-1].copy()  # it may be the caller's
                sets, values, unknowns, flows_m3s, lifts_m, rows = (
                    array[~done] for array in (sets, values, unknowns, flows_m3s, lifts_m, rows)
                )
        return Balanced(all_sets, is_settled, *found)

    def _rises_m(
        self, sets: Indices, held: Held, values: Floats, unknowns: Floats, per_metre: Floats, lifts_m: Floats
    ) -> Floats:
        """The change of lift that gives the pump its flow, or just brings the neediest jet to its own."""
        equations, jets = self.equations, sets.shape[1]
        if held == "pump_flow":
            loops = np.broadcast_to(equations.loops[:, -1], (len(sets), len(equations.loops)))
            through = np.hstack([equations.lifted[equations.anchors[sets]], loops])
            flows_m3s, gains = (
                (through * one[:, : through.shape[1]]).sum(axis=1) for one in (unknowns, per_metre)
            )
            return np.asarray((values - flows_m3s - equations.demand_flows_m3s[-1]) / gains)
        required_m3s = self._required_m3s[sets]
        needs_m = (required_m3s - unknowns[:, :jets]) / np.maximum(per_metre[:, :jets], 1e-14)
        most_m = np.where(required_m3s > 0, needs_m, -np.inf).max(axis=1)
        return np.asarray(np.maximum(most_m, self._floor_m - lifts_m))


def _fits_side_by_side(equations: LoopEquations, count: int, size: int) -> bool:
    """Valves' equations need pivots."""
    return (
        not equations.valves.size
        and count >= _LEAST_SETS_SIDE_BY_SIDE
        and size <= _MOST_UNKNOWNS_SIDE_BY_SIDE
    )


def _solved_in_turn(errors_m: Floats, matrices: Floats, lifted: Floats) -> tuple[Floats, Floats]:
    """Newton's step, and the unknowns' change for a metre of lift."""
    try:
        steps = np.linalg.solve(matrices, np.stack([-errors_m, lifted], axis=2))
    except np.linalg.LinAlgError:
        steps = np.full((*errors_m.shape, 2), np.nan)
    return steps[..., 0], steps[..., 1]


def _solved_side_by_side(errors_m: Floats, matrices: Floats, lifted: Floats) -> tuple[Floats, Floats]:
    """The same, by Gauss's elimination on all the sets at once, which is five times as quick as LAPACK on each.

    The matrices are symmetric and positive definite, so they need no pivots. They are overwritten.
    """
    upper, sides = matrices.transpose(1, 2, 0), np.stack([-errors_m.T, lifted.T], axis=1)
    size = len(upper)
    for row in range(size):
        factors = upper[row, row + 1 :] / upper[row, row]
        upper[row + 1 :, row + 1 :] -= factors[:, None] * upper[row, row + 1 :]
        sides[row + 1 :] -= factors[:, None] * sides[row]
    for row in reversed(range(size)):
        sides[row] /= upper[row, row]
        sides[:row] -= upper[:row, row, None] * sides[row]
    return sides[:, 0].T, sides[:, 1].T
