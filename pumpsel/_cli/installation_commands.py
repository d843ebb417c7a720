"""One command for each kind of installation, such as `pumpsel head`, made from its declaration."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from pumpsel._base.files import require_suffix, save
from pumpsel._base.findings import any_failed
from pumpsel._cli.flags import Given, with_options
from pumpsel._cli.options import ANSWER_IS_NO, Db, Json, Lang, settings_of
from pumpsel._cli.output import print_facts, print_grid, print_json
from pumpsel._jobs.requests import InstallationKind, installation_kinds
from pumpsel._views.findings import finding_grid
from pumpsel._views.network.installation import installation_facts
from pumpsel._views.network.results import Solution
from pumpsel._views.network.tables import network_facts
from pumpsel._wording.wording import Wording


def add_commands(cli: typer.Typer) -> None:
    """Add each kind's command. One of two words, such as `size well`, goes into a group named by the first."""
    groups: dict[str, typer.Typer] = {}
    for kind in installation_kinds().values():
        *group_names, name = kind.command
        parent = cli
        for group in group_names:
            if group not in groups:
                groups[group] = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
                parent.add_typer(groups[group], name=group)
            parent = groups[group]
        parent.command(name, help=kind.help)(_command_of(kind))


def _command_of(kind: InstallationKind[Any]) -> Callable[..., None]:
    @with_options(kind.inputs)
    def command(
        context: typer.Context,
        given: Given,
        output: Annotated[
            Path | None, typer.Option("--output", "-o", help="Also save it as a project.")
        ] = None,
        as_json: Json = False,
        db: Db = None,
        lang: Lang = None,
    ) -> None:
        _solve(given.read(kind.inputs), output, as_json, settings_of(context).say)

    return command


def _solve(inputs: object, output: Path | None, as_json: bool, say: Wording) -> None:
    # These need pydantic, and are imported late to keep `check` quick.
    from pumpsel._jobs.designing import solve_installation
    from pumpsel._jobs.projects import save_project

    study = solve_installation(inputs)
    if output:
        require_suffix(output, (".toml",))
        save(output, save_project(study.design.file))
    say = say.about(study.design.network.liquid).of_outlets(study.has_hydrant_memorial)
    if as_json:
        print_json(Solution(study, say).to_dict())
    else:
        print_facts([*network_facts(study.worst, say), *installation_facts(study, say)])
        print_grid(finding_grid(study.findings, say), say)
    if any_failed(study.findings):
        raise typer.Exit(ANSWER_IS_NO)
