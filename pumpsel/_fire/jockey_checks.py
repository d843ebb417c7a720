"""What a jockey pump has to do, as a system that a catalogue can be ranked on."""

from dataclasses import replace
from functools import partial

import numpy as np

from pumpsel._base.findings import Finding, Status
from pumpsel._fire.jockey import Jockey, jockey_for, switches_by_code
from pumpsel._fire.limits import limits_for
from pumpsel._fire.requirements import Requirements
from pumpsel._network.circuit import at_rest
from pumpsel._network.model import Network
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.crossing import HEAD_TOLERANCE_M, find_crossings
from pumpsel._selection.demand import parabola
from pumpsel._selection.judgement import NARROW_HEAD_RATIO, Judgement, for_every_pump
from pumpsel._selection.operation import Operation
from pumpsel._selection.system import System

_SAME_SETTING_MCA = 0.5


def jockey_system(needs: Requirements, network: Network, main: Candidate) -> System:
    """It draws beside the main pump, and fills shut pipes up to the pressure at which it is stopped."""
    jockey, of_the_main = jockey_for(needs, network, main.fleet.head_m), main.assessment.system
    demand = replace(
        parabola(jockey.flow_m3s, jockey.head_m, jockey.head_m),
        npsha_at=of_the_main.duty.npsha_at,
        suction_lift_m=of_the_main.duty.suction_lift_m,
    )
    least_jet_m3s = min(outlet.required_flow_m3s for outlet in network.outlets)
    checks = (
        partial(_reaches, jockey),
        partial(_flow, needs, jockey),
        partial(_gives_way, jockey, least_jet_m3s),
        for_every_pump(_settings(needs, network, jockey, main)),
    )
    service = replace(of_the_main.service, name="jockey")
    return System((demand,), service, lambda _: None, checks)


def _reaches(jockey: Jockey, run: Operation) -> Judgement:
    heads = run.fleet.head_m
    return Judgement(
        [
            (run.flows_m3s > 0, "pass", "reached"),
            (run.crossings.last_gaps_m > HEAD_TOLERANCE_M, "fail", "far_above"),
            (True, "fail", "not_reached"),
        ],
        {"head_mca": jockey.head_m, "highest_mca": heads.highest_values},
        np.abs(1 - heads.highest_values / jockey.head_m) / NARROW_HEAD_RATIO,
        code="stop_pressure",
    )


def _flow(needs: Requirements, jockey: Jockey, run: Operation) -> Judgement:
    return Judgement(
        [(run.flows_m3s > jockey.flow_m3s, "warn", "over"), (run.flows_m3s > 0, "pass", "within")],
        {"jet_m3s": run.flows_m3s, "limit_jet_m3s": jockey.flow_m3s},
        run.flows_m3s / jockey.flow_m3s - 1,
        clause=needs.cite("jockey_max_flow_lpm") if "jockey_max_flow_lpm" in needs.rules else "",
        code="jockey_flow",
    )


def _gives_way(jockey: Jockey, jet_m3s: float, run: Operation) -> Judgement:
    """One that can feed a hydrant by itself may keep the main pump from starting."""
    heads, head_m = run.fleet.head_m, jockey.head_m - (jockey.stops_mca - jockey.main_starts_mca)
    flows_m3s = find_crossings(heads, parabola(jet_m3s, head_m, head_m)).flows_m3s
    return Judgement(
        [
            ((heads.at(jet_m3s) >= head_m) | (run.flows_m3s >= jet_m3s), "fail", "held_up"),
            (flows_m3s < jet_m3s, "pass", "falls"),
            (np.isfinite(run.flows_m3s), "unknown", "not_published"),
        ],
        {"jet_m3s": jet_m3s, "starts_mca": jockey.main_starts_mca},
        np.full(len(run.fleet), 1e3),
        code="main_start",
    )


def _settings(needs: Requirements, network: Network, jockey: Jockey, main: Candidate) -> Finding:
    resting = at_rest(network, jockey.head_m)
    values = {
        "stops_mca": jockey.stops_mca,
        "starts_mca": jockey.starts_mca,
        "main_mca": jockey.main_starts_mca,
    }
    for limit in limits_for(needs, network):
        if limit.holds_with_no_flow and (highest_mca := limit.highest(resting)) > limit.most:
            over = {"value_mca": highest_mca, "limit_mca": limit.most}
            return Finding("switches", limit.status, "over", values | over, clause=limit.clause)
    shut_off_m = main.value(main.assessment.fleet.head_m.at(0.0))
    if shut_off_m is None:
        return Finding("switches", "unknown", "no_shut_off", values)
    by_code = switches_by_code(needs, network, shut_off_m)
    gaps_mca = np.subtract(
        (by_code.stops_mca, by_code.starts_mca, by_code.main_starts_mca), [*values.values()]
    )
    status: Status = "pass" if np.abs(gaps_mca).max() <= _SAME_SETTING_MCA else "warn"
    return Finding(
        "switches",
        status,
        "set" if status == "pass" else "other",
        values | {"shut_off_mca": by_code.stops_mca},
    )
