"""`pumpsel select` and `pumpsel check`."""

from pathlib import Path
from typing import Annotated

import typer

from pumpsel._cli.groups import ArrangementOptions, CriteriaOptions, SystemOptions, with_groups
from pumpsel._cli.options import ANSWER_IS_NO, Db, Json, Lang, Manufacturers, PumpText, settings_of
from pumpsel._cli.output import print_facts, print_grid, print_json, save_document, tell
from pumpsel._reports.catalogue_tables import provenance
from pumpsel._reports.network_tables import finding_grid, outlet_grid
from pumpsel._reports.selection_tables import (
    duty_assumptions,
    duty_facts,
    energy_assumptions,
    energy_grid,
    near_miss_grid,
    nothing_fits,
    operating_facts,
    pump_name,
    ranking_grid,
    recheck_grid,
    remedy_text,
)
from pumpsel._selection.assessment import Assessment
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.criteria import SortKey
from pumpsel._selection.ranking import Shortlist, check_pump, rank
from pumpsel._selection.what_if import rechecks
from pumpsel._wording.wording import Wording

_ROWS_SHOWN = 10

File = Annotated[
    Path | None,
    typer.Argument(metavar="[FILE]", help="A project file or an EPANET model, in place of a typed duty."),
]


def _print_duty(assessment: Assessment, say: Wording) -> None:
    print_facts(duty_facts(assessment.demands[0], say))
    for assumption in (
        *duty_assumptions(assessment.demands[0], say),
        *energy_assumptions(assessment.criteria, say),
    ):
        print(assumption)


@with_groups
def select(
    context: typer.Context,
    system: SystemOptions,
    arrangement: ArrangementOptions,
    criteria: CriteriaOptions,
    file: File = None,
    manufacturer: Manufacturers = None,
    limit: Annotated[int | None, typer.Option(min=1, help="Pumps to list; 10, or with --json all.")] = None,
    sort: Annotated[SortKey, typer.Option(help="The score, or the least of a power or a cost.")] = "score",
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Also save the ranking as .xlsx.")
    ] = None,
    as_json: Json = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Rank the catalogue for a network or a duty."""
    from pumpsel._api.selection import Ranking

    settings = settings_of(context)
    say, applied, judged_by = settings.say, arrangement.read(), criteria.read(sort)
    demands, snapshot = system.demands(file, say), settings.open_store().snapshot()
    makers = snapshot.known_makers(manufacturer or ())
    shortlist = rank(snapshot.fleet, demands, judged_by, applied, lambda found: found.fleet.made_by(makers))
    if output:
        from pumpsel._reports.selection_documents import ranking_document

        save_document(ranking_document(shortlist, snapshot.revision, say, limit), output, say, (".xlsx",))
    if as_json:
        print_json(Ranking(shortlist, limit, say).to_dict())
    else:
        _print_ranking(shortlist, limit or _ROWS_SHOWN, say)
    if not shortlist.order.candidates.size:
        tell([nothing_fits(shortlist.closest, say)])
    if not shortlist.order.candidates.size or demands[0].is_faulty:
        raise typer.Exit(ANSWER_IS_NO)


def _print_ranking(shortlist: Shortlist, limit: int, say: Wording) -> None:
    assessment, candidates = shortlist.assessment, shortlist.candidates(limit)
    _print_duty(assessment, say)
    title = say("Pumps that fit: {count}. Best first:", count=len(shortlist.order.candidates))
    print_grid(ranking_grid(assessment, candidates, say), say, title)
    if energy_assumptions(assessment.criteria, say) or assessment.criteria.sort_by != "score":
        print_grid(energy_grid(assessment, candidates, say), say, say("Energy and cost"))
    print_grid(near_miss_grid(shortlist.near_misses(limit), say), say, say("Near misses"))
    if candidates:
        print("\n" + say("Confirm the curve with the maker's current catalogue before you buy."))


@with_groups
def check(
    context: typer.Context,
    pump: PumpText,
    system: SystemOptions,
    arrangement: ArrangementOptions,
    criteria: CriteriaOptions,
    file: File = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Also save a datasheet as .pdf.")
    ] = None,
    as_json: Json = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Check one pump against a network or a duty."""
    from pumpsel._api.selection import pump_result

    settings = settings_of(context)
    say, applied, judged_by = settings.say, arrangement.read(), criteria.read()
    demands, snapshot = system.demands(file, say), settings.open_store().snapshot()
    found = snapshot.find(pump)
    candidate = check_pump(found, demands, judged_by, applied, snapshot.family_of(found))
    if output:
        from pumpsel._reports.selection_documents import datasheet

        save_document(datasheet(candidate, snapshot.revision, say), output, say, (".pdf",))
    if as_json:
        print_json(pump_result(candidate, say, with_rechecks=True).to_dict())
    else:
        _print_candidate(candidate, say)
    if candidate.verdict == "fail" or demands[0].is_faulty:
        raise typer.Exit(ANSWER_IS_NO)


def _print_candidate(candidate: Candidate, say: Wording) -> None:
    print(f"{pump_name(candidate, say)}: {say.term(candidate.verdict).upper()}\n")
    _print_duty(candidate.assessment, say)
    print()
    print_facts(operating_facts(candidate, say))
    print_grid(finding_grid(candidate.findings, say), say)
    if candidate.network_state:
        print_grid(outlet_grid(candidate.network_state, say), say)
    if candidate.verdict != "fail":
        print_grid(recheck_grid(candidate, rechecks(candidate), say), say)
    elif remedy := remedy_text(candidate, say):
        print(f"\n{say('It would fit')}: {remedy}")
    print("\n" + provenance(candidate.pump, say))
