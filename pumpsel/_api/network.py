"""Loading and solving projects and EPANET models."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pumpsel._api.arguments import wording
from pumpsel._api.systems import AnyProject, study_of
from pumpsel._jobs import models, projects
from pumpsel._jobs.requests import ModelPoint
from pumpsel._views.network.epanet import EpanetSolution
from pumpsel._views.network.results import Project, Solution


def load_project(path: str | os.PathLike[str]) -> Project:
    return Project(projects.load_project(Path(path)))


def make_project(keys: Mapping[str, Any]) -> Project:
    """From the keys of a project file."""
    return Project(projects.assemble(projects.project_from(keys)))


def solve(project: AnyProject, *, language: str = "en") -> Solution:
    """Solve a project, its keys, its file, or an installation such as a `Piping`."""
    return Solution(study_of(project), wording(language))


def solve_epanet(
    path: str | os.PathLike[str],
    *,
    link: str | None = None,
    time: str | None = None,
    flow_m3h: float | None = None,
    axis_m: float | None = None,
    language: str = "en",
) -> EpanetSolution:
    """`link` is the pump's id and `time` a time of day such as "14:30".

    Without a flow, the duty is the pump's present point.
    """
    study = models.solve_model(models.load_model(Path(path)), ModelPoint(flow_m3h, link, time, axis_m))
    return EpanetSolution(study, wording(language))
