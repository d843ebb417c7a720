"""Candidates as tables and sentences."""

from collections.abc import Sequence

import numpy as np

from pumpsel._base.arrays import Floats, known
from pumpsel._reports.grid import Grid, Numbers, Texts, measures
from pumpsel._selection.assessment import Assessment
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.demand import Demand
from pumpsel._wording.wording import UNKNOWN, Wording

MARKS = {"pass": "✔", "caution": "▲", "warn": "▲", "unknown": "?", "fail": "✖"}


def duty_facts(demand: Demand, say: Wording) -> list[tuple[str, str]]:
    return [
        (say("Flow"), say.flow(demand.flow_m3s)),
        (say("Total head"), say.head(demand.head_m)),
        (say("Static head"), say.head(demand.static_head_m)),
        (
            say("NPSH available"),
            say.term("unknown") if known(demand.npsha_m) is None else say.head(demand.npsha_m),
        ),
    ]


def duty_assumptions(demand: Demand, say: Wording) -> list[str]:
    if not demand.is_typed:
        return []
    assumptions = []
    if demand.static_head_m == 0:
        assumptions.append(say("The static head is taken as zero, so all the head is friction."))
    if known(demand.npsha_m) is not None:
        assumptions.append(
            say("The NPSH available is taken as the same at every flow, though it falls as flow rises.")
        )
    return assumptions


def pump_names(candidates: Sequence[Candidate], say: Wording) -> list[str]:
    """With the speed wherever two would otherwise read the same."""
    names = [say.pump(candidate.pump) for candidate in candidates]
    return [
        say.pump(c.pump, with_speed=names.count(name) > 1) for c, name in zip(candidates, names, strict=True)
    ]


def ranking_grid(assessment: Assessment, candidates: Sequence[Candidate], say: Wording) -> Grid:
    run = assessment.run

    def each(values: Floats) -> list[float | None]:
        return [candidate.value(values) for candidate in candidates]

    head, power, npsh = assessment.score_parts
    return [
        Texts(say("Pump"), pump_names(candidates, say)),
        Texts(say("Verdict"), [f"{MARKS[c.verdict]} {say.term(c.verdict)}" for c in candidates]),
        Numbers(say("Score"), each(assessment.scores), 0, is_score=True),
        Numbers(say("Head score"), each(head), 0),
        Numbers(say("Power score"), each(power), 0),
        Numbers(say("NPSH score"), each(npsh), 0),
        measures(say("Flow"), each(run.flows_m3s), say.flow_unit),
        measures(say("Head"), each(run.heads_m), say.head_unit),
        measures(say("Power"), each(run.power_w), say.power_unit),
        Texts(say("Power is"), [say.term(c.power_basis) if c.power_basis else UNKNOWN for c in candidates]),
        measures(say("NPSH margin"), each(assessment.npsh_margins_m), say.head_unit),
        Texts(say("Curve"), [say.term(c.pump.basis or "unknown") for c in candidates]),
    ]


def failure_reason(candidate: Candidate, say: Wording) -> str:
    return " ".join(say.finding(finding) for finding in candidate.findings if finding.status == "fail")


def near_miss_grid(candidates: Sequence[Candidate], say: Wording) -> Grid:
    return [
        Texts(say("Pump"), pump_names(candidates, say)),
        Texts(say("Why it fails"), [failure_reason(candidate, say) for candidate in candidates]),
    ]


def nothing_fits(closest: Candidate | None, say: Wording) -> str:
    if closest is None:
        return say("No pump fits, and the filters leave none to compare.")
    return say(
        "No pump fits. The closest is the {pump}. {reason}",
        pump=closest.pump,
        reason=failure_reason(closest, say),
    )


def operating_facts(candidate: Candidate, say: Wording) -> list[tuple[str, str]]:
    """Each kind of power under its own name, and only what is known."""
    assessment = candidate.assessment
    run, value = assessment.run, candidate.value
    efficiency, standard_motor_w = value(run.efficiencies), value(assessment.standard_motors_w)
    pump = candidate.pump
    facts = [
        (say("Head at the duty flow"), say.head(value(run.heads_at_duty_m))),
        (say("Operating flow"), say.flow(value(run.flows_m3s))),
        (say("Operating head"), say.head(value(run.heads_m))),
        (say("Efficiency"), UNKNOWN if efficiency is None else f"{say.number(100 * efficiency, 1)} %"),
        (say("Hydraulic power"), say.power(value(run.hydraulic_w))),
        (say("Shaft power"), say.power(value(run.shaft_w))),
        (say("Electrical power"), say.power(value(run.input_w))),
        (say("NPSH margin"), say.head(value(assessment.npsh_margins_m))),
    ]
    if len(assessment.runs) > 1:
        most_m3s = np.max([other.flows_m3s for other in assessment.runs], axis=0)
        facts.insert(3, (say("Flow with the most favourable outlets"), say.flow(value(most_m3s))))
    if candidate.power_basis == "estimate":
        efficiency = assessment.criteria.estimate_efficiency_pct / 100
        facts.append(
            (
                say("Power at {efficiency_ratio} efficiency", efficiency_ratio=efficiency),
                say.power(value(run.power_w)),
            )
        )
    if pump.motor_rating:
        facts.append((say("Fitted motor"), f"{say.figure(pump.motor_rating)} {pump.motor_unit}"))
    if standard_motor_w:
        facts.append((say("Standard motor"), say.motor(standard_motor_w)))
    return [(name, text) for name, text in facts if text != UNKNOWN]
