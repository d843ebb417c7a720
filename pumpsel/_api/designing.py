"""A solved network with its pump: putting the pump in, mending the pipes, and writing documents."""

from pathlib import Path
from typing import Literal, get_args

from pumpsel._api.arguments import PathLike, wording
from pumpsel._api.catalogue import Catalogue
from pumpsel._api.systems import (
    AnyNetwork,
    AnyProject,
    AnyPump,
    network_of,
    pump_text,
    refusal,
    request_or_default,
    store_of,
    study_of,
)
from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.files import require_suffix, save
from pumpsel._jobs import designing, models, projects
from pumpsel._jobs.requests import Arrangement
from pumpsel._jobs.selecting import Checked, SystemSource, check_wanted
from pumpsel._views.memorial.memorial import save_memorial
from pumpsel._views.network.results import Project
from pumpsel._views.records import CheckResult, check_results
from pumpsel._views.selection.results import PumpResult, origin_of

_Role = Literal["chosen", "standby", "jockey"]


def _wanted(
    catalogue: Catalogue, study: SystemSource, pump: AnyPump | None, arrangement: Arrangement | None = None
) -> Checked | None:
    """Return the pump that is named, or else the project's own, checked on the system."""
    text = None if pump is None else pump_text(pump)
    return check_wanted(
        store_of(catalogue), study, text, request_or_default("arrangement", arrangement, Arrangement)
    )


def install(solution: AnyProject, pump: PumpResult | None, role: _Role = "chosen") -> Project:
    """The project with a pump from `select`, `check` or `select_jockey` in that role, or with none."""
    if role not in get_args(_Role):
        raise PumpselError(Message("{found} is not one of {expected}", found=role, expected=get_args(_Role)))
    if pump is not None and not isinstance(pump, PumpResult):
        raise refusal("pump", pump, "PumpResult")
    return Project(
        projects.assemble(
            designing.install_pump(study_of(solution), origin_of(pump)[0] if pump else None, role)
        )
    )


def fix(catalogue: Catalogue, solution: AnyProject, *, pump: AnyPump | None = None) -> Project | None:
    """With the least change of pipe sizes, plates or valves; None if none is needed, or none helps."""
    study = study_of(solution)
    mended = designing.mend(study, _wanted(catalogue, study, pump)).mended
    return Project(mended.design) if mended else None


def report(
    catalogue: Catalogue,
    solution: AnyProject,
    path: PathLike,
    *,
    pump: AnyPump | None = None,
    summary: bool = False,
    office: str = "",
    logo: PathLike | None = None,
    language: str = "pt",
) -> tuple[CheckResult, ...]:
    """Write the memorial as .pdf, .docx or .xlsx, and return its checks. One that fails is written too."""
    study, say = study_of(solution), wording(language)
    reviewed = designing.review(study, _wanted(catalogue, study, pump))
    save_memorial(reviewed, Path(path), say.language, office, Path(logo) if logo else None, summary)
    return check_results(reviewed.findings, say)


def export_epanet(
    catalogue: Catalogue,
    solution: AnyNetwork,
    path: PathLike,
    *,
    pump: AnyPump | None = None,
    arrangement: Arrangement | None = None,
    language: str = "en",
) -> tuple[CheckResult, ...]:
    """Write a project as an .inp model, or a model with this pump put in, and return the warnings."""
    require_suffix(Path(path), (".inp",))
    study = network_of(solution)
    exported = models.export_model(study, _wanted(catalogue, study, pump, arrangement))
    save(Path(path), exported.content)
    return check_results(exported.findings, wording(language))
