"""Bounds on a set's figures at any lift, from its flows at one. docs/hydraulics.md gives the proof.

Scale all of a set's flows alike, and every drop of head from the pump grows by that scale to Hazen-Williams' power.
Each jet has one scale that would balance it at the new lift, and the true drops lie between those of the least and the
greatest. Every array has a column to a set, which is NaN where nothing is known.
"""

import numpy as np

from pumpsel._base.arrays import Floats, Indices, single
from pumpsel._network.open_sets import SetSearch
from pumpsel._network.samples import LOW_PRESSURE_PAST_PUMP, MINOR_LOOP_FLOW, MINOR_LOSS, TOP_VELOCITY
from pumpsel._network.trials import Extremes

_TRICKLE_SHARE = 0.01  # of a jet's usual flow. Less says too little of how it scales.
_TINY_M = 1e-9


def has_bounds(search: SetSearch) -> bool:
    """The proof needs one exponent of the flow, which a reducing valve, Darcy and Fair-Whipple-Hsiao all lack."""
    is_scalable = not search.network.valve_heads_m and not any(
        law.darcy for law in search.batches.forest.laws
    )
    return search.is_quick and search.pumps_everything and is_scalable


class Bounds:
    """Of these rows of the search's sets, in single precision."""

    def __init__(self, search: SetSearch, rows: Indices) -> None:
        network, results, solved = search.network, search.batches.results, search.in_service
        jets, laws = np.ascontiguousarray(search.sets[rows].T), results.equations.jet_losses
        self._lift_m, self._power = search.lift_m, laws.exponent
        self._top_ms, self._low_mca, self._minor_m, self._minor_m3s = (
            single(solved.figures[figure, rows])
            for figure in (TOP_VELOCITY, LOW_PRESSURE_PAST_PUMP, MINOR_LOSS, MINOR_LOOP_FLOW)
        )
        required_m3s = network.required_flows_m3s
        self._required_m3s = single(required_m3s)[jets]
        self._required_m = single(np.where(required_m3s > 0, laws.at(required_m3s)[0], -np.inf))[jets]
        self._required_mca = single(results.required_mca)[jets]
        self._bare_laws = results.bare_jet_losses.in_single_precision().of(jets)
        self._coefficients = single(network.outlet_coefficients)[jets]
        self._per_area = single(results.branch_per_area)[jets]
        self._mains_per_area = float(results.link_per_area.max())

        flows_m3s = solved.jet_flows_m3s.take(rows, axis=1)
        is_wet = flows_m3s > _TRICKLE_SHARE * laws.typical_flows_m3s[jets]
        self._flows_m3s = single(np.where(is_wet, flows_m3s, np.nan))
        # A jet's whole head is its own loss and the drop on the way to it.
        whole_m = self._lift_m + (network.tanks[0].level_m or 0.0) - results.equations.air_heads_m
        self._whole_m = np.where(is_wet, single(whole_m)[jets], np.nan)
        self._own_m, slopes = laws.in_single_precision().of(jets).at(self._flows_m3s)
        self._drops_m = self._whole_m - self._own_m
        self._own_powers = slopes * self._flows_m3s / self._own_m
        self._whole_powers = (slopes * self._flows_m3s + self._power * self._drops_m) / self._whole_m

    def duties(self, rounds: int) -> tuple[Floats, Floats]:
        """The least and the most, each as a row of lifts and one of pump flows. Every round narrows them."""
        needs_m, found = self._required_m - self._whole_m, []
        is_served = (self._flows_m3s >= self._required_m3s).all(axis=0)
        # A duty's lift is a jet's need and its drop, and no drop falls as the lift grows.
        for side, drops_m in ((-1, 0 * self._drops_m), (+1, np.where(is_served, self._drops_m, np.nan))):
            for _ in range(rounds):
                rises_m = np.maximum((needs_m + drops_m).max(axis=0), -self._lift_m)
                drops_m = self._drops_at(rises_m, side)
            flows_m3s = self._flows_under(self._whole_m + rises_m - self._drops_at(rises_m, -side), side)
            found.append(
                np.array([self._lift_m + rises_m, np.maximum(flows_m3s, self._required_m3s).sum(axis=0)])
            )
        return found[0], found[1]

    def ceilings(self, lift_m: float) -> Extremes:
        rise_m = lift_m - self._lift_m
        most_drops_m = self._drops_at(rise_m, +1)
        least_m = self._whole_m + rise_m - most_drops_m
        least_m3s = self._flows_under(least_m, -1)
        most_m3s = self._flows_under(self._whole_m + rise_m - self._drops_at(rise_m, -1), +1)
        margins_m = self._bare_laws.at(least_m3s)[0] + np.minimum(least_m, 0) - self._required_mca
        is_demanding = self._required_m3s > 0
        most_fall_m = np.maximum((most_drops_m - self._drops_m).max(axis=0), 0)
        return Extremes(
            most_flow=most_m3s.sum(axis=0),
            least_flow=-least_m3s.sum(axis=0),
            least_margin=-np.where(is_demanding | ~is_demanding.any(axis=0), margins_m, np.inf).min(axis=0),
            top_velocity=self._top_velocities_ms(least_m3s, most_m3s),
            top_jet_pressure=(most_m3s / self._coefficients).max(axis=0) ** 2,
            low_jet_pressure=-((least_m3s / self._coefficients).min(axis=0) ** 2),
            vacuum=np.maximum(most_fall_m - rise_m - self._low_mca, 0),
        )

    def _top_velocities_ms(self, least_m3s: Floats, most_m3s: Floats) -> Floats:
        """The change from the scaled flows never runs round a loop, so no pipe carries more than all of it."""
        scales = (least_m3s + most_m3s).sum(axis=0) / (2 * self._flows_m3s.sum(axis=0))
        scaled_m3s = scales * self._flows_m3s
        change_m3s = np.maximum(
            np.maximum(most_m3s - scaled_m3s, 0).sum(axis=0),
            np.maximum(scaled_m3s - least_m3s, 0).sum(axis=0),
        )
        strays = np.abs(scales**2 - np.exp(self._power * np.log(scales))) / (
            self._power * np.minimum(scales, 1)
        )
        in_mains_ms = scales * self._top_ms + (change_m3s + strays * self._minor_m3s) * self._mains_per_area
        return np.asarray(np.maximum(in_mains_ms, (most_m3s * self._per_area).max(axis=0)))

    def _flows_under(self, own_m: Floats, side: int) -> Floats:
        """Of the jets: the least for a `side` of -1, and the most for +1."""
        return self._flows_m3s * np.exp(self._log_scales(self._own_m, own_m, self._own_powers, side))

    def _drops_at(self, rises_m: Floats | float, side: int) -> Floats:
        each = self._log_scales(self._whole_m, self._whole_m + rises_m, self._whole_powers, side)
        log_scales = each.max(axis=0) if side > 0 else each.min(axis=0)
        growths = np.exp(self._power * log_scales)
        # Minor losses grow faster than the rest, and no head moves by more than they all stray together.
        strays_m = np.abs(np.exp(2 * log_scales) - growths) * self._minor_m
        return np.asarray(growths * self._drops_m + side * strays_m)

    def _log_scales(self, old_m: Floats, new_m: Floats, powers: Floats, side: int) -> Floats:
        """Of the flow at which a loss grows so. On log paper a sum of two powers bends up, by a known most."""
        growths = np.log(np.maximum(new_m, _TINY_M) / old_m)
        bend = (2 - self._power) ** 2 / (8 * self._power**3)
        return np.asarray(growths / powers if side > 0 else growths / powers - bend * growths**2)
