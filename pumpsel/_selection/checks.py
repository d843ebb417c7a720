"""The checks of a pump against a demand. docs/selection.md states each threshold."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from pumpsel._base.findings import Finding
from pumpsel._network.system_curve import lowest_pressure_mca
from pumpsel._pumps.power import standard_motor_w
from pumpsel._selection.crossing import HEAD_TOLERANCE_M
from pumpsel._selection.judgement import Case, Judgement
from pumpsel._selection.operation import Operation

Check = Callable[[Operation], Judgement]

OVERSIZED_HEAD_RATIO = 1.25
OVERSIZED_FLOW_RATIO = 1.5
THIN_NPSH_M = 0.5  # above the least margin
BEP_RANGE = (0.7, 1.2)
START_CLEARANCE = 0.1
NARROW_HEAD_RATIO = 0.15
NARROW_NPSH_M = 1.0
NARROW_OVERLOAD_RATIO = 0.1


def head(run: Operation) -> Judgement:
    demand, heads = run.demand, run.fleet.head_m
    short_m = demand.head_m - run.heads_at_duty_m
    meets = run.flows_m3s >= demand.flow_m3s * (1 - 1e-9)
    reaches = short_m <= HEAD_TOLERANCE_M
    runs_off = run.crossings.last_gaps_m > HEAD_TOLERANCE_M
    ends_early = heads.last_flows_m3s < demand.flow_m3s
    oversized = (run.heads_m > OVERSIZED_HEAD_RATIO * demand.head_m) | (
        run.flows_m3s > OVERSIZED_FLOW_RATIO * demand.flow_m3s
    )
    last_heads_m = heads.values[heads.offsets[1:] - 1]
    beyond_reach = np.maximum(1 - last_heads_m / max(demand.head_m, 1e-9), 0)
    beyond_reach += 1 - heads.last_flows_m3s / max(demand.flow_m3s, 1e-12)
    return Judgement(
        "head",
        [
            (meets & oversized, "warn", "oversized"),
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


def in_curve(run: Operation) -> Judgement:
    demand, heads, crossings = run.demand, run.fleet.head_m, run.crossings
    runs_off = crossings.last_gaps_m > HEAD_TOLERANCE_M
    gaps_m = np.where(runs_off, crossings.last_gaps_m, -crossings.first_gaps_m)
    outside_m3s = np.maximum(heads.first_flows_m3s - demand.flow_m3s, demand.flow_m3s - heads.last_flows_m3s)
    distance = np.maximum(gaps_m / max(demand.head_m, 1e-9), outside_m3s / max(demand.flow_m3s, 1e-12))
    return Judgement(
        "in_curve",
        [
            (np.isfinite(run.flows_m3s), "pass", "inside"),
            (runs_off, "fail", "past_the_end"),
            (heads.first_flows_m3s == 0, "fail", "no_flow"),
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


def npsh(run: Operation) -> Judgement:
    least_m = run.criteria.min_npsh_margin_m
    margins_m = run.npsha_m - run.npshr_m
    return Judgement(
        "npsh",
        [
            (np.isnan(run.flows_m3s), "unknown", "no_operating_point"),
            (margins_m < least_m - 1e-9, "fail", "short"),
            (run.npsha_m < least_m, "fail", "none_to_spare"),
            (margins_m < least_m + THIN_NPSH_M, "warn", "thin"),
            (np.isfinite(margins_m), "pass", "enough"),
            (np.isnan(run.npshr_m), "unknown", "no_npshr"),
            (True, "unknown", "no_npsha"),
        ],
        {"npsha_mca": run.npsha_m, "npshr_mca": run.npshr_m, "margin_mca": margins_m, "least_mca": least_m},
        (least_m - run.npsha_m + np.nan_to_num(run.npshr_m)) / NARROW_NPSH_M,
    )


def motor(run: Operation) -> Judgement:
    fleet = run.fleet
    each = fleet.count
    standard_w = standard_motor_w(run.shaft_w / each, fleet.peak_shaft_w / each)
    limits_w = fleet.motors_w * fleet.service_factors
    return Judgement(
        "motor",
        [
            (np.isnan(run.flows_m3s), "unknown", "no_operating_point"),
            (np.isnan(run.shaft_w), "unknown", "no_power"),
            (run.shaft_w > limits_w, "fail", "overloaded"),
            (run.shaft_w > fleet.motors_w, "warn", "service_factor"),
            (fleet.peak_shaft_w > fleet.motors_w, "warn", "overloads_elsewhere"),
            (np.isfinite(fleet.motors_w), "pass", "covered"),
            (np.isfinite(standard_w), "pass", "standard"),
            (True, "unknown", "no_standard"),
        ],
        {
            "shaft_w": run.shaft_w / each,
            "peak_w": fleet.peak_shaft_w / each,
            "motor_w": fleet.motors_w / each,
            "standard_motor_w": standard_w,
            "service_factor": fleet.service_factors,
        },
        (run.shaft_w / np.where(np.isnan(limits_w), fleet.peak_shaft_w, limits_w) - 1)
        / NARROW_OVERLOAD_RATIO,
    )


def bep(run: Operation) -> Judgement:
    best_m3s = run.fleet.best_efficiency_flows_m3s
    first_m3s, last_m3s = run.fleet.power_range_m3s
    at_first, at_last = best_m3s <= first_m3s, best_m3s >= last_m3s
    ratios = run.flows_m3s / np.where(best_m3s > 0, best_m3s, np.nan)
    low, high = BEP_RANGE
    return Judgement(
        "bep",
        [
            (np.isnan(run.flows_m3s), "unknown", "no_operating_point"),
            (np.isnan(ratios), "unknown", "no_efficiency"),
            ((ratios < low) & at_last, "warn", "far_below"),
            ((ratios > high) & at_first, "warn", "far_above"),
            (at_first | at_last, "unknown", "peak_not_published"),
            ((ratios < low) | (ratios > high), "warn", "outside"),
            (True, "pass", "inside"),
        ],
        {"flow_ratio": ratios, "best_m3s": best_m3s, "low_ratio": low, "high_ratio": high},
        np.abs(ratios - 1),
    )


def stable(run: Operation) -> Judgement:
    heads, static_m = run.fleet.head_m, run.demand.static_head_m
    first_heads_m = heads.values[heads.offsets[:-1]]
    from_shut_off = heads.first_flows_m3s == 0
    return Judgement(
        "stable",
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


def pressure(run: Operation) -> Judgement:
    """A high point of the network can boil at the pump's real flow though NPSH at the pump is ample."""
    curve = run.demand.network_curve
    if curve is None:
        return Judgement("pressure", [], {}, np.zeros(len(run.fleet)))
    lowest_mca = curve.along(lowest_pressure_mca)(run.flows_m3s)
    beyond_m = -curve.duty.network.water.boiling_margin_m - lowest_mca
    return Judgement(
        "pressure", [(beyond_m > 0, "fail", "boils")], {"lowest_mca": lowest_mca}, beyond_m / NARROW_NPSH_M
    )


