"""`pumpsel solve`, `fix`, `report` and `export`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.findings import any_failed
from pumpsel._cli.groups import ArrangementOptions, ModelOptions, demands_of, study_of, with_groups
from pumpsel._cli.options import ANSWER_IS_NO, Db, Json, Lang, ProjectPath, number, settings_of
from pumpsel._cli.output import (
    print_facts,
    print_grid,
    print_json,
    require_suffix,
    save,
    save_document,
    tell,
)
from pumpsel._reports.grid import Texts, measures
from pumpsel._reports.network_tables import finding_grid, network_facts, node_grid, outlet_grid, pipe_grid
from pumpsel._reports.selection_tables import duty_facts
from pumpsel._selection.arrangement import Arrangement
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.ranking import AS_PUBLISHED, check_pump
from pumpsel._wording.language import language_of
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._epanet.model import ModelStudy
    from pumpsel._project.study import Study

WantedPump = Annotated[
    str | None, typer.Option("--pump", metavar="PUMP", help="The project's own, if not given.")
]


def _wanted_pump(
    context: typer.Context,
    study: "Study | ModelStudy",
    text: str | None,
    arrangement: Arrangement = AS_PUBLISHED,
) -> tuple[Candidate | None, int]:
    """The pump named, or else the project's own, checked; with the catalogue's revision."""
    from pumpsel._project.study import Study
    from pumpsel._reports.chosen import check_chosen

    settings, chosen = settings_of(context), study.design.chosen_pump if isinstance(study, Study) else None
    if text is None and chosen is None:
        return None, 0
    snapshot, demands = settings.open_store().snapshot(), demands_of(study, settings.say)
    if chosen and text is None:
        return check_chosen(chosen, snapshot, demands, Criteria()), snapshot.revision
    pump = snapshot.find(text or "")
    return check_pump(pump, demands, Criteria(), arrangement, snapshot.family_of(pump)), snapshot.revision


@with_groups
def solve(
    context: typer.Context,
    file: ProjectPath,
    model: ModelOptions,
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
    study = model.study(file, say)
    if not isinstance(study, Study):
        _print_model(study, as_json, say)
        return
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


def _print_model(study: "ModelStudy", as_json: bool, say: Wording) -> None:
    from pumpsel._api.epanet import EpanetSolution
    from pumpsel._api.records import demand_of

    solution = EpanetSolution(study, say)
    tell(map(say.finding, study.findings))
    if as_json:
        print_json(solution.to_dict())
        return
    if duty := solution.duty:
        print_facts(duty_facts(demand_of(duty), say))
    pressures_mca = study.answer["pressures_mca"]
    print_grid(
        [
            Texts(say("Node"), list(pressures_mca)),
            measures(say("Pressure"), pressures_mca.values(), say.head_unit),
        ],
        say,
    )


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
    found = smallest_fix(study, wanted)
    mended = found.study if found else study
    if found:
        print("\n".join(fix_sentences(found, study, say)))
    if found and output:
        save(output, project_text(mended.design.file).encode())
    of_pump = wanted.again(demands=mended.demands()).findings if wanted else ()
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
    from pumpsel._reports.memorial.memorial import memorial, memorial_findings

    settings = settings_of(context)
    say, language = settings.say, language_of(settings.language or "pt")
    study = study_of(file, say)
    candidate, revision = _wanted_pump(context, study, pump)
    save_document(
        memorial(study, candidate, revision, language), output, Wording.customary(language), (".pdf", ".xlsx")
    )
    if failed := [
        f for findings in memorial_findings(study, candidate) for f in findings if f.status == "fail"
    ]:
        tell(f"{say.term(finding.code)}: {say.finding(finding)}" for finding in failed)
        raise typer.Exit(ANSWER_IS_NO)


@with_groups
def export(
    context: typer.Context,
    file: ProjectPath,
    output: Annotated[Path, typer.Option("--output", "-o", help="The .inp file to write.")],
    model: ModelOptions,
    arrangement: ArrangementOptions,
    pump: WantedPump = None,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Write a project as an EPANET model, or a model with another pump put in."""
    from pumpsel._epanet.replacing import with_pump
    from pumpsel._project.study import Study
    from pumpsel._reports.inp_export import to_inp

    settings = settings_of(context)
    require_suffix(output, (".inp",))
    study = model.study(file, settings.say)
    candidate, _ = _wanted_pump(context, study, pump, arrangement.read())
    if isinstance(study, Study):
        content, findings = to_inp(study.worst, study.design.file.name or file.stem, candidate)
    elif candidate:
        content, findings = with_pump(study, candidate)
    else:
        raise PumpselError(Message("name the pump to put in with --pump"))
    save(output, content)
    tell(map(settings.say.finding, findings))
