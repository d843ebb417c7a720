"""The project or model that a command is given. Its jobs are imported late, as a typed duty needs none of them."""

from pathlib import Path
from typing import TYPE_CHECKING

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._cli.flags import Given
from pumpsel._cli.output import progress_bar
from pumpsel._jobs.requests import Criteria, Duty, ModelPoint
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._epanet.model import ModelStudy
    from pumpsel._project.study import Study


def is_model(file: Path) -> bool:
    return file.suffix.lower() == ".inp"


def _refuse_unused(flags: list[str]) -> None:
    if flags:
        raise PumpselError(Message("this file gives the duty by itself; leave out {flags}", flags=flags))


def _flags_of_a_typed_duty(given: Given) -> list[str]:
    return [flag for flag in given.flags_of(Duty) if flag not in given.flags_of(Criteria)]


def solved_project(file: Path, say: Wording, given: Given | None = None) -> "Study":
    from pumpsel._jobs.designing import solve
    from pumpsel._jobs.projects import load_project

    if is_model(file):
        raise PumpselError(
            Problem(Message("this command takes a project file, not an EPANET model"), (str(file),))
        )
    if given:
        _refuse_unused(list(dict.fromkeys(given.flags_of(ModelPoint) + _flags_of_a_typed_duty(given))))
    design = load_project(file)
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        return solve(design, progress)


def solved_model(file: Path, given: Given) -> "ModelStudy":
    from pumpsel._jobs.models import load_model, solve_model

    _refuse_unused([flag for flag in _flags_of_a_typed_duty(given) if flag not in given.flags_of(ModelPoint)])
    return solve_model(load_model(file), given.read(ModelPoint))


def solved(file: Path, given: Given, say: Wording) -> "Study | ModelStudy":
    return solved_model(file, given) if is_model(file) else solved_project(file, say, given)
