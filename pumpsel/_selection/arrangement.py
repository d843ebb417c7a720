"""How pumps are applied: trimmed, at another speed, or several together."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from pumpsel._base.arrays import Flags, Floats
from pumpsel._base.errors import Message, PumpselError
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.trimming import Spans, TrimmedPump
from pumpsel._selection.crossing import find_crossings
from pumpsel._selection.demand import Demand, typed_demand

SPEED_RATIO_RANGE = (0.1, 2.0)
FITTED_SPEED_RANGE = (0.5, 1.2)  # beyond it the affinity laws are not to be trusted
MOST_PUMPS = 10
_TRIM_MARGIN_M = 0.002  # more than the sampling of a derived curve can lose


@dataclass(frozen=True, kw_only=True)
class Arrangement:
    """`speed_ratio` is a share of the rated speed, or "fit" for the one that just meets the duty.

    A fitted speed, or one in rpm, only goes above the rated one with `overspeed`.
    """

    trim: bool = False
    parallel: int = 1
    series: int = 1
    speed_ratio: float | Literal["fit"] = 1.0
    speed_rpm: float | None = None
    overspeed: bool = False

    def __post_init__(self) -> None:
        low, high = SPEED_RATIO_RANGE
        if self.speed_ratio != "fit" and not low <= self.speed_ratio <= high:
            raise PumpselError(
                Message(
                    "the speed ratio must be from {low} to {high}, where 1 is the rated speed",
                    low=low,
                    high=high,
                )
            )
        if not all(count in range(1, MOST_PUMPS + 1) for count in (self.parallel, self.series)):
            raise PumpselError(Message("the number of pumps must be from 1 to {most}", most=MOST_PUMPS))
        if self.speed_rpm is not None and (self.speed_ratio != 1 or not 0 < self.speed_rpm < 1e5):
            raise PumpselError(Message("give one speed: a ratio, or a positive figure in rpm"))
        if self.trim and (self.speed_ratio != 1 or self.speed_rpm):
            raise PumpselError(Message("choose either a trimmed impeller or another speed, not both"))


def trimmed_pumps(fleet: Fleet, demands: Sequence[Demand], arrangement: Arrangement) -> list[TrimmedPump]:
    """For each model, the unpublished impeller that just meets every demand, if there is one."""

    def gaps_m(spans: Spans, diameters_mm: Floats, demand: Demand, flows_m3s: Floats) -> Floats:
        heads_m = arrangement.series * spans.at("head_m", diameters_mm, flows_m3s)
        return heads_m - demand.head_at(arrangement.parallel * flows_m3s)

    def is_enough(spans: Spans, diameters_mm: Floats) -> Flags:
        first_m3s = spans.flow_range_m3s("head_m", diameters_mm)[0]
        at_duties = (
            gaps_m(spans, diameters_mm, d, np.maximum(d.flow_m3s / arrangement.parallel, first_m3s))
            for d in demands
        )
        return np.asarray(np.min(list(at_duties), axis=0) >= _TRIM_MARGIN_M)

    def runs_off(spans: Spans, diameters_mm: Floats) -> Flags:
        last_m3s = spans.flow_range_m3s("head_m", diameters_mm)[1]
        return np.asarray(
            np.max([gaps_m(spans, diameters_mm, demand, last_m3s) for demand in demands], axis=0) > 0
        )

    spans = Spans.of(fleet)
    diameters_mm = spans.least_diameters_mm(is_enough, runs_off)
    return spans.only(np.isfinite(diameters_mm)).pumps(diameters_mm[np.isfinite(diameters_mm)])


def speeds_that_fit(fleet: Fleet, demands: Sequence[Demand]) -> Floats:
    """NaN where the duty corresponds to no published point.

    Points that correspond under a change of speed lie on a parabola through zero, whatever the static head is.
    """
    ratios = []
    for demand in (demand for demand in demands if demand.head_m > 1e-6 and demand.flow_m3s > 1e-12):
        flows_m3s = find_crossings(fleet.head_m, typed_demand(demand.flow_m3s, demand.head_m)).flows_m3s
        ratios.append(demand.flow_m3s / np.where(flows_m3s > 0, flows_m3s, np.nan))
    fastest: Floats = np.max(ratios, axis=0) * (1 + 1e-8)
    return fastest


def arranged(fleet: Fleet, demands: Sequence[Demand], arrangement: Arrangement) -> tuple[Fleet, Flags]:
    """The fleet as it would run, and which of its pumps can be run so."""
    fleet, usable = fleet.combined(arrangement.parallel, arrangement.series), np.ones(len(fleet), dtype=bool)
    if arrangement.speed_rpm is not None:
        ratios = arrangement.speed_rpm / fleet.column("speed_rpm")
        usable = (ratios >= SPEED_RATIO_RANGE[0]) & (
            ratios <= (SPEED_RATIO_RANGE[1] if arrangement.overspeed else 1)
        )
        ratios = np.where(usable, ratios, 1.0)
    elif arrangement.speed_ratio == "fit":
        low, high = FITTED_SPEED_RANGE
        ratios = np.clip(
            np.nan_to_num(speeds_that_fit(fleet, demands), nan=1.0),
            low,
            high if arrangement.overspeed else 1.0,
        )
    else:
        ratios = np.full(len(fleet), float(arrangement.speed_ratio))
    return (fleet if (ratios == 1).all() else fleet.at_speed(ratios)), usable
