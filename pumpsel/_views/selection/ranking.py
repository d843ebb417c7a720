"""A ranking as tables and sentences."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._render.grid import Grid, Numbers, Texts, measures
from pumpsel._selection.assessment import Assessment, Group
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.ranking import Shortlist
from pumpsel._selection.remedies import remedies
from pumpsel._views.findings import MARKS
from pumpsel._views.selection.tables import (
    ENERGY_DIGITS,
    failure_reason,
    motor_text,
    operating_facts,
    pump_names,
    reservation_text,
)
from pumpsel._wording.wording import UNKNOWN, Wording


def group_title(group: Group, count: int, say: Wording) -> str:
    titles = {
        "fits": say("Fit: {count}", count=count),
        "reservations": say("With reservations: {count}", count=count),
        "oversized": say("Oversized: {count}", count=count),
    }
    return titles[group]


def group_titles(shortlist: Shortlist, listed: Sequence[Candidate], say: Wording) -> list[str]:
    """For each row, the title of the group that it starts. A ranking sorted by a figure has none."""
    counts, is_grouped = shortlist.counts, shortlist.assessment.criteria.sort_by == "score"
    groups = [candidate.group for candidate in listed]
    return [
        group_title(group, counts[group], say) if is_grouped and group and group != above else ""
        for above, group in pairwise([None, *groups])
    ]


def counts_text(shortlist: Shortlist, say: Wording) -> str:
    return " · ".join(group_title(group, count, say) for group, count in shortlist.counts.items())


def sort_notes(shortlist: Shortlist, say: Wording) -> list[str]:
    """Where what the ranking was sorted by is not known of every pump."""
    assessment, fits = shortlist.assessment, shortlist.order.candidates
    sort_by = assessment.criteria.sort_by
    if sort_by == "score" or not (count := int(np.isnan(assessment.energy[sort_by][fits]).sum())):
        return []
    if sort_by == "life_cycle_cost":
        note = say(
            "No life-cycle cost for {count} of {total} pumps, which have no price or no power curve. They come last, "
            "by yearly cost.",
            count=count,
            total=len(fits),
        )
        return [note]
    unknown = say(
        "{figure} is not known for {count} of {total} pumps. They come last, by score.",
        figure=say.term(sort_by),
        count=count,
        total=len(fits),
    )
    return [unknown]


def short_grid(candidates: Sequence[Candidate], say: Wording) -> Grid:
    """What a buyer reads first, with each pump's reservations under its name. They share one assessment."""
    assessment = candidates[0].assessment
    run = assessment.run

    def each(values: Floats) -> list[float | None]:
        return [candidate.value(values) for candidate in candidates]

    notes = [
        " ".join([_note(candidate, say), *map(say.finding, found)])
        for candidate, found in zip(candidates, remedies(candidates), strict=True)
    ]
    suction = (
        [measures(say("NPSH margin"), each(assessment.npsh_margins_m), say.head_unit)]
        if assessment.knows_suction
        else [
            measures("NPSHr", each(run.npshr_m), say.head_unit),
            Numbers(say("Most lift") + " (m)", each(assessment.highest_lifts_m), 1),
        ]
    )
    return [
        Texts(say("Pump"), pump_names(candidates, say), notes),
        Texts(say("Motor"), [motor_text(candidate, say) for candidate in candidates]),
        measures(say("Flow"), each(run.flows_m3s), say.flow_unit),
        measures(say("Head"), each(run.heads_m), say.head_unit),
        Numbers(say("Eff.") + " (%)", each(100 * run.efficiencies), 0),
        *suction,
        Numbers(say("Score"), each(assessment.scores), 0, is_score=True),
    ]


def _note(candidate: Candidate, say: Wording) -> str:
    if reservations := reservation_text(candidate, say):
        return f"{MARKS['warn']} {reservations}."
    return f"{MARKS['pass']} {say.term('pass')}" if candidate.verdict == "pass" else ""


def short_near_miss_grid(candidates: Sequence[Candidate], say: Wording) -> Grid:
    """With one remedy each, where a better one than an oversized pair is to be had."""
    notes = []
    for candidate, found in zip(candidates, remedies(candidates), strict=True):
        cures = [cure for cure in found if not cure.reason.endswith("_oversized")] or found
        cure = f" {say('It would fit')}: {say.finding(cures[0])}" if cures else ""
        notes.append(failure_reason(candidate, say, is_brief=True) + cure)
    return [Texts(say("Pump"), pump_names(candidates, say), notes)]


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
        Texts(say("Group"), [say.term(c.group or "fail") for c in candidates]),
        Texts(say("Motor"), [motor_text(c, say) for c in candidates]),
        Numbers(say("Efficiency") + " (%)", each(100 * run.efficiencies), 1),
        measures(say("NPSH required"), each(run.npshr_m), say.head_unit),
        Numbers(say("Highest suction lift") + " (m)", each(assessment.highest_lifts_m), 2),
        Texts(say("Reservations"), [reservation_text(c, say) for c in candidates]),
    ]


def near_miss_grid(candidates: Sequence[Candidate], say: Wording) -> Grid:
    reasons = [failure_reason(candidate, say, is_brief=True) for candidate in candidates]
    return [
        Texts(say("Pump"), pump_names(candidates, say)),
        Texts(say("Why it fails"), reasons),
        Texts(
            say("It would fit"),
            [" ".join(map(say.finding, found)) or UNKNOWN for found in remedies(candidates)],
        ),
    ]


def nothing_fits(shortlist: Shortlist, say: Wording) -> str:
    closest, assessment = shortlist.closest, shortlist.assessment
    if not assessment.criteria.kind and not assessment.is_offered.any():
        return say(
            "The catalogue has no pump of a kind that is made for {service}. Import some, or ask for another kind.",
            service=say.service(assessment.conditions.service_name),
        )
    if closest is None:
        return say("No pump fits, and the filters leave none to compare.")
    return say(
        "No pump fits. The closest is the {pump}. {reason}",
        pump=closest.pump,
        reason=failure_reason(closest, say),
    )


def energy_grid(assessment: Assessment, candidates: Sequence[Candidate], say: Wording) -> Grid:
    run = assessment.run
    powers_w = {"hydraulic_kw": run.hydraulic_w, "shaft_kw": run.shaft_w, "input_kw": run.input_w}
    return [
        Texts(say("Pump"), pump_names(candidates, say)),
        *(
            measures(say.term(name), (c.value(values) for c in candidates), say.power_unit)
            for name, values in powers_w.items()
        ),
        *(
            Numbers(say.term(name), [c.value(assessment.energy[name]) for c in candidates], digits)
            for name, digits in ENERGY_DIGITS.items()
            if not name.startswith(("profile", "running")) or np.isfinite(assessment.energy[name]).any()
        ),
    ]


def comparison_grid(candidates: Sequence[Candidate], say: Wording) -> Grid:
    """One column to a pump."""
    rows = [
        {
            say("Verdict"): say.term(candidate.verdict),
            say("Score"): say.number(candidate.value(candidate.assessment.scores), 0),
            **dict(operating_facts(candidate, say)),
            **{
                f"{say('Check')}: {say.term(finding.code)}": say.term(finding.status)
                for finding in candidate.findings
            },
        }
        for candidate in candidates
    ]
    names = list(dict.fromkeys(name for row in sorted(rows, key=len, reverse=True) for name in row))
    columns = zip(pump_names(candidates, say), rows, strict=True)
    return [
        Texts(say("What"), names),
        *(Texts(pump, [row.get(name, UNKNOWN) for name in names]) for pump, row in columns),
    ]
