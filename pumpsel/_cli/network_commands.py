"""`pumpsel solve`. What needs pydantic is imported late, to keep `check` quick."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pumpsel._base.errors import within
from pumpsel._base.findings import any_failed
from pumpsel._base.numbers import parse_number
from pumpsel._cli.files import is_model, solved_model, solved_project
from pumpsel._cli.flags import Given, with_options
from pumpsel._cli.options import ANSWER_IS_NO, Db, Json, Lang, ProjectPath, settings_of
from pumpsel._cli.output import print_facts, print_grid, print_json
from pumpsel._jobs.requests import ModelPoint
from pumpsel._views.findings import finding_grid
from pumpsel._views.network.epanet import EpanetSolution, model_grids
from pumpsel._views.network.installation import installation_facts
from pumpsel._views.network.results import Solution
from pumpsel._views.network.tables import network_facts, outlet_grid, state_grids
from pumpsel._views.selection.tables import duty_facts
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._project.study import Study


@with_options(ModelPoint)
def solve(
    context: typer.Context,
    file: ProjectPath,
    given: Given,
    compare: Annotated[
        bool, typer.Option("--compare", help="Also solve it by another friction formula.")
    ] = False,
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
    from pumpsel._jobs.designing import solve_by_the_other_law
    from pumpsel._views.network.fire import comparison_grids

    say = settings_of(context).say
    if is_model(file):
        _solve_model(file, given, as_json, say)
        return
    study, other = solved_project(file, say, given), None
    if compare:
        with within("--assume"):
            assumed = None if assume is None else parse_number(assume, largest_likely=1000)
        other = solve_by_the_other_law(study, assumed)
    if as_json:
        compared = {"compared": Solution(other, say).to_dict()} if other else {}
        print_json(Solution(study, say).to_dict() | compared)
    else:
        _print_study(study, say)
        for grid in comparison_grids([study, other], say) if other else ():
            print_grid(grid, say)
    if any_failed(study.findings):
        raise typer.Exit(ANSWER_IS_NO)


def _solve_model(file: Path, given: Given, as_json: bool, say: Wording) -> None:
    study = solved_model(file, given)
    say = say.about(study.liquid)
    solution = EpanetSolution(study, say)
    if as_json:
        print_json(solution.to_dict())
    else:
        if duty := solution.duty:
            print_facts(duty_facts(duty, say))
        for grid in model_grids(study, say):
            print_grid(grid, say)
    if any_failed(study.findings):
        raise typer.Exit(ANSWER_IS_NO)


def _print_study(study: "Study", say: Wording) -> None:
    from pumpsel._views.network.fire import (
        classification_notes,
        fire_facts,
        readings,
        rule_grid,
        standing_key,
    )

    design, favourable, say = study.design, study.by_code.favourable, say.about(study.design.network.liquid)
    say = say.of_outlets(study.has_hydrant_memorial)
    print(f"{design.file.name or design.origin}\n")
    if design.needs and study.reserve:
        print_facts(fire_facts(design.needs, study.reserve, say))
        print("\n".join([*classification_notes(design.needs, say), *readings(design.needs, say)]))
        print_grid(rule_grid(design.needs, say), say)
        print(standing_key(say) + "\n")
    print_facts([*network_facts(study.worst, say), *installation_facts(study, say)])
    for grid in state_grids(study.worst, say):
        print_grid(grid, say)
    if favourable.open_set != study.worst.open_set:
        print_grid(outlet_grid(favourable, say), say, say("The most favourable outlets, at the same head"))
    print_grid(finding_grid(study.findings, say), say)
