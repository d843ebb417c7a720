"""`pumpsel solve`, `fix` and `report`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pumpsel._base.errors import within
from pumpsel._base.files import write_file
from pumpsel._base.findings import any_failed
from pumpsel._cli.options import ANSWER_IS_NO, Db, Json, Lang, ProjectPath, number, settings_of
from pumpsel._cli.output import print_facts, print_grid, print_json, progress_bar, tell
from pumpsel._reports.network_tables import finding_grid, network_facts, node_grid, outlet_grid, pipe_grid
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.demand import Demand
from pumpsel._selection.ranking import check_pump
from pumpsel._wording.language import language_of
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._project.study import Study
    from pumpsel._pumps.pump import Pump

WantedPump = Annotated[
    str | None, typer.Option("--pump", metavar="PUMP", help="The project's own, if not given.")
]


def study_of(file: Path, say: Wording) -> "Study":
    from pumpsel._project.design import Design
    from pumpsel._project.study import Study

    design = Design.from_path(file)
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        return Study(design, progress)


def demands_of(study: "Study", say: Wording) -> tuple[Demand, ...]:
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        return study.demands(progress)


def _wanted_pump(context: typer.Context, study: "Study", text: str | None) -> tuple["Pump | None", int]:
    """With the catalogue's revision."""
    chosen = study.design.chosen_pump
    if text is None and chosen is None:
        return None, 0
    snapshot = settings_of(context).open_store().snapshot()
    return snapshot.chosen(chosen.key, str(chosen)) if chosen and text is None else snapshot.find(
        text or ""
    ), snapshot.revision


def solve(
    context: typer.Context,
    file: ProjectPath,
    compare: Annotated[bool, typer.Option("--compare", help="Hazen-Williams beside Darcy-Weisbach.")] = False,
    assume: Annotated[
        str | None,
        typer.Option(
            metavar="X", help="With --compare: the roughness in mm, or the C, of pipes that have none."
        ),
    ] = None,
    as_json: Json = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Solve a network: its pump's duty, its tank's level, or its flows and pressures."""
    from pumpsel._api.network import Solution
    from pumpsel._project.friction_comparison import under_the_other_law
    from pumpsel._project.study import Study
    from pumpsel._reports.fire_tables import comparison_grids

    say = settings_of(context).say
    study = study_of(file, say)
    other = Study(under_the_other_law(study.design, number("--assume", assume))) if compare else None
    if as_json:
        compared = {"compared": Solution(other, say).to_dict()} if other else {}
        print_json(Solution(study, say).to_dict() | compared)
    else:
        _print_study(study, say)
        for grid in comparison_grids([study, other], say) if other else ():
            print_grid(grid, say)
    if any_failed(study.findings):
        raise typer.Exit(ANSWER_IS_NO)


def _print_study(study: "Study", say: Wording) -> None:
    from pumpsel._reports.fire_tables import classification_notes, fire_facts, rule_grid, standing_key

    design, favourable = study.design, study.by_code.favourable
    print(f"{design.file.name or design.origin}\n")
    if design.needs and study.reserve:
        print_facts(fire_facts(design.needs, study.reserve, say))
        print("\n".join(classification_notes(design.needs, say)))
        print_grid(rule_grid(design.needs, say), say)
        print(standing_key(say) + "\n")
    print_facts(network_facts(study.worst, say))
    for grid in (outlet_grid, pipe_grid, node_grid):
        print_grid(grid(study.worst, say), say)
    if favourable.open_set != study.worst.open_set:
        print_grid(outlet_grid(favourable, say), say, say("The most favourable outlets, at the same head"))
    print_grid(finding_grid(study.findings, say), say)


def fix(
    context: typer.Context,
    file: ProjectPath,
    pump: WantedPump = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Save the mended project here.")
    ] = None,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Find the least change of pipe sizes that cures a failed check, or lets a pump do the job."""
    from pumpsel._project.resizing import smallest_fix
    from pumpsel._project.writing import project_text
    from pumpsel._reports.fire_tables import fix_sentences

    say = settings_of(context).say
    study = study_of(file, say)
    wanted, _ = _wanted_pump(context, study, pump)
    found = smallest_fix(study, wanted, Criteria())
    mended = found.study if found else study
    if found:
        print("\n".join(fix_sentences(found, study, say)))
    if found and output:
        with within(str(output)):
            write_file(output, project_text(mended.design.file).encode())
    of_pump = check_pump(wanted, mended.demands(), Criteria()).findings if wanted else ()
    if left := [finding for finding in (*mended.findings, *of_pump) if finding.status == "fail"]:
        tell([say("No change of pipe sizes was found that cures this:"), *map(say.finding, left)])
        raise typer.Exit(ANSWER_IS_NO)
    if not found:
        print(say("Nothing fails, so there is nothing to mend."))


def report(
    context: typer.Context,
    file: ProjectPath,
    output: Annotated[Path, typer.Option("--output", "-o", help="A .pdf or .xlsx file.")],
    pump: WantedPump = None,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Write the calculation memorial, in Portuguese unless --lang says otherwise."""
    from pumpsel._reports.documents.saving import rendered
    from pumpsel._reports.memorial.memorial import memorial, memorial_findings

    settings = settings_of(context)
    say, language = settings.say, language_of(settings.language or "pt")
    study = study_of(file, say)
    wanted, revision = _wanted_pump(context, study, pump)
    candidate = check_pump(wanted, demands_of(study, say), Criteria()) if wanted else None
    with within(str(output)):
        write_file(
            output,
            rendered(
                memorial(study, candidate, revision, language), output.suffix, Wording.customary(language)
            ),
        )
    if failed := [
        f for findings in memorial_findings(study, candidate) for f in findings if f.status == "fail"
    ]:
        tell(f"{say.term(finding.code)}: {say.finding(finding)}" for finding in failed)
        raise typer.Exit(ANSWER_IS_NO)
