"""`pumpsel solve`."""

import typer

from pumpsel._api.network import load_project
from pumpsel._api.network import solve as solve_project
from pumpsel._base.findings import any_failed
from pumpsel._cli.options import ANSWER_IS_NO, Db, Json, Lang, ProjectPath, settings_of
from pumpsel._cli.output import print_facts, print_grid, print_json
from pumpsel._reports.network_tables import finding_grid, network_facts, node_grid, outlet_grid, pipe_grid


def solve(
    context: typer.Context, file: ProjectPath, as_json: Json = False, db: Db = None, lang: Lang = None
) -> None:
    """Solve a network: its pump's duty, its tank's level, or its flows and pressures."""
    say = settings_of(context).say
    project = load_project(file)
    solution = solve_project(project, language=say.language)
    solved = solution._solved
    if as_json:
        print_json(solution.to_dict())
    else:
        print(f"{project.name or file.name}\n")
        print_facts(network_facts(solved.worst, say))
        for grid in (outlet_grid, pipe_grid, node_grid):
            print_grid(grid(solved.worst, say), say)
        print_grid(finding_grid(solved.findings, say), say)
    if any_failed(solved.findings):
        raise typer.Exit(ANSWER_IS_NO)
