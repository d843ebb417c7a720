"""What is asked of a fire pump at half as much again as its rated flow."""

import numpy as np

from pumpsel._base.errors import translatable
from pumpsel._selection.checks.declaration import pump_check
from pumpsel._selection.demand import OVERLOAD_FLOW_RATIO
from pumpsel._selection.judgement import NARROW_NPSH_M, Case, Judgement
from pumpsel._selection.operation import Operation

MOST_SHUT_OFF_RATIO = 1.4
LEAST_OVERLOAD_HEAD_RATIO = 0.65
_NARROW_RATIO = 0.1


@pump_check("nfpa20", translatable("Fire-pump curve"), only_design_case=True)
def curve_rule(run: Operation) -> Judgement | None:
    """The curve rule of NFPA 20 and NBR 16704 is only checked where it is asked for."""
    if not run.conditions.wants_curve_rule:
        return None
    fleet, rated_m3s = run.fleet, run.rated_flow_m3s
    rated_m = fleet.head_m.at(rated_m3s)
    rated_m = np.where(rated_m > 0, rated_m, np.nan)
    shut_off = fleet.head_m.at(0.0) / rated_m
    overload = fleet.head_m.at(OVERLOAD_FLOW_RATIO * rated_m3s) / rated_m
    motors_w = fleet.motors_w * fleet.torque_shares
    load, most_w = fleet.peak_shaft_w / motors_w, fleet.whole_curve_shaft_w
    duty_ratio = run.demand.flow_m3s / rated_m3s
    excesses = np.fmax.reduce(
        [shut_off - MOST_SHUT_OFF_RATIO, LEAST_OVERLOAD_HEAD_RATIO - overload, load - 1]
    )
    return Judgement(
        [
            (duty_ratio > OVERLOAD_FLOW_RATIO * (1 + 1e-9), "fail", "duty_past_overload"),
            (shut_off > MOST_SHUT_OFF_RATIO, "fail", "steep"),
            (overload < LEAST_OVERLOAD_HEAD_RATIO, "fail", "falls_away"),
            (load > 1, "fail", "motor"),
            (np.isnan(shut_off + overload + most_w) | (most_w > motors_w), "unknown", "not_published"),
            (True, "pass", "met"),
        ],
        {
            "shut_off_ratio": shut_off,
            "overload_ratio": overload,
            "duty_ratio": duty_ratio,
            "rated_m3s": rated_m3s,
            "peak_w": fleet.peak_shaft_w,
            "motor_w": motors_w,
        },
        np.fmax(excesses, duty_ratio - OVERLOAD_FLOW_RATIO) / _NARROW_RATIO,
        clause="NFPA 20, NBR 16704",
    )


@pump_check(
    "npsh_overflow", translatable("NPSH at a higher flow"), services=("fire",), among_unequal="at_its_share"
)
def npsh_at_overload(run: Operation) -> Judgement | None:
    """A fire pump must not cavitate when more jets are opened than were counted on.

    The codes ask for this only under a suction lift. So with a flooded suction, a pump fails if it is known to
    cavitate there, but what its maker leaves unpublished is not held against it.
    """
    if run.demand.has_fewer_jets:
        return None
    rules, demand = run.conditions.service.fire_pump, run.demand
    flow_m3s = np.array([rules.overload_ratio * run.rated_flow_m3s])
    npsha_m = float(demand.npsha_at(flow_m3s)[0])
    doubt_m = float(demand.npsha_doubt_at(flow_m3s)[0]) if demand.npsha_doubt_at else 0.0
    there_m = run.fleet.npshr_m.at(float(flow_m3s[0]))
    least_there_m = run.fleet.least_npshr_m(np.full(len(run.fleet), flow_m3s[0]))
    spare_m = npsha_m - np.fmax(least_there_m, run.least_npshr_m)
    is_flooded = rules.counts_as_flooded or (demand.suction_lift_m is not None and demand.suction_lift_m <= 0)
    is_demanded = run.conditions.wants_curve_rule or not is_flooded
    cases: list[Case] = [
        (bool(np.isnan(npsha_m)), "unknown", "no_npsha"),
        (npsha_m < least_there_m, "fail", "short_there"),
        (npsha_m < run.least_npshr_m, "fail", "short"),
        (npsha_m <= 0, "fail", "none"),
        (np.isnan(spare_m) & is_demanded, "unknown", "no_npshr"),
        (np.isnan(there_m) & is_demanded, "unknown", "no_npshr_there"),
        (spare_m < run.criteria.min_npsh_margin_m, "warn", "thin"),
        (spare_m < doubt_m, "warn", "loss_not_given"),
        (np.isfinite(there_m), "pass", "enough"),
    ]
    return Judgement(
        cases,
        {
            "factor": rules.overload_ratio,
            "flow_m3s": float(flow_m3s[0]),
            "npsha_mca": npsha_m,
            "npshr_mca": run.least_npshr_m,
            "there_mca": least_there_m,
            "most_mca": npsha_m - spare_m,
            "doubt_mca": doubt_m,
        },
        -np.where(np.isnan(spare_m), npsha_m, spare_m) / NARROW_NPSH_M,
        clause="" if is_flooded else rules.overload_clause,
        excused=("no_npsha",),
        spare_lift_m=np.where(np.isnan(spare_m), npsha_m, spare_m),
    )
