"""The checks of a pump's head curve against a demand. docs/selection.md states each threshold."""

import numpy as np

from pumpsel._base.errors import translatable
from pumpsel._selection.checks.declaration import pump_check
from pumpsel._selection.crossing import HEAD_TOLERANCE_M, find_crossings
from pumpsel._selection.judgement import NARROW_HEAD_RATIO, Case, Judgement
from pumpsel._selection.operation import Operation

BEP_RANGE = (0.7, 1.2)
START_CLEARANCE = 0.1


@pump_check("head", translatable("Head"), on_further_duties=True)
def head(run: Operation) -> Judgement:
    demand, heads = run.demand, run.fleet.head_m
    short_m = demand.head_m - run.heads_at_duty_m
    meets = run.flows_m3s >= demand.flow_m3s * (1 - 1e-9)
    reaches = short_m <= HEAD_TOLERANCE_M
    runs_off = run.crossings.last_gaps_m > HEAD_TOLERANCE_M
    ends_early = heads.last_flows_m3s < demand.flow_m3s
    sized = meets & (run is run.conditions.sizing)
    last_heads_m = heads.values[heads.offsets[1:] - 1]
    beyond_reach = np.maximum(1 - last_heads_m / max(demand.head_m, 1e-9), 0)
    beyond_reach += 1 - heads.last_flows_m3s / max(demand.flow_m3s, 1e-12)
    judged = Judgement(
        [
            (sized & run.has_too_much, "warn", "oversized"),
            (sized & run.is_oversized, "warn", "far_left"),
            (meets, "pass", "meets"),
            (reaches, "pass", "reaches"),
            (runs_off & (last_heads_m >= demand.head_m), "unknown", "not_published"),
            ((short_m > 0) & np.isfinite(run.flows_m3s), "fail", "short"),
            (short_m > 0, "fail", "short_everywhere"),
            (ends_early, "fail", "ends_early"),
            (True, "unknown", "not_published"),
        ],
        {
            "flow_m3s": run.flows_m3s,
            "head_mca": run.heads_m,
            "duty_m3s": demand.flow_m3s,
            "duty_mca": demand.head_m,
            "at_duty_mca": run.heads_at_duty_m,
            "short_mca": short_m,
            "last_m3s": heads.last_flows_m3s,
            "last_mca": last_heads_m,
        },
        np.where(ends_early, beyond_reach, short_m / max(demand.head_m, 1e-9)) / NARROW_HEAD_RATIO,
    )
    return judged.softened() if demand.is_only_advised else judged


@pump_check("in_curve", translatable("Published range"), alone_label=translatable("One alone: range"))
def in_curve(run: Operation) -> Judgement:
    demand, heads, crossings = run.demand, run.fleet.head_m, run.crossings
    runs_off = crossings.last_gaps_m > HEAD_TOLERANCE_M
    gaps_m = np.where(runs_off, crossings.last_gaps_m, -crossings.first_gaps_m)
    outside_m3s = np.maximum(heads.first_flows_m3s - demand.flow_m3s, demand.flow_m3s - heads.last_flows_m3s)
    distance = np.maximum(gaps_m / max(demand.head_m, 1e-9), outside_m3s / max(demand.flow_m3s, 1e-12))
    return Judgement(
        [
            (np.isfinite(run.flows_m3s), "pass", "inside"),
            (runs_off, "fail", "past_the_end"),
            (heads.first_flows_m3s == 0, "fail", "no_flow"),
            (demand.has_fewer_jets, "unknown", "below_the_range"),
            (True, "fail", "before_the_start"),
        ],
        {
            "first_m3s": heads.first_flows_m3s,
            "last_m3s": heads.last_flows_m3s,
            "gap_mca": gaps_m,
            "static_mca": demand.static_head_m,
        },
        distance / NARROW_HEAD_RATIO,
    )


@pump_check("bep", translatable("Best efficiency"), among_unequal="at_its_share")
def bep(run: Operation) -> Judgement | None:
    """A fire pump hardly ever runs, so its efficiency is told and only counts against one that is oversized."""
    if run.demand.has_fewer_jets:
        return None
    best_m3s = run.fleet.best_efficiency_flows_m3s
    first_m3s, last_m3s = run.fleet.power_range_m3s
    at_first, at_last = best_m3s <= first_m3s, best_m3s >= last_m3s
    ratios = run.flows_m3s / np.where(best_m3s > 0, best_m3s, np.nan)
    low, high = BEP_RANGE
    away: list[Case] = [
        ((ratios < low) & at_last, "warn", "far_below"),
        ((ratios > high) & at_first, "warn", "far_above"),
        (at_first | at_last, "unknown", "peak_not_published"),
        ((ratios < low) | (ratios > high), "warn", "outside"),
    ]
    is_only_told = (run.conditions.service_name == "fire") & ~run.conditions.sizing.is_oversized
    told: list[Case] = [(met & is_only_told, "pass", reason) for met, _, reason in away]
    return Judgement(
        [
            (np.isnan(run.flows_m3s), "unknown", "no_operating_point"),
            (np.isnan(ratios), "unknown", "no_efficiency"),
            *told,
            *away,
            (True, "pass", "inside"),
        ],
        {"flow_ratio": ratios, "best_m3s": best_m3s, "low_ratio": low, "high_ratio": high},
        np.abs(ratios - 1),
    )


@pump_check("stable", translatable("Start and stability"), among_unequal="never")
def stable(run: Operation) -> Judgement | None:
    if run.demand.is_fixed_flow:
        return None
    heads, static_m = run.fleet.head_m, run.demand.static_head_m
    first_heads_m = heads.first_values
    from_shut_off = heads.first_flows_m3s == 0
    return Judgement(
        [
            (from_shut_off & (first_heads_m < static_m), "fail", "cannot_start"),
            (run.crossings.twice, "warn", "two_crossings"),
            (from_shut_off, "pass", "starts"),
            (first_heads_m >= static_m + START_CLEARANCE * abs(static_m), "pass", "clears"),
            (True, "unknown", "no_shut_off"),
        ],
        {"first_mca": first_heads_m, "static_mca": static_m},
        (static_m - first_heads_m) / max(abs(static_m), 1e-9) / NARROW_HEAD_RATIO,
    )


@pump_check("joining", translatable("Coming on line"), among_unequal="never")
def joining(run: Operation) -> Judgement | None:
    """The last of several pumps side by side has to open its check valve against the head that the others hold."""
    fleet, demand = run.fleet, run.demand
    if fleet.parallel == 1:
        return None
    others, heads = fleet.combined(1 - 1 / fleet.parallel, 1).head_m, fleet.head_m
    held = find_crossings(others, demand)
    runs_off = held.last_gaps_m > HEAD_TOLERANCE_M  # and so holds less than its last head
    held_m = others.at(np.where(runs_off, others.last_flows_m3s, held.flows_m3s))
    first_heads_m = heads.first_values
    stays_shut = (first_heads_m <= held_m) & (heads.first_flows_m3s == 0) & ~runs_off
    return Judgement(
        [
            (first_heads_m > held_m, "pass", "opens"),
            (stays_shut & (held.flows_m3s < demand.flow_m3s), "fail", "stays_shut"),
            (stays_shut, "warn", "stays_shut"),
            (np.isfinite(run.flows_m3s), "unknown", "no_shut_off"),
        ],
        {"first_mca": first_heads_m, "held_mca": held_m, "held_m3s": held.flows_m3s},
        (held_m - first_heads_m) / max(demand.head_m, 1e-9) / NARROW_HEAD_RATIO,
    )
