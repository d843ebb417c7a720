"""What the public functions take as a system, a catalogue or a pump. Each does what was plainly meant, or refuses."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from pumpsel._api.catalogue import Catalogue
from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._jobs.catalogue import Store
from pumpsel._jobs.requests import Duty, ModelPoint, Piping, kind_of
from pumpsel._jobs.selecting import SystemSource
from pumpsel._views.catalogue.results import Curve
from pumpsel._views.network.epanet import EpanetSolution
from pumpsel._views.network.results import Project, Solution
from pumpsel._views.selection.results import PumpResult, origin_of

if TYPE_CHECKING:
    from pumpsel._jobs.designing import Study
    from pumpsel._jobs.models import ModelStudy

AnyProject: TypeAlias = Solution | Project | Piping | Mapping[str, Any] | str | os.PathLike[str]
AnyNetwork: TypeAlias = AnyProject | EpanetSolution
AnySystem: TypeAlias = AnyNetwork | Duty
AnyPump: TypeAlias = str | Curve | PumpResult
_Request = TypeVar("_Request")


def refusal(argument: str, found: object, expected: str) -> PumpselError:
    """Return the error for an argument of the wrong type."""
    complaint = Message("expected {expected}, found {found}", expected=expected, found=type(found).__name__)
    return PumpselError(Problem(complaint, (argument,)))


def store_of(catalogue: Catalogue) -> Store:
    if not isinstance(catalogue, Catalogue):
        raise refusal("catalogue", catalogue, "Catalogue")
    return catalogue._store


def request_or_default(argument: str, given: _Request | None, request: type[_Request]) -> _Request:
    if given is None:
        return request()
    if not isinstance(given, request):
        raise refusal(argument, given, request.__name__)
    return given


def pump_text(pump: AnyPump) -> str:
    """Return text that finds the pump again. A result stands for its published curve, however it was run."""
    if isinstance(pump, Curve):
        return pump.name
    if isinstance(pump, PumpResult):
        return str(origin_of(pump)[0].candidate.published_pump)
    if not isinstance(pump, str):
        raise refusal("pump", pump, "str, Curve, PumpResult")
    return pump


def source_of(system: AnySystem) -> SystemSource:
    """Return a typed duty as it is, and anything else solved."""
    return system if isinstance(system, Duty) else network_of(system)


def network_of(system: AnyNetwork) -> "Study | ModelStudy":
    """Return a project or an EPANET model, solved."""
    if isinstance(system, EpanetSolution):
        return system._study
    if isinstance(system, str | os.PathLike) and _is_a_model(system):
        from pumpsel._jobs import models

        return models.solve_model(models.load_model(Path(system)), ModelPoint())
    return study_of(system)


def study_of(project: AnyProject) -> "Study":
    """Return a project solved, whether it came as a solution, a project, its keys, its file or an installation."""
    # These need pydantic, which a typed duty does without.
    from pumpsel._jobs import designing, projects

    if isinstance(project, Solution):
        return project._study
    if isinstance(project, Project):
        return designing.solve(project._design)
    if kind_of(project):
        return designing.solve_installation(project)
    if isinstance(project, Mapping):
        return designing.solve(projects.assemble(projects.project_from(project)))
    if not isinstance(project, str | os.PathLike):
        raise refusal("project", project, "Solution, Project, Piping, Path")
    if _is_a_model(project):
        raise PumpselError(Message("this takes a project; solve an EPANET model with `solve_epanet`"))
    return designing.solve(projects.load_project(Path(project)))


def _is_a_model(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() == ".inp"