def speed(run: Operation) -> Judgement:
    ratios = run.fleet.speed_ratios
    return Judgement("speed", [(ratios > 1, "warn", "above_rated")], {"speed_ratio": ratios}, ratios - 1)


def derived(run: Operation) -> Judgement:
    return Judgement("derived", [(run.fleet.is_derived, "warn", "trimmed")], {}, np.zeros(len(run.fleet)))


def _alone(check: Check, run: Operation) -> Judgement:
    """It happens at start-up and when a pump trips, not in service; so what would fail only warns."""
    judged = check(run.alone)
    cases: list[Case] = [
        (met, "warn" if status == "fail" else status, reason) for met, status, reason in judged.cases
    ]
    return replace(judged, code=f"alone_{judged.code}", cases=cases)


ALONE_CHECKS: tuple[Check, ...] = tuple(partial(_alone, check) for check in (in_curve, npsh, motor))


def for_every_pump(finding: Finding) -> Check:
    """A finding about the system, which no pump can escape."""
    cases = [(True, finding.status, finding.reason)]
    return lambda run: Judgement(
        finding.code, cases, finding.values, np.zeros(len(run.fleet)), finding.clause
    )


PUMP_CHECKS: tuple[Check, ...] = (head, in_curve, npsh, motor, bep, stable, pressure, speed, derived)
