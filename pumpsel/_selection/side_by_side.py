"""Unequal pumps in parallel. Together they answer for the duty; each answers for its own suction and motor."""

from dataclasses import replace

import numpy as np

from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.sharing import Sharing
from pumpsel._selection.crossing import find_crossings
from pumpsel._selection.demand import Demand, parabola
from pumpsel._selection.judgement import NARROW_HEAD_RATIO, Check, Judgement
from pumpsel._selection.operation import Operation
from pumpsel._selection.readings import OfFlow


def member_runs(sharing: Sharing, run: Operation) -> list[Operation | None]:
    """Each at its share of the flow. None for one that gives none, or none that is published."""
    # The curve of them all may have been shifted by a test tolerance.
    shift = run.fleet.head_m.last_flows_m3s[0] / sharing.together.head_m.last_flows_m3s[0]
    runs: list[Operation | None] = []
    for member, flow_m3s in zip(sharing.members, sharing.shares_m3s(run.flows_m3s[0] / shift), strict=True):
        head_m = float(member.head_m.at(flow_m3s)[0])
        if flow_m3s > 1e-9 and head_m > 0:
            demand = _share_of(run.demand, flow_m3s / run.flows_m3s[0], flow_m3s, head_m)
            runs.append(Operation(member, demand, run.conditions))
        else:
            runs.append(None)
    return runs


def _share_of(whole: Demand, share: float, flow_m3s: float, head_m: float) -> Demand:
    """Return a demand so steep that it holds one pump at its point. The suction still carries the flow of them all."""

    def of_the_whole(figure_at: OfFlow) -> OfFlow:
        return lambda flows_m3s: figure_at(flows_m3s / share)

    return replace(
        whole,
        flow_m3s=share * whole.flow_m3s,
        head_at=parabola(flow_m3s, head_m, -10 * head_m).head_at,
        npsha_at=of_the_whole(whole.npsha_at),
        npsha_doubt_at=of_the_whole(whole.npsha_doubt_at) if whole.npsha_doubt_at else None,
        flow_share=share,
    )


def at_its_share(check: Check, sharing: Sharing, index: int, run: Operation) -> Judgement | None:
    """Run a check on one of the pumps, at the flow that it gives beside the others."""
    own = member_runs(sharing, run)[index]
    judged = check(own) if own else None
    return judged and replace(judged, about=sharing.members[index].pumps[0])


def by_itself(check: Check, member: Fleet, run: Operation) -> Judgement | None:
    """Run a check on one of the pumps, as if it were the only one on the system."""
    judged = check(Operation(member, run.demand, run.conditions))
    return judged and replace(judged, about=member.pumps[0])


def check_valve(sharing: Sharing, index: int, run: Operation) -> Judgement:
    """To come on line, its shut-off head has to be above the head that the others hold without it."""
    member, others = sharing.members[index], [one for at, one in enumerate(sharing.members) if at != index]
    rest = (others[0] if len(others) == 1 else Sharing(others).together).head_m
    held = find_crossings(rest, run.demand)
    held_m = rest.at(np.where(held.last_gaps_m > 0, rest.last_flows_m3s, held.flows_m3s))
    heads, own = member.head_m, member_runs(sharing, run)[index]
    first_m, has_shut_off, runs = heads.first_values, heads.first_flows_m3s == 0, np.isfinite(run.flows_m3s)
    is_on_the_rise = own is not None and own.flows_m3s < heads.flows_m3s[heads.values.argmax()] * (1 - 1e-6)
    return Judgement(
        [
            (runs & (own is None) & has_shut_off, "fail", "stays_shut"),
            (runs & (own is None), "fail", "off_its_curve"),
            (runs & has_shut_off & (first_m <= held_m) & (held.last_gaps_m <= 0), "fail", "cannot_open"),
            (runs & (is_on_the_rise | (has_shut_off & (first_m <= run.heads_m))), "warn", "unsteady"),
            (runs & ~has_shut_off & (first_m <= held_m), "unknown", "no_shut_off"),
            (runs, "pass", "delivers"),
        ],
        {
            "first_mca": first_m,
            "head_mca": run.heads_m,
            "held_mca": held_m,
            "flow_m3s": own.flows_m3s if own else 0.0,
        },
        (run.heads_m - first_m) / max(run.demand.head_m, 1e-9) / NARROW_HEAD_RATIO,
        code="check_valve",
        about=member.pumps[0],
    )
